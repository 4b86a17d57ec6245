"""The parameters that make the records most likely."""

import math
from typing import NamedTuple

import numpy as np

from lifecalc.screening.likelihood import EXPONENT, FRACTION, LEVEL, SHAPE, Array, Likelihood, hazard

_TIE = 1e-5  # in log-likelihood


class Fit(NamedTuple):
    """The most likely parameters, as `best`, in the order that `likelihood.py` describes."""

    likelihood: Likelihood
    best: Array
    peak: float  # the log-likelihood at `best`
    rivals: tuple[Array, ...]  # where the other searches ended
    endless: bool  # whether the records are as likely if nearly every defect outlasts the tests

    @property
    def shape(self) -> float:
        """The Weibull shape β. Below 1, failures die away as the test goes on."""
        return math.exp(self.best[SHAPE])

    @property
    def scale(self) -> float:
        """The Weibull scale η: the cycles of the planned range by which 63 % of defects surface."""
        return math.exp(min(float(self.likelihood.log_cycles(self.best, 0)), 700))

    @property
    def defective_fraction(self) -> float:
        """The share p of units that hold a latent defect."""
        return math.exp(self.best[FRACTION])

    @property
    def exponent(self) -> float:
        """The fatigue exponent b, which turns cycles of one range into cycles of another."""
        return float(self.best[EXPONENT])

    def surfaced(self, cycles: float | Array) -> Array:
        """Return F, the share of defects that surface in `cycles` (0 to infinity) of the planned range."""
        log_hazard = self.likelihood.log_hazard(self.best, np.maximum(cycles, 1e-300))
        return np.where(np.greater(cycles, 0), -np.expm1(-hazard(log_hazard)), 0)


def fit_model(likelihood: Likelihood) -> Fit:
    """Find the parameters under which the records are most likely.

    It searches from several starts, and along the edge where the tests have seen only the first defects.
    There the likelihood levels off rather than falls, so that no search from the middle would get to it.
    """
    seen = math.log(likelihood.failed / likelihood.units)
    starts = [np.array([level, shape, seen, 2.0]) for level, shape in ((0, 0), (-1.5, -1), (-0.5, 1))]
    climbs = [_climb(likelihood, start, likelihood.limits) for start in starts]
    edge, start = likelihood.limits.copy(), np.array([seen - 1, -1, 0, 2.0])
    if likelihood.with_survivors:
        edge[FRACTION, 0] = edge[FRACTION, 1]
    else:
        edge[LEVEL, 1] = edge[LEVEL, 0]
    edge_peak, edge_best = _climb(likelihood, start, edge)
    if likelihood.with_survivors:
        climbs.append(_climb(likelihood, edge_best, likelihood.limits))
    peak, best = max(climbs, key=lambda climb: climb[0])
    rivals = (edge_best, *(point for _, point in climbs))
    if edge_peak > peak - _TIE and hazard(edge_best[LEVEL]) < 0.25:
        return Fit(likelihood, edge_best, max(peak, edge_peak), rivals, True)
    return Fit(likelihood, best, peak, rivals, False)


def _climb(likelihood: Likelihood, start: Array, limits: Array) -> tuple[float, Array]:
    """Return the highest log-likelihood that a search from `start` reaches, and its parameters."""
    from scipy.optimize import minimize

    def cost(parameters: Array) -> tuple[float, Array]:
        value, gradient = likelihood(parameters)
        return -value / likelihood.failed, -gradient / likelihood.failed

    options = {"ftol": 1e-14, "gtol": 1e-9, "maxiter": 300, "maxls": 50}
    found = minimize(
        cost, np.clip(start, *limits.T), jac=True, method="L-BFGS-B", bounds=limits, options=options
    )
    return likelihood(found.x)[0], found.x
