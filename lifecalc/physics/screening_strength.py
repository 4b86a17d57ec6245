"""The share of latent defects that a screen brings out, by the formulas attributed to MIL-HDBK-344A."""

import math


def cycling_rate(range_k: float, ramp_k_per_min: float) -> float:
    """The rate at which thermal cycling brings out defects, per cycle.

    >>> round(cycling_rate(85, 5), 4)
    0.2095
    """
    return 0.0017 * math.pow(range_k + 0.6, 0.6) * math.log(math.e + ramp_k_per_min) ** 3


def vibration_rate(grms: float) -> float:
    """The rate at which random vibration brings out defects, per minute.

    >>> round(vibration_rate(6), 4)
    0.0985
    """
    return 0.0046 * math.pow(grms, 1.71)


def screening_strength(rate: float, length: float) -> float:
    """The precipitation efficiency 1 − exp(−k t) of `length` cycles or minutes.

    >>> round(screening_strength(vibration_rate(6), 10), 3)
    0.627
    """
    return -math.expm1(-rate * length)
