"""Where a spectrum's numbers start in a table, and which columns hold its frequencies."""

import re
from itertools import pairwise
from typing import NamedTuple

from lifecalc.findings import quoted, refusal
from lifecalc.readers.cells import Cell, Row, is_number, quantity
from lifecalc.readers.dialect import BLANKS
from lifecalc.readers.headers import MAX_TITLE_ROWS, title_key
from lifecalc.readers.rows import Sheet
from lifecalc.readers.unit_mentions import Mention, units_in
from lifecalc.units import ACCELERATION, FREQUENCY, SPECTRAL_DENSITY, Dimension, find_unit

SIDE = re.compile(r"(?<![a-z])(pos(itive)?|neg(ative)?|maximax|max|min|abs(olute)?)(?![a-z])|\+|[-−](?!\w)")
_MAX_COLUMNS = 1000
_LONGEST_TITLE = 200  # characters
_HEADER_ROWS = 3
_PLAIN = re.compile(r"[0-9]{1,9}(\.[0-9]{0,20})?([eE](-[0-9]{1,3}|\+?0{0,2}[0-5]))?")
_WITH_UNIT = re.compile(r"(.{0,30}?[0-9])\s*([^\W\d].{0,20}|\(.{1,20})")
_FREQUENCY = re.compile(r"(nat|natural|center|centre|resonant)?(freq|frequ[a-z]{3,5}|fn?)(in)?(k?hz|cps)?")
_FURTHER_FREQUENCY = re.compile(r"(?<![a-z])freq(uency)?(?![a-z]| resp)", re.IGNORECASE)
_LABEL = re.compile(r"[\w #-]*\bunits?\W*|.*[:=]|[xy][ -]axis", re.IGNORECASE)


class SpectrumColumn(NamedTuple):
    """One column of a spectrum's table, as its header describes it."""

    position: int  # from 0
    title: str = ""
    beneath: str = ""  # its cells in the rows between the titles and the numbers

    def __str__(self) -> str:
        if self.title:
            return f"column {self.position + 1} {quoted(self.title)}"
        return f"column {self.position + 1}"

    @property
    def heading(self) -> str:
        """All that is written over the column."""
        return f"{self.title} {self.beneath}".strip()

    @property
    def units(self) -> list[Mention]:
        """The units that its heading names, those in a row of units first."""
        return units_in(self.beneath) + units_in(self.title)

    @property
    def is_one_side(self) -> bool:
        """Whether the title is that of the positive or the negative side of an SRS."""
        side = SIDE.search(self.title.lower())
        return bool(side and not side[0].startswith(("max", "abs")))


class SpectrumLayout(NamedTuple):
    """Where a spectrum's header and numbers are, and which columns hold frequencies."""

    header: list[Row]  # the row of titles and those beneath it, if there is one
    columns: list[SpectrumColumn]  # all of them
    frequencies: list[SpectrumColumn]  # one, or one for each spectrum where several stand side by side
    others: list[SpectrumColumn]  # that hold numbers
    above: list[Row]  # the rows before the header
    body: list[Row]

    @property
    def top(self) -> Row:
        """The row to point at in a message about the whole table."""
        return (self.header or self.body)[0]

    def frequency_of(self, level: SpectrumColumn) -> SpectrumColumn:
        """Give the column of frequencies that goes with a column of levels."""
        on_the_left = [column for column in self.frequencies if column.position < level.position]
        return (on_the_left or self.frequencies)[-1]

    def has_frequency(self, row: Row) -> bool:
        """Say whether `row` has a number in a column of frequencies."""
        return any(is_reading(row.cell(column.position)) for column in self.frequencies)


def is_reading(cell: Cell) -> bool:
    """Say whether `cell` is a number, bare or with a unit that a spectrum may have."""
    if _PLAIN.fullmatch(str(cell)) or is_number(cell):
        return True
    match = _WITH_UNIT.fullmatch(str(cell))
    dimensions = (FREQUENCY, ACCELERATION, SPECTRAL_DENSITY)
    return bool(match and is_number(match[1]) and any(find_unit(match[2], each) for each in dimensions))


