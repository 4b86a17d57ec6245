"""One block of a log's lines, as arrays: its readings, their times and their line numbers."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import InputError, Location, quoted, refusal
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.tables.cells import Cell, is_number, split_number
from lifecalc.tables.dialect import BLANKS, split_rows
from lifecalc.tables.logs.choice import stated_unit, unit_column
from lifecalc.tables.logs.layout import Column, Layout, cell_kind
from lifecalc.tables.logs.source import Block
from lifecalc.tables.logs.stamps import Strings, as_numpy, as_strings, read_stamps
from lifecalc.tables.logs.timebase import Timebase
from lifecalc.tables.logs.titles import unit_in
from lifecalc.units import DURATION, Dimension, UnitError, find_unit

_PLAIN = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?$"


class Cells(NamedTuple):
    lines: Indices
    columns: dict[int, Strings]
    slipped: Indices  # lines whose cells cannot be laid under the titles


class Rows(NamedTuple):
    """The rows that have a time or, in a log with no times, are data."""

    lines: Indices
    values: Floats  # as written; NaN where there is no number
    seconds: Floats | None
    east: Floats | None  # of UTC
    unreadable: Indices  # lines with a number that was not taken, for want of a time or of a column
    remarks: Indices  # lines with neither a time nor a number, such as a repeated header


def read_rows(
    block: Block, layout: Layout, column: Column, dimension: Dimension, base: Timebase | None, order: str
) -> Rows:
    times = base.columns if base else ()
    units = unit_column(layout, column, dimension)
    # With no time to tell data from remarks, words in a first column that should hold none do it.
    first = layout.columns[0]
    margin = first if not times and first is not column and first.kind != "text" else None
    cells = split_cells(block, layout, [column, *times, *filter(None, (units, margin))])
    values = _numbers(cells, layout, column, dimension)
    if units:
        unit = next(filter(None, units.cells))
        for text in cells.columns[units.position].unique().to_pylist():
            _refuse_another_unit(text, unit, dimension, cells, layout, units)
    seconds = east = None
    if base and base.kind == "number":
        seconds = _numbers(cells, layout, times[0], DURATION)
        seconds = np.where(np.abs(seconds) < 1e20, seconds, np.nan) * base.scale + base.offset
    elif base and times:
        seconds, east = read_stamps(joined(cells, base), order, base.kind)
        seconds *= base.scale
    if seconds is not None:
        kept = np.abs(seconds) < 1e12
    elif margin:
        labels = cells.columns[0].dictionary_encode()
        worded = np.array([cell_kind(text) == "text" for text in labels.dictionary.to_pylist()], dtype=bool)
        kept = ~worded[as_numpy(labels.indices, np.int32)]
    else:
        kept = np.ones(len(values), dtype=bool)
    if kept.all():
        return Rows(cells.lines, values, seconds, east, cells.slipped, cells.lines[:0])
    numbered = ~np.isnan(values)
    written = np.logical_or.reduce([_lengths(strings) > 0 for strings in cells.columns.values()])
    return Rows(
        cells.lines[kept],
        values[kept],
        None if seconds is None else seconds[kept],
        None if east is None else east[kept],
        np.sort(np.concatenate([cells.slipped, cells.lines[~kept & numbered]])),
        cells.lines[~kept & ~numbered & written],
    )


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
            if np.logical_or.reduce([_lengths(strings) > 0 for strings in found.values()]).all():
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


def _lengths(strings: Strings) -> NDArray[np.int32]:
    return np.diff(np.frombuffer(strings.buffers()[1], np.int32)[strings.offset :][: len(strings) + 1])


def _numbers(cells: Cells, layout: Layout, column: Column, dimension: Dimension) -> Floats:
    """A column as numbers, NaN where a cell holds none."""
    import pyarrow as pa
    import pyarrow.compute as pc

    written = cells.columns[column.position]
    strings = written
    if column.decimal != ".":  # what may not be a decimal point is left to the slow reading below
        strings = pc.replace_substring(strings, ".", "?")
    if column.decimal == ",":
        strings = pc.replace_substring(strings, ",", ".")
    try:
        return np.array(as_numpy(strings.cast(pa.float64()), np.float64))
    except pa.ArrowInvalid:
        pass
    plain = pc.match_substring_regex(strings, _PLAIN)
    is_plain = as_numpy(plain.cast(pa.uint8()), np.bool_)
    values = np.full(len(strings), np.nan)
    values[is_plain] = as_numpy(strings.filter(plain).cast(pa.float64()), np.float64)
    others = written.filter(pc.invert(plain)).dictionary_encode()
    unit = stated_unit(layout, column, dimension)
    read = [
        _odd_number(text, unit, dimension, cells, layout, column) for text in others.dictionary.to_pylist()
    ]
    values[~is_plain] = np.array(read, dtype=float)[as_numpy(others.indices, np.int32)]
    return values


def _odd_number(
    text: str, unit: str, dimension: Dimension, cells: Cells, layout: Layout, column: Column
) -> float:
    """A number with a unit, a typographic sign or a thousands separator; NaN if `text` is no number."""
    try:
        value, rest = split_number(text, column.decimal)
    except UnitError as failure:
        if is_number(text):
            raise refusal("bad-number", str(failure), _where(text, cells, layout, column)) from None
        value, rest = np.nan, text
    if re.search(r"[^\W\d]", rest):
        _refuse_another_unit(text, unit, dimension, cells, layout, column, rest)
    return value if not rest or find_unit(rest, dimension) else np.nan


def _refuse_another_unit(
    text: str, unit: str, dimension: Dimension, cells: Cells, layout: Layout, column: Column, part: str = ""
) -> None:
    other = unit_in(part or text, dimension, alone=True)
    if unit and other and find_unit(other, dimension) != find_unit(unit, dimension):
        message = f"the unit changes here from {quoted(unit)} to {quoted(other)}; split the log in two"
        raise refusal("unit-changes", message, _where(text, cells, layout, column))


def _where(text: str, cells: Cells, layout: Layout, column: Column) -> Location:
    row = cells.columns[column.position].to_pylist().index(text)
    return Location(layout.file, int(cells.lines[row]), column.position + 1)
