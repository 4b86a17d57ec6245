"""A sensor's channel, checked for quality and reduced to cycles, soaks or spectra.

Nothing here knows of file formats or of pedigrees.
"""
