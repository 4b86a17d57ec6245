"""Short digests of loads, which depend on no path, line, name, system or line ending."""

import dataclasses
import hashlib
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np

from lifecalc.events import Entry, Event
from lifecalc.mechanisms.motion.inputs import StatedSpectrum

_LENGTH = 12  # hexadecimal digits
_NUMBERS = (float, int, np.number)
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
    """Gives the digests of lists of entries, and works out only once what they share."""

    def __init__(self) -> None:
        self._texts: dict[int, str] = {}
        self._digests: dict[tuple[tuple[int, int], ...], str] = {}

    def of(self, entries: Sequence[Entry], repeat: int = 1) -> str:
        """The digest of the entries' kinds, counts and exposures, in one of `repeat` rounds."""
        key = tuple([(id(entry.event), entry.times // repeat) for entry in entries])
        if key not in self._digests:
            texts = [f"{entry.times // repeat}x{self._text_of(entry.event)}" for entry in entries]
            self._digests[key] = _hashed(" ".join(texts))
        return self._digests[key]

    def _text_of(self, event: Event) -> str:
        if id(event) not in self._texts:
            loads = [f"{each.mechanism}{_text(each.condition)}{each.amount:.7g}" for each in event.exposures]
            self._texts[id(event)] = f"{event.kind}[{','.join(sorted(loads))}]"
        return self._texts[id(event)]


def _hashed(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:_LENGTH]


def _text(value: Any) -> str:
    """Numbers keep seven digits, so that neither a change of units nor a processor's last bit shows."""
    kind: Any = type(value)
    fields = _fields_of_type(kind)
    if fields:
        return _record_text(value, fields)
    if isinstance(value, _NUMBERS):
        return f"{value + 0.0:.7g}"
    if kind is tuple or kind is list:
        return f"[{','.join(map(_text, value))}]"
    if value is None or isinstance(value, str):
        return str(value)
    if kind is np.ndarray:
        return _text((value.size, np.abs(value[np.isfinite(value)]).sum()))
    if isinstance(value, StatedSpectrum):
        return _spectrum_text(value)
    return _record_text(value, _fields_of_object(value))


def _record_text(record: object, fields: Iterable[str]) -> str:
    texts = []
    for field in fields:
        item = getattr(record, field)
        if type(item) is float:
            texts.append(f"{field}={item + 0.0:.7g}")
        elif item is not None and item is not False:
            texts.append(f"{field}={_text(item)}")
    return f"({','.join(texts)})"


@lru_cache(maxsize=256)
def _spectrum_text(spectrum: StatedSpectrum) -> str:
    """The units of a fleet share their spectra."""
    return _record_text(spectrum, _fields_of_object(spectrum))


@cache
def _fields_of_type(kind: Any) -> list[str]:
    """Those of a named tuple or a data class that describe a load. Any other type has none."""
    names = getattr(kind, "_fields", ())
    if dataclasses.is_dataclass(kind):
        names = [field.name for field in dataclasses.fields(kind)]
    return _load_fields(names)


def _fields_of_object(value: object) -> list[str]:
    """What a plain object was made with, and nothing that has been worked out and kept on it since."""
    return _load_fields(name for name in getattr(value, "__dict__", ()) if not hasattr(type(value), name))


def _load_fields(names: Iterable[str]) -> list[str]:
    return sorted(name for name in names if name[0] != "_" and name not in _NO_LOAD)
