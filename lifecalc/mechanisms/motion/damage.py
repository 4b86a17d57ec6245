"""The ledger of a motion: a channel for each axis and natural frequency, and a power law on its level."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from typing import Generic, NamedTuple

import numpy as np

from lifecalc.cached import cached_property
from lifecalc.events import (
    FLYING_KINDS,
    Concern,
    Entry,
    Exposure,
    Occurrence,
    different,
    exposures_of,
    found_in,
    once_for,
)
from lifecalc.findings import InputError, error, refusal
from lifecalc.mechanisms.damage import (
    DamageModel,
    DamageRate,
    DamageSpectrum,
    NamedSpectrum,
    RowDetails,
    Setting,
    SpectrumAxis,
    default_reference,
)
from lifecalc.mechanisms.mechanism import Comparison, Governor
from lifecalc.mechanisms.method import Band
from lifecalc.mechanisms.motion.above_elsewhere import ScaledSpectrum, above_elsewhere
from lifecalc.mechanisms.motion.inputs import AXES, Input, Motion, OscillatorResponse
from lifecalc.mechanisms.motion.worked_out import WorkedOut, shared_under
from lifecalc.physics.spectra import Floats, Spectrum, octave_steps
from lifecalc.physics.vibration import amplitude_ratio, level_in_db
from lifecalc.rounding import short

MAX_SPECTRUM_POINTS = 2_000_000  # distinct spectra times natural frequencies
_SAME_LEVEL = 0.99  # of the highest; tests this close to it are told as one


class ScaledInput(NamedTuple, Generic[Input]):
    """A motion with its decibels and its reference worked in: `gain` times the amplitude of `input`."""

    input: Input
    gain: float


class MotionModel(DamageModel[Motion[Input]]):
    """Each input is worked out once, unscaled. An exposure's damage is then that times gain^exponent.

    `loads` and `exposures` have only one of each group of entries that are alike; `load_entries` has all.
    """

    axes = AXES
    level_unit = "g"
    overall_unit = "g"
    spectrum_power = 1  # a spectrum's level goes as the amplitude to this power

    def __init__(self, name: str, comparison: Comparison, one_g: Input) -> None:
        """`one_g` is an overall level of 1, which stands for 0 dB where the method has no reference."""
        self.name = name
        self.method = comparison.method
        self._credited_entries = comparison.credited
        self.credited = exposures_of(comparison.credited, name)
        self.governors: Sequence[Governor] = ()  # where there are several articles, once they are chosen
        self.load_entries = comparison.loads
        self.loads = exposures_of(different(comparison.loads), name)
        self.exposures: list[Exposure[Motion[Input]]] = [each for _, each in (*self.credited, *self.loads)]

        settings = self.method.settings[name]
        self.exponent: float = settings.exponent
        self.zero_db: Motion[Input] | None = settings.reference.condition if settings.reference else None
        self.reference_exposure: Exposure[Motion[Input]] = settings.reference or self.default_reference()
        self._one_g = one_g
        self._scaled: dict[Motion[Input], ScaledInput[Input]] = {}
        self._inputs = {exposure.condition.input for exposure in self.exposures}

        in_db_alone = [exposure for exposure in self.exposures if exposure.condition.input is None]
        self.relative = bool(in_db_alone) and self.zero_db is None  # levels are then ratios to 0 dB, not g
        if self.relative and len(in_db_alone) < len(self.exposures):
            message = (
                f"this level is in dB and other {name} levels are absolute; "
                f"say what 0 dB is in method.{name}.reference"
            )
            raise InputError(*(error("no-reference", message, exposure.where) for exposure in in_db_alone))

    @abstractmethod
    def respond(self, base_input: Input) -> OscillatorResponse:
        """The response to an unscaled input, with the damage of a minute or a hit over the reference's."""

    @property
    @abstractmethod
    def response_set_up(self) -> Hashable:
        """All that `respond` depends on besides the method's numbers, the reference and the frequencies."""

    @property
    @abstractmethod
    def reference_level(self) -> Floats:
        """The reference's level at each natural frequency, which is above zero at all of them."""

    @abstractmethod
    def drawn(self, scaled: ScaledInput[Input]) -> Spectrum:
        """The PSD or the SRS to draw for a motion."""

    @abstractmethod
    def overall_level(self, base_input: Input) -> float:
        """The one number by which people know an unscaled input, in `overall_unit`."""

    @abstractmethod
    def test_text(self, level: str, amount: float) -> str:
        """A test of so many seconds or hits at `level`, in a few words."""

    def default_reference(self) -> Exposure[Motion[Input]]:
        """The reference where the method states none."""
        return default_reference(self.credited, self.loads)

    @property
    def has_natural_frequencies(self) -> bool:
        return bool(self.frequencies)

    @property
    def reference(self) -> Motion[Input]:
        return self.reference_exposure.condition

    @cached_property
    def set_up(self) -> WorkedOut | None:
        """One object for all models whose rates are the same. Records are too large to be kept in it."""
        if any(each and each.measured for each in (*self._inputs, self.reference.input)):
            return None
        of_method = (self.exponent, self.method.q, self.method.decibels, self.zero_db, self.relative)
        key = (type(self), of_method, self.reference, self.frequencies, self.response_set_up)
        return shared_under(key, self.size, len(self.exposures))

    @cached_property
    def worked_out(self) -> WorkedOut:
        """What this model, or another with its set-up, has worked out so far."""
        return self.set_up or WorkedOut()

    def rate(self, condition: Motion[Input]) -> DamageRate:
        rates = self.worked_out.rates
        if condition not in rates:
            base_input, gain = self.scaled(condition)
            rates[condition] = DamageRate(
                factor=gain**self.exponent,
                findings=self.response(base_input).findings,
                spectrum=self._spectrum(base_input, condition.axes),
                gain=gain,
            )
        return rates[condition]

    def scaled(self, motion: Motion[Input]) -> ScaledInput[Input]:
        """A motion as a gain on an unscaled input."""
        if motion not in self._scaled:
            self._scaled[motion] = self.as_gain(motion)
        return self._scaled[motion]

    def as_gain(self, motion: Motion[Input]) -> ScaledInput[Input]:
        """Works out what `scaled` keeps."""
        if motion.input is not None:
            base_input, gain = motion.input.unscaled()
        elif self.zero_db is not None:
            base_input, gain = self.scaled(self.zero_db)
        else:
            base_input, gain = self._one_g, 1.0
        if motion.level_db:
            gain *= amplitude_ratio(motion.level_db, self.method.decibels)
        return ScaledInput(base_input, gain)

    def response(self, base_input: Input) -> OscillatorResponse:
        """`respond`, worked out once for each input."""
        responses = self.worked_out.responses
        if base_input not in responses:
            responses[base_input] = self.respond(base_input)
        return responses[base_input]

    def _spectrum(self, base_input: Input, axes: tuple[str, ...]) -> DamageSpectrum:
        spectra = self.worked_out.spectra
        if (base_input, axes) not in spectra:
            response = self.response(base_input)
            rows = np.array([response.damage, response.level, response.steady_level])
            spectra[base_input, axes] = DamageSpectrum(*self.on_channels(axes, rows))
        return spectra[base_input, axes]

    def on_channels(self, axes: tuple[str, ...], by_frequency: Floats) -> Floats:
        """Values by frequency as values by channel, with zero on the other axes."""
        return np.concatenate([by_frequency if axis in axes else 0 * by_frequency for axis in AXES], axis=-1)

    def steady_level(self, motion: Motion[Input]) -> Floats:
        """The level that a test is credited with on each channel."""
        rate = self.rate(motion)
        return rate.gain * rate.spectrum.steady_level

    def levels_to_repeat(self, motion: Motion[Input]) -> Floats:
        """The levels of a test, each of which a retest must reach."""
        return self.steady_level(motion)

    @cached_property
    def qualified_level(self) -> Floats:
        """The highest level that qualification passed on each channel."""
        return self.level_shown_by(self._credited_entries)

    def level_shown_by(self, tests: Sequence[Entry]) -> Floats:
        """The highest level of these tests on each channel."""
        return once_for(tests, self.set_up and ("level", self.set_up), partial(self._highest_level, tests))

    def _highest_level(self, tests: Sequence[Entry]) -> Floats:
        levels = np.zeros(self.size)
        for motion in {exposure.condition for _, exposure in exposures_of(tests, self.name)}:
            levels = np.maximum(levels, self.steady_level(motion))
        return levels

    def choose_frequencies(self, qualified: Band, breakpoints: Callable[[], Iterable[float]]) -> None:
        """Take the stated natural frequencies, or else sweep their stated range or the qualified band.

        A sweep is in twelfth-octaves, and also stops at each of `breakpoints`.
        """
        stated = self.method.natural_frequency
        if stated and not isinstance(stated, Band):
            self.frequencies = stated
        else:
            low, high = stated or qualified
            inside = {hz for hz in breakpoints() if low < hz < high}
            self.frequencies = tuple(sorted(inside.union(_twelfth_octaves(low, high))))
        spectra = sum(each is None or each.has_spectrum for each in self._inputs)
        if spectra * len(self.frequencies) > MAX_SPECTRUM_POINTS:
            message = (
                f"the different {self.name} spectra times the natural frequencies are over the limit of "
                f"{MAX_SPECTRUM_POINTS:,}; state method.natural_frequency, or share spectra and give a level"
            )
            _, last = (self.credited + exposures_of(self.load_entries, self.name))[-1]
            raise refusal("too-large", message, last.where)

    def stated_breakpoints(self) -> dict[float, float]:
        """The frequency of every breakpoint of every stated spectrum, with the highest level there."""
        levels: dict[float, float] = {}
        for base_input in {self.scaled(Motion(each)).input for each in self._inputs}:
            for hz, level in base_input.breakpoints:
                levels[hz] = max(level, levels.get(hz, 0.0))
        return levels

    def axes_of(self, condition: Motion[Input]) -> tuple[str, ...]:
        return condition.axes

    def on_axes(self, condition: Motion[Input], axes: Sequence[str | None]) -> Motion[Input]:
        return condition._replace(stated_axes=tuple(map(str, axes)))

    def concerns(self, allowed: Floats) -> Iterator[Concern]:
        """With a natural frequency stated: flights that say nothing there, and spectra too high elsewhere."""
        stated = self.method.natural_frequency
        if not stated:
            return
        yield from found_in(self.load_entries, self._silent_flights)
        if self.frequencies:
            proven = list(self._stated_spectra(self._most_severe_first(self.credited), of_tests=True))
            yield from found_in(self.load_entries, partial(self._above_elsewhere, proven))

    def _silent_flights(self, entries: Sequence[Entry]) -> Iterator[Concern]:
        for entry, exposure in exposures_of(entries, self.name):
            if entry.event.kind in FLYING_KINDS:
                silence = self.scaled(exposure.condition).input.silence_at(self.method.natural_frequency)
                if silence:
                    yield Concern(silence._replace(where=exposure.where), entry, holds=True)

    def _above_elsewhere(
        self, proven: Sequence[tuple[Occurrence, ScaledSpectrum]], entries: Sequence[Entry]
    ) -> Iterator[Concern]:
        loads = self._stated_spectra(exposures_of(entries, self.name), of_tests=False)
        return above_elsewhere(self.name, self.method, self.spectrum_power, proven, loads)

    def qualification_showed(self) -> str:
        return self.tests_text(self.credited)

    def tests_text(self, tests: Sequence[Occurrence]) -> str:
        """The highest overall level on each axis, and the least amount that any axis had at its own."""
        levels, amounts = [], []
        for axis in AXES:
            amount_at: dict[float, float] = defaultdict(float)
            for entry, exposure in tests:
                if axis in exposure.condition.axes:
                    base_input, gain = self.scaled(exposure.condition)
                    amount_at[gain * self.overall_level(base_input)] += entry.times * exposure.amount
            if amount_at:
                highest = max(amount_at)
                levels.append(highest)
                amounts.append(
                    sum(each for level, each in amount_at.items() if level >= _SAME_LEVEL * highest)
                )
        tested = [axis for axis in AXES if any(axis in each.condition.axes for _, each in tests)]
        on_axes = "" if len(tested) == len(AXES) else f" on {', '.join(tested)}"
        shown = dict.fromkeys(self._level_text(level) for level in (min(levels), max(levels)))
        unit = "dB" if self.relative else self.overall_unit
        return self.test_text(f"{' to '.join(shown)} {unit}", min(amounts)) + on_axes

    def _level_text(self, level: float) -> str:
        if self.relative:
            return f"{level_in_db(level, self.method.decibels):+.3g}"
        return f"{level:,.0f}" if level >= 100 else f"{level:.3g}"

    def as_stated(self, base_input: Input, *, of_a_test: bool) -> Input:
        """The input as it is compared away from the natural frequencies, which takes breakpoints."""
        return base_input

    def _stated_spectra(
        self, occurrences: Iterable[Occurrence], *, of_tests: bool
    ) -> Iterator[tuple[Occurrence, ScaledSpectrum]]:
        for entry, exposure in occurrences:
            base_input, gain = self.scaled(exposure.condition)
            base_input = self.as_stated(base_input, of_a_test=of_tests)
            if base_input.breakpoints:
                scale = gain**self.spectrum_power
                yield (entry, exposure), ScaledSpectrum(base_input, scale, exposure.condition.axes)

    def _most_severe_first(self, occurrences: Iterable[Occurrence]) -> list[Occurrence]:
        return sorted(occurrences, key=lambda each: -float(self.steady_level(each[1].condition).max()))

    def spectra(self, occurrences: Sequence[Occurrence], axis: SpectrumAxis) -> list[NamedSpectrum]:
        labels: dict[tuple[ScaledInput[Input], tuple[str, ...]], str] = {}
        for entry, exposure in self._most_severe_first(occurrences):
            motion = exposure.condition
            labels.setdefault((self.scaled(motion), motion.axes), spectrum_label(entry, motion))
        return [
            NamedSpectrum(label, tuple((hz, level) for hz, level in self.drawn(scaled) if level > 0))
            for (scaled, _), label in labels.items()
        ]

    def row_details(self, condition: Motion[Input], rate: DamageRate, channel: int) -> RowDetails:
        return {
            "axes": "".join(condition.axes),
            "level": rate.gain * float(rate.spectrum.steady_level[channel]),
            "reference_level": self._reference_level_on(channel),
            "log": condition.input.log_name if condition.input else None,
        }

    def level_note(self, channel: int) -> str:
        unit = "times the amplitude at 0 dB" if self.relative else self.level_unit
        reference = short(self._reference_level_on(channel))
        return f"On {self.channel(channel)}, levels in {unit}; the reference's is {reference}."

    def _reference_level_on(self, channel: int) -> float:
        return float(self.reference_level[channel % len(self.reference_level)])

    def settings_in_force(self) -> Iterator[Setting]:
        yield Setting(f"{self.name}.exponent", self.exponent, "exponent {}")
        if any(exposure.condition.level_db for exposure in (*self.exposures, self.reference_exposure)):
            yield Setting("decibels", self.method.decibels, "{} dB")


@lru_cache(maxsize=16)
def _twelfth_octaves(low_hz: float, high_hz: float) -> list[float]:
    steps: list[float] = octave_steps(low_hz, high_hz).tolist()
    return steps


def spectrum_label(entry: Entry, motion: Motion[Input]) -> str:
    """What a chart calls a motion: its event's name, with its axes unless it is on all."""
    return entry.event.name if motion.axes == AXES else f"{entry.event.name} ({', '.join(motion.axes)})"
