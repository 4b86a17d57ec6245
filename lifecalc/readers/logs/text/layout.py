"""Where a log's data starts and what its columns hold, worked out from its head."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from lifecalc.findings import InputError, Location, counted, quoted, refusal
from lifecalc.readers.cells import DecimalMark, Row, decimal_mark, split_number
from lifecalc.readers.dialect import BLANKS, detect_dialect, split_rows, table_decimal
from lifecalc.readers.headers import title_key
from lifecalc.readers.logs.stamps import shape_of
from lifecalc.readers.logs.text.cell_kinds import OFF_SCALE, RowKinds, cell_kind, is_unit, kinds_of
from lifecalc.readers.logs.text.other_headers import FirstHeader
from lifecalc.readers.logs.text.sharing import Sharing
from lifecalc.readers.logs.text.titles import names_any_unit, names_time
from lifecalc.units import UnitError

__all__ = [
    "MAX_COLUMNS", "OFF_SCALE", "SAMPLE_ROWS", "TIME_KINDS", "LogColumn", "LogLayout", "RowChoice",
    "cell_kind", "find_layout", "label_key",
]  # fmt: skip

MAX_COLUMNS = 5000
_HEAD_ROWS = 1500
_HEADER_ROWS = 5
SAMPLE_ROWS = 300
TIME_KINDS = ("date", "time", "stamp")
_FIGURES = ("number", *TIME_KINDS)
_UNIT_LABELS = ("yunitlabel", "unit", "units", "engineeringunits")


class LogColumn(NamedTuple):
    """One column of a log, as its header and its first rows show it."""

    position: int  # from 0
    title: str
    notes: tuple[str, ...]  # what else the header says of it, such as a unit on a line of its own
    kind: str  # number, date, time, stamp (both), text, or "" if it is empty
    cells: Sequence[str]  # its first few hundred
    decimal: DecimalMark

    def __str__(self) -> str:
        return f"{self.position + 1} {quoted(self.title, 40)}" if self.title else str(self.position + 1)

    def numbers(self) -> list[float]:
        """Give the numbers in those of `cells` that can be read."""
        return [number for number in self.numbers_by_row() if not math.isnan(number)]

    def numbers_by_row(self) -> list[float]:
        """Give the number in each of `cells`, or NaN."""
        found = [math.nan] * len(self.cells)
        for row, cell in enumerate(self.cells):
            with suppress(UnitError):
                found[row] = split_number(cell, self.decimal)[0]
        return found


class RowChoice(NamedTuple):
    """Takes the rows that have `label` in the column at `position`."""

    position: int
    label: str


def label_key(label: str) -> str:
    """Strip a sensor's name of its letter case, and its number of idle zeros, so that spellings compare.

    >>> label_key("TC2"), label_key("02"), label_key("2.0")
    ('tc2', '2', '2')
    """
    return re.sub(
        r"^0*(\d+?)(?:\.0+)?$", r"\1", unicodedata.normalize("NFKC", label.strip()[:200]).casefold()
    )


class LogLayout(NamedTuple):
    """How a text log is laid out: its separator, its header and its columns."""

    file: str
    separator: str
    first_line: int  # of the data
    header_line: int | None
    columns: list[LogColumn]
    preamble: list[Row]  # all that is above the data
    only: tuple[RowChoice, ...] = ()  # picks the rows of one sensor
    sharing: Sharing | None = None  # with other columns, for which the text need not be split again

    def takes(self, row: Row) -> bool:
        """Say whether a row is one of those that are read."""
        return all(label_key(row.text(position)) == label_key(label) for position, label in self.only)

    def where(self, column: LogColumn | None = None) -> Location:
        """Give the place of the header, or of one column's title in it."""
        line = self.header_line or self.first_line
        if column is None:
            return Location(self.file, line)
        return Location(self.file, line, column.position + 1)

    def right_of(self, column: LogColumn) -> list[LogColumn]:
        """Give the columns after `column`, the nearest first."""
        return self.columns[column.position + 1 :]

    def left_of(self, column: LogColumn) -> list[LogColumn]:
        """Give the columns before `column`, the nearest first."""
        return self.columns[: column.position][::-1]


