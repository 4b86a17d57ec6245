"""The decision on thermal-vacuum cycles, in words."""

from lifecalc.findings import counted
from lifecalc.output.document import Paragraph
from lifecalc.rounding import plain
from lifecalc.screening.results import CyclesNeeded, Decision, IfStopped

_DOUBTS = {
    "few-failures": "it rests on very few failures",
    "poor-fit": "the model fits poorly",
    "lots-differ": "the lots differ",
    "possible-wear-out": "the failures may be wear-out",
    "shape-unsettled": "the failures settle no shape",
    "exponent-unsettled": "the data do not settle the exponent",
}
_OBSTACLES = {
    "no-failures": "no usable failure is on record, so nothing shows when defects surface",
    "too-few-failures": "the failures are too few to show when defects surface",
    "no-spread": "the failures all fall in one cycle, which does not show how fast they die away",
    "wear-out": "failures grow likelier with each cycle. That is wear-out, which no screening can cure",
}


def confidence_text(decision: Decision) -> str:
    """Return the confidence of the decision's bounds as a percentage, such as "90 %"."""
    return f"{plain(100 * decision.question.confidence)} %"


def headline(decision: Decision) -> Paragraph:
    """Say how many cycles to run, or what the records cannot show."""
    confidence = f"with {confidence_text(decision)} confidence"
    lead = "Provisional: " if decision.provisional else ""
    if decision.cycles is None:
        missed = " or ".join(_goal(decision, need) for need in decision.needs if need.cycles is None)
        why = f": {_OBSTACLES[decision.obstacle]}" if decision.obstacle else ""
        return Paragraph(_sentence(f"{lead}these data cannot show {missed} {confidence}{why}."), "bad")
    goals = " and ".join(_goal(decision, need) for need in decision.needs)
    text = f"{lead}run {_cycles(decision, decision.cycles)} to show {goals} {confidence}"
    if decision.provisional:
        text += ", if the recorded tests ran long enough to show every defect"
    doubts = [_DOUBTS[finding.code] for finding in decision.findings if finding.code in _DOUBTS]
    text += "."
    if doubts:
        text += f" Take care: {', and '.join(doubts)}."
    return Paragraph(_sentence(text), "strong" if doubts or decision.provisional else "good")


def explanation(decision: Decision) -> list[Paragraph]:
    """Give the best estimate and, if a target cannot be shown, say what further data would help."""
    sentences = [] if decision.obstacle else [_estimate(decision)]
    if decision.cycles is None:
        sentences += [
            f"They do show {_goal(decision, need)} after {_cycles(decision, need.cycles)}."
            for need in decision.needs
            if need.cycles
        ]
    if decision.if_stopped:
        sentences.append(_if_stopped(decision.if_stopped))
    paragraphs = []
    if sentences:
        paragraphs.append(Paragraph(" ".join(sentences), tight=True))
    if not decision.cycles:
        paragraphs.append(Paragraph(_what_would_help(decision)))
    return paragraphs


def _if_stopped(stopped: IfStopped) -> str:
    need = stopped.precipitation
    answer = f"it takes {counted(need.cycles, 'cycle')}" if need.cycles else "the target cannot be shown"
    if need.cycles_estimate:
        answer += f" (best estimate {need.cycles_estimate:,})"
    return (
        f"If the tests stopped at the last recorded failure, in cycle {plain(stopped.test_cycles)}, {answer}."
    )


def _goal(decision: Decision, need: CyclesNeeded) -> str:
    measure = "a precipitation efficiency" if need is decision.precipitation else "a reliability"
    return f"{measure} of {need.target:.10g}"


def _cycles(decision: Decision, cycles: int) -> str:
    return f"{counted(cycles, 'cycle')} of {plain(decision.question.range_k)} °C"


def _sentence(text: str) -> str:
    return text[0].upper() + text[1:]


def _estimate(decision: Decision) -> str:
    estimates = []
    for need, name in zip(decision.needs, ("efficiency", "reliability"), strict=False):
        if need.cycles_estimate:
            estimate = counted(need.cycles_estimate, "cycle")
            if decision.reliability:
                estimate += f" for the {name}"
            estimates.append(estimate)
    if not estimates:
        return "There is no best estimate, since the failures show no sign of ending."
    return f"The best estimate, with no margin, is {' and '.join(estimates)}."


def _what_would_help(decision: Decision) -> str:
    if decision.obstacle == "wear-out":
        return (
            "What would help: find the cause and mend the design. Only initial defects belong in this table."
        )
    if decision.obstacle:
        return (
            "What would help: 20 failures or more, spread over several cycles, with each test's length. "
            "Keep the present test until then. 'lifecalc calc screening' gives a handbook's figure."
        )
    helps = []
    if decision.reliability and not decision.passed:
        helps.append("the units that passed, for the reliability")
    unshown = [
        need
        for need in decision.needs
        if need.cycles is None and (decision.passed or need is decision.precipitation)
    ]
    if unshown:
        longest = f"{decision.longest_test:,.4g}"
        longer = f"tests that run well past {longest} cycles, to see the failures die away"
        helps.append("more failures, and each test's length" if decision.provisional else longer)
        if all(need.more_data for need in unshown):
            times, cycles = max(need.more_data for need in unshown if need.more_data)
            helps[-1] += f"; or {times} times as many such records, which would show it at {cycles:,} cycles"
    return f"What would help: {'; and '.join(helps)}."
