"""How the levels of random vibration, shock and sound are compared, on each channel of a model."""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import numpy as np

from lifecalc.analyses.audit.tolerances import NO_TOLERANCE, Mask, Tolerance, is_within, psd_is_within
from lifecalc.mechanisms.acoustic import AcousticModel, Sound
from lifecalc.mechanisms.damage import DamageModel
from lifecalc.mechanisms.method import Band
from lifecalc.mechanisms.motion.damage import MotionModel
from lifecalc.mechanisms.motion.inputs import Motion
from lifecalc.mechanisms.motion.mechanism import MEASURED_TOLERANCE_DB
from lifecalc.mechanisms.vibration.damage import VibrationModel
from lifecalc.physics.acoustics import STANDARD_LEVELS, band_center, pressure_ratio
from lifecalc.physics.spectra import Floats, Spectrum, grms
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA

_RIPPLE_DB = 0.1  # what ripple about its nominal level may add to a spectrum's overall one
AS_RUN_POINTS = 15  # a specification has fewer breakpoints than this, and what a controller saves has more


class Reach(NamedTuple):
    """The channels on which a test surely reached a level, and those on which it may have."""

    surely: Mask
    possibly: Mask


class Scale(ABC):
    """One mechanism's levels. `tolerance` is what the rule set allows a test that is given as it was run."""

    def __init__(self, name: str, model: DamageModel[Any], tolerance: Tolerance | None) -> None:
        self.name = name
        self.model = model
        self.tolerance = tolerance

    def level(self, condition: Any, *, in_flight: bool = False) -> Floats:
        """The amplitude on each channel: the steady one of a test, or the highest that a flight sustained."""
        rate = self.model.rate(condition)
        return rate.gain * (rate.spectrum.level if in_flight else rate.spectrum.steady_level)

    def loaded(self, condition: Any) -> Mask:
        """The channels of the axes that a condition is on."""
        axes = self.model.axes_of(condition) or self.model.axes
        return np.repeat([axis in axes for axis in self.model.axes], self.model.size // len(self.model.axes))

    def reach(self, test: Any, base: Any, gain: float, *, base_is_flight: bool) -> Reach:
        """Where a test reached `gain` times the amplitude of a flight, or of another test."""
        level, wanted = self.level(test), gain * self.level(base, in_flight=base_is_flight)
        as_run = self.is_as_run(test) + (self.is_as_run(base) and not base_is_flight)
        of_flight_record = base_is_flight and self.is_record(base)
        surely = possibly = is_within(level, wanted, 0)
        if self.tolerance and as_run:
            # An as-run base may have run low, so a specified test must have its whole margin overall.
            sure = self.tolerance if self.is_as_run(test) else self.tolerance._replace(overall_db=_RIPPLE_DB)
            surely = self._within(test, base, gain, wanted, sure, by_channel=of_flight_record)
            possibly = self._within(
                test, base, gain, wanted, self.tolerance.times(as_run), by_channel=of_flight_record
            )
        if of_flight_record or (not self.tolerance and (self.is_record(test) or self.is_record(base))):
            possibly = possibly | is_within(level, wanted, MEASURED_TOLERANCE_DB)
        return Reach(surely, possibly)

    def _by_channel(self, test: Any, wanted: Floats, tolerance: Tolerance) -> Mask:
        """With no frequencies, the channels hold overall levels."""
        if not self.model.frequencies:
            return is_within(self.level(test), wanted, tolerance.overall_db or 0)
        allowed_db = tolerance.decibels_at(np.tile(self.model.frequencies, len(self.model.axes)))
        return is_within(self.level(test), wanted, allowed_db)

    @abstractmethod
    def _within(
        self, test: Any, base: Any, gain: float, wanted: Floats, tolerance: Tolerance, *, by_channel: bool
    ) -> Mask:
        """Where a test is within a tolerance of `wanted`, which is `gain` times the level of `base`."""

    @abstractmethod
    def is_as_run(self, condition: Any) -> bool:
        """Whether a condition is what an instrument measured, and no specification."""

    def is_record(self, condition: Any) -> bool:
        """Whether a condition is an acceleration record."""
        return False

    def reaches_minimum(self, test: Any, name: str, gain: float) -> bool | None:
        """Whether a test reaches `gain` times a standard spectrum. None where that cannot be told."""
        return None


class MotionScale(Scale):
    """Vibration and shock are compared by the response at each natural frequency."""

    model: MotionModel[Any]

    def is_as_run(self, condition: Motion[Any]) -> bool:
        return (
            self.is_record(condition) or len(self.model.scaled(condition).input.breakpoints) >= AS_RUN_POINTS
        )

    def is_record(self, condition: Motion[Any]) -> bool:
        return bool(self.model.scaled(condition).input.measured)


class RandomScale(MotionScale):
    """An as-run PSD is compared in control bands, since the response would smooth a dip away."""

    model: VibrationModel

    def _psd(self, motion: Motion[Any]) -> tuple[Spectrum | None, float]:
        base_input, gain = self.model.scaled(motion)
        psd = base_input.psd()
        return (psd.points if psd else None), gain

    def _grms(self, motion: Motion[Any]) -> float:
        base_input, gain = self.model.scaled(motion)
        return gain * base_input.overall_grms()

    def _within(
        self, test: Any, base: Any, gain: float, wanted: Floats, tolerance: Tolerance, *, by_channel: bool
    ) -> Mask:
        (found, test_gain), (nominal, base_gain) = self._psd(test), self._psd(base)
        unloaded: Mask = wanted == 0
        if by_channel or found is None or nominal is None or self.model.oscillators is None:
            overall = tolerance.allows_overall(self._grms(test), gain * self._grms(base))
            return (self._by_channel(test, wanted, tolerance) & overall) | unloaded
        band = self.model.oscillators.qualified_band
        within = psd_is_within(found, nominal, gain * base_gain / test_gain, band, tolerance)
        return unloaded | within

    def reaches_minimum(self, test: Motion[Any], name: str, gain: float) -> bool | None:
        minimum, (found, test_gain) = STANDARD_SPECTRA[name], self._psd(test)
        if found is None:
            too_low = not self.model.relative and not is_within(self._grms(test), gain * grms(minimum), 0)
            return False if too_low else None
        tolerance = (self.is_as_run(test) and self.tolerance) or NO_TOLERANCE
        return psd_is_within(found, minimum, gain / test_gain, Band(minimum[0][0], minimum[-1][0]), tolerance)


class ShockScale(MotionScale):
    """An as-run SRS must also be at or above its nominal level over half of the band."""

    def _within(
        self, test: Any, base: Any, gain: float, wanted: Floats, tolerance: Tolerance, *, by_channel: bool
    ) -> Mask:
        model = self.model
        octaves = np.gradient(np.log2(model.frequencies)) if len(model.frequencies) > 1 else np.ones(1)
        specified = model.by_axis(wanted > 0)
        above = specified & model.by_axis(is_within(self.level(test), wanted, 0))
        half_above = (above @ octaves >= (specified @ octaves) / 2).repeat(len(octaves))
        within: Mask = self._by_channel(test, wanted, tolerance) & half_above
        return within


class SoundScale(Scale):
    """Sound is compared band by band. Levels from a file are taken as they were run."""

    model: AcousticModel

    def is_as_run(self, condition: Sound) -> bool:
        return condition.name is not None and condition.name.lower().replace("-", "_") not in STANDARD_LEVELS

    def _within(
        self, test: Any, base: Any, gain: float, wanted: Floats, tolerance: Tolerance, *, by_channel: bool
    ) -> Mask:
        overall = tolerance.allows_overall(
            float(np.linalg.norm(self.level(test))), float(np.linalg.norm(wanted))
        )
        return self._by_channel(test, wanted, tolerance) & overall

    def reaches_minimum(self, test: Sound, name: str, gain: float) -> bool:
        minimum, bands = STANDARD_LEVELS[name], self.model.bands_of(test)
        own = pressure_ratio(np.array(bands.levels_db), 0.0)
        found = np.interp(minimum.numbers, bands.numbers, own, left=0, right=0)
        wanted = gain * pressure_ratio(np.array(minimum.levels_db), 0.0)
        tolerance = (self.is_as_run(test) and self.tolerance) or NO_TOLERANCE
        allowed_db = tolerance.decibels_at(np.array([band_center(number) for number in minimum.numbers]))
        overall = tolerance.allows_overall(float(np.linalg.norm(found)), float(np.linalg.norm(wanted)))
        return bool(is_within(found, wanted, allowed_db).all()) and overall
