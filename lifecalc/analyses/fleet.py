"""Every flight unit under some paths, the nearest to its limit first."""

import datetime
import math
import os
from collections.abc import Iterator, Sequence
from typing import Generic, NamedTuple

from lifecalc.analyses.members import WORTH_A_POOL, Member, Requirements, Summarize, Summary, read_all
from lifecalc.analyses.positions import (
    VehicleStanding,
    missing_unit_paths,
    positions_taken_twice,
    vehicle_standing,
    vehicles_twice,
)
from lifecalc.files import InputFile, shown_name
from lifecalc.findings import Finding, Location, Progress, error, note, quoted, tidy, warning
from lifecalc.ledger.assessment import day_of_reckoning
from lifecalc.ledger.results import Answer
from lifecalc.pedigree.folders import NO_PEDIGREE, find_pedigrees, is_other_yaml, lies_within
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.vehicle import VehicleOutline

_USUAL = Requirements()


class Fleet(NamedTuple, Generic[Summary]):
    """`findings` are about the files; each unit has its own. `twins` are files that claim one unit."""

    members: list[Member[Summary]]
    vehicles: list[VehicleStanding[Summary]]
    qualification_files: list[str]
    broken_files: list[str]
    twins: set[str]
    findings: tuple[Finding, ...]
    inputs: tuple[InputFile, ...]
    holds: tuple[Finding, ...]  # the warnings about the files, where every warning is a hold

    @property
    def sound(self) -> bool:
        """Whether every file could be read, and no unit is in two."""
        return not any(finding.severity == "error" for finding in self.findings)

    @property
    def answer(self) -> Answer:
        """The worst of the units' and the vehicles' answers. Files that are not sound fail the fleet."""
        answers = {each.answer for each in self.members} | {"hold" for each in self.vehicles if each.holds}
        if "fail" in answers or not self.sound:
            return "fail"
        return "hold" if "hold" in answers or self.holds else "pass"

    @property
    def as_of(self) -> datetime.date | None:
        """The day of reckoning, where it was given or some unit's answer depends on it."""
        return next((member.as_of for member in self.members if member.as_of), None)

    @property
    def passes(self) -> bool:
        """Whether the files are sound and every unit passes."""
        return self.answer == "pass"


def survey(
    paths: Sequence[str],
    summarize: Summarize[Summary],
    requirements: Requirements = _USUAL,
    progress: Progress | None = None,
    *,
    pool_from: int = WORTH_A_POOL,
    loader: Loader | None = None,
) -> Fleet[Summary]:
    """Assess every flight unit in these files and folders, in several processes from `pool_from` files up.

    `summarize` must be a module's own function, so that another process can be given it. `loader` may
    have read some of the shared files already.
    """
    files, others, findings = find_pedigrees(paths)
    members, designs, broken = [], [], []
    inputs: dict[InputFile, None] = {}
    outlines: list[VehicleOutline] = []
    flown_designs: list[str] = []
    relied_on: set[str] = set()
    results = read_all(files, summarize, requirements, pool_from, loader or Loader())
    for done, (path, result) in enumerate(zip(files, results, strict=True), start=1):
        inputs |= dict.fromkeys(result.inputs or [InputFile(path)])
        if result.member:
            members.append(result.member)
            relied_on.update(file.path for file in result.inputs)
        elif result.vehicle:
            outlines.append(result.vehicle)
        elif result.is_design:
            designs.append(shown_name(path))
            if result.article_has_flown:
                flown_designs.append(path)
        elif path not in paths and is_other_yaml(path, result.faults):
            findings.append(NO_PEDIGREE._replace(where=Location(path)))
        elif result.faults:
            broken.append(shown_name(path))
            findings += result.faults
        if progress:
            progress(done / len(files))

    linked = {os.path.abspath(file.path) for file in inputs}
    for path, why in others:
        if os.path.abspath(path) not in linked:
            findings.append(note("skipped", f"skipped: {why}", Location(path)))
    twins: set[str] = set()
    for finding, pair in _twins(members):
        findings.append(finding)
        twins.update(pair)
    if not members and not broken:
        message = "there is no flight unit here; name their files or folder"
        findings.append(error("no-units", message, Location(paths[0])))
    findings += positions_taken_twice([(each.unit, each.stays) for each in members])
    findings += vehicles_twice(outlines)
    findings += (fault for outline in outlines for fault in missing_unit_paths(outline))
    relied_on = set(map(os.path.abspath, relied_on))
    for path in flown_designs:
        if os.path.abspath(path) not in relied_on:
            message = (
                "this has flown and no unit here relies on it; if it is a flight unit, add 'qualification'"
            )
            findings.append(warning("flown-qualification", message, Location(path)))
    holds = tuple(finding for finding in findings if requirements.strict and finding.severity == "warning")
    vehicles = _standings(outlines, members, paths, requirements, unread=bool(broken))
    return Fleet(
        _nearest_first(members), vehicles, designs, broken, twins, tidy(findings), tuple(inputs), holds
    )


def _standings(
    found: Sequence[VehicleOutline],
    members: Sequence[Member[Summary]],
    paths: Sequence[str],
    requirements: Requirements,
    *,
    unread: bool,
) -> list[VehicleStanding[Summary]]:
    """Each vehicle that was found, or that a unit is on. It is judged only if all its `units` were read."""
    linked = (member.installed.vehicle for member in members if member.installed)
    outlines = {outline.path: outline for outline in (*linked, *found)}
    day = day_of_reckoning(requirements.as_of)
    standings = []
    for outline in sorted(outlines.values(), key=lambda outline: outline.path):
        whole = all(lies_within(path, paths) for path in outline.unit_paths)
        standings.append(
            vehicle_standing(outline, members, day, whole=whole, unread=unread, strict=requirements.strict)
        )
    return standings


def _nearest_first(members: Sequence[Member[Summary]]) -> list[Member[Summary]]:
    """Those that fail, those that are held, and the rest, each by flights left.

    One with no count of flights goes before all that have more life left.
    """

    def life(member: Member[Summary]) -> float:
        return -math.inf if member.remaining_fraction is None else member.remaining_fraction

    keys = {}
    fewest = math.inf  # the fewest flights of the passing units that have more life left
    for member in sorted(members, key=life, reverse=True):
        rank = ("fail", "hold", "pass").index(member.answer)
        grounded = any(finding.severity == "error" for finding in member.findings)
        if member.answer == "pass":
            fewest = min(fewest, member.exact_flights)
        flights = member.exact_flights if member.exact_flights < math.inf else fewest
        keys[member.file] = (
            rank,
            not grounded,
            0 if grounded else flights,
            life(member),
            member.file.split(os.sep),
        )
    return sorted(members, key=lambda member: keys[member.file])


def _twins(members: Sequence[Member[Summary]]) -> Iterator[tuple[Finding, tuple[str, str]]]:
    """An error for each file that claims the part and serial of an earlier one, with the two files."""
    seen: dict[tuple[str, str], Member[Summary]] = {}
    for member in members:
        part, serial = member.part, member.unit.serial
        if not serial:
            continue
        first = seen.setdefault((part.strip().casefold(), serial.strip().casefold()), member)
        if first is not member:
            message = (
                f"{quoted(part)} serial {quoted(serial)} is also in {first.file}, and each file may hold "
                "only part of its history; merge them, or correct the serial"
            )
            yield error("same-unit-twice", message, member.where), (first.file, member.file)
