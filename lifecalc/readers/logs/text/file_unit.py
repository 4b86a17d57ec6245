"""The unit that a whole file gives one column, or why the file leaves that in doubt."""

import math
import re
from typing import NamedTuple

from lifecalc.findings import quoted
from lifecalc.readers.logs.text import titles
from lifecalc.readers.logs.text.column_unit import may_be_type_k, units_in_column
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.readers.logs.text.phrases import Sensitivity, parse_phrase
from lifecalc.readers.logs.text.statements import (
    CALIBRATION_WORDS,
    SCALE_WORDS,
    UNIT_WORDS,
    Bearing,
    Statement,
    statements_about,
)
from lifecalc.units import DURATION, Dimension, find_unit

_TICK_WORDS = UNIT_WORDS | {"tick", "ticks"}
_ENDS_IN_A_SCALE = re.compile(
    r"(?:scal(?:e|ing)(?: ?factor)?|multiplier|divisor)[\s:=]+[-+.,\deE/]+$", re.IGNORECASE
)


class FileUnit(NamedTuple):
    """What a file says of a column's unit. It is settled if there is a `name` and no `doubt`."""

    name: str = ""  # the column's own unit, or else the one that the rest of the file gives it
    said: str = ""  # where the file says so, for a message
    doubt: str = ""  # what the file also says, for a message
    line: int | None = None  # of what is said outside the column's title
    rivals: tuple[str, ...] = ()  # the units that contradict each other
    scale: float | None = None  # which the numbers may or may not include
    sensitivity: Sensitivity | None = None
    applied: str = ""  # a sensor's calibration, which the numbers are taken to include since they have a unit
    mention: str = ""  # a unit in the file that is not said to be this column's


def file_unit(layout: LogLayout, column: LogColumn, dimension: Dimension) -> FileUnit:
    """Weigh the column's own unit together with all that is said above it."""
    heading = [
        Statement(layout.where().line or 1, text, parse_phrase(text, dimension, column.decimal), Bearing.SURE)
        for text in (column.title, *column.notes)
    ]
    around = statements_about(layout, column, dimension)
    about = [statement for statement in around if statement.bearing > Bearing.ELSEWHERE]
    own = units_in_column(layout, column, dimension)
    for statement in heading:
        phrase = statement.phrase
        if phrase.sensitivity and not phrase.units and own == [titles.unit_in(statement.text, dimension)]:
            doubt = f"column {column} is marked with a sensitivity, and not with a unit"
            return FileUnit(own[0], doubt=doubt, sensitivity=phrase.sensitivity)
    found = _own_unit(own, about, column, dimension) if own else _unit_from_above(about, column, dimension)
    if found.doubt:
        return found
    found = _with_scale(found, heading, about, column, dimension)
    if found.doubt:
        return found
    found = _with_calibration(found, heading, about, layout, column, dimension)
    mentions = [
        statement for statement in around if statement.phrase.units or "units" in statement.phrase.words
    ]
    if mentions and not found.name:
        return found._replace(mention=str(max(mentions, key=lambda statement: statement.bearing)))
    return found


def _claims(about: list[Statement], dimension: Dimension) -> list[tuple[str, Statement]]:
    """Give each unit that a statement gives as that of the data. "Limit: 85 C" is not such a statement."""
    claims = []
    for statement in about:
        words = statement.phrase.words
        is_sure = statement.bearing is Bearing.SURE
        for unit in statement.phrase.units:
            if unit.number is not None:
                if dimension is DURATION and is_sure and words & _TICK_WORDS and 1e-6 < unit.number < 1e9:
                    claims.append((f"{unit.number:.12g} {unit.name}".removeprefix("1 "), statement))
                elif words & UNIT_WORDS and is_sure:
                    claims.append((unit.name, statement))
            elif unit.is_lone_letter:
                if is_sure and words & (UNIT_WORDS | SCALE_WORDS | {"in"}):
                    claims.append((unit.name, statement))
            elif is_sure or words & UNIT_WORDS:
                claims.append((unit.name, statement))
    return claims


def _differ(names: list[str], dimension: Dimension) -> tuple[str, ...]:
    """Give one spelling of each different unit."""
    different = {find_unit(name, dimension) or name: name for name in reversed(names)}
    return tuple(reversed(different.values()))


def _own_unit(own: list[str], about: list[Statement], column: LogColumn, dimension: Dimension) -> FileUnit:
    found = FileUnit(own[0], said=f"column {column} is marked {quoted(own[0])}")
    units = [(name, find_unit(name, dimension)) for name in own[1:]]
    others = [name for name, unit in units if unit and not may_be_type_k(column, unit, dimension)]
    rivals = _differ([own[0], *others], dimension)
    if len(rivals) > 1:
        marks = " and ".join(map(quoted, rivals))
        return found._replace(doubt=f"column {column} is marked both {marks}", rivals=rivals)
    claims = _claims(about, dimension)
    # A file that lists its channels one after another names each one's unit, this one's among them.
    if not claims or any(len(_differ([own[0], name], dimension)) == 1 for name, _ in claims):
        return found
    name, statement = claims[0]
    return found._replace(doubt=f"{found.said}, but {statement}", line=statement.line, rivals=(own[0], name))


