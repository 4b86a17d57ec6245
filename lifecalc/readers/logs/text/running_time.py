"""The times that a log's rows spell out, on one scale that runs across midnights, years and time zones."""

import numpy as np

from lifecalc.physics.spectra import Floats
from lifecalc.readers.logs.channel import TimeAxis, TimeOrigin
from lifecalc.readers.logs.text.fields import ParsedRows
from lifecalc.readers.logs.text.timebase import Timebase
from lifecalc.units import DAY, YEAR


def time_axis_of(timebase: Timebase, date_order: str | None) -> TimeAxis:
    """Describe the stamps that `RunningTime` makes from `timebase`."""
    if timebase.restarts == "yearly":
        origin = TimeOrigin.DAY_ZERO
    elif timebase.restarts:
        origin = TimeOrigin.MIDNIGHT
    elif timebase.kind == "stamp" and date_order is None:
        origin = TimeOrigin.UNKNOWN_DATE
    elif timebase.dated:
        origin = TimeOrigin.EPOCH
    else:
        origin = TimeOrigin.ARBITRARY
    return TimeAxis(
        origin=origin,
        told=timebase.told,
        newest_first=timebase.kind != "step" and timebase.step() < 0,
        unit_assumed=timebase.assumed,
        date_order=date_order,
        columns=tuple(column.position + 1 for column in timebase.columns),
    )


class RunningTime:
    """Times the rows of a log, block after block, on the clock of its first row."""

    def __init__(self, timebase: Timebase, axis: TimeAxis) -> None:
        self.utc_offset_s = 0.0  # seconds from 1970 are in UTC; a date's own offset replaces this
        self._scale = timebase.scale
        self._restarts = timebase.restarts
        self._axis = axis
        self.passed_leap_day = False  # whether it ran from day 365 through day 366 and into a new year
        self._first_day: float | None = None
        self._rows_seen = 0
        self._last_shown: float | None = None
        self._passed_s = 0.0

    def stamps(self, rows: ParsedRows) -> Floats:
        """Give the time of each of the next rows, in seconds."""
        rows_before = self._rows_seen
        self._rows_seen += len(rows.lines)
        if rows.seconds is None:  # the log states a step, and the rows are counted
            return np.arange(rows_before, self._rows_seen, dtype=float) * self._scale
        stamps = rows.seconds
        if len(stamps) == 0:
            return stamps
        if rows.east is not None:
            if rows_before == 0:
                self.utc_offset_s = rows.east[0]
            if not np.isnan(self.utc_offset_s):
                stamps = stamps - np.nan_to_num(rows.east - self.utc_offset_s)
        if self._axis.origin is TimeOrigin.UNKNOWN_DATE:
            return np.mod(stamps, DAY)
        if self._restarts in ("daily", "yearly"):
            return self._across_restarts(stamps)
        return stamps

    def _across_restarts(self, shown: Floats) -> Floats:
        """Add a day, or a year, each time that the clock falls back by more than half of one."""
        if self._last_shown is None:
            self._last_shown = shown[0]
            self._first_day = shown[0] // DAY
        direction = -1 if self._axis.newest_first else 1
        steps = np.diff(shown, prepend=self._last_shown) * direction
        if self._restarts == "daily":
            passed_s = DAY * np.cumsum((steps < -DAY / 2) & (steps > -DAY))
        else:
            passed_s = np.zeros(len(shown))
            for row in np.flatnonzero(steps < -YEAR / 2):
                last_day = max(shown[row], shown[row] - direction * steps[row]) // DAY
                passed_s[row] = max(last_day, 365) * DAY
                self.passed_leap_day |= last_day == 366 and self._first_day != 366
            passed_s = np.cumsum(passed_s)
        added_s: Floats = self._passed_s + direction * passed_s
        self._last_shown = shown[-1]
        self._passed_s = added_s[-1]
        return shown + added_s
