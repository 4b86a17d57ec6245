"""What a sampled acceleration does to oscillators of many frequencies: the SRS and the damage spectrum."""

import math
import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from lifecalc.findings import Progress
from lifecalc.physics.oscillator import Oscillator, turning_values, upsampled_blocks, upsampling_factor
from lifecalc.physics.rainflow import close_cycles
from lifecalc.physics.spectra import Floats
from lifecalc.physics.sustained import SLICES_PER_WINDOW, resonance_bandwidth, shortest_window, sustained_rms

_MAX_THREADS = 8
_TURNS_AT_ONCE = 20_000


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
    return np.array([peak.highest() for peak in peaks])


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
    tallies = [_FatigueTally(hz, sample_rate_hz, q, exponent) for hz in frequencies_hz]
    _shake(samples, tallies, progress)
    rows = [(tally.damage(), *tally.levels(len(samples) / sample_rate_hz)) for tally in tallies]
    return VibrationResponse(*np.array(rows).reshape(-1, 3).T)


class _PeakTally:
    """Keeps the highest absolute acceleration of one oscillator, as the record comes block by block."""

    def __init__(self, hz: float, sample_rate_hz: float, q: float) -> None:
        self.factor = upsampling_factor(hz, sample_rate_hz)
        self._oscillator = Oscillator(hz, sample_rate_hz * self.factor, q, "absolute")
        self._highest = 0.0

    def add(self, block: Floats) -> None:
        response = self._oscillator.respond(block)
        # A sample lies within 8 % of its peak, even for motion at twice the natural frequency.
        if max(response.max(), -response.min()) > 0.9 * self._highest:
            self._highest = np.abs(turning_values(response)).max(initial=self._highest)

    def highest(self) -> float:
        return float(max(self._highest, abs(self._oscillator.ring_down()[0])))


class _FatigueTally:
    """Sums the rainflow damage and mean square of one oscillator, as the record comes block by block."""

    def __init__(self, hz: float, sample_rate_hz: float, q: float, exponent: float) -> None:
        self.factor = upsampling_factor(hz, sample_rate_hz)
        self._rate_hz = sample_rate_hz * self.factor
        self._oscillator = Oscillator(hz, self._rate_hz, q, "pseudo")
        self._exponent = exponent
        self._closed_damage = 0.0
        self._turns = [np.zeros(1)]  # the residue, then the turns that are not yet counted
        self._uncounted = 0
        self._bandwidth_hz = resonance_bandwidth(hz, q)
        self._slice = math.ceil(shortest_window(self._bandwidth_hz) * self._rate_hz / SLICES_PER_WINDOW)
        self._sums_of_squares = [0.0]  # of each slice, after an empty one
        self._room = 0  # samples that the last of them still lacks

    def add(self, block: Floats) -> None:
        response = self._oscillator.respond(block)
        self._turns.append(turning_values(response))
        self._uncounted += len(self._turns[-1])
        if self._uncounted > max(_TURNS_AT_ONCE, len(self._turns[0])):
            self._count()
        squares = np.square(response[2:], out=response[2:])
        self._sums_of_squares[-1] += squares[: self._room].sum()
        if len(squares) > self._room:
            starts = np.arange(self._room, len(squares), self._slice)
            self._sums_of_squares += np.add.reduceat(squares, starts).tolist()
        self._room = (self._room - len(squares)) % self._slice

    def damage(self) -> float:
        self._turns.append(self._oscillator.ring_down())
        self._count()
        return self._closed_damage + self._damage_of(np.diff(self._turns[0])) / 2

    def levels(self, seconds: float) -> tuple[float, float]:
        sums = np.array(self._sums_of_squares[1:])
        steady = math.sqrt(sums.sum() / (seconds * self._rate_hz))
        worst = sustained_rms(sums / self._slice, self._slice / self._rate_hz, self._bandwidth_hz)
        return steady, max(steady, worst)

    def _count(self) -> None:
        turns = np.concatenate(self._turns)
        first, second, residue = close_cycles(turns)
        self._closed_damage += self._damage_of(turns[first] - turns[second])
        self._turns, self._uncounted = [turns[residue]], 0

    def _damage_of(self, ranges: Floats) -> float:
        return float(((np.abs(ranges) / 2) ** self._exponent).sum())


def _shake(samples: Floats, tallies: Sequence[_PeakTally | _FatigueTally], progress: Progress | None) -> None:
    """Give every tally the whole record, block by block, at the rate that it needs."""
    work, done = len(samples) * sum(tally.factor for tally in tallies), 0
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MAX_THREADS)) as pool:
        for factor in {tally.factor for tally in tallies}:
            group = [tally for tally in tallies if tally.factor == factor]
            for block in upsampled_blocks(samples, factor):
                for job in [pool.submit(tally.add, block) for tally in group]:
                    job.result()
                done += len(block) * len(group)
                if progress:
                    progress(min(done / work, 1))