def quick_quantity(sheet: Sheet, cell: Cell, dimension: Dimension) -> tuple[float, bool]:
    """Read a cell as `quantity` does, and say whether it is a bare number. Raises `UnitError`."""
    if sheet.decimal == "." and _PLAIN.fullmatch(str(cell)):
        return float(cell), True
    return quantity(cell, sheet.decimal, dimension), is_number(cell)


def readings_in(row: Row) -> int:
    """Count the cells of `row` that are numbers."""
    return sum(map(is_reading, row.cells[:_MAX_COLUMNS]))


def holds_spectrum(sheet: Sheet) -> bool:
    """Say whether a sheet has at least two rows that could each be a frequency and a level."""
    return sum(readings_in(row) >= 2 for row in sheet.rows[: MAX_TITLE_ROWS + 2]) >= 2


def titles_frequencies(row: Row) -> bool:
    """Say whether `row` could be a header, as one of its cells is the title of a column of frequencies."""
    return any(map(_is_frequency, columns_under([row])))


def find_layout(sheet: Sheet) -> SpectrumLayout:
    """Find the header and the frequencies: the columns titled so, or else the first with numbers."""
    end = MAX_TITLE_ROWS + 3
    while end < len(sheet.rows) and _has_no_level(sheet.rows[end - 1]):
        end += 1
    head = sheet.rows[:end]
    counts = [readings_in(row) for row in head]
    starts = [index for index, count in enumerate(counts) if count >= 2]
    if not starts:
        message = "no row holds a frequency and a level; give two columns of numbers, as in 20, 0.01"
        raise refusal("no-spectrum", message, sheet.where(head[0]))
    for start in starts:
        layout = _under_titles(sheet, counts, start)
        if layout:
            return layout
    start = starts[0]
    position = next(i for i, cell in enumerate(head[start].cells) if is_reading(cell))
    titles = head[start - 1]
    is_header = start > 0 and not counts[start - 1] and len(titles.cells) >= len(head[start].cells)
    if is_header and not _LABEL.fullmatch(titles.text(0)[:_LONGEST_TITLE]):
        columns = columns_under([_regrouped(sheet, titles, head[start])])
        return _layout(sheet, start - 1, start, columns, position)
    return _layout(sheet, start, start, [], position)


def _has_no_level(row: Row) -> bool:
    """Whether `row` is a frequency alone, as those below a controller's band may be."""
    return is_number(row.cell(0)) and readings_in(row) == 1


def _under_titles(sheet: Sheet, counts: list[int], start: int) -> SpectrumLayout | None:
    """Lay out the table whose first full row is at `start`, if a title above it names the frequencies."""
    numbers = sheet.rows[start]
    while start and _has_no_level(sheet.rows[start - 1]):
        start -= 1
    found = []
    for index in range(max(0, start - _HEADER_ROWS), start):
        if counts[index]:
            continue
        first = next(below for below in range(index + 1, start + 1) if counts[below])
        rows = [_regrouped(sheet, row, numbers) for row in sheet.rows[index:first]]
        columns = columns_under(rows)
        named = [column for column in columns if _is_frequency(column)]
        if len(columns) < 2 or not named or not is_reading(numbers.cell(named[0].position)):
            continue
        by_name = any(names_frequency(column.title) for column in named)
        if by_name or not _LABEL.fullmatch(columns[0].title):
            titled = sum(bool(column.title) for column in columns) > 1
            rank = (by_name and titled, titled, index if by_name else -index)
            found.append((rank, index, first, columns, named[0].position))
    if not found:
        return None
    _, index, first, columns, position = max(found)
    return _layout(sheet, index, first, columns, position)


