"""One block of a log's lines, as arrays: its readings, their times and their line numbers."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Location, quoted, refusal
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.cells import is_number, split_number
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.channel import StandInWords
from lifecalc.readers.logs.stamps import as_numpy, read_stamps
from lifecalc.readers.logs.text.blocks import TextBlock
from lifecalc.readers.logs.text.cell_kinds import OFF_SCALE, OFF_SCALE_MARK, cell_kind
from lifecalc.readers.logs.text.column_unit import stated_unit, unit_column
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.readers.logs.text.sensors import Labels, labels_of
from lifecalc.readers.logs.text.splitting import BlockCells, filled_rows, split_cells, stamp_strings
from lifecalc.readers.logs.text.stand_ins import flagged_over_range, worded_over_range
from lifecalc.readers.logs.text.time_parts import seconds_from_parts
from lifecalc.readers.logs.text.timebase import Timebase
from lifecalc.readers.logs.text.titles import unit_in
from lifecalc.units import DURATION, Dimension, UnitError, find_unit

_MARKED = re.compile(r"(?!.*#|.*[eE][-+]?\d{3})[^\w\ufffd]{0,3}\d")
_HIGH_OR_LOW = re.compile(r"\W*(?:hi|high|lo|low)\W*", re.IGNORECASE)  # elsewhere, these may be titles
_PLAIN = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?$"
_LATEST_S = 1e12


class ParsedRows(NamedTuple):
    """The rows of a block that have a time or, in a log with no times, are data."""

    lines: Indices
    values: Floats  # as written; NaN where there is no number, and infinite for what may be over the range
    seconds: Floats | None  # None if the rows hold no times
    east: Floats | None  # each time's offset from UTC, in seconds
    unreadable: Indices  # lines with a number that was not taken, for want of a time or of a column
    remarks: Indices  # lines with neither a time nor a number, such as a repeated header
    words: StandInWords | None
    labels: list[Labels]  # of each column that is watched for the names of sensors
    other_labels: tuple[
        tuple[str, int], ...
    ]  # the names of the sensors that were passed over, with their rows


def parse_block(
    block: TextBlock,
    layout: LogLayout,
    column: LogColumn,
    dimension: Dimension,
    timebase: Timebase | None,
    date_order: str,
    watched: Sequence[LogColumn] = (),
) -> ParsedRows:
    """Read the numbers in `column`, and their times, from one block. Raises `InputError`."""
    time_columns = timebase.columns if timebase else ()
    units = unit_column(layout, column, dimension)
    # With no time to tell data from remarks, words in a first column that should hold none do it.
    first = layout.columns[0]
    remarks_in_margin = not time_columns and first is not column and first.kind != "text"
    wanted = [column, *time_columns, *watched]
    if units:
        wanted.append(units)
    if remarks_in_margin:
        wanted.append(first)
    cells = split_cells(block, layout, wanted)

    values = _numbers(cells, layout, column, dimension)
    if units:
        first_unit = next(cell for cell in units.cells if cell)
        for text in cells.columns[units.position].unique().to_pylist():
            _refuse_another_unit(text, first_unit, dimension, cells, layout, units)
    seconds, east = _times(cells, layout, timebase, date_order)
    if seconds is not None:
        is_data = np.abs(seconds) < _LATEST_S
    elif remarks_in_margin:
        is_data = ~_holds_text(cells, first)
    else:
        is_data = np.ones(len(values), dtype=bool)
    words = _words(cells, layout, column, is_data & np.isnan(values))
    if words is not None:
        worded = worded_over_range(words, layout, timed=bool(time_columns))
        flagged = flagged_over_range(block, layout, column, cells.lines[is_data & np.isnan(values)])
        values[np.searchsorted(cells.lines, np.append(worded, flagged))] = np.inf
    blank = cells.lines[:0] if time_columns else _blank_lines(block, cells)
    labels = [labels_of(cells.columns[other.position]) for other in watched]
    if is_data.all():
        return ParsedRows(
            cells.lines, values, seconds, east, cells.slipped, blank, words, labels, cells.other_labels
        )

    has_number = ~np.isnan(values)
    unreadable = cells.lines[~is_data & has_number]
    remarks = cells.lines[~is_data & ~has_number & filled_rows(cells.columns)]
    return ParsedRows(
        lines=cells.lines[is_data],
        values=values[is_data],
        seconds=None if seconds is None else seconds[is_data],
        east=None if east is None else east[is_data],
        unreadable=np.sort(np.concatenate([cells.slipped, unreadable])),
        remarks=np.sort(np.concatenate([blank, remarks])),
        words=words,
        labels=[Labels(texts, codes[is_data]) for texts, codes in labels],
        other_labels=cells.other_labels,
    )


def off_scale_marks(words: StandInWords) -> StandInWords:
    """Pick out the runs of signs, such as +++++++, with which a logger marks a reading beyond its range."""
    marks = [text for text in set(words.texts) if OFF_SCALE_MARK.fullmatch(text)]
    is_mark = np.isin(words.texts, marks)
    return StandInWords(words.places[is_mark], words.texts[is_mark])


def _times(
    cells: BlockCells, layout: LogLayout, timebase: Timebase | None, date_order: str
) -> tuple[Floats | None, Floats | None]:
    """Give each row's time in seconds and its offset from UTC, as far as the rows hold them."""
    if timebase is None or not timebase.columns:
        return None, None
    if timebase.kind == "number":
        numbers = _numbers(cells, layout, timebase.columns[0], DURATION)
        return np.where(np.abs(numbers) < 1e20, numbers, np.nan) * timebase.scale + timebase.offset, None
    if timebase.kind == "parts":
        parts = {}
        for part, column in zip(timebase.parts, timebase.columns, strict=True):
            if column.kind == "time":
                parts[part] = read_stamps(cells.columns[column.position], date_order, "time").seconds
            else:
                parts[part] = _numbers(cells, layout, column, DURATION)
        return seconds_from_parts(parts), None
    seconds, east = read_stamps(stamp_strings(cells, timebase), date_order, timebase.kind)
    seconds *= timebase.scale
    return seconds, east


