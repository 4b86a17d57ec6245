"""The unit, the scale and the rate that a file states in named values beside its samples."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from lifecalc.readers.headers import title_key
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.binary.clock import holds_times
from lifecalc.readers.logs.binary.series import Clock, Series, stated_step
from lifecalc.units import DURATION, FREQUENCY, UnitError, find_unit, parse_number, parse_quantity

Attributes = Mapping[str, object]

_UNIT = re.compile(r"(y|data|physical|eng|engineering)?units?(string|name|label)?|eu|niunitdescription")
_TIME_UNIT = re.compile(r"(x|t|time|wfx)units?(string)?")
_RATE = re.compile(r"(?:fs|sr|srate|sampl(?:e|ing)(?:rate|freq|frequency))(k?hz)?")
_STEP = re.compile(
    r"(?:dt|delta[tx]?|timestep|wfincrement|sampl(?:e|ing)(?:interval|period))(s|sec|ms|us|ns|min)?"
)
_SCALE = re.compile(r"scal(e|ing)(factor)?|gain|multiplier|slope|sensitivity|cal(ibration)?factor")
_OFFSET = re.compile(r"(add)?offset|intercept")
_OF_ONE_SERIES = (_UNIT, _RATE, _STEP, _SCALE, _OFFSET)
_NO_UNIT = ("none", "unknown", "undefined", "eu", "na", "")


def plain_value(value: object) -> object:
    """Give a stored value as text or a number, or as a list of them if it has several."""
    if isinstance(value, np.ndarray | np.generic):
        items = np.ravel(value).tolist()
        if len(items) == 1:
            return plain_value(items[0])
        return [plain_value(item) for item in items]
    if isinstance(value, bytes):
        try:
            return value.decode()
        except UnicodeDecodeError:
            return value.decode("cp1252", "replace")
    return value


def unit_label(text: object) -> str:
    """Give a stated unit without its padding and brackets, or "" for a word that stands for none.

    >>> unit_label(" [m/s²] "), unit_label("NONE")
    ('m/s²', '')
    """
    label = str(text).strip("\0 \t")
    if title_key(label) in _NO_UNIT and label != "%":
        return ""
    return re.sub(r"^[(\[]([^()\[\]]*)[)\]]$", r"\1", label)


def described(
    series: Series, own: Attributes, around: Sequence[Attributes], start_s: float = math.nan
) -> Series:
    """Add what is stated of `series` by its `own` attributes, or by those `around` it, the nearest first."""
    name = title_key(series.name.rpartition("/")[2])
    levels = [_by_key(own), *(_by_key(level) for level in around)]
    for level in levels[1:2]:  # a neighbor such as "accel_units" or "fs_accel" speaks of this series alone
        for key, value in level.items():
            for rest in (key.removeprefix(name), key.removesuffix(name)):
                if rest != key and any(pattern.fullmatch(rest) for pattern in _OF_ONE_SERIES):
                    levels[0].setdefault(rest, value)
    time_unit = unit_label(_first(_TIME_UNIT, levels))
    unit = unit_label(_first(_UNIT, levels[:1]))
    if holds_times(series._replace(unit=series.unit or unit)):
        return series._replace(unit=series.unit or unit or time_unit)
    shared = unit_label(_first(_UNIT, levels[1:]))
    if not unit and not find_unit(shared, DURATION):
        unit = shared
    if find_unit(time_unit, FREQUENCY):
        return series._replace(quantity="a spectrum", fault="holds a spectrum; export it as CSV or UFF 58")
    clocks = next(filter(None, (_clocks(level, time_unit, start_s) for level in levels)), ())
    return series._replace(unit=series.unit or unit, unit_doubt=_scale_doubt(levels), clocks=clocks)


def _by_key(attributes: Attributes) -> dict[str, object]:
    return {title_key(name): value for name, value in attributes.items()}


def _first(pattern: re.Pattern[str], levels: Sequence[Attributes]) -> object:
    found = (value for level in levels for key, value in level.items() if pattern.fullmatch(key) and value)
    return next(found, "")


def _clocks(level: Attributes, time_unit: str, start_s: float) -> tuple[Clock, ...]:
    clocks = []
    for key, value in level.items():
        rate, step = _RATE.fullmatch(key), _STEP.fullmatch(key)
        is_bare = parse_number(str(value)) is not None
        with suppress(UnitError, ZeroDivisionError):
            if rate:
                hz = parse_quantity(f"{value} {rate[1] or ''}" if is_bare else str(value), FREQUENCY)
                clocks.append(stated_step(f"the file's rate of {hz:g} Hz", 1 / hz, start_s))
            elif step:
                unit = step[1] or time_unit
                step_s = parse_quantity(f"{value} {unit or 's'}" if is_bare else str(value), DURATION)
                # LabVIEW's step is in seconds, but is 1 where the program never set it.
                assumed = is_bare and not unit and (key != "wfincrement" or step_s == 1)
                clocks.append(
                    stated_step(f"the file's step of {step_s:g} s", step_s, start_s, assumed=assumed)
                )
    return tuple(clock for clock in clocks if clock.scale > 0)


def _scale_doubt(levels: Sequence[Attributes]) -> str:
    """Tell of a scale or an offset that follows no convention, and so may or may not be in the samples."""
    for level in levels:
        for key, value in level.items():
            number = parse_number(str(value))
            is_scale = _SCALE.fullmatch(key) and number != 1 and re.search("[0-9]", str(value))
            if is_scale or (_OFFSET.fullmatch(key) and number):
                return (
                    f"comes with '{key} = {str(value)[:40]}', which may or may not have been applied; if it "
                    f"has, give {setting('unit')}, and if not, export the channel with it applied"
                )
    return ""
