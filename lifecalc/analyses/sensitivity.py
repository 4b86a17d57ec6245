"""Which assumption moves the answer: each across its published range, and all at their worst together."""

import math
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

from lifecalc.findings import Finding, InputError, Progress, note, tidy
from lifecalc.ledger.opening import envelopes, open_ledger
from lifecalc.ledger.results import Assessment
from lifecalc.mechanisms.damage import Assumption
from lifecalc.physics import miner

SWEPT = ()
FREQUENCY = "natural_frequency"
_FREQUENCIES_TRIED = (SWEPT, (50.0,), (100.0,), (200.0,), (300.0,), (500.0,), (1000.0,), (2000.0,))

Changes = Mapping[str, Any]


class Outcome(NamedTuple):
    """`result` is fractional flights left, or life left where there is no count or life is overspent."""

    result: float
    limited_by: str
    outside_envelope: bool = False


class Trial(NamedTuple):
    """What the unit comes to with one assumption at `value`."""

    value: Any
    outcome: Outcome
    own_result: float  # that of the mechanisms which the assumption bears on


class Swing(NamedTuple):
    """One assumption's trials, the worst first."""

    assumption: Assumption
    trials: list[Trial]

    @property
    def size(self) -> float:
        """How far the assumption moves the answer."""
        return self.trials[-1].outcome.result - self.trials[0].outcome.result


class Sensitivity(NamedTuple):
    """Every assumption's swing, the largest first, and the worst that they give together."""

    assessment: Assessment
    in_flights: bool
    base: Outcome
    swings: list[Swing]
    worst: Outcome
    worst_settings: dict[str, Any]
    notes: tuple[Finding, ...]  # about the trials


def sensitivity(assessment: Assessment, progress: Progress | None = None) -> Sensitivity:
    """Move each assumption alone, and then all together. Raises `InputError` where nothing is assessed."""
    if not assessment.ledgers:
        raise InputError(*assessment.findings)
    trials = _Trials(assessment)
    swings = []
    for assumption in trials.assumptions.values():
        swings.append(trials.swing(assumption))
        if progress:
            progress(len(swings) / (len(trials.assumptions) + 1))
    # A setting that moves only a mechanism with life to spare ranks by how near it brings that one.
    swings.sort(key=lambda swing: (-round(swing.size, 9), swing.trials[0].own_result))

    cases = list(trials.combinations())
    for swing in swings:
        worst_trial = swing.trials[0]
        cases.append((worst_trial.outcome, {swing.assumption.key: worst_trial.value}))
    worst, changes = min(cases, key=lambda case: (case[0].result, len(case[1])))
    base = trials.whole_unit({})
    return Sensitivity(assessment, trials.in_flights, base, swings, worst, changes, tidy(trials.findings))


def has_life_to_fly(found: Sensitivity, outcome: Outcome) -> bool:
    """Whether an outcome is inside the envelope, and has the flights that are required or else some life."""
    required = (found.assessment.min_flights or 0) if found.in_flights else 0
    return not outcome.outside_envelope and outcome.result >= required - miner.SLACK * max(required, 1)


def grounding_trials(found: Sensitivity) -> list[tuple[Assumption, list[Trial]]]:
    """The values at which one assumption would alone ground the unit. None do if it is grounded already."""
    if not has_life_to_fly(found, found.base):
        return []
    grounding = []
    for swing in found.swings:
        trials = [trial for trial in swing.trials if not has_life_to_fly(found, trial.outcome)]
        if trials:
            grounding.append((swing.assumption, trials))
    return grounding


