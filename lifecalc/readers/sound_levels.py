"""Sound pressure levels in bands, as they are typed in a pedigree or saved in a table."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from lifecalc.findings import Finding, Location, note, quoted, refusal, warning
from lifecalc.physics.acoustics import THIRD_OF_AN_OCTAVE_DB, BandLevels, band_center, band_number
from lifecalc.readers.cells import Cell, DecimalMark, quantity, row_text
from lifecalc.readers.log_spec import LogSpec
from lifecalc.units import FREQUENCY, SOUND_LEVEL, Dimension, UnitError

_LOWEST_HZ, _HIGHEST_HZ = 1, 100_000
_QUIETEST_DB, _LOUDEST_DB = 20, 194  # at the loudest, the pressure swings by a whole atmosphere
_SAME_OVERALL_DB = 0.5  # each band and the overall level are rounded in print

_WEIGHTED = re.compile(
    r"db ?[(\[]?[abc](?![a-z])|(?<![a-z])[abc][- ]?(weight|wt)|weight\w*\W{0,3}[abc](?![a-z])"
    r"|(?<![a-z])l_?p?[ac](eq|f|s)?(max)?(?![a-z])",
    re.IGNORECASE,
)
_OVERALL = re.compile(r"oa ?spl|overall|total|^oa$", re.IGNORECASE)
_KILO = re.compile(r"(?<=[0-9]) ?k$", re.IGNORECASE)


class BandLevel(NamedTuple):
    """One row of a table."""

    hz: float
    level_db: float
    where: Location


def band_level(hz: Cell, level: Cell, decimal: DecimalMark, where: Location) -> BandLevel:
    """Read one band's center and level. Raises `InputError`."""
    refuse_weighting(str(level), where)
    center_hz = _number(_KILO.sub(" kHz", hz) if isinstance(hz, str) else hz, decimal, FREQUENCY, where)
    level_db = _number(level, decimal, SOUND_LEVEL, where)
    if not _LOWEST_HZ <= center_hz <= _HIGHEST_HZ or band_number(center_hz) is None:
        message = (
            f"{center_hz:g} Hz is not the center of a third-octave band; give [Hz, dB] for each band, "
            "with centers such as 31.5, 40, 50, 63 and 80 Hz"
        )
        raise refusal("bad-bands", message, where)
    if not _QUIETEST_DB <= level_db <= _LOUDEST_DB:
        message = (
            f"{level_db:g} is not a sound pressure level; give decibels over 20 µPa, from {_QUIETEST_DB} to "
            f"{_LOUDEST_DB}"
        )
        raise refusal("bad-bands", message, where)
    return BandLevel(center_hz, level_db, where)


def refuse_weighting(text: str, where: Location) -> None:
    """Raise `InputError` if `text` speaks of levels that are weighted for the ear."""
    if _WEIGHTED.search(text[:500]):
        message = (
            f"{quoted(text)} is weighted for the ear, which hides up to 39 dB of the low bands; "
            "give unweighted levels in dB"
        )
        raise refusal("weighted-levels", message, where)


def third_octaves(rows: Sequence[BandLevel], findings: list[Finding]) -> BandLevels:
    """The rows as third-octave bands. Octave bands are known by their spacing, and are shared out."""
    numbers = [band_number(row.hz) or 0 for row in rows]
    steps = [higher - lower for lower, higher in pairwise(numbers)]
    spacing = 3 if steps and min(steps) == 3 and numbers[0] % 3 == 0 else 1
    for row, before, step in zip(rows[1:], numbers, steps, strict=False):
        if step != spacing:
            message = (
                f"the band after {band_center(before):g} Hz is {band_center(before + spacing):g} Hz, and not "
                f"{row.hz:g} Hz; give every band in rising order, in octaves or in third-octaves"
            )
            raise refusal("bad-bands", message, row.where)
    if spacing == 1:
        return BandLevels(numbers[0], tuple(row.level_db for row in rows))
    message = "these are octave bands, so each of the three third-octaves in one is 4.8 dB lower"
    findings.append(note("octave-bands", message, rows[0].where))
    thirds = (row.level_db + THIRD_OF_AN_OCTAVE_DB for row in rows for _ in range(3))
    return BandLevels(numbers[0] - 1, tuple(thirds), in_octaves=True)


