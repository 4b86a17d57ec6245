"""Which of a binary file's channels holds the readings, and in what unit."""

import math
import re
from collections.abc import Sequence

import numpy as np

from lifecalc.findings import Finding, Location, note, quoted, refusal, warning
from lifecalc.physics.spectra import Floats
from lifecalc.readers.headers import closest_titles, split_unit
from lifecalc.readers.log_spec import how_to_give_unit, setting
from lifecalc.readers.logs.binary.series import Series, listed
from lifecalc.readers.logs.scaling import parse_scaled_unit
from lifecalc.readers.logs.text import titles
from lifecalc.readers.logs.text.column_unit import COLDEST_CHAMBER_K
from lifecalc.units import (
    ACCELERATION,
    DURATION,
    FREQUENCY,
    SPECTRAL_DENSITY,
    TEMPERATURE,
    Dimension,
    UnitOfMeasure,
    find_unit,
)

FULL_SCALE = "full scale"
"""The unit of samples that run from -1 to 1."""

_RAW_UNIT = re.compile(rf"[mµu]?v|(milli)?volts?|ma|counts?|lsb|bits?|{FULL_SCALE}", re.IGNORECASE)
_OTHER_UNITS = {
    "a velocity": r"([mcµu]?m|in|ft)/s(ec)?|ips|km/h|mph",
    "a force": r"k?n|newtons?|lbf?|kgf|kips?",
    "a displacement": r"[mcµuk]?m|in|inch|ft|mils?",
    "a pressure": r"[hkm]?pa|m?bar|psi[agd]?|m?torr|atm",
    "a rotation": r"rpm|dps|(rad|deg|°)/s",
    "a strain": r"(micro|[µu])?strain|[µu][eε]",
    "a percentage": r"% ?(rh)?|rh",
}
_OTHER_NAME = re.compile(
    r"\b(velocity|vel|speed|force|displacement|pressure|strain|humidity|freq|frequency)$"
)


def named_series(choices: Sequence[Series], wanted: str | int, key: str, where: Location) -> Series:
    """Find the series that the setting `key` names: by its number from 1, its name, or a word of that."""
    text = str(wanted).strip()
    names = [series.name for series in choices]
    without_groups = [name.split("/")[-1] for name in names]
    found = [series for series in choices if str(series.number) == text]
    found = found or [choices[index] for index in closest_titles(text, names, without_groups)]
    if len(found) == 1:
        return found[0]
    if found:
        message = f"{quoted(text)} fits the channels {listed(found)}; give {setting(key)} one's number"
        raise refusal("which-column", message, where)
    message = f"there is no channel {quoted(text)}; give {setting(key)} one of {listed(choices)}"
    raise refusal("no-such-column", message, where)


def choose_series(
    every: Sequence[Series],
    measured: Sequence[Series],
    wanted: str | int | None,
    dimension: Dimension,
    where: Location,
) -> tuple[Series, list[Finding]]:
    """Choose the readings, or refuse and list the choices. `measured` excludes times and labels."""
    findings = []
    if wanted is None:
        chosen = _only_sensor(every, measured, dimension, where)
        passed_over = [
            each for each in measured if each is not chosen and not other_quantity(each, dimension)
        ]
        if passed_over:
            message = f"read channel {chosen}, and not {listed(passed_over)}, named as something else"
            findings.append(note("column-chosen", message, where))
    else:
        chosen = named_series(every, wanted, "column", where)
    if chosen.fault:
        raise refusal("no-such-column", f"channel {chosen} {chosen.fault}", where)
    other = other_quantity(chosen, dimension)
    if other:
        message = f"channel {listed([chosen])} holds {other}, not {dimension.name}; name a channel that does"
        raise refusal("no-such-column", message, where)
    if titles.names_setting(chosen.name.split("/")[-1]):
        message = f"channel {chosen} looks like a setting, not a sensor; check {setting('column')}"
        findings.append(warning("setpoint-column", message, where))
    return chosen, findings


def other_quantity(series: Series, dimension: Dimension) -> str:
    """Say what the file states that a series holds, if that is surely not `dimension`, or else give ""."""
    if series.kind != "number":
        return f"{series.kind}s"
    unit = _stated_unit(series, dimension) or split_unit(series.name, ACCELERATION)[1]
    if find_unit(unit, dimension) and not series.fault:
        return ""
    if series.quantity not in ("", dimension.name):
        return series.quantity
    if not series.unit and titles.names_sensor(series.name, dimension):  # as in "Temp (min)"
        return ""
    for other in (TEMPERATURE, ACCELERATION, DURATION, FREQUENCY, SPECTRAL_DENSITY):
        if (
            other is not dimension
            and find_unit(unit, other)
            and (series.unit or len(unit) > 1 or unit == "g")
        ):
            return other.name
    return next((name for name, units in _OTHER_UNITS.items() if re.fullmatch(units, unit.lower())), "")


