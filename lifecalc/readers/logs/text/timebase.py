"""Which of a log's clocks times its readings, and in what unit."""

import re

import numpy as np

from lifecalc.findings import Finding, Location, quoted, refusal, warning
from lifecalc.readers.log_spec import LogSpec, how_to_give_unit, setting
from lifecalc.readers.logs.text import titles
from lifecalc.readers.logs.text.choice import listed, named_column
from lifecalc.readers.logs.text.clocks import (
    Timebase,
    in_minutes_and_seconds,
    may_be_days,
    of_numbers,
    possible_timebases,
)
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.readers.logs.text.stated_step import step_in_preamble
from lifecalc.units import DURATION, LARGEST

__all__ = ["Timebase", "choose_timebase", "possible_timebases", "refuse_ticks_alone"]

_AGREEMENT = 0.05  # of a step, between two clocks that tell the same
_DATENUMS = (726_834, 767_011)  # MATLAB's numbers for the first days of 1990 and 2100
_FEWEST_STEPS = 10  # over which a coarse clock is compared with a fine one


def choose_timebase(
    layout: LogLayout, spec: LogSpec, column: LogColumn, possible: list[Timebase]
) -> tuple[Timebase | None, list[Finding]]:
    """Choose the time of the readings in `column`, or None if the log has none. Raises `InputError`."""
    possible = [base for base in possible if column not in base.columns]
    if spec.time_column is not None:
        possible = [_named_timebase(layout, spec.time_column, column, possible)]
    if spec.sample_rate is not None:
        if spec.time_unit is not None:
            message = f"give {setting('sample_rate')} or {setting('time_unit')}, and not both"
            raise refusal("which-time-unit", message, Location(layout.file))
        return _stated_rate(layout, spec.sample_rate, possible)
    if spec.time_unit is not None:
        possible = _in_time_unit(layout, spec.time_unit, possible)
    ticks = [base for base in possible if _is_bare_ticks(base) and spec.time_column is None]
    possible = [base for base in possible if base not in ticks]
    if not possible:
        step = step_in_preamble(layout)
        unused = [found._replace(code="unread-times") for base in ticks for found in base.findings]
        return step, _unread_times(layout) + ([] if step else unused)
    base = possible[0] if len(possible) == 1 else _one_of(layout, possible)
    findings = list(base.findings)
    if base.assumed and not findings:
        findings.append(_unit_assumed(layout, base))
    return base, findings + ([] if base.dated else _unread_times(layout))


def refuse_ticks_alone(possible: list[Timebase]) -> None:
    """Ask for the length of a tick, in a record that needs times and has no other clock."""
    for base in filter(_is_bare_ticks, possible):
        raise refusal("which-time-unit", base.findings[0].message, base.findings[0].where)


def _is_bare_ticks(base: Timebase) -> bool:
    return base.kind == "number" and base.assumed and base.is_of_a_range()


def _in_time_unit(layout: LogLayout, wanted: str, possible: list[Timebase]) -> list[Timebase]:
    """Give `wanted` to the clocks whose unit is unsaid or in doubt, or else to those that are numbers."""
    unsettled = [base for base in possible if base.assumed or base.findings]
    unsettled = unsettled or [base for base in possible if base.kind == "number"]
    if not unsettled:
        problem = "no column of times was found"
        if possible:
            problem = f"the times in {possible[0].told} need no unit"
        message = (
            f"{problem}; leave out {setting('time_unit')}, or name its column with {setting('time_column')}"
        )
        raise refusal("which-time-column", message, layout.where())
    settled = [base for base in possible if base not in unsettled]
    return [_with_unit(layout, base, wanted) for base in unsettled] + settled


def _with_unit(layout: LogLayout, base: Timebase, wanted: str) -> Timebase:
    if base.kind == "number":
        return of_numbers(layout, base.columns[0], wanted)
    if re.fullmatch("hh?:mm?", wanted.lower()):
        return base._replace(assumed=False)
    if re.fullmatch("mm?:ss?", wanted.lower()):
        return in_minutes_and_seconds(base)
    message = f"{base.told} holds times like 12:30; give {setting('time_unit')} as hh:mm or mm:ss"
    raise refusal("bad-unit", message, layout.where(base.columns[0]))


