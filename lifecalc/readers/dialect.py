"""How a text is split into cells, and which decimal mark it uses, worked out from its head."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from lifecalc.findings import InputError, Location, refusal
from lifecalc.readers.cells import DecimalMark, Row, decimal_mark, is_number

BLANKS = " "
"""The separator of columns that are split by any run of spaces or tabs."""

HEAD = 1 << 16
"""Characters that are enough to show a dialect."""

_SEPARATORS = "\t;|,"  # a tie goes to the first, since commas also stand in numbers and in prose
_DECLARED = re.compile(r'\s*"?sep=([^\w\n"])"?[,;\t ]*(?:\n|$)', re.IGNORECASE)
# A unit in brackets belongs to the title before it.
_WORD = re.compile(r'"([^"]*)"(?!\S)|([^ \t\n]+(?: [(\[][^ \t\n()\[\]]{1,20}[)\]])?)')
_SAMPLE = 300  # rows


class Dialect(NamedTuple):
    """The separator and the decimal mark of a table in text."""

    separator: str
    decimal: DecimalMark


def detect_dialect(head: str) -> Dialect:
    r"""Work out the dialect of a text that starts with `head`, whose lines end in line feeds.

    >>> detect_dialect("Lot 7, March\ncycle;range\n1;85,5\n")
    Dialect(separator=';', decimal=',')
    >>> detect_dialect("  20  0.01\n  50  0.04\n")
    Dialect(separator=' ', decimal='.')
    """
    if len(head) > HEAD:
        whole_lines = head.rfind("\n", 0, HEAD) + 1
        head = head[: whole_lines or HEAD]
    declared = _DECLARED.match(head)
    separator = declared[1] if declared else _separator(head)
    return Dialect(separator, table_decimal(_sample(head, separator), separator))


def table_decimal(rows: list[Row], separator: str) -> DecimalMark:
    """Give the mark that `rows` show, or else a point, unless semicolons or a number's comma cast doubt."""
    shown = decimal_mark(rows)
    if shown or separator == ";":
        return shown
    commas = any(isinstance(cell, str) and "," in cell and is_number(cell) for r in rows for cell in r.cells)
    return None if commas else "."


def split_rows(text: str, separator: str, name: str) -> Iterator[Row]:
    """Yield the rows of `text` that hold something, but for a `sep=` line. Messages call it `name`."""
    declared = _DECLARED.match(text)
    skipped = 0
    if declared:
        skipped = declared[0].count("\n")
        text = text[declared.end() :]
    lines = io.StringIO(text, newline="\n")
    if separator == BLANKS:
        return _tidy(_words(lines, skipped))
    return _tidy(_records(lines, separator, skipped, name))


def _words(lines: io.StringIO, skipped: int) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines, skipped + 1):
        yield number, [in_quotes or bare for in_quotes, bare in _WORD.findall(line)]


def _records(lines: io.StringIO, separator: str, skipped: int, name: str) -> Iterator[tuple[int, list[str]]]:
    ended = False

    def watched() -> Iterator[str]:
        nonlocal ended
        yield from lines
        ended = True

    reader = csv.reader(watched(), delimiter=separator, skipinitialspace=True)
    line = skipped + 1
    try:
        for cells in reader:
            last = skipped + reader.line_num
            if ended or (last > line and _swallows_rows(cells, separator)):
                message = (
                    "a quotation mark opens a cell here and does not close on its row; close or remove it"
                )
                raise refusal("open-quote", message, Location(name, line))
            yield line, cells
            line = last + 1
    except csv.Error:
        message = "a cell here is too long or holds a stray line end; look for an unclosed quotation mark"
        raise refusal("open-quote", message, Location(name, line)) from None


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a cell of several lines holds what looks like the table's next row."""
    for cell in cells:
        for inner in cell.split("\n")[1:]:
            parts = inner.split(separator)
            if len(parts) >= max(len(cells) - 1, 2) and any(is_number(part.strip()) for part in parts):
                return True
    return False


def _tidy(records: Iterator[tuple[int, list[str]]]) -> Iterator[Row]:
    for line, raw in records:
        cells = [cell.strip().strip("\ufeff\u200b\x1a") for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (len(cells) == 1 and cells[0].startswith("```")):  # a fence, pasted with the table
            yield Row(line, cells)


def _sample(head: str, separator: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(InputError):  # the head may end inside a quoted cell
        for row in split_rows(head, separator, ""):
            rows.append(row)
    if len(rows) <= _SAMPLE:
        return rows
    return rows[: _SAMPLE // 2] + rows[-_SAMPLE // 2 :]


def _separator(head: str) -> str:
    """The separator that leaves the most digits in cells that are numbers, and then splits the most rows."""
    scores = {mark: _score(_sample(head, mark)) for mark in _SEPARATORS if mark in head}
    best = max(scores, key=scores.__getitem__, default=",")
    if re.search(rf'[^\W\d][)\]"]?{re.escape(best)}"?[^\W\d]', head):  # titles with no blank between them
        return best
    best_digits, _ = scores.get(best, (0, 0))
    digits_between_blanks, _ = _score([row for row in _sample(head, BLANKS) if _is_plain(row)])
    if digits_between_blanks > best_digits:
        return BLANKS
    return best


def _score(rows: list[Row]) -> tuple[int, int]:
    """Count the digits in cells that are numbers, and the rows that were split at all."""
    split = [row for row in rows if len(row.cells) > 1]
    digits = sum(sum(map(str.isdigit, str(cell))) for row in split for cell in row.cells if is_number(cell))
    return digits, len(split)


def _is_plain(row: Row) -> bool:
    """Whether a row that was split at blanks is mostly figures, with no other separator left in it."""
    others = [str(cell) for cell in row.cells if not is_number(cell)]
    words = sum(cell[:1].isalpha() for cell in others)
    return 2 * words <= len(row.cells) and not any(mark in cell for cell in others for mark in _SEPARATORS)
