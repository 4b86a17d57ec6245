"""What a mechanism must supply, apart from any one pedigree. Its `DamageModel` supplies the rest."""

import datetime
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from lifecalc.events import Concern, Entry, Event, Exposure, Occurrence, different, exposures_of
from lifecalc.findings import NOWHERE, Finding, Location, error, note
from lifecalc.mechanisms.damage import Channel, Condition, DamageModel
from lifecalc.mechanisms.method import Method
from lifecalc.physics.spectra import Floats
from lifecalc.readers.yaml.reader import Reader
from lifecalc.readers.yaml.tree import Node

ENVELOPE_TOLERANCE = 1e-6  # of a level, or in kelvin: only what a change of units can round
ROUNDING_DB = 0.05  # margins are stated to 0.1 dB: 14.1 over 10.0 Grms is the standards' +3 dB
NO_WAIVER_FOR_UNTESTED = "a waiver cannot replace a test that was never run"

Model = TypeVar("Model", bound=DamageModel[Any])


class Age(NamedTuple):
    """The day on which a unit was made, where that is or should be stated, and the day of reckoning."""

    made: datetime.date | None = None
    where: Location = NOWHERE
    day: datetime.date | None = None


class Comparison(NamedTuple):
    """The events that earn a design credit, against those that load a flight unit.

    Where a design has several articles, `governing` holds the credited events of those that govern each
    mechanism, by its name.
    """

    method: Method
    credited: Sequence[Entry]
    loads: Sequence[Entry]  # the unit's history, and then its plan
    governing: Mapping[str, Sequence[Entry]] = MappingProxyType({})
    history: Sequence[Entry] = ()
    age: Age = Age()


class Governor(NamedTuple):
    """One article's credited events, and the channels on which it governs."""

    credited: Sequence[Entry]
    channels: NDArray[np.bool_]


class Exceedance(NamedTuple):
    """An exposure outside the envelope: the level `found` against the qualification's `limit`.

    `message` names the event, and gives both levels with their unit.
    """

    mechanism: str
    event: Event
    exposure: Exposure[Any]
    found: float
    limit: float
    message: str
    cure: str  # ends the sentence "qualification must ..."
    channel: Channel = Channel()

    @property
    def finding(self) -> Finding:
        """An error, or a note where the exposure has a waiver."""
        where = self.exposure.where
        if self.exposure.waiver:
            message = f"{self.message}; waived by {self.exposure.waiver}, and its damage still counts"
            return note("waived", message, where)
        return error("outside-envelope", f"{self.message}; qualify to it, or record a waiver", where)


class Amendment(NamedTuple):
    """One exposure as it would be if a doubt went against the unit.

    `change` gives what stands in its place, or None for nothing, and `added` happens beside it.
    """

    entry: Entry
    exposure: Exposure[Any]
    change: Callable[[Exposure[Any]], Exposure[Any] | None] = lambda exposure: exposure
    added: Exposure[Any] | None = None


class Doubt(NamedTuple):
    """A warning that can be priced, by working the answer out again with the record amended.

    `against` starts the sentence that gives the price, as in "With that test on one axis". A doubt that is
    `common` in honest records is only a note where it leaves the answer as it is.
    """

    concern: Concern
    against: str
    amendments: tuple[Amendment, ...] = ()
    common: bool = False
    method: Callable[[Method], Method] | None = None  # how life would then be counted


class Slip(NamedTuple):
    """A value so unusual that it was probably mistyped, so that its exposure `looks_harder`, or milder.

    One that is `common` in honest records is told only where it flatters the unit.
    """

    message: str
    looks_harder: bool
    common: bool = False


class LedgerColumn(NamedTuple):
    """A column of a ledger's table. `key` names one of a row's details, or is "factor".

    An `optional` column is left out of a table in which no row has it.
    """

    title: str
    key: str
    style: Callable[[float], str] = str
    optional: bool = False


