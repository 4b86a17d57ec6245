"""One history for a unit: its own events, and those of the vehicles that it was on."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from lifecalc.events import FLYING_KINDS, Entry, Step
from lifecalc.findings import Finding, InputError, error, quoted, refusal, suggest, warning
from lifecalc.pedigree.exposure_changes import seconds_of
from lifecalc.pedigree.plan import Entries
from lifecalc.pedigree.read_events import Move
from lifecalc.pedigree.sequences import Sequences
from lifecalc.pedigree.vehicle import Installation, Stay, Vehicle
from lifecalc.units import DAY, duration

OpenVehicle = Callable[[Move], Vehicle]
"""Gives the vehicle that a move names. Raises `InputError`."""


class Timeline(NamedTuple):
    """A unit's whole history and its installations. `findings` has any faults."""

    history: Entries
    installations: tuple[Installation, ...]
    vehicles: tuple[Vehicle, ...]
    findings: tuple[Finding, ...]


class _Leg(NamedTuple):
    """A stay on a vehicle, and the unit's own steps that are listed within it."""

    vehicle: Vehicle
    stay: Stay
    install: Move
    own: list[Step]
    remove: Move | None = None


def unit_timeline(
    steps: Sequence[Step | Move],
    added: Sequence[Step | Move],
    sequences: Sequences,
    open_vehicle: OpenVehicle,
) -> Timeline:
    """The history of `steps` and then of those `added` as a what-if, which need no dates."""
    if not any(isinstance(step, Move) for step in (*steps, *added)):
        own = [step for step in (*steps, *added) if not isinstance(step, Move)]
        return Timeline(sequences.expand(own), (), (), ())
    try:
        parts = _parts([*steps, *added], open_vehicle)
    except InputError as failure:
        return Timeline((), (), (), failure.findings)
    legs = [part for part in parts if isinstance(part, _Leg)]
    faults = [fault for leg in legs for fault in _undated(leg, added)]
    taken: set[tuple[object, ...]] = set()
    history: list[Entry] = []
    for part in parts:
        if isinstance(part, _Leg):
            together = [*sequences.expand(part.own), *_aboard(part, legs, taken)]
            history += sorted(together, key=lambda entry: entry.step.date or datetime.date.max)
        else:
            history += sequences.expand(part)
    vehicles = tuple(dict.fromkeys(leg.vehicle for leg in legs))
    return Timeline(tuple(history), tuple(map(_installation, legs)), vehicles, tuple(faults))


def _parts(steps: Sequence[Step | Move], open_vehicle: OpenVehicle) -> list[list[Step] | _Leg]:
    """The times on the shelf and the stays, in turn. Raises `InputError` at the first move that cannot be."""
    parts: list[list[Step] | _Leg] = [[]]
    last: Stay | None = None
    for step in steps:
        now = parts[-1]
        if not isinstance(step, Move):
            (now.own if isinstance(now, _Leg) else now).append(step)
            continue
        if step.event.date is None or not step.vehicle or (step.installs and step.position is None):
            raise InputError()  # the schema reports it
        vehicle = open_vehicle(step)
        if step.installs:
            last = _new_stay(step, step.event.date, vehicle, last)
            parts.append(_Leg(vehicle, last, step, []))
        elif isinstance(now, _Leg):
            last = _ended(step, step.event.date, vehicle, now.stay)
            parts[-1:] = [now._replace(stay=last, remove=step), []]
        else:
            raise _fault(step, "the unit is on no vehicle here; list its install before this, with its date")
    return parts


def _fault(move: Move, message: str) -> InputError:
    return refusal("bad-installation", message, move.event.where)


def _new_stay(install: Move, date: datetime.date, vehicle: Vehicle, last: Stay | None) -> Stay:
    outline, position = vehicle.outline, install.position or ""
    if position not in outline.positions:
        message = (
            f"{outline.title} has no position {quoted(position)}; {suggest(position, outline.positions)}"
        )
        raise refusal("unknown-position", message, install.event.where)
    if last and last.removed is None:
        raise _fault(install, f"the unit is still at {_place(last)}; list its remove from there before this")
    if last and last.removed and date < last.removed:
        message = f"on {date} the unit was still at {_place(last)}, until {last.removed}; correct a date"
        raise _fault(install, message)
    return Stay(outline, position, date, None, install.event.where)


def _ended(remove: Move, date: datetime.date, vehicle: Vehicle, stay: Stay) -> Stay:
    if vehicle.outline.path != stay.vehicle.path or remove.position not in (None, stay.position):
        raise _fault(remove, f"the unit is at {_place(stay)} here, and can be removed only from there")
    if date < stay.installed:
        raise _fault(remove, f"this removal is before its installation, on {stay.installed}; correct a date")
    return stay._replace(removed=date)


def _place(stay: Stay) -> str:
    return f"{quoted(stay.position)} on {stay.vehicle.title}"


def _undated(leg: _Leg, added: Sequence[Step | Move]) -> Iterator[Finding]:
    for step in leg.own:
        if step.date is None and not any(step is each for each in added):
            message = (
                f"this needs a date, as the unit was on {leg.stay.vehicle.title} then and its events are "
                "merged with the vehicle's"
            )
            yield error("needs-date", message, step.where)


def _aboard(leg: _Leg, legs: Sequence[_Leg], taken: set[tuple[object, ...]]) -> Iterator[Entry]:
    """The vehicle's events in one stay, and the ground events that may have reached into it.

    `taken` holds those that the unit has been charged, so that a second stay does not charge them again.
    """
    stay, vehicle = leg.stay, leg.vehicle
    history = vehicle.seen_from(vehicle.outline.positions[stay.position]).history
    other_stays = [other.stay for other in legs if other.vehicle is vehicle and other is not leg]
    for index, entry in enumerate(history):
        date = entry.step.date
        assert date is not None
        if stay.includes(date):
            # On the day of a move within one vehicle, the unit may have been in either position.
            in_position = (id(vehicle), index, stay.position)
            if in_position not in taken:
                taken.add(in_position)
                yield entry
        elif (id(vehicle), index) not in taken and not any(other.includes(date) for other in other_stays):
            reaching = _if_it_reaches(entry, date, stay)
            if reaching:
                taken.add((id(vehicle), index))
                yield reaching


def _if_it_reaches(entry: Entry, date: datetime.date, stay: Stay) -> Entry | None:
    """A ground event outside a stay, with its warning, if it is long enough to reach into it."""
    event = entry.event
    if event.kind in FLYING_KINDS:
        return None
    move, moved = ("removal", stay.removed) if date > stay.installed else ("installation", stay.installed)
    assert moved is not None
    seconds = entry.times * seconds_of(event)
    if seconds < abs(date - moved).days * DAY:
        return None
    message = (
        f"{quoted(entry.name)} is dated {date} and lasts {duration(seconds)}, so it may reach across this "
        f"unit's {move} on {moved}. All of it is charged to the units on both sides of that day"
    )
    finding = warning("across-swap", message, entry.step.where)
    return entry._replace(event=event._replace(findings=(*event.findings, finding)))


def _installation(leg: _Leg) -> Installation:
    stay, event = leg.stay, leg.install.event
    position = stay.vehicle.positions[stay.position]
    findings = tuple(leg.vehicle.zone_names.never_loaded(position.name, position.zone, position.where))
    event = event._replace(name=f"Installation at {stay.position} on {stay.vehicle.title}", findings=findings)
    removal = Entry(leg.remove.event, 1) if leg.remove else None
    return Installation.of(leg.vehicle, stay, Entry(event, 1))._replace(removal=removal)
