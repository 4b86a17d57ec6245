"""Demonstrated, used and left on each channel, and the verdict. Names no mechanism, and prints nothing."""
