"""The doubts about a unit's plan, and about flights and turnarounds that fall short of it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from lifecalc.events import (
    FLYING_KINDS,
    Concern,
    Entry,
    IndexedEntries,
    before_first,
    exposures_of,
    of_kinds,
    once_for,
    split_after,
)
from lifecalc.findings import counted, quoted, warning
from lifecalc.ledger.coverage import flights_in
from lifecalc.ledger.ledger import Charge, Ledger, events_in
from lifecalc.ledger.pricing import LedgerDoubt
from lifecalc.mechanisms.mechanism import Doubt
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics.spectra import Floats

_TOKEN_LOAD = 1e-4  # of the planned flight's damage, which is 20 dB down at b = 4
_ROUNDING = 1e-6  # of a damage


def plan_doubts(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    """All of them."""
    yield from _turnarounds_missing(pedigree, ledgers)
    yield from _plan_milder(pedigree, ledgers)
    yield from _token_flights(pedigree, ledgers)
    for ledger in ledgers.values():
        yield from _parts_left_out(pedigree, ledger)
    yield from _kinds_left_out(pedigree)


def _turnarounds_missing(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    plan = pedigree.plan
    if plan is None or not plan.between_flights or pedigree.flights_flown < 2:
        return
    recorded = _recorded_turnarounds(pedigree)
    kinds = dict.fromkeys(kind for ledger in ledgers.values() for kind in recorded.missing_by_kind(ledger))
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
        doubt = Doubt(concern, "With the missing turnarounds", common=True)
        yield LedgerDoubt(doubt, _with_missing_turnarounds)


def _with_missing_turnarounds(pedigree: Pedigree, ledger: Ledger) -> Ledger:
    missing = _recorded_turnarounds(pedigree).missing_by_kind(ledger)
    return ledger.with_more(used=sum(missing.values(), np.zeros(ledger.model.size)))


class _RecordedTurnarounds:
    """A unit's events between its first flight and its last, of the kinds in its plan's turnaround."""

    def __init__(self, pedigree: Pedigree, kinds: frozenset[str]) -> None:
        history = pedigree.history
        flights = [index for index, entry in enumerate(history) if entry.event.kind == "flight"]
        to_the_last, _ = split_after(history, flights[-1])
        to_the_first = before_first(history, flights[0])
        self._to_the_last = {kind: IndexedEntries(of_kinds(to_the_last, [kind])) for kind in kinds}
        self._to_the_first = {kind: IndexedEntries(of_kinds(to_the_first, [kind])) for kind in kinds}
        self._turnarounds = pedigree.flights_flown - 1

    def missing_by_kind(self, ledger: Ledger) -> dict[str, Floats]:
        """A turnaround is missing where both the events of its kind and their damage fall short."""
        turnarounds = self._turnarounds
        missing = {}
        for kind in dict.fromkeys(charge.entry.event.kind for charge in ledger.between_flights):
            planned = _of_kind(ledger.between_flights, kind)
            expected = planned + _of_kind(ledger.next_flight, kind)
            recorded = ledger.tallied(self._to_the_last[kind])
            earlier = ledger.tallied(self._to_the_first[kind])
            events_short = turnarounds * events_in(expected) - (events_in(recorded) - events_in(earlier))
            if events_short <= 0:
                continue
            by_events = min(events_short / events_in(planned), turnarounds) * ledger.total(planned)
            by_damage = turnarounds * ledger.total(expected) - (
                ledger.total(recorded) - ledger.total(earlier)
            )
            if (by_damage > _ROUNDING * by_events).any():
                missing[kind] = np.clip(by_damage, 0, by_events)
        return missing


def _recorded_turnarounds(pedigree: Pedigree) -> _RecordedTurnarounds:
    """The history is gone through once, for all the mechanisms."""
    assert pedigree.plan is not None
    kinds = frozenset(entry.event.kind for entry in pedigree.plan.between_flights)
    work_out = partial(_RecordedTurnarounds, pedigree, kinds)
    return once_for(pedigree.indexed_history, ("turnarounds", kinds), work_out)


def _of_kind(charges: Sequence[Charge], kind: str) -> list[Charge]:
    return [charge for charge in charges if charge.entry.event.kind == kind]


def _plan_milder(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    flown = pedigree.flights_flown
    if pedigree.plan is None or not flown:
        return
    milder = [name for name, ledger in ledgers.items() if _falls_short(pedigree, ledger)]
    if milder:
        flights = "the flight flown" if flown == 1 else f"the mean of the {flown:,} flights flown"
        message = (
            f"the planned flight is milder in {' and '.join(milder)} than {flights}. Raise the plan to what "
            "the next flights will see"
        )
        concern = Concern(warning("plan-milder", message, pedigree.where))
        doubt = Doubt(concern, "With flights like those flown", common=True)
        yield LedgerDoubt(doubt, _with_flights_like_those_flown)


def _falls_short(pedigree: Pedigree, ledger: Ledger) -> bool:
    in_manifest, later = _shortfalls(pedigree, ledger)
    return bool(np.count_nonzero(later) or np.count_nonzero(in_manifest))


def _with_flights_like_those_flown(pedigree: Pedigree, ledger: Ledger) -> Ledger:
    in_manifest, later = _shortfalls(pedigree, ledger)
    return ledger.with_more(in_manifest=in_manifest, flight=later)


def _shortfalls(pedigree: Pedigree, ledger: Ledger) -> tuple[Floats, Floats]:
    """How far the manifest's mean flight, and each flight after it, fall short of the mean of those flown."""
    plan = pedigree.plan
    assert plan is not None
    mean = _in_flight(ledger, ledger.tally) / pedigree.flights_flown
    listed = [_in_flight(ledger, charges) for charges in ledger.manifest_flights]
    if not plan.each_flight:
        later = np.max(listed, axis=0)
    elif of_kinds(plan.each_flight, ["flight"]):
        _, later = ledger.planned_part(plan.each_flight, FLYING_KINDS)
    else:
        later = ledger.flight  # a plan with no flight event is all counted as one flight
    if not listed:
        return np.zeros(len(mean)), _short_of(mean, later)
    in_all = [item.flights * damage for item, damage in zip(plan.manifest, listed, strict=True)]
    return _short_of(mean, sum(in_all[1:], in_all[0]) / plan.manifest_length), _short_of(mean, later)


