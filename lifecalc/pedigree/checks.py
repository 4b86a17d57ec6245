"""Small checks that a pedigree's parts fit together. Each yields every finding that it has."""

from collections.abc import Iterator, Sequence

from lifecalc.events import Entry, since_last_flight
from lifecalc.findings import Finding, Location, counted, warning
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.pedigree.plan import Plan


def missing_settings(method: Method, entries: Sequence[Entry], where: Location) -> Iterator[Finding]:
    """An error for each setting that these events need, and that the method at `where` lacks."""
    for mechanism in MECHANISMS:
        yield from mechanism.missing_settings(method, entries, where)


def exposures_fit(method: Method, tested: Sequence[Entry], loads: Sequence[Entry]) -> Iterator[Finding]:
    """An error for each of the articles' and the unit's exposures that does not fit with the rest."""
    for mechanism in MECHANISMS:
        yield from mechanism.faults(method, tested, loads)


def turnaround_is_kept(own: Plan | None, inherited: Plan | None) -> Iterator[Finding]:
    """A unit's own plan replaces the design's whole, and so may lose its turnaround."""
    if own and inherited and inherited.between_flights and not own.between_flights:
        message = (
            "this plan replaces the qualification file's whole, so its between_flights is not charged; "
            "copy that here if it still holds"
        )
        yield warning("turnaround-dropped", message, own.where)


def plan_is_one_flight(plan: Plan) -> Iterator[Finding]:
    """`each_flight` must hold one flight, and end in nothing that could be taken for the turnaround."""
    count = sum(entry.times for entry in plan.each_flight if entry.event.kind == "flight")
    if plan.each_flight and count != 1:
        message = (
            f"each_flight holds {counted(count, 'flight event')}, and all of it is counted as one flight"
        )
        yield warning("plan-flights", message, plan.where)
    kinds_at_the_end = set()
    for entries in plan.flights:
        after = since_last_flight(entries)
        if after is not None:
            kinds_at_the_end |= {"flight", *(entry.event.kind for entry in after)}
    kinds_between = {entry.event.kind for entry in plan.between_flights}
    for kind in sorted(kinds_at_the_end & kinds_between):
        message = (
            f"'{kind}' is the kind of an event that ends each_flight and of one in between_flights, so "
            "recording the first counts as turnaround done; give them different kinds"
        )
        yield warning("plan-kinds", message, plan.where)
