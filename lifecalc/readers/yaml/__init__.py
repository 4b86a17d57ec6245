"""YAML files, as values that know their line and have been held against a schema."""
