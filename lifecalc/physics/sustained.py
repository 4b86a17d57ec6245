"""The level that a random signal holds for a while, told apart from what chance alone gives."""

import math

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats

_SLICES_PER_WINDOW = 4


def resonance_bandwidth(natural_frequency_hz: float, q: float) -> float:
    """The statistical bandwidth of an oscillator's response to broad-band noise, π f_n / Q, in Hz."""
    return math.pi * natural_frequency_hz / q


def shortest_window(bandwidth_hz: float) -> float:
    """The seconds for which a level must last to count as sustained: 4 Q / f_n, and at least one.

    >>> round(shortest_window(resonance_bandwidth(20, q=10)), 9)
    2.0
    """
    return max(1.0, 4 * math.pi / bandwidth_hz)


def chance_ratio(bandwidth_hz: float, seconds: float) -> float:
    """The factor on its true RMS that one window of steady Gaussian noise passes once in 740 times.

    A window's mean square is chi-squared with 2 B T degrees of freedom. This is its three-sigma point,
    by Wilson and Hilferty's cube.

    >>> round(20 * math.log10(chance_ratio(resonance_bandwidth(300, q=10), seconds=1)), 1)
    1.3
    """
    variance = 1 / (9 * bandwidth_hz * seconds)
    return math.pow(1 - variance + 3 * math.sqrt(variance), 1.5)


def sustained_rms(mean_squares: Floats, slice_seconds: float, bandwidth_hz: float) -> float:
    """The highest RMS of any window, each divided by its `chance_ratio`, given consecutive slices.

    The windows start at the shortest and double, so that the longer a burst lasts, the less it is forgiven.
    """
    running = np.concatenate([[0.0], np.cumsum(mean_squares)])
    slices = max(1, round(shortest_window(bandwidth_hz) / slice_seconds))
    highest = 0.0
    while slices <= len(mean_squares):
        worst = math.sqrt((running[slices:] - running[:-slices]).max() / slices)
        highest = max(highest, worst / chance_ratio(bandwidth_hz, slices * slice_seconds))
        slices *= 2
    return highest


class ResponseLevels:
    """The mean square of a response in slices of time, as its squares come piece by piece."""

    def __init__(self, bandwidth_hz: float, rate_hz: float) -> None:
        self._bandwidth_hz = bandwidth_hz
        self._rate_hz = rate_hz
        self._slice = math.ceil(shortest_window(bandwidth_hz) * rate_hz / _SLICES_PER_WINDOW)  # samples
        self._sums_of_squares = [0.0]  # of each slice, after an empty one
        self._room = 0.0  # samples that the last of them still lacks

    def add(self, squares: NDArray[np.floating], step: float = 1, unit: float = 1) -> None:
        """Take the next squares, in `unit` g². Each stands for `step` samples, which is at most a slice."""
        edges = np.arange(self._room, (len(squares) + 1) * step + self._slice, self._slice)
        starts = np.rint(edges / step).astype(int).clip(min=0)
        begun = np.count_nonzero(starts < len(squares))
        self._sums_of_squares[-1] += float(squares[: starts[0]].sum()) * step * unit
        sums = np.add.reduceat(squares, starts[:begun]).astype(float)
        self._sums_of_squares += (sums * step * unit).tolist()
        self._room = edges[begun] - len(squares) * step

    def steady_and_sustained(self, seconds: float) -> tuple[float, float]:
        """The RMS over a record of that length, and the higher of it and `sustained_rms`."""
        sums = np.array(self._sums_of_squares[1:])
        steady = math.sqrt(sums.sum() / (seconds * self._rate_hz))
        worst = sustained_rms(sums / self._slice, self._slice / self._rate_hz, self._bandwidth_hz)
        return steady, max(steady, worst)
