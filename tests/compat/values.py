"""Compares JSON results and CSV sheets: what was released must still be there, and more may be."""

import csv
import io
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from tests.compat.difference import Difference, before_and_after

RELATIVE_TOLERANCE = 1e-9

# Each of these is what a subtraction leaves, so its rounding error does not shrink as it nears zero.
REMAINDERS = {"remaining_fraction", "spare", "flights_left", "equivalent_flights"}
REMAINDER_TOLERANCE = 1e-12

# The keys and columns, by command, whose text is written for people and is free to change.
PROSE = {
    "remaining": {"what_if.*"},
    "compare": {"what_if.*"},
    "sensitivity": {"what_if.*"},
    "plan": {"what_if.*", "*.name"},
    "audit": {"rules.*.required", "rules.*.found", "required", "found"},
    "calc": {"formulas.*.formula", "formulas.*.numbers", "source"},
    "import": {"history.*.notes"},
    "reduce": {"read.summary"},
    "report": {"sha256"},
    "tvt-cycles": {"excluded.*.reason"},
}

# These lists name settings and mechanisms, and so grow with lifecalc.
GROWING_LISTS = {"defaults", "not_assessed"}

# A serial number of 0042 is not the number 42.
TEXT_COLUMNS = {"name", "part_number", "serial"}


def is_number(value: Any) -> bool:
    """Tell whether a value is a number, which in JSON `true` and `false` are not."""
    return isinstance(value, int | float) and not isinstance(value, bool)


def compare_values(released: Any, working: Any, key: str) -> Iterator[Difference]:
    """Compare two single values, and numbers to within the tolerance."""
    if is_number(released) and is_number(working):
        floor = REMAINDER_TOLERANCE if key.split(".")[-1] in REMAINDERS else 0
        if not math.isclose(released, working, rel_tol=RELATIVE_TOLERANCE, abs_tol=floor):
            yield Difference("changed number", "keys", key, before_and_after(released, working))
    elif type(released) is not type(working) or released != working:
        yield Difference("changed value", "keys", key, before_and_after(released, working))


def compare_findings(released: list[dict], working: list[dict]) -> Iterator[Difference]:
    """Compare findings by code, severity and place, in any order.

    A new note is an addition. A new warning or error is a difference, since it can stop a user's gate.
    """
    before = Counter(map(finding_identity, released))
    after = Counter(map(finding_identity, working))
    for code, severity, place in (before - after).elements():
        yield Difference("lost finding", "findings", code, f"the {severity} at {place}")
    for code, severity, place in (after - before).elements():
        if severity != "note":
            yield Difference("new finding", "findings", code, f"the {severity} at {place}")
    if released and working:
        for key in sorted(released[0].keys() - working[0].keys()):
            yield Difference("lost key", "keys", f"findings.*.{key}", "no finding has it")


def finding_identity(finding: dict) -> tuple[str, str, str]:
    """Return a finding's code, severity and place."""
    place = [str(finding[key]) for key in ("file", "line", "column") if finding.get(key) is not None]
    return finding.get("code", ""), finding.get("severity", ""), ":".join(place) or "no place"


def compare_json(released: Any, working: Any, command: str, key: str = "") -> Iterator[Difference]:
    """Compare a command's result, or the part of it that lies under `key`."""
    if isinstance(released, dict) and isinstance(working, dict):
        for name, value in released.items():
            inner_key = f"{key}.{name}" if key else name
            if name in working:
                yield from compare_json(value, working[name], command, inner_key)
            else:
                yield Difference("lost key", "keys", inner_key, f"was {value!r:.150}")
    elif isinstance(released, list) and isinstance(working, list):
        yield from compare_lists(released, working, command, key)
    elif not (key in PROSE.get(command, ()) and isinstance(released, str) and isinstance(working, str)):
        yield from compare_values(released, working, key)


