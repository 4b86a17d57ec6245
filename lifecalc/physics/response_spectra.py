"""What a sampled acceleration does to oscillators of many frequencies: the SRS and the damage spectrum."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple, Protocol

import numpy as np

from lifecalc.findings import Progress
from lifecalc.physics.long_records import Blocking, BlockOscillator, Stretch, blocking_for
from lifecalc.physics.oscillator import Oscillator, Upsampling, turning_values, upsampling_factor
from lifecalc.physics.rainflow import RainflowDamage
from lifecalc.physics.spectra import Floats
from lifecalc.physics.sustained import ResponseLevels, resonance_bandwidth

_MAX_THREADS = 8


class VibrationResponse(NamedTuple):
    """The damage and RMS of an oscillator's pseudo-acceleration in g, at each natural frequency."""

    damage: Floats  # Σ cycles × amplitude^b
    steady_rms: Floats
    sustained_rms: Floats  # the worst window's, less what chance gives, and never below the steady RMS


def shock_response_spectrum(
    samples: Floats, sample_rate_hz: float, frequencies_hz: Floats, q: float, progress: Progress | None = None
) -> Floats:
    """The maximax absolute acceleration at each frequency up to Nyquist's, ring-down included.

    >>> half_sine = 50 * np.sin(np.linspace(0, np.pi, 1101))  # 50 g for 11 ms
    >>> shock_response_spectrum(half_sine, 100_000, np.array([30.0, 80, 140]), q=10).round(2).tolist()
    [55.44, 82.41, 70.18]
    """
    peaks = [_PeakTally(hz, sample_rate_hz, q) for hz in frequencies_hz]
    _shake(samples, peaks, progress)
    return np.array([peak.highest for peak in peaks])


def damage_spectrum(
    samples: Floats,
    sample_rate_hz: float,
    frequencies_hz: Floats,
    q: float,
    exponent: float,
    progress: Progress | None = None,
) -> VibrationResponse:
    """The rainflow damage and the RMS at each frequency up to Nyquist's, ring-down included.

    >>> sine = np.sin(2 * np.pi * 100 * np.arange(10_000) / 1000)  # 1,000 cycles, which resonate to 10 g
    >>> damage = damage_spectrum(sine, 1000, np.array([100.0]), q=10, exponent=4).damage
    >>> round(float(damage[0]) / 10**4, -1)
    990.0
    """
    tallies: list[_FatigueTally | _LongFatigueTally] = []
    for hz in frequencies_hz:
        blocking = blocking_for(len(samples), hz, sample_rate_hz, q)
        if blocking:
            tallies.append(_LongFatigueTally(hz, sample_rate_hz, q, exponent, blocking))
        else:
            tallies.append(_FatigueTally(hz, sample_rate_hz, q, exponent))
    _shake(samples, tallies, progress)
    seconds = len(samples) / sample_rate_hz
    rows = [(tally.cycles.damage(), *tally.levels.steady_and_sustained(seconds)) for tally in tallies]
    return VibrationResponse(*np.array(rows).reshape(-1, 3).T)


class _PeakTally:
    """Keeps the highest absolute acceleration of one oscillator, as the record comes block by block."""

    def __init__(self, hz: float, sample_rate_hz: float, q: float) -> None:
        self.feed = Upsampling(upsampling_factor(hz, sample_rate_hz))
        self._oscillator = Oscillator(hz, sample_rate_hz * self.feed.factor, q, "absolute")
        self.highest = 0.0

    def add(self, block: Floats) -> None:
        response = self._oscillator.respond(block)
        # A sample lies within 8 % of its peak, even for motion at twice the natural frequency.
        if max(response.max(), -response.min()) > 0.9 * self.highest:
            self.highest = np.abs(turning_values(response)).max(initial=self.highest)

    def finish(self) -> None:
        self.highest = max(self.highest, abs(self._oscillator.ring_down()[0]))


class _FatigueTally:
    """Sums the rainflow damage and mean square of one oscillator, as the record comes block by block."""

    def __init__(self, hz: float, sample_rate_hz: float, q: float, exponent: float) -> None:
        self.feed = Upsampling(upsampling_factor(hz, sample_rate_hz))
        rate_hz = sample_rate_hz * self.feed.factor
        self._oscillator = Oscillator(hz, rate_hz, q, "pseudo")
        self.cycles = RainflowDamage(exponent)
        self.levels = ResponseLevels(resonance_bandwidth(hz, q), rate_hz)

    def add(self, block: Floats) -> None:
        response = self._oscillator.respond(block)
        self.cycles.add(turning_values(response))
        self.levels.add(np.square(response[2:], out=response[2:]))

    def finish(self) -> None:
        self.cycles.add(self._oscillator.ring_down())
        self.cycles.count()


class _LongFatigueTally:
    """Sums the same for a long record, whose last stretches hold the ring-down."""

    def __init__(self, hz: float, sample_rate_hz: float, q: float, exponent: float, feed: Blocking) -> None:
        self.feed = feed
        self._oscillator = BlockOscillator(hz, sample_rate_hz, q, exponent, feed)
        self._factor = upsampling_factor(hz, sample_rate_hz)  # the levels' windows are a short record's
        self.cycles = RainflowDamage(exponent)
        self.levels = ResponseLevels(resonance_bandwidth(hz, q), sample_rate_hz * self._factor)

    def add(self, stretch: Stretch) -> None:
        response = self._oscillator.respond(stretch)
        self.cycles.add(response.turns)
        self.levels.add(response.squares, response.step * self._factor, stretch.scale**2)

    def finish(self) -> None:
        self.cycles.count()


class _Feed(Protocol):
    """A way of handing out a record, `stride` samples at a time."""

    @property
    def stride(self) -> int: ...

    def pieces(self, samples: Floats) -> Iterator[Any]: ...


def _shake(
    samples: Floats,
    tallies: Sequence[_PeakTally | _FatigueTally | _LongFatigueTally],
    progress: Progress | None,
) -> None:
    """Give every tally the whole record, piece by piece, in the form that it needs."""
    feeds: list[_Feed] = list(dict.fromkeys(tally.feed for tally in tallies))
    work, done = sum(len(samples) // tally.feed.stride + 1 for tally in tallies), 0
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MAX_THREADS)) as pool:
        for feed in feeds:
            group = [tally for tally in tallies if tally.feed == feed]
            for piece in feed.pieces(samples):
                for job in [pool.submit(tally.add, piece) for tally in group]:
                    job.result()
                done += len(group)
                if progress:
                    progress(min(done / work, 1))
            for tally in group:
                tally.finish()
