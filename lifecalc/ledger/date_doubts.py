"""Dates in a vehicle's history, and of swaps, that may be slips which leave a unit uncharged."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from lifecalc.events import Concern, Entry
from lifecalc.findings import Location, quoted, warning
from lifecalc.ledger.pricing import LedgerDoubt
from lifecalc.mechanisms.mechanism import Doubt
from lifecalc.pedigree.model import Pedigree
from lifecalc.pedigree.vehicle import Installation

Window = tuple[datetime.date, datetime.date]

_MOST_BACKWARDS = 3  # dates, which slips alone might put in falling order


def date_doubts(pedigree: Pedigree, day: datetime.date) -> Iterator[LedgerDoubt]:
    """All those that can be priced."""
    for installation in pedigree.installations:
        yield from _misdated(pedigree, installation, last_believable_day(day))


def vehicle_events_to_come(pedigree: Pedigree, day: datetime.date) -> Iterator[Concern]:
    """A warning for each line that is still to come in the history of a vehicle that the unit was ever on.

    A line that is priced as a doubt against this unit is told there instead.
    """
    today = last_believable_day(day)
    vehicles = dict.fromkeys(installation.vehicle for installation in pedigree.installations)
    concerns = [concern for vehicle in vehicles for concern in vehicle.events_to_come(today)]
    if not concerns:
        return
    doubts = (doubt for each in pedigree.installations for doubt in _misdated(pedigree, each, today))
    priced = {each.doubt.concern.finding.where for each in doubts}
    yield from (concern for concern in concerns if concern.finding.where not in priced)


def moves_to_come(pedigree: Pedigree, day: datetime.date) -> Iterator[Concern]:
    """A swap may be booked ahead. But if it was made and misdated, the new unit escapes every flight."""
    today = last_believable_day(day)
    for installation in pedigree.installations:
        stay = installation.stay
        place = f"{quoted(stay.position)} on {stay.vehicle.title}"
        if stay.installed > today:
            message = (
                f"the installation at {place} is dated {stay.installed}, which is still to come, so the unit "
                "takes none of that vehicle's events yet. If it is there already, correct the date"
            )
            yield _future_swap(installation.entry, message)
        if installation.removal and stay.removed and stay.removed > today:
            message = (
                f"the removal from {place} is dated {stay.removed}, which is still to come. If the unit is "
                "off already, the one in its place has not been charged, so correct the dates of both"
            )
            yield _future_swap(installation.removal, message)


def _future_swap(move: Entry, message: str) -> Concern:
    return Concern(warning("future-swap", message, move.event.where), move, written_at=move.event)


def last_believable_day(day: datetime.date) -> datetime.date:
    """Today, or a later day of reckoning. An earlier one casts no doubt on what has happened since."""
    return max(day, datetime.date.today())


def _misdated(pedigree: Pedigree, installation: Installation, today: datetime.date) -> list[LedgerDoubt]:
    """Each event that the unit escapes only by a date which is out of order, or still to come."""
    stay, vehicle = installation.stay, installation.vehicle
    doubts = []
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
            f"{', when it failed' if failed else ''}. Correct that date, or the order of the lines"
        )
        concern = Concern(
            warning("date-in-doubt", message, where), installation.entry, failed, written_at=step
        )
        against = "Charged for it there too" if charged else "Charged for it"
        doubts.append(LedgerDoubt(Doubt(concern, against), rewrite=partial(_with_more_history, entries)))
    if len(doubts) == 1:
        return doubts
    against = f"Charged for the {len(doubts):,} events whose dates are in doubt"
    return [each._replace(doubt=each.doubt._replace(against=against)) for each in doubts]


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
    windows: dict[int, Window] = {}
    past = [index for index, date in enumerate(dates) if date <= today]
    for before, after in pairwise(past):
        for index in range(before + 1, after):
            earliest, latest = dates[before], dates[after]
            if earliest > latest:  # one of its neighbors is wrong too
                earliest, latest = min(latest, _in_another_year(dates[index], -1)), earliest
            windows[index] = (earliest, latest)
    for index, window in _out_of_order([dates[index] for index in past]):
        ends = (*window, *windows.get(past[index], ()))  # a line between two breaks has two windows
        windows[past[index]] = (min(ends), max(ends))
    return {dated[index - 1][0]: windows[index] for index in sorted(windows)}


def _out_of_order(dates: Sequence[datetime.date]) -> Iterator[tuple[int, Window]]:
    """The index of each date that may be wrong, and its window. The first and the last date are right.

    Where the order breaks, either the dates after the break are too early, or those before it are too late.
    The shorter of the two runs is in doubt. So is each date of the longer that a wrong year would explain.
    A long list that runs from the newest date to the oldest is only written the other way round.
    """
    listed = list(dates[1:-1])
    if len(set(listed)) > _MOST_BACKWARDS and listed == sorted(listed, reverse=True):
        return
    for index, (before, after) in enumerate(pairwise(dates)):
        if before <= after:
            continue
        end = next(other for other in range(index + 1, len(dates)) if dates[other] >= before)
        start = next(other for other in reversed(range(index)) if dates[other] <= after)
        too_early, too_late = range(index + 1, end), range(start + 1, index + 1)
        for each in too_early:
            a_year_on = _in_another_year(dates[each], +1)
            if len(too_early) <= len(too_late):
                yield each, (before, dates[end])
            elif before <= a_year_on <= dates[-1]:
                yield each, (a_year_on, a_year_on)
        for each in too_late:
            a_year_back = _in_another_year(dates[each], -1)
            if len(too_late) <= len(too_early):
                yield each, (dates[start], after)
            elif dates[start] <= a_year_back <= after:
                yield each, (a_year_back, a_year_back)


def _in_another_year(date: datetime.date, years: int) -> datetime.date:
    year = min(max(date.year + years, datetime.MINYEAR), datetime.MAXYEAR)
    is_leap_day = (date.month, date.day) == (2, 29)
    return date.replace(year=year, day=28 if is_leap_day else date.day)


def _with_more_history(entries: Sequence[Entry], pedigree: Pedigree) -> Pedigree:
    """They go first, so that the turnaround which is due stays as it is."""
    return replace(pedigree, history=(*entries, *pedigree.history))
