"""The shock ledger: hits × (G / G_r)^b, with G the SRS at each natural frequency."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from lifecalc.cached import cached_property
from lifecalc.events import Exposure, Occurrence
from lifecalc.findings import Finding, InputError, counted, error, warning
from lifecalc.mechanisms.damage import (
    Assumption,
    CrossCheck,
    DamageRate,
    Formula,
    LifeLeft,
    LifeUnder,
    SpectrumAxis,
    default_reference,
)
from lifecalc.mechanisms.mechanism import Comparison
from lifecalc.mechanisms.method import Band, widest
from lifecalc.mechanisms.motion.damage import MotionModel, ScaledInput
from lifecalc.mechanisms.motion.inputs import Motion, OscillatorResponse
from lifecalc.mechanisms.shock.inputs import ShockInput, SrsValue, StatedSrs, is_pulse
from lifecalc.physics import defaults, formula_text, sources
from lifecalc.physics.spectra import Floats, Spectrum, octave_steps
from lifecalc.physics.vibration import power_law
from lifecalc.rounding import flights

SHOCK = "shock"

_JUST_OUTSIDE = 1e-6  # how far outside a spectrum's end to look, as a fraction of its frequency


class ShockSettings(NamedTuple):
    """`method.shock`."""

    exponent: float = defaults.SHOCK_EXPONENT
    life_factor: float = defaults.SHOCK_LIFE_FACTOR
    derating: float = defaults.SHOCK_DERATING
    reference: Exposure[Motion[ShockInput]] | None = None


class ShockModel(MotionModel[ShockInput]):
    """`q` is that of qualification's first SRS, at which all are compared and records are reduced."""

    overall_unit = "g peak SRS"

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(SHOCK, comparison, SrsValue(1.0))
        first = min((exposure.condition for exposure in self.exposures), key=is_pulse)
        self.q = self._stated_q(first) or self.method.q
        self.spectrum_axes = (SpectrumAxis("SRS", "× 0 dB" if self.relative else "g"),)
        inputs = [
            (exposure, self.scaled(exposure.condition).input)
            for exposure in (*self.exposures, self.reference_exposure)
        ]
        single_numbers = [exposure for exposure, base_input in inputs if not base_input.has_spectrum]
        faults: list[Finding] = []
        if len(self.method.natural_frequency) == 1:
            self.frequencies = self.method.natural_frequency
        elif not single_numbers:
            self.choose_frequencies(self._band_to_sweep(), self._breakpoints)
        elif len(single_numbers) < len(inputs):
            message = (
                "one number can stand beside a spectrum only at one natural frequency; "
                "state a single method.natural_frequency, or give this srs as breakpoints"
            )
            faults += [error("srs-needs-frequency", message, exposure.where) for exposure in single_numbers]
        for exposure, base_input in inputs:
            faults += self._frequency_outside(exposure, base_input.breakpoints)
        if faults:
            raise InputError(*faults)

    def default_reference(self) -> Exposure[Motion[ShockInput]]:
        """A test that is not a pulse, if there is one."""
        spectra = [each for each in self.credited if not is_pulse(each[1].condition)]
        return default_reference(spectra or self.credited, self.loads)

    @property
    def response_set_up(self) -> tuple[float, bool, Band | None]:
        return self.q, bool(self.method.natural_frequency), self._stated_band

    def respond(self, base_input: ShockInput) -> OscillatorResponse:
        level = base_input.srs(self.frequencies, self.q)
        damage = power_law(level, self.reference_level, self.exponent)
        findings = base_input.coverage(
            self.frequencies, self._stated_band, swept=not self.method.natural_frequency
        )
        return OscillatorResponse(damage, level, level, tuple(findings))

    @cached_property
    def reference_level(self) -> Floats:
        base_input, gain = self.scaled(self.reference)
        return gain * base_input.reference_srs(self.frequencies, self.q)

    def rate(self, condition: Motion[ShockInput]) -> DamageRate:
        rate = super().rate(condition)
        measured = condition.input is not None and condition.input.measured
        own_q = self._stated_q(condition) or (self.q if measured else self.method.q)
        if own_q == self.q or is_pulse(condition):
            return rate
        if measured:
            message = f"this log is reduced at the qualification's Q of {self.q:g}, and not at {own_q:g}"
        else:
            message = (
                f"this SRS is at Q = {own_q:g} and the qualification's at Q = {self.q:g}; spectra at "
                "different Q are not comparable, and these are compared as they stand"
            )
        return rate._replace(findings=(*rate.findings, warning("q-differs", message)))

    def _stated_q(self, motion: Motion[ShockInput]) -> float | None:
        if motion.q is None and motion.input is None and self.zero_db is not None:
            return self.zero_db.q
        return motion.q

    def _bands_of(self, occurrences: Iterable[Occurrence]) -> list[Band]:
        bands = (self.scaled(exposure.condition).input.covered_band() for _, exposure in occurrences)
        return [band for band in bands if band]

    @cached_property
    def _qualified_bands(self) -> list[Band]:
        """Those of qualification's spectra and records."""
        return self._bands_of(each for each in self.credited or self.loads if not is_pulse(each[1].condition))

    @cached_property
    def _stated_band(self) -> Band | None:
        is_swept = not self.method.natural_frequency
        return widest(self._qualified_bands) if is_swept and self._qualified_bands else None

    def _band_to_sweep(self) -> Band:
        """A test's pulse speaks for every frequency, so the sweep then takes in the unit's bands too."""
        tests = self.credited or self.loads
        has_pulse = any(is_pulse(exposure.condition) for _, exposure in tests)
        return widest(self._bands_of(tests + self.loads) if has_pulse else self._qualified_bands)

    def as_stated(self, base_input: ShockInput, *, of_a_test: bool) -> ShockInput:
        """A pulse is held as its SRS. Beside a pulse, a test's record shows what it reached too."""
        if self._band_of_pulses and base_input.is_pulse:
            return _srs_of_pulse(base_input, self._band_of_pulses, self.q)
        if self._band_of_pulses and base_input.measured and of_a_test:
            return StatedSrs(tuple(point for point in base_input.drawn((), self.q) if point[1] > 0))
        return base_input

    @cached_property
    def _band_of_pulses(self) -> Band | None:
        """A pulse speaks for every frequency, and so for that of every shock. None where there is none."""
        if not any(is_pulse(exposure.condition) for exposure in self.exposures):
            return None
        return widest(self._bands_of(self.credited + self.loads))

    def _breakpoints(self) -> Iterator[float]:
        yield from self.stated_breakpoints()
        for low, high in self._qualified_bands:  # where one qualification spectrum ends, the credit drops
            yield low * (1 - _JUST_OUTSIDE)
            yield high * (1 + _JUST_OUTSIDE)

    def _frequency_outside(self, exposure: Exposure[Motion[ShockInput]], srs: Spectrum) -> Iterator[Finding]:
        stated = self.method.natural_frequency
        if not (stated and srs):
            return
        band = Band(srs[0][0], srs[-1][0])
        if not band.holds(stated):
            outside = stated[0] if stated[0] < band.low_hz else stated[-1]
            message = (
                f"the natural frequency of {outside:g} Hz is outside this SRS, {band}; "
                "extend the SRS, or correct method.natural_frequency"
            )
            yield error("frequency-outside-srs", message, exposure.where)

    def drawn(self, scaled: ScaledInput[ShockInput]) -> Spectrum:
        return tuple((hz, scaled.gain * level) for hz, level in scaled.input.drawn(self.frequencies, self.q))

    def overall_level(self, base_input: ShockInput) -> float:
        """The peak of its SRS."""
        return max(level for _, level in base_input.drawn(self.frequencies or (0.0,), self.q))

    def test_text(self, level: str, amount: float) -> str:
        return f"{counted(amount, 'hit')} at {level}"

    def assumptions(self) -> Iterator[Assumption]:
        """An SRS is taken as given, so Q is none of them."""
        yield Assumption("shock.exponent", "shock exponent", self.exponent, (4, 8))

    def formulas(self) -> Iterator[Formula]:
        factor = formula_text.POWER_LAW.format(ratio="(G / G_r)", exponent="b")
        yield Formula("Shock", f"hits × {factor}, with G the SRS at the natural frequency", sources.IRVINE)
        if any(is_pulse(exposure.condition) for exposure in self.exposures):
            text = f"G is the maximax response to the pulse at Q = {self.q:g}"
            yield Formula("Pulses", text, "Smallwood's ramp-invariant filter, ISO 18431-4")

    def cross_check(self, life: LifeLeft, life_under: LifeUnder) -> CrossCheck:
        """Irvine's equivalent flights, which leave the derating out."""
        equivalent = life.equivalent_flights
        lines: tuple[str, ...] = ()
        if equivalent and equivalent != life.flights_left:
            lines = (f"shock without its derating: {flights(equivalent)} equivalent flights",)
        return CrossCheck(lines, {"equivalent_flights": equivalent})


@lru_cache(maxsize=256)
def _srs_of_pulse(pulse: ShockInput, band: Band, q: float) -> StatedSrs:
    frequencies = tuple(octave_steps(*band).tolist())
    return StatedSrs(tuple(zip(frequencies, pulse.srs(frequencies, q).tolist(), strict=True)))
