"""Results as tables, JSON, CSV, Markdown, plots and HTML. Computes nothing."""
