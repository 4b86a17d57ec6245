"""The one ledger: what was demonstrated, what is used and what the plan will use, on each channel."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding
from lifecalc.life.gauge import Gauge, Rate, Role, Shape
from lifecalc.pedigree.conditions import Exposure
from lifecalc.pedigree.model import Entry, Pedigree
from lifecalc.physics import miner
from lifecalc.physics.spectra import Floats


class Charge(NamedTuple):
    """One exposure in the ledger. `amount` is in cycles, minutes, hits or hours, with its repeats."""

    entry: Entry
    exposure: Exposure[Any]
    amount: float
    rate: Rate

    def damage_at(self, channel: int) -> float:
        return self.amount * self.rate.factor * float(self.rate.shape.damage[channel])


class Ledger:
    """Every array has an entry for each of the gauge's channels, in the gauge's unit."""

    def __init__(self, gauge: Gauge, pedigree: Pedigree) -> None:
        self.gauge, self.planned = gauge, pedigree.plan is not None
        self.credits = self.charges(pedigree.qualification.credited, "credit")
        self.history = self.charges(pedigree.history)
        self.each_flight = self.charges(pedigree.plan.each_flight if pedigree.plan else ())
        self.between_flights = self.charges(pedigree.plan.between_flights if pedigree.plan else ())

        self.demonstrated = self.total(self.credits)
        self.allowed = miner.allowed_damage(
            self.demonstrated, gauge.margins.life_factor, gauge.margins.derating
        )
        self.used = self.total(self.history)
        self.flight = self.total(self.each_flight)
        self.turnaround = self.total(self.between_flights)
        self.owed = self._owed(pedigree.since_last_flight)

    def charges(self, entries: Iterable[Entry], role: Role = "load") -> list[Charge]:
        gauge = self.gauge
        flying: Role = "flight" if role == "load" else role
        return [
            Charge(
                entry,
                exposure,
                entry.times * exposure.amount / gauge.unit_size,
                gauge.rate(exposure.condition, flying if entry.event.kind == "flight" else role),
            )
            for entry in entries
            for exposure in getattr(entry.event, gauge.key)
        ]

    def total(self, charges: Iterable[Charge]) -> Floats:
        """Miner's sum."""
        weights: dict[Shape, list[float]] = defaultdict(list)
        for charge in charges:
            weights[charge.rate.shape].append(charge.amount * charge.rate.factor)
        damage = np.zeros(self.gauge.size)
        for shape, parts in weights.items():
            damage += math.fsum(parts) * shape.damage
        if not math.isfinite(damage.sum()):
            raise OverflowError
        return damage

    def _owed(self, since_last_flight: Sequence[Entry] | None) -> Floats:
        """For each kind in the turnaround, what is planned less what is done since the last flight."""
        owed = np.zeros(self.gauge.size)
        if since_last_flight is not None:
            for kind in dict.fromkeys(charge.entry.event.kind for charge in self.between_flights):
                planned = self.total(c for c in self.between_flights if c.entry.event.kind == kind)
                done = self.total(self.charges(e for e in since_last_flight if e.event.kind == kind))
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
        idle = np.where(self.untested, -math.inf, math.inf)
        return np.where(self.allowed > 0, miner.remaining_fraction(self.allowed, self.used), idle)

    def flights_within(self, allowed: Floats) -> Floats:
        return miner.flights_left(allowed, self.used, self.owed, self.flight, self.turnaround)

    @cached_property
    def flights(self) -> Floats:
        return np.where(self.untested, 0.0, self.flights_within(self.allowed))

    def used_after(self, flights: int) -> Floats:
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
        rows = self.gauge.by_axis(near_lowest(values))
        return bool(rows[channel // rows.shape[1]].all())

    def findings(self) -> list[Finding]:
        found = list(self.gauge.findings)
        for charge in self.credits + self.loads:
            if charge.rate.remarks:
                found += (remark._replace(where=charge.exposure.where) for remark in charge.rate.remarks)
        return found


def near_lowest(values: Floats) -> NDArray[np.bool_]:
    """Which of `values` are the lowest, or differ from it only by rounding."""
    least = float(values.min())
    return values <= (least + 1e-12 * max(abs(least), 1) if math.isfinite(least) else least)


def lowest(values: Floats) -> int:
    return int(near_lowest(values).argmax())
