"""The rows of the table as the histories of its units, held against its totals."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from lifecalc.findings import Finding, Location, counted, note, quoted, refusal, warning
from lifecalc.importing.columns import read_header
from lifecalc.importing.dates import read_dates
from lifecalc.importing.events import EventReader, ImportedEvent
from lifecalc.importing.exposure_check import ExposureCheck
from lifecalc.importing.kinds import kind_of, names_failure
from lifecalc.importing.order import in_date_order
from lifecalc.importing.row_cells import RowCells, cell_words
from lifecalc.importing.serials import EVERY_UNIT, ImportedUnit, OwnedRow, doubt_namesakes, units_of
from lifecalc.importing.stated_units import TableUnits, only_states_units, read_units, row_text, units_in
from lifecalc.importing.titles import AMOUNTS, GRMS_BY_AXIS, LOADS
from lifecalc.readers.cells import Row, is_number
from lifecalc.readers.headers import Header
from lifecalc.readers.rows import Sheet

MAX_ROWS = 150_000
_MAX_ALIKE = 20  # warnings of one code
_MAX_NAMES = 12
_LONGEST_NAME = 4  # words; more that stand alone in a row are a sentence
_TOTAL = re.compile(r"\b(grand |sub-?)?totals?\b( cycles)?|^sum\b", re.IGNORECASE)


class ImportedHistory(NamedTuple):
    """The units of a table, its title if it has one, and what the user should be told."""

    units: list[ImportedUnit]
    title: str | None
    findings: list[Finding]


def read_history(sheet: Sheet, check: ExposureCheck) -> ImportedHistory:
    """Read each row beneath the header as an event of its unit. Only totals and units' footnotes are none.

    Raises `InputError` if the table as a whole cannot be read, or has no event.
    """
    if len(sheet.rows) > MAX_ROWS:
        message = f"the table is over the limit of {MAX_ROWS:,} rows; merge rows that are alike"
        raise refusal("too-large", message, Location(sheet.file))
    findings = list(sheet.findings)
    header = read_header(sheet, findings)
    above = [row for row in sheet.rows if row.line < header.row.line]
    footnotes = [row for row in header.body if _is_remark(row, header)]
    table = _table_units(sheet, header, above + footnotes, findings)
    results = _result_positions(header)
    has_results = any(cell_words(row, position) for row in header.body for position in results)
    reader = EventReader(read_dates(header), check, has_results=has_results)

    rows = [
        _remark(row) for row in above if names_failure(row_text(row)) and "pass" not in row_text(row).lower()
    ]
    remark_lines = {row.line for row in footnotes}
    all_cycles = cycles_since_total = 0.0
    for index, row in enumerate(header.body):
        cells = RowCells(sheet, table, row)
        serial, part_number = _serial(row, header), cells.text("part_number")
        beneath = header.body[index + 1 : index + 2]
        if _is_total(cells, [] if beneath else [all_cycles, cycles_since_total]):
            findings.append(_check_total(_cycles(cells), all_cycles, cycles_since_total, sheet.where(row)))
            cycles_since_total = 0
        elif row.line in remark_lines:
            rows += [] if only_states_units(row) else [_remark(row)]
        elif beneath and not _serial(beneath[0], header) and _only_names_unit(cells):
            rows.append(OwnedRow(serial, part_number, None))
        else:
            cycles = _cycles(cells) or 0
            all_cycles += cycles
            cycles_since_total += cycles
            rows.append(OwnedRow(serial, part_number, reader.event(cells)))
            findings += cells.findings
    events = [row.event for row in rows if row.event]
    if not events:
        raise refusal("no-events", "no row beneath the header holds an event", sheet.where(header.row))
    inferences = list(_inferences(events, sheet.file))
    units = units_of(rows, sheet.file, findings)
    for unit in units:
        unit.events = in_date_order(unit.events, sheet.file, findings)
        _doubt_missing_failure(unit.events)
        if not unit.events:
            unit.doubt("No events", "the table names this unit and gives it no event")
    doubt_namesakes(units)
    return ImportedHistory(units, _title(above, header), [*_without_repeats(findings), *inferences])


def _table_units(sheet: Sheet, header: Header, remarks: list[Row], findings: list[Finding]) -> TableUnits:
    """Read the table's units. What it says of Grms holds for the Grms on each axis too."""
    table = read_units(sheet, header, remarks, findings)
    for name in GRMS_BY_AXIS.values():
        if name in header.columns:
            as_grms = header._replace(columns=header.columns | {"grms": header.columns[name]})
            table.header.columns[name] = read_units(sheet, as_grms, remarks, findings).header.columns["grms"]
    return table


def _doubt_missing_failure(events: list[ImportedEvent]) -> None:
    """Doubt a "retest after failure" that no failed event comes before."""
    for event in takewhile(lambda each: each.passed, events):
        if event.follows_failure:
            event.doubts.append(
                "the row speaks of an earlier failure, and no row before it failed; "
                "add that event, with 'passed: false'"
            )


def _result_positions(header: Header) -> set[int]:
    return {header.columns[name].position for name in ("passed", "status") if name in header.columns}


