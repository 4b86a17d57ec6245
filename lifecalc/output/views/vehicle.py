"""`vehicle`: may it fly, a row for each position, and the changes that its manifest needs."""

from collections import Counter
from typing import Any

from lifecalc.analyses.members import Member
from lifecalc.analyses.positions import Seat, VehicleStanding
from lifecalc.analyses.vehicle import Change, VehicleAnswer
from lifecalc.findings import Finding, counted, quoted, tidy
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table
from lifecalc.output.formats import findings_data
from lifecalc.output.views.shared_findings import place_of, places_of, told_once
from lifecalc.output.views.wording import TONES, dispositions_data, only_lack_plans, unit_title
from lifecalc.rounding import percent

_COLUMNS = (
    Column("Position", "position"),
    Column("Serial", "serial"),
    Column("Flown", "flights_flown"),
    Column("Flights left", "flights_left"),
    Column("Limited by", "limited_by"),
    Column("Life left", "remaining_fraction", percent),
    Column("Answer", "answer"),
    Column("Warnings", "warnings"),
)


def vehicle_document(found: VehicleAnswer[Any]) -> Document:
    """Each unit's summary is its `unit_json`, or None where no JSON is wanted."""
    standing = found.standing
    data = {
        **standing_data(standing),
        **vehicle_answer_data(found),
        "positions": [_seat_data(seat) for seat in standing.seats],
        "changes": [
            {
                "before_flight": change.before_flight,
                "flight": change.flight_name,
                "position": change.position,
                "serial": change.member.unit.serial,
                "spares": [_serial(spare) for spare in change.spares],
            }
            for change in found.changes
        ],
        "broken_files": found.broken_files,
    }
    before = {change.position: change.before_flight for change in found.changes}
    rows = [
        (*_cells(seat, unread=standing.unread), *_more_cells(seat), before.get(seat.position.name))
        for seat in standing.seats
    ]
    more = [
        Column("", key) for key in ("verdict", "part_number", "zone", "file", "holds", "off_before_flight")
    ]
    return Document(data, vehicle_blocks(found), Table([*_COLUMNS, *more], rows), *told(found))


def told(found: VehicleAnswer[Any]) -> tuple[list[Finding], list[Finding]]:
    """The vehicle's findings and those of its units that a review needs, and which of them all are holds."""
    of_units = [hold.finding for member in found.standing.members for hold in member.holds]
    named = told_once(found.standing.members, set(of_units))
    holds = [named.get(finding, finding) for finding in (*(hold.finding for hold in found.holds), *of_units)]
    errors = [finding for finding in named.values() if finding.severity == "error"]
    own = [finding for finding in found.findings if finding not in named]
    return list(tidy((*errors, *holds, *own, *named.values()))), list(dict.fromkeys(holds))


def standing_data(standing: VehicleStanding[Any]) -> dict[str, object]:
    """What the JSON says of any vehicle, alone or in a fleet."""
    identity, limit = standing.outline.identity, standing.limit
    limited_by = None
    if limit and limit.installed:
        place = limit.installed.position
        limited_by = {"position": place, "serial": limit.unit.serial, "mechanism": limit.limited_by}
    return {
        "vehicle": {"name": identity.name, "serial": identity.serial},
        "flights_flown": len(standing.outline.flights),
        "flights_left": standing.flights_left,
        "limited_by": limited_by,
    }


def vehicle_answer_data(found: VehicleAnswer[Any]) -> dict[str, object]:
    """The keys of a vehicle's answer. Its holds are its own and those of the units on it."""
    _, holds = told(found)
    data: dict[str, object] = {
        "verdict": "pass" if found.answer == "pass" else "fail",
        "answer": found.answer,
        "holds": findings_data(holds),
        "dispositions": dispositions_data(found.standing.closed),
    }
    if found.as_of:
        data["as_of"] = found.as_of.isoformat()
    return data


def _seat_data(seat: Seat[Any]) -> dict[str, object]:
    position, member = seat
    unit = member.summary if member else None
    return {"position": position.name, "file": member.file if member else None, "unit": unit}


def vehicle_blocks(found: VehicleAnswer[Any]) -> list[Block]:
    """All that people are shown, but for the findings."""
    standing = found.standing
    blocks: list[Block] = [
        vehicle_headline(found),
        Table(_COLUMNS, [_cells(seat, unread=standing.unread) for seat in standing.seats]),
    ]
    held = [(place_of(each), each.holds[0].reason) for each in standing.members if each.answer == "hold"]
    if held:
        blocks.append(Table([Column("Unit"), Column("Why it is held")], held))
    blocks += _manifest_blocks(found)
    if found.broken_files:
        blocks.append(Paragraph(f"Not assessed: {', '.join(found.broken_files)}."))
    return blocks


