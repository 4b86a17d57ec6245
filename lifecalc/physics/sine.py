"""Fatigue under sine vibration, as Σ cycles × amplitude^b (Lalanne, Specification Development).

Every amplitude is in g, zero to peak. Each function gives a value for each natural frequency.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lifecalc.physics.oscillator import Oscillator, turning_values
from lifecalc.physics.rainflow import RainflowDamage
from lifecalc.physics.spectra import Floats, Spectrum, gauss_nodes, level_at
from lifecalc.units import MINUTE, STANDARD_GRAVITY

_QUASI_STATIC = 3  # an oscillator this many times faster than a burst simply follows it
_SAMPLES_PER_CYCLE = 96  # of a burst, and so 32 or more for each oscillator that it is filtered through


class SweepRate(NamedTuple):
    """So many octaves a minute if it is `logarithmic`, and otherwise so many hertz a second."""

    value: float
    logarithmic: bool

    def hz_per_second(self, frequency_hz: Floats) -> Floats:
        """How fast the sweep passes each frequency."""
        if self.logarithmic:
            return self.value * math.log(2) * frequency_hz / MINUTE
        return np.full_like(frequency_hz, self.value)

    def seconds(self, low_hz: float, high_hz: float) -> float:
        """How long one pass takes.

        >>> SweepRate(2, logarithmic=True).seconds(5, 80), SweepRate(4, logarithmic=False).seconds(20, 500)
        (120.0, 120.0)
        """
        if self.logarithmic:
            return MINUTE * math.log2(high_hz / low_hz) / self.value
        return (high_hz - low_hz) / self.value


def acceleration_of_displacement(peak_m: float, frequency_hz: float) -> float:
    """The acceleration in g of a sine that moves so far from its middle: (2π f)² × displacement.

    >>> round(acceleration_of_displacement(0.25 * 0.0254, 19.78), 2)  # 0.5 in, peak to peak
    10.0
    """
    return (2 * math.pi * frequency_hz) ** 2 * peak_m / STANDARD_GRAVITY


def amplification(frequency_hz: float | Floats, natural_frequency_hz: Floats, q: float) -> Floats:
    """The steady response over the input: H = 1 / √((1 − r²)² + (r/Q)²), with r = f / f_n.

    >>> amplification(100, np.array([100.0]), q=10).round(9).tolist()
    [10.0]
    """
    r = frequency_hz / natural_frequency_hz
    ratio: Floats = 1 / np.sqrt((1 - r**2) ** 2 + (r / q) ** 2)
    return ratio


def dwell_damage(
    response_peak: Floats, frequency_hz: float | Floats, seconds: float, exponent: float
) -> Floats:
    """f × seconds × (A H)^b, where A H is the `response_peak`.

    >>> dwell_damage(np.array([20.0]), 100, 60, exponent=4).tolist()
    [960000000.0]
    """
    return frequency_hz * seconds * response_peak**exponent


def sweep_damage(
    profile: Spectrum, rate: SweepRate, natural_frequency_hz: Floats, q: float, exponent: float
) -> Floats:
    """One pass: ∫ f (A H)^b df / (df/dt). At R oct/min that is 60 / (R ln 2) × ∫ (A H)^b df."""
    hz, widths_hz = gauss_nodes(profile, panel=1 / (4 * max(q, 5)))
    cycles = hz * widths_hz / rate.hz_per_second(hz)
    amplitude = level_at(profile, hz)
    damage = [
        (cycles * (amplitude * amplification(hz, natural_hz, q)) ** exponent).sum()
        for natural_hz in natural_frequency_hz
    ]
    return np.array(damage, dtype=float)


def sweep_peak(profile: Spectrum, natural_frequency_hz: Floats, q: float) -> Floats:
    """The highest steady response A H along a profile that is straight on log-log axes.

    Where A goes as f^s, A H is highest at an end, or where x = r² solves
    (s − 2) x² − (s − 1) (2 − 1/Q²) x + s = 0.

    >>> sweep_peak(((20, 1), (500, 1)), np.array([100.0]), q=10).round(3).tolist()  # Q / √(1 − 1/4Q²)
    [10.013]
    """
    highest = np.zeros(len(natural_frequency_hz))
    for (low_hz, low_g), (high_hz, high_g) in pairwise(profile):
        slope = math.log(high_g / low_g) / math.log(high_hz / low_hz)
        roots = np.roots([slope - 2, -(slope - 1) * (2 - 1 / q**2), slope])
        ratios = [math.sqrt(root.real) for root in roots if root.imag == 0 and root.real > 0]
        for ratio in (0, math.inf, *ratios):  # the first two give the ends
            hz = np.clip(ratio * natural_frequency_hz, low_hz, high_hz)
            response = low_g * (hz / low_hz) ** slope * amplification(hz, natural_frequency_hz, q)
            highest = np.maximum(highest, response)
    return highest


def ring_up(rate: SweepRate, natural_frequency_hz: Floats, q: float) -> Floats:
    """The share G of its steady peak that a resonance reaches as a sweep passes it.

    G = 1 − exp(−2.86 η^−0.445), with η = Q² (df/dt) / f_n², which is Q² R ln 2 / (60 f_n) at R oct/min.

    >>> ring_up(SweepRate(4, logarithmic=True), np.array([20.0]), q=50).round(3).tolist()
    [0.73]
    """
    speed = q**2 * rate.hz_per_second(natural_frequency_hz) / natural_frequency_hz**2
    share: Floats = 1 - np.exp(-2.86 * speed**-0.445)
    return share


def ring_up_damage(share_of_peak: Floats, exponent: float) -> Floats:
    """The share of its steady damage that such a resonance takes: G^(b − 2), and never over all of it."""
    return share_of_peak ** max(exponent - 2, 0)


class Burst(NamedTuple):
    """So many cycles at full level, between two ramps that take `ramp_cycles` together."""

    frequency_hz: float
    peak: float
    cycles: float
    ramp_cycles: float


def burst_response(
    burst: Burst, natural_frequency_hz: Floats, q: float, exponent: float
) -> tuple[Floats, Floats]:
    """The damage and the highest response. Well below resonance: (cycles + ramp cycles / (b + 1)) × (A H)^b.

    Nearer resonance the waveform goes through the filter for records, and is counted.

    >>> round(float(burst_response(Burst(20, 10, 5, 10), np.array([200.0]), q=10, exponent=4)[0][0]))
    72857
    """
    peak = burst.peak * amplification(burst.frequency_hz, natural_frequency_hz, q)
    damage = (burst.cycles + burst.ramp_cycles / (exponent + 1)) * peak**exponent
    near = np.flatnonzero(natural_frequency_hz < _QUASI_STATIC * burst.frequency_hz)
    if len(near):
        samples, sample_rate_hz = _waveform(burst), _SAMPLES_PER_CYCLE * burst.frequency_hz
        for index in near:
            oscillator = Oscillator(natural_frequency_hz[index], sample_rate_hz, q, "pseudo")
            turns = np.concatenate([turning_values(oscillator.respond(samples)), oscillator.ring_down()])
            counter = RainflowDamage(exponent)
            counter.add(turns)
            damage[index], peak[index] = counter.damage(), np.abs(turns).max()
    return damage, peak


def _waveform(burst: Burst) -> Floats:
    """The burst's samples, from rest to rest."""
    length = burst.cycles + burst.ramp_cycles
    cycle = np.arange(math.ceil(length * _SAMPLES_PER_CYCLE) + 4) / _SAMPLES_PER_CYCLE
    from_an_end = np.maximum(np.minimum(cycle, length - cycle), 0)
    envelope = np.minimum(from_an_end / (burst.ramp_cycles / 2), 1) if burst.ramp_cycles else from_an_end > 0
    samples: Floats = burst.peak * envelope * np.sin(2 * np.pi * cycle)
    return samples


def sine_on_random_damage(
    sine_peak: Floats,
    frequency_hz: Floats,
    response_rms: Floats,
    natural_frequency_hz: Floats,
    seconds: float,
    exponent: float,
) -> Floats:
    """A tone of response S at the same time as a Gaussian response σ, whose peaks follow Rice's law.

    n0 × seconds × (√2 σ)^b Γ(1 + b/2) ₁F₁(−b/2; 1; −S²/2σ²), with n0² = (f_n² σ² + f² S²/2) / (σ² + S²/2).
    """
    from scipy.special import hyp1f1

    random_part, sine_part = response_rms**2, sine_peak**2 / 2
    weighted = natural_frequency_hz**2 * random_part + frequency_hz**2 * sine_part
    cycles = np.sqrt(weighted / (random_part + sine_part)) * seconds
    gaussian = (math.sqrt(2) * response_rms) ** exponent * math.gamma(1 + exponent / 2)
    damage: Floats = cycles * gaussian * hyp1f1(-exponent / 2, 1, -sine_part / random_part)
    return damage
