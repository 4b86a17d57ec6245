"""From files to a `Pedigree`: a flight unit joined to its design."""

import os
from collections.abc import Iterable, Mapping, Sequence

from lifecalc.events import QUALIFYING_KINDS, Step
from lifecalc.files import linked_path, shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, counted, error, note, refusal
from lifecalc.pedigree import checks, what_if
from lifecalc.pedigree.model import Article, Design, Pedigree, Unit
from lifecalc.pedigree.read_dispositions import read_dispositions
from lifecalc.pedigree.read_events import read_timeline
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
    if isinstance(add, str | os.PathLike):
        raise TypeError("add takes a list of files, as in add=['retest.yaml']")
    against = None if qualification is None else os.fspath(qualification)
    found = Loader(settings, progress).read(os.fspath(path), against, [os.fspath(file) for file in add])
    if isinstance(found, Design):
        message = "this is a qualification file; name a flight unit's, which has a 'qualification' key"
        raise refusal("not-a-flight-unit", message, found.where)
    return found


class Loader:
    """Reads pedigrees, and each linked qualification file once however many units name it."""

    def __init__(
        self, settings: Mapping[str, object] | None = None, progress: Progress | None = None
    ) -> None:
        self._settings = dict(settings or {})
        self._progress = progress
        self._designs: dict[str, Design | InputError] = {}

    def read(self, path: str, against: str | None = None, add: Sequence[str] = ()) -> Pedigree | Design:
        """The flight unit or the design in a file. Raises `InputError` with every fault.

        `against` names a qualification file to use in place of the unit's own, and `add` files of events.
        """
        known = self._designs.get(path)
        if against is None and isinstance(known, Design):
            _refuse_faults(known.findings)
            return known
        reader = Reader.open(path, self._progress)
        keys = reader.tree.root.keys() if isinstance(reader.tree.root, dict) else set()
        if against is not None or "qualification" in keys:
            pedigree = self._flight_unit(reader, against, add)
            _refuse_faults(pedigree.findings)
            return pedigree
        if not keys & _OWN_KEYS:
            message = (
                "this is no pedigree, as it has no 'lifecalc', 'unit' or 'history' key; see lifecalc init"
            )
            raise refusal("not-a-pedigree", message, Location(reader.tree.name, 1, 1))
        design = self._qualification_file(reader, named=False)
        _refuse_faults(design.findings)
        self._designs[path] = design
        return design

    def _qualification_file(self, reader: Reader, *, named: bool) -> Design:
        tree = reader.tree
        if isinstance(tree.root, dict):
            if "qualification" in tree.root:
                message = "this is a flight unit's file; name the qualification (compare takes it first)"
                raise refusal("not-a-qualification", message, tree.where(tree.root, "qualification"))
            tree.root = what_if.override(tree, tree.root, self._settings)
        return _read_design(reader, _checked_root(reader), named=named)

    def _linked_design(self, path: str) -> Design:
        if path not in self._designs:
            try:
                self._designs[path] = self._qualification_file(Reader.open(path, self._progress), named=True)
            except InputError as failure:
                self._designs[path] = failure
        known = self._designs[path]
        if isinstance(known, InputError):
            raise InputError(*known.findings)
        return known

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
                return _read_design(reader, own, named=True)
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
        shared = design.sequences if design else None
        timeline = read_timeline(reader, root, shared, added, warn_of_unused=True)
        dispositions = read_dispositions(reader, root)
        if design is None:
            _refuse_faults(reader.findings)
        assert design is not None

        unit, where = _unit(reader, root)
        history, plan = timeline.history, timeline.plan or design.plan
        loads = history + plan.entries if plan else history
        findings = (
            *reader.findings,
            *design.findings,
            *checks.missing_settings(design.method, loads, design.where),
            *checks.turnaround_is_kept(timeline.plan, design.plan),
        )
        return Pedigree(
            unit=unit,
            where=where,
            design=design,
            article=design.article,
            history=history,
            plan=plan,
            findings=findings,
            inputs=tuple(dict.fromkeys((*reader.inputs, *design.inputs))),
            what_if=tuple(changes),
            dispositions=dispositions,
        )


def _same(path: str, other: str) -> bool:
    return "\0" not in path and os.path.abspath(path) == os.path.abspath(other)


def _checked_root(reader: Reader) -> Node:
    reader.check()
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


def _unit(reader: Reader, root: Node) -> tuple[Unit, Location]:
    node = mapping_at(root, "unit")
    unit = Unit(text_at(node, "name") or "", text_at(node, "part_number"), text_at(node, "serial"))
    return unit, reader.tree.where(node or root)


def _read_design(reader: Reader, root: Node, *, named: bool) -> Design:
    """Unless it was `named` as a qualification, the file may be a flight unit that lacks one."""
    method = read_method(reader, mapping_at(root, "method"))
    timeline = read_timeline(reader, root, {})
    unit, where = _unit(reader, root)
    article = Article(unit, where, timeline.history)
    dispositions = read_dispositions(reader, root)
    meant_as_one = named or "method" in root
    if any(entry.event.kind in QUALIFYING_KINDS for entry in article.history):
        hint = "" if meant_as_one else ". If this is a flight unit, add its 'qualification' key instead"
        for finding in checks.missing_settings(method, article.history, where):
            reader.findings.append(finding._replace(message=finding.message + hint))
    elif not meant_as_one:
        message = "a flight unit must name its qualification file; add, say, qualification: qual.yaml"
        reader.findings.append(error("no-qualification", message, reader.tree.where(root)))
    elif not _has_errors(reader.findings):
        message = (
            "a qualification file, which alone may hold a 'method', needs an event of kind qualification "
            "or protoflight"
        )
        reader.findings.append(error("not-a-qualification", message, reader.tree.where(root)))
    findings, inputs = tuple(reader.findings), tuple(reader.inputs)
    return Design(where, method, timeline.sequences, timeline.plan, article, findings, inputs, dispositions)
