"""The vibration ledger of a pedigree that has sine in it. Sine shares the random's damage spectrum."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from lifecalc.cached import cached_property
from lifecalc.events import Concern, Entry, Exposure, Occurrence, exposures_of, found_in
from lifecalc.findings import InputError, error
from lifecalc.mechanisms.damage import (
    CrossCheck,
    DamageRate,
    Formula,
    LifeLeft,
    LifeUnder,
    NamedSpectrum,
    RowDetails,
    SpectrumAxis,
    default_reference,
)
from lifecalc.mechanisms.mechanism import ENVELOPE_TOLERANCE, Comparison, Doubt, Governor
from lifecalc.mechanisms.method import Band, widest
from lifecalc.mechanisms.motion.above_elsewhere import ScaledSpectrum
from lifecalc.mechanisms.motion.damage import ScaledInput, spectrum_label
from lifecalc.mechanisms.motion.inputs import AXES, Motion
from lifecalc.mechanisms.vibration.damage import VibrationModel, thinned
from lifecalc.mechanisms.vibration.inputs import (
    Oscillators,
    VibrationInput,
    has_sine,
    is_random,
    without_sine,
)
from lifecalc.mechanisms.vibration.peak_envelope import PeakEnvelope
from lifecalc.mechanisms.vibration.sine import Dwell, SineBurst, Sweep, TonesOnRandom
from lifecalc.mechanisms.vibration.sine_doubts import dwells_beside_random, sine_doubts
from lifecalc.mechanisms.vibration.sine_elsewhere import sine_elsewhere
from lifecalc.physics import sources
from lifecalc.physics.ranking import lowest
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import amplitude_ratio
from lifecalc.rounding import short

_SINE_AXIS = SpectrumAxis("Sine", "g, zero to peak")
_KINDS = {Dwell: "dwell", Sweep: "sweep", SineBurst: "burst", TonesOnRandom: "tone"}
_FORMULAS = {
    Dwell: Formula(
        "Sine dwell", "f × seconds × (A H)^b, with H = 1 / √((1 − r²)² + (r/Q)²)", sources.LALANNE
    ),
    Sweep: Formula(
        "Sine sweep",
        "∫ f (A H)^b df / (df/dt); a test earns G^(b−2) of it, with G = 1 − exp(−2.86 η^−0.445) and "
        "η = Q² (df/dt) / f_n²",
        f"{sources.LALANNE}; the use of G for damage is {sources.OUR_OWN}",
    ),
    SineBurst: Formula(
        "Sine burst",
        "(cycles + ramp cycles / (b + 1)) × (A H)^b up to f_n / 3, and above that a rainflow count",
        f"The formula is {sources.OUR_OWN}",
    ),
    TonesOnRandom: Formula(
        "Tones on random",
        "n0 × seconds × (√2 σ)^b Γ(1 + b/2) ₁F₁(−b/2; 1; −S²/2σ²), with S = A H",
        "Rice's distribution of the peaks of a sine in noise",
    ),
}


class ModelWithSine(VibrationModel):
    """Levels are of the random alone, as without sine. `sine_peak` and `peak_envelopes` serve the sine."""

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        self._comparison = comparison
        self.spectrum_axes = (*self.spectrum_axes, _SINE_AXIS)

    def default_reference(self) -> Exposure[Motion[VibrationInput]]:
        """A random test if there is one, without its tones."""
        exposure = default_reference(_random(self.credited) or self.credited, self.loads)
        return exposure._replace(condition=without_sine(exposure.condition) or exposure.condition)

    def as_gain(self, motion: Motion[VibrationInput]) -> ScaledInput[VibrationInput]:
        base_input, gain = super().as_gain(motion)
        if not motion.tones:
            return ScaledInput(base_input, gain)
        of_tones = amplitude_ratio(motion.level_db or 0, self.method.decibels) / gain
        tones = tuple((hz, of_tones * peak) for hz, peak in motion.tones)
        return ScaledInput(TonesOnRandom(base_input, tones, motion.tones_as_credit), gain)

    def set_up_oscillators(self) -> Oscillators:
        """The sweep takes in every sine, and stops at each tone and breakpoint."""
        oscillators = self.random_oscillators()
        if oscillators is None:
            self._refuse_overall_levels()
            tested = widest([self.band_of(each.condition) for _, each in self.credited or self.loads])
            oscillators = self.oscillators_for(tested, None, "")
        peaks: dict[float, float] = defaultdict(float)
        for _, sine in self.sines(self.credited + self.loads):
            for hz, peak in sine.stated.breakpoints:
                peaks[hz] = max(peaks[hz], sine.scale * peak)
        band = widest([oscillators.qualified_band, Band(min(peaks), max(peaks))])
        self.choose_frequencies(band, lambda: [*thinned(self.stated_breakpoints()), *thinned(peaks)])
        sweeps = [self.scaled(exposure.condition).input.swept_band for _, exposure in self.credited]
        swept_band = widest(list(filter(None, sweeps))) if any(sweeps) else None
        return oscillators._replace(frequencies=self.frequencies, swept_band=swept_band)

    def _refuse_overall_levels(self) -> None:
        every = (*self.exposures, self.reference_exposure)
        without = [exposure for exposure in every if not self.scaled(exposure.condition).input.has_spectrum]
        if without:
            message = (
                "there is sine in these files, which cannot be counted against an overall level; give this "
                "vibration, or qualification's random test, as a 'psd'"
            )
            raise InputError(*(error("sine-needs-psd", message, exposure.where) for exposure in without))

    def band_of(self, motion: Motion[VibrationInput]) -> Band:
        """The band of a sine alone, or else of the random. A Grms alone has qualification's."""
        band = self.scaled(motion).input.tested_band()
        if band is None:
            assert self.oscillators is not None
            return self.oscillators.qualified_band
        return band

    @property
    def covers_frequencies(self) -> bool:
        """Sine alone needs no test at the resonance. A sweep takes in bands that only sine reached."""
        if not self.method.natural_frequency or not _random(self.loads) or not self.credited:
            return True
        return widest([self.band_of(each.condition) for _, each in self.credited]).holds(self.frequencies)

    def sines(self, occurrences: Sequence[Occurrence]) -> Iterator[tuple[Occurrence, ScaledSpectrum]]:
        """The profile of each sine and tone in these exposures."""
        for entry, exposure in occurrences:
            base_input, gain = self.scaled(exposure.condition)
            for profile in base_input.sines:
                yield (entry, exposure), ScaledSpectrum(profile, gain, exposure.condition.axes)

    # The envelope

    def sine_peak(self, motion: Motion[VibrationInput]) -> Floats:
        """The highest response to a motion's sine, on each channel."""
        base_input, gain = self.scaled(motion)
        peak = self.response(base_input).sine_peak
        return np.zeros(self.size) if peak is None else gain * self.on_channels(motion.axes, peak)

    def levels_to_repeat(self, motion: Motion[VibrationInput]) -> Floats:
        """Its random and its sine, neither of which stands in for the other."""
        return np.concatenate([self.steady_level(motion), self.sine_peak(motion)])

    def peak_envelope(self, tests: Sequence[Entry]) -> PeakEnvelope:
        """That of one article's tests."""
        return PeakEnvelope(self, exposures_of(tests, self.name))

    @cached_property
    def peak_envelopes(self) -> list[tuple[PeakEnvelope, NDArray[np.bool_]]]:
        """That of each article which governs, with the channels on which it does."""
        governors = self.governors or [Governor(self._comparison.credited, np.ones(self.size, dtype=bool))]
        return [(self.peak_envelope(credited), channels) for credited, channels in governors]

    def peak_exceedances(self) -> Iterator[tuple[Occurrence, int, float, float]]:
        limit = np.max([channels * envelope.peak for envelope, channels in self.peak_envelopes], axis=0)
        furthest: dict[object, tuple[int, float]] = {}
        for entry, exposure in exposures_of(self.load_entries, self.name):
            alike = (exposure.condition, exposure.amount)
            if alike not in furthest:
                ratios = np.max([on * each.ratios(exposure) for each, on in self.peak_envelopes], axis=0)
                furthest[alike] = lowest(-ratios), float(ratios.max())
            index, ratio = furthest[alike]
            if ratio > 1 + ENVELOPE_TOLERANCE:
                yield (entry, exposure), index, ratio, float(limit[index])

    def peak_ratios(self, tests: Sequence[Entry]) -> Floats:
        envelope = self.peak_envelope(tests)
        ratios = (envelope.ratios(exposure) for _, exposure in self.loads if not exposure.waiver)
        highest: Floats = np.max([np.zeros(self.size), *ratios], axis=0)
        return highest

    def doubts(self, comparison: Comparison) -> Iterator[Doubt]:
        return sine_doubts(comparison, self)

    def level_shown_by(self, tests: Sequence[Entry]) -> Floats:
        """There is none where peaks decide."""
        return np.where(self.peak_envelope(tests).beyond_random, 0.0, super().level_shown_by(tests))

    def concerns(self, allowed: Floats) -> Iterator[Concern]:
        """With a natural frequency stated, also sine that is above qualification elsewhere."""
        yield from super().concerns(allowed)
        yield from found_in(self.load_entries, dwells_beside_random)
        if self.method.natural_frequency:
            yield from sine_elsewhere(self)

    def at_frequencies(self, frequencies: tuple[float, ...]) -> "ModelWithSine":
        """The model of the same pedigree, were these its natural frequencies."""
        method = self.method._replace(natural_frequency=frequencies)
        return ModelWithSine(self._comparison._replace(method=method))

    # Flights and further tests

    def rate_in_flight(self, condition: Motion[VibrationInput]) -> DamageRate:
        """Sine alone is always charged at its own level."""
        return super().rate_in_flight(condition) if is_random(condition) else self.rate(condition)

    def cross_check(self, life: LifeLeft, life_under: LifeUnder) -> CrossCheck:
        return super().cross_check(life, life_under) if _random(self.credited) else CrossCheck()

    def as_test(self, exposure: Exposure[Motion[VibrationInput]]) -> Motion[VibrationInput]:
        motion = exposure.condition
        return motion._replace(input=motion.input.as_test()) if motion.input else motion

    # In words and pictures

    def qualification_showed(self) -> str:
        tests = [self.tests_text(_random(self.credited))] if _random(self.credited) else []
        by_kind: dict[str, list[ScaledSpectrum]] = defaultdict(list)
        for (_, exposure), sine in self.sines(self.credited):
            by_kind[_KINDS[type(self.scaled(exposure.condition).input)]].append(sine)
        if by_kind:
            tests.append("sine " + ", ".join(_highest_in_words(*each) for each in by_kind.items()))
        return "; ".join(tests)

    def row_details(self, condition: Motion[VibrationInput], rate: DamageRate, channel: int) -> RowDetails:
        details = super().row_details(condition, rate, channel)
        if has_sine(condition):
            details["sine_peak"] = float(self.sine_peak(condition)[channel])
        return details if is_random(condition) else details | {"level": None}

    def level_note(self, channel: int) -> str:
        damage = short(float(self.reference_response.damage[channel % len(self.frequencies)]))
        levels = super().level_note(channel) if is_random(self.reference) else f"On {self.channel(channel)}."
        return (
            f"{levels} A sine's peak is that of the response, in g. A minute of the reference does "
            f"Σ cycles × g^b = {damage}."
        )

    def formulas(self) -> Iterator[Formula]:
        if _random(self.credited + self.loads):
            yield from super().formulas()
        kinds = {type(self.scaled(exposure.condition).input) for exposure in self.exposures}
        yield from (formula for kind, formula in _FORMULAS.items() if kind in kinds)
        text = "a sine's peak response A H, against σ √(2 ln(f_n × seconds)) for random"
        yield Formula("Sine's envelope", text, f"{sources.SMC}, B.1.6")

    def spectra(self, occurrences: Sequence[Occurrence], axis: SpectrumAxis) -> list[NamedSpectrum]:
        if axis != _SINE_AXIS:
            return super().spectra(_random(occurrences), axis)
        drawn: dict[object, NamedSpectrum] = {}
        for (entry, exposure), sine in sorted(self.sines(occurrences), key=lambda each: -_highest(each[1])):
            points = tuple((hz, sine.scale * peak) for hz, peak in sine.stated.breakpoints)
            drawn.setdefault(
                (points, sine.axes), NamedSpectrum(spectrum_label(entry, exposure.condition), points)
            )
        return list(drawn.values())


def _random(occurrences: Sequence[Occurrence]) -> list[Occurrence]:
    return [(entry, exposure) for entry, exposure in occurrences if is_random(exposure.condition)]


def _highest(sine: ScaledSpectrum) -> float:
    return sine.scale * max(peak for _, peak in sine.stated.breakpoints)


def _highest_in_words(kind: str, sines: Sequence[ScaledSpectrum]) -> str:
    """The highest of the sines of one kind, with its own frequencies and the axes that had it."""
    highest = max(sines, key=_highest)
    points = highest.stated.breakpoints
    alike = [sine for sine in sines if (sine.stated.breakpoints, sine.scale) == (points, highest.scale)]
    axes = [axis for axis in AXES if any(axis in sine.axes for sine in alike)]
    on_axes = "" if len(axes) == len(AXES) else f" on {', '.join(axes)}"
    if len(points) == 1:
        return f"{kind} of {_highest(highest):.3g} g at {points[0][0]:.5g} Hz{on_axes}"
    return f"{kind} of {Band(points[0][0], points[-1][0])} up to {_highest(highest):.3g} g{on_axes}"
