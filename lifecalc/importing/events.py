"""One row of the table as one event."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from lifecalc import units
from lifecalc.findings import Finding, error, quoted, suggest, warning
from lifecalc.importing.columns import FIELDS, LIMITS
from lifecalc.importing.kinds import KINDS, kind_of, names_failure, names_vacuum
from lifecalc.pedigree.model import QUALIFYING_KINDS
from lifecalc.readers import cells
from lifecalc.readers.cells import Row
from lifecalc.readers.headers import Header
from lifecalc.readers.rows import Sheet
from lifecalc.readers.yaml.reader import SMALLEST

Value = str | float | bool

_MOST = 1e9  # cycles or repeats in one row
_ROUNDING = 1.01  # °C by which a range may differ from the high less the low, each being rounded
_BLANKS = {"", "-", "--", "–", "—", "n/a", "na"}
_YES = {"yes", "y", "true", "1", "x", "pass", "passed", "p", "ok"}
_NO = {"no", "n", "false", "0", "fail", "failed", "f"}
_CLOCK = re.compile(r"([0-9]{1,6}):([0-5][0-9]):([0-5][0-9])")


class ImportedEvent(NamedTuple):
    line: int
    keys: dict[str, Value]  # name and kind first
    thermal: dict[str, Value]
    inferred: tuple[str, ...]  # which of kind and vacuum came from the name


class RowReader:
    """The cells of one row, by the name of their field. Faults and doubts go to `findings`."""

    def __init__(self, sheet: Sheet, header: Header, row: Row, findings: list[Finding]) -> None:
        self._sheet, self._columns, self._row, self._findings = sheet, header.columns, row, findings
        self._titles, self._sound = header.row, True

    def text(self, field: str) -> str:
        text = self._row.text(self._columns[field].position) if field in self._columns else ""
        return "" if text.lower() in _BLANKS else " ".join(text.split())

    def count(self, field: str) -> float | None:
        try:
            count = cells.number(self._row.cell(self._columns[field].position), self._sheet.decimal)
        except units.UnitError as failure:
            self._fault(field, str(failure))
            return None
        if not 0 <= count <= _MOST or (field == "repeat" and (count < 1 or count % 1)):
            least = "a whole number from 1" if field == "repeat" else "from 0"
            self._fault(field, f"{quoted(self.text(field))} must be {least} to {_MOST:,.0f}")
            return None
        return count

    def event(self, dates: Mapping[str, str]) -> ImportedEvent | None:
        """None where the row has a fault."""
        name, kind = self.text("name"), self._kind()
        if not name:
            self._fault("name", "the cell is empty; name the event")
        keys: dict[str, Value | None] = {"name": name, "kind": kind, "date": self._date(dates)}
        keys["repeat"] = self.count("repeat") if self.text("repeat") else None
        passed, vacuum = self._yes_or_no("passed"), self._yes_or_no("vacuum")
        if passed is None and kind in QUALIFYING_KINDS and names_failure(f"{name} {self.text('notes')}"):
            self._doubt("name", "maybe-failed", "if this test failed, add passed: false, or it earns credit")
        keys |= {"passed": False if passed is False else None, "source": self.text("source") or None}
        undated = f"Dated {self.text('date')}." if self.text("date") and not keys["date"] else ""
        keys["notes"] = f"{undated} {self.text('notes')}".strip() or None
        thermal = {"cycles": self.count("cycles"), **self._limits(), **self._timing()}
        inferred: tuple[str, ...] = () if self.text("kind").lower() == kind else ("kind",)
        if vacuum is None and names_vacuum(name):
            vacuum, inferred = True, (*inferred, "vacuum")
        thermal["vacuum"] = vacuum or None
        return ImportedEvent(self._row.line, _given(keys), _given(thermal), inferred) if self._sound else None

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
            self._doubt("date", "date-unread", message)
        return dates.get(text)

    def _yes_or_no(self, field: str) -> bool | None:
        word = self.text(field).lower()
        if word and word not in _YES | _NO:
            self._fault(field, f"{quoted(self.text(field))} is neither yes nor no; write yes or no")
        return word in _YES if word else None

    def _limits(self) -> dict[str, Value | None]:
        names = [name for name in LIMITS if self.text(name)]
        found = {name: value for name in names if (value := self._quantity(name)) is not None}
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
        elif abs(high - low - found.get("range", high - low)) > _ROUNDING:
            message = (
                f"this is {found['range']:g} °C, but high less low is {high - low:g} °C; mend one of them"
            )
            self._fault("range", message)
        return {
            n: self._as_typed(n, value) if n in found else value
            for n, value in (("low", low), ("high", high))
        }

    def _timing(self) -> dict[str, Value | None]:
        timing: dict[str, Value | None] = {}
        for name in ("ramp", "dwell", "period"):
            if self.text(name) and (value := self._quantity(name)) is not None:
                if value < (0 if name == "dwell" else SMALLEST):
                    least = "zero or more" if name == "dwell" else "above zero"
                    self._fault(name, f"{quoted(self.text(name))} must be {least}")
                timing[name] = self._as_typed(name, value) if name == "ramp" else _duration(value)
        for name, partners in (("ramp", ["dwell"]), ("dwell", ["ramp", "period"])):
            if name in timing and not any(map(self.text, partners)):
                message = f"a {name} with no {' or '.join(partners)} does not time a cycle, so it is left out"
                self._doubt(name, "timing-unused", message)
                del timing[name]
        return timing

    def _quantity(self, field: str) -> float | None:
        heading, dimension = self._columns[field], FIELDS[field].dimension
        assert dimension is not None
        if dimension is units.DURATION and (clock := _CLOCK.fullmatch(self.text(field))):
            return int(clock[1]) * units.HOUR + int(clock[2]) * units.MINUTE + int(clock[3])
        cell = self._row.cell(heading.position)
        if not (heading.unit or dimension.bare) and cells.is_number(cell):
            message = f"{quoted(heading.title)} names no unit; title it, say, '{heading.title} (h)'"
            self._findings.append(
                error("no-unit", message, self._sheet.where(self._titles, heading.position))
            )
            self._sound = False
            return None
        try:
            return cells.quantity(cell, self._sheet.decimal, dimension, heading.unit)
        except units.UnitError as failure:
            self._fault(field, str(failure))
            return None

    def _as_typed(self, field: str, value: float) -> Value:
        """The table's own figure, with its unit unless that is lifecalc's, to check against the table."""
        heading = self._columns[field]
        figure, unit = cells.split_number(self._row.cell(heading.position), self._sheet.decimal)
        return value if figure == value else f"{cells.cell_text(figure)} {unit or heading.unit}"

    def _fault(self, field: str, message: str) -> None:
        heading, self._sound = self._columns[field], False
        where = self._sheet.where(self._row, heading.position)
        self._findings.append(error("bad-cell", f"{quoted(heading.title)}: {message}", where))

    def _doubt(self, field: str, code: str, message: str) -> None:
        where = self._sheet.where(self._row, self._columns[field].position)
        self._findings.append(warning(code, message, where))


def _given(values: dict[str, Value | None]) -> dict[str, Value]:
    return {key: value for key, value in values.items() if value is not None}


def _duration(seconds: float) -> str:
    """
    >>> _duration(7200), _duration(5400), _duration(86400), _duration(0.5)
    ('2 h', '90 min', '24 h', '0.5 s')
    """
    for unit, length in (("h", units.HOUR), ("min", units.MINUTE)):
        if round(seconds / length, 9) % 1 == 0 and not 0 < seconds < 1:
            return f"{seconds / length:.12g} {unit}"
    return f"{seconds:.12g} s"
