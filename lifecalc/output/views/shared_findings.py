"""The findings of a vehicle's units, with each slip in a file that they share told once."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from lifecalc.analyses.members import Member
from lifecalc.findings import Finding, first_clause, listed
from lifecalc.output.views.wording import LET_PASS

_MOST_NAMED = 3  # positions in a sentence, and endings of a warning

UnitsOf = Mapping[Finding, Sequence[Member[Any]]]


def told_once(members: Sequence[Member[Any]], holds: Collection[Finding]) -> dict[Finding, Finding]:
    """How the vehicle tells each finding of these units that a review needs.

    Findings at one place that open with the same sentence become one, though each unit may have its own
    price. Those that are `holds` are kept apart from those that are not.
    """
    units_of: dict[Finding, list[Member[Any]]] = defaultdict(list)
    for member in members:
        for finding in member.findings:
            if finding.severity != "note" or finding.code in LET_PASS:
                units_of[finding].append(member)
    slips: dict[tuple[Finding, bool], dict[Finding, list[Member[Any]]]] = defaultdict(dict)
    for finding, units in units_of.items():
        opening = finding._replace(message=_sentences(finding.message)[0])
        slips[opening, finding in holds][finding] = units

    told = {}
    for (opening, is_hold), alike in slips.items():
        files = {unit.file for units in alike.values() for unit in units}
        if files == {opening.where.file}:
            told.update({finding: finding for finding in alike})
            continue
        places = places_of([member for member in members if member.file in files])
        message = _one_message(alike, in_full=is_hold or opening.severity != "warning")
        told.update(dict.fromkeys(alike, opening._replace(message=f"for {places}: {message}")))
    return told


def _one_message(alike: UnitsOf, *, in_full: bool) -> str:
    """The sentences that all these findings open with, and then how each ends, with the names of its units.

    The units with the fewest flights come first. Unless it is told `in_full`, the rest are only counted.
    """
    findings = sorted(alike, key=lambda finding: min(unit.exact_flights for unit in alike[finding]))
    if len(findings) == 1:
        return findings[0].message
    messages = [_sentences(finding.message.removesuffix(".")) for finding in findings]
    sentences = []
    for versions in zip(*messages, strict=False):
        if len(set(versions)) > 1:
            break
        sentences.append(versions[0])
    shared = len(sentences)
    shown = len(findings) if in_full else _MOST_NAMED
    for finding, message in zip(findings[:shown], messages, strict=False):
        if message[shared:]:
            sentences.append(f"For {places_of(alike[finding])}: {'. '.join(message[shared:])}")
    others = {unit.file for finding in findings[shown:] for unit in alike[finding]}
    if others:
        sentences.append(f"For {len(others):,} more, run `lifecalc remaining` on the unit's file")
    return f"{'. '.join(sentences)}."


def _sentences(message: str) -> list[str]:
    """A message cut at its full stops, but for those in a name that its first clause quotes."""
    clause = first_clause(message)
    first, *others = message[len(clause) :].split(". ")
    return [clause + first, *others]


def places_of(members: Sequence[Member[Any]]) -> str:
    """The first few of these units by their positions, and the number of the rest."""
    names = [place_of(member) for member in members[:_MOST_NAMED]]
    if len(members) > _MOST_NAMED:
        names.append(f"{len(members) - _MOST_NAMED:,} more")
    return listed(names)


def place_of(member: Member[Any]) -> str:
    """An installed unit by its position and its serial."""
    position = member.installed.position if member.installed else ""
    return f"{position} (serial {member.unit.serial})" if member.unit.serial else position
