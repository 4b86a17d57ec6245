"""The text of each formula that both `calc` and the report print.

A term stands in braces. The report puts its symbol there, and `calc` its symbol and then its value.

>>> RANGE_FACTOR.format(range="ΔT", reference_range="ΔT_r", exponent="m")
'(ΔT / ΔT_r)^m'
"""

import re

# miner.flights_left, with M the damage of a flight and T that of a turnaround
FLIGHTS_LEFT = "(allowed − used − owed + T) / (M + T)"

# thermal.coffin_manson
RANGE_FACTOR = "({range} / {reference_range})^{exponent}"

# thermal.time_factor; the model says which period or dwell stands above the line
TIME_FACTOR = "({above} / {below})^{time_exponent}"

# aging.arrhenius_factor and aging.arrhenius_ratio, with both temperatures in kelvin
ARRHENIUS_FACTOR = "exp(−{activation} × (1/{temperature} − 1/{reference}))"

# vibration.power_law, of the level over the reference level
POWER_LAW = "{ratio}^{exponent}"

# spectra.response_rms
RESPONSE_RMS = "√(∫ PSD(f) / ((1 − (f/f_n)²)² + (f/f_n / {q})²) df)"


def fill(template: str, **slots: str) -> str:
    """Put text into some of a template's slots, and leave the others in their braces.

    >>> fill(POWER_LAW, ratio="(G / G_r)")
    '(G / G_r)^{exponent}'
    """
    return re.sub(r"\{(\w+)\}", lambda slot: slots.get(slot[1], slot[0]), template)
