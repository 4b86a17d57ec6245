"""The vibration ledger: a fatigue damage spectrum where qualification has a spectrum, and else by Grms.

A row of `compare` is minutes × (the exposure's damage / the reference's). For a PSD both are
`physics.vibration.narrow_band_damage`; `inputs.py` has each kind of random exposure, and `sine.py` each
kind of sine.
"""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from lifecalc.cached import cached_property
from lifecalc.events import QUALIFYING_KINDS, TEST_KINDS, Entry, Exposure, Occurrence
from lifecalc.findings import NOWHERE, warning
from lifecalc.mechanisms.damage import (
    Assumption,
    CrossCheck,
    DamageRate,
    DamageSpectrum,
    Formula,
    LifeLeft,
    LifeUnder,
    Setting,
    SpectrumAxis,
)
from lifecalc.mechanisms.mechanism import Comparison, Doubt
from lifecalc.mechanisms.method import Band, widest
from lifecalc.mechanisms.motion.damage import MotionModel, ScaledInput
from lifecalc.mechanisms.motion.inputs import Motion, OscillatorResponse
from lifecalc.mechanisms.vibration.inputs import (
    Oscillators,
    OverallGrms,
    StatedPsd,
    VibrationInput,
    is_random,
    without_sine,
)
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
    spectral_method: Literal["narrow-band", "single-moment"] = "narrow-band"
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
        self.spectral_method: str = comparison.method.settings[VIBRATION].spectral_method
        self.spectrum_axes = (SpectrumAxis("PSD", "× 0 dB" if self.relative else "g²/Hz"),)
        self.oscillators = self.set_up_oscillators()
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
        return response._replace(damage=response.damage / self.reference_response.damage)

    def _absolute_response(self, base_input: VibrationInput) -> OscillatorResponse:
        if self.oscillators is None:
            return base_input.by_grms(self.exponent)
        return base_input.damage_spectrum(self.oscillators)

    @cached_property
    def reference_response(self) -> OscillatorResponse:
        """In absolute terms. A measured reference counts by its PSD, which does damage at every frequency."""
        base_input, gain = self.scaled(self.reference)
        response = self._absolute_response(base_input.psd() or base_input)
        level = gain * response.level
        return OscillatorResponse(gain**self.exponent * response.damage, level, level)

    @property
    def reference_level(self) -> Floats:
        return self.reference_response.level

    @property
    def set_up_in_flight(self) -> Hashable | None:
        if self._flight_level == "predicted" or self.set_up is None:
            return self.set_up
        return self.set_up, self.qualified_level.tobytes()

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
        loaded = self.on_channels(axes, np.ones(len(self.reference_level)))
        damage = np.maximum(rate.factor * rate.spectrum.damage, loaded * self._damage_at_qualified_level())
        spectrum = DamageSpectrum(damage, rate.spectrum.level, rate.spectrum.steady_level)
        return rate._replace(factor=1.0, spectrum=spectrum)

    def _damage_at_qualified_level(self) -> Floats:
        """That of a minute. By the single-moment method, it depends on the shape of the test."""
        if self.spectral_method == "narrow-band" and self.reference_level.all():
            return power_law(
                self.qualified_level, np.tile(self.reference_level, len(self.axes)), self.exponent
            )
        damage = np.zeros(self.size)
        for motion in filter(None, (without_sine(exposure.condition) for _, exposure in self.credited)):
            rate, sets_the_level = self.rate(motion), self.steady_level(motion) == self.qualified_level
            damage = np.maximum(damage, sets_the_level * rate.factor * rate.spectrum.damage)
        return damage

    def set_up_oscillators(self) -> Oscillators | None:
        """Those of the band that qualification's tests cover, or None if none of them has a spectrum."""
        oscillators = self.random_oscillators()
        if oscillators is None:
            return None
        self.choose_frequencies(oscillators.qualified_band, lambda: thinned(self.stated_breakpoints()))
        return oscillators._replace(frequencies=self.frequencies)

    def random_oscillators(self) -> Oscillators | None:
        """What qualification's random tests give the oscillators, but for their frequencies."""
        tests = [
            (entry, exposure)
            for entry, exposure in self.credited
            if entry.event.kind in TEST_KINDS and is_random(exposure.condition)
        ]
        tests.sort(key=lambda test: test[0].event.kind not in QUALIFYING_KINDS)
        tested = [self.scaled(exposure.condition).input for _, exposure in tests]
        spectra = [base_input for base_input in tested if base_input.has_spectrum]
        if not spectra:
            return None

        # A Grms alone takes the reference's shape, or else that of the first qualification test.
        shape, shape_name = self.scaled(self.reference).input, "the reference's"
        if not shape.has_spectrum:
            shape, shape_name = spectra[0], "the qualification's"
        bands = [base_input.tested_band() or shape.tested_band() for base_input in tested]
        return self.oscillators_for(widest([band for band in bands if band]), shape.psd(), shape_name)

    def oscillators_for(self, qualified_band: Band, shape: StatedPsd | None, shape_name: str) -> Oscillators:
        """The method's oscillators, with no frequencies yet."""
        return Oscillators(
            frequencies=(),
            q=self.method.q,
            exponent=self.exponent,
            frequencies_stated=bool(self.method.natural_frequency),
            qualified_band=qualified_band,
            assumed_psd=shape,
            assumed_psd_name=shape_name,
            moment=2 / self.exponent if self.spectral_method == "single-moment" else 0,
        )

    @property
    def covers_frequencies(self) -> bool:
        return self.oscillators is None or self.oscillators.qualified_band.holds(self.frequencies)

    def drawn(self, scaled: ScaledInput[VibrationInput]) -> Spectrum:
        psd, gain = scaled.input.psd(), scaled.gain
        if psd is None:
            assert self.oscillators is not None and self.oscillators.assumed_psd is not None
            psd = self.oscillators.assumed_psd
            gain /= psd.grms
        return tuple((hz, gain**2 * density) for hz, density in psd.points)

    def overall_level(self, base_input: VibrationInput) -> float:
        return base_input.overall_grms()

    def test_text(self, level: str, amount: float) -> str:
        return f"{level} for {duration(amount)}"

    def cross_check(self, life: LifeLeft, life_under: LifeUnder) -> CrossCheck:
        """The flights left if each were charged at the qualification level, as SMC-S-016 asks."""
        if self._flight_level != "predicted" or life.flights_left is None:
            return CrossCheck()
        other = life_under(self.method.with_value("vibration.flight_level", "qualification"))
        if other is None or other.flights_left is None:
            return CrossCheck()
        line = f"vibration with each flight at the qualification level: {flights(other.flights_left)} flights"
        return CrossCheck((line,), {"flights_at_qualification_level": other.flights_left})

    def peak_exceedances(self) -> Iterable[tuple[Occurrence, int, float, float]]:
        """Each load whose peak is above the tests', with its worst channel, its ratio and the limit there."""
        return ()

    def peak_ratios(self, tests: Sequence[Entry]) -> Floats:
        """On each channel, the highest peak of a load with no waiver over that of these tests."""
        return np.zeros(self.size)

    def doubts(self, comparison: Comparison) -> Iterable[Doubt]:
        """What is doubtful about sine beside random."""
        return ()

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
            yield Setting("vibration.spectral_method", self.spectral_method, "{}", minor=True)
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
            if self.oscillators.moment:
                text += ", and for damage with the integrand times (f/f_n)^(2/b)"
                source += "; Lutes and Larsen's single-moment method"
            yield Formula("Vibration", text, source)


def thinned(levels: Mapping[float, float]) -> Iterable[float]:
    """The frequencies of these breakpoints. Of many, the highest in each 48th of an octave is kept."""
    if len(levels) <= _MANY_BREAKPOINTS:
        return levels
    rising = sorted(levels, key=lambda hz: (levels[hz], hz))
    return {round(48 * math.log2(hz)): hz for hz in rising}.values()
