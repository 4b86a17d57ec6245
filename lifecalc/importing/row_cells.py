"""The cells of one row, with an account of which were used and what could not be read."""

import datetime
import re

from lifecalc import units
from lifecalc.cached import cached_property
from lifecalc.findings import Finding, quoted
from lifecalc.importing.stated_units import TableUnits, row_text, units_in
from lifecalc.importing.titles import PER_AXIS
from lifecalc.readers import cells
from lifecalc.readers.cells import Row
from lifecalc.readers.headers import Heading
from lifecalc.readers.rows import Sheet
from lifecalc.readers.yaml.reader import SMALLEST

Value = str | float | bool | list[str]
Keys = dict[str, Value]

_MAX_COUNT = 1e9  # cycles, hits or repeats in one row
_BLANKS = {"", "-", "--", "–", "—", "n/a", "na"}
_CLOCK = re.compile(r"(?:([0-9]{1,6}) days?, )?([0-9]{1,6}):([0-5][0-9]):([0-5][0-9](?:\.[0-9]{1,6})?)")


def cell_words(row: Row, position: int) -> str:
    """Give a cell's text on one line, or nothing for a mark such as "n/a"."""
    cell: object = row.cell(position)
    text = str(cell) if isinstance(cell, datetime.timedelta) else row.text(position)
    return "" if text.lower() in _BLANKS else " ".join(text.split())


def duration_text(seconds: float) -> str:
    """Write a duration in the largest unit in which it is a whole number.

    >>> duration_text(7200), duration_text(5400), duration_text(86400), duration_text(0.5)
    ('2 h', '90 min', '24 h', '0.5 s')
    """
    for unit, length in (("h", units.HOUR), ("min", units.MINUTE)):
        if round(seconds / length, 9) % 1 == 0 and not 0 < seconds < 1:
            return f"{seconds / length:.12g} {unit}"
    return f"{seconds:.12g} s"


