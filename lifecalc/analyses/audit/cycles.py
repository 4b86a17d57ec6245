"""Rules on the number of thermal cycles."""

from collections.abc import Callable, Sequence

from lifecalc.analyses.audit.evidence import (
    ACCEPTING_KINDS,
    Evidence,
    Judgement,
    judged,
    reaches,
    shown,
    without_a_unit,
)
from lifecalc.analyses.audit.rules import Limits
from lifecalc.analyses.audit.runs import (
    MAJOR_SHARE,
    Run,
    all_runs,
    credited_runs,
    cycles_text,
    limits_text,
    over_limits,
)
from lifecalc.events import of_kinds
from lifecalc.findings import Finding, warning
from lifecalc.mechanisms.temperature import MEASURED_TOLERANCE_K
from lifecalc.physics.thermal import coffin_manson, qualification_cycles

_MAYBE_RETESTS = ("refurbishment", "screening")


def cycle_count(limits: Limits, evidence: Evidence) -> Judgement:
    """So many cycles over the rule's limits, or with an exponent, their equivalent in narrower ones."""
    aside = limits.get("besides_vacuum", 0)
    required = _required(limits)
    unknown = evidence.unknown(required, "thermal")
    if unknown:
        return unknown
    runs = credited_runs(evidence.tests)
    span = limits["high"] - limits["low"] if "low" in limits else 0.0
    tested = min(span, max((run.range_k for run in runs), default=span))
    runs = [run for run in runs if run.cycle.vacuum or not limits.get("vacuum")]

    def worth(run: Run, least_share: float = 1) -> float:
        if not span:
            return 1
        if limits.get("or_tested_range") and reaches(run.range_k, least_share * tested):
            return 1
        if "exponent" in limits:
            return coffin_manson(min(run.range_k, span), span, limits["exponent"])
        return reaches(run.cycle.high_c, limits["high"]) and reaches(limits["low"], run.cycle.low_c)

    def total(earned: list[tuple[Run, float]]) -> float:
        in_vacuum = sum(run.cycles * each for run, each in earned if run.cycle.vacuum)
        return sum(run.cycles * each for run, each in earned) - min(in_vacuum, aside)

    sure = [(run, worth(run.widened(evidence.tolerances.kelvin))) for run in runs if not run.doubtful]
    maybe = [
        (run, worth(run.widened(max(evidence.tolerances.kelvin, MEASURED_TOLERANCE_K)), MAJOR_SHARE))
        for run in runs
    ]
    status = judged(reaches(total(sure), limits["count"]), reaches(total(maybe), limits["count"]))
    counted, short = [run for run, each in sure if each], [run for run, each in sure if not each]
    ran = sum(run.cycles for run in counted)
    found = cycles_text(ran) + (" in vacuum" if limits.get("vacuum") else "") + over_limits(counted)
    if not reaches(total(sure), ran):
        found += f", which count as {shown(total(sure))}"
    if status != "met" and short:
        found += f"; {shown(sum(run.cycles for run in short))} more{over_limits(short)} fall short"
    if status == "cannot tell":
        found += f"; {shown(total(maybe))} at best"
    places = [run.where for run in (counted if status == "met" else runs)]
    return Judgement(required, found, status, places, mend="state the cycles, or tailor this rule")


def _required(limits: Limits) -> str:
    text = cycles_text(limits["count"]) + (" in vacuum" if limits.get("vacuum") else "")
    if "low" in limits:
        text += f" over {limits_text(limits['low'], limits['high'])}"
    if limits.get("besides_vacuum"):
        text += f", besides {shown(limits['besides_vacuum'])} in vacuum"
    if limits.get("or_tested_range"):
        text += " or the range tested"
    return text + (", more if narrower" if "exponent" in limits else "")


