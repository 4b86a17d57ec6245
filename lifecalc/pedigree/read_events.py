"""Events, and uses of sequences."""

import datetime
from collections.abc import Callable
from typing import Any

from lifecalc.findings import quoted, warning
from lifecalc.pedigree import read_exposures
from lifecalc.pedigree.conditions import Exposure
from lifecalc.pedigree.model import Event, Step, Use
from lifecalc.pedigree.reader import Reader, mappings_at, text_at
from lifecalc.pedigree.yaml_tree import Node

_EXPOSURES: dict[str, Callable[[Reader, Node], Exposure[Any] | None]] = {
    "thermal": read_exposures.read_thermal,
    "vibration": read_exposures.read_vibration,
    "shock": read_exposures.read_shock,
    "soak": read_exposures.read_soak,
}


def read_steps(reader: Reader, node: Node, key: str) -> tuple[Step, ...]:
    return tuple([_step(reader, item) for item in mappings_at(node, key)])


def _step(reader: Reader, node: Node) -> Step:
    where, name = reader.tree.where(node), text_at(node, "name")
    repeat = node.get("repeat", 1) if reader.sound(node) else 1
    if repeat == 0:
        reader.findings.append(warning("zero-count", "this is repeated 0 times, and so is left out", where))
    date = _date(reader, node) if "date" in node else None
    notes, source = node.get("notes"), node.get("source")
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
