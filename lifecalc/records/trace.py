"""An evenly thinned copy of a record, whose size does not follow the record's length."""

import numpy as np

from lifecalc.physics.spectra import Floats

MAX_POINTS = 1 << 19


class Trace:
    """Keeps every sample until it is full, then every second one, every fourth, and so on.

    >>> trace = Trace(limit=4)
    >>> trace.add(np.arange(10.0))
    >>> trace.points().tolist()
    [[0.0, 4.0, 8.0]]
    """

    def __init__(self, limit: int = MAX_POINTS) -> None:
        self._limit, self._stride, self._seen = limit, 1, 0
        self._pieces: list[Floats] = []

    def add(self, *rows: Floats) -> None:
        """Each of `rows` holds one quantity for the next samples."""
        self._pieces.append(
            np.array([row[-self._seen % self._stride :: self._stride] for row in rows], float)
        )
        self._seen += len(rows[0])
        while self._seen > self._limit * self._stride:
            self._pieces, self._stride = [self.points()[:, ::2].copy()], 2 * self._stride

    def points(self) -> Floats:
        return np.concatenate(self._pieces, axis=1)
