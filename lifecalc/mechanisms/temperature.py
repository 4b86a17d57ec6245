"""What thermal cycles and soaks share: both take a unit to temperatures, and hold it there for a time."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from lifecalc import units
from lifecalc.events import Entry, Exposure
from lifecalc.mechanisms.mechanism import LedgerColumn
from lifecalc.readers.yaml.reader import Field
from lifecalc.rounding import short

TEMPERATURE = Field(units.TEMPERATURE)
HIGH_COLUMN = LedgerColumn("High °C", "high", short)

HotDwells = tuple[Any, Any]
"""Seconds, and the °C at which they are spent: a number of each, or for a log an array of each."""


class AtTemperature(ABC):
    """A condition that takes a unit down to `low_c` and up to `high_c`."""

    low_c: float
    high_c: float

    @abstractmethod
    def hot_dwells(self, amount: float) -> HotDwells | None:
        """The time that `amount` of this holds a unit at its hot end, or None where that is not stated."""


def exposures_at_temperature(entries: Iterable[Entry]) -> list[tuple[Entry, Exposure[AtTemperature]]]:
    """Each exposure that has temperatures, whatever its mechanism, with its entry."""
    return [
        (entry, exposure)
        for entry in entries
        for exposure in entry.event.exposures
        if isinstance(exposure.condition, AtTemperature)
    ]
