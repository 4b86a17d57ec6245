"""What a mechanism gives the ledger: its channels, and the damage of a cycle, minute, hit or hour."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding
from lifecalc.pedigree.conditions import Exposure
from lifecalc.pedigree.model import Entry
from lifecalc.physics.spectra import Floats

Role = Literal["credit", "load", "flight"]
"""Whether an exposure is the qualification unit's, a flight unit's, or in a flight unit's flight event."""

Exposures = Sequence[tuple[Entry, Exposure[Any]]]


class Channel(NamedTuple):
    """An axis and a natural frequency. Either is None where the ledger does not tell them apart."""

    axis: str | None = None
    frequency_hz: float | None = None

    def __str__(self) -> str:
        return f"{self.axis}" + (f" at {self.frequency_hz:.5g} Hz" if self.frequency_hz else "")


@dataclass(frozen=True, eq=False)
class Shape:
    """A value for each channel, shared by all exposures that differ only by a factor.

    `level` is what the envelope check holds against a flight unit, and `steady` what it credits a
    qualification unit with. They differ only for a measured record.
    """

    damage: Floats
    level: Floats
    steady: Floats


ONE_CHANNEL = Shape(np.ones(1), np.zeros(1), np.zeros(1))


class Rate(NamedTuple):
    """One cycle, minute, hit or hour does `factor * shape.damage`, at the level `gain * shape.level`."""

    factor: float
    terms: Mapping[str, float]  # the parts of the formula, by the names that results give them
    remarks: tuple[Finding, ...] = ()  # the ledger adds the exposure's place
    shape: Shape = ONE_CHANNEL
    gain: float = 1.0


class Margins(Protocol):
    @property
    def life_factor(self) -> float: ...
    @property
    def derating(self) -> float: ...


class Gauge(ABC):
    """One mechanism, set up for one pedigree. Channels run through the frequencies of each axis in turn."""

    name: ClassVar[str]
    key: ClassVar[str]  # of its exposures in an event
    unit: ClassVar[str]  # of account, at the reference
    unit_size: ClassVar[float] = 1  # that unit, in those of an exposure's amount
    axes: ClassVar[tuple[str | None, ...]] = (None,)

    frequencies: tuple[float, ...] = ()
    findings: Sequence[Finding] = ()
    margins: Margins
    constants: Mapping[str, float | str]  # in force, by their keys under `method`
    reference: Any  # the condition in which damage is counted

    @abstractmethod
    def rate(self, condition: Any, role: Role = "load") -> Rate: ...

    @property
    def size(self) -> int:
        return len(self.axes) * (len(self.frequencies) or 1)

    def channel(self, index: int) -> Channel:
        axis, step = divmod(index, len(self.frequencies) or 1)
        return Channel(self.axes[axis], self.frequencies[step] if self.frequencies else None)

    def by_axis(self, values: NDArray[Any]) -> NDArray[Any]:
        """`values`, one for each channel, with a row for each axis."""
        return values.reshape(len(self.axes), -1)

    def axes_with(self, values: NDArray[Any]) -> list[str | None]:
        """The axes on which some of `values` are not zero."""
        return [axis for axis, row in zip(self.axes, self.by_axis(values), strict=True) if row.any()]


def unit_of_account(credited: Exposures, loads: Exposures) -> Exposure[Any]:
    """With no stated reference: the qualification unit's first acceptance exposure, else its first."""
    accepted = (exposure for entry, exposure in credited if entry.event.kind == "acceptance")
    return next(accepted, (credited or loads)[0][1])
