"""An acceleration record, reduced to what the ledger and the envelope check need."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lifecalc.findings import Progress, refusal
from lifecalc.physics.periodogram import squared_transform
from lifecalc.physics.response_spectra import VibrationResponse, damage_spectrum, shock_response_spectrum
from lifecalc.physics.spectra import Floats, Spectrum, octave_steps, sorted_set
from lifecalc.physics.sustained import sustained_rms
from lifecalc.records.record import AccelerationRecord

_LINES_IN_A_BAND = 16  # at least, of a measured PSD
_BANDS_IN_AN_OCTAVE = 24
_NOISE_FLOOR = 10**-2.5  # of a record's typical level
_VALUES_IN_A_WINDOW = 100  # B T: chance then adds 1 % to the damage at b = 4


class BroadbandResponse(NamedTuple):
    """A record's damage and levels in a ledger that is kept by Grms."""

    damage: float  # Σ seconds × Grms^b
    steady_rms: float
    sustained_rms: float  # the worst window's, less what chance gives, and never below the steady RMS


class _PsdBands(NamedTuple):
    edges_hz: Floats
    mean_squares: Floats  # g² in each band

    @property
    def density(self) -> Floats:
        return self.mean_squares / np.diff(self.edges_hz)


def shock_spectrum(
    record: AccelerationRecord, frequencies: ArrayLike, q: float, progress: Progress | None = None
) -> Floats:
    """Give the SRS in g. Above Nyquist's frequency it is the record's own peak, as a rigid unit sees."""
    hz, known = _checked_frequencies(record, frequencies, q)
    levels = np.full(len(hz), np.abs(record.samples).max())
    levels[known] = shock_response_spectrum(record.samples, record.sample_rate_hz, hz[known], q, progress)
    return levels


def shock_band(record: AccelerationRecord) -> tuple[float, float]:
    """Give the lowest and highest frequency that a shock record can speak for.

    The top is 0.4 of the sample rate, where an anti-alias filter cuts in. The ring-down lets even a short
    record reach 10 Hz; one longer than 0.1 s reaches a cycle in its length, down to 1 Hz.
    """
    high = 0.4 * record.sample_rate_hz
    return min(max(1 / record.seconds, 1.0), 10.0, high / 10), high


def vibration_response(
    record: AccelerationRecord,
    frequencies: ArrayLike,
    q: float,
    exponent: float,
    progress: Progress | None = None,
) -> VibrationResponse:
    """Give the damage spectrum and response levels of the record less its mean; zero above Nyquist's."""
    hz, known = _checked_frequencies(record, frequencies, q)
    _refuse_overflow(record, 2 * q, exponent)
    rows = np.zeros((3, len(hz)))
    rows[:, known] = damage_spectrum(_motion(record), record.sample_rate_hz, hz[known], q, exponent, progress)
    return VibrationResponse(*rows)


def broadband_response(record: AccelerationRecord, exponent: float) -> BroadbandResponse:
    """Reduce a record for a ledger kept by Grms, window by window so that no burst is averaged away."""
    _refuse_overflow(record, 1, exponent)
    bands, rate = _bands(record), record.sample_rate_hz
    if not bands.mean_squares.any():
        return BroadbandResponse(0.0, 0.0, 0.0)
    shares = bands.mean_squares / bands.mean_squares.sum()
    # A tone has no bandwidth, but neither does its level wander by chance.
    bandwidth_hz = max(1 / float((shares**2 / np.diff(bands.edges_hz)).sum()), min(20.0, rate / 4))
    window_s = min(_VALUES_IN_A_WINDOW / bandwidth_hz, max(1.0, _VALUES_IN_A_WINDOW / rate))
    windows = max(1, round(record.seconds / window_s))
    edges = np.linspace(0, len(record.samples), windows + 1).astype(int)
    mean_squares = np.add.reduceat(_motion(record) ** 2, edges[:-1]) / np.diff(edges)
    damage = float((np.diff(edges) / rate * mean_squares ** (exponent / 2)).sum())
    worst = sustained_rms(mean_squares, record.seconds / windows, bandwidth_hz)
    return BroadbandResponse(damage, record.grms, max(record.grms, worst))