def find_layout(head: str, name: str, separator: str | None = None) -> LogLayout:
    """Work out the layout of the log `name`, whose text starts with `head`. Raises `InputError`."""
    separator = separator or detect_dialect(head).separator
    rows = _rows(head, separator, name)
    kinds = kinds_of(rows)
    usual = _usual_kinds(kinds, name)
    first = _first_data_row(rows, kinds, usual)
    data = [i for i in range(first, len(rows)) if _is_data(kinds[i], usual)] or [first]
    body = [rows[i] for i in data]
    header = _header(rows[:first], usual, separator)
    if separator == "," and len(usual) == 2 and not header and first and _one_decimal_column(head, body):
        return find_layout(head, name, ";")
    titles, *notes = header or [Row(0, [])]
    untitled = [usual[i] for i in range(len(titles.cells), len(usual)) if not _is_range_time(body[0].text(i))]
    if header and _has_figures(tuple(untitled)):
        top = FirstHeader(name, rows[:first], titles.line, len(titles.cells))
        for row in filter(top.is_contradicted_by, rows[first : data[-1]]):
            raise refusal("ragged-row", top.contradiction(row.line).message, Location(name, row.line))
        message = (
            f"the rows have {len(usual)} cells under {len(titles.cells)} titles; give each column a title, "
            "and if the decimal mark is a comma, save the log with semicolons"
        )
        raise refusal("ragged-row", message, Location(name, titles.line))
    # A row with a reading in it is data whose time is amiss, to be told of, and no part of the header.
    while notes and _shares_a_number(kinds[first - 1], usual):
        first -= 1
        notes.pop()
    width = max(len(titles.cells), len(usual))
    notes += [row for row in rows[:first] if title_key(row.text(0)) in _UNIT_LABELS]
    notes = [_under_titles(row, width) for row in notes]
    sample = body[:SAMPLE_ROWS]
    table_mark = table_decimal(sample, separator)
    data_kinds = [kinds[i] for i in data]
    columns = []
    for position in range(width):
        kind = _column_kind(data_kinds, position)
        cells = [row.text(position) for row in sample]
        own_mark = decimal_mark(Row(0, [cell]) for cell in cells) if kind == "number" else None
        said = tuple(row.text(position) for row in notes if row.text(position))
        columns.append(LogColumn(position, titles.text(position), said, kind, cells, own_mark or table_mark))
    return LogLayout(name, separator, rows[first].line, titles.line or None, columns, rows[:first])


def _is_range_time(text: str) -> bool:
    """Say whether `text` is a time such as T+00:01:30, which no decimal comma can have split off."""
    shape = shape_of(text)
    return shape is not None and shape.is_of_a_range


def _under_titles(row: Row, width: int) -> Row:
    """A row of units that has a label as well as a cell for each column stands one place to the right."""
    if title_key(row.text(0)) in _UNIT_LABELS and len(row.cells) == width + 1:
        return Row(row.line, row.cells[1:])
    return row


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


def _column_kind(data: list[RowKinds], position: int) -> str:
    held = Counter(row[position] for row in data if position < len(row) and row[position])
    if not held:
        return ""
    [(kind, _)] = held.most_common(1)
    if kind == "date" and held["stamp"]:  # some programs leave out a time of midnight
        return "stamp"
    return kind


def _usual_kinds(kinds: list[RowKinds], name: str) -> RowKinds:
    """Find the sort of row that holds the most figures in all, where a time counts for three numbers."""
    if not kinds:
        raise refusal("empty-log", "the file is empty", Location(name))
    figures: Counter[RowKinds] = Counter()
    for row in kinds:
        if "number" in row:
            figures[row] += row.count("number") + 3 * sum(kind in TIME_KINDS for kind in row)
    if not figures:
        message = (
            f"no readings were found in its first {counted(len(kinds), 'line')}; "
            "a log is text or a workbook, with a column of numbers"
        )
        raise refusal("empty-log", message, Location(name))
    [(usual, _)] = figures.most_common(1)
    return usual


