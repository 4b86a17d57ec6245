"""The envelope across kinds. Sine and random are compared by the highest peak of the response."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.events import Exposure, Occurrence
from lifecalc.mechanisms.mechanism import ratio_to_limit
from lifecalc.mechanisms.motion.inputs import Motion
from lifecalc.mechanisms.vibration.inputs import VibrationInput
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import crest_factor

if TYPE_CHECKING:
    from lifecalc.mechanisms.vibration.with_sine import ModelWithSine


class _Test(NamedTuple):
    """A test's response on each channel."""

    rms: Floats
    random_peak: Floats
    sine_peak: Floats


class PeakEnvelope:
    """The peaks that one article's tests reached, for a ledger with sine in it.

    Random is held against random by its RMS. It is judged by its peak only on the channels `beyond_random`,
    where no random test went and a sine test did.
    """

    def __init__(self, model: "ModelWithSine", tests: Sequence[Occurrence]) -> None:
        self._model = model
        self._hz = np.tile(model.frequencies, len(model.axes))
        self._tests = []
        in_random_band = np.zeros(model.size, dtype=bool)
        for entry, exposure in tests:
            rms = model.steady_level(exposure.condition)
            crest = crest_factor(self._hz, entry.times * exposure.amount)
            self._tests.append(_Test(rms, crest * rms, model.sine_peak(exposure.condition)))
            if rms.any():
                low_hz, high_hz = model.band_of(exposure.condition)
                in_random_band |= (rms > 0) & (low_hz <= self._hz) & (self._hz <= high_hz)
        nothing = _Test(*np.zeros((3, model.size)))
        self._highest = _Test(*np.max([nothing, *self._tests], axis=0))
        self.beyond_random: NDArray[np.bool_] = ~in_random_band & (self._highest.sine_peak > 0)
        # A tone on random surely reached the two peaks' root sum of squares, and not surely their sum.
        self.peak: Floats = np.max([np.hypot(*test[1:]) for test in (nothing, *self._tests)], axis=0)

    def ratios(self, load: Exposure[Motion[VibrationInput]]) -> Floats:
        """The load's peak over the highest that was tested, on each channel where peaks decide."""
        rate = self._model.rate(load.condition)
        rms, sine_peak = rate.gain * rate.spectrum.level, self._model.sine_peak(load.condition)
        # Beside a random test, the load takes that test's crest factor, since the envelope knows no time.
        of_test = ratio_to_limit(self._highest.random_peak, self._highest.rms)
        crest = np.where(self.beyond_random | (of_test == 0), crest_factor(self._hz, load.amount), of_test)
        ratios = ratio_to_limit(sine_peak + crest * rms, self.peak)
        for test in self._tests:  # a load is also inside if one test had as much of each of its parts
            parts = np.maximum(_share(rms, test.rms), _share(sine_peak, test.sine_peak))
            ratios = np.minimum(ratios, parts)
        return np.where(self.beyond_random | (sine_peak > 0), ratios, 0.0)


def _share(level: Floats, tested: Floats) -> Floats:
    return np.divide(level, tested, out=np.where(level > 0, np.inf, 0.0), where=tested > 0)
