"""The rows of the table as a history, held against its totals."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lifecalc.findings import Finding, InputError, Location, counted, error, note, quoted, refusal, warning
from lifecalc.importing.columns import LIMITS, read_header
from lifecalc.importing.dates import read_dates
from lifecalc.importing.events import EventRowReader, ImportedEvent
from lifecalc.readers.cells import Row
from lifecalc.readers.headers import Header
from lifecalc.readers.rows import Sheet

MAX_ROWS = 150_000
_MAX_FAULTS = 100
_MAX_ALIKE = 20  # warnings of one code
_MAX_NAMES = 12
_TOTAL = re.compile(r"\b(grand |sub-?)?totals?\b( cycles)?|^sum\b", re.IGNORECASE)


class ImportedHistory(NamedTuple):
    """The events of a table, what it says of the unit, and what the user should be told."""

    events: list[ImportedEvent]
    unit: dict[str, str]  # what the table says of its name, part_number and serial
    findings: list[Finding]


def read_history(sheet: Sheet) -> ImportedHistory:
    """Read each row beneath the header as an event, and check any row of totals against them.

    Raises `InputError` with the faults of all the rows, or if there is no event.
    """
    if len(sheet.rows) > MAX_ROWS:
        message = f"the table is over the limit of {MAX_ROWS:,} rows; merge rows that are alike"
        raise refusal("too-large", message, Location(sheet.file))
    findings = list(sheet.findings)
    header = read_header(sheet, findings)
    events: list[ImportedEvent] = []
    faults: dict[Finding, None] = {}  # in order, and each only once
    unit, dates = _unit_from_title(sheet, header), read_dates(header)
    all_cycles = cycles_since_total = 0.0
    for row in header.body:
        row_findings: list[Finding] = []
        reader = EventRowReader(sheet, header, row, row_findings)
        if _is_total(reader, last=row is header.body[-1]):
            total = reader.count("cycles") if reader.text("cycles") else None
            row_findings = [_check_total(total, all_cycles, cycles_since_total, sheet.where(row))]
            cycles_since_total = 0
        elif not any(map(reader.text, ("cycles", *LIMITS))):
            message = f"left out {quoted(_row_text(row))}, which has no thermal cycles; add any load by hand"
            row_findings.append(warning("row-skipped", message, sheet.where(row)))
        else:
            event = reader.event(dates)
            if event:
                events.append(event)
                cycles = float(event.thermal["cycles"])
                all_cycles += cycles
                cycles_since_total += cycles
                row_findings += _record_identity(unit, reader, sheet.where(row))
        findings += row_findings
        faults |= dict.fromkeys(finding for finding in row_findings if finding.severity == "error")
        if len(faults) >= _MAX_FAULTS:
            break
    if faults:
        raise InputError(*faults)
    if not events:
        raise refusal("no-events", "no row beneath the header holds an event", sheet.where(header.row))
    return ImportedHistory(events, unit, [*_without_repeats(findings), *_inferences(events, sheet.file)])


def _row_text(row: Row) -> str:
    return " ".join(row.text(index) for index, cell in enumerate(row.cells) if cell != "")


def _unit_from_title(sheet: Sheet, header: Header) -> dict[str, str]:
    """Name the unit by the words nearest above the column of names, as in O'Malley's tables."""
    above = [row for row in sheet.rows if row.line < header.row.line]
    titles = [" ".join(row.text(header.columns["name"].position).split()) for row in above]
    titles = [title for title in titles if any(map(str.isalpha, title)) and not title.endswith(":")]
    return {"name": titles[-1]} if titles else {}


def _is_total(reader: EventRowReader, *, last: bool) -> bool:
    name = reader.text("name")
    if reader.text("low") or reader.text("high"):  # as where every column was summed
        return bool(_TOTAL.fullmatch(name.rstrip(":")))
    if name:
        return bool(_TOTAL.search(name))
    return last and bool(reader.text("cycles"))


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


def _record_identity(unit: dict[str, str], reader: EventRowReader, where: Location) -> Iterator[Finding]:
    """Put the row's part number and serial in `unit`, and yield an error if an earlier row differs."""
    for key in ("part_number", "serial"):
        text = reader.text(key)
        if text and unit.setdefault(key, text) != text:
            message = (
                f"this row is of {quoted(text)} and an earlier one of {quoted(unit[key])}; "
                "a pedigree is one unit, so give each its own table"
            )
            yield error("several-units", message, where)


def _without_repeats(findings: list[Finding]) -> Iterator[Finding]:
    """Yield the first few findings of each code. The last of them says how many more there are."""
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
        for key in event.inferred:
            groups.setdefault(str(event.keys.get(key, key)), []).append(event)
    for found, group in groups.items():
        names, where = _listed(str(event.keys["name"]) for event in group), Location(file, group[0].line)
        if found == "vacuum":
            yield note("vacuum-inferred", f"inferred 'vacuum: true' for {names}", where)
        elif found == "other":
            message = f"found no kind for {names}; wrote 'kind: other', which is neither a test nor a flight"
            yield warning("kind-unknown", message, where)
        else:
            yield note("kind-inferred", f"inferred 'kind: {found}' for {names}", where)


def _listed(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - _MAX_NAMES:,} more" if len(distinct) > _MAX_NAMES else ""
    return ", ".join(map(quoted, distinct[:_MAX_NAMES])) + more
