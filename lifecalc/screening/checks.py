"""Whether the model fits the failures, and whether their lots may be pooled."""

from typing import NamedTuple

import numpy as np

from lifecalc.screening.fit import Fit
from lifecalc.screening.likelihood import Array
from lifecalc.screening.normalized import NormalizedFailures

SIGNIFICANCE = 0.05
_LEAST_EXPECTED = 2.5  # failures in a group of cycles
_MOST_GROUPS = 12


class FitCheck(NamedTuple):
    """The result of Pearson's test of the model. A small p-value means that it fits poorly."""

    chi_square: float
    degrees_of_freedom: int
    p_value: float


class Lot(NamedTuple):
    """The units of one production lot that failed and that passed."""

    name: str
    failed: int
    passed: int
    mean_cycle: float | None  # of its failures, normalized


class LotCheck(NamedTuple):
    """Whether lots differ in when their failures came (timing) or in how many failed (rate).

    A p-value is None where the records allow no such test.
    """

    lots: tuple[Lot, ...]
    timing_p_value: float | None
    rate_p_value: float | None

    @property
    def p_value(self) -> float | None:
        """The p-value of both tests together, by Bonferroni's rule."""
        made = [p for p in (self.timing_p_value, self.rate_p_value) if p is not None]
        return min(1.0, len(made) * min(made)) if made else None

    @property
    def differ(self) -> bool | None:
        """Whether the lots differ significantly, or None if they could not be compared."""
        return None if self.p_value is None else self.p_value < SIGNIFICANCE


def check_fit(fit: Fit, failures: NormalizedFailures) -> FitCheck | None:
    """Pearson's test of the failures seen against those expected, in groups of cycles.

    A failure that may lie on either side of a group's end is shared as the model would share it.
    None if the groups are too few to test a model of two parameters.
    """
    total = failures.count.sum()
    ends = np.unique(np.concatenate([failures.last_good, failures.cycle]))
    ends = ends[:: 1 + len(ends) // 100]
    start, end, window = map(fit.surfaced, (failures.last_good, failures.cycle, failures.test_end))
    least = max(_LEAST_EXPECTED, total / _MOST_GROUPS / 4)
    seen, expected = [0.0], [0.0]
    for cycles, share in zip(ends, fit.surfaced(ends), strict=True):
        due = failures.count @ np.minimum(share / window, 1)
        if due - expected[-1] >= least and total - due >= _LEAST_EXPECTED:
            part = np.clip((share - start) / np.maximum(end - start, 1e-300), 0, 1)
            seen.append(failures.count @ np.where(failures.cycle <= cycles, 1, part))
            expected.append(due)
    in_group, due_in_group = np.diff([*seen, total]), np.diff([*expected, total])
    freedom = len(in_group) - 3
    if freedom < 1:
        return None
    statistic = float(((in_group - due_in_group) ** 2 / due_in_group).sum())
    return FitCheck(statistic, freedom, _chi_square_tail(statistic, freedom))


def check_lots(fit: Fit | None, failures: NormalizedFailures) -> LotCheck | None:
    """Compares when the lots' defects surfaced and how many they had. None for fewer than two lots.

    Rows that name no lot take no part.
    """
    usable = failures.usable
    names = [failure.lot for failure in usable.failures] + [survivor.lot for survivor in usable.survivors]
    spelled = {name.casefold(): name for name in reversed(names) if name}
    if len(spelled) < 2:
        return None
    numbers = {key: number for number, key in enumerate(sorted(spelled))}
    lot = np.array([numbers.get(name.casefold(), len(numbers)) for name in names])
    of_failure, of_survivor = np.split(lot, [len(usable.failures)])

    def by_lot(lots: Array, values: Array) -> Array:
        return np.bincount(lots.astype(int), values, len(numbers) + 1)[:-1].astype(float)

    passes = np.array([survivor.count for survivor in usable.survivors], dtype=float)
    failed, passed = by_lot(of_failure, failures.count), by_lot(of_survivor, passes)
    cycles = by_lot(of_failure, failures.count * failures.cycle)
    lots = []
    for key, number in numbers.items():
        mean_cycle = float(cycles[number] / failed[number]) if failed[number] else None
        lots.append(Lot(spelled[key], int(failed[number]), int(passed[number]), mean_cycle))
    if fit is None:
        return LotCheck(tuple(lots), None, None)
    window = fit.surfaced(failures.test_end)
    # A failure's rank among those that its test could show averages a half, at any range and length.
    rank = (fit.surfaced(failures.last_good) + fit.surfaced(failures.cycle)) / window / 2
    timing = _timing_p_value(
        failed, by_lot(of_failure, failures.count * rank), by_lot(of_failure, failures.count * rank**2)
    )
    if not usable.survivors or not all(survivor.lot for survivor in usable.survivors):
        return LotCheck(tuple(lots), timing, None)
    ran = failures.factor(np.array([survivor.range_k for survivor in usable.survivors]))
    ran *= [survivor.cycles for survivor in usable.survivors]
    exposed = by_lot(of_failure, failures.count * window) + by_lot(of_survivor, passes * fit.surfaced(ran))
    return LotCheck(tuple(lots), timing, _rate_p_value(failed, failed + passed, exposed))


def _timing_p_value(count: Array, ranks: Array, squares: Array) -> float | None:
    """The share of the ranks' spread that lies between lots, as in the Kruskal-Wallis test."""
    some = count > 0
    if some.sum() < 2:
        return None
    level = ranks.sum() ** 2 / count.sum()
    between, spread = (ranks[some] ** 2 / count[some]).sum() - level, squares.sum() - level
    if spread > 1e-12:
        return _chi_square_tail((count.sum() - 1) * between / spread, int(some.sum()) - 1)
    return 1.0


def _rate_p_value(failed: Array, units: Array, exposed: Array) -> float | None:
    """Pearson's test of one defective fraction for all lots. `exposed` is Σ F(N′) over a lot's units."""
    if not failed.any() or not (units > 0).all():
        return None
    expected = failed.sum() * exposed / exposed.sum()
    variance = np.maximum(expected * (1 - expected / units), 1e-9)
    return _chi_square_tail(float(((failed - expected) ** 2 / variance).sum()), len(failed) - 1)


def _chi_square_tail(chi_square: float, freedom: int) -> float:
    from scipy.special import chdtrc

    return float(chdtrc(freedom, max(chi_square, 0)))
