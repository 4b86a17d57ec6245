"""Which columns of a spectrum's table hold the levels to read, and what the others are."""

import re

from lifecalc.findings import Finding, quoted, refusal, suggest, warning
from lifecalc.readers.cells import Row, is_number, split_number
from lifecalc.readers.dialect import BLANKS
from lifecalc.readers.headers import MAX_TITLE_ROWS, title_key
from lifecalc.readers.log_spec import setting
from lifecalc.readers.rows import Sheet
from lifecalc.readers.spectrum_layout import SIDE, SpectrumColumn, SpectrumLayout, readings_in
from lifecalc.readers.spectrum_remarks import DAMPING_TITLE
from lifecalc.units import ACCELERATION, Dimension, UnitError

_NO_LEVEL = re.compile(r"slope|db ?/ ?oct|^(no|point|line|index|row|#)\W*$", re.IGNORECASE)
_TOLERANCE = re.compile(r"alarm|abort|toleran|(?<![a-z])tol(?![a-z])", re.IGNORECASE)
_LIMIT = re.compile(r"limit|(?<![a-z])(upper|lower|warn(ing)?)(?![a-z])|[-+±] ?[0-9.]+ ?db", re.IGNORECASE)
_DEMAND = re.compile(r"(?<![a-z])(demand|ref(erence)?|profile|target|spec|required)(?![a-z])", re.IGNORECASE)
_DRIVE = re.compile(r"drive[ 0-9]*(?:$|[ (\[]+m?v(?![a-z]))", re.IGNORECASE)
_CONTROL = re.compile(r"control|(?<![a-z])ctrl?(?![a-z])", re.IGNORECASE)


def is_demand(column: SpectrumColumn) -> bool:
    """Say whether the column holds what a controller was asked for, and not what it measured."""
    return bool(_DEMAND.search(column.title)) and not _is_limit(column)


def named_columns(columns: list[SpectrumColumn], wanted: str) -> list[SpectrumColumn]:
    """Give the columns that `wanted` may name: by a number from 1, a title, or a title's first words."""
    wanted = wanted.strip()
    starts = re.compile(rf"{re.escape(wanted)}(?![^\W_])", re.IGNORECASE)
    found = [column for column in columns if wanted == str(column.position + 1)]
    found = found or [column for column in columns if column.title.casefold() == wanted.casefold()]
    bare = [c for c in columns if re.split(r"[(\[]", c.title)[0].strip().casefold() == wanted.casefold()]
    return found or bare or [column for column in columns if wanted and starts.match(column.title)]


def level_columns(
    sheet: Sheet,
    layout: SpectrumLayout,
    dimension: Dimension,
    wanted: str | int | None,
    findings: list[Finding],
) -> list[SpectrumColumn]:
    """Choose the columns that `wanted` names, or else the only one of levels or the two sides of one SRS."""
    if wanted is None:
        levels = _only_levels(sheet, layout, dimension, findings)
    else:
        levels = _wanted_levels(sheet, layout, dimension, str(wanted))
        findings += _not_measured(sheet, layout, levels)
    findings += _slipped_cells(sheet, layout)
    findings += _untitled_pairs(sheet, layout, levels)
    return levels


def rivals(layout: SpectrumLayout, levels: list[SpectrumColumn]) -> list[SpectrumColumn]:
    """Give the columns that were passed over, and that could be the other side or another axis."""
    found = [c for c in layout.others if c not in levels and not _is_aside(c) and not _is_limit(c)]
    if all(map(is_demand, levels)):
        return [column for column in found if not _CONTROL.search(column.title)]
    return [column for column in found if not is_demand(column)]


def are_sides(columns: list[SpectrumColumn]) -> bool:
    """Say whether the titles differ only in a word for the side, so that they are not of several axes."""
    titles = [column.title.lower() for column in columns]
    sides = [SIDE.search(title) for title in titles]
    rests = {title_key(SIDE.sub("", re.sub(r"srs|[(\[]g[)\]]", "", title))) for title in titles}
    return len(rests) == 1 and all(sides) and len({side[0] for side in sides if side}) == len(columns)


def _is_aside(column: SpectrumColumn) -> bool:
    return bool(
        _NO_LEVEL.search(column.heading)
        or _TOLERANCE.search(column.heading)
        or DAMPING_TITLE.fullmatch(column.heading)
    )


def _is_limit(column: SpectrumColumn) -> bool:
    return bool(_TOLERANCE.search(column.heading) or _LIMIT.search(column.heading))


def _listed(columns: list[SpectrumColumn]) -> str:
    return ", ".join(map(str, columns[:20]))


def _candidates(layout: SpectrumLayout, dimension: Dimension) -> list[SpectrumColumn]:
    """Give the columns that could hold the levels, and so no slope, tolerance or drive."""
    found = [column for column in layout.others if not _is_aside(column)]
    return [column for column in found if not _is_other_quantity(column, dimension)] or found


def _choices(columns: list[SpectrumColumn], dimension: Dimension) -> str:
    """List columns to choose from, and say how to take both sides of an SRS that is among them."""
    measured = [column for column in columns if not is_demand(column)]
    if dimension is not ACCELERATION or len(measured) < 2 or not are_sides(measured):
        return _listed(columns)
    both = ",".join(str(column.position + 1) for column in measured)
    return f"{_listed(columns)}, or '{both}' for the larger of the sides"


