"""Compares the two sides' answers to one case, in each of its formats."""

import difflib
import json
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

import yaml

from tests.compat.case import Case
from tests.compat.declarations import declared_by_help, declared_by_schema
from tests.compat.difference import Difference
from tests.compat.values import compare_csv, compare_findings, compare_json

Answer = dict[str, Any]

# A message on standard error starts with its place, and then names its severity unless it is an error.
MESSAGE = re.compile(r"^(\S+?)(?::(\d+))?(?::(\d+))?: (?:(warning|note): )?", re.MULTILINE)
DIFF_LINES = 12
DIFF_WIDTH = 200


def compare(case: Case, form: str, released: Answer, working: Answer, *, wording: bool) -> list[Difference]:
    """Return every difference between the answers to `case` in one format."""
    if working["crash"]:
        exception = working["crash"].splitlines()[-1]
        return [Difference("exception", "other", exception[:80], working["crash"], form)]
    if released["crash"]:
        return []  # The release gave no answer to keep.
    differences = list(compare_results(case, form, released, working))
    if wording:
        differences += compare_wording(case, form, released, working)
    return [replace(difference, form=form) for difference in differences]


def compare_results(case: Case, form: str, released: Answer, working: Answer) -> Iterator[Difference]:
    """Compare all that a program may rely on: the status, the files written and the result."""
    if released["status"] != working["status"]:
        statuses = f"{released['status']} to {working['status']}"
        yield Difference("changed status", "status", statuses, working["stderr"][:DIFF_WIDTH].strip())
    for name in released["files"]:
        if not working["files"].get(name):
            yield Difference("lost file", "other", name, "it is missing or empty")
    if not released["stdout"]:
        yield from compare_findings(messages(released["stderr"]), messages(working["stderr"]))
    elif not working["stdout"]:
        yield Difference("lost output", "other", "standard output", working["stderr"][:DIFF_WIDTH].strip())
    else:
        try:
            yield from compare_output(case, form, released["stdout"], working["stdout"])
        except (ValueError, yaml.YAMLError) as failure:
            yield Difference("unreadable output", "other", form, str(failure))


def compare_output(case: Case, form: str, released: str, working: str) -> Iterator[Difference]:
    """Compare standard output by the rule of its format. Tables and Markdown are only wording."""
    if form == "help":
        for name in sorted(declared_by_help(released) - declared_by_help(working)):
            kind = "lost flag" if name.startswith("-") else "lost command"
            yield Difference(kind, "other", name, "the help no longer lists it")
    elif form == "json" and case.command == "schema":
        is_result = case.arguments[-1] not in ("schema", "pedigree", "rules")
        before = declared_by_schema(json.loads(released), is_result=is_result)
        after = declared_by_schema(json.loads(working), is_result=is_result)
        for key, fact in sorted(before - after):
            yield Difference("lost from a schema", "other", key, fact)
    elif form in ("json", "python"):
        yield from compare_json(json.loads(released), json.loads(working), case.command)
    elif form == "yaml":
        yield from compare_json(yaml.safe_load(released), yaml.safe_load(working), case.command)
    elif form == "csv":
        yield from compare_csv(released, working, case.command)


def messages(stderr: str) -> list[dict[str, Any]]:
    """Read the severity and place of each message of a refusal. Standard error gives no codes."""
    findings = []
    for file, line, column, severity in MESSAGE.findall(stderr):
        if file in ("Usage", "Error", "error"):
            file = ""
        elif file in ("warning", "note"):
            file, severity = "", file
        place = {"file": file or None, "line": line or None, "column": column or None}
        findings.append({"code": "standard-error", "severity": severity or "error", **place})
    return findings


def compare_wording(case: Case, form: str, released: Answer, working: Answer) -> Iterator[Difference]:
    """Compare all the text that is meant for people, which a refactor should leave as it was."""
    texts = [("standard error", released["stderr"], working["stderr"])]
    lists_a_schema = case.command == "schema" and form != "help"
    if form not in ("json", "csv", "python") and not lists_a_schema:
        texts.append((f"{form} output", released["stdout"], working["stdout"]))
    for name, text in released["files"].items():
        texts.append((name, text, working["files"].get(name, "")))
    for subject, before, after in texts:
        if before != after:
            yield Difference("changed wording", "other", subject, short_diff(before, after))


def short_diff(released: str, working: str) -> str:
    """Return the first lines that differ, with HTML broken between its tags."""
    before = released.replace("><", ">\n<").split("\n")
    after = working.replace("><", ">\n<").split("\n")
    lines = islice(difflib.unified_diff(before, after, n=0, lineterm=""), 2, 2 + DIFF_LINES)
    return "\n".join(line[:DIFF_WIDTH] for line in lines) or "only line breaks between tags differ"
