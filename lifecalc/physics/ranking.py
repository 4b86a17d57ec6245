"""Finding the worst of many channels, where those that differ only by rounding are equally bad."""

import math

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats


def near_lowest(values: Floats) -> NDArray[np.bool_]:
    """Which of `values` are the lowest, or differ from it only by rounding.

    >>> near_lowest(np.array([0.1 + 0.2, 0.3, 0.4])).tolist()
    [True, True, False]
    """
    least = float(values.min())
    if math.isfinite(least):
        least += 1e-12 * max(abs(least), 1)
    return values <= least


def lowest(values: Floats) -> int:
    """The index of the first of the lowest values.

    >>> lowest(np.array([0.4, 0.1 + 0.2, 0.3]))
    1
    """
    return int(near_lowest(values).argmax())