def _wanted_levels(
    sheet: Sheet, layout: SpectrumLayout, dimension: Dimension, wanted: str
) -> list[SpectrumColumn]:
    names = [wanted]
    if not named_columns(layout.others, wanted):
        names = wanted.split(",")
    levels = []
    for name in names:
        found = named_columns(layout.others, name)
        if len(found) != 1:
            titles = [column.title for column in layout.others if column.title]
            mend = suggest(name, titles)
            if found or not mend.endswith("?"):
                choices = found or _candidates(layout, dimension) or layout.others
                mend = f"choose from {_choices(choices, dimension)}"
            message = f"{quoted(name)} names no one column of levels; {mend}"
            raise refusal("no-such-column", message, sheet.where(layout.top))
        levels += found
    return list(dict.fromkeys(levels))


def _only_levels(
    sheet: Sheet, layout: SpectrumLayout, dimension: Dimension, findings: list[Finding]
) -> list[SpectrumColumn]:
    found = _candidates(layout, dimension)
    if are_one_spectrum(found, dimension):
        return found
    choices = _choices(found or layout.others, dimension)
    message = f"the levels may be in any of {choices}; name one with {setting('column')}"
    if not any(map(is_demand, found)):
        message += ", or several with commas between them to take the largest"
    message += _stray_cell(layout, found)
    head = layout.body[:MAX_TITLE_ROWS]
    early = [column for column in found if any(row.cell(column.position) != "" for row in head)]
    if not are_one_spectrum(early, dimension):
        raise refusal("which-column", message, sheet.where(layout.top))
    findings.append(warning("misread-file", message, sheet.where(layout.top)))
    return early


def _stray_cell(layout: SpectrumLayout, columns: list[SpectrumColumn]) -> str:
    """Point to where an untitled column starts part way down, which is what a decimal comma does."""
    for column in columns:
        if column.title:
            continue
        first = next((row for row in layout.body if row.cell(column.position) != ""), None)
        if first is not None and first is not layout.body[0]:
            return f". If line {first.line} has a decimal comma, write a point there instead"
    return ""


def are_one_spectrum(columns: list[SpectrumColumn], dimension: Dimension) -> bool:
    """Say whether there is only one column, or only the sides of one SRS."""
    return len(columns) == 1 or (dimension is ACCELERATION and are_sides(columns))


def _is_other_quantity(column: SpectrumColumn, dimension: Dimension) -> bool:
    """Whether the column is a shaker's drive, or a PSD where an SRS is wanted, or the other way about."""
    if _DRIVE.match(column.heading):
        return True
    kinds = {unit.kind for unit in column.units}
    if dimension is ACCELERATION:
        return "density" in kinds and "acceleration" not in kinds
    return "acceleration" in kinds and not kinds & {"density", "root"}


def _not_measured(sheet: Sheet, layout: SpectrumLayout, levels: list[SpectrumColumn]) -> list[Finding]:
    """Warn where a controller's demand or limit was chosen, though the table has what it measured."""
    measured = [
        c for c in layout.others if _CONTROL.search(c.title) and not _is_limit(c) and not is_demand(c)
    ]
    for level in levels:
        if measured and (is_demand(level) or _is_limit(level)):
            message = f"{level} is a demand or a limit; what the unit was given is in {measured[0]}"
            return [warning("setpoint-column", message, sheet.where(layout.top, level.position))]
    return []


def _slipped_cells(sheet: Sheet, layout: SpectrumLayout) -> list[Finding]:
    """Doubt a table split by blanks in which a row lacks a number, since the rest then move left."""
    if sheet.separator != BLANKS or sum(not _NO_LEVEL.search(c.heading) for c in layout.others) < 2:
        return []
    for row in filter(layout.has_frequency, layout.body):
        if 1 < len(row.cells) <= layout.others[-1].position and readings_in(row) > 1:
            message = (
                "this row has fewer cells than others, and blanks cannot show which is missing; "
                "save the table with commas or tabs"
            )
            return [warning("misread-file", message, sheet.where(row))]
    return []


def _untitled_pairs(sheet: Sheet, layout: SpectrumLayout, levels: list[SpectrumColumn]) -> list[Finding]:
    """Doubt a table with no titles in which every other column could be the frequencies of the next."""
    others = layout.others
    if len(layout.frequencies) > 1 or len(others) % 2 == 0 or any(column.title for column in others):
        return []
    if levels == others[:1] or not all(_rises(sheet, layout.body, column) for column in others[1::2]):
        return []
    message = (
        f"{others[1]} rises as frequencies do, so the table may be pairs of frequencies and levels; "
        "put a title over each column, with Frequency over each that holds them"
    )
    return [warning("misread-file", message, sheet.where(layout.top, others[1].position))]


def _rises(sheet: Sheet, rows: list[Row], column: SpectrumColumn) -> bool:
    cells = [row.cell(column.position) for row in rows]
    try:
        values = [split_number(cell, sheet.decimal)[0] for cell in cells if is_number(cell)]
    except UnitError:
        return False
    return len(set(values)) > 1 and values == sorted(set(values))
