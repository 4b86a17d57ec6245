"""The motion of a damped oscillator on a base whose acceleration was sampled."""

import cmath
import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from lifecalc.physics.spectra import Floats

Response = Literal["absolute", "pseudo"]

REACH = 128  # samples to each side that interpolation draws on: flat to 0.49 of the sample rate
_SAMPLES_PER_CYCLE = 16
_BLOCK = 1 << 17


def upsampling_factor(natural_frequency_hz: float, sample_rate_hz: float) -> int:
    """The power of two that gives the oscillator at least 16 samples a cycle.

    It is never under 2, since even a slow oscillator passes on some of the record's fastest motion.

    >>> upsampling_factor(100, 5000), upsampling_factor(2000, 5000)
    (2, 8)
    """
    return 1 << max(1, math.ceil(math.log2(_SAMPLES_PER_CYCLE * natural_frequency_hz / sample_rate_hz)))


class Upsampling(NamedTuple):
    """A record at `factor` times its rate, block by block."""

    factor: int

    @property
    def stride(self) -> int:
        """The record's samples in each block."""
        return _BLOCK // self.factor

    def pieces(self, samples: Floats) -> Iterator[Floats]:
        """The band-limited signal through `samples`, from rest to rest, at `factor` times the rate.

        A ramp-invariant filter joins samples with straight lines, which lose (ωh)²/12 of a sine's amplitude.
        Taking off a twelfth of the second difference gives that back beforehand.
        """
        from scipy.signal import oaconvolve

        factor = self.factor
        taps = np.arange(-REACH * factor, REACH * factor + 1)
        kernel = np.convolve(np.sinc(taps / factor) * np.kaiser(len(taps), 7), [-1 / 12, 14 / 12, -1 / 12])
        overlap = np.zeros(len(kernel) - 1)
        for first in range(0, len(samples), self.stride):
            part = samples[first : first + self.stride]
            spread = np.zeros(len(part) * factor)
            spread[::factor] = part
            block = oaconvolve(spread, kernel)
            block[: len(overlap)] += overlap
            overlap = block[len(spread) :]
            yield block[: len(spread)]
        yield np.append(overlap, np.zeros(4))


class Oscillator:
    """A ramp-invariant filter (Smallwood; ISO 18431-4) that takes its input block by block. Q is over 0.5.

    `absolute` is the acceleration of the mass; `pseudo` is ω² times its displacement from the base.
    """

    def __init__(
        self, natural_frequency_hz: float, sample_rate_hz: float, q: float, response: Response
    ) -> None:
        zeta = 1 / (2 * q)
        step = 2 * math.pi * natural_frequency_hz / sample_rate_hz
        self._root = root = step * complex(-zeta, math.sqrt(1 - zeta**2))  # the pole, per time step
        pole = cmath.exp(root)
        residue = (step**2 if response == "pseudo" else -(root**2)) / (1j * root.imag)
        # The weights of a ramp's two ends, as series: their closed forms cancel to nothing at low frequency.
        newer = sum(root**k / math.factorial(k + 2) for k in range(16))
        older = 1 + (root - 1) * newer
        self._numerator = (residue * np.convolve([newer, older], [1, -pole.conjugate()])).real
        self._denominator = np.array([1, -2 * pole.real, abs(pole) ** 2])
        self._state = np.zeros(2)
        self._last_two = np.zeros(2)

    def respond(self, block: Floats) -> Floats:
        """The response to the next block, after the last two samples of the block before."""
        from scipy.signal import lfilter

        response, self._state = lfilter(self._numerator, self._denominator, block, zi=self._state)
        joined = np.concatenate([self._last_two, response])
        self._last_two = joined[-2:].copy()
        return joined

    def ring_down(self) -> Floats:
        """The peaks and valleys of the free decay that follows, once the base has come to rest."""
        root, pole = self._root, cmath.exp(self._root)
        before, last = self._last_two
        amplitude = complex(before, (before * pole.real - last) / pole.imag)
        steps_to_peak = (math.pi / 2 - cmath.phase(root * amplitude)) % math.pi / root.imag
        first = (amplitude * cmath.exp(root * steps_to_peak)).real
        decrement = -math.pi * root.real / root.imag  # in each half cycle
        half_cycles = np.arange(math.ceil(7 / decrement) + 1)  # down to a thousandth
        peaks: Floats = first * np.power(-math.exp(-decrement), half_cycles)
        return peaks


def turning_values(response: Floats) -> Floats:
    """Each peak and valley, read between the samples from the parabola through the nearest three.

    >>> turning_values(np.array([0.0, 3, 3, 0, -1, 0])).tolist()
    [3.375, -1.0]
    """
    rising = response[1:] > response[:-1]
    at = np.flatnonzero(rising[1:] != rising[:-1])
    middle = response[1:][at]
    up, down = middle - response[at], middle - response[2:][at]
    return middle + (up - down) ** 2 / (8 * (up + down))
