"""A channel with its false readings dropped and its faults noted. Every reduction reads from one of these."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from lifecalc.findings import Finding, Location, Progress, counted, note, refusal, tidy
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.readers.logs.channel import SampleBlock, SensorChannel
from lifecalc.readers.logs.formats import open_channel
from lifecalc.records.quality.clipping import ClippingDetector
from lifecalc.records.quality.clock import ClockMonitor
from lifecalc.records.quality.coverage import Coverage
from lifecalc.records.quality.dropouts import DropoutFilter, in_own_unit, valid_range
from lifecalc.records.quality.overlap import BlockOverlap
from lifecalc.records.quality.spikes import SpikeDetector
from lifecalc.records.quality.stuck import StuckDetector
from lifecalc.records.quality.window import TimeWindow
from lifecalc.records.reading import Reading
from lifecalc.units import TEMPERATURE, Dimension

_GIVE_TIMES = f"give {setting('time_column')} or {setting('sample_rate')}"


class CheckedBlock(NamedTuple):
    """The next readings that were kept, never none. If the log has no times, both kinds count readings."""

    values: Floats  # °C or g
    seconds: Floats  # from the first reading; never falling
    stamps: Floats  # the log's own times, in seconds
    places: Indices  # in the file
    gaps: Indices  # which of these readings come after a gap


class CheckedChannel:
    """Runs the checks of quality on a channel as it streams. Take all of `blocks`, and then call `finish`.

    Readings outside the spec's `start`, `end` and `valid` are dropped, as are an instrument's codes for
    having none. Spikes, clipping, stuck readings and faults of the clock are kept and reported.
    """

    def __init__(self, channel: SensorChannel, spec: LogSpec, dimension: Dimension) -> None:
        self.spec = spec
        self.where = Location(channel.file)
        self._channel = channel
        self._dimension = dimension
        valid = valid_range(spec, dimension, self.where)
        self.description = channel.describe()
        self.time_axis = self.description.time_axis
        self._window = None
        if spec.start is not None or spec.end is not None:
            self.require_times("a start or an end")
            assert self.time_axis
            self._window = TimeWindow(spec.start, spec.end, self.time_axis, self.where)
        self._dropouts = DropoutFilter(self.description, dimension, valid)
        self._overlap = BlockOverlap()
        self._spikes = SpikeDetector(self.description, dimension)
        self._clipping = ClippingDetector(self.description, dimension)
        self._stuck = StuckDetector(self.description)
        self._clock = ClockMonitor(self.description)
        self.coverage = Coverage(timed=self.time_axis is not None)
        self._samples = 0
        self._outside_window = 0

    @property
    def newest_first(self) -> bool:
        """Whether the readings come from the latest to the earliest."""
        return self.time_axis is not None and self.time_axis.newest_first

    @property
    def gap_places(self) -> str:
        """The places of the first few readings that come after a gap, for a message."""
        return self._clock.gap_places

    @property
    def clock(self) -> ClockMonitor:
        """The monitor of the log's clock, which can name a moment between two readings."""
        return self._clock

    def require_times(self, purpose: str) -> None:
        """Refuse a log that has no times. `purpose` names what needs them, as in "a soak"."""
        if self.time_axis is None:
            message = f"{purpose} needs times, and none were found; {_GIVE_TIMES}"
            raise refusal("no-times", message, self._header())

    def blocks(self, progress: Progress | None = None) -> Iterator[CheckedBlock]:
        """Yield the readings that are kept, in the file's order."""
        for block in self._channel.blocks():
            checked = self._check(block)
            if checked is not None:
                yield checked
            if progress and block.done < 1:
                progress(block.done)

    def finish(self) -> tuple[Reading, tuple[Finding, ...]]:
        """Give the account of the reading and all that was found. Refuses a log with too little left."""
        unread = self._channel.unread(self._samples)
        dropped = [*self._dropouts.findings(), *unread.findings]
        self._refuse_too_little(dropped)
        lowest, highest = self._clipping.minimum, self._clipping.maximum
        findings = [
            *self.description.findings,
            *dropped,
            *self._clock.findings(),
            *self._spikes.finish(),
            *self._clipping.findings(),
            *self._dropouts.cut_off(lowest, highest),
            *self._stuck.findings(lowest, highest),
        ]
        if self.newest_first:
            message = "the log runs from its newest reading to its oldest"
            findings.append(note("newest-first", message, self.where))
        reading = Reading(
            channel=self.description,
            samples=self._samples,
            rows_skipped=self._dropouts.count + unread.items,
            rows_outside=self._outside_window,
            duration_s=self._clock.elapsed_s if self.time_axis else None,
            step_s=self._clock.step_s if self.time_axis else None,
            minimum=lowest,
            maximum=highest,
        )
        return reading, tidy(findings)

    def _check(self, block: SampleBlock) -> CheckedBlock | None:
        values, stamps, places = self._kept(block)
        if len(values) == 0:
            return None
        stretch = self._overlap.extend(values, places)
        self._spikes.add(stretch)
        self._clipping.add(stretch)
        samples_before = self._samples
        self._samples += len(values)
        if self.time_axis is None:
            count = np.arange(samples_before, self._samples, dtype=float)
            self.coverage.note_times(count, places[:0], step_s=1.0)
            return CheckedBlock(values, count, count, places, gaps=places[:0])
        forward = -stamps if self.newest_first else stamps
        seconds, gaps = self._clock.advance(forward, places)
        self.coverage.note_times(seconds, gaps, self._clock.step_s)
        if self._dimension is TEMPERATURE:
            self._stuck.add(values, seconds, places)
        return CheckedBlock(values, seconds, stamps, places, gaps)

    def _kept(self, block: SampleBlock) -> tuple[Floats, Floats, Indices]:
        """Give the values in °C or g, the stamps and the places of the true readings in the window."""
        written, stamps, places = block.values, block.stamps, block.places
        if stamps is None:
            stamps = np.zeros(len(places))
        if self._window and len(places):
            inside = self._window.inside(stamps, block.utc_offset_s)
            self._outside_window += len(places) - int(inside.sum())
            written, stamps, places = written[inside], stamps[inside], places[inside]
        values = in_own_unit(written, self.description.unit)
        kept = self._dropouts.keep(written, values, places, block.words)
        self.coverage.note_rows(kept)
        if kept.all():
            return values, stamps, places
        return values[kept], stamps[kept], places[kept]

    def _refuse_too_little(self, dropped: list[Finding]) -> None:
        description = self.description
        if self._samples < 2:
            parts = [f"{description.name} has {counted(self._samples, 'reading')}, and a log needs two"]
            parts += [finding.message for finding in dropped]
            if self._outside_window:
                outside = counted(self._outside_window, description.numbering.item)
                parts.append(f"{setting('start')} and {setting('end')} leave out {outside}")
            raise refusal("empty-log", "; ".join(parts), description.heading)
        if self.time_axis and self._clock.elapsed_s < 1e-12:
            message = f"no time passes in {self.time_axis.told}; {_GIVE_TIMES}"
            raise refusal("no-times", message, self._header())

    def _header(self) -> Location:
        """Give the place where the file names its channels, for a fault that is not this channel's own."""
        return Location(self.description.file, self.description.heading.line)


@contextmanager
def open_checked(spec: LogSpec, dimension: Dimension) -> Iterator[CheckedChannel]:
    """Open the log of temperature or acceleration that `spec` names, with its checks. Raises `InputError`."""
    with open_channel(spec, dimension) as channel:
        yield CheckedChannel(channel, spec, dimension)
