"""A rule set, read from one of the files in `standards` or from a program's own, which may tailor one."""

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from lifecalc import units
from lifecalc.analyses.audit.tolerances import Tolerance, Tolerances
from lifecalc.approvals import Approval, is_reference
from lifecalc.files import STANDARD_INPUT, decode, read_bytes, shown_name
from lifecalc.findings import InputError, Location, quoted, refusal, suggest
from lifecalc.readers.yaml.approvals import read_approval
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader, mapping_at, mappings_at, text_at
from lifecalc.readers.yaml.schema_check import check_schema
from lifecalc.readers.yaml.tree import Node, parse_yaml

MAX_BYTES = 1 << 20

_FOLDER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "standards")
_ENDING = ".yaml"
# Any other key of a rule is its check.
ABOUT_A_RULE = ("name", "tests", "only_for", "if_present", "clause", "reference", "drop")
_TEMPERATURE, _DIFFERENCE = Field(units.TEMPERATURE), Field(units.TEMPERATURE_RANGE, 0)
_TIME, _RAMP = Field(units.DURATION, SMALLEST), Field(units.RAMP, SMALLEST)
_FREQUENCY, _SHORTFALL = Field(units.FREQUENCY, 0.01, 1e6), Field(units.LEVEL, 0, 20)
_QUANTITIES = {
    "low": _TEMPERATURE,
    "high": _TEMPERATURE,
    "temperature": _TEMPERATURE,
    "margin": _DIFFERENCE,
    "over": _DIFFERENCE,
    "under": _RAMP,
    "rate": _RAMP,
    "level": Field(units.LEVEL, -60, 60),
    "relieved_by": _SHORTFALL,
    "duration": _TIME,
    "advised": _TIME,
    "by_analysis": _TIME,
}
_OF_SINE = {"rate": Field(units.SWEEP_RATE, 1e-6, 1e6), "from": _FREQUENCY, "to": _FREQUENCY}

Limits = Mapping[str, Any]
"""The keys of a check, with each quantity in lifecalc's own unit."""


class Rule(NamedTuple):
    """One requirement: a check, and the limits that it is given."""

    name: str
    tests: str  # whose are judged: qualification, protoflight or acceptance
    check: str
    limits: Limits
    only_for: str | None = None  # qualification or protoflight
    if_present: bool = False  # whether it is left out where the files have nothing of its kind
    clause: str | None = None
    tailored_by: Approval | None = None


class RuleSet(NamedTuple):
    """A standard's rules. `scope` says what it covers, and `dropped` has the rules that were tailored out."""

    name: str
    source: str | None = None
    scope: str | None = None
    tolerances: Tolerances = Tolerances()
    rules: tuple[Rule, ...] = ()
    dropped: tuple[Rule, ...] = ()


def standard_names() -> list[str]:
    """The names of the built-in rule sets."""
    return sorted(name.removesuffix(_ENDING) for name in os.listdir(_FOLDER) if name.endswith(_ENDING))


def load_rules(standard: str) -> RuleSet:
    """The built-in rule set of that name, or else the one in that file. Raises `InputError`."""
    path = standard
    name = _built_in_name(standard)
    if name in standard_names():
        path = os.path.join(_FOLDER, name + _ENDING)
    elif not (standard == STANDARD_INPUT or os.path.exists(standard) or os.path.splitext(standard)[1]):
        mend = suggest(standard, standard_names())
        message = f"{quoted(standard)} is neither a built-in rule set nor a file; {mend}"
        raise refusal("unknown-standard", message, Location("--standard"))
    return parse_rules(read_bytes(path, MAX_BYTES), shown_name(path))


def parse_rules(data: bytes, file: str) -> RuleSet:
    """The rule set in the bytes of a YAML file. Raises `InputError`."""
    tree = parse_yaml(
        decode(data, file), file, ("name", "source", "scope", "clause", "reference", "id", "date")
    )
    root = tree.root
    if not isinstance(root, dict) or "history" in root:
        message = "this is not a rule set; one needs the keys lifecalc, name and rules"
        raise refusal("not-a-rule-set", message, Location(file, 1, 1))
    reader = Reader(tree)
    faults, reader.faulty = check_schema(tree, "rules")
    reader.findings += faults
    base = _extended(reader, root)
    tolerances = _tolerances(reader, root, base.tolerances if base else Tolerances())
    rules, dropped = _rules(reader, root, base)
    if reader.findings:
        raise InputError(*sorted(reader.findings, key=lambda f: (f.where.line or 0, f.where.column or 0)))
    source, scope = (root.get(key, base and getattr(base, key)) for key in ("source", "scope"))
    return RuleSet(root["name"], source, scope, tolerances, tuple(rules), tuple(dropped))


