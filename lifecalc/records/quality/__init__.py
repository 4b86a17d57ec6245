"""The checks of a measured signal, whatever file it came from. `checked.py` runs them all."""
