"""A log's stamps on one running scale, and the part of it from `start` to `end`."""

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import InputError, Location, quoted, refusal
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.choice import setting
from lifecalc.readers.logs.fields import Rows
from lifecalc.readers.logs.stamps import read_texts, shape_of
from lifecalc.readers.logs.timebase import Timebase
from lifecalc.units import DAY, DURATION, UnitError, parse_quantity


class Window:
    def __init__(self, spec: LogSpec, base: Timebase, order: str | None, file: str) -> None:
        self.newest_first = base.kind != "step" and base.step() < 0
        self._spec, self._base, self._order, self._file = spec, base, order, file
        self._rows = 0
        self._east = np.nan  # of the first row, on whose clock all times are told
        self._last: tuple[float, float] | None = None  # a time of day, and the days that have passed, in s
        self._limits: tuple[float, float] | None = None

    def stamps(self, rows: Rows) -> Floats:
        """The time of each row, in seconds."""
        counted, self._rows = self._rows, self._rows + len(rows.lines)
        if rows.seconds is None:
            return np.arange(counted, self._rows, dtype=float) * self._base.scale
        stamps = rows.seconds
        if rows.east is not None:
            self._east = self._east if counted else rows.east[0]
            if not np.isnan(self._east):
                stamps = stamps - np.nan_to_num(rows.east - self._east)
        if self._base.kind == "stamp" and self._order is None:  # a single date, which is not known
            return np.mod(stamps, DAY)
        if self._base.kind == "time":  # a time of day starts again at midnight
            last, passed = self._last or (stamps[0], 0.0)
            forward = -1 if self.newest_first else 1
            steps = np.diff(stamps, prepend=last) * forward
            days = passed + forward * DAY * np.cumsum((steps < -DAY / 2) & (steps > -DAY))
            self._last = (stamps[-1], days[-1])
            stamps = stamps + days
        return stamps

    def inside(self, stamps: Floats) -> NDArray[np.bool_]:
        if self._limits is None:
            start, end = self._spec.start, self._spec.end
            self._limits = (
                -np.inf if start is None else self._moment(start, "start", stamps[0]),
                np.inf if end is None else self._moment(end, "end", stamps[0]),
            )
        slack = 1e-9 + 1e-15 * abs(stamps[0])
        inside: NDArray[np.bool_] = (stamps >= self._limits[0] - slack) & (stamps <= self._limits[1] + slack)
        return inside

    def _moment(self, text: str, key: str, first: float) -> float:
        shape = shape_of(text.strip())
        if shape is None:
            try:
                seconds = parse_quantity(text, DURATION)
            except UnitError:
                raise self._fault(
                    text, key, "is no time; write it like 2026-03-01 14:00, or 90 min"
                ) from None
            if self.newest_first:
                raise self._fault(
                    text, key, "counts from the first sample, but the newest is first; give a date"
                )
            return first + seconds
        one_day = self._base.kind == "stamp" and self._order is None
        if shape.kind == "time" and self._base.kind != "time" and not one_day:
            raise self._fault(text, key, "has no date; write it like 2026-03-01 14:00, or 90 min")
        if shape.kind != "time" and not self._base.dated:
            raise self._fault(text, key, "is a date, and the log has none; write it like 90 min")
        if shape.kind != "time" and one_day:
            raise self._fault(text, key, f"needs the order of the log's dates; give {setting('date_order')}")
        if len(shape.orders) > 1 and (self._order not in shape.orders or len(shape.spans["c"]) < 4):
            raise self._fault(text, key, "can be read in several orders; write it like 2026-03-01 14:00")
        [moment], [east] = read_texts([text.strip()], self._order or "ymd", shape.kind)
        if np.isnan(moment):
            raise self._fault(text, key, "is no time on any calendar; write it like 2026-03-01 14:00")
        if shape.kind == "time":
            return float(moment + (DAY if moment < first - DAY / 2 else 0))
        if shape.kind == "date" and key == "end":
            moment += DAY - 1e-3  # the whole of that day
        own = 0.0 if self._base.kind == "number" else self._east
        return float(moment - np.nan_to_num(east - own))

    def _fault(self, text: str, key: str, problem: str) -> InputError:
        return refusal("bad-window", f"{quoted(text)}, for {setting(key)}, {problem}", Location(self._file))
