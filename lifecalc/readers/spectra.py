"""A PSD or an SRS from a table of frequencies and levels."""

import re
from collections.abc import Iterable
from itertools import groupby, pairwise
from typing import NamedTuple

from lifecalc.findings import Finding, InputError, Location, counted, error, note, quoted, refusal, warning
from lifecalc.physics.spectra import SpectralLines, Spectrum
from lifecalc.readers.cells import Row, cell_text, quantity
from lifecalc.readers.line_spacing import FEWEST_LINES, even_width, repeated_width
from lifecalc.readers.rows import Sheet, read_rows
from lifecalc.readers.spectrum_layout import (
    SpectrumColumn,
    SpectrumLayout,
    find_layout,
    holds_spectrum,
    is_reading,
    level_columns,
)
from lifecalc.units import ACCELERATION, FREQUENCY, SPECTRAL_DENSITY, Dimension, UnitError, parse_quantity

MAX_POINTS = 70_000
_LOWEST_HZ, _HIGHEST_HZ = 1e-6, 1e9
_MAX_FAULTS = 20
_USUAL_Q = 10
_ROUND_OFF = 1e-60  # a level below this is an analyzer's zero
_STEP = 1e-9  # the width of a vertical step, as a share of its frequency
_OWN_UNITS = {FREQUENCY.name: "Hz", ACCELERATION.name: "g", SPECTRAL_DENSITY.name: "g²/Hz"}
_STATED_Q = re.compile(r"(?<![^\W_])Q(?: factor)? ?[=: ] ?([0-9]{1,4}(?:[.,][0-9]{1,4})?)\b", re.IGNORECASE)
_REMARK = re.compile(r"[(\[]\s*(q\b[^)\]]*|[^)\]]*(%|axis)[^)\]]*|[-+xyz]|(pos|neg|max|abs)\w*)[)\]]")
_LIKE_A_UNIT = re.compile(r"[(\[/]|(?<![a-z])(db|m?v|kg|ips|rpm|rad|psi|pa|per)(?![a-z])")


class SpectrumFile(NamedTuple):
    """A spectrum's breakpoints, and how they were read from its file."""

    points: Spectrum  # Hz, and g²/Hz or g; `SpectralLines` for a measured PSD
    findings: tuple[Finding, ...]
    columns: str  # which were read, and in what units
    q: float | None = None  # where the text above an SRS states it


class _Breakpoint(NamedTuple):
    hz: float
    level: float
    where: Location


def read_psd(
    path: str, column: str | int | None = None, unit: str | None = None, sheet: str | None = None
) -> SpectrumFile:
    """Read the PSD in `path`. `column` names or numbers the levels, and `unit` overrides their header."""
    return spectrum_in(read_rows(path, sheet, holds_spectrum), SPECTRAL_DENSITY, column, unit)


def read_srs(
    path: str, column: str | int | None = None, unit: str | None = None, sheet: str | None = None
) -> SpectrumFile:
    """Do as `read_psd` does, for an SRS. Positive and negative columns give the larger at each frequency."""
    return spectrum_in(read_rows(path, sheet, holds_spectrum), ACCELERATION, column, unit)


def spectrum_in(
    sheet: Sheet, dimension: Dimension, column: str | int | None = None, unit: str | None = None
) -> SpectrumFile:
    """Read a spectrum whose levels are of `dimension` from a table. Raises `InputError`."""
    layout = find_layout(sheet)
    top = sheet.where(layout.header or layout.body[0])
    if len(layout.body) > MAX_POINTS:
        raise refusal("too-large", f"the spectrum is over the limit of {MAX_POINTS:,} rows; thin it out", top)
    levels = level_columns(sheet, layout, dimension, column)
    findings = list(sheet.findings)
    rows = _data_rows(sheet, layout, findings)
    hz_unit = _unit(layout.frequency, FREQUENCY, top)
    units = {level: unit or _unit(level, dimension, top) for level in levels}
    hz = _values(sheet, rows, layout.frequency, FREQUENCY, hz_unit)
    sides = [_magnitudes(sheet, rows, level, dimension, units[level]) for level in levels]
    points = [
        _Breakpoint(f, max(both), sheet.where(row)) for row, f, *both in zip(rows, hz, *sides, strict=True)
    ]
    own = _OWN_UNITS[dimension.name]
    read = " and ".join(f"{level} in {units[level] or own}" for level in levels)
    if len(levels) > 1:
        findings.append(note("srs-sides", f"took the largest magnitude of {read} at each frequency", top))
    elif dimension is ACCELERATION and levels[0].is_one_side:
        message = f"{levels[0]} may be only one side of the SRS; the other side may be higher"
        findings.append(warning("srs-one-side", message, top))
    elif column is None and len(layout.others) > 1:
        findings.append(note("column-chosen", f"took the levels from {levels[0]}", top))
    if dimension is SPECTRAL_DENSITY:
        spectrum = _lines_or_breakpoints(points, findings, top)
    else:
        spectrum = _breakpoints(_above_zero(points, findings, top), findings)
    if not all(units.values()) and not rows[0].text(levels[0].position)[-1].isalpha():
        findings.append(note("unit-assumed", f"the file names no unit for the levels; took {own}", top))
    q = _stated_q(layout.above) if dimension is ACCELERATION else None
    if q not in (None, _USUAL_Q):
        message = f"this SRS is at Q = {q:g} and compares only with others at that Q"
        findings.append(warning("srs-q", message, top))
    return SpectrumFile(spectrum, tuple(findings), f"{layout.frequency} in {hz_unit or 'Hz'}; {read}", q)


