"""One self-contained HTML page, for a unit, a vehicle or a fleet. The same inputs give the same bytes."""

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup

from lifecalc.analyses.fleet import Fleet
from lifecalc.analyses.sensitivity import sensitivity
from lifecalc.analyses.vehicle import VehicleAnswer
from lifecalc.events import Entry, Step
from lifecalc.files import InputFile, digest, shown_name
from lifecalc.findings import Finding
from lifecalc.ledger import accounts
from lifecalc.ledger.results import Assessment
from lifecalc.output.document import Bar, Block, Column, Paragraph, Table, labeled
from lifecalc.output.report import charts
from lifecalc.output.report.formulas import formulas
from lifecalc.output.text import visible
from lifecalc.output.views import wording
from lifecalc.output.views.compare import ledger_blocks, rows_by_side
from lifecalc.output.views.fleet import fleet_answer, fleet_remarks, fleet_tables, own_holds
from lifecalc.output.views.remaining import headline, other_readings
from lifecalc.output.views.sensitivity import ranking
from lifecalc.output.views.vehicle import told, vehicle_blocks
from lifecalc.pedigree.vehicle import Installation
from lifecalc.version import __version__


class Chart(NamedTuple):
    """A picture in the page."""

    svg: Markup
    caption: str


Section = tuple[str, Sequence[Block | Chart]]


def unit_page(assessment: Assessment) -> str:
    """The whole page for one unit."""
    return _render("page.html", title=_title(assessment), articles=[Markup(unit_article(assessment))])


def fleet_page(fleet: Fleet[str]) -> str:
    """Each member's summary is its `unit_article`."""
    overview: list[Section] = [("", [fleet_answer(fleet), *fleet_tables(fleet), *fleet_remarks(fleet)])]
    # Notes name stray files, such as this page's last copy, which must not change its bytes.
    findings = [finding for finding in fleet.findings if finding.severity != "note"]
    findings += (finding for standing in fleet.vehicles for finding in standing.findings)
    if findings:
        overview.append(("Findings about the files", [_findings(findings, own_holds(fleet))]))
    unread = [file for file in fleet.inputs if file.path in fleet.broken_files]
    if unread:
        overview.append(("Files that could not be assessed", [_inputs(unread)]))
    first = _render("article.html", title="Fleet life review", facts=[], sections=overview)
    articles = [Markup(text) for text in (first, *(member.summary for member in fleet.members))]
    return _render("page.html", title="Fleet life review", articles=articles)


def vehicle_page(found: VehicleAnswer[str]) -> str:
    """The vehicle's answer, and then each unit that is on it. Each one's summary is its `unit_article`."""
    title = f"Life review: {wording.unit_title(found.standing.outline.identity)}"
    overview: list[Section] = [("", vehicle_blocks(found))]
    findings, holds = told(found)
    if findings:
        overview.append(("Findings", [_findings(findings, holds)]))
    first = _render("article.html", title=title, facts=[], sections=overview, signed=True)
    articles = [Markup(text) for text in (first, *(member.summary for member in found.standing.members))]
    return _render("page.html", title=title, articles=articles)


def unit_article(assessment: Assessment) -> str:
    """One unit's part of a page."""
    unit, articles = assessment.unit, assessment.pedigree.articles
    facts = [
        ("Part number", unit.part_number or "not stated"),
        ("Serial", unit.serial or "not stated"),
        ("Flights flown", f"{assessment.flights_flown:,}"),
        (
            "Qualification unit",
            ", ".join([wording.unit_title(articles[0].unit), *(a.title for a in articles[1:])]),
        ),
    ]
    return _render(
        "article.html", title=_title(assessment), facts=facts, sections=_sections(assessment), signed=True
    )


def _title(assessment: Assessment) -> str:
    return f"Life review: {wording.unit_title(assessment.unit)}"


def _sections(assessment: Assessment) -> Iterator[Section]:
    pedigree, findings = assessment.pedigree, assessment.findings
    readings = [Paragraph(f"{line[0].upper()}{line[1:]}.", tight=True) for line in other_readings(assessment)]
    yield "", [*headline(assessment), *readings]
    listed = _findings(findings, assessment.holds) if findings else Paragraph("There are none.")
    yield "Findings and waivers", [listed, *_dispositions(assessment), *_waivers(assessment)]
    if assessment.ledgers:
        yield from _life_sections(assessment)
    recorded: list[tuple[str, ...]] = []
    for article in pedigree.articles:
        recorded += _records(
            article.title if len(pedigree.articles) > 1 else "Qualification", article.history
        )
    recorded += _records("Flight", pedigree.history)
    if pedigree.installations:
        yield "Installations", [_installations(pedigree.installations)]
    if recorded:
        yield "Dates, sources and notes", [_table(("Unit", "Event", "Date", "Source", "Notes"), recorded)]
    yield "Formulas", [_table(("For", "Formula; r marks the reference", "Source"), formulas(assessment))]
    stated = pedigree.design.method.stated
    constants = [
        (f"method.{key}", wording.setting_value(setting.value), str(stated.get(key, "a default")))
        for key, setting in accounts.settings(assessment).items()
    ]
    yield "Constants", [_table(("Setting", "Value", "Stated at"), constants)]
    yield "Inputs", [_inputs(pedigree.inputs), Paragraph(f"Worked out by lifecalc {__version__}.")]


