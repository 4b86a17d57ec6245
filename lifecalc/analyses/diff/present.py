"""The units of today under one path, assessed for a comparison."""

import os
from collections.abc import Callable, Iterable
from typing import Any

from lifecalc.analyses.diff.comparison import Present
from lifecalc.analyses.diff.state import UnitState, state_of
from lifecalc.analyses.fleet import Fleet, survey
from lifecalc.analyses.members import Member, Requirements
from lifecalc.analyses.vehicle import VehicleAnswer, assess_vehicle
from lifecalc.findings import Progress
from lifecalc.ledger.assessment import assess
from lifecalc.pedigree.loader import is_a_vehicles, load

StateIn = Callable[[Any], UnitState]
"""Gives the state that a member's summary holds."""


def present_at(path: str, requirements: Requirements, progress: Progress | None = None) -> Present:
    """Assess a unit, a folder or a vehicle. Raises `InputError` if the file that is named has faults."""
    if os.path.isdir(path):
        return present_of_fleet(survey([path], state_of, requirements, progress), lambda state: state)
    if is_a_vehicles(path):
        return present_of_vehicle(assess_vehicle(path, state_of, requirements, progress), lambda state: state)
    min_flights, strict, as_of, _ = requirements
    assessment = assess(load(path, progress=progress), min_flights=min_flights, strict=strict, as_of=as_of)
    return Present("unit", [state_of(assessment)])


def present_of_fleet(fleet: Fleet[Any], state_in: StateIn) -> Present:
    """A folder that has been assessed. Where no unit is left in it, the saved ones are gone."""
    faults = [each for each in fleet.findings if each.severity != "note" and each.code != "no-units"]
    return Present("folder", _states(fleet.members, state_in), fleet.vehicles, fleet.broken_files, faults)


def present_of_vehicle(found: VehicleAnswer[Any], state_in: StateIn) -> Present:
    """A vehicle that has been assessed, with the units that have come off it."""
    standing = found.standing._replace(holds=found.holds)
    faults = [each for each in found.findings if each not in standing.findings]
    return Present("vehicle", _states(found.units_found, state_in), [standing], found.broken_files, faults)


def _states(members: Iterable[Member[Any]], state_in: StateIn) -> list[UnitState]:
    return [state_in(member.summary) for member in members]
