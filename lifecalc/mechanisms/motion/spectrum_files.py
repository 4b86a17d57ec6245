"""The keys beside `psd` and `srs` that say how a spectrum's file is read."""

from lifecalc.readers.yaml.reader import Reader
from lifecalc.readers.yaml.tree import Node

_FILE_KEYS = ("column", "unit", "sheet", "where")


def refuse_file_keys(reader: Reader, node: Node, key: str) -> None:
    """Tell the reader of each setting for a file that stands beside a `key` which names none."""
    if not reader.sound(node):
        return
    for setting in _FILE_KEYS:
        if setting in node:
            message = f"'{setting}' says how to read a file, and this '{key}' names none; remove it"
            reader.fault("schema", message, node, setting)
