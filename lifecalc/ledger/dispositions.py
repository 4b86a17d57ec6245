"""Which disposition, if any, closes a concern. None can close a failure that came after it."""

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lifecalc.cached import cached_property
from lifecalc.catalogue.of_a_unit import OF_A_UNIT
from lifecalc.events import Concern, Disposition, Entry, Step
from lifecalc.findings import Finding, Location, note, quoted, suggest, warning
from lifecalc.ledger.calendar_life import PAST_CALENDAR
from lifecalc.pedigree.model import Pedigree

NEVER_CLOSED = "too-few-flights"  # a warning in form, which fails the unit
_CLOSED_IN_A_SEQUENCE = "flight-lacks-mechanism"  # the one hold that is: a design may truly see no shock


class _TopOfFile(NamedTuple):
    """The dispositions at the top of a file, and the history that a dated one must not be overtaken by."""

    file: str | None
    dispositions: Sequence[Disposition]
    history: Sequence[Entry]


class Dispositions:
    """All the dispositions that bear on one unit on one day, and which of them have closed something."""

    def __init__(self, pedigree: Pedigree, day: datetime.date) -> None:
        self._pedigree = pedigree
        self._day = day
        self._used: set[Location] = set()
        self._declined: dict[Location, str] = {}  # why one did not close a finding of its code
        self._design_findings = set(pedigree.design.findings)
        design = pedigree.design
        article_history = pedigree.tested
        if design.where.file == pedigree.where.file:
            article_history += pedigree.history
        self._unit_top = _TopOfFile(pedigree.where.file, pedigree.dispositions, pedigree.history)
        self._design_top = _TopOfFile(design.where.file, design.dispositions, article_history)
        vehicles = {each.stay.vehicle.path: each.stay.vehicle for each in pedigree.installations}.values()
        self._vehicle_tops = [_TopOfFile(each.where.file, each.dispositions, ()) for each in vehicles]

    @property
    def used(self) -> frozenset[Location]:
        """The places of those that have closed something."""
        return frozenset(self._used)

    def settles(self, concern: Concern) -> bool:
        """Whether a disposition would close `concern` even if it were a hold."""
        return any(why_not is None for _, why_not in self._candidates(concern, is_hold=True))

    def close(self, concern: Concern, *, is_hold: bool) -> Disposition | None:
        """The disposition nearest to the event that closes `concern`. Each that could is counted as used."""
        closing = []
        for disposition, why_not in self._candidates(concern, is_hold=is_hold):
            if why_not is None:
                closing.append(disposition)
                self._used.add(disposition.where)
            else:
                self._declined.setdefault(disposition.where, why_not)
        return closing[0] if closing else None

    def _candidates(self, concern: Concern, *, is_hold: bool) -> Iterator[tuple[Disposition, str | None]]:
        """Each disposition of the concern's code that is in reach, with why it does not close it, if so."""
        code = concern.finding.code
        if code == NEVER_CLOSED or concern.finding.severity == "error":
            return
        entry = concern.entry
        if entry is not None:
            for step in reversed(entry.steps):
                for disposition in step.dispositions:
                    if disposition.code == code:
                        why_not = _why_not_on_step(disposition, step, concern, entry) if is_hold else None
                        yield disposition, self._not_yet(disposition) or why_not
        for top in self._tops_in_reach(concern):
            for disposition in top.dispositions:
                if disposition.code == code:
                    why_not = _why_not_at_top(disposition, top, concern) if is_hold else None
                    yield disposition, self._not_yet(disposition) or why_not

    def _not_yet(self, disposition: Disposition) -> str | None:
        date = disposition.approval.date
        return f"its date is after the day of reckoning, {self._day}" if date and date > self._day else None

    def _tops_in_reach(self, concern: Concern) -> list[_TopOfFile]:
        """A finding belongs to the files of its event and its use. One with no event may belong to either."""
        finding = concern.finding
        if concern.entry is not None:
            files = {step.where.file for step in concern.entry.steps}
        elif finding in self._design_findings:
            files = {self._design_top.file}
        else:
            files = {finding.where.file}
        if _arises_by_unit(finding.code) or not files & self._own_files:
            files.add(self._unit_top.file)
        return [top for top in (self._unit_top, self._design_top, *self._vehicle_tops) if top.file in files]

    @property
    def _own_files(self) -> set[str | None]:
        return {self._unit_top.file, self._design_top.file}

    @cached_property
    def _all(self) -> list[Disposition]:
        pedigree = self._pedigree
        found = [*pedigree.dispositions, *pedigree.design.dispositions]
        for top in self._vehicle_tops:
            found += top.dispositions
        moves = [move for each in pedigree.installations for move in (each.entry, each.removal) if move]
        for entry in (*pedigree.loads, *pedigree.tested, *moves):
            for use in entry.inside:
                found += use.dispositions
            found += entry.event.dispositions
        return found

    @property
    def any_to_come(self) -> bool:
        """Whether one is dated after the day of reckoning."""
        return any(self._not_yet(disposition) for disposition in self._all)

    def unused(self) -> Iterator[Finding]:
        """A warning for each that has closed nothing. Call it once every concern has been offered."""
        pedigree = self._pedigree
        of_vehicles = {each for stay, *_ in pedigree.installations for each in stay.vehicle.all_dispositions}
        for disposition in dict.fromkeys(self._all):
            if disposition.where in self._used:
                continue
            opening = f"the disposition {disposition.approval} of {quoted(disposition.code)} closes nothing"
            why = self._declined.get(disposition.where) or _why_it_never_could(disposition.code)
            if why:
                yield warning("unused-disposition", f"{opening}: {why}", disposition.where)
            elif disposition in of_vehicles:
                continue  # it may be for another unit there, and `vehicle` warns if it is for none
            elif disposition.where.file != pedigree.where.file and _arises_by_unit(disposition.code):
                yield note("unused-disposition", f"{opening} for this unit", disposition.where)
            else:
                message = f"{opening}, as there is no such finding here. Move it, or remove it"
                yield warning("unused-disposition", message, disposition.where)


