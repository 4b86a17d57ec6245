"""Where a log's time comes from: dates, times of day, a column of numbers, or a stated step."""

import re
from typing import Literal, NamedTuple

import numpy as np

from lifecalc.findings import Finding, Location, quoted, refusal, warning
from lifecalc.physics.spectra import Floats
from lifecalc.readers.cells import split_number
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.readers.logs.stamps import DATE_ORDERS, StampShape, read_texts, shape_of
from lifecalc.readers.logs.text import titles
from lifecalc.readers.logs.text.choice import listed, named_column, stated_unit
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.units import DAY, DURATION, FREQUENCY, LARGEST, YEAR, UnitError, find_unit

_EPOCH_YEARS = (20 * YEAR, 130 * YEAR)  # seconds from 1970 that are taken for a date
_SPREADSHEET_EPOCH = -25569 * DAY  # a spreadsheet counts days from 30 December 1899
_STEP = re.compile(
    r"[#%\s]*(?:(delta[ _]?[xt]|dt|time[ _]step|(?:sampl(?:e|ing)[ _])?interval|sampl(?:e|ing)[ _]period)"
    r"|fs|sampl(?:e|ing)[ _]?(?:rate|frequency))\s*(?:[(\[](\w+)[)\]])?[\s:=]+([0-9.].*)",
    re.IGNORECASE,
)


class Timebase(NamedTuple):
    """How a log's rows are timed: what its `columns` hold, or else its count, × `scale` + `offset`."""

    kind: Literal["stamp", "time", "number", "step"]
    columns: tuple[LogColumn, ...]
    told: str  # for people: "column 2 'Time', in min"
    scale: float = 1.0
    offset: float = 0.0
    dated: bool = False  # whether the seconds are from 1970
    assumed: bool = False  # whether the unit is one that the file does not state

    def cells(self) -> list[str]:
        """Give the text of the time in each of the first few hundred rows."""
        return [" ".join(row).strip() for row in zip(*(c.cells for c in self.columns), strict=True)]

    def shape(self) -> StampShape | None:
        """Give the shape of the first stamp, if there is one."""
        return next(filter(None, map(shape_of, self.cells())), None)

    def steps(self) -> Floats:
        """Give the seconds between the first few hundred rows, near enough to tell clocks apart."""
        if self.kind == "number":
            return np.diff(np.clip(self.columns[0].numbers(), -1e30, 1e30)) * self.scale
        readings = [read_texts(self.cells(), order, self.kind) for order in DATE_ORDERS]
        local, east = min(readings, key=lambda read: np.isnan(read.seconds).sum())
        seconds = local - np.nan_to_num(east)
        return np.diff(seconds[~np.isnan(seconds)]) * self.scale

    def step(self) -> float:
        """Give the usual step in seconds, which is negative if the newest row is first."""
        steps = self.steps()
        return float(np.median(steps)) if len(steps) else 0.0


def possible_timebases(layout: LogLayout) -> list[Timebase]:
    """Find every column, or group of columns, that could be the log's time."""
    found = [_of_stamps(layout, c) for c in layout.columns if c.kind in ("stamp", "date", "time")]
    joined = [c for base in found for c in base.columns[1:]]
    found = [base for base in found if base.columns[0] not in joined]
    numeric = [c for c in layout.columns if c.kind == "number"]
    for column in numeric:
        is_titled_as_time = titles.names_time(column.title) or stated_unit(layout, column, DURATION)
        leads = column is numeric[0] and len(numeric) > 1 and not found
        is_plain_axis = leads and (column.title.lower() in ("t", "# t", "x") or layout.header_line is None)
        if (is_titled_as_time or is_plain_axis) and _runs_like_time(column):
            found.append(_of_numbers(layout, column))
    return found


