"""Where a spectrum's numbers start in a table, and which columns hold its frequencies and levels."""

import re
from typing import NamedTuple

from lifecalc.findings import quoted, refusal, suggest
from lifecalc.readers.cells import Cell, Row, is_number
from lifecalc.readers.headers import MAX_TITLE_ROWS, title_key
from lifecalc.readers.rows import Sheet
from lifecalc.units import ACCELERATION, FREQUENCY, SPECTRAL_DENSITY, Dimension, find_unit

_MAX_COLUMNS = 1000
_LONGEST_TITLE = 200  # characters
_WITH_UNIT = re.compile(r"(.{0,30}?[0-9])\s*([^\W\d].{0,20}|\(.{1,20})")
_FREQUENCY = re.compile(r"(nat|natural|center|centre|resonant)?(freq|frequ[a-z]{3,5}|fn?)(in)?(k?hz|cps)?")
_ASIDE = re.compile(r"slope|db ?/ ?oct|alarm|abort|toleran|^(no|point|line|index|row|#)\W*$", re.IGNORECASE)
_SIDE = re.compile(r"(?<![a-z])(pos(itive)?|neg(ative)?|maximax|max|min|abs(olute)?)(?![a-z])|\+|[-−](?!\w)")
_UNIT_START = re.compile(r"^|(?<=[\s_,(\[])|(?<=[a-z]/)(?=k?hz$)", re.IGNORECASE)


class SpectrumColumn(NamedTuple):
    """One column of a spectrum's table, as its header describes it."""

    position: int  # from 0
    title: str = ""
    beneath: str = ""  # its cell in a row of units

    def __str__(self) -> str:
        if self.title:
            return f"column {self.position + 1} {quoted(self.title)}"
        return f"column {self.position + 1}"

    def unit(self, dimension: Dimension) -> str:
        """Give the unit of `dimension` that the header states, as written, else "".

        >>> SpectrumColumn(1, "ASD [(m/s²)²/Hz]").unit(SPECTRAL_DENSITY)
        '(m/s²)²/Hz'
        >>> SpectrumColumn(0, "f_khz").unit(FREQUENCY)
        'khz'
        """
        for text in (self.beneath, self.title):
            for start in _UNIT_START.finditer(text):
                rest = text[start.end() :]
                for part in (rest, rest[:-1], re.split(r"[)\],]", rest)[0]):
                    closed = rest[len(part) : len(part) + 1] in ")],"
                    if closed and find_unit(part.replace("_", " "), dimension):
                        return part.replace("_", " ")
        return ""

    @property
    def is_one_side(self) -> bool:
        """Whether the title is that of the positive or the negative side of an SRS."""
        side = _SIDE.search(self.title.lower())
        return bool(side and not side[0].startswith(("max", "abs")))


class SpectrumLayout(NamedTuple):
    """Where a spectrum's header and numbers are, and which column holds its frequencies."""

    header: Row | None
    frequency: SpectrumColumn
    others: list[SpectrumColumn]  # that hold numbers
    above: list[Row]  # all rows before the numbers
    body: list[Row]


def is_reading(cell: Cell) -> bool:
    """Say whether `cell` is a number, bare or with a unit that a spectrum may have."""
    if is_number(cell):
        return True
    match = _WITH_UNIT.fullmatch(str(cell))
    dimensions = (FREQUENCY, ACCELERATION, SPECTRAL_DENSITY)
    return bool(match and is_number(match[1]) and any(find_unit(match[2], each) for each in dimensions))


def holds_spectrum(sheet: Sheet) -> bool:
    """Say whether a sheet has at least two rows that could each be a frequency and a level."""
    return sum(_readings(row) >= 2 for row in sheet.rows[: MAX_TITLE_ROWS + 2]) >= 2


