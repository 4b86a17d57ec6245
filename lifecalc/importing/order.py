"""A unit's events in the order of their dates, since a pedigree's order is its history."""

import math
from itertools import pairwise

from lifecalc import units
from lifecalc.events import TEST_KINDS
from lifecalc.findings import Finding, Location, warning
from lifecalc.importing.events import ImportedEvent


def in_date_order(events: list[ImportedEvent], file: str, findings: list[Finding]) -> list[ImportedEvent]:
    """Sort one unit's events by date. An event with no clear date goes with the one before it.

    Where the table's order cannot be trusted, a test that may have come before a failure is doubted.
    """
    dates = [event.date for event in events if event.date]
    is_trusted = all(
        before <= after
        for earlier, later in pairwise(dates)
        for before, after in zip(earlier.readings, later.readings, strict=True)
    )
    if is_trusted:
        return events
    dated = [(event.date.readings[0], event) for event in events if event.date and event.date.day]
    early = [event for (before, _), (after, event) in pairwise(dated) if after < before]
    if early:
        message = "this row is dated before the one above it, so the unit's events were put in order of date"
        findings.append(warning("date-order", message, Location(file, early[0].line)))
        if all(after <= before for (before, _), (after, _) in pairwise(dated)):
            events = events[::-1]
        events = _sorted(events)
    _doubt_retests(events)
    return events


def _sorted(events: list[ImportedEvent]) -> list[ImportedEvent]:
    moment, moments = -math.inf, []
    for event in events:
        if event.date and event.date.day:
            moment = event.date.readings[0]
        moments.append(moment)
    return [events[index] for index in sorted(range(len(events)), key=moments.__getitem__)]


def _doubt_retests(events: list[ImportedEvent]) -> None:
    failures: list[ImportedEvent] = []
    for event in events:
        if not event.passed:
            failures.append(event)
        elif event.kind in TEST_KINDS:
            for failure in reversed(failures):
                if failure.exposures.keys() & event.exposures.keys() and not _is_later(event, failure):
                    event.doubts.append(
                        f"the dates do not show that this test came after the failure in row {failure.line}; "
                        "move it above that event if it came first"
                    )
                    break


def _is_later(event: ImportedEvent, failure: ImportedEvent) -> bool:
    """Return whether the event is later however the dates are read. A failure with no hour lasts its day."""
    if not (event.date and failure.date):
        return False
    return all(
        moment > failed if failed % units.DAY else moment >= failed + units.DAY
        for moment, failed in zip(event.date.readings, failure.date.readings, strict=True)
    )
