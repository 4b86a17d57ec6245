"""The page for a flight review."""
