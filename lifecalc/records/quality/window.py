"""The part of a log from the user's `start` to their `end`."""

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import InputError, Location, quoted, refusal
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.channel import TimeAxis, TimeOrigin
from lifecalc.readers.logs.stamps import StampShape, read_texts, shape_of
from lifecalc.units import DAY, DURATION, UnitError, parse_quantity

_LIKE_A_DATE = "write it like 2026-03-01 14:00"


class TimeWindow:
    """Says which samples lie between two moments, each a date, a time of day or a time from the first."""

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
        mismatch = self._mismatch(shape)
        if mismatch:
            raise self._refusal(text, key, mismatch)
        [moment], [east] = read_texts([text.strip()], self._axis.date_order or "ymd", shape.kind)
        if np.isnan(moment):
            raise self._refusal(text, key, f"is no time on any calendar; {_LIKE_A_DATE}")
        if shape.kind == "time":
            if moment < first_stamp - DAY / 2:
                moment += DAY  # it is after the log's first midnight
            return float(moment)
        if shape.kind == "date" and key == "end":
            moment += DAY - 1e-3  # the whole of that day
        return float(moment - np.nan_to_num(east - utc_offset_s))

    def _duration(self, text: str, key: str) -> float:
        try:
            seconds = parse_quantity(text, DURATION)
        except UnitError:
            raise self._refusal(text, key, f"is no time; {_LIKE_A_DATE}, or 90 min") from None
        if self._axis.newest_first:
            problem = "counts from the first sample, but the newest is first; give a date"
            raise self._refusal(text, key, problem)
        return seconds

    def _mismatch(self, shape: StampShape) -> str | None:
        """Say why a moment of this shape cannot be found on the log's clock, if it cannot."""
        origin = self._axis.origin
        if shape.kind == "time":
            if origin in (TimeOrigin.MIDNIGHT, TimeOrigin.UNKNOWN_DATE):
                return None
            return f"has no date; {_LIKE_A_DATE}, or 90 min"
        if origin is TimeOrigin.UNKNOWN_DATE:
            return f"needs the order of the log's dates; give {setting('date_order')}"
        if origin is not TimeOrigin.EPOCH:
            return "is a date, and the log has none; write it like 90 min"
        settled_by_log = self._axis.date_order in shape.orders and len(shape.spans["c"]) == 4
        if len(shape.orders) > 1 and not settled_by_log:
            return f"can be read in several orders; {_LIKE_A_DATE}"
        return None

    def _refusal(self, text: str, key: str, problem: str) -> InputError:
        return refusal("bad-window", f"{quoted(text)}, for {setting(key)}, {problem}", self._where)
