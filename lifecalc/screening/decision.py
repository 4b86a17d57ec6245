"""From a failure table to the cycles that the next unit needs."""

import math
from dataclasses import replace
from itertools import product

from lifecalc.findings import InputError, Location, error, refusal, tidy
from lifecalc.screening.bounds import Region
from lifecalc.screening.cautions import cautions
from lifecalc.screening.checks import check_fit, check_lots
from lifecalc.screening.failure_table import MAX_COUNT, MAX_CYCLES, MAX_RANGE_K
from lifecalc.screening.fit import fit_model
from lifecalc.screening.likelihood import EXPONENT, EXPONENT_LIMITS, SHAPE, Likelihood
from lifecalc.screening.measures import Measure, Precipitation, Reliability
from lifecalc.screening.normalized import ROUNDING, Normalized
from lifecalc.screening.records import Evidence, FailureTable, Question
from lifecalc.screening.results import Decision, IfStopped, Model, MoreData, Need, Obstacle, Point
from lifecalc.screening.rules import LEAST_RANGE_K, apply_rules

LEAST_FAILURES = 3
HORIZON = 10  # times the longest test on record; a bound that needs more rests on the model alone
_USUAL_EXPONENT, _USUAL_RELIABILITY = 2.0, 0.99
_EVERY_CYCLE = 20  # the curve has each cycle up to this, and then round numbers


def decide(table: FailureTable, question: Question) -> Decision:
    """Raises `InputError` if the question is out of range or the records contradict it."""
    _check_question(question)
    evidence, excluded, findings = apply_rules(table, question)
    failures = Normalized(
        evidence, question.range_k, _USUAL_EXPONENT if question.exponent is None else question.exponent
    )
    obstacle = _obstacle(failures)
    if question.exponent is None and len({failure.range_k for failure in evidence.failures}) == 1:
        message = "a fit needs failures at two ranges or more, and these have one; give a number, such as 2"
        raise refusal("one-range", message, Location("--exponent"))
    fit = None if obstacle else fit_model(Likelihood(evidence, question.range_k, question.exponent))
    model = Model(failures.exponent)
    measures: list[Measure] = []
    targets = [question.pe]
    if evidence.survivors or question.reliability:
        targets.append(question.reliability or _USUAL_RELIABILITY)
    needs, if_stopped = [Need(target) for target in targets], None
    if fit:
        failures = Normalized(evidence, question.range_k, fit.exponent)
        region = Region(fit, question.confidence)
        model = _model(region, failures, question)
        measures = (
            [Precipitation(region), Reliability(region)] if evidence.survivors else [Precipitation(region)]
        )
        for cycles, measure in product(_curve_cycles(failures.longest, []), measures):
            measure.lower(cycles)  # first, so that the answers and the curve rest on the same points
        if _wears_out(model):
            obstacle = "wear-out"
        else:
            for index, measure in enumerate(measures):
                needs[index] = _need(measure, targets[index], failures, question)
            if_stopped = _if_stopped(evidence, question) if evidence.open_ended else None
    points = _curve_cycles(failures.longest, needs)
    decision = Decision(
        file=table.file,
        question=question,
        failed=evidence.failed,
        passed=evidence.passed,
        provisional=evidence.open_ended,
        excluded=excluded,
        normalized_cycles=failures.each_failure(),
        longest_test=failures.longest,
        obstacle=obstacle,
        model=model,
        precipitation=needs[0],
        reliability=needs[1] if len(needs) > 1 else None,
        if_stopped=if_stopped,
        curve=tuple(_point(cycles, failures, measures, question.confidence) for cycles in points),
        fit_check=fit and check_fit(fit, failures),
        lots=check_lots(fit, failures),
    )
    return decision._replace(findings=tidy([*cautions(decision, evidence), *table.findings, *findings]))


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


def _obstacle(failures: Normalized) -> Obstacle | None:
    if failures.evidence.failed < LEAST_FAILURES:
        return "too-few-failures" if failures.evidence.failed else "no-failures"
    return "no-spread" if failures.all_at_once else None


def _model(region: Region, failures: Normalized, question: Question) -> Model:
    fit, interval = region.fit, None
    if question.exponent is None:
        both_sides = Region(fit, (1 + question.confidence) / 2)
        interval = (both_sides.parameter_limit(EXPONENT, 1), both_sides.parameter_limit(EXPONENT, -1))
    return Model(
        exponent=fit.exponent,
        exponent_interval=interval,
        shape=None if failures.abrupt else fit.shape,
        shape_lower=math.exp(region.parameter_limit(SHAPE, 1)),
        scale=None if fit.endless or failures.abrupt else fit.scale,
        defective_fraction=fit.defective_fraction
        if failures.evidence.survivors and not fit.endless
        else None,
        endless=fit.endless,
    )


def _wears_out(model: Model) -> bool:
    """Whether the shape is well above 1, and not by chance."""
    lower = model.shape_lower or 0
    return lower > 1.5 or (lower > 1 and (model.shape or 0) > 2)


def _need(measure: Measure, target: float, failures: Normalized, question: Question) -> Need:
    fit, most = measure.region.fit, max(HORIZON * failures.longest, 1)
    need = _plain_need(measure, target, most)
    if need.cycles is None and need.cycles_estimate is not None and need.cycles_estimate <= most:
        most = min(most, 2 * need.cycles_estimate)  # a longer test would be no help to anyone
        for times in (2, 3, 5, 10):
            if cycles := type(measure)(Region(fit, question.confidence, times)).cycles(target, most):
                return need._replace(more_data=MoreData(times, cycles))
    return need


def _plain_need(measure: Measure, target: float, most: float) -> Need:
    if measure.region.fit.endless:  # any answer would be the time to wear out every unit
        return Need(target)
    estimate = measure.cycles_estimate(target)
    known = estimate <= MAX_CYCLES
    return Need(target, max(math.ceil(estimate), 1) if known else None, measure.cycles(target, most))


def _if_stopped(evidence: Evidence, question: Question) -> IfStopped:
    last = max(failure.cycle for failure in evidence.failures)
    stopped = Evidence(tuple(replace(f, test_cycles=f.test_cycles or last) for f in evidence.failures))
    fit = fit_model(Likelihood(stopped, question.range_k, question.exponent))
    most = max(HORIZON * Normalized(stopped, question.range_k, fit.exponent).longest, 1)
    return IfStopped(last, _plain_need(Precipitation(Region(fit, question.confidence)), question.pe, most))


def _curve_cycles(longest: float, needs: list[Need]) -> list[int]:
    """Cycles out to the longest test and the answers, with the answers among them."""
    marks = {math.ceil(longest / ROUNDING)} | {need.cycles or 0 for need in needs}
    marks |= {
        n.cycles_estimate for n in needs if n.cycles_estimate and n.cycles_estimate <= HORIZON * longest
    }
    last = max(marks)
    every = _EVERY_CYCLE if last <= 2 * _EVERY_CYCLE else _EVERY_CYCLE // 2
    rounds = {step * 10**power for power in range(1, len(str(last))) for step in (1, 2, 3, 5)}
    return sorted(n for n in {*range(1, every + 1), *rounds, *marks} if 1 <= n <= last)


def _point(cycles: int, failures: Normalized, measures: list[Measure], confidence: float) -> Point:
    values: list[float | None] = []
    for measure in measures:
        values += [None if measure.region.fit.endless else measure.estimate(cycles), measure.lower(cycles)]
    return Point(cycles, failures.caught_by(cycles, confidence), *values)
