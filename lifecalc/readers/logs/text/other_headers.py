"""A second header in a log, under which a column may be another sensor's, and data above the first."""

import re
from collections.abc import Sequence
from itertools import pairwise

from lifecalc.findings import Finding, Location, warning
from lifecalc.readers.cells import Row, row_text
from lifecalc.readers.headers import title_key
from lifecalc.readers.logs.text.cell_kinds import RowKinds, cell_kind, is_unit
from lifecalc.readers.logs.text.titles import has_brackets, names_any_unit, names_time

_SPLIT = "split the file at this line, so that each part has one header, and read each by itself"
_NAMES_SENSOR = re.compile(
    r"[#%\s]*(channel|sensor|probe)(?:[ _]?(?:name|id|label))?\s*[:=]\s*(.+)", re.IGNORECASE
)


class FirstHeader:
    """All that stands above a log's data, against which the log's other lines are judged."""

    def __init__(self, file: str, preamble: Sequence[Row], header_line: int | None, width: int) -> None:
        self._file = file
        self._line = header_line
        self._width = width
        self._preamble = preamble
        self._known = set(map(_spelling, preamble))
        header = [row for row in preamble if header_line and row.line >= header_line]
        self._titles = {title_key(cell) for row in header for cell in _names(row)} - {""}
        self._sensors = set(filter(None, map(_sensor_named, preamble)))

    def is_contradicted_by(self, row: Row) -> bool:
        """Say whether a row that is not data is a header, or a sensor's name, that differs from the first."""
        if _spelling(row) in self._known:
            return False
        sensor = _sensor_named(row)
        if sensor and self._sensors:
            return sensor not in self._sensors
        return self._is_header(row)

    def contradiction(self, line: int) -> Finding:
        """Warn of the differing header on `line`."""
        message = (
            f"the header on line {line} differs from the top of the file, so the readings below it "
            f"may be another sensor's; {_SPLIT}"
        )
        return warning("misread-file", message, Location(self._file, line))

    def data_above(self, usual: RowKinds) -> list[Finding]:
        """Warn of data above the header: a row under a header of its own, or two rows like the `usual`."""
        for above, row in pairwise(self._preamble):
            if self._line is None or row.line >= self._line:
                break
            if _is_like(above, usual) and _is_like(row, usual):
                return [self._unread_from(above)]
            if self._is_header(above) and holds_readings(row):
                return [self._unread_from(row)]
        return []

    def _unread_from(self, row: Row) -> Finding:
        message = f"the data from line {row.line} stands above the header, and was not read; {_SPLIT}"
        return warning("misread-file", message, Location(self._file, self._line))

    def _is_header(self, row: Row) -> bool:
        """A header repeats a title of the first, or else has titles of its own for a time and a reading."""
        names = _names(row)
        known = sum(title_key(name) in self._titles for name in names)
        if known >= min(2, self._width):
            return True
        cells = [cell for cell in _spelling(row) if cell]
        if len(cells) < min(2, self._width) or any(cell_kind(cell) != "text" for cell in cells):
            return False
        with_units = [name for name in names if names_any_unit(name) and not names_time(name)]
        if self._width == 1:
            return any(map(has_brackets, with_units))
        return known > 0 or len(with_units) > 1 or bool(with_units and any(map(names_time, names)))


def _spelling(row: Row) -> tuple[str, ...]:
    return tuple(str(cell).casefold() for cell in row.cells)


def _names(row: Row) -> list[str]:
    """Give the cells that could be titles. A bare unit, as Min is, names no sensor."""
    return [str(cell) for cell in row.cells if cell and not is_unit(str(cell).strip("()[]"))]


def _sensor_named(row: Row) -> str:
    match = _NAMES_SENSOR.fullmatch(row_text(row)[:200])
    return title_key(match[2]) if match else ""


def holds_readings(row: Row) -> bool:
    """Say whether a row has a number and is mostly figures, as a footer's "Max,61" is not."""
    kinds = [cell_kind(str(cell)) for cell in row.cells]
    return "number" in kinds and 2 * kinds.count("text") < len(kinds)


def _is_like(row: Row, usual: RowKinds) -> bool:
    kinds = [cell_kind(str(cell)) for cell in row.cells]
    alike = all(kind == wanted for kind, wanted in zip(kinds, usual, strict=False))
    return alike and "number" in kinds and len(kinds) >= min(2, len(usual))
