"""The failures in cycles of the planned range, and what they show with no model."""

from typing import NamedTuple

import numpy as np

from lifecalc.physics.thermal import coffin_manson
from lifecalc.screening.likelihood import Array
from lifecalc.screening.records import UsableRecords

ROUNDING = 1 + 1e-9  # normalized cycles that differ by less are the same


class Caught(NamedTuple):
    """The recorded failures that a test would have caught, their share, and its lower bound."""

    failures: int
    share: float | None  # None where there are no failures
    lower: float | None


class NormalizedFailures:
    """The failures in cycles of the planned range, by ISO 9621, formula 3: x′ = x (ΔT/ΔT′)^b.

    Each array has an entry for each `Failure`. `longest` is the longest test on record, in those cycles.
    """

    def __init__(self, usable: UsableRecords, range_k: float, exponent: float) -> None:
        self.usable, self._range_k, self.exponent = usable, range_k, exponent
        failures, tests = usable.failures, usable.tests_run()
        factor = self.factor(np.array([failure.range_k for failure in failures], dtype=float))
        self.count = np.array([failure.count for failure in failures], dtype=float)
        self.cycle = factor * [failure.cycle for failure in failures]
        self.last_good = factor * [failure.last_good for failure in failures]
        self._caught = np.array([failure.caught for failure in failures], dtype=bool)
        # A test of unstated length is taken to be as long as any, if units passed, and else endless.
        unstated = max(cycles for cycles, _ in tests) if usable.survivors else np.inf
        self.test_end = factor * [failure.test_cycles or unstated for failure in failures]
        lengths = [cycles * float(self.factor(np.array(span))) for cycles, span in tests]
        self.longest = max(lengths, default=0.0)

    def factor(self, range_k: Array) -> Array:
        """Return the cycles of the planned range that one cycle of each range is worth."""
        return coffin_manson(range_k, self._range_k, self.exponent)

    def each_failure(self) -> list[float]:
        """Return x′ of every failure, sorted by the cycle as recorded, as the standard sorts them."""
        order = np.argsort([failure.cycle for failure in self.usable.failures], kind="stable")
        return list(np.repeat(self.cycle[order], self.count[order].astype(int)).tolist())

    def caught_by(self, cycles: float, confidence: float) -> Caught:
        """Count the failures that a test of `cycles` would have caught, with a Clopper-Pearson bound."""
        from scipy.special import betaincinv

        total = int(self.count.sum())
        caught = int(self.count[self._caught & (self.cycle <= cycles * ROUNDING)].sum())
        if not total:
            return Caught(0, None, None)
        lower = float(betaincinv(caught, total - caught + 1, 1 - confidence)) if caught else 0.0
        return Caught(caught, caught / total, lower)

    @property
    def all_at_once(self) -> bool:
        """Whether every failure may have come at one moment, which says nothing of how they spread."""
        first_found = self.cycle.min()
        overlap = self.last_good.max() * ROUNDING < first_found
        return bool(overlap or (self.abrupt and (self.last_good * ROUNDING >= self.cycle).any()))

    @property
    def abrupt(self) -> bool:
        """Whether they all lie next to one check, as in cycles 1 and 2, so that no shape is too steep."""
        return bool(self.last_good.max() <= self.cycle.min() * ROUNDING)
