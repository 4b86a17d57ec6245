"""Random and sine vibration: each minute, counted in minutes at the reference level."""
