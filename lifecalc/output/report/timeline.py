"""Each unit's time in a vehicle's positions, drawn along the vehicle's flights."""

from collections.abc import Mapping
from typing import Any

from lifecalc.analyses.vehicle import VehicleAnswer
from lifecalc.output.document import Paragraph
from lifecalc.output.report.parts import Part, RowMark, Stint, UnitTable, table
from lifecalc.pedigree.vehicle import DatedFlight

_LEAST_AHEAD = 5  # coming flights that are drawn


def timeline(found: VehicleAnswer[Any], anchors: Mapping[str, str]) -> list[Part]:
    """A row for each stay, by position and then by date. `anchors` has those of the units now on board."""
    standing = found.standing
    flights = standing.outline.flights
    lives = {member.file: member.flights_left for member in standing.members}
    lives |= {change.member.file: change.before_flight - 1 for change in found.changes}  # as by the calendar
    ahead = 2 * max(found.manifest_length, standing.flights_left or 0, _LEAST_AHEAD)
    ahead = min(ahead, max((left or 0 for left in lives.values()), default=0) + 1)
    horizon = len(flights) + ahead
    order = {name: index for index, name in enumerate(standing.outline.positions)}
    rows, marks = [], []
    for stay, member in sorted(standing.stays, key=lambda each: (order[each[0].position], each[0].installed)):
        on_board = member.installed == stay
        left = lives.get(member.file) if on_board else None
        flown = [flight for flight in flights if stay.includes(flight.date)]
        start = sum(flight.date < stay.installed for flight in flights)
        now = start + len(flown)
        runs_out = left is not None and left < ahead
        stint = Stint(start / horizon, now / horizon, (now + (left or 0)) / horizon, runs_out)
        dates = (str(stay.installed), str(stay.removed or ""))
        end = _runs_out(left, found.manifest_length) if on_board else ""
        rows.append(
            (stay.position, member.unit.serial or member.unit.name, *dates, _flown(flown), stint, end)
        )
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


def _runs_out(left: int | None, manifest_length: int) -> str:
    """After how many more flights a unit must come off."""
    if left is None:
        return "not counted"
    if left == 0:
        return "now"
    text = f"after {left:,} more"
    if left < manifest_length:
        text += ", in the manifest"
    return text
