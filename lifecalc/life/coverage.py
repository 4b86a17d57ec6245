"""Missing data reads as no damage. This finds the flights that lack what qualification tested."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile

from lifecalc.findings import Finding, quoted, warning
from lifecalc.life.ledger import Ledger
from lifecalc.pedigree.model import Entry, Pedigree

_PART_OF_A_FLIGHT = ("orbit", "reentry")


def gaps_in_flights(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Finding]:
    tested = {
        name: (ledger.gauge.key, axes)
        for name, ledger in ledgers.items()
        if (axes := ledger.gauge.axes_with(ledger.demonstrated))
    }
    flights = list(_flights(pedigree.history))
    if plan := pedigree.plan:
        whole = plan.each_flight + plan.between_flights
        planned = [(own, whole) for own, _ in _flights(plan.each_flight)]
        flights += planned or [(plan.each_flight, whole)]
    for own, around in flights:
        # Aging is spent on the ground as well, so any soak since the flight before will do.
        lacking = [
            gap
            for name, (key, axes) in tested.items()
            if (gap := _gap(name, key, axes, around if key == "soak" else own))
        ]
        if lacking:
            message = (
                f"the flight {quoted(own[0].event.name)} records no {' and no '.join(lacking)}, which "
                "qualification tested; missing data reads as no damage"
            )
            yield warning("flight-lacks-mechanism", message, own[0].event.where)


def _flights(entries: Sequence[Entry]) -> Iterator[tuple[Sequence[Entry], Sequence[Entry]]]:
    """For each flight: its own events, and all from the end of the flight before to the end of this."""
    start = 0
    for index, entry in enumerate(entries):
        if entry.event.kind == "flight":
            later = (entries[i] for i in range(index + 1, len(entries)))
            own = [entry, *takewhile(lambda e: e.event.kind in _PART_OF_A_FLIGHT, later)]
            yield own, entries[start : index + len(own)]
            start = index + len(own)


def _gap(name: str, key: str, axes: Sequence[str | None], entries: Sequence[Entry]) -> str | None:
    exposures = [exposure for entry in entries for exposure in getattr(entry.event, key)]
    if not exposures:
        return "soak" if key == "soak" else name
    missing = [axis for axis in axes if axis and not any(axis in e.condition.axes for e in exposures)]
    return f"{name} on {', '.join(missing)}" if missing else None