def _in_flight(ledger: Ledger, charges: Sequence[Charge]) -> Floats:
    return ledger.total([charge for charge in charges if charge.entry.event.kind in FLYING_KINDS])


def _short_of(mean: Floats, planned: Floats) -> Floats:
    return np.where(planned < mean * (1 - _ROUNDING), mean - planned, 0.0)


def _token_flights(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    """A flight that did next to nothing of the planned flight's damage may hold a placeholder."""
    if pedigree.plan is None or not pedigree.flights_flown:
        return

    def planned(ledger: Ledger) -> Floats:
        return _in_flight(ledger, ledger.next_flight)

    def surcharge(name: str, times: int, _: Pedigree, ledger: Ledger) -> Ledger:
        return ledger.with_more(used=times * planned(ledger)) if ledger.mechanism.name == name else ledger

    for name, ledger in ledgers.items():
        if ledger.mechanism.spent_on_the_ground:
            continue
        for flight in _flights_below(_TOKEN_LOAD * float(planned(ledger).max()), ledger, pedigree):
            message = (
                f"the {name} of the flight {quoted(flight.event.name)} does next to none of the planned "
                "flight's damage. Check its level, its length and their units"
            )
            concern = Concern(warning("token-load", message, flight.event.where), flight)
            doubt = Doubt(concern, "With such flights as hard as the plan", common=True)
            yield LedgerDoubt(doubt, partial(surcharge, name, flight.times))


def _flights_below(least: float, ledger: Ledger, pedigree: Pedigree) -> Iterator[Entry]:
    """Each flight that is charged, and each time with less than so much damage on its worst channel."""
    in_flight = [charge for charge in ledger.tally if charge.entry.event.kind in FLYING_KINDS]
    if all(charge.highest_damage >= charge.entry.times * least for charge in in_flight):
        return
    damage: dict[int, float] = defaultdict(float)
    for charge in ledger.history:
        damage[id(charge.entry)] += charge.highest_damage
    for parts, _ in flights_in(pedigree.history):
        charged = [damage[id(part)] for part in parts if id(part) in damage]
        if charged and sum(charged) < parts[0].times * least:
            yield parts[0]


def _parts_left_out(pedigree: Pedigree, ledger: Ledger) -> Iterator[LedgerDoubt]:
    """A flown flight with random vibration, say, may still lack the sine that the planned one has."""
    mechanism = ledger.mechanism
    planned = dict.fromkeys(
        part for charge in _next_in_flight(ledger) for part in mechanism.parts_of(charge.exposure.condition)
    )
    if not planned:
        return

    def surcharge(part: str, times: int, _: Pedigree, other: Ledger) -> Ledger:
        if other.mechanism.name != mechanism.name:
            return other
        return other.with_more(used=times * _planned_damage_of(part, other))

    for own, _ in flights_in(pedigree.history):
        exposures = [exposure for _, exposure in exposures_of(own, mechanism.name)]
        if not exposures or any(exposure.log for exposure in exposures):  # a record holds all that happened
            continue
        recorded = {part for exposure in exposures for part in mechanism.parts_of(exposure.condition)}
        flight = own[0]
        for part in planned:
            if part not in recorded:
                message = (
                    f"the flight {quoted(flight.event.name)} records no {part}, which the planned flight "
                    "has. Add the missing load, since none reads as no damage"
                )
                concern = Concern(warning("flight-lacks-mechanism", message, flight.event.where), flight)
                doubt = Doubt(concern, "With what the plan has in each such flight", common=True)
                yield LedgerDoubt(doubt, partial(surcharge, part, flight.times))


def _next_in_flight(ledger: Ledger) -> list[Charge]:
    return [charge for charge in ledger.next_flight if charge.entry.event.kind in FLYING_KINDS]


def _planned_damage_of(part: str, ledger: Ledger) -> Floats:
    """What the next flight does beyond what it would without that part."""
    whole, rests = [], []
    for charge in _next_in_flight(ledger):
        parts = ledger.mechanism.parts_of(charge.exposure.condition)
        if part in parts:
            whole.append(charge._replace(rate=ledger.model.rate(charge.exposure.condition)))
            if parts[part] is not None:
                rests.append(charge._replace(rate=ledger.model.rate(parts[part])))
    return np.maximum(ledger.total(whole) - ledger.total(rests), 0)


def _kinds_left_out(pedigree: Pedigree) -> Iterator[LedgerDoubt]:
    """A vehicle's plan takes the place of the unit's own, which may have had storage, say, that it lacks."""
    installed, own, plan = pedigree.installed, pedigree.own_plan, pedigree.plan
    if installed is None or installed.plan is None or own is None or plan is None:
        return
    kinds = {entry.event.kind for entry in installed.plan.entries}
    left_out = tuple(
        each for each in own.flights[-1] if each.event.kind not in kinds and each.event.exposures
    )
    if not left_out:
        return

    def with_them(other: Pedigree) -> Pedigree:
        assert other.plan is not None
        return replace(other, plan=other.plan.with_each_flight(lambda entries: entries + left_out))

    names = " and ".join(dict.fromkeys(quoted(entry.event.name) for entry in left_out))
    message = (
        f"the unit's own plan has {names} with each flight, and that of {installed.stay.vehicle.title}, "
        "which it flies instead, has nothing of the kind. Add that to the vehicle's plan if it will happen"
    )
    concern = Concern(warning("plan-leaves-out", message, pedigree.where))
    yield LedgerDoubt(Doubt(concern, "With that in each flight"), rewrite=with_them)
