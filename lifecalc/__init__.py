"""May this unit fly again, and how many more times?

>>> import lifecalc
>>> assessment = lifecalc.assess(lifecalc.load("unit.yaml"))  # doctest: +SKIP
>>> assessment.flights_left, assessment.limited_by  # doctest: +SKIP
"""

import importlib
from typing import TYPE_CHECKING

from lifecalc.findings import Finding, InputError
from lifecalc.version import __version__

if TYPE_CHECKING:
    from lifecalc.ledger.assessment import assess
    from lifecalc.ledger.results import Assessment, Mechanism
    from lifecalc.pedigree.loader import load
    from lifecalc.pedigree.model import Pedigree

__all__ = ["Assessment", "Finding", "InputError", "Mechanism", "Pedigree", "__version__", "assess", "load"]

# Imported at first use, so that a command which reads no pedigree starts without them.
_MODULES = {
    "assess": "ledger.assessment",
    "Assessment": "ledger.results",
    "Mechanism": "ledger.results",
    "load": "pedigree.loader",
    "Pedigree": "pedigree.model",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'lifecalc' has no attribute {name!r}")
    return getattr(importlib.import_module(f"lifecalc.{_MODULES[name]}"), name)
