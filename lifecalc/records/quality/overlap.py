"""Blocks of readings that overlap, so that a check can see across the end of one."""

from typing import NamedTuple

import numpy as np

from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats

OVERLAP = 4  # readings


class SignalStretch(NamedTuple):
    """A block of readings, behind the last few of those before it."""

    values: Floats
    places: Indices
    steps: Floats  # the size of the change from each reading to the next
    repeated: int  # how many readings at the front were in the stretch before


class BlockOverlap:
    """Remembers the end of each block, and puts it in front of the next."""

    def __init__(self) -> None:
        self._values: Floats = np.empty(0)
        self._places: Indices = np.empty(0, dtype=np.intp)

    def extend(self, values: Floats, places: Indices) -> SignalStretch:
        """Give the stretch that ends with these readings."""
        repeated = len(self._values)
        values = np.concatenate([self._values, values])
        places = np.concatenate([self._places, places])
        self._values = values[-OVERLAP:].copy()
        self._places = places[-OVERLAP:].copy()
        return SignalStretch(values, places, np.abs(np.diff(values)), repeated)
