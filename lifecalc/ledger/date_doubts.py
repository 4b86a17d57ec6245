"""Slips in keeping a flight record that would leave a unit uncharged, and that only the dates give away."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from lifecalc.events import Concern, Entry
from lifecalc.findings import Location, quoted, warning
from lifecalc.ledger.pricing import LedgerDoubt
from lifecalc.mechanisms.mechanism import Doubt
from lifecalc.pedigree.model import Pedigree
from lifecalc.pedigree.plan import ManifestItem
from lifecalc.pedigree.vehicle import Installation

Window = tuple[datetime.date, datetime.date]


def date_doubts(pedigree: Pedigree, day: datetime.date) -> Iterator[LedgerDoubt]:
    """All of them. An earlier day of reckoning casts no doubt on what has happened since."""
    for installation in pedigree.installations:
        yield from _misdated(pedigree, installation, max(day, datetime.date.today()))
    yield from _already_flown(pedigree)


def _misdated(pedigree: Pedigree, installation: Installation, today: datetime.date) -> Iterator[LedgerDoubt]:
    """A vehicle's event that the unit escapes only by a date which is out of order, or still to come."""
    stay, vehicle = installation.stay, installation.vehicle
    for where, (earliest, latest) in _doubtful_dates(vehicle.listed_dates, today).items():
        if earliest > (stay.removed or today) or latest < stay.installed or stay.installed > today:
            continue
        if any(entry.step.where == where for entry in pedigree.history):
            continue
        history = vehicle.seen_from(vehicle.outline.positions[stay.position]).history
        entries = tuple(entry for entry in history if entry.step.where == where)
        step, failed = entries[0].step, not all(entry.passed for entry in entries)
        why = "still to come" if step.date and step.date > today else "out of order"
        message = (
            f"{quoted(step.name or entries[0].event.name)} is dated {step.date}, which is {why}, and by its "
            f"place in the list this unit may have been on {stay.vehicle.title} for it"
            f"{', when it failed' if failed else ''}. Check that date"
        )
        concern = Concern(
            warning("date-in-doubt", message, where), installation.entry, failed, written_at=step
        )
        yield LedgerDoubt(Doubt(concern, "Charged for it"), rewrite=partial(_with_more_history, entries))


def _doubtful_dates(
    dated: Sequence[tuple[Location, datetime.date]], today: datetime.date
) -> dict[Location, Window]:
    """For each line whose date may be a slip, the days between which its neighbors put it."""
    dates = [datetime.date.min, *(date for _, date in dated), today]
    if dates == sorted(dates):
        return {}
    windows = {}
    for (where, date), before, after in zip(dated, dates, dates[2:], strict=False):
        if before <= min(after, today) and not before <= date <= min(after, today):
            windows[where] = (before, min(after, today))
    return windows


def _with_more_history(entries: Sequence[Entry], pedigree: Pedigree) -> Pedigree:
    """They go first, so that the turnaround which is due stays as it is."""
    return replace(pedigree, history=(*entries, *pedigree.history))


def _already_flown(pedigree: Pedigree) -> Iterator[LedgerDoubt]:
    """A flight that is left on the manifest hides the next, which may be harder."""
    plan = pedigree.plan
    if plan is None or not plan.manifest:
        return
    flown = [entry for entry in pedigree.history if entry.event.kind == "flight"]
    if pedigree.installed and pedigree.installed.plan:
        flown = [entry for entry in pedigree.installed.vehicle.history if entry.event.kind == "flight"]
    numbered = {entry.step.name for entry in flown if any(map(str.isdigit, entry.step.name or ""))}
    last_day = max(filter(None, (entry.date for entry in flown)), default=None)
    for item in plan.manifest:
        entry = next(entry for entry in item.entries if entry.event.kind == "flight")
        if entry.step.name in numbered:
            why = "has the name of a flight that was flown"
        elif last_day and entry.date and entry.date <= last_day:
            why = f"is dated {entry.date}, and the last flight was on {last_day}"
        else:
            continue
        message = f"the manifest's {quoted(item.name)} {why}. Take a flight off the manifest once it is flown"
        concern = Concern(warning("already-flown", message, entry.step.where), entry, written_at=entry.step)
        yield LedgerDoubt(Doubt(concern, "Without it"), rewrite=partial(_without_item, item))


def _without_item(item: ManifestItem, pedigree: Pedigree) -> Pedigree:
    """The plan keeps its only flight. An item is known by its line, as other doubts may have amended it."""
    assert pedigree.plan is not None
    line = item.entries[0].step.where
    manifest = tuple(each for each in pedigree.plan.manifest if each.entries[0].step.where != line)
    plan = pedigree.plan._replace(manifest=manifest)
    return replace(pedigree, plan=plan) if plan.flights else pedigree
