"""The first page of a fleet's or a vehicle's report, which leads to its units."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from lifecalc.analyses.audit.rules import RuleSet
from lifecalc.analyses.fleet import Fleet
from lifecalc.analyses.members import Member
from lifecalc.analyses.vehicle import VehicleAnswer
from lifecalc.findings import as_sentence
from lifecalc.output.document import Block, Column, Paragraph, Table
from lifecalc.output.report.first_page import next_mission
from lifecalc.output.report.parts import Facts, Part, RowMark, Section, UnitTable, findings_table, table
from lifecalc.output.report.timeline import timeline
from lifecalc.output.report.unit_pages import UnitPages
from lifecalc.output.report.working import inputs_table
from lifecalc.output.views.audit import audits_headline
from lifecalc.output.views.fleet import LEAST_LIFE, fleet_answer, fleet_remarks, fleet_tables, own_holds
from lifecalc.output.views.vehicle import told, vehicle_blocks


def anchors(members: Iterable[Member[UnitPages]]) -> dict[str, str]:
    """The id of each unit's pages, by its file."""
    return {member.file: f"unit-{number}" for number, member in enumerate(members, start=1)}


def fleet_sections(
    fleet: Fleet[UnitPages], standard: RuleSet | None, changes: Iterable[Section]
) -> Iterator[Section]:
    """The answer, a row for each unit, and what is wrong with the files."""
    tables = _linked(fleet_tables(fleet), fleet.members, anchors(fleet.members), standard)
    yield Section("", [fleet_answer(fleet)])
    yield Section("", [*tables, *_why_units_fail(fleet.members), *fleet_remarks(fleet)])
    # Notes name stray files, such as this page's last copy, which must not change its bytes.
    findings = [finding for finding in fleet.findings if finding.severity != "note"]
    findings += (finding for standing in fleet.vehicles for finding in standing.findings)
    if findings:
        yield Section("Findings about the files", [findings_table(findings, own_holds(fleet))])
    unread = [file for file in fleet.inputs if file.path in fleet.broken_files]
    if unread:
        yield Section("Files that could not be assessed", [inputs_table(unread)])
    yield from changes
    yield from _doubt_sections(fleet.members, standard)


def vehicle_sections(
    found: VehicleAnswer[UnitPages], standard: RuleSet | None, changes: Iterable[Section]
) -> Iterator[Section]:
    """The answer, a row for each position, and what holds the vehicle."""
    standing = found.standing
    ids = anchors(standing.members)
    verdict, *others = _linked(vehicle_blocks(found), [member for _, member in standing.seats], ids, standard)
    facts = [
        ("Serial", standing.outline.identity.serial or "not stated"),
        ("Flights flown", f"{len(standing.outline.flights):,}"),
        ("Next mission", next_mission(found.plan)),
    ]
    others.insert(1, Paragraph(LEAST_LIFE, tight=True))
    yield Section("", [verdict])
    yield Section("", [Facts(facts), *others])
    findings, holds = told(found)
    listed = findings_table(findings, holds) if findings else Paragraph("There are none.")
    yield Section("Holds, warnings, closed failures and waivers", [listed])
    yield from changes
    yield from _doubt_sections(standing.members, standard)


def installation_sections(found: VehicleAnswer[UnitPages]) -> Iterator[Section]:
    """Who was installed when, if any unit ever was."""
    if found.standing.stays:
        parts = timeline(found, anchors(found.standing.members))
        yield Section("Who was installed when, and when each runs out", parts)


def _why_units_fail(members: Iterable[Member[UnitPages]]) -> list[Table]:
    rows = []
    for member in members:
        if member.answer == "fail":
            errors = [as_sentence(each.message) for each in member.findings if each.severity == "error"]
            rows.append((member.file, errors[0] if errors else "It has too few flights left."))
    return [table(("File", "Why it fails"), rows)] if rows else []


def _linked(
    blocks: Iterable[Block],
    members: Sequence[Member[UnitPages] | None],
    ids: Mapping[str, str],
    standard: RuleSet | None,
) -> Iterator[Part]:
    """The blocks, with links and marks in the table that has a row for each of `members`."""
    for block in blocks:
        keys = [column.key for column in block.columns] if isinstance(block, Table) else []
        if isinstance(block, Table) and block.columns[0].title == "Vehicle":
            yield UnitTable(block, [RowMark(str(row[-1])) for row in block.rows], 0)
            continue
        if not isinstance(block, Table) or "serial" not in keys:
            yield block
            continue
        marks = [RowMark(each.answer, ids[each.file]) if each else RowMark("hold") for each in members]
        if standard:
            statuses = [each.summary.audit_status if each and each.summary else None for each in members]
            rows = [(*row, status) for row, status in zip(block.rows, statuses, strict=True)]
            block = Table([*block.columns, Column("Audit")], rows)
        has_serials = all(each.unit.serial for each in members if each)
        yield UnitTable(block, marks, keys.index("serial") if has_serials else 0)


def _doubt_sections(members: Sequence[Member[UnitPages]], standard: RuleSet | None) -> Iterator[Section]:
    ids = anchors(members)
    pages = [(member, member.summary) for member in members if member.summary]
    at_risk = [(member, each) for member, each in pages if each.grounded_by]
    part: Part = Paragraph(
        "No single assumption, across its range, would ground a unit that has the life to fly."
    )
    if at_risk:
        rows = [(each.subject, each.grounded_by) for _, each in at_risk]
        marks = [RowMark(member.answer, ids[member.file]) for member, _ in at_risk]
        part = UnitTable(table(("Unit", "Would be grounded by"), rows), marks, 0)
    yield Section("Assumptions that would alone ground a unit", [part])
    if standard:
        yield Section("Audit", [audit_answer(standard, (each for _, each in pages))])


def audit_answer(standard: RuleSet, units: Iterable[UnitPages]) -> Paragraph:
    """How many of these units meet the rule set."""
    return audits_headline(standard, [each.audit_status for each in units if each.audit_status], "unit")
