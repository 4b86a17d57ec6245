"""Fatigue under pressure cycles. The formula is lifecalc's own, and says nothing of crack growth."""

import math

# SMC-S-016 takes 4 lives at the maximum expected operating pressure (MEOP) and 2 at 1.5 MEOP as equal.
CREDIT_EXPONENT = math.log(4 / 2) / math.log(1.5)


def pressure_cycle_damage(range_over_meop: float, exponent: float) -> float:
    """Cycles from zero to the MEOP that do the damage of one of this range: (ΔP / MEOP)^m.

    >>> round(pressure_cycle_damage(1.25, exponent=4), 3)
    2.441
    """
    return math.pow(range_over_meop, exponent)


def credited_exponent(range_over_meop: float, exponent: float) -> float:
    """The exponent at which a test earns credit, which above the MEOP is no more than the standard implies.

    >>> round(credited_exponent(1.5, exponent=4), 2), credited_exponent(0.5, exponent=4)
    (1.71, 4)
    """
    return min(exponent, CREDIT_EXPONENT) if range_over_meop > 1 else exponent
