"""Every rule of a rule set, judged."""

from collections.abc import Callable
from typing import NamedTuple

from lifecalc.analyses.audit import cycles, dynamics, temperatures
from lifecalc.analyses.audit.evidence import ACCEPTING_KINDS, Evidence, Judgement, Status, passed
from lifecalc.analyses.audit.rules import Limits, RuleSet
from lifecalc.events import QUALIFYING_KINDS, of_kinds
from lifecalc.findings import Finding, Location, counted, note, refusal, tidy
from lifecalc.pedigree.model import Design, Pedigree, Unit

CHECKS: dict[str, Callable[[Limits, Evidence], Judgement]] = {
    "cycles": cycles.cycle_count,
    "covers_acceptance": cycles.covers_acceptance,
    "covers_flight": cycles.covers_flight,
    "range": temperatures.tested_range,
    "flight_margin": temperatures.flight_margin,
    "hot_dwell": temperatures.hot_dwell,
    "cold_dwell": temperatures.cold_dwell,
    "ramp": temperatures.ramp,
    "vibration": dynamics.vibration,
    "shock": dynamics.shock,
}


class Ruling(NamedTuple):
    """One rule, judged."""

    rule: str
    required: str
    found: str
    status: Status
    places: tuple[Location, ...]  # of the exposures that it rests on


class Audit(NamedTuple):
    """Every rule of a set that applies to a unit, judged."""

    unit: Unit
    standard: RuleSet
    rulings: tuple[Ruling, ...]
    findings: tuple[Finding, ...]

    @property
    def status(self) -> Status:
        """The worst of the rules'."""
        statuses = {ruling.status for ruling in self.rulings}
        if "not met" in statuses:
            return "not met"
        return "cannot tell" if "cannot tell" in statuses else "met"


def audit(found: Pedigree | Design, standard: RuleSet) -> Audit:
    """A qualification file alone can be audited too, but for the rules that need a flight unit."""
    pedigree = found if isinstance(found, Pedigree) else Pedigree.of_design(found, found.article.history)
    history = pedigree.article.history
    program = "qualification" if of_kinds(history, ["qualification"]) else "protoflight"
    tests = {
        "qualification": passed(of_kinds(history, QUALIFYING_KINDS)),
        "protoflight": passed(
            of_kinds(pedigree.history, QUALIFYING_KINDS) or of_kinds(history, QUALIFYING_KINDS)
        ),
        "acceptance": passed(of_kinds(pedigree.history, ACCEPTING_KINDS)),
    }
    rules = [rule for rule in standard.rules if rule.only_for in (None, program)]
    if not rules:
        message = f"every rule is for another kind of program, and this one's tests are of kind {program}"
        raise refusal("no-rule-applies", message, pedigree.design.where)
    findings, rulings = list(pedigree.findings), []
    left_out = len(standard.rules) - len(rules)
    if left_out:
        other = next(kind for kind in QUALIFYING_KINDS if kind != program)
        message = f"the tests are of kind {program}, which leaves out {counted(left_out, 'rule')} for {other}"
        findings.append(note("rules-left-out", message))
    for rule in rules:
        of_acceptance = rule.tests == "acceptance"
        evidence = Evidence(
            pedigree, tests[rule.tests], of_acceptance, pedigree is found, standard.tolerance_k
        )
        result = CHECKS[rule.check](rule.limits, evidence)
        places = tuple(dict.fromkeys(Location(place.file, place.line) for place in result.places))
        rulings.append(Ruling(rule.name, result.required, result.found, result.status, places))
        findings += result.findings
    return Audit(pedigree.unit, standard, tuple(rulings), tidy(findings))
