"""Rules on what each thermal cycle must be like: its limits, its ramps and its dwells. Also burn-in.

A rule's `count` cycles must each meet it, or all that were run if they are fewer. Further cycles need not.
"""

from collections.abc import Callable, Sequence

from lifecalc.analyses.audit.evidence import (
    Evidence,
    Judgement,
    Status,
    credited,
    judged,
    reaches,
    shown,
    worst_of,
)
from lifecalc.analyses.audit.levels import acceptance_tests
from lifecalc.analyses.audit.rules import Limits
from lifecalc.analyses.audit.runs import (
    MAJOR_SHARE,
    Run,
    credited_runs,
    cycles_text,
    limits_text,
    over_limits,
)
from lifecalc.analyses.audit.temperatures import hours, reaches_of, seconds_beyond
from lifecalc.events import exposures_of, happened_by, of_kinds
from lifecalc.findings import Location
from lifecalc.mechanisms.temperature import MEASURED_TOLERANCE_K
from lifecalc.mechanisms.thermal.cycles import Cycle
from lifecalc.units import MINUTE, duration

_ADD_RAMP, _ADD_DWELL = "add their ramp and dwell", "add their dwell"
_AS_WIDE = 0.95  # of a range; measured cycles of one test differ by about this
_LOG_TIMING = 1.5  # a log's dwells and ramps are estimates, which may be off by this factor


def _each_cycle(
    required: str,
    runs: Sequence[Run],
    count: float,
    status_of: Callable[[Run], Status],
    describe: Callable[[Run], str],
    mend: str,
) -> Judgement:
    if not runs:
        return Judgement(required, "no passed thermal test", "not met")
    by_status: dict[Status, list[Run]] = {"met": [], "cannot tell": [], "not met": []}
    for run in runs:
        by_status[status_of(run)].append(run)
    met, in_doubt, short = (sum(run.cycles for run in each) for each in by_status.values())
    needed = min(count, met + in_doubt + short)
    status = judged(reaches(met, needed), reaches(met + in_doubt, needed))
    telling = by_status[status]
    if mend in (_ADD_RAMP, _ADD_DWELL) and any(run.cycle.log for run in telling):
        mend = "a log's timing is an estimate, so replace the log with the cycles as they were run"
    return Judgement(
        required, _described(telling, describe), status, [run.where for run in telling], mend=mend
    )


def _described(runs: Sequence[Run], describe: Callable[[Run], str]) -> str:
    """Such as "36 cycles at 3 °C/min, 4 at 1 °C/min". Of many kinds, only the first two are told."""
    counts: dict[str, float] = {}
    for run in runs:
        counts[describe(run)] = counts.get(describe(run), 0) + run.cycles
    (first, count), *others = counts.items()
    parts = [f"{cycles_text(count)} {first}", *(f"{shown(count)} {text}" for text, count in others[:1])]
    if others[1:]:
        parts.append(f"and {shown(sum(count for _, count in others[1:]))} more")
    return ", ".join(parts)


def _reaching(
    required: str,
    low_c: float,
    high_c: float,
    limits: Limits,
    evidence: Evidence,
    *,
    may_be_narrower: bool = False,
) -> Judgement:
    def within(run: Run, slack_k: float) -> bool:
        cycle = run.widened(slack_k).cycle
        return reaches(cycle.high_c, high_c) and reaches(low_c, cycle.low_c)

    def status_of(run: Run) -> Status:
        is_narrower = may_be_narrower and not reaches(run.range_k, high_c - low_c)
        slack_k = evidence.tolerances.kelvin
        return judged(within(run, slack_k), is_narrower or within(run, max(slack_k, MEASURED_TOLERANCE_K)))

    mend = "give the rule set a tolerance"
    if may_be_narrower:
        mend = (
            "more cycles stand in only where the design cannot reach these limits, so tailor this rule if so"
        )
    runs = credited_runs(evidence.tests)
    result = _each_cycle(required, runs, limits["count"], status_of, _over, mend)
    in_vacuum = [run for run in runs if run.cycle.vacuum]
    if "in_vacuum" not in limits or not in_vacuum:
        return result
    of_vacuum = _each_cycle(
        required, in_vacuum, limits["in_vacuum"], status_of, lambda run: f"in vacuum {_over(run)}", mend
    )
    return result if worst_of([result.status, of_vacuum.status]) == result.status else of_vacuum


