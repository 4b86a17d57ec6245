"""What a reviewer should know before trusting a decision."""

from collections.abc import Iterator

from lifecalc.findings import Finding, counted, note, warning
from lifecalc.screening.bounds import ENOUGH_FAILURES
from lifecalc.screening.checks import SIGNIFICANCE
from lifecalc.screening.likelihood import EXPONENT_LIMITS
from lifecalc.screening.normalized import ROUNDING
from lifecalc.screening.records import UsableRecords
from lifecalc.screening.results import Decision

_FEW_FAILURES = 10


def cautions(decision: Decision, usable: UsableRecords) -> list[Finding]:
    """Return the warnings and notes on a decision: of its records, its model and its checks."""
    return [
        *_record_cautions(decision),
        *_model_cautions(decision),
        *_extrapolation_cautions(decision, usable),
        *_check_cautions(decision),
    ]


def _record_cautions(decision: Decision) -> Iterator[Finding]:
    if decision.provisional:
        yield warning(
            "provisional",
            "a test of unstated length is taken to have run until every defect had shown, which flatters "
            "a short test; give a test_cycles column or --test-cycles",
        )
    failures = counted(decision.failed, "failure")
    if decision.obstacle == "no-failures":
        yield warning("no-failures", "no usable failure is on record, so no model was fitted")
    elif decision.obstacle == "too-few-failures":
        yield warning("too-few-failures", f"no model was fitted to only {failures}")
    elif decision.obstacle == "no-spread":
        yield warning("no-spread", "all the failures may have come at one moment, so no model was fitted")
    elif decision.failed < _FEW_FAILURES:
        message = f"with only {failures}, the bounds are widened, and the model itself cannot be checked"
        yield warning("few-failures", message)
    elif decision.failed < ENOUGH_FAILURES:
        yield note("bounds-widened", f"with only {failures}, the bounds are widened to keep their confidence")
    if decision.reliability and not decision.passed and decision.failed:
        yield warning(
            "no-passed-units", "reliability needs the units that passed; list them, or give --units"
        )
    if decision.excluded:
        yield note("rows-excluded", f"left out {counted(len(decision.excluded), 'row')} by the data rules")


def _model_cautions(decision: Decision) -> Iterator[Finding]:
    model = decision.model
    if model.shape_lower is None:
        if decision.question.exponent is None:
            yield warning("exponent-unsettled", f"the exponent was not fitted; {model.exponent:g} was used")
        return
    if model.shape:
        shape = f"the shape is {model.shape:.2f}, and at least {model.shape_lower:.2f}"
    else:
        shape = f"the shape is at least {model.shape_lower:.2f}"
    if decision.obstacle == "wear-out":
        yield warning("wear-out", f"{shape}; so far above 1 it means wear-out, which screening cannot cure")
    elif model.shape_lower > 1 or (model.shape or 0) > 1.5:
        message = (
            f"{shape}; above 1, failures grow likelier with each cycle, so check that they are not wear-out"
        )
        yield warning("possible-wear-out", message)
    if model.shape is None:
        message = "the failures fall in two neighboring cycles, which settles no shape; trust only the bounds"
        yield warning("shape-unsettled", message)
    if model.endless:
        message = "failures had not begun to die away when the tests stopped, so any number may lie beyond"
        yield warning("tests-too-short", message)
    if any(model.exponent_open or ()):
        least, most = EXPONENT_LIMITS
        message = (
            "the data do not settle the exponent: its interval is open where it reaches an end of the "
            f"search, {least:g} to {most:g}; more failures at ranges far apart would close it"
        )
        yield warning("exponent-unsettled", message)


def _extrapolation_cautions(decision: Decision, usable: UsableRecords) -> Iterator[Finding]:
    """Where the answer goes beyond what was tested."""
    most = max(need.cycles or 0 for need in decision.needs)
    if most > max(decision.longest_test * ROUNDING, 1):
        seen = "failure" if decision.provisional else "test"
        message = (
            f"{counted(most, 'cycle')} is past the last {seen} on record, at {decision.longest_test:,.4g} "
            "normalized cycles, and so rests on the model's tail"
        )
        yield warning("extrapolated", message)
    ranges, planned = [failure.range_k for failure in usable.failures], decision.question.range_k
    if ranges and not min(ranges) - 1 <= planned <= max(ranges) + 1:
        if planned > max(ranges):
            side, nearest = "wider", max(ranges)
        else:
            side, nearest = "narrower", min(ranges)
        message = (
            f"the planned range, {planned:g} °C, is {side} than that of any failure (the nearest is "
            f"{nearest:g} °C), so the answer rests on the exponent"
        )
        yield warning("range-untested", message)
    if usable.survivors:
        tested = {round(survivor.range_k) for survivor in usable.survivors}
        only_failed = sorted({round(range_k) for range_k in ranges} - tested)
        if only_failed:
            listed = ", ".join(map(str, only_failed[:5]))
            if len(only_failed) > 5:
                listed += ", ..."
            message = (
                f"units failed at {listed} °C and none passed there; list any that did, or the fit is skewed"
            )
            yield warning("passed-units-missing", message)


def _check_cautions(decision: Decision) -> Iterator[Finding]:
    check, lots = decision.fit_check, decision.lots
    if check and check.p_value < SIGNIFICANCE:
        message = (
            f"the model fits the failures poorly (p = {check.p_value:.2g}), so its bounds may not hold; "
            "look for a second kind of failure, and go by the share caught"
        )
        yield warning("poor-fit", message)
    if lots and lots.differ:
        when, rate = lots.timing_p_value, lots.rate_p_value
        timing = rate is None or (when is not None and when <= rate)
        how = "when their failures came" if timing else "how many of their units failed"
        message = (
            f"the lots differ in {how} (p = {lots.p_value:.2g}), and the pooled answer may flatter the "
            "worst; find the cause, or run each lot alone"
        )
        yield warning("lots-differ", message)
    elif lots and lots.differ is None:
        yield warning(
            "lots-untested", "the lots were pooled with too few failures to test whether they differ"
        )
