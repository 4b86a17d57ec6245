"""The pseudo-acceleration of oscillators under a long record, each at no higher a rate than it needs.

The record is cut into overlapping blocks. The response to a block is the inverse Fourier transform of the
block's spectrum times the oscillator's gain, and the length of that transform sets its rate.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.oscillator import REACH, upsampling_factor
from lifecalc.physics.response_rates import RateChooser, SpectrumBands, spectrum_bands
from lifecalc.physics.spectra import Floats

Singles = NDArray[np.float32]

LONG_RECORD = 250_000  # samples
_HIGHEST = 0.4  # of the sample rate. Nearer Nyquist's, the way of interpolating would change the answer
# Few kinds of block, since the whole record is transformed once for each.
_BLOCKINGS = ((1 << 14, 6), (1 << 16, 16), (1 << 18, 24), (1 << 19, 32))
_PARTS = 64  # of a block. Its first and last are tapered, and its overlap is a whole number of them
_BLOCKS_AT_ONCE = 8  # which SciPy transforms side by side
_SAMPLES_AT_ONCE = 1 << 18
_TIME_CONSTANTS = 9  # in which ringing falls to about a ten-thousandth


class Stretch(NamedTuple):
    """The spectra of a few blocks in a row, in units of `scale` g so that single precision holds them."""

    spectra: NDArray[np.complex64]
    scale: float
    bands: SpectrumBands
    before_ring_down: int  # how many of its samples


class Blocking(NamedTuple):
    """How a record is cut up: the samples in a block, and the parts of it in which the response settles."""

    length: int
    settling_parts: int

    @property
    def lead(self) -> int:
        """The samples of a block that come before those whose response is kept."""
        return (1 + self.settling_parts) * self.length // _PARTS

    @property
    def kept(self) -> int:
        """The samples of a block whose response is kept."""
        return self.length - self.lead - 2 * self.length // _PARTS

    @property
    def stride(self) -> int:
        """The record's samples in each stretch."""
        return self.kept * min(_BLOCKS_AT_ONCE, max(1, _SAMPLES_AT_ONCE // self.length))

    def pieces(self, samples: Floats) -> Iterator[Stretch]:
        """The record from rest, through the end of the ring-down."""
        from scipy.fft import rfft

        end = len(samples) + REACH  # the signal through the samples reaches a little beyond them
        for first in range(-REACH, end + self.lead, self.stride):
            blocks = np.zeros((self.stride // self.kept, self.length))
            for row, block in enumerate(blocks):
                start = first + row * self.kept - self.lead
                part = samples[max(start, 0) : start + self.length]
                block[max(-start, 0) :][: len(part)] = part
            scale = float(max(blocks.max(), -blocks.min())) or 1.0
            blocks /= scale
            _ease_ends(blocks)
            spectra = rfft(blocks, norm="forward")[:, :-1].astype(np.complex64)
            yield Stretch(spectra, scale, spectrum_bands(spectra), max(end - first, 0))


class StretchResponse(NamedTuple):
    """An oscillator's response to a stretch."""

    turns: Floats  # g: each peak and valley, between the first and last values
    squares: Singles  # of evenly spaced values up to the ring-down, in the stretch's units
    step: float  # the record's samples from one of those to the next


def blocking_for(count: int, hz: float, sample_rate_hz: float, q: float) -> Blocking | None:
    """The blocks that suit an oscillator. None where it is left to the filter of `oscillator.py`.

    >>> blocking_for(4_800_000, 2000, 10_000, q=10), blocking_for(5000, 2000, 10_000, q=10)
    (Blocking(length=16384, settling_parts=6), None)
    """
    if count < LONG_RECORD or hz > _HIGHEST * sample_rate_hz:
        return None
    ringing = _TIME_CONSTANTS * q / (math.pi * hz) * sample_rate_hz
    for length, settling_parts in _BLOCKINGS:
        if ringing <= settling_parts * length // _PARTS:
            return Blocking(length, settling_parts)
    return None  # it rings for longer than any block


class BlockOscillator:
    """An oscillator that takes a record stretch by stretch, and chooses its rate anew for each."""

    def __init__(
        self, hz: float, sample_rate_hz: float, q: float, exponent: float, blocking: Blocking
    ) -> None:
        cycles = hz / sample_rate_hz * blocking.length  # in a block
        ratio = np.arange(blocking.length // 2) / cycles  # f / f_n
        self._gain = (1 / (1 - ratio**2 + 1j * ratio / q)).astype(np.complex64)
        self._blocking = blocking
        most = upsampling_factor(hz, sample_rate_hz) * blocking.length
        self._rates = RateChooser(np.abs(self._gain), exponent, 4 * cycles, most)

    def respond(self, stretch: Stretch) -> StretchResponse:
        """The response, read from the quadratic spline that follows it."""
        from scipy.fft import irfft

        points = self._rates.points_for(stretch.bands)
        lines = min(points // 2, len(self._gain))
        spectra = np.empty((len(stretch.spectra), points // 2 + 1), dtype=np.complex64)
        spectra[:, lines:] = 0
        gain = self._gain[:lines] * _spline_gain(points, lines)
        np.multiply(stretch.spectra[:, :lines], gain, out=spectra[:, :lines])
        blocks = irfft(spectra, norm="forward")

        step = self._blocking.length / points
        start = round(self._blocking.lead / step)
        end = start + round(self._blocking.kept / step)
        controls = np.concatenate([blocks[0, start - 1 : start], *blocks[:, start:end], blocks[-1, end:][:1]])
        values = controls[:-1] + controls[1:]  # the spline passes midway between its control points
        values /= 2
        # With the two ends, a turn that falls just where stretches meet is not lost.
        turns = np.concatenate([values[:1], _spline_turns(controls), values[-1:]], dtype=float)
        turns *= stretch.scale
        values = values[1:][: round(stretch.before_ring_down / step)]
        return StretchResponse(turns, np.square(values, out=values), step)


def _ease_ends(blocks: Floats) -> None:
    """Taper each block's ends to its mean, since the transform joins them."""
    means = blocks.mean(axis=1, keepdims=True)
    taper = np.sin(np.linspace(0, np.pi / 2, blocks.shape[1] // _PARTS)) ** 2
    for end in (blocks[:, : len(taper)], blocks[:, ::-1][:, : len(taper)]):
        end[:] = means + (end - means) * taper


@lru_cache(maxsize=32)
def _spline_gain(points: int, lines: int) -> Singles:
    """What turns a spectrum into that of the control points of its quadratic spline: 1 / sinc³."""
    return (1 / np.sinc(np.arange(lines) / points) ** 3).astype(np.float32)


def _spline_turns(controls: Singles) -> Singles:
    """The peaks and valleys of a quadratic spline, which turns wherever its control points do."""
    rising = controls[1:] > controls[:-1]
    at = np.flatnonzero(rising[1:] != rising[:-1])
    middle = controls[1:].take(at)
    up, down = middle - controls.take(at), middle - controls[2:].take(at)
    turns: Singles = middle - up / (up + down) * down / 2
    return turns