def measured_psd(record: AccelerationRecord) -> Spectrum:
    """Give the whole record's PSD, at the middle of bands that are a 24th of an octave or 16 lines wide."""
    bands = _bands(record)
    middles = (bands.edges_hz[1:] + bands.edges_hz[:-1]) / 2
    return tuple(zip(middles.tolist(), bands.density.tolist(), strict=True))


def qualified_band(record: AccelerationRecord) -> tuple[float, float]:
    """Give the frequencies from the lowest to the highest band within 25 dB of the record's typical PSD.

    Half the record's mean square lies in bands above that level. The first band has too few cycles to count.
    """
    bands = _bands(record)
    density, mean_squares = bands.density[1:], bands.mean_squares[1:]
    if not mean_squares.any():
        message = "this record holds no vibration, so it qualifies nothing; check its column, start and end"
        raise refusal("no-vibration", message, record.where)
    order = np.argsort(density)
    typical = density[order][np.searchsorted(np.cumsum(mean_squares[order]), mean_squares.sum() / 2)]
    driven = np.flatnonzero(density >= _NOISE_FLOOR * typical) + 1
    return float(bands.edges_hz[driven[0]]), float(bands.edges_hz[driven[-1] + 1])


def share_outside(record: AccelerationRecord, low_hz: float, high_hz: float) -> float:
    """Give the share of the record's mean square that lies below `low_hz` or above `high_hz`."""
    hz, mean_squares = _periodogram(record)
    total = mean_squares.sum()
    return float(mean_squares[(hz < low_hz) | (hz > high_hz)].sum() / total) if total else 0.0


def _checked_frequencies(
    record: AccelerationRecord, frequencies: ArrayLike, q: float
) -> tuple[Floats, NDArray[np.bool_]]:
    """The frequencies, and which of them are not higher than Nyquist's."""
    hz = np.asarray(frequencies, dtype=float)
    if not q > 0.5:
        raise refusal("bad-q", f"nothing resonates at Q = {q:g}; give a Q above 0.5", record.where)
    if len(hz) and not hz.min() >= record.sample_rate_hz * 1e-7:
        message = (
            f"{hz.min():g} Hz is too low to compute from {record.sample_rate_hz:g} samples a second; "
            f"ask for at least {record.sample_rate_hz * 1e-7:g} Hz, or check the record's unit of time"
        )
        raise refusal("frequency-too-low", message, record.where)
    return hz, hz <= record.sample_rate_hz / 2 * (1 + 1e-9)


def _refuse_overflow(record: AccelerationRecord, gain: float, exponent: float) -> None:
    span = float(np.ptp(record.samples))
    if span * gain > 10 ** (290 / max(exponent, 2)):
        message = (
            f"the record spans {span:.3g} g, which is too much to raise to the power {exponent:g}; "
            "check its unit, and drop false readings with 'valid'"
        )
        raise refusal("too-large", message, record.where)


def _motion(record: AccelerationRecord) -> Floats:
    """The samples less their mean, and exactly zero for a flat record."""
    motion: Floats = record.samples - record.samples[0]
    motion -= motion.mean()
    return motion


def _periodogram(record: AccelerationRecord) -> tuple[Floats, Floats]:
    """The periodogram: each line's frequency and mean square. No taper, so every moment weighs the same."""
    from scipy.fft import next_fast_len

    half = next_fast_len(max(math.ceil(len(record.samples) / 2), 2 * _LINES_IN_A_BAND), real=True)
    padded = np.pad(_motion(record), (0, 2 * half - len(record.samples)))
    mean_squares = squared_transform(padded)[1:] / (half * len(record.samples))
    mean_squares[-1] /= 2
    return np.arange(1.0, half + 1) * (record.sample_rate_hz / (2 * half)), mean_squares


def _bands(record: AccelerationRecord) -> _PsdBands:
    hz, mean_squares = _periodogram(record)
    steps = octave_steps(1, len(hz), _BANDS_IN_AN_OCTAVE) // _LINES_IN_A_BAND * _LINES_IN_A_BAND
    starts = sorted_set(steps[steps <= len(hz) - _LINES_IN_A_BAND]).astype(int)
    edges_hz = np.append(hz[starts] - hz[0] / 2, record.sample_rate_hz / 2)
    return _PsdBands(edges_hz, np.add.reduceat(mean_squares, starts))
