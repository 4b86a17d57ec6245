"""Opens a ledger for each mechanism that a pedigree has."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from lifecalc.findings import Finding, InputError, Location, refusal
from lifecalc.ledger.ledger import Ledger
from lifecalc.mechanisms.mechanism import Comparison, FailureMechanism
from lifecalc.mechanisms.method import Method
from lifecalc.pedigree.model import Pedigree


@contextmanager
def finite_numbers(what: str, where: Location) -> Iterator[None]:
    """Refuse input whose damage overflows, so that no infinity can pass for an answer."""
    try:
        with np.errstate(all="raise", under="ignore"):
            yield
    except ArithmeticError:
        message = f"the {what} is too large to compute; check the levels, the reference and the exponents"
        raise refusal("out-of-range", message, where) from None


def open_ledger(mechanism: FailureMechanism[Any, Any], pedigree: Pedigree, method: Method) -> Ledger | None:
    """One mechanism's ledger under `method`. None if it is in neither file, or the method leaves it out."""
    if not mechanism.has_ledger(pedigree.comparison(method)):
        return None
    with finite_numbers(f"{mechanism.name} damage", pedigree.where):
        ledger = Ledger(mechanism, pedigree, method)
        nothing_to_count = ledger.least_life == math.inf
    return None if nothing_to_count else ledger


def open_ledgers(pedigree: Pedigree) -> dict[str, Ledger]:
    """Every ledger by its mechanism's name. Raises `InputError` with the faults of all of them."""
    ledgers = {}
    faults: list[Finding] = []
    for mechanism in pedigree.mechanisms:
        try:
            ledger = open_ledger(mechanism, pedigree, pedigree.design.method)
        except InputError as failure:
            faults += failure.findings
            continue
        if ledger is not None:
            ledgers[mechanism.name] = ledger
    if faults:
        raise InputError(*faults)
    return ledgers


def envelopes(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> dict[str, Comparison]:
    """For each mechanism by its name, the unit against the articles that govern it, or else against all."""
    of_all = pedigree.comparison()
    if len(pedigree.articles) == 1:
        return {mechanism.name: of_all for mechanism in pedigree.mechanisms}
    governing = {name: ledger.envelope.credited for name, ledger in ledgers.items() if ledger.allowed.any()}
    return {
        each.name: of_all._replace(credited=governing.get(each.name, of_all.credited), governing=governing)
        for each in pedigree.mechanisms
    }
