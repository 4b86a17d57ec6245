"""A measured log in any format, as a stream of numbers. Start at `channel.py`, and then `formats.py`."""
