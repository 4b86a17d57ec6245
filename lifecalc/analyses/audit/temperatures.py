"""Rules on how far, how long and how fast a thermal test went."""

from collections.abc import Sequence
from typing import NamedTuple

from lifecalc.analyses.audit.evidence import Evidence, Judgement, judged, reaches, shown
from lifecalc.analyses.audit.rules import Limits
from lifecalc.analyses.audit.runs import credited_runs, limits_text
from lifecalc.events import Entry, Exposure, exposures_of
from lifecalc.findings import Finding, Location, note
from lifecalc.mechanisms.aging import Soak
from lifecalc.mechanisms.temperature import MEASURED_TOLERANCE_K
from lifecalc.mechanisms.thermal.cycles import Cycle
from lifecalc.physics.thermal import cycle_period
from lifecalc.units import HOUR, MINUTE

_MECHANISMS = ("thermal", "aging")  # cycles and soaks
_TOLERANCE = "give the rule set a tolerance"


class Extremes(NamedTuple):
    """The coldest and the hottest of one exposure."""

    low_c: float
    high_c: float
    measured: bool
    where: Location


def reaches_of(entries: Sequence[Entry]) -> list[Extremes]:
    """Those of each cycle and soak in these entries."""
    found = []
    for mechanism in _MECHANISMS:
        for _, exposure in exposures_of(entries, mechanism):
            seen = exposure.condition
            found.append(Extremes(seen.low_c, seen.high_c, seen.log is not None, exposure.where))
    return found


def _spans(evidence: Evidence, low_c: float, high_c: float, required: str) -> Judgement:
    tested = reaches_of(evidence.tests)
    if not tested:
        return Judgement(required, "no passed thermal test", "not met")

    def within(slack_k: float) -> bool:
        cold = any(reaches(low_c, r.low_c - slack_k * r.measured) for r in tested)
        return cold and any(reaches(r.high_c + slack_k * r.measured, high_c) for r in tested)

    coldest, hottest = min(tested, key=lambda r: r.low_c), max(tested, key=lambda r: r.high_c)
    status = judged(within(evidence.tolerances.kelvin), within(MEASURED_TOLERANCE_K))
    return Judgement(
        required,
        f"reaches {limits_text(coldest.low_c, hottest.high_c)}",
        status,
        [coldest.where, hottest.where],
        mend=_TOLERANCE,
    )


def tested_range(limits: Limits, evidence: Evidence) -> Judgement:
    """The tests reach the rule's low and high temperatures."""
    required = f"at least {limits_text(limits['low'], limits['high'])}"
    unknown = evidence.unknown(required, *_MECHANISMS)
    if unknown:
        return unknown
    return _spans(evidence, limits["low"], limits["high"], required)


def flight_margin(limits: Limits, evidence: Evidence) -> Judgement:
    """The tests reach so far beyond the coldest and the hottest flight temperature."""
    margin, flown = limits["margin"], reaches_of(evidence.flights)
    required = f"{shown(margin)} °C beyond the flight range"
    unknown = evidence.unknown(required, *_MECHANISMS)
    if unknown or not flown:
        return unknown or Judgement(
            required, "no flight temperatures are stated", "cannot tell", mend="add them"
        )
    coldest, hottest = min(flown, key=lambda r: r.low_c), max(flown, key=lambda r: r.high_c)
    low, high = coldest.low_c - margin, hottest.high_c + margin
    required = (
        f"at least {limits_text(low, high)}: {required} of {limits_text(coldest.low_c, hottest.high_c)}"
    )
    result = _spans(evidence, low, high, required)
    return evidence.allowing_for_flights(
        result._replace(places=[*result.places, coldest.where, hottest.where]), *_MECHANISMS
    )


def hot_dwell(limits: Limits, evidence: Evidence) -> Judgement:
    """The tests spend so long at or above a temperature."""
    return _dwell(limits, evidence, side=1)


def cold_dwell(limits: Limits, evidence: Evidence) -> Judgement:
    """The tests spend so long at or below a temperature."""
    return _dwell(limits, evidence, side=-1)


