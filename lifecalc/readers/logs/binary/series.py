"""What a format says of each run of samples in its file."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import quoted
from lifecalc.readers.faults import DamageError

BLOCK = 1 << 17  # samples
MAX_SERIES = 10_000  # in a file
_LISTED = 40

Samples = NDArray[Any]
Kind = Literal["number", "date", "text"]


class Clock(NamedTuple):
    """One way to time samples: the numbers in `source`, or else their count, × `scale` + `offset`."""

    told: str  # for people: "the file's fs of 1000 Hz"
    scale: float
    source: "Series | None" = None
    offset: float = 0.0
    dated: bool = False  # whether the seconds are from 1970
    assumed: bool = False  # whether the unit is one that the file does not state


class Series(NamedTuple):
    """One channel of a file, which may hold readings, times or labels."""

    name: str
    length: int
    read: Callable[[], Iterable[Samples]]  # gives all its samples, scaled, in pieces of any size
    kind: Kind = "number"
    unit: str = ""  # as the file writes it
    unit_doubt: str = ""  # why the unit cannot be taken on trust, and what to give in its place
    factor: float = 1.0  # that the file states beside the samples, and that may or may not be in them
    quantity: str = ""  # what the file says that it is, as in "a force"
    clocks: tuple[Clock, ...] = ()  # that the file states for it
    clock_doubt: str = ""  # why the rate or the step that the file states cannot be used
    utc_offset_s: float = 0.0  # of the clock that its dates are on; NaN if it is unknown
    group: str = ""  # shared with the series that are stored beside it
    fault: str = ""  # why it cannot be read, and the mend, as in "is kept in another file; ..."
    number: int = 0  # in the file, from 1

    def __str__(self) -> str:
        name = " ".join("".join(c if c.isprintable() else " " for c in self.name).split())
        if len(name) > 60:  # the end of a long path tells the most
            name = "..." + name[-57:]
        return f"{self.number} {quoted(name)}"

    def blocks(self) -> Iterator[Samples]:
        """Yield the samples `BLOCK` at a time, with dates as seconds from 1970, and check their number."""
        waiting: list[Samples] = []
        count = 0
        for piece in self.read():
            while len(piece):
                room = BLOCK - count % BLOCK
                waiting.append(_plain(piece[:room], self.kind))
                count += len(waiting[-1])
                piece = piece[room:]
                if count > self.length:
                    raise DamageError(f"channel {self} has more than its {self.length:,} samples")
                if count % BLOCK == 0:
                    yield np.concatenate(waiting)
                    waiting = []
        if count < self.length:
            raise DamageError(f"channel {self} has only {count:,} of its {self.length:,} samples")
        if waiting:
            yield np.concatenate(waiting)


def unreadable(name: str, fault: str) -> Series:
    """Give a series that is only listed, so that no other is taken for the file's only one."""
    return Series(name, 0, tuple, fault=fault)


def stated_step(told: str, step_s: float, start_s: float = math.nan, *, assumed: bool = False) -> Clock:
    """Give the clock of evenly spaced samples, the first of which may have a date, in seconds from 1970."""
    if step_s >= 0.01 and start_s > 0:  # seconds from 1970 are too coarse to hold a shorter step evenly
        return Clock(told, step_s, offset=start_s, dated=True, assumed=assumed)
    return Clock(told, step_s, assumed=assumed)


def listed(choices: Sequence[Series]) -> str:
    """List series by their numbers, names and units, for a message."""
    items = []
    for series in choices[:_LISTED]:
        items.append(str(series))
        if series.unit and series.unit.isprintable() and series.kind == "number":
            items[-1] += f" in {series.unit[:40]}"
    if len(choices) > _LISTED:
        items.append(f"and {len(choices) - _LISTED:,} more")
    return ", ".join(items)


def _plain(piece: Samples, kind: Kind) -> Samples:
    if kind == "text":
        return piece
    if piece.dtype.kind == "M":
        piece = (piece - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    return piece.astype(float)
