"""An exposure at another level or on other axes, and how long an event lasts. Each asks the mechanism."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from lifecalc.events import Event, Exposure
from lifecalc.mechanisms.mechanism import FailureMechanism
from lifecalc.mechanisms.registry import MECHANISMS


def mechanism_of(exposure: Exposure[Any]) -> FailureMechanism[Any, Any]:
    """The mechanism that knows what the exposure's condition holds."""
    return next(mechanism for mechanism in MECHANISMS if mechanism.owns(exposure))


def turned(exposure: Exposure[Any], axes: Mapping[str, str]) -> Exposure[Any]:
    """A vehicle's exposure on a unit's axes. `axes` gives the vehicle's axis for each of the unit's."""
    return _changed(exposure, lambda condition: mechanism_of(exposure).turned(condition, axes))


def at_levels(event: Event, decibels: Mapping[str, float]) -> Event:
    """The event with so many decibels on the exposures under each key named, in all its zones."""

    def level_of(exposure: Exposure[Any]) -> float:
        return decibels.get(mechanism_of(exposure).key_of(exposure.condition), 0.0)

    if not any(map(level_of, with_all_zones(event))):
        return event

    def raised(exposure: Exposure[Any]) -> Exposure[Any]:
        level = level_of(exposure)
        if not level:
            return exposure
        return _changed(exposure, lambda condition: mechanism_of(exposure).with_decibels(condition, level))

    zones = tuple(zone._replace(exposures=tuple(map(raised, zone.exposures))) for zone in event.zones)
    return event._replace(exposures=tuple(map(raised, event.exposures)), zones=zones)


def _changed(exposure: Exposure[Any], change: Callable[[Any], Any]) -> Exposure[Any]:
    credit = _changed(exposure.credit, change) if exposure.credit else None
    return exposure._replace(condition=change(exposure.condition), credit=credit)


def with_all_zones(event: Event) -> list[Exposure[Any]]:
    """The event's own exposures, and then those of each zone."""
    return [*event.exposures, *(exposure for zone in event.zones for exposure in zone.exposures)]


def seconds_of(event: Event) -> float:
    """How long an event lasts. One mechanism's exposures follow each other, beside those of the others."""
    seconds: dict[str, float] = defaultdict(float)
    for exposure in event.exposures:
        seconds[exposure.mechanism] += mechanism_of(exposure).seconds(exposure)
    return max(seconds.values(), default=0.0)
