"""The report on a unit, a folder or a vehicle, with the answer that the command prints beside it."""

import os
from collections.abc import Iterable, Sequence
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from lifecalc.analyses.audit.evidence import worst_of
from lifecalc.analyses.diff.comparison import Comparison, Present, compare
from lifecalc.analyses.diff.present import present_of_fleet, present_of_vehicle
from lifecalc.analyses.diff.saved import SavedResult
from lifecalc.analyses.fleet import survey
from lifecalc.analyses.members import Member, Requirements
from lifecalc.analyses.vehicle import assess_vehicle
from lifecalc.cli.assessing import status_of, status_of_many
from lifecalc.cli.streams import FAILED, progress_bar
from lifecalc.files import InputFile
from lifecalc.findings import InputError
from lifecalc.ledger.results import Assessment
from lifecalc.output.document import Document, Table
from lifecalc.output.report import page
from lifecalc.output.report.overview import audit_answer
from lifecalc.output.report.unit_pages import Contents, UnitPages, unit_pages
from lifecalc.output.views import wording
from lifecalc.output.views.diff import diff_headline
from lifecalc.output.views.fleet import fleet_answer, fleet_answer_data
from lifecalc.output.views.vehicle import told, vehicle_answer_data, vehicle_headline

_NO_SHEET = Table([], [])
_WORTH_A_POOL = 4  # files, since each unit's charts take seconds


class Review(NamedTuple):
    """A report's `html`, and its `answer` and exit `status`."""

    html: str
    inputs: Sequence[InputFile]
    answer: Document
    status: int


class Reviewer(NamedTuple):
    """What the report is to hold. With `saved`, it tells what has changed since."""

    contents: Contents
    requirements: Requirements
    saved: SavedResult | None

    def of_unit(self, found: Assessment) -> Review:
        """The review of one unit."""
        pages, inputs = unit_pages(self.contents, found), found.pedigree.inputs
        changes = self._changes(Present("unit", [pages.state]))
        answer = Document(
            wording.answer_data(found), [wording.verdict(found)], _NO_SHEET, found.findings, found.holds
        )
        review = Review(page.unit_page(pages, inputs, changes), inputs, answer, status_of(found))
        return self._completed(review, [pages], changes)

    def of_folder(self, path: str) -> Review:
        """The review of every unit in a folder. Raises `InputError` if there is none."""
        summarize = partial(unit_pages, self.contents)
        with progress_bar("Writing each unit's pages") as progress:
            fleet = survey([path], summarize, self.requirements, progress, pool_from=_WORTH_A_POOL)
        if not fleet.members:
            raise InputError(*fleet.findings)
        changes = self._changes(present_of_fleet(fleet, attrgetter("state")))
        answer = Document(
            fleet_answer_data(fleet), [fleet_answer(fleet)], _NO_SHEET, fleet.findings, fleet.holds
        )
        html = page.fleet_page(fleet, self.contents.standard, changes)
        return self._completed(
            Review(html, fleet.inputs, answer, status_of_many(fleet)), _pages(fleet.members), changes
        )

    def of_vehicle(self, path: str) -> Review:
        """The review of a vehicle and the units on it."""
        summarize = partial(unit_pages, self.contents._replace(only_on=os.path.realpath(path)))
        with progress_bar("Writing each unit's pages") as progress:
            found = assess_vehicle(path, summarize, self.requirements, progress, pool_from=_WORTH_A_POOL)
        changes = self._changes(present_of_vehicle(found, attrgetter("state")))
        answer = Document(vehicle_answer_data(found), [vehicle_headline(found)], _NO_SHEET, *told(found))
        html = page.vehicle_page(found, self.contents.standard, changes)
        review = Review(html, found.inputs, answer, status_of_many(found))
        return self._completed(review, _pages(found.standing.members), changes)

    def _changes(self, present: Present) -> Comparison | None:
        return compare(self.saved, present) if self.saved else None

    def _completed(self, review: Review, units: Sequence[UnitPages], changes: Comparison | None) -> Review:
        """With what `diff` and `audit` would say. Where either has status 1, so does the report."""
        data, blocks, fails = dict(review.answer.data), list(review.answer.blocks), False
        if changes:
            data["gained_or_gone"] = fails = changes.rewritten
            blocks.append(diff_headline(changes))
        if self.contents.standard:
            status = worst_of([each.audit_status or "cannot tell" for each in units] or ["cannot tell"])
            data["audit_status"] = status
            blocks.append(audit_answer(self.contents.standard, units))
            fails = fails or status == "not met" or (self.requirements.strict and status != "met")
        answer = review.answer._replace(data=data, blocks=blocks)
        return review._replace(answer=answer, status=max(review.status, FAILED) if fails else review.status)


def _pages(members: Iterable[Member[UnitPages]]) -> list[UnitPages]:
    return [member.summary for member in members if member.summary]