def _unit_assumed(layout: LogLayout, base: Timebase) -> Finding:
    """Warn of a clock with no unit, and refuse one that could as well be dates."""
    column = base.columns[0]
    where = layout.where(column)
    unsaid = f"column {column} names no unit of time, nor does any line above it give it one"
    if base.kind != "number":
        message = (
            f"{unsaid}, so it was read as hours and minutes; give {setting('time_unit')} as hh:mm or mm:ss"
        )
        return warning("time-unit-assumed", message, where)
    step = abs(base.step())
    if may_be_days(column) and step < 1:
        message = (
            f"column {column} may be seconds, or a spreadsheet's dates, which count days; "
            f"give {setting('time_unit')} as s or d"
        )
        raise refusal("which-time-unit", message, where)
    if step < 1 and _DATENUMS[0] < next(iter(column.numbers()), 0) < _DATENUMS[1]:
        message = (
            f"column {column} may be seconds, or MATLAB's dates, which count days; "
            f"give {setting('time_unit')} as s or d"
        )
        return warning("misread-file", message, where)
    stated = step_in_preamble(layout)
    if stated and step and abs(stated.scale - step) > _AGREEMENT * step:
        message = (
            f"column {column} names no unit of time, and in seconds it would contradict {stated.told}; give "
            f"{setting('time_unit')} as '{stated.scale / step:.6g} s' if that line is right, "
            "or else as the column's true unit"
        )
        return warning("misread-file", message, where)
    message = f"{unsaid}, so it was read as seconds; {how_to_give_unit(DURATION)}"
    return warning("time-unit-assumed", message, where)


def _unread_times(layout: LogLayout) -> list[Finding]:
    return [
        warning(
            "unread-times",
            f"column {column} was not used, since {quoted(column.cells[0])} is not a time that can be read, "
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
    return of_numbers(layout, column)


def _one_of(layout: LogLayout, possible: list[Timebase]) -> Timebase:
    """Choose among several clocks, if those that tell every row's time apart all tell the same."""
    steps = [(base, base.step()) for base in possible]
    steps = [(base, step) for base, step in steps if step != 0]
    if not steps:
        return possible[0]
    if any(base.kind != "number" for base, _ in steps):
        steps = [(base, step) for base, step in steps if not base.assumed] or steps
    clocks = [base for base, _ in steps]
    best = next((base for base in clocks if base.dated), clocks[0])
    if all(_agree(best, other) for other in clocks):
        return best
    message = (
        f"the log has several clocks, which disagree; give {setting('time_column')} "
        f"one of {listed([base.columns[0] for base in clocks])}"
    )
    ordinary = [base for base in possible if not base.is_of_a_range()]
    if not 0 < len(ordinary) < len(possible):
        raise refusal("which-time-column", message, layout.where())
    # A stored pedigree that links such a log must still open.
    base = _one_of(layout, ordinary)
    return base._replace(findings=(*base.findings, warning("misread-file", message, layout.where())))


def _agree(base: Timebase, other: Timebase) -> bool:
    """Say whether two clocks keep the same pace. A counter beside a date may be coarse, or count down."""
    step, other_step = base.step(), other.step()
    if abs(other_step - step) <= _AGREEMENT * abs(step):
        return True
    if not base.dated:
        return False
    own, others = base.steps() * np.sign(step), other.steps() * np.sign(other_step)
    own, others = own[own >= 0], others[others >= 0]  # a counter may start again
    count = min(len(own), len(others))
    if count < _FEWEST_STEPS:
        return False
    rounding = max(own[own > 0].min(), others[others > 0].min()) / count
    return bool(abs(own.mean() - others.mean()) <= _AGREEMENT * own.mean() + rounding)


def _stated_rate(layout: LogLayout, rate: float, possible: list[Timebase]) -> tuple[Timebase, list[Finding]]:
    if not 1 / LARGEST < rate < LARGEST:
        raise refusal("bad-quantity", f"{setting('sample_rate')} must be above 0 Hz", Location(layout.file))
    findings = []
    steps = [(base, abs(base.step())) for base in possible if not base.assumed]
    if steps and all(step and abs(step * rate - 1) > _AGREEMENT for _, step in steps):
        base, step = steps[0]
        message = (
            f"column {base.columns[0]} shows {1 / step:.4g} Hz, and the log was read at {rate:g} Hz as asked"
        )
        findings.append(warning("rate-overridden", message, layout.where(base.columns[0])))
    return Timebase("step", (), f"the stated {rate:g} Hz", 1 / rate), findings
