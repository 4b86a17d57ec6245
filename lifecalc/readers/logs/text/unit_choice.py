"""The unit in which a log's readings are taken, and what the user must say where the file leaves a doubt."""

import re

from lifecalc.findings import Finding, Location, note, quoted, refusal, warning
from lifecalc.readers.log_spec import how_to_give_unit, setting
from lifecalc.readers.logs.scaling import parse_scaled_unit, split_scale
from lifecalc.readers.logs.text import subjects
from lifecalc.readers.logs.text.column_unit import may_be_type_k, stated_unit
from lifecalc.readers.logs.text.file_unit import FileUnit, file_unit
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.readers.logs.text.phrases import Sensitivity
from lifecalc.units import DURATION, TEMPERATURE, Dimension, UnitOfMeasure, find_unit

_RANKINE = re.compile(r"(?:[°º]|deg ?)Ra?\b|[(\[]R[)\]]|rankine", re.IGNORECASE)
_VOLTS = {"v": 1.0, "mv": 1e-3}
_OTHER_COLUMN = f"name another column with {setting('column')}"


def choose_unit(
    layout: LogLayout, column: LogColumn, wanted: str | None, dimension: Dimension
) -> tuple[str, UnitOfMeasure, list[Finding]]:
    """Give the unit of `column` as it is written and as it converts. The user's `wanted` comes first."""
    stated = _unit_of_readings(layout, column, dimension)
    where = place_of(stated, layout, column)
    if wanted is not None:
        unit = parse_scaled_unit(wanted, dimension, Location(layout.file))
        return wanted, unit, overridden(stated, wanted, dimension, where)
    own = find_unit(stated.name, dimension)
    if own is None and dimension is TEMPERATURE and _RANKINE.search(" ".join([column.title, *column.notes])):
        advice = f"give {setting('unit')} as '0.5555556 K' if it is"
        raise refusal("which-unit", f"column {column} seems to be in degrees Rankine; {advice}", where)
    findings = []
    if stated.doubt:
        message = f"{stated.doubt}; {how_to_settle(stated, dimension)}"
        if not stated_unit(layout, column, dimension):
            raise refusal("which-unit", message, where)
        findings.append(warning("misread-file", message, where))
    if own is None:
        problem = f"column {column} names no unit of {dimension.name}, nor does any line above it"
        if stated.mention:
            problem = (
                f"column {column} names no unit, and though {stated.mention}, that is not surely its unit"
            )
        raise refusal("which-unit", f"{problem}; {how_to_give_unit(dimension)}", where)
    if may_be_type_k(column, own, dimension):
        doubt = f"the K of column {column} may be kelvin or the type of a thermocouple"
        raise refusal("which-unit", f"{doubt}; {how_to_give_unit(dimension)}", where)
    if stated.applied:
        message = (
            f"{stated.applied}, which the numbers were taken to include, since they are in {stated.name}"
        )
        findings.append(note("calibration-included", message, where))
    return stated.name, own, findings


def settled_unit(layout: LogLayout, column: LogColumn, dimension: Dimension) -> UnitOfMeasure | None:
    """Give the unit that `column` would be read in, or None if the user would have to give it."""
    stated = _unit_of_readings(layout, column, dimension)
    unit = find_unit(stated.name, dimension)
    if stated.doubt or unit is None or may_be_type_k(column, unit, dimension):
        return None
    return unit


def place_of(stated: FileUnit, layout: LogLayout, column: LogColumn) -> Location:
    """Give the line that speaks of the unit, or else the column's title."""
    return Location(layout.file, stated.line) if stated.line else layout.where(column)


def overridden(stated: FileUnit, wanted: str, dimension: Dimension, where: Location) -> list[Finding]:
    """Warn if the user's unit goes against anything that the file says."""
    figures, name = split_scale(wanted)
    if stated.doubt:
        gives_the_scale = figures and len(stated.rivals) < 2
        agrees = gives_the_scale and find_unit(stated.name or name, dimension) == find_unit(name, dimension)
    else:
        own = parse_scaled_unit(stated.name or wanted, dimension, where)
        agrees = own == parse_scaled_unit(wanted, dimension, where)
    if agrees:
        return []
    message = f"{stated.doubt or stated.said}; the numbers were read in {quoted(wanted)} as asked"
    return [warning("unit-overridden", message, where)]


def how_to_settle(stated: FileUnit, dimension: Dimension) -> str:
    """Give the end of a message, with what to write for each way in which the file can be read."""
    give = f"give {setting('time_unit' if dimension is DURATION else 'unit')} as"
    scale = stated.scale
    if scale and 1e-12 < abs(scale) < 1e12:
        name = next(iter(stated.rivals), stated.name) or "UNIT"
        advice = (
            f"{give} '{scale:.9g} {name}' if the numbers must still be multiplied by {scale:.9g}, "
            f"'{1 / scale:.9g} {name}' if divided, or '1 {name}' if they are right as they stand"
        )
        return advice if name != "UNIT" else f"{advice}, with their unit for UNIT"
    if stated.rivals:
        names = " or ".join(map(quoted, stated.rivals))
        return f"{give} {names}, or whichever unit the numbers are in"
    if dimension is DURATION:
        return how_to_give_unit(dimension)
    if dimension is TEMPERATURE:
        return f"if its numbers are in degrees, {give} C, F or K; if not, convert them or {_OTHER_COLUMN}"
    if stated.sensitivity and stated.sensitivity.per_signal:
        return f"{give} {_by_sensitivity(stated.sensitivity, stated.sensitivity.per_signal)}"
    return (
        f"{give} what 1 in the column stands for, such as '100 g' for volts from a sensor of 10 mV/g, "
        f"or {_OTHER_COLUMN}"
    )


def _by_sensitivity(sensitivity: Sensitivity, per_signal: float) -> str:
    signal, unit, _ = sensitivity
    scales = {signal: per_signal}
    if signal.lower() in _VOLTS:
        per_volt = per_signal / _VOLTS[signal.lower()]
        scales = {"V": per_volt, "mV": per_volt / 1000}
    choices = [f"'{scale:.6g} {unit}' if the numbers are in {name}" for name, scale in scales.items()]
    return f"{', '.join(choices)}, or '1 {unit}' if they are in {unit} already"


def _unit_of_readings(layout: LogLayout, column: LogColumn, dimension: Dimension) -> FileUnit:
    """A unit above the header is not that of a column which is marked as something else."""
    stated = file_unit(layout, column, dimension)
    if stated.sensitivity or stated_unit(layout, column, dimension):
        return stated
    if subjects.names_other_unit(column.title, column.notes, dimension):
        doubt = f"column {column} is marked with a unit that is not one of {dimension.name}"
        return FileUnit(doubt=doubt)
    if stated.name and subjects.names_other_quantity(column.title, dimension):
        return FileUnit(mention=stated.said or stated.doubt)
    return stated
