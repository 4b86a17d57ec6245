"""What a mechanism gives the ledger for one pedigree: its channels, and the damage of each exposure."""

import datetime
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from lifecalc.cached import cached_property
from lifecalc.events import Concern, Entry, Exposure, Occurrence
from lifecalc.findings import Finding
from lifecalc.mechanisms.method import Method
from lifecalc.physics.spectra import Floats, Spectrum

Condition = TypeVar("Condition")

RowDetails = dict[str, float | str | None]


class Channel(NamedTuple):
    """An axis, and a natural frequency or a band's center. Either is None where the ledger has none."""

    axis: str | None = None
    frequency_hz: float | None = None

    @property
    def place(self) -> str:
        """As a sentence has it: "on z at 300 Hz", or "at 40 Hz"."""
        return f"{'on' if self.axis else 'at'} {self}"

    def __str__(self) -> str:
        frequency = f"{self.frequency_hz:.5g} Hz" if self.frequency_hz else None
        return " at ".join(filter(None, [self.axis, frequency]))


@dataclass(frozen=True, eq=False)
class DamageSpectrum:
    """A damage and a level on each channel, shared by all exposures that differ only by a factor.

    The envelope check holds `level` against a flight unit, and credits a qualification article with
    `steady_level`. The two differ only for a measured record.
    """

    damage: Floats
    level: Floats
    steady_level: Floats

    @cached_property
    def highest(self) -> float:
        """The damage on the channel that takes the most."""
        return float(self.damage.max())

    @cached_property
    def mean(self) -> float:
        """The mean damage of the channels."""
        return float(self.damage.mean())


ONE_CHANNEL = DamageSpectrum(np.ones(1), np.zeros(1), np.zeros(1))


class DamageRate(NamedTuple):
    """What one cycle, minute, hit or hour does: `factor * spectrum.damage`, at `gain * spectrum.level`."""

    factor: float
    terms: Mapping[str, float] = MappingProxyType({})  # the formula's parts, by their names in results
    findings: tuple[Finding, ...] = ()  # the ledger adds the exposure's place
    spectrum: DamageSpectrum = ONE_CHANNEL
    gain: float = 1.0


class Setting(NamedTuple):
    """A setting in force, by its key under `method`. `label` words it, with {} for its value.

    A `minor` setting is left out of a short summary unless the file states it.
    """

    key: str
    value: Any
    label: str
    minor: bool = False


class Assumption(NamedTuple):
    """A setting that `sensitivity` moves, and the values that it tries beside the one in force."""

    key: str
    title: str
    in_force: Any
    values: tuple[Any, ...]


class Formula(NamedTuple):
    """A formula as the report prints it."""

    purpose: str
    text: str
    source: str


class LifeLeft(NamedTuple):
    """What a mechanism's ledger comes to, and what it had to say on the way."""

    remaining_fraction: float | None
    flights_left: float | None
    equivalent_flights: float | None  # with the derating left out
    findings: Sequence[Finding]


LifeUnder = Callable[[Method], LifeLeft | None]
"""Works a mechanism's answer out again under another method."""


class CrossCheck(NamedTuple):
    """The answer worked out in other ways: lines for people, and keys for the mechanism's JSON."""

    lines: tuple[str, ...] = ()
    data: Mapping[str, object] = MappingProxyType({})


class NamedSpectrum(NamedTuple):
    """A spectrum to draw. One number at one frequency is a single point."""

    label: str
    points: Spectrum


class SpectrumAxis(NamedTuple):
    """What a chart of a mechanism's spectra shows, as in "PSD" in "g²/Hz"."""

    quantity: str
    unit: str
    logarithmic: bool = True