def _dwell(limits: Limits, evidence: Evidence, side: int) -> Judgement:
    """Soaks or the dwells of cycles, whichever is longer: a file may describe one test in both ways."""
    required = f"{hours(limits['duration'])} at {shown(limits['temperature'])} °C or "
    required += "above" if side > 0 else "below"
    unknown = evidence.unknown(required, *_MECHANISMS)
    if unknown:
        return unknown
    limit = side * limits["temperature"]
    soaks = [(e.times, x) for e, x in exposures_of(evidence.tests, "aging")]
    sure, possible = (
        [(times * seconds_beyond(soak, side, limit, slack), soak.where) for times, soak in soaks]
        for slack in (evidence.tolerances.kelvin, max(evidence.tolerances.kelvin, MEASURED_TOLERANCE_K))
    )
    runs = [
        run
        for run in credited_runs(evidence.tests)
        if reaches(
            _extreme(run.widened(max(evidence.tolerances.kelvin, MEASURED_TOLERANCE_K)).cycle, side), limit
        )
    ]
    soaked, at_best = sum(s for s, _ in sure), sum(s for s, _ in possible)
    # A log's dwells are estimates, and need not be at this temperature. As a soak, it shows that.
    dwelt = sum(run.cycles * run.cycle.earned_dwell_s for run in runs if not run.cycle.log)
    untimed = [run for run in runs if (run.cycle.dwell_s is None or run.cycle.log) and not at_best]
    held = max(soaked, dwelt)
    status = judged(reaches(held, limits["duration"]), bool(untimed) or reaches(at_best, limits["duration"]))
    found = hours(held) + (" in the dwells of cycles" if dwelt > soaked else "")
    if any(run.cycle.earned_dwell_s < (run.cycle.dwell_s or 0) for run in runs):
        found += "; a dwell cannot fit in its period, and earns nothing"
    if status == "cannot tell":
        found += "; cycles get there, but state no dwell" if untimed else f"; {hours(at_best)} at best"
    places = [where for seconds, where in possible if seconds] if at_best >= dwelt and at_best else []
    findings: tuple[Finding, ...] = ()
    if status == "met" and not reaches(held, limits.get("advised", 0)):
        message = f"the test held {hours(held)} of the {hours(limits['advised'])} that are advised"
        findings = (note("below-advised", f"{message} at {shown(limits['temperature'])} °C"),)
    return Judgement(
        required,
        found,
        status,
        places or [run.where for run in runs],
        findings,
        "add the dwell, or the log as a soak" if untimed else _TOLERANCE,
    )


def _extreme(seen: Cycle | Soak, side: int) -> float:
    return seen.high_c if side > 0 else -seen.low_c


def seconds_beyond(soak: Exposure[Soak], side: int, limit: float, slack_k: float) -> float:
    """A soak's time at or above a limit. With `side` -1 that is at or below minus the limit."""
    if soak.condition.log is None:
        return soak.amount if reaches(_extreme(soak.condition, side), limit) else 0
    record = soak.condition.log.record
    return float(record.seconds[side * record.temperature_c + slack_k >= limit - 1e-9].sum())


def hours(seconds: float) -> str:
    """Such as "144 h"."""
    return f"{shown(seconds / HOUR)} h"


def ramp(limits: Limits, evidence: Evidence) -> Judgement:
    """No test changes temperature as fast as the rule's limit."""
    required = f"under {_per_hour(limits['under'])}"
    cycles = [exposure for _, exposure in exposures_of(evidence.tests, "thermal")]
    unknown = evidence.unknown(required, "thermal")
    if unknown or not cycles:
        return unknown or Judgement(
            required, "no test states a ramp", "cannot tell", mend="add them", untested=True
        )
    fastest = max(cycles, key=lambda exposure: _least_ramp(exposure.condition))
    rate = _least_ramp(fastest.condition)
    unstated = [exposure.where for exposure in cycles if exposure.condition.ramp_k_per_min is None]
    if reaches(rate, limits["under"]) or not unstated:
        found = _per_hour(rate) + ("" if fastest.condition.ramp_k_per_min else " or more")
        return Judgement(required, found, judged(not reaches(rate, limits["under"]), False), [fastest.where])
    return Judgement(required, "a test does not state its ramp", "cannot tell", unstated, mend="add it")


def _least_ramp(cycle: Cycle) -> float:
    """The stated ramp, or else the slowest that fits into the period."""
    if cycle.ramp_k_per_min is not None:
        return cycle.ramp_k_per_min
    range_k, period_s = cycle.range_k, cycle.period_s
    record = cycle.log.record if cycle.log else None
    if record and len(record.count) and record.period_s is not None:
        widest = record.range_k.argmax()
        range_k, period_s = float(record.range_k[widest]), float(record.period_s[widest])
    return cycle_period(range_k, ramp_k_per_min=1, dwell_s=0) / period_s if period_s else 0


def _per_hour(k_per_min: float) -> str:
    return f"{shown(k_per_min * HOUR / MINUTE)} °C/h"
