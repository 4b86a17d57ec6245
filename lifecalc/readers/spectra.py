"""A PSD or an SRS from a table of frequencies and levels."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from lifecalc.files import read_bytes, shown_name
from lifecalc.findings import Finding, InputError, note, refusal, warning
from lifecalc.physics.spectra import SpectralLines, Spectrum, grms, level_at
from lifecalc.readers.breakpoints import Breakpoint, psd_of, srs_of
from lifecalc.readers.cells import Row, is_number
from lifecalc.readers.log_spec import setting
from lifecalc.readers.plain_spectrum import plain_spectrum
from lifecalc.readers.rows import (
    MAX_BYTES,
    Sheet,
    may_be_for_errors,
    parse_rows,
    refuse_sheet_of_text,
    without_error_cells,
)
from lifecalc.readers.signatures import HEAD_BYTES
from lifecalc.readers.spectrum_columns import are_sides, level_columns, rivals
from lifecalc.readers.spectrum_extent import check_band, check_maximax
from lifecalc.readers.spectrum_layout import (
    SpectrumColumn,
    SpectrumLayout,
    find_layout,
    holds_spectrum,
    is_reading,
)
from lifecalc.readers.spectrum_remarks import check_overall, remarks_in, stated_q
from lifecalc.readers.spectrum_rows import data_rows, magnitudes_in, rows_in_band, values_in
from lifecalc.readers.spectrum_units import ColumnUnit, SpectrumUnits
from lifecalc.readers.stacked_spectra import Where, one_spectrum
from lifecalc.readers.uff import is_uff, uff_spectrum
from lifecalc.units import ACCELERATION, FREQUENCY, SPECTRAL_DENSITY, Dimension

MAX_POINTS = 70_000
_USUAL_Q = 10
_MOST_RIVALS = 32  # columns that are read only to see whether they are higher
_HIGHER = 1.01  # more than by rounding


class SpectrumFile(NamedTuple):
    """A spectrum's breakpoints, and how they were read from its file."""

    points: Spectrum  # Hz, and g²/Hz or g; `SpectralLines` for a measured PSD
    findings: tuple[Finding, ...]
    columns: str  # which were read, and in what units
    q: float | None = None  # where the file of an SRS states it, or its damping

    @property
    def is_measured(self) -> bool:
        """Whether the points are an analyzer's lines, and not breakpoints."""
        return isinstance(self.points, SpectralLines)


class _Curve(NamedTuple):
    """One column of levels, with its frequencies."""

    column: SpectrumColumn
    unit: ColumnUnit
    frequencies: str  # their column and unit
    points: list[Breakpoint]
    unit_assumed: bool


def read_psd(
    path: str,
    column: str | int | None = None,
    unit: str | None = None,
    sheet: str | None = None,
    where: Where | None = None,
) -> SpectrumFile:
    """Read the PSD in `path`. The settings are those of `spectrum_in`, and a workbook's `sheet`."""
    return _read(path, SPECTRAL_DENSITY, column, unit, sheet, where)


def read_srs(
    path: str,
    column: str | int | None = None,
    unit: str | None = None,
    sheet: str | None = None,
    where: Where | None = None,
) -> SpectrumFile:
    """Do as `read_psd` does, for an SRS. Positive and negative columns give the larger at each frequency."""
    return _read(path, ACCELERATION, column, unit, sheet, where)


def _read(
    path: str,
    dimension: Dimension,
    column: str | int | None,
    unit: str | None,
    sheet: str | None,
    where: Where | None,
) -> SpectrumFile:
    data, name = read_bytes(path, MAX_BYTES), shown_name(path)
    if is_uff(data[:HEAD_BYTES]):
        refuse_sheet_of_text(sheet, name)
        return spectrum_in(uff_spectrum(data, name, dimension, column, unit), dimension, None, unit, where)
    try:
        return spectrum_in(parse_rows(data, name, sheet, holds_spectrum), dimension, column, unit, where)
    except InputError as refused:
        if may_be_for_errors(data, refused):
            with suppress(InputError):
                table = without_error_cells(data, name, sheet, holds_spectrum, refused)
                return spectrum_in(table, dimension, column, unit, where)
        raise


