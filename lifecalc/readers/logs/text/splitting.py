"""One block of a log's lines, split into the text of the columns that are wanted."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import InputError, Location
from lifecalc.physics.rainflow import Indices
from lifecalc.readers.cells import Cell, is_number
from lifecalc.readers.dialect import BLANKS, split_rows
from lifecalc.readers.logs.stamps import Strings, as_numpy, as_strings
from lifecalc.readers.logs.text.blocks import TextBlock, as_indices
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout, label_key
from lifecalc.readers.logs.text.timebase import Timebase


class BlockCells(NamedTuple):
    """The text of some columns of a block, by their positions, with the line of each row."""

    lines: Indices
    columns: dict[int, Strings]
    slipped: Indices  # lines whose cells cannot be laid under the titles, or that name no sensor
    others: Indices = np.empty(0, dtype=np.intp)  # lines that are another sensor's
    other_labels: tuple[tuple[str, int], ...] = ()  # the names in those lines, and how many have each


def stamp_strings(cells: BlockCells, base: Timebase) -> Strings:
    """Give each row's stamp as one text, though its date and time of day may be in columns of their own."""
    import pyarrow.compute as pc

    parts = [cells.columns[column.position] for column in base.columns]
    if len(parts) == 1:
        return parts[0]
    return pc.binary_join_element_wise(*parts, as_strings([" "])[0])


def split_cells(block: TextBlock, layout: LogLayout, columns: list[LogColumn]) -> BlockCells:
    """Split a block into cells: its regular rows with pyarrow, and the others with the slow table reader."""
    positions = sorted({column.position for column in columns} | {choice.position for choice in layout.only})
    text = _single_blanks(block.text) if layout.separator == BLANKS else block.text
    lines = np.arange(block.line, block.line + block.lines)
    cells = (
        _split_quickly(text, lines, layout, positions)
        or _split_apart(text, lines, layout, positions)
        or _shared(_split_slowly, text, lines, layout, positions)
    )
    assert cells  # the slow reader splits any text
    return _of_one_sensor(cells, layout) if layout.only else cells


def _of_one_sensor(cells: BlockCells, layout: LogLayout) -> BlockCells:
    """Keep the rows that the layout takes. A row that names no sensor may be this one's, and is told of."""
    taken = np.ones(len(cells.lines), dtype=bool)
    is_others = ~taken
    other_labels = []
    for position, label in layout.only:
        encoded = cells.columns[position].dictionary_encode()
        texts = encoded.dictionary.to_pylist()
        keys = [label_key(text) for text in texts]
        codes = as_numpy(encoded.indices, np.int32)
        matches = np.array([key == label_key(label) for key in keys], dtype=bool)[codes]
        taken &= matches
        no_names = {"", *(label_key(column.title) for column in layout.columns)}  # as in a later header
        is_others |= ~matches & np.array([key not in no_names for key in keys], dtype=bool)[codes]
        counts = np.bincount(codes[~matches], minlength=len(texts)).tolist()
        other_labels += [(text, count) for text, count in zip(texts, counts, strict=True) if text and count]
    unnamed = cells.lines[~taken & ~is_others]
    rows = as_indices(np.flatnonzero(taken))
    columns = {position: strings.take(rows) for position, strings in cells.columns.items()}
    slipped = np.union1d(cells.slipped, unnamed)
    return BlockCells(cells.lines[taken], columns, slipped, cells.lines[is_others], tuple(other_labels))


def _shared(
    split: Callable[[bytes, Indices, LogLayout, list[int]], BlockCells | None],
    text: bytes,
    lines: Indices,
    layout: LogLayout,
    positions: list[int],
) -> BlockCells | None:
    """Give what `split` gives, but call it only once for all the columns that share the text.

    The rows that `split` finds must not depend on which columns it is asked for.
    """
    sharing = layout.sharing
    if sharing is None or not text:
        return split(text, lines, layout, positions)
    key = (split, int(lines[0]), hash(text))
    if sharing.numbers((key, "unsplit")) is not None:
        return None
    kept, slipped = sharing.numbers((key, "kept")), sharing.numbers((key, "slipped"))
    columns = {position: sharing.strings((key, position)) for position in positions}
    if kept is not None and slipped is not None and all(found is not None for found in columns.values()):
        return BlockCells(kept, columns, slipped)
    cells = split(text, lines, layout, sorted({*positions, *sharing.positions}))
    if cells is None:
        sharing.put_numbers((key, "unsplit"), lines[:1])
        return None
    sharing.put_numbers((key, "kept"), cells.lines)
    sharing.put_numbers((key, "slipped"), cells.slipped)
    for position, strings in cells.columns.items():
        sharing.put_strings((key, position), strings)
    return cells._replace(columns={position: cells.columns[position] for position in positions})