def _unit_from_above(about: list[Statement], column: LogColumn, dimension: Dimension) -> FileUnit:
    claims = _claims(about, dimension)
    if not claims:
        return FileUnit()
    name, first = max(claims, key=lambda claim: claim[1].bearing)
    rivals = _differ([name for name, _ in claims], dimension)
    if len(rivals) > 1:
        lines = " and ".join(dict.fromkeys(str(statement) for _, statement in claims[:4]))
        return FileUnit(doubt=f"column {column} names no unit, and {lines}", line=first.line, rivals=rivals)
    if first.bearing is not Bearing.SURE:
        doubt = f"column {column} names no unit, and {first}, which may or may not be about it"
        return FileUnit(doubt=doubt, line=first.line, rivals=rivals)
    return FileUnit(name, said=str(first), line=first.line)


def _with_scale(
    found: FileUnit, heading: list[Statement], about: list[Statement], column: LogColumn, dimension: Dimension
) -> FileUnit:
    """A scale never says for certain whether the numbers include it, or which way it goes."""
    for statement in heading:
        scale = statement.phrase.multiplier
        for unit in statement.phrase.units:
            if unit.number and (not found.name or _is_far_power_of_ten(unit.number)):
                scale = unit.number
                found = found._replace(rivals=(unit.name,))
        if scale and scale != 1:
            if not found.name:
                found = found._replace(rivals=tuple(unit.name for unit in statement.phrase.units[:1]))
            doubt = f"column {column} is marked with a scale"
            if statement.text != column.title:
                doubt += f", {quoted(statement.text)}"
            return found._replace(doubt=doubt, scale=scale)
    for statement in about:
        scale = _scale_in(statement, dimension)
        if scale != 1:
            doubt = f"{statement}, which the numbers in column {column} may or may not include"
            return found._replace(doubt=doubt, line=statement.line, scale=scale)
    return found


def _is_far_power_of_ten(number: float) -> bool:
    """Tell the scale in "Temp 0.1 C" from the channel in "TC 10 C" and the range in "Accel 100 g"."""
    return 0 < number < math.inf and math.log10(number) % 1 == 0 and not 1 <= number < 1000


def _scale_in(statement: Statement, dimension: Dimension) -> float:
    """Give the scale that a statement states, or 1."""
    phrase = statement.phrase
    if phrase.sensitivity or not (
        statement.bearing is Bearing.SURE or _ENDS_IN_A_SCALE.search(statement.text)
    ):
        return 1
    if phrase.multiplier:
        return phrase.multiplier
    is_scale = phrase.words & SCALE_WORDS or (phrase.words & UNIT_WORDS and phrase.units)
    is_tick = dimension is DURATION and phrase.words & _TICK_WORDS
    if not is_scale or is_tick:
        return 1
    return next((number for number in phrase.numbers if number != 1), 1)


def _with_calibration(
    found: FileUnit,
    heading: list[Statement],
    about: list[Statement],
    layout: LogLayout,
    column: LogColumn,
    dimension: Dimension,
) -> FileUnit:
    """A column with a unit has been through its sensor's calibration. One with none may be raw."""
    if dimension is DURATION:
        return found
    calibrations = [statement for statement in heading if statement.phrase.sensitivity]
    calibrations += [statement for statement in about if _is_calibration(statement)]
    sensitivities = {statement.phrase.sensitivity for statement in calibrations} - {None}
    sensitivity = sensitivities.pop() if len(sensitivities) == 1 else None
    raw = [statement for statement in about if _says_raw(statement, layout, column)]
    if raw:
        doubt = f"{raw[0]}, so the numbers in column {column} may not be {dimension.name} as they stand"
        return found._replace(doubt=doubt, line=raw[0].line, sensitivity=sensitivity)
    if not calibrations:
        return found
    first = calibrations[0]
    if found.name and not any(statement.phrase.signals for statement in heading):
        return found._replace(applied=str(first))
    doubt = f"column {column} names no unit of {dimension.name}, and {first}"
    return found._replace(doubt=doubt, line=first.line, sensitivity=sensitivity)


def _is_calibration(statement: Statement) -> bool:
    phrase = statement.phrase
    if phrase.sensitivity:
        return True
    changes_numbers = any(number not in (0, 1) for number in phrase.numbers)
    return statement.bearing is Bearing.SURE and bool(phrase.words & CALIBRATION_WORDS) and changes_numbers


def _says_raw(statement: Statement, layout: LogLayout, column: LogColumn) -> bool:
    """Say whether a statement gives the data's unit as volts or counts, which no other column is in."""
    phrase = statement.phrase
    if statement.bearing is not Bearing.SURE or not phrase.signals or phrase.units:
        return False
    if not phrase.words & (UNIT_WORDS | {"in"}):
        return False
    others = [other.title for other in layout.columns if other.position != column.position]
    return not any(f"({phrase.signals[0]})" in title or f"[{phrase.signals[0]}]" in title for title in others)
