"""How a unit's answer, holds and dispositions have changed, in sentences."""

import re
from collections.abc import Iterator, Sequence

from lifecalc.analyses.diff.causes import from_to, rose
from lifecalc.analyses.diff.state import UnitState
from lifecalc.findings import Finding, first_clause, listed
from lifecalc.rounding import flights, percent


def answer_changes(before: UnitState, after: UnitState) -> Iterator[str]:
    """The answer, the errors and holds that came and went, and the dispositions."""
    if before.answer != after.answer:
        yield f"Its answer went from {before.answer.upper()} to {after.answer.upper()}."
        if before.record and after.record:
            asked = before.record.min_flights, after.record.min_flights
            if None not in asked and asked[0] != asked[1]:
                yield f"The flights required (--min-flights) went from {asked[0]} to {asked[1]}."
    old_errors, new_errors = _errors(before), _errors(after)
    yield from (f"New error: {_told(each)}." for each in _only_in(new_errors, old_errors))
    yield from (f"Error gone: {_told(each)}." for each in _only_in(old_errors, new_errors))
    yield from _hold_changes(before, after)
    if before.record:
        known = [finding for finding in before.findings if finding.severity != "note"]
        yield from (f"New warning: {_told(each)}." for each in _only_in(_warnings(after), known))
    yield from disposition_changes(before.dispositions, after.dispositions)


def disposition_changes(before: Sequence[tuple[str, str]], after: Sequence[tuple[str, str]]) -> Iterator[str]:
    """The dispositions that came and went, each given as its code and its reference."""
    for code, reference in after:
        if (code, reference) not in before:
            yield f"Disposition added: {reference} closes {code}."
    for code, reference in before:
        if (code, reference) not in after:
            yield f"Disposition no longer in use: {reference}, which closed {code}."


def _hold_changes(before: UnitState, after: UnitState) -> Iterator[str]:
    holds = after.holds or ()
    if before.holds is None:
        if before.answer != after.answer:
            yield from (f"Held, by a check that release 1.0 did not make: {_told(each)}." for each in holds)
        return
    yield from (f"Hold opened: {_told(each)}." for each in _only_in(holds, before.holds))
    warned = {_key(each) for each in _warnings(after)}
    for hold in _only_in(before.holds, holds):
        if _key(hold) in warned:
            yield f"No longer a hold, but still an open warning: {_told(hold)}."
        else:
            yield f"No longer held for this: {_told(hold)}."


def lifted(before: UnitState, after: UnitState) -> list[Finding]:
    """The holds that are no longer even warnings, and the errors that are gone."""
    stopped = [*(before.holds or ()), *_errors(before)]
    return _only_in(stopped, [finding for finding in after.findings if finding.severity != "note"])


def _warnings(state: UnitState) -> list[Finding]:
    holds = state.holds or ()
    return [finding for finding in state.findings if finding.severity == "warning" and finding not in holds]


def _errors(state: UnitState) -> list[Finding]:
    return [finding for finding in state.findings if finding.severity == "error"]


def _told(finding: Finding) -> str:
    return first_clause(finding.message)


def _key(finding: Finding) -> tuple[str, str | None]:
    """Its code and the first event that it names. Its numbers, its place and its wording may all change."""
    named = re.search(r"(?:^|(?<=\s))'[^']*'", _told(finding))
    return finding.code, named[0] if named else None


def _only_in(these: Sequence[Finding], others: Sequence[Finding]) -> list[Finding]:
    known = {_key(finding) for finding in others}
    return list({_key(each): each for each in these if _key(each) not in known}.values())


def losses(before: UnitState, after: UnitState) -> Iterator[str]:
    """The life and the flights that went down, and the mechanisms that are new."""
    fallen, fewer = [], []
    for name, now in after.mechanisms.items():
        was = before.mechanisms.get(name)
        if was is None:
            yield f"Its {name} life is now assessed."
        elif was.remaining_fraction is not None:
            if now.remaining_fraction is None:
                fallen.append(f"{name} from {percent(was.remaining_fraction)} to never tested")
            elif rose(now.remaining_fraction, was.remaining_fraction):
                fallen.append(f"{name} {from_to(was.remaining_fraction, now.remaining_fraction)}")
            elif now.flights_left is not None and was.flights_left is None:
                fewer.append(f"{name} from no limit to {flights(now.flights_left)}")
            elif now.flights_left is not None and rose(now.flights_left, was.flights_left or 0):
                fewer.append(f"{name} from {flights(was.flights_left or 0)} to {flights(now.flights_left)}")
    if fallen:
        yield f"Life left fell: {listed(fallen)}."
    elif fewer:
        yield f"Flights left fell: {listed(fewer)}."
