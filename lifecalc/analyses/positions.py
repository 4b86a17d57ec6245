"""Who is in each of a vehicle's positions, and whether one was empty or had two units at once."""

import datetime
import os
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Generic, NamedTuple

from lifecalc.analyses.members import Member, Summary
from lifecalc.events import Disposition
from lifecalc.findings import Finding, as_sentence, error, note, quoted, warning
from lifecalc.ledger.results import Answer
from lifecalc.ledger.review import Hold
from lifecalc.pedigree.identity import Unit, serial_key
from lifecalc.pedigree.vehicle import Position, Stay, VehicleOutline

EMPTY = "position-empty"
OVERSPENT = "removed-overspent"

_MOST_NAMED = 3  # flights in a message


class Seat(NamedTuple, Generic[Summary]):
    """A position, and the unit that is in it on the day of reckoning."""

    position: Position
    member: Member[Summary] | None


class VehicleStanding(NamedTuple, Generic[Summary]):
    """A vehicle and its units. `holds` are its own, and are among its `findings`.

    Unless it is `whole`, some of its units may be in files that were not read, and no position is judged.
    With `unread` files, which could not be assessed, a position that looks empty may have a unit.
    """

    outline: VehicleOutline
    seats: list[Seat[Summary]]
    stays: list[tuple[Stay, Member[Summary]]]  # of every unit that is, was or will be on it
    whole: bool
    findings: tuple[Finding, ...]
    holds: tuple[Hold, ...]
    closed: tuple[Disposition, ...]
    unread: bool = False

    @property
    def members(self) -> list[Member[Summary]]:
        """The units that are on it."""
        return [member for _, member in self.seats if member]

    @property
    def answer(self) -> Answer:
        """The worst of its own answer and its units'."""
        answers = {member.answer for member in self.members}
        if "fail" in answers:
            return "fail"
        return "hold" if "hold" in answers or self.holds else "pass"

    @property
    def limit(self) -> Member[Summary] | None:
        """The unit that has the fewest flights, and among equals the least life."""

        def nearness(member: Member[Summary]) -> tuple[object, ...]:
            grounded = any(finding.severity == "error" for finding in member.findings)
            return not grounded, member.exact_flights, member.remaining_fraction or 0

        return min(self.members, key=nearness, default=None)

    @property
    def flights_left(self) -> int | None:
        """The fewest of any unit. None where the vehicle has no plan, and one of its units has none."""
        counts = [member.flights_left for member in self.members]
        if None in counts and not self.outline.has_plan:
            return None
        return min((count for count in counts if count is not None), default=None)


def positions_taken_twice(units: Iterable[tuple[Unit, Sequence[Stay]]]) -> Iterator[Finding]:
    """An error for each unit that goes into a position before the last has come out."""
    by_position: dict[tuple[str, str], list[tuple[Stay, Unit]]] = defaultdict(list)
    for unit, stays in units:
        for stay in stays:
            by_position[stay.vehicle.path, stay.position].append((stay, unit))
    for in_turn in by_position.values():
        in_turn.sort(key=lambda each: (each[0].installed, _last_day(each[0])))
        earlier, there = in_turn[0]
        for stay, unit in in_turn[1:]:
            if stay.installed < _last_day(earlier):
                until = f"until {earlier.removed}" if earlier.removed else "and is never removed"
                message = (
                    f"{quoted(stay.position)} on {stay.vehicle.title} has two units on {stay.installed}: "
                    f"{there.serial or there.name} is there from {earlier.installed} {until} "
                    f"({earlier.where}); add that removal, or correct a date"
                )
                yield error("position-taken", message, stay.where)
            if _last_day(stay) > _last_day(earlier):
                earlier, there = stay, unit


def vehicles_twice(outlines: Iterable[VehicleOutline]) -> Iterator[Finding]:
    """An error for each vehicle's file that has the serial of an earlier one."""
    seen: dict[str, VehicleOutline] = {}
    for outline in outlines:
        serial = outline.identity.serial
        first = seen.setdefault(serial_key(serial), outline) if serial else outline
        if first is not outline:
            message = (
                f"the vehicle {quoted(serial)} is also in {first.where.file}, and a unit takes the flights "
                "of only the file that it names; merge them, or correct the serial"
            )
            yield error("same-unit-twice", message, outline.where)


def missing_unit_paths(outline: VehicleOutline) -> Iterator[Finding]:
    """An error for each of a vehicle's `units` that is not there."""
    for path in outline.unit_paths:
        if not os.path.exists(path):
            message = f"there is no file or folder {quoted(path)}; name those that hold the units' files"
            yield error("missing-file", message, outline.units_named_at)


def _last_day(stay: Stay) -> datetime.date:
    return stay.removed or datetime.date.max


