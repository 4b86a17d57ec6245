"""The one ledger: what was demonstrated, what is used and what the plan will use, on each channel."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.events import Entry, Exposure, exposures_of, of_kinds
from lifecalc.findings import Finding
from lifecalc.mechanisms.damage import DamageModel, DamageRate, DamageSpectrum, Role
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
        self.credits = self.charges(pedigree.article.credited, "credit")
        self.history = self.charges(pedigree.history)
        self.each_flight = self.charges(plan.each_flight) if plan else []
        self.between_flights = self.charges(plan.between_flights) if plan else []

        self.demonstrated = self.total(self.credits)
        self.allowed = self.allowance(self.demonstrated)
        self.used = self.total(self.history)
        self.flight = self.total(self.each_flight)
        self.turnaround = self.total(self.between_flights)
        self.owed = self._owed(pedigree.since_last_flight)

    def charges(self, entries: Iterable[Entry], role: Role = "load") -> list[Charge]:
        """A charge for each of this mechanism's exposures in `entries`."""
        charges = []
        for entry, exposure in exposures_of(entries, self.mechanism.name):
            in_flight = role == "load" and entry.event.kind == "flight"
            rate = self.model.rate(exposure.condition, "flight" if in_flight else role)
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
        """The channel with the least life left; among equals, that with the fewest flights."""
        return lowest(np.where(near_lowest(self.remaining), np.minimum(self.flights, 1e300), math.inf))

    @cached_property
    def shortest(self) -> int:
        """The channel with the fewest flights left; among equals, that with the least life."""
        return lowest(np.where(near_lowest(self.flights), self.remaining, math.inf))

    def same_at_all_frequencies(self, values: Floats, channel: int) -> bool:
        """Whether `values` are at their lowest all along the axis of `channel`."""
        rows = self.model.by_axis(near_lowest(values))
        return bool(rows[channel // rows.shape[1]].all())

    @cached_property
    def findings(self) -> list[Finding]:
        """What the model had to say of itself, and of each exposure."""
        found = list(self.model.findings)
        for charge in self.credits + self.loads:
            for finding in charge.rate.findings:
                found.append(finding._replace(where=charge.exposure.where))
        return found
