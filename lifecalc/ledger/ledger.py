"""The one ledger: what was demonstrated, what is used and what the plan will use, on each channel."""

import copy
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.events import Concern, Entry, Exposure, exposures_of, of_kinds
from lifecalc.mechanisms.damage import DamageModel, DamageRate, DamageSpectrum
from lifecalc.mechanisms.mechanism import FailureMechanism
from lifecalc.mechanisms.method import Method
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics import miner
from lifecalc.physics.ranking import lowest, near_lowest
from lifecalc.physics.spectra import Floats


class Charge(NamedTuple):
    """One exposure in the ledger. `amount` is in cycles, minutes, hits or hours, with its repeats."""

    entry: Entry
    exposure: Exposure[Any]
    amount: float
    rate: DamageRate

    def factor_at(self, channel: int) -> float:
        """What one unit of its amount comes to at the reference, on one channel."""
        return self.rate.factor * float(self.rate.spectrum.damage[channel])

    def damage_at(self, channel: int) -> float:
        """What all of it comes to at the reference, on one channel."""
        return self.amount * self.factor_at(channel)


class Ledger:
    """One mechanism's account. Every array has an entry for each channel, in the mechanism's unit."""

    def __init__(self, mechanism: FailureMechanism[Any, Any], pedigree: Pedigree, method: Method) -> None:
        self.mechanism = mechanism
        self.model: DamageModel[Any] = mechanism.damage_model(pedigree.comparison(method))
        self.life_factor: float = method.settings[mechanism.name].life_factor
        self.derating: float = method.settings[mechanism.name].derating

        plan = pedigree.plan
        self.planned = plan is not None
        self.credits = self.charges(pedigree.article.credited, of_article=True)
        self.history = self.charges(pedigree.history)
        self.each_flight = self.charges(plan.each_flight) if plan else []
        self.between_flights = self.charges(plan.between_flights) if plan else []

        self.demonstrated = self.total(self.credits)
        self.allowed = self.allowance(self.demonstrated)
        self.used = self.total(self.history)
        self.flight = self.total(self.each_flight)
        self.turnaround = self.total(self.between_flights)
        self.owed = self._owed(pedigree.since_last_flight)

    def charges(self, entries: Iterable[Entry], *, of_article: bool = False) -> list[Charge]:
        """A charge for each of this mechanism's exposures in `entries`, the unit's unless `of_article`."""
        charges = []
        for entry, exposure in exposures_of(entries, self.mechanism.name):
            if entry.event.kind == "flight" and not of_article:
                rate = self.model.rate_in_flight(exposure.condition)
            else:
                rate = self.model.rate(exposure.condition)
            amount = entry.times * exposure.amount / self.mechanism.unit_size
            charges.append(Charge(entry, exposure, amount, rate))
        return charges

    def total(self, charges: Iterable[Charge]) -> Floats:
        """Miner's sum."""
        weights: dict[DamageSpectrum, list[float]] = defaultdict(list)
        for charge in charges:
            weights[charge.rate.spectrum].append(charge.amount * charge.rate.factor)
        damage = np.zeros(self.model.size)
        for spectrum, parts in weights.items():
            damage += math.fsum(parts) * spectrum.damage
        if not math.isfinite(damage.sum()):
            raise OverflowError
        return damage

    def allowance(self, demonstrated: Floats) -> Floats:
        """What a flight unit may spend of so much demonstrated damage."""
        return miner.allowed_damage(demonstrated, self.life_factor, self.derating)

    def with_more(self, *, used: Floats | float = 0.0, flight: Floats | float = 0.0) -> "Ledger":
        """A copy with more damage in the history, or in each coming flight, than its charges show."""
        other = copy.copy(self)
        other.used, other.flight = self.used + used, self.flight + flight
        for worked_out in ("untested", "remaining", "flights", "worst", "shortest"):
            vars(other).pop(worked_out, None)
        return other

    def _owed(self, since_last_flight: Sequence[Entry] | None) -> Floats:
        """For each kind in the turnaround, what is planned less what is done since the last flight."""
        owed = np.zeros(self.model.size)
        if since_last_flight is None:
            return owed
        for kind in dict.fromkeys(charge.entry.event.kind for charge in self.between_flights):
            planned = self.total(charge for charge in self.between_flights if charge.entry.event.kind == kind)
            done = self.total(self.charges(of_kinds(since_last_flight, [kind])))
            owed += np.maximum(planned - done, 0)
        return owed

    @property
    def loads(self) -> list[Charge]:
        """The history, and then the plan."""
        return self.history + self.each_flight + self.between_flights

    @cached_property
    def untested(self) -> NDArray[np.bool_]:
        """The channels that the unit loads, or will, and that qualification never did."""
        return (self.allowed <= 0) & (self.used + self.flight + self.turnaround > 0)

    @cached_property
    def remaining(self) -> Floats:
        """Life left. Minus infinity on an untested channel, and infinity on one that nothing loads."""
        without_allowance = np.where(self.untested, -math.inf, math.inf)
        return np.where(
            self.allowed > 0, miner.remaining_fraction(self.allowed, self.used), without_allowance
        )

    def flights_within(self, allowed: Floats) -> Floats:
        """The flights left if so much damage were allowed."""
        return miner.flights_left(allowed, self.used, self.owed, self.flight, self.turnaround)

    @cached_property
    def flights(self) -> Floats:
        """The flights left, which are infinite on a channel that the plan does not load."""
        return np.where(self.untested, 0.0, self.flights_within(self.allowed))

    def used_after(self, flights: int) -> Floats:
        """The damage at the end of so many more flights."""
        return miner.damage_after(flights, self.used, self.owed, self.flight, self.turnaround)

    @cached_property
    def worst(self) -> int:
        """The index of the channel with the least life left; among equals, that with the fewest flights."""
        flights = np.minimum(self.flights, 1e300)  # finite, so that it ranks before the channels ruled out
        return lowest(np.where(near_lowest(self.remaining), flights, math.inf))

    @cached_property
    def shortest(self) -> int:
        """The index of the channel with the fewest flights; among equals, that with the least life."""
        return lowest(np.where(near_lowest(self.flights), self.remaining, math.inf))

    def same_at_all_frequencies(self, values: Floats, channel: int) -> bool:
        """Whether `values` are at their lowest all along the axis of `channel`."""
        rows = self.model.by_axis(near_lowest(values))
        return bool(rows[channel // rows.shape[1]].all())

    def governing_low_end(self) -> float | None:
        """The frequency that governs, if it is in the sweep's first octave and some other one is better."""
        for index, values in ((self.worst, self.remaining), (self.shortest, self.flights)):
            hz = self.model.channel(index).frequency_hz
            if hz and hz < 2 * self.model.frequencies[0] and not self.same_at_all_frequencies(values, index):
                return hz
        return None

    @cached_property
    def concerns(self) -> list[Concern]:
        """What the model had to say of itself, and of each exposure."""
        found = [Concern(finding) for finding in self.model.findings]
        for charge in self.credits + self.loads:
            for finding in charge.rate.findings:
                found.append(Concern(finding._replace(where=charge.exposure.where), charge.entry))
        return found
