"""How far below its nominal level a test may have run, and still count as run."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.mechanisms.mechanism import ROUNDING_DB
from lifecalc.mechanisms.method import Band
from lifecalc.physics.spectra import Floats, Spectrum, mean_square

Mask = NDArray[np.bool_]

_NARROWEST_HZ, _WIDEST_HZ, _SHARE = 10, 100, 0.1  # of a control band: SMC-S-016, table 4.7-1


class Tolerance(NamedTuple):
    """`below` holds a frequency and the decibels that are allowed up to it. The last holds beyond it too.

    `overall_db` is what the overall level may fall short by, where that is limited.
    """

    below: tuple[tuple[float, float], ...]
    overall_db: float | None = None

    def decibels_at(self, frequency_hz: Floats) -> Floats:
        """The shortfall that is allowed at each frequency."""
        edges_hz, decibels = np.array(self.below).T
        allowed: Floats = decibels[np.searchsorted(edges_hz[:-1], frequency_hz)]
        return allowed

    def times(self, count: int) -> "Tolerance":
        """That of so many as-run spectra together, each of which may be off its nominal level."""
        overall_db = None if self.overall_db is None else count * self.overall_db
        return Tolerance(tuple((hz, count * decibels) for hz, decibels in self.below), overall_db)

    def allows_overall(self, found: float, nominal: float) -> bool:
        """Whether an overall amplitude is near enough to its nominal one, or above it."""
        return self.overall_db is None or bool(is_within(found, nominal, self.overall_db))


NO_TOLERANCE = Tolerance(((0.0, 0.0),))


class Tolerances(NamedTuple):
    """A rule set's. `kelvin` is for a measured temperature."""

    kelvin: float = 0.0
    psd: Tolerance | None = None
    srs: Tolerance | None = None
    spl: Tolerance | None = None
    sine: Tolerance | None = None


def is_within(found: float | Floats, nominal: float | Floats, decibels: float | Floats) -> Mask:
    """Whether amplitudes fall short of their nominal ones by no more than so many decibels, as rounded."""
    return np.asarray(found * 10 ** ((decibels + ROUNDING_DB) / 20) >= nominal)


def psd_is_within(found: Spectrum, nominal: Spectrum, gain: float, band: Band, tolerance: Tolerance) -> bool:
    """Whether a PSD reaches `gain` times the amplitude of another, overall and in each control band."""
    low_hz, high_hz = max(band.low_hz, nominal[0][0]), min(band.high_hz, nominal[-1][0])
    if low_hz >= high_hz:
        return True
    edges = _control_bands(low_hz, high_hz, [hz for hz, _ in tolerance.below])
    found_g2, nominal_g2 = (
        np.array([mean_square(psd, *ends) for ends in pairwise(edges)]) for psd in (found, nominal)
    )
    allowed_db = tolerance.decibels_at((np.array(edges[:-1]) + edges[1:]) / 2)
    in_each_band = is_within(np.sqrt(found_g2), gain * np.sqrt(nominal_g2), allowed_db).all()
    return bool(in_each_band) and tolerance.allows_overall(
        found_g2.sum() ** 0.5, gain * nominal_g2.sum() ** 0.5
    )


def _control_bands(low_hz: float, high_hz: float, steps_hz: list[float]) -> list[float]:
    """Their edges. One falls wherever the tolerance changes, and no band is a sliver."""
    edges = [low_hz]
    for stop_hz in [*(hz for hz in steps_hz if low_hz < hz < high_hz), high_hz]:
        while edges[-1] < stop_hz:
            width_hz = min(max(_SHARE * edges[-1], _NARROWEST_HZ), max(_WIDEST_HZ, _SHARE * edges[-1] / 2))
            edges.append(stop_hz if edges[-1] + 1.5 * width_hz > stop_hz else edges[-1] + width_hz)
    return edges
