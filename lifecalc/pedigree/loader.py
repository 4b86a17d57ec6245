"""From files to a `Pedigree`: a flight unit joined to its design and to the vehicles that it was on."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from lifecalc.events import Step, different
from lifecalc.files import linked_path, shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, counted, error, note, refusal
from lifecalc.pedigree import checks, what_if
from lifecalc.pedigree.installations import unit_timeline
from lifecalc.pedigree.model import Design, Pedigree
from lifecalc.pedigree.read_design import KEYS_OF_A_DESIGN, read_age, read_design, read_unit
from lifecalc.pedigree.read_dispositions import read_dispositions
from lifecalc.pedigree.read_events import Move, read_history
from lifecalc.pedigree.read_lists import read_plan, read_sequences, warn_of_unused, without_dates_given
from lifecalc.pedigree.read_vehicle import Missions, read_missions, read_vehicle
from lifecalc.pedigree.vehicle import Vehicle
from lifecalc.readers.yaml.reader import Reader, text_at
from lifecalc.readers.yaml.tree import Node

FilePath = str | os.PathLike[str]
Shared = TypeVar("Shared")

_OWN_KEYS = {"lifecalc", "unit", "qualification", "history"}
_KEYS_OF_A_VEHICLE = {"vehicle", "positions"}
_KEYS_OF_MISSIONS = {"lifecalc", "sequences"}


def load(
    path: FilePath,
    *,
    qualification: FilePath | None = None,
    settings: Mapping[str, object] | None = None,
    add: Iterable[FilePath] = (),
    progress: Progress | None = None,
) -> Pedigree:
    """The flight unit in the file `path` ("-" for standard input). Raises `InputError` with every fault.

    `qualification` names a qualification file to use in place of the unit's own. For what-if questions,
    `settings` overrides the method, as in {"method.thermal.exponent": 2.6}, and `add` names files of events
    to append. `progress` is told the fraction read of each long log.
    """
    if isinstance(add, str | os.PathLike):
        raise TypeError("add takes a list of files, as in add=['retest.yaml']")
    against = None if qualification is None else os.fspath(qualification)
    found = Loader(settings, progress).read(os.fspath(path), against, [os.fspath(file) for file in add])
    if isinstance(found, Design):
        message = "this is a qualification file; name a flight unit's, which has a 'qualification' key"
        raise refusal("not-a-flight-unit", message, found.where)
    return of_a_unit(found, os.fspath(path))


def of_a_unit(found: Shared | Vehicle | Missions, path: str) -> Shared:
    """What was `found` in the file `path`, unless that is a vehicle's or holds only missions."""
    if isinstance(found, Vehicle):
        message = "this is a vehicle's file; name a unit's, or give this to lifecalc vehicle or report"
        raise refusal("not-a-flight-unit", message, found.outline.where)
    if isinstance(found, Missions):
        message = "this file holds only sequences; name a unit's file"
        raise refusal("not-a-flight-unit", message, Location(shown_name(path), 1, 1))
    return found


def is_a_vehicles(path: str) -> bool:
    """Whether a saved file is a vehicle's, by its keys alone. Raises `InputError` if it is not YAML."""
    return os.path.isfile(path) and bool(_keys(Reader.open(path)) & _KEYS_OF_A_VEHICLE)


