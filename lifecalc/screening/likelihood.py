"""The likelihood of the records, if a fraction p of units holds a defect that surfaces by a Weibull law.

    F(x′) = 1 − exp(−(x′/η)^β),   x′ = x (ΔT/ΔT′)^b

The parameters are (a, ln β, ln p, b), where a is the logarithm of the hazard (x′/η)^β at the middle of the
failures. Unlike η, it hardly moves with β and b, which keeps the searches well conditioned.
"""

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from lifecalc.screening.records import UsableRecords

Array = NDArray[np.float64]

LEVEL, SHAPE, FRACTION, EXPONENT = range(4)
EXPONENT_LIMITS = (0.0, 10.0)
_LIMITS = ((-40.0, 40.0), (math.log(0.02), math.log(50)), (-40.0, -1e-9))


def hazard(log_hazard: Array) -> Array:
    """Return the cumulative hazard H from its logarithm, held where F is 0 or 1 to every digit."""
    return np.exp(np.minimum(np.maximum(log_hazard, -300), 30))


def _log_share(log_hazard: Array) -> tuple[Array, Array]:
    """ln(1 − exp(−H)), and its slope against ln H."""
    cumulative = hazard(log_hazard)
    share = -np.expm1(-cumulative)
    return np.log(share) + np.minimum(log_hazard + 300, 0), cumulative * np.exp(-cumulative) / share


def _merged(rows: Iterable[tuple[tuple[float, ...], int]], width: int) -> Array:
    """The columns of the distinct rows, and last their counts."""
    counts: Counter[tuple[float, ...]] = Counter()
    for row, count in rows:
        counts[row] += count
    table = np.array([(*row, count) for row, count in sorted(counts.items())], dtype=float)
    return np.ascontiguousarray(table.reshape(-1, width + 1).T)


class Likelihood:
    """The log-likelihood of a set of records, to be called with the parameters.

    `range_k` is the planned range, and an `exponent` of None is fitted. `limits` holds the lowest and the
    highest value of each parameter, which are equal for one that is not fitted.
    """

    def __init__(self, usable: UsableRecords, range_k: float, exponent: float | None) -> None:
        failures = usable.failures
        rows = [((each.cycle, each.last_good, each.range_k), each.count) for each in failures]
        cycle, good, ranges, self._count = _merged(rows, 3)
        self.failed = float(self._count.sum())
        self.with_survivors = bool(usable.survivors)
        if self.with_survivors:
            lengths = [((each.cycles, each.range_k), each.count) for each in usable.survivors]
        else:
            lengths = [
                ((each.test_cycles, each.range_k), each.count) for each in failures if each.test_cycles
            ]
        tests = _merged(lengths, 2)
        self._test_count = tests[2]
        self.units = self.failed + usable.passed
        self._middle = float(self._count @ np.log(cycle)) / self.failed
        self._middle_range = float(self._count @ np.log(ranges)) / self.failed
        self._planned_range = math.log(range_k) - self._middle_range
        self._cycle = np.log(np.concatenate([cycle, tests[0]])) - self._middle
        self._range = np.log(np.concatenate([ranges, tests[1]])) - self._middle_range
        self._exact = good >= cycle * (1 - 1e-9)
        # ln(cycle / last good cycle); in the first cycle, wide enough to stand for infinity at any shape.
        self._width = np.where(good > 0, np.log(cycle) - np.log(np.maximum(good, 1e-300)), 1e5)
        self._width[self._exact] = 0
        fraction = _LIMITS[FRACTION] if self.with_survivors else (0.0, 0.0)
        exponents = EXPONENT_LIMITS if exponent is None else (exponent, exponent)
        self.limits = np.array([_LIMITS[LEVEL], _LIMITS[SHAPE], fraction, exponents])

    def offset(self, parameters: Array, cycles: float | Array) -> Array:
        """Return the logarithm of `cycles` at the planned range, less that of the middle failure."""
        return np.asarray(np.log(cycles) - self._middle + parameters[EXPONENT] * self._planned_range)

    def log_hazard(self, parameters: Array, cycles: float | Array) -> Array:
        """Return ln (x′/η)^β after `cycles` at the planned range. Either argument may hold several."""
        return np.asarray(parameters[LEVEL] + np.exp(parameters[SHAPE]) * self.offset(parameters, cycles))

    def log_hazard_slopes(self, parameters: Array, cycles: float) -> Array:
        """Return the gradient of `log_hazard` against the four parameters."""
        shape = math.exp(parameters[SHAPE])
        return np.array([1, shape * self.offset(parameters, cycles), 0, shape * self._planned_range])

    def log_cycles(self, parameters: Array, log_hazard: float | Array) -> Array:
        """Return the logarithm of the cycles, at the planned range, that reach `log_hazard`."""
        return np.asarray(
            (log_hazard - parameters[LEVEL]) / np.exp(parameters[SHAPE]) - self.offset(parameters, 1)
        )

    def __call__(self, parameters: Array) -> tuple[float, Array]:
        """The log-likelihood, less a constant, and its gradient."""
        level, log_shape, log_fraction, exponent = parameters
        shape = math.exp(log_shape)
        rise = shape * (self._cycle + exponent * self._range)
        log_hazard = level + rise
        split = len(self._count)
        total, failure_slopes, by_shape = self._failures(log_hazard[:split], shape)
        if self.with_survivors:
            tests, test_slopes, by_fraction = self._survivors(log_hazard[split:], log_fraction)
        else:  # each failure is divided by F(N′), the chance that its test could show it
            log_share, slope = _log_share(log_hazard[split:])
            tests, test_slopes, by_fraction = -self._test_count @ log_share, -self._test_count * slope, 0.0
        slopes = np.concatenate([failure_slopes, test_slopes])
        gradient = [slopes.sum(), slopes @ rise + by_shape, by_fraction, shape * (slopes @ self._range)]
        return float(total + tests), np.array(gradient)

    def _failures(self, log_hazard: Array, shape: float) -> tuple[float, Array, float]:
        """Σ ln D, its slope against each log hazard, and the rest of its slope against ln β.

        D = F(x′) − F(last good′) = exp(−H_good) (1 − exp(−(H − H_good))), or the density of ln x.
        """
        span = shape * self._width
        before = hazard(log_hazard - span)
        part = np.where(self._exact, shape, -np.expm1(-span))  # of H, that came after the last good check
        log_gain = log_hazard + np.log(part)
        log_share, slope = _log_share(log_gain)
        log_share, slope = np.where(self._exact, log_gain, log_share), np.where(self._exact, 1, slope)
        by_shape = np.where(self._exact, 1, span * (slope * (1 - part) / part + before))
        return self._count @ (log_share - before), self._count * (slope - before), self._count @ by_shape

    def _survivors(self, log_hazard: Array, log_fraction: float) -> tuple[float, Array, float]:
        """Σ ln(1 − p F(N′)) with each failure's ln p, its slope against each log hazard, and against ln p."""
        cumulative, fraction = hazard(log_hazard), math.exp(log_fraction)
        hidden, shown = fraction * np.exp(-cumulative), -fraction * np.expm1(-cumulative)
        passing = hidden - math.expm1(log_fraction)
        weights = self._test_count / passing
        log_passing = np.where(shown < 0.5, np.log1p(-shown), np.log(passing))
        total = self._test_count @ log_passing + self.failed * log_fraction
        return total, -weights * hidden * cumulative, self.failed - weights @ shown
