"""The kinds of sine: a dwell, a sweep, a burst, and tones on random. Each gives its own damage spectrum.

A test is credited only with the response that had time to build up, and a flight unit is charged the steady
one. So each kind also has a form `as_credit`.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lifecalc.cached import cached_property
from lifecalc.findings import Finding
from lifecalc.mechanisms.exposures import yaml_breakpoints, yaml_number
from lifecalc.mechanisms.mechanism import ROUNDING_DB, Slip
from lifecalc.mechanisms.method import Band, widest
from lifecalc.mechanisms.motion.inputs import OscillatorResponse, StatedSpectrum
from lifecalc.mechanisms.vibration.inputs import Oscillators, StatedPsd, VibrationInput
from lifecalc.physics import sine
from lifecalc.physics.spectra import Floats, Spectrum
from lifecalc.physics.vibration import amplitude_ratio, narrow_band_rms
from lifecalc.units import MINUTE

_CYCLES_TO_RING_UP = 100  # times Q. A dwell that is longer loses under 1 % of its damage in building up
_USUAL_OCTAVES_A_MINUTE = (0.08, 25)  # tests run at 0.1 to 8, and a slip of the unit of time is 60-fold


class Sine(VibrationInput):
    """Sine alone. It has no RMS level to hold against a random one, and only a `sine_peak`."""

    is_random = False

    def by_grms(self, exponent: float) -> OscillatorResponse:
        raise NotImplementedError("a ledger with sine in it is never kept by Grms")

    def psd(self) -> None:
        return None

    def tested_band(self) -> Band:
        return Band(self.sines[0].points[0][0], self.sines[0].points[-1][0])

    def overall_grms(self) -> float:
        return max(peak for _, peak in self.sines[0].points) / math.sqrt(2)


def _of_sine(damage_per_minute: Floats, peak: Floats) -> OscillatorResponse:
    return OscillatorResponse(damage_per_minute, 0 * peak, 0 * peak, sine_peak=peak)


@dataclass(frozen=True)
class Dwell(Sine):
    """One frequency. `credited_seconds` is given for a test, since a short one may not ring up."""

    hz: float
    peak: float
    credited_seconds: float = math.inf

    @cached_property
    def sines(self) -> tuple[StatedSpectrum, ...]:
        return (StatedSpectrum(((self.hz, self.peak),)),)

    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        natural_hz, q, exponent = np.array(oscillators.frequencies), oscillators.q, oscillators.exponent
        peak = self.peak * sine.amplification(self.hz, natural_hz, q)
        damage = sine.dwell_damage(peak, self.hz, MINUTE, exponent)
        cycles = self.hz * self.credited_seconds
        if cycles < _CYCLES_TO_RING_UP * q:
            counted, reached = sine.burst_response(
                sine.Burst(self.hz, self.peak, cycles, 0), natural_hz, q, exponent
            )
            damage = np.minimum(damage, counted * MINUTE / self.credited_seconds)
            peak = _unless_rounding(np.minimum(reached / peak, 1)) * peak
        return _of_sine(damage, peak)

    def as_test(self) -> "Dwell":
        return Dwell(self.hz, self.peak)

    def describe(self) -> str:
        return f"a sine of {self.peak:.4g} g at {self.hz:.5g} Hz"

    def fields(self) -> dict[str, str]:
        return {"frequency": yaml_number(self.hz), "peak": yaml_number(self.peak)}


@dataclass(frozen=True)
class Sweep(Sine):
    """A profile in g that is straight on log-log axes, and passed at one rate."""

    profile: Spectrum
    rate: sine.SweepRate
    as_credit: bool = False

    @cached_property
    def sines(self) -> tuple[StatedSpectrum, ...]:
        return (StatedSpectrum(self.profile),)

    @property
    def seconds(self) -> float:
        """How long one pass takes."""
        return self.rate.seconds(*self.tested_band())

    @property
    def swept_band(self) -> Band:
        return self.tested_band()

    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        natural_hz, q, exponent = np.array(oscillators.frequencies), oscillators.q, oscillators.exponent
        damage = sine.sweep_damage(self.profile, self.rate, natural_hz, q, exponent) * MINUTE / self.seconds
        peak = sine.sweep_peak(self.profile, natural_hz, q)
        if self.as_credit:
            # The band is that of all the tests' sweeps, so that one which is written in parts earns the same.
            low_hz, high_hz = widest([self.swept_band, oscillators.swept_band or self.swept_band])
            passed = (low_hz <= natural_hz) & (natural_hz <= high_hz)
            reached = np.where(passed, sine.ring_up(self.rate, natural_hz, q), 1.0)
            damage, peak = damage * sine.ring_up_damage(reached, exponent), peak * _unless_rounding(reached)
        return _of_sine(damage, peak)

    def slips(self) -> Iterator[Slip]:
        slowest, fastest = _USUAL_OCTAVES_A_MINUTE
        rate = self.rate.value
        if self.rate.logarithmic and not slowest <= rate <= fastest:
            meant = rate * 60 if rate < slowest else rate / 60
            message = (
                f"a sweep at {rate:.4g} oct/min is far from any usual rate. Check its unit of time, as "
                f"{meant:.4g} oct/min may be meant"
            )
            yield Slip(message, looks_harder=rate < slowest)

    def describe(self) -> str:
        highest = max(peak for _, peak in self.profile)
        return (
            f"a sweep of {self.tested_band()} up to {highest:.4g} g, at "
            f"{self._rate_text(f'{self.rate.value:.4g}')}"
        )

    def fields(self) -> dict[str, str]:
        return {
            "profile": yaml_breakpoints(self.profile),
            "rate": self._rate_text(yaml_number(self.rate.value)),
        }

    def amount_fields(self, minutes: int) -> dict[str, str]:
        return {"sweeps": str(math.ceil(minutes * MINUTE / self.seconds * (1 - 1e-12)))}

    def _rate_text(self, number: str) -> str:
        return f"{number} {'oct/min' if self.rate.logarithmic else 'Hz/s'}"


@dataclass(frozen=True)
class SineBurst(Sine):
    """A few cycles between two ramps."""

    burst: sine.Burst

    @cached_property
    def sines(self) -> tuple[StatedSpectrum, ...]:
        return (StatedSpectrum(((self.burst.frequency_hz, self.burst.peak),)),)

    @property
    def seconds(self) -> float:
        """How long it takes, with its ramps."""
        return (self.burst.cycles + self.burst.ramp_cycles) / self.burst.frequency_hz

    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        natural_hz = np.array(oscillators.frequencies)
        damage, peak = sine.burst_response(self.burst, natural_hz, oscillators.q, oscillators.exponent)
        return _of_sine(damage * MINUTE / self.seconds, peak)

    def as_test(self) -> Dwell:
        """Minutes of a burst are a dwell."""
        return Dwell(self.burst.frequency_hz, self.burst.peak)

    def describe(self) -> str:
        return f"a burst of {self.burst.peak:.4g} g at {self.burst.frequency_hz:.5g} Hz"

    def fields(self) -> dict[str, str]:
        return dict(
            zip(("frequency", "peak", "cycles", "ramp_cycles"), map(yaml_number, self.burst), strict=True)
        )


@dataclass(frozen=True)
class TonesOnRandom(VibrationInput):
    """Sine at the same time as random, which does more damage than the two would apart.

    On each channel the strongest tone is the joint formula's sine. A flight unit is charged for any others as
    if they added to the random. A test is credited for those apart, as it is for a tone over an octave away.
    """

    random: VibrationInput
    tones: Spectrum
    as_credit: bool = False

    @cached_property
    def sines(self) -> tuple[StatedSpectrum, ...]:
        return tuple(StatedSpectrum((tone,)) for tone in self.tones)

    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        natural_hz, exponent = np.array(oscillators.frequencies), oscillators.exponent
        alone = self.random.damage_spectrum(oscillators)
        # Under the single-moment method, this is the σ that gives the damage and not that of the envelope.
        sigma = narrow_band_rms(alone.damage, natural_hz, MINUTE, exponent)
        tone_hz, amplitude = np.array(self.tones).T[:, :, None]  # each has a row for each tone
        peaks = amplitude * sine.amplification(tone_hz, natural_hz, oscillators.q)
        may_join = np.abs(np.log2(tone_hz / natural_hz)) <= 1 if self.as_credit else np.True_
        joins = may_join & (np.arange(len(peaks))[:, None] == np.where(may_join, peaks, 0).argmax(axis=0))
        joint_peak, others = np.where(joins, peaks, 0).sum(axis=0), np.where(joins, 0, peaks)
        joint_hz = np.where(joins, tone_hz, 0).sum(axis=0)

        apart = np.zeros(len(natural_hz))
        if self.as_credit:
            apart = sine.dwell_damage(others, tone_hz, MINUTE, exponent).sum(axis=0)
            peak = np.sqrt((peaks**2).sum(axis=0))
        else:
            variance = sigma**2 + (others**2).sum(axis=0) / 2
            natural_hz = np.sqrt(
                ((natural_hz * sigma) ** 2 + ((tone_hz * others) ** 2).sum(axis=0) / 2) / variance
            )
            sigma, peak = np.sqrt(variance), peaks.sum(axis=0)
        joint = sine.sine_on_random_damage(joint_peak, joint_hz, sigma, natural_hz, MINUTE, exponent)
        return alone._replace(damage=joint + apart, sine_peak=peak)

    def by_grms(self, exponent: float) -> OscillatorResponse:
        raise NotImplementedError("a ledger with sine in it is never kept by Grms")

    @property
    def has_spectrum(self) -> bool:  # type: ignore[override]
        return self.random.has_spectrum

    @property
    def breakpoints(self) -> Spectrum:
        return self.random.breakpoints

    def silence_at(self, natural_frequency: Sequence[float]) -> Finding | None:
        return self.random.silence_at(natural_frequency)

    def psd(self) -> StatedPsd | None:
        return self.random.psd()

    def tested_band(self) -> Band | None:
        return self.random.tested_band()

    def overall_grms(self) -> float:
        """That of the random alone."""
        return self.random.overall_grms()

    def describe(self) -> str:
        return self.random.describe()

    def fields(self) -> dict[str, str]:
        return self.random.fields()


def _unless_rounding(share_reached: Floats) -> Floats:
    """A peak that falls short by less than levels are rounded is taken as reached."""
    return np.where(share_reached * amplitude_ratio(ROUNDING_DB, "exact") >= 1, 1.0, share_reached)
