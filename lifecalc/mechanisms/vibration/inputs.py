"""The kinds of random vibration: a stated PSD, a Grms alone and a record. Each gives its own damage."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lifecalc.cached import cached_property
from lifecalc.findings import Finding, note, warning
from lifecalc.mechanisms.exposures import yaml_number
from lifecalc.mechanisms.method import Band
from lifecalc.mechanisms.motion.inputs import (
    BaseInput,
    MeasuredMotion,
    Motion,
    OscillatorResponse,
    OverallLevel,
    StatedSpectrum,
)
from lifecalc.physics.spectra import Floats, Spectrum, grms, mean_square, response_rms
from lifecalc.physics.vibration import narrow_band_damage
from lifecalc.units import MINUTE

_REDUCED_TO_GRMS = warning(
    "reduced-to-grms",
    "qualification gives no spectrum, so this one is reduced to its Grms, which hides resonances",
)


class Oscillators(NamedTuple):
    """The oscillators of a damage spectrum, and what an input must know of the qualification behind it."""

    frequencies: tuple[float, ...]
    q: float
    exponent: float
    frequencies_stated: bool
    qualified_band: Band
    assumed_psd: "StatedPsd | None"  # whose shape a Grms alone is given; None where only sine was tested
    assumed_psd_name: str
    moment: float = 0  # 2 / b under the single-moment method
    swept_band: Band | None = None  # that of qualification's sine sweeps


class VibrationInput(BaseInput):
    """One kind of vibration."""

    is_random = True  # whether it has any random part

    @property
    def sines(self) -> tuple[StatedSpectrum, ...]:
        """The profile of each sine in it, in g. That of a tone is one point."""
        return ()

    @property
    def swept_band(self) -> Band | None:
        """The band through which it sweeps, if it does."""
        return None

    @abstractmethod
    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        """Σ cycles × amplitude^b in one minute, and the RMS response, at each natural frequency."""

    @abstractmethod
    def by_grms(self, exponent: float) -> OscillatorResponse:
        """Grms^b and the Grms, for a ledger that has no spectrum to go by."""

    @abstractmethod
    def psd(self) -> "StatedPsd | None":
        """The input as a PSD, if it has a spectrum."""

    @abstractmethod
    def tested_band(self) -> Band | None:
        """The band that a test with this input qualifies, if it has a spectrum."""

    @abstractmethod
    def overall_grms(self) -> float:
        """The overall level, in g RMS."""

    def as_test(self) -> "VibrationInput":
        """The input as a shaker would run it for whole minutes."""
        return self

    def amount_fields(self, minutes: int) -> dict[str, str]:
        """The keys and YAML values that ask for at least so many minutes of it."""
        return {"duration": f"{minutes} min"}

    def charged_as_psd(self) -> "VibrationInput":
        """The same input, charged no less than the narrow-band formula gives for its PSD."""
        return self


def is_random(motion: Motion[VibrationInput]) -> bool:
    """Whether a vibration has a random part, as all but sine alone do."""
    return motion.input is None or motion.input.is_random


def has_sine(motion: Motion[VibrationInput]) -> bool:
    """Whether a vibration is a sine, or has tones."""
    return bool(motion.tones) or not is_random(motion)


def without_sine(motion: Motion[VibrationInput]) -> Motion[VibrationInput] | None:
    """The random part of a vibration, if it has one."""
    return motion._replace(tones=(), tones_as_credit=False) if is_random(motion) else None


class StatedPsd(StatedSpectrum, VibrationInput):
    """A PSD in g²/Hz."""

    key = "psd"

    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        sigma, damage = _narrow_band_response(
            self, oscillators.frequencies, oscillators.q, oscillators.exponent, oscillators.moment
        )
        findings = _outside_band(_share_outside(self, oscillators.qualified_band), oscillators, least=0.001)
        if oscillators.frequencies_stated and self.band != oscillators.qualified_band:
            silence = self.silence_at(oscillators.frequencies)
            findings += (silence,) if silence else ()
        return OscillatorResponse(damage, sigma, sigma, findings)

    def by_grms(self, exponent: float) -> OscillatorResponse:
        level = np.array([self.grms])
        return OscillatorResponse(level**exponent, level, level, (_REDUCED_TO_GRMS,))

    def silence_at(self, natural_frequency: Sequence[float]) -> Finding | None:
        if self.band.holds(natural_frequency):
            return None
        message = f"this PSD covers {self.band}, and so misses a natural frequency. Give the whole spectrum"
        return warning("psd-misses-frequency", message)

    def psd(self) -> "StatedPsd":
        return self

    def tested_band(self) -> Band:
        return self.band

    def overall_grms(self) -> float:
        return self.grms

    @cached_property
    def grms(self) -> float:
        """The overall level, in g RMS."""
        return grms(self.points)


@lru_cache(maxsize=256)
def _narrow_band_response(
    psd: StatedPsd, frequencies: tuple[float, ...], q: float, exponent: float, moment: float
) -> tuple[Floats, Floats]:
    """The RMS response σ to a PSD, and the damage of a minute of it: the manual's two equations."""
    natural_frequency_hz = np.array(frequencies, dtype=float)
    sigma = response_rms(psd.points, natural_frequency_hz, q)
    for_damage = response_rms(psd.points, natural_frequency_hz, q, moment) if moment else sigma
    return sigma, narrow_band_damage(for_damage, natural_frequency_hz, MINUTE, exponent)


