"""What thermal cycles and soaks share: both take a unit to temperatures, and hold it there for a time."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import partial
from typing import Any, TypeVar

from lifecalc import units
from lifecalc.events import Entry, Exposure, IndexedEntries, once_for
from lifecalc.mechanisms.exposures import is_bare, unit_unstated
from lifecalc.mechanisms.links import LinkedLog
from lifecalc.mechanisms.mechanism import LedgerColumn
from lifecalc.readers.yaml.reader import Field
from lifecalc.rounding import short

TEMPERATURE = Field(units.TEMPERATURE)
HIGH_COLUMN = LedgerColumn("High °C", "high", short)

MEASURED_TOLERANCE_K = 3.0  # a measured temperature this close to another may be the same test's
_HOTTEST_BARE_C = 125  # few units are tested above this, and many to 160 °F

HotDwells = tuple[Any, Any]
"""Seconds, and the °C at which they are spent: a number of each, or for a log an array of each."""


class AtTemperature(ABC):
    """A condition that takes a unit down to `low_c` and up to `high_c`."""

    low_c: float
    high_c: float

    @abstractmethod
    def hot_dwells(self, amount: float) -> HotDwells | None:
        """The time that `amount` of this holds a unit at its hot end, or None where that is not stated."""

    @property
    @abstractmethod
    def temperature_log(self) -> LinkedLog[Any] | None:
        """The log that it was measured by, if any."""


def exposures_at_temperature(entries: Iterable[Entry]) -> list[tuple[Entry, Exposure[AtTemperature]]]:
    """Each exposure that has temperatures, whatever its mechanism, with its entry."""
    if isinstance(entries, IndexedEntries):
        return list(once_for(entries, "at temperature", partial(_at_temperature, entries)))
    return _at_temperature(entries)


def _at_temperature(entries: Iterable[Entry]) -> list[tuple[Entry, Exposure[AtTemperature]]]:
    return [
        (entry, exposure)
        for entry in entries
        for exposure in entry.event.exposures
        if AtTemperature in type(exposure.condition).__mro__  # `isinstance` is slow for an abstract class
    ]


Condition = TypeVar("Condition", bound=AtTemperature)


def check_for_fahrenheit(
    exposure: Exposure[Condition] | None, typed_high: object
) -> Exposure[Condition] | None:
    """A stated exposure, marked if its highest temperature has no unit and looks like one in °F."""
    if exposure is None or exposure.condition.high_c <= _HOTTEST_BARE_C or not is_bare(typed_high):
        return exposure
    high = f"{exposure.condition.high_c:g}"
    return unit_unstated(exposure, f"the temperature {high}", "°F", f"{high} F or {high} C")