def vehicle_headline(found: VehicleAnswer[Any]) -> Paragraph:
    """May it fly, how many times, and which unit limits it."""
    standing, answer = found.standing, found.answer
    name = unit_title(standing.outline.identity)
    failing = [member for member in standing.members if member.answer == "fail"]
    if not found.sound and only_lack_plans(found.findings):
        opening = f"FAIL: {name} has no plan, so --min-flights cannot be checked. Add a `plan` to its file."
    elif not found.sound:
        opening = f"FAIL: {name} cannot be cleared, as its files have faults."
    elif failing and (standing.flights_left or 0) > 0:
        opening = f"FAIL: {name} {_life(standing)}, and needs {found.min_flights:,}."
    elif failing:
        opening = (
            f"FAIL: {name} may not fly, as {places_of(failing)} {'fails' if len(failing) == 1 else 'fail'}."
        )
    elif answer == "hold":
        opening = f"HOLD: {_first_reason(found)} As its record stands, {name} {_life(standing)}."
    elif standing.flights_left is None:
        opening = f"PASS: {name} {_life(standing)}, and the next one is not judged."
    else:
        opening = f"PASS: {name} may fly. It {_life(standing)}."
    sentences = [opening]
    if standing.outline.flights:
        sentences.append(f"It has flown {counted(len(standing.outline.flights), 'time')}.")
    if found.as_of:
        sentences.append(f"This is as of {found.as_of}.")
    return Paragraph(" ".join(sentences), TONES[answer])


def _life(standing: VehicleStanding[Any]) -> str:
    limit = standing.limit
    if limit is None:
        return "has no unit to count flights by"
    if standing.flights_left is None:
        why = "Its plan spends no life" if standing.outline.has_plan else "It has no plan"
        return f"has no unit that has used more life than is allowed. {why}, so flights are not counted"
    flights = counted(standing.flights_left, "more flight")
    return f"has life for {flights}, limited by {limit.limited_by} in {place_of(limit)}"


def _first_reason(found: VehicleAnswer[Any]) -> str:
    if found.holds:
        return found.holds[0].reason
    held = [member for member in found.standing.members if member.answer == "hold"]
    return f"{places_of(held)} {'is' if len(held) == 1 else 'are'} held. {held[0].holds[0].reason}"


def _serial(member: Member[Any]) -> str:
    return member.unit.serial or member.file


def _manifest_blocks(found: VehicleAnswer[Any]) -> list[Block]:
    if not found.manifest_length or not found.standing.members:
        return []
    manifest = f"the manifest's {counted(found.manifest_length, 'flight')}"
    if not found.changes:
        units = "unit in the table" if found.standing.unread else "installed unit"
        return [Paragraph(f"Every {units} has life for {manifest}.")]
    columns = [Column(title) for title in ("Take off", "When", "Spares")]
    rows = [
        (place_of(change.member), _when(change), ", ".join(map(_serial, change.spares)) or "none")
        for change in found.changes
    ]
    blocks: list[Block] = [
        Table(columns, rows, f"Changes for {manifest}, with spares that would last the rest")
    ]
    offered = Counter(spare.file for change in found.changes for spare in change.spares)
    if any(count > 1 for count in offered.values()):
        blocks.append(
            Paragraph("A spare that is listed more than once can serve in only one of those places.")
        )
    return blocks


def _when(change: Change[Any]) -> str:
    flight = quoted(change.flight_name)
    if change.number_in_series:
        flight = f"flight {change.number_in_series:,} of {flight}"
    if change.before_flight == 1:
        return f"now, before {flight}"
    return f"after {change.before_flight - 1:,} more, before {flight}"


def _cells(seat: Seat[Any], *, unread: bool) -> tuple[Cell, ...]:
    position, member = seat
    if member is None:
        return (position.name, None, None, None, None, None, "unknown" if unread else "empty", None)
    return (
        position.name,
        member.unit.serial,
        member.flights_flown,
        member.flights_left,
        member.limited_by,
        member.remaining_fraction,
        member.answer,
        _warnings(member),
    )


def _warnings(member: Member[Any]) -> int:
    return sum(finding.severity == "warning" for finding in member.findings)


def _more_cells(seat: Seat[Any]) -> tuple[Cell, ...]:
    position, member = seat
    if member is None:
        return (None, position.part_number, position.zone, None, None)
    return (
        member.verdict,
        member.part,
        position.zone,
        member.file,
        " ".join(each.reason for each in member.holds),
    )
