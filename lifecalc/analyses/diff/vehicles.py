"""What has changed of a vehicle's own answer."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from lifecalc.analyses.diff.standing import disposition_changes
from lifecalc.analyses.diff.state import VehicleState, codes_closed
from lifecalc.analyses.positions import VehicleStanding
from lifecalc.findings import listed


class VehicleChange(NamedTuple):
    """A vehicle, then and now. With no `reasons` it is the same."""

    before: VehicleState
    after: VehicleState
    reasons: tuple[str, ...]

    @property
    def gained(self) -> bool:
        """Whether it has lost a position, which can then neither be empty nor limit it."""
        return bool(_lacking(self.before, self.after))


def vehicle_changes(
    saved: Iterable[VehicleState], standings: Iterable[VehicleStanding[Any]]
) -> Iterator[VehicleChange]:
    """Each vehicle that has an answer both in the saved result and today."""
    by_title = {vehicle.title: vehicle for vehicle in saved}
    for standing in standings:
        before = by_title.get(standing.outline.title)
        if before and standing.whole:
            flown, closed = len(standing.outline.flights), codes_closed(standing.closed)
            positions = tuple(standing.outline.positions)
            after = VehicleState(
                before.title, standing.answer, flown, standing.flights_left, closed, positions
            )
            reasons = list(_reasons(before, after))
            if reasons:
                reasons += (hold.reason for hold in standing.holds)
            yield VehicleChange(before, after, tuple(reasons))


def _reasons(before: VehicleState, after: VehicleState) -> Iterator[str]:
    if _lacking(before, after):
        yield f"Positions taken out of its file: {listed(_lacking(before, after))}."
    if _lacking(after, before):
        yield f"New positions: {listed(_lacking(after, before))}."
    if before.answer != after.answer:
        yield f"Its answer went from {before.answer.upper()} to {after.answer.upper()}."
    if before.flights_flown != after.flights_flown:
        yield f"Flights flown went from {before.flights_flown:,} to {after.flights_flown:,}."
    if before.flights_left != after.flights_left:
        yield f"Flights left went from {_count(before.flights_left)} to {_count(after.flights_left)}."
    if before.dispositions is not None:
        yield from disposition_changes(before.dispositions, after.dispositions or ())


def _lacking(one: VehicleState, other: VehicleState) -> list[str]:
    return [position for position in one.positions if position not in other.positions]


def _count(flights: int | None) -> str:
    return "not counted" if flights is None else f"{flights:,}"
