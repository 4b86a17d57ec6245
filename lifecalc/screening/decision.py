"""From a failure table to the cycles that the next unit needs."""

import math
from dataclasses import replace
from itertools import product

from lifecalc.findings import InputError, Location, error, refusal, tidy
from lifecalc.screening.bounds import ConfidenceRegion
from lifecalc.screening.cautions import cautions
from lifecalc.screening.checks import check_fit, check_lots
from lifecalc.screening.failure_table import MAX_COUNT, MAX_CYCLES, MAX_RANGE_K
from lifecalc.screening.fit import fit_model
from lifecalc.screening.likelihood import EXPONENT, EXPONENT_LIMITS, SHAPE, Likelihood
from lifecalc.screening.measures import Precipitation, Reliability, ScreenMeasure
from lifecalc.screening.normalized import ROUNDING, NormalizedFailures
from lifecalc.screening.records import FailureTable, Question, UsableRecords
from lifecalc.screening.results import (
    CurvePoint,
    CyclesNeeded,
    Decision,
    DefectModel,
    IfStopped,
    MoreData,
    Obstacle,
)
from lifecalc.screening.rules import LEAST_RANGE_K, apply_rules

LEAST_FAILURES = 3
HORIZON = 10  # times the longest test on record; a bound that needs more rests on the model alone
_USUAL_EXPONENT, _USUAL_RELIABILITY = 2.0, 0.99
_EVERY_CYCLE = 20  # the curve has each cycle up to this, and then round numbers


def decide(table: FailureTable, question: Question) -> Decision:
    """Work out how many cycles the next unit needs, from the failures of earlier units.

    The data rules sort the records, a Weibull law is fitted to them, and the answer is the fewest cycles
    whose lower bound meets each target. Raises `InputError` if the question is out of range or the records
    contradict it.
    """
    _check_question(question)
    usable, excluded, findings = apply_rules(table, question)
    exponent = _USUAL_EXPONENT if question.exponent is None else question.exponent
    failures = NormalizedFailures(usable, question.range_k, exponent)
    obstacle = _obstacle(failures)
    if question.exponent is None and len({failure.range_k for failure in usable.failures}) == 1:
        message = "a fit needs failures at two ranges or more, and these have one; give a number, such as 2"
        raise refusal("one-range", message, Location("--exponent"))
    fit = None if obstacle else fit_model(Likelihood(usable, question.range_k, question.exponent))
    model = DefectModel(failures.exponent)
    measures: list[ScreenMeasure] = []
    targets = [question.pe]
    if usable.survivors or question.reliability:
        targets.append(question.reliability or _USUAL_RELIABILITY)
    needs = [CyclesNeeded(target) for target in targets]
    if_stopped = None
    if fit:
        failures = NormalizedFailures(usable, question.range_k, fit.exponent)
        region = ConfidenceRegion(fit, question.confidence)
        model = _model(region, failures, question)
        measures.append(Precipitation(region))
        if usable.survivors:
            measures.append(Reliability(region))
        for cycles, measure in product(_curve_cycles(failures.longest, []), measures):
            measure.lower(cycles)  # first, so that the answers and the curve rest on the same points
        if _wears_out(model):
            obstacle = "wear-out"
        else:
            for index, measure in enumerate(measures):
                needs[index] = _cycles_or_more_data(measure, targets[index], failures, question)
            if usable.open_ended:
                if_stopped = _if_stopped(usable, question)
    points = _curve_cycles(failures.longest, needs)
    decision = Decision(
        file=table.file,
        question=question,
        failed=usable.failed,
        passed=usable.passed,
        provisional=usable.open_ended,
        excluded=excluded,
        normalized_cycles=failures.each_failure(),
        longest_test=failures.longest,
        obstacle=obstacle,
        model=model,
        precipitation=needs[0],
        reliability=needs[1] if len(needs) > 1 else None,
        if_stopped=if_stopped,
        curve=tuple(_curve_point(cycles, failures, measures, question.confidence) for cycles in points),
        fit_check=check_fit(fit, failures) if fit else None,
        lots=check_lots(fit, failures),
    )
    return decision._replace(findings=tidy([*cautions(decision, usable), *table.findings, *findings]))


def _check_question(question: Question) -> None:
    why = " °C, since ISO 9621 normalizes to no narrower a range"
    limits = (
        ("--range", question.range_k, LEAST_RANGE_K, MAX_RANGE_K, why),
        ("--exponent", question.exponent, *EXPONENT_LIMITS, ", or fit"),
        ("--pe", question.pe, 0.01, 0.999999, ", as in 0.95"),
        ("--reliability", question.reliability, 0.01, 0.999999999, ", as in 0.99"),
        ("--confidence", question.confidence, 0.51, 0.9999, ", as in 0.9"),
        ("--test-cycles", question.test_cycles, 1, MAX_CYCLES, ""),
        ("--units", question.units, 1, MAX_COUNT, ""),
    )
    faults = [
        error("bad-option", f"give a value from {low:,.10g} to {high:,.10g}{hint}", Location(flag))
        for flag, value, low, high, hint in limits
        if value is not None and not low <= round(value, 12) <= high
    ]
    if faults:
        raise InputError(*faults)


