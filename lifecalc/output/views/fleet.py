"""`fleet`: a row for each flight unit."""

from collections import Counter
from typing import Any

from lifecalc.analyses.fleet import Fleet
from lifecalc.analyses.members import Member
from lifecalc.analyses.positions import VehicleStanding
from lifecalc.findings import Finding, counted
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table, as_one_block
from lifecalc.output.formats import findings_data
from lifecalc.output.views.vehicle import standing_data
from lifecalc.output.views.wording import TONES, only_lack_plans
from lifecalc.rounding import percent

LEAST_LIFE = "Life left is the least of any mechanism, which may not be the one that limits flights."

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
    """Each member's summary is its `unit_json`, or None where no JSON is wanted."""
    data = {
        **fleet_answer_data(fleet),
        "units": [member.summary for member in fleet.members if member.summary],
        "vehicles": [_vehicle_data(standing) for standing in fleet.vehicles],
        "qualification_files": fleet.qualification_files,
        "broken_files": fleet.broken_files,
    }
    rows = [
        (
            *_cells(fleet, member, member.unit.part_number, member.verdict),
            *(member.unit.name, member.file, member.answer, " ".join(hold.reason for hold in member.holds)),
            *_place(member),
        )
        for member in fleet.members
    ]
    more_columns = [Column("", key) for key in ("name", "file", "answer", "holds", "vehicle", "position")]
    sheet = Table([*_COLUMNS, *more_columns], rows)
    blocks: list[Block] = [fleet_answer(fleet), *fleet_tables(fleet), *fleet_remarks(fleet)]
    of_vehicles = (finding for standing in fleet.vehicles for finding in standing.findings)
    findings = (*fleet.findings, *_why_units_fail(fleet), *of_vehicles)
    return Document(data, blocks, sheet, findings, own_holds(fleet))


def own_holds(fleet: Fleet[Any]) -> list[Finding]:
    """The holds of the files and of the vehicles, which do not belong to any unit."""
    return [*fleet.holds, *(hold.finding for standing in fleet.vehicles for hold in standing.holds)]


def _vehicle_data(standing: VehicleStanding[Any]) -> dict[str, object]:
    """A vehicle that was not seen whole has no answer."""
    positions = [{"position": name} for name in standing.outline.positions]
    data = {"file": standing.outline.where.file, **standing_data(standing), "positions": positions}
    if not standing.whole:
        return data | dict.fromkeys(("verdict", "answer", "flights_left", "limited_by"))
    return data | {"verdict": "pass" if standing.answer == "pass" else "fail", "answer": standing.answer}


def _place(member: Member[Any]) -> tuple[str | None, str | None]:
    stay = member.installed
    return (stay.vehicle.title, stay.position) if stay else (None, None)


def fleet_answer_data(fleet: Fleet[Any]) -> dict[str, object]:
    """The keys of a fleet's answer in JSON. Its holds are those of its files and of all its units."""
    holds = [*own_holds(fleet), *(hold.finding for member in fleet.members for hold in member.holds)]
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
    without_plan = sum(finding.code == "no-plan" for finding in fleet.findings)
    units = counted(len(fleet.members), "other flight unit" if without_plan else "flight unit")
    are_held = "is held" if counts["hold"] == 1 else "are held"
    if not fleet.members:
        sentences = ["No flight unit was assessed."]
    elif counts["fail"]:
        held = f", and {counts['hold']:,} more {are_held}" if counts["hold"] else ""
        sentences = [f"{counts['fail']:,} of {units} may not fly as required{held}."]
    elif counts["hold"]:
        sentences = [f"{counts['hold']:,} of {units} {are_held}."]
    elif fleet.answer != "pass":
        sentences = [f"No unit fails or is held, of the {units} assessed."]
    else:
        sentences = [f"no unit fails or is held, of {units}."]
    if without_plan:
        sentences.insert(0, _no_plan(without_plan))
    if not fleet.sound and not only_lack_plans(fleet.findings):
        sentences.insert(0, "The files have faults.")
    if len(fleet.broken_files) > without_plan:
        sentences.append(f"{counted(len(fleet.broken_files), 'file')} could not be assessed.")
    if fleet.twins:
        sentences.append(
            f"{len(fleet.twins):,} files share a serial with another, so their rows cannot be trusted."
        )
    for standing in fleet.vehicles:
        if standing.holds:
            sentences.append(f"{standing.outline.title} is held. {standing.holds[0].reason}")
    if fleet.holds:
        sentences.append(f"The files themselves have {counted(len(fleet.holds), 'open warning')}.")
    if fleet.as_of:
        sentences.append(f"This is as of {fleet.as_of}.")
    return Paragraph(f"{fleet.answer.upper()}: {' '.join(sentences)}", TONES[fleet.answer])


def _no_plan(units: int) -> str:
    has, it, its = ("has", "it", "its") if units == 1 else ("have", "them", "each one's")
    return (
        f"{counted(units, 'unit')} {has} no plan, so --min-flights cannot be checked for {it}. Add "
        f"`plan.each_flight` to {its} own file or qualification file, or leave out --min-flights."
    )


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
    if not fleet.vehicles:
        return [Table(_COLUMNS, rows), *held]
    columns = [*_COLUMNS[:2], Column("Where"), *_COLUMNS[2:-1]]  # a line has no room for the waivers too
    places = (" ".join(filter(None, _place(member))) or "shelf" for member in fleet.members)
    rows = [(*row[:2], place, *row[2:-1]) for row, place in zip(rows, places, strict=True)]
    return [_vehicle_table(fleet), Table(columns, rows), *held]


def _vehicle_table(fleet: Fleet[Any]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for standing in fleet.vehicles:
        outline, limit = standing.outline, standing.limit
        known = (outline.title, len(outline.flights), f"{len(standing.members)} of {len(standing.seats)}")
        if standing.whole and standing.unread and len(standing.members) < len(standing.seats):
            rows.append((*known, None, None, standing.answer))
        elif standing.whole:
            position = limit.installed.position if limit and limit.installed else None
            rows.append((*known, standing.flights_left, position, standing.answer))
        else:
            rows.append((*known, None, None, "not all its units were named"))
    titles = ("Vehicle", "Flown", "Positions filled", "Flights left", "Limited by", "Verdict")
    return Table([Column(title) for title in titles], rows)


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
    """How to read the table, and the files that are not rows of it."""
    lines = []
    if fleet.members:
        lines.append(LEAST_LIFE)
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
