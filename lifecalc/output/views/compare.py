"""`compare`: both ledgers event by event, with every factor."""

import math
import os
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import get_args

from lifecalc.findings import counted
from lifecalc.ledger import accounts
from lifecalc.ledger.accounts import LedgerRow, Side
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.results import Assessment
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table, as_one_block
from lifecalc.output.views import wording
from lifecalc.output.views.remaining import assessment_data, headline, other_readings
from lifecalc.physics import formula_text
from lifecalc.rounding import flights, number, percent, short

_ROW_KEYS = ("side", "mechanism", "event", "kind", "file", "line", "amount", "factor", "equivalent")
# Spreadsheets count on the places of these columns, so any other detail of a row comes after them.
_FIRST_DETAIL_KEYS = (
    *("low", "high", "ramp", "dwell_s", "period_s", "range_factor", "time_factor", "temperature_factor"),
    *("axes", "level", "reference_level", "junction_c", "log", "waiver"),
)
_PART_KEYS = ("article", "manifest_item", "stated_in", "stated_line")
_TITLES: dict[Side, str] = {
    "qualification": "Qualification unit",
    "unit": "Flight unit",
    "each_flight": "Plan: each flight, M",
    "between_flights": "Plan: between flights, T",
}
_PLANNED = ("manifest", "each_flight", "between_flights")

RowsBySide = Mapping[Side, Sequence[LedgerRow]]


def compare_document(assessment: Assessment) -> Document:
    """The answer, and then each mechanism's ledger."""
    by_mechanism = {name: rows_by_side(ledger) for name, ledger in assessment.ledgers.items()}
    rows: list[dict[str, Cell]] = []
    for side in get_args(Side):
        for by_side in by_mechanism.values():
            rows += (_row_data(row) | _part_data(assessment, row) for row in by_side[side])
    data = assessment_data(assessment)
    data["rows"] = [row for row in rows if row["side"] not in _PLANNED]
    data["plan_rows"] = [row for row in rows if row["side"] in _PLANNED]

    blocks = headline(assessment)
    for name, by_side in by_mechanism.items():
        blocks += _ledger_blocks(assessment, name, by_side)
    blocks += as_one_block(other_readings(assessment))

    detail_keys = [key for mechanism in MECHANISMS for key in mechanism.detail_keys]
    keys = list(dict.fromkeys((*_ROW_KEYS, *_FIRST_DETAIL_KEYS, *_PART_KEYS, *detail_keys)))
    sheet = Table([Column(key, key) for key in keys], [[row.get(key) for key in keys] for row in rows])
    return Document(data, blocks, sheet, assessment.findings, assessment.holds)


def rows_by_side(ledger: Ledger) -> RowsBySide:
    """All the rows of one ledger."""
    return {side: list(accounts.rows(ledger, side)) for side in get_args(Side)}


def _row_data(row: LedgerRow) -> dict[str, Cell]:
    place = (row.where.file, row.where.line)
    cells = (row.side, row.mechanism, row.event, row.kind, *place, row.amount, row.factor, row.equivalent)
    return {**dict(zip(_ROW_KEYS, cells, strict=True)), **row.details}


def _part_data(assessment: Assessment, row: LedgerRow) -> dict[str, Cell]:
    """Which article or item of the manifest a row belongs to, and where a vehicle's levels are stated."""
    data: dict[str, Cell] = {}
    articles = assessment.pedigree.articles
    if row.side == "qualification" and len(articles) > 1:
        data["article"] = articles[row.part].unit.serial
    if row.side == "manifest":
        data["manifest_item"] = row.part + 1
    if row.stated_at != row.where:
        data |= {"stated_in": row.stated_at.file, "stated_line": row.stated_at.line}
    return data


def _ledger_blocks(assessment: Assessment, name: str, by_side: RowsBySide) -> Iterator[Block]:
    """One mechanism's reference and settings, a table for each side, and the arithmetic of its answer."""
    ledger = assessment.ledgers[name]
    yield from ledger_heading(assessment, name)
    for side, rows in by_side.items():
        for part, of_part in groupby(rows, lambda row: row.part):
            yield _table(ledger, side_title(assessment, name, side, part), list(of_part))
    yield from as_one_block(arithmetic(ledger))


def ledger_heading(assessment: Assessment, name: str) -> Iterator[Paragraph]:
    """One mechanism's unit, reference and settings."""
    ledger = assessment.ledgers[name]
    mechanism = ledger.mechanism
    reference = mechanism.describe_reference(ledger.model.reference)
    heading = f"{name.capitalize()}, in {mechanism.unit}"
    yield Paragraph(f"{heading} at the reference: {reference}" if reference else heading, "strong")

    shown = wording.settings_of(assessment, name, brief=False)
    shown += wording.settings_of(assessment, wording.SHARED, brief=False, only=mechanism.shared_settings)
    sentences = [f"With {', '.join(shown) or ledger.model.basis}.", ledger.model.level_note(ledger.worst)]
    if any("*" in text for text in shown):
        sentences.append("Values marked * are defaults, which no file states.")
    yield Paragraph(" ".join(filter(None, sentences)), tight=True)


