"""Reads the list of deliberate corrections, and tells which differences each of them explains."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from tests.compat.difference import Difference

CORRECTIONS_FILE = Path(__file__).with_name("corrections.yaml")
LISTS = ("when", "when_any", "commands", "keys", "columns", "findings")


@dataclass(frozen=True)
class Correction:
    """What may differ, and why, in a result that now has findings of all the codes in `when`."""

    reason: str
    when: tuple[str, ...]
    commands: tuple[str, ...] = ()
    status: str | None = None
    keys: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    findings: tuple[str, ...] = ()

    def explains(self, difference: Difference, command: str, codes: set[str]) -> bool:
        """Tell whether this allows a difference in a result whose findings now have these codes."""
        if not codes.issuperset(self.when):
            return False
        if self.commands and command not in self.commands:
            return False
        if difference.kind == "lost column":
            return False
        if difference.part == "status":
            return difference.subject == self.status
        if difference.part == "keys":
            if difference.kind == "lost key":
                return difference.subject in self.keys  # No pattern may hide the loss of a key.
            return any(key_matches(pattern, difference.subject) for pattern in self.keys)
        if difference.part == "columns":
            return difference.subject in self.columns
        if difference.part == "findings":
            return difference.subject in self.findings
        return False


def key_matches(pattern: str, key: str) -> bool:
    """Tell whether a pattern names a key. In it, `*` is any one step and a last `**` is all the rest."""
    wanted, steps = pattern.split("."), key.split(".")
    if wanted[-1] == "**":
        wanted.pop()
        steps = steps[: len(wanted)]
    if len(wanted) != len(steps):
        return False
    return all(name in ("*", step) for name, step in zip(wanted, steps, strict=True))


def finding_codes(stdout: str, unit_file: str | None = None) -> set[str]:
    """Return the codes of the findings in a JSON result, or in the one unit of a fleet that is named.

    The code of an open hold is also given after the word "held", as in "held failed-test". An audit
    also gives the name of its rule set, as in "against SMC-S-016".
    """
    try:
        result = json.loads(stdout)
    except ValueError:
        return set()
    parts = [result] if unit_file is None else []
    if isinstance(result.get("units"), list):
        parts += [unit for unit in result["units"] if unit_file in (None, unit.get("file"))]
    codes = {f"against {result['standard']}"} if "standard" in result else set()
    for part in parts:
        codes |= {finding.get("code") for finding in part.get("findings", [])}
        codes |= {f"held {hold.get('code')}" for hold in part.get("holds", [])}
    return codes


def read_corrections(path: Path = CORRECTIONS_FILE) -> list[Correction]:
    """Read the corrections, and stop at an entry that is not narrow or not well formed."""
    corrections = []
    entries = yaml.safe_load(path.read_text(encoding="utf-8"))["corrections"] or []
    for number, entry in enumerate(entries, start=1):
        fault = fault_of(entry)
        if fault:
            raise SystemExit(f"{path.name}: correction {number} {fault}.")
        lists = {name: tuple(entry.get(name, ())) for name in ("commands", "keys", "columns", "findings")}
        status = None
        if "status" in entry:
            status = f"{entry['status']['from']} to {entry['status']['to']}"
        if "when" in entry:
            corrections.append(Correction(entry["reason"], tuple(entry["when"]), status=status, **lists))
        for code in entry.get("when_any", ()):
            corrections.append(Correction(entry["reason"], (code,), status=status, **lists))
    return corrections


def fault_of(entry: dict[str, Any]) -> str | None:
    """Say what is wrong with an entry of the file, if anything is."""
    for name, value in entry.items():
        if name not in ("reason", "status", *LISTS):
            return f"has the unknown key `{name}`"
        if name in LISTS and not (isinstance(value, list) and value):
            return f"must give `{name}` as a list that is not empty"
        if name == "status" and not (isinstance(value, dict) and set(value) == {"from", "to"}):
            return "must give `status` in the form {from: 0, to: 1}"
    if not entry.get("reason"):
        return "needs a `reason`"
    if ("when" in entry) == ("when_any" in entry):
        return "needs finding codes, in either `when` or `when_any`"
    if not entry.keys() & {"status", "keys", "columns", "findings"}:
        return "must name what may differ, in `status`, `keys`, `columns` or `findings`"
    return None