def choose_timebase(
    layout: LogLayout, spec: LogSpec, column: LogColumn, possible: list[Timebase]
) -> tuple[Timebase | None, list[Finding]]:
    """Choose the time of the readings in `column`, or None if the log has none. Raises `InputError`."""
    possible = [base for base in possible if column not in base.columns]
    if spec.time_column is not None:
        possible = [_named_timebase(layout, spec.time_column, column, possible)]
    if spec.sample_rate is not None:
        return _stated_rate(layout, spec.sample_rate, possible)
    if not possible:
        return _step_in_preamble(layout), _unread_times(layout)
    base = possible[0] if len(possible) == 1 else _one_of(layout, possible)
    unread = [] if base.dated else _unread_times(layout)
    if not base.assumed:
        return base, unread
    if base.kind == "number" and _may_be_days(base.columns[0]) and abs(base.step()) < 1:
        message = (
            f"column {base.columns[0]} may be seconds, or a spreadsheet's dates; "
            f"title it 'Time (s)' or 'Date' to say which, or give {setting('sample_rate')}"
        )
        raise refusal("which-time-unit", message, layout.where(base.columns[0]))
    unit = "seconds" if base.kind == "number" else "hours and minutes"
    message = (
        f"column {base.columns[0]} names no unit of time, and was read as {unit}; if that is wrong, "
        f"title it like 'Time (min)' or 'Time (mm:ss)', or give {setting('sample_rate')}"
    )
    return base, [warning("time-unit-assumed", message, layout.where(base.columns[0])), *unread]


def _unread_times(layout: LogLayout) -> list[Finding]:
    return [
        warning(
            "unread-times",
            f"column {column} was not used, since {quoted(column.cells[0])} is no time that can be read, "
            "so a gap may go unseen; write times like 2026-03-01 14:00:00",
            layout.where(column),
        )
        for column in layout.columns
        if column.kind == "text"
        and titles.names_time(column.title)
        and re.search(r"\d.*\d.*\d", column.cells[0][:80])
    ]


def _named_timebase(
    layout: LogLayout, wanted: str | int, readings: LogColumn, possible: list[Timebase]
) -> Timebase:
    column = named_column(layout, wanted, "time_column")
    for base in possible:
        if column in base.columns:
            return base
    if column.kind != "number" or column is readings:
        choices = listed([base.columns[0] for base in possible] or layout.columns)
        message = (
            f"column {column} holds no times that can be read; give {setting('time_column')} one of {choices}"
        )
        raise refusal("no-such-column", message, layout.where(column))
    return _of_numbers(layout, column)


def _one_of(layout: LogLayout, possible: list[Timebase]) -> Timebase:
    """Choose among several clocks, if those that tell every row's time apart all tell the same."""
    steps = [(base, base.step()) for base in possible]
    steps = [(base, step) for base, step in steps if step != 0]
    if not steps:
        return possible[0]
    if any(base.kind != "number" for base, _ in steps):
        steps = [(base, step) for base, step in steps if not base.assumed] or steps
    dated = [(base, step) for base, step in steps if base.dated]
    base, step = (dated or steps)[0]
    if any(abs(other - step) > 0.05 * abs(step) for _, other in steps):
        message = (
            f"the log has several clocks, which disagree; give {setting('time_column')} "
            f"one of {listed([base.columns[0] for base, _ in steps])}"
        )
        raise refusal("which-time-column", message, layout.where())
    return base


def _stated_rate(layout: LogLayout, rate: float, possible: list[Timebase]) -> tuple[Timebase, list[Finding]]:
    if not 1 / LARGEST < rate < LARGEST:
        raise refusal("bad-quantity", f"{setting('sample_rate')} must be above 0 Hz", Location(layout.file))
    findings = []
    steps = [(base, abs(base.step())) for base in possible if not base.assumed]
    if steps and all(step and abs(step * rate - 1) > 0.05 for _, step in steps):
        base, step = steps[0]
        message = (
            f"column {base.columns[0]} shows {1 / step:.4g} Hz, and the log was read at {rate:g} Hz as asked"
        )
        findings.append(warning("rate-overridden", message, layout.where(base.columns[0])))
    return Timebase("step", (), f"the stated {rate:g} Hz", 1 / rate), findings