def _life_sections(assessment: Assessment) -> Iterator[Section]:
    """The charts, the assumptions and the ledgers."""
    caption = "Each mechanism on its worst channel. The plan runs to the first flight that does not fit."
    yield "Life used", [Chart(Markup(charts.life_chart(assessment)), caption)]
    by_kind = charts.kinds_chart(assessment)
    if by_kind:
        yield (
            "Where the life went",
            [Chart(Markup(by_kind), "By kind of event, on the channel that governs.")],
        )
    for name, ledger in assessment.ledgers.items():
        if ledger.model.spectrum_axes:
            yield f"{name.capitalize()} against qualification", list(_spectra(assessment, name))
    assumptions = sensitivity(assessment)
    notes = [Paragraph(f"Note: {finding.message}.", tight=True) for finding in assumptions.notes]
    yield "Which assumption moves the answer", [*ranking(assumptions), *notes]
    for name, ledger in assessment.ledgers.items():
        yield f"The {name} ledger", list(ledger_blocks(assessment, name, rows_by_side(ledger)))


def _spectra(assessment: Assessment, name: str) -> Iterator[Chart | Paragraph]:
    if not assessment.ledgers[name].model.frequencies:
        yield Paragraph(
            f"Qualification gives no spectrum, so {name} is counted by overall level, on each axis."
        )
        return
    for svg, left_out in charts.spectrum_charts(assessment, name):
        caption = "The unit's curves are those of its history and its plan."
        if left_out:
            caption += f" {left_out} milder ones are counted, but not drawn."
        yield Chart(Markup(svg), caption)


def _table(titles: Sequence[str], rows: Iterable[Sequence[Any]], title: str = "") -> Table:
    return Table([Column(text) for text in titles], list(rows), title)


def _findings(findings: Sequence[Finding], holds: Sequence[Finding]) -> Table:
    rows = ((label, str(finding.where), finding.message) for label, finding in labeled(findings, holds))
    return _table(("Severity", "Where", "Finding"), rows)


def _dispositions(assessment: Assessment) -> list[Table]:
    rows = [
        (
            approval.reference,
            code,
            str(where),
            str(approval.date or ""),
            approval.by or "",
            approval.reason or "",
        )
        for code, approval, where in dict.fromkeys(each.disposition for each in assessment.review.closures)
    ]
    return [_table(("Disposition", "Closes", "Where", "Date", "By", "Reason"), rows)] if rows else []


def _waivers(assessment: Assessment) -> list[Table]:
    needed = {finding.where for finding in assessment.findings if finding.code == "waived"}
    rows = {
        (exposure.waiver.reference, entry.event.name, str(exposure.where), exposure.where in needed): None
        for entry in assessment.pedigree.loads
        for exposure in entry.event.exposures
        if exposure.waiver
    }
    return [_table(("Waiver", "Event", "Where", "Covers an exceedance"), rows)] if rows else []


def _installations(installations: Sequence[Installation]) -> Table:
    rows = (
        (stay.vehicle.title, stay.position, str(stay.installed), str(stay.removed or ""), str(stay.where))
        for stay, *_ in installations
    )
    return _table(("Vehicle", "Position", "Installed", "Removed", "Where"), rows)


def _records(side: str, history: Sequence[Entry]) -> Iterator[tuple[str, ...]]:
    steps: dict[int, Step] = {}
    for entry in history:
        steps |= {id(use): use for use in entry.inside} | {id(entry.event): entry.event}
    for step in steps.values():
        if step.date or step.source or step.notes:
            name = step.name or getattr(step, "sequence", "")
            yield side, name, str(step.date or ""), step.source or "", step.notes or ""


def _inputs(files: Iterable[InputFile]) -> Table:
    hashes = {shown_name(f.path).replace(os.sep, "/"): f.sha256 or digest(f.path) for f in files}
    return _table(("File", "SHA-256"), hashes.items())


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(os.path.dirname(__file__)),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: visible(value) if type(value) is str else value,
    )
    for kind in (Bar, Chart, Table):
        environment.tests[kind.__name__.lower()] = lambda value, kind=kind: isinstance(value, kind)
    return environment


def _render(template: str, *, signed: bool = False, **values: object) -> str:
    return _templates().get_template(template).render(signed=signed, version=__version__, **values)