def covers_acceptance(limits: Limits, evidence: Evidence) -> Judgement:
    """MIL-STD-1540C. A failed acceptance test earns nothing, but its cycles are spent all the same."""
    exponent, factor = limits["exponent"], limits["life_factor"]
    formula = f"{shown(factor)} N_A (ΔT_A/ΔT_Q)^{shown(exponent)}"
    history = evidence.pedigree.history
    accepted = all_runs(of_kinds(history, ACCEPTING_KINDS))
    if not evidence.has_flight_unit:
        return without_a_unit(f"{formula} cycles")
    if not accepted:
        return Judgement(
            f"{formula} cycles", "the unit has no acceptance cycles", "cannot tell", mend="add them"
        )
    runs = [run for run in credited_runs(evidence.tests) if run.range_k > 0]
    places = [run.where for run in runs + accepted]
    if not runs:
        return Judgement(f"{formula} cycles", cycles_text(0), "not met", places)
    widest = max(run.range_k for run in runs)

    def needed(spent: Sequence[Run]) -> float:
        return sum(qualification_cycles(run.cycles, run.range_k, widest, exponent, factor) for run in spent)

    sure, possible = _sure_and_possible(runs, lambda run: coffin_manson(run.range_k, widest, exponent))
    others = all_runs(of_kinds(history, _MAYBE_RETESTS))
    status = judged(reaches(sure, needed(accepted + others)), reaches(possible, needed(accepted)))
    count = sum(run.cycles for run in accepted)
    required = f"{cycles_text(needed(accepted))}: {formula} with N_A = {shown(count)}"
    if others:
        with_cycles = {entry.event.kind for entry in history if entry.event.has("thermal")}
        kinds = " and ".join(kind for kind in _MAYBE_RETESTS if kind in with_cycles)
        required += f"; {shown(needed(accepted + others))} if the {kinds} cycles were retests"
    found = f"{cycles_text(sure)} of ΔT_Q = {shown(round(widest, 2))} °C"
    if len({run.range_k for run in runs}) > 1:
        found += ", with narrower ones at their equivalent"
    places += [run.where for run in others]
    return Judgement(
        required,
        found,
        status,
        places,
        _planned_retests(evidence),
        "give each retest the kind acceptance, and give the other events a different kind",
    )


def _planned_retests(evidence: Evidence) -> tuple[Finding, ...]:
    plan = evidence.pedigree.plan
    if plan and all_runs(of_kinds(plan.entries, ACCEPTING_KINDS + _MAYBE_RETESTS)):
        message = "N_A counts the cycles that were run; the plan's retests will add to it"
        return (warning("retests-planned", message, plan.where),)
    return ()


def covers_flight(limits: Limits, evidence: Evidence) -> Judgement:
    """JPL: test cycles, each at least as wide as the flight's widest, for each flight cycle that is wide."""
    rule = f"{shown(limits['life_factor'])} times the flight cycles of more than {shown(limits['over'])} °C"
    flown = all_runs(evidence.flights)
    unknown = evidence.unknown(rule, "thermal")
    if unknown or not flown:
        return unknown or Judgement(rule, "no flight cycles are stated", "cannot tell", mend="add them")
    wide = [run for run in flown if not reaches(limits["over"], run.range_k)]
    if not wide:
        result = Judgement(rule, "no flight cycle is that wide", "met", [run.where for run in flown])
        return evidence.allowing_for_flights(result, "thermal")
    widest = max(run.range_k for run in wide)
    needed = limits["life_factor"] * sum(run.cycles for run in wide)
    runs = [run for run in credited_runs(evidence.tests) if reaches(run.range_k, widest)]
    sure, possible = _sure_and_possible(runs, lambda _: 1)
    result = Judgement(
        f"{cycles_text(needed)} of at least {shown(round(widest, 2))} °C: {rule}",
        cycles_text(sure) + over_limits(runs),
        judged(reaches(sure, needed), reaches(possible, needed)),
        [run.where for run in runs + wide],
        mend="state the cycles that the log holds",
    )
    return evidence.allowing_for_flights(result, "thermal")


def _sure_and_possible(runs: Sequence[Run], worth: Callable[[Run], float]) -> tuple[float, float]:
    sure = sum(run.cycles * worth(run) for run in runs if not run.doubtful)
    return sure, sum(run.cycles * worth(run) for run in runs)