class _Trials:
    """Works each mechanism out again under changed settings, and each only once."""

    def __init__(self, assessment: Assessment) -> None:
        self._ledgers = assessment.ledgers
        self._pedigree = assessment.pedigree
        self._outcomes: dict[object, Outcome | None] = {}
        self.findings: list[Finding] = []

        # An overspent unit has no flights under nearly any assumption, and only its life tells them apart.
        counts_flights = any(result.flights_left is not None for result in assessment.mechanisms.values())
        overspent = any(finding.code == "overspent" for finding in assessment.findings)
        self.in_flights = counts_flights and not overspent

        self._outside_envelope = any(not each.exposure.waiver for each in assessment.exceedances)
        if self._outside_envelope:
            message = (
                "the unit is outside its envelope and may not fly; these figures are of its fatigue alone"
            )
            self.findings.append(note("fatigue-alone", message))

        self.assumptions: dict[str, Assumption] = {}
        self._bears_on: dict[str, list[str]] = {}  # the mechanisms that each assumption moves
        for name in self._ledgers:
            for assumption in self._assumptions_of(name):
                self.assumptions[assumption.key] = assumption
                self._bears_on.setdefault(assumption.key, []).append(name)
            # What mechanisms share is listed after the last that can use it.
            shared = [key for key in self.assumptions if key in self._ledgers[name].mechanism.shared_settings]
            for key in shared:
                self.assumptions[key] = self.assumptions.pop(key)

    def _assumptions_of(self, name: str) -> Iterator[Assumption]:
        ledger = self._ledgers[name]
        yield from ledger.model.assumptions()
        if not ledger.model.has_natural_frequencies:
            return
        stated = self._pedigree.design.method.natural_frequency
        if stated and ledger.mechanism.if_not_swept and not self._outcome(name, {FREQUENCY: SWEPT}):
            self.findings.append(ledger.mechanism.if_not_swept)
        else:
            yield Assumption(FREQUENCY, "natural frequency", stated, _FREQUENCIES_TRIED)

    def swing(self, assumption: Assumption) -> Swing:
        """The trials of one assumption, at each value that the files allow."""
        key, trials = assumption.key, []
        for value in _values(assumption):
            outcomes = [self._mechanism(name, {key: value}) for name in self._bears_on[key]]
            results = [outcome.result for outcome in outcomes if outcome]
            if len(results) == len(outcomes):
                trials.append(Trial(value, self.whole_unit({key: value}), min(results)))
            elif key != FREQUENCY:
                self.findings.append(note("not-tried", f"these files do not allow {key} to be {value}"))
        trials.sort(key=lambda trial: (trial.outcome.result, trial.own_result))
        return Swing(assumption, trials)

    def whole_unit(self, changes: Changes) -> Outcome:
        """The outcome of the weakest mechanism."""
        outcomes = (self._mechanism(name, changes) for name in self._ledgers)
        return min(outcome for outcome in outcomes if outcome)

    def combinations(self) -> Iterator[tuple[Outcome, dict[str, Any]]]:
        """The unit is as weak as its weakest mechanism, so each mechanism's settings combine alone."""
        for name in self._ledgers:
            ranges = {}
            for key, assumption in self.assumptions.items():
                if name in self._bears_on[key]:
                    ranges[key] = _values(assumption)
            if FREQUENCY in ranges:
                ranges[FREQUENCY] = ranges[FREQUENCY][:2]  # the sweep stands for the single frequencies
            for values in product(*ranges.values()):
                changes = self._own_changes(name, dict(zip(ranges, values, strict=True)))
                outcome = self._outcome(name, changes)
                if outcome:
                    yield outcome, changes

    def _own_changes(self, name: str, settings: Changes) -> dict[str, Any]:
        """Those of `settings` that bear on one mechanism, and that differ from what is in force."""
        return {
            key: value
            for key, value in settings.items()
            if name in self._bears_on[key] and value != self.assumptions[key].in_force
        }

    def _mechanism(self, name: str, settings: Changes) -> Outcome | None:
        return self._outcome(name, self._own_changes(name, settings))

    def _outcome(self, name: str, changes: Changes) -> Outcome | None:
        """None where the files do not allow these changes."""
        identity = (name, tuple(changes.items()))
        if identity not in self._outcomes:
            try:
                self._outcomes[identity] = self._work_out(name, changes)
            except InputError:
                self._outcomes[identity] = None
        return self._outcomes[identity]

    def _work_out(self, name: str, changes: Changes) -> Outcome | None:
        mechanism = self._ledgers[name].mechanism
        method = mechanism.vary(self._pedigree.design.method, changes)
        ledger = open_ledger(mechanism, self._pedigree, method) if changes else self._ledgers[name]
        if ledger is None or (FREQUENCY in changes and not ledger.model.covers_frequencies):
            return None
        self.findings += ledger.model.notes_on_trial(changes, [each.finding for each in ledger.concerns])
        result = float((ledger.flights if self.in_flights else ledger.remaining).min())
        if result == -math.inf:
            return Outcome(0.0, name, outside_envelope=True)
        if self._outside_envelope:
            return Outcome(result, name, outside_envelope=True)
        envelope = envelopes(self._pedigree, {**self._ledgers, name: ledger})[name]
        exceedances = mechanism.exceedances(envelope._replace(method=method), ledger.envelope_model)
        if any(not exceedance.exposure.waiver for exceedance in exceedances):
            return Outcome(min(result, 0) if math.isfinite(result) else 0.0, name, outside_envelope=True)
        return Outcome(result, name)


def _values(assumption: Assumption) -> list[Any]:
    """The value in force, and then the others."""
    return list(dict.fromkeys((assumption.in_force, *assumption.values)))