class Loader:
    """Reads pedigrees. It reads each linked qualification, vehicle or missions once, however many name it."""

    def __init__(
        self, settings: Mapping[str, object] | None = None, progress: Progress | None = None
    ) -> None:
        self._settings = dict(settings or {})
        self._progress = progress
        self._shared: dict[tuple[type, str], Any] = {}  # by its kind and its path; or else its `InputError`

    def read(
        self, path: str, against: str | None = None, add: Sequence[str] = ()
    ) -> Pedigree | Design | Vehicle | Missions:
        """What a file holds. Raises `InputError` with every fault.

        `against` names a qualification file to use in place of the unit's own, and `add` files of events.
        """
        known = self._shared.get((Design, path))
        if against is None and isinstance(known, Design):
            _refuse_faults(known.findings)
            return known
        if isinstance(self._shared.get((Vehicle, path)), Vehicle):
            return self.vehicle(path)
        reader = Reader.open(path, self._progress)
        keys = _keys(reader)
        if keys & _KEYS_OF_A_VEHICLE:
            return self._once(Vehicle, path, lambda: self._vehicle_file(reader))
        if keys == _KEYS_OF_MISSIONS:
            return self._once(Missions, path, lambda: _missions_file(reader))
        if against is not None or "qualification" in keys:
            pedigree = self._flight_unit(reader, against, add)
            _refuse_faults(pedigree.findings)
            return pedigree
        if not keys & _OWN_KEYS:
            message = (
                "this is not a pedigree, as it has no 'lifecalc', 'unit' or 'history' key; see lifecalc init"
            )
            raise refusal("not-a-pedigree", message, Location(reader.tree.name, 1, 1))
        design = self._qualification_file(reader, named=False)
        _refuse_faults(design.findings)
        self._shared[Design, path] = design
        return design

    def vehicle(self, path: str) -> Vehicle:
        """The vehicle in a file. Raises `InputError` with every fault, or if the file holds none."""
        return self._once(Vehicle, path, lambda: self._vehicle_file(Reader.open(path, self._progress)))

    def _once(self, kind: type[Shared], path: str, read: Callable[[], Shared]) -> Shared:
        if (kind, path) not in self._shared:
            try:
                self._shared[kind, path] = read()
            except InputError as failure:
                self._shared[kind, path] = failure
        known: Shared | InputError = self._shared[kind, path]
        if isinstance(known, InputError):
            raise InputError(*known.findings)
        return known

    def _vehicle_file(self, reader: Reader) -> Vehicle:
        if not _keys(reader) & _KEYS_OF_A_VEHICLE:
            message = "this is not a vehicle's file, as it has no 'vehicle' key; see lifecalc init --vehicle"
            raise refusal("not-a-vehicle", message, Location(reader.tree.name, 1, 1))
        root = _checked_root(reader, "vehicle_file")
        missions: Missions | None = Missions({}, (), ())
        link = text_at(root, "sequences")
        if link:
            try:
                path = linked_path(link, reader.folder, reader.tree.where(root, "sequences"))
                missions = self._once(
                    Missions, path, lambda: _missions_file(Reader.open(path, self._progress))
                )
            except InputError as failure:
                reader.findings += failure.findings
                missions = None
        vehicle = read_vehicle(reader, root, missions)
        _refuse_faults(reader.findings)
        return vehicle

    def _vehicle_of(self, move: Move) -> Vehicle:
        path = linked_path(move.vehicle, move.folder, move.event.where)
        try:
            return self.vehicle(path)
        except InputError as failure:
            message = f"{path} has faults, and a unit is never assessed without its vehicle's flights"
            raise InputError(*failure.findings, error("vehicle-unread", message, move.event.where)) from None

    def _qualification_file(self, reader: Reader, *, named: bool) -> Design:
        tree = reader.tree
        if isinstance(tree.root, dict):
            if "qualification" in tree.root:
                message = "this is a flight unit's file; name the qualification (compare takes it first)"
                raise refusal("not-a-qualification", message, tree.where(tree.root, "qualification"))
            if tree.root.keys() & _KEYS_OF_A_VEHICLE:
                message = "this is a vehicle's file; name the qualification file"
                raise refusal("not-a-qualification", message, Location(tree.name, 1, 1))
            tree.root = what_if.override(tree, tree.root, self._settings)
        return read_design(reader, _checked_root(reader), named=named)

    def _linked_design(self, path: str) -> Design:
        return self._once(
            Design, path, lambda: self._qualification_file(Reader.open(path, self._progress), named=True)
        )

    def _design_of_unit(self, reader: Reader, root: Node, against: str | None) -> Design | None:
        """None where a fault, now among the reader's findings, hides it."""
        own = root.get("qualification")
        try:
            if against is not None:
                design = self._linked_design(against)
                is_its_own = isinstance(own, str) and _same(os.path.join(reader.folder, own), against)
                if own and not is_its_own:
                    message = f"{shown_name(against)} is used in place of this unit's own qualification"
                    where = reader.tree.where(root, "qualification")
                    reader.findings.append(note("other-qualification", message, where))
                return design
            if isinstance(own, dict):
                return read_design(reader, own, named=True)
            if own and isinstance(own, str):
                path = linked_path(own, reader.folder, reader.tree.where(root, "qualification"))
                return self._linked_design(path)
        except InputError as failure:
            reader.findings += failure.findings
        return None

    def _flight_unit(self, reader: Reader, against: str | None, add: Sequence[str]) -> Pedigree:
        tree = reader.tree
        if self._settings and against is None and isinstance(tree.root["qualification"], dict):
            tree.root["qualification"] = what_if.override(tree, tree.root["qualification"], self._settings)
        root = _checked_root(reader)
        design = self._design_of_unit(reader, root, against)
        if design or against is None:
            reader.findings += _keys_of_a_design(reader, root)

        changes = [f"{setting} is set to {value}" for setting, value in self._settings.items()]
        added: list[Step | Move] = []
        for path in add:
            other, steps = what_if.added_events(path, self._progress)
            reader.findings += other.findings
            reader.inputs += other.inputs
            added += steps
            changes.append(f"{counted(len(steps), 'event')} added from {shown_name(path)}")
        sequences = read_sequences(reader, root, design.sequences if design else None)
        timeline = unit_timeline(read_history(reader, root), added, sequences, self._vehicle_of)
        own_plan = read_plan(reader, root, sequences)
        reader.findings += sequences.faults
        if timeline.findings:
            reader.findings += without_dates_given(timeline.findings, reader, root)
        else:
            warn_of_unused(reader, root, sequences)
        dispositions, age = read_dispositions(reader, root), read_age(reader, root)
        if design is None:
            _refuse_faults(reader.findings)
        assert design is not None

        unit, where = read_unit(reader, root)
        plan = own_plan or design.plan
        plans = [each for each in (plan, *(each.plan for each in timeline.installations)) if each]
        loads = different([*timeline.history, *(entry for each in plans for entry in each.entries)])
        findings = (
            *reader.findings,
            *design.findings,
            *(finding for vehicle in timeline.vehicles for finding in vehicle.outline.findings),
            *checks.missing_settings(design.method, loads, design.where),
            *checks.exposures_fit(design.method, design.tested, loads),
            *checks.turnaround_is_kept(own_plan, design.plan),
        )
        of_vehicles = (file for vehicle in timeline.vehicles for file in vehicle.inputs)
        return Pedigree(
            unit=unit,
            where=where,
            design=design,
            articles=design.articles,
            history=timeline.history,
            plan=plan,
            findings=findings,
            inputs=tuple(dict.fromkeys((*reader.inputs, *design.inputs, *of_vehicles))),
            what_if=tuple(changes),
            dispositions=dispositions,
            own_plan=plan,
            age=age,
            installations=timeline.installations,
        )


