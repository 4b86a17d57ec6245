"""May a vehicle fly, how often, and which units must come off before which flight of its manifest."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Generic, NamedTuple

from lifecalc.analyses.fleet import survey
from lifecalc.analyses.members import WORTH_A_POOL, Member, Requirements, Summarize, Summary
from lifecalc.analyses.positions import VehicleStanding, missing_unit_paths, vehicle_standing
from lifecalc.events import Entry, Event
from lifecalc.files import InputFile
from lifecalc.findings import Finding, InputError, Progress, as_sentence, tidy
from lifecalc.ledger.assessment import assess, day_of_reckoning
from lifecalc.ledger.calendar_life import PAST_CALENDAR, first_late_flight
from lifecalc.ledger.opening import open_ledgers
from lifecalc.ledger.results import Answer
from lifecalc.ledger.review import Hold
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import Pedigree
from lifecalc.pedigree.plan import Plan
from lifecalc.pedigree.vehicle import Installation, Position, Stay, Vehicle


class Change(NamedTuple, Generic[Summary]):
    """A unit that must come off before a flight of the manifest, which counts from 1 for the next."""

    before_flight: int
    flight_name: str
    number_in_series: int | None  # from 1, where the manifest repeats that flight
    position: str
    member: Member[Summary]
    spares: list[Member[Summary]]  # on the shelf, of that part, and with life for the rest of the manifest


class VehicleAnswer(NamedTuple, Generic[Summary]):
    """`findings` and `holds` are the vehicle's own and its files'. Each unit has its own besides."""

    standing: VehicleStanding[Summary]
    units_found: list[Member[Summary]]  # in its `units`, whether on it or not
    plan: Plan | None
    changes: list[Change[Summary]]
    findings: tuple[Finding, ...]
    holds: tuple[Hold, ...]
    broken_files: list[str]
    inputs: tuple[InputFile, ...]
    min_flights: int | None
    as_of: datetime.date | None  # where it was given, or the answer depends on it

    @property
    def manifest_length(self) -> int:
        """The number of flights in the vehicle's manifest."""
        return self.plan.manifest_length if self.plan else 0

    @property
    def sound(self) -> bool:
        """Whether every file could be read, and none contradicts another."""
        return not any(finding.severity == "error" for finding in self.findings)

    @property
    def answer(self) -> Answer:
        """Files that are not sound fail the vehicle, since one of them may be of a unit that is on it."""
        if not self.sound or self.standing.answer == "fail":
            return "fail"
        return "hold" if self.holds else self.standing.answer


def assess_vehicle(
    path: str,
    summarize: Summarize[Summary],
    requirements: Requirements,
    progress: Progress | None = None,
    *,
    pool_from: int = WORTH_A_POOL,
) -> VehicleAnswer[Summary]:
    """Find the vehicle's units and assess them. Raises `InputError` if its own file has faults."""
    loader = Loader(progress=progress)
    vehicle = loader.vehicle(path)
    outline, day = vehicle.outline, day_of_reckoning(requirements.as_of)
    missing = list(missing_unit_paths(outline))
    if missing:
        raise InputError(*missing)
    requirements = requirements._replace(only_on=outline.path)
    fleet = survey(outline.unit_paths, summarize, requirements, progress, pool_from=pool_from, loader=loader)
    standing = vehicle_standing(
        outline, fleet.members, day, whole=True, unread=bool(fleet.broken_files), strict=requirements.strict
    )

    of_files = [each for each in fleet.findings if each.severity != "note" and each.code != "no-units"]
    holds = (*standing.holds, *(Hold(each, as_sentence(each.message)) for each in fleet.holds))
    shelf = [member for member in fleet.members if not _is_spoken_for(member, outline.path, day)]
    lives = {member.file: _flights_it_can_make(member, loader, day) for member in standing.members}
    changes = _changes(vehicle, standing, lives, _Spares(loader, vehicle, shelf, requirements))
    moves = (stay.removed or stay.installed for member in fleet.members for stay in member.stays)
    day_matters = any(member.as_of for member in standing.members) or any(date > day for date in moves)
    return VehicleAnswer(
        standing=standing,
        units_found=fleet.members,
        plan=vehicle.plan,
        changes=sorted(changes, key=lambda change: change.before_flight),
        findings=tidy([*standing.findings, *of_files]),
        holds=holds,
        broken_files=fleet.broken_files,
        inputs=tuple(dict.fromkeys((*vehicle.inputs, *fleet.inputs))),
        min_flights=requirements.min_flights,
        as_of=day if day_matters or requirements.as_of else None,
    )


