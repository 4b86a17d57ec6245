"""One module for each result: what it shows, as a `Document` that any format can render."""
