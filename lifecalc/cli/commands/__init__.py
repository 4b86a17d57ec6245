"""One module for each command. Each offers `command`: a function, or a Typer group."""