def vehicle_standing(
    outline: VehicleOutline,
    members: Sequence[Member[Summary]],
    day: datetime.date,
    *,
    whole: bool,
    unread: bool,
    strict: bool,
) -> VehicleStanding[Summary]:
    """The vehicle on `day`, with those of `members` that are on it."""
    aboard = [(stay, each) for each in members for stay in each.stays if stay.vehicle.path == outline.path]
    stays: dict[str, list[Stay]] = defaultdict(list)
    seated: dict[str, Member[Summary]] = {}
    for stay, member in aboard:
        stays[stay.position].append(stay)
        if stay.lasts_past(day):
            seated[stay.position] = member
    seats = [Seat(position, seated.get(name)) for name, position in outline.positions.items()]
    if not whole:
        return VehicleStanding(outline, seats, aboard, whole, (), (), ())

    holds, notes, closed = [], [], []
    for position in outline.positions.values():
        for vacancy in _vacancies(outline, position, stays[position.name], day):
            disposition = _closing(position, EMPTY, vacancy.since, day)
            if disposition:
                closed.append(disposition)
                notes.append(note(EMPTY, f"closed by {disposition.approval}: {vacancy.what}", position.where))
            else:
                holds.append(_unaccounted(position) if unread else _hold(position, vacancy))
    holds = list(dict.fromkeys(holds))
    warnings = []
    for stay, removed, what in _removed_overspent(aboard, day):
        position = outline.positions[stay.position]
        disposition = _closing(position, OVERSPENT, removed, day)
        if disposition:
            closed.append(disposition)
            notes.append(note(OVERSPENT, f"closed by {disposition.approval}: {what}", position.where))
        else:
            warnings.append(_overspent_warning(position, removed, what))
    used = {each.where for each in closed}.union(*(member.dispositions_used for member in members))
    used |= {each.where for failure in outline.failures for each in failure.dispositions}
    on_positions = [each for position in outline.positions.values() for each in position.dispositions]
    decided = [
        each for each in (*on_positions, *outline.all_dispositions) if (each.approval.date or day) <= day
    ]
    warnings += [_unused(each) for each in decided if each.where not in used]
    warnings += _failures_left_behind(outline, seated.values())
    findings = (*(hold.finding for hold in holds), *warnings, *notes)
    if strict:
        holds += (Hold(finding, as_sentence(finding.message)) for finding in warnings)
    return VehicleStanding(
        outline, seats, aboard, whole, findings, tuple(holds), tuple(dict.fromkeys(closed)), unread
    )


def _removed_overspent(
    aboard: Iterable[tuple[Stay, Member[Summary]]], day: datetime.date
) -> Iterator[tuple[Stay, datetime.date, str]]:
    """A unit seldom flies beyond its life. It is as likely to have been given the flights of the next one."""
    for stay, member in aboard:
        is_overspent = any(finding.code == "overspent" for finding in member.findings)
        if is_overspent and stay.removed and stay.removed <= day:
            name = member.unit.serial or member.file
            what = f"{name} came off {quoted(stay.position)} on {stay.removed}, and is overspent"
            yield stay, stay.removed, what


def _overspent_warning(position: Position, removed: datetime.date, what: str) -> Finding:
    message = (
        f"{what}. Check the dates of that swap and of the flights, since some may belong to the unit in its "
        f"place. If they are right, add `dispositions: {{{OVERSPENT}: {{id: <reference>, date: <date>}}}}` "
        f"to the position, dated no earlier than {removed}."
    )
    return warning(OVERSPENT, message, position.where)


def _failures_left_behind(outline: VehicleOutline, seated: Collection[Member[Summary]]) -> Iterator[Finding]:
    """A failure holds the units that were there. Once they are all changed, it must still be seen."""
    stays = [stay for member in seated for stay in member.stays if stay.vehicle.path == outline.path]
    for name, date, where, dispositions in outline.failures:
        if not dispositions and not any(stay.includes(date) for stay in stays):
            message = (
                f"{quoted(name)} failed on {date}, and no unit that is on the vehicle now was there. Record "
                "the "
                "review's decision on that line, as `dispositions: {failed-test: <reference>}`"
            )
            yield warning("failure-left-behind", message, where)


class _Vacancy(NamedTuple):
    what: str
    since: datetime.date  # a decision before this day does not cover it


def _vacancies(
    outline: VehicleOutline, position: Position, stays: Sequence[Stay], day: datetime.date
) -> Iterator[_Vacancy]:
    name = f"the position {quoted(position.name)}"
    if not any(stay.lasts_past(day) for stay in stays):
        removals = [stay.removed for stay in stays if stay.removed and stay.removed <= day]
        flown = [flight.date for flight in outline.flights if flight.date <= day]
        yield _Vacancy(f"{name} is empty", max([*removals, *flown], default=datetime.date.min))
    missed = sorted([*outline.flights, *outline.parts_of_flights], key=lambda flight: flight.date)
    for stay in stays:
        missed = [flight for flight in missed if not stay.includes(flight.date)]
    if missed:
        listed = ", ".join(f"{quoted(flight.name)} ({flight.date})" for flight in missed[:_MOST_NAMED])
        more = f" and {len(missed) - _MOST_NAMED} more" if len(missed) > _MOST_NAMED else ""
        yield _Vacancy(f"{name} had no unit at {listed}{more}", missed[-1].date)


def _closing(position: Position, code: str, since: datetime.date, day: datetime.date) -> Disposition | None:
    for disposition in position.dispositions:
        decided = disposition.approval.date
        if disposition.code == code and decided and since <= decided <= day:
            return disposition
    return None


def _hold(position: Position, vacancy: _Vacancy) -> Hold:
    when = "" if vacancy.since == datetime.date.min else f", dated no earlier than {vacancy.since}"
    message = (
        f"{vacancy.what}. Check the dates of the flights and of the unit's install, and that its file is "
        "among the vehicle's `units`. To accept it as it is, add "
        f"`dispositions: {{{EMPTY}: {{id: <reference>, date: <date>}}}}` to the position{when}."
    )
    return Hold(warning(EMPTY, message, position.where), as_sentence(vacancy.what))


def _unaccounted(position: Position) -> Hold:
    what = f"the position {quoted(position.name)} is not accounted for, as a file could not be assessed"
    return Hold(warning(EMPTY, f"{what}. Mend that file first.", position.where), as_sentence(what))


def _unused(disposition: Disposition) -> Finding:
    message = (
        f"the disposition {disposition.approval} of {quoted(disposition.code)} closes nothing, for the "
        "vehicle or for any unit. Check its place and its date, or remove it"
    )
    return warning("unused-disposition", message, disposition.where)
