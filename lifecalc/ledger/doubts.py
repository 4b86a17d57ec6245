"""The doubts that can be priced, whatever the mechanism. Each says how the record would be at its worst."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from lifecalc.events import (
    FLYING_KINDS,
    TEST_KINDS,
    Concern,
    Entry,
    Exposure,
    before_first,
    of_kinds,
    split_after,
)
from lifecalc.findings import counted, quoted, warning
from lifecalc.ledger.coverage import flights_in
from lifecalc.ledger.ledger import Charge, Ledger
from lifecalc.mechanisms.mechanism import Amendment, Doubt
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics.spectra import Floats
from lifecalc.rounding import percent

_NOTABLE_CREDIT = 0.1  # of the whole
_TOKEN_LOAD = 1e-4  # of the planned flight's damage, which is 20 dB down at b = 4
_ROUNDING = 1e-6  # of a damage

Surcharge = Callable[[Ledger], Ledger]
"""Gives a ledger with more damage in its history or in its planned flight."""


class LedgerDoubt(NamedTuple):
    """A doubt, and what it adds to each ledger besides its amendments to the record."""

    doubt: Doubt
    surcharge: Surcharge | None = None


def doubts_of(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    """Those of the plan, of the credit, of the logs and of each mechanism."""
    yield from _turnarounds_missing(pedigree, ledgers)
    yield from _plan_milder(pedigree, ledgers)
    yield from _token_flights(pedigree, ledgers)
    yield from map(LedgerDoubt, _credit_without_test(pedigree, ledgers))
    yield from map(LedgerDoubt, _logs_credited_twice(ledgers))
    yield from map(LedgerDoubt, _unmeasured_time(pedigree))
    for ledger in ledgers.values():
        yield from map(LedgerDoubt, ledger.mechanism.doubts(pedigree.comparison(), ledger.model))


def _turnarounds_missing(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    plan, turnarounds = pedigree.plan, pedigree.flights_flown - 1
    if plan is None or not plan.between_flights or turnarounds < 1:
        return
    history = pedigree.history
    flights = [index for index, entry in enumerate(history) if entry.event.kind == "flight"]
    to_the_last, _ = split_after(history, flights[-1])
    to_the_first = before_first(history, flights[0])

    def missing_by_kind(ledger: Ledger) -> dict[str, Floats]:
        """A turnaround is missing where both the events of its kind and their damage fall short."""
        missing = {}
        for kind in dict.fromkeys(charge.entry.event.kind for charge in ledger.between_flights):
            planned = _of_kind(ledger.between_flights, kind)
            expected = planned + _of_kind(ledger.each_flight, kind)
            recorded = ledger.charges(of_kinds(to_the_last, [kind]))
            earlier = ledger.charges(of_kinds(to_the_first, [kind]))
            events_short = turnarounds * _events(expected) - (_events(recorded) - _events(earlier))
            if events_short <= 0:
                continue
            by_events = min(events_short / _events(planned), turnarounds) * ledger.total(planned)
            by_damage = turnarounds * ledger.total(expected) - (
                ledger.total(recorded) - ledger.total(earlier)
            )
            if (by_damage > _ROUNDING * by_events).any():
                missing[kind] = np.clip(by_damage, 0, by_events)
        return missing

    def surcharge(ledger: Ledger) -> Ledger:
        return ledger.with_more(used=sum(missing_by_kind(ledger).values(), np.zeros(ledger.model.size)))

    kinds = dict.fromkeys(kind for ledger in ledgers.values() for kind in missing_by_kind(ledger))
    if kinds:
        names = dict.fromkeys(
            quoted(entry.event.name) for entry in of_kinds(plan.between_flights, list(kinds))
        )
        message = (
            f"the plan has {' and '.join(names)} between flights, and the history lacks that between some of "
            f"its {counted(pedigree.flights_flown, 'flight')}. Record each that was done, with the kind "
            f"{' or '.join(kinds)}"
        )
        concern = Concern(warning("turnarounds-missing", message, pedigree.where))
        yield LedgerDoubt(Doubt(concern, "With the missing turnarounds", common=True), surcharge)


def _of_kind(charges: Sequence[Charge], kind: str) -> list[Charge]:
    return [charge for charge in charges if charge.entry.event.kind == kind]


def _events(charges: Sequence[Charge]) -> int:
    """How many events, with their repeats, these charges come from."""
    return sum({id(charge.entry): charge.entry.times for charge in charges}.values())


def _plan_milder(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    plan, flown = pedigree.plan, pedigree.flights_flown
    if plan is None or not flown:
        return
    # A plan with no flight event is all counted as one flight.
    planned_kinds = FLYING_KINDS if of_kinds(plan.each_flight, ["flight"]) else None

    def shortfall(ledger: Ledger) -> Floats:
        mean = ledger.total(each for each in ledger.history if each.entry.event.kind in FLYING_KINDS) / flown
        planned = ledger.flight
        if planned_kinds:
            planned = ledger.total(
                each for each in ledger.each_flight if each.entry.event.kind in planned_kinds
            )
        return np.where(planned < mean * (1 - _ROUNDING), mean - planned, 0.0)

    milder = [name for name, ledger in ledgers.items() if shortfall(ledger).any()]
    if milder:
        flights = "the flight flown" if flown == 1 else f"the mean of the {flown:,} flights flown"
        message = (
            f"the planned flight is milder in {' and '.join(milder)} than {flights}. Raise the plan to what "
            "the next flights will see"
        )
        concern = Concern(warning("plan-milder", message, pedigree.where))
        doubt = Doubt(concern, "With flights like those flown", common=True)
        yield LedgerDoubt(doubt, lambda ledger: ledger.with_more(flight=shortfall(ledger)))


def _token_flights(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    """A flight that did next to nothing of the planned flight's damage may hold a placeholder."""
    if pedigree.plan is None or not pedigree.flights_flown:
        return
    flights = [flight.own for flight in flights_in(pedigree.history)]

    def planned(ledger: Ledger) -> Floats:
        return ledger.total(each for each in ledger.each_flight if each.entry.event.kind in FLYING_KINDS)

    def surcharge(name: str, times: int, ledger: Ledger) -> Ledger:
        return ledger.with_more(used=times * planned(ledger)) if ledger.mechanism.name == name else ledger

    for name, ledger in ledgers.items():
        least = _TOKEN_LOAD * planned(ledger).max()
        damage: dict[int, float] = defaultdict(float)
        for charge in ledger.history:
            damage[id(charge.entry)] += charge.amount * charge.rate.factor * charge.rate.spectrum.highest
        for parts in flights:
            flight, charged = parts[0], [damage[id(part)] for part in parts if id(part) in damage]
            if charged and sum(charged) < flight.times * least and not ledger.mechanism.spent_on_the_ground:
                message = (
                    f"the {name} of the flight {quoted(flight.event.name)} does next to none of the planned "
                    "flight's damage. Check its level, its length and their units"
                )
                concern = Concern(warning("token-load", message, flight.event.where), flight)
                doubt = Doubt(concern, "With such flights as hard as the plan", common=True)
                yield LedgerDoubt(doubt, partial(surcharge, name, flight.times))


