"""Events, and uses of sequences."""

import datetime
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from lifecalc.findings import error, quoted, warning
from lifecalc.pedigree import checks, read_exposures
from lifecalc.pedigree.conditions import Exposure
from lifecalc.pedigree.model import Entry, Event, Plan, Step, Use
from lifecalc.pedigree.sequences import Sequences
from lifecalc.readers.yaml.reader import Reader, mapping_at, mappings_at, text_at
from lifecalc.readers.yaml.tree import MAX_FAULTS, Node

_EXPOSURES: dict[str, Callable[[Reader, Node], Exposure[Any] | None]] = {
    "thermal": read_exposures.read_thermal,
    "vibration": read_exposures.read_vibration,
    "shock": read_exposures.read_shock,
    "soak": read_exposures.read_soak,
}
_EXPOSURE_IN_TEXT = re.compile(rf"\b({'|'.join(_EXPOSURES)}):(?: ?[{{\[]|\n)")


class Events(NamedTuple):
    sequences: Mapping[str, tuple[Step, ...]]
    history: tuple[Entry, ...]
    plan: Plan | None


def read_events(
    reader: Reader,
    root: Node,
    shared: Mapping[str, tuple[Step, ...]] | None,
    added: Sequence[Step] = (),
    *,
    all_used: bool = False,
) -> Events:
    """A file's sequences, history and plan. `shared` is None where a fault hides the qualification's."""
    own = mapping_at(root, "sequences")
    for name in own.keys() & (shared or {}).keys():
        message = f"the qualification file defines the sequence {quoted(name)}; give this one another name"
        reader.findings.append(
            error("sequence-redefined", message, reader.tree.where(own, name, of_key=True))
        )
    named = {**(shared or {}), **{name: read_steps(reader, own, name) for name in own}}
    sequences = Sequences(named, complete=shared is not None)
    history, plan = sequences.expand((*read_steps(reader, root, "history"), *added)), None
    if node := mapping_at(root, "plan"):
        each, between = (sequences.expand(read_steps(reader, node, key)) for key in Plan._fields[:2])
        plan = Plan(each, between, reader.tree.where(root, "plan", of_key=True))
        if not each and reader.sound(node) and not sequences.faults:
            reader.fault("empty-plan", "each_flight comes to no events; give what a flight does", node)
        reader.findings += checks.plan_is_one_flight(plan) if each else ()
    reader.findings += (*sequences.faults, *checks.dates_in_order(history))
    for name in [name for name in own if all_used and name not in sequences.used][:MAX_FAULTS]:
        message = f"the sequence {quoted(name)} is never used, so it spends no life; insert it with 'use'"
        reader.findings.append(warning("unused-sequence", message, reader.tree.where(own, name, of_key=True)))
    return Events(named, history, plan)


def read_steps(reader: Reader, node: Node, key: str) -> tuple[Step, ...]:
    return tuple([_step(reader, item) for item in mappings_at(node, key)])


def _step(reader: Reader, node: Node) -> Step:
    where, name = reader.tree.where(node), text_at(node, "name")
    repeat = node.get("repeat", 1) if reader.sound(node) else 1
    if repeat == 0:
        reader.findings.append(warning("zero-count", "this is repeated 0 times, and so is left out", where))
    date = _date(reader, node) if "date" in node else None
    notes, source = text_at(node, "notes"), text_at(node, "source")
    if notes and (hidden := _EXPOSURE_IN_TEXT.search(notes)):
        message = f"these notes seem to hold a {hidden[1]} exposure, which is not counted; check its indent"
        reader.findings.append(warning("exposure-in-notes", message, reader.tree.where(node, "notes")))
    if "use" in node:
        return Use(text_at(node, "use") or "", where, name, date, repeat, notes, source)
    exposures = {
        key: tuple([e for item in mappings_at(node, key) if (e := _EXPOSURES[key](reader, item))])
        for key in node
        if key in _EXPOSURES
    }
    kind, passed = text_at(node, "kind") or "", node.get("passed", True)
    return Event(name or "", kind, where, date, repeat, passed, notes, source, **exposures)


def _date(reader: Reader, node: Node) -> datetime.date | None:
    text = text_at(node, "date")
    try:
        return datetime.datetime.fromisoformat(text).date() if text else None
    except ValueError:
        reader.fault(
            "bad-date", f"{quoted(text)} is no date; write year-month-day, as 2026-02-01", node, "date"
        )
        return None