def _of_stamps(layout: LogLayout, column: LogColumn) -> Timebase:
    """Take `column` together with the time of day, and the AM or PM, that belong to it."""
    columns = [column]
    if column.kind == "date":
        after, before = layout.right_of(column), layout.left_of(column)
        times_of_day = [other for other in after[:1] + before[:1] + after[1:] if other.kind == "time"]
        columns += times_of_day[:1]
    following = layout.right_of(columns[-1])
    if following and _holds_am_or_pm(following[0]):
        columns.append(following[0])
    noun = "columns" if len(columns) > 1 else "column"
    told = f"{noun} {listed(columns)}"
    if column.kind != "time":
        return Timebase("stamp", tuple(columns), told, dated=True)
    base = Timebase("time", tuple(columns), told)
    shape = base.shape()
    title = " ".join([column.title, *column.notes]).lower()
    if shape is None or "second" in shape.spans or "noon" in shape.words or "h:m" in title:
        return base
    if re.search(r"m(in)?:s", title):
        return base._replace(scale=1 / 60, told=f"{told}, in minutes and seconds")
    return base._replace(assumed=True)


def _holds_am_or_pm(column: LogColumn) -> bool:
    return column.kind == "text" and {cell.upper() for cell in column.cells} <= {"AM", "PM", ""}


def _of_numbers(layout: LogLayout, column: LogColumn) -> Timebase:
    stated = stated_unit(layout, column, DURATION)
    unit = find_unit(stated, DURATION)
    base = Timebase("number", (column,), f"column {column}")
    first = next(iter(column.numbers()), 0.0)
    epoch_units = [stated] if unit else ["s", "ms", "us", "ns"]
    for name in epoch_units:
        scale = (find_unit(name, DURATION) or DURATION.units["s"]).scale
        if scale <= 1 and _EPOCH_YEARS[0] < first * scale < _EPOCH_YEARS[1]:
            return base._replace(told=f"{base.told}, in {name} from 1970", scale=scale, dated=True)
    if unit:
        return base._replace(told=f"{base.told}, in {stated}", scale=unit.scale)
    if _may_be_days(column) and "date" in column.title.lower():
        told = f"{base.told}, as a spreadsheet's dates"
        return base._replace(told=told, scale=DAY, offset=_SPREADSHEET_EPOCH, dated=True)
    # LabVIEW's X_Value is always in seconds.
    return base._replace(told=f"{base.told}, in s", assumed=column.title != "X_Value")


def _may_be_days(column: LogColumn) -> bool:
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


def _step_in_preamble(layout: LogLayout) -> Timebase | None:
    """Find a step or a rate above the data, such as LabVIEW's Delta_X."""
    for row in reversed(layout.preamble):
        distinct_cells = dict.fromkeys(str(cell) for cell in row.cells if cell)  # each channel may repeat it
        text = " ".join(distinct_cells)
        step = _stated_step(text[:200])
        if step is not None and 1 / LARGEST < step < LARGEST:
            return Timebase("step", (), f"{quoted(text)} on line {row.line}", step)
    return None


def _stated_step(text: str) -> float | None:
    """Give the seconds between samples, if `text` states a step or a rate with its unit."""
    match = _STEP.fullmatch(text)
    if match is None:
        return None
    label, unit_in_brackets, figures = match.groups("")
    try:
        value, unit_after = split_number(figures, "." if "." in figures else ",")
    except UnitError:
        return None
    if value <= 0:
        return None
    unit = unit_in_brackets or unit_after
    if not unit and label.lower() in ("delta_x", "dt"):
        unit = "s"
    time_unit = find_unit(unit, DURATION)
    if time_unit:
        return value * time_unit.scale
    rate_unit = find_unit(unit, FREQUENCY)
    if rate_unit:
        return 1 / (value * rate_unit.scale)
    return None
