"""Patterns for the ways in which people word a unit, for every reader of free text. Case is to be ignored."""

DEGREE_MARK = r"(?:[°º˚] ?|deg(?:rees?|s|\.)?[ _]?)"
"""What stands before the C, F or K of a temperature."""

DEGREE_NAME = r"(?:[℃℉]|celsius|centigrade|fahrenheit|kelvin)"
PEAK_TO_PEAK = r"(?:pk|peak|p)[- ]?(?:to[- ])?(?:pk|peak|p)"
