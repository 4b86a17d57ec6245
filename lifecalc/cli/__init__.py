"""Flags to one library call to output. Holds no formula."""
