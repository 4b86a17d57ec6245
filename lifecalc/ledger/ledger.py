"""The one ledger: what was demonstrated, what is used and what the plan will use, on each channel."""

import copy
import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.cached import cached_property
from lifecalc.events import (
    Concern,
    Entry,
    Exposure,
    IndexedEntries,
    Occurrence,
    exposures_of,
    of_kinds,
    once_for,
)
from lifecalc.ledger.articles import governing_articles
from lifecalc.mechanisms.damage import DamageModel, DamageRate, DamageSpectrum
from lifecalc.mechanisms.mechanism import FailureMechanism, Governor
from lifecalc.mechanisms.method import Method
from lifecalc.pedigree.model import Article, Ceiling, Pedigree
from lifecalc.pedigree.plan import Turnaround
from lifecalc.physics import miner
from lifecalc.physics.ranking import least, lowest, near_lowest
from lifecalc.physics.spectra import Floats


class Charge(NamedTuple):
    """One exposure in the ledger. `amount` is in cycles, minutes, hits or hours, with its repeats.

    It is made once for each of `entries`, which are alike. `entry` is the first of them.
    """

    entry: Entry
    exposure: Exposure[Any]
    amount: float
    rate: DamageRate
    entries: Sequence[Entry]

    def factor_at(self, channel: int) -> float:
        """What one unit of its amount comes to at the reference, on one channel."""
        return self.rate.factor * float(self.rate.spectrum.damage[channel])

    def damage_at(self, channel: int) -> float:
        """What its amount comes to at the reference, on one channel."""
        return self.amount * self.factor_at(channel)

    @property
    def highest_damage(self) -> float:
        """The same on the channel where it comes to the most."""
        return self.amount * self.rate.factor * self.rate.spectrum.highest


def finite(value: float) -> float | None:
    """The number, or None for an infinity."""
    return float(value) if math.isfinite(value) else None


def events_in(charges: Iterable[Charge]) -> int:
    """How many events, with their repeats, these charges come from."""
    return sum({id(entry): entry.times for charge in charges for entry in charge.entries}.values())


