"""Shock: each hit, counted in hits at the reference level and read off its response spectrum (SRS)."""
