"""Holds a unit and its qualification against the numeric rules of a test standard."""
