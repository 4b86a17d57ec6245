"""One row of the table as one event."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from lifecalc import units
from lifecalc.events import QUALIFYING_KINDS
from lifecalc.findings import Finding, error, quoted, suggest, warning
from lifecalc.importing.columns import FIELDS, LIMITS
from lifecalc.importing.kinds import KINDS, kind_of, names_failure, names_vacuum
from lifecalc.readers import cells
from lifecalc.readers.cells import Row
from lifecalc.readers.headers import Header
from lifecalc.readers.rows import Sheet
from lifecalc.readers.yaml.reader import SMALLEST

Value = str | float | bool

_MAX_COUNT = 1e9  # cycles or repeats in one row
_RANGE_TOLERANCE_K = 1.01  # °C by which a range may differ from the high less the low, each being rounded
_BLANKS = {"", "-", "--", "–", "—", "n/a", "na"}
_YES = {"yes", "y", "true", "1", "x", "pass", "passed", "p", "ok"}
_NO = {"no", "n", "false", "0", "fail", "failed", "f"}
_CLOCK = re.compile(r"([0-9]{1,6}):([0-5][0-9]):([0-5][0-9])")


class ImportedEvent(NamedTuple):
    """One row of the table, as the keys of a pedigree's event and of its `thermal` exposure."""

    line: int
    keys: dict[str, Value]  # name and kind first
    thermal: dict[str, Value]
    inferred: tuple[str, ...]  # which of kind and vacuum came from the name


