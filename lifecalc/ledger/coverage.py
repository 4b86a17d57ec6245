"""Missing data reads as no damage. This finds the flights that lack what qualification tested."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lifecalc.events import Concern, Entry, exposures_of
from lifecalc.findings import Finding, quoted, warning
from lifecalc.ledger.ledger import Ledger
from lifecalc.pedigree.model import Pedigree

_PART_OF_A_FLIGHT = ("orbit", "reentry")


class Flight(NamedTuple):
    """The events of one flight."""

    own: Sequence[Entry]  # the flight event, with the orbit and reentry right after it
    with_ground: Sequence[Entry]  # all from the end of the flight before to the end of this one


def gaps_in_flights(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Concern]:
    """A hold for each flight, flown or planned, that lacks a mechanism or an axis that was tested.

    What is spent on the ground as well may truly be missing from a flight, and only gets a warning.
    """
    tested = [(ledger, ledger.model.axes_with(ledger.allowed)) for ledger in ledgers.values()]
    whole: set[object] = set()  # the events of the flights that lack nothing, which later ones may repeat
    for flight in _flown_and_planned(pedigree):
        events = tuple(tuple([id(entry.event) for entry in entries]) for entries in flight)
        if events in whole:
            continue
        lacking, holds, tested_by_qualification = [], False, False
        for ledger, axes in tested:
            gap = _gap(ledger, axes, flight) if axes else None
            if gap:
                lacking.append(gap)
                tested_by_qualification = tested_by_qualification or ledger.model.stated_limit is None
                holds = holds or not ledger.mechanism.spent_on_the_ground
        if lacking:
            entry = flight.own[0]
            why = "qualification tested" if tested_by_qualification else "the method limits"
            message = (
                f"the flight {quoted(entry.event.name)} records no {' and no '.join(lacking)}, which "
                f"{why}. Add the missing load, since none reads as no damage"
            )
            yield Concern(warning("flight-lacks-mechanism", message, entry.event.where), entry, holds)
        else:
            whole.add(events)


def no_article_saw_all(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Finding]:
    """A warning where the tests were shared out, so that what one does to the next was never tried."""
    if len(pedigree.articles) == 1:
        return
    seen = {
        name: [row.any() for row in ledger.shown_by_article]
        for name, ledger in ledgers.items()
        if ledger.model.stated_limit is None
    }
    tested = {name: by_article for name, by_article in seen.items() if any(by_article)}
    if tested and not np.all(list(tested.values()), axis=0).any():
        lists = [
            f"{article.title} saw {' and '.join(name for name in tested if tested[name][index]) or 'none'}"
            for index, article in enumerate(pedigree.articles)
        ]
        message = f"no one article saw every mechanism, as SMC-S-016 4.2.2 asks: {'; '.join(lists)}"
        yield warning("no-article-saw-all", message, pedigree.design.where)


def _flown_and_planned(pedigree: Pedigree) -> Iterator[Flight]:
    yield from flights_in(pedigree.history)
    plan = pedigree.plan
    if plan:
        for entries in plan.flights:
            for own in [flight.own for flight in flights_in(entries)] or [entries]:
                yield Flight(own, entries + plan.between_flights)


def flights_in(entries: Sequence[Entry]) -> Iterator[Flight]:
    """Each flight among these entries."""
    end_of_last = 0
    for index, entry in enumerate(entries):
        if entry.event.kind != "flight":
            continue
        end = index + 1
        while end < len(entries) and entries[end].event.kind in _PART_OF_A_FLIGHT:
            end += 1
        # One reentry does not stand for that of each of several flights.
        own = [part for part in entries[index:end] if part.times >= entry.times]
        yield Flight(own, entries[end_of_last:end])
        end_of_last = end


def _gap(ledger: Ledger, tested_axes: Sequence[str | None], flight: Flight) -> str | None:
    """What the flight lacks of one mechanism, in a few words."""
    mechanism = ledger.mechanism
    exposures = exposures_of(
        flight.with_ground if mechanism.spent_on_the_ground else flight.own, mechanism.name
    )
    return mechanism.lacking([exposure for _, exposure in exposures], ledger.model, tested_axes)
