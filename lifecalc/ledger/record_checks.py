"""What is amiss in a unit's record, whatever its numbers come to."""

import datetime
from collections.abc import Iterator, Mapping, Sequence

from lifecalc.approvals import is_reference
from lifecalc.events import Concern, Entry, found_in, split_after
from lifecalc.findings import Finding, note, quoted, warning
from lifecalc.ledger.date_doubts import moves_to_come, vehicle_events_to_come
from lifecalc.ledger.failures import failed_events, failure_concern, failure_name, failures_in
from lifecalc.ledger.identity_checks import identity_concerns
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.slips import likely_slips
from lifecalc.pedigree.model import Article, Pedigree


def record_concerns(
    pedigree: Pedigree, day: datetime.date, ledgers: Mapping[str, Ledger]
) -> Iterator[Concern]:
    """All of them, for a pedigree as it stands on `day`. An audit has no `ledgers`."""
    yield from failed_events(pedigree, day)
    for article in pedigree.articles:
        yield from _events_without_credit(article)
    yield from identity_concerns(pedigree, day, ledgers)
    yield from found_in(pedigree.loads, lambda loads: _unapproved_waivers(loads, day))
    for mechanism in pedigree.mechanisms:
        governors = ledgers[mechanism.name].governors if mechanism.name in ledgers else None
        for index, article in enumerate(pedigree.articles):
            if governors is None or index in governors:
                yield from mechanism.concerns(pedigree.comparison(article=article))
    yield from _from_reading(pedigree)
    yield from _units_unstated(pedigree)
    yield from likely_slips(pedigree)
    yield from _dates_out_of_order([entry for entry in pedigree.history if not entry.aboard])
    for article in pedigree.articles:
        yield from _dates_out_of_order(article.history)
    yield from vehicle_events_to_come(pedigree, day)
    yield from moves_to_come(pedigree, day)
    yield from _events_without_exposure(pedigree.history)


def findings_of(entries: Sequence[Entry]) -> Iterator[Concern]:
    """What was found in reading these entries' events and exposures."""
    for entry in entries:
        for finding in entry.event.findings:
            yield Concern(finding, entry)
        for exposure in entry.event.exposures:
            for finding in exposure.findings:
                yield Concern(finding, entry)


def _from_reading(pedigree: Pedigree) -> Iterator[Concern]:
    """Each finding of the files, with its entry if it has one. The article's logs are told as credit."""
    if not pedigree.findings and not pedigree.installations:
        return
    of_loads = found_in(pedigree.loads, findings_of)
    of_loads += findings_of([each.entry for each in pedigree.installations])
    yield from of_loads
    yield from findings_of([entry.for_credit() for entry in pedigree.tested])
    not_flown = pedigree.own_plan.entries if pedigree.own_plan and pedigree.installed else ()
    of_others = list(findings_of([*pedigree.tested, *not_flown]))
    of_entries: set[Finding] = {concern.finding for concern in (*of_loads, *of_others)}
    for finding in pedigree.findings:
        if finding not in of_entries:
            yield Concern(finding)


def _events_without_credit(article: Article) -> Iterator[Concern]:
    for failure in failures_in(article.history):
        message = (
            f"{failure_name(failure, article.history)} failed on the qualification unit, and earns no "
            "credit. A review must decide whether the other tests still qualify the design"
        )
        finding = warning("failed-no-credit", message, failure.step.where)
        yield failure_concern(finding, failure, article.history)

    happened = {id(entry) for entry in article.so_far}
    for entry in article.history:
        if id(entry) not in happened:
            when = (
                f"is dated {entry.latest_date},"
                if entry.date
                else "has no date, and follows an event that is"
            )
            message = (
                f"{quoted(entry.event.name)} {when} after the day of reckoning, {article.day}, so it earns "
                "no credit yet. Leave it out until it has been run"
            )
            yield Concern(warning("future-test", message, entry.event.where), entry)

    untested: Sequence[Entry] = article.so_far
    if article.last_passed_test is not None:
        _, untested = split_after(article.so_far, article.last_passed_test)
    for entry in untested:
        if entry.passed:
            message = f"no passed test follows {quoted(entry.event.name)}, so it earns no credit"
            yield Concern(note("untested-no-credit", message, entry.event.where), entry)


def _unapproved_waivers(loads: Sequence[Entry], day: datetime.date) -> Iterator[Concern]:
    for entry in loads:
        for exposure in entry.event.exposures:
            waiver = exposure.waiver
            if waiver is None:
                continue
            whose = f"the waiver of {quoted(entry.event.name)}"
            if not is_reference(waiver.reference):
                message = (
                    f"{whose}, {quoted(waiver)}, is not a valid reference. Give the identifier of the "
                    "approved waiver, as in W-0031"
                )
            elif waiver.date and waiver.date > day:
                message = f"{whose} is dated {waiver.date}, after the day of reckoning, {day}"
            else:
                continue
            yield Concern(warning("waiver-unapproved", message, exposure.where), entry)


def _units_unstated(pedigree: Pedigree) -> Iterator[Concern]:
    """A slip of units in qualification makes it look harder than it was, and so does one in a reference."""
    for entry in pedigree.credited:
        for exposure in entry.event.exposures:
            for finding in exposure.if_credited:
                yield Concern(finding, entry, holds=True)
    for settings in pedigree.design.method.settings.values():
        reference = getattr(settings, "reference", None)
        for finding in getattr(reference, "if_credited", ()):
            yield Concern(finding)


def _dates_out_of_order(history: Sequence[Entry]) -> Iterator[Concern]:
    latest = None
    for entry in history:
        date = entry.date
        if date is None:
            continue
        if latest and date < latest:
            where = entry.event.where if entry.event.date else entry.step.where
            message = (
                f"{quoted(entry.event.name)} is dated {date}, but follows an event of {latest}. The list's "
                "order is taken as the history"
            )
            yield Concern(warning("date-order", message, where), entry)
        latest = date


def _events_without_exposure(history: Sequence[Entry]) -> Iterator[Concern]:
    """A flight with none has a finding of its own, and a vehicle's event may load other zones alone."""
    for entry in history:
        event = entry.event
        if event.kind != "flight" and not event.exposures and not entry.aboard:
            message = f"{quoted(event.name)} records no exposure, so it spends no life"
            yield Concern(note("no-exposure", message, event.where), entry)
