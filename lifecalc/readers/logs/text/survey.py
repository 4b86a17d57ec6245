"""A few thousand rows from all through a log, whose head may show only the wait before a test."""

import math
from contextlib import suppress

from lifecalc.findings import InputError
from lifecalc.readers.cells import Row
from lifecalc.readers.dialect import split_rows
from lifecalc.readers.logs.text.blocks import LogText
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout

_MOST_ROWS = 4000
_MOST_CELLS = 100_000
_GOLDEN = (math.sqrt(5) - 1) / 2  # its multiples fall in step with no cycle


def surveyed(text: LogText, layout: LogLayout, columns: list[LogColumn]) -> list[LogColumn]:
    """Give `columns` with cells from the whole log, in the file's order, in place of its first few."""
    wanted = min(_MOST_ROWS, _MOST_CELLS // len(layout.columns))
    rows: list[Row] = []
    done = 0.0
    for block in text.blocks(layout.first_line):
        count = max(1, math.ceil(wanted * (block.done - done)))
        done = block.done
        for line in _some_of(block.text.split(b"\n")[:-1], count):
            with suppress(InputError):  # a row that cannot be split is told of when the log is read
                rows += split_rows(line.decode(), layout.separator, layout.file)
    rows = list(filter(layout.takes, rows))
    return [column._replace(cells=[row.text(column.position) for row in rows]) for column in columns]


def _some_of(lines: list[bytes], count: int) -> list[bytes]:
    """Take a line from each of `count` equal parts, at a place that differs from part to part."""
    if len(lines) <= count:
        return lines
    return [lines[int((part + part * _GOLDEN % 1) * len(lines) / count)] for part in range(count)]
