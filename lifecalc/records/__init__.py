"""Measured records, reduced to cycles and spectra. Knows nothing of pedigrees."""