class Ledger:
    """One mechanism's account. Every array has an entry for each channel, in the mechanism's unit.

    `governing` is the index of the article whose damage and envelope count on each channel. `envelope` holds
    the credited events of those articles, and `envelope_model` is the model with their envelope.
    `tally` is the history in short, with one charge for all the entries that are alike.
    """

    def __init__(self, mechanism: FailureMechanism[Any, Any], pedigree: Pedigree, method: Method) -> None:
        self.mechanism = mechanism
        self.envelope = pedigree.comparison(method)
        self.model: DamageModel[Any] = mechanism.damage_model(self.envelope)
        self.envelope_model = self.model
        self._size = self.model.size
        settings = mechanism.settings(method)
        self.life_factor: float = settings.life_factor
        self.derating: float = settings.derating

        credits = [self._credit_of(article) for article in pedigree.articles]
        self.credits_by_article = [charges for charges, _ in credits]
        self.shown_by_article = np.array([damage for _, damage in credits])
        self.governing = np.zeros(self.model.size, dtype=np.intp)
        self.demonstrated: Floats = self.shown_by_article[0]
        if len(pedigree.articles) > 1 and self.shown_by_article.any():
            self._choose_among(pedigree.articles, pedigree.ceilings)
        self.allowed = self.allowance(self.demonstrated)
        self._all_tested = np.count_nonzero(self.allowed > 0) == self._size

        plan = pedigree.plan
        self.planned = plan is not None
        items = plan.manifest if plan else ()
        self._history = pedigree.indexed_history
        if self.model.unwritten:
            self._history = IndexedEntries(self._history + self.model.unwritten)
        self.tally = self.tallied(self._history)
        self.manifest_flights = [self.charges(item.entries) for item in items]
        self.each_flight, self.flight = self.planned_part(plan.each_flight if plan else ())
        self.between_flights, self.turnaround = self.planned_part(plan.between_flights if plan else ())

        self.used = self.total(self.tally)
        self.manifest = [
            (self.total(charges), item.flights)
            for charges, item in zip(self.manifest_flights, items, strict=True)
        ]
        if plan and not plan.each_flight:
            self.flight = np.max([damage for damage, _ in self.manifest], axis=0)
        self.owed = np.zeros(self.model.size)
        for turnaround in pedigree.turnarounds_due:
            self.owed = np.maximum(self.owed, self._still_owed(turnaround))

    def _credit_of(self, article: Article) -> tuple[list[Charge], Floats]:
        def credit() -> tuple[list[Charge], Floats]:
            charges = self.charges(article.credited, of_article=True)
            return charges, self.total(charges)

        return once_for(article.credited, self._key("credit", self.model.set_up), credit)

    def planned_part(
        self, entries: Sequence[Entry], kinds: tuple[str, ...] = ()
    ) -> tuple[list[Charge], Floats]:
        """The charges and the damage of a part of the plan, or of its events of some kinds."""

        def planned() -> tuple[list[Charge], Floats]:
            charges = self.charges(of_kinds(entries, kinds) if kinds else entries)
            return charges, self.total(charges)

        return once_for(entries, self._key(("planned", kinds), self.model.set_up_in_flight), planned)

    @property
    def qualification_showed(self) -> str | None:
        """The harshest credited test in a few words, or None if no test earned credit."""
        if not np.count_nonzero(self.demonstrated):
            return None
        model = self.envelope_model
        key = self._key("showed", model.set_up)
        showed: str = once_for(self.envelope.credited, key, model.qualification_showed)
        return showed

    def _key(self, what: Hashable, set_up: Hashable | None) -> Hashable | None:
        return None if set_up is None else (what, self.mechanism.name, set_up)

    def _choose_among(self, articles: Sequence[Article], ceilings: Sequence[Ceiling]) -> None:
        mechanism, model, comparison = self.mechanism, self.model, self.envelope
        self.governing = governing_articles(mechanism, model, comparison, articles, self.shown_by_article)
        self.demonstrated = self.shown_by_article[self.governing, np.arange(model.size)]
        governors = [Governor(articles[each].credited, self.governing == each) for each in self.governors]
        self.envelope = comparison._replace(credited=[entry for each in governors for entry in each.credited])
        self.envelope_model = mechanism.governed_model(comparison, model, governors)
        for ceiling in ceilings:
            at_failure = self.total(self.charges(ceiling.through, of_article=True))
            loaded = self.total(self.charges(ceiling.failed, of_article=True)) > 0
            capped = loaded & (self.governing != ceiling.article)
            self.demonstrated = np.where(capped, np.minimum(self.demonstrated, at_failure), self.demonstrated)

    @cached_property
    def governors(self) -> list[int]:
        """The indexes of the articles that govern on some channel."""
        return sorted(set(self.governing.tolist()))

    @property
    def is_capped(self) -> bool:
        """Whether another article's failure has lowered what the governing ones showed."""
        shown = self.shown_by_article[self.governing, np.arange(self.model.size)]
        return bool(miner.overspent(allowed=self.demonstrated, used=shown).any())

    @property
    def credits(self) -> list[Charge]:
        """The credit of every article."""
        return [charge for credits in self.credits_by_article for charge in credits]

    def charges(self, entries: Iterable[Entry], *, of_article: bool = False) -> list[Charge]:
        """A charge for each of this mechanism's exposures in `entries`, the unit's unless `of_article`."""
        return self._charges(exposures_of(entries, self.mechanism.name), {}, of_article=of_article)

    def tallied(self, entries: IndexedEntries) -> list[Charge]:
        """The unit's charges for `entries`, with one for all the entries that are alike."""
        occurrences = exposures_of(entries.different, self.mechanism.name)
        return self._charges(occurrences, entries.alike, of_article=False)

    def _charges(
        self, occurrences: Iterable[Occurrence], alike: Mapping[int, Sequence[Entry]], *, of_article: bool
    ) -> list[Charge]:
        model, unit_size = self.model, self.mechanism.unit_size
        charges = []
        for entry, exposure in occurrences:
            if entry.event.kind == "flight" and not of_article:
                rate = model.rate_in_flight(exposure.condition)
            else:
                rate = model.rate(exposure.condition)
            amount = entry.times * exposure.amount / unit_size
            charges.append(Charge(entry, exposure, amount, rate, alike.get(id(entry)) or (entry,)))
        return charges

    def total(self, charges: Iterable[Charge]) -> Floats:
        """Miner's sum."""
        weights: dict[DamageSpectrum, list[float]] = defaultdict(list)
        for charge in charges:
            rate = charge.rate
            weights[rate.spectrum] += [charge.amount * rate.factor] * len(charge.entries)
        damage = np.zeros(self._size)
        at_most = 0.0
        for spectrum, parts in weights.items():
            weight = math.fsum(parts)
            damage += weight * spectrum.damage
            at_most += weight * spectrum.highest
        if not math.isfinite(at_most):
            raise OverflowError
        return damage

    def allowance(self, demonstrated: Floats) -> Floats:
        """What a flight unit may spend of so much demonstrated damage."""
        if self.model.stated_limit is not None:
            return np.full(self._size, self.model.stated_limit)
        return miner.allowed_damage(demonstrated, self.life_factor, self.derating)

    def with_more(
        self, *, used: Floats | float = 0.0, flight: Floats | float = 0.0, in_manifest: Floats | float = 0.0
    ) -> "Ledger":
        """A copy with more damage in the history, in each flight of the manifest, or in each one after it."""
        other = copy.copy(self)
        other.used, other.flight = self.used + used, self.flight + flight
        other.manifest = [(damage + in_manifest, flights) for damage, flights in self.manifest]
        for name, attribute in vars(Ledger).items():
            if isinstance(attribute, cached_property):
                vars(other).pop(name, None)
        return other

    def _still_owed(self, turnaround: Turnaround) -> Floats:
        """For each kind in a turnaround, what is planned less what is done since the last flight."""
        owed = np.zeros(self.model.size)
        for kind in dict.fromkeys(entry.event.kind for entry in turnaround.planned):
            charges, planned = self.planned_part(turnaround.planned, (kind,))
            if charges:
                done = self.charges(of_kinds(turnaround.done, [kind]))
                owed += np.maximum(planned - self.total(done), 0)
        return owed

    @property
    def next_flight(self) -> list[Charge]:
        """The charges of the flight that comes first."""
        return self.manifest_flights[0] if self.manifest_flights else self.each_flight

    @cached_property
    def history(self) -> list[Charge]:
        """A charge for each exposure in the history, in its order."""
        return self.charges(self._history)

    @property
    def loads(self) -> list[Charge]:
        """The history, and then the plan."""
        return self.history + self._plan

    @property
    def _plan(self) -> list[Charge]:
        in_manifest = [charge for charges in self.manifest_flights for charge in charges]
        return in_manifest + self.each_flight + self.between_flights

    @cached_property
    def untested(self) -> NDArray[np.bool_]:
        """The channels that the unit loads, or will, and that qualification never did."""
        if self._all_tested:
            return np.zeros(self._size, dtype=bool)
        loaded = sum((damage for damage, _ in self.manifest), self.used + self.flight + self.turnaround)
        return (self.allowed <= 0) & (loaded > 0)

    @cached_property
    def remaining(self) -> Floats:
        """Life left. Minus infinity on an untested channel, and infinity on one that nothing loads."""
        remaining = miner.remaining_fraction(self.allowed, self.used)
        if self._all_tested:
            return remaining
        return np.where(self.allowed > 0, remaining, np.where(self.untested, -math.inf, math.inf))

    def flights_within(self, allowed: Floats) -> Floats:
        """The flights left if so much damage were allowed."""
        return miner.flights_left(allowed, self.used, self.owed, self.flight, self.turnaround, self.manifest)

    @cached_property
    def flights(self) -> Floats:
        """The flights left, which are infinite on a channel that the plan does not load."""
        return np.where(self.untested, 0.0, self.flights_within(self.allowed))

    @cached_property
    def least_life(self) -> float:
        """The life left on the channel that has the least."""
        return least(self.remaining)

    @cached_property
    def fewest_flights(self) -> float | None:
        """The fewest on any channel. None with no plan, or none that spends this life."""
        return finite(least(self.flights)) if self.planned else None

    @cached_property
    def equivalent_flights(self) -> float | None:
        """The same with the derating left out."""
        if self.fewest_flights is None or self.derating == 1 or self.untested.any():
            return self.fewest_flights
        without_derating = miner.allowed_damage(self.demonstrated, self.life_factor, derating=1)
        return finite(least(self.flights_within(without_derating)))

    def used_after(self, flights: int) -> Floats:
        """The damage at the end of so many more flights."""
        return miner.damage_after(flights, self.used, self.owed, self.flight, self.turnaround, self.manifest)

    @cached_property
    def worst(self) -> int:
        """The index of the channel with the least life left; among equals, that with the fewest flights."""
        if self._size == 1:
            return 0
        flights = np.minimum(self.flights, 1e300)  # finite, so that it ranks before the channels ruled out
        return lowest(np.where(near_lowest(self.remaining), flights, math.inf))

    @cached_property
    def shortest(self) -> int:
        """The index of the channel with the fewest flights; among equals, that with the least life."""
        if self._size == 1:
            return 0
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
        history = self.history if any(charge.rate.findings for charge in self.tally) else []
        for charge in self.credits + history + self._plan:
            for finding in charge.rate.findings:
                found.append(Concern(finding._replace(where=charge.exposure.where), charge.entry))
        return found