def _keys(reader: Reader) -> set[str]:
    return set(reader.tree.root) if isinstance(reader.tree.root, dict) else set()


def _keys_of_a_design(reader: Reader, root: Node) -> Iterable[Finding]:
    """An error for each key in a flight unit's file that only a qualification file may have."""
    for key in KEYS_OF_A_DESIGN:
        if key == "method" and key in root:
            message = "a flight unit may not hold a 'method'; move it to the qualification file, or use --set"
            yield error("unit-has-method", message, reader.tree.where(root, key, of_key=True))
        elif key in root:
            message = f"a flight unit may not hold '{key}'; move it to the qualification file"
            yield error("misplaced", message, reader.tree.where(root, key, of_key=True))


def _missions_file(reader: Reader) -> Missions:
    missions = read_missions(reader, _checked_root(reader, "missions_file"))
    _refuse_faults(missions.findings)
    return missions


def _same(path: str, other: str) -> bool:
    return "\0" not in path and os.path.abspath(path) == os.path.abspath(other)


def _checked_root(reader: Reader, part: str | None = None) -> Node:
    reader.check(part)
    if not isinstance(reader.tree.root, dict):
        raise InputError(*reader.findings)
    return reader.tree.root


def _has_errors(findings: Sequence[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def _refuse_faults(findings: Sequence[Finding]) -> None:
    """Raise the errors, if there are any, with the warnings and in the order of their lines."""

    def place(finding: Finding) -> tuple[str, int, int]:
        return finding.where.file or "", finding.where.line or 0, finding.where.column or 0

    if _has_errors(findings):
        raise InputError(*sorted((finding for finding in findings if finding.severity != "note"), key=place))
