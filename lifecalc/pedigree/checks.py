"""Small checks across the events of a pedigree. Each yields every finding that it has."""

from collections.abc import Iterator, Sequence

from lifecalc.events import TEST_KINDS, Entry, split_after
from lifecalc.findings import Finding, Location, counted, note, quoted, warning
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.pedigree.model import Article, Plan, Unit


def dates_in_order(history: Sequence[Entry]) -> Iterator[Finding]:
    """The list's order is the history, so a date that contradicts it gets a warning."""
    latest = None
    for entry in history:
        date = entry.date
        if date is None:
            continue
        if latest and date < latest:
            where = entry.event.where if entry.event.date else entry.step.where
            message = f"{date} comes after {latest} in the list; the list's order is taken as the history"
            yield warning("date-order", message, where)
        latest = date


def missing_settings(method: Method, entries: Sequence[Entry], where: Location) -> Iterator[Finding]:
    """An error for each setting that these events need, and that the method at `where` lacks."""
    for mechanism in MECHANISMS:
        yield from mechanism.missing_settings(method, entries, where)


def same_design(unit: Unit, where: Location, article: Article) -> Iterator[Finding]:
    """Life carries over only to another unit of the same part."""
    ours, theirs = unit.part_number, article.unit.part_number
    if ours and theirs and ours != theirs:
        message = (
            f"this is part {quoted(ours)} and the qualification unit is {quoted(theirs)}; "
            "life carries over only between units of one design"
        )
        yield warning("part-number-differs", message, where)
    elif unit.serial and unit.serial == article.unit.serial:
        message = (
            f"serial {quoted(unit.serial)} is also the qualification unit's; if they are one article, "
            "its tests spent life, and must be in this history too"
        )
        yield warning("same-serial", message, where)


def failures_are_retested(history: Sequence[Entry]) -> Iterator[Finding]:
    """A failure is cleared by later passed tests that hold each kind of exposure that it had."""
    tested_later = False
    retested: set[str] = set()
    for entry in reversed(history):
        event = entry.event
        if event.passed and event.kind not in TEST_KINDS:
            continue
        mechanisms = {exposure.mechanism for exposure in event.exposures}
        if event.passed:
            tested_later = True
            retested |= mechanisms
        elif not (tested_later and mechanisms <= retested):
            message = (
                f"{quoted(event.name)} failed and no passed test like it follows; life left clears no failure"
            )
            yield warning("failed-test", message, event.where)


def events_spend_life(history: Sequence[Entry]) -> Iterator[Finding]:
    """A note on each event with no exposure. A flight with none has a finding of its own."""
    for entry in history:
        event = entry.event
        if event.kind != "flight" and not event.exposures:
            message = f"{quoted(event.name)} records no exposure, so it spends no life"
            yield note("no-exposure", message, event.where)


def turnaround_is_kept(own: Plan | None, inherited: Plan | None) -> Iterator[Finding]:
    """A unit's own plan replaces the design's whole, and so may lose its turnaround."""
    if own and inherited and inherited.between_flights and not own.between_flights:
        message = (
            "this plan replaces the qualification file's whole, so its between_flights is not charged; "
            "copy that here if it still holds"
        )
        yield warning("turnaround-dropped", message, own.where)


def plan_is_one_flight(plan: Plan) -> Iterator[Finding]:
    """`each_flight` must hold one flight, and end in nothing that could be taken for the turnaround."""
    flights = [index for index, entry in enumerate(plan.each_flight) if entry.event.kind == "flight"]
    count = sum(plan.each_flight[index].times for index in flights)
    if count != 1:
        message = (
            f"each_flight holds {counted(count, 'flight event')}, and all of it is counted as one flight"
        )
        yield warning("plan-flights", message, plan.where)
    if not flights:
        return
    kinds_at_the_end = {entry.event.kind for entry in plan.each_flight[flights[-1] :]}
    kinds_between = {entry.event.kind for entry in plan.between_flights}
    for kind in sorted(kinds_at_the_end & kinds_between):
        message = (
            f"'{kind}' is the kind of an event that ends each_flight and of one in between_flights, so "
            "recording the first counts as turnaround done; give them different kinds"
        )
        yield warning("plan-kinds", message, plan.where)


def credit_is_sound(article: Article) -> Iterator[Finding]:
    """The article's events that earn no credit, and what each mechanism doubts of those that do."""
    for entry in article.history:
        if not entry.event.passed:
            message = f"{quoted(entry.event.name)} failed, so it earns no credit; do the other tests hold?"
            yield warning("failed-no-credit", message, entry.event.where)
    untested: Sequence[Entry] = article.history
    if article.last_passed_test is not None:
        _, untested = split_after(article.history, article.last_passed_test)
    for entry in untested:
        if entry.event.passed:
            message = f"no passed test follows {quoted(entry.event.name)}, so it earns no credit"
            yield note("untested-no-credit", message, entry.event.where)
    for mechanism in MECHANISMS:
        yield from mechanism.check_qualification(article.credited)
