"""A mechanism's ledger as one table, in which the repeats of an exposure are one row."""

import os
from collections.abc import Iterator, Sequence
from itertools import groupby

from lifecalc.findings import Location
from lifecalc.ledger.accounts import LedgerRow
from lifecalc.ledger.results import Assessment
from lifecalc.output.document import Cell, Column, Paragraph
from lifecalc.output.report.parts import Group, GroupedTable, Part, lines_of
from lifecalc.output.views.compare import arithmetic, ledger_heading, own_columns, rows_by_side, side_title
from lifecalc.rounding import short

_MOST_NAMED = 4  # events in one row


def ledger_parts(assessment: Assessment, name: str) -> Iterator[Part]:
    """The reference and settings, the table, and the arithmetic of the answer."""
    ledger = assessment.ledgers[name]
    by_side = rows_by_side(ledger)
    every_row = [row for rows in by_side.values() for row in rows]
    details = own_columns(ledger, every_row)
    file_names = _short_names(every_row)
    groups = []
    flights_told: dict[object, str] = {}  # the manifest's flights by their rows
    for side, rows in by_side.items():
        for part, grouped in groupby(rows, lambda row: row.part):
            of_part, title = list(grouped), side_title(assessment, name, side, part)
            body = [_row(alike, details, file_names) for alike in _repeats(of_part)]
            if side == "manifest" and assessment.pedigree.plan:
                loads = tuple((row.stated_at, row.times, _likeness(row)) for row in of_part)
                if loads in flights_told:
                    title, body = f"{title}, as {flights_told[loads]}", []
                flights_told.setdefault(loads, assessment.pedigree.plan.manifest[part].name)
            groups.append(Group(_cells(title, "", "", of_part, [""] * len(details)), body))
    columns = [
        Column("Event"),
        Column("Lines"),
        Column("Times", style="{:,}".format),
        Column(ledger.mechanism.unit.capitalize(), style=short),
        *details,
        Column("Equiv."),
    ]
    yield from ledger_heading(assessment, name)
    if groups:
        yield GroupedTable(columns, groups)
    yield Paragraph("; ".join(arithmetic(ledger)).replace("; = ", " = ") + ".", tight=True)


def _repeats(rows: Sequence[LedgerRow]) -> list[list[LedgerRow]]:
    """The rows, with those together that differ only in their event's name and place."""
    alike: dict[object, list[LedgerRow]] = {}
    for row in rows:
        alike.setdefault(_likeness(row), []).append(row)
    return list(alike.values())


def _likeness(row: LedgerRow) -> object:
    each_time = f"{row.amount / row.times:.9g}"
    return row.kind, each_time, row.factor, tuple(row.details.items())


def _row(alike: Sequence[LedgerRow], details: Sequence[Column], file_names: dict[str, str]) -> list[Cell]:
    first = alike[0]
    event = _event_names([row.event for row in alike])
    if first.details.get("log"):
        event += f" ({first.details['log']})"
    places = [place for row in alike for place in (row.where, row.stated_at)]
    lines = lines_of(Location(file_names[str(place.file)], place.line) for place in places)
    values = {"factor": first.factor, **first.details}
    return _cells(event, lines, sum(row.times for row in alike), alike, [values.get(c.key) for c in details])


def _cells(
    event: str, lines: str, times: Cell, rows: Sequence[LedgerRow], details: Sequence[Cell]
) -> list[Cell]:
    amount, equivalent = sum(row.amount for row in rows), sum(row.equivalent for row in rows)
    return [event, lines, times, amount, *details, equivalent]


def _event_names(names: Sequence[str]) -> str:
    """The different names, with an ending that they share told once.

    >>> _event_names(["F1: Launch", "F2: Launch"]), _event_names([f"Hop {n}" for n in range(1, 7)])
    ('F1, F2: Launch', 'Hop 1, Hop 2, ..., Hop 6')
    """
    names = list(dict.fromkeys(names))
    uses, _, endings = zip(*(name.rpartition(": ") for name in names), strict=True)
    ending = ""
    if all(uses) and len(set(endings)) == 1:
        names, ending = list(uses), f": {endings[0]}"
    if len(names) > _MOST_NAMED:
        names = [*names[:2], "...", names[-1]]
    return ", ".join(names) + ending


def _short_names(rows: Sequence[LedgerRow]) -> dict[str, str]:
    """Each file by its name alone, unless two have the same."""
    files = {str(place.file) for row in rows for place in (row.where, row.stated_at)}
    names = {file: os.path.basename(file) for file in files}
    if len(set(names.values())) < len(files):
        return {file: file for file in files}
    return names
