"""Every rule of a rule set, judged."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lifecalc.analyses.audit import cycle_shape, cycles, dynamics, sine, temperatures
from lifecalc.analyses.audit.environments import RANDOM, SHOCK, SOUND
from lifecalc.analyses.audit.evidence import (
    ACCEPTING_KINDS,
    Evidence,
    Judgement,
    Status,
    best_of,
    credited,
    worst_of,
)
from lifecalc.analyses.audit.rules import Limits, Rule, RuleSet
from lifecalc.events import QUALIFYING_KINDS, Entry, happened_by, of_kinds
from lifecalc.findings import Finding, Location, counted, note, refusal, tidy
from lifecalc.ledger.assessment import day_of_reckoning
from lifecalc.ledger.dispositions import Dispositions
from lifecalc.ledger.record_checks import findings_of, record_concerns
from lifecalc.ledger.review import review
from lifecalc.pedigree.identity import Unit
from lifecalc.pedigree.model import Article, Design, Pedigree

CHECKS: dict[str, Callable[[Limits, Evidence], Judgement]] = {
    "cycles": cycles.cycle_count,
    "covers_acceptance": cycles.covers_acceptance,
    "covers_flight": cycles.covers_flight,
    "limits": cycle_shape.limits_reached,
    "beyond_acceptance": cycle_shape.beyond_acceptance,
    "beyond_flight": cycle_shape.beyond_flight,
    "least_ramp": cycle_shape.least_ramp,
    "cycle_dwell": cycle_shape.cycle_dwell,
    "burn_in": cycle_shape.burn_in,
    "range": temperatures.tested_range,
    "flight_margin": temperatures.flight_margin,
    "hot_dwell": temperatures.hot_dwell,
    "cold_dwell": temperatures.cold_dwell,
    "ramp": temperatures.ramp,
    "vibration": partial(dynamics.at_margin, RANDOM),
    "vibration_reuse": partial(dynamics.covers_reuse, RANDOM),
    "vibration_minimum": partial(dynamics.at_minimum, RANDOM),
    "acoustic": partial(dynamics.at_margin, SOUND),
    "acoustic_reuse": partial(dynamics.covers_reuse, SOUND),
    "acoustic_minimum": partial(dynamics.at_minimum, SOUND),
    "shock": partial(dynamics.at_margin, SHOCK),
    "sine": sine.sine,
}

_DOUBTS = ("failed-test", "failed-no-credit", "part-number-differs")


class Ruling(NamedTuple):
    """One rule, judged. Where it cannot be told, `found` ends with what to add."""

    rule: Rule
    required: str
    found: str
    status: Status
    places: tuple[Location, ...]  # of the exposures that it rests on
    flights_allowed: int | None  # by a rule for reuse


class Audit(NamedTuple):
    """Every rule of a set that applies to a unit, judged."""

    unit: Unit
    standard: RuleSet
    rulings: tuple[Ruling, ...]
    findings: tuple[Finding, ...]
    doubts: tuple[str, ...]  # why tests that meet the rules may not speak for this unit

    @property
    def status(self) -> Status:
        """The worst of the rules'. Under a doubt it cannot be told at best."""
        return worst_of([*(each.status for each in self.rulings), "cannot tell" if self.doubts else "met"])


def audit(found: Pedigree | Design, standard: RuleSet, as_of: datetime.date | None = None) -> Audit:
    """Judge the tests that were run by `as_of`, which is today by default, for what they surely showed.

    A qualification file alone can be audited too, but for the rules that need a flight unit. The tests of
    several articles are never added: each rule is judged by the article that does best under it.
    """
    day = day_of_reckoning(as_of)
    has_flight_unit = isinstance(found, Pedigree)
    pedigree = found if isinstance(found, Pedigree) else Pedigree.of_design(found, history=())
    pedigree = pedigree.on(day)
    concerns = list(record_concerns(pedigree, day, {}))
    if has_flight_unit:
        accepted = credited(of_kinds(happened_by(pedigree.history, day), ACCEPTING_KINDS))
        concerns += (each for each in findings_of(accepted) if each.finding.code == "not-credited")
    reviewed = review(concerns, Dispositions(pedigree, day), strict=False, warn_of_unused=False)

    program = "qualification" if of_kinds(pedigree.tested, ["qualification"]) else "protoflight"
    rules = [rule for rule in standard.rules if rule.only_for in (None, program)]
    if not rules:
        message = f"every rule is for another kind of program, and this one's tests are of kind {program}"
        raise refusal("no-rule-applies", message, pedigree.design.where)
    findings, rulings = list(reviewed.findings), []
    left_out = len(standard.rules) - len(rules)
    if left_out:
        other = next(kind for kind in QUALIFYING_KINDS if kind != program)
        message = f"the tests are of kind {program}, which leaves out {counted(left_out, 'rule')} for {other}"
        findings.append(note("rules-left-out", message))
    of_articles = [_one_article(pedigree, article, day, has_flight_unit) for article in pedigree.articles]
    for rule in rules:
        of_acceptance = rule.tests == "acceptance"
        limits = {**rule.limits, "if_present": rule.if_present}
        result = best_of(
            CHECKS[rule.check](
                limits,
                Evidence(alone, tests[rule.tests], of_acceptance, has_flight_unit, standard.tolerances, day),
            )
            for alone, tests in of_articles
        )
        if not (rule.if_present and result.absent):
            rulings.append(_ruling(rule, result))
        findings += result.findings
    if not rulings:
        raise refusal("no-rule-applies", "these files hold no test that the rules apply to", pedigree.where)
    doubts = tuple(hold.reason for hold in reviewed.holds if hold.finding.code in _DOUBTS)
    return Audit(pedigree.unit, standard, tuple(rulings), tidy(findings), doubts)


def _ruling(rule: Rule, result: Judgement) -> Ruling:
    found = result.found
    if result.status == "cannot tell" and result.mend:
        found += f". {result.mend[0].upper()}{result.mend[1:]}"
    places = tuple(dict.fromkeys(Location(place.file, place.line) for place in result.places))
    return Ruling(rule, result.required, found, result.status, places, result.flights_allowed)


def _one_article(
    pedigree: Pedigree, article: Article, day: datetime.date, has_flight_unit: bool
) -> tuple[Pedigree, dict[str, list[Entry]]]:
    """The pedigree as if this were its only article, and the passed tests of each kind that rules judge."""
    history = pedigree.history if has_flight_unit else article.so_far
    of_article = of_kinds(article.so_far, QUALIFYING_KINDS)
    of_unit = happened_by(history, day)
    tests = {
        "qualification": credited(of_article),
        "protoflight": credited(of_kinds(of_unit, QUALIFYING_KINDS) or of_article),
        "acceptance": credited(of_kinds(of_unit, ACCEPTING_KINDS)),
    }
    return replace(pedigree, articles=(article,), history=history), tests
