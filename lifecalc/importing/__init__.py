"""A tracker spreadsheet, with a row for each test or flight, as a pedigree for each serial."""
