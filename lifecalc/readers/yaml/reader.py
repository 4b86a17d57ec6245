"""Reads values out of one YAML file, and gathers its faults so that all are reported at once.

The schema reports a value of the wrong type, so here such a value is passed over. Whatever is built from a
file with a fault serves only to find further faults.
"""

import hashlib
import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from lifecalc.catalogue.of_a_unit import OF_A_UNIT
from lifecalc.files import STANDARD_INPUT, InputFile, decode, read_bytes, shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, error, quoted, refusal
from lifecalc.readers.yaml.schema_check import check_schema, too_many_faults
from lifecalc.readers.yaml.tree import MAX_BYTES, MAX_FAULTS, Container, Node, Tree, parse_yaml
from lifecalc.units import Dimension, UnitError, parse_quantity

FORMAT = 1
SMALLEST = 1e-15  # of a quantity that must be above zero; powers of smaller ones vanish

TEXT_KEYS = frozenset(
    (
        *("name", "part_number", "serial", "notes", "source", "unresolved", "use", "date", "qualification"),
        *("log", "unit", "start", "end", "sheet", "time_unit"),
        *("waiver", "id", "by", "reason", "reference"),
        *("install", "remove", "position", "zone", "made"),
        *OF_A_UNIT,  # a disposition's key is a code
    )
)


@dataclass(frozen=True, eq=False)
class Field:
    """A quantity's dimension, and its bounds in lifecalc's own unit."""

    dimension: Dimension
    least: float = float("-inf")
    most: float = float("inf")


@lru_cache(maxsize=4096)
def _bounded(value: str | float, field: Field) -> float:
    number = parse_quantity(value, field.dimension)
    if number < field.least and field.least in (0, SMALLEST):
        raise UnitError(f"{quoted(value)} must be {'above zero' if field.least else 'zero or more'}")
    if not field.least <= number <= field.most:
        raise UnitError(f"{quoted(value)} must be from {field.least:,.10g} to {field.most:,.10g}")
    return number


class Reader:
    """One file: its tree, the folder that its links start from, and what was found in it so far."""

    def __init__(self, tree: Tree, folder: str = "", progress: Progress | None = None) -> None:
        self.tree, self.folder, self.progress = tree, folder, progress
        self.findings: list[Finding] = list(tree.faults)
        self.faulty: set[int] = set()
        self.inputs: list[InputFile] = []
        self.has_zones = False  # whether its events are a vehicle's
        self.linked: dict[object, Any] = {}
        self.linked_bytes = 0

    @classmethod
    def open(cls, path: str, progress: Progress | None = None) -> "Reader":
        """Read a pedigree's YAML. Raises `InputError` for a fault that hides all others."""
        if os.path.isdir(path):
            raise refusal(
                "unreadable", "this is a folder; name a file in it, or try lifecalc fleet", Location(path)
            )
        if path.lower().endswith((".csv", ".tsv", ".xls", ".xlsx", ".xlsm", ".ods")):
            message = "this is a table, and not a pedigree; lifecalc import turns a spreadsheet into one"
            raise refusal("not-yaml", message, Location(path))
        name, data = shown_name(path), read_bytes(path, MAX_BYTES)
        tree = parse_yaml(decode(data, name), name, TEXT_KEYS)
        if tree.root is None:
            raise refusal("empty", "the file is empty; lifecalc init writes one", Location(name, 1, 1))
        version = tree.root.get("lifecalc") if isinstance(tree.root, dict) else None
        if isinstance(version, int | float) and version > FORMAT:
            message = f"this is format {version}, and this lifecalc reads format {FORMAT}; upgrade lifecalc"
            raise refusal("newer-format", message, tree.where(tree.root, "lifecalc"))
        reader = cls(tree, "" if path == STANDARD_INPUT else os.path.dirname(path), progress)
        reader.inputs.append(InputFile(path, hashlib.sha256(data).hexdigest()))
        return reader

    def check(self, part: str | None = None) -> None:
        """Run the pedigree schema, or one part of it."""
        findings, self.faulty = check_schema(self.tree, "pedigree", part)
        self.findings += findings

    def fault(self, code: str, message: str, node: Container, key: str | int | None = None) -> None:
        """Record an error at `node`, or at its `key`, after which `node` is not sound."""
        self.faulty.add(id(node))
        self.findings.append(error(code, message, self.tree.where(node, key)))
        if len(self.faulty) > 3 * MAX_FAULTS:
            raise InputError(*self.findings, too_many_faults(self.tree))

    def sound(self, node: Container) -> bool:
        """Whether no fault has been found in `node`, so that its values can be trusted."""
        return id(node) not in self.faulty

    def quantity(self, node: Any, key: str | int, field: Field) -> float | None:
        """The number at `key` in lifecalc's own unit, or None where it has a fault."""
        value = node[key]
        if type(value) not in (str, int, float):
            return None
        try:
            return _bounded(value, field)
        except UnitError as failure:
            self.fault(
                "bad-quantity", f"{key}: {failure}" if isinstance(key, str) else str(failure), node, key
            )
            return None

    def quantities(self, node: Node, fields: Mapping[str, Field]) -> dict[str, float]:
        """Those of `fields` that `node` gives rightly."""
        found = {}
        for key in node:
            if key in fields:
                number = self.quantity(node, key, fields[key])
                if number is not None:
                    found[key] = number
        return found


def text_at(node: Node, key: str) -> str | None:
    """The text at `key`, or None where there is none."""
    value = node.get(key)
    return value if isinstance(value, str) else None


def mapping_at(node: Node, key: str) -> Node:
    """The mapping at `key`, or an empty one where there is none."""
    value = node.get(key)
    return value if isinstance(value, dict) else {}


def mappings_at(node: Node, key: str) -> list[Node]:
    """The one mapping at `key`, or those in the list there."""
    value = node.get(key)
    if isinstance(value, list):
        return [item for item in value if isinstance(item, dict)]
    return [value] if isinstance(value, dict) else []