def side_title(assessment: Assessment, name: str, side: Side, part: int) -> str:
    """What heads the rows of one article, of the flight unit, or of one part of the plan."""
    pedigree = assessment.pedigree
    if side == "qualification" and len(pedigree.articles) > 1:
        article = pedigree.articles[part]
        governs = article is wording.governing_article(assessment, name)
        return f"Qualification unit {article.title}, which {'governs' if governs else 'does not count here'}"
    if side == "manifest" and pedigree.plan:
        item = pedigree.plan.manifest[part]
        return f"Manifest: {counted(item.flights, 'flight')} of {item.name}, each M"
    return _TITLES[side]


def own_columns(ledger: Ledger, rows: Sequence[LedgerRow]) -> list[Column]:
    """The mechanism's own columns, without any optional one that none of these rows fills."""
    return [
        Column(title, key, style)
        for title, key, style, optional in ledger.mechanism.columns
        if not optional or any(key in row.details for row in rows)
    ]


def _table(ledger: Ledger, title: str, rows: Sequence[LedgerRow]) -> Table:
    details = own_columns(ledger, rows)
    files = dict.fromkeys(str(row.where.file) for row in rows)
    short_names = {file: os.path.basename(file) for file in files}
    if len(set(short_names.values())) < len(files):
        short_names = {file: file for file in files}
    body: list[list[Cell]] = []
    for row in rows:
        data = _row_data(row)
        line: Cell = row.where.line
        if len(files) > 1:
            line = f"{short_names[str(row.where.file)]}:{line}"
        event = f"{row.event} ({data['log']})" if data.get("log") else row.event
        body.append([event, line, row.amount, *(data.get(column.key) for column in details), row.equivalent])
    amount = sum(row.amount for row in rows)
    equivalent = sum(row.equivalent for row in rows)
    body.append(["Total", "", amount, *("" for _ in details), equivalent])
    columns = [
        Column("Event"),
        Column("Line", style=str),
        Column(ledger.mechanism.unit.capitalize(), style=short),
        *details,
        Column("Equiv."),
    ]
    lines = f"lines of {', '.join(files)}"
    elsewhere = dict.fromkeys(str(row.stated_at.file) for row in rows if row.stated_at.file not in files)
    if elsewhere:
        lines += f"; their missions are in {', '.join(elsewhere)}"
    return Table(columns, body, f"{title} ({lines})")


def arithmetic(ledger: Ledger) -> Iterator[str]:
    """The lines that lead from a ledger's totals to its life and its flights."""
    worst = ledger.worst
    allowed, used = number(ledger.allowed[worst]), number(ledger.used[worst])
    if ledger.model.stated_limit is None:
        factors = f"derating {ledger.derating:g} / life factor {ledger.life_factor:g}"
        yield f"allowed = {number(ledger.demonstrated[worst])} × {factors} = {allowed}"
    else:
        yield f"allowed = {allowed}, as stated"
    if ledger.untested.any():
        return
    yield f"life left = 1 − {used} / {allowed} = {percent(ledger.remaining[worst])}"

    at = ledger.shortest
    place = f" {ledger.model.channel(at).place}" if at != worst else ""
    if ledger.manifest and math.isfinite(ledger.flights[at]):
        yield from _manifest_arithmetic(ledger, place)
    elif ledger.flight[at] + ledger.turnaround[at] > 0:
        yield f"flights{place} = {formula_text.FLIGHTS_LEFT}, and 0 once life is spent"
        allowed, used, owed = number(ledger.allowed[at]), number(ledger.used[at]), number(ledger.owed[at])
        flight, turnaround = number(ledger.flight[at]), number(ledger.turnaround[at])
        numbers = f"({allowed} − {used} − {owed} + {turnaround}) / ({flight} + {turnaround})"
        yield f"= {numbers} {'=' if ledger.flights[at] else 'gives'} {flights(ledger.flights[at])}"


def _manifest_arithmetic(ledger: Ledger, place: str) -> Iterator[str]:
    at = ledger.shortest
    turnaround = ledger.turnaround[at]
    allowed, used, owed = ledger.allowed[at], ledger.used[at], ledger.owed[at]
    numbers = f"{number(allowed)} − {number(used)} − {number(owed)} + {number(turnaround)}"
    yield (
        f"to spend{place} = allowed − used − owed + T = {numbers} = "
        f"{number(allowed - used - owed + turnaround)}"
    )
    costs = [f"{count:,} × {number(damage[at] + turnaround)}" for damage, count in ledger.manifest]
    yield (
        f"M + T of each flight in turn: {', '.join(costs)}, and then {number(ledger.flight[at] + turnaround)}"
    )
    yield f"flights that this pays for = {flights(ledger.flights[at])}"