def find_layout(sheet: Sheet) -> SpectrumLayout:
    """Find the header and the frequencies: the column titled so, or else the first with numbers."""
    head = sheet.rows[: MAX_TITLE_ROWS + 3]
    counts = [_readings(row) for row in head]
    starts = [index for index, count in enumerate(counts) if count >= 2]
    if not starts:
        message = "no row holds a frequency and a level; give two columns of numbers, as in 20, 0.01"
        raise refusal("no-spectrum", message, sheet.where(head[0]))
    for start in starts:
        for index in range(max(0, start - 3), start):
            if counts[index]:
                continue
            units = None if counts[index + 1] else head[index + 1]
            columns = _columns(head[index], units)
            named = [column for column in columns if _is_frequency(column)]
            if len(columns) < 2 or not named or not is_reading(head[start].cell(named[0].position)):
                continue
            if len(named) > 1:
                message = f"{named[0]} and {named[1]} both hold frequencies; keep one spectrum to a file"
                raise refusal("which-column", message, sheet.where(head[index]))
            first = index + 1 if units is None else index + 2
            return _layout(sheet, head[index], columns, named[0].position, first)
    start = starts[0]
    position = next(i for i, cell in enumerate(head[start].cells) if is_reading(cell))
    if start > 0 and not counts[start - 1] and len(head[start - 1].cells) >= len(head[start].cells):
        header = head[start - 1]
        return _layout(sheet, header, _columns(header, None), position, start)
    return _layout(sheet, None, [], position, start)


def level_columns(
    sheet: Sheet, layout: SpectrumLayout, dimension: Dimension, wanted: str | int | None
) -> list[SpectrumColumn]:
    """Choose the one column of levels, or the positive and negative sides of one SRS."""
    where = sheet.where(layout.header or layout.body[0])
    listed = ", ".join(map(str, layout.others[:20]))
    if wanted is not None:
        found = [c for c in layout.others if str(wanted) == str(c.position + 1)]
        found = found or [c for c in layout.others if c.title.casefold() == str(wanted).casefold()]
        found = found or [c for c in layout.others if _starts_with(c.title, str(wanted))]
        if len(found) != 1:
            titles = [column.title for column in layout.others if column.title]
            mend = suggest(str(wanted), titles) if titles and not found else f"choose from {listed}"
            raise refusal("no-such-column", f"{quoted(wanted)} names no one column of levels; {mend}", where)
        return found
    other = ACCELERATION if dimension is SPECTRAL_DENSITY else SPECTRAL_DENSITY
    found = [column for column in layout.others if not _ASIDE.search(f"{column.title} {column.beneath}")]
    found = [column for column in found if column.unit(dimension) or not column.unit(other)] or found
    if len(found) == 1 or (dimension is ACCELERATION and _are_sides(found)):
        return found
    message = (
        f"the levels may be in any of {listed}; name one with --column, or save a file with only that one"
    )
    raise refusal("which-column", message, where)


def _readings(row: Row) -> int:
    return sum(map(is_reading, row.cells[:_MAX_COLUMNS]))


def _columns(header: Row, units: Row | None) -> list[SpectrumColumn]:
    return [
        SpectrumColumn(i, header.text(i)[:_LONGEST_TITLE], units.text(i)[:_LONGEST_TITLE] if units else "")
        for i in range(min(len(header.cells), _MAX_COLUMNS))
    ]


def _is_frequency(column: SpectrumColumn) -> bool:
    if _FREQUENCY.fullmatch(title_key(re.split(r"[(\[]", column.title)[0])):
        return True
    return bool(column.unit(FREQUENCY)) and not re.search(r"/|per|\^-1", f"{column.title}{column.beneath}")


def _layout(
    sheet: Sheet, header: Row | None, columns: list[SpectrumColumn], position: int, first: int
) -> SpectrumLayout:
    body = sheet.rows[first:]
    columns = columns + [SpectrumColumn(i) for i in range(len(columns), _MAX_COLUMNS)]
    filled = {
        index
        for row in body[:MAX_TITLE_ROWS]
        if is_reading(row.cell(position))
        for index, cell in enumerate(row.cells[:_MAX_COLUMNS])
        if index != position and (is_reading(cell) or (cell != "" and columns[index].is_one_side))
    }
    return SpectrumLayout(
        header, columns[position], [columns[i] for i in sorted(filled)], sheet.rows[:first], body
    )


def _starts_with(title: str, word: str) -> bool:
    return bool(re.match(rf"{re.escape(word)}(?![^\W_])", title, re.IGNORECASE))


def _are_sides(columns: list[SpectrumColumn]) -> bool:
    """Whether the titles differ in nothing but a word for the side, so that they are not of several axes."""
    titles = [column.title.lower() for column in columns]
    sides = [_SIDE.search(title) for title in titles]
    rests = {title_key(_SIDE.sub("", re.sub(r"srs|[(\[]g[)\]]", "", title))) for title in titles}
    return len(rests) == 1 and all(sides) and len({side[0] for side in sides if side}) == len(columns)
