"""Thermal fatigue: each temperature cycle, counted in reference cycles."""
