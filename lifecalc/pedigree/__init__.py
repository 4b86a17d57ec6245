"""From files to a design with its article, and a unit with its timeline of events. Names no mechanism."""