class OverallGrms(OverallLevel, VibrationInput):
    """A Grms with no spectrum of its own."""

    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        shape = oscillators.assumed_psd
        assert shape is not None
        response, gain = shape.damage_spectrum(oscillators), self.g / shape.grms
        sigma = gain * response.level
        message = f"only a Grms is given, so {oscillators.assumed_psd_name} spectrum is scaled to it"
        damage = gain**oscillators.exponent * response.damage
        return OscillatorResponse(damage, sigma, sigma, (note("shape-assumed", message),))

    def by_grms(self, exponent: float) -> OscillatorResponse:
        level = np.array([self.g])
        return OscillatorResponse(level**exponent, level, level)

    def psd(self) -> None:
        return None

    def tested_band(self) -> None:
        return None

    def overall_grms(self) -> float:
        return self.g

    def describe(self) -> str:
        return f"{self.g:.4g} Grms"

    def fields(self) -> dict[str, str]:
        return {"grms": yaml_number(self.g)}


class MeasuredVibration(MeasuredMotion, VibrationInput):
    """A record, whose response is counted by rainflow."""

    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        from lifecalc.records import dynamics

        frequencies = oscillators.frequencies
        counted = self.log.reduced(
            dynamics.vibration_response, frequencies, oscillators.q, oscillators.exponent
        )
        damage = counted.damage * MINUTE / self.log.record.seconds
        share_outside = self.log.reduced(dynamics.share_outside, *oscillators.qualified_band)
        findings = _outside_band(share_outside, oscillators, least=0.01)
        if self.misses(frequencies):
            findings += (self.nyquist_warning(f"no damage is counted from there to {frequencies[-1]:g} Hz"),)
        return OscillatorResponse(damage, counted.sustained_rms, counted.steady_rms, findings)

    def by_grms(self, exponent: float) -> OscillatorResponse:
        from lifecalc.records import dynamics

        found = self.log.reduced(dynamics.broadband_response, exponent)
        return OscillatorResponse(
            damage=np.array([found.damage / self.log.record.seconds]),
            level=np.array([found.sustained_rms]),
            steady_level=np.array([found.steady_rms]),
            findings=(_REDUCED_TO_GRMS, self.nyquist_warning("its Grms may be short of the truth")),
        )

    def psd(self) -> StatedPsd:
        from lifecalc.records import dynamics

        return _measured_psd(self.log.reduced(dynamics.measured_psd))

    def tested_band(self) -> Band:
        from lifecalc.records import dynamics

        return Band(*self.log.reduced(dynamics.qualified_band))

    def overall_grms(self) -> float:
        return self.log.record.grms

    def charged_as_psd(self) -> VibrationInput:
        return MeasuredButChargedAsPsd(self.log)


class MeasuredButChargedAsPsd(MeasuredVibration):
    """A record that is charged by the narrow-band formula wherever that gives more than its count."""

    def damage_spectrum(self, oscillators: Oscillators) -> OscillatorResponse:
        counted = super().damage_spectrum(oscillators)
        natural_frequency_hz = np.array(oscillators.frequencies)
        by_formula = narrow_band_damage(
            counted.steady_level, natural_frequency_hz, MINUTE, oscillators.exponent
        )
        return counted._replace(damage=np.maximum(counted.damage, by_formula))


@lru_cache(maxsize=256)
def _measured_psd(points: Spectrum) -> StatedPsd:
    return StatedPsd(points)


@lru_cache(maxsize=256)
def _share_outside(psd: StatedPsd, band: Band) -> float:
    if band.holds(psd.band):
        return 0.0
    return 1 - mean_square(psd.points, *band) / psd.grms**2


def _outside_band(share: float, oscillators: Oscillators, least: float) -> tuple[Finding, ...]:
    if share <= least:
        return ()
    message = (
        f"{100 * share:.3g} % of this spectrum's energy lies outside the qualified "
        f"{oscillators.qualified_band}; a resonance there is not assessed"
    )
    return (warning("outside-band", message),)
