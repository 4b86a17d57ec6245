"""A unit's first page, which holds all that a board needs in order to sign."""

import os
from collections.abc import Collection, Iterator, Sequence

from lifecalc.analyses.audit.evidence import Status
from lifecalc.analyses.audit.judge import Audit
from lifecalc.analyses.sensitivity import Sensitivity
from lifecalc.files import InputFile, digest, shown_name
from lifecalc.findings import Finding, counted, listed
from lifecalc.ledger.results import Assessment
from lifecalc.output.document import Paragraph, Table, as_one_block, labeled
from lifecalc.output.report.parts import Facts, Part, Section, lines_of, table
from lifecalc.output.views import wording
from lifecalc.output.views.audit import about_the_rules, allowed_flights, audit_headline, unmet_rules
from lifecalc.output.views.remaining import headline, other_readings
from lifecalc.output.views.sensitivity import grounding_sentences
from lifecalc.pedigree.plan import Plan
from lifecalc.version import __version__

_MOST_ALIKE = 2  # findings of one kind that are told in full


def answer_sections(assessment: Assessment) -> list[Section]:
    """The verdict, the unit and its life, and then what holds it and what was let pass."""
    verdict, *life = headline(assessment)
    readings = [Paragraph(f"{line[0].upper()}{line[1:]}.", tight=True) for line in other_readings(assessment)]
    decided = [*_findings(assessment), *_dispositions(assessment), *_waivers(assessment)]
    return [
        Section("", [verdict]),
        Section("", [_facts(assessment), *life, *readings]),
        Section("Holds, warnings, dispositions and waivers", decided or [Paragraph("There are none.")]),
    ]


def cautions(changes: Sequence[str], audits: Collection[Status | None]) -> list[Section]:
    """What stands under the banner, so that a green one is not read alone. `changes` are clauses."""
    clauses = [f"since the last review {listed(list(changes))}"] if changes else []
    if "not met" in audits:
        clauses.append("the audit is not met")
    if not clauses:
        return []
    return [Section("", [Paragraph(f"CHECK below: {'; '.join(clauses)}.", "bad")])]


def _facts(assessment: Assessment) -> Facts:
    unit, pedigree = assessment.unit, assessment.pedigree
    first, *others = pedigree.articles
    values = [("Part number", unit.part_number or "not stated"), ("Serial", unit.serial or "not stated")]
    if pedigree.installed:
        stay = pedigree.installed.stay
        values += [("Vehicle", wording.unit_title(stay.vehicle.identity)), ("Position", stay.position)]
    else:
        values.append(("Vehicle", "none"))
    values += [
        ("Flights flown", f"{assessment.flights_flown:,}"),
        ("Next mission", next_mission(pedigree.plan)),
        ("Qualification unit", ", ".join([wording.unit_title(first.unit), *(each.title for each in others)])),
    ]
    return Facts(values)


def next_mission(plan: Plan | None) -> str:
    """The name of the next planned flight, with its sequence and its date where it has them."""
    if plan is None or not plan.flights:
        return "none is planned"
    entries = plan.flights[0]
    flight = next((entry for entry in entries if entry.event.kind == "flight"), entries[0])
    name = plan.manifest[0].name if plan.manifest else flight.name
    sequence = flight.inside[0].sequence if flight.inside else name
    about = [str(each) for each in (sequence, flight.date) if each and each != name]
    return f"{name} ({', '.join(about)})" if about else name


def _by_kind(assessment: Assessment) -> dict[tuple[str, str], list[Finding]]:
    """The errors, holds and warnings, and the failures that were closed, by their label and their code."""
    kinds: dict[tuple[str, str], list[Finding]] = {}
    for label, finding in labeled(assessment.findings, assessment.holds):
        if label != "note" or finding.code in wording.LET_PASS:
            kinds.setdefault((label, finding.code), []).append(finding)
    return kinds


def _findings(assessment: Assessment) -> list[Table]:
    rows: list[tuple[str, str, str]] = []
    for (label, code), findings in _by_kind(assessment).items():
        rows += ((label, lines_of([each.where]), each.message) for each in findings[:_MOST_ALIKE])
        others = findings[_MOST_ALIKE:]
        if others:
            places = lines_of(each.where for each in others)
            rows.append((label, "", f"and {len(others):,} more of the kind {code}, at {places}"))
    return [table(("Severity", "Where", "Finding"), rows)] if rows else []


def untold_findings(assessment: Assessment) -> list[Finding]:
    """The findings that the first page does not tell in full."""
    told = {finding for findings in _by_kind(assessment).values() for finding in findings[:_MOST_ALIKE]}
    return [finding for finding in assessment.findings if finding not in told]


def _dispositions(assessment: Assessment) -> list[Table]:
    rows = [
        (each.reference, code, lines_of([where]), str(each.date or ""), each.by or "", each.reason or "")
        for code, each, where in dict.fromkeys(closure.disposition for closure in assessment.review.closures)
    ]
    return [table(("Disposition", "Closes", "Where", "Date", "By", "Reason"), rows)] if rows else []


def _waivers(assessment: Assessment) -> list[Table]:
    needed = {finding.where for finding in assessment.findings if finding.code == "waived"}
    rows = {
        (
            exposure.waiver.reference,
            str(exposure.waiver.date or ""),
            exposure.waiver.by or "",
            entry.event.name,
            lines_of([exposure.where]),
            exposure.where in needed,
        ): None
        for entry in assessment.pedigree.loads
        for exposure in entry.event.exposures
        if exposure.waiver
    }
    return [table(("Waiver", "Date", "By", "Event", "Where", "Covers an exceedance"), rows)] if rows else []


def doubt_sections(assumptions: Sensitivity | None, audit: Audit | None) -> Iterator[Section]:
    """What else could stop the flight: an assumption, or a rule of the standard."""
    if assumptions:
        yield Section(
            "Assumptions that would alone ground it", as_one_block(grounding_sentences(assumptions))
        )
    if audit:
        parts: list[Part] = [audit_headline(audit), *allowed_flights(audit), *unmet_rules(audit)]
        yield Section("Audit", [*parts, *about_the_rules(audit.standard)])


def basis(inputs: Sequence[InputFile], subject_file: str | None) -> Section:
    """What a signature is for: the version, the subject's own file, and how many others there are."""
    files = []
    for path, sha256 in inputs:
        if shown_name(path) == subject_file:
            files = [f"{subject_file} (SHA-256 {(sha256 or digest(path))[:12]})"]
    others = len({os.path.abspath(file.path) for file in inputs}) - len(files)
    if others:
        files.append(counted(others, "other file" if files else "file"))
    return Section("", [Paragraph(f"Worked out by lifecalc {__version__} from {listed(files)}.")])
