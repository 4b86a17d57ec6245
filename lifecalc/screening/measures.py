"""The two measures of a screen, precipitation efficiency and reliability, and the cycles that each needs."""

import math
from abc import ABC, abstractmethod

import numpy as np

from lifecalc.screening.bounds import ConfidenceRegion
from lifecalc.screening.likelihood import FRACTION, Array, hazard


class ScreenMeasure(ABC):
    """A measure of how well a number of cycles screens, with its estimate and its lower bound.

    Each measure is 1 − exp(−y), for a y that rises with the cycles. The searches work on ln y.
    """

    def __init__(self, region: ConfidenceRegion) -> None:
        self.region, self._likelihood, self._best = region, region.fit.likelihood, region.fit.best
        self._searched: set[float] = set()

    @abstractmethod
    def _score(self, parameters: Array, cycles: float) -> Array:
        """Return ln y after `cycles`."""

    @abstractmethod
    def _slopes(self, parameters: Array, cycles: float) -> Array:
        """The gradient of `_score`."""

    @abstractmethod
    def _hazard_needed(self, parameters: Array, target: float) -> Array:
        """The (x′/η)^β at which the measure reaches `target`."""

    def estimate(self, cycles: float) -> float:
        """Return the measure after `cycles`, by the parameters that fit best."""
        return _share(self._score(self._best, cycles))

    def lower(self, cycles: float) -> float:
        """Return the measure's lower bound after `cycles`.

        It also heeds the points that searches for other numbers of cycles have found.
        """
        if cycles not in self._searched:
            self._searched.add(cycles)
            self.region.least(lambda p: self._score(p, cycles), lambda p: self._slopes(p, cycles))
        return _share(self._score(self.region.points, cycles).min())

    def cycles_estimate(self, target: float) -> float:
        """The cycles, not rounded, at which the estimate reaches `target`."""
        return self._most_cycles(self._best, target)

    def cycles(self, target: float, most: float) -> int | None:
        """The fewest whole cycles whose bound meets `target`. None if that is more than `most`."""
        cycles = 0
        while True:  # each search that falls short finds a point that needs more
            cycles = max(cycles + 1, math.ceil(self._most_cycles(self.region.points, target)))
            if cycles > most:
                return None
            if self.lower(cycles) >= target:
                return cycles

    def _most_cycles(self, parameters: Array, target: float) -> float:
        needed = self._hazard_needed(parameters, target)
        log_cycles = self._likelihood.log_cycles(parameters, np.log(np.maximum(needed, 1e-300)))
        return math.exp(min(float(log_cycles.max()), 700))


class Precipitation(ScreenMeasure):
    """PE(n) = F(n′): the share of latent defects that n cycles bring out."""

    def _score(self, parameters: Array, cycles: float) -> Array:
        return self._likelihood.log_hazard(parameters, cycles)

    def _slopes(self, parameters: Array, cycles: float) -> Array:
        return self._likelihood.log_hazard_slopes(parameters, cycles)

    def _hazard_needed(self, parameters: Array, target: float) -> Array:
        return np.asarray(-math.log1p(-target))


class Reliability(ScreenMeasure):
    """R(n) = 1 − p (1 − F(n′)): the share of units with no latent defect left after n cycles."""

    def _score(self, parameters: Array, cycles: float) -> Array:
        h = hazard(self._likelihood.log_hazard(parameters, cycles))
        return np.asarray(np.log(h - parameters[FRACTION]))

    def _slopes(self, parameters: Array, cycles: float) -> Array:
        h = hazard(self._likelihood.log_hazard(parameters, cycles))
        slopes = h * self._likelihood.log_hazard_slopes(parameters, cycles) - np.eye(4)[FRACTION]
        return np.asarray(slopes / (h - parameters[FRACTION]))

    def _hazard_needed(self, parameters: Array, target: float) -> Array:
        return np.asarray(parameters[FRACTION] - math.log1p(-target))


def _share(score: float | Array) -> float:
    return -math.expm1(-math.exp(min(float(score), 30)))
