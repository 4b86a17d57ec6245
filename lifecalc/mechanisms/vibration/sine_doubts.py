"""What is doubtful where sine and random share one ledger."""

from collections.abc import Iterator, Sequence
from typing import Any

from lifecalc.events import FLYING_KINDS, Concern, Entry, Exposure, exposures_of
from lifecalc.findings import quoted, warning
from lifecalc.mechanisms.mechanism import Amendment, Comparison, Doubt
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.motion.borrowed_credit import borrowed_credit
from lifecalc.mechanisms.vibration.damage import VIBRATION, VibrationModel
from lifecalc.mechanisms.vibration.inputs import has_sine, is_random, without_sine
from lifecalc.mechanisms.vibration.sine import Dwell


def sine_doubts(comparison: Comparison, model: VibrationModel) -> Iterator[Doubt]:
    """The doubts about one article's tests, against the unit's loads."""
    yield from _sine_credit_on_random(comparison, model)
    if model.spectral_method == "narrow-band":
        yield from _narrow_band_beside_sine(comparison, model)


def dwells_beside_random(loads: Sequence[Entry]) -> Iterator[Concern]:
    """A shaker runs the two in turn, but in a flight they likely come at once, which does more damage."""
    for entry, exposure in exposures_of(loads, VIBRATION):
        if entry.event.kind in FLYING_KINDS and isinstance(exposure.condition.input, Dwell):
            beside = [each.condition for _, each in exposures_of([entry], VIBRATION)]
            if any(is_random(each) and set(each.axes) & set(exposure.condition.axes) for each in beside):
                message = (
                    f"the sine dwell of {quoted(entry.event.name)} is counted as if it came after the random "
                    "vibration. If they come at once, which does more damage, give it as that vibration's "
                    "`tones`"
                )
                yield Concern(warning("dwell-beside-random", message, exposure.where), entry)


def _sine_credit_on_random(comparison: Comparison, model: VibrationModel) -> Iterator[Doubt]:
    """Sine shakes one resonance at a time and random all at once, so one shows little of the other."""
    tests, loads = exposures_of(comparison.credited, model.name), exposures_of(comparison.loads, model.name)
    random_loads = [each for each in loads if is_random(each[1].condition)]
    borrowed = borrowed_credit(model, tests, random_loads, without_sine)
    if borrowed is None:
        return
    message = (
        f"{borrowed.summary} comes from sine, most of all {quoted(borrowed.name)}, and the unit spends it on "
        "random"
    )
    concern = borrowed.concern(warning("sine-credit-on-random", message))
    removals = [
        Amendment(entry, each, _random_alone) for entry, each in tests + loads if has_sine(each.condition)
    ]
    yield Doubt(concern, "With random counted alone", tuple(removals), common=True)


def _random_alone(exposure: Exposure[Any]) -> Exposure[Any] | None:
    motion = without_sine(exposure.condition)
    return None if motion is None else exposure._replace(condition=motion, credit=None)


def _narrow_band_beside_sine(comparison: Comparison, model: VibrationModel) -> Iterator[Doubt]:
    """Off resonance the narrow-band formula gives a PSD up to twice the damage that a count would."""
    every = exposures_of(comparison.credited, model.name) + model.loads
    stated = (model.scaled(each.condition).input for _, each in every if is_random(each.condition))
    sines = [each for _, each in every if has_sine(each.condition)]
    if sines and not all(base_input.measured for base_input in stated):
        message = (
            "sine is counted cycle by cycle, and each PSD beside it by the narrow-band formula, which off "
            "resonance disagrees with a count. Set method.vibration.spectral_method to single-moment"
        )
        concern = Concern(warning("narrow-band-beside-sine", message, sines[0].where))
        yield Doubt(concern, "By that method", common=True, method=_single_moment)


def _single_moment(method: Method) -> Method:
    return method.with_value("vibration.spectral_method", "single-moment")