def same_overall(stated_db: float, found_db: float) -> bool:
    """Say whether two overall levels differ by no more than their rounding."""
    return abs(stated_db - found_db) <= _SAME_OVERALL_DB


def check_overall(stated_db: float, found_db: Sequence[float], where: Location) -> None:
    """Raise `InputError` unless the stated overall level is one of those that the bands come to."""
    if any(same_overall(stated_db, level) for level in found_db):
        return
    off_db = min((stated_db - level for level in found_db), key=abs)
    mend = "check each band's level"
    if abs(abs(off_db) + THIRD_OF_AN_OCTAVE_DB) <= _SAME_OVERALL_DB:
        mend = "octave and third-octave levels differ by that much, so give every band of one kind"
    message = f"the bands come to {found_db[0]:.1f} dB overall, and not to {stated_db:g} dB; {mend}"
    raise refusal("overall-differs", message, where)


def read_sound_levels(spec: LogSpec, findings: list[Finding]) -> BandLevels:
    """Read a table of band centers and levels. A row of the overall level is a check. Raises `InputError`."""
    from lifecalc.readers.rows import read_rows
    from lifecalc.readers.sound_remarks import check_remarks
    from lifecalc.readers.spectrum_columns import level_columns
    from lifecalc.readers.spectrum_layout import find_layout, holds_spectrum, is_reading
    from lifecalc.readers.spectrum_remarks import Remark, remarks_in

    sheet = read_rows(spec.path, spec.sheet, holds_spectrum)
    layout = find_layout(sheet)
    findings += sheet.findings
    columns = level_columns(sheet, layout, SOUND_LEVEL, spec.column, findings)
    if len(columns) > 1:
        raise refusal("which-column", "name one column of levels", sheet.where(layout.top))
    (level,), frequency = columns, layout.frequency_of(columns[0])

    in_khz = any(unit.kind == "frequency" and unit.scale > 1 for unit in frequency.units)
    rows, overall = [], []
    for row in layout.body:
        center, cell = row.cell(frequency.position), row.cell(level.position)
        if _OVERALL.search(str(center)) and cell != "":
            overall.append((_number(cell, sheet.decimal, SOUND_LEVEL, sheet.where(row)), sheet.where(row)))
        elif str(center)[:1].isdigit():
            rows.append(
                band_level(f"{center} kHz" if in_khz else center, cell, sheet.decimal, sheet.where(row))
            )
        else:
            message = f"skipped {quoted(row_text(row))}, which is not a band"
            tell = warning if is_reading(cell) else note
            findings.append(tell("row-skipped", message, sheet.where(row)))
    for row in layout.above:
        if row.text(0)[:1].isdigit() and len(row.cells) > 1:
            raise refusal("bad-bands", "this row lies above the bands; give bare numbers", sheet.where(row))
    if len(rows) < 2:
        raise refusal("bad-bands", "a spectrum needs at least two bands", sheet.where(layout.top))
    bands = third_octaves(rows, findings)
    for level_db, where in overall:
        check_overall(level_db, [bands.overall_db], where)
    heading = Remark(f"{frequency.heading} {level.heading}", sheet.where(layout.top))
    check_remarks([*remarks_in(sheet, layout), heading], bands)
    return bands


def _number(cell: Cell, decimal: DecimalMark, dimension: Dimension, where: Location) -> float:
    try:
        return quantity(cell, decimal, dimension)
    except UnitError as failure:
        raise refusal("bad-quantity", str(failure), where) from None
