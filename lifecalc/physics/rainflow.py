"""Rainflow counting by ASTM E1049: unbinned, the end points are reversals, the residue is half cycles."""

import math

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats

Indices = NDArray[np.intp]

_TURNS_AT_ONCE = 60_000


class RainflowDamage:
    """Σ cycles × amplitude^b of a motion from rest, whose peaks and valleys come piece by piece."""

    def __init__(self, exponent: float) -> None:
        self._exponent = exponent
        self._closed_damage = 0.0
        self._turns = [np.zeros(1)]  # the residue, then the turns that are not yet counted
        self._uncounted = 0

    def add(self, turns: Floats) -> None:
        """Take the next peaks and valleys."""
        self._turns.append(turns)
        self._uncounted += len(turns)
        if self._uncounted > max(_TURNS_AT_ONCE, len(self._turns[0])):
            self.count()

    def count(self) -> None:
        """Count the cycles that have closed, and keep only the residue."""
        ranges, residue = closed_ranges(np.concatenate(self._turns))
        self._closed_damage += self._damage_of(ranges)
        self._turns, self._uncounted = [residue], 0

    def damage(self) -> float:
        """The damage of the closed cycles, with each step of the residue as half a cycle."""
        self.count()
        return self._closed_damage + self._damage_of(np.diff(self._turns[0])) / 2

    def _damage_of(self, ranges: Floats) -> float:
        amplitudes = np.abs(ranges) / 2
        if self._exponent in range(1, 13):  # multiplying is several times quicker than a power
            return float(np.sum(math.prod([amplitudes] * int(self._exponent))))
        return float((amplitudes**self._exponent).sum())


def close_cycles(values: Floats) -> tuple[Indices, Indices, Indices]:
    """The two reversals of each closed cycle, and the residue: the reversals that are still open.

    To count a record piece by piece, put each piece's residue in front of the next piece. Each step of the
    last residue is half a cycle.

    >>> record = np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2])  # ASTM E1049, figure 6
    >>> [record[places].tolist() for places in close_cycles(record)]
    [[-1.0], [3.0], [-2.0, 1.0, -3.0, 5.0, -4.0, 4.0, -2.0]]
    """
    places = reversals(values)
    # With the valleys turned over, a cycle b-c is closed by its neighbors a and d when a ≥ c and d ≥ b.
    reach = values[places]
    reach[_first_valley(reach) :: 2] *= -1
    firsts, seconds = [places[:0]], [places[:0]]
    while len(places) > 3:
        closed = (reach[:-3] >= reach[2:-1]) & (reach[3:] >= reach[1:-2])
        # Equal cycles in a row share reversals, so every other one waits for the next pass.
        even, odd = closed[::2], closed[1::2]
        odd &= ~even[: len(odd)]
        odd[: len(even) - 1] &= ~even[1:]
        inner = np.flatnonzero(closed) + 1
        if len(inner) == 0:
            break
        if len(inner) * 200 < len(places):  # a pass now costs more than it saves
            inner, outer, kept = _close_on_stack(reach)
        else:
            outer = inner + 1
            still_open = np.ones(len(places), dtype=bool)
            still_open[inner] = still_open[outer] = False
            kept = np.flatnonzero(still_open)
        firsts.append(places[inner])
        seconds.append(places[outer])
        places, reach = places[kept], reach[kept]
    return np.concatenate(firsts), np.concatenate(seconds), places


def closed_ranges(values: Floats) -> tuple[Floats, Floats]:
    """The ranges of the cycles that `close_cycles` finds, and its residue's values, in half the time.

    >>> [part.tolist() for part in closed_ranges(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2]))]
    [[4.0], [-2.0, 1.0, -3.0, 5.0, -4.0, 4.0, -2.0]]
    """
    reach = values.take(reversals(values))
    valleys = slice(_first_valley(reach), None, 2)
    reach[valleys] *= -1
    ranges = []
    while len(reach) > 3:
        # Ties are left for `close_cycles`, so no two of these cycles share a reversal.
        closed = (reach[:-3] > reach[2:-1]) & (reach[3:] >= reach[1:-2])
        inner = closed.nonzero()[0]
        if len(inner) * 200 < len(reach):
            break
        ranges.append(reach[1:].take(inner) + reach[2:].take(inner))
        gone = np.zeros(len(reach), dtype=bool)
        gone[1:-2] = closed
        gone[2:-1] |= closed
        reach = reach.compress(~gone)
    reach[valleys] *= -1
    first, second, residue = close_cycles(reach)
    return np.concatenate([*ranges, np.abs(reach[first] - reach[second])]), reach[residue]


def reversals(values: Floats) -> Indices:
    """Where the record starts, turns and ends. A plateau counts once, and a flat record has one point.

    >>> reversals(np.array([0.0, 1, 2, 2, 1, 3])).tolist()
    [0, 2, 4, 5]
    """
    moving = values[1:] != values[:-1]
    if not moving.any():
        return np.arange(min(len(values), 1))
    rising = values[1:] > values[:-1]
    if moving.all():
        return np.concatenate([[0], np.flatnonzero(rising[1:] != rising[:-1]) + 1, [len(moving)]])
    moves = np.flatnonzero(moving)
    rising = rising[moves]
    return np.concatenate([[0], moves[np.flatnonzero(rising[1:] != rising[:-1])] + 1, moves[-1:] + 1])


def _first_valley(turns: Floats) -> int:
    return int(len(turns) > 1 and turns[0] > turns[1])


def _close_on_stack(reach: Floats) -> tuple[Indices, Indices, Indices]:
    level = reach.tolist()
    stack: list[int] = []
    pairs: list[int] = []
    for place, d in enumerate(level):
        while len(stack) > 2 and d >= level[stack[-2]] and level[stack[-3]] >= level[stack[-1]]:
            pairs += stack[-2:]
            del stack[-2:]
        stack.append(place)
    closed = np.array(pairs, dtype=np.intp)
    return closed[::2], closed[1::2], np.array(stack, dtype=np.intp)
