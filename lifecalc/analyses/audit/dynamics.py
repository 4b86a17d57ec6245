"""Rules on vibration and shock: so many minutes or hits on each axis, at a margin in dB."""

from collections.abc import Callable
from typing import Any

import numpy as np

from lifecalc.analyses.audit.evidence import Evidence, Judgement, judged, reaches, shown
from lifecalc.analyses.audit.levels import (
    Base,
    Load,
    Model,
    base_of,
    findings_on,
    is_measured,
    loads_of,
)
from lifecalc.analyses.audit.rules import Limits
from lifecalc.events import Entry, exposures_of
from lifecalc.ledger.opening import finite_numbers
from lifecalc.mechanisms.mechanism import ROUNDING_DB
from lifecalc.mechanisms.motion.mechanism import MEASURED_TOLERANCE_DB, MotionMechanism
from lifecalc.mechanisms.shock.mechanism import Shock
from lifecalc.mechanisms.vibration.inputs import has_sine, is_random, without_sine
from lifecalc.mechanisms.vibration.mechanism import Vibration
from lifecalc.physics.ranking import lowest, near_lowest
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import Decibels, amplitude_ratio, level_in_db
from lifecalc.units import MINUTE

# Warnings about a level that keep a rule from being met, by their codes.
_DOUBTS = {
    "q-differs": "the spectra are at different Q",
    "outside-band": "a spectrum goes beyond the qualified band",
    "srs-covers-more": "a spectrum goes beyond the qualified band",
    "above-nyquist": "a record does not cover every frequency",
}


def vibration(limits: Limits, evidence: Evidence) -> Judgement:
    """So many minutes on each axis, at a margin over the acceptance and flight levels."""

    def minutes(seconds: float) -> str:
        return f"{shown(seconds / MINUTE)} min"

    return _judge(Vibration(), limits["duration"], limits["level"], evidence.changed(_random_alone), minutes)


def _random_alone(entry: Entry) -> Entry:
    """Sine never counts as random."""
    exposures = []
    for exposure in entry.event.exposures:
        if exposure.mechanism != Vibration.name or not has_sine(exposure.condition):
            exposures.append(exposure)
        elif is_random(exposure.condition):
            exposures.append(exposure._replace(condition=without_sine(exposure.condition), credit=None))
    return entry._replace(event=entry.event._replace(exposures=tuple(exposures)))


def shock(limits: Limits, evidence: Evidence) -> Judgement:
    """So many hits on each axis, at a margin over the flight level."""

    def hits(count: float) -> str:
        return f"{shown(count)} hit{'' if count == 1 else 's'}"

    return _judge(Shock(), limits["hits"], limits["level"], evidence, hits)


def _judge(
    mechanism: MotionMechanism[Any, Any],
    needed: float,
    margin_db: float,
    evidence: Evidence,
    amount_text: Callable[[float], str],
) -> Judgement:
    required = f"{amount_text(needed)} on each axis" + (f" at {margin_db:+g} dB" if margin_db else "")
    reason = evidence.why_unknown(mechanism.name)
    if reason:
        return Judgement(required, reason, "cannot tell")
    if not exposures_of(evidence.tests, mechanism.name):
        return Judgement(required, f"no passed {mechanism.name} test", "not met")
    decibels = evidence.pedigree.design.method.decibels
    with finite_numbers(f"{mechanism.name} level", evidence.pedigree.where):
        model = mechanism.swept_model(evidence.pedigree.comparison())
        tests = loads_of(model, evidence.tests)
        base = base_of(model, evidence, tests, margin_db)
        sure, possible = _amounts(model, tests, base, margin_db, decibels)
        on_tests, on_base = findings_on(model, tests), findings_on(model, base.loads)
        status = judged(reaches(sure.min(), needed), reaches(possible.min(), needed))
        found = _found(model, tests, base, possible if status == "not met" else sure, amount_text, decibels)
    if status == "cannot tell" and base.known.all():
        found += f"; {amount_text(possible.min())} within {MEASURED_TOLERANCE_DB:g} dB, as measured"
    elif status == "cannot tell":
        found = f"{amount_text(possible.min())} on each axis, but the {base.name} level is not stated"
    # A test that is understated errs on the safe side; a base that is does not.
    codes = [finding.code for finding in on_base]
    codes += [finding.code for finding in on_tests if finding.code == "q-differs"]
    doubt = next((_DOUBTS[code] for code in codes if code in _DOUBTS), None)
    if doubt and status == "met":
        status, found = "cannot tell", f"{found}; but {doubt}"
    required += f" {'over' if margin_db else 'at'} the {base.name} level"
    places = [place for load in tests + base.loads for place in load.places]
    result = Judgement(required, found, status, places, on_tests + on_base)
    return evidence.allowing_for_flights(result, mechanism.name) if base.rests_on_flights else result


def _amounts(
    model: Model, tests: list[Load], base: Base, margin_db: float, decibels: Decibels
) -> tuple[Floats, Floats]:
    """On each channel, the seconds or hits that surely reach the margin, and those that may."""
    sure, possible = np.zeros(model.size), np.zeros(model.size)
    measured_base = any(is_measured(model, load) for load in base.loads)
    for test in tests:
        level = model.steady_level(test.motion)
        shaken = np.repeat([axis in test.motion.axes for axis in model.axes], model.size // len(model.axes))
        doubt_db = MEASURED_TOLERANCE_DB if measured_base or is_measured(model, test) else ROUNDING_DB
        for total, slack_db in ((sure, ROUNDING_DB), (possible, doubt_db)):
            total += test.amount * (
                shaken & (level >= base.level * amplitude_ratio(margin_db - slack_db, decibels))
            )
    return sure * base.known, possible


def _found(
    model: Model,
    tests: list[Load],
    base: Base,
    amounts: Floats,
    amount_text: Callable[[float], str],
    decibels: Decibels,
) -> str:
    """The least amount, and the highest margin that any test reached where that is."""
    highest = np.zeros(model.size)
    for test in tests:
        highest = np.maximum(highest, model.steady_level(test.motion))
    ratios = np.divide(highest, base.level, out=np.where(highest > 0, np.inf, 0), where=base.level > 0)
    least = near_lowest(amounts)
    worst = lowest(np.where(least, np.minimum(ratios, 1e300), np.inf))
    axes = model.axes_with(least)
    text = f"{amount_text(amounts[worst])} at that level on " + (
        "each axis" if len(axes) == len(model.axes) else ", ".join(map(str, axes))
    )
    if 0 < ratios[worst] < np.inf:
        text += f"; the test reaches {round(level_in_db(ratios[worst], decibels), 1) + 0.0:+g} dB"
    hz = model.channel(worst).frequency_hz
    along = model.by_axis(ratios)[model.axes.index(model.channel(worst).axis)]
    if hz and (len(along) == 1 or not np.allclose(along, ratios[worst], rtol=1e-3)):
        text += f" at {hz:,.4g} Hz" if hz < 1000 else f" at {hz:,.0f} Hz"
    return text
