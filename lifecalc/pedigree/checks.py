"""Small checks across the events of a pedigree. Each yields every finding that it has."""

import re
from collections.abc import Iterator, Sequence

from lifecalc.findings import Finding, Location, counted, error, note, quoted, warning
from lifecalc.pedigree.conditions import AXES
from lifecalc.pedigree.method import Method
from lifecalc.pedigree.model import (
    EXPOSURE_KEYS,
    TEST_KINDS,
    Entry,
    Plan,
    Qualification,
    Unit,
    exposures_of,
    split_after,
)
from lifecalc.physics.thermal import THERMAL_MODELS

_NAMES_AN_AXIS = re.compile(r"(?<![a-z0-9])[xyz](?![a-z0-9])|[xyz]-?axis|axis [123]", re.I)
_NAMES_ALL_AXES = re.compile(r"\bx\W+y\W+(and\W+)?z\b|\d\s*x\b|\bx\s*\d", re.I)


def dates_in_order(history: Sequence[Entry]) -> Iterator[Finding]:
    latest = None
    for entry in history:
        if date := entry.date:
            if latest and date < latest:
                where = entry.event.where if entry.event.date else entry.inside[0].where
                message = f"{date} comes after {latest} in the list; the list's order is taken as the history"
                yield warning("date-order", message, where)
            latest = date


def model_is_named(method: Method, entries: Sequence[Entry], qualification: Location) -> Iterator[Finding]:
    if "thermal.model" not in method.stated and any(entry.event.thermal for entry in entries):
        message = (
            "thermal cycles need method.thermal.model, which has no default because it moves the answer; "
            f"choose from {', '.join(THERMAL_MODELS)}"
        )
        yield error("no-model", message, method.stated.get("thermal", qualification))


def same_design(unit: Unit, where: Location, qualification: Qualification) -> Iterator[Finding]:
    ours, theirs = unit.part_number, qualification.unit.part_number
    if ours and theirs and ours != theirs:
        message = (
            f"this is part {quoted(ours)} and the qualification unit is {quoted(theirs)}; "
            "life carries over only between units of one design"
        )
        yield warning("part-number-differs", message, where)
    elif unit.serial and unit.serial == qualification.unit.serial:
        message = (
            f"serial {quoted(unit.serial)} is also the qualification unit's; if they are one article, "
            "its tests spent life, and must be in this history too"
        )
        yield warning("same-serial", message, where)


def failures_are_retested(history: Sequence[Entry]) -> Iterator[Finding]:
    """A failure is cleared by later passed tests that hold each kind of exposure that it had."""
    retested: set[str] = set()
    for event in (entry.event for entry in reversed(history)):
        if event.passed and event.kind not in TEST_KINDS:
            continue
        kinds = {"any", *(key for key in EXPOSURE_KEYS if getattr(event, key))}
        if event.passed:
            retested |= kinds
        elif not kinds <= retested:
            message = (
                f"{quoted(event.name)} failed and no passed test like it follows; life left clears no failure"
            )
            yield warning("failed-test", message, event.where)


def events_spend_life(history: Sequence[Entry]) -> Iterator[Finding]:
    for event in (entry.event for entry in history):
        if event.kind != "flight" and not (event.thermal or event.vibration or event.shock or event.soak):
            yield note(
                "no-exposure", f"{quoted(event.name)} records no exposure, so it spends no life", event.where
            )


def turnaround_is_kept(own: Plan | None, inherited: Plan | None) -> Iterator[Finding]:
    if own and inherited and inherited.between_flights and not own.between_flights:
        message = (
            "this plan replaces the qualification file's whole, so its between_flights is not charged; "
            "copy that here if it still holds"
        )
        yield warning("turnaround-dropped", message, own.where)


def plan_is_one_flight(plan: Plan) -> Iterator[Finding]:
    flights = [index for index, entry in enumerate(plan.each_flight) if entry.event.kind == "flight"]
    count = sum(plan.each_flight[index].times for index in flights)
    if count != 1:
        message = (
            f"each_flight holds {counted(count, 'flight event')}, and all of it is counted as one flight"
        )
        yield warning("plan-flights", message, plan.where)
    afterwards = {entry.event.kind for entry in plan.each_flight[flights[-1] :]} if flights else set()
    for kind in sorted(afterwards & {entry.event.kind for entry in plan.between_flights}):
        message = (
            f"'{kind}' is the kind of an event that ends each_flight and of one in between_flights, so "
            "recording the first counts as turnaround done; give them different kinds"
        )
        yield warning("plan-kinds", message, plan.where)


def events_without_credit(qualification: Qualification) -> Iterator[Finding]:
    history, last = qualification.history, qualification.last_passed_test
    for entry in history:
        if not entry.event.passed:
            message = f"{quoted(entry.event.name)} failed, so it earns no credit; do the other tests hold?"
            yield warning("failed-no-credit", message, entry.event.where)
    for entry in split_after(history, last)[1] if last >= 0 else history:
        if entry.event.passed:
            message = f"no passed test follows {quoted(entry.event.name)}, so it earns no credit"
            yield note("untested-no-credit", message, entry.event.where)


def axes_are_named(qualification: Qualification) -> Iterator[Finding]:
    """Three exposures that are meant as one axis each would earn three times the credit."""
    for key in ("vibration", "shock"):
        seen: dict[object, Location] = {}
        for entry, exposure in exposures_of(qualification.credited, key):
            name, look = entry.name, (entry.event.kind, exposure.condition, exposure.amount)
            if exposure.condition.stated_axes or entry.event.kind not in TEST_KINDS:
                continue
            earlier, seen[look] = seen.get(look), exposure.where
            if _NAMES_AN_AXIS.search(name) and not _NAMES_ALL_AXES.search(name):
                reason = "is named for an axis"
            elif earlier:
                reason = f"is just like an earlier one (line {earlier.line})"
            elif entry.times == len(AXES):
                reason = "is run three times"
            else:
                continue
            message = (
                f"the {key} of {quoted(name)} {reason} and names no axes, so it earns credit on all three; "
                "add axes: [x], or [x, y, z] if that is meant"
            )
            yield warning("axes-unstated", message, exposure.where)
