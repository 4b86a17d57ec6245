"""Rules on random vibration, shock and sound: so many minutes or hits, at a margin or at a least level."""

import numpy as np

from lifecalc.analyses.audit.environments import Environment, minutes
from lifecalc.analyses.audit.evidence import Evidence, Judgement, best_of, judged, reaches
from lifecalc.analyses.audit.levels import Margin, findings_on, highest, loads_of
from lifecalc.analyses.audit.reuse import Reuse
from lifecalc.analyses.audit.rules import Limits
from lifecalc.ledger.opening import finite_numbers
from lifecalc.physics.ranking import lowest, near_lowest
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import amplitude_ratio, level_in_db

# Warnings about a level that keep a rule from being met, by their codes, each with its mend.
_DOUBTS = {
    "q-differs": ("the spectra are at different Q", "give them at one Q"),
    "outside-band": ("a spectrum goes beyond the qualified band", "add a test of the whole band"),
    "srs-covers-more": ("a spectrum goes beyond the qualified band", "add a test of the whole band"),
    "above-nyquist": ("a record does not cover every frequency", "give a faster record, or a spectrum"),
}


def at_margin(environment: Environment, limits: Limits, evidence: Evidence) -> Judgement:
    """So many minutes or hits on each axis, at a margin over the flight and any acceptance level."""
    evidence, margin_db = environment.evidence(evidence), limits["level"]
    needed = limits["hits"] if "hits" in limits else limits["duration"]
    at_level = f" at {margin_db:+g} dB" if margin_db else ""
    untested = environment.without_tests(environment.on_each_axis(needed) + at_level, evidence)
    if untested:
        return untested
    with finite_numbers(f"{environment.name} level", evidence.pedigree.where):
        scale = environment.scale(evidence)
        margin = Margin(scale, evidence, margin_db, over_acceptance=environment.over_acceptance)
        if limits.get("or_as_many_as_flown"):
            flown = [each.amount * scale.loaded(each.condition) for each in margin.flights]
            needed = max(needed, float(np.max(np.sum(flown, axis=0))))
        sure, possible = margin.amounts(margin_db)
        status = judged(reaches(sure.min(), needed), reaches(possible.min(), needed))
        required = (
            f"{environment.on_each_axis(needed)}{at_level} {'over' if margin_db else 'at'} the {margin.name} "
            "level"
        )
        result = Judgement(
            required, _found(environment, margin, possible if status == "not met" else sure), status
        )
        if status == "cannot tell":
            result = _in_doubt(result, environment, margin, float(possible.min()))
        if limits.get("or_two_phase"):
            result = best_of([result, Reuse(environment, margin).two_phase()])
            result = result._replace(required=f"{required}, or the two-phase test")
        return _with_doubts(result, margin)


def covers_reuse(environment: Environment, limits: Limits, evidence: Evidence) -> Judgement:
    """The test is long enough for every flight and retest, flown and planned."""
    evidence, margin_db = environment.evidence(evidence), limits["level"]
    required = f"{limits['life_factor']:g} times the flights and the acceptance tests, at {margin_db:+g} dB"
    untested = environment.without_tests(required, evidence)
    if untested:
        return untested
    with finite_numbers(f"{environment.name} level", evidence.pedigree.where):
        margin = Margin(environment.scale(evidence), evidence, margin_db, over_acceptance=True)
        if not margin.flights:
            return Judgement(
                required, f"no flight states its {environment.name}", "cannot tell", mend="add it to the plan"
            )
        result = Reuse(environment, margin, limits["life_factor"], limits["exponent"]).judgement()
        return evidence.allowing_for_flights(_with_doubts(result, margin), environment.name)


