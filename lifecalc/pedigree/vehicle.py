"""A vehicle once it is read, what a unit sees from one of its positions, and a unit's stay there."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lifecalc.cached import cached_property
from lifecalc.events import Concern, Disposition, Entry, Event, since_last_flight
from lifecalc.files import InputFile
from lifecalc.findings import Finding, Location, quoted, warning
from lifecalc.pedigree.exposure_changes import turned
from lifecalc.pedigree.identity import Unit
from lifecalc.pedigree.plan import Entries, Plan, Turnaround
from lifecalc.pedigree.zones import ZoneNames


class Position(NamedTuple):
    """A place for one unit. `axes` pairs each of the unit's axes with the vehicle's, if any is turned."""

    name: str
    where: Location
    zone: str | None = None
    part_number: str | None = None
    axes: tuple[tuple[str, str], ...] = ()
    dispositions: tuple[Disposition, ...] = ()

    @property
    def mounting(self) -> tuple[object, ...]:
        """Its zone and its axes. Positions with the same mounting load a unit alike."""
        return self.zone, self.axes


class DatedFlight(NamedTuple):
    """A flight in a vehicle's history, or an orbit or a reentry that has a line of its own."""

    name: str
    date: datetime.date


class Failure(NamedTuple):
    """A line of a vehicle's history that failed, and the dispositions of that."""

    name: str
    date: datetime.date
    where: Location
    dispositions: tuple[Disposition, ...]


class VehicleOutline(NamedTuple):
    """All of a vehicle but its loads. It is small, and so can be handed from one process to another."""

    identity: Unit
    where: Location
    path: str  # with every link followed, so that it is the same however the file is named
    unit_paths: tuple[str, ...]
    units_named_at: Location
    positions: Mapping[str, Position]
    flights: tuple[DatedFlight, ...]
    parts_of_flights: tuple[DatedFlight, ...]
    failures: tuple[Failure, ...]
    files: tuple[str | None, ...]  # its own, and that of its missions
    has_plan: bool
    findings: tuple[Finding, ...]  # about the file, but for those of its events
    dispositions: tuple[Disposition, ...]  # at the top of its file
    all_dispositions: tuple[Disposition, ...]  # those, and the ones on its events and uses

    @property
    def title(self) -> str:
        """Its serial, or else its name."""
        return self.identity.serial or self.identity.name


class View(NamedTuple):
    """A vehicle's history and plan as they load a unit in one position."""

    history: Entries
    plan: Plan | None


@dataclass(frozen=True, eq=False)
class Vehicle:
    """A vehicle's file. Its `history` is in the order of its dates, and each of its steps has one."""

    outline: VehicleOutline
    history: Entries
    plan: Plan | None
    inputs: tuple[InputFile, ...]
    _views: dict[object, View] = field(default_factory=dict, repr=False)

    @property
    def entries(self) -> Entries:
        """The history, and then the plan."""
        return self.history + self.plan.entries if self.plan else self.history

    @cached_property
    def listed_dates(self) -> list[tuple[Location, datetime.date]]:
        """The place and the date of each line of the history, in the order of the file."""
        dates = {entry.step.where: entry.step.date for entry in self.history}
        return sorted((where, date) for where, date in dates.items() if date)

    @cached_property
    def zone_names(self) -> ZoneNames:
        """The zones that its positions and its events name."""
        of_positions = (position.zone for position in self.outline.positions.values())
        return ZoneNames(of_positions, (entry.event for entry in self.entries), self.outline.where.file)

    def seen_from(self, position: Position) -> View:
        """Every event with the exposures of the position's zone, turned to the unit's axes."""
        alike = position.mounting
        if alike not in self._views:
            events: dict[int, Event] = {}  # so that all the uses of a sequence still share its events

            def seen(entry: Entry) -> Entry:
                if id(entry.event) not in events:
                    events[id(entry.event)] = self._at(position, entry.event)
                return Entry(events[id(entry.event)], entry.times, entry.inside, aboard=True)

            plan = self.plan.with_each_entry(seen) if self.plan else None
            self._views[alike] = View(tuple(map(seen, self.history)), plan)
        return self._views[alike]

    def events_to_come(self, today: datetime.date) -> list[Concern]:
        """A warning for each line of the history that is dated after `today`, in the order of their dates."""
        concerns: dict[Location, Concern] = {}
        for entry in reversed(self.history):
            step = entry.step
            if step.date is None or step.date <= today:
                break
            message = (
                f"{quoted(step.name or entry.event.name)} is dated {step.date}, which is still to come. A "
                "unit that comes off before that day is not charged for it. Correct the date, or move it to "
                "the plan if it has not happened yet"
            )
            concerns[step.where] = Concern(
                warning("future-event", message, step.where), entry, written_at=step
            )
        return list(reversed(concerns.values()))

    def every_finding(self) -> Iterator[Finding]:
        """What was found in reading it, for any of its positions, and its dates that are still to come."""
        yield from self.outline.findings
        yield from (concern.finding for concern in self.events_to_come(datetime.date.today()))
        for position in self.outline.positions.values():
            yield from self.zone_names.never_loaded(position.name, position.zone, position.where)
            self.seen_from(position)
        for history, plan in self._views.values():
            for entry in history + plan.entries if plan else history:
                yield from entry.event.findings
                yield from (finding for exposure in entry.event.exposures for finding in exposure.findings)

    def _at(self, position: Position, event: Event) -> Event:
        exposures = event.exposures
        for zone in event.zones:
            if zone.name == position.zone:
                exposures += zone.exposures
        if position.axes:
            exposures = tuple(turned(exposure, dict(position.axes)) for exposure in exposures)
        findings = (*event.findings, *self.zone_names.misspelt(position.zone, event))
        return event._replace(exposures=exposures, zones=(), findings=findings)


class Stay(NamedTuple):
    """Where a unit was, from one day to another. `removed` is None while it stays."""

    vehicle: VehicleOutline
    position: str
    installed: datetime.date
    removed: datetime.date | None
    where: Location

    def includes(self, day: datetime.date) -> bool:
        """Whether the unit takes the vehicle's events of that day."""
        return self.installed <= day <= (self.removed or day)

    def lasts_past(self, day: datetime.date) -> bool:
        """Whether the unit is there at the end of that day."""
        return self.includes(day) and day != self.removed


class Installation(NamedTuple):
    """A stay, and what the vehicle will ask of a unit there.

    `entry` stands for the line of its `install` in the history, and `removal` for that of its `remove`.
    """

    stay: Stay
    entry: Entry
    vehicle: Vehicle
    plan: Plan | None
    turnaround_due: Turnaround | None
    removal: Entry | None = None

    @classmethod
    def of(cls, vehicle: Vehicle, stay: Stay, entry: Entry) -> "Installation":
        """The installation on the vehicle as it stands."""
        history, plan = vehicle.seen_from(vehicle.outline.positions[stay.position])
        done = since_last_flight(history)
        due = Turnaround(plan.between_flights, done) if plan and done is not None else None
        return cls(stay, entry, vehicle, plan, due)

    def after(self, flown: int) -> "Installation":
        """The same place for a unit that goes there once so many of the manifest's flights are flown."""
        if not flown or self.plan is None:
            return self
        due = Turnaround(self.plan.between_flights, done=())
        return self._replace(plan=self.plan.after(flown), turnaround_due=due)