def _regrouped(sheet: Sheet, titles: Row, numbers: Row) -> Row:
    """Join again the words of each title, where blanks split the table and so the titles too."""
    width = len(numbers.cells)
    if sheet.separator != BLANKS or len(titles.cells) <= width:
        return titles
    joined: list[str] = []
    for word in map(str, titles.cells[:_MAX_COLUMNS]):
        is_a_unit = any(not unit.before for unit in units_in(word[:40]))
        if joined and (is_a_unit or word[:1] in "([/^" or word.lower() in ("in", "peak", "pk", "rms")):
            joined[-1] += f" {word}"
        elif word not in ("#", "%"):
            joined.append(word)
    if len(joined) < width:
        return titles
    if width == 2:
        joined = [joined[0], " ".join(joined[1:])]
    return titles._replace(cells=joined)


def columns_under(header: list[Row]) -> list[SpectrumColumn]:
    """Give the columns that a row of titles, and any rows beneath it, describe."""
    titles, *beneath = header
    return [
        SpectrumColumn(
            position,
            titles.text(position)[:_LONGEST_TITLE],
            " ".join(row.text(position) for row in beneath).strip()[:_LONGEST_TITLE],
        )
        for position in range(min(max(len(row.cells) for row in header), _MAX_COLUMNS))
    ]


def names_frequency(title: str) -> bool:
    """Say whether a title is a word for frequency, whatever unit follows it."""
    return bool(_FREQUENCY.fullmatch(title_key(re.split(r"[(\[]", title)[0])))


def _is_frequency(column: SpectrumColumn) -> bool:
    if names_frequency(column.title):
        return True
    kinds = {unit.kind for unit in column.units if not unit.follows_a_number}
    return kinds == {"frequency"} and not re.search(r"/|per|\^-1", column.heading)


def _layout(
    sheet: Sheet, index: int, first: int, columns: list[SpectrumColumn], position: int
) -> SpectrumLayout:
    """Lay out the table whose header runs from row `index` to `first`, where its numbers start."""
    body = sheet.rows[first:]
    width = min(max(len(row.cells) for row in body), _MAX_COLUMNS)
    columns = columns + [SpectrumColumn(i) for i in range(len(columns), width)]
    rows = [row for row in body if is_reading(row.cell(position))]
    filled: set[int] = set()
    for row in rows:
        for i, cell in enumerate(row.cells[:width]):
            if i not in filled and cell != "" and (is_reading(cell) or columns[i].is_one_side):
                filled.add(i)
    numeric = [columns[i] for i in sorted(filled)]
    frequencies = _frequency_columns(numeric, columns[position], rows)
    others = [column for column in numeric if column not in frequencies]
    layout = SpectrumLayout(sheet.rows[index:first], columns, frequencies, others, sheet.rows[:index], body)
    paired = {layout.frequency_of(level) for level in others if level.position > frequencies[0].position}
    if len(frequencies) > 1 and (len(paired) < len(frequencies) or numeric[-1] in frequencies):
        message = (
            f"{frequencies[0]} and {frequencies[1]} both hold frequencies; "
            "keep one, or put each column of frequencies just before its levels"
        )
        raise refusal("which-column", message, sheet.where(layout.top))
    return layout


def _frequency_columns(
    numeric: list[SpectrumColumn], first: SpectrumColumn, rows: list[Row]
) -> list[SpectrumColumn]:
    """Give `first`, and the frequencies of any further spectra that stand beside the first."""
    if len(numeric) <= 2:
        return [first]
    found = [first]
    for before, column in pairwise(numeric):
        titled_alike = first.title and column.heading == first.heading
        starts_a_pair = before.position > found[-1].position and column != numeric[-1]
        if column == first:
            continue
        if _is_frequency(column) or (
            starts_a_pair and (titled_alike or _FURTHER_FREQUENCY.search(column.title))
        ):
            found.append(column)
    if len(found) == 1 and len(numeric) % 2 == 0:
        every_other = numeric[::2]
        if all(row.cell(c.position) == row.cell(first.position) for row in rows for c in every_other):
            return every_other
    return sorted(found)
