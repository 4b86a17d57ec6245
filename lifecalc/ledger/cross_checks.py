"""A ledger's answer beside the other ways in which its mechanism can be counted."""

from collections.abc import Iterable
from functools import partial

from lifecalc.findings import Finding
from lifecalc.ledger.ledger import Ledger, finite
from lifecalc.ledger.opening import open_ledger
from lifecalc.mechanisms.damage import CrossCheck, LifeLeft
from lifecalc.mechanisms.method import Method
from lifecalc.pedigree.model import Pedigree


def cross_check(pedigree: Pedigree, ledger: Ledger) -> CrossCheck:
    """The other answers, to be shown. Raises `InputError` if one is too large to compute."""
    return ledger.model.cross_check(_life_left(ledger), partial(_life_under, pedigree, ledger))


def cross_check_findings(pedigree: Pedigree, ledger: Ledger) -> Iterable[Finding]:
    """What the other answers say against this one."""
    return ledger.model.cross_check_findings(_life_left(ledger), partial(_life_under, pedigree, ledger))


def _life_under(pedigree: Pedigree, ledger: Ledger, method: Method) -> LifeLeft | None:
    other = open_ledger(ledger.mechanism, pedigree, method)
    return None if other is None else _life_left(other)


def _life_left(ledger: Ledger) -> LifeLeft:
    findings = [concern.finding for concern in ledger.concerns]
    return LifeLeft(finite(ledger.least_life), ledger.fewest_flights, ledger.equivalent_flights, findings)
