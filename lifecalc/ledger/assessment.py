"""From a pedigree to the verdict."""

from collections.abc import Iterator

from lifecalc.findings import Finding, counted, error, note, refusal, tidy, warning
from lifecalc.ledger import errors
from lifecalc.ledger.blind_spots import blind_spots
from lifecalc.ledger.coverage import gaps_in_flights
from lifecalc.ledger.errors import MechanismFinding
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.opening import finite_numbers, open_ledger, open_ledgers
from lifecalc.ledger.results import Assessment, Mechanism
from lifecalc.mechanisms.damage import CrossCheck, LifeLeft
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.pedigree.model import Pedigree, Plan
from lifecalc.physics import miner


def assess(pedigree: Pedigree, *, min_flights: int | None = None) -> Assessment:
    """Life and flights left. Raises `InputError` where the pedigree's parts do not fit together.

    The unit fails with fewer than `min_flights`, which needs a plan, and is 1 by default where there is one.
    """
    if min_flights is not None and pedigree.plan is None:
        message = "a number of flights needs a plan; add plan.each_flight here or to the qualification file"
        raise refusal("no-plan", message, pedigree.where)
    ledgers = open_ledgers(pedigree)
    with finite_numbers("damage", pedigree.where):
        mechanisms = {name: Mechanism.of(ledger) for name, ledger in ledgers.items()}
        exceedances = tuple(errors.exceedances(pedigree, ledgers))
        unseen = list(blind_spots(pedigree.design, ledgers))
        of_mechanisms = [
            *errors.never_tested(ledgers),
            *errors.without_ledgers(pedigree, ledgers),
            *errors.overspent(pedigree, ledgers),
            *(MechanismFinding(each.mechanism, each.finding) for each in exceedances),
        ]
    faults = [each for each in of_mechanisms if each.finding.severity == "error"]
    failing = tuple(dict.fromkeys(fault.mechanism for fault in faults))
    findings = [fault.finding for fault in faults]
    if not ledgers:
        message = (
            "neither file holds an exposure that spends life, so nothing is assessed; add the tests' levels"
        )
        findings.append(error("nothing-assessed", message, pedigree.where))
    grounded = bool(findings)

    nearest = min(mechanisms, key=lambda name: mechanisms[name].urgency, default=None)
    flights_left = None
    if pedigree.plan:
        min_flights = 1 if min_flights is None else min_flights
        if grounded or nearest is None:
            flights_left = 0
        else:
            fewest = mechanisms[nearest].flights_left
            flights_left = None if fewest is None else miner.whole(fewest)
            findings += _about_flights(pedigree.plan, flights_left, min_flights)
    too_few = flights_left is not None and flights_left < (min_flights or 0)

    cross_checks = {name: _cross_check(pedigree, ledgers[name], mechanisms[name]) for name in ledgers}
    for cross_check in cross_checks.values():
        findings += cross_check.findings
    findings += (note("what-if", f"what if: {change}") for change in pedigree.what_if)
    findings += (*pedigree.findings, *gaps_in_flights(pedigree, ledgers), *unseen)
    for ledger in ledgers.values():
        findings += ledger.findings
    findings += (each.finding for each in of_mechanisms)
    return Assessment(
        unit=pedigree.unit,
        verdict="fail" if grounded or too_few else "pass",
        flights_flown=pedigree.flights_flown,
        flights_left=flights_left,
        limited_by=failing[0] if failing else nearest,
        mechanisms=mechanisms,
        not_assessed=tuple(mechanism.name for mechanism in MECHANISMS if mechanism.name not in ledgers),
        findings=tidy(findings),
        failing=failing,
        cross_checks=cross_checks,
        min_flights=min_flights,
        pedigree=pedigree,
        ledgers=ledgers,
        exceedances=exceedances,
    )


def _about_flights(plan: Plan, flights_left: int | None, min_flights: int) -> Iterator[Finding]:
    if flights_left is None:
        message = "the plan spends none of the life assessed, so it sets no limit; add a flight's exposures"
        yield warning("plan-spends-nothing", message, plan.where)
    elif flights_left < min_flights:
        message = (
            f"life is left for {counted(flights_left, 'flight')}, fewer than the {min_flights:,} required"
        )
        yield warning("too-few-flights", message, plan.where)


def _cross_check(pedigree: Pedigree, ledger: Ledger, result: Mechanism) -> CrossCheck:
    def life_under(method: Method) -> LifeLeft | None:
        other = open_ledger(ledger.mechanism, pedigree, method)
        return None if other is None else _life_left(other, Mechanism.of(other))

    return ledger.model.cross_check(_life_left(ledger, result), life_under)


def _life_left(ledger: Ledger, result: Mechanism) -> LifeLeft:
    return LifeLeft(
        result.remaining_fraction, result.flights_left, result.equivalent_flights, ledger.findings
    )
