"""The units of today under one path, assessed for a comparison."""

import os

from lifecalc.analyses.diff.comparison import Present
from lifecalc.analyses.diff.state import UnitState, state_of
from lifecalc.analyses.fleet import Fleet, survey
from lifecalc.analyses.members import Requirements
from lifecalc.analyses.positions import missing_unit_paths, vehicle_standing
from lifecalc.findings import Finding, InputError, Progress, as_sentence
from lifecalc.ledger.assessment import assess, day_of_reckoning
from lifecalc.ledger.review import Hold
from lifecalc.pedigree.loader import Loader, is_a_vehicles, load


def present_at(path: str, requirements: Requirements, progress: Progress | None = None) -> Present:
    """Assess a unit, a folder or a vehicle. Raises `InputError` if the file that is named has faults."""
    if os.path.isdir(path):
        fleet = survey([path], state_of, requirements, progress)
        return Present("folder", _states(fleet), fleet.vehicles, fleet.broken_files, _faults(fleet))
    if is_a_vehicles(path):
        return _vehicle(path, requirements, progress)
    min_flights, strict, as_of, _ = requirements
    assessment = assess(load(path, progress=progress), min_flights=min_flights, strict=strict, as_of=as_of)
    return Present("unit", [state_of(assessment)])


def _vehicle(path: str, requirements: Requirements, progress: Progress | None) -> Present:
    loader = Loader(progress=progress)
    outline = loader.vehicle(path).outline
    missing = list(missing_unit_paths(outline))
    if missing:
        raise InputError(*missing)
    requirements = requirements._replace(only_on=outline.path)
    fleet = survey(outline.unit_paths, state_of, requirements, progress, loader=loader)
    day = day_of_reckoning(requirements.as_of)
    standing = vehicle_standing(outline, fleet.members, day, whole=True, strict=requirements.strict)
    of_files = (Hold(finding, as_sentence(finding.message)) for finding in fleet.holds)
    standing = standing._replace(holds=(*standing.holds, *of_files))
    return Present("vehicle", _states(fleet), [standing], fleet.broken_files, _faults(fleet))


def _states(fleet: Fleet[UnitState]) -> list[UnitState]:
    return [member.summary for member in fleet.members if member.summary]


def _faults(fleet: Fleet[UnitState]) -> list[Finding]:
    """The errors and warnings about the files. Where no unit is left, the saved ones are gone."""
    return [each for each in fleet.findings if each.severity != "note" and each.code != "no-units"]