def _stated_q(above: list[Row]) -> float | None:
    stated = _STATED_Q.search(" ".join(_row_text(row) for row in above))
    if stated is None:
        return None
    return float(stated[1].replace(",", "."))


def _row_text(row: Row) -> str:
    return " ".join(map(cell_text, row.cells))


def _data_rows(sheet: Sheet, layout: SpectrumLayout, findings: list[Finding]) -> list[Row]:
    """The body, less repeats of the header and the words beneath the last number."""
    repeats = [row.cells for row in layout.above[-2:] if not any(map(is_reading, row.cells))]
    rows = [row for row in layout.body if row.cells not in repeats and not row.text(0).startswith("#")]
    position = layout.frequency.position
    skipped = [row for row in layout.body if row.text(0).startswith("#")]
    while len(rows) > 1 and not any(map(str.isdigit, rows[-1].text(position)[:2])):
        skipped.append(rows.pop())
    if layout.header is None:
        skipped += layout.above[-1:]
    for row in sorted(skipped, key=lambda row: row.line)[:_MAX_FAULTS]:
        text = quoted(_row_text(row).strip())
        tell = warning if any(map(is_reading, row.cells)) and "rms" not in text.lower() else note
        findings.append(tell("row-skipped", f"skipped {text}, which is no breakpoint", sheet.where(row)))
    width = len((layout.header or layout.body[0]).cells)
    for row in rows:
        if sheet.separator == "," and any(map(is_reading, row.cells[width:])):
            message = f"this row has more than the {width} cells of the first; write decimals with a point"
            raise refusal("ragged-row", message, sheet.where(row))
    return rows


def _unit(column: SpectrumColumn, dimension: Dimension, where: Location) -> str:
    """The header's unit, "" if it gives none. One that is not understood is never passed over."""
    unit = column.unit(dimension)
    header = f"{column.title} {column.beneath}".strip()
    foreign = any(column.unit(other) for other in (ACCELERATION, SPECTRAL_DENSITY))
    scaled = re.search(r"(?<![\w=.])10+ ?g\b|[x×*] ?10|\bdb\b", header.lower())
    if scaled or (not unit and (foreign or _LIKE_A_UNIT.search(_REMARK.sub("", header.lower())))):
        flag = "" if dimension is FREQUENCY else ", or give it with --unit"
        message = (
            f"{quoted(header)} does not give the unit of {dimension.name}; "
            f"title the column with one, as in ({_OWN_UNITS[dimension.name]}){flag}"
        )
        raise refusal("bad-unit", message, where._replace(column=column.position + 1))
    return unit


def _values(
    sheet: Sheet, rows: list[Row], column: SpectrumColumn, dimension: Dimension, unit: str
) -> list[float]:
    """Read a column in lifecalc's own unit. A unit in a cell comes before `unit`, which is the column's."""
    scale = _scale(unit, dimension, Location(sheet.file))
    values, faults = [], []
    for row in rows:
        cell = row.cell(column.position)
        try:
            value = quantity(cell, sheet.decimal, dimension)
            has_own_unit = str(cell)[-1].isalpha()
            values.append(value if has_own_unit else parse_quantity(value * scale, dimension))
        except UnitError as failure:
            message = str(failure)
            if re.search(r"(?i)db ?/ ?oct", _row_text(row)):
                message = message.split(";")[0] + "; give a frequency and a level for each end of a slope"
            faults.append(error("bad-number", message, sheet.where(row, column.position)))
            if len(faults) == _MAX_FAULTS:
                break
    if faults:
        raise InputError(*faults)
    return values


