"""How much of a log's span has no readings, because of gaps or runs of dropped rows."""

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats

INCOMPLETE = 0.1  # of a log's span
_RUN = 2  # dropped rows in a row; one alone hides nothing


class Coverage:
    """Adds up the time that went unmeasured. In a log with no times, each row is one unit of time."""

    def __init__(self, *, timed: bool) -> None:
        self.gap_count = 0
        self.gap_s = 0.0
        self._timed = timed
        self._dropped_s = 0.0  # between readings, in runs too short to be gaps
        self._off_the_clock_s = 0.0  # which the time from the first reading to the last leaves out
        self._dropped_since = 0  # rows, since the last reading
        self._before_first: int | None = None  # rows dropped before the first reading
        self._run_ends: Indices = np.empty(0, dtype=np.intp)
        self._run_lengths: Indices = np.empty(0, dtype=np.intp)
        self._last_s = 0.0

    def note_rows(self, kept: NDArray[np.bool_]) -> None:
        """Take in which of the next rows are readings."""
        if not kept.any():
            self._dropped_since += len(kept)
            return
        if kept.all():
            dropped_before = np.array([self._dropped_since])
            self._dropped_since = 0
        else:
            rows = np.flatnonzero(kept)
            dropped_before = np.diff(rows, prepend=-1 - self._dropped_since) - 1
            self._dropped_since = len(kept) - 1 - int(rows[-1])
        if self._before_first is None:
            self._before_first = int(dropped_before[0])
            dropped_before[0] = 0
        self._run_ends = np.flatnonzero(dropped_before >= _RUN)
        self._run_lengths = dropped_before[self._run_ends]

    def note_times(self, seconds: Floats, gaps: Indices, step_s: float) -> None:
        """Take in the times of the readings that `note_rows` was last told of."""
        if not self._timed:
            self._off_the_clock_s += float(self._run_lengths.sum())
        elif len(gaps) or len(self._run_ends):
            steps = np.diff(seconds, prepend=self._last_s)
            lost = np.maximum(steps - step_s, 0)
            self.gap_count += len(gaps)
            self.gap_s += float(lost[gaps].sum())
            short = np.setdiff1d(self._run_ends, gaps)
            self._dropped_s += float(lost[short][lost[short] > step_s / 2].sum())
        self._last_s = float(seconds[-1])

    def share(self, step_s: float, dead_s: float) -> float:
        """Give the share of the span that went unmeasured, if the sensor was also dead for `dead_s`."""
        ends = [rows for rows in (self._before_first or 0, self._dropped_since) if rows >= _RUN]
        outside_s = self._off_the_clock_s + sum(ends) * step_s
        lost_s = self.gap_s + self._dropped_s + outside_s + dead_s
        return min(1.0, lost_s / (self._last_s + outside_s))


def incomplete(share: float, where: Location) -> list[Finding]:
    """Warn of a log that went unmeasured for over a tenth of its span."""
    if share <= INCOMPLETE:
        return []
    message = (
        f"{100 * share:.3g} % of this log's span is in gaps, dropped readings or one unchanging reading, "
        "so the unit may have seen more than it shows. Link a whole log, or else take each sound part with "
        "`start` and `end` and state the rest as an exposure of its own"
    )
    return [warning("log-incomplete", message, where)]
