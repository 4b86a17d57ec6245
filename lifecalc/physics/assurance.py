"""What a life test with no failure shows."""

import math


def zero_failure_confidence(units: float, lifetimes: float, shape: float) -> float:
    """The confidence that the characteristic life exceeds one lifetime: 1 − exp(−n L^β).

    Each of `units` survived `lifetimes`, and life follows a Weibull law of that `shape`. It is not the
    share of units that survive. Zook, after Lipson and Sheth, with a shape of 1.

    >>> round(zero_failure_confidence(units=2, lifetimes=1, shape=1), 3)
    0.865
    """
    return -math.expm1(-units * math.pow(lifetimes, shape))
