"""Tables and logs as people save them, to columns of numbers. Knows nothing of fatigue."""
