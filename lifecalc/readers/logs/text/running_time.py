"""The times that a log's rows spell out, put on one scale that runs across midnights and time zones."""

import numpy as np

from lifecalc.physics.spectra import Floats
from lifecalc.readers.logs.channel import TimeAxis, TimeOrigin
from lifecalc.readers.logs.text.fields import ParsedRows
from lifecalc.readers.logs.text.timebase import Timebase
from lifecalc.units import DAY


def time_axis_of(timebase: Timebase, date_order: str | None) -> TimeAxis:
    """Describe the stamps that `RunningTime` makes from `timebase`."""
    if timebase.kind == "time":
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
        self._axis = axis
        self._rows_seen = 0
        self._last_time_of_day: float | None = None
        self._days_passed_s = 0.0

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
        if self._axis.origin is TimeOrigin.MIDNIGHT:
            return self._across_midnights(stamps)
        return stamps

    def _across_midnights(self, times_of_day: Floats) -> Floats:
        """Add a day each time that the clock falls back by more than half of one."""
        if self._last_time_of_day is None:
            self._last_time_of_day = times_of_day[0]
        direction = -1 if self._axis.newest_first else 1
        steps = np.diff(times_of_day, prepend=self._last_time_of_day) * direction
        midnights = np.cumsum((steps < -DAY / 2) & (steps > -DAY))
        days_passed_s: Floats = self._days_passed_s + direction * DAY * midnights
        self._last_time_of_day = times_of_day[-1]
        self._days_passed_s = days_passed_s[-1]
        return times_of_day + days_passed_s
