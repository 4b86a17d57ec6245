"""The squared magnitude of a record's Fourier transform, in little memory however long the record is."""

import numpy as np

from lifecalc.physics.long_records import LONG_RECORD
from lifecalc.physics.spectra import Floats

_MOST_ROWS = 64


def squared_transform(samples: Floats) -> Floats:
    """|rfft(samples)|². A long record takes Cooley and Tukey's two steps, of which each is short.

    In one step it would need twice the memory, and SciPy would keep a table as large as the record.

    >>> squared_transform(np.array([1.0, 0, -1, 0])).tolist()
    [0.0, 4.0, 0.0]
    """
    from scipy.fft import fft, rfft

    count = len(samples)
    if count < LONG_RECORD:
        whole: Floats = np.abs(rfft(samples)) ** 2
        return whole
    rows = max(divisor for divisor in range(1, _MOST_ROWS + 1) if count % divisor == 0)
    squares = np.empty(count // 2 + 1)
    places = np.arange(count // rows)
    for first, row in enumerate(rfft(samples.reshape(rows, -1), axis=0)):
        lines = first + rows * places
        row *= np.exp(-2j * np.pi * first / count * places)
        squares[np.minimum(lines, count - lines)] = np.abs(fft(row)) ** 2  # the upper half mirrors the lower
    return squares
