"""For so many more flights: what is to spare, or what more must be qualified."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from lifecalc.findings import Finding, note, quoted, tidy, warning
from lifecalc.life import requalification
from lifecalc.life.envelope import Exceedance
from lifecalc.life.ledger import Charge, Ledger
from lifecalc.life.mechanisms import finite_numbers
from lifecalc.life.requalification import MOST_ACCELERATION, ExtraTest, Trade
from lifecalc.life.results import Assessment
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

    @property
    def extra_qualification(self) -> int | None:
        """The most on any axis."""
        return None if self.spare is None else max((test.amount for test in self.tests), default=0)


class FlightPlan(NamedTuple):
    """`levels` holds the worst of what lies outside the envelope, which no duration cures."""

    assessment: Assessment
    flights: int
    mechanisms: dict[str, MechanismPlan]
    levels: list[Exceedance]
    findings: tuple[Finding, ...]


def plan_flights(assessment: Assessment) -> FlightPlan:
    """For the number of flights that `assessment` was asked for."""
    flights, findings = assessment.min_flights or 0, list(assessment.findings)
    with finite_numbers("damage of so many flights", assessment.pedigree.where):
        plans = {name: _plan(assessment, ledger, flights) for name, ledger in assessment.ledgers.items()}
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
    if not any(plan.retests for plan in plans.values()) and assessment.verdict == "pass":
        findings.append(
            note("no-acceptance-test", "neither file holds an acceptance test to count retests in")
        )
    findings = [finding for finding in findings if finding.code != "too-few-flights"]
    return FlightPlan(assessment, flights, plans, list(_levels_to_reach(assessment)), tidy(findings))


def _plan(assessment: Assessment, ledger: Ledger, flights: int) -> MechanismPlan:
    gauge, pedigree = ledger.gauge, assessment.pedigree
    spare = np.where(ledger.allowed > 0, ledger.allowed - ledger.used_after(flights), ledger.remaining)
    enough = ledger.flights + miner.SLACK >= flights
    spare = np.where(enough, np.maximum(spare, 0), spare)
    by_axis = {
        axis: None if least == -np.inf else least
        for axis, least in zip(gauge.axes, gauge.by_axis(spare).min(axis=1).tolist(), strict=True)
        if axis and least < np.inf
    }
    tests = [] if (enough | ledger.untested).all() else requalification.extra_tests(pedigree, ledger, flights)
    if ledger.untested.any():
        return MechanismPlan(None, by_axis, None, tests, [])
    retests = _retests(ledger, np.maximum(spare, 0) if not tests else 0 * ledger.used)
    trades = list(requalification.trades(pedigree, ledger, flights, tests)) if tests else []
    return MechanismPlan(float(spare.min()), by_axis, retests, tests, trades)


def _retests(ledger: Ledger, spare: Floats) -> Retest | None:
    """Counted in the unit's costliest acceptance event, or if it has none, the qualification unit's."""

    def fitting(charges: Iterable[Charge]) -> int:
        cost = ledger.total(charges)
        return miner.whole(float((spare[cost > 0] / cost[cost > 0]).min()))

    for charges in (ledger.loads, ledger.credits):
        runs = groupby(charges, lambda charge: charge.entry.event.kind == "acceptance")
        tests = [run for accepted, group in runs if accepted and ledger.total(run := list(group)).any()]
        events = (
            [charge._replace(amount=charge.amount / charge.entry.times) for charge in group]
            for run in tests
            for _, group in groupby(run, lambda charge: id(charge.entry))
        )
        counts = [
            (fitting(event), event[0].entry.event.name) for event in events if ledger.total(event).any()
        ]
        if counts:
            return Retest(*min(counts), min(map(fitting, tests)))
    return None


def _levels_to_reach(assessment: Assessment) -> Iterator[Exceedance]:
    """The hottest and the coldest, and each vibration or shock that is too high."""
    open_ones = [e for e in assessment.exceedances if not e.exposure.waiver]
    heat = [e for e in open_ones if e.mechanism == "thermal"]
    for sign in (-1, 1):
        if beyond := [e for e in heat if sign * (e.found - e.limit) > 0]:
            yield max(beyond, key=lambda e: sign * e.found)
    yield from {
        (e.mechanism, e.exposure.condition): e for e in open_ones if e.mechanism != "thermal"
    }.values()
