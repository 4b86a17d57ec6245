"""A reduction as bytes and back, to the last bit: one line of JSON, and then the numbers of its arrays.

Only plain values, arrays of numbers and lifecalc's own classes of data are packed, so that unpacking
imports nothing and runs nothing. The log's path is left out, and is given again on unpacking.
"""

import dataclasses
import json
import os
import re
import sys
from enum import Enum
from typing import Any

import numpy as np

from lifecalc.cache import MAX_ENTRY_BYTES

_MODULES_OF_DATA = re.compile(r"lifecalc\.(findings|units|physics|readers|records)(\.\w+)*")
_NUMBER_TYPE = re.compile(r"[<>|][biuf][1248]")


class PackingError(ValueError):
    """A value that cannot be packed, or bytes that are not a packed value."""


def pack(value: object, file: str | None = None) -> bytes:
    """Give the bytes of a value that came from the log `file`. Raises `PackingError`.

    >>> pack((1, 0.1, "g", None))
    b'[1, 0.1, "g", null]\\n'
    """
    packer = _Packer(file)
    line = json.dumps(packer.as_json(value)).encode() + b"\n"
    if len(line) + sum(array.nbytes for array in packer.arrays) > MAX_ENTRY_BYTES:
        raise PackingError("the value is too large")
    return b"".join([line, *(array.tobytes() for array in packer.arrays)])


def unpack(packed: bytes, file: str | None = None) -> Any:
    """Give a new copy of the value that was packed, which calls its log `file`. Raises `PackingError`."""
    line, _, numbers = packed.partition(b"\n")
    try:
        return _Unpacker(numbers, file).from_json(json.loads(line))
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError) as failure:
        raise PackingError(str(failure)) from None


class _Packer:
    def __init__(self, file: str | None) -> None:
        self._file = file
        self.arrays: list[np.ndarray[Any, Any] | np.generic] = []

    def as_json(self, value: Any) -> object:
        if isinstance(value, np.str_):
            value = str(value)
        kind = type(value)
        if kind is str and self._file and os.path.basename(self._file) in value:
            raise PackingError("a text names the file, and would be wrong under another name")
        if value is None or kind in (bool, int, float, str):
            return value
        if kind is tuple:
            return [self.as_json(item) for item in value]
        if (kind is np.ndarray or isinstance(value, np.number | np.bool_)) and _is_number(value.dtype.str):
            self.arrays.append(value)
            return {"is": "numbers", "type": value.dtype.str, "shape": value.shape}
        if not _is_class_of_data(kind):
            raise PackingError(f"a {kind.__name__} cannot be packed")
        named = {"module": kind.__module__, "class": kind.__qualname__}
        if isinstance(value, Enum):
            return {"is": "member", **named, "name": value.name}
        return {"is": "fields", **named, "fields": self._fields(value)}

    def _fields(self, value: Any) -> dict[str, object]:
        if isinstance(value, tuple):
            names = value._fields  # type: ignore[attr-defined]
        else:
            names = [field.name for field in dataclasses.fields(value)]
        fields: dict[str, object] = {}
        for name in names:
            if name == "file" and getattr(value, name) == self._file:
                fields[name] = {"is": "file"}
            else:
                fields[name] = self.as_json(getattr(value, name))
        return fields


class _Unpacker:
    def __init__(self, numbers: bytes, file: str | None) -> None:
        self._numbers = numbers
        self._taken = 0  # bytes
        self._file = file

    def from_json(self, node: Any) -> object:
        if isinstance(node, list):
            return tuple(self.from_json(item) for item in node)
        if not isinstance(node, dict):
            return node
        if node["is"] == "file":
            return self._file
        if node["is"] == "numbers":
            return self._next_array(node["type"], node["shape"])
        kind = _class_of_data(node["module"], node["class"])
        if issubclass(kind, Enum):
            return kind[node["name"]]
        return kind(**{name: self.from_json(field) for name, field in dict(node["fields"]).items()})

    def _next_array(self, number_type: str, shape: list[int]) -> object:
        if not _is_number(number_type):
            raise PackingError("only arrays of numbers are packed")
        # NumPy refuses a shape that needs more bytes than there are.
        array = np.ndarray(shape, number_type, buffer=self._numbers, offset=self._taken).copy()
        self._taken += array.nbytes
        if array.ndim == 0:
            return array[()]
        return array


def _is_number(number_type: str) -> bool:
    return bool(_NUMBER_TYPE.fullmatch(number_type))


def _class_of_data(module: str, name: str) -> type[Any]:
    kind: type[Any] = vars(sys.modules[module])[name]
    if not isinstance(kind, type) or not _is_class_of_data(kind):
        raise PackingError(f"{name} is none of lifecalc's classes of data")
    return kind


def _is_class_of_data(kind: type) -> bool:
    if not _MODULES_OF_DATA.fullmatch(kind.__module__):
        return False
    is_named_tuple = issubclass(kind, tuple) and hasattr(kind, "_fields")
    return is_named_tuple or issubclass(kind, Enum) or dataclasses.is_dataclass(kind)
