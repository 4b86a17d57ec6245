"""The rule on sine: a test at a factor over the unit's own sine, at each of its frequencies."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lifecalc.analyses.audit.evidence import Evidence, Judgement, reaches, shown, without_a_unit
from lifecalc.analyses.audit.levels import acceptance_tests
from lifecalc.analyses.audit.rules import Limits
from lifecalc.analyses.audit.scales import AS_RUN_POINTS
from lifecalc.analyses.audit.tolerances import NO_TOLERANCE, is_within
from lifecalc.events import Entry, exposures_of
from lifecalc.findings import Location
from lifecalc.mechanisms.motion.inputs import AXES
from lifecalc.mechanisms.vibration.mechanism import Vibration
from lifecalc.mechanisms.vibration.sine import Sweep
from lifecalc.physics.sine import SweepRate
from lifecalc.physics.spectra import Floats, Spectrum, level_at, octave_steps, sorted_set
from lifecalc.physics.vibration import amplitude_ratio


class _Sine(NamedTuple):
    """A sweep, or one tone, in g. Only a sweep has a rate."""

    profile: Spectrum
    axes: tuple[str, ...]
    rate: SweepRate | None
    where: Location


def sine(limits: Limits, evidence: Evidence) -> Judgement:
    """With a `rate`, only sweeps that are as slow count. With a band, they must cover all of it."""
    required = f"{shown(limits['factor'])} times the flight's sine on each axis"
    if "rate" in limits:
        required += f", swept at {shown(limits['rate'])} oct/min or less"
    if "from" in limits:
        required += f" from {shown(limits['from'])} to {shown(limits['to'])} Hz"
    accepted = [] if evidence.of_acceptance else acceptance_tests(evidence, Vibration.name)
    tests, base = _sines(evidence.tests, evidence), _sines([*evidence.flights, *accepted], evidence)
    if evidence.of_acceptance and not evidence.has_flight_unit:
        return without_a_unit(required)
    if not base and (limits.get("if_present") or not tests):
        return Judgement(
            required, "no flight states any sine", "cannot tell", mend="add it to the plan", absent=True
        )
    places = [each.where for each in tests + base]
    if not tests and limits.get("if_present"):
        mend = "add a sine test, or tailor this rule if the random test is to stand for it"
        return Judgement(required, "no passed sine test", "cannot tell", places, mend=mend, untested=True)
    shortfall = _shortfall(limits, evidence, tests, base)
    if shortfall:
        return Judgement(required, shortfall, "not met", places)
    if not base:
        return Judgement(
            required,
            "the sweeps cover that band, but no flight states any sine",
            "cannot tell",
            places,
            mend="add it to the plan",
        )
    return Judgement(required, "that level or more throughout", "met", places)


def _sines(entries: Sequence[Entry], evidence: Evidence) -> list[_Sine]:
    found = []
    for _, exposure in exposures_of(entries, Vibration.name):
        motion = exposure.condition
        gain = amplitude_ratio(motion.level_db or 0, evidence.pedigree.design.method.decibels)
        profiles = [each.points for each in motion.input.sines] if motion.input else []
        rate = motion.input.rate if isinstance(motion.input, Sweep) else None
        for profile in profiles + [(tone,) for tone in motion.tones]:
            found.append(
                _Sine(tuple((hz, gain * peak) for hz, peak in profile), motion.axes, rate, exposure.where)
            )
    return found


def _shortfall(limits: Limits, evidence: Evidence, tests: list[_Sine], base: list[_Sine]) -> str | None:
    """The first place at which the tests fall short, in a few words."""
    ends = [hz for each in tests + base for hz, _ in each.profile]
    ends += [limits[key] for key in ("from", "to") if key in limits]
    hz = sorted_set([*ends, *octave_steps(min(ends), max(ends))])
    must_cover = (limits.get("from", np.inf) <= hz) & (hz <= limits.get("to", 0))
    for axis in AXES:
        wanted = limits["factor"] * _highest(
            [level_at(each.profile, hz) for each in base if axis in each.axes], hz
        )
        levels, within = [], wanted == 0
        for test in tests:
            if axis in test.axes:
                levels.append(_counted_level(test, hz, limits))
                as_run = len(test.profile) >= AS_RUN_POINTS
                tolerance = (as_run and evidence.tolerances.sine) or NO_TOLERANCE
                within = within | is_within(levels[-1], wanted, tolerance.decibels_at(hz))
        tested = _highest(levels, hz)
        for index in np.flatnonzero(~within | (must_cover & (tested == 0)))[:1]:
            place = f"on {axis} at {hz[index]:.4g} Hz"
            if tested[index]:
                return f"{tested[index]:.3g} g {place}, where {wanted[index]:.3g} g is needed"
            return f"no {'sweep that is so slow' if 'rate' in limits else 'sine'} {place}"
    return None


def _counted_level(test: _Sine, hz: Floats, limits: Limits) -> Floats:
    level = level_at(test.profile, hz)
    if "rate" not in limits:
        return level
    if test.rate is None:
        return 0 * level
    fastest = SweepRate(limits["rate"], logarithmic=True).hz_per_second(hz)
    return level * [reaches(*rates) for rates in zip(fastest, test.rate.hz_per_second(hz), strict=True)]


def _highest(levels: list[Floats], hz: Floats) -> Floats:
    level: Floats = np.max([np.zeros(len(hz)), *levels], axis=0)
    return level
