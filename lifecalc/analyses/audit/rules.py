"""A rule set, read from one of the files in `standards` or from a program's own."""

import os
from collections.abc import Mapping
from typing import NamedTuple

from lifecalc import units
from lifecalc.files import STANDARD_INPUT, decode, read_bytes, shown_name
from lifecalc.findings import InputError, Location, quoted, refusal, suggest
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader, mapping_at, mappings_at
from lifecalc.readers.yaml.schema_check import check_schema
from lifecalc.readers.yaml.tree import Node, parse_yaml

MAX_BYTES = 1 << 20

_FOLDER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "standards")
_ENDING = ".yaml"
_ABOUT = ("name", "tests", "only_for")  # a rule's other key is its check
_TEMPERATURE, _DIFFERENCE = Field(units.TEMPERATURE), Field(units.TEMPERATURE_RANGE, 0)
_TIME = Field(units.DURATION, SMALLEST)
_QUANTITIES = {
    "low": _TEMPERATURE,
    "high": _TEMPERATURE,
    "temperature": _TEMPERATURE,
    "margin": _DIFFERENCE,
    "over": _DIFFERENCE,
    "under": Field(units.RAMP, SMALLEST),
    "level": Field(units.LEVEL, -60, 60),
    "duration": _TIME,
    "advised": _TIME,
}

Limits = Mapping[str, float]


class Rule(NamedTuple):
    """One requirement: a check, and the limits that it is given."""

    name: str
    tests: str  # whose are judged: qualification, protoflight or acceptance
    only_for: str | None  # qualification or protoflight
    check: str
    limits: Limits  # in lifecalc's own units


class RuleSet(NamedTuple):
    """A standard's rules, and the tolerance that it allows a measured temperature."""

    name: str
    source: str | None
    tolerance_k: float
    rules: tuple[Rule, ...]


def standard_names() -> list[str]:
    """The names of the built-in rule sets."""
    return sorted(name.removesuffix(_ENDING) for name in os.listdir(_FOLDER) if name.endswith(_ENDING))


def load_rules(standard: str) -> RuleSet:
    """The built-in rule set of that name, or else the one in that file. Raises `InputError`."""
    path = standard
    name = standard.lower().replace("_", "-")
    if name in standard_names():
        path = os.path.join(_FOLDER, name + _ENDING)
    elif not (standard == STANDARD_INPUT or os.path.exists(standard) or os.path.splitext(standard)[1]):
        message = f"{quoted(standard)} is no rule set and no file; {suggest(standard, standard_names())}"
        raise refusal("unknown-standard", message, Location("--standard"))
    return parse_rules(read_bytes(path, MAX_BYTES), shown_name(path))


def parse_rules(data: bytes, file: str) -> RuleSet:
    """The rule set in the bytes of a YAML file. Raises `InputError`."""
    tree = parse_yaml(decode(data, file), file, ("name", "source"))
    root = tree.root
    if not isinstance(root, dict) or "history" in root:
        message = "this is no rule set, which has the keys lifecalc, name and rules"
        raise refusal("not-a-rule-set", message, Location(file, 1, 1))
    reader = Reader(tree)
    reader.findings += check_schema(tree, "rules")[0]
    tolerance = reader.quantities(root, {"tolerance": Field(units.TEMPERATURE_RANGE, 0, 10)})
    nodes = mappings_at(root, "rules")
    checks = [_check(reader, node) for node in nodes]
    if reader.findings:
        raise InputError(*sorted(reader.findings, key=lambda f: (f.where.line or 0, f.where.column or 0)))
    rules = (
        Rule(node["name"], node["tests"], node.get("only_for"), *check)
        for node, check in zip(nodes, checks, strict=True)
    )
    return RuleSet(root["name"], root.get("source"), tolerance.get("tolerance", 0), tuple(rules))


def _check(reader: Reader, rule: Node) -> tuple[str, Limits]:
    checks = [key for key in rule if key not in _ABOUT]
    if not checks:
        reader.fault("no-check", "this rule requires nothing; add a check, such as cycles or vibration", rule)
        return "", {}
    if sum(isinstance(rule[key], dict) for key in checks) > 1:
        reader.fault("two-checks", "a rule holds one check; give this a rule of its own", rule, checks[-1])
    node = mapping_at(rule, checks[0])
    found = reader.quantities(node, _QUANTITIES)
    if "low" in found and "high" in found and found["low"] + 0.001 > found["high"]:
        reader.fault("swapped-limits", "'low' must be below 'high'; swap them", node, "low")
    return checks[0], node | found
