"""What kind of thing each cell in a log's head holds: a number, a time, text, or no reading."""

import re
from contextlib import suppress

import numpy as np

from lifecalc.readers.cells import Row, split_number
from lifecalc.readers.logs.stamps import read_texts, shape_of
from lifecalc.units import ACCELERATION, DURATION, TEMPERATURE, UnitError, find_unit

OFF_SCALE = re.compile(
    r"\W*(?:(?:over|ovr|under|undr?)[\W_]?(?:load|flow|flw|range|rng|scale|limit|temp)?(?:e?d)?"
    r"|o[./]?l|ov(?:ld?|f)|ofl|oor|(?:out[\W_]?of|off)[\W_]?(?:range|scale)|saturated|clipped|hhh+|lll+)"
    r"(?:\W+(?:°|deg ?)?[cfkg])?\W*",
    re.IGNORECASE,
)
OFF_SCALE_MARK = re.compile(r"\+{3,}|-{4,}|\*{3,}|#{3,}|>{3,}|<{3,}")
_NO_READING = re.compile(r"[-+]?(nan|inf|infinity)|#?n/?a|null|none|[-*]*", re.IGNORECASE)
_DIGITS = re.compile("[1-9]")

RowKinds = tuple[str, ...]
"""The `cell_kind` of each cell in a row."""


def cell_kind(cell: str) -> str:
    """Say whether a cell is a number, date, time, stamp or text, or "" if it holds no reading.

    >>> [cell_kind(cell) for cell in ("-1,5", "21 °C", "101 (C)", "NAN", "1.2.2024")]
    ['number', 'number', 'text', '', 'date']
    """
    if _NO_READING.fullmatch(cell) or OFF_SCALE.fullmatch(cell) or OFF_SCALE_MARK.fullmatch(cell):
        return ""
    shape = shape_of(cell)
    if shape:
        return "text" if "count" in shape.spans else shape.kind  # T-1 alone may be a sensor's name
    for mark in (".", ","):
        with suppress(UnitError):
            rest = split_number(cell, mark)[1]
            if not rest or is_unit(rest):
                return "number"
    return "text"


def kinds_of(rows: list[Row]) -> list[RowKinds]:
    """Give the kind of each cell in `rows`."""
    known: dict[str, str] = {}  # cells that differ only in their digits are of one kind

    def kind_of(cell: str) -> str:
        key = _DIGITS.sub("1", cell)
        if key not in known:
            known[key] = cell_kind(cell)
        return known[key]

    kinds = [[kind_of(str(cell)) for cell in row.cells] for row in rows]
    if any(map(_counts_from_launch, known)):
        _mark_countdowns(rows, kinds)
    return [tuple(row) for row in kinds]


def _counts_from_launch(cell: str) -> bool:
    shape = shape_of(cell)
    return shape is not None and "count" in shape.spans


def _mark_countdowns(rows: list[Row], kinds: list[list[str]]) -> None:
    """Take cells such as T-1 for times in each column where they run on as a clock does."""
    counts: dict[int, list[int]] = {}  # the rows that have such a cell in each column
    for index, row in enumerate(rows):
        for position, kind in enumerate(kinds[index]):
            if kind == "text" and _counts_from_launch(row.text(position)):
                counts.setdefault(position, []).append(index)
    for position, indices in counts.items():
        steps = np.diff(read_texts([rows[index].text(position) for index in indices], "ymd", "time").seconds)
        forward, back = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
        if forward > 2 * back + 1 or back > 0.99 * len(steps) > 20:
            for index in indices:
                kinds[index][position] = "time"


def is_unit(text: str) -> bool:
    """Say whether `text` is a unit of temperature, acceleration or time."""
    return any(find_unit(text, dimension) for dimension in (TEMPERATURE, ACCELERATION, DURATION))
