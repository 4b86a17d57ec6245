"""Failure records to thermal-vacuum cycles. Knows nothing of pedigrees."""
