"""From files to a `Pedigree`: a flight unit joined to its qualification."""

import os
from collections.abc import Iterable, Mapping, Sequence

from lifecalc.files import linked_path, shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, counted, error, note, refusal
from lifecalc.pedigree import checks, what_if
from lifecalc.pedigree.model import QUALIFYING_KINDS, Pedigree, Qualification, Step, Unit
from lifecalc.pedigree.read_events import read_events
from lifecalc.pedigree.read_method import read_method
from lifecalc.readers.yaml.reader import Reader, mapping_at, text_at
from lifecalc.readers.yaml.tree import Node

FilePath = str | os.PathLike[str]

_OWN_KEYS = {"lifecalc", "unit", "qualification", "history"}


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
    against = None if qualification is None else os.fspath(qualification)
    found = Loader(settings, progress).read(os.fspath(path), against, [os.fspath(file) for file in add])
    if isinstance(found, Qualification):
        message = "this is a qualification file; name a flight unit's, which has a 'qualification' key"
        raise refusal("not-a-flight-unit", message, found.where)
    return found


class Loader:
    """Reads pedigrees, and each linked qualification file once however many units name it."""

    def __init__(
        self, settings: Mapping[str, object] | None = None, progress: Progress | None = None
    ) -> None:
        self._settings, self._progress = dict(settings or {}), progress
        self._known: dict[str, Qualification | InputError] = {}

    def read(
        self, path: str, against: str | None = None, add: Sequence[str] = ()
    ) -> Pedigree | Qualification:
        found = self._known.get(path) if against is None else None
        if not isinstance(found, Qualification):
            reader = Reader.open(path, self._progress)
            root = reader.tree.root
            if against is None and not (isinstance(root, dict) and root.keys() & _OWN_KEYS):
                message = (
                    "this is no pedigree, as it has no 'lifecalc', 'unit' or 'history' key; see lifecalc init"
                )
                raise refusal("not-a-pedigree", message, Location(reader.tree.name, 1, 1))
            if against is not None or (isinstance(root, dict) and "qualification" in root):
                unit = self._flight_unit(reader, against, add)
                _refuse_faults(unit.findings)
                return unit
            found = self._qualification_file(reader, named=False)
        _refuse_faults(found.findings)
        self._known[path] = found
        return found

    def _qualification_file(self, reader: Reader, *, named: bool) -> Qualification:
        if isinstance(reader.tree.root, dict):
            if "qualification" in reader.tree.root:
                message = "this is a flight unit's file; name the qualification (compare takes it first)"
                raise refusal(
                    "not-a-qualification", message, reader.tree.where(reader.tree.root, "qualification")
                )
            reader.tree.root = what_if.override(reader.tree, reader.tree.root, self._settings)
        return _qualification(reader, _checked_root(reader), named=named)

    def _linked(self, path: str) -> Qualification:
        if path not in self._known:
            try:
                self._known[path] = self._qualification_file(Reader.open(path, self._progress), named=True)
            except InputError as failure:
                self._known[path] = failure
        if isinstance(known := self._known[path], InputError):
            raise InputError(*known.findings)
        return known

    def _design(self, reader: Reader, root: Node, against: str | None) -> Qualification | None:
        """None where a fault, now among the reader's findings, hides it."""
        own = root.get("qualification")
        try:
            if against is not None:
                design = self._linked(against)
                if own and not (isinstance(own, str) and _same(os.path.join(reader.folder, own), against)):
                    message = f"{shown_name(against)} is used in place of this unit's own qualification"
                    reader.findings.append(
                        note("other-qualification", message, reader.tree.where(root, "qualification"))
                    )
                return design
            if isinstance(own, dict):
                return _qualification(reader, own, named=True)
            if own and isinstance(own, str):
                return self._linked(linked_path(own, reader.folder, reader.tree.where(root, "qualification")))
        except InputError as failure:
            reader.findings += failure.findings
        return None

    def _flight_unit(self, reader: Reader, against: str | None, add: Sequence[str]) -> Pedigree:
        tree = reader.tree
        if self._settings and against is None and isinstance(own := tree.root["qualification"], dict):
            tree.root["qualification"] = what_if.override(tree, own, self._settings)
        root = _checked_root(reader)
        design = self._design(reader, root, against)
        if "method" in root and (design or against is None):
            message = "a flight unit may not hold a 'method'; move it to the qualification file, or use --set"
            reader.findings.append(error("unit-has-method", message, tree.where(root, "method", of_key=True)))
        changes = [f"{setting} is set to {value}" for setting, value in self._settings.items()]
        added: list[Step] = []
        for path in add:
            other, steps = what_if.added_events(path, self._progress)
            reader.findings += other.findings
            reader.inputs += other.inputs
            added += steps
            changes.append(f"{counted(len(steps), 'event')} added from {shown_name(path)}")
        events = read_events(reader, root, design.sequences if design else None, added, all_used=True)
        if design is None:
            _refuse_faults(reader.findings)
        assert design is not None
        unit, where = _unit(reader, root)
        plan = events.plan or design.plan
        loads = events.history + (plan.each_flight + plan.between_flights if plan else ())
        findings = (
            *reader.findings,
            *design.findings,
            *checks.model_is_named(design.method, loads, design.where),
            *checks.same_design(unit, where, design),
            *checks.failures_are_retested(events.history),
            *checks.events_spend_life(events.history),
            *checks.turnaround_is_kept(events.plan, design.plan),
        )
        inputs = tuple(dict.fromkeys((*reader.inputs, *design.inputs)))
        return Pedigree(unit, where, design, events.history, plan, findings, inputs, tuple(changes))