class RowCells:
    """Reads a row's cells by the name of their field.

    `doubts` gathers what could not be read or settled, and `notes` what is kept as it was typed. A reader
    calls `use` for each cell that reaches the pedigree, so that `left_over` can give all the others.
    """

    def __init__(self, sheet: Sheet, table: TableUnits, row: Row) -> None:
        self.sheet, self.table, self.row = sheet, table, row
        self.doubts: list[str] = []
        self.has_bad_cell = False
        self.notes: list[str] = []
        self.findings: list[Finding] = []
        self._texts = {name: cell_words(row, each.position) for name, each in table.header.columns.items()}
        self._filled = {name: each for name, each in table.header.columns.items() if self._texts[name]}
        self.noted: list[tuple[str, str]] = []  # the title and the text of each cell that went to the notes
        self._used: set[int] = set()

    def has(self, *fields: str) -> bool:
        """Return whether any of these fields is filled in."""
        return any(field in self._filled for field in fields)

    def has_column(self, field: str) -> bool:
        """Return whether the table has a column for a field, filled in or not."""
        return field in self.table.header.columns

    def heading(self, field: str) -> Heading:
        """Give the column of a field that is filled in."""
        return self._filled[field]

    def text(self, field: str) -> str:
        """Give a cell's text, which is empty for a missing column."""
        return self._texts.get(field, "")

    def shown(self, field: str) -> str:
        """Give a cell as a message shows it, with its column's title."""
        return f"{self._filled[field].title} '{self.text(field)}'"

    def typed(self, *fields: str) -> list[tuple[str, str]]:
        """Give the title and the text of each of these fields that is filled in."""
        return list(
            dict.fromkeys((self._filled[name].title, self.text(name)) for name in fields if self.has(name))
        )

    def unused_cells(self) -> list[tuple[str, str]]:
        """Give the title and the text of each cell that is filled in, in the columns of no field."""
        return [
            (heading.title or f"column {heading.position + 1}", cell_words(self.row, heading.position))
            for heading in self.table.header.unused
            if cell_words(self.row, heading.position)
        ]

    def free_texts(self) -> list[tuple[str, str]]:
        """Give the title and the text of each cell in which people write what they like."""
        return self.typed("name", "kind", "phase", "notes") + self.noted + self.unused_cells()

    def move(self, source: str, target: str) -> None:
        """Read the cell of `source` as `target` from now on, unless that has a cell of its own."""
        if self.has(source) and not self.has(target):
            self._filled[target], self._texts[target] = self._filled.pop(source), self._texts.pop(source)

    def use(self, *fields: str) -> None:
        """Record that these cells are accounted for."""
        self._used.update(self._filled[field].position for field in fields if field in self._filled)

    def discard(self, *fields: str) -> None:
        """Treat these cells as empty from now on."""
        self.use(*fields)
        for field in fields:
            self._filled.pop(field, None)
            self._texts.pop(field, None)

    def keep_as_note(self, field: str) -> None:
        """Put a cell in the event's notes, and read it no further."""
        if self.has(field):
            self.notes.append(f"{self._filled[field].title}: {self.text(field)}.")
            self.noted += self.typed(field)
            self.discard(field)

    def doubt(self, field: str, message: str) -> None:
        """Record what is wrong with a cell that is filled in."""
        self.doubts.append(f"{self._filled[field].title}: {message}")
        self.has_bad_cell = True

    def left_over(self) -> list[str]:
        """Give the fields that are filled in and are not accounted for."""
        return [field for field, heading in self._filled.items() if heading.position not in self._used]

    def is_zero(self, field: str) -> bool:
        """Return whether a cell holds a plain zero."""
        return bool(re.fullmatch(r"0+([.,]0*)?", self.text(field)))

    def unit(self, field: str) -> str:
        """Give the unit that the cell, the row's column of units or the title states for a number."""
        try:
            own = self._figure(field)[1]
        except units.UnitError:
            return ""
        return own or self._filled[field].unit or self.text("unit")

    def count(self, field: str) -> float | None:
        """Give a number of cycles, hits or repeats, or None after recording a doubt."""
        try:
            count = cells.number(self.row.cell(self._filled[field].position), self.sheet.decimal)
        except units.UnitError as failure:
            self.doubt(field, str(failure))
            return None
        if field == "repeat":
            least, valid = "a whole number from 1", 1 <= count <= _MAX_COUNT and count % 1 == 0
        else:
            least, valid = "from 0", 0 <= count <= _MAX_COUNT
        if not valid:
            self.doubt(field, f"{quoted(self.text(field))} must be {least} to {_MAX_COUNT:,.0f}")
            return None
        return count

    def quantity(self, field: str, dimension: units.Dimension) -> float | None:
        """Give a cell in lifecalc's own unit. It is None if empty, or after recording a doubt."""
        if not self.has(field):
            return None
        clock = _CLOCK.fullmatch(self.text(field))
        if clock and dimension is units.DURATION:
            days, hours, minutes, seconds = map(float, clock.groups("0"))
            return days * units.DAY + hours * units.HOUR + minutes * units.MINUTE + seconds
        if dimension is units.DURATION and re.fullmatch(r"[0-9]+:[0-9]+", self.text(field)):
            self.doubt(
                field, f"{quoted(self.text(field))} may be h:mm or m:ss; write h:mm:ss, or name a unit"
            )
            return None
        parsed = self.text(field)
        try:
            figure, unit, _ = self._with_unit(field, dimension)
            parsed = f"{cells.cell_text(figure)} {unit}".rstrip()
            return units.parse_quantity(parsed, dimension)
        except units.UnitError as failure:
            self.doubt(field, str(failure).replace(quoted(parsed), quoted(self.text(field))))
            return None

    def positive(self, field: str, dimension: units.Dimension, *, or_zero: bool = False) -> float | None:
        """Do as `quantity` does, for a quantity that must be above zero."""
        value = self.quantity(field, dimension)
        if value is None or value >= SMALLEST or (or_zero and value >= 0):
            return value
        self.doubt(field, f"{quoted(self.text(field))} must be {'zero or more' if or_zero else 'above zero'}")
        return None

    def as_typed(
        self, field: str, value: float, dimension: units.Dimension, highest_bare: float = units.LARGEST
    ) -> str | float:
        """Give the table's own figure and unit, so that the pedigree can be checked against it.

        A pedigree doubts a bare number over `highest_bare`, so there a stated unit is always written.
        """
        figure, unit, is_stated = self._with_unit(field, dimension)
        is_own_unit = not unit or units.find_unit(unit, dimension) == units.UnitOfMeasure(1)
        if figure == value and is_own_unit and not (is_stated and value > highest_bare):
            return value
        return f"{cells.cell_text(figure)} {unit}"

    def _figure(self, field: str) -> tuple[float, str]:
        cell = self.row.cell(self._filled[field].position)
        if isinstance(cell, str):
            cell = re.sub(r"(?i)(?<!^)\bsrs$", "", PER_AXIS.sub("", cell)).strip() or cell
        return cells.split_number(cell, self.sheet.decimal)

    def _with_unit(self, field: str, dimension: units.Dimension) -> tuple[float, str, bool]:
        """Give a cell's figure, its unit, and whether the file states that. Raises `UnitError`."""
        heading = self._filled[field]
        figure, own = self._figure(field)
        if own:
            return figure, own, True
        of_row = units.find_unit(self.text("unit"), dimension)
        if of_row:
            if heading.unit and units.find_unit(heading.unit, dimension) != of_row:
                raise units.UnitError(
                    f"the column is in {heading.unit}, but the row has {self.shown('unit')}"
                )
            return figure, self.text("unit"), True
        if heading.unit:
            return figure, heading.unit, True
        if not dimension.bare:
            raise units.UnitError(f"{quoted(self.text(field))} names no unit, as in {dimension.example}")
        assumed = self.table.assumed.get(heading.position, "")
        for other in self._other_units:
            if units.find_unit(other, dimension) not in (None, units.find_unit(assumed, dimension)):
                raise units.UnitError(f"{quoted(self.text(field))} names no unit, and may be in {other}")
        return figure, assumed, False

    @cached_property
    def _other_units(self) -> list[str]:
        """The units that a bare number may be in: those in its row, and in the table's column of units."""
        in_row = [unit.text for unit in units_in(row_text(self.row), self.row)]
        return in_row + sorted(self.table.of_rows)
