"""Rainflow counting by ASTM E1049: unbinned, the end points are reversals, the residue is half cycles."""

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats

Indices = NDArray[np.intp]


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
    if len(reach) > 1:
        first_valley = 1 if reach[0] > reach[1] else 0
        reach[first_valley::2] *= -1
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
