"""What was changed in a unit's files that could give it more life, in sentences."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from lifecalc.analyses.diff.history import HistoryChange, history_change, is_reordered, title, titles
from lifecalc.analyses.diff.plans import is_same_plan, milder_mechanisms
from lifecalc.analyses.diff.state import UnitState
from lifecalc.analyses.record import Record, RecordedEvent, RecordedPlan
from lifecalc.findings import listed, quoted
from lifecalc.mechanisms.method import Band
from lifecalc.rounding import percent

NOISE = 1e-8  # of a number, or of a whole life: far more than rounding can move it


class Cause(NamedTuple):
    """`is_a_gain` marks a change that hands life back whatever the totals show."""

    sentence: str
    is_a_gain: bool = False


def rose(before: float, after: float) -> bool:
    """Whether a life or a count of flights is higher by more than rounding.

    >>> rose(0.3, 0.1 + 0.2), rose(0.3, 0.30001)
    (False, True)
    """
    return after > before and not math.isclose(before, after, rel_tol=NOISE, abs_tol=NOISE)


def from_to(before: float, after: float) -> str:
    """How a share of life has moved, in a few words.

    >>> from_to(0.5, 0.4), from_to(0.5, 0.49999)
    ('from 50.0 % to 40.0 %', 'slightly (still 50.0 %)')
    """
    if percent(before) == percent(after):
        return f"slightly (still {percent(after)})"
    return f"from {percent(before)} to {percent(after)}"


def of_the_history(change: HistoryChange, before: Record, after: Record) -> Iterator[Cause]:
    """The events that were removed, and those that were rewritten, with those that changed alike together."""
    if change.removed:
        yield Cause(f"Removed from its history: {titles(change.removed)}.", is_a_gain=True)
    alike: dict[Cause, list[RecordedEvent]] = defaultdict(list)
    for was, now in change.altered:
        if was.loads != now.loads:
            alike[_rewritten(was, now, before, after)].append(now)
        if was.passed != now.passed:
            result = "No longer marked as failed" if now.passed else "Now marked as failed"
            alike[Cause(result, is_a_gain=now.passed)].append(now._replace(passed=True))
        if was.name != now.name:
            yield Cause(f"{title(was)} is now named {quoted(now.name)}.")
        if was.date != now.date:
            yield Cause(f"{title(was)} now has {f'the date {now.date}' if now.date else 'no date'}.")
    for cause, events in alike.items():
        yield cause._replace(sentence=f"{cause.sentence}: {titles(events)}.")
    if not change.removed and not change.altered and is_reordered(before.events, after.events):
        yield Cause("Its past events are in another order.")


def _rewritten(was: RecordedEvent, now: RecordedEvent, before: Record, after: Record) -> Cause:
    old, new = before.damage.get(was.loads, {}), after.damage.get(now.loads, {})
    milder = [name for name in old if new.get(name, 0) < old[name] * (1 - NOISE)]
    if milder:
        return Cause(f"Rewritten to spend less {listed(milder)} life", is_a_gain=True)
    if was.kind != now.kind:
        return Cause(f"Rewritten from the kind {was.kind} to {now.kind}", is_a_gain=was.kind == "flight")
    harsher = [name for name in new if old.get(name, 0) < new[name] * (1 - NOISE)]
    if harsher:
        return Cause(f"Rewritten to spend more {listed(harsher)} life")
    return Cause("Rewritten, at no change in the life spent")


def of_the_method(before: UnitState, after: UnitState) -> Iterator[Cause]:
    """Each setting that changed, and a change of the qualification or of the reference levels.

    A default that only one side lists is not a change: it came or went with a mechanism, model or release.
    """
    for key in {**before.settings, **after.settings}:
        if key not in after.settings:
            if key not in before.defaults:
                yield Cause(f"The setting {key} was {_shown(before, key)}, and is no longer in force.")
        elif key not in before.settings:
            if key not in after.defaults:
                yield Cause(f"The setting {key} is now {_shown(after, key)}; the saved result has none.")
        elif _text(before.settings[key]) != _text(after.settings[key]):
            yield Cause(f"The setting {key} went from {_shown(before, key)} to {_shown(after, key)}.")
    if before.record and after.record:
        yield from _of_the_qualification(
            history_change(before.record.qualification, after.record.qualification)
        )
        if before.record.references != after.record.references:
            yield Cause("A reference level in the method changed.")


def _of_the_qualification(change: HistoryChange) -> Iterator[Cause]:
    if change.removed:
        hides_a_failure = not all(event.passed for event in change.removed)
        yield Cause(f"Removed from the qualification: {titles(change.removed)}.", hides_a_failure)
    for was, now in change.altered:
        if now.passed and not was.passed:
            yield Cause(f"No longer marked as failed in the qualification: {title(now)}.", is_a_gain=True)
        else:
            yield Cause(f"Rewritten in the qualification: {title(now)}.")
    if change.new:
        yield Cause(f"Added to the qualification: {titles(change.new)}.")


def _shown(state: UnitState, key: str) -> str:
    text = _text(state.settings[key])
    return f"{text} (the default)" if key in state.defaults else text


def _text(value: object) -> str:
    if isinstance(value, Band):
        return f"{_text(value.low_hz)}-{_text(value.high_hz)} Hz"
    if isinstance(value, tuple):
        return f"{', '.join(map(_text, value))} Hz"
    if isinstance(value, float | int):
        return f"{value:.9g}"
    return str(value)


def of_the_rest(before: UnitState, after: UnitState) -> Iterator[Cause]:
    """A move, another plan, waivers, the date of making, and what-if questions."""
    if before.place != after.place:
        yield Cause(_move(before, after))
    old, new = before.record, after.record
    if old and new:
        flown = max(after.flights_flown - before.flights_flown, 0)
        yield from _plan(old.plan, new.plan, flown, moved=before.place != after.place)
        if old.made and new.made and old.made != new.made:
            yield Cause(f"The day it was made went from {old.made} to {new.made}.", new.made > old.made)
    yield from _waivers(before, after)
    if before.what_if != after.what_if:
        for which, state in (("The saved result", before), ("This result", after)):
            if state.what_if:
                yield Cause(f"{which} is a what-if, and not the record: {'; '.join(state.what_if)}.")


def _move(before: UnitState, after: UnitState) -> str:
    if after.place is None:
        return f"It came off {before.place}, and is on no vehicle."
    if before.place is None:
        return f"It is now installed at {after.place}."
    return f"It moved from {before.place} to {after.place}."


def _plan(old: RecordedPlan | None, new: RecordedPlan | None, flown: int, *, moved: bool) -> Iterator[Cause]:
    if old and not new:
        yield Cause("It no longer has a plan, so its flights are not counted.", is_a_gain=not moved)
    elif new and not old:
        yield Cause("It now has a plan.")
    elif old and new and not is_same_plan(old, new, flown):
        milder = [] if moved else milder_mechanisms(old, new, flown)
        if milder:
            yield Cause(
                f"Its coming flights are now planned to spend less {listed(milder)} life.", is_a_gain=True
            )
        else:
            yield Cause("Its plan of coming flights changed.")


def _waivers(before: UnitState, after: UnitState) -> Iterator[Cause]:
    old, new = _waivers_of(before), _waivers_of(after)
    yield from (Cause(f"Waiver added: {reference}.") for reference in new if reference not in old)
    yield from (Cause(f"Waiver no longer in use: {reference}.") for reference in old if reference not in new)


def _waivers_of(state: UnitState) -> list[str]:
    """Release 1.0 named a waiver only in the message of its note."""
    if state.record:
        return list(state.record.waivers)
    messages = (finding.message for finding in state.findings if finding.code == "waived")
    found = (re.search("; waived by (.*), and its damage still counts", text, re.DOTALL) for text in messages)
    return list(dict.fromkeys(match[1] for match in found if match))
