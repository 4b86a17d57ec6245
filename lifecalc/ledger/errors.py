"""What fails a unit outright: an untested load, life overspent, or a level outside the envelope."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from lifecalc.findings import Finding, error, quoted
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.opening import envelopes
from lifecalc.mechanisms.mechanism import NO_WAIVER_FOR_UNTESTED, Exceedance
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics import miner


class MechanismFinding(NamedTuple):
    """A finding, and the mechanism that it is about."""

    mechanism: str
    finding: Finding


def exceedances(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Exceedance]:
    """What each mechanism finds outside its envelope. Equivalence holds only inside it."""
    comparisons = envelopes(pedigree, ledgers)
    for mechanism in pedigree.mechanisms:
        ledger = ledgers.get(mechanism.name)
        yield from mechanism.exceedances(
            comparisons[mechanism.name], ledger.envelope_model if ledger else None
        )


def without_ledgers(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[MechanismFinding]:
    """What the mechanisms that have no ledger must say all the same."""
    for mechanism in pedigree.mechanisms:
        if mechanism.name not in ledgers:
            for finding in mechanism.without_ledger(pedigree.comparison()):
                yield MechanismFinding(mechanism.name, finding)


def never_tested(ledgers: Mapping[str, Ledger]) -> Iterator[MechanismFinding]:
    """An error for each mechanism that loads the unit on a channel that qualification did not."""
    for name, ledger in ledgers.items():
        if not np.count_nonzero(ledger.untested):
            continue
        model, index = ledger.model, int(ledger.untested.argmax())
        charge = next(charge for charge in ledger.loads if charge.damage_at(index) > 0)
        tested_axes = model.axes_with(ledger.demonstrated)
        if model.channel(index).axis in tested_axes:
            what = f"{name} {model.channel(index).place}"
        elif tested_axes:
            what = f"{name} on {', '.join(map(str, model.axes_with(ledger.untested)))}"
        else:
            what = name
        message = f"qualification never tested {what}, which {quoted(charge.entry.event.name)} loads"
        finding = error("never-tested", f"{message}; {NO_WAIVER_FOR_UNTESTED}", charge.exposure.where)
        yield MechanismFinding(name, finding)


def overspent(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[MechanismFinding]:
    """An error for each mechanism that has used more than it is allowed, the worst first."""
    for ledger in sorted(ledgers.values(), key=lambda ledger: ledger.least_life):
        worst, name = ledger.worst, ledger.mechanism.name
        if ledger.untested[worst] or not np.count_nonzero(miner.overspent(ledger.allowed, ledger.used)):
            continue
        place = f" {ledger.model.channel(worst).place}" if ledger.model.size > 1 else ""
        used, allowed = ledger.used[worst], ledger.allowed[worst]
        account = f"{used:,.6g} {ledger.mechanism.unit} used of {allowed:,.6g} allowed"
        account += article_set_aside(pedigree, ledger, worst)
        finding = error("overspent", f"{name} life is overspent{place}: {account}", pedigree.where)
        yield MechanismFinding(name, finding)


def article_set_aside(pedigree: Pedigree, ledger: Ledger, channel: int) -> str:
    """A sentence to end a message with, if the article that showed the most on a channel does not govern."""
    shown, governing = ledger.shown_by_article[:, channel], ledger.governing[channel]
    if shown.max() <= shown[governing]:
        return ""
    best, other = pedigree.articles[int(shown.argmax())], pedigree.articles[governing]
    return (
        f". The credit is that of {other.title}. More was shown by {best.title}, which is set aside as the "
        f"unit's {ledger.mechanism.name} goes beyond the levels that it passed"
    )
