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
    """All those that can be priced."""
    for installation in pedigree.installations:
        yield from _misdated(pedigree, installation, _today(day))
    yield from _already_flown(pedigree)


def vehicle_events_to_come(pedigree: Pedigree, day: datetime.date) -> Iterator[Concern]:
    """A warning for each line that is still to come in the history of a vehicle that the unit was ever on.

    A line that is priced as a doubt against this unit is told there instead.
    """
    today = _today(day)
    vehicles = dict.fromkeys(installation.vehicle for installation in pedigree.installations)
    concerns = [concern for vehicle in vehicles for concern in vehicle.events_to_come(today)]
    if not concerns:
        return
    doubts = (doubt for each in pedigree.installations for doubt in _misdated(pedigree, each, today))
    priced = {each.doubt.concern.finding.where for each in doubts}
    yield from (concern for concern in concerns if concern.finding.where not in priced)


def _today(day: datetime.date) -> datetime.date:
    """An earlier day of reckoning casts no doubt on what has happened since."""
    return max(day, datetime.date.today())


def _misdated(pedigree: Pedigree, installation: Installation, today: datetime.date) -> Iterator[LedgerDoubt]:
    """A vehicle's event that the unit escapes only by a date which is out of order, or still to come."""
    stay, vehicle = installation.stay, installation.vehicle
    for where, (earliest, latest) in _doubtful_dates(vehicle.listed_dates, today).items():
        if earliest > (stay.removed or today) or latest < stay.installed or stay.installed > today:
            continue
        charged = next((entry for entry in pedigree.history if entry.step.where == where), None)
        if charged and not _is_charged_elsewhere(pedigree, installation, charged):
            continue
        history = vehicle.seen_from(vehicle.outline.positions[stay.position]).history
        entries = tuple(entry for entry in history if entry.step.where == where)
        step, failed = entries[0].step, not all(entry.passed for entry in entries)
        why = "still to come" if step.date and step.date > today else "out of order"
        place = f"at {quoted(stay.position)} on" if charged else "on"
        message = (
            f"{quoted(step.name or entries[0].event.name)} is dated {step.date}, which is {why}, and by its "
            f"place in the list this unit may have been {place} {stay.vehicle.title} for it"
            f"{', when it failed' if failed else ''}. Check that date"
        )
        concern = Concern(
            warning("date-in-doubt", message, where), installation.entry, failed, written_at=step
        )
        against = "Charged for it there too" if charged else "Charged for it"
        yield LedgerDoubt(Doubt(concern, against), rewrite=partial(_with_more_history, entries))


def _is_charged_elsewhere(pedigree: Pedigree, installation: Installation, charged: Entry) -> bool:
    """Whether the date puts a vehicle's event only in stays with another zone or other axes than this one."""
    vehicle, date = installation.vehicle, charged.step.date
    assert date is not None
    stays = (
        each.stay for each in pedigree.installations if each.vehicle.outline.path == vehicle.outline.path
    )
    positions = vehicle.outline.positions
    mountings = {positions[stay.position].mounting for stay in stays if stay.includes(date)}
    return bool(mountings) and positions[installation.stay.position].mounting not in mountings


def _doubtful_dates(
    dated: Sequence[tuple[Location, datetime.date]], today: datetime.date
) -> dict[Location, Window]:
    """For each line whose date may be a slip, the days between which its neighbors put it.

    A neighbor that is itself still to come tells nothing, so the nearest that is not takes its place.
    """
    dates = [datetime.date.min, *(date for _, date in dated), today]
    if dates == sorted(dates):
        return {}
    windows = {}
    for index, (where, date) in enumerate(dated, start=1):
        before = next(dates[other] for other in reversed(range(index)) if dates[other] <= today)
        after = next(dates[other] for other in range(index + 1, len(dates)) if dates[other] <= today)
        if date > today:
            windows[where] = (min(before, after), max(before, after))
        elif before <= after and not before <= date <= after:
            windows[where] = (before, after)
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
