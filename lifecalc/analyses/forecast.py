"""Life after each coming flight."""

from typing import NamedTuple

from lifecalc.findings import refusal
from lifecalc.ledger.results import Assessment
from lifecalc.physics import miner

MAX_ROWS = 1000


class Outlook(NamedTuple):
    """`remaining` is each mechanism's least life left, or None where it was never tested."""

    flights: int
    remaining: dict[str, float | None]
    fits: bool


def forecast(assessment: Assessment) -> list[Outlook]:
    """From now to the first flight that does not fit: every flight, or every so many beyond `MAX_ROWS`."""
    if assessment.pedigree.plan is None:
        message = "a forecast needs a plan; add plan.each_flight here or to the qualification file"
        raise refusal("no-plan", message, assessment.pedigree.where)
    last = assessment.flights_left or 0
    return [_after(assessment, n) for n in (*range(0, last, last // MAX_ROWS + 1), last, last + 1)]


def _after(assessment: Assessment, flights: int) -> Outlook:
    remaining: dict[str, float | None] = {}
    for name, ledger in assessment.ledgers.items():
        left = miner.remaining_fraction(ledger.allowed, ledger.used_after(flights))
        remaining[name] = None if ledger.untested.any() else float(left.min())
    grounded = any(finding.severity == "error" for finding in assessment.findings)
    within_life = assessment.flights_left is None or flights <= assessment.flights_left
    return Outlook(flights, remaining, fits=within_life and not grounded)
