"""Flights on the manifest that may have been flown: left there once recorded, or never recorded."""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from lifecalc.events import Concern, Entry
from lifecalc.findings import quoted, warning
from lifecalc.ledger.date_doubts import last_believable_day
from lifecalc.ledger.pricing import LedgerDoubt
from lifecalc.mechanisms.mechanism import Doubt
from lifecalc.pedigree.model import Pedigree
from lifecalc.pedigree.plan import ManifestItem

OVERDUE = "flight-overdue"


def manifest_doubts(pedigree: Pedigree, day: datetime.date) -> Iterator[LedgerDoubt]:
    """A recorded flight that is left there hides the next, and one that is not recorded spends no life."""
    plan = pedigree.plan
    if plan is None or not plan.manifest:
        return
    flown = [entry for entry in pedigree.history if entry.event.kind == "flight"]
    if pedigree.installed and pedigree.installed.plan:
        flown = [entry for entry in pedigree.installed.vehicle.history if entry.event.kind == "flight"]
    numbered = {entry.step.name for entry in flown if any(map(str.isdigit, entry.step.name or ""))}
    today = last_believable_day(day)
    last_day = max((entry.date for entry in flown if entry.date and entry.date <= today), default=None)
    for item in plan.manifest:
        entry = _flight_of(item)
        if entry.step.name in numbered:
            yield _already_flown(item, "has the name of a flight that was flown")
        elif last_day and entry.date and entry.date <= last_day:
            yield _already_flown(item, f"is dated {entry.date}, and the last flight was on {last_day}")
        elif entry.date and entry.date < day:
            message = (
                f"the manifest's {quoted(item.name)} is dated {entry.date}, which has passed. If it has "
                "flown, move it to the history; if not, correct its date"
            )
            doubt = Doubt(_concern(item, OVERDUE, message), "Had it flown")
            yield LedgerDoubt(doubt, rewrite=partial(_with_item_flown, item))


def _flight_of(item: ManifestItem) -> Entry:
    return next(entry for entry in item.entries if entry.event.kind == "flight")


def _concern(item: ManifestItem, code: str, message: str) -> Concern:
    entry = _flight_of(item)
    return Concern(warning(code, message, entry.step.where), entry, written_at=entry.step)


def _already_flown(item: ManifestItem, why: str) -> LedgerDoubt:
    message = f"the manifest's {quoted(item.name)} {why}. Take a flight off the manifest once it is flown"
    doubt = Doubt(_concern(item, "already-flown", message), "Without it")
    return LedgerDoubt(doubt, rewrite=partial(_with_fewer_flights, item, item.flights))


def _with_item_flown(item: ManifestItem, pedigree: Pedigree) -> Pedigree:
    """Its first flight is flown, after the whole of any turnaround that was due."""
    assert pedigree.plan is not None
    turnaround = pedigree.plan.between_flights if pedigree.turnarounds_due else ()
    flown = replace(pedigree, history=(*pedigree.history, *turnaround, *item.entries))
    return _with_fewer_flights(item, 1, flown)


def _with_fewer_flights(item: ManifestItem, fewer: int, pedigree: Pedigree) -> Pedigree:
    """The plan keeps its only flight. An item is known by its line, as other doubts may have amended it."""
    assert pedigree.plan is not None
    line = item.entries[0].step.where
    manifest = []
    for each in pedigree.plan.manifest:
        if each.entries[0].step.where != line:
            manifest.append(each)
        elif each.flights > fewer:
            manifest.append(each._replace(flights=each.flights - fewer))
    plan = pedigree.plan._replace(manifest=tuple(manifest))
    return replace(pedigree, plan=plan) if plan.flights else pedigree
