"""One unit's part of a report. It is made as the unit is assessed, which may be in another process."""

import datetime
from typing import NamedTuple

from markupsafe import Markup

from lifecalc.analyses.audit.evidence import Status
from lifecalc.analyses.audit.judge import audit
from lifecalc.analyses.audit.rules import RuleSet
from lifecalc.analyses.diff.state import UnitState, state_of
from lifecalc.analyses.sensitivity import sensitivity
from lifecalc.ledger.results import Assessment
from lifecalc.output.report import first_page
from lifecalc.output.report.parts import as_html
from lifecalc.output.report.working import working_sections
from lifecalc.output.views.sensitivity import grounding_settings
from lifecalc.output.views.wording import unit_title


class Contents(NamedTuple):
    """What a report holds of each unit. A `summary` has only the first page.

    Where `only_on` gives a vehicle's path, a unit that is not on that vehicle gets no pages.
    """

    summary: bool = False
    standard: RuleSet | None = None
    as_of: datetime.date | None = None
    only_on: str | None = None


class UnitPages(NamedTuple):
    """The first page is `verdict`, `answer`, what has changed of `state`, `doubts` and `basis`."""

    subject: str
    state: UnitState
    verdict: Markup = Markup()
    answer: Markup = Markup()
    doubts: Markup = Markup()
    basis: Markup = Markup()
    working: Markup = Markup()
    grounded_by: str = ""  # the assumptions that would alone ground it
    audit_status: Status | None = None


def unit_pages(contents: Contents, assessment: Assessment) -> UnitPages:
    """Raises `InputError` where no rule of the standard applies to the unit."""
    pedigree = assessment.pedigree
    pages = UnitPages(unit_title(assessment.unit), state_of(assessment))
    vehicle = pedigree.installed.stay.vehicle.path if pedigree.installed else None
    if contents.only_on not in (None, vehicle):
        return pages
    assumptions = sensitivity(assessment) if assessment.ledgers else None
    audited = audit(pedigree, contents.standard, contents.as_of) if contents.standard else None
    working = [] if contents.summary else working_sections(assessment, assumptions, audited)
    verdict, *answer = first_page.answer_sections(assessment)
    return pages._replace(
        verdict=as_html([verdict], pedigree.inputs),
        answer=as_html(answer, pedigree.inputs),
        doubts=as_html(first_page.doubt_sections(assumptions, audited), pedigree.inputs),
        basis=as_html([first_page.basis(pedigree.inputs, pedigree.where.file)], pedigree.inputs),
        working=as_html(working, pedigree.inputs),
        grounded_by=grounding_settings(assumptions) if assumptions else "",
        audit_status=audited.status if audited else None,
    )
