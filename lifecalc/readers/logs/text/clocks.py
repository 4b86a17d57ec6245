"""The clocks that a log has: dates, times of day, a launch range's times, or columns of numbers."""

import re
from typing import Literal, NamedTuple

import numpy as np

from lifecalc.findings import Finding, warning
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import how_to_give_unit
from lifecalc.readers.logs.scaling import parse_scaled_unit
from lifecalc.readers.logs.stamps import DATE_ORDERS, StampShape, read_texts, shape_of
from lifecalc.readers.logs.text import titles
from lifecalc.readers.logs.text.choice import listed
from lifecalc.readers.logs.text.column_unit import stated_unit
from lifecalc.readers.logs.text.file_unit import file_unit
from lifecalc.readers.logs.text.layout import TIME_KINDS, LogColumn, LogLayout
from lifecalc.readers.logs.text.time_parts import find_parts, seconds_from_parts
from lifecalc.readers.logs.text.unit_choice import how_to_settle, overridden, place_of
from lifecalc.units import DAY, DURATION, YEAR

_EPOCH_YEARS = (20 * YEAR, 130 * YEAR)  # seconds from 1970 that are taken for a date
_SPREADSHEET_EPOCH = -25569 * DAY  # a spreadsheet counts days from 30 December 1899
_IN_YEAR_DAYS = ", in days of the year"


class Timebase(NamedTuple):
    """How a log's rows are timed: what its `columns` hold, or else its count, × `scale` + `offset`."""

    kind: Literal["stamp", "time", "number", "parts", "step"]
    columns: tuple[LogColumn, ...]
    told: str  # for people: "column 2 'Time', in min"
    scale: float = 1.0
    offset: float = 0.0
    dated: bool = False  # whether the seconds are from 1970
    assumed: bool = False  # whether the unit is one that the file does not state
    restarts: Literal["daily", "yearly", "never"] | None = None  # of a clock with times and no dates
    parts: tuple[str, ...] = ()  # what each column gives, where each is a part of the time
    findings: tuple[Finding, ...] = ()  # about its unit, to be told if this clock is used

    def cells(self) -> list[str]:
        """Give the text of the time in each of the first few hundred rows."""
        return [" ".join(row).strip() for row in zip(*(c.cells for c in self.columns), strict=True)]

    def shape(self) -> StampShape | None:
        """Give the shape of the first stamp, if there is one."""
        return next(filter(None, map(shape_of, self.cells())), None)

    def seconds(self) -> Floats:
        """Give the time of each of the first few hundred rows, or NaN, near enough to tell clocks apart."""
        if self.kind == "number":
            numbers: Floats = np.clip(self.columns[0].numbers_by_row(), -1e30, 1e30)
            return numbers * self.scale
        if self.kind == "parts":
            return seconds_from_parts(dict(zip(self.parts, map(_part_by_row, self.columns), strict=True)))
        readings = [read_texts(self.cells(), order, self.kind) for order in DATE_ORDERS]
        local, east = min(readings, key=lambda read: np.isnan(read.seconds).sum())
        return (local - np.nan_to_num(east)) * self.scale

    def steps(self) -> Floats:
        """Give the seconds between those of the first few hundred rows that have a time."""
        seconds = self.seconds()
        return np.diff(seconds[~np.isnan(seconds)])

    def step(self) -> float:
        """Give the usual step in seconds, which is negative if the newest row is first."""
        steps = self.steps()
        return float(np.median(steps)) if len(steps) else 0.0

    def is_of_a_range(self) -> bool:
        """Say whether it is one of the clocks of a launch range or a recorder, and no ordinary time."""
        if self.kind == "number":
            return titles.names_ticks(self.columns[0].title)
        shape = self.shape()
        return self.kind == "parts" or (shape is not None and shape.is_of_a_range)


def _part_by_row(column: LogColumn) -> Floats:
    if column.kind == "time":
        return read_texts(column.cells, "ymd", "time").seconds
    return np.array(column.numbers_by_row())


def possible_timebases(layout: LogLayout) -> list[Timebase]:
    """Find every column, or group of columns, that could be the log's time."""
    found = [_of_stamps(layout, c) for c in layout.columns if c.kind in ("stamp", "date", "time")]
    joined = [c for base in found for c in base.columns[1:]]
    found = [base for base in found if base.columns[0] not in joined]
    daily = [base.columns for base in found if base.restarts == "daily" and base.scale == 1]
    parts = find_parts(layout, daily[0][0] if daily and len(daily[0]) == 1 else None)
    if parts:
        found = [base for base in found if base.columns[0] not in parts.values()] + [_of_parts(parts)]
    numeric = [c for c in layout.columns if c.kind == "number" and c not in parts.values()]
    return found + _numbered_clocks(layout, numeric, has_stamps=bool(found))


def ordinary_time_columns(layout: LogLayout) -> list[LogColumn]:
    """Give the columns of numbers that could be the time, if no range's or recorder's clock were known."""
    stamps = [_of_stamps(layout, c) for c in layout.columns if c.kind in TIME_KINDS]
    numeric = [column for column in layout.columns if column.kind == "number"]
    clocks = _numbered_clocks(layout, numeric, has_stamps=not all(base.is_of_a_range() for base in stamps))
    return [base.columns[0] for base in clocks if not base.is_of_a_range()]


