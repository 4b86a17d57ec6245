"""Events, uses of sequences, installations and removals. Each mechanism reads its own exposures."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lifecalc.events import Event, Exposure, Step, Use, Zone
from lifecalc.findings import Finding, error, quoted, suggest, warning
from lifecalc.mechanisms.exposures import read_decibels
from lifecalc.mechanisms.mechanism import FailureMechanism
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.pedigree.read_dispositions import read_dispositions
from lifecalc.readers.yaml.approvals import read_date
from lifecalc.readers.yaml.reader import Reader, mapping_at, mappings_at, text_at
from lifecalc.readers.yaml.tree import Node

_LONGEST_UNRESOLVED = 300  # characters of it in a message

_ByKey = Mapping[str, FailureMechanism[Any, Any]]  # the mechanism that reads each key of an event


class Move(NamedTuple):
    """An `install` or a `remove` in a unit's history. `event` stands for its line, and has its date."""

    installs: bool
    vehicle: str  # its path from the file that names it
    folder: str  # of that file
    position: str | None
    event: Event


def read_steps(reader: Reader, node: Node, key: str) -> tuple[Step, ...]:
    """The events and uses in the list at `key`."""
    steps = []
    for step in read_history(reader, node, key):
        if isinstance(step, Move):
            message = "install and remove belong directly in a flight unit's history; move this there"
            reader.findings.append(error("misplaced", message, step.event.where))
        else:
            steps.append(step)
    return tuple(steps)


def read_history(reader: Reader, node: Node, key: str = "history") -> tuple[Step | Move, ...]:
    """The same for a flight unit's history, which may also move the unit on and off vehicles."""
    by_key = {
        own_key: mechanism for mechanism in MECHANISMS for own_key in (mechanism.key, *mechanism.other_keys)
    }
    steps: list[Step | Move] = []
    for item in mappings_at(node, key):
        is_move = "install" in item or "remove" in item
        steps.append(_move(reader, item) if is_move else _step(reader, item, by_key))
    return tuple(steps)


def _move(reader: Reader, node: Node) -> Move:
    installs = "install" in node
    event = Event(
        name="Installation" if installs else "Removal",
        kind="handling",
        where=reader.tree.where(node),
        date=read_date(reader, node),
        notes=text_at(node, "notes"),
        source=text_at(node, "source"),
        dispositions=read_dispositions(reader, node),
    )
    vehicle = text_at(node, "install" if installs else "remove") or ""
    return Move(installs, vehicle, reader.folder, text_at(node, "position"), event)


def _step(reader: Reader, node: Node, by_key: _ByKey) -> Step:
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
        _check_notes(reader, node, notes, by_key)
    if "use" in node:
        sequence, levels = text_at(node, "use") or "", _levels(reader, node, by_key)
        return Use(sequence, where, name, date, repeat, notes, source, passed, dispositions, levels)
    unresolved = text_at(node, "unresolved")
    if unresolved:
        message = (
            f"{quoted(name)} is marked as unresolved: {quoted(unresolved, _LONGEST_UNRESOLVED)}. Complete "
            "the event, and remove its 'unresolved' key"
        )
        reader.findings.append(warning("unresolved", message, reader.tree.where(node, "unresolved")))
    exposures = _exposures(reader, node, by_key)
    zones = _zones(reader, node, by_key) if "zones" in node else ()
    findings = reader.findings[known_findings:]
    if findings:
        of_zones = (exposure for zone in zones for exposure in zone.exposures)
        of_exposures = {finding for exposure in (*exposures, *of_zones) for finding in exposure.findings}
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
        zones=zones,
    )


def _levels(reader: Reader, node: Node, by_key: _ByKey) -> tuple[tuple[str, float], ...]:
    """The decibels of a use, for each key that they scale. A mechanism's own key covers its others."""
    if "level" not in node:
        return ()
    own_keys = {key: each.key for key, each in by_key.items() if each.takes_decibels}
    stated = node["level"]
    if not isinstance(stated, dict):
        level = read_decibels(reader, node, "level")
        return tuple((key, level) for key in own_keys) if level else ()
    for key in stated.keys() - own_keys.keys():
        reader.fault("unknown-key", f"{quoted(key)} takes no decibels; {suggest(key, own_keys)}", stated, key)
    found = {key: read_decibels(reader, stated, key) for key in stated if key in own_keys}
    levels = ((key, found.get(key, found.get(own_key))) for key, own_key in own_keys.items())
    return tuple((key, level) for key, level in levels if level)


def _zones(reader: Reader, node: Node, by_key: _ByKey) -> tuple[Zone, ...]:
    zones = mapping_at(node, "zones")
    if not reader.has_zones:
        message = "only a vehicle's events have zones; give this unit's own exposures directly in the event"
        reader.fault("misplaced", message, node, "zones")
    found = []
    for name in zones:
        where = reader.tree.where(zones, name, of_key=True)
        found.append(Zone(name, where, _exposures(reader, mapping_at(zones, name), by_key)))
    return tuple(found)


def _exposures(reader: Reader, node: Node, by_key: _ByKey) -> tuple[Exposure[Any], ...]:
    """In the order in which the event writes them."""
    exposures = []
    for key in node:
        if key not in by_key:
            continue
        for item in mappings_at(node, key):
            known_findings = len(reader.findings)
            for exposure in by_key[key].read_exposures(reader, item, key):
                findings = reader.findings[known_findings:]
                exposures.append(_with_findings(exposure, findings) if findings else exposure)
    return tuple(exposures)


def _with_findings(exposure: Exposure[Any], findings: Sequence[Finding]) -> Exposure[Any]:
    """As credit, a doubtful log has findings of its own, in place of those that it has as load."""
    credit = exposure.credit
    if credit is not None and exposure.log is None:
        credit = credit._replace(findings=tuple(findings))
    elif credit is not None:
        kept = [
            each for each in findings if each.where.file == exposure.where.file or each.code == "log-read"
        ]
        credit = credit._replace(findings=tuple(dict.fromkeys((*kept, *credit.findings))))
    return exposure._replace(findings=tuple(findings), credit=credit)


def _check_notes(reader: Reader, node: Node, notes: str, by_key: _ByKey) -> None:
    """An exposure that is indented too far becomes part of the notes above it."""
    keys = "|".join(by_key)
    hidden = re.search(rf"\b({keys}):(?: ?[{{\[]|\n)", notes)
    if hidden:
        message = f"these notes seem to hold a {hidden[1]} exposure, which is not counted; check its indent"
        reader.findings.append(warning("exposure-in-notes", message, reader.tree.where(node, "notes")))