def _first_data_row(rows: list[Row], kinds: list[RowKinds], usual: RowKinds) -> int:
    """Give the index among `rows` at which the data starts."""
    data = [i for i, row in enumerate(kinds) if _is_data(row, usual)]
    first = data[0]

    def is_header(i: int) -> bool:
        cells = [str(cell) for cell in rows[i].cells]
        telling = any(names_time(cell) or names_any_unit(cell) for cell in cells)
        return telling and len(cells) >= len(usual) and not _has_figures(kinds[i])

    def is_off_scale(i: int) -> bool:
        cells = [str(cell) for cell in rows[i].cells]
        return "text" not in kinds[i] and any(OFF_SCALE.fullmatch(c) or c.startswith("+++") for c in cells)

    # A few settings may look like data. Then no header stands above them, and one stands below.
    if not any(map(is_header, range(max(first - _HEADER_ROWS, 0), first))):
        last_setting = data[min(len(data) // 2, 50)]
        header_below = next(filter(is_header, range(first, last_setting)), None)
        if header_below is not None:
            first = next(i for i in data if i > header_below)
    if usual[0] == "number" and not set(usual) & set(TIME_KINDS):
        while first > 0 and kinds[first - 1][0] == "number" and len(kinds[first - 1]) <= len(usual):
            first -= 1  # a row such as "0,OPEN"
    while first > 0 and is_off_scale(first - 1):
        first -= 1  # a log with no times that starts with "OVER"
    return first


def _is_data(row: RowKinds, usual: RowKinds) -> bool:
    """Say whether a row has its times where the usual row does or, in a log with none, its numbers."""
    for position, kind in enumerate(usual):
        if kind in TIME_KINDS:
            has_time = len(row) > position and row[position] in TIME_KINDS
            return has_time and (usual[0] == "text" or row[0] != "text")
    if not _shares_a_number(row, usual) or row[0] not in ("", usual[0]):
        return False
    return all(kind in ("", wanted) or not wanted for kind, wanted in zip(row[1:], usual[1:], strict=False))


def _shares_a_number(row: RowKinds, usual: RowKinds) -> bool:
    return ("number", "number") in zip(row, usual, strict=False)


def _has_figures(kinds: Iterable[str]) -> bool:
    return any(kind in _FIGURES for kind in kinds)


def _header(above: list[Row], usual: RowKinds, separator: str) -> list[Row]:
    """Find the row of titles, and those between it and the data, which hold units and the like."""
    above = above[-_HEADER_ROWS:]
    if separator == BLANKS:
        above = [_without_comment_mark(row) for row in above]
        above = [row for row in above if len(row.cells) == len(usual)]
    candidates = []
    for row in above:
        is_wide = len(row.cells) >= min(len(usual), 2) and 2 * len(row.cells) >= len(usual)
        # A setting, as "Start time,12:00" is, has a figure in it that no channel's number explains.
        is_setting = row is not above[-1] and _has_figures(cell_kind(str(cell)) for cell in row.cells)
        if is_wide and not is_setting:
            candidates.append(row)
    if not candidates:
        return []
    titles = max(candidates, key=lambda row: (_merit_as_titles(row, usual), row.line))
    return above[above.index(titles) :]


def _without_comment_mark(row: Row) -> Row:
    if row.text(0) in ("#", "%"):
        return Row(row.line, row.cells[1:])
    return row


def _merit_as_titles(row: Row, usual: RowKinds) -> int:
    """Count the different names over the columns in use, and one more if any is that of a time."""
    cells = {row.text(position) for position, kind in enumerate(usual) if kind}
    titles = [cell for cell in cells if cell_kind(cell) == "text" or cell.isdigit()]
    merit = sum(len(title) > 8 or not is_unit(title.strip("()[]")) for title in titles)
    if any(map(names_time, titles)):
        merit += 1
    return merit


def _one_decimal_column(head: str, body: list[Row]) -> bool:
    """Whether rows such as "21,5" under one title are numbers with a decimal comma."""
    wholes = [row.text(0) for row in body]
    return (
        ";" not in head
        and all(re.fullmatch(r"-?\d+", row.text(0)) and (row.text(1) or "0").isdigit() for row in body)
        and sorted(set(wholes), key=float) != wholes
    )
