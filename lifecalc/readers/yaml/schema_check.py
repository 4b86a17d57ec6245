"""Holds a YAML tree against a JSON Schema, and words each fault for people, with its line and its mend."""

import json
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import Any

import jsonschema_rs

from lifecalc.findings import Finding, InputError, Location, error, quoted, suggest
from lifecalc.names import likely_word
from lifecalc.readers.yaml.tree import MAX_FAULTS, Node, Tree
from lifecalc.schema_files import schema_text

_TYPE_NAMES = {
    "object": "a mapping of keys and values",
    "array": "a list",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
}
_BOUNDS = {
    "minimum": "must be at least {:,.10g}",
    "maximum": "must be at most {:,.10g}",
    "exclusiveMinimum": "must be above {:,.10g}",
    "exclusiveMaximum": "must be below {:,.10g}",
    "minItems": "needs at least {} in its list",
    "maxItems": "takes at most {} in its list",
}
# What test engineers write for a key, where it is spelled too differently for `suggest` to find it.
_OTHER_WORDS = {
    **dict.fromkeys(("result", "outcome", "status"), "passed"),
    **dict.fromkeys(("vibe", "vibes", "random"), "vibration"),
}


@cache
def _compiled(name: str, part: str | None) -> tuple[Node, jsonschema_rs.Draft202012Validator]:
    schema = json.loads(schema_text(name))
    if part:
        schema = {"$ref": f"#/$defs/{part}", "$defs": schema["$defs"]}
    return schema, jsonschema_rs.Draft202012Validator(schema)


def check_schema(tree: Tree, name: str, part: str | None = None) -> tuple[list[Finding], set[int]]:
    """The faults of `tree` by the schema `name`, or one `part` of its definitions.

    Also the ids of the mappings and lists that hold a fault at any depth.
    """
    schema, validator = _compiled(name, part)
    if validator.is_valid(tree.root):
        return [], set()
    failures = list(islice(validator.iter_errors(tree.root), MAX_FAULTS))
    mistyped = {tuple(f.instance_path) for f in failures if f.schema_path[-1] == "type"}
    findings: list[Finding] = []
    faulty: set[int] = set()
    for failure in failures:
        path, (*rule_path, keyword) = failure.instance_path, failure.schema_path
        values = tree.follow(path)
        faulty.update(id(value) for value in values if isinstance(value, dict | list))
        if keyword != "type" and tuple(path) in mistyped:
            continue
        rule: Any = schema
        for step in rule_path:
            rule = rule[step]
        where = tree.where(values[-2], path[-1]) if path else Location(tree.name, 1, 1)
        label = next((quoted(step) for step in reversed(path) if isinstance(step, str)), "the file")
        if path and isinstance(values[-2], list):
            label = f"this entry of {label}"
        if "errorMessage" in rule:
            findings.append(error("schema", rule["errorMessage"], where))
        elif keyword == "additionalProperties":
            findings += _unknown_keys(tree, values[-1], rule, schema)
        else:
            findings += (error("schema", m, where) for m in _words(str(keyword), rule, values[-1], label))
    if len(failures) == MAX_FAULTS:
        raise InputError(*tree.faults, *findings, too_many_faults(tree))
    return findings, faulty


def too_many_faults(tree: Tree) -> Finding:
    """The error that ends a list of faults which was cut short."""
    return error("too-many-faults", "there may be more faults; mend these and run again", Location(tree.name))


def _unknown_keys(tree: Tree, node: Node, rule: Node, schema: Node) -> Iterator[Finding]:
    known = rule["properties"]
    parts = {**schema.get("$defs", {}), "file": schema}
    for key in islice((key for key in node if key not in known), 20):
        homes = [name for name, part in parts.items() if key in part.get("properties", ())]
        if ":" in key:
            mend = "put a space after the colon"
        elif _OTHER_WORDS.get(key.lower()) in known:
            meant = _OTHER_WORDS[key.lower()]
            mend = f"did you mean {quoted(meant)}?"
            if meant == "passed":
                mend += " It takes true or false"
        elif homes:
            mend = f"it belongs to the {' or '.join(homes[-2:])}, so check the indentation and dashes"
            mend += f", or {suggest(key, known)}"
        elif node[key] is None and not likely_word(key, known):
            mend = "inside { } a comma ends a value, so quote such text, and write numbers as 1000.5"
        else:
            mend = suggest(key, known)
        yield error(
            "unknown-key", f"{quoted(key)} is not a key here; {mend}", tree.where(node, key, of_key=True)
        )


def _words(keyword: str, rule: Node, value: Any, label: str) -> list[str]:
    wanted = rule[keyword]
    if value is None:
        return [f"{label} has no value; give it one, or remove it"]
    if keyword == "required":
        return [_missing(key, rule, label) for key in wanted if key not in value]
    if keyword == "dependentRequired":
        pairs = ((key, other) for key in wanted if key in value for other in wanted[key])
        return [f"'{key}' needs '{other}' beside it" for key, other in pairs if other not in value]
    if keyword == "type":
        names = [_TYPE_NAMES[n] for n in ([wanted] if isinstance(wanted, str) else wanted) if n != "null"]
        dashes = "; start each entry with '- '" if "array" in wanted and isinstance(value, dict) else ""
        return [f"{label} must be {' or '.join(names)}, not {_shown(value)}{dashes}"]
    if keyword == "enum":
        return [f"{label} cannot be {_shown(value)}; {suggest(str(value), map(str, wanted))}"]
    if keyword == "const":
        return [f"{label} must be {wanted}, not {_shown(value)}"]
    if keyword in _BOUNDS:
        found = len(value) if isinstance(value, list) else value
        return [f"{label} {_BOUNDS[keyword].format(wanted)}, not {found}"]
    if keyword == "minProperties":
        return [f"{label} is empty; give it at least one entry"]
    plain = {"minLength": "is empty; give it a value, or remove it", "uniqueItems": "names one entry twice"}
    return [f"{label} {plain.get(keyword, f'breaks the rule {keyword} of the schema')}"]


def _missing(key: str, rule: Node, label: str) -> str:
    field = rule.get("properties", {}).get(key, {})
    if "const" in field:
        return f"{label} lacks '{key}'; add the line {key}: {field['const']}"
    return f"{label} lacks '{key}'; " + (suggest("", field["enum"]) if "enum" in field else "add it")


def _shown(value: object) -> str:
    if isinstance(value, dict | list):
        return "a mapping" if isinstance(value, dict) else "a list"
    return quoted(str(value).lower() if isinstance(value, bool) else value)
