"""A failed event holds a flight unit, unless it is a test that later passed tests repeat."""

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lifecalc.events import TEST_KINDS, Concern, Entry, Step, exposures_of, happened_by, split_after
from lifecalc.findings import InputError, note, quoted, warning
from lifecalc.ledger.opening import finite_numbers
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.pedigree.model import Pedigree

_MOST_NAMED = 3  # retests in a message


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


def failed_events(pedigree: Pedigree, day: datetime.date) -> Iterator[Concern]:
    """A hold for each of the unit's failures, or a note where retests close it, so that it stays in sight."""
    history = pedigree.history
    for failure in failures_in(history):
        failed = [history[index] for index in failure.indexes]
        name, where = failure_name(failure, history), failure.step.where
        if not all(entry.event.kind in TEST_KINDS for entry in failed):
            finding = warning(
                "failed-test", f"{name} failed, and it is no test that could be repeated", where
            )
        elif not all(entry.event.exposures for entry in failed):
            finding = warning(
                "failed-test", f"{name} failed, and records no exposure for a retest to match", where
            )
        else:
            retests = _retests(history, failure, day)
            if _repeated(pedigree, failed, retests):
                finding = note(
                    "failed-test", f"{name} failed, and {_named(failed, retests)} passed later", where
                )
            else:
                message = (
                    f"{name} failed, and no later test repeats it. Record a retest that is as hard and as "
                    "long, on each axis"
                )
                finding = warning("failed-test", message, where)
        yield Concern(finding, failed[0], written_at=failure.step)


def _retests(history: Sequence[Entry], failure: FailedStep, day: datetime.date) -> list[Entry]:
    """The passed tests that follow a failure in the list and by their dates, and that have been run."""
    last = failure.indexes[-1]
    failed_on = history[last].date or datetime.date.min
    _, later = split_after(history, last)
    run_so_far = happened_by([history[last], *later], day)
    return [
        entry.for_credit()
        for entry in run_so_far
        if entry.passed and entry.event.kind in TEST_KINDS and (entry.date or failed_on) >= failed_on
    ]


def _repeated(pedigree: Pedigree, failed: Sequence[Entry], retests: Sequence[Entry]) -> bool:
    # The failed test stands for the qualification here, so that levels are compared across its own band.
    comparison = pedigree.comparison()._replace(credited=failed, loads=retests)
    for mechanism in MECHANISMS:
        later = exposures_of(retests, mechanism.name)
        for _, exposure in exposures_of(failed, mechanism.name):
            try:
                with finite_numbers("level", exposure.where):
                    if not (later and mechanism.is_repeated(exposure, later, comparison)):
                        return False
            except InputError:
                return False
    return True


def _named(failed: Sequence[Entry], retests: Sequence[Entry]) -> str:
    mechanisms = {exposure.mechanism for entry in failed for exposure in entry.event.exposures}
    names = list(dict.fromkeys(quoted(entry.name) for entry in retests if entry.event.has(*mechanisms)))
    more = " and others" if len(names) > _MOST_NAMED else ""
    return f"the retest in {', '.join(names[:_MOST_NAMED])}{more}"