def _split_quickly(text: bytes, lines: Indices, layout: LogLayout, positions: list[int]) -> BlockCells | None:
    """Split with pyarrow, or give None unless every line has all these columns, and something in one."""
    cells = _shared(_split_regular, text, lines, layout, positions)
    if cells is None or any(strings.null_count for strings in cells.columns.values()):
        return None
    if not filled_rows(cells.columns).all():
        return None
    return cells


def _split_regular(text: bytes, lines: Indices, layout: LogLayout, positions: list[int]) -> BlockCells | None:
    """Give None unless every line is a row of the same number of cells. A column past those is null."""
    import pyarrow as pa
    import pyarrow.compute as pc
    from pyarrow import csv

    if _slipped(_first_cells(text[: text.find(b"\n")].decode(), layout), layout):
        return None
    names = [f"f{position}" for position in positions]
    try:
        table = csv.read_csv(
            pa.BufferReader(text),
            csv.ReadOptions(autogenerate_column_names=True, use_threads=False, block_size=len(text) + 1),
            csv.ParseOptions(delimiter=layout.separator),
            csv.ConvertOptions(
                include_columns=names,
                include_missing_columns=True,
                column_types=dict.fromkeys(names, pa.string()),
                check_utf8=False,
            ),
        )
    except (pa.ArrowException, ValueError):
        return None
    if table.num_rows != len(lines):
        return None
    found = {p: pc.ascii_trim_whitespace(table[f"f{p}"].chunk(0)) for p in positions}
    return BlockCells(lines, found, lines[:0])


def _split_apart(text: bytes, lines: Indices, layout: LogLayout, positions: list[int]) -> BlockCells | None:
    """Split the lines with the usual number of separators quickly, and the few others slowly."""
    import pyarrow as pa

    letters = np.frombuffer(text, np.uint8)
    ends = np.flatnonzero(letters == ord("\n"))
    sizes = np.diff(ends, prepend=-1)
    separators = np.flatnonzero(letters == ord(layout.separator))
    marks = np.diff(np.searchsorted(separators, ends), prepend=0)  # how many are on each line
    filled = sizes > marks + 1
    usual = filled & (marks == np.bincount(marks[filled], minlength=1).argmax())
    odd = filled & ~usual
    regular = letters[np.repeat(usual, sizes)].tobytes()
    irregular = letters[np.repeat(odd, sizes)].tobytes()
    quick = _split_quickly(regular, lines[usual], layout, positions)
    if quick is None:
        return None
    slow = _shared(_split_slowly, irregular, lines[odd], layout, positions)
    assert slow
    both = np.concatenate([quick.lines, slow.lines])
    order = np.argsort(both, kind="stable")
    places = as_indices(order)
    columns = {p: pa.concat_arrays([quick.columns[p], slow.columns[p]]).take(places) for p in positions}
    return BlockCells(both[order], columns, slow.slipped)


def _split_slowly(text: bytes, lines: Indices, layout: LogLayout, positions: list[int]) -> BlockCells:
    kept, slipped = [], []
    texts: dict[int, list[str]] = {position: [] for position in positions}
    try:
        for row in split_rows(text.decode(), layout.separator, layout.file):
            if _slipped(row.cells, layout):
                slipped.append(row.line - 1)
                continue
            kept.append(row.line - 1)
            for position, cells in texts.items():
                cells.append(row.text(position))
    except InputError as failure:
        fault = failure.findings[0]
        where = Location(layout.file, int(lines[(fault.where.line or 1) - 1]))
        raise InputError(fault._replace(where=where)) from None
    columns = {position: as_strings(cells) for position, cells in texts.items()}
    return BlockCells(lines[kept], columns, lines[slipped])


def _first_cells(line: str, layout: LogLayout) -> Sequence[Cell]:
    try:
        return next((row.cells for row in split_rows(line, layout.separator, "")), [])
    except InputError:
        return []


def _slipped(cells: Sequence[Cell], layout: LogLayout) -> bool:
    """Say whether a row has a number too many or, between blanks, which mark no empty cell, too few."""
    extra = len(cells) - len(layout.columns)
    if layout.separator == BLANKS and extra < 0:
        return any(map(is_number, cells))
    return extra > 0 and layout.separator in (",", BLANKS) and any(map(is_number, cells[-extra:]))


def _single_blanks(text: bytes) -> bytes:
    text = text.replace(b"\t", b" ")
    while b"  " in text:
        text = text.replace(b"    ", b" ").replace(b"  ", b" ")
    return text.replace(b"\n ", b"\n").replace(b" \n", b"\n").removeprefix(b" ")


def filled_rows(columns: dict[int, Strings]) -> NDArray[np.bool_]:
    """Mark the rows that have something in one of `columns`."""
    lengths = []
    for strings in columns.values():
        offsets = np.frombuffer(strings.buffers()[1], np.int32)[strings.offset :]
        lengths.append(np.diff(offsets[: len(strings) + 1]))
    return np.asarray(sum(lengths)) > 0
