"""What all binary formats share. A format lists its file's series, and this reads one as a channel."""

import io
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import BinaryIO, ClassVar

import numpy as np

from lifecalc.findings import Location, refusal
from lifecalc.readers.faults import refusing_damage, too_large
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.readers.logs.binary.choice import choose_series, choose_unit, other_quantity
from lifecalc.readers.logs.binary.clock import choose_clock, holds_times, time_channels, usual_step
from lifecalc.readers.logs.binary.rows import Rows, is_label
from lifecalc.readers.logs.binary.series import MAX_SERIES, Series
from lifecalc.readers.logs.channel import (
    BY_SAMPLE,
    ChannelDescription,
    SampleBlock,
    SensorChannel,
    TimeAxis,
    TimeOrigin,
    Unread,
)
from lifecalc.readers.logs.streams import MAX_BYTES
from lifecalc.readers.logs.tally import Tally
from lifecalc.readers.signatures import log_format
from lifecalc.units import LARGEST, Dimension

MAX_SAMPLES = 1_000_000_000  # in a channel; about as many as the longest text log has rows
_UNTIMED_ALLOWED = 20  # or a tenth of the readings, if that is more
_COUNTERS = ("index", "idx", "__index_level_0__")


class BinaryChannel(SensorChannel):
    """One channel of a binary file. A subclass names its `kind`, and lists the series that a file holds."""

    kind: ClassVar[str]  # as `signatures.py` and messages call the format
    max_bytes: ClassVar[int] = MAX_BYTES

    @classmethod
    def recognizes(cls, head: bytes) -> bool:
        """Say whether the file has this format's signature."""
        return log_format(head) == cls.kind

    @abstractmethod
    def series_in(self, stream: BinaryIO, size: int) -> Iterable[Series]:
        """List the series in a file of `size` bytes. Any exception is taken to mean that it is damaged."""

    def __init__(self, stream: BinaryIO, file: str, spec: LogSpec, dimension: Dimension) -> None:
        super().__init__(stream, file, spec, dimension)
        self._where = Location(file)
        self.untimed = Tally(file, BY_SAMPLE)
        mend = f"means nothing in this {self.kind} file; leave it out"
        if spec.sheet is not None:
            raise refusal("no-such-sheet", f"{setting('sheet')} {mend}", self._where)
        if spec.date_order is not None:
            raise refusal("bad-date-order", f"{setting('date_order')} {mend}", self._where)
        with refusing_damage(self.kind, file):
            self._choose(self._numbered_series(stream), spec, dimension)

    def describe(self) -> ChannelDescription:
        """Say which channel is read, in what unit, and how it is timed."""
        return self._description

    def blocks(self) -> Iterator[SampleBlock]:
        """Yield each sample that `where` picks and that has a time."""
        blocks = self._timed_blocks()
        while True:
            with refusing_damage(self.kind, self.file):
                block = next(blocks, None)
            if block is None:
                return
            yield block

    def unread(self, samples_kept: int) -> Unread:
        """Tell of the samples that had no time."""
        return about_untimed(self.untimed, samples_kept)

    def _numbered_series(self, stream: BinaryIO) -> list[Series]:
        size = stream.seek(0, io.SEEK_END)
        stream.seek(0)
        if size > self.max_bytes:
            raise too_large(self.kind, self.file, f"is over the limit of {self.max_bytes >> 20:,} MiB")
        found = list(islice(self.series_in(stream, size), MAX_SERIES + 1))
        if len(found) > MAX_SERIES:
            raise too_large(self.kind, self.file, f"has over {MAX_SERIES:,} channels")
        if not found:
            raise refusal("empty-log", f"this {self.kind} file holds no channel of samples", self._where)
        return [series._replace(number=number) for number, series in enumerate(found, 1)]

    def _choose(self, every: list[Series], spec: LogSpec, dimension: Dimension) -> None:
        where = self._where
        measured = [each for each in every if _may_be_measured(each, spec)]
        chosen, about_channel = choose_series(every, measured, spec.column, dimension, where)
        if chosen.length > MAX_SAMPLES:
            raise too_large(self.kind, self.file, f"has over {MAX_SAMPLES:,} samples in channel {chosen}")
        self._rows = rows = Rows(every, chosen, spec, where)
        first = rows.first(chosen)
        rows.refuse_several_sensors(next((t for t in time_channels(chosen, rows) if t.kind != "text"), None))
        labelled = chosen._replace(unit=chosen.unit or rows.unit_beside())
        if other_quantity(labelled, dimension):
            message = f"the samples of channel {chosen} are in {labelled.unit}, and are not {dimension.name}"
            raise refusal("bad-unit", message, where)
        unit_name, unit, about_unit = choose_unit(labelled, first, spec.unit, dimension, where)
        self._chosen = chosen
        self._clock, about_time = choose_clock(chosen, rows, spec, dimension, where)
        self._description = ChannelDescription(
            file=self.file,
            name=f"channel {chosen}",
            number=chosen.number,
            unit_name=unit_name,
            unit=unit,
            time_axis=self._time_axis(),
            numbering=BY_SAMPLE,
            heading=where,
            findings=(*about_channel, *about_unit, *about_time),
        )

    def _time_axis(self) -> TimeAxis | None:
        clock = self._clock
        if clock is None:
            return None
        return TimeAxis(
            origin=TimeOrigin.EPOCH if clock.dated else TimeOrigin.ARBITRARY,
            told=clock.told,
            newest_first=usual_step(clock, self._rows) < 0,
            unit_assumed=clock.assumed,
            columns=(clock.source.number,) if clock.source and clock.source.number else (),
        )

    def _timed_blocks(self) -> Iterator[SampleBlock]:
        clock = self._clock
        sources = [clock.source] if clock and clock.source else []
        utc_offset_s = sources[0].utc_offset_s if sources else 0.0
        count = 0
        for places, (values, *times) in self._rows.blocks(self._chosen, *sources):
            done = float(places[-1] / self._chosen.length)
            if clock is None:
                yield SampleBlock(values, None, places, done)
                continue
            ticks = times[0] if times else np.arange(count, count + len(values), dtype=float)
            count += len(values)
            stamps = ticks * clock.scale + clock.offset
            timed = np.abs(stamps) < LARGEST
            self.untimed.add(places[~timed])
            yield SampleBlock(values[timed], stamps[timed], places[timed], done, utc_offset_s)


def about_untimed(untimed: Tally, samples_kept: int) -> Unread:
    """Warn of the samples that were dropped for want of a time, or refuse too many."""
    if untimed.count > max(_UNTIMED_ALLOWED, samples_kept / 10):
        message = f"{untimed.counted()} have no time ({untimed}); mend them, or give {setting('sample_rate')}"
        raise refusal("unreadable-row", message, untimed.first())
    findings = untimed.warnings("unreadable-row", f"dropped {untimed.counted()} with no time ({untimed})")
    return Unread(untimed.count, tuple(findings))


def _may_be_measured(series: Series, spec: LogSpec) -> bool:
    """Say whether a series is none of a time, a label and a count, by the file's word or the user's."""
    other_uses = [str(spec.time_column), *(name for name, _ in spec.where or ())]
    if series.name in other_uses or str(series.number) in other_uses:
        return False
    return not (holds_times(series) or is_label(series) or series.name.lower() in _COUNTERS)
