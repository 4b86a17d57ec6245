"""How life is counted for a design: the settings that mechanisms share, and each mechanism's own."""

from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar

from lifecalc.findings import Location
from lifecalc.physics import defaults
from lifecalc.physics.vibration import Decibels
from lifecalc.readers.yaml.reader import Field, Reader
from lifecalc.readers.yaml.tree import Node

Settings = TypeVar("Settings")


class Band(NamedTuple):
    """A range of frequencies."""

    low_hz: float
    high_hz: float

    def holds(self, rising_hz: Sequence[float]) -> bool:
        """Whether all of these frequencies, given from the lowest up, lie in the band."""
        return self.low_hz <= rising_hz[0] and rising_hz[-1] <= self.high_hz

    def __str__(self) -> str:
        return f"{self.low_hz:.5g} to {self.high_hz:.5g} Hz"


def widest(bands: Sequence[Band]) -> Band:
    """The least band that holds all of these."""
    return Band(min(band.low_hz for band in bands), max(band.high_hz for band in bands))


class Method(NamedTuple):
    """The `method` of a qualification file.

    `natural_frequency` is empty where it is unstated. `settings` holds each mechanism's own by its name, and
    lacks a mechanism that the method leaves out. `stated` gives the place of each setting that the file
    states, by a key such as "q" or "thermal.model".
    """

    natural_frequency: Band | tuple[float, ...] = ()
    q: float = defaults.Q
    decibels: Decibels = defaults.DECIBELS
    settings: Mapping[str, Any] = MappingProxyType({})
    stated: Mapping[str, Location] = MappingProxyType({})

    def with_settings(self, mechanism: str, settings: object) -> "Method":
        """The same method with other settings for one mechanism."""
        return self._replace(settings={**self.settings, mechanism: settings})

    def with_value(self, key: str, value: Any) -> "Method":
        """The same method with one setting changed, by a key such as "q" or "thermal.exponent"."""
        mechanism, _, field = key.rpartition(".")
        if not mechanism:
            return self._replace(**{field: value})
        return self.with_settings(mechanism, self.settings[mechanism]._replace(**{field: value}))

    def swept(self) -> "Method":
        """The same method with no natural frequency stated, so that the qualified band is swept."""
        return self._replace(natural_frequency=())


def read_settings(
    reader: Reader,
    node: Node,
    default: Settings,
    quantities: Mapping[str, Field] = MappingProxyType({}),
    read_reference: Callable[[Reader, Node], object] | None = None,
) -> Settings:
    """`default`, a named tuple of a mechanism's settings, with those that `node` states put in.

    `quantities` names the settings that carry a unit, and `read_reference` reads a `reference` mapping.
    """
    unchanged: Any = default
    values = {key: node[key] for key in unchanged._fields if key in node}
    if read_reference and isinstance(node.get("reference"), dict):
        values["reference"] = read_reference(reader, node["reference"])
    values |= reader.quantities(node, quantities)
    settings: Settings = unchanged._replace(**values) if reader.sound(node) else default
    return settings
