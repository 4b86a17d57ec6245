"""Rules on vibration and shock: so many minutes or hits on each axis, at a margin in dB."""

from collections.abc import Callable

import numpy as np

from lifecalc.life.audit.evidence import Evidence, Judgement, judged, reaches, shown
from lifecalc.life.audit.levels import (
    Base,
    Load,
    base_of,
    is_measured,
    loads_of,
    open_gauge,
    remarks_on,
    steady_level,
)
from lifecalc.life.audit.rules import Limits
from lifecalc.life.ledger import lowest, near_lowest
from lifecalc.life.mechanisms import finite_numbers
from lifecalc.life.motion import MotionGauge
from lifecalc.life.shock import ShockGauge
from lifecalc.life.vibration import VibrationGauge
from lifecalc.pedigree.model import exposures_of
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import Decibels, amplitude_ratio, level_in_db

ROUNDING_DB = 0.05  # margins are stated to 0.1 dB: 14.1 over 10.0 Grms is the standards' +3 dB
DOUBT_DB = 1.5  # a measured level this close to its target may lie within the test's tolerance

# Warnings about a level that keep a rule from being met, by their codes.
_DOUBTS = {
    "q-differs": "the spectra are at different Q",
    "outside-band": "a spectrum goes beyond the qualified band",
    "srs-covers-more": "a spectrum goes beyond the qualified band",
    "above-nyquist": "a record does not cover every frequency",
}


def vibration(limits: Limits, evidence: Evidence) -> Judgement:
    minutes = limits["duration"] / VibrationGauge.unit_size
    return _judge(VibrationGauge, minutes, limits["level"], evidence, lambda n: f"{shown(n)} min")


def shock(limits: Limits, evidence: Evidence) -> Judgement:
    def hits(count: float) -> str:
        return f"{shown(count)} hit{'' if count == 1 else 's'}"

    return _judge(ShockGauge, limits["hits"], limits["level"], evidence, hits)


def _judge(
    kind: type[VibrationGauge | ShockGauge],
    needed: float,
    margin_db: float,
    evidence: Evidence,
    amount_text: Callable[[float], str],
) -> Judgement:
    required = f"{amount_text(needed)} on each axis" + (f" at {margin_db:+g} dB" if margin_db else "")
    if reason := evidence.unsaid(kind.key):
        return Judgement(required, reason, "cannot tell")
    if not exposures_of(evidence.tests, kind.key):
        return Judgement(required, f"no passed {kind.key} test", "not met")
    decibels = evidence.pedigree.qualification.method.decibels
    with finite_numbers(f"{kind.key} level", evidence.pedigree.where):
        gauge = open_gauge(kind, evidence.pedigree)
        tests = loads_of(gauge, evidence.tests)
        base = base_of(gauge, evidence, tests, margin_db)
        sure, possible = _amounts(gauge, tests, base, margin_db, decibels)
        on_tests, on_base = remarks_on(gauge, tests), remarks_on(gauge, base.loads)
        status = judged(reaches(sure.min(), needed), reaches(possible.min(), needed))
        found = _found(gauge, tests, base, possible if status == "not met" else sure, amount_text, decibels)
    if status == "cannot tell" and base.known.all():
        found += f"; {amount_text(possible.min())} within {DOUBT_DB:g} dB, as measured"
    elif status == "cannot tell":
        found = f"{amount_text(possible.min())} on each axis, but the {base.name} level is not stated"
    # A test that is understated errs on the safe side; a base that is does not.
    codes = [remark.code for remark in on_base] + [r.code for r in on_tests if r.code == "q-differs"]
    doubt = next((_DOUBTS[code] for code in codes if code in _DOUBTS), None)
    if doubt and status == "met":
        status, found = "cannot tell", f"{found}; but {doubt}"
    required += f" {'over' if margin_db else 'at'} the {base.name} level"
    places = [place for load in tests + base.loads for place in load.places]
    result = Judgement(required, found, status, places, on_tests + on_base)
    return evidence.allowing_for_flights(result, kind.key) if base.rests_on_flights else result


def _amounts(
    gauge: MotionGauge, tests: list[Load], base: Base, margin_db: float, decibels: Decibels
) -> tuple[Floats, Floats]:
    """On each channel, the minutes or hits that surely reach the margin, and those that may."""
    sure, possible = np.zeros(gauge.size), np.zeros(gauge.size)
    measured_base = any(is_measured(gauge, load) for load in base.loads)
    for test in tests:
        level = steady_level(gauge, test.motion)
        shaken = np.repeat([axis in test.motion.axes for axis in gauge.axes], gauge.size // len(gauge.axes))
        doubt_db = DOUBT_DB if measured_base or is_measured(gauge, test) else ROUNDING_DB
        for total, slack_db in ((sure, ROUNDING_DB), (possible, doubt_db)):
            total += test.amount * (
                shaken & (level >= base.level * amplitude_ratio(margin_db - slack_db, decibels))
            )
    return sure * base.known, possible


def _found(
    gauge: MotionGauge,
    tests: list[Load],
    base: Base,
    amounts: Floats,
    amount_text: Callable[[float], str],
    decibels: Decibels,
) -> str:
    """The least amount, and the highest margin that any test reached where that is."""
    highest = np.zeros(gauge.size)
    for test in tests:
        highest = np.maximum(highest, steady_level(gauge, test.motion))
    ratios = np.divide(highest, base.level, out=np.where(highest > 0, np.inf, 0), where=base.level > 0)
    least = near_lowest(amounts)
    worst = lowest(np.where(least, np.minimum(ratios, 1e300), np.inf))
    axes = gauge.axes_with(least)
    text = f"{amount_text(amounts[worst])} at that level on " + (
        "each axis" if len(axes) == len(gauge.axes) else ", ".join(map(str, axes))
    )
    if 0 < ratios[worst] < np.inf:
        text += f"; the test reaches {round(level_in_db(ratios[worst], decibels), 1) + 0.0:+g} dB"
    hz = gauge.channel(worst).frequency_hz
    along = gauge.by_axis(ratios)[gauge.axes.index(gauge.channel(worst).axis)]
    if hz and (len(along) == 1 or not np.allclose(along, ratios[worst], rtol=1e-3)):
        text += f" at {hz:,.4g} Hz" if hz < 1000 else f" at {hz:,.0f} Hz"
    return text
