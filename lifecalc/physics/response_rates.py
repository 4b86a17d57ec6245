"""The lowest rate at which an oscillator's response can be followed, judged from the record's spectrum.

At a rate R, the part of the response at a frequency f is read a little wrongly, or left out above R / 2.
That moves the peaks by up to min(6 (f / R)⁴, 1/4) times that part's share of the mean square velocity, and
the damage by b times as much. Velocity counts because a fast ripple lifts a peak by its slope.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats, octave_steps, sorted_set

_TOLERANCE = 0.01  # of the damage
_BANDS_IN_AN_OCTAVE = 48
_CREST_OF_NOISE = 12  # the highest square of steady noise's envelope in a block, over its mean square
# The lengths of transform on offer: quick ones, each a multiple of 64.
_POINTS = sorted(64 * base << doublings for base in (8, 9, 10, 12, 15) for doublings in range(19))


class SpectrumBands(NamedTuple):
    """Each block's mean square in narrow bands, times the square of the frequency."""

    steady: Floats
    in_bursts: Floats  # as if the worst moment of each octave went on, since one burst can do most damage


def spectrum_bands(spectra: NDArray[np.complex64]) -> SpectrumBands:
    """Sum up the spectra of some blocks, which have a row each and a power of two of lines."""
    from scipy.fft import ifft

    starts = _band_starts(spectra.shape[1])
    slopes = np.abs(spectra) * np.arange(spectra.shape[1], dtype=np.float32)
    steady = np.add.reduceat(slopes**2, starts, axis=1).astype(float)
    in_bursts = steady.copy()
    low = 16  # fewer lines than this cannot make a crest above that of noise
    while low < spectra.shape[1]:
        envelope = np.abs(ifft(spectra[:, low : 2 * low], norm="forward")) ** 2
        crest = envelope.max(axis=1) / np.maximum(envelope.mean(axis=1), np.finfo(np.float32).tiny)
        octave = (low <= starts) & (starts < 2 * low)
        in_bursts[:, octave] *= np.maximum(crest / _CREST_OF_NOISE, 1)[:, np.newaxis]
        low *= 2
    return SpectrumBands(steady, in_bursts)


class RateChooser:
    """Chooses from `fewest` to `most` points in a block, for an oscillator with `gain` at each line."""

    def __init__(self, gain: NDArray[np.float32], exponent: float, fewest: float, most: int) -> None:
        starts = _band_starts(len(gain))
        self._choices = [points for points in _POINTS if fewest <= points <= most]
        tops = np.append(starts[1:], len(gain)) - 1
        misread = np.minimum(6 * (tops / np.array(self._choices)[:, np.newaxis]) ** 4, 1 / 4)
        misread *= max(exponent, 4)  # under a low exponent, a ripple's own cycles count for more
        # Within a band, the error is reckoned at its highest gain and the response at its lowest.
        self._errors = misread * np.maximum.reduceat(gain, starts).astype(float) ** 2
        self._allowed = _TOLERANCE * np.minimum.reduceat(gain, starts).astype(float) ** 2

    def points_for(self, bands: SpectrumBands) -> int:
        """The fewest points that keep the damage of every block within the tolerance, or else the most."""
        too_high = self._errors @ bands.in_bursts.T > bands.steady @ self._allowed
        too_few = int(too_high.any(axis=1).sum())
        return self._choices[min(too_few, len(self._choices) - 1)]


@cache
def _band_starts(lines: int) -> Indices:
    steps = np.rint(octave_steps(1, lines, _BANDS_IN_AN_OCTAVE))
    return sorted_set(np.append(0, steps[steps < lines])).astype(np.intp)
