"""Which rows of a spectrum's table hold data, and the numbers in them."""

import re

from lifecalc.findings import Finding, InputError, counted, error, note, quoted, refusal, warning
from lifecalc.readers.cells import Row, row_text
from lifecalc.readers.line_spacing import FEWEST_LINES
from lifecalc.readers.rows import Sheet
from lifecalc.readers.spectrum_columns import is_demand
from lifecalc.readers.spectrum_layout import SpectrumColumn, SpectrumLayout, is_reading, quick_quantity
from lifecalc.readers.spectrum_remarks import states_damping
from lifecalc.readers.unit_mentions import Mention
from lifecalc.units import ACCELERATION, SPECTRAL_DENSITY, Dimension, UnitError, parse_quantity

_MAX_FAULTS = 20
_ROUND_OFF = 1e-60  # a level below this is an analyzer's zero
_NO_LEVEL = ("", "-", "--", "---", "nan", "n/a", "#n/a")


def data_rows(sheet: Sheet, layout: SpectrumLayout, findings: list[Finding]) -> list[Row]:
    """Give the body, less repeats of the header and the words beneath the last number."""
    heading = [*layout.above, *layout.header][-max(2, len(layout.header)) :]
    repeats = [row.cells for row in heading if not any(map(is_reading, row.cells))]
    rows = [row for row in layout.body if row.cells not in repeats and not row.text(0).startswith("#")]
    skipped = [row for row in layout.body if row.text(0).startswith("#")]
    while len(rows) > 1 and _is_footer(layout, rows[-1]):
        skipped.append(rows.pop())
    if not layout.header:
        skipped += layout.above[-1:]
    for row in sorted(skipped, key=lambda row: row.line)[:_MAX_FAULTS]:
        text = row_text(row)
        message = f"skipped {quoted(text)}, which is not a breakpoint"
        if any(map(is_reading, row.cells)) and "rms" not in text.lower() and not states_damping(text):
            findings.append(warning("row-skipped", message, sheet.where(row)))
        else:
            findings.append(note("row-skipped", message, sheet.where(row)))
    width = max(len(row.cells) for row in layout.header or layout.body[:1])
    for row in rows:
        if sheet.separator == "," and any(map(is_reading, row.cells[width:])):
            message = f"this row has more than the {width} cells of the first; write decimals with a point"
            raise refusal("ragged-row", message, sheet.where(row))
    return rows


def _is_footer(layout: SpectrumLayout, row: Row) -> bool:
    if re.match(r"(?i)[0-9.,]+ ?(g ?rms|% ?damp)", row_text(row)):
        return True
    return not any(char.isdigit() for column in layout.frequencies for char in row.text(column.position)[:2])


def rows_in_band(
    sheet: Sheet, layout: SpectrumLayout, rows: list[Row], level: SpectrumColumn, findings: list[Finding]
) -> list[Row]:
    """Leave out the rows at each end in which a controller wrote no level, or zero.

    A short table of one spectrum keeps them, since a person typed it, and a blank there is a slip.
    """
    if len(layout.frequencies) > 1:  # the spectra side by side need not be equally long
        hz = layout.frequency_of(level)
        rows = [row for row in rows if row.text(hz.position) or row.text(level.position)]
    filled = [index for index, row in enumerate(rows) if not _is_nothing(sheet, row, level)]
    if len(filled) < 2:
        return rows
    demands = [
        c for c in layout.others if is_demand(c) and layout.frequency_of(c) == layout.frequency_of(level)
    ]
    if len(filled) < FEWEST_LINES and not any(map(is_demand, layout.others)):
        filled = [
            index for index, row in enumerate(rows) if row.text(level.position).lower() not in _NO_LEVEL
        ]
        if len(rows) < FEWEST_LINES:
            return rows
    band, outside = rows[filled[0] : filled[-1] + 1], rows[: filled[0]] + rows[filled[-1] + 1 :]
    if outside:
        message = f"left out {counted(len(outside), 'row')} at the ends, where {level} is empty or zero"
        demanded = [row for row in outside if any(not _is_nothing(sheet, row, c) for c in demands)]
        if demanded:
            message += "; the demand is not, so part of the spectrum may be missing"
            findings.append(warning("row-skipped", message, sheet.where(demanded[0])))
        else:
            findings.append(note("row-skipped", message, sheet.where(outside[0])))
    return band


def _is_nothing(sheet: Sheet, row: Row, column: SpectrumColumn) -> bool:
    cell = row.cell(column.position)
    try:
        return abs(quick_quantity(sheet, cell, SPECTRAL_DENSITY)[0]) <= _ROUND_OFF
    except UnitError:
        return str(cell).lower() in _NO_LEVEL


def values_in(
    sheet: Sheet, rows: list[Row], column: SpectrumColumn, dimension: Dimension, unit: Mention
) -> list[float]:
    """Read a column in lifecalc's own unit. A unit in a cell comes before `unit`, which is the column's."""
    values, faults = [], []
    for row in rows:
        cell = row.cell(column.position)
        try:
            value, is_bare = quick_quantity(sheet, cell, dimension)
            if is_bare:
                if unit.kind == "root":
                    value *= abs(value)
                value = parse_quantity(value * unit.scale, dimension)
            elif unit.text.lstrip()[0] in "0123456789.":
                raise UnitError(
                    f"{quoted(cell)} has its own unit, and so takes no scale; leave only the number"
                )
            values.append(value)
        except UnitError as failure:
            message = str(failure)
            if message.startswith("'") and not message.startswith(quoted(cell)):  # it respelled the cell
                message = f"{quoted(row.text(column.position))} " + message.partition("' ")[2]
            if re.search(r"(?i)db ?/ ?oct", row_text(row)):
                message = message.split(";")[0] + "; give a frequency and a level for each end of a slope"
            faults.append(error("bad-number", message, sheet.where(row, column.position)))
            if len(faults) == _MAX_FAULTS:
                break
    if faults:
        raise InputError(*faults)
    return values


def magnitudes_in(
    sheet: Sheet, rows: list[Row], column: SpectrumColumn, dimension: Dimension, unit: Mention
) -> list[float]:
    """Read a column of levels. Those of an SRS's negative side may carry its sign."""
    values = values_in(sheet, rows, column, dimension, unit)
    if dimension is ACCELERATION and max(values, default=0) <= 0:
        values = [-value for value in values]
    for row, value in zip(rows, values, strict=True):
        if value < 0:
            message = f"the level {quoted(row.text(column.position))} is negative; give magnitudes, not dB"
            raise refusal("bad-level", message, sheet.where(row, column.position))
    return [value if value > _ROUND_OFF else 0.0 for value in values]
