"""Logs in delimited text, as instruments write them. Start at `reader.py`."""