def compare_lists(released: list, working: list, command: str, key: str) -> Iterator[Difference]:
    """Compare two lists of a result item by item, unless they are of a kind that has its own rule."""
    name = key.split(".")[-1]
    if name == "holds" and not released:
        return  # Release 1.0 had none. Each is compared as a finding, and by its verdict.
    if name == "findings":
        yield from compare_findings(released, working)
    elif name in GROWING_LISTS:
        if not set(released) <= set(working):
            yield Difference("changed value", "keys", key, before_and_after(released, working))
    elif command == "fleet" and key == "units":
        pairs, differences = pair_units(released, working)
        yield from differences
        for before, after in pairs:
            for difference in compare_json(before, after, command, "units.*"):
                yield replace(difference, unit_file=before["file"])
    elif command == "audit" and key == "rules":
        pairs, differences = pair_rules(released, working)
        yield from differences
        for before, after in pairs:
            yield from compare_json(before, after, command, "rules.*")
    elif len(released) != len(working):
        yield Difference("changed length", "keys", key, before_and_after(len(released), len(working)))
    else:
        for before, after in zip(released, working, strict=True):
            yield from compare_json(before, after, command, f"{key}.*" if key else "*")


def pair_units(released: list[dict], working: list[dict]) -> tuple[list[tuple[dict, dict]], list[Difference]]:
    """Pair a fleet's units by file, so that one unit which moves does not make all the others differ."""
    files_before = [unit["file"] for unit in released]
    files_after = [unit.get("file") for unit in working]
    differences = []
    if set(files_before) != set(files_after) or len(released) != len(working):
        differences.append(
            Difference("changed units", "keys", "units", before_and_after(files_before, files_after))
        )
    elif files_before != files_after:
        differences.append(
            Difference("changed order", "keys", "units.order", before_and_after(files_before, files_after))
        )
    by_file = dict(zip(files_after, working, strict=True))
    pairs = [(unit, by_file[unit["file"]]) for unit in released if unit["file"] in by_file]
    return pairs, differences


def pair_rules(released: list[dict], working: list[dict]) -> tuple[list[tuple[dict, dict]], list[Difference]]:
    """Pair an audit's rules by name. A rule set may gain rules, and may lose none."""
    by_name = {rule.get("rule"): rule for rule in working}
    lost = [rule["rule"] for rule in released if rule["rule"] not in by_name]
    pairs = [(rule, by_name[rule["rule"]]) for rule in released if rule["rule"] in by_name]
    return pairs, [Difference("lost rule", "other", name, "the audit no longer has it") for name in lost]


def compare_csv(released: str, working: str, command: str) -> Iterator[Difference]:
    """Compare two sheets. Each released column must keep its position, so new ones go at the end."""
    before = csv.DictReader(io.StringIO(released))
    after = csv.DictReader(io.StringIO(working))
    columns_after = list(after.fieldnames or [])
    kept_columns = []
    for position, column in enumerate(before.fieldnames or []):
        if column not in columns_after:
            yield Difference("lost column", "columns", column, f"was column {position + 1}")
            continue
        kept_columns.append(column)
        if columns_after.index(column) != position:
            moved = before_and_after(position + 1, columns_after.index(column) + 1)
            yield Difference("moved column", "other", column, moved)
    if command == "schema":
        return  # Its rows list the schema's keys, which are compared in the JSON.

    rows_before, rows_after = list(before), list(after)
    if command == "fleet":
        pairs, differences = pair_units(rows_before, rows_after)
        yield from differences
    elif command == "audit":
        pairs, differences = pair_rules(rows_before, rows_after)
        yield from differences
    elif len(rows_before) != len(rows_after):
        counts = before_and_after(len(rows_before), len(rows_after))
        yield Difference("changed length", "columns", "rows", counts)
        return
    else:
        pairs = list(zip(rows_before, rows_after, strict=True))
    for row_before, row_after in pairs:
        unit_file = row_before["file"] if command == "fleet" else None
        for column in kept_columns:
            for difference in compare_cells(row_before[column], row_after[column], command, column):
                yield replace(difference, part="columns", unit_file=unit_file)


def compare_cells(released: str, working: str, command: str, column: str) -> Iterator[Difference]:
    """Compare two cells of a sheet, as numbers where they hold numbers."""
    if released == working or (working and column in PROSE.get(command, ())):
        return
    if column in TEXT_COLUMNS:
        yield from compare_values(released, working, column)
    else:
        yield from compare_values(number_or_text(released), number_or_text(working), column)


def number_or_text(cell: str) -> float | str:
    """Return the number that a cell holds, or else the cell as it is."""
    try:
        return float(cell)
    except (TypeError, ValueError):
        return cell
