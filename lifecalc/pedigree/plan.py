"""The coming flights of a unit or a vehicle."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import NamedTuple

from lifecalc.events import Entry
from lifecalc.findings import Location

Entries = tuple[Entry, ...]


class ManifestItem(NamedTuple):
    """The events of one coming flight, which is flown `flights` times in a row."""

    name: str
    entries: Entries
    flights: int


class Plan(NamedTuple):
    """The flights of the `manifest`, then `each_flight` again and again, and the turnaround between two.

    With no `each_flight`, the manifest's costliest flight on each channel stands for it.
    """

    each_flight: Entries
    between_flights: Entries
    where: Location
    manifest: tuple[ManifestItem, ...] = ()

    @property
    def flights(self) -> list[Entries]:
        """The events of each different flight, the next one first."""
        return [*(item.entries for item in self.manifest), *filter(None, [self.each_flight])]

    @property
    def entries(self) -> Entries:
        """Each different flight once, and then one turnaround."""
        return (*chain.from_iterable(self.flights), *self.between_flights)

    @property
    def manifest_length(self) -> int:
        """The number of flights in the manifest."""
        return sum(item.flights for item in self.manifest)

    def with_each_entry(self, change: Callable[[Entry], Entry]) -> "Plan":
        """The same plan with every event changed."""
        changed = self.with_each_flight(lambda entries: map(change, entries))
        return changed._replace(between_flights=tuple(map(change, self.between_flights)))

    def with_each_flight(self, change: Callable[[Entries], Iterable[Entry]]) -> "Plan":
        """The same plan with the events of every flight changed."""
        manifest = tuple(item._replace(entries=tuple(change(item.entries))) for item in self.manifest)
        each_flight = tuple(change(self.each_flight)) if self.each_flight else ()
        return self._replace(manifest=manifest, each_flight=each_flight)

    def after(self, flown: int) -> "Plan":
        """What is left of the plan once so many of its manifest's flights are flown."""
        manifest = []
        for item in self.manifest:
            if item.flights > flown:
                manifest.append(item._replace(flights=item.flights - flown))
            flown = max(flown - item.flights, 0)
        return self._replace(manifest=tuple(manifest))


class Turnaround(NamedTuple):
    """A turnaround that is due before the next flight: what is `planned`, and what is `done` of it."""

    planned: Entries
    done: Entries