def _is_spoken_for(member: Member[Summary], vehicle: str, day: datetime.date) -> bool:
    """Whether a unit is on a vehicle, or is to go on another."""
    booked = any(stay.installed > day and stay.vehicle.path != vehicle for stay in member.stays)
    return booked or member.installed is not None


class _Spares(Generic[Summary]):
    """The units on the shelf, each of which can be tried in a position."""

    def __init__(
        self, loader: Loader, vehicle: Vehicle, shelf: list[Member[Summary]], requirements: Requirements
    ) -> None:
        self._loader = loader
        self._vehicle = vehicle
        self._shelf = shelf
        self._requirements = requirements
        self._lasts: dict[object, bool] = {}

    def that_last(self, part: str, position: Position, flown: int) -> list[Member[Summary]]:
        """Those of one part that pass in a position, from after so many flights to the manifest's end."""
        lasting = []
        for spare in self._shelf:
            if spare.part == part:
                trial = (spare.file, position.mounting, flown)
                if trial not in self._lasts:
                    self._lasts[trial] = self._passes(spare, position, flown)
                if self._lasts[trial]:
                    lasting.append(spare)
        return lasting

    def _passes(self, spare: Member[Summary], position: Position, flown: int) -> bool:
        _, strict, as_of, _ = self._requirements
        stay = Stay(self._vehicle.outline, position.name, day_of_reckoning(as_of), None, position.where)
        entry = Entry(Event("Installation", "handling", position.where), 1)
        installation = Installation.of(self._vehicle, stay, entry).after(flown)
        assert installation.plan is not None
        try:
            pedigree = self._loader.read(spare.file)
            assert isinstance(pedigree, Pedigree)
            installed = replace(pedigree, installations=(installation, *pedigree.installations))
            found = assess(
                installed, min_flights=installation.plan.manifest_length, strict=strict, as_of=as_of
            )
        except InputError:  # its design cannot be set against that position's loads
            return False
        return found.answer == "pass"


def _flights_it_can_make(member: Member[Summary], loader: Loader, day: datetime.date) -> int | None:
    """Its flights left, or fewer if its calendar life ends first."""
    counts = [member.flights_left]
    if any(finding.code == PAST_CALENDAR for finding in member.findings):
        pedigree = loader.read(member.file)
        assert isinstance(pedigree, Pedigree)
        pedigree = pedigree.on(day)
        late = first_late_flight(pedigree.plan, open_ledgers(pedigree))
        counts.append(late.number - 1 if late else None)
    return min((count for count in counts if count is not None), default=None)


def _changes(
    vehicle: Vehicle,
    standing: VehicleStanding[Summary],
    lives: Mapping[str, int | None],
    spares: _Spares[Summary],
) -> Iterator[Change[Summary]]:
    """`lives` has the flights that each installed unit can make, by its file."""
    plan = vehicle.plan
    for position, member in standing.seats:
        flown = lives[member.file] if member else None
        if plan and member and flown is not None and flown < plan.manifest_length:
            lasting = spares.that_last(position.part_number or member.part, position, flown)
            yield Change(flown + 1, *_flight_after(plan, flown), position.name, member, lasting)


def _flight_after(plan: Plan, flown: int) -> tuple[str, int | None]:
    """The name of the manifest's flight that follows so many, and its number if it is one of a series."""
    index = 0
    while flown >= plan.manifest[index].flights:
        flown -= plan.manifest[index].flights
        index += 1
    item = plan.manifest[index]
    return item.name, flown + 1 if item.flights > 1 else None
