"""The period and the dwell of each rainflow cycle in a temperature record.

Rainflow may pair a peak with a valley many cycles away, and noise may put a peak anywhere on its
plateau, so the time between the two says little. Each end of a cycle is timed on its own instead, by
w(f): the time that the record spends there within the fraction f of the cycle's range.

    dwell at one end = 2 w(0.1) − w(0.2)                  the ramps, carried on to the extreme
    time at one end  = min(w(0.5), 4 w(0.2) − 3 w(0.1))   the second leaves out a pause part way

The period is the sum of the two ends' times, and the dwell is the mean of their dwells. Both are
exact for a trapezoid, and the period is exact for a sine.
"""

import numpy as np

from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats

_DEPTHS = (0.1, 0.2, 0.5)
_BATCH = 1 << 17  # ends, or intervals between samples, that are in memory at once


def cycle_timing(
    seconds: Floats, values: Floats, first: Indices, second: Indices, step_s: float
) -> tuple[Floats, Floats]:
    """Period and dwell, in seconds, of the cycles that turn at the samples `first` and `second`.

    No dwell is shorter than the sampling step, which could have hidden one that long.

    >>> minutes, celsius = np.array([0.0, 30, 150, 180, 300, 330]), np.array([0.0, 90, 90, 0, 0, 90])
    >>> period, dwell = cycle_timing(60 * minutes, celsius, np.array([1]), np.array([3]), 60)
    >>> round(period.item() / 60), round(dwell.item() / 60)
    (300, 120)
    """
    ranges = np.abs(values[first] - values[second])
    size = np.zeros(len(values))
    for ends in (first, second):
        np.maximum.at(size, ends, ranges)
    period, dwell = np.zeros(len(ranges)), np.zeros(len(ranges))
    octaves = np.frexp(ranges)[1]
    turns = np.flatnonzero(size)
    for octave in np.unique(octaves).tolist():
        # An end reaches to the turns on either side of it. Swings under a quarter of its range are ripple
        # on it, and never such turns; swings over half of it always are.
        turns = turns[size[turns] >= 2.0 ** (octave - 2)]
        chosen = np.flatnonzero(octaves == octave)
        for batch in np.array_split(chosen, 1 + len(chosen) // _BATCH):
            ends_at = [np.searchsorted(turns, ends[batch]) for ends in (first, second)]
            for own, other in (ends_at, ends_at[::-1]):
                stay, flat = _time_ends(seconds, values, turns, own, other, ranges[batch])
                period[batch] += stay
                dwell[batch] += flat / 2
    period[period <= 0] = 2 * step_s  # between samples that share a time stamp
    return period, np.minimum(np.maximum(dwell, step_s), period / 2)


def _time_ends(
    seconds: Floats, values: Floats, turns: Indices, own: Indices, other: Indices, ranges: Floats
) -> tuple[Floats, Floats]:
    """The time and the dwell at `turns[own]`, for cycles whose other end is `turns[other]`."""
    last = len(turns) - 1

    def cut_short(at: Indices) -> Indices:
        """1 where the record starts on this end, -1 where it stops on it, and else 0."""
        starts = (at == 0) & (np.abs(values[0] - values[turns[at]]) <= _DEPTHS[0] * ranges)
        stops = (at == last) & (np.abs(values[-1] - values[turns[at]]) <= _DEPTHS[0] * ranges)
        return np.where(starts, 1, np.where(stops, -1, 0))

    # When the logger was switched on or off says nothing of a cycle, so such an end is timed by the next
    # one at its level, or else by the cycle's other end.
    alike = np.clip(own + 2 * cut_short(own), 0, last)
    level = np.abs(values[turns[alike]] - values[turns[own]]) <= _DEPTHS[0] * ranges
    timed = np.where(level & (cut_short(alike) == 0), alike, np.where(cut_short(other) == 0, other, own))
    start = np.where(timed > 0, turns[np.maximum(timed - 1, 0)], 0)
    stop = np.where(timed < last, turns[np.minimum(timed + 1, last)], len(values) - 1)
    near, nearish, half = _time_within(seconds, values, start, stop, values[turns[timed]], ranges)
    stay = np.minimum(half, 4 * nearish - 3 * near)
    flat = np.clip(2 * near - nearish, 0, stay)
    return np.where(cut_short(timed) == 0, stay, 2 * stay - flat), flat  # a cut end has only one ramp


def _time_within(
    seconds: Floats, values: Floats, start: Indices, stop: Indices, extreme: Floats, ranges: Floats
) -> Floats:
    """w at each of `_DEPTHS`, between the samples `start` and `stop`, joined by straight lines."""
    within = np.zeros((len(_DEPTHS), len(start)))
    totals = np.cumsum(stop - start)
    for offset in range(0, int(totals[-1]), _BATCH):
        number = np.arange(offset, min(offset + _BATCH, totals[-1]))
        end = np.searchsorted(totals, number, side="right")
        sample = stop[end] - (totals[end] - number)
        before, after = (np.abs(values[sample + i] - extreme[end]) / ranges[end] for i in (0, 1))
        nearest, change = np.minimum(before, after), np.maximum(np.abs(after - before), 1e-12)
        step = seconds[sample + 1] - seconds[sample]
        for row, depth in zip(within, _DEPTHS, strict=True):
            share = np.clip((depth - nearest) / change, 0, 1)
            row[end[0] : end[-1] + 1] += np.bincount(end - end[0], step * share)
    return within