def _numbered_clocks(layout: LogLayout, numeric: list[LogColumn], *, has_stamps: bool) -> list[Timebase]:
    found = []
    for column in numeric:
        title = column.title
        is_titled = (
            titles.names_time(title) or titles.names_ticks(title) or stated_unit(layout, column, DURATION)
        )
        leads = column is numeric[0] and len(numeric) > 1 and not has_stamps
        is_plain_axis = leads and (title.lower() in ("t", "# t", "x") or layout.header_line is None)
        if (is_titled or is_plain_axis) and _runs_like_time(column):
            found.append(of_numbers(layout, column))
    return found


def _told(columns: list[LogColumn]) -> str:
    noun = "columns" if len(columns) > 1 else "column"
    return f"{noun} {listed(columns)}"


def _of_parts(parts: dict[str, LogColumn]) -> Timebase:
    columns = list(parts.values())
    base = Timebase("parts", tuple(columns), _told(columns), parts=tuple(parts))
    if "year" in parts:
        return base._replace(dated=True)
    if "day" in parts:
        return base._replace(told=base.told + _IN_YEAR_DAYS, restarts="yearly")
    return base._replace(restarts="daily")


def _of_stamps(layout: LogLayout, column: LogColumn) -> Timebase:
    """Take `column` together with the time of day, and the AM or PM, that belong to it."""
    columns = [column]
    if column.kind == "date":
        after, before = layout.right_of(column), layout.left_of(column)
        columns += list(filter(_holds_times_of_day, after[:1] + before[:1] + after[1:]))[:1]
    following = layout.right_of(columns[-1])
    if following and _holds_am_or_pm(following[0]):
        columns.append(following[0])
    told = _told(columns)
    if column.kind != "time":
        return Timebase("stamp", tuple(columns), told, dated=True)
    base = Timebase("time", tuple(columns), told, restarts="daily")
    shape = base.shape()
    if shape is None:
        return base
    if "yearday" in shape.spans:
        return base._replace(told=told + _IN_YEAR_DAYS, restarts="yearly")
    if "polarity" in shape.words:
        base = base._replace(restarts=None if "launch" in shape.words else "never")
    title = " ".join([column.title, *column.notes]).lower()
    if not shape.lacks_seconds or "h:m" in title:
        return base
    if re.search(r"m(in)?:s", title):
        return in_minutes_and_seconds(base)
    return base._replace(assumed=True)


def in_minutes_and_seconds(base: Timebase) -> Timebase:
    """Read a clock such as 12:30 as minutes and seconds."""
    return base._replace(scale=1 / 60, told=f"{base.told}, in minutes and seconds", assumed=False)


def _holds_times_of_day(column: LogColumn) -> bool:
    return column.kind == "time" and not Timebase("time", (column,), "").is_of_a_range()


def _holds_am_or_pm(column: LogColumn) -> bool:
    return column.kind == "text" and {cell.upper() for cell in column.cells} <= {"AM", "PM", ""}


def of_numbers(layout: LogLayout, column: LogColumn, wanted: str | None = None) -> Timebase:
    """Take a column of numbers as a clock, in the user's `wanted` unit or else in the file's."""
    stated = file_unit(layout, column, DURATION)
    where = place_of(stated, layout, column)
    base = Timebase("number", (column,), f"column {column}")
    in_ticks = titles.counts_ticks(column.title, column.notes)
    if wanted is not None:
        base = base._replace(findings=tuple(overridden(stated, wanted, DURATION, where)))
    elif stated.doubt:
        message = f"{stated.doubt}; {how_to_settle(stated, DURATION)}"
        base = base._replace(findings=(warning("misread-file", message, where),))
    elif in_ticks and not stated.name:
        message = f"column {column} counts ticks, and the file does not say how long one is"
        message += f"; {how_to_give_unit(DURATION)}"
        base = base._replace(findings=(warning("misread-file", message, where),))
    name = stated.name if wanted is None else wanted
    first = next(iter(column.numbers()), 0.0)
    for epoch_unit in [name] if name else ["s", "ms", "us", "ns"]:
        scale = parse_scaled_unit(epoch_unit, DURATION, where).scale
        if scale <= 1 and _EPOCH_YEARS[0] < first * scale < _EPOCH_YEARS[1] and (name or not in_ticks):
            return base._replace(told=f"{base.told}, in {epoch_unit} from 1970", scale=scale, dated=True)
    if name:
        steps = "steps of " if name.strip()[0].isdigit() else ""
        scale = parse_scaled_unit(name, DURATION, where).scale
        return base._replace(told=f"{base.told}, in {steps}{name}", scale=scale)
    if may_be_days(column) and "date" in column.title.lower():
        told = f"{base.told}, as a spreadsheet's dates"
        return base._replace(told=told, scale=DAY, offset=_SPREADSHEET_EPOCH, dated=True)
    # LabVIEW's X_Value is always in seconds.
    return base._replace(told=f"{base.told}, in s", assumed=column.title != "X_Value")


def may_be_days(column: LogColumn) -> bool:
    """Say whether the column's first number could be a spreadsheet's count of days."""
    numbers = column.numbers()
    if not numbers:
        return False
    return _EPOCH_YEARS[0] < numbers[0] * DAY + _SPREADSHEET_EPOCH < _EPOCH_YEARS[1]


def _runs_like_time(column: LogColumn) -> bool:
    """Whether it moves one way, but for a reset or two, and is not marked as a temperature."""
    steps = np.diff(np.clip(column.numbers(), -1e30, 1e30))
    forward, back = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    steady = forward > 2 * back or (back > 20 * forward and titles.names_time(column.title))
    return bool(steady or not len(steps)) and not titles.names_temperature(column.title)