def _serial(row: Row, header: Header) -> str:
    """Give the cell of serials as typed, since a line break in it parts two and "n/a" is not a blank."""
    return row.text(header.columns["serial"].position) if "serial" in header.columns else ""


def _only_names_unit(cells: RowCells) -> bool:
    filled = sum(cell != "" for cell in cells.row.cells)
    return cells.has("serial") and filled == cells.has("serial") + cells.has("part_number")


def _is_remark(row: Row, header: Header) -> bool:
    """Return whether a row is a sentence, such as a footnote, which commas may have split."""
    filled = [position for position, cell in enumerate(row.cells) if cell != ""]
    texts = [row.text(position) for position in filled]
    if any(map(is_number, texts)) or set(filled[1:]) & _result_positions(header):
        return False
    if any(not unit.of_one_value for unit in units_in(row_text(row), row)):
        return len(filled) == 1 or not any(text[0].isdigit() for text in texts)
    if len(filled) > 1:
        return False
    is_serial = "serial" in header.columns and filled == [header.columns["serial"].position]
    return len(texts[0].split()) > _LONGEST_NAME or not (is_serial or kind_of(texts[0]))


def _remark(row: Row) -> OwnedRow:
    doubt = f"the row says '{row_text(row)}'; record any load or failure in that, or else remove this event"
    return OwnedRow(
        EVERY_UNIT,
        "",
        ImportedEvent(row.line, quoted(row_text(row))[1:-1] or "Remark", "other", doubts=[doubt]),
    )


def _title(above: list[Row], header: Header) -> str | None:
    """Give the words nearest above the column of names, as in O'Malley's tables, or else above the first."""
    for position in (header.columns["name"].position, 0):
        for row in reversed(above):
            title = " ".join(row.text(position).split())
            is_name = any(map(str.isalpha, title)) and not title.endswith(":")
            if is_name and all(unit.of_one_value for unit in units_in(title, row)):
                return title
    return None


def _cycles(cells: RowCells) -> float | None:
    """Give the number in the column of cycles, without casting doubt on the row."""
    for field in ("cycles", "count"):
        if cells.has(field):
            return RowCells(cells.sheet, cells.table, cells.row).count(field)
    return None


def _is_total(cells: RowCells, sums: list[float]) -> bool:
    """Return whether a row is one of totals. One with no name is so only if it gives one of the `sums`."""
    name = cells.text("name") or cells.row.text(0)
    if cells.has("passed", "status", "failed", "ncr") or names_failure(row_text(cells.row)):
        return False
    if _TOTAL.fullmatch(name.rstrip(":")):  # where every column may have been summed
        return True
    if cells.has("date", "low", "high", *(LOADS - {*AMOUNTS, "range", "ramp", "dwell", "period"})):
        return False
    if cells.has("name"):
        return bool(_TOTAL.search(name)) and cells.has(*AMOUNTS)
    return _cycles(cells) in sums


def _check_total(
    total: float | None, all_cycles: float, cycles_since_total: float, where: Location
) -> Finding:
    if total is None:
        return note("totals-row", "left out this row of totals", where)
    if any(math.isclose(total, count, abs_tol=0.01) for count in (all_cycles, cycles_since_total)):
        return note("totals-row", f"the total of {counted(total, 'cycle')} agrees with the rows above", where)
    message = (
        f"the total is {counted(total, 'cycle')}, but the rows above come to {all_cycles:,.10g}; "
        "look for a row that is missing or mistyped"
    )
    return warning("total-differs", message, where)


def _without_repeats(findings: list[Finding]) -> Iterator[Finding]:
    """Yield the first few findings of each code. The last of them says how many more there are."""
    findings = list(dict.fromkeys(findings))
    totals = Counter(finding.code for finding in findings)
    seen: Counter[str] = Counter()
    for finding in findings:
        seen[finding.code] += 1
        more = totals[finding.code] - _MAX_ALIKE
        if finding.code in ("column-unused", "total-differs") or seen[finding.code] < _MAX_ALIKE or more <= 0:
            yield finding
        elif seen[finding.code] == _MAX_ALIKE:
            yield finding._replace(message=f"{finding.message} (and {more:,} more like this)")


def _inferences(events: list[ImportedEvent], file: str) -> Iterator[Finding]:
    """Yield one finding for each kind that was inferred from names, and one for vacuum."""
    groups: dict[str, list[ImportedEvent]] = {}
    for event in events:
        for key in () if event.doubts else event.inferred:
            groups.setdefault(event.kind if key == "kind" else key, []).append(event)
    for found, group in groups.items():
        names, where = listed(event.name for event in group), Location(file, group[0].line)
        if found == "vacuum":
            yield note("vacuum-inferred", f"inferred 'vacuum: true' for {names}", where)
        elif found == "other":
            message = f"found no kind for {names}; wrote 'kind: other', which is neither a test nor a flight"
            yield warning("kind-unknown", message, where)
        else:
            yield note("kind-inferred", f"inferred 'kind: {found}' for {names}", where)


def listed(names: Iterable[str]) -> str:
    """Quote the first few distinct names, and count the rest."""
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - _MAX_NAMES:,} more" if len(distinct) > _MAX_NAMES else ""
    return ", ".join(map(quoted, distinct[:_MAX_NAMES])) + more
