"""One block of a log's lines, as arrays: its readings, their times and their line numbers."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Location, quoted, refusal
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.cells import is_number, split_number
from lifecalc.readers.logs.choice import stated_unit, unit_column
from lifecalc.readers.logs.layout import OFF_SCALE, Column, Layout, cell_kind
from lifecalc.readers.logs.source import Block
from lifecalc.readers.logs.splitting import Cells, joined, split_cells, written
from lifecalc.readers.logs.stamps import as_numpy, read_stamps
from lifecalc.readers.logs.timebase import Timebase
from lifecalc.readers.logs.titles import unit_in
from lifecalc.units import DURATION, Dimension, UnitError, find_unit

_MARKED = re.compile(r"(?!.*#|.*[eE][-+]?\d{3})[^\w\ufffd]{0,3}\d")
_HIGH_OR_LOW = re.compile(r"\W*(?:hi|high|lo|low)\W*", re.IGNORECASE)  # elsewhere, these may be titles
_PLAIN = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?$"


class Words(NamedTuple):
    """The cells that hold text in place of a reading."""

    lines: Indices
    texts: NDArray[np.object_]


class Rows(NamedTuple):
    """The rows that have a time or, in a log with no times, are data."""

    lines: Indices
    values: Floats  # as written; NaN where there is no number
    seconds: Floats | None
    east: Floats | None  # of UTC
    unreadable: Indices  # lines with a number that was not taken, for want of a time or of a column
    remarks: Indices  # lines with neither a time nor a number, such as a repeated header
    words: Words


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
    words = _words(cells, layout, column, kept & np.isnan(values))
    blank = cells.lines[:0] if times else _blank_lines(block, cells)
    if kept.all():
        return Rows(cells.lines, values, seconds, east, cells.slipped, blank, words)
    numbered = ~np.isnan(values)
    return Rows(
        cells.lines[kept],
        values[kept],
        None if seconds is None else seconds[kept],
        None if east is None else east[kept],
        np.sort(np.concatenate([cells.slipped, cells.lines[~kept & numbered]])),
        np.sort(np.concatenate([blank, cells.lines[~kept & ~numbered & written(cells.columns)]])),
        words,
    )


def _words(cells: Cells, layout: Layout, column: Column, unread: NDArray[np.bool_]) -> Words:
    """A cell such as ">85", "91.2 HI" or "OVER" holds a reading, often the worst, and is never dropped."""
    if not unread.any():
        return Words(cells.lines[:0], np.empty(0, dtype=object))
    strings = cells.columns[column.position].dictionary_encode()
    codes, places = np.unique(as_numpy(strings.indices, np.int32)[unread], return_inverse=True)
    texts = [strings.dictionary[code].as_py() for code in codes.tolist()]
    for text in texts:
        if _MARKED.match(text):
            problem = "is not a plain number; write it as one"
        elif OFF_SCALE.fullmatch(text) or _HIGH_OR_LOW.fullmatch(text):
            problem = "is a reading beyond the sensor's range; write the worst that the unit may have seen"
        else:
            continue
        message = f"{quoted(text)} {problem}, or empty the cell"
        raise refusal("bad-number", message, _where(text, cells, layout, column))
    worded = np.array([text.lower() not in ("", "nan") for text in texts])[places]
    return Words(cells.lines[unread][worded], np.array(texts, dtype=object)[places[worded]])


def _blank_lines(block: Block, cells: Cells) -> Indices:
    """Those before the end of the data. Where rows have no times, each may be a reading that was missed."""
    end = block.line + block.lines if block.done < 1 else cells.lines.max(initial=block.line)
    if len(cells.lines) + len(cells.slipped) == block.lines:
        return cells.lines[:0]
    return np.setdiff1d(np.arange(block.line, end), np.concatenate([cells.lines, cells.slipped]))


def _numbers(cells: Cells, layout: Layout, column: Column, dimension: Dimension) -> Floats:
    """A column as numbers, NaN where a cell holds none."""
    import pyarrow as pa
    import pyarrow.compute as pc

    strings = original = cells.columns[column.position]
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
    others = original.filter(pc.invert(plain)).dictionary_encode()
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
