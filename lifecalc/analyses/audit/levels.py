"""The tests of one dynamic environment, and the level that their margin is counted from."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from lifecalc.analyses.audit.evidence import RETEST_KINDS, Evidence
from lifecalc.analyses.audit.scales import Scale
from lifecalc.analyses.audit.tolerances import Mask
from lifecalc.cached import cached_property
from lifecalc.events import Entry, exposures_of, of_kinds
from lifecalc.findings import Finding, Location
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import amplitude_ratio


class Load(NamedTuple):
    """All exposures that are alike. `amount` is their seconds or hits."""

    condition: Any
    amount: float
    places: list[Location]


class Amounts(NamedTuple):
    """On each channel, the seconds or hits that surely reached a level, and those that may have."""

    sure: Floats
    possible: Floats


def loads_of(scale: Scale, entries: Sequence[Entry]) -> list[Load]:
    """The scale's exposures in `entries`, with those that are alike added up."""
    alike: dict[Any, Load] = {}
    for entry, exposure in exposures_of(entries, scale.name):
        load = alike.get(exposure.condition) or Load(exposure.condition, 0, [])
        load.places.append(exposure.where)
        alike[load.condition] = load._replace(amount=load.amount + entry.times * exposure.amount)
    return list(alike.values())


def findings_on(scale: Scale, loads: Iterable[Load]) -> tuple[Finding, ...]:
    """What the model has to say of each load, at the first place where that is written."""
    return tuple(
        finding._replace(where=load.places[0])
        for load in loads
        for finding in scale.model.rate(load.condition).findings
    )


def highest(scale: Scale, loads: Iterable[Load], *, in_flight: bool = False) -> Floats:
    """The highest level of these loads on each channel."""
    levels = [scale.level(load.condition, in_flight=in_flight) for load in loads]
    level: Floats = np.max([np.zeros(scale.model.size), *levels], axis=0)
    return level


class Margin:
    """One rule's `tests`, against a base: the flights, and for a qualification the acceptance tests too.

    Where the base is not `known`, its true level may be higher.
    """

    def __init__(self, scale: Scale, evidence: Evidence, margin_db: float, *, over_acceptance: bool) -> None:
        self.scale, self.evidence, self.margin_db = scale, evidence, margin_db
        self.tests = loads_of(scale, evidence.tests)
        self.flights = loads_of(scale, evidence.flights)
        self.accepted: list[Load] = []
        self.name = "flight"
        self._stand_ins: list[Load] = []  # for a base that the files do not give
        self.known: Mask
        if evidence.of_acceptance and not self.flights and margin_db <= 0:
            self.name, self._stand_ins = "acceptance", self.tests
            self._given = np.zeros(scale.model.size, dtype=bool)
            self.known = self._on_axes(highest(scale, self.tests))
            return
        flown = stated = highest(scale, self.flights, in_flight=True)
        if over_acceptance and not evidence.of_acceptance:
            self.name, self.accepted = "acceptance", loads_of(scale, acceptance_tests(evidence, scale.name))
            stated = highest(scale, self.accepted)
        # Where the files do not give that level, a test that is written as +6 dB states its own margin.
        raised = (test for test in self.tests if (test.condition.level_db or 0) > 0)
        self._stand_ins = [test._replace(condition=test.condition._replace(level_db=0.0)) for test in raised]
        self._given = self._on_axes(stated)
        own = np.where(self._given, stated, highest(scale, self._stand_ins))
        self.known = self._on_axes(own) | (evidence.of_acceptance and margin_db <= 0)
        if self.name == "acceptance" and (flown > own).any():
            self.name = "acceptance and flight"

    def _on_axes(self, level: Floats) -> Mask:
        """The channels of each axis on which there is some level."""
        rows = self.scale.model.by_axis(level)
        return np.repeat(rows.any(axis=1), rows.shape[1])

    @property
    def base_loads(self) -> list[Load]:
        """The acceptance tests and the flights that set the base."""
        return self.accepted + self.flights

    @property
    def places(self) -> list[Location]:
        """Those of the tests and of the base."""
        return [place for load in self.tests + self.base_loads for place in load.places]

    @cached_property
    def base_level(self) -> Floats:
        """The base on each channel."""
        scale = self.scale
        of_tests = np.maximum(highest(scale, self.accepted), ~self._given * highest(scale, self._stand_ins))
        return np.maximum(of_tests, highest(scale, self.flights, in_flight=True))

    def amounts(self, margin_db: float) -> Amounts:
        """How much of the tests was so many decibels above the base."""
        scale = self.scale
        gain = amplitude_ratio(margin_db, self.evidence.pedigree.design.method.decibels)
        sure, possible = np.zeros(scale.model.size), np.zeros(scale.model.size)
        for test in self.tests:
            surely = possibly = scale.loaded(test.condition)
            groups = (
                (self.accepted, False, False),
                (self.flights, True, False),
                (self._stand_ins, False, True),
            )
            for loads, is_flight, stands_in in groups:
                excused = self._given & stands_in
                for base in loads:
                    reach = scale.reach(test.condition, base.condition, gain, base_is_flight=is_flight)
                    surely, possibly = (
                        surely & (reach.surely | excused),
                        possibly & (reach.possibly | excused),
                    )
            sure += test.amount * surely
            possible += test.amount * possibly
        return Amounts(sure * self.known, possible)


def acceptance_tests(evidence: Evidence, mechanism: str) -> list[Entry]:
    """The flight unit's, passed or not, or else the article's; and all retests, done and planned."""
    pedigree = evidence.pedigree
    accepted = of_kinds(pedigree.history, ["acceptance"])
    if not (evidence.has_flight_unit and exposures_of(accepted, mechanism)):
        accepted = of_kinds(pedigree.credited, ["acceptance"])
    if not (evidence.has_flight_unit and exposures_of(accepted, mechanism)):
        return accepted
    known = set(map(id, accepted))
    return accepted + [entry for entry in of_kinds(pedigree.loads, RETEST_KINDS) if id(entry) not in known]