def choose_unit(
    series: Series, first: Floats, wanted: str | None, dimension: Dimension, where: Location
) -> tuple[str, UnitOfMeasure, list[Finding]]:
    """Give the unit of `series`, whose `first` readings are given, as it is written and as it converts."""
    stated = _stated_unit(series, dimension)
    own = find_unit(stated, dimension)
    if _RAW_UNIT.fullmatch(stated) and not re.match(r"\s*[-+]?[0-9.]", wanted or ""):
        raise refusal("which-unit", _ask_for_scale(series, stated, dimension), where)
    if wanted is None:
        doubt = _unit_doubt(series, stated, first, dimension)
        if doubt or own is None:
            raise refusal("which-unit", f"channel {series} {doubt}", where)
        return stated, own, []
    unit = parse_scaled_unit(wanted, dimension, where)
    if stated == FULL_SCALE:
        return f"{wanted} at {FULL_SCALE}", unit, []
    if _is_as_stated(unit, own, series.factor) or not (stated or _named_as_other(series, dimension)):
        return wanted, unit, []
    marked = quoted(stated or series.name)
    message = f"channel {series} is marked {marked}, and was read in {quoted(wanted)} as asked"
    return wanted, unit, [warning("unit-overridden", message, where)]


def _is_as_stated(unit: UnitOfMeasure, own: UnitOfMeasure | None, factor: float) -> bool:
    """Say whether the user's unit is the file's `own`, with or without the factor that the file states."""
    if own is None or own.offset != unit.offset:
        return False
    return any(math.isclose(unit.scale, own.scale * each, rel_tol=1e-5) for each in (1, factor, 1 / factor))


def _only_sensor(
    every: Sequence[Series], measured: Sequence[Series], dimension: Dimension, where: Location
) -> Series:
    possible = [each for each in measured if not other_quantity(each, dimension)]
    possible = [each for each in possible if not _named_as_other(each, dimension)]
    if len(possible) == 1:
        return possible[0]
    if possible:
        message = (
            f"several channels could be {dimension.name}; give {setting('column')} one of {listed(possible)}"
        )
        raise refusal("which-column", message, where)
    if all(each.fault for each in every):
        return every[0]
    message = f"no channel is marked as {dimension.name}; the file holds {listed(every)}"
    raise refusal("which-column", message, where)


def _stated_unit(series: Series, dimension: Dimension) -> str:
    """Give the unit that is stored with a series, or else the one in its name."""
    name = series.name.removeprefix(series.group).lstrip("/")
    last_word = re.split(r"[\s_]+", split_unit(name)[1] or name)[-1]
    if series.unit or re.search(r"(?i)(/|[\s_]per[\s_]) ?g\b", name):  # a sensitivity, as in 10 mV/g
        return series.unit
    if last_word != name and _RAW_UNIT.fullmatch(last_word):
        return last_word
    return titles.unit_in(name, dimension)


def _named_as_other(series: Series, dimension: Dimension) -> bool:
    if _stated_unit(series, dimension) or titles.names_sensor(series.name, dimension):
        return False
    if dimension is ACCELERATION and titles.names_temperature(series.name.split("/")[-1]):
        return True
    return bool(_OTHER_NAME.search(titles.words_of(series.name)))


def _unit_doubt(series: Series, stated: str, first: Floats, dimension: Dimension) -> str:
    """Say why the file's own unit will not do, and the mend, or give "" if it will."""
    own = find_unit(stated, dimension)
    mend = how_to_give_unit(dimension)
    if series.factor != 1:
        name = stated if own else _example_unit(dimension)
        return (
            f"{series.unit_doubt}; give {setting('unit')} as what a sample of 1 stands for, such as "
            f"'{name}' if it has been, '{series.factor:g} {name}' if the samples are still to be multiplied "
            f"by it, or '{1 / series.factor:g} {name}' if divided"
        )
    if series.unit_doubt:
        return series.unit_doubt
    if stated and own is None:
        return f"is in {quoted(stated)}, which is not a known unit; if it holds {dimension.name}, {mend}"
    if own is None:
        return f"names no unit; if it holds {dimension.name}, {mend}"
    if dimension is TEMPERATURE and own == find_unit("K", dimension):
        known = first[np.isfinite(first)]
        if len(known) and np.median(known) < COLDEST_CHAMBER_K:
            return f"is marked K, which may be kelvin or the type of a thermocouple; {mend}"
    return ""


def _example_unit(dimension: Dimension) -> str:
    return "C" if dimension is TEMPERATURE else "g"


def _ask_for_scale(series: Series, stated: str, dimension: Dimension) -> str:
    example = "'100 C'" if dimension is TEMPERATURE else "'50 g'"
    if stated == FULL_SCALE:
        return (
            f"a WAV file has no unit; give {setting('unit')} as the reading at full scale, for which a "
            f"sample of 1.0 or the largest whole number stands, as in {example}"
        )
    return (
        f"channel {series} is in {quoted(stated)}, not {dimension.name}; if it is a sensor's output with no "
        f"offset, give {setting('unit')} as the reading for which 1 {stated} stands, as in {example}"
    )
