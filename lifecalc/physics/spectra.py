"""Spectra of breakpoints, which are joined on log-log axes, or of measured lines. Each is zero outside."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Spectrum = tuple[tuple[float, float], ...]
"""Breakpoints of (Hz, level), rising in frequency. A segment with a zero at one end is linear instead."""

# Six-point Gauss-Legendre nodes and weights on (-1, 1).
_HALF_NODES = np.array([0.2386191860831969, 0.6612093864662645, 0.9324695142031521])
_HALF_WEIGHTS = np.array([0.4679139345726910, 0.3607615730481386, 0.1713244923791704])
_NODES, _WEIGHTS = np.concatenate([-_HALF_NODES, _HALF_NODES]), np.tile(_HALF_WEIGHTS, 2)
_WIDEST_STEP = 2.5  # in line widths, so that a line or its neighbor may be missing
_LINES_IN_A_RESONANCE = 4  # of width f_n / Q; a sum of that many lines is its integral to 1 part in 100,000


class SpectralLines(tuple[tuple[float, float], ...]):
    """A measured PSD: a `Spectrum` whose rows are joined on linear axes.

    The triangle under a line then holds level × width, the line's own energy, of which log-log axes lose
    much beside a tone. The band stops at the first and last lines, which therefore hold half a width each.
    Rows that are several widths apart are breakpoints still. A slice or a copy by `tuple` is all breakpoints.

    >>> rows = ((96, 0.001), (100, 1), (104, 0.001))
    >>> round(mean_square(SpectralLines(rows, width_hz=4)), 3), round(mean_square(rows), 3)
    (4.004, 1.157)
    """

    width_hz: float
    even: bool  # whether all the frequencies rise in equal steps, but for their rounding in print

    def __new__(
        cls, rows: Iterable[tuple[float, float]], width_hz: float = math.inf, even: bool = False
    ) -> "SpectralLines":
        lines = super().__new__(cls, rows)
        lines.width_hz = width_hz
        lines.even = even
        return lines


def _frequencies(spectrum: Spectrum) -> Floats:
    if isinstance(spectrum, SpectralLines) and spectrum.even:
        return np.linspace(spectrum[0][0], spectrum[-1][0], len(spectrum))
    return np.array([point[0] for point in spectrum], dtype=float)


def _between_lines(spectrum: Spectrum, frequency_hz: Floats) -> NDArray[np.bool_]:
    """Mark the frequencies that lie between two neighboring lines of a measured PSD."""
    if not isinstance(spectrum, SpectralLines):
        return np.zeros(np.shape(frequency_hz), dtype=bool)
    hz = _frequencies(spectrum)
    step_hz: Floats = np.diff(hz)[np.searchsorted(hz[1:-1], frequency_hz)]
    return step_hz <= _WIDEST_STEP * spectrum.width_hz


def level_at(spectrum: Spectrum, frequency_hz: Floats) -> Floats:
    """The spectrum's level at each frequency.

    >>> level_at(((100, 200), (1000, 2000)), np.array([50.0, 300.0])).round(6).tolist()
    [0.0, 600.0]
    """
    hz = _frequencies(spectrum)
    level = np.array([point[1] for point in spectrum], dtype=float)
    curved = np.exp(np.interp(np.log(frequency_hz), np.log(hz), np.log(np.where(level > 0, level, 1))))
    beside_zero = np.interp(frequency_hz, hz, (level == 0).astype(float)) > 0
    linear = beside_zero | _between_lines(spectrum, frequency_hz)
    inside = (frequency_hz >= hz[0]) & (frequency_hz <= hz[-1])
    return np.where(inside, np.where(linear, np.interp(frequency_hz, hz, level), curved), 0.0)


def mean_square(psd: Spectrum, low_hz: float = 0, high_hz: float = math.inf) -> float:
    """The area under a PSD between two frequencies, in g², exact for each segment's shape.

    >>> round(mean_square(((10, 1), (100, 0.1))), 4)  # a slope of -1: 10 ln 10
    23.0259
    """
    hz = sorted_set(np.clip(_frequencies(psd), low_hz, high_hz))
    level = level_at(psd, hz)
    start, end = (hz * level)[:-1], (hz * level)[1:]
    curved = (start > 0) & (end > 0) & ~_between_lines(psd, (hz[:-1] + hz[1:]) / 2)
    growth = np.log(np.where(curved, end, 1) / np.where(curved, start, 1))
    mean = start * np.divide(np.expm1(growth), growth, out=np.ones_like(growth), where=growth != 0)
    return float(
        np.where(curved, mean * np.diff(np.log(hz)), np.diff(hz) * (level[:-1] + level[1:]) / 2).sum()
    )


def grms(psd: Spectrum) -> float:
    """The RMS acceleration of a PSD, in g.

    >>> round(grms(((20, 0.026), (50, 0.16), (800, 0.16), (2000, 0.026))), 1)  # GEVS qualification
    14.1
    """
    return math.sqrt(mean_square(psd))


def response_rms(psd: Spectrum, natural_frequency_hz: Floats, q: float, moment: float = 0) -> Floats:
    """RMS pseudo-acceleration, in g, of an oscillator on a base that moves by `psd`.

    σ² = ∫ PSD(f) / ((1 − r²)² + (r/Q)²) df with r = f/f_n. A `moment` weights the integrand by r^moment. With
    2/b, the narrow-band formula gives the damage of Lutes and Larsen's single-moment method.

    >>> mil_std_1540b = ((20, 0.0053), (150, 0.04), (600, 0.04), (2000, 0.0036))
    >>> response_rms(mil_std_1540b, np.array([100.0, 300.0]), q=10).round(3).tolist()
    [6.342, 13.597]
    """
    hz, widths_hz = gauss_nodes(psd, panel=1 / (2 * max(q, 5)))  # half a resonance
    variance = _response_variance(hz, hz**moment * level_at(psd, hz) * widths_hz, natural_frequency_hz, q)
    if isinstance(psd, SpectralLines) and psd.even:
        # Joining lines spreads a tone, and so lowers its response. Where they are close, they are summed.
        close = natural_frequency_hz / q >= _LINES_IN_A_RESONANCE * psd.width_hz
        hz, mean_squares = _lines(psd)
        variance[close] = _response_variance(hz, hz**moment * mean_squares, natural_frequency_hz[close], q)
    return np.sqrt(variance / natural_frequency_hz**moment)


def _response_variance(hz: Floats, mean_squares: Floats, natural_frequency_hz: Floats, q: float) -> Floats:
    """σ² at each natural frequency, for so many g² at each of `hz`."""
    variance = np.empty(len(natural_frequency_hz))
    rows = max(1, 1_000_000 // max(len(hz), 1))
    for first in range(0, len(variance), rows):
        r2 = (hz / natural_frequency_hz[first : first + rows, None]) ** 2
        variance[first : first + rows] = (mean_squares / ((1 - r2) ** 2 + r2 / q**2)).sum(axis=1)
    return variance


def gauss_nodes(spectrum: Spectrum, panel: float) -> tuple[Floats, Floats]:
    """The nodes of Gauss's rule across a spectrum, and the hertz that each stands for.

    The rule is applied between breakpoints, on panels over which ln f rises by at most `panel`.
    """
    breaks = np.log(_frequencies(spectrum))
    edges = sorted_set(np.concatenate([breaks, np.arange(breaks[0], breaks[-1], panel)]))
    half = np.diff(edges)[:, None] / 2
    hz = np.exp(edges[:-1, None] + half * (1 + _NODES)).ravel()
    return hz, hz * (half * _WEIGHTS).ravel()


def _lines(psd: SpectralLines) -> tuple[Floats, Floats]:
    """The frequency and the g² of each of these evenly spaced lines."""
    mean_squares = psd.width_hz * np.array([level for _, level in psd])
    mean_squares[[0, -1]] /= 2
    return _frequencies(psd), mean_squares


def octave_steps(low_hz: float, high_hz: float, per_octave: int = 12) -> Floats:
    """Frequencies from `low_hz` in equal ratios, ending with `high_hz`.

    >>> octave_steps(100, 500, per_octave=1).tolist()
    [100.0, 200.0, 400.0, 500.0]
    """
    steps = math.ceil(per_octave * math.log2(high_hz / low_hz) - 1e-9)
    return np.append(low_hz * 2.0 ** (np.arange(steps) / per_octave), high_hz)


def sorted_set(values: Iterable[float]) -> Floats:
    """The distinct values, rising. `numpy.unique` would import masked arrays, which slows the start."""
    return np.array(sorted(set(values)), dtype=float)