def _same(path: str, other: str) -> bool:
    return "\0" not in path and os.path.abspath(path) == os.path.abspath(other)


def _checked_root(reader: Reader) -> Node:
    reader.check()
    if not isinstance(reader.tree.root, dict):
        raise InputError(*reader.findings)
    return reader.tree.root


def _refuse_faults(findings: Sequence[Finding]) -> None:
    if any(finding.severity == "error" for finding in findings):
        said = (finding for finding in findings if finding.severity != "note")
        raise InputError(
            *sorted(said, key=lambda f: (f.where.file or "", f.where.line or 0, f.where.column or 0))
        )


def _unit(reader: Reader, root: Node) -> tuple[Unit, Location]:
    node = mapping_at(root, "unit")
    unit = Unit(text_at(node, "name") or "", text_at(node, "part_number"), text_at(node, "serial"))
    return unit, reader.tree.where(node or root)


def _qualification(reader: Reader, root: Node, *, named: bool) -> Qualification:
    """Unless it was `named` as a qualification, the file may be a flight unit that lacks one."""
    method = read_method(reader, mapping_at(root, "method"))
    events = read_events(reader, root, {})
    unit, where = _unit(reader, root)
    found = Qualification(unit, where, method, *events, findings=(), inputs=tuple(reader.inputs))
    meant = named or "method" in root
    if any(entry.event.kind in QUALIFYING_KINDS for entry in events.history):
        hint = "" if meant else ". If this is a flight unit, add its 'qualification' key instead"
        reader.findings += (
            f._replace(message=f.message + hint) for f in checks.model_is_named(method, events.history, where)
        )
    elif not meant:
        message = "a flight unit must name its qualification file; add, say, qualification: qual.yaml"
        reader.findings.append(error("no-qualification", message, reader.tree.where(root)))
    elif not any(finding.severity == "error" for finding in reader.findings):
        message = (
            "a qualification file, which alone may hold a 'method', needs an event of kind qualification"
        )
        reader.findings.append(
            error("not-a-qualification", message + " or protoflight", reader.tree.where(root))
        )
    findings = (*reader.findings, *checks.events_without_credit(found), *checks.axes_are_named(found))
    return Qualification(unit, where, method, *events, findings, found.inputs)
