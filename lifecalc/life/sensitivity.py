"""Which assumption moves the answer: each across its published range, and all at their worst together."""

import math
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

from lifecalc.findings import Finding, InputError, Progress, note, tidy
from lifecalc.life import accounts
from lifecalc.life.envelope import level_exceedances
from lifecalc.life.mechanisms import open_ledger
from lifecalc.life.results import Assessment
from lifecalc.pedigree.method import Method
from lifecalc.physics.thermal import THERMAL_MODELS

SWEPT = ()
FREQUENCY = "natural_frequency"

# Each setting under `method`, with the values that are tried beside the one in force.
RANGES: dict[str, tuple[Any, ...]] = {
    "thermal.model": tuple(THERMAL_MODELS),
    "thermal.exponent": (1.4, 2.65),
    "vibration.exponent": (4, 8),
    "vibration.flight_level": ("predicted", "qualification"),
    "shock.exponent": (4, 8),
    "q": (5, 50),
    FREQUENCY: (SWEPT, (50.0,), (100.0,), (200.0,), (300.0,), (500.0,), (1000.0,), (2000.0,)),
    "aging.activation_energy": (0.3, 1.0),
}

Changes = Mapping[str, Any]


class Outcome(NamedTuple):
    """`result` is fractional flights left, or life left where there is no count or life is overspent."""

    result: float
    limited_by: str
    outside_envelope: bool = False


class Trial(NamedTuple):
    value: Any
    outcome: Outcome
    own: float  # the result of the mechanisms that the setting bears on


class Swing(NamedTuple):
    setting: str
    in_force: Any
    trials: list[Trial]  # the worst first

    @property
    def size(self) -> float:
        return self.trials[-1].outcome.result - self.trials[0].outcome.result


class Sensitivity(NamedTuple):
    assessment: Assessment
    in_flights: bool
    base: Outcome
    swings: list[Swing]  # the largest first
    worst: Outcome
    worst_settings: dict[str, Any]
    notes: tuple[Finding, ...]  # about the trials


def sensitivity(assessment: Assessment, progress: Progress | None = None) -> Sensitivity:
    trials = _Trials(assessment)
    if not assessment.ledgers:
        raise InputError(*assessment.findings)
    swings = []
    for done, key in enumerate(trials.in_force):
        found = [trial for value in trials.values(key) if (trial := trials.one(key, value))]
        swings.append(
            Swing(key, trials.in_force[key], sorted(found, key=lambda t: (t.outcome.result, t.own)))
        )
        if progress:
            progress((done + 1) / (len(trials.in_force) + 1))
    # A setting that moves only a mechanism with life to spare ranks by how near it brings that one.
    swings.sort(key=lambda swing: (-round(swing.size, 9), swing.trials[0].own))
    singles = [(swing.trials[0].outcome, {swing.setting: swing.trials[0].value}) for swing in swings]
    worst, changes = min((*trials.combinations(), *singles), key=lambda pair: (pair[0].result, len(pair[1])))
    notes = tidy(trials.findings)
    return Sensitivity(assessment, trials.in_flights, trials.whole_unit({}), swings, worst, changes, notes)