def spectrum_in(
    sheet: Sheet,
    dimension: Dimension,
    column: str | int | None = None,
    unit: str | None = None,
    where: Where | None = None,
) -> SpectrumFile:
    """Read a spectrum whose levels are of `dimension` from a table. Raises `InputError`.

    `column` names or numbers the levels, or several columns with commas between them, of which the largest
    is taken. `unit` overrides the file's, and `where` picks the rows of one spectrum. A reading that is
    probably wrong has a warning with the code `misread-file`.
    """
    try:
        return _spectrum_in(sheet, dimension, column, unit, where)
    except InputError as refused:
        if column is not None or unit or where:
            raise
        plain = plain_spectrum(sheet, dimension, MAX_POINTS)
        if plain is None:
            raise
        doubts = [warning("misread-file", fault.message, fault.where) for fault in refused.findings]
        return SpectrumFile(plain.points, (*sheet.findings, *doubts), plain.columns, plain.q)


def _spectrum_in(
    sheet: Sheet, dimension: Dimension, column: str | int | None, unit: str | None, where: Where | None
) -> SpectrumFile:
    findings = list(sheet.findings)
    layout = one_spectrum(sheet, find_layout(sheet), where or (), findings)
    top = sheet.where(layout.top)
    if len(layout.body) > MAX_POINTS:
        raise refusal("too-large", f"the spectrum is over the limit of {MAX_POINTS:,} rows; thin it out", top)
    levels = level_columns(sheet, layout, dimension, column, findings)
    table = _CurveReader(sheet, layout, dimension, unit, data_rows(sheet, layout, findings))
    curves = [table.curve(level, table.rows, findings) for level in levels]
    read = " and ".join(f"{curve.column} in {curve.unit}" for curve in curves)
    if len(levels) > 1:
        findings.append(note("srs-sides", f"took the largest magnitude of {read} at each frequency", top))
    elif column is None and len(layout.others) > 1:
        findings.append(note("column-chosen", f"took the levels from {levels[0]}", top))
    spectrum = table.spectrum(_largest(curves), findings)
    findings += table.higher_column(levels, spectrum)
    findings += check_band(table.remarks, table.frequencies(levels[0]), sheet.decimal)
    for curve in curves:
        if curve.unit_assumed:
            message = (
                f"neither the title of the levels nor the text around them names a unit; took {curve.unit}"
            )
            findings.append(note("unit-assumed", message, top))
    q = None
    if dimension is ACCELERATION:
        findings += check_maximax(table.remarks, levels, top)
        q = stated_q(table.remarks, [*levels, layout.frequency_of(levels[0])], top, findings)
    else:
        alone = len(layout.others) == 1 and not where
        findings += check_overall(
            table.remarks, grms(spectrum), curves[0].unit.unit.scale ** 0.5, alone=alone
        )
    if q not in (None, _USUAL_Q):
        message = f"this SRS is at Q = {q:.4g} and compares only with others at that Q"
        findings.append(warning("srs-q", message, top))
    if where:
        read += ", where " + " and ".join(f"{name} is {text}" for name, text in where)
    return SpectrumFile(spectrum, tuple(dict.fromkeys(findings)), f"{curves[0].frequencies}; {read}", q)


