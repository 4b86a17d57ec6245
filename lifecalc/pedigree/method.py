"""How life is counted for a design. Every default of the method stands here."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Literal, NamedTuple

from lifecalc.findings import Location
from lifecalc.pedigree.conditions import Cycle, Exposure, Motion
from lifecalc.physics.vibration import Decibels


class Band(NamedTuple):
    low_hz: float
    high_hz: float

    def holds(self, rising_hz: Sequence[float]) -> bool:
        return self.low_hz <= rising_hz[0] and rising_hz[-1] <= self.high_hz

    def __str__(self) -> str:
        return f"{self.low_hz:.5g} to {self.high_hz:.5g} Hz"


class ThermalMethod(NamedTuple):
    """A constant that is None is the model's."""

    model: str | None = None
    exponent: float | None = None
    time_exponent: float | None = None
    activation_temperature: float | None = None
    life_factor: float = 1
    derating: float = 1
    reference: Exposure[Cycle] | None = None

    @property
    def adjusted(self) -> bool:
        """Whether it is no longer the published model, but for the exponent."""
        return self.time_exponent is not None or self.activation_temperature is not None

    def as_published(self, model: str, exponent: float) -> "ThermalMethod":
        return self._replace(model=model, exponent=exponent, time_exponent=None, activation_temperature=None)


class VibrationMethod(NamedTuple):
    exponent: float = 4
    flight_level: Literal["predicted", "qualification"] = "predicted"
    life_factor: float = 4
    derating: float = 1
    reference: Exposure[Motion] | None = None


class ShockMethod(NamedTuple):
    exponent: float = 4
    q: float = 10  # the method's Q, at which the spectra are taken to be
    life_factor: float = 4
    derating: float = 0.5
    reference: Exposure[Motion] | None = None


class AgingMethod(NamedTuple):
    activation_energy: float = 0.7
    junction_rise: float = 0
    life_factor: float = 1
    derating: float = 1
    reference: float = 25


class Method(NamedTuple):
    """`natural_frequency` is empty where it is unstated. `stated` gives the place of each stated setting."""

    natural_frequency: Band | tuple[float, ...] = ()
    q: float = ShockMethod().q
    decibels: Decibels = "nominal"
    thermal: ThermalMethod = ThermalMethod()
    vibration: VibrationMethod = VibrationMethod()
    shock: ShockMethod = ShockMethod()
    aging: AgingMethod | None = None
    stated: Mapping[str, Location] = MappingProxyType({})
