"""Whether files are right, with every fault at once. A right file may still be that of a unit which fails."""

import datetime
import os
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from lifecalc.analyses.positions import missing_unit_paths, positions_taken_twice, vehicles_twice
from lifecalc.files import shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, error, note, tidy
from lifecalc.ledger.assessment import assess
from lifecalc.mechanisms.mechanism import Age
from lifecalc.pedigree.checks import missing_settings
from lifecalc.pedigree.folders import NO_PEDIGREE, find_pedigrees, is_other_yaml
from lifecalc.pedigree.identity import Unit
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import Design, Pedigree
from lifecalc.pedigree.read_vehicle import Missions
from lifecalc.pedigree.vehicle import Stay, Vehicle, VehicleOutline

_NO_FILES = "there is no .yaml or .yml file in this folder"


class Checked(NamedTuple):
    """One file, and all that was found in it."""

    file: str
    findings: tuple[Finding, ...]

    def number_of(self, severity: str) -> int:
        """How many of the findings have that severity."""
        return sum(finding.severity == severity for finding in self.findings)


def validate(paths: Sequence[str], progress: Progress | None = None) -> list[Checked]:
    """Read and assess each file, and those in each folder, and gather all that is found."""
    loader = Loader(progress=progress)
    found: list[Checked] = []
    installed: dict[str, tuple[Unit, list[Stay]]] = {}
    vehicles: dict[str, VehicleOutline] = {}
    for given in paths:
        files, _, faults = find_pedigrees([given])
        if faults or not files:
            found.append(Checked(given, tuple(faults) or (error("no-units", _NO_FILES, Location(given)),)))
        for path in files:
            findings, content = _findings(loader, path)
            if path != given and is_other_yaml(path, findings):
                findings = (NO_PEDIGREE._replace(where=Location(path)),)
            found.append(Checked(shown_name(path), findings))
            if isinstance(content, Pedigree):
                installed[os.path.realpath(path)] = (
                    content.unit,
                    [each.stay for each in content.installations],
                )
            elif content:
                vehicles[content.outline.path] = content.outline
    clashes = [*positions_taken_twice(installed.values()), *vehicles_twice(vehicles.values())]
    return [
        Checked(file, tidy([*findings, *(each for each in clashes if each.where.file == file)]))
        for file, findings in found
    ]


def _findings(loader: Loader, path: str) -> tuple[tuple[Finding, ...], Pedigree | Vehicle | None]:
    try:
        found = loader.read(path)
        if isinstance(found, Vehicle):
            return tidy([*found.every_finding(), *missing_unit_paths(found.outline)]), found
        if isinstance(found, Missions):
            return tidy(found.findings), None
        pedigree = _new_unit(found) if isinstance(found, Design) else found
        findings = assess(pedigree).findings
    except InputError as failure:
        return failure.findings, None
    if isinstance(found, Design) and found.plan is None:
        # Only a flight unit's own history or plan could count the limit, and it is checked there.
        findings = tuple(finding for finding in findings if finding.code != "limit-never-counted")
    return tidy(map(_as_fault_of_the_file, findings)), pedigree


def _as_fault_of_the_file(finding: Finding) -> Finding:
    """What fails a unit is not a fault of its file, and so becomes a note."""
    if finding.severity == "error":
        return note(finding.code, f"the unit fails: {finding.message}", finding.where)
    return finding


def _new_unit(design: Design) -> Pedigree:
    """A unit with no history, on which to try a qualification file's method and plan."""
    made_today = Age(datetime.date.today(), design.where)
    pedigree = replace(Pedigree.of_design(design, history=()), age=made_today)
    faults = list(missing_settings(design.method, pedigree.loads, design.where))
    if faults:
        raise InputError(*faults)
    return pedigree
