"""The part of a log from the user's `start` to their `end`."""

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import InputError, Location, quoted, refusal
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.channel import TimeAxis, TimeOrigin
from lifecalc.readers.logs.stamps import StampShape, read_texts, shape_of, stamp_text
from lifecalc.units import DAY, DURATION, UnitError, parse_quantity

_LIKE_A_DATE = "write it like 2026-03-01 14:00"


def moment_text(stamp: float, axis: TimeAxis, decimals: int = 0) -> str:
    """Write a time on a log's clock as `start` and `end` take it, with up to `decimals` of a second.

    >>> moment_text(-1.25, TimeAxis(TimeOrigin.ARBITRARY, ""), 2)
    'T-1.25'
    """
    seconds, part = divmod(round(abs(stamp) * 10**decimals), 10**decimals)
    fraction = f".{part:0{decimals}}".rstrip("0").rstrip(".")
    sign = "-" if stamp < 0 else "+"
    if axis.origin is TimeOrigin.ARBITRARY or stamp < 0:
        return f"T{sign}{seconds}{fraction}"
    if axis.origin is TimeOrigin.EPOCH:
        return stamp_text(seconds) + fraction
    hours, rest = divmod(seconds, 3600)
    minutes_and_seconds = f"{rest // 60:02}:{rest % 60:02}{fraction}"
    if axis.origin is not TimeOrigin.DAY_ZERO:
        return f"{hours:02}:{minutes_and_seconds}"
    day = hours // 24
    if day > 366:  # the clock has run on into a new year
        day -= 365
    return f"{day:03}:{hours % 24:02}:{minutes_and_seconds}"


class TimeWindow:
    """Says which samples lie between two moments, each a time on the log's clock or from its first row."""

    def __init__(self, start: str | None, end: str | None, axis: TimeAxis, where: Location) -> None:
        self._start = start
        self._end = end
        self._axis = axis
        self._where = where
        self._limits: tuple[float, float] | None = None  # known once the first sample has been seen

    def inside(self, stamps: Floats, utc_offset_s: float) -> NDArray[np.bool_]:
        """Mark those of the next stamps that are in the window, which includes both of its ends."""
        if self._limits is None:
            self._limits = self._find_limits(stamps[0], utc_offset_s)
        start, end = self._limits
        slack = 1e-9 + 1e-15 * abs(stamps[0])
        inside: NDArray[np.bool_] = (stamps >= start - slack) & (stamps <= end + slack)
        return inside

    def _find_limits(self, first_stamp: float, utc_offset_s: float) -> tuple[float, float]:
        start, end = -np.inf, np.inf
        if self._start is not None:
            start = self._stamp_of(self._start, "start", first_stamp, utc_offset_s)
        if self._end is not None:
            end = self._stamp_of(self._end, "end", first_stamp, utc_offset_s)
        return start, end

    def _stamp_of(self, text: str, key: str, first_stamp: float, utc_offset_s: float) -> float:
        """Put the moment that the setting `key` gives as `text` on the scale of the log's stamps."""
        shape = shape_of(text.strip())
        if shape is None:
            return first_stamp + self._duration(text, key)
        mismatch = self._mismatch(shape, first_stamp)
        if mismatch:
            raise self._refusal(text, key, mismatch)
        [moment], [east] = read_texts([text.strip()], self._axis.date_order or "ymd", shape.kind)
        if np.isnan(moment):
            raise self._refusal(text, key, f"is not a time on any calendar; {_LIKE_A_DATE}")
        if "polarity" in shape.words:
            return float(moment)
        if shape.kind == "time" and "yearday" in shape.spans:
            return self._in_its_year(moment, first_stamp) - float(np.nan_to_num(east - utc_offset_s))
        if shape.kind == "time":
            if self._axis.origin is TimeOrigin.DAY_ZERO:
                moment += first_stamp // DAY * DAY
            if moment < first_stamp - DAY / 2:
                moment += DAY  # it is after the log's first midnight
            return float(moment)
        if shape.kind == "date" and key == "end":
            moment += DAY - 1e-3  # the whole of that day
        return float(moment - np.nan_to_num(east - utc_offset_s))

    def _in_its_year(self, moment: float, first_stamp: float) -> float:
        """Put a day of the year in the year that brings it nearest to the log's first row."""
        if self._axis.origin is TimeOrigin.EPOCH:
            years = np.datetime64(round(first_stamp), "s").astype("datetime64[Y]") + np.arange(-1, 2)
            days_zero = years.astype("datetime64[s]").astype(float) - DAY
        else:
            days_zero = np.array([-365, 0, max(first_stamp // DAY, 365)]) * DAY
        moments = days_zero + moment
        return float(moments[np.abs(moments - first_stamp).argmin()])

    def _duration(self, text: str, key: str) -> float:
        try:
            seconds = parse_quantity(text, DURATION)
        except UnitError:
            raise self._refusal(text, key, f"is not a time; {self._like()}") from None
        if self._axis.newest_first:
            problem = "counts from the first sample, but the newest is first; give a time on the log's clock"
            raise self._refusal(text, key, problem)
        return seconds

    def _mismatch(self, shape: StampShape, first_stamp: float) -> str | None:
        """Say why a moment of this shape cannot be found on the log's clock, if it cannot."""
        origin = self._axis.origin
        if "polarity" in shape.words:
            if shape.lacks_seconds:
                return "may be hours or minutes; write it like T+00:01:30 or T+90"
            runs_back_past_zero = self._axis.newest_first and shape.words["polarity"] != b"+"
            passes_zero = first_stamp <= 0 or runs_back_past_zero
            is_undated = origin in (TimeOrigin.MIDNIGHT, TimeOrigin.DAY_ZERO)
            if origin is TimeOrigin.ARBITRARY or (is_undated and passes_zero):
                return None
            return f"counts from a launch, and the log's clock does not; {self._like()}"
        if shape.kind == "time" and "yearday" in shape.spans:
            if origin in (TimeOrigin.EPOCH, TimeOrigin.DAY_ZERO):
                return None
            return f"has a day of the year, and the log has none; {self._like()}"
        if shape.kind == "time":
            if origin in (TimeOrigin.MIDNIGHT, TimeOrigin.DAY_ZERO, TimeOrigin.UNKNOWN_DATE):
                return None
            if origin is TimeOrigin.ARBITRARY:
                return f"is a time of day, and the log has none; {self._like()}"
            return f"has no date; {self._like()}"
        if origin is TimeOrigin.UNKNOWN_DATE:
            return f"needs the order of the log's dates; give {setting('date_order')}"
        if origin is not TimeOrigin.EPOCH:
            return f"is a date, and the log has none; {self._like()}"
        if len(shape.orders) == 1 or (self._axis.date_order in shape.orders and len(shape.spans["c"]) == 4):
            return None
        return f"can be read in several orders; {_LIKE_A_DATE}"

    def _like(self) -> str:
        """Show how a moment is written for this log."""
        example = "14:00:00"
        if self._axis.origin is TimeOrigin.EPOCH:
            example = "2026-03-01 14:00"
        elif self._axis.origin is TimeOrigin.ARBITRARY:
            example = "T+12.5 for 12.5 s on the log's clock"
        elif self._axis.origin is TimeOrigin.DAY_ZERO:
            example = "075:14:00:00"
        return f"write it like {example}, or like 90 min for a time from the first row"

    def _refusal(self, text: str, key: str, problem: str) -> InputError:
        return refusal("bad-window", f"{quoted(text)}, for {setting(key)}, {problem}", self._where)
