"""YAML to plain mappings and lists that know their lines, with none of YAML's guessing.

Only decimal numbers, true, false and null are typed. So `08` is 8, and `no`, `1:30` and `.nan` stay text.
"""

import gc
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import Any

import yaml
from yaml.events import (
    AliasEvent,
    DocumentStartEvent,
    MappingEndEvent,
    MappingStartEvent,
    ScalarEvent,
    SequenceEndEvent,
    SequenceStartEvent,
)

from lifecalc.findings import Finding, InputError, Location, error, quoted
from lifecalc.units import LARGEST, parse_number

MAX_BYTES = 64 << 20
MAX_DEPTH = 40
MAX_VALUES = 5_000_000  # with each alias counted as what it stands for
MAX_CONTAINERS = 2_000_000
MAX_FAULTS = 1000

SET_FLAG = Location("--set")  # the place of whatever the file did not hold

Node = dict[str, Any]
Container = Node | list[Any]

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_HARMLESS_TAGS = {f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "bool", "null", "map", "seq")}
_NO_KEY: Any = object()
_HINTS = {
    "tab": "indent with spaces, not tabs",
    "cannot start any token": "indent with spaces, not tabs, and quote text that starts with a sign",
    "mapping values": "check the indentation, and put quotes round text that holds a colon",
    "expected ','": "close each { and [, and put quotes round text that holds a colon or a bracket",
    "nesting": f"the limit is {MAX_DEPTH} levels",
    "escape": "write a path with / or inside single quotes",
    "end of stream": "close the quotes",
}


class Tree:
    """One YAML document. `faults` are those that did not stop the reading, such as a repeated key."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.root: Any = None
        self.faults: list[Finding] = []
        # For each container's id: its own place, then that of each key and value in turn.
        self.places: dict[int, list[yaml.Mark]] = {}
        self.overridden: set[tuple[int, str | int | None]] = set()
        self.kept: list[Any] = []  # containers that left the tree, whose ids must not be used again

    def where(self, node: Container, key: str | int | None = None, *, of_key: bool = False) -> Location:
        """Where `node` starts, or its value at `key`, or with `of_key` that key itself."""
        places = self.places.get(id(node))
        if places is None or (self.overridden and (id(node), key) in self.overridden):
            return SET_FLAG
        if key is None:
            return self.at(places[0])
        if isinstance(node, dict):
            return self.at(places[2 * list(node).index(str(key)) + (1 if of_key else 2)])
        return self.at(places[int(key) + 1])

    def follow(self, path: Sequence[str | int]) -> list[Any]:
        """The values from the root down `path`."""
        values = [self.root]
        for step in path:
            values.append(values[-1][str(step) if isinstance(values[-1], dict) else step])
        return values

    def override(self, node: Node, key: str, value: object) -> Node:
        """A copy of `node` with `value` at `key`, or without `key` for None. Aliases stay as they are."""
        copy = {k: v for k, v in {**node, key: value}.items() if k != key or value is not None}
        self.kept += [node, copy]
        self.overridden |= {(id(copy), k) for k in copy if k == key or self.where(node, k) is SET_FLAG}
        if places := self.places.get(id(node)):
            pairs = (places[2 * i + 1 : 2 * i + 3] for i, k in enumerate(node) if k in copy)
            self.places[id(copy)] = [places[0], *(place for pair in pairs for place in pair)]
        return copy

    def at(self, place: yaml.Mark) -> Location:
        """The location of one of the parser's marks, which count from 0."""
        return Location(self.name, place.line + 1, place.column + 1)


def parse_yaml(text: str, name: str, text_keys: Collection[str] = ()) -> Tree:
    """The one document in `text`. Values of `text_keys` are kept as typed, so `0123` keeps its zero."""
    tree = Tree(name)
    text = text.replace("\u00a0", " ")
    collecting = gc.isenabled()
    gc.disable()  # nothing here is garbage, and looking for it would double the time
    try:
        _build(tree, _Loader(text), text_keys)
    except yaml.MarkedYAMLError as failure:
        raise InputError(*tree.faults, _syntax_fault(failure, name)) from None
    except yaml.reader.ReaderError as failure:
        index = max(text.find(chr(failure.character)), 0) if failure.character >= 0 else 0
        where = Location(name, text.count("\n", 0, index) + 1, index - text.rfind("\n", 0, index))
        message = "this character is not printable; remove it, and save the file as plain text"
        raise InputError(error("syntax", message, where)) from None
    finally:
        if collecting:
            gc.enable()
    return tree


def _syntax_fault(failure: yaml.MarkedYAMLError, name: str) -> Finding:
    problem, mark, opened = failure.problem or "", failure.problem_mark, failure.context_mark
    hint = next((mend for sign, mend in _HINTS.items() if sign in problem), "check the indentation")
    if mark and opened and opened.line != mark.line:
        problem += f" in what starts on line {opened.line + 1}"
    where = Location(name, mark.line + 1, mark.column + 1) if mark else Location(name, 1, 1)
    return error("syntax", f"this is not valid YAML: {problem}; {hint}", where)


