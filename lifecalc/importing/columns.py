"""The header of a table of events: which column is which, and which are not used."""

import re

from lifecalc import units
from lifecalc.findings import Finding, InputError, error, note, quoted, refusal, warning
from lifecalc.importing.kinds import kind_of
from lifecalc.importing.titles import (
    CHIEF_FIELDS,
    FIELDS,
    LIMITS,
    LOADS,
    OTHER_LEVELS,
    fields_in,
    plain_titles,
)
from lifecalc.readers.cells import Row, is_number
from lifecalc.readers.headers import (
    MAX_TITLE_ROWS,
    Header,
    Heading,
    TableField,
    find_header,
    match_titles,
    split_unit,
    title_key,
)
from lifecalc.readers.rows import Sheet

_COMPUTED = re.compile(
    "coffin|manson|miner|frequencyratio|arrhenius|equivalent|norris|damage|cumulative|remaining"
    "|(?<!load)factor(?!y)"
)
_LOAD_WORDS = re.compile(
    r"vib|rms|shock|srs|[pa]sd|accel|sine|acoustic|spl\b|pressure|psi|\bload|temp(?!la)|therm|\bdur|dwell"
    r"|cycle|\bhits|soak|level|peak|ramp|hours|\b(db|g|hz|bar|[km]pa|t ?m(in|ax))\b|°"
)
_SURROUNDINGS = re.compile(r"\b(ambient|room|lab|tolerance|report|procedure|id)\b")
_DIMENSIONS = (units.TEMPERATURE, units.DURATION, units.RAMP, units.ACCELERATION, units.LEVEL)
_MAX_NAMED = 50


def holds_events(sheet: Sheet) -> bool:
    """Return whether a sheet has the header of a table of events, to pick it from a workbook."""
    return any(_is_header(row) for row in sheet.rows[: MAX_TITLE_ROWS + 1])


def read_header(sheet: Sheet, findings: list[Finding]) -> Header:
    """Find the table's header. What is passed over is added to `findings`.

    Raises `InputError` if a needed column is missing, or if the sheet is not one table.
    """
    _refuse_second_table(sheet)
    counts = [len(_titles(row)) for row in sheet.rows[: MAX_TITLE_ROWS + 1]]
    index = counts.index(max(counts))
    typed, plain = sheet.rows[index], plain_titles(sheet.rows[index])
    # The rows above are kept from find_header, since O'Malley's titles hold a row of numbers.
    rows = [plain, *(row for row in sheet.rows[index + 1 :] if row.cells != typed.cells)]
    fields = _usable_fields(plain)
    if not match_titles(plain, fields).keys() & {*CHIEF_FIELDS, "phase"}:
        message = "no row names the columns; put a header above the data, such as Test, Cycles, Low, High"
        raise refusal("no-header", message, sheet.where(sheet.rows[0]))
    header = find_header(sheet._replace(rows=rows), fields)
    if header.row is not plain:
        raise refusal("second-table", "two rows here read as the header; remove one", sheet.where(header.row))
    columns = {name: each._replace(title=typed.text(each.position)) for name, each in header.columns.items()}
    _fill_in_for_missing(columns, header.body)
    used = {heading.position for heading in columns.values()}
    filled = {place for row in (typed, *header.body) for place, cell in enumerate(row.cells) if cell != ""}
    unused = [Heading(position, typed.text(position)) for position in sorted(filled - used)]
    header = Header(typed, columns, unused, header.body)
    faults = _missing_columns(sheet, header) + _split_title(sheet, header)
    if faults:
        raise InputError(*faults)
    _refuse_events_above(sheet, header, sheet.rows[:index])
    if index:
        message = "the rows above this header are taken as titles; no reference cycle is read from them"
        findings.append(note("title-rows", message, sheet.where(header.row)))
    findings += _unused_columns(sheet, header)
    return header


def is_unit(text: str) -> bool:
    """Return whether `text` is the unit of some load, or of a time."""
    return any(units.find_unit(text, dimension) for dimension in _DIMENSIONS)


def is_computed(title: str) -> bool:
    """Return whether a title is that of a figure which lifecalc works out for itself."""
    return bool(_COMPUTED.search(title_key(title)))


def may_hold_loads(title: str) -> bool:
    """Return whether the numbers in an unused column may be loads, as far as its title shows.

    >>> may_hold_loads("Sine (g pk)"), may_hold_loads("Work order"), may_hold_loads("Equivalent cycles")
    (True, False, False)
    """
    words = title.casefold().replace("_", " ")
    if is_computed(title) or _SURROUNDINGS.search(words):
        return False
    return not title or bool(_LOAD_WORDS.search(words)) or is_unit(split_unit(title)[1])


def _titles(row: Row) -> dict[str, list[Heading]]:
    plain = plain_titles(row)
    return match_titles(plain, fields_in([plain]))