class FailureMechanism(ABC, Generic[Condition, Model]):
    """One way to spend life. `Condition` is what its exposures hold, and `Model` works out their damage."""

    unit_size: float = 1  # the unit of account, in the units of an exposure's amount
    shared_settings: tuple[str, ...] = ()  # the keys directly under `method` that it can use
    spent_on_the_ground = False  # if so, a flight is not expected to hold an exposure of its own
    takes_decibels = False  # if so, the `level` of a `use` scales it
    is_a_load = True  # if not, repeating it alone is not a retest of a failure
    listed_if_absent = True  # if so, results say that it is not assessed where no file has it
    other_keys: tuple[str, ...] = ()  # under which an event holds further kinds of its exposures
    if_not_swept: Finding | None = None  # what `sensitivity` says where its frequency cannot be moved

    @property
    @abstractmethod
    def name(self) -> str:
        """Its key under `method`, and its name in results."""

    @property
    @abstractmethod
    def key(self) -> str:
        """The key of its exposures in an event."""

    @property
    @abstractmethod
    def unit(self) -> str:
        """The unit of account, in the plural: "cycles" at the reference, say."""

    @property
    @abstractmethod
    def columns(self) -> Sequence[LedgerColumn]:
        """What a ledger's table shows of each exposure, between its amount and its equivalent."""

    @property
    @abstractmethod
    def detail_keys(self) -> Sequence[str]:
        """The keys that its model's `row_details` can give, but for `log`, as the columns of a CSV file."""

    # Reading

    @abstractmethod
    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Condition] | None:
        """One exposure of an event. None where it has a fault, or is left out; the reader is told why."""

    def read_exposures(self, reader: Reader, node: Node, key: str) -> Sequence[Exposure[Condition]]:
        """All that one mapping under one of its keys holds."""
        exposure = self.read_exposure(reader, node)
        return () if exposure is None else (exposure,)

    def key_of(self, condition: Condition) -> str:
        """The key under which an event holds this condition."""
        return self.key

    @abstractmethod
    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> object | None:
        """Its part of `method`, as a named tuple with at least `life_factor` and `derating`.

        `stated` is false, and `node` empty, where the file has no such part. None leaves the mechanism out.
        """

    def missing_settings(
        self, method: Method, entries: Sequence[Entry], where: Location
    ) -> Iterable[Finding]:
        """An error for each setting that these events need, and that has no default."""
        return ()

    def faults(self, method: Method, tested: Sequence[Entry], loads: Sequence[Entry]) -> Iterable[Finding]:
        """An error for each of the articles' and the unit's exposures that does not fit with the rest."""
        return ()

    # In one pedigree

    def members(
        self, method: Method, tested: Sequence[Entry], loads: Sequence[Entry]
    ) -> Sequence["FailureMechanism[Any, Any]"]:
        """The mechanisms that it stands for in a pedigree. That is itself, unless users name them."""
        return (self,)

    def owns(self, exposure: Exposure[Any]) -> bool:
        """Whether the exposure is one of its members'."""
        return exposure.mechanism == self.name

    def settings(self, method: Method) -> Any:
        """Its own settings in `method`."""
        return method.settings[self.name]

    def has_ledger(self, comparison: Comparison) -> bool:
        """Whether a file has it, and the method does not leave it out."""
        found = exposures_of(comparison.credited, self.name) or exposures_of(
            different(comparison.loads), self.name
        )
        return bool(found) and self.name in comparison.method.settings

    # On a vehicle, and in a `use` with a level

    @abstractmethod
    def seconds(self, exposure: Exposure[Condition]) -> float:
        """How long an exposure lasts, or 0 where it does not say."""

    def with_decibels(self, condition: Condition, decibels: float) -> Condition:
        """The condition at a level that is so much higher. A mechanism that `takes_decibels` supplies it."""
        raise NotImplementedError

    def turned(self, condition: Condition, axes: Mapping[str, str]) -> Condition:
        """A vehicle's condition on a unit's axes. `axes` gives the vehicle's axis for each of the unit's."""
        return condition

    def is_absolute(self, condition: Condition) -> bool:
        """Whether a condition means the same for every design, as decibels on a reference do not."""
        return True

    # Damage and the envelope

    @abstractmethod
    def damage_model(self, comparison: Comparison) -> Model:
        """The model for one pedigree that has exposures of this mechanism. Raises `InputError`."""

    @abstractmethod
    def exceedances(self, comparison: Comparison, model: Model | None) -> Iterable[Exceedance]:
        """The unit's exposures that lie outside what qualification showed, waived or not.

        `model` is None where the mechanism has no ledger.
        """

    def how_far_outside(self, comparison: Comparison, model: Model) -> Floats:
        """On each channel, 0 if one article's envelope holds the unit, and else more the less it does.

        `comparison` has that article's events alone, and `model` those of all. Waived exposures are left out.
        """
        found = self.exceedances(comparison, self.damage_model(comparison))
        return np.full(model.size, float(sum(not each.exposure.waiver for each in found)))

    def governed_model(self, comparison: Comparison, model: Model, governors: Sequence[Governor]) -> Model:
        """The model whose envelope on each channel is that of the article which governs there.

        A mechanism with several channels supplies its own, as it does `how_far_outside`.
        """
        (governor,) = governors
        return self.damage_model(comparison._replace(credited=governor.credited))

    def without_ledger(self, comparison: Comparison) -> Iterable[Finding]:
        """What must be said where the mechanism has no ledger. An error fails the unit."""
        return ()

    def lacking(
        self, exposures: Sequence[Exposure[Condition]], model: Model, axes: Sequence[str | None]
    ) -> str | None:
        """What a flight with these exposures lacks, in a few words, where qualification tested `axes`."""
        if not exposures:
            return self.key
        loaded = {axis for exposure in exposures for axis in model.axes_of(exposure.condition)}
        missing = [axis for axis in axes if axis and axis not in loaded]
        return f"{self.key} on {', '.join(missing)}" if missing else None

    def parts_of(self, condition: Condition) -> Mapping[str, Condition | None]:
        """The parts of a condition that not every design's flights have, by name, each with the rest."""
        return {}

    def slips(self, condition: Condition) -> Iterable[Slip]:
        """What in a condition was probably mistyped."""
        return ()

    def concerns(self, comparison: Comparison) -> Iterable[Concern]:
        """What is amiss in the record that takes no damage model to see."""
        return ()

    def doubts(self, comparison: Comparison, model: Model) -> Iterable[Doubt]:
        """What is doubtful in the record, and can be priced."""
        return ()

    @abstractmethod
    def amounts_as_hard(
        self, failed: Exposure[Condition], occurrences: Sequence[Occurrence], comparison: Comparison
    ) -> Sequence[float]:
        """How much of these exposures is as hard as one that `failed`, on each channel that it loaded."""

    def retest_amount(self, failed: Condition, failed_amount: float) -> float:
        """How much a retest must repeat of a condition that `failed` after `failed_amount`."""
        return failed_amount

    def vary(self, method: Method, changes: Mapping[str, Any]) -> Method:
        """The method under other assumptions, given by their keys under `method`."""
        for key, value in changes.items():
            method = method.with_value(key, value)
        return method

    # Further qualification

    def levels_to_reach(self, exceedances: Sequence[Exceedance]) -> Iterable[Exceedance]:
        """Those of its exceedances that qualification must be raised to: one for each condition."""
        return {exceedance.exposure.condition: exceedance for exceedance in exceedances}.values()

    @abstractmethod
    def harder(self, condition: Condition, ratio: float, method: Method) -> Condition | None:
        """The test condition at `ratio` times the level, or None where there can be no such test."""

    @abstractmethod
    def describe(self, condition: Condition, *, brief: bool = False) -> str:
        """A condition in a few words, as in "-34 to 71 °C". `brief` gives its level alone."""

    def describe_reference(self, condition: Condition) -> str:
        """The reference condition in a few words, for the heading of a ledger."""
        return self.describe(condition)

    @abstractmethod
    def written_as(self, condition: Condition, amount: int) -> Mapping[str, str]:
        """The keys and YAML values of an exposure to so many units of account, with every digit kept."""


def ratio_to_limit(level: Floats, limit: Floats) -> Floats:
    """A level over its limit on each channel, and zero where there is no limit to judge it by."""
    ratios: Floats = np.divide(level, limit, out=np.zeros(len(level)), where=limit > 0)
    return ratios


def share_outside(ratios: Floats) -> Floats:
    """By what share each of these ratios to the envelope is outside it, which is zero for one inside."""
    return np.where(ratios > 1 + ENVELOPE_TOLERANCE, ratios - 1, 0.0)