class DamageModel(ABC, Generic[Condition]):
    """One mechanism, set up for one pedigree. Channels run through the frequencies of each axis in turn."""

    axes: tuple[str | None, ...] = (None,)
    frequencies: tuple[float, ...] = ()
    findings: Sequence[Finding] = ()  # about the set-up, and not about one exposure
    basis = ""  # a few words for the summary, where the ledger is kept in a coarser way than usual
    spectrum_axes: tuple[SpectrumAxis, ...] = ()  # one for each chart of its spectra
    stated_limit: float | None = None  # what is allowed as it stands, whatever qualification showed
    last_day: datetime.date | None = None  # on which the unit may fly, whatever life it has left
    unwritten: tuple[Entry, ...] = ()  # what spends life and is in no history, as the unit's age does

    @property
    @abstractmethod
    def reference(self) -> Condition:
        """The condition in which damage is counted."""

    @abstractmethod
    def rate(self, condition: Condition) -> DamageRate:
        """The damage of one cycle, minute, hit or hour of `condition`, over that of the reference."""

    @abstractmethod
    def row_details(self, condition: Condition, rate: DamageRate, channel: int) -> RowDetails:
        """What a reviewer needs to work an exposure's factor out again on one channel."""

    @abstractmethod
    def settings_in_force(self) -> Iterable[Setting]:
        """Each setting that bears on the answer, but for the life factor and the derating."""

    @abstractmethod
    def assumptions(self) -> Iterable[Assumption]:
        """The settings that the sources disagree on, each with its published range."""

    @abstractmethod
    def formulas(self) -> Iterable[Formula]:
        """The formulas in force, with their sources."""

    @abstractmethod
    def qualification_showed(self) -> str:
        """Its harshest credited test in absolute terms and a few words, so that a slip can be seen."""

    # What a model may add

    @property
    def set_up(self) -> Hashable | None:
        """All that `rate` depends on. `qualification_showed` may depend on the credited events too.

        Units whose models give the same share what is worked out of their design. With None, none do.
        """
        return None

    @property
    def set_up_in_flight(self) -> Hashable | None:
        """The same for `rate_in_flight`."""
        return self.set_up

    def rate_in_flight(self, condition: Condition) -> DamageRate:
        """What a flight unit is charged for `condition` in a `flight` event."""
        return self.rate(condition)

    def concerns(self, allowed: Floats) -> Iterable[Concern]:
        """What this ledger does not count or judge, where that may matter beside the `allowed` damage."""
        return ()

    def cross_check(self, life: LifeLeft, life_under: LifeUnder) -> CrossCheck:
        """The answer `life` beside other ways to count. It is worked out only where it is shown."""
        return CrossCheck()

    def cross_check_findings(self, life: LifeLeft, life_under: LifeUnder) -> Iterable[Finding]:
        """What another way to count says against the answer `life`. This bears on the verdict."""
        return ()

    def notes_on_trial(self, changes: Mapping[str, Any], findings: Sequence[Finding]) -> Iterable[Finding]:
        """What `sensitivity` should say of a trial that set this model up, and had these findings."""
        return ()

    def level_note(self, channel: int) -> str:
        """A sentence on the levels that a ledger's table shows for one channel."""
        return ""

    def spectra(self, occurrences: Sequence[Occurrence], axis: SpectrumAxis) -> list[NamedSpectrum]:
        """Each different spectrum among these exposures that belongs on one chart, the most severe first."""
        return []

    def worth_repeating(self, credited: Sequence[Occurrence]) -> Sequence[Occurrence]:
        """Those of an article's exposures on which a further test may be modeled."""
        return credited

    def as_test(self, exposure: Exposure[Condition]) -> Condition:
        """A condition like the exposure's that a chamber or a shaker can be set to."""
        return exposure.condition

    # Channels

    def axes_of(self, condition: Condition) -> tuple[str, ...]:
        """The axes that `condition` loads, for a mechanism that has axes."""
        return ()

    def on_axes(self, condition: Condition, axes: Sequence[str | None]) -> Condition:
        """The same condition on these axes alone."""
        return condition

    @property
    def has_natural_frequencies(self) -> bool:
        """Whether its `frequencies` are the unit's resonances, which the method may state."""
        return False

    @property
    def covers_frequencies(self) -> bool:
        """Whether qualification's spectra reach every natural frequency."""
        return True

    @property
    def size(self) -> int:
        """The number of channels."""
        return len(self.axes) * (len(self.frequencies) or 1)

    def channel(self, index: int) -> Channel:
        """The axis and the natural frequency of a channel."""
        axis, step = divmod(index, len(self.frequencies) or 1)
        return Channel(self.axes[axis], self.frequencies[step] if self.frequencies else None)

    def by_axis(self, values: NDArray[Any]) -> NDArray[Any]:
        """`values`, one for each channel, with a row for each axis."""
        return values.reshape(len(self.axes), -1)

    def axes_with(self, values: NDArray[Any]) -> list[str | None]:
        """The axes on which some of `values` are not zero."""
        rows = zip(self.axes, self.by_axis(values), strict=True)
        return [axis for axis, row in rows if np.count_nonzero(row)]


def default_reference(credited: Sequence[Occurrence], loads: Sequence[Occurrence]) -> Exposure[Any]:
    """The reference where none is stated: qualification's first acceptance exposure, else its first."""
    for entry, exposure in credited:
        if entry.event.kind == "acceptance":
            return exposure
    _, first = (credited or loads)[0]
    return first