def _usable_fields(row: Row) -> dict[str, TableField]:
    """Give the fields that `row` names, less the lesser ones that it names twice or with an unknown unit."""
    fields = fields_in([row])
    for name, (first, *others) in match_titles(row, fields).items():
        dimension = FIELDS[name].dimension
        unsuitable = dimension and first.unit and not units.find_unit(first.unit, dimension)
        if name not in CHIEF_FIELDS and (others or unsuitable):
            del fields[name]
    return fields


def _fill_in_for_missing(columns: dict[str, Heading], body: list[Row]) -> None:
    """Let a column stand in for one that the table lacks, as Description does for Test."""
    for stand_in, missing in (("description", "name"), ("phase", "name"), ("description", "notes")):
        if stand_in in columns and missing not in columns:
            columns[missing] = columns.pop(stand_in)
    columns.pop("description", None)
    if "name" not in columns and "kind" in columns:
        columns["name"] = columns["kind"]
    if "unit" in columns:  # which is either a unit of measure or a piece of hardware
        texts = {row.text(columns["unit"].position) for row in body} - {""}
        measures = [text for text in texts if is_unit(text)]
        if not measures:
            heading = columns.pop("unit")
            if len(texts) > 1:
                columns.setdefault("serial", heading)


def _refuse_second_table(sheet: Sheet) -> None:
    """Refuse a second header: two units' tables run together would give one of them the other's life."""
    wordy = (row for row in sheet.rows if len(row.cells) > 2 and not any(map(is_number, row.cells)))
    headers = (row for row in wordy if _is_header(row))
    next(headers, None)  # the table's own
    second = next(headers, None)
    if second is not None:
        message = (
            "a second header stands here, and a pedigree is one unit; "
            "give each table a file or a sheet, or remove this row if the table only goes on"
        )
        raise refusal("second-table", message, sheet.where(second))


def _is_header(row: Row) -> bool:
    names = _titles(row).keys()
    if names & {"cycles", "count"} and len(names & LIMITS) >= 2:
        return True
    return bool(names & {"name", "description", "kind", "phase"}) and len(names & LOADS) >= 2


def _refuse_events_above(sheet: Sheet, header: Header, above: list[Row]) -> None:
    columns = header.columns
    thermal = [columns[name].position for name in ("cycles", "count", "low", "high") if name in columns]
    loads = [heading.position for name, heading in columns.items() if name in LOADS]
    for row in above:
        has_cycles = len(thermal) > 1 and all(is_number(row.cell(position)) for position in thermal)
        has_load = sum(is_number(row.cell(position)) for position in loads) > 1
        if has_cycles or (has_load and kind_of(row.text(columns["name"].position))):
            message = "this row looks like an event but stands above the header; move it beneath"
            raise refusal("above-header", message, sheet.where(row))


def _missing_columns(sheet: Sheet, header: Header) -> list[Finding]:
    names = header.columns.keys()
    wanted = {"name": "Test"}
    if not names & OTHER_LEVELS:
        if not names & {"count", "duration"}:
            wanted["cycles"] = "Cycles"
        if len(names & LIMITS) < 2:
            wanted |= {"low": "Low Temp (C)", "high": "High Temp (C)"}
    others = ", ".join(quoted(heading.title, 30) for heading in header.unused[:8])
    seen = f" (not understood: {others})" if others else ""
    if len(wanted.keys() & {"low", "high"} - names) == 2:
        seen = f", or title another load Grms, PSD, SRS or Soak temp{seen}"
    return [
        error(
            "missing-column", f"no column gives '{name}'; title one '{title}'{seen}", sheet.where(header.row)
        )
        for name, title in wanted.items()
        if name not in names
    ]


def _split_title(sheet: Sheet, header: Header) -> list[Finding]:
    """Return an error for the first title that is only a unit, if there is one.

    A title like "Low Temp, C" with no quotes round it moves every later title one column along.
    """
    if sheet.separator != ",":
        return []
    dimensions = (units.TEMPERATURE, units.RAMP, units.DURATION)
    for heading in header.unused[:_MAX_NAMED]:
        if any(units.find_unit(heading.title, dimension) for dimension in dimensions):
            title = quoted(heading.title)
            message = (
                f"{title} is a unit of measure, and not a title; put quotes round a title that holds a comma"
            )
            return [error("split-title", message, sheet.where(header.row, heading.position))]
    return []


def _unused_columns(sheet: Sheet, header: Header) -> list[Finding]:
    findings = []
    for heading in header.unused[:_MAX_NAMED]:
        where = sheet.where(header.row, heading.position)
        column = f"the column {quoted(heading.title)}" if heading.title else "a column with no title"
        if is_computed(heading.title):
            findings.append(note("column-unused", f"did not use {column}: lifecalc works that out", where))
        else:
            message = f"did not use {column}; if it holds a load, add that to the pedigree by hand"
            findings.append(warning("column-unused", message, where))
    if len(header.unused) > _MAX_NAMED:
        message = f"did not use {len(header.unused) - _MAX_NAMED:,} more columns"
        findings.append(warning("column-unused", message, sheet.where(header.row)))
    return findings
