"""For so many more flights: what is to spare, or what more must be qualified."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from lifecalc.analyses import requalification
from lifecalc.analyses.requalification import MOST_ACCELERATION, ExtraTest, Trade
from lifecalc.findings import Finding, note, quoted, tidy, warning
from lifecalc.ledger.ledger import Charge, Ledger
from lifecalc.ledger.opening import finite_numbers
from lifecalc.ledger.results import Assessment
from lifecalc.mechanisms.mechanism import Exceedance
from lifecalc.physics import miner
from lifecalc.physics.spectra import Floats


class Retest(NamedTuple):
    """How many more of the acceptance test named `like` fit."""

    left: int
    like: str
    if_one_test: int  # were the acceptance events that follow each other, and their repeats, one test


class MechanismPlan(NamedTuple):
    """`spare` is in the ledger's unit, and below zero where life falls short. It is None where untested."""

    spare: float | None
    spare_by_axis: dict[str, float | None]
    retests: Retest | None
    tests: list[ExtraTest]
    trades: list[Trade]
    past_its_limit: bool = False  # of one that the method states, and that no test raises

    @property
    def extra_qualification(self) -> int | None:
        """The most on any axis."""
        if self.spare is None or self.past_its_limit:
            return None
        return max((test.amount for test in self.tests), default=0)


class FlightPlan(NamedTuple):
    """`levels` holds the worst of what lies outside the envelope, which no duration cures."""

    assessment: Assessment
    flights: int
    mechanisms: dict[str, MechanismPlan]
    levels: list[Exceedance]
    findings: tuple[Finding, ...]


def plan_flights(assessment: Assessment) -> FlightPlan:
    """The plan for the number of flights that `assessment` was asked for."""
    flights = assessment.min_flights or 0
    with finite_numbers("damage of so many flights", assessment.pedigree.where):
        plans = {name: _plan(assessment, ledger, flights) for name, ledger in assessment.ledgers.items()}
    findings = [finding for finding in assessment.findings if finding.code != "too-few-flights"]
    for name, plan in plans.items():
        if plan.retests and plan.retests.if_one_test < plan.retests.left:
            message = (
                f"a {name} retest is taken to be one {quoted(plan.retests.like)}; if the acceptance events "
                f"in a row, with their repeats, are one test, only {plan.retests.if_one_test:,} would fit"
            )
            findings.append(warning("retest-unclear", message, assessment.pedigree.where))
        if plan.trades and plan.trades[-1].ratio > MOST_ACCELERATION:
            message = (
                f"a {name} test no longer than the original needs more than twice its level, where it may "
                "cause failures that service would not; test for longer instead"
            )
            findings.append(warning("past-twice-the-level", message, plan.tests[0].like.where))
    if not any(plan.retests for plan in plans.values()) and not assessment.fails_outright:
        message = "neither file holds an acceptance test to count retests in"
        findings.append(note("no-acceptance-test", message))
    return FlightPlan(assessment, flights, plans, list(_levels_to_reach(assessment)), tidy(findings))


def _plan(assessment: Assessment, ledger: Ledger, flights: int) -> MechanismPlan:
    pedigree = assessment.pedigree
    enough = ledger.flights + miner.SLACK >= flights
    spare = np.where(ledger.allowed > 0, ledger.allowed - ledger.used_after(flights), ledger.remaining)
    spare = np.where(enough & (spare <= miner.SLACK * ledger.allowed), 0.0, spare)
    by_axis = _spare_by_axis(ledger, spare)
    if ledger.model.stated_limit is not None:
        retests = _retests(ledger, np.maximum(spare, 0))
        return MechanismPlan(float(spare.min()), by_axis, retests, [], [], past_its_limit=not enough.all())
    tests = []
    if not (enough | ledger.untested).all():
        tests = requalification.extra_tests(pedigree, ledger, flights)
    if ledger.untested.any():
        return MechanismPlan(None, by_axis, None, tests, [])
    if tests:
        trades = list(requalification.trades(pedigree, ledger, flights, tests))
        return MechanismPlan(
            float(spare.min()), by_axis, _retests(ledger, np.zeros_like(spare)), tests, trades
        )
    return MechanismPlan(float(spare.min()), by_axis, _retests(ledger, np.maximum(spare, 0)), [], [])


def _spare_by_axis(ledger: Ledger, spare: Floats) -> dict[str, float | None]:
    """The least on each axis that is loaded or tested, and None on one that was never tested."""
    by_axis: dict[str, float | None] = {}
    for axis, row in zip(ledger.model.axes, ledger.model.by_axis(spare), strict=True):
        least = float(row.min())
        if axis and least < np.inf:
            by_axis[axis] = None if least == -np.inf else least
    return by_axis


def _retests(ledger: Ledger, spare: Floats) -> Retest | None:
    """Counted in the unit's costliest acceptance event, or if it has none, the qualification article's."""

    def fitting(charges: Iterable[Charge]) -> int:
        cost = ledger.total(charges)
        return miner.whole(float((spare[cost > 0] / cost[cost > 0]).min()))

    runs = _acceptance_runs(ledger, ledger.loads) or _acceptance_runs(ledger, ledger.credits)
    if not runs:
        return None
    counts = []
    for run in runs:
        for _, of_one_entry in groupby(run, lambda charge: id(charge.entry)):
            once = [charge._replace(amount=charge.amount / charge.entry.times) for charge in of_one_entry]
            if ledger.total(once).any():
                counts.append((fitting(once), once[0].entry.event.name))
    left, like = min(counts)
    return Retest(left, like, if_one_test=min(map(fitting, runs)))


def _acceptance_runs(ledger: Ledger, charges: Sequence[Charge]) -> list[list[Charge]]:
    """Each stretch of acceptance events in a row that does some damage."""
    runs = []
    for kind, in_a_row in groupby(charges, lambda charge: charge.entry.event.kind):
        run = list(in_a_row)
        if kind == "acceptance" and ledger.total(run).any():
            runs.append(run)
    return runs


def _levels_to_reach(assessment: Assessment) -> Iterator[Exceedance]:
    unwaived = [exceedance for exceedance in assessment.exceedances if not exceedance.exposure.waiver]
    for mechanism in assessment.pedigree.mechanisms:
        yield from mechanism.levels_to_reach([each for each in unwaived if each.mechanism == mechanism.name])
