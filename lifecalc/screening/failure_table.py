"""Reading a failure table into records."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar

from lifecalc.findings import Finding, InputError, counted, error, note, quoted, suggest, warning
from lifecalc.readers import cells
from lifecalc.readers.cells import Row
from lifecalc.readers.headers import Header, find_header, header_index, match_titles, title_key
from lifecalc.readers.rows import Sheet, read_rows
from lifecalc.screening.censoring import with_censoring, with_start_and_end
from lifecalc.screening.failure_titles import FIELDS, NOTHING, STATUSES, VACUUM, check_titles
from lifecalc.screening.records import FailureTable, Record, Status
from lifecalc.screening.temperature_unit import with_temperature_unit
from lifecalc.screening.unread_marks import unread_marks
from lifecalc.units import UnitError

MAX_ROWS = 100_000
MAX_CYCLES, LEAST_CYCLES = 1e6, 1e-6
MAX_RANGE_K = 1000.0
MAX_COUNT = 10**9
_MAX_FAULTS = 50
_RANGE_TOLERANCE_K = 1.0  # between a stated range and its limits, each of which may be rounded
_IF_EMPTY = {"status": "failed", "count": "1", "lot": "no lot, and left out of their comparison"}

Meaning = TypeVar("Meaning")
_key = lru_cache(title_key)


def read_failures(path: str, sheet: str | None = None) -> FailureTable:
    """Read the failure table in a text file or a workbook, or "-" for standard input.

    Raises `InputError` with every fault.
    """
    return failure_table(read_rows(path, sheet, _holds_failures, MAX_ROWS))


def _holds_failures(sheet: Sheet) -> bool:
    index = header_index(sheet, FIELDS)
    if index is None:
        return False
    named = match_titles(sheet.rows[index], FIELDS)
    return "cycle" in named and ("delta_t" in named or "t_max" in named)


def failure_table(sheet: Sheet) -> FailureTable:
    """Turn the rows of a sheet into records. Raises `InputError` with every fault."""
    header = find_header(sheet, FIELDS)
    skipped = {row.line: _FailureRowReader(sheet, header, row).skipped() for row in header.body}
    remarks = [row for row in sheet.rows if row.line < header.row.line or skipped.get(row.line)]
    header = header._replace(body=[row for row in header.body if not skipped[row.line]])
    findings = list(sheet.findings)
    header = with_temperature_unit(sheet, header, remarks, findings)
    header = _settle_columns(sheet, header, findings)
    findings += filter(None, skipped.values())
    records: list[Record] = []
    faults: list[Finding] = []
    blanks: dict[str, list[Row]] = {name: [] for name in _IF_EMPTY}
    for row in header.body:
        reader = _FailureRowReader(sheet, header, row)
        records.append(reader.record())
        faults += reader.faults
        if len(faults) >= _MAX_FAULTS:
            raise InputError(*faults, error("too-many-faults", "stopped reading here", sheet.where(row)))
        for name, rows in blanks.items():
            if name in header.columns and not reader.text(name):
                rows.append(row)
    if faults:
        raise InputError(*faults)
    for name, rows in blanks.items():
        if rows:
            message = (
                f"{name} is empty in {counted(len(rows), 'row')}, first here; taken as {_IF_EMPTY[name]}"
            )
            findings.append(warning("empty-cell", message, sheet.where(rows[0])))
    return FailureTable(sheet.file, tuple(records), tuple(findings))


def _settle_columns(sheet: Sheet, header: Header, findings: list[Finding]) -> Header:
    """Give the table with its status. Raises `InputError` with the faults of all its columns at once."""
    header = with_start_and_end(sheet, header, findings)
    faults: list[Finding] = []
    try:
        header = with_censoring(sheet, header, findings)
    except InputError as failure:
        faults += failure.findings
    try:
        findings += check_titles(sheet, header)
    except InputError as failure:
        faults += failure.findings
    faults += unread_marks(sheet, header)
    if faults:
        raise InputError(*faults)
    return header


class _FailureRowReader:
    """Reads one row, and gathers its faults instead of stopping at the first."""

    def __init__(self, sheet: Sheet, header: Header, row: Row) -> None:
        self.sheet, self.columns, self.row = sheet, header.columns, row
        self.faults: list[Finding] = []

    def text(self, name: str) -> str:
        if name not in self.columns:
            return ""
        text = self.row.text(self.columns[name].position)
        return "" if text.lower() in NOTHING else text

    def skipped(self) -> Finding | None:
        """Why the row is not a record, or None if it may be one."""
        first, *others = (cells.cell_text(cell) for cell in self.row.cells if cell != "")
        where = self.sheet.where(self.row)
        if (
            _key(first) in ("total", "totals", "sum", "grandtotal")
            and _key(self.text("status")) not in STATUSES
        ):
            return note("row-skipped", "skipped this row of totals", where)
        # A lone cell with separators in it is a record in another dialect, and must not pass for a remark.
        prose = not others and first[0].isalpha() and " " in first and not re.search(r"[;|\t]|,\S", first)
        if first.startswith("# ") or (prose and _key(first) not in STATUSES):
            message = f"skipped this row as a remark: {quoted(first)}"
            if any(map(str.isdigit, first)):  # it may be a mistyped record
                return warning("row-skipped", message, where)
            return note("row-skipped", message, where)
        return None

    def record(self) -> Record:
        status: Status = self.word("status", STATUSES, "failed")
        cycle, length = self.cycles("cycle"), self.cycles("test_cycles")
        last_good = self.cycles("last_good_cycle", least=0)
        range_k, count, vacuum = self.range(), self.count(), self.word("test", VACUUM, True)
        if not self.faults and status == "failed" and cycle is None:
            self.fault("cycle", "give the cycle in which it failed, or the status 'after'")
        if not self.faults and status != "indistinct" and range_k is None:
            self.fault(
                self.empty_temperature(), "the cell is empty; give the test's temperatures in every row"
            )
        if status == "failed" and cycle and last_good and last_good > cycle:
            self.fault("last_good_cycle", f"{last_good:g} is later than the failure, in cycle {cycle:g}")
        where = self.sheet.where(self.row)
        return Record(where, status, cycle, range_k, count, length, last_good, self.text("lot"), vacuum)

    def empty_temperature(self) -> str:
        """Return the column to point at in a row that gives no range."""
        if "delta_t" in self.columns:
            return "delta_t"
        if self.text("t_min"):
            return "t_max"
        return "t_min"

    def fault(self, name: str, message: str) -> None:
        where = self.sheet.where(self.row, self.columns[name].position)
        self.faults.append(error("bad-cell", f"{name}: {message}", where))

    def word(self, name: str, meanings: Mapping[str, Meaning], default: Meaning) -> Meaning:
        text = self.text(name)
        if text and _key(text) not in meanings:
            usual = {meaning: word for word, meaning in reversed(list(meanings.items()))}
            self.fault(name, f"{quoted(text)} is not understood; {suggest(text, reversed(usual.values()))}")
        return meanings.get(_key(text), default)

    def value(self, name: str) -> float | None:
        if not self.text(name):
            return None
        heading, dimension = self.columns[name], FIELDS[name].dimension
        cell = self.row.cell(heading.position)
        try:
            if dimension is None:
                return cells.number(cell, self.sheet.decimal)
            return cells.quantity(cell, self.sheet.decimal, dimension, heading.unit)
        except UnitError as failure:
            self.fault(name, str(failure))
            return None

    def cycles(self, name: str, least: float = LEAST_CYCLES) -> float | None:
        value = self.value(name)
        if value is not None and not least <= value <= MAX_CYCLES:
            mend = "cycles count from 1" if value < least else f"the limit is {MAX_CYCLES:,.0f}"
            self.fault(name, f"{value:g} is not a number of cycles; {mend}")
        return value

    def count(self) -> int:
        value = self.value("count")
        if value is not None and not (value.is_integer() and 0 <= value <= MAX_COUNT):
            self.fault("count", f"{value:g} is not a whole number of units from 0 to {MAX_COUNT:,}")
        return 1 if value is None else int(value)

    def range(self) -> float | None:
        stated, low, high = self.value("delta_t"), self.value("t_min"), self.value("t_max")
        name, range_k = "delta_t", stated
        if low is not None and high is not None:
            if high <= low:
                self.fault("t_max", f"{high:g} °C is not above t_min, {low:g} °C; check the signs and order")
                return None
            if stated is None:
                name, range_k = "t_max", high - low
            elif abs(stated - (high - low)) > _RANGE_TOLERANCE_K:
                self.fault(name, f"{stated:g} °C is not t_max less t_min, {high - low:g} °C; mend one")
        if range_k is not None and not 0 < range_k <= MAX_RANGE_K:
            self.fault(name, f"a range of {range_k:g} °C is not between 0 and {MAX_RANGE_K:g} °C")
        return None if range_k is None else round(range_k, 9)  # so that 99 °F is 55 °C, not a hair under
