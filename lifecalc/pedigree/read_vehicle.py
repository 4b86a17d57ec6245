"""A vehicle's file, and the file of missions that vehicles share."""

import datetime
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from lifecalc.events import FLYING_KINDS, Entry, Event, Step, Use
from lifecalc.files import InputFile, local_path
from lifecalc.findings import Finding, InputError, error, quoted, warning
from lifecalc.pedigree.exposure_changes import mechanism_of, with_all_zones
from lifecalc.pedigree.identity import Unit
from lifecalc.pedigree.read_dispositions import read_dispositions
from lifecalc.pedigree.read_events import read_steps
from lifecalc.pedigree.read_lists import read_plan, read_sequences, without_dates_given
from lifecalc.pedigree.sequences import Sequences
from lifecalc.pedigree.vehicle import DatedFlight, Failure, Position, Vehicle, VehicleOutline
from lifecalc.readers.yaml.reader import Reader, mapping_at, text_at
from lifecalc.readers.yaml.tree import Node

_AXES = ("x", "y", "z")


class Missions(NamedTuple):
    """A file of sequences that vehicles share."""

    sequences: Mapping[str, tuple[Step, ...]]
    findings: tuple[Finding, ...]
    inputs: tuple[InputFile, ...]


def read_missions(reader: Reader, root: Node) -> Missions:
    """The sequences in a file of missions. Its faults are among its findings."""
    reader.has_zones = True
    sequences = read_sequences(reader, root, {})
    reader.findings += [*sequences.faults, *_relative_levels(_events_in(sequences))]
    return Missions(sequences.named, tuple(reader.findings), tuple(reader.inputs))


def read_vehicle(reader: Reader, root: Node, missions: Missions | None) -> Vehicle:
    """The vehicle in a file. `missions` is None where a fault hides them. Its faults go to the reader."""
    reader.has_zones = True
    sequences = read_sequences(reader, root, missions.sequences if missions else None)
    steps = read_steps(reader, root, "history")
    reader.findings += [
        *without_dates_given(_dates_missing(steps), reader, root),
        *_dates_out_of_order(steps),
    ]
    history = sequences.expand(sorted(steps, key=lambda step: step.date or datetime.date.max))
    plan = read_plan(reader, root, sequences)
    entries = history + plan.entries if plan else history
    events = [*_events_in(sequences), *(entry.event for entry in entries if not entry.inside)]
    reader.findings += [*sequences.faults, *_relative_levels(events), *_repeated_flights(history)]

    node = mapping_at(root, "vehicle")
    positions = mapping_at(root, "positions")
    dispositions = read_dispositions(reader, root)
    on_steps = (each for entry in entries for step in entry.steps for each in step.dispositions)
    outline = VehicleOutline(
        identity=Unit(text_at(node, "name") or "", serial=text_at(node, "serial")),
        where=reader.tree.where(node or root),
        path=os.path.realpath(reader.inputs[0].path),
        unit_paths=_unit_paths(reader, root),
        positions={name: _position(reader, positions, name) for name in positions},
        units_named_at=reader.tree.where(root, "units") if "units" in root else reader.tree.where(root),
        flights=tuple(_dated_flights(history)),
        parts_of_flights=tuple(_parts_of_flights(history)),
        failures=tuple(dict.fromkeys(_failures(history))),
        files=tuple(dict.fromkeys((reader.tree.name, *(event.where.file for event in events)))),
        has_plan=plan is not None,
        dispositions=dispositions,
        all_dispositions=tuple(dict.fromkeys((*dispositions, *on_steps))),
        findings=(),
    )
    inputs = (*reader.inputs, *(missions.inputs if missions else ()))
    zone_names = Vehicle(outline, history, plan, inputs).zone_names
    for entry in entries:
        reader.findings += zone_names.without_position(entry.event)
    of_events = {finding for event in events for finding in _findings_of(event)}
    findings = tuple(finding for finding in dict.fromkeys(reader.findings) if finding not in of_events)
    return Vehicle(outline._replace(findings=findings), history, plan, inputs)


