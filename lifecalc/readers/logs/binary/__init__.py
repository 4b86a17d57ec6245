"""Logs in the formats of instruments and of analysis tools: one module a format, and what they share."""
