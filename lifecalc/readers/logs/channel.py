"""What every format of log supplies: one sensor's numbers, their times, and an account of the reading.

A channel reports what the file holds. Whether those numbers can be trusted is judged in `records/quality`.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum, auto
from typing import BinaryIO, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.units import Dimension, UnitOfMeasure


class Numbering(NamedTuple):
    """The words that messages use for a file's samples, as in "dropped 1 row (line 403)"."""

    item: str
    place: str


BY_LINE = Numbering(item="row", place="line")
BY_SAMPLE = Numbering(item="sample", place="sample")


class TimeOrigin(Enum):
    """What a channel's stamps count their seconds from."""

    EPOCH = auto()  # the start of 1970, so that each stamp is a date and a time
    MIDNIGHT = auto()  # the log has times of day, and no dates
    DAY_ZERO = auto()  # the day before 1 January; the log has days of the year, and no year
    UNKNOWN_DATE = auto()  # the midnight that starts the log's only date, which can be read in several orders
    ARBITRARY = auto()  # the log has elapsed time


class TimeAxis(NamedTuple):
    """How a channel is timed."""

    origin: TimeOrigin
    told: str  # for people: "column 2 'Time', in min"
    newest_first: bool = False  # whether the file runs from its latest sample to its earliest
    unit_assumed: bool = False  # whether the file leaves the unit of its times unsaid
    date_order: str | None = None  # dmy, mdy or ymd, where the file spells out its dates
    columns: tuple[int, ...] = ()  # the numbers, from 1, of the file's columns or channels that hold times


class ChannelDescription(NamedTuple):
    """Which part of which file a channel is, and how it is read."""

    file: str  # as messages call it
    name: str  # for people: "column 4 'Unit [°C]'"
    number: int  # among the file's columns or channels, from 1
    unit_name: str  # as the file or the user wrote it
    unit: UnitOfMeasure  # converts the values to °C or g
    time_axis: TimeAxis | None  # None if the log has no times
    numbering: Numbering
    heading: Location  # where the file names this channel, or else just the file
    part: str | None = None  # of the file, for people: "sheet 'Data'"
    first_place: int = 1  # of the data
    findings: tuple[Finding, ...] = ()  # about the choices that the reader made


class StandInWords(NamedTuple):
    """What an instrument wrote in place of a number, such as OPEN, and where."""

    places: Indices
    texts: NDArray[np.object_]


class SampleBlock(NamedTuple):
    """The next samples of a channel, in the file's order. It may be empty."""

    values: Floats  # in the file's own unit; NaN where it has no number, and infinite if over its range
    stamps: Floats | None  # finite seconds from the time axis's origin; None if the log has no times
    places: Indices  # the line of each sample, or its number from 1; always rising
    done: float  # the fraction of the file that has been read
    utc_offset_s: float = 0.0  # of the clock that all the stamps are on, to the east; NaN if it is unknown
    words: StandInWords | None = None


class Unread(NamedTuple):
    """The entries among a file's data that gave no sample at all, such as a footer."""

    items: int = 0
    findings: tuple[Finding, ...] = ()


class SensorChannel(ABC):
    """One sensor's samples from one file, streamed so that memory does not follow the file's length.

    Each format is a subclass, listed in `formats.py`. Any method raises `InputError` for a bad file.
    """

    @staticmethod
    @abstractmethod
    def recognizes(head: bytes) -> bool:
        """Say whether a file that starts with the bytes `head` is in this format."""

    @abstractmethod
    def __init__(self, stream: BinaryIO, file: str, spec: LogSpec, dimension: Dimension) -> None:
        """Choose the channel of `dimension` from a seekable `stream`, which messages call `file`.

        The reader honors or refuses the spec's `column`, `time_column`, `unit`, `date_order`, `sample_rate`
        and `sheet`. It leaves `valid`, `start`, `end` and `gate` to the checks and the reductions.
        A subclass starts by calling this.
        """
        self.file = file

    @abstractmethod
    def describe(self) -> ChannelDescription:
        """Say what was chosen, in what unit, and how it is timed. This is called once, before `blocks`."""

    @abstractmethod
    def blocks(self) -> Iterator[SampleBlock]:
        """Yield every sample once, false ones too, a few megabytes at a time."""

    @abstractmethod
    def unread(self, samples_kept: int) -> Unread:
        """Say what `blocks` passed over, and refuse the file if that is too much beside `samples_kept`."""


class Shelf(Protocol):
    """A place to put bytes aside, which threads may share. It may lose any of them."""

    def get(self, key: Hashable) -> NDArray[np.uint8] | None:
        """Give what was put under `key`, or None."""

    def put(self, key: Hashable, data: NDArray[np.uint8]) -> None:
        """Put `data` aside."""


class Companions(NamedTuple):
    """The channels that will be read from one file. A format may put aside what it would parse for each."""

    content: Hashable  # tells this file from any other on the shelf
    names: Sequence[str | int]  # as the setting `column` gives them
    shelf: Shelf


_COMPANIONS: ContextVar[Companions | None] = ContextVar("companions", default=None)


@contextmanager
def reading_with(companions: Companions | None) -> Iterator[None]:
    """Tell any channel that is opened within this of its `companions`."""
    before = _COMPANIONS.set(companions)
    try:
        yield
    finally:
        _COMPANIONS.reset(before)


def present_companions() -> Companions | None:
    """Give what `reading_with` has set, if anything."""
    return _COMPANIONS.get()
