"""The mechanisms, and a ledger for each that a pedigree has. A new one needs its gauge and a line here."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from lifecalc.findings import Finding, InputError, Location, refusal
from lifecalc.life.aging import AgingGauge
from lifecalc.life.ledger import Ledger
from lifecalc.life.shock import ShockGauge
from lifecalc.life.thermal import ThermalGauge
from lifecalc.life.vibration import VibrationGauge
from lifecalc.pedigree.method import Method
from lifecalc.pedigree.model import Pedigree, exposures_of

GAUGES = {gauge.name: gauge for gauge in (ThermalGauge, VibrationGauge, ShockGauge, AgingGauge)}


@contextmanager
def finite_numbers(what: str, where: Location) -> Iterator[None]:
    """Refuse input whose damage overflows, so that no infinity can pass for an answer."""
    try:
        with np.errstate(all="raise", under="ignore"):
            yield
    except ArithmeticError:
        message = f"the {what} is too large to compute; check the levels, the reference and the exponents"
        raise refusal("out-of-range", message, where) from None


def open_ledger(name: str, pedigree: Pedigree, method: Method) -> Ledger | None:
    """None where the mechanism is in neither file, or the method leaves it out."""
    kind = GAUGES[name]
    credited = exposures_of(pedigree.qualification.credited, kind.key)
    loads = exposures_of(pedigree.loads, kind.key)
    if not (credited or loads) or getattr(method, name) is None:
        return None
    with finite_numbers(f"{name} damage", pedigree.where):
        ledger = Ledger(kind(method, credited, loads), pedigree)
        return ledger if ledger.remaining.min() < np.inf else None


def open_ledgers(pedigree: Pedigree) -> dict[str, Ledger]:
    ledgers, faults = {}, list[Finding]()
    for name in GAUGES:
        try:
            if ledger := open_ledger(name, pedigree, pedigree.qualification.method):
                ledgers[name] = ledger
        except InputError as failure:
            faults += failure.findings
    if faults:
        raise InputError(*faults)
    return ledgers