def _holds_text(cells: BlockCells, column: LogColumn) -> NDArray[np.bool_]:
    strings = cells.columns[column.position].dictionary_encode()
    is_text = np.array([cell_kind(text) == "text" for text in strings.dictionary.to_pylist()], dtype=bool)
    in_each_row: NDArray[np.bool_] = is_text[as_numpy(strings.indices, np.int32)]
    return in_each_row


def _words(
    cells: BlockCells, layout: LogLayout, column: LogColumn, unread: NDArray[np.bool_]
) -> StandInWords | None:
    """Give the text of the `unread` cells.

    A cell such as ">85", "91.2 HI" or "OVER" holds a reading, often the worst, and is refused, not dropped.
    """
    if not unread.any():
        return None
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
    return StandInWords(cells.lines[unread][worded], np.array(texts, dtype=object)[places[worded]])


def _blank_lines(block: TextBlock, cells: BlockCells) -> Indices:
    """Give the blank lines among the data. Where rows have no times, each may be a missed reading."""
    if len(cells.lines) + len(cells.slipped) + len(cells.others) == block.lines:
        return cells.lines[:0]
    is_last_block = block.done >= 1
    end = cells.lines.max(initial=block.line) if is_last_block else block.line + block.lines
    return np.setdiff1d(
        np.arange(block.line, end), np.concatenate([cells.lines, cells.slipped, cells.others])
    )


def _numbers(cells: BlockCells, layout: LogLayout, column: LogColumn, dimension: Dimension) -> Floats:
    """Read a column as numbers, with NaN where a cell holds none."""
    import pyarrow as pa
    import pyarrow.compute as pc

    original = cells.columns[column.position]
    strings = original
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
    text: str, unit: str, dimension: Dimension, cells: BlockCells, layout: LogLayout, column: LogColumn
) -> float:
    """Read a number with a unit, a typographic sign or a thousands separator; NaN if it is not a number."""
    try:
        value, rest = split_number(text, column.decimal)
    except UnitError as failure:
        if is_number(text):
            raise refusal("bad-number", str(failure), _where(text, cells, layout, column)) from None
        value, rest = np.nan, text
    if re.search(r"[^\W\d]", rest):
        _refuse_another_unit(text, unit, dimension, cells, layout, column, rest)
    if rest and not find_unit(rest, dimension):
        return np.nan
    return value


def _refuse_another_unit(
    text: str,
    unit: str,
    dimension: Dimension,
    cells: BlockCells,
    layout: LogLayout,
    column: LogColumn,
    part: str = "",
) -> None:
    other = unit_in(part or text, dimension, alone=True)
    if unit and other and find_unit(other, dimension) != find_unit(unit, dimension):
        message = (
            f"the unit changes here from {quoted(unit)} to {quoted(other)}; split the log in two or, if "
            f"these are two sensors, choose one with {setting('where')}"
        )
        raise refusal("unit-changes", message, _where(text, cells, layout, column))


def _where(text: str, cells: BlockCells, layout: LogLayout, column: LogColumn) -> Location:
    row = cells.columns[column.position].to_pylist().index(text)
    return Location(layout.file, int(cells.lines[row]), column.position + 1)