class _Trials:
    """Works each mechanism out again under changed settings, and each only once."""

    def __init__(self, assessment: Assessment) -> None:
        self._assessment, self._pedigree = assessment, assessment.pedigree
        # An overspent unit has no flights under nearly any assumption, and only its life tells them apart.
        self.in_flights = any(m.flights_left is not None for m in assessment.mechanisms.values()) and not any(
            finding.code == "overspent" for finding in assessment.findings
        )
        self.findings: list[Finding] = []
        self._known: dict[object, Outcome | None] = {}
        self._outside = {e.mechanism for e in assessment.exceedances if not e.exposure.waiver}
        if self._outside:
            message = (
                "the unit is outside its envelope and may not fly; these figures are of its fatigue alone"
            )
            self.findings.append(note("fatigue-alone", message))
        settings = accounts.settings(assessment)
        self.in_force: dict[str, Any] = {key: settings[key].value for key in RANGES if key in settings}
        if "thermal.model" in self.in_force and self._pedigree.qualification.method.thermal.adjusted:
            self.in_force["thermal.model"] += ", adjusted"  # so that the published one is tried too
        self._swept = [n for n, ledger in assessment.ledgers.items() if ledger.gauge.frequencies]
        if self._swept:
            self.in_force[FREQUENCY] = self._pedigree.qualification.method.natural_frequency
        if "shock" in self._swept and not self._mechanism("shock", {FREQUENCY: SWEPT}):
            self._swept.remove("shock")
            message = "a single-number srs holds only at the stated natural frequency, so shock is kept there"
            self.findings.append(note("shock-not-swept", message))
        if not self._swept:
            self.in_force.pop(FREQUENCY, None)

    def values(self, key: str) -> list[Any]:
        return list(dict.fromkeys((self.in_force[key], *RANGES[key])))

    def _bears_on(self, key: str) -> list[str]:
        return self._swept if key == FREQUENCY else ["vibration" if key == "q" else key.partition(".")[0]]

    def one(self, key: str, value: Any) -> Trial | None:
        own = [self._mechanism(name, {key: value}) for name in self._bears_on(key)]
        if not all(own):
            if key != FREQUENCY:
                self.findings.append(note("not-tried", f"these files do not allow {key} to be {value}"))
            return None
        return Trial(value, self.whole_unit({key: value}), min(o.result for o in own if o))

    def whole_unit(self, changes: Changes) -> Outcome:
        return min(
            outcome for name in self._assessment.ledgers if (outcome := self._mechanism(name, changes))
        )

    def combinations(self) -> Iterator[tuple[Outcome, dict[str, Any]]]:
        """The unit is as weak as its weakest mechanism, so each mechanism's settings combine alone."""
        for name in self._assessment.ledgers:
            keys = [key for key in self.in_force if name in self._bears_on(key)]
            # The sweep stands for the single frequencies.
            ranges = [self.values(key)[: 2 if key == FREQUENCY else None] for key in keys]
            for values in product(*ranges):
                changes = {k: v for k, v in zip(keys, values, strict=True) if v != self.in_force[k]}
                if outcome := self._mechanism(name, changes):
                    yield outcome, changes

    def _mechanism(self, name: str, changes: Changes) -> Outcome | None:
        own = {k: v for k, v in changes.items() if name in self._bears_on(k) and v != self.in_force[k]}
        identity = (name, tuple(own.items()))
        if identity not in self._known:
            try:
                self._known[identity] = self._work_out(name, own)
            except InputError:
                self._known[identity] = None
        return self._known[identity]

    def _work_out(self, name: str, changes: Changes) -> Outcome | None:
        method = self._pedigree.qualification.method
        if "thermal.model" in changes:
            thermal = method.thermal.as_published(changes["thermal.model"], self.in_force["thermal.exponent"])
            method = method._replace(thermal=thermal)
        ledger = (
            open_ledger(name, self._pedigree, _changed(method, changes))
            if changes
            else self._assessment.ledgers[name]
        )
        if ledger is None or any(
            f.code == "frequency-outside-band" for f in ledger.gauge.findings if FREQUENCY in changes
        ):
            return None
        if changes.get("thermal.model") and any(f.code == "no-timing" for f in ledger.findings()):
            message = (
                f"in the trial of {changes['thermal.model']}, cycles that lack timing take the reference's"
            )
            self.findings.append(note("no-timing-to-compare", message))
        result = float((ledger.flights if self.in_flights else ledger.remaining).min())
        exceeded = any(not e.exposure.waiver for e in level_exceedances(self._pedigree, ledger))
        if (exceeded and not self._outside) or result == -math.inf:
            return Outcome(min(result, 0) if math.isfinite(result) else 0.0, name, outside_envelope=True)
        return Outcome(result, name, outside_envelope=bool(self._outside))


def _changed(method: Method, changes: Changes) -> Method:
    for key, value in changes.items():
        part, _, setting = key.rpartition(".")
        fields = {part: getattr(method, part)._replace(**{setting: value})} if part else {setting: value}
        method = method._replace(**fields)
    return method
