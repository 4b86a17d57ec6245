"""From a log's stamps to elapsed time that never runs backwards, and what was amiss with its clock."""

import numpy as np

from lifecalc.findings import Finding, Location, counted, note
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.logs.tally import Tally
from lifecalc.units import duration

GAP = 5  # a step of more than this many of the steps on either side of it is a gap
_NEIGHBORS = 5
_MANY_REPEATS = 0.25  # of the readings
_UNEVEN = 1.9  # the longest step over the shortest, beyond a logger's usual jitter


class Clock:
    def __init__(self) -> None:
        self.elapsed = 0.0
        self._readings, self._gap_s = 0, 0.0
        self._last: float | None = None
        self._recent: Floats = np.empty(0)  # the last few steps that took time
        self._medians: list[tuple[int, float]] = []  # of the steps in each block, with their number
        self._shortest, self._longest, self._longest_gap, self._furthest_back = np.inf, 0.0, 0.0, 0.0
        self._gaps, self._backwards, self._repeats = Tally(), Tally(), Tally()

    @property
    def step_s(self) -> float:
        """The usual step; 0 if no time has passed."""
        return max(self._medians, default=(0, 0.0))[1]

    def advance(self, stamps: Floats, lines: Indices) -> tuple[Floats, Indices]:
        """Seconds from the first reading, and which readings come after a gap."""
        steps = np.diff(stamps, prepend=stamps[0] if self._last is None else self._last)
        start = int(self._last is None)
        self._last = float(stamps[-1])
        self._readings += len(stamps)
        moving = np.flatnonzero(steps > 0)
        forward, gaps = steps[moving], moving[:0]
        if len(moving):
            self._medians.append((len(forward), float(np.median(forward[:: 1 + len(forward) // 1000]))))
            found = self._find_gaps(forward)
            gaps, usual = moving[found], np.delete(forward, found)
            self._gaps.add(lines[gaps])
            self._gap_s += float(steps[gaps].sum())
            self._longest_gap = steps[gaps].max(initial=self._longest_gap)
            self._shortest = usual.min(initial=self._shortest)
            self._longest = usual.max(initial=self._longest)
        if len(moving) < len(steps) - start:
            self._repeats.add(lines[start:][steps[start:] == 0])
            self._backwards.add(lines[steps < 0])
            self._furthest_back = max(self._furthest_back, -steps.min())
            steps[steps < 0] = self.step_s
            seconds = self.elapsed + np.cumsum(steps)
        else:
            seconds = stamps - stamps[0] + (self.elapsed + steps[0])
        self.elapsed = float(seconds[-1])
        return seconds, gaps

    def _find_gaps(self, steps: Floats) -> Indices:
        """Judged against the steps nearby, so that a logger that changes its rate has no gaps."""
        earlier = len(self._recent)
        steps = np.concatenate([self._recent, steps])
        self._recent = steps[-_NEIGHBORS:].copy()
        long = np.flatnonzero(steps[earlier:] > GAP * steps.min()) + earlier
        if len(long) == 0:
            return long
        around = np.pad(steps, _NEIGHBORS, constant_values=np.median(steps))
        windows = np.lib.stride_tricks.sliding_window_view(around, _NEIGHBORS)
        usual = np.maximum(
            np.median(windows[long], axis=1), np.median(windows[long + _NEIGHBORS + 1], axis=1)
        )
        gaps: Indices = long[steps[long] > GAP * usual * (1 + 1e-3)]
        return gaps - earlier

    def findings(self, file: str) -> list[Finding]:
        gaps, backwards, repeats = self._gaps, self._backwards, self._repeats
        longest = f", the longest {duration(self._longest_gap)}" if gaps.count > 1 else ""
        found = gaps.warnings(
            "gap",
            f"{duration(self._gap_s)} went unrecorded, or the clock jumped, in {counted(gaps.count, 'gap')}"
            f"{longest} (before {gaps}); damage done then is not counted, so add it as an event",
            file,
        )
        found += backwards.warnings(
            "clock-backwards",
            f"the clock runs backwards, by up to {duration(self._furthest_back)} ({backwards}); "
            "the rows were taken in the file's order, one usual step apart there",
            file,
        )
        shared = f"the time is that of the row before in {counted(repeats.count, 'row')} ({repeats})"
        if repeats.count > _MANY_REPEATS * self._readings:
            mend = (
                "the stamps are coarse, or else several sensors are mixed in one column, and must be parted"
            )
            found += repeats.warnings("repeated-time", f"{shared}; {mend}", file)
        elif repeats.count:
            found.append(note("repeated-time", shared, Location(file)))
        if self._longest > _UNEVEN * self._shortest:
            message = (
                f"the sampling is uneven, with steps from {duration(self._shortest)} to "
                f"{duration(self._longest)}; a peak between readings is not seen"
            )
            found.append(note("uneven-sampling", message, Location(file)))
        return found
