"""An evenly thinned copy of a record, whose size does not follow the record's length."""

import numpy as np

from lifecalc.physics.spectra import Floats

MAX_POINTS = 1 << 19


class ThinnedTrace:
    """Keeps every sample until it is full, then every second one, every fourth, and so on.

    >>> trace = ThinnedTrace(limit=4)
    >>> trace.add(np.arange(10.0))
    >>> trace.points().tolist()
    [[0.0, 4.0, 8.0]]
    """

    def __init__(self, limit: int = MAX_POINTS) -> None:
        self._limit = limit
        self._stride = 1
        self._seen = 0
        self._pieces: list[Floats] = []

    def add(self, *rows: Floats) -> None:
        """Take in the next samples. Each of `rows` holds one quantity for all of them."""
        first_kept = -self._seen % self._stride
        self._pieces.append(np.array([row[first_kept :: self._stride] for row in rows], float))
        self._seen += len(rows[0])
        while self._seen > self._limit * self._stride:
            self._pieces = [self.points()[:, ::2].copy()]
            self._stride *= 2

    def points(self) -> Floats:
        """Give the samples that were kept, with a row for each quantity."""
        return np.concatenate(self._pieces, axis=1)
