"""The JSON Schemas, which lie in the package once installed and beside it in a checkout."""

import json
import os
from typing import Any

_PACKAGE = os.path.dirname(os.path.abspath(__file__))
_INSTALLED = os.path.join(_PACKAGE, "schemas")
_FOLDER = _INSTALLED if os.path.isdir(_INSTALLED) else os.path.join(os.path.dirname(_PACKAGE), "schemas")
_ENDING = ".schema.json"


def schema_names() -> list[str]:
    """The names of all the schemas."""
    return sorted(name.removesuffix(_ENDING) for name in os.listdir(_FOLDER) if name.endswith(_ENDING))


def schema_text(name: str) -> str:
    """A schema that stands alone: each part that it takes from another is written out."""
    with open(os.path.join(_FOLDER, name + _ENDING), encoding="utf-8") as stream:
        text = stream.read()
    if _ENDING + "#" not in text:
        return text
    definitions: dict[str, Any] = {}
    schema = _written_out(json.loads(text), definitions)
    return json.dumps({**schema, "$defs": definitions}, indent=2, ensure_ascii=False) + "\n"


def _written_out(node: Any, definitions: dict[str, Any]) -> Any:
    """`node` with each reference to another file replaced. That file's `definitions` are gathered too."""
    if isinstance(node, list):
        return [_written_out(item, definitions) for item in node]
    if not isinstance(node, dict):
        return node
    other, found, pointer = node.get("$ref", "").partition(_ENDING + "#/")
    if not found:
        return {key: _written_out(value, definitions) for key, value in node.items()}
    part = json.loads(schema_text(other))
    definitions |= part["$defs"]
    for step in pointer.split("/"):
        part = part[step]
    own = {key: value for key, value in node.items() if key != "$ref"}
    return own | {key: value for key, value in part.items() if key not in own}
