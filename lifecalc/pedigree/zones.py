"""A misspelt zone would take its loads off a unit in silence. This tells it from another vehicle's zone."""

from collections.abc import Iterable, Iterator

from lifecalc.events import Event
from lifecalc.findings import Finding, Location, quoted, suggest, warning
from lifecalc.names import letters_of, resembles


class ZoneNames:
    """The zones that a vehicle's positions are in, and those that its events load."""

    def __init__(self, of_positions: Iterable[str | None], events: Iterable[Event], file: str | None) -> None:
        self._file = file
        self._of_positions = set(of_positions)
        self._loaded = dict.fromkeys(zone.name for event in events for zone in event.zones)

    def misspelt(self, own: str | None, event: Event) -> Iterator[Finding]:
        """A hold for each of the event's zones that resembles a position's `own` zone, and is not it.

        One that no position is in may be another name for it, where the event does not load it. A
        flight loads every zone, so that too is a hold there.
        """
        if own is None:
            return
        loads_own = any(zone.name == own for zone in event.zones)
        for zone in event.zones:
            both_in_use = zone.name in self._of_positions and own in self._loaded
            is_another = both_in_use or (loads_own and letters_of(zone.name) != letters_of(own))
            if zone.name != own and not is_another and resembles(zone.name, own):
                message = (
                    f"the zone {quoted(zone.name)} resembles {quoted(own)}, where this unit is, and its "
                    "loads are not counted. Spell both alike"
                )
                yield warning("zone-misspelt", message, zone.where)
            elif not loads_own and own in self._loaded and self._is_stray(zone.name):
                message = (
                    f"no position is in the zone {quoted(zone.name)}, and {quoted(event.name)} gives no load "
                    f"for {quoted(own)}. If they are one zone, give it one name"
                )
                if event.kind == "flight":
                    yield warning("zone-misspelt", message, zone.where)
                elif zone.where.file != self._file:  # in the vehicle's own, it is told for all positions
                    yield warning("unknown-zone", message, zone.where)

    def _is_stray(self, name: str) -> bool:
        return not any(each and resembles(name, each) for each in self._of_positions)

    def never_loaded(self, position: str, zone: str | None, where: Location) -> Iterator[Finding]:
        """A warning for a position that takes no zone's loads, or a hold if some loads go to no position."""
        if zone in self._loaded or not self._loaded:
            return
        if zone is None:
            what = "has no zone"
        elif any(resembles(zone, other) for other in self._loaded):
            return  # it is held at the events
        else:
            what = f"is in the zone {quoted(zone)}, which no event names"
        message = (
            f"the position {quoted(position)} {what}, so it takes only the loads that every zone does; "
            f"{suggest('', self._loaded)}"
        )
        if zone and any(map(self._is_stray, self._loaded)):
            yield warning("zone-misspelt", message, where)
        else:
            yield warning("unknown-zone", message, where)

    def without_position(self, event: Event) -> Iterator[Finding]:
        """A warning for each zone in the vehicle's own file that loads no position."""
        for zone in event.zones:
            if zone.where.file == self._file and self._is_stray(zone.name):
                message = (
                    f"no position is in the zone {quoted(zone.name)}, so its loads are charged to no unit"
                )
                yield warning("unknown-zone", message, zone.where)
