"""YAML to schema to frozen events that know their file and line. Knows nothing of damage."""
