"""A `Document` in a terminal, or as the same plain text in a pipe."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import typer
from rich.cells import cell_len, chop_cells

from lifecalc.findings import Finding
from lifecalc.output.console import console_width, shows_color
from lifecalc.output.document import Document, Paragraph, Table
from lifecalc.output.text import visible

_STYLES: dict[str, dict[str, Any]] = {
    "good": {"bold": True, "fg": "green"},
    "held": {"bold": True, "fg": "yellow"},
    "bad": {"bold": True, "fg": "red"},
    "strong": {"bold": True},
    "error": {"bold": True, "fg": "red"},
    "hold": {"bold": True, "fg": "yellow"},
    "warning": {"fg": "yellow"},
    "note": {"dim": True},
    "titles": {"underline": True},
}
_GAP = 2
_MANY_FINDINGS = 50  # of one kind
_LONG_TABLE = 300  # rows; a longer table is searched more than read, so each of its rows stays on one line
_WIDEST_PADDING = 60  # of a long table's column


class _Line(NamedTuple):
    """`text` is shown in the `tone`, and `rest` follows it plainly."""

    text: str = ""
    tone: str = "plain"
    rest: str = ""


def as_terminal_text(document: Document) -> str:
    """The blocks and then the findings, wrapped to the terminal's width."""
    room = console_width()
    lines: list[_Line] = []
    for index, block in enumerate(document.blocks):
        if index and not (isinstance(block, Paragraph) and block.tight):
            lines.append(_Line())
        if isinstance(block, Paragraph):
            lines += _paragraph(block.text, block.tone, room)
        else:
            lines += _table(block, room)
    lines += _findings(document.labeled_findings(), room)
    colored = shows_color()
    return "".join(_shown(line, colored) + "\n" for line in lines)


def _shown(line: _Line, colored: bool) -> str:
    text = line.text
    if colored and line.tone != "plain":
        text = typer.style(text, **_STYLES[line.tone])
    return (text + line.rest).rstrip(" ")


def _wrapped(text: str, room: int, indent: str = "") -> list[str]:
    """Wrapped between words: one longer than the line, be it a number or a path, runs on whole."""
    lines = textwrap.wrap(
        visible(text), room, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    return lines or [""]


def _paragraph(text: str, tone: str, room: int) -> list[_Line]:
    return [_Line(line, tone) for line in _wrapped(text, room)]


def _labeled(label: str, text: str, room: int) -> list[_Line]:
    first, *others = _wrapped(f"{label}: {text}", room, indent="  ")
    return [_Line(f"{label}:", label, first.removeprefix(f"{label}:")), *map(_Line, others)]


def _findings(findings: Iterable[tuple[str, Finding]], room: int) -> Iterator[_Line]:
    seen: Counter[tuple[str, str]] = Counter()
    for label, finding in findings:
        if not seen:
            yield _Line()
        seen[label, finding.code] += 1
        if seen[label, finding.code] <= _MANY_FINDINGS:
            place = f"{finding.where}: " if finding.where.file else ""
            yield from _labeled(label, place + finding.message, room)
    for (label, code), count in seen.items():
        if count > _MANY_FINDINGS:
            rest = f"{count - _MANY_FINDINGS:,} more of the kind '{code}'; the other formats list them all"
            yield from _labeled(label, rest, room)


def _table(table: Table, room: int) -> Iterator[_Line]:
    """Laid out here, as loading and running rich's tables would take a tenth of a whole run."""
    if table.title:
        yield from _paragraph(table.title, "strong", room)
    titles = [visible(column.title) for column in table.columns]
    rows = [
        [visible(column.show(c)) for column, c in zip(table.columns, row, strict=True)] for row in table.rows
    ]
    numeric = table.numeric()
    if len(rows) > _LONG_TABLE:
        columns = zip(titles, *rows, strict=True)
        widths = [min(max(map(cell_len, column)), _WIDEST_PADDING) for column in columns]
        yield from (_Line(_aligned(row, widths, numeric)) for row in [titles, *rows])
        return
    widths = _widths(titles, rows, numeric, room)
    *upper, lowest = _row_lines(titles, widths, numeric, from_bottom=True)
    yield from map(_Line, upper)
    yield _Line(lowest, "titles")
    for row in rows:
        yield from map(_Line, _row_lines(row, widths, numeric))


def _row_lines(
    row: list[str], widths: list[int], numeric: list[bool], from_bottom: bool = False
) -> list[str]:
    """A row with each cell wrapped in its column. Short cells are at its top, unless `from_bottom`."""
    cells = list(map(_cell_lines, row, widths))
    height = max(map(len, cells))
    for lines in cells:
        blanks = [""] * (height - len(lines))
        if from_bottom:
            lines[:0] = blanks
        else:
            lines += blanks
    return [_aligned(parts, widths, numeric) for parts in zip(*cells, strict=True)]


def _cell_lines(cell: str, width: int) -> list[str]:
    """Wrapped between words by their width on the screen. A word wider than the column is cut in pieces."""
    lines = [""]
    for word in re.findall(r"\s*\S+\s*", cell):
        if cell_len(lines[-1] + word.rstrip()) <= width:
            lines[-1] += word
            continue
        if not lines[-1]:
            lines.pop()
        lines += chop_cells(word.rstrip(), width)
        lines[-1] += word[len(word.rstrip()) :]
    return [line.rstrip() for line in lines]


def _widths(titles: list[str], rows: list[list[str]], numeric: list[bool], room: int) -> list[int]:
    """Column widths that fit `room` by wrapping titles and text. Numbers keep their width, fit or not."""
    least, body, most = [], [], []
    for i, title in enumerate(titles):
        cells = [row[i] for row in rows]
        words = title.split() + (cells if numeric[i] else [word for cell in cells for word in cell.split()])
        least.append(max([1, *(min(cell_len(word), 30) for word in words)]))
        body.append(max([least[-1], *map(cell_len, cells)]))
        most.append(max(body[-1], cell_len(title)))
    widths = most
    room -= _GAP * (len(titles) - 1)
    for floor in (body, least):
        while sum(widths) > room and widths != floor:
            widest = max(range(len(widths)), key=lambda i: (widths[i] > floor[i], widths[i]))
            widths[widest] = max(floor[widest], min(widths[widest] - 1, room))
    return widths


def _aligned(cells: Iterable[str], widths: list[int], numeric: list[bool]) -> str:
    padded = []
    for cell, width, is_numeric in zip(cells, widths, numeric, strict=True):
        space = " " * (width - cell_len(cell))
        padded.append(space + cell if is_numeric else cell + space)
    return (" " * _GAP).join(padded)
