"""Logs as instruments write them, streamed into readings and times. Start at `stream.Log`."""
