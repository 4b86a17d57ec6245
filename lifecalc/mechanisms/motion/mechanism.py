"""What vibration and shock answer in the same way: their envelope, their columns and their tests."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np

from lifecalc.events import Concern, Entry, Exposure, Occurrence, exposures_of, found_in, once_for
from lifecalc.findings import InputError, counted, quoted
from lifecalc.mechanisms.exposures import yaml_breakpoints, yaml_level, yaml_number
from lifecalc.mechanisms.mechanism import (
    ENVELOPE_TOLERANCE,
    ROUNDING_DB,
    Comparison,
    Doubt,
    Exceedance,
    FailureMechanism,
    Governor,
    LedgerColumn,
    Slip,
    ratio_to_limit,
    share_outside,
)
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.motion.damage import MotionModel
from lifecalc.mechanisms.motion.inputs import AXES, Input, Motion
from lifecalc.mechanisms.motion.unstated_axes import unstated_axes
from lifecalc.physics.ranking import lowest
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import amplitude_ratio, level_in_db
from lifecalc.rounding import number, short

MEASURED_TOLERANCE_DB = 1.5  # a measured level this close to its target may lie within the test's tolerance


Model = TypeVar("Model", bound=MotionModel[Any])


class MotionMechanism(FailureMechanism[Motion[Input], Model]):
    """A mechanism whose exposures are motions on some axes."""

    shared_settings = ("natural_frequency", "q", "decibels")
    columns: tuple[LedgerColumn, ...] = (
        LedgerColumn("Axes", "axes"),
        LedgerColumn("Level", "level", short),
        LedgerColumn("Level factor", "factor", number),
    )
    detail_keys: tuple[str, ...] = ("axes", "level", "reference_level")
    takes_decibels = True
    shortest_retest = 0.0  # in seconds or hits, however soon the test failed

    def with_decibels(self, condition: Motion[Input], decibels: float) -> Motion[Input]:
        return condition._replace(level_db=(condition.level_db or 0) + decibels)

    def turned(self, condition: Motion[Input], axes: Mapping[str, str]) -> Motion[Input]:
        if condition.stated_axes is None:
            return condition
        return condition._replace(stated_axes=tuple(axis for axis in AXES if axes[axis] in condition.axes))

    def is_absolute(self, condition: Motion[Input]) -> bool:
        return condition.input is not None

    def slips(self, condition: Motion[Input]) -> Iterable[Slip]:
        return condition.input.slips() if condition.input else ()

    def concerns(self, comparison: Comparison) -> Iterator[Concern]:
        """Unstated axes, for an audit, which has no ledger to price them by."""
        return (doubt.concern for doubt in self._unstated_axes(comparison.credited))

    def doubts(self, comparison: Comparison, model: Model) -> Iterator[Doubt]:
        return iter(self._unstated_axes(comparison.credited))

    def _unstated_axes(self, credited: Sequence[Entry]) -> list[Doubt]:
        def doubts() -> list[Doubt]:
            return list(unstated_axes(exposures_of(credited, self.name)))

        return once_for(credited, ("unstated axes", self.name), doubts)

    def swept_model(self, comparison: Comparison) -> Model:
        """The model across the whole band wherever the files allow, and else at the stated frequencies."""
        try:
            return self.damage_model(comparison._replace(method=comparison.method.swept()))
        except InputError:
            return self.damage_model(comparison)

    def amounts_as_hard(
        self, failed: Exposure[Motion[Input]], occurrences: Sequence[Occurrence], comparison: Comparison
    ) -> list[float]:
        """The time or the hits at as high a level, on each axis that it loaded and at each frequency."""
        model = self.swept_model(comparison)
        failed_level = model.levels_to_repeat(failed.condition)
        amounts = np.zeros(len(failed_level))
        for entry, exposure in occurrences:
            measured = any(model.scaled(each.condition).input.measured for each in (failed, exposure))
            slack_db = MEASURED_TOLERANCE_DB if measured else ROUNDING_DB
            slack = amplitude_ratio(slack_db, comparison.method.decibels)
            as_high = slack * model.levels_to_repeat(exposure.condition) >= failed_level
            amounts += as_high * entry.times * exposure.amount
        return [float(amount) for amount in amounts[failed_level > 0]]

    def retest_amount(self, failed: Motion[Input], failed_amount: float) -> float:
        return max(failed_amount, self.shortest_retest)

    def exceedances(self, comparison: Comparison, model: Model | None) -> list[Exceedance]:
        """Each load whose level is above qualification's, on the channel where it is furthest above."""
        if model is None:
            return []
        return found_in(model.load_entries, partial(self._exceedances, model))

    def _exceedances(self, model: Model, entries: Sequence[Entry]) -> Iterator[Exceedance]:
        qualified = model.qualified_level
        furthest = model.worked_out.furthest_above.setdefault(qualified.tobytes(), {})
        for entry, exposure in exposures_of(entries, self.name):
            rate = model.rate(exposure.condition)
            if rate.spectrum not in furthest:
                ratios = ratio_to_limit(rate.spectrum.level, qualified)
                index = lowest(-ratios)
                furthest[rate.spectrum] = index, float(ratios[index])
            index, unscaled_ratio = furthest[rate.spectrum]
            ratio = rate.gain * unscaled_ratio
            if ratio <= 1 + ENVELOPE_TOLERANCE:
                continue
            limit = float(qualified[index])
            yield self.exceedance(model, (entry, exposure), index, ratio, limit, model.level_unit)

    def exceedance(
        self, model: Model, load: Occurrence, index: int, ratio: float, limit: float, unit: str
    ) -> Exceedance:
        """That of a load which is `ratio` times the `limit` on the channel `index`."""
        entry, exposure = load
        event, channel, found = entry.event, model.channel(index), ratio * limit
        gap = f"{level_in_db(ratio, model.method.decibels):.3g} dB on {channel}"
        if not model.relative:
            gap += f" ({found:.4g} against {limit:.4g} {unit})"
        message = (
            f"the {self.key_of(exposure.condition)} of {quoted(event.name)} is above qualification by {gap}"
        )
        cure = f"rise by {gap} to cover '{event.name}'"
        return Exceedance(self.name, event, exposure, found, limit, message, cure, channel)

    def how_far_outside(self, comparison: Comparison, model: Model) -> Floats:
        """The share by which the highest load is above the article's level."""
        shown = model.level_shown_by(comparison.credited)
        highest = np.zeros(model.size)
        for motion in {exposure.condition for _, exposure in model.loads if not exposure.waiver}:
            rate = model.rate(motion)
            highest = np.maximum(highest, rate.gain * rate.spectrum.level)
        return share_outside(ratio_to_limit(highest, shown))

    def governed_model(self, comparison: Comparison, model: Model, governors: Sequence[Governor]) -> Model:
        """The same model, narrowed, since what a flight is charged may follow from the envelope."""
        model.credited = [each for credited, _ in governors for each in exposures_of(credited, self.name)]
        levels = [channels * model.level_shown_by(credited) for credited, channels in governors]
        model.governors = governors
        model.qualified_level = np.max(levels, axis=0)
        return model

    def harder(self, condition: Motion[Input], ratio: float, method: Method) -> Motion[Input]:
        """A motion's level is its amplitude."""
        return self.with_decibels(condition, level_in_db(ratio, method.decibels))

    def describe(self, condition: Motion[Input], *, brief: bool = False) -> str:
        words = f"{condition.level_db or 0:+.3g} dB"
        if condition.input is not None:
            words = (
                f"{condition.input.describe()} at {words}"
                if condition.level_db
                else condition.input.describe()
            )
        return f"{words}, with {counted(len(condition.tones), 'tone')}" if condition.tones else words


def motion_fields(motion: Motion[Input]) -> dict[str, str]:
    """The keys and YAML values that state `motion`."""
    fields = motion.input.fields() if motion.input else {}
    if motion.level_db is not None:
        fields["level"] = yaml_level(motion.level_db)
    if motion.tones:
        fields["tones"] = yaml_breakpoints(motion.tones)
    if motion.q:
        fields["q"] = yaml_number(motion.q)
    fields["axes"] = f"[{', '.join(motion.axes)}]"
    return fields
