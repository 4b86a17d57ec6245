"""From a pedigree to the verdict."""

from collections.abc import Iterator, Mapping

from lifecalc.findings import Finding, counted, error, note, refusal, tidy, warning
from lifecalc.life import envelope
from lifecalc.life.blind_spots import blind_spots
from lifecalc.life.coverage import gaps_in_flights
from lifecalc.life.cross_check import cross_check
from lifecalc.life.ledger import Ledger
from lifecalc.life.mechanisms import GAUGES, finite_numbers, open_ledgers
from lifecalc.life.results import Assessment, Mechanism
from lifecalc.pedigree.model import Pedigree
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
        exceedances = tuple(envelope.exceedances(pedigree, ledgers))
        unseen = list(blind_spots(pedigree, ledgers))
        faults = [
            *envelope.never_tested(pedigree, ledgers),
            *_overspent(pedigree, ledgers),
            *((e.mechanism, e.finding) for e in exceedances if not e.exposure.waiver),
        ]
    findings = [finding for _, finding in faults]
    if not ledgers:
        message = (
            "neither file holds an exposure that spends life, so nothing is assessed; add the tests' levels"
        )
        findings.append(error("nothing-assessed", message, pedigree.where))

    ranked = sorted(mechanisms, key=lambda name: mechanisms[name].urgency)
    limited_by = next(iter([name for name, _ in faults] or ranked), None)
    flights_left = None
    if pedigree.plan:
        min_flights = 1 if min_flights is None else min_flights
        fewest = 0 if findings else mechanisms[ranked[0]].flights_left
        flights_left = None if fewest is None else miner.whole(fewest)
        findings += _about_flights(pedigree, flights_left, min_flights) if not findings else ()
    too_few = flights_left is not None and flights_left < (min_flights or 0)
    failed = too_few or any(finding.severity == "error" for finding in findings)

    models: dict[str, Mechanism] = {}
    if "thermal" in ledgers:
        models, remarks = cross_check(pedigree, ledgers["thermal"], mechanisms["thermal"])
        findings += remarks
    findings += (note("what-if", f"what if: {change}") for change in pedigree.what_if)
    findings += (*pedigree.findings, *gaps_in_flights(pedigree, ledgers), *unseen)
    findings += (finding for ledger in ledgers.values() for finding in ledger.findings())
    findings += (e.finding for e in exceedances if e.exposure.waiver)
    return Assessment(
        unit=pedigree.unit,
        verdict="fail" if failed else "pass",
        flights_flown=pedigree.flights_flown,
        flights_left=flights_left,
        limited_by=limited_by,
        mechanisms=mechanisms,
        not_assessed=tuple(name for name in GAUGES if name not in ledgers),
        findings=tidy(findings),
        failing=tuple(dict.fromkeys(name for name, _ in faults)),
        thermal_models=models,
        min_flights=min_flights,
        pedigree=pedigree,
        ledgers=ledgers,
        exceedances=exceedances,
    )


def _overspent(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[tuple[str, Finding]]:
    for name, ledger in sorted(ledgers.items(), key=lambda item: item[1].remaining.min()):
        worst, gauge = ledger.worst, ledger.gauge
        if not ledger.untested[worst] and miner.overspent(ledger.allowed, ledger.used).any():
            place = f" on {gauge.channel(worst)}" if len(gauge.axes) > 1 else ""
            account = f"{ledger.used[worst]:,.6g} {gauge.unit} used of {ledger.allowed[worst]:,.6g} allowed"
            yield name, error("overspent", f"{name} life is overspent{place}: {account}", pedigree.where)


def _about_flights(pedigree: Pedigree, flights_left: int | None, min_flights: int) -> Iterator[Finding]:
    assert pedigree.plan is not None
    if flights_left is None:
        message = "the plan spends none of the life assessed, so it sets no limit; add a flight's exposures"
        yield warning("plan-spends-nothing", message, pedigree.plan.where)
    elif flights_left < min_flights:
        message = (
            f"life is left for {counted(flights_left, 'flight')}, fewer than the {min_flights:,} required"
        )
        yield warning("too-few-flights", message, pedigree.plan.where)