def _arises_by_unit(code: str) -> bool:
    return code in OF_A_UNIT and OF_A_UNIT[code].by_unit


def _why_not_on_step(disposition: Disposition, step: Step, concern: Concern, entry: Entry) -> str | None:
    """Why a disposition on one of the entry's steps does not close its hold, or None if it does."""
    code = concern.finding.code
    if step is not entry.step and code != _CLOSED_IN_A_SEQUENCE:
        return "inside a sequence it closes only warnings, since every use shares it"
    if code == "failed-test" and step is not concern.written_at:
        return "a failure is closed only where its passed: false is written"
    decided = disposition.approval.date
    if decided and concern.since and decided < concern.since:
        return (
            f"it is dated before the failure, which was on {'' if entry.date else 'or after '}{concern.since}"
        )
    return None


def _why_not_at_top(disposition: Disposition, top: _TopOfFile, concern: Concern) -> str | None:
    """Why a disposition at the top of a file does not close a hold, or None if it does."""
    decided = disposition.approval.date
    if concern.finding.code == PAST_CALENDAR:
        return "that flight is among those required, and only method.limits can lengthen a calendar life"
    if concern.entry is not None:
        return "a hold that belongs to an event is closed on that event, or on its use"
    if decided is None:
        return f"to close a hold it needs its date, as in {{id: {disposition.approval}, date: YYYY-MM-DD}}"
    latest = max(top.history, key=lambda entry: entry.date or decided, default=None)
    if latest and latest.date and latest.date > decided:
        return (
            f"it covers no event after {decided}, and {quoted(latest.name)} is dated {latest.date}. "
            "Record a decision that was made on or after that day"
        )
    return None


def _why_it_never_could(code: str) -> str | None:
    kind = OF_A_UNIT.get(code)
    if kind is None:
        closable = [each for each, kind in OF_A_UNIT.items() if kind.severity == "warning"]
        guess = suggest(code, closable)
        return "no finding about a unit has that code" + (f"; {guess}" if guess.endswith("?") else "")
    if kind.severity == "error" or code == NEVER_CLOSED:
        return "what fails a unit cannot be closed"
    if kind.severity == "note":
        return "a note needs no closing"
    return None


def how_to_close(concerns: Sequence[Concern], *, is_hold: bool) -> str:
    """A sentence with the line that would close these concerns, which differ only in their place."""
    first = concerns[0]
    code = first.finding.code
    if first.entry is None:
        reference = "{id: <reference>, date: <date>}" if is_hold else "<reference>"
        line = f"`dispositions: {{{code}: {reference}}}`"
        return f"To accept it as it is, add {line} at the top of {_file_of(first)}."
    line = f"`dispositions: {{{code}: <reference>}}`"
    if code == "failed-test" and first.written_at is not first.entry.step:
        return f"To accept it, move `passed: false` out of the sequence to its use, and add {line} there."
    entries = [concern.entry for concern in concerns if concern.entry]
    # A finding about one line is closed there, or the disposition would cover every later use of a sequence.
    is_about_its_line = first.written_at is first.entry.step
    in_sequence_will_do = (code == _CLOSED_IN_A_SEQUENCE or not is_hold) and not is_about_its_line
    places = [entry.event.where if in_sequence_will_do else entry.step.where for entry in entries]
    return f"To accept it as it is, add {line} at {lines_text(places)}."


def _file_of(concern: Concern) -> str:
    file = concern.finding.where.file or ""
    return file if file.lower().endswith((".yaml", ".yml")) else "the file that names it"


def lines_text(places: Sequence[Location], most: int = 8) -> str:
    """Places by their files and lines.

    >>> lines_text([Location("a.yaml", 3, 5), Location("a.yaml", 9, 5), Location("b.yaml", 2, 1)])
    'a.yaml:3, 9 and b.yaml:2'
    """
    by_file: dict[str | None, list[str]] = {}
    distinct = list(dict.fromkeys((place.file, place.line) for place in places))
    for file, line in distinct[:most]:
        by_file.setdefault(file, []).append(str(line))
    parts = [f"{file}:{', '.join(lines)}" for file, lines in by_file.items()]
    if len(distinct) > most:
        parts.append(f"{len(distinct) - most:,} more")
    return " and ".join(parts)
