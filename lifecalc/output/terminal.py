"""A `Document` in a terminal, or as the same plain text in a pipe."""

import os
import sys
import textwrap
from collections import Counter
from collections.abc import Iterable

from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from lifecalc.findings import Finding
from lifecalc.output.document import Document, Paragraph, Table
from lifecalc.output.text import visible

_STYLES = {
    "plain": "",
    "good": "bold green",
    "held": "bold yellow",
    "bad": "bold red",
    "strong": "bold",
    "error": "bold red",
    "hold": "bold yellow",
    "warning": "yellow",
    "note": "dim",
}
_GAP = 2
_MANY_FINDINGS = 50  # of one kind
_LONG_TABLE = 300  # rows; rich lays out about a thousand a second, so longer tables are not wrapped


def as_terminal_text(document: Document) -> str:
    """The blocks and then the findings, wrapped to the terminal's width."""
    colored = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    console = Console(force_terminal=colored, color_system="auto" if colored else None, legacy_windows=False)
    with console.capture() as capture:
        for index, block in enumerate(document.blocks):
            if index and not (isinstance(block, Paragraph) and block.tight):
                console.line()
            if isinstance(block, Paragraph):
                _print_text(console, block.text, _STYLES[block.tone])
            else:
                _print_table(console, block)
        _print_findings(console, document.labeled_findings())
    return "".join(line.rstrip(" ") + "\n" for line in capture.get().splitlines())


def _print_text(console: Console, text: str, style: str = "", label: str = "") -> None:
    """Wrapped between words: one longer than the line, be it a number or a path, runs on whole.

    `style` is for `label` where there is one, else for all of `text`.
    """
    lines = textwrap.wrap(
        label + visible(text),
        console.width,
        subsequent_indent="  " if label else "",
        break_long_words=False,
        break_on_hyphens=False,
    )
    wrapped = Text("\n".join(lines))
    wrapped.stylize(style, 0, len(label) or None)
    console.print(wrapped, soft_wrap=True)


def _print_findings(console: Console, findings: Iterable[tuple[str, Finding]]) -> None:
    seen: Counter[tuple[str, str]] = Counter()
    for label, finding in findings:
        if not seen:
            console.line()
        seen[label, finding.code] += 1
        if seen[label, finding.code] <= _MANY_FINDINGS:
            place = f"{finding.where}: " if finding.where.file else ""
            _print_text(console, place + finding.message, _STYLES[label], f"{label}: ")
    for (label, code), count in seen.items():
        if count > _MANY_FINDINGS:
            rest = f"{count - _MANY_FINDINGS:,} more of the kind '{code}'; the other formats list them all"
            _print_text(console, rest, _STYLES[label], f"{label}: ")


def _print_table(console: Console, table: Table) -> None:
    if table.title:
        _print_text(console, table.title, "bold")
    titles = [visible(column.title) for column in table.columns]
    rows = [
        [visible(column.show(c)) for column, c in zip(table.columns, row, strict=True)] for row in table.rows
    ]
    numeric = table.numeric()
    if len(rows) > _LONG_TABLE:
        console.out(_aligned([titles, *rows], numeric), highlight=False)
        return
    widths = _widths(titles, rows, numeric, console.width)
    total = sum(widths) + _GAP * (len(widths) - 1)
    grid = RichTable(box=None, padding=(0, _GAP, 0, 0), pad_edge=False, header_style="underline", width=total)
    for title, width, is_numeric in zip(titles, widths, numeric, strict=True):
        grid.add_column(Text(title), width=width, justify="right" if is_numeric else "left", overflow="fold")
    for row in rows:
        grid.add_row(*map(Text, row))
    console.print(grid, crop=False)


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


def _aligned(rows: list[list[str]], numeric: list[bool]) -> str:
    widths = [min(max(cell_len(row[i]) for row in rows), 60) for i in range(len(numeric))]

    def padded(cell: str, width: int, right: bool) -> str:
        space = " " * (width - cell_len(cell))
        return space + cell if right else cell + space

    return "\n".join((" " * _GAP).join(map(padded, row, widths, numeric)) for row in rows)
