"""Planned flights that are dated after a unit's calendar life. They leave its number of flights as it is."""

import datetime
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lifecalc.events import Concern, Entry, of_kinds
from lifecalc.findings import quoted, warning
from lifecalc.ledger.ledger import Ledger
from lifecalc.pedigree.plan import ManifestItem, Plan

PAST_CALENDAR = "planned-past-calendar"


class LateFlight(NamedTuple):
    """A flight after the unit's `last_day`. Its `number` counts from 1 for the next flight."""

    number: int
    entry: Entry
    last_day: datetime.date


def first_late_flight(plan: Plan | None, ledgers: Mapping[str, Ledger]) -> LateFlight | None:
    """The first flight of the plan that is dated after the unit's calendar life, if there is one."""
    last_day = min(filter(None, (ledger.model.last_day for ledger in ledgers.values())), default=None)
    if plan is None or last_day is None:
        return None
    number = 1
    for _, entries, flights in (*plan.manifest, ManifestItem("", plan.each_flight, 1)):
        for entry in of_kinds(entries, ["flight"]) or entries:
            if entry.date and entry.date > last_day:
                return LateFlight(number, entry, last_day)
        number += flights
    return None


def past_calendar(
    plan: Plan | None, ledgers: Mapping[str, Ledger], min_flights: int | None
) -> Iterator[Concern]:
    """A warning of that flight, which holds the unit if it is among those that are required."""
    late = first_late_flight(plan, ledgers)
    if late is None or any(each.model.last_day and each.least_life < 0 for each in ledgers.values()):
        return
    message = (
        f"the flight {quoted(late.entry.name)} is planned for {late.entry.date}, and the unit's calendar "
        f"life ends on {late.last_day}. "
    )
    is_required = late.number <= (min_flights or 0)
    if is_required:
        message += f"It is among the {min_flights:,} required, so move it or change the unit"
    else:
        message += "The flights left do not allow for that"
    yield Concern(warning(PAST_CALENDAR, message, late.entry.step.where), holds=is_required)
