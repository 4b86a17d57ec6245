"""What the lines around a log's data say of one column's unit or scale."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from lifecalc.findings import quoted
from lifecalc.readers.cells import Row, is_number
from lifecalc.readers.dialect import BLANKS
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.readers.logs.text.phrases import Phrase, is_any_unit, parse_phrase
from lifecalc.readers.logs.text.subjects import names_other_quantity
from lifecalc.units import ACCELERATION, DURATION, TEMPERATURE, Dimension


def _set_of(words: str) -> frozenset[str]:
    return frozenset(words.split())


UNIT_WORDS = _set_of("unit units einheit unité eu uom")
SCALE_WORDS = _set_of(
    "scale scaling scaled scalefactor factor multiplier multiply multiplied divisor divide divided conversion"
)
CALIBRATION_WORDS = _set_of("sensitivity gain offset calibration cal")
_PLAIN_WORDS = (
    UNIT_WORDS
    | SCALE_WORDS
    | CALIBRATION_WORDS
    | _set_of("all the a are is in of by to get given label name axis note column one each per")
)
_OF_READINGS = _set_of(
    """y data value values reading readings result results measure measured measurement measurements
    recorded logged engineering eng physical output amplitude ordinate vertical channel channels sensor"""
)
_SUBJECTS = {
    TEMPERATURE.name: _OF_READINGS | _set_of("temp temps temperature temperatures temperatur"),
    ACCELERATION.name: _OF_READINGS
    | _set_of("acc accel acceleration accelerations accelerometer vibration shock peak pk"),
    DURATION.name: _set_of("time times timestamp timestamps zeit x t elapsed clock tick ticks abscissa"),
}
_SETTINGS = _set_of("alarm alarms limit limits range trigger threshold setpoint full input excitation")
_SETTINGS |= _set_of("plot chart graph screen div max min")
_BETWEEN_PHRASES = re.compile(r";|,(?!\d)|\|")
_CELLS_READ = 20  # of a row that does not line up with the columns


class Bearing(IntEnum):
    """How surely a phrase speaks of a column."""

    ELSEWHERE = 0  # it is about another column, or a setting
    UNCLEAR = 1
    SURE = 2


class Statement(NamedTuple):
    """A phrase outside the data that holds a unit, a scale or a sensitivity."""

    line: int
    text: str
    phrase: Phrase
    bearing: Bearing

    def __str__(self) -> str:
        return f"line {self.line} says {quoted(self.text)}"


def statements_about(layout: LogLayout, column: LogColumn, dimension: Dimension) -> list[Statement]:
    """Find all that may bear on the unit of `column`, but for its own title and what is under that."""
    found = []
    for row in layout.preamble:
        for text in _texts(row, layout, column):
            phrase = parse_phrase(text, dimension, column.decimal)
            has_scale = phrase.numbers and phrase.words & (SCALE_WORDS | CALIBRATION_WORDS)
            has_unit = phrase.units or phrase.signals or "units" in phrase.words
            if has_unit or has_scale or phrase.multiplier or phrase.sensitivity:
                bearing = _bearing(phrase, layout, column, dimension)
                found.append(Statement(row.line, text, phrase, bearing))
    return found


def _texts(row: Row, layout: LogLayout, column: LogColumn) -> Iterator[str]:
    """Split a row into phrases. Of a row with a cell for each column, only this column's counts."""
    cells = [row.text(index) for index in range(min(len(row.cells), _CELLS_READ))]
    in_header = layout.header_line is not None and layout.header_line <= row.line < layout.first_line
    if in_header and len(cells) > 1 and not _words(cells[0]) & (SCALE_WORDS | CALIBRATION_WORDS):
        return
    if _lines_up(cells, len(row.cells), len(layout.columns)):
        own_cell = row.text(column.position + (len(row.cells) > len(layout.columns)))
        label = "Unit" if is_any_unit(cells[0]) else cells[0]
        yield f"{label} {own_cell}"
        return
    if layout.separator == BLANKS:
        cells = [" ".join(cells)]
    text = ""
    for piece in (piece.strip() for cell in cells for piece in _BETWEEN_PHRASES.split(cell)):
        if text and _words(piece):  # a piece with no words is the value of the label before it
            yield text
            text = ""
        text = f"{text} {piece}".strip()
    yield text


def _lines_up(cells: list[str], width: int, columns: int) -> bool:
    """Say whether a row is a label and then a number, or a unit, for each of several columns."""
    values = [cell for cell in cells[1:] if cell]
    if cells[0].lower() == "min" and any(map(is_number, values)):  # a minimum, and no minutes
        return False
    if is_any_unit(cells[0]):
        values.append(cells[0])
    elif any(map(is_any_unit, cells[0].split()[1:])):
        return False
    if len(values) < 2 or width > columns + 1:
        return False
    return all(map(is_number, values)) or 2 * sum(map(is_any_unit, values)) > len(values)


def _words(text: str) -> frozenset[str]:
    return parse_phrase(text, TEMPERATURE, ".").words


def _bearing(phrase: Phrase, layout: LogLayout, column: LogColumn, dimension: Dimension) -> Bearing:
    subjects = _SUBJECTS[dimension.name] | _words(column.title)
    strange = phrase.words - _PLAIN_WORDS - subjects
    names_a_unit = phrase.units and phrase.words & UNIT_WORDS
    if dimension is DURATION and not (phrase.words & subjects or names_a_unit):
        return Bearing.ELSEWHERE
    if not strange:
        return Bearing.SURE
    if strange & _SETTINGS.union(*_SUBJECTS.values()):
        return Bearing.ELSEWHERE
    if dimension is not DURATION and names_other_quantity(" ".join(strange), dimension) and not phrase.units:
        return Bearing.ELSEWHERE
    if any(strange & _words(other.title) for other in layout.columns[:_CELLS_READ]):
        return Bearing.ELSEWHERE
    return Bearing.UNCLEAR
