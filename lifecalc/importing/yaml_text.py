"""Values as YAML, in which a user's text stays text."""

import re
import sys

import yaml

from lifecalc.importing.row_cells import Keys, Value
from lifecalc.readers.cells import cell_text

# Words, or a number with its unit, that no YAML reader takes for anything but text.
_PLAIN = re.compile(r"(?:[A-Za-z]|[0-9]+[a-z]{2} |-?[0-9.]+ )(?:[\w ./()°+-]*[\w.)])?")
_NOT_TEXT = {"y", "n", "yes", "no", "on", "off", "true", "false", "null"}


def scalar(value: Value) -> str:
    """Write a value as YAML, in quotes wherever a reader might take it for something else.

    >>> print(*map(scalar, (8.0, True, "2 h", "Launch 1", "0042", "No", "Test #2: {hot}", ["x", "y"])))
    8 true 2 h Launch 1 "0042" "No" "Test #2: {hot}" [x, y]
    """
    if isinstance(value, list):  # only axes are a list
        return f"[{', '.join(value)}]"
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return cell_text(value)
    if _PLAIN.fullmatch(value) and value.lower() not in _NOT_TEXT and not value.endswith(" "):
        return value
    text = value.encode(errors="replace").decode()  # a file's name may hold bytes that are not text
    return yaml.dump(text, default_style='"', allow_unicode=text.isprintable(), width=sys.maxsize).strip()


def flow(keys: Keys) -> str:
    """Write a mapping on one line."""
    return "{" + ", ".join(f"{key}: {scalar(value)}" for key, value in keys.items()) + "}"
