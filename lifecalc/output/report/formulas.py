"""The formulas in force for one unit, each with its source."""

from collections.abc import Iterator

from lifecalc.ledger.results import Assessment
from lifecalc.mechanisms.damage import Formula
from lifecalc.physics import formula_text, sources


def formulas(assessment: Assessment) -> Iterator[Formula]:
    """The ledger's own, and then each mechanism's."""
    life = "allowed = demonstrated × derating / life factor; left = 1 − used / allowed"
    yield Formula("Life", life, f"Miner's rule; {sources.OMALLEY}")
    if assessment.pedigree.plan:
        flights = f"{formula_text.FLIGHTS_LEFT}, rounded down"
        if assessment.pedigree.plan.manifest:
            flights += ". The manifest's flights are paid for first, each with its own M"
        yield Formula("Flights", flights, "Miner's rule, with M a flight and T a turnaround")
    for ledger in assessment.ledgers.values():
        yield from ledger.model.formulas()
