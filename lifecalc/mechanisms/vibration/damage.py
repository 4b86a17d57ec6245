"""The vibration ledger: a fatigue damage spectrum where qualification has a spectrum, and else by Grms.

A row of `compare` is minutes × (the exposure's damage / the reference's). For a PSD both are
`physics.vibration.narrow_band_damage`; `inputs.py` has each kind of exposure.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from lifecalc.events import QUALIFYING_KINDS, TEST_KINDS, Exposure
from lifecalc.findings import NOWHERE, warning
from lifecalc.mechanisms.damage import (
    Assumption,
    CrossCheck,
    DamageRate,
    DamageSpectrum,
    Formula,
    LifeLeft,
    Setting,
    SpectrumAxis,
)
from lifecalc.mechanisms.mechanism import Comparison
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.motion.damage import MotionModel, ScaledInput, widest
from lifecalc.mechanisms.motion.inputs import Motion, OscillatorResponse
from lifecalc.mechanisms.vibration.inputs import Oscillators, OverallGrms, VibrationInput
from lifecalc.physics import defaults, formula_text
from lifecalc.physics.spectra import Floats, Spectrum
from lifecalc.physics.vibration import power_law
from lifecalc.rounding import duration, flights

VIBRATION = "vibration"

_MANY_BREAKPOINTS = 200  # beyond these, one in each 48th of an octave is swept


class VibrationSettings(NamedTuple):
    """`method.vibration`."""

    exponent: float = defaults.VIBRATION_EXPONENT
    flight_level: Literal["predicted", "qualification"] = "predicted"
    life_factor: float = defaults.VIBRATION_LIFE_FACTOR
    derating: float = 1
    reference: Exposure[Motion[VibrationInput]] | None = None


class VibrationModel(MotionModel[VibrationInput]):
    """`oscillators` is None where no qualification test has a spectrum, and the ledger is kept by Grms."""

    spectrum_power = 2
    overall_unit = "Grms"

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(VIBRATION, comparison, OverallGrms(1.0))
        self._flight_level = comparison.method.settings[VIBRATION].flight_level
        self.spectrum_axis = SpectrumAxis("PSD", "× 0 dB" if self.relative else "g²/Hz")
        self.oscillators = self._set_up_oscillators()
        if self.oscillators is None:
            self.level_unit = "Grms"
            self.basis = "by Grms"
        else:
            self.level_unit = "g RMS of response"
            if not self.covers_frequencies:
                band = self.oscillators.qualified_band
                message = f"a natural frequency lies outside the qualified {band} of vibration"
                where = self.method.stated.get("natural_frequency", NOWHERE)
                self.findings = (warning("frequency-outside-band", message, where),)

    @property
    def response_set_up(self) -> Oscillators | None:
        return self.oscillators

    def respond(self, base_input: VibrationInput) -> OscillatorResponse:
        response = self._absolute_response(base_input)
        return response._replace(damage=response.damage / self._reference_response.damage)

    def _absolute_response(self, base_input: VibrationInput) -> OscillatorResponse:
        if self.oscillators is None:
            return base_input.by_grms(self.exponent)
        return base_input.damage_spectrum(self.oscillators)

    @cached_property
    def _reference_response(self) -> OscillatorResponse:
        """A measured reference counts by its PSD, which does some damage at every frequency."""
        base_input, gain = self.scaled(self.reference)
        response = self._absolute_response(base_input.psd() or base_input)
        level = gain * response.level
        return OscillatorResponse(gain**self.exponent * response.damage, level, level)

    @property
    def reference_level(self) -> Floats:
        return self._reference_response.level

    def rate_in_flight(self, condition: Motion[VibrationInput]) -> DamageRate:
        rate = self.rate(condition)
        if self._flight_level == "predicted":
            return rate
        rates, key = self.worked_out.rates_at_level, (condition, self.qualified_level.tobytes())
        if key not in rates:
            rates[key] = self._at_qualification_level(rate, condition.axes)
        return rates[key]

    def _at_qualification_level(self, rate: DamageRate, axes: tuple[str, ...]) -> DamageRate:
        """The rate at the highest level that qualification passed on each channel, or its own if higher."""
        reference = np.tile(self.reference_level, len(self.axes))
        loaded = self.on_channels(axes, np.ones(len(self.reference_level)))
        at_qualification = loaded * power_law(self.qualified_level, reference, self.exponent)
        damage = np.maximum(rate.factor * rate.spectrum.damage, at_qualification)
        spectrum = DamageSpectrum(damage, rate.spectrum.level, rate.spectrum.steady_level)
        return rate._replace(factor=1.0, spectrum=spectrum)

    def _set_up_oscillators(self) -> Oscillators | None:
        tests = [(entry, exposure) for entry, exposure in self.credited if entry.event.kind in TEST_KINDS]
        tests.sort(key=lambda test: test[0].event.kind not in QUALIFYING_KINDS)
        tested = [self.scaled(exposure.condition).input for _, exposure in tests]
        spectra = [base_input for base_input in tested if base_input.has_spectrum]
        if not spectra:
            return None

        # A Grms alone takes the reference's shape, or else that of the first qualification test.
        shape, shape_name = self.scaled(self.reference).input, "the reference's"
        if not shape.has_spectrum:
            shape, shape_name = spectra[0], "the qualification's"
        assumed_psd = shape.psd()
        assert assumed_psd is not None

        bands = [base_input.tested_band() or shape.tested_band() for base_input in tested]
        qualified_band = widest([band for band in bands if band])
        self.choose_frequencies(qualified_band, self._breakpoints)
        return Oscillators(
            frequencies=self.frequencies,
            q=self.method.q,
            exponent=self.exponent,
            frequencies_stated=bool(self.method.natural_frequency),
            qualified_band=qualified_band,
            assumed_psd=assumed_psd,
            assumed_psd_name=shape_name,
        )

    def _breakpoints(self) -> Iterable[float]:
        levels = self.stated_breakpoints()
        if len(levels) <= _MANY_BREAKPOINTS:
            return levels
        # The highest in each 48th of an octave is kept, so that the sweep stops on a tone.
        rising = sorted(levels, key=lambda hz: (levels[hz], hz))
        return {round(48 * math.log2(hz)): hz for hz in rising}.values()

    @property
    def covers_frequencies(self) -> bool:
        return self.oscillators is None or self.oscillators.qualified_band.holds(self.frequencies)

    def drawn(self, scaled: ScaledInput[VibrationInput]) -> Spectrum:
        assert self.oscillators is not None
        psd, gain = scaled.input.psd(), scaled.gain
        if psd is None:
            psd = self.oscillators.assumed_psd
            gain /= psd.grms
        return tuple((hz, gain**2 * density) for hz, density in psd.points)

    def overall_level(self, base_input: VibrationInput) -> float:
        return base_input.overall_grms()

    def test_text(self, level: str, amount: float) -> str:
        return f"{level} for {duration(amount)}"

    def cross_check(self, life: LifeLeft, life_under: Callable[[Method], LifeLeft | None]) -> CrossCheck:
        """The flights left if each were charged at the qualification level, as SMC-S-016 asks."""
        if self._flight_level != "predicted" or life.flights_left is None:
            return CrossCheck()
        other = life_under(self.method.with_value("vibration.flight_level", "qualification"))
        if other is None or other.flights_left is None:
            return CrossCheck()
        line = f"vibration with each flight at the qualification level: {flights(other.flights_left)} flights"
        return CrossCheck((line,), {"flights_at_qualification_level": other.flights_left})

    def as_test(self, exposure: Exposure[Motion[VibrationInput]]) -> Motion[VibrationInput]:
        """In a ledger kept by Grms, a test with a spectrum would change its kind, so the Grms is given."""
        motion = exposure.condition
        base_input, gain = self.scaled(motion)
        if self.oscillators is not None or not base_input.has_spectrum:
            return motion
        grms = gain * float(self.response(base_input).steady_level[0])
        return Motion(OverallGrms(grms), stated_axes=motion.stated_axes)

    def settings_in_force(self) -> Iterator[Setting]:
        yield from super().settings_in_force()
        yield Setting("vibration.flight_level", self._flight_level, "flights at {} level", minor=True)
        if self.oscillators is not None:
            yield Setting("q", self.method.q, "Q {}")

    def assumptions(self) -> Iterator[Assumption]:
        yield Assumption("vibration.exponent", "vibration exponent", self.exponent, (4, 8))
        yield Assumption(
            "vibration.flight_level", "flight level", self._flight_level, ("predicted", "qualification")
        )
        if self.oscillators is not None:
            yield Assumption("q", "Q", self.method.q, (5, 50))

    def formulas(self) -> Iterator[Formula]:
        if self.oscillators is None:
            factor = formula_text.POWER_LAW.format(ratio="(Grms / Grms_r)", exponent="b")
            yield Formula("Vibration", f"minutes × {factor}", "NASA SSP 41172; Aerospace TR-2004(8583)-1")
        else:
            factor = formula_text.POWER_LAW.format(ratio="(σ / σ_r)", exponent="b")
            text = f"minutes × {factor}, with σ = {formula_text.RESPONSE_RMS.format(q='Q')}"
            source = "The fatigue damage spectrum f_n t (√2 σ)^b Γ(1 + b/2), over the reference's"
            yield Formula("Vibration", text, source)