def _over(run: Run) -> str:
    return over_limits([run]).strip()


def limits_reached(limits: Limits, evidence: Evidence) -> Judgement:
    """The cycles reach the stated limits themselves, and not merely their span."""
    required = f"cycles that reach {limits_text(limits['low'], limits['high'])}"
    unknown = evidence.unknown(required, "thermal")
    return unknown or _reaching(
        required, limits["low"], limits["high"], limits, evidence, may_be_narrower=True
    )


def beyond_acceptance(limits: Limits, evidence: Evidence) -> Judgement:
    """The cycles go so far beyond those of acceptance, at both ends."""
    slack_k = evidence.tolerances.kelvin  # what was measured may be that far beyond what was specified
    runs = [run.widened(-slack_k) for run in credited_runs(acceptance_tests(evidence, "thermal"))]
    ends = [(run.cycle.low_c, run.cycle.high_c, run.where) for run in runs]
    return _beyond("acceptance", ends, limits, evidence)


def beyond_flight(limits: Limits, evidence: Evidence) -> Judgement:
    """The cycles go so far beyond the coldest and the hottest flight temperature."""
    ends = [(each.low_c, each.high_c, each.where) for each in reaches_of(evidence.flights)]
    return evidence.allowing_for_flights(_beyond("flight", ends, limits, evidence), "thermal", "aging")


def _beyond(
    whose: str, ends: Sequence[tuple[float, float, Location]], limits: Limits, evidence: Evidence
) -> Judgement:
    margin_k = limits["margin"]
    required = f"{shown(margin_k)} °C beyond the {whose} range" if margin_k else f"the {whose} range"
    unknown = evidence.unknown(required, "thermal")
    if unknown or not ends:
        return unknown or Judgement(
            required, f"no {whose} temperatures are stated", "cannot tell", mend="add them"
        )
    coldest, hottest = min(ends, key=lambda end: end[0]), max(ends, key=lambda end: end[1])
    low_c, high_c = coldest[0] - margin_k, hottest[1] + margin_k
    result = _reaching(
        f"cycles that reach {limits_text(low_c, high_c)}: {required}", low_c, high_c, limits, evidence
    )
    return result._replace(places=[*result.places, coldest[2], hottest[2]])


def _widest(runs: Sequence[Run], count: float) -> list[Run]:
    """The `count` widest cycles and any as wide, so that narrow ones cannot meet a rule for them."""
    so_far = 0.0
    for run in sorted(runs, key=lambda run: -run.range_k):
        so_far += run.cycles
        if reaches(so_far, count):
            return [each for each in runs if each.range_k >= _AS_WIDE * run.range_k]
    return list(runs)


def least_ramp(limits: Limits, evidence: Evidence) -> Judgement:
    """The cycles change temperature at least so fast."""
    required = f"ramps of at least {shown(limits['rate'])} °C/min"

    def status_of(run: Run) -> Status:
        slowest, fastest = _ramps(run.cycle)
        return judged(reaches(slowest, limits["rate"]), reaches(fastest, limits["rate"]))

    def describe(run: Run) -> str:
        slowest, fastest = _ramps(run.cycle)
        if not slowest:
            return "with no ramp stated"
        return f"at {slowest:.3g} °C/min{' or more' if fastest == float('inf') else ''}"

    runs = _widest(credited_runs(evidence.tests), limits["count"])
    unknown = evidence.unknown(required, "thermal")
    return unknown or _each_cycle(required, runs, limits["count"], status_of, describe, _ADD_RAMP)


def _ramps(cycle: Cycle) -> tuple[float, float]:
    """The slowest and the fastest that the cycle's ramps can have been, in °C/min."""
    if cycle.ramp_k_per_min is not None:
        return cycle.ramp_k_per_min, cycle.ramp_k_per_min
    if not cycle.period_s:
        return 0.0, float("inf")
    ramping_s = cycle.period_s - 2 * (cycle.dwell_s or 0)
    if cycle.dwell_s is None or ramping_s <= 0:
        return 2 * cycle.range_k * MINUTE / cycle.period_s, float("inf")
    rate = 2 * cycle.range_k * MINUTE / ramping_s
    return rate, rate * (_LOG_TIMING if cycle.log else 1)


