"""The unit, the scale and the rate that a file states in named values beside its samples."""

import math
import re
from collections.abc import Mapping, Sequence

import numpy as np

from lifecalc.findings import quoted
from lifecalc.readers.headers import title_key
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.binary.clock import holds_times
from lifecalc.readers.logs.binary.series import Clock, Series, stated_step
from lifecalc.readers.logs.scaling import split_scale
from lifecalc.units import DURATION, FREQUENCY, LARGEST, Dimension, UnitError, find_unit, parse_number

Attributes = Mapping[str, object]

_UNIT = re.compile(r"(y|data|physical|eng|engineering)?units?(string|name|label)?|eu|niunitdescription")
_TIME_UNIT = re.compile(r"(x|t|time|wfx)units?(string)?")
_RATE = re.compile(r"(?:fs|sr|srate|sampl(?:e|ing)(?:rate|freq|frequency))(k?hz)?")
_STEP = re.compile(
    r"(?:dt|delta[tx]?|timestep|wfincrement|sampl(?:e|ing)(?:interval|period))(s|sec|ms|us|ns|min)?"
)
_CLOCK_UNIT = re.compile(rf"({_RATE.pattern}|{_STEP.pattern})units?(?:string|name|label)?")
_PER_SECOND = re.compile(r"(?:1|s|sa|samples?) ?(?:/|per) ?s(?:ec|econd)?$|sps$|s\^?-1$", re.IGNORECASE)
_RAW = r"(counts?|lsb|bit|m?v|volts?)"
_SCALE = re.compile(
    r"scal(e|ing)(factor)?|gain|multiplier|slope|sensitivity|(cal|calibration|conversion)factor"
    rf"|.+per{_RAW}|{_RAW}per(g|ms2|eu|unit|(deg(ree)?)?[cfk]?)"
)
_OFFSET = re.compile(r"(add)?offset|intercept")
_OF_ONE_SERIES = (_UNIT, _RATE, _STEP, _CLOCK_UNIT, _SCALE, _OFFSET)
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
    spellings = {title_key(key): key for level in reversed([own, *around]) for key in level}
    for level in levels[1:2]:  # a neighbor such as "accel_units" or "fs_accel" speaks of this series alone
        for key, value in level.items():
            for rest in (key.removeprefix(name), key.removesuffix(name), key.replace(f"{name}unit", "unit")):
                if rest != key and any(pattern.fullmatch(rest) for pattern in _OF_ONE_SERIES):
                    levels[0].setdefault(rest, value)
                    spellings.setdefault(rest, spellings[key])
    time_unit = unit_label(_first(_TIME_UNIT, levels))
    unit = unit_label(_first(_UNIT, levels[:1]))
    if holds_times(series._replace(unit=series.unit or unit)):
        return series._replace(unit=series.unit or unit or time_unit)
    shared = unit_label(_first(_UNIT, levels[1:]))
    if not unit and not find_unit(shared, DURATION):
        unit = shared
    if find_unit(time_unit, FREQUENCY):
        return series._replace(quantity="a spectrum", fault="holds a spectrum; export it as CSV or UFF 58")
    series = _with_scale(series._replace(unit=series.unit or unit), levels, spellings)
    for level in levels:
        try:
            clocks = _clocks(level, levels, time_unit, start_s)
        except UnitError as failure:
            return series._replace(clock_doubt=str(failure))
        if clocks:
            return series._replace(clocks=clocks)
    return series


def _by_key(attributes: Attributes) -> dict[str, object]:
    return {title_key(name): value for name, value in attributes.items()}


def _first(pattern: re.Pattern[str], levels: Sequence[Attributes]) -> object:
    found = (value for level in levels for key, value in level.items() if pattern.fullmatch(key) and value)
    return next(found, "")


def _clocks(
    level: Attributes, levels: Sequence[Attributes], time_unit: str, start_s: float
) -> tuple[Clock, ...]:
    """Give a clock for each rate or step in `level`. Raises `UnitError` for one in an unknown unit."""
    clocks = []
    for key, value in level.items():
        rate, step = _RATE.fullmatch(key), _STEP.fullmatch(key)
        figures, written = split_scale(str(value))
        number = parse_number(figures) or 0
        if number <= 0:
            continue
        if rate:
            for unit in _units_of(rate, written, level, levels) or ["Hz"]:
                hz = _converted(number, unit, FREQUENCY)
                clocks.append(stated_step(f"the file's rate of {hz:g} Hz", 1 / hz, start_s))
        elif step:
            for unit in _units_of(step, written, level, levels) or [time_unit]:
                step_s = _converted(number, unit or "s", DURATION)
                # LabVIEW's step is in seconds, but is 1 where the program never set it.
                assumed = not unit and (key != "wfincrement" or step_s == 1)
                clocks.append(
                    stated_step(f"the file's step of {step_s:g} s", step_s, start_s, assumed=assumed)
                )
    return tuple(clocks)


def _units_of(key: re.Match[str], written: str, own: Attributes, levels: Sequence[Attributes]) -> list[str]:
    """Give each unit that is stated for a rate or a step: after its number, in its name, or beside it."""
    units = [written, key[1] or ""]
    for level in levels:
        for name, value in level.items():
            label = _CLOCK_UNIT.fullmatch(name)
            if not label or not key.re.fullmatch(label[1]):
                continue
            is_of_another = label[1] in level and (level is not own or label[1] != key[0])
            if not is_of_another:
                units.append(str(value))
    return list(dict.fromkeys(filter(None, map(unit_label, units))))


def _converted(number: float, unit: str, dimension: Dimension) -> float:
    known = find_unit(unit, dimension) or find_unit(_PER_SECOND.sub("Hz", unit), dimension)
    if known is None or not 1 / LARGEST < number < LARGEST:
        raise UnitError(f"the file's rate or step of {quoted(f'{number:g} {unit}')} is not understood")
    return number * known.scale


def _with_scale(series: Series, levels: Sequence[Attributes], spellings: Mapping[str, str]) -> Series:
    """Tell of a scale or an offset that follows no convention, and so may or may not be in the samples."""
    stated: dict[str, float | None] = {}  # with its factor, if it is a plain one
    for level in levels:
        for key, value in level.items():
            number = parse_number(str(value))
            text = quoted(f"{spellings[key]} = {value}")
            if _SCALE.fullmatch(key) and number != 1 and re.search("[0-9]", str(value)):
                stated[text] = number
            elif _OFFSET.fullmatch(key) and number:
                stated[text] = None
    if not stated:
        return series
    doubt = f"comes with {' and '.join(list(stated)[:4])}, which may or may not have been applied"
    factor, *others = stated.values()
    if factor and not others:
        return series._replace(unit_doubt=doubt, factor=factor)
    mend = f"give {setting('unit')} if the samples need no change, or else export them in their true unit"
    return series._replace(unit_doubt=f"{doubt}; {mend}")
