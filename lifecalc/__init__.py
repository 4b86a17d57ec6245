"""Fatigue life and flights left for reusable launch hardware."""
