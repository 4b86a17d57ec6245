"""Where a binary log's time comes from: a step that the file states, a channel of times, or the user."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime

import numpy as np

from lifecalc.findings import Finding, Location, quoted, refusal, warning
from lifecalc.readers.headers import split_unit
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.readers.logs.binary.choice import named_series
from lifecalc.readers.logs.binary.rows import Rows
from lifecalc.readers.logs.binary.series import Clock, Series, listed
from lifecalc.readers.logs.text import titles
from lifecalc.units import (
    ACCELERATION,
    DURATION,
    LARGEST,
    TEMPERATURE,
    YEAR,
    Dimension,
    UnitError,
    find_unit,
    parse_quantity,
)

_EPOCH_YEARS = (20 * YEAR, 130 * YEAR)  # seconds from 1970 that are taken for a date
_DAY_NUMBERS = ((32_000, 73_000), (726_000, 767_000))  # about the same years, in a spreadsheet and in MATLAB
_AGREEMENT = 0.05  # between the steps of two clocks
_GIVE_TIME_UNIT = f"give {setting('time_unit')} as s, ms, d or a tick such as '25 ns'"
_SINCE = re.compile(r"(\w+) since (.+?)(?: UTC)?")


def names_time(name: str) -> bool:
    """Say whether a channel's name is that of a time, and not of a sensor's history in time.

    >>> [names_time(name) for name in ("run/t", "Time (ms)", "accel_time_history", "T")]
    [True, True, False, False]
    """
    own = name.split("/")[-1]
    words = titles.words_of(split_unit(own)[0])
    if own in ("t", "ts", "tout") or re.fullmatch(r"t[_ ]\(?(s|ms|us|sec|min)\)?", own):
        return True
    return titles.names_time(words) and not re.search(r"history|series|data|signal|wave|record|trace", words)


def holds_times(series: Series) -> bool:
    """Say whether the file marks a series as times, or names it so while it runs one way as times do."""
    if series.kind == "date" or find_unit(series.unit, DURATION) or _SINCE.fullmatch(series.unit):
        return True
    if not names_time(series.name) or series.fault or series.quantity:
        return False
    if series.kind == "text":
        return True
    if any(titles.unit_in(series.unit or series.name, each) for each in (TEMPERATURE, ACCELERATION)):
        return False
    steps = np.diff(next(series.blocks(), np.empty(0)))
    fewer, more = sorted([np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)])
    return bool(more > 3 * fewer)


def choose_clock(
    chosen: Series, rows: Rows, spec: LogSpec, dimension: Dimension, where: Location
) -> tuple[Clock | None, list[Finding]]:
    """Choose the time of the samples of `chosen`, or None if the file has none. Raises `InputError`."""
    findings = []
    if spec.time_column is None:
        if chosen.clock_doubt and spec.sample_rate is None:
            raise refusal("which-time-unit", f"{chosen.clock_doubt}; give {setting('sample_rate')}", where)
        sources = time_channels(chosen, rows)
        clocks = [*(_of_channel(each, rows) for each in sources if each.kind != "text"), *chosen.clocks]
        findings = [_unread_times(each, where) for each in sources if each.kind == "text"]
    else:
        clocks = [_of_channel(_named_times(chosen, rows, spec.time_column, where), rows)]
    if spec.time_unit is not None:
        clocks, overridden = _in_time_unit(clocks, spec.time_unit, where)
        findings += overridden
    if spec.sample_rate is not None:
        clock, overridden = _stated_rate(spec.sample_rate, clocks, rows, where)
        return clock, findings + overridden
    if not clocks:
        return None, findings
    clock = _one_of(clocks, rows, where)
    if clock.dated:
        findings = [found for found in findings if found.code != "unread-times"]
    if clock.assumed:
        findings.append(_assumed_seconds(clock, rows, dimension, where))
    return clock, findings


def time_channels(chosen: Series, rows: Rows) -> list[Series]:
    """Give the series that could be the times of `chosen`: those stored with it, or else in a group above."""
    found = [each for each in rows.beside if holds_times(each)]
    nearest = [each for each in found if each.group == chosen.group]
    return nearest or [each for each in found if f"{chosen.group}/".startswith(f"{each.group}/".lstrip("/"))]


def usual_step(clock: Clock, rows: Rows) -> float:
    """Give the seconds between the first samples, which are negative if the newest sample is first."""
    if clock.source is None:
        return clock.scale
    steps = np.diff(rows.first(clock.source))
    steps = steps[np.isfinite(steps)]
    if not len(steps):
        return 0.0
    return float(np.median(steps) or steps.mean()) * clock.scale  # coarse stamps repeat


def _time_unit(series: Series) -> str:
    return series.unit or titles.unit_in(series.name.split("/")[-1], DURATION)


def _first_time(series: Series, rows: Rows) -> float:
    times = rows.first(series)
    return float(next(iter(times[np.isfinite(times)]), 0.0))


def _of_channel(series: Series, rows: Rows) -> Clock:
    told = f"channel {series}"
    if series.kind == "date":
        return Clock(told, 1.0, series, dated=True)
    stated = _time_unit(series)
    since = _SINCE.fullmatch(stated)
    if since:
        stated = since[1]
    unit = find_unit(stated, DURATION)
    if since and unit:
        with suppress(ValueError):
            origin = datetime.fromisoformat(since[2])
            offset = origin.replace(tzinfo=origin.tzinfo or UTC).timestamp()
            return Clock(f"{told}, in {series.unit}", unit.scale, series, offset, dated=True)
    first = _first_time(series, rows)
    for name in [stated] if unit else ["s", "ms", "us", "ns"]:
        scale = parse_quantity(f"1 {name}", DURATION)
        if not since and scale <= 1 and _EPOCH_YEARS[0] < first * scale < _EPOCH_YEARS[1]:
            return Clock(f"{told}, in {name} from 1970", scale, series, dated=True)
    if unit:
        return Clock(f"{told}, in {stated}", unit.scale, series)
    return Clock(f"{told}, in s", 1.0, series, assumed=True)


def _named_times(chosen: Series, rows: Rows, wanted: str | int, where: Location) -> Series:
    choices = [each for each in rows.beside if each.kind != "text"]
    if not choices:
        message = (
            f"no channel holds a time for each sample of channel {chosen}; leave out {setting('time_column')}"
        )
        raise refusal("no-such-column", message, where)
    return named_series(choices, wanted, "time_column", where)


def _unread_times(series: Series, where: Location) -> Finding:
    message = (
        f"channel {series} was not used, since its times are text that cannot be read, so a gap may go "
        "unseen; store them as timestamps, or export the file as CSV"
    )
    return warning("unread-times", message, where)


def _in_time_unit(clocks: Sequence[Clock], text: str, where: Location) -> tuple[list[Clock], list[Finding]]:
    """Give the clocks that the user's unit of time can be meant for, in that unit."""
    try:
        scale = parse_quantity(f"1 {text}" if find_unit(text, DURATION) else text, DURATION)
    except UnitError:
        scale = 0
    if not scale > 1 / LARGEST:
        message = f"{quoted(text)} is not a unit of time; {_GIVE_TIME_UNIT}"
        raise refusal("bad-unit", message, where)
    counted = [
        clock for clock in clocks if clock.source and clock.source.number and clock.source.kind == "number"
    ]
    converted, findings = [], []
    for clock in [clock for clock in clocks if clock.assumed] or counted:
        if clock.source is None:
            converted.append(Clock(f"the file's step of {clock.scale:g}, in {text}", clock.scale * scale))
        elif scale == clock.scale and not clock.assumed:
            converted.append(clock)
        else:
            converted.append(Clock(f"channel {clock.source}, in {text}", scale, clock.source))
            if not clock.assumed and _time_unit(clock.source):
                message = f"the file has {clock.told}, which was read in {quoted(text)} as asked"
                findings.append(warning("rate-overridden", message, where))
    if not converted:
        message = f"this file has no clock that lacks a unit; leave out {setting('time_unit')}"
        raise refusal("bad-option", message, where)
    return converted + [clock for clock in clocks if not clock.assumed and clock not in counted], findings


