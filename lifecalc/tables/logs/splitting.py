"""One block of a log's lines, split into the text of the columns that are wanted."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import InputError, Location
from lifecalc.physics.rainflow import Indices
from lifecalc.tables.cells import Cell, is_number
from lifecalc.tables.dialect import BLANKS, split_rows
from lifecalc.tables.logs.layout import Column, Layout
from lifecalc.tables.logs.source import Block
from lifecalc.tables.logs.stamps import Strings, as_strings
from lifecalc.tables.logs.timebase import Timebase


class Cells(NamedTuple):
    lines: Indices
    columns: dict[int, Strings]
    slipped: Indices  # lines whose cells cannot be laid under the titles


def joined(cells: Cells, base: Timebase) -> Strings:
    """The stamps of a log, whose date and time of day may be in columns of their own."""
    import pyarrow.compute as pc

    parts = [cells.columns[column.position] for column in base.columns]
    return parts[0] if len(parts) == 1 else pc.binary_join_element_wise(*parts, as_strings([" "])[0])


def split_cells(block: Block, layout: Layout, columns: list[Column]) -> Cells:
    """pyarrow splits a regular block, and the table reader one that is ragged or has empty rows."""
    import pyarrow as pa
    import pyarrow.compute as pc
    from pyarrow import csv

    positions = sorted({column.position for column in columns})
    text = _single_blanks(block.text) if layout.separator == BLANKS else block.text
    names = [f"f{position}" for position in positions]
    line = text[: text.find(b"\n")].decode()
    if layout.separator.isascii() and not _slipped(_first_cells(line, layout), layout):
        try:
            table = csv.read_csv(
                pa.BufferReader(text),
                csv.ReadOptions(autogenerate_column_names=True, use_threads=False, block_size=len(text) + 1),
                csv.ParseOptions(delimiter=layout.separator),
                csv.ConvertOptions(
                    include_columns=names, column_types=dict.fromkeys(names, pa.string()), check_utf8=False
                ),
            )
        except pa.ArrowException:
            table = None
        if table is not None and table.num_rows == block.lines:
            found = {p: pc.ascii_trim_whitespace(table[f"f{p}"].chunk(0)) for p in positions}
            lines = np.arange(block.line, block.line + block.lines)
            if written(found).all():
                return Cells(lines, found, lines[:0])
    return _split_slowly(block, layout, positions)


def _split_slowly(block: Block, layout: Layout, positions: list[int]) -> Cells:
    lines, slipped = [], []
    texts: dict[int, list[str]] = {position: [] for position in positions}
    try:
        for row in split_rows(block.text.decode(), layout.separator, layout.file):
            if _slipped(row.cells, layout):
                slipped.append(row.line + block.line - 1)
                continue
            lines.append(row.line + block.line - 1)
            for position, cells in texts.items():
                cells.append(row.text(position))
    except InputError as failure:
        fault = failure.findings[0]
        where = Location(layout.file, (fault.where.line or 1) + block.line - 1)
        raise InputError(fault._replace(where=where)) from None
    columns = {position: as_strings(cells) for position, cells in texts.items()}
    return Cells(np.array(lines, dtype=np.intp), columns, np.array(slipped, dtype=np.intp))


def _first_cells(line: str, layout: Layout) -> Sequence[Cell]:
    try:
        return next((row.cells for row in split_rows(line, layout.separator, "")), [])
    except InputError:
        return []


def _slipped(cells: Sequence[Cell], layout: Layout) -> bool:
    """Whether a row has a number too many or, between blanks, which cannot mark an empty cell, too few."""
    extra = len(cells) - len(layout.columns)
    if layout.separator == BLANKS and extra < 0:
        return any(map(is_number, cells))
    return extra > 0 and layout.separator in (",", BLANKS) and any(map(is_number, cells[-extra:]))


def _single_blanks(text: bytes) -> bytes:
    text = text.replace(b"\t", b" ")
    while b"  " in text:
        text = text.replace(b"    ", b" ").replace(b"  ", b" ")
    return text.replace(b"\n ", b"\n").replace(b" \n", b"\n").removeprefix(b" ")


def written(columns: dict[int, Strings]) -> NDArray[np.bool_]:
    """Which rows have something in one of `columns`."""
    offsets = (np.frombuffer(s.buffers()[1], np.int32)[s.offset :][: len(s) + 1] for s in columns.values())
    return np.asarray(sum(map(np.diff, offsets))) > 0
