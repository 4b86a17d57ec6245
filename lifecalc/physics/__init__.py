"""A plain function for each formula. Knows nothing of files, pedigrees or printing."""