def _stated_rate(
    rate: float, clocks: Sequence[Clock], rows: Rows, where: Location
) -> tuple[Clock, list[Finding]]:
    if not 1 / LARGEST < rate < LARGEST:
        raise refusal("bad-quantity", f"{setting('sample_rate')} must be above 0 Hz", where)
    findings = []
    steps = [abs(usual_step(clock, rows)) for clock in clocks if not clock.assumed]
    if steps and all(step and abs(step * rate - 1) > _AGREEMENT for step in steps):
        message = f"the file shows {1 / steps[0]:.4g} Hz, and the log was read at {rate:g} Hz as asked"
        findings.append(warning("rate-overridden", message, where))
    return Clock(f"the stated {rate:g} Hz", 1 / rate), findings


def _one_of(clocks: Sequence[Clock], rows: Rows, where: Location) -> Clock:
    """Choose among clocks that agree. A channel of times comes first, since only it can show a gap."""
    best, *others = sorted(clocks, key=lambda clock: (clock.source is None, not clock.dated, clock.assumed))
    step = usual_step(best, rows)
    if any(abs(usual_step(other, rows) - step) > _AGREEMENT * abs(step) for other in others):
        mend = f"give {setting('sample_rate')}"
        channels = [clock.source for clock in clocks if clock.source and clock.source.number]
        if channels:
            mend = f"give {setting('time_column')} one of {listed(channels)}, or {mend}"
        message = f"the file's clocks disagree: {' and '.join(clock.told for clock in clocks[:8])}; {mend}"
        raise refusal("which-time-column", message, where)
    return best._replace(assumed=all(clock.assumed for clock in clocks))


def _assumed_seconds(clock: Clock, rows: Rows, dimension: Dimension, where: Location) -> Finding:
    """Warn of a clock that names no unit, or refuse one that is likely to count something else."""
    if clock.source:
        first = _first_time(clock.source, rows)
        may_be_days = (
            any(low < first < high for low, high in _DAY_NUMBERS) and abs(usual_step(clock, rows)) < 1
        )
        if may_be_days or clock.source.unit:
            message = f"the times in channel {listed([clock.source])} may not be seconds; {_GIVE_TIME_UNIT}"
            raise refusal("which-time-unit", message, where)
    elif clock.scale == 1:
        message = (
            "the file's step is 1, with no unit, as LabVIEW and others write where the rate was never set; "
            f"give the true rate with {setting('sample_rate')}"
        )
        if dimension is ACCELERATION:
            raise refusal("which-time-unit", message, where)
        return warning(
            "time-unit-assumed", f"{message}, unless it is the one sample a second that was taken", where
        )
    message = (
        f"the file names no unit of time, and was timed by {clock.told}; if that is wrong, {_GIVE_TIME_UNIT}"
    )
    return warning("time-unit-assumed", message, where)
