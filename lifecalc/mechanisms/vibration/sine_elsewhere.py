"""Sine that goes beyond qualification away from the stated natural frequencies.

Each sine is judged as the envelope would judge it, for a resonance at the sine's own frequency.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from lifecalc.events import Concern, Entry, Occurrence, exposures_of, found_in
from lifecalc.findings import quoted, warning
from lifecalc.mechanisms.mechanism import ratio_to_limit
from lifecalc.mechanisms.motion.above_elsewhere import NOTABLE_DB, concern_above, is_natural_frequency
from lifecalc.mechanisms.vibration.damage import thinned
from lifecalc.mechanisms.vibration.inputs import has_sine, is_random
from lifecalc.mechanisms.vibration.peak_envelope import PeakEnvelope
from lifecalc.physics.spectra import Floats, level_at, octave_steps
from lifecalc.physics.vibration import amplitude_ratio, level_in_db

if TYPE_CHECKING:
    from lifecalc.mechanisms.vibration.with_sine import ModelWithSine


def sine_elsewhere(model: "ModelWithSine") -> list[Concern]:
    """A warning for each load whose sine is above every test, or lies where no test went."""
    frequencies = _frequencies_of_sines(model)
    if not frequencies or not model.credited:
        return []
    shown = _Shown(model.at_frequencies(frequencies), model.credited)
    return found_in(model.load_entries, partial(_concerns, shown))


def _frequencies_of_sines(model: "ModelWithSine") -> tuple[float, ...]:
    """Each tone and breakpoint of the loads, and twelfth-octaves along their sweeps."""
    levels: dict[float, float] = {}
    for profile in {sine.stated for _, sine in model.sines(model.loads)}:
        points = profile.breakpoints
        steps = octave_steps(points[0][0], points[-1][0]) if len(points) > 1 else np.zeros(0)
        for hz, peak in (*points, *zip(steps.tolist(), level_at(points, steps).tolist(), strict=True)):
            levels[hz] = max(peak, levels.get(hz, 0.0))
    tones = {sine.stated.breakpoints[0][0] for _, sine in model.sines(model.loads)}
    every = tones.union(thinned(levels))
    return tuple(sorted(hz for hz in every if not is_natural_frequency(hz, model.method)))


class _Shown:
    """What the tests showed on the channels of a `model` whose oscillators are at the sines' frequencies."""

    def __init__(self, model: "ModelWithSine", tests: Sequence[Occurrence]) -> None:
        self.model = model
        self.hz = np.tile(model.frequencies, len(model.axes))
        self.envelope = PeakEnvelope(model, tests)
        self.sine_input = self.input_of(tests)
        self.in_a_band = np.zeros(model.size, dtype=bool)
        for (_, exposure), sine in model.sines(tests):
            points = sine.stated.breakpoints
            self.in_a_band |= self._near(points[0][0], points[-1][0], exposure.condition.axes)
        for motion in {exposure.condition for _, exposure in tests if is_random(exposure.condition)}:
            self.in_a_band |= self._near(*model.band_of(motion), motion.axes)
        tested_axes = tuple({axis for _, exposure in tests for axis in exposure.condition.axes})
        self.on_a_tested_axis = self._near(0, np.inf, tested_axes)

    def input_of(self, occurrences: Sequence[Occurrence]) -> Floats:
        """The highest sine that these exposures put in at each channel's own frequency, in g."""
        frequencies, highest = np.array(self.model.frequencies), np.zeros(self.model.size)
        for profile, scale, axes in {sine for _, sine in self.model.sines(occurrences)}:
            levels = scale * level_at(profile.breakpoints, frequencies)
            highest = np.maximum(highest, self.model.on_channels(axes, levels))
        return highest

    def _near(self, low_hz: float, high_hz: float, axes: tuple[str, ...]) -> NDArray[np.bool_]:
        """The channels whose half-power bandwidth reaches this band."""
        frequencies, reach = np.array(self.model.frequencies), 1 + 0.5 / self.model.method.q
        inside = (low_hz / reach <= frequencies) & (frequencies <= high_hz * reach)
        return self.model.on_channels(axes, inside.astype(float)) > 0


def _concerns(shown: _Shown, entries: Sequence[Entry]) -> Iterator[Concern]:
    for entry, exposure in exposures_of(entries, shown.model.name):
        if has_sine(exposure.condition) and not exposure.waiver:
            yield from _judged(shown, (entry, exposure))


def _judged(shown: _Shown, load: Occurrence) -> Iterator[Concern]:
    entry, exposure = load
    own_input = shown.input_of([load])
    by_peak = np.where(own_input > 0, shown.envelope.ratios(exposure), 0.0)
    # A sine is also inside where a test's sine was as high, however far that had time to ring up.
    by_input = np.where(shown.sine_input > 0, ratio_to_limit(own_input, shown.sine_input), np.inf)
    ratios = np.minimum(by_peak, by_input)
    index = int(ratios.argmax())
    decibels = shown.model.method.decibels
    untested = (own_input > 0) & shown.on_a_tested_axis & ~shown.in_a_band
    unknown = untested & (shown.envelope.peak == 0)  # as above the Nyquist frequency of a test's record
    if ratios[index] > amplitude_ratio(NOTABLE_DB, decibels) and not unknown.any():
        detail = ""
        if by_peak[index] < by_input[index]:
            limit = shown.envelope.peak[index]
            detail = f" ({ratios[index] * limit:.4g} against {limit:.4g} g peak of response)"
        if untested[index]:
            detail += ", which is outside every band tested"
        over_db = level_in_db(float(ratios[index]), decibels)
        yield concern_above("sine", load, over_db, float(shown.hz[index]), detail)
    elif untested.any():
        hz = shown.hz[np.where(unknown, np.inf, np.where(untested, ratios, -1)).argmax()]
        message = (
            f"the sine of {quoted(entry.event.name)} reaches {hz:.5g} Hz, outside every band tested. Check "
            "that it is in Hz and not in rpm, and then qualify to it or record a waiver"
        )
        yield Concern(warning("above-elsewhere", message, exposure.where), entry, holds=bool(unknown.any()))