def _obstacle(failures: NormalizedFailures) -> Obstacle | None:
    """Return why no model can be fitted, or None if one can."""
    if not failures.usable.failed:
        return "no-failures"
    if failures.usable.failed < LEAST_FAILURES:
        return "too-few-failures"
    if failures.all_at_once:
        return "no-spread"
    return None


def _model(region: ConfidenceRegion, failures: NormalizedFailures, question: Question) -> DefectModel:
    fit, interval = region.fit, None
    if question.exponent is None:
        both_sides = ConfidenceRegion(fit, (1 + question.confidence) / 2)
        interval = (both_sides.parameter_limit(EXPONENT, 1), both_sides.parameter_limit(EXPONENT, -1))
    fraction_known = bool(failures.usable.survivors) and not fit.endless
    return DefectModel(
        exponent=fit.exponent,
        exponent_interval=interval,
        shape=None if failures.abrupt else fit.shape,
        shape_lower=math.exp(region.parameter_limit(SHAPE, 1)),
        scale=None if fit.endless or failures.abrupt else fit.scale,
        defective_fraction=fit.defective_fraction if fraction_known else None,
        endless=fit.endless,
    )


def _wears_out(model: DefectModel) -> bool:
    """Whether the shape is well above 1, and not by chance."""
    lower = model.shape_lower or 0
    return lower > 1.5 or (lower > 1 and (model.shape or 0) > 2)


def _cycles_or_more_data(
    measure: ScreenMeasure, target: float, failures: NormalizedFailures, question: Question
) -> CyclesNeeded:
    """Return the cycles that show `target` or, if none do, how many more records would show it."""
    fit, most = measure.region.fit, max(HORIZON * failures.longest, 1)
    need = _cycles_needed(measure, target, most)
    if need.cycles is None and need.cycles_estimate is not None and need.cycles_estimate <= most:
        most = min(most, 2 * need.cycles_estimate)  # a longer test would be no help to anyone
        for times in (2, 3, 5, 10):
            with_more_records = type(measure)(ConfidenceRegion(fit, question.confidence, weight=times))
            cycles = with_more_records.cycles(target, most)
            if cycles:
                return need._replace(more_data=MoreData(times, cycles))
    return need


def _cycles_needed(measure: ScreenMeasure, target: float, most: float) -> CyclesNeeded:
    if measure.region.fit.endless:  # any answer would be the time to wear out every unit
        return CyclesNeeded(target)
    estimate = measure.cycles_estimate(target)
    whole_estimate = max(math.ceil(estimate), 1) if estimate <= MAX_CYCLES else None
    return CyclesNeeded(target, whole_estimate, measure.cycles(target, most))


def _if_stopped(usable: UsableRecords, question: Question) -> IfStopped:
    """Answer again, as if each test of unstated length had stopped at the last recorded failure."""
    last = max(failure.cycle for failure in usable.failures)
    stopped = UsableRecords(
        tuple(replace(failure, test_cycles=failure.test_cycles or last) for failure in usable.failures)
    )
    fit = fit_model(Likelihood(stopped, question.range_k, question.exponent))
    most = max(HORIZON * NormalizedFailures(stopped, question.range_k, fit.exponent).longest, 1)
    return IfStopped(
        last, _cycles_needed(Precipitation(ConfidenceRegion(fit, question.confidence)), question.pe, most)
    )


def _curve_cycles(longest: float, needs: list[CyclesNeeded]) -> list[int]:
    """Cycles out to the longest test and the answers, with the answers among them."""
    marks = {math.ceil(longest / ROUNDING)} | {need.cycles or 0 for need in needs}
    for need in needs:
        if need.cycles_estimate and need.cycles_estimate <= HORIZON * longest:
            marks.add(need.cycles_estimate)
    last = max(marks)
    every = _EVERY_CYCLE if last <= 2 * _EVERY_CYCLE else _EVERY_CYCLE // 2
    rounds = {step * 10**power for power in range(1, len(str(last))) for step in (1, 2, 3, 5)}
    return sorted(n for n in {*range(1, every + 1), *rounds, *marks} if 1 <= n <= last)


def _curve_point(
    cycles: int, failures: NormalizedFailures, measures: list[ScreenMeasure], confidence: float
) -> CurvePoint:
    values: list[float | None] = []
    for measure in measures:
        estimate = None if measure.region.fit.endless else measure.estimate(cycles)
        values += [estimate, measure.lower(cycles)]
    return CurvePoint(cycles, failures.caught_by(cycles, confidence), *values)
