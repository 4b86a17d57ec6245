"""Lists what a help page or a JSON Schema declares, so that the two sides' lists can be compared."""

import json
import re
from typing import Any

LIMITS = ("default", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum")


def declared_by_help(page: str) -> set[str]:
    """Return the subcommands and flags that a help page lists, and each choice of a flag's value.

    A flag that is only mentioned in a description or an example is not counted.
    """
    declared = set()
    section = ""
    for line in page.splitlines():
        if not line.startswith(" "):
            section = line
        elif not line.startswith("   "):
            entry = line.strip().split("  ")[0]
            if section == "Commands:":
                declared.add(entry)
            elif section == "Options:":
                declared |= declared_by_option(entry)
    return declared


def declared_by_option(entry: str) -> set[str]:
    """Return the flags and choices in an entry such as `-o, --output FILE` or `--as <thermal|shock>`."""
    flags = [word.rstrip(",") for word in entry.split() if word.startswith("-")]
    declared = set(flags)
    if flags and "|" in entry:
        for choice in re.findall(r"[\w-]+", entry.split()[-1]):
            declared.add(f"{flags[-1]} {choice}")
    return declared


def declared_by_schema(schema: dict[str, Any], *, is_result: bool) -> set[tuple[str, str]]:
    """Return each key of a schema, with each of its types, choices, limits and defaults.

    References are followed, so the definitions may be renamed or rearranged. A key that a result always
    had must stay required, whereas an input may come to need fewer keys.
    """
    declared = set()

    def visit(node: Any, key: str, followed: tuple[str, ...]) -> None:
        if not isinstance(node, dict):
            return
        declared.add((key, "the key"))
        for fact in facts_of(node, is_result):
            declared.add((key, fact))
        reference = node.get("$ref")
        if reference and reference not in followed:
            target = schema
            for step in reference.split("/")[1:]:
                target = target[step]
            visit(target, key, (*followed, reference))
        for name, inner in node.get("properties", {}).items():
            visit(inner, f"{key}.{name}", followed)
        for inner in [node.get("items"), node.get("additionalProperties"), *node.get("prefixItems", [])]:
            visit(inner, f"{key}.*", followed)
        for word in ("allOf", "anyOf", "oneOf"):
            for alternative in node.get(word, []):
                visit(alternative, key, followed)
        for word in ("then", "else"):
            visit(node.get(word), key, followed)

    visit(schema, "schema", ())
    return declared


def facts_of(node: dict[str, Any], is_result: bool) -> list[str]:
    """Return what one node of a schema says about its own value."""
    types = node.get("type", [])
    if isinstance(types, str):
        types = [types]
    choices = [node["const"]] if "const" in node else node.get("enum", [])
    facts = [f"the type {name}" for name in types]
    facts += [f"the choice {json.dumps(choice)}" for choice in choices]
    facts += [f"the {word} {json.dumps(node[word])}" for word in LIMITS if word in node]
    if is_result:
        facts += [f"the required key {name}" for name in node.get("required", [])]
    return facts
