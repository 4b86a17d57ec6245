"""`fleet`: a row for each flight unit."""

from typing import Any

from lifecalc.analyses.fleet import Fleet
from lifecalc.findings import Finding, counted
from lifecalc.output.document import Block, Column, Document, Paragraph, Table, as_one_block
from lifecalc.output.formats import findings_data
from lifecalc.rounding import percent


def fleet_document(fleet: Fleet[Any]) -> Document:
    """Each member's summary is its data as `remaining` gives it, or None where no JSON is wanted."""
    data = {
        "verdict": "pass" if fleet.passes else "fail",
        "units": [
            {"file": m.file, **m.summary, "findings": findings_data(m.findings)}
            for m in fleet.members
            if m.summary
        ],
        "qualification_files": fleet.qualification_files,
        "broken_files": fleet.broken_files,
    }
    table = fleet_table(fleet)
    sheet = Table(
        [*table.columns, Column("", "name"), Column("", "file")],
        [
            (*m.unit[1:], *row[2:], m.unit.name, m.file)
            for m, row in zip(fleet.members, table.rows, strict=True)
        ],
    )
    blocks: list[Block] = [fleet_answer(fleet), *([table] if fleet.members else []), *fleet_remarks(fleet)]
    return Document(data, blocks, sheet, (*fleet.findings, *_why_units_fail(fleet)))


def fleet_answer(fleet: Fleet[Any]) -> Paragraph:
    """Whether every unit may fly, in a sentence or two."""
    failing = sum(member.verdict != "pass" for member in fleet.members)
    units = counted(len(fleet.members), "flight unit")
    text = f"{failing:,} of {units} may not fly as required." if failing else f"no unit fails, of {units}."
    if fleet.broken_files:
        text += f" {counted(len(fleet.broken_files), 'file')} could not be assessed."
    if fleet.twins:
        text += f" {len(fleet.twins):,} files share a serial with another, so their rows cannot be trusted."
    return Paragraph(f"PASS: {text}", "good") if fleet.passes else Paragraph(f"FAIL: {text}", "bad")


def fleet_table(fleet: Fleet[Any]) -> Table:
    """A row for each flight unit."""
    columns = [
        Column("Part", "part_number"),
        Column("Serial", "serial"),
        Column("Flown", "flights_flown"),
        Column("Flights left", "flights_left"),
        Column("Limited by", "limited_by"),
        Column("Life left", "remaining_fraction", percent),
        Column("Verdict", "verdict"),
        Column("Warnings", "warnings"),
        Column("Waived", "waived"),
    ]
    rows = [
        (
            m.unit.part_number or m.unit.name,
            m.unit.serial,
            m.flights_flown,
            m.flights_left,
            m.limited_by,
            m.remaining_fraction,
            "duplicate" if m.file in fleet.twins else m.verdict,
            sum(finding.severity == "warning" for finding in m.findings),
            sum(finding.code == "waived" for finding in m.findings),
        )
        for m in fleet.members
    ]
    return Table(columns, rows)


def fleet_remarks(fleet: Fleet[Any]) -> list[Paragraph]:
    """How to read the table, and the files that are no rows of it."""
    lines = []
    if fleet.members:
        lines.append("Life left is the least of any mechanism, which may not be the one that limits flights.")
    if fleet.broken_files:
        lines.append(f"Not assessed: {', '.join(fleet.broken_files)}.")
    if fleet.qualification_files:
        lines.append(f"Qualification files: {', '.join(fleet.qualification_files)}.")
    return as_one_block(lines)


def _why_units_fail(fleet: Fleet[Any]) -> list[Finding]:
    found = (
        finding for member in fleet.members for finding in member.findings if finding.severity == "error"
    )
    return list(dict.fromkeys(found))
