"""Events, and uses of sequences. Each mechanism reads its own exposures."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lifecalc.events import Entry, Event, Exposure, Step, Use
from lifecalc.findings import Finding, error, quoted, warning
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.pedigree import checks
from lifecalc.pedigree.model import Plan
from lifecalc.pedigree.read_dispositions import read_dispositions
from lifecalc.pedigree.sequences import Sequences
from lifecalc.readers.yaml.approvals import read_date
from lifecalc.readers.yaml.reader import Reader, mapping_at, mappings_at, text_at
from lifecalc.readers.yaml.tree import MAX_FAULTS, Node

_LONGEST_UNRESOLVED = 300  # characters of it in a message


class Timeline(NamedTuple):
    """The events of one file. `sequences` holds all that it can use, its design's included."""

    sequences: Mapping[str, tuple[Step, ...]]
    history: tuple[Entry, ...]
    plan: Plan | None


def read_timeline(
    reader: Reader,
    root: Node,
    shared: Mapping[str, tuple[Step, ...]] | None,
    added: Sequence[Step] = (),
    *,
    warn_of_unused: bool = False,
) -> Timeline:
    """A file's sequences, its history with `added` at the end, and its plan.

    `shared` holds the design's sequences, and is None where a fault hides them.
    """
    own = mapping_at(root, "sequences")
    named = dict(shared or {})
    for name in own:
        if name in named:
            message = (
                f"the qualification file defines the sequence {quoted(name)}; give this one another name"
            )
            reader.findings.append(
                error("sequence-redefined", message, reader.tree.where(own, name, of_key=True))
            )
        named[name] = read_steps(reader, own, name)
    sequences = Sequences(named, complete=shared is not None)
    history = sequences.expand((*read_steps(reader, root, "history"), *added))
    plan = _plan(reader, root, sequences)
    reader.findings += sequences.faults
    if warn_of_unused:
        unused = [name for name in own if name not in sequences.used]
        for name in unused[:MAX_FAULTS]:
            message = f"the sequence {quoted(name)} is never used, so it spends no life; insert it with 'use'"
            reader.findings.append(
                warning("unused-sequence", message, reader.tree.where(own, name, of_key=True))
            )
    return Timeline(named, history, plan)


def read_steps(reader: Reader, node: Node, key: str) -> tuple[Step, ...]:
    """The events and uses in the list at `key`."""
    return tuple([_step(reader, item) for item in mappings_at(node, key)])


def _plan(reader: Reader, root: Node, sequences: Sequences) -> Plan | None:
    node = mapping_at(root, "plan")
    if not node:
        return None
    each_flight = sequences.expand(read_steps(reader, node, "each_flight"))
    between_flights = sequences.expand(read_steps(reader, node, "between_flights"))
    plan = Plan(each_flight, between_flights, reader.tree.where(root, "plan", of_key=True))
    if each_flight:
        reader.findings += checks.plan_is_one_flight(plan)
    elif reader.sound(node) and not sequences.faults:
        reader.fault("empty-plan", "each_flight comes to no events; give what a flight does", node)
    return plan


def _step(reader: Reader, node: Node) -> Step:
    known_findings = len(reader.findings)
    where = reader.tree.where(node)
    name = text_at(node, "name")
    repeat = node.get("repeat", 1) if reader.sound(node) else 1
    passed = node.get("passed", True)
    if repeat == 0 and not passed:
        message = (
            "this failed, and is repeated 0 times. A failure cannot be left out, so remove one of the two"
        )
        reader.findings.append(warning("unresolved", message, where))
    elif repeat == 0:
        reader.findings.append(warning("zero-count", "this is repeated 0 times, and so is left out", where))
    date = read_date(reader, node)
    notes = text_at(node, "notes")
    source = text_at(node, "source")
    dispositions = read_dispositions(reader, node)
    if notes:
        _check_notes(reader, node, notes)
    if "use" in node:
        return Use(text_at(node, "use") or "", where, name, date, repeat, notes, source, passed, dispositions)
    unresolved = text_at(node, "unresolved")
    if unresolved:
        message = (
            f"{quoted(name)} is marked as unresolved: {quoted(unresolved, _LONGEST_UNRESOLVED)}. Complete "
            "the event, and remove its 'unresolved' key"
        )
        reader.findings.append(warning("unresolved", message, reader.tree.where(node, "unresolved")))
    exposures = _exposures(reader, node)
    findings = reader.findings[known_findings:]
    if findings:
        of_exposures = {finding for exposure in exposures for finding in exposure.findings}
        findings = [finding for finding in findings if finding not in of_exposures]
    return Event(
        name=name or "",
        kind=text_at(node, "kind") or "",
        where=where,
        exposures=exposures,
        date=date,
        repeat=repeat,
        passed=passed,
        notes=notes,
        source=source,
        dispositions=dispositions,
        findings=tuple(findings),
    )


def _exposures(reader: Reader, node: Node) -> tuple[Exposure[Any], ...]:
    """In the order in which the event writes them."""
    by_key = {mechanism.key: mechanism for mechanism in MECHANISMS}
    exposures = []
    for key in node:
        if key not in by_key:
            continue
        for item in mappings_at(node, key):
            known_findings = len(reader.findings)
            exposure = by_key[key].read_exposure(reader, item)
            if exposure is None:
                continue
            if len(reader.findings) > known_findings:
                exposure = _with_findings(exposure, reader.findings[known_findings:])
            exposures.append(exposure)
    return tuple(exposures)


def _with_findings(exposure: Exposure[Any], findings: Sequence[Finding]) -> Exposure[Any]:
    """As credit, a doubtful log has findings of its own, in place of those that it has as load."""
    credit = exposure.credit
    if credit is not None:
        kept = [
            each for each in findings if each.where.file == exposure.where.file or each.code == "log-read"
        ]
        credit = credit._replace(findings=tuple(dict.fromkeys((*kept, *credit.findings))))
    return exposure._replace(findings=tuple(findings), credit=credit)


def _check_notes(reader: Reader, node: Node, notes: str) -> None:
    """An exposure that is indented too far becomes part of the notes above it."""
    keys = "|".join(mechanism.key for mechanism in MECHANISMS)
    hidden = re.search(rf"\b({keys}):(?: ?[{{\[]|\n)", notes)
    if hidden:
        message = f"these notes seem to hold a {hidden[1]} exposure, which is not counted; check its indent"
        reader.findings.append(warning("exposure-in-notes", message, reader.tree.where(node, "notes")))
