"""Each unit's time in a vehicle's positions, drawn along the vehicle's flights."""

from collections.abc import Mapping
from typing import Any

from lifecalc.analyses.members import Member
from lifecalc.analyses.vehicle import VehicleAnswer
from lifecalc.output.document import Paragraph
from lifecalc.output.report.parts import Part, RowMark, Stint, UnitTable, table
from lifecalc.pedigree.plan import Plan
from lifecalc.pedigree.vehicle import DatedFlight, Stay

_LEAST_AHEAD = 5  # coming flights that are drawn


def timeline(found: VehicleAnswer[Any], anchors: Mapping[str, str]) -> list[Part]:
    """A row for each stay, by position and then by date. `anchors` has those of the units now on board."""
    standing = found.standing
    flights = standing.outline.flights
    ahead = 2 * max(found.manifest_length, standing.flights_left or 0, _LEAST_AHEAD)
    ahead = min(ahead, max((member.flights_left or 0 for member in standing.members), default=0) + 1)
    horizon = len(flights) + ahead
    order = {name: index for index, name in enumerate(standing.outline.positions)}
    rows, marks = [], []
    for stay, member in sorted(standing.stays, key=lambda each: (order[each[0].position], each[0].installed)):
        start = sum(flight.date < stay.installed for flight in flights)
        flown = [flight for flight in flights if stay.includes(flight.date)]
        now = end = start + len(flown)
        on_board = member.installed == stay
        runs_out = on_board and member.flights_left is not None and member.flights_left < ahead
        if on_board:
            end += member.flights_left or 0
        stint = Stint(start / horizon, now / horizon, end / horizon, runs_out)
        dates = (str(stay.installed), str(stay.removed or ""))
        name = member.unit.serial or member.unit.name
        rows.append((stay.position, name, *dates, _flown(flown), stint, _runs_out(stay, member, found.plan)))
        marks.append(RowMark(member.answer if on_board else "", anchors.get(member.file)))
    titles = ("Position", "Serial", "Installed", "Removed", "Flew", f"Flights 1 to {horizon:,}", "Runs out")
    key = (
        "A solid bar is flown, an open one is the life that is left, and a thick end is where that runs out."
    )
    return [UnitTable(table(titles, rows), marks, 1), Paragraph(key, tight=True)]


def _flown(flights: list[DatedFlight]) -> str:
    if len(flights) > 2:
        return f"{flights[0].name} to {flights[-1].name}"
    return ", ".join(flight.name for flight in flights)


def _runs_out(stay: Stay, member: Member[Any], plan: Plan | None) -> str:
    """The last flight that the unit has life for, counted among all the vehicle's."""
    if member.installed != stay:
        return ""
    left = member.flights_left
    if left is None:
        return "not counted"
    if left == 0:
        return "now"
    text = f"after flight {len(stay.vehicle.flights) + left:,}"
    if plan and left < plan.manifest_length:
        text += ", within the manifest"
    return text
