"""`fleet`: a row for each flight unit."""

from collections import Counter
from typing import Any

from lifecalc.analyses.fleet import Fleet, Member
from lifecalc.findings import Finding, counted
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table, as_one_block
from lifecalc.output.formats import findings_data
from lifecalc.output.views.wording import TONES
from lifecalc.rounding import percent

_COLUMNS = (
    Column("Part", "part_number"),
    Column("Serial", "serial"),
    Column("Flown", "flights_flown"),
    Column("Flights left", "flights_left"),
    Column("Limited by", "limited_by"),
    Column("Life left", "remaining_fraction", percent),
    Column("Verdict", "verdict"),
    Column("Warnings", "warnings"),
    Column("Waived", "waived"),
)


def fleet_document(fleet: Fleet[Any]) -> Document:
    """Each member's summary is its data as `remaining` gives it, or None where no JSON is wanted."""
    data = {
        **fleet_answer_data(fleet),
        "units": [
            {"file": member.file, **member.summary, "findings": findings_data(member.findings)}
            for member in fleet.members
            if member.summary
        ],
        "qualification_files": fleet.qualification_files,
        "broken_files": fleet.broken_files,
    }
    rows = [
        (
            *_cells(fleet, member, member.unit.part_number, member.verdict),
            *(member.unit.name, member.file, member.answer, " ".join(hold.reason for hold in member.holds)),
        )
        for member in fleet.members
    ]
    more_columns = [Column("", key) for key in ("name", "file", "answer", "holds")]
    sheet = Table([*_COLUMNS, *more_columns], rows)
    blocks: list[Block] = [fleet_answer(fleet), *fleet_tables(fleet), *fleet_remarks(fleet)]
    return Document(data, blocks, sheet, (*fleet.findings, *_why_units_fail(fleet)), fleet.holds)


def fleet_answer_data(fleet: Fleet[Any]) -> dict[str, object]:
    """The keys of a fleet's answer in JSON. Its holds are those of its files and of all its units."""
    holds = [*fleet.holds, *(hold.finding for member in fleet.members for hold in member.holds)]
    data: dict[str, object] = {
        "verdict": "pass" if fleet.passes else "fail",
        "answer": fleet.answer,
        "holds": findings_data(dict.fromkeys(holds)),
    }
    if fleet.as_of:
        data["as_of"] = fleet.as_of.isoformat()
    return data


def fleet_answer(fleet: Fleet[Any]) -> Paragraph:
    """Whether every unit may fly, in a sentence or two."""
    counts = Counter(member.answer for member in fleet.members)
    units = counted(len(fleet.members), "flight unit")
    are_held = "is held" if counts["hold"] == 1 else "are held"
    if not fleet.members:
        sentences = ["No flight unit was assessed."]
    elif counts["fail"]:
        held = f", and {counts['hold']:,} more {are_held}" if counts["hold"] else ""
        sentences = [f"{counts['fail']:,} of {units} may not fly as required{held}."]
    elif counts["hold"]:
        sentences = [f"{counts['hold']:,} of {units} {are_held}."]
    else:
        sentences = [f"no unit fails or is held, of {units}."]
    if fleet.broken_files:
        sentences.append(f"{counted(len(fleet.broken_files), 'file')} could not be assessed.")
    if fleet.twins:
        sentences.append(
            f"{len(fleet.twins):,} files share a serial with another, so their rows cannot be trusted."
        )
    if fleet.holds:
        sentences.append(f"The files themselves have {counted(len(fleet.holds), 'open warning')}.")
    if fleet.as_of:
        sentences.append(f"This is as of {fleet.as_of}.")
    return Paragraph(f"{fleet.answer.upper()}: {' '.join(sentences)}", TONES[fleet.answer])


def fleet_tables(fleet: Fleet[Any]) -> list[Table]:
    """A row for each flight unit, and then the first reason of each that is held."""
    if not fleet.members:
        return []
    rows = [
        _cells(fleet, each, each.unit.part_number or each.unit.name, each.answer) for each in fleet.members
    ]
    reasons = []
    for member in fleet.members:
        if member.answer == "hold":
            first, *others = (hold.reason for hold in member.holds)
            reasons.append(
                (member.file, f"{first} It has {counted(len(others), 'more hold')}." if others else first)
            )
    held = [Table([Column("File"), Column("Why it is held")], reasons)] if reasons else []
    return [Table(_COLUMNS, rows), *held]


def _cells(fleet: Fleet[Any], member: Member[Any], part: str | None, verdict: str) -> tuple[Cell, ...]:
    return (
        part,
        member.unit.serial,
        member.flights_flown,
        member.flights_left,
        member.limited_by,
        member.remaining_fraction,
        "duplicate" if member.file in fleet.twins else verdict,
        sum(finding.severity == "warning" for finding in member.findings),
        sum(finding.code == "waived" for finding in member.findings),
    )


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
