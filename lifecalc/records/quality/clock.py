"""From a log's stamps to elapsed time that never runs backwards, and what was amiss with its clock."""

import math

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location, counted, note, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.channel import ChannelDescription
from lifecalc.readers.logs.tally import Tally
from lifecalc.records.quality.window import moment_text
from lifecalc.units import duration

GAP = 5  # a step of more than this many of the steps on either side of it is a gap
_NEIGHBORS = 5  # steps on each side
_MANY_REPEATS = 0.25  # of the readings
_MANY_TWICE = 0.01  # of the readings; a clock that is set back by a little covers fewer twice
_UNEVEN = 1.9  # the longest step over the shortest, beyond a logger's usual jitter


class ClockMonitor:
    """Keeps the elapsed time, and finds gaps, steps backwards, repeated times and uneven sampling."""

    def __init__(self, channel: ChannelDescription) -> None:
        self.elapsed_s = 0.0
        self._where = Location(channel.file)
        self._item = channel.numbering.item
        self._readings = 0
        self._last_stamp: float | None = None
        self._recent_steps: Floats = np.empty(0)  # the last few that took time
        self._median_steps: list[tuple[int, float]] = []  # each block's number of steps, and their median
        self._shortest_step = np.inf
        self._longest_step = 0.0
        self._gaps = Tally(channel.file, channel.numbering)
        self._total_gap_s = 0.0
        self._longest_gap_s = 0.0
        self._backwards = Tally(channel.file, channel.numbering)
        self._furthest_back_s = 0.0
        self._covered = (np.inf, -np.inf)  # the earliest and the latest stamp
        self._readings_twice = 0  # at times that the log had passed already
        self._repeats = Tally(channel.file, channel.numbering)
        self._axis = channel.time_axis
        self._marks: list[tuple[Indices, Floats]] = []  # the counts and stamps of a few readings

    @property
    def step_s(self) -> float:
        """The usual step, which is the median in the largest block, or 0 if no time has passed."""
        _, median = max(self._median_steps, default=(0, 0.0))
        return median

    @property
    def gap_places(self) -> str:
        """The places of the first few readings that come after a gap, for a message."""
        return str(self._gaps)

    def advance(self, stamps: Floats, places: Indices) -> tuple[Floats, Indices]:
        """Give the next readings' seconds from the log's first, and which of them come after a gap."""
        if self._last_stamp is None:
            steps = np.diff(stamps, prepend=stamps[0])
            first_step = 1  # no step leads to the log's first reading
        else:
            steps = np.diff(stamps, prepend=self._last_stamp)
            first_step = 0
        self._last_stamp = float(stamps[-1])
        moving = np.flatnonzero(steps > 0)
        gaps = moving[self._note_forward_steps(steps[moving])]
        self._gaps.add(places[gaps])
        marked = np.append(0, gaps)
        self._marks.append((self._readings + marked, stamps[marked]))
        self._readings += len(stamps)
        if len(moving) == len(steps) - first_step:
            seconds = stamps - stamps[0] + (self.elapsed_s + steps[0])
        else:
            self._repeats.add(places[first_step:][steps[first_step:] == 0])
            self._backwards.add(places[steps < 0])
            self._furthest_back_s = max(self._furthest_back_s, -steps.min())
            steps[steps < 0] = self.step_s
            seconds = self.elapsed_s + np.cumsum(steps)
        self._note_time_covered(stamps)
        self.elapsed_s = float(seconds[-1])
        return seconds, gaps

    def covered_twice(self) -> list[Finding]:
        """Give the warning that credit needs if the log goes over the same time again."""
        if self._readings_twice <= _MANY_TWICE * self._readings:
            return []
        message = (
            f"the clock goes back ({self._backwards}), so {counted(self._readings_twice, 'reading')} would "
            "earn credit for time that the log has covered already. Split the file there, and link only the "
            "article's own sensor; link both parts only if one was run after the other"
        )
        return [warning("suspect-log", message, self._backwards.first())]

    def moment_after(self, reading: int, steps: NDArray[np.float32]) -> str | None:
        """Write a moment between a reading, counted from 0, and the next, as `start` and `end` take it.

        `steps` lie between all the readings, with NaN at each gap. A clock that ran backwards gives None.
        """
        if self._backwards.count or self._axis is None:
            return None
        counts, stamps = (np.concatenate(part) for part in zip(*self._marks, strict=True))
        ends = []
        for count in (reading, reading + 1):
            mark = np.searchsorted(counts, count, side="right") - 1
            ends.append(stamps[mark] + steps[counts[mark] : count].sum(dtype=float))
        middle = (ends[0] + ends[1]) / 2
        decimals = math.ceil(-math.log10(max(ends[1] - ends[0], 1e-9) / 4))
        return moment_text(
            -middle if self._axis.newest_first else middle, self._axis, min(max(decimals, 0), 9)
        )

    @property
    def newest_first(self) -> bool:
        """Whether the log runs from its latest reading to its earliest."""
        return self._axis is not None and self._axis.newest_first

    def findings(self) -> list[Finding]:
        """Tell of all that was amiss with the clock."""
        return self._about_gaps() + self._about_backwards() + self._about_repeats() + self._about_unevenness()

    def _note_time_covered(self, stamps: Floats) -> None:
        earliest, latest = self._covered
        if not self._backwards.count:
            self._covered = (min(earliest, stamps[0]), stamps[-1])
            return
        earliest = min(earliest, stamps[0])
        reached = np.maximum(np.maximum.accumulate(stamps), latest)
        self._readings_twice += int(np.count_nonzero((stamps >= earliest) & (stamps < reached)))
        self._covered = (earliest, reached[-1])

    def _note_forward_steps(self, steps: Floats) -> Indices:
        """Take in the steps that took time, and say which of them are gaps."""
        if len(steps) == 0:
            return np.empty(0, dtype=np.intp)
        thinned = steps[:: 1 + len(steps) // 1000]
        self._median_steps.append((len(steps), float(np.median(thinned))))
        gaps = self._find_gaps(steps)
        self._total_gap_s += float(steps[gaps].sum())
        self._longest_gap_s = steps[gaps].max(initial=self._longest_gap_s)
        usual = np.delete(steps, gaps)
        self._shortest_step = usual.min(initial=self._shortest_step)
        self._longest_step = usual.max(initial=self._longest_step)
        return gaps

    def _find_gaps(self, steps: Floats) -> Indices:
        """Judge each step against those nearby, so that a logger that changes its rate has no gaps."""
        earlier = len(self._recent_steps)
        steps = np.concatenate([self._recent_steps, steps])
        self._recent_steps = steps[-_NEIGHBORS:].copy()
        long = np.flatnonzero(steps[earlier:] > GAP * steps.min()) + earlier
        if len(long) == 0:
            return long
        padded = np.pad(steps, _NEIGHBORS, constant_values=np.median(steps))
        windows = np.lib.stride_tricks.sliding_window_view(padded, _NEIGHBORS)
        before = np.median(windows[long], axis=1)
        after = np.median(windows[long + _NEIGHBORS + 1], axis=1)
        gaps: Indices = long[steps[long] > GAP * np.maximum(before, after) * (1 + 1e-3)]
        return gaps - earlier

    def _about_gaps(self) -> list[Finding]:
        gaps = counted(self._gaps.count, "gap")
        if self._gaps.count > 1:
            gaps += f", the longest {duration(self._longest_gap_s)}"
        message = (
            f"{duration(self._total_gap_s)} went unrecorded, or the clock jumped, in {gaps} "
            f"(before {self._gaps}); damage done then is not counted, so add it as an event"
        )
        return self._gaps.warnings("gap", message)

    def _about_backwards(self) -> list[Finding]:
        message = (
            f"the clock runs backwards, by up to {duration(self._furthest_back_s)} ({self._backwards}); "
            f"the {self._item}s were taken in the file's order, one usual step apart there"
        )
        return self._backwards.warnings("clock-backwards", message)

    def _about_repeats(self) -> list[Finding]:
        repeats = self._repeats
        if not repeats.count:
            return []
        message = f"the time is that of the {self._item} before in {repeats.counted()} ({repeats})"
        if repeats.count <= _MANY_REPEATS * self._readings:
            return [note("repeated-time", message, self._where)]
        message += (
            "; the stamps are coarse, or else several sensors are mixed in one column, "
            f"and one must be chosen with {setting('where')}"
        )
        return repeats.warnings("repeated-time", message)

    def _about_unevenness(self) -> list[Finding]:
        if self._longest_step <= _UNEVEN * self._shortest_step:
            return []
        message = (
            f"the sampling is uneven, with steps from {duration(self._shortest_step)} to "
            f"{duration(self._longest_step)}; a peak between readings is not seen"
        )
        return [note("uneven-sampling", message, self._where)]