def cycle_dwell(limits: Limits, evidence: Evidence) -> Judgement:
    """The cycles dwell so long at each end. Down to `by_analysis`, only an analysis could tell.

    Where enough cycles ramp at `rate`, only they are judged, so that the same cycles must meet both rules.
    """
    in_vacuum = " in vacuum" if limits.get("vacuum") else ""
    required = f"dwells of at least {hours(limits['duration'])}{in_vacuum}"
    shortest_s = limits.get("by_analysis", limits["duration"])

    def status_of(run: Run) -> Status:
        cycle = run.cycle
        if cycle.dwell_s is None:
            return judged(False, cycle.period_s is None or cycle.period_s > 2 * shortest_s)
        at_best_s = cycle.earned_dwell_s * (_LOG_TIMING if cycle.log else 1)
        return judged(reaches(cycle.earned_dwell_s, limits["duration"]), reaches(at_best_s, shortest_s))

    def describe(run: Run) -> str:
        if run.cycle.dwell_s is None:
            return "with no dwell stated"
        if run.cycle.earned_dwell_s < run.cycle.dwell_s:
            return "whose dwells cannot fit in their period"
        return f"with dwells of {duration(run.cycle.dwell_s)}"

    unknown = evidence.unknown(required, "thermal")
    runs = [run for run in credited_runs(evidence.tests) if run.cycle.vacuum or not in_vacuum]
    if unknown:
        return unknown
    count = sum(run.cycles for run in runs)
    if in_vacuum and not (count if limits["if_present"] else reaches(count, limits["count"])):
        found = f"{shown(count)} of {cycles_text(limits['count'])} in vacuum"
        mend = "add vacuum: true where it is so, or tailor this rule"
        return Judgement(required, found, "cannot tell", mend=mend, absent=True)
    fast = [run for run in runs if reaches(_ramps(run.cycle)[1], limits.get("rate", 0))]
    if reaches(sum(run.cycles for run in fast), limits["count"]):
        runs = fast
    mend = _ADD_DWELL
    if "by_analysis" in limits and all(run.cycle.dwell_s for run in runs):
        mend = "only an analysis can show that this is long enough, so tailor this rule if one does"
    return _each_cycle(required, _widest(runs, limits["count"]), limits["count"], status_of, describe, mend)


def burn_in(limits: Limits, evidence: Evidence) -> Judgement:
    """So many hours of full cycles and of soaks at their hot end. A unit's screening counts too."""
    required = f"{hours(limits['duration'])} of cycles and hot soaks"
    unknown = evidence.unknown(required, "thermal", "aging")
    if unknown:
        return unknown
    screening = of_kinds(happened_by(evidence.pedigree.history, evidence.day), ["screening"])
    tests = [*evidence.tests, *(credited(screening) if evidence.of_acceptance else ())]
    runs, soaks = credited_runs(tests), exposures_of(tests, "aging")
    hottest_c = max((run.widened(-evidence.tolerances.kelvin).cycle.high_c for run in runs), default=None)
    hot_c = limits["temperature"] if hottest_c is None else hottest_c
    if not evidence.of_acceptance:  # a harder test's burn-in is at the acceptance temperature
        hot_c = min(hot_c, limits["temperature"])
    slack_k = max(evidence.tolerances.kelvin, MEASURED_TOLERANCE_K)
    widest_k = max((run.range_k for run in runs), default=0)
    runs = [run for run in runs if run.range_k >= MAJOR_SHARE * widest_k]
    cycled_s = sum(run.cycles * (run.cycle.period_s or 0) for run in runs)
    hot_s = sum(entry.times * seconds_beyond(soak, 1, hot_c, slack_k) for entry, soak in soaks)
    soaked_s = sum(entry.times * soak.amount for entry, soak in soaks)
    untimed = any(run.cycle.period_s is None for run in runs)
    status = judged(
        reaches(cycled_s + hot_s, limits["duration"]),
        untimed or reaches(cycled_s + soaked_s, limits["duration"]),
    )
    found = (
        f"{hours(cycled_s + hot_s)}: {hours(cycled_s)} of cycles, and {hours(hot_s)} of soaks at "
        f"{shown(round(hot_c, 2))} °C"
    )
    mend = (
        "add the cycles' ramp and dwell"
        if untimed
        else "the other soaks were cooler, so tailor this rule if they count"
    )
    return Judgement(
        required, found, status, [*(run.where for run in runs), *(soak.where for _, soak in soaks)], mend=mend
    )