def _logs_credited_twice(ledgers: Mapping[str, Ledger]) -> Iterator[Doubt]:
    """One log shows one test. A `repeat`, or a sequence that is used again, says that there were more."""
    for ledger in ledgers.values():
        first_links: dict[tuple[Hashable, str | None], Charge] = {}
        for charge in ledger.credits:
            exposure = charge.exposure
            if exposure.log is None:
                continue
            axes: Sequence[str | None] = ledger.model.axes_of(exposure.condition) or [None]
            firsts = [first_links.setdefault((exposure.log, axis), charge) for axis in axes]
            earlier = next((each for each in firsts if each.exposure.where != exposure.where), None)
            if earlier:
                message = (
                    f"{quoted(charge.entry.event.name)} links the log that has already earned credit at "
                    f"{earlier.exposure.where}. Link each test's own log"
                )
                concern = Concern(warning("log-credited-twice", message, exposure.where), charge.entry)
                removal = Amendment(charge.entry, exposure, lambda _: None)
                yield Doubt(concern, "With each log counted once", (removal,))


def _credit_without_test(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Doubt]:
    for name, ledger in ledgers.items():
        untested = [charge for charge in ledger.credits if charge.entry.event.kind not in TEST_KINDS]
        if not untested:
            continue
        whole = ledger.demonstrated
        shares = np.divide(ledger.total(untested), whole, out=np.zeros_like(whole), where=whole > 0)
        if shares.max() <= _NOTABLE_CREDIT:
            continue
        channel = int(shares.argmax())
        largest = max(untested, key=lambda charge: charge.damage_at(channel))
        message = (
            f"{percent(float(shares[channel]))} of the {name} credit comes from events that are no tests, "
            f"most of all {quoted(largest.entry.event.name)}"
        )
        concern = Concern(warning("credit-without-test", message, largest.entry.event.where))
        removals = tuple(Amendment(charge.entry, charge.exposure, lambda _: None) for charge in untested)
        yield Doubt(concern, "Without that credit", removals)


def _unmeasured_time(pedigree: Pedigree) -> Iterator[Doubt]:
    """A log's bad stretch is priced at the rate of damage of the rest."""
    for entry in pedigree.loads:
        for exposure in entry.event.exposures:
            if 0 < exposure.unmeasured_share < 1 and exposure.amount:
                yield _unmeasured(entry, exposure)


def _unmeasured(entry: Entry, exposure: Exposure[Any]) -> Doubt:
    share = exposure.unmeasured_share
    amendments = (Amendment(entry, exposure, partial(_times, 1 / (1 - share))),)
    against = "With that time like the rest"
    for finding in exposure.findings:
        if finding.code == "log-incomplete":
            return Doubt(Concern(finding, entry), against, amendments)
    message = f"{percent(share)} of the time in the log of {quoted(entry.event.name)} went unmeasured"
    concern = Concern(warning("unmeasured-time", message, exposure.where), entry)
    return Doubt(concern, against, amendments, common=True)


def _times(factor: float, exposure: Exposure[Any]) -> Exposure[Any]:
    return exposure._replace(amount=factor * exposure.amount)
