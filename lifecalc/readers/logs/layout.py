"""Where a log's data starts and what its columns hold, worked out from its head."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from lifecalc.findings import InputError, Location, counted, quoted, refusal
from lifecalc.readers.cells import DecimalMark, Row, decimal_mark, split_number
from lifecalc.readers.dialect import BLANKS, detect_dialect, split_rows, table_decimal
from lifecalc.readers.headers import title_key
from lifecalc.readers.logs.stamps import shape_of
from lifecalc.readers.logs.titles import names_any_unit, names_time
from lifecalc.units import ACCELERATION, DURATION, TEMPERATURE, UnitError, find_unit

MAX_COLUMNS = 5000
_HEAD_ROWS = 1500
_HEADER_ROWS = 5
_TIMES = ("date", "time", "stamp")
_FIGURES = ("number", *_TIMES)
OFF_SCALE = re.compile(
    r"\W*(?:(?:over|ovr|under|undr?)[\W_]?(?:load|flow|flw|range|rng|scale|limit|temp)?(?:e?d)?"
    r"|o[./]?l|ov(?:ld?|f)|ofl|oor|(?:out[\W_]?of|off)[\W_]?(?:range|scale)|saturated|clipped|hhh+|lll+)"
    r"(?:\W+(?:°|deg ?)?[cfkg])?\W*",
    re.IGNORECASE,
)
_NO_READING = re.compile(r"[-+]?(nan|inf|infinity)|#?n/?a|null|none|[-*]*", re.IGNORECASE)
_DIGITS = re.compile("[1-9]")
_UNIT_LABELS = ("yunitlabel", "unit", "units", "engineeringunits")


class Column(NamedTuple):
    position: int  # from 0
    title: str
    notes: tuple[str, ...]  # what else the header says of it, such as a unit on a line of its own
    kind: str  # number, date, time, stamp (both), text, or "" if it is empty
    cells: Sequence[str]  # its first few hundred
    decimal: DecimalMark

    def __str__(self) -> str:
        return f"{self.position + 1} {quoted(self.title, 40)}" if self.title else str(self.position + 1)

    def numbers(self) -> list[float]:
        """Those of `cells` that can be read."""
        found = []
        for cell in self.cells:
            with suppress(UnitError):
                found.append(split_number(cell, self.decimal)[0])
        return found


class Layout(NamedTuple):
    file: str
    separator: str
    first_line: int  # of the data
    header_line: int | None
    columns: list[Column]
    preamble: list[Row]  # all that is above the data

    def where(self, column: Column | None = None) -> Location:
        return Location(self.file, self.header_line or self.first_line, column and column.position + 1)


def cell_kind(cell: str) -> str:
    """
    >>> [cell_kind(cell) for cell in ("-1,5", "21 °C", "101 (C)", "NAN", "1.2.2024")]
    ['number', 'number', 'text', '', 'date']
    """
    if _NO_READING.fullmatch(cell) or OFF_SCALE.fullmatch(cell):
        return ""
    if shape := shape_of(cell):
        return shape.kind
    for mark in (".", ","):
        with suppress(UnitError):
            rest = split_number(cell, mark)[1]
            if not rest or any(find_unit(rest, d) for d in (TEMPERATURE, ACCELERATION, DURATION)):
                return "number"
    return "text"


def find_layout(head: str, name: str, separator: str | None = None) -> Layout:
    """The layout of the log `name`, whose text starts with `head`."""
    separator = separator or detect_dialect(head).separator
    rows = _rows(head, separator, name)
    known: dict[str, str] = {}  # cells that differ only in their digits are of one kind
    kinds = [
        tuple(
            known[key] if (key := _DIGITS.sub("1", cell)) in known else known.setdefault(key, cell_kind(cell))
            for cell in map(str, row.cells)
        )
        for row in rows
    ]
    first, usual = _first_data_row(rows, kinds, name)
    data = [i for i in range(first, len(rows)) if _is_data(kinds[i], usual)] or [first]
    body = [rows[i] for i in data]
    header = _header(rows[:first], usual, separator)
    if separator == "," and len(usual) == 2 and not header and first and _one_decimal_column(head, body):
        return find_layout(head, name, ";")
    titles, *notes = header or [Row(0, [])]
    if header and any(kind in _FIGURES for kind in usual[len(titles.cells) :]):
        message = (
            f"the rows have {len(usual)} cells under {len(titles.cells)} titles; give each column a title, "
            "and if the decimal mark is a comma, save the log with semicolons"
        )
        raise refusal("ragged-row", message, Location(name, titles.line))
    # A row with a reading in it is data whose time is amiss, to be told of, and no part of the header.
    while notes and any(pair == ("number", "number") for pair in zip(kinds[first - 1], usual, strict=False)):
        first -= 1
        notes.pop()
    notes += [row for row in rows[:first] if title_key(row.text(0)) in _UNIT_LABELS]
    decimal = table_decimal(body[:300], separator)
    columns = []
    for index in range(max(len(titles.cells), len(usual))):
        held = Counter(kinds[i][index] for i in data if index < len(kinds[i]) and kinds[i][index])
        kind = held.most_common(1)[0][0] if held else ""
        if kind == "date" and held["stamp"]:  # some programs leave out a time of midnight
            kind = "stamp"
        cells = [row.text(index) for row in body[:300]]
        own = decimal_mark(Row(0, [cell]) for cell in cells) if kind == "number" else None
        said = tuple(row.text(index) for row in notes if row.text(index))
        columns.append(Column(index, titles.text(index), said, kind, cells, own or decimal))
    return Layout(name, separator, rows[first].line, titles.line or None, columns, rows[:first])


def _rows(head: str, separator: str, name: str) -> list[Row]:
    rows: list[Row] = []
    try:
        rows.extend(islice(split_rows(head, separator, name), _HEAD_ROWS))
    except InputError:
        if len(rows) < 100:  # else the head may only have ended inside a quoted cell
            raise
    for row in rows:
        if len(row.cells) > MAX_COLUMNS:
            message = f"this row is over the limit of {MAX_COLUMNS:,} cells; a log has one reading a line"
            raise refusal("too-large", message, Location(name, row.line))
    return rows


def _first_data_row(rows: list[Row], kinds: list[tuple[str, ...]], name: str) -> tuple[int, tuple[str, ...]]:
    """Its place among `rows`, and the kinds of cell in the usual row of data."""
    figures: Counter[tuple[str, ...]] = Counter()
    for row in kinds:
        if "number" in row:
            figures[row] += row.count("number") + 3 * sum(kind in _TIMES for kind in row)
    if not figures:
        message = (
            f"no readings were found in its first {counted(len(rows), 'line')}; "
            "a log is text or a workbook, with a column of numbers"
        )
        raise refusal("empty-log", message if rows else "the file is empty", Location(name))
    usual = figures.most_common(1)[0][0]
    data = [i for i, row in enumerate(kinds) if _is_data(row, usual)]
    first = data[0]

    def is_header(i: int) -> bool:
        cells = [str(cell) for cell in rows[i].cells]
        telling = any(names_time(cell) or names_any_unit(cell) for cell in cells)
        return telling and len(cells) >= len(usual) and not any(kind in _FIGURES for kind in kinds[i])

    # A few settings may look like data. Then no header stands above them, and one stands below.
    if not any(map(is_header, range(max(first - _HEADER_ROWS, 0), first))):
        last_setting = data[min(len(data) // 2, 50)]
        below = next(filter(is_header, range(first, last_setting)), None)
        first = first if below is None else next(i for i in data if i > below)
    while first and usual[0] == kinds[first - 1][0] == "number" and not set(usual) & set(_TIMES):
        if is_header(first - 1) or len(kinds[first - 1]) > len(usual):
            break
        first -= 1  # a row such as "0,OPEN"
    while (
        first
        and "text" not in kinds[first - 1]
        and any(OFF_SCALE.fullmatch(str(c)) for c in rows[first - 1].cells)
    ):
        first -= 1  # a log with no times that starts with "OVER"
    return first, usual


def _is_data(row: tuple[str, ...], usual: tuple[str, ...]) -> bool:
    """Whether a row has its times where the usual row does or, in a log with none, its numbers."""
    pairs = list(zip(row, usual, strict=False))
    if any(kind in _TIMES for kind in usual):
        index = next(i for i, kind in enumerate(usual) if kind in _TIMES)
        return len(row) > index and row[index] in _TIMES and (usual[0] == "text" or row[0] != "text")
    return (
        ("number", "number") in pairs
        and all(kind in ("", wanted) or not wanted for kind, wanted in pairs[1:])
        and (row[0] in ("", usual[0]))
    )


def _header(above: list[Row], usual: tuple[str, ...], separator: str) -> list[Row]:
    """The row of titles and those between it and the data, which hold units and the like."""
    above = above[-_HEADER_ROWS:]
    if separator == BLANKS:
        above = [Row(row.line, row.cells[row.text(0) in ("#", "%") :]) for row in above]
        above = [row for row in above if len(row.cells) == len(usual)]
    used = [i for i, kind in enumerate(usual) if kind]

    def merit(row: Row) -> tuple[int, int]:
        titles = {row.text(i) for i in used if cell_kind(row.text(i)) == "text" or row.text(i).isdigit()}
        names = [
            t
            for t in titles
            if len(t) > 8
            or not any(find_unit(t.strip("()[]"), d) for d in (TEMPERATURE, ACCELERATION, DURATION))
        ]
        return len(names) + any(names_time(title) for title in titles), row.line

    wide = [row for row in above if len(row.cells) >= min(len(usual), 2) and 2 * len(row.cells) >= len(usual)]
    # A setting, as "Start time,12:00" is, has a figure in it that no channel's number explains.
    wide = [
        row for row in wide if row is above[-1] or not any(cell_kind(str(c)) in _FIGURES for c in row.cells)
    ]
    if not wide:
        return []
    titles = max(wide, key=merit)
    return above[above.index(titles) :]


def _one_decimal_column(head: str, body: list[Row]) -> bool:
    """Whether rows such as "21,5" under one title are numbers with a decimal comma."""
    wholes = [row.text(0) for row in body]
    return (
        ";" not in head
        and all(re.fullmatch(r"-?\d+", row.text(0)) and (row.text(1) or "0").isdigit() for row in body)
        and sorted(set(wholes), key=float) != wholes
    )