class EventRowReader:
    """Reads the cells of one row by the name of their field, and adds any fault to `findings`."""

    def __init__(self, sheet: Sheet, header: Header, row: Row, findings: list[Finding]) -> None:
        self._sheet, self._columns, self._row, self._findings = sheet, header.columns, row, findings
        self._titles = header.row
        self._faulty = False

    def text(self, field: str) -> str:
        """Return a cell's text, which is empty for a missing column or a mark such as "n/a"."""
        if field not in self._columns:
            return ""
        text = self._row.text(self._columns[field].position)
        return "" if text.lower() in _BLANKS else " ".join(text.split())

    def count(self, field: str) -> float | None:
        """Return the number of cycles or repeats in a cell, or None after recording a fault."""
        try:
            count = cells.number(self._row.cell(self._columns[field].position), self._sheet.decimal)
        except units.UnitError as failure:
            self._fault(field, str(failure))
            return None
        if field == "repeat":
            least, valid = "a whole number from 1", 1 <= count <= _MAX_COUNT and count % 1 == 0
        else:
            least, valid = "from 0", 0 <= count <= _MAX_COUNT
        if not valid:
            self._fault(field, f"{quoted(self.text(field))} must be {least} to {_MAX_COUNT:,.0f}")
            return None
        return count

    def event(self, dates: Mapping[str, str]) -> ImportedEvent | None:
        """Return the row as an event, or None if it has a fault. `dates` is from `read_dates`."""
        name, kind = self.text("name"), self._kind()
        if not name:
            self._fault("name", "the cell is empty; name the event")
        date = self._date(dates)
        keys: dict[str, Value | None] = {"name": name, "kind": kind, "date": date}
        if self.text("repeat"):
            keys["repeat"] = self.count("repeat")
        passed, vacuum = self._yes_or_no("passed"), self._yes_or_no("vacuum")
        if passed is False:
            keys["passed"] = False
        elif passed is None and kind in QUALIFYING_KINDS and names_failure(f"{name} {self.text('notes')}"):
            self._warn("name", "maybe-failed", "if this test failed, add passed: false, or it earns credit")
        keys["source"] = self.text("source") or None
        keys["notes"] = self._notes(date) or None

        thermal = {"cycles": self.count("cycles"), **self._limits(), **self._timing()}
        inferred = []
        if self.text("kind").lower() != kind:
            inferred.append("kind")
        if vacuum is None and names_vacuum(name):
            vacuum = True
            inferred.append("vacuum")
        if vacuum:
            thermal["vacuum"] = True
        if self._faulty:
            return None
        return ImportedEvent(self._row.line, _without_none(keys), _without_none(thermal), tuple(inferred))

    def _notes(self, date: str | None) -> str:
        """Return the row's notes, after the text of its date if that could not be read."""
        notes = self.text("notes")
        if self.text("date") and not date:
            return f"Dated {self.text('date')}. {notes}".strip()
        return notes

    def _kind(self) -> str:
        stated = self.text("kind")
        kind = kind_of(stated) or kind_of(self.text("name"))
        if stated and not kind_of(stated) and self._columns["kind"].title.lower() == "kind":
            self._fault("kind", f"{quoted(stated)} is no kind of event; {suggest(stated, KINDS)}")
        return kind or "other"

    def _date(self, dates: Mapping[str, str]) -> str | None:
        text = self.text("date")
        if text and text not in dates:
            message = (
                f"{quoted(text)} is not one clear date, so it is kept in the notes; write year-month-day"
            )
            self._warn("date", "date-unread", message)
        return dates.get(text)

    def _yes_or_no(self, field: str) -> bool | None:
        word = self.text(field).lower()
        if not word:
            return None
        if word not in _YES | _NO:
            self._fault(field, f"{quoted(self.text(field))} is neither yes nor no; write yes or no")
        return word in _YES

    def _limits(self) -> dict[str, Value | None]:
        """Return the low and high temperatures, from any two of the low, the high and the range."""
        names = [name for name in LIMITS if self.text(name)]
        found = {}
        for name in names:
            value = self._quantity(name)
            if value is not None:
                found[name] = value
        if len(names) < 2:
            field = next(name for name in LIMITS if name in self._columns and name not in names)
            self._fault(field, "the cell is empty; give the cycle's low and high temperatures")
        if len(found) < max(len(names), 2):
            return {}
        low = found["low"] if "low" in found else round(found["high"] - found["range"], 10)
        high = found["high"] if "high" in found else round(low + found["range"], 10)
        if low >= high:
            mend = "swap them" if low > high else "add a steady temperature to the pedigree as a soak"
            self._fault(names[0], f"the low temperature must be below the high; {mend}")
        elif low <= -units.ZERO_CELSIUS_K or high > units.LARGEST:
            self._fault("range", "this range leads to no real temperature; check it and its unit")
        elif abs(high - low - found.get("range", high - low)) > _RANGE_TOLERANCE_K:
            message = (
                f"this is {found['range']:g} °C, but high less low is {high - low:g} °C; mend one of them"
            )
            self._fault("range", message)
        limits: dict[str, Value | None] = {"low": low, "high": high}
        for name in ("low", "high"):
            if name in found:
                limits[name] = self._as_typed(name, found[name])
        return limits

    def _timing(self) -> dict[str, Value | None]:
        timing: dict[str, Value | None] = {}
        for name in ("ramp", "dwell", "period"):
            value = self._quantity(name) if self.text(name) else None
            if value is None:
                continue
            if name == "dwell" and value < 0:
                self._fault(name, f"{quoted(self.text(name))} must be zero or more")
            elif name != "dwell" and value < SMALLEST:
                self._fault(name, f"{quoted(self.text(name))} must be above zero")
            if name == "ramp":
                timing[name] = self._as_typed(name, value)
            else:
                timing[name] = _duration_text(value)
        for name, partners in (("ramp", ["dwell"]), ("dwell", ["ramp", "period"])):
            if name in timing and not any(map(self.text, partners)):
                message = f"a {name} with no {' or '.join(partners)} does not time a cycle, so it is left out"
                self._warn(name, "timing-unused", message)
                del timing[name]
        return timing

    def _quantity(self, field: str) -> float | None:
        heading, dimension = self._columns[field], FIELDS[field].dimension
        assert dimension is not None
        if dimension is units.DURATION:
            clock = _CLOCK.fullmatch(self.text(field))
            if clock:
                hours, minutes, seconds = map(int, clock.groups())
                return hours * units.HOUR + minutes * units.MINUTE + seconds
        cell = self._row.cell(heading.position)
        if not (heading.unit or dimension.bare) and cells.is_number(cell):
            message = f"{quoted(heading.title)} names no unit; title it, say, '{heading.title} (h)'"
            self._findings.append(
                error("no-unit", message, self._sheet.where(self._titles, heading.position))
            )
            self._faulty = True
            return None
        try:
            return cells.quantity(cell, self._sheet.decimal, dimension, heading.unit)
        except units.UnitError as failure:
            self._fault(field, str(failure))
            return None

    def _as_typed(self, field: str, value: float) -> Value:
        """Return the table's own figure and unit, so that the pedigree can be checked against it."""
        heading = self._columns[field]
        figure, unit = cells.split_number(self._row.cell(heading.position), self._sheet.decimal)
        return value if figure == value else f"{cells.cell_text(figure)} {unit or heading.unit}"

    def _fault(self, field: str, message: str) -> None:
        self._faulty = True
        heading = self._columns[field]
        where = self._sheet.where(self._row, heading.position)
        self._findings.append(error("bad-cell", f"{quoted(heading.title)}: {message}", where))

    def _warn(self, field: str, code: str, message: str) -> None:
        where = self._sheet.where(self._row, self._columns[field].position)
        self._findings.append(warning(code, message, where))


def _without_none(values: dict[str, Value | None]) -> dict[str, Value]:
    return {key: value for key, value in values.items() if value is not None}


def _duration_text(seconds: float) -> str:
    """Write a duration in the largest unit in which it is a whole number.

    >>> _duration_text(7200), _duration_text(5400), _duration_text(86400), _duration_text(0.5)
    ('2 h', '90 min', '24 h', '0.5 s')
    """
    for unit, length in (("h", units.HOUR), ("min", units.MINUTE)):
        if round(seconds / length, 9) % 1 == 0 and not 0 < seconds < 1:
            return f"{seconds / length:.12g} {unit}"
    return f"{seconds:.12g} s"
