"""`method.thermal`: the model, and any of its constants that the file overrides."""

from typing import NamedTuple

from lifecalc.events import Exposure
from lifecalc.mechanisms.thermal.cycles import Cycle
from lifecalc.physics.thermal import THERMAL_MODELS, ThermalModel


class ThermalSettings(NamedTuple):
    """A constant that is None is the model's. The model has no default, as it moves the answer."""

    model: str | None = None
    exponent: float | None = None
    time_exponent: float | None = None
    activation_temperature: float | None = None
    life_factor: float = 1
    derating: float = 1
    reference: Exposure[Cycle] | None = None

    @property
    def constants(self) -> ThermalModel:
        """The named model's constants, with those that the file states put in."""
        assert self.model is not None
        overridden = {}
        for key in ("exponent", "time_exponent", "activation_temperature"):
            if getattr(self, key) is not None:
                overridden[key] = getattr(self, key)
        return THERMAL_MODELS[self.model]._replace(**overridden)

    @property
    def adjusted(self) -> bool:
        """Whether it is no longer the published model, but for the exponent."""
        return self.time_exponent is not None or self.activation_temperature is not None

    def as_published(self, model: str) -> "ThermalSettings":
        """Another model as its source gives it, but at the exponent in force here."""
        exponent = self.constants.exponent
        return self._replace(model=model, exponent=exponent, time_exponent=None, activation_temperature=None)
