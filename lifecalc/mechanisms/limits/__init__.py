"""Counted and calendar limits: connector mates, operating hours, shelf life, and whatever else is counted."""
