"""What-if changes, made in memory only: overridden settings and added events."""

from collections.abc import Mapping

from lifecalc.events import Step
from lifecalc.findings import InputError, Progress, error, quoted, refusal
from lifecalc.pedigree.read_events import Move, read_history
from lifecalc.readers.yaml.reader import Reader, mapping_at
from lifecalc.readers.yaml.tree import MAX_DEPTH, SET_FLAG, Node, Tree, parse_yaml


def override(tree: Tree, node: Node, settings: Mapping[str, object]) -> Node:
    """The qualification `node` with each setting, such as "method.q", replaced. Null removes one."""
    for setting, value in settings.items():
        path = setting.split(".")
        if path[0] != "method" or not 1 < len(path) < MAX_DEPTH:
            message = (
                f"{quoted(setting)} is not a setting of the method; write it like method.thermal.exponent"
            )
            raise refusal("bad-setting", message, SET_FLAG)
        node = _replaced(tree, node, path, _parsed("" if value is None else str(value)))
    return node


def _parsed(text: str) -> object:
    try:
        value = parse_yaml(text, "")
        if value.faults:
            raise InputError(*value.faults)
    except InputError as failure:
        raise InputError(*(error(f.code, f.message, SET_FLAG) for f in failure.findings)) from None
    return value.root


def _replaced(tree: Tree, node: Node, path: list[str], value: object) -> Node:
    key = path[0]
    if value is None and key not in node:
        raise refusal("bad-setting", f"the method has no {quoted(key)} to remove; give a value", SET_FLAG)
    if len(path) > 1:
        value = _replaced(tree, mapping_at(node, key), path[1:], value)
    return tree.override(node, key, value)


def added_events(path: str, progress: Progress | None) -> tuple[Reader, tuple[Step | Move, ...]]:
    """The events of a file that is a list of them, one of them, or a mapping with a `history`."""
    reader = Reader.open(path, progress)
    root = reader.tree.root
    if isinstance(root, dict) and "history" in root:
        reader.check("added")
        return reader, read_history(reader, root)
    reader.check("step" if isinstance(root, dict) else "steps")
    return reader, read_history(reader, {"history": root})
