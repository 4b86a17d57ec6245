"""Files as people save them, read as YAML, a table or a channel of numbers. Knows nothing of fatigue."""