def _scale(unit: str, dimension: Dimension, where: Location) -> float:
    """Give the size in lifecalc's own unit of one such as "kHz" or "1000 g", or 1 if `unit` is empty."""
    if not unit:
        return 1.0
    one_of_it = unit if unit[0] in "0123456789." else f"1 {unit}"
    try:
        scale = parse_quantity(one_of_it, dimension)
    except UnitError:
        scale = 0
    if scale <= 0:
        message = f"{quoted(unit)} is no unit of {dimension.name}, such as {_OWN_UNITS[dimension.name]}"
        raise refusal("bad-unit", message, where)
    return scale


def _magnitudes(
    sheet: Sheet, rows: list[Row], column: SpectrumColumn, dimension: Dimension, unit: str
) -> list[float]:
    """The levels. Those of an SRS's negative side may carry its sign."""
    values = _values(sheet, rows, column, dimension, unit)
    if dimension is ACCELERATION and max(values, default=0) <= 0:
        values = [-value for value in values]
    for row, value in zip(rows, values, strict=True):
        if value < 0:
            message = f"the level {quoted(row.text(column.position))} is negative; give magnitudes, not dB"
            raise refusal("bad-level", message, sheet.where(row, column.position))
    return [value if value > _ROUND_OFF else 0.0 for value in values]


def _lines_or_breakpoints(rows: list[_Breakpoint], findings: list[Finding], top: Location) -> Spectrum:
    """Take a PSD of many evenly spaced rows for an analyzer's lines, and any other for breakpoints."""
    points = _above_zero(rows, findings, top)
    if len(rows) < FEWEST_LINES:
        return _breakpoints(points, findings)
    rising = points if points[0].hz < points[-1].hz else points[::-1]
    width_hz = even_width([point.hz for point in rising])
    if width_hz:
        lines = SpectralLines(_strictly_rising(point[:2] for point in rising), width_hz, even=True)
        read = f"the rows are {width_hz:.4g} Hz apart, so they were read as measured lines"
    else:
        spectrum = _breakpoints(points, findings)
        width_hz = repeated_width([point.hz for point in rising])
        if not width_hz:
            return spectrum
        lines = SpectralLines(spectrum, width_hz)
        read = (
            f"many rows are {width_hz:.4g} Hz apart, so all but those that are much farther apart "
            "were read as measured lines"
        )
    message = f"{read}, not as breakpoints; each holds its width of energy, and the first and last hold half"
    findings.append(note("psd-lines", message, top))
    return lines


def _above_zero(points: list[_Breakpoint], findings: list[Finding], top: Location) -> list[_Breakpoint]:
    """Leave out a row at 0 Hz, and refuse frequencies and levels that make no spectrum."""
    for point in points:
        if point.hz == 0:
            message = "left out the row at 0 Hz, which a logarithmic axis cannot hold"
            findings.append(note("zero-frequency", message, point.where))
        elif not _LOWEST_HZ <= point.hz <= _HIGHEST_HZ:
            message = f"a frequency must be from {_LOWEST_HZ:g} to {_HIGHEST_HZ:g} Hz, not {point.hz:g}"
            raise refusal("bad-frequency", message, point.where)
    points = [point for point in points if point.hz > 0]
    if len({point.hz for point in points}) < 2 or not any(point.level for point in points):
        raise refusal("no-spectrum", "a spectrum needs two frequencies above 0 Hz, and a level above 0", top)
    return points


def _breakpoints(points: list[_Breakpoint], findings: list[Finding]) -> Spectrum:
    if all(a.hz >= b.hz for a, b in pairwise(points)):
        points = points[::-1]
    for before, point in pairwise(points):
        if point.hz < before.hz:
            message = (
                f"the frequency falls from {before.hz:g} to {point.hz:g} Hz; "
                "put the rows in order, and keep one spectrum to a file"
            )
            raise refusal("frequency-order", message, point.where)
    repeated = [point for before, point in pairwise(points) if point.hz == before.hz]
    if repeated:
        message = (
            f"the frequency is that of the row before in {counted(len(repeated), 'row')}, first at "
            f"{repeated[0].hz:g} Hz; where the levels differ, took them as a vertical step"
        )
        findings.append(warning("repeated-frequency", message, repeated[0].where))
    return _strictly_rising(pair for pair, _ in groupby(point[:2] for point in points))


def _strictly_rising(pairs: Iterable[tuple[float, float]]) -> Spectrum:
    spectrum: list[tuple[float, float]] = []
    for hz, level in pairs:
        if spectrum:  # a repeated frequency is moved up by a hair, to make a vertical step
            hz = max(hz, spectrum[-1][0] * (1 + _STEP))
        spectrum.append((hz, level))
    return tuple(spectrum)
