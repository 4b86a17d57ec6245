"""What the numbers alone say of a unit, before its record is judged."""

from collections.abc import Mapping
from typing import NamedTuple

from lifecalc.findings import Finding, error
from lifecalc.ledger import errors
from lifecalc.ledger.errors import MechanismFinding
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.opening import finite_numbers
from lifecalc.ledger.results import Mechanism
from lifecalc.mechanisms.mechanism import Exceedance
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics import miner


class Standing(NamedTuple):
    """`flights_left` is whole: None with no plan, or none that spends life, and 0 under an error."""

    mechanisms: Mapping[str, Mechanism]
    exceedances: tuple[Exceedance, ...]
    errors: tuple[Finding, ...]
    notes: tuple[Finding, ...]
    failing: tuple[str, ...]  # the mechanisms with an error
    limited_by: str | None
    flights_left: int | None

    def fails(self, min_flights: int | None) -> bool:
        """Whether the unit has an error, or fewer flights than it needs."""
        return bool(self.errors) or (self.flights_left is not None and self.flights_left < (min_flights or 0))


def standing_of(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Standing:
    """Life and flights left by these ledgers, and what fails the unit outright."""
    with finite_numbers("damage", pedigree.where):
        mechanisms = {name: Mechanism.of(ledger) for name, ledger in ledgers.items()}
        exceedances = tuple(errors.exceedances(pedigree, ledgers))
        found = [
            *errors.never_tested(ledgers),
            *errors.without_ledgers(pedigree, ledgers),
            *errors.overspent(pedigree, ledgers),
            *(MechanismFinding(each.mechanism, each.finding) for each in exceedances),
        ]
    faults = [each for each in found if each.finding.severity == "error"]
    failing = tuple(dict.fromkeys(fault.mechanism for fault in faults))
    error_findings = [fault.finding for fault in faults]
    if not ledgers:
        message = (
            "neither file holds an exposure that spends life, so nothing is assessed; add the tests' levels"
        )
        error_findings.append(error("nothing-assessed", message, pedigree.where))

    nearest = min(mechanisms, key=lambda name: mechanisms[name].urgency, default=None)
    flights_left = None
    if pedigree.plan:
        fewest = 0 if error_findings or nearest is None else mechanisms[nearest].flights_left
        flights_left = None if fewest is None else miner.whole(fewest)
    return Standing(
        mechanisms=mechanisms,
        exceedances=exceedances,
        errors=tuple(error_findings),
        notes=tuple(each.finding for each in found if each.finding.severity != "error"),
        failing=failing,
        limited_by=failing[0] if failing else nearest,
        flights_left=flights_left,
    )
