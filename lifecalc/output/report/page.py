"""One self-contained HTML file, for a unit, a vehicle or a fleet. The same inputs give the same bytes."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup

from lifecalc.analyses.audit.rules import RuleSet
from lifecalc.analyses.diff.comparison import Comparison
from lifecalc.analyses.diff.matching import file_name
from lifecalc.analyses.fleet import Fleet
from lifecalc.analyses.members import Member
from lifecalc.analyses.vehicle import VehicleAnswer
from lifecalc.files import InputFile
from lifecalc.output.report import overview
from lifecalc.output.report.changes import all_changes, lone_changes, own_changes
from lifecalc.output.report.first_page import basis, cautions
from lifecalc.output.report.parts import Section, as_html, render
from lifecalc.output.report.unit_pages import UnitPages
from lifecalc.output.views.diff import diff_alarms
from lifecalc.output.views.wording import unit_title
from lifecalc.version import __version__


class _Article(NamedTuple):
    """A `first_page` that is signed under its `basis`, and the `working` behind it."""

    anchor: str
    subject: str
    first_page: Markup
    basis: Markup
    working: Markup = Markup()


def unit_page(pages: UnitPages, inputs: Sequence[InputFile], changes: Comparison | None) -> str:
    """The whole report on one unit."""
    return _page([_unit_article("unit", pages, lone_changes(changes), _alarms(changes), inputs)])


def fleet_page(fleet: Fleet[UnitPages], standard: RuleSet | None, changes: Comparison | None) -> str:
    """The overview, and then each unit."""
    inputs = fleet.inputs
    sections = _cautioned(
        overview.fleet_sections(fleet, standard, all_changes(changes)), fleet.members, changes
    )
    first = _Article(
        "overview", "the fleet", as_html(sections, inputs), as_html([basis(inputs, None)], inputs)
    )
    return _page([first, *_unit_articles(fleet.members, changes)])


def vehicle_page(
    found: VehicleAnswer[UnitPages], standard: RuleSet | None, changes: Comparison | None
) -> str:
    """The vehicle's answer and its installations, and then each unit that is on it."""
    outline, inputs = found.standing.outline, found.inputs
    sections = overview.vehicle_sections(found, standard, all_changes(changes))
    first = _Article(
        "overview",
        unit_title(outline.identity),
        as_html(_cautioned(sections, found.standing.members, changes), inputs),
        as_html([basis(inputs, outline.where.file)], inputs),
        as_html(overview.installation_sections(found), inputs),
    )
    return _page([first, *_unit_articles(found.standing.members, changes)])


def _cautioned(
    sections: Iterable[Section], members: Sequence[Member[UnitPages]], changes: Comparison | None
) -> list[Section]:
    verdict, *others = sections
    audits = {member.summary.audit_status for member in members if member.summary}
    return [verdict, *cautions(_alarms(changes), audits), *others]


def _alarms(changes: Comparison | None) -> list[str]:
    return diff_alarms(changes) if changes else []


def _unit_articles(members: Sequence[Member[UnitPages]], changes: Comparison | None) -> Iterator[_Article]:
    anchors = overview.anchors(members)
    by_file = {each.after.file: each for each in (changes.units if changes else ()) if each.after}
    subjects = Counter(member.summary.subject for member in members if member.summary)
    for member in members:
        pages = member.summary
        if pages is None:
            continue
        if subjects[pages.subject] > 1:
            pages = pages._replace(
                subject=f"{pages.subject}, {member.unit.part_number or file_name(member.file)}"
            )
        change = by_file.get(pages.state.file)
        alarms = _alarms(changes._replace(units=[change], vehicles=[]) if changes and change else None)
        changed = own_changes(changes, change)
        yield _unit_article(anchors[member.file], pages, changed, alarms, [InputFile(member.file)])


def _unit_article(
    anchor: str, pages: UnitPages, changed: list[Section], alarms: list[str], inputs: Sequence[InputFile]
) -> _Article:
    top = pages.verdict + as_html(cautions(alarms, [pages.audit_status]), inputs)
    first_page = top + pages.answer + as_html(changed, inputs) + pages.doubts
    return _Article(anchor, pages.subject, first_page, pages.basis, pages.working)


def _page(articles: Sequence[_Article]) -> str:
    return render("page.html", articles=articles, version=__version__)
