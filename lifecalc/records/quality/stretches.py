"""Stretches of a log, each from one place in the file to another."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Location
from lifecalc.physics.rainflow import Indices
from lifecalc.readers.logs.channel import ChannelDescription

_SHOWN = 8


class Stretches(NamedTuple):
    """The first and last place of each stretch, in order and with none overlapping."""

    firsts: Indices
    lasts: Indices

    @property
    def exist(self) -> bool:
        """Whether there is any stretch."""
        return len(self.firsts) > 0

    def hold(self, places: Indices) -> NDArray[np.bool_]:
        """Mark those of `places` that lie in a stretch."""
        begun = np.searchsorted(self.firsts, places, side="right")
        inside: NDArray[np.bool_] = begun > np.searchsorted(self.lasts, places, side="left")
        return inside

    def start(self, channel: ChannelDescription) -> Location:
        """Give the place where the first stretch starts."""
        return Location(channel.file, int(self.firsts[0]))

    def told(self, channel: ChannelDescription) -> str:
        """Name the first few for a message, as in "lines 3, 7-9"."""
        texts = []
        for first, last in zip(self.firsts[:_SHOWN], self.lasts[:_SHOWN], strict=True):
            texts.append(str(first) if first == last else f"{first}-{last}")
        noun = channel.numbering.place
        if self.lasts[-1] > self.firsts[0]:
            noun += "s"
        more = " and more" if len(self.firsts) > _SHOWN else ""
        return f"{noun} {', '.join(texts)}{more}"


def joined(firsts: NDArray[np.generic], lasts: NDArray[np.generic]) -> Stretches:
    """Put stretches in order, and join those that touch or overlap.

    >>> [ends.tolist() for ends in joined(np.array([9, 1, 4]), np.array([9, 3, 6]))]
    [[1, 9], [6, 9]]
    """
    order = np.argsort(firsts)
    starts = firsts[order].astype(np.intp)
    ends = np.maximum.accumulate(lasts[order].astype(np.intp))
    if len(starts) == 0:
        return Stretches(starts, ends)
    apart = starts[1:] > ends[:-1] + 1
    return Stretches(starts[np.append(True, apart)], ends[np.append(apart, True)])


def runs_of(marked: NDArray[np.bool_]) -> tuple[Indices, Indices]:
    """Give the index at which each run of true values starts, and the index just after it."""
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False))
    return edges[::2], edges[1::2]
