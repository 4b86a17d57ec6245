"""Strict JSON, laid out as by `json.dumps` with an indent of 2, from parts that may be encoded already."""

import math
from collections.abc import Mapping
from json import dumps
from json.encoder import encode_basestring_ascii


class JsonText(str):
    """A value that is JSON already, so that the process which worked it out can also encode it."""


def encoded(value: object) -> JsonText:
    """`value` as JSON, with null for each number that JSON cannot hold.

    >>> print(encoded({"life": [0.5, math.inf], "unit": encoded({"name": "Box"})}))
    {
      "life": [
        0.5,
        null
      ],
      "unit": {
        "name": "Box"
      }
    }
    """
    return JsonText(_text(value, "\n"))


def _text(value: object, new_line: str) -> str:
    """`new_line` starts a line at the value's own depth."""
    if isinstance(value, str):
        if isinstance(value, JsonText):
            return value.replace("\n", new_line)
        return encode_basestring_ascii(value)
    if isinstance(value, float):
        return float.__repr__(value) if math.isfinite(value) else "null"
    if value is None:
        return "null"
    if type(value) is int:
        return str(value)
    deeper = new_line + "  "
    if isinstance(value, list | tuple):
        brackets = "[]"
        items = [_text(item, deeper) for item in value]
    elif isinstance(value, dict | Mapping):
        brackets = "{}"
        items = [f"{_key(key)}: {_text(item, deeper)}" for key, item in value.items()]
    else:
        return dumps(value)
    if not items:
        return brackets
    return f"{brackets[0]}{deeper}{(',' + deeper).join(items)}{new_line}{brackets[1]}"


def _key(key: object) -> str:
    return encode_basestring_ascii(key if isinstance(key, str) else dumps(key))