class _CurveReader:
    """Reads any column of levels in one table."""

    def __init__(
        self, sheet: Sheet, layout: SpectrumLayout, dimension: Dimension, unit: str | None, rows: list[Row]
    ) -> None:
        self.sheet, self.layout, self.dimension, self.unit, self.rows = sheet, layout, dimension, unit, rows
        self.top = sheet.where(layout.top)
        self.remarks = remarks_in(sheet, layout)
        self.units = SpectrumUnits(sheet, layout, self.remarks)

    def curve(self, level: SpectrumColumn, rows: list[Row], findings: list[Finding]) -> _Curve:
        sheet, frequency = self.sheet, self.layout.frequency_of(level)
        hz_unit = self.units.of_frequencies(frequency)
        unit = self.units.of_levels(level, self.dimension, self.unit or None)
        findings += self.units.take_findings()
        rows = rows_in_band(sheet, self.layout, rows, level, findings)
        hz = values_in(sheet, rows, frequency, FREQUENCY, hz_unit.unit)
        values = magnitudes_in(sheet, rows, level, self.dimension, unit.unit)
        points = [Breakpoint(f, g, sheet.where(row)) for row, f, g in zip(rows, hz, values, strict=True)]
        assumed = unit.assumed and any(is_number(row.cell(level.position)) for row in rows)
        return _Curve(level, unit, f"{frequency} in {hz_unit}", points, assumed)

    def frequencies(self, level: SpectrumColumn) -> list[float]:
        """Give the frequency of every row, with those that have no level."""
        column = self.layout.frequency_of(level)
        rows = [row for row in self.rows if is_reading(row.cell(column.position))]
        return values_in(self.sheet, rows, column, FREQUENCY, self.units.of_frequencies(column).unit)

    def spectrum(self, points: list[Breakpoint], findings: list[Finding]) -> Spectrum:
        if self.dimension is SPECTRAL_DENSITY:
            return psd_of(points, findings, self.top)
        return srs_of(points, findings, self.top)

    def higher_column(self, levels: list[SpectrumColumn], spectrum: Spectrum) -> list[Finding]:
        """Warn of the column that is most above `spectrum`, of those that could be a side or an axis."""
        excesses = [
            (*self._excess(rival, spectrum), rival) for rival in rivals(self.layout, levels)[:_MOST_RIVALS]
        ]
        if not excesses or max(excesses)[0] <= _HIGHER:
            return []
        ratio, hz, rival = max(excesses)
        both = ",".join(str(column.position + 1) for column in sorted([*levels, rival]))
        could_be_a_side = not rival.title or are_sides([levels[0], rival])
        what = "another axis"
        if self.dimension is ACCELERATION and could_be_a_side:
            what = "the other side"
        message = (
            f"{rival} was not read, and is {ratio:.3g} times as high at {hz:g} Hz; if it is {what}, "
            f"take the larger by giving '{both}' to {setting('column')}"
        )
        return [warning("higher-column", message, self.top._replace(column=rival.position + 1))]

    def _excess(self, rival: SpectrumColumn, spectrum: Spectrum) -> tuple[float, float]:
        """Give the most by which a column is above `spectrum`, as a ratio, and the frequency there."""
        rows = [row for row in self.rows if is_reading(row.cell(rival.position))]
        try:
            points = self.curve(rival, rows, []).points
        except InputError:  # it holds something else, such as a drive in volts
            return 0.0, 0.0
        points = [point for point in points if point.hz > 0]
        read = level_at(spectrum, np.array([point.hz for point in points], dtype=float)).tolist()
        ratios = [
            (point.level / level, point.hz) for point, level in zip(points, read, strict=True) if level > 0
        ]
        return max(ratios, default=(0.0, 0.0))


def _largest(curves: list[_Curve]) -> list[Breakpoint]:
    """Give the largest level in each row. The columns must have the same frequencies."""
    by_row: dict[int | None, Breakpoint] = {}
    for curve in curves:
        for point in curve.points:
            known = by_row.setdefault(point.where.line, point)
            if known.hz != point.hz:
                message = (
                    f"{curves[0].column} and {curve.column} are at different frequencies here, so neither is "
                    "the larger; read each alone"
                )
                raise refusal("which-column", message, point.where)
            by_row[point.where.line] = max(known, point)
    return sorted(by_row.values(), key=lambda point: point.where.line or 0)
