"""Short digests of loads, which depend on no path, line, name, system or line ending."""

import dataclasses
import hashlib
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from lifecalc.events import Entry, Event

_LENGTH = 12  # hexadecimal digits
# The fields of a condition that say where it was read or how it was written, and not what the load is.
_NO_LOAD = {
    "name",
    "spec",
    "path",
    "where",
    "findings",
    "reading",
    "unit",
    "high_line",
    "high_stamp",
    "trace",
}


def digest_of(value: object) -> str:
    """The digest of any value that is made of numbers, text, lists and records.

    >>> digest_of([0.1 + 0.2, "x"]) == digest_of([0.3, "x"]) != digest_of([0.31, "x"])
    True
    """
    return _hashed(_text(value))


class LoadDigests:
    """Gives the digests of lists of entries, and works each event's out only once."""

    def __init__(self) -> None:
        self._of_events: dict[int, str] = {}

    def of(self, entries: Iterable[Entry], repeat: int = 1) -> str:
        """The digest of the entries' kinds, counts and exposures, in one of `repeat` rounds."""
        return _hashed(" ".join(f"{entry.times // repeat}x{self._of(entry.event)}" for entry in entries))

    def _of(self, event: Event) -> str:
        if id(event) not in self._of_events:
            exposures = (_text((each.mechanism, each.condition, each.amount)) for each in event.exposures)
            self._of_events[id(event)] = _hashed(f"{event.kind} {sorted(exposures)}")
        return self._of_events[id(event)]


def _hashed(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:_LENGTH]


def _text(value: Any) -> str:
    """Numbers keep seven digits, so that neither a change of units nor a processor's last bit shows."""
    if isinstance(value, float | int | np.number):
        return f"{value + 0.0:.7g}"
    if value is None or isinstance(value, str):
        return str(value)
    if isinstance(value, np.ndarray):
        return _text((value.size, np.abs(value[np.isfinite(value)]).sum()))
    if isinstance(value, tuple | list) and not hasattr(value, "_fields"):
        return f"[{','.join(map(_text, value))}]"
    fields = _fields(value)
    kept = (key for key in sorted(fields) if key[0] != "_" and key not in _NO_LOAD)
    return f"({','.join(f'{key}={_text(fields[key])}' for key in kept if fields[key] is not None)})"


def _fields(value: Any) -> Mapping[str, Any]:
    """What a value was made with, and nothing that has been worked out and kept on it since."""
    if hasattr(value, "_fields"):
        return dict(zip(value._fields, value, strict=True))
    if dataclasses.is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if not hasattr(value, "__dict__"):
        return {"value": str(value)}
    return {key: item for key, item in vars(value).items() if not hasattr(type(value), key)}
