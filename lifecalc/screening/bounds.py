"""Profile-likelihood bounds.

A quantity's one-sided bound is its worst value among the parameters whose log-likelihood is within z²/2 of
the peak. That is the value at which its profile likelihood has fallen by z²/2.

That is a rule for large samples: with 10 failures its 90 % bound holds only 81 to 88 % of the time. So for
k failures, fewer than 20, the fall allowed is 20/k times as much.
"""

import math
import warnings
from collections.abc import Callable
from statistics import NormalDist

import numpy as np

from lifecalc.screening.fit import Fit
from lifecalc.screening.likelihood import LEVEL, SHAPE, Array

Goal = Callable[[Array], Array]
"""A quantity as a function of the parameters, which may be one set or a column for each of several."""

ENOUGH_FAILURES = 20
_SLACK = 1e-6  # in standard deviations
_MANY_FAILURES = 100  # with fewer, every search also starts from the far corners of the region


class ConfidenceRegion:
    """The parameters that the records do not rule out.

    `weight` pretends that there are that many times the records. Every point that a search finds is
    kept as a start for later ones, since with few failures the region is far from an ellipse.
    """

    def __init__(self, fit: Fit, confidence: float, weight: float = 1) -> None:
        self.fit = fit
        widening = max(ENOUGH_FAILURES / (weight * fit.likelihood.failed), 1)
        self._reach = NormalDist().inv_cdf(confidence) * math.sqrt(widening / weight)
        self._limits = fit.likelihood.limits
        self._free = [index for index, (low, high) in enumerate(self._limits) if low < high]
        self._points = [fit.best, *(point for point in fit.rivals if self._room(point)[0] >= 0)]
        for index in self._free:
            for limit in self._limits[index]:
                self._points.append(self._towards(fit.best, np.where(np.arange(4) == index, limit, fit.best)))
        self._corners = [point for point in fit.rivals[:1] if self._room(point)[0] >= 0]
        if fit.likelihood.failed < _MANY_FAILURES:
            for index, sign in ((LEVEL, 1), (SHAPE, 1), (SHAPE, -1)):
                self.parameter_limit(index, sign)
            ends = self.points
            far = {ends[LEVEL].argmin(), ends[SHAPE].argmin(), ends[SHAPE].argmax()}
            self._corners += [self._points[index] for index in sorted(far)]

    @property
    def points(self) -> Array:
        """The sets of parameters found in the region so far, one to a column."""
        return np.array(self._points).T

    def least(self, goal: Goal, slopes: Goal) -> float:
        """Search the region for the lowest value of `goal`, whose gradient is `slopes`."""
        for start in self._corners:
            self._points.append(self._descend(goal, slopes, start)[0])
        for _ in range(8):
            values = goal(self.points)
            point, settled = self._descend(goal, slopes, self._points[int(values.argmin())])
            self._points.append(point)
            if settled or goal(point) > values.min() - 1e-7:
                break
        return float(goal(self.points).min())

    def parameter_limit(self, index: int, sign: int) -> float:
        """The lowest value of one parameter, or with a `sign` of −1 its highest."""
        return sign * self.least(lambda point: sign * point[index], lambda _: sign * np.eye(4)[index])

    def _room(self, point: Array) -> tuple[float, Array]:
        """How far inside `point` is, in standard deviations, and the gradient of that."""
        value, gradient = self.fit.likelihood(point)
        distance = math.sqrt(max(2 * (self.fit.peak - value), 1e-12))
        return self._reach - distance, gradient / distance

    def _towards(self, inside: Array, other: Array) -> Array:
        """`other` if it is in the region, else where the line to it leaves."""
        from scipy.optimize import brentq

        def room(step: float) -> float:
            return max(self._room(inside + step * (other - inside))[0] + _SLACK, -10)

        if room(1) >= 0:
            return other
        if room(0) <= 0:
            return inside
        return np.asarray(inside + brentq(room, 0, 1, xtol=1e-10, disp=False) * (other - inside))

    def _descend(self, goal: Goal, slopes: Goal, start: Array) -> tuple[Array, bool]:
        """A point of the region that lowers `goal`, and whether the search settled there."""
        from scipy.optimize import minimize

        free, unit = self._free, 1 / math.sqrt(self.fit.likelihood.failed)  # about a standard deviation
        size = unit * max(float(np.linalg.norm(slopes(start)[free])), 1e-9)
        rooms: dict[bytes, tuple[float, Array]] = {}

        def point(steps: Array) -> Array:
            moved = start.copy()
            moved[free] += unit * steps
            return moved

        def room(steps: Array) -> tuple[float, Array]:
            key = steps.tobytes()
            if key not in rooms:
                rooms[key] = self._room(point(steps))
            return rooms[key]

        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", message="Values in x were outside bounds")
            found = minimize(
                lambda steps: goal(point(steps)) / size,
                np.zeros(len(free)),
                jac=lambda steps: slopes(point(steps))[free] * unit / size,
                method="SLSQP",
                bounds=(self._limits[free] - start[free, None]) / unit,
                constraints={
                    "type": "ineq",
                    "fun": lambda steps: room(steps)[0],
                    "jac": lambda steps: room(steps)[1][free] * unit,
                },
                options={"ftol": 1e-7, "maxiter": 60},
            )
        if not np.isfinite(found.x).all():
            return start, False
        end = np.clip(point(found.x), *self._limits.T)
        if room(found.x)[0] >= -_SLACK:
            return end, bool(found.success)
        return self._towards(self.fit.best, end), False
