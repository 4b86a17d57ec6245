"""What is counted, the limits that the method states, and how an amount of either is read."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from lifecalc import units
from lifecalc.findings import quoted
from lifecalc.readers.yaml.reader import Field, Reader
from lifecalc.readers.yaml.tree import Node

LIMITS, CALENDAR = "limits", "calendar"

_TIME = Field(units.DURATION, 0)


class Counter(NamedTuple):
    """What is counted. The amounts of one that is `timed` are seconds."""

    name: str
    timed: bool

    @property
    def unit_size(self) -> float:
        """Its unit of account, in the units of its amounts."""
        if self.name == CALENDAR:
            return units.DAY
        return units.HOUR if self.timed else 1

    def text(self, amount: float) -> str:
        """An amount of it, for people."""
        return f"{amount / units.HOUR:,.6g} h" if self.timed else f"{amount:,.10g}"


class StatedLimit(NamedTuple):
    """One entry of `method.limits`, and its `text` as it was typed."""

    counter: Counter
    amount: float
    text: str


class LimitSettings(NamedTuple):
    """`method.limits`. A counter that is listed with no value has None."""

    limits: Mapping[str, StatedLimit | None] = MappingProxyType({})
    life_factor: float = 1
    derating: float = 1


def is_timed(value: object) -> bool:
    """Whether an amount was typed as a time, and not as a plain number."""
    return isinstance(value, str) and units.parse_number(value.strip()) is None


def read_amount(reader: Reader, node: Node, name: str) -> float | None:
    """A number, or a time in seconds. None where there is neither, of which the reader knows."""
    value = node[name]
    if isinstance(value, str) and not is_timed(value):
        value = float(units.plain_signs(value))
    if isinstance(value, str):
        return reader.quantity(node, name, _TIME)
    if type(value) in (int, float) and not 0 <= value <= units.LARGEST:
        reader.fault("bad-quantity", f"{name}: {quoted(value)} must be zero or more", node, name)
    return float(value) if type(value) in (int, float) else None