def _events_in(sequences: Sequences) -> list[Event]:
    return [step for steps in sequences.named.values() for step in steps if isinstance(step, Event)]


def _findings_of(event: Event) -> Iterator[Finding]:
    yield from event.findings
    for exposure in with_all_zones(event):
        yield from exposure.findings


def _relative_levels(events: Iterable[Event]) -> Iterator[Finding]:
    for event in events:
        for exposure in with_all_zones(event):
            if not mechanism_of(exposure).is_absolute(exposure.condition):
                message = (
                    "a vehicle's levels must be absolute, since 0 dB differs between designs. Give the "
                    "spectrum or the level that these decibels are on"
                )
                yield error("relative-level", message, exposure.where)


def _name(step: Step) -> str:
    return quoted(step.name or (step.sequence if isinstance(step, Use) else ""))


def _dates_missing(steps: Sequence[Step]) -> Iterator[Finding]:
    for step in steps:
        if step.date is None:
            message = f"{_name(step)} needs a date, which tells which units were on the vehicle then"
            yield error("needs-date", message, step.where)


def _dates_out_of_order(steps: Sequence[Step]) -> Iterator[Finding]:
    for earlier, later in pairwise(steps):
        if earlier.date and later.date and later.date < earlier.date:
            message = (
                f"{_name(later)} is dated {later.date}, but follows {_name(earlier)} of {earlier.date}. "
                "The dates decide which units are charged, so check both"
            )
            yield warning("date-order", message, later.where)


def _repeated_flights(history: Sequence[Entry]) -> Iterator[Finding]:
    for entry in history:
        if entry.event.kind == "flight" and entry.times > 1:
            message = (
                "a flight in a vehicle's history takes no repeat; give each flight its line and its date"
            )
            yield error("flight-repeated", message, entry.step.where)


def _dated_flights(history: Sequence[Entry]) -> Iterator[DatedFlight]:
    for entry in history:
        if entry.event.kind == "flight" and entry.step.date:
            yield DatedFlight(entry.step.name or entry.event.name, entry.step.date)


def _parts_of_flights(history: Sequence[Entry]) -> Iterator[DatedFlight]:
    with_a_flight = {id(entry.step) for entry in history if entry.event.kind == "flight"}
    for entry in history:
        if entry.event.kind in FLYING_KINDS and entry.step.date and id(entry.step) not in with_a_flight:
            yield DatedFlight(entry.step.name or entry.event.name, entry.step.date)


def _failures(history: Sequence[Entry]) -> Iterator[Failure]:
    for entry in history:
        step = entry.step
        if not entry.passed and step.date:
            decided = tuple(each for each in step.dispositions if each.code == "failed-test")
            yield Failure(step.name or entry.event.name, step.date, step.where, decided)


def _unit_paths(reader: Reader, root: Node) -> tuple[str, ...]:
    """They are not looked at here, so that a unit's own answer never depends on the others' files."""
    if "units" not in root:
        return (reader.folder or os.curdir,)
    stated = root["units"]
    paths = []
    for link in stated if isinstance(stated, list) else [stated]:
        try:
            paths.append(local_path(str(link), reader.folder, reader.tree.where(root, "units")))
        except InputError as failure:
            reader.findings += failure.findings
    return tuple(paths)


def _position(reader: Reader, positions: Node, name: str) -> Position:
    node = mapping_at(positions, name)
    stated = mapping_at(node, "axes")
    axes = {axis: str(stated.get(axis, axis)).removeprefix("-") for axis in _AXES}
    if sorted(axes.values()) != list(_AXES) and reader.sound(stated):
        message = "two of the unit's axes lie along one of the vehicle's; give each, as in {x: z, y: y, z: x}"
        reader.fault("bad-axes", message, stated)
    return Position(
        name=name,
        where=reader.tree.where(positions, name, of_key=True),
        zone=text_at(node, "zone"),
        part_number=text_at(node, "part_number"),
        axes=() if tuple(axes.values()) == _AXES else tuple(axes.items()),
        dispositions=read_dispositions(reader, node),
    )
