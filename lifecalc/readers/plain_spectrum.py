"""A spectrum read by its titles alone, which keeps a pedigree open though its file is in doubt.

These are the rules of pedigree format 1, and must not grow stricter. Such a reading always holds the unit.
"""

import re
from typing import NamedTuple

from lifecalc.findings import InputError, Location
from lifecalc.physics.spectra import Spectrum
from lifecalc.readers.breakpoints import Breakpoint, srs_of
from lifecalc.readers.cells import Row
from lifecalc.readers.headers import MAX_TITLE_ROWS
from lifecalc.readers.rows import Sheet
from lifecalc.readers.spectrum_columns import are_one_spectrum
from lifecalc.readers.spectrum_layout import (
    SpectrumColumn,
    SpectrumLayout,
    columns_under,
    is_reading,
    names_frequency,
    readings_in,
)
from lifecalc.readers.spectrum_remarks import remarks_in, stated_q
from lifecalc.readers.spectrum_rows import data_rows, magnitudes_in, values_in
from lifecalc.readers.spectrum_units import looks_like_a_unit
from lifecalc.readers.unit_mentions import Mention, own_unit
from lifecalc.units import ACCELERATION, FREQUENCY, SPECTRAL_DENSITY, Dimension, find_unit

_ASIDE = re.compile(r"slope|db ?/ ?oct|alarm|abort|toleran", re.IGNORECASE)
_SCALED = re.compile(r"(?<![\w=.])10+ ?g\b|[x×*] ?10|\bdb\b", re.IGNORECASE)
_UNIT_START = re.compile(r"^|(?<=[\s_,(\[])|(?<=[a-z]/)(?=k?hz$)", re.IGNORECASE)
_NUMBERING = re.compile(r"(no|point|line|index|row|#)\W*", re.IGNORECASE)


class PlainSpectrum(NamedTuple):
    """Breakpoints, the names of their columns, and the Q of an SRS if the file states it."""

    points: Spectrum
    columns: str
    q: float | None


def plain_spectrum(sheet: Sheet, dimension: Dimension, most_rows: int) -> PlainSpectrum | None:
    """Read the spectrum, or give None if even these rules find none."""
    layout = _layout(sheet)
    if layout is None or len(layout.body) > most_rows:
        return None
    frequency, levels = layout.frequencies[0], _levels(layout, dimension)
    if not are_one_spectrum(levels, dimension):
        return None
    if _is_unclear(frequency, FREQUENCY) or any(_is_unclear(level, dimension) for level in levels):
        return None
    hz_unit = _unit(frequency, FREQUENCY) or own_unit(FREQUENCY)
    units = {level: _unit(level, dimension) or own_unit(dimension) for level in levels}
    try:
        rows = data_rows(sheet, layout, [])
        hz = values_in(sheet, rows, frequency, FREQUENCY, hz_unit)
        sides = [magnitudes_in(sheet, rows, level, dimension, unit) for level, unit in units.items()]
        points = [
            Breakpoint(f, max(both), sheet.where(row)) for row, f, *both in zip(rows, hz, *sides, strict=True)
        ]
        spectrum = srs_of(points, [], Location(sheet.file))
    except InputError:
        return None
    read = " and ".join(f"{level} in {unit.text}" for level, unit in units.items())
    q = None
    if dimension is ACCELERATION:
        q = stated_q(remarks_in(sheet, layout), levels, sheet.where(layout.top), [])
    return PlainSpectrum(spectrum, f"{frequency} in {hz_unit.text}; {read}", q)


def _layout(sheet: Sheet) -> SpectrumLayout | None:
    """The frequencies are in the column titled so, and in a table with no such title in the first."""
    head = sheet.rows[: MAX_TITLE_ROWS + 3]
    counts = [readings_in(row) for row in head]
    starts = [index for index, count in enumerate(counts) if count >= 2]
    if not starts:
        return None
    for start in starts:
        for index in range(max(0, start - 3), start):
            first = index + (1 if counts[index + 1] else 2)
            columns = columns_under(head[index:first])[: len(head[index].cells)]
            named = [column.position for column in columns if _is_frequency(column)]
            if not counts[index] and len(columns) > 1 and named and is_reading(head[start].cell(named[0])):
                if len(named) > 1:
                    return None
                return _laid_out(sheet, head[index:first], columns, named[0], first)
    start = starts[0]
    position = next(i for i, cell in enumerate(head[start].cells) if is_reading(cell))
    if start > 0 and not counts[start - 1] and len(head[start - 1].cells) >= len(head[start].cells):
        header = [head[start - 1]]
        return _laid_out(sheet, header, columns_under(header), position, start)
    return _laid_out(sheet, [], [], position, start)


def _laid_out(
    sheet: Sheet, header: list[Row], columns: list[SpectrumColumn], position: int, first: int
) -> SpectrumLayout:
    body = sheet.rows[first:]
    rows = [row for row in body[:MAX_TITLE_ROWS] if is_reading(row.cell(position))]
    width = max([position + 1, *(len(row.cells) for row in rows)])
    columns = columns + [SpectrumColumn(i) for i in range(len(columns), width)]
    filled = {
        i
        for row in rows
        for i, cell in enumerate(row.cells)
        if i != position and (is_reading(cell) or (cell != "" and columns[i].is_one_side))
    }
    others = [columns[i] for i in sorted(filled)]
    above = sheet.rows[: first - len(header)]
    return SpectrumLayout(header, columns, [columns[position]], others, above, body)


def _levels(layout: SpectrumLayout, dimension: Dimension) -> list[SpectrumColumn]:
    other = ACCELERATION if dimension is SPECTRAL_DENSITY else SPECTRAL_DENSITY
    found = [c for c in layout.others if not (_ASIDE.search(c.heading) or _NUMBERING.fullmatch(c.heading))]
    return [column for column in found if _unit(column, dimension) or not _unit(column, other)] or found


def _is_frequency(column: SpectrumColumn) -> bool:
    if names_frequency(column.title):
        return True
    return bool(_unit(column, FREQUENCY)) and not re.search(r"/|per|\^-1", column.heading)


def _unit(column: SpectrumColumn, dimension: Dimension) -> Mention | None:
    """Give the unit of `dimension` that ends a heading or fills its brackets."""
    for text in (column.beneath, column.title):
        for start in _UNIT_START.finditer(text):
            rest = text[start.end() :]
            for part in (rest, rest[:-1], re.split(r"[)\],]", rest)[0]):
                unit = find_unit(part.replace("_", " "), dimension)
                if unit and rest[len(part) : len(part) + 1] in ")],":
                    return own_unit(dimension)._replace(text=part, scale=unit.scale)
    return None


def _is_unclear(column: SpectrumColumn, dimension: Dimension) -> bool:
    """Whether the heading has a scale, or something like a unit that is not one of `dimension`."""
    if _SCALED.search(column.heading):
        return True
    if _unit(column, dimension):
        return False
    return bool(_unit(column, ACCELERATION) or _unit(column, SPECTRAL_DENSITY)) or looks_like_a_unit(column)