def at_minimum(environment: Environment, limits: Limits, evidence: Evidence) -> Judgement:
    """So long at a standard spectrum or above. A heavy unit may be `relieved_by` some decibels."""
    evidence, name, needed = environment.evidence(evidence), str(limits["spectrum"]), limits["duration"]
    required = f"{environment.on_each_axis(needed)} at {name} or above"
    untested = environment.without_tests(required, evidence)
    if untested:
        return untested
    relieved = amplitude_ratio(-limits.get("relieved_by", 0), evidence.pedigree.design.method.decibels)
    with finite_numbers(f"{environment.name} level", evidence.pedigree.where):
        scale = environment.scale(evidence)
        tests = loads_of(scale, evidence.tests)
        sure, if_heavy, unknown = np.zeros((3, scale.model.size))
        for test in tests:
            seconds = test.amount * scale.loaded(test.condition)
            with_relief = scale.reaches_minimum(test.condition, name, relieved)
            sure += seconds * bool(scale.reaches_minimum(test.condition, name, 1))
            if_heavy += seconds * bool(with_relief)
            unknown += seconds * (with_relief is None)
    status = judged(reaches(sure.min(), needed), reaches((if_heavy + unknown).min(), needed))
    places = [place for test in tests for place in test.places]
    result = Judgement(required, f"{minutes(sure.min())} at that level", status, places)
    if status != "cannot tell":
        return result
    if not reaches(if_heavy.min(), needed):
        return result._replace(found="a test states only an overall level", mend="give its psd")
    found = (
        f"{result.found}, and {minutes(if_heavy.min())} within the {limits['relieved_by']:g} dB allowed a "
        "heavy unit"
    )
    return result._replace(found=found, mend="no file gives the mass, so tailor this rule")


def _in_doubt(result: Judgement, environment: Environment, margin: Margin, at_best: float) -> Judgement:
    if margin.known.all():
        found = f"{result.found}; {environment.amount_text(at_best)} within what a measurement may be off"
        return result._replace(found=found, mend="state the nominal levels")
    found = f"{environment.on_each_axis(at_best)}, but the {margin.name} level is not stated"
    return result._replace(found=found, mend=f"add the {margin.name} {environment.name} on each axis")


def _with_doubts(result: Judgement, margin: Margin) -> Judgement:
    """A test that is understated errs on the safe side, and a base that is does not."""
    on_tests, on_base = findings_on(margin.scale, margin.tests), findings_on(margin.scale, margin.base_loads)
    codes = [finding.code for finding in on_base]
    codes += [finding.code for finding in on_tests if finding.code == "q-differs"]
    result = result._replace(places=margin.places, findings=on_tests + on_base)
    doubt = next((_DOUBTS[code] for code in codes if code in _DOUBTS), None)
    if doubt and result.status == "met":
        result = result._replace(found=f"{result.found}; but {doubt[0]}", status="cannot tell", mend=doubt[1])
    if margin.flights and not margin.accepted:
        return margin.evidence.allowing_for_flights(result, margin.scale.name)
    return result


def _found(environment: Environment, margin: Margin, amounts: Floats) -> str:
    """The least amount, and the highest margin that any test reached where that is."""
    model, tested, base = margin.scale.model, highest(margin.scale, margin.tests), margin.base_level
    ratios = np.divide(tested, base, out=np.where(tested > 0, np.inf, 0), where=base > 0)
    least = near_lowest(amounts)
    worst = lowest(np.where(least, np.minimum(ratios, 1e300), np.inf))
    text = f"{environment.amount_text(amounts[worst])} at that level"
    if environment.has_axes:
        axes = model.axes_with(least)
        text += " on each axis" if len(axes) == len(model.axes) else f" on {', '.join(map(str, axes))}"
    if 0 < ratios[worst] < np.inf:
        decibels = margin.evidence.pedigree.design.method.decibels
        text += f"; the test reaches {round(level_in_db(ratios[worst], decibels), 1) + 0.0:+g} dB"
    hz = model.channel(worst).frequency_hz
    along = model.by_axis(ratios)[model.axes.index(model.channel(worst).axis)]
    if hz and (len(along) == 1 or not np.allclose(along, ratios[worst], rtol=1e-3)):
        text += f" at {hz:,.4g} Hz" if hz < 1000 else f" at {hz:,.0f} Hz"
    if margin.scale.tolerance and any(margin.scale.is_as_run(test.condition) for test in margin.tests):
        text += "; as run, it is held to the tolerances on each band and on the whole"
    return text
