"""SMC-S-016's own rule for reuse: how long a test must be, for so many flights and acceptance tests."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lifecalc.analyses.audit.environments import Environment, minutes
from lifecalc.analyses.audit.evidence import RETEST_KINDS, Judgement, Status, best_of, judged, shown
from lifecalc.analyses.audit.levels import Margin, highest, loads_of
from lifecalc.events import FLYING_KINDS, QUALIFYING_KINDS, Entry, of_kinds
from lifecalc.findings import counted
from lifecalc.mechanisms.mechanism import ratio_to_limit
from lifecalc.pedigree.identity import serial_key
from lifecalc.physics import defaults, miner
from lifecalc.physics.ranking import lowest
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import amplitude_ratio
from lifecalc.rounding import flights
from lifecalc.units import MINUTE

_EFFECTIVE = 0.5  # 3.12: the effective duration is the time within 6 dB of the highest level


class _Spending(NamedTuple):
    """Seconds on each channel, as `miner` takes them: so far, and in each part of the plan."""

    used: Floats
    owed: Floats
    flight: Floats
    turnaround: Floats
    manifest: miner.Manifest


class Reuse:
    """The flight time and the acceptance time that one environment's tests must cover."""

    def __init__(
        self,
        environment: Environment,
        margin: Margin,
        life_factor: float = defaults.VIBRATION_LIFE_FACTOR,
        exponent: float = defaults.VIBRATION_EXPONENT,
    ) -> None:
        self._environment, self._margin, self._scale = environment, margin, margin.scale
        self._life_factor, self._exponent = life_factor, exponent
        self._pedigree = pedigree = margin.evidence.pedigree
        self._coming = (pedigree.plan.manifest_length or 1) if pedigree.plan else 0
        serial, tested = pedigree.unit.serial, pedigree.articles[0].unit.serial
        self._is_the_article = bool(serial and tested and serial_key(serial) == serial_key(tested))
        self._flight_level = highest(self._scale, margin.flights, in_flight=True)
        self._acceleration = amplitude_ratio(margin.margin_db, pedigree.design.method.decibels) ** exponent
        self._at_margin = margin.amounts(margin.margin_db)
        self._at_acceptance = margin.amounts(0)

    def judgement(self) -> Judgement:
        """Equation B.5a, or in its place the two-phase test, with the flights that the better allows."""
        result = best_of([self._one_phase(), self.two_phase()])
        if self._is_the_article and result.status == "met":
            found = f"{result.found}; but that shows no life for the unit that was itself tested"
            return result._replace(
                found=found, status="cannot tell", mend="tailor this rule to accept that risk"
            )
        if not self._pedigree.plan or self._is_the_article:
            return result
        allowed = self._flights_allowed()
        if allowed == np.inf:
            return result
        whole = miner.whole(allowed)
        found = f"{result.found}. That allows {counted(whole, 'more flight')} ({flights(allowed)})"
        return result._replace(found=found, flights_allowed=whole)

    def _one_phase(self) -> Judgement:
        flown, accepted = self._needed(1, 0), self._needed(0, 1)
        needed = self._life_factor * (flown + accepted / self._acceleration)
        sure, possible = self._at_margin
        status = judged(_covers(sure, needed), _covers(possible, needed))
        tested = sure if status == "met" else possible
        worst = lowest(tested - needed)
        required = (
            f"{minutes(_rounded_up(needed[worst]))} at {self._margin.margin_db:+g} dB: {self._life_factor:g} "
            f"× ({minutes(flown[worst])} in {counted(self._pedigree.flights_flown + self._coming, 'flight')} "
            f"+ {minutes(accepted[worst])} of acceptance / {shown(self._acceleration)})"
        )
        return self._judgement(required, f"{minutes(tested[worst])} at that level", status)

    def two_phase(self) -> Judgement:
        """The acceptance life at its own level, and then the flights at the margin, for a minute at least."""
        second = np.maximum(self._life_factor * self._needed(1, 0), MINUTE)
        first = self._life_factor * self._needed(0, 1)
        surely, possibly = (
            _covers(at_margin, second) and _covers(in_all, first + second)
            for at_margin, in_all in zip(self._at_margin, self._at_acceptance, strict=True)
        )
        at_margin = f"at {self._margin.margin_db:+g} dB"
        required = (
            f"two phases: {minutes(first.max())} at the acceptance level, and {minutes(second.max())} "
            f"{at_margin}"
        )
        harder, in_all = self._at_margin.possible.min(), self._at_acceptance.possible.min()
        found = (
            f"two phases: {minutes(in_all - harder)} at the acceptance level, and {minutes(harder)} "
            f"{at_margin}"
        )
        if possibly and not self._margin.flights:
            return Judgement(
                required, f"{found}; but no flight is stated", "cannot tell", mend="add it to the plan"
            )
        return self._judgement(required, found, judged(surely, possibly))

    def _judgement(self, required: str, found: str, status: Status) -> Judgement:
        if status != "cannot tell":
            return Judgement(required, found, status)
        if self._margin.known.all():
            return Judgement(
                required,
                f"{found}, within what a measurement may be off",
                status,
                mend="state the nominal levels",
            )
        mend = f"add the acceptance {self._environment.name} on each axis"
        return Judgement(required, f"{found}, but the acceptance level is not stated", status, mend=mend)

    def _flights_allowed(self) -> float:
        """By the time that surely reached each level."""

        def within(seconds: Floats, of_flights: float, of_acceptance: float) -> float:
            spending = self._spending(self._life_factor * of_flights, self._life_factor * of_acceptance)
            return float(miner.flights_left(seconds, *spending).min())

        harder, in_all = self._at_margin.sure, self._at_acceptance.sure
        one_phase = within(harder, 1, 1 / self._acceleration)
        if not _covers(harder, np.full_like(harder, MINUTE)):
            return one_phase
        return max(one_phase, min(within(harder, 1, 0), within(in_all, 1, 1), within(in_all - MINUTE, 0, 1)))

    def _needed(self, of_flights: float, of_acceptance: float) -> Floats:
        """The seconds by the end of the manifest, or else of one more flight."""
        return miner.damage_after(self._coming, *self._spending(of_flights, of_acceptance))

    def _spending(self, of_flights: float, of_acceptance: float) -> _Spending:
        """So many times the flight seconds, plus so many times the acceptance seconds."""

        def cost(entries: Sequence[Entry]) -> Floats:
            return of_flights * self._in_flight(entries) + of_acceptance * self._in_tests(entries)

        pedigree, plan = self._pedigree, self._pedigree.plan
        # A unit that is not yet accepted will be, for the standard's one minute.
        accepted = np.maximum(self._in_tests(pedigree.history), MINUTE)
        used = of_flights * self._in_flight(pedigree.history) + of_acceptance * accepted
        nothing = np.zeros_like(used)
        if plan is None:
            return _Spending(used, nothing, nothing, nothing, ())
        manifest = [(cost(item.entries), item.flights) for item in plan.manifest]
        flight = (
            cost(plan.each_flight) if plan.each_flight else np.max([each for each, _ in manifest], axis=0)
        )
        owed = np.max(
            [nothing, *(cost(due.planned) - cost(due.done) for due in pedigree.turnarounds_due)], axis=0
        )
        return _Spending(used, owed, flight, cost(plan.between_flights), manifest)

    def _in_flight(self, entries: Sequence[Entry]) -> Floats:
        return self._effective_seconds(of_kinds(entries, FLYING_KINDS), self._flight_level, in_flight=True)

    def _in_tests(self, entries: Sequence[Entry]) -> Floats:
        """The article's own history holds the very tests that are judged, and those are not retests."""
        spends_own_tests = self._margin.evidence.has_flight_unit and not self._is_the_article
        kinds = RETEST_KINDS + QUALIFYING_KINDS if spends_own_tests else RETEST_KINDS
        return self._effective_seconds(of_kinds(entries, kinds), self._margin.base_level, in_flight=False)

    def _effective_seconds(self, entries: Sequence[Entry], full_level: Floats, *, in_flight: bool) -> Floats:
        """Time within 6 dB below the full level counts whole, and any other by its fatigue."""
        seconds = np.zeros(self._scale.model.size)
        for load in loads_of(self._scale, entries):
            ratio = ratio_to_limit(self._scale.level(load.condition, in_flight=in_flight), full_level)
            is_effective = (ratio >= _EFFECTIVE * (1 - miner.SLACK)) & (ratio <= 1)
            seconds += load.amount * np.where(is_effective, 1.0, ratio**self._exponent)
        return seconds


def _covers(tested: Floats, needed: Floats) -> bool:
    return not miner.overspent(allowed=tested, used=needed).any()


def _rounded_up(seconds: float) -> float:
    """To a hundredth of a minute, so that a test of the time that is shown is long enough."""
    return float(np.ceil(100 * seconds / MINUTE * (1 - miner.SLACK))) * MINUTE / 100