@lru_cache(maxsize=4096)
def _typed(text: str) -> object:
    number = parse_number(text)
    if number is None:
        return _WORDS.get(text.lower(), text) if len(text) <= 5 else text
    return int(number) if number.is_integer() and abs(number) < LARGEST else number


def _build(tree: Tree, parser: Any, text_keys: Collection[str]) -> None:
    """One loop over the parser's events, which is the hot path of every command."""

    def stop(code: str, message: str) -> InputError:
        return InputError(*tree.faults, error(code, message, tree.at(place)))

    documents: list[Any] = []
    node: Any = documents
    places: list[yaml.Mark] = []
    key, values, deepest = _NO_KEY, 0, 0
    outer: list[tuple[Any, list[yaml.Mark], Any, str | None, int, int]] = []
    anchors: dict[str, tuple[Any, int, int]] = {}  # each with its count of values and its depth
    for event in iter(parser.get_event, None):
        kind, place = type(event), event.start_mark
        if kind is ScalarEvent:
            value = event.value
            if event.tag and event.tag not in _HARMLESS_TAGS:
                raise stop("tag", f"the tag {quoted(event.tag)} is not allowed; put quotes round the text")
            if key is _NO_KEY and type(node) is dict:
                key = value
                places.append(place)
                continue
            if not value or key not in text_keys:
                value = _typed(value)
                if event.style and (value is None or key in ("column", "time_column")):
                    value = event.value
            if event.anchor:
                anchors[event.anchor] = (event.value, 1, 0)
        elif kind is MappingEndEvent or kind is SequenceEndEvent:
            value, place = node, places[0]
            if kind is MappingEndEvent and "<<" in node:
                _merge(tree, node)
            node, places, key, anchor, before, beside = outer.pop()
            if anchor:
                anchors[anchor] = (value, values - before + 1, deepest - len(outer))
            if beside > deepest:
                deepest = beside
        elif kind is DocumentStartEvent and documents:
            raise stop("second-document", "a second document starts here; remove the --- or split the file")
        elif kind is not MappingStartEvent and kind is not SequenceStartEvent and kind is not AliasEvent:
            continue
        elif key is _NO_KEY and type(node) is dict:
            raise stop("syntax", "a key must be plain text; check the brackets and colons")
        elif kind is AliasEvent:
            if event.anchor not in anchors:
                raise stop("alias", f"no finished anchor above is named {quoted(event.anchor)}")
            value, size, depth = anchors[event.anchor]
            values, deepest = values + size - 1, max(deepest, len(outer) + depth)
            if type(value) is str and key not in text_keys:
                value = _typed(value)
        else:
            if event.tag and event.tag not in _HARMLESS_TAGS:
                raise stop("tag", f"the tag {quoted(event.tag)} is not allowed; remove it")
            outer.append((node, places, key, event.anchor, values, deepest))
            node, places, key, deepest = {} if kind is MappingStartEvent else [], [place], _NO_KEY, len(outer)
            tree.places[id(node)] = places
            if deepest <= MAX_DEPTH and len(tree.places) <= MAX_CONTAINERS:
                continue
            values += MAX_VALUES
        values += 1
        if deepest > MAX_DEPTH:
            raise stop("too-deep", f"this is nested over the limit of {MAX_DEPTH} levels; check the brackets")
        if values > MAX_VALUES:
            raise stop(
                "too-large",
                f"the file is over the limit of {MAX_VALUES:,} values (aliases counted in full) or "
                f"{MAX_CONTAINERS:,} lists and mappings; use sequences and repeat",
            )
        if key is _NO_KEY:
            node.append(value)
            places.append(place)
        elif key in node:
            _repeated(tree, node, key, value, places.pop())
        else:
            node[key] = value
            places.append(place)
        key = _NO_KEY
    tree.root = documents[0] if documents else None


def _repeated(tree: Tree, node: Node, key: str, value: object, place: yaml.Mark) -> None:
    first = tree.where(node, key, of_key=True).line
    message = f"{quoted(key)} is given twice, first on line {first}; keep one, or put both in one list"
    tree.faults.append(error("repeated-key", message, tree.at(place)))
    tree.kept.append(value)
    if len(tree.faults) >= MAX_FAULTS:
        raise InputError(*tree.faults)


def _merge(tree: Tree, node: Node) -> None:
    """Carry out `<<`, which brings in the keys of other mappings that `node` lacks."""
    places, index, where = tree.places[id(node)], list(node).index("<<"), tree.where(node, "<<")
    sources = node.pop("<<")
    tree.kept.append(sources)
    del places[2 * index + 1 : 2 * index + 3]
    for source in sources if isinstance(sources, list) else [sources]:
        if not isinstance(source, dict):
            raise InputError(*tree.faults, error("alias", "<< takes a mapping, as in <<: *cycle", where))
        for position, (key, value) in enumerate(source.items()):
            if key not in node:
                node[key] = value
                places += tree.places[id(source)][2 * position + 1 : 2 * position + 3]
