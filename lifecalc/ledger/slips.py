"""Values that were probably mistyped. One holds the unit where it makes a test harder or a load milder."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from lifecalc.events import Concern, Entry, exposures_of, found_in
from lifecalc.findings import warning
from lifecalc.mechanisms.mechanism import FailureMechanism
from lifecalc.pedigree.model import Pedigree


def likely_slips(pedigree: Pedigree) -> Iterator[Concern]:
    """Those of the credited tests, and of the unit's history and plan."""
    yield from found_in(pedigree.credited, partial(_slips, pedigree.mechanisms, of_tests=True))
    yield from found_in(pedigree.loads, partial(_slips, pedigree.mechanisms, of_tests=False))


def _slips(
    mechanisms: Sequence[FailureMechanism[Any, Any]], entries: Sequence[Entry], *, of_tests: bool
) -> Iterator[Concern]:
    for mechanism in mechanisms:
        for entry, exposure in exposures_of(entries, mechanism.name):
            for slip in mechanism.slips(exposure.condition):
                flatters = slip.looks_harder == of_tests
                if flatters or not slip.common:
                    yield Concern(warning("likely-slip", slip.message, exposure.where), entry, flatters)
