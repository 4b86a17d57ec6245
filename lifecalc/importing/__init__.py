"""A spreadsheet of thermal cycles, laid out like O'Malley's tables, as a pedigree."""
