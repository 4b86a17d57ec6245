"""One self-contained HTML file, for a unit, a vehicle or a fleet. The same inputs give the same bytes."""

import datetime
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from lifecalc.analyses.audit.judge import audit
from lifecalc.analyses.audit.rules import RuleSet
from lifecalc.analyses.fleet import Fleet
from lifecalc.analyses.members import Member
from lifecalc.analyses.sensitivity import sensitivity
from lifecalc.analyses.vehicle import VehicleAnswer
from lifecalc.files import InputFile
from lifecalc.ledger.results import Assessment
from lifecalc.output.report import first_page, overview
from lifecalc.output.report.overview import UnitPages
from lifecalc.output.report.parts import Section, as_html, render
from lifecalc.output.report.working import working_sections
from lifecalc.output.views.sensitivity import grounding_settings
from lifecalc.output.views.wording import unit_title
from lifecalc.version import __version__


class Contents(NamedTuple):
    """What a report holds of each unit. A `summary` has only the first page."""

    summary: bool = False
    standard: RuleSet | None = None
    as_of: datetime.date | None = None


class _Article(NamedTuple):
    anchor: str
    subject: str
    first_page: Markup
    basis: Markup
    working: Markup


def unit_pages(contents: Contents, assessment: Assessment) -> UnitPages:
    """One unit's part of a report. Raises `InputError` where no rule of the standard applies to it."""
    pedigree = assessment.pedigree
    assumptions = sensitivity(assessment) if assessment.ledgers else None
    audited = audit(pedigree, contents.standard, contents.as_of) if contents.standard else None
    working = [] if contents.summary else working_sections(assessment, assumptions, audited)
    named = [file for file in pedigree.inputs if file.path == pedigree.where.file]
    return UnitPages(
        subject=unit_title(assessment.unit),
        answer=as_html(first_page.answer_sections(assessment), pedigree.inputs),
        doubts=as_html(first_page.doubt_sections(assumptions, audited), pedigree.inputs),
        basis=as_html([first_page.basis(pedigree.inputs, named)], pedigree.inputs),
        working=as_html(working, pedigree.inputs),
        grounded_by=grounding_settings(assumptions) if assumptions else "",
        audit_status=audited.status if audited else None,
    )


def unit_page(pages: UnitPages) -> str:
    """The whole report on one unit."""
    return _page([_unit_article("unit", pages)])


def fleet_page(fleet: Fleet[UnitPages], contents: Contents) -> str:
    """The overview, and then each unit."""
    sections = overview.fleet_sections(fleet, contents.standard)
    first = _overview("the fleet", sections, fleet.inputs, [])
    return _page([first, *_unit_articles(fleet.members)])


def vehicle_page(found: VehicleAnswer[UnitPages], contents: Contents) -> str:
    """The vehicle's answer and its installations, and then each unit that is on it."""
    outline = found.standing.outline
    named = [file for file in found.inputs if file.path == outline.where.file]
    sections = overview.vehicle_sections(found, contents.standard)
    first = _overview(unit_title(outline.identity), sections, found.inputs, named)
    return _page([first, *_unit_articles(found.standing.members)])


def _overview(
    subject: str,
    sections: Iterable[Section],
    inputs: Sequence[InputFile],
    named: Sequence[InputFile],
) -> _Article:
    basis = as_html([first_page.basis(inputs, named)], inputs)
    return _Article("overview", subject, as_html(sections, inputs), basis, Markup())


def _unit_articles(members: Sequence[Member[UnitPages]]) -> list[_Article]:
    anchors = overview.anchors(members)
    return [_unit_article(anchors[member.file], member.summary) for member in members if member.summary]


def _unit_article(anchor: str, pages: UnitPages) -> _Article:
    return _Article(anchor, pages.subject, pages.answer + pages.doubts, pages.basis, pages.working)


def _page(articles: Sequence[_Article]) -> str:
    return render("page.html", articles=articles, version=__version__)
