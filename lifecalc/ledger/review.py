"""Judges a unit's concerns: which are closed, which hold it, and how each is told, once, to the reader."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lifecalc.catalogue.kinds import Holds
from lifecalc.catalogue.of_a_unit import OF_A_UNIT
from lifecalc.events import FLYING_KINDS, QUALIFYING_KINDS, Concern, Disposition
from lifecalc.findings import Finding, Location, as_sentence, note, quoted
from lifecalc.ledger.calendar_life import PAST_CALENDAR
from lifecalc.ledger.dispositions import NEVER_CLOSED, Dispositions, how_to_close, lines_text

_KINDS_HELD = {
    Holds.IN_A_FLIGHT: FLYING_KINDS,
    Holds.IN_A_FLIGHT_OR_IF_PRICED: FLYING_KINDS,
    Holds.IN_A_FLIGHT_OR_QUALIFICATION: FLYING_KINDS + QUALIFYING_KINDS,
}


class Hold(NamedTuple):
    """An open hold's warning, and its reason alone as a sentence."""

    finding: Finding
    reason: str


class Closure(NamedTuple):
    """A disposition, and the note that a finding which it closed has become."""

    disposition: Disposition
    finding: Finding


class Review(NamedTuple):
    """`findings` holds everything that is to be told, with the holds first."""

    findings: tuple[Finding, ...]
    holds: tuple[Hold, ...]
    closures: tuple[Closure, ...]
    dispositions_used: frozenset[Location]


class _Telling(NamedTuple):
    """What makes two concerns one finding: they differ only in their place."""

    code: str
    message: str
    file: str | None
    is_hold: bool
    closed_by: Disposition | None


def review(
    concerns: Iterable[Concern], dispositions: Dispositions, *, strict: bool, warn_of_unused: bool = True
) -> Review:
    """Close what the dispositions close. Under `strict`, every warning that stays open is a hold."""
    tellings: dict[_Telling, list[Concern]] = defaultdict(list)
    notes: dict[Finding, None] = {}

    def judge(concern: Concern) -> None:
        finding = concern.finding
        if finding.severity != "warning":
            # A failure that is retested, or a doubt that costs nothing, leaves its disposition in use.
            if finding.code in OF_A_UNIT and OF_A_UNIT[finding.code].severity == "warning":
                dispositions.close(concern, is_hold=False)
            notes[finding] = None
            return
        is_hold = _is_hold(concern)
        closed_by = dispositions.close(concern, is_hold=is_hold)
        message = _with_event_named(concern)
        telling = _Telling(finding.code, message, finding.where.file, is_hold, closed_by)
        tellings[telling].append(concern)

    for concern in _most_telling(concerns):
        judge(concern)
    if warn_of_unused:
        for finding in list(dispositions.unused()):
            judge(Concern(finding))

    holds, warnings, closures = [], [], []
    for telling, alike in tellings.items():
        finding = _told_once(telling, alike)
        if telling.closed_by:
            closures.append(Closure(telling.closed_by, _closed(finding, telling.closed_by)))
        elif telling.is_hold or (strict and telling.code != NEVER_CLOSED):
            message = f"{finding.message}."
            past_closing = telling.is_hold and telling.code == PAST_CALENDAR
            if telling.code != "unused-disposition" and not past_closing:
                message += f" {how_to_close(alike, is_hold=telling.is_hold)}"
            holds.append(Hold(finding._replace(message=message), as_sentence(telling.message)))
        else:
            warnings.append(finding)
    findings = (*(hold.finding for hold in holds), *warnings, *(each.finding for each in closures), *notes)
    return Review(findings, tuple(holds), tuple(closures), dispositions.used)


def _most_telling(concerns: Iterable[Concern]) -> list[Concern]:
    """Where a later check says more of the same finding, as by pricing it, only that is kept."""
    by_cause: dict[object, list[Concern]] = defaultdict(list)
    for concern in concerns:
        by_cause[concern.finding.code, concern.finding.where, id(concern.entry)].append(concern)
    kept = []
    for alike in by_cause.values():
        for concern in alike:
            message = concern.finding.message
            if not any(
                (other.holds and not concern.holds) or other.finding.message.startswith(message + ". ")
                for other in alike
            ):
                kept.append(concern)
    return kept


def _is_hold(concern: Concern) -> bool:
    kind = OF_A_UNIT.get(concern.finding.code)
    holds = kind.holds if kind else Holds.NEVER
    if concern.entry is not None and concern.entry.event.kind in _KINDS_HELD.get(holds, ()):
        return True
    return holds is Holds.ALWAYS or concern.holds


def _with_event_named(concern: Concern) -> str:
    message, entry = concern.finding.message, concern.entry
    if entry is None or concern.written_at is not None:
        return message
    name = quoted(entry.event.name)
    return message if name in message or quoted(entry.name) in message else f"in {name}, {message}"


def _told_once(telling: _Telling, alike: Sequence[Concern]) -> Finding:
    first = alike[0].finding
    message = telling.message
    elsewhere = [each.finding.where for each in alike if each.finding.where.line != first.where.line]
    if elsewhere:
        message += f" (also at {lines_text(elsewhere)})"
    return first._replace(message=message)


def _closed(finding: Finding, disposition: Disposition) -> Finding:
    approval = disposition.approval
    details = [str(part) for part in (approval.date, approval.by, approval.reason) if part]
    decision = f"{approval} ({'; '.join(details)})" if details else str(approval)
    return note(finding.code, f"closed by {decision}: {finding.message}", finding.where)