def _extended(reader: Reader, root: Node) -> RuleSet | None:
    """The built-in set that this one tailors, if it names one."""
    name = text_at(root, "extend")
    if name is None:
        return None
    if _built_in_name(name) not in standard_names():
        reader.fault(
            "unknown-standard",
            f"{quoted(name)} is not a built-in rule set; {suggest(name, standard_names())}",
            root,
            "extend",
        )
        raise InputError(*reader.findings)
    return load_rules(name)


def _tolerances(reader: Reader, root: Node, inherited: Tolerances) -> Tolerances:
    """Those of a set that is extended are the standard's own, and stay."""
    for key in ("tolerance", "as_run"):
        if key in root and "extend" in root and inherited != Tolerances():
            reader.fault(
                "bad-tailoring", f"the set that is extended has its own tolerances; remove '{key}'", root, key
            )
    stated: dict[str, Any] = {}
    for kelvin in reader.quantities(root, {"tolerance": Field(units.TEMPERATURE_RANGE, 0, 10)}).values():
        stated["kelvin"] = kelvin
    as_run = mapping_at(root, "as_run")
    for kind, node in as_run.items() if reader.sound(as_run) else ():
        steps = (
            (reader.quantity(row, 0, _FREQUENCY), reader.quantity(row, 1, _SHORTFALL))
            for row in node["below"]
        )
        below = tuple(sorted((hz or 0.0, decibels or 0.0) for hz, decibels in steps))
        stated[kind] = Tolerance(below, reader.quantities(node, {"overall": _SHORTFALL}).get("overall"))
    return inherited._replace(**stated)


def _rules(reader: Reader, root: Node, base: RuleSet | None) -> tuple[list[Rule], list[Rule]]:
    """The rules in force, and those that are dropped. One that has an inherited rule's name replaces it."""
    inherited = {rule.name: rule for rule in base.rules} if base else {}
    changed: dict[str, Rule] = {}
    added, dropped = [], []
    for node in mappings_at(root, "rules"):
        name = text_at(node, "name") or ""
        if name in inherited:
            if name in changed:
                reader.fault("bad-tailoring", f"{quoted(name)} is tailored twice; keep one", node)
            changed[name] = _rule(reader, node, inherited[name]._replace(tailored_by=_approval(reader, node)))
            if node.get("drop"):
                dropped.append(changed[name])
        elif base and ("drop" in node or "reference" in node or "tests" not in node):
            message = f"{base.name} has no rule {quoted(name)}; {suggest(name, inherited)}"
            reader.fault("bad-tailoring", message, node)
        elif "drop" in node or "reference" in node:
            reader.fault(
                "bad-tailoring",
                "this tailors a rule, and the file extends no set; add, say, extend: smc-s-016",
                node,
            )
        elif "tests" not in node:
            reader.fault(
                "schema", "this rule lacks 'tests'; choose from qualification, protoflight, acceptance", node
            )
        else:
            added.append(_rule(reader, node, Rule(name, "", "", {})))
    kept = [changed.get(name, rule) for name, rule in inherited.items()]
    return [rule for rule in kept if rule not in dropped] + added, dropped


def _approval(reader: Reader, node: Node) -> Approval | None:
    approval = read_approval(reader, node, "reference")
    if approval is None or not is_reference(approval.reference):
        message = "to change or drop a rule, give the identifier of its approval, as in reference: TLR-12"
        reader.fault("bad-reference", message, node)
    return approval


def _rule(reader: Reader, node: Node, rule: Rule) -> Rule:
    """`rule` with what `node` says of it. A check is given whole."""
    rule = rule._replace(
        **{key: node[key] for key in ("tests", "only_for", "if_present", "clause") if key in node}
    )
    checks = [key for key in node if key not in ABOUT_A_RULE]
    if node.get("drop"):
        if checks:
            reader.fault("bad-tailoring", "a rule can be dropped or changed, but not both", node, checks[0])
        return rule
    if not checks:
        reader.fault(
            "no-check", "this rule has no requirement; add a check, such as cycles or vibration", node
        )
        return rule
    if sum(isinstance(node[key], dict) for key in checks) > 1:
        reader.fault(
            "two-checks",
            "a rule may hold only one check; move this one to a rule of its own",
            node,
            checks[-1],
        )
    keys = mapping_at(node, checks[0])
    found = reader.quantities(keys, _OF_SINE if checks[0] == "sine" else _QUANTITIES)
    for low, high in (("low", "high"), ("from", "to")):
        if low in found and high in found and found[low] + 0.001 > found[high]:
            reader.fault("swapped-limits", f"'{low}' must be below '{high}'; swap them", keys, low)
    return rule._replace(check=checks[0], limits=keys | found)


def _built_in_name(text: str) -> str:
    return text.lower().replace("_", "-")
