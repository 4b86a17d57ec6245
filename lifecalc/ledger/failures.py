"""A failed event holds a flight unit, unless it is a test that later passed tests repeat."""

import datetime
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from lifecalc.events import TEST_KINDS, Concern, Entry, Step, exposures_of, happened_by, split_after
from lifecalc.findings import Finding, InputError, counted, note, quoted, warning
from lifecalc.ledger.opening import finite_numbers
from lifecalc.mechanisms.mechanism import FailureMechanism
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics.miner import SLACK

_MOST_NAMED = 3  # retests in a message
_ENOUGH_OF_A_LOG = 0.98  # of the time; no two logs of one test are cut at the same sample


class FailedStep(NamedTuple):
    """One `passed: false`: the step at which it is written, and the indexes of the entries that it fails."""

    step: Step
    indexes: list[int]


def failures_in(history: Sequence[Entry]) -> list[FailedStep]:
    """Each failure once. That of a use is one failure of all its events."""
    failures: dict[tuple[int, ...], FailedStep] = {}
    for index, entry in enumerate(history):
        if entry.passed:
            continue
        for depth, step in enumerate(entry.steps, start=1):
            if not step.passed:
                identity = tuple(id(outer) for outer in entry.steps[:depth])
                failures.setdefault(identity, FailedStep(step, [])).indexes.append(index)
    return list(failures.values())


def failure_name(failure: FailedStep, history: Sequence[Entry]) -> str:
    """What the failed event or use is called, in quotes."""
    entry = history[failure.indexes[0]]
    if failure.step is entry.event:
        return quoted(entry.name)
    (use,) = (use for use in entry.inside if use is failure.step)
    return quoted(use.name or use.sequence)


def failure_concern(finding: Finding, failure: FailedStep, history: Sequence[Entry]) -> Concern:
    """The finding about a failure, as only a decision that was made on it can close."""
    first = failure.indexes[0]
    return Concern(finding, history[first], written_at=failure.step, since=_date_so_far(history, first))


def failed_events(pedigree: Pedigree, day: datetime.date) -> Iterator[Concern]:
    """A hold for each of the unit's failures, or a note where retests close it, so that it stays in sight."""
    for failure in failures_in(pedigree.history):
        yield failure_concern(_finding(pedigree, failure, day), failure, pedigree.history)


def _finding(pedigree: Pedigree, failure: FailedStep, day: datetime.date) -> Finding:
    history = pedigree.history
    failed = [_as_run(history[index]) for index in failure.indexes]
    name, where = failure_name(failure, history), failure.step.where
    if not all(entry.event.kind in TEST_KINDS for entry in failed):
        return warning(
            "failed-test", f"{name} failed, and it is not a test, so no retest can clear it", where
        )
    loads = [mechanism.name for mechanism in pedigree.mechanisms if mechanism.is_a_load]
    if not all(entry.event.has(*loads) for entry in failed):
        return warning("failed-test", f"{name} failed, and records no exposure for a retest to match", where)
    retests = _retests(history, failure, day)
    shortfall = next(_shortfalls(pedigree, failed, retests), None)
    if shortfall is None:
        return note("failed-test", f"{name} failed, and {_named(failed, retests)} passed later", where)
    return warning("failed-test", f"{name} failed, and no later test repeats it. {shortfall}", where)


def _as_run(entry: Entry) -> Entry:
    """A failed test without the silence and the false readings in its logs, if the rest of them is sound."""
    sustained = entry.for_credit()
    codes = {finding.code for exposure in sustained.event.exposures for finding in exposure.findings}
    return entry if "suspect-log" in codes else sustained


def _date_so_far(history: Sequence[Entry], index: int) -> datetime.date | None:
    """The date of an entry, or else that of the last one before it that has a date."""
    return next((history[each].date for each in range(index, -1, -1) if history[each].date), None)


def _retests(history: Sequence[Entry], failure: FailedStep, day: datetime.date) -> list[Entry]:
    """The passed tests that follow a failure in the list and by their dates, and that have been run.

    One that links the failed test's own log is that same test.
    """
    last = failure.indexes[-1]
    failed_on = _date_so_far(history, last) or datetime.date.min
    failed_logs = set().union(*(_logs(history[index]) for index in failure.indexes))
    _, later = split_after(history, last)
    return [
        entry.for_credit()
        for entry in happened_by([history[last], *later], day)
        if entry.passed
        and entry.event.kind in TEST_KINDS
        and (entry.date or failed_on) >= failed_on
        and not _logs(entry) & failed_logs
    ]


def _logs(entry: Entry) -> set[Hashable]:
    return {exposure.log for exposure in entry.event.exposures if exposure.log}


def _shortfalls(pedigree: Pedigree, failed: Sequence[Entry], retests: Sequence[Entry]) -> Iterator[str]:
    """A sentence on each failed exposure that the retests do not repeat. The failed exposures add up."""
    # The failed test stands for the qualification here, so that levels are compared across its own band.
    comparison = pedigree.comparison()._replace(credited=failed, loads=retests)
    for mechanism in pedigree.mechanisms:
        earlier, later = exposures_of(failed, mechanism.name), exposures_of(retests, mechanism.name)
        for _, exposure in earlier:
            try:
                with finite_numbers("level", exposure.where):
                    run = mechanism.amounts_as_hard(exposure, earlier, comparison)
                    repeated = mechanism.amounts_as_hard(exposure, later, comparison)
            except InputError:
                run = repeated = []
            if not run:
                yield f"No retest can be compared with its {mechanism.key}"
            measured = exposure.log or any(retest.log for _, retest in later)
            enough = _ENOUGH_OF_A_LOG if measured else 1 - SLACK
            for amount, done in zip(run, repeated, strict=True):
                needed = mechanism.retest_amount(exposure.condition, amount)
                if done < enough * needed or (done == 0 and mechanism.is_a_load):
                    yield _what_is_needed(mechanism, mechanism.key_of(exposure.condition), needed, done)


def _what_is_needed(mechanism: FailureMechanism[Any, Any], key: str, needed: float, done: float) -> str:
    needed, done = needed / mechanism.unit_size, done / mechanism.unit_size
    amount = counted(float(f"{needed:.4g}"), mechanism.unit.removesuffix("s"))
    sentence = f"Record a retest with {key} that is as hard throughout, for {amount}"
    return f"{sentence}; the later tests come to {done:.4g}" if done else sentence


def _named(failed: Sequence[Entry], retests: Sequence[Entry]) -> str:
    mechanisms = {exposure.mechanism for entry in failed for exposure in entry.event.exposures}
    names = list(dict.fromkeys(quoted(entry.name) for entry in retests if entry.event.has(*mechanisms)))
    more = " and others" if len(names) > _MOST_NAMED else ""
    return f"the retest in {', '.join(names[:_MOST_NAMED])}{more}"
