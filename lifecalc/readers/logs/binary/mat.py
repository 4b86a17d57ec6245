"""MATLAB's MAT files. Only numbers, text, structures and cells are read; an object is never made."""

import re
import struct
import zlib
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any, BinaryIO

import numpy as np

from lifecalc.readers.faults import DamageError, too_large
from lifecalc.readers.logs.binary.arrays import Index, series_of_array
from lifecalc.readers.logs.binary.attributes import Attributes, plain_value
from lifecalc.readers.logs.binary.base import BinaryChannel
from lifecalc.readers.logs.binary.hdf5 import Hdf5Channel
from lifecalc.readers.logs.binary.series import Samples, Series, unreadable

_MAX_UNPACKED = 512 << 20  # bytes; SciPy holds the whole file
_HEADER = 128  # bytes
_COMPRESSED = 15
_PLAIN_CLASS = re.compile(r"double|single|u?int(8|16|32|64)|char|logical|struct")
_NO_PLAIN_ARRAY = "is not a plain array of real numbers, and is never opened; save its samples as a vector"


class MatChannel(BinaryChannel):
    """One vector, or one column of a matrix, in a file of versions 5 to 7."""

    kind = "MAT"

    def series_in(self, stream: BinaryIO, size: int) -> Iterator[Series]:
        """List the arrays of numbers, with those in structures and cells."""
        from scipy.io import loadmat

        if _unpacked_size(stream, size) > _MAX_UNPACKED:
            raise too_large(
                self.kind, self.file, f"unpacks to over {_MAX_UNPACKED >> 20} MiB, and is not of -v7.3"
            )
        stream.seek(0)
        variables = {name: value for name, value in loadmat(stream).items() if not name.startswith("__")}
        return _series_among(variables, "", [])


class Mat73Channel(Hdf5Channel):
    """The same in a file of version 7.3, which is HDF5."""

    kind = "MAT 7.3"

    def setting_in(self, dataset: Any) -> object:
        """Give text too, which MATLAB stores as numbers."""
        stored_as = _class_of(dataset)
        if stored_as == "char" and dataset.size <= 1000:
            return dataset[()].astype("<u2").tobytes().decode("utf-16-le", "replace")
        if stored_as in ("char", "logical") or "MATLAB_empty" in dataset.attrs:
            return ""
        return super().setting_in(dataset)

    def fault_of(self, name: str, item: Any) -> str | None:
        """Pass over MATLAB's own bookkeeping, and read no object, cell or function."""
        if name.startswith("#"):
            return ""
        fault = super().fault_of(name, item)
        if not fault and (not _PLAIN_CLASS.fullmatch(_class_of(item)) or "MATLAB_sparse" in item.attrs):
            return _NO_PLAIN_ARRAY
        return fault


def _class_of(item: Any) -> str:
    return str(plain_value(item.attrs.get("MATLAB_class")))


def _unpacked_size(stream: BinaryIO, size: int) -> int:
    """Add up the sizes that the variables declare, and check that the last one ends with the file."""
    order = "<" if stream.read(_HEADER).endswith(b"IM") else ">"
    position, total = _HEADER, 0
    while position + 8 <= size:
        stream.seek(position)
        stored_as, length = struct.unpack(order + "II", stream.read(8))
        position += 8 + length
        if stored_as == _COMPRESSED and position <= size:
            _, length = struct.unpack(order + "II", zlib.decompressobj().decompress(stream.read(1024), 8))
        total += length
    if position != size:
        raise DamageError("it ends partway through a variable")
    return total


def _series_among(values: Mapping[str, Any], path: str, around: list[Attributes]) -> Iterator[Series]:
    settings = {name: _setting(value) for name, value in values.items()}
    around = [settings, *around]
    for name, value in values.items():
        if settings[name] is not None:
            continue
        if type(value) is not np.ndarray or value.dtype.kind == "c":  # objects and functions are subclasses
            yield unreadable(path + name, _NO_PLAIN_ARRAY)
        elif value.dtype.kind in "iuf":
            yield from series_of_array(path + name, value.shape, partial(_column, value), {}, around)
        elif value.dtype.names:
            for number, record in enumerate(value.ravel("F"), 1):
                label = name if value.size == 1 else f"{name}({number})"
                fields = {field: record[field] for field in value.dtype.names}
                yield from _series_among(fields, f"{path}{label}/", around)
        else:
            cells = {f"{name}{{{number}}}": cell for number, cell in enumerate(value.ravel("F"), 1)}
            yield from _series_among(cells, path, around)


def _column(array: Samples, index: Index) -> list[Samples]:
    return [array[index]]


def _setting(value: Any) -> object:
    """Give a value that is one number, some text or nothing, or None if it may hold samples."""
    if value is None:
        return ""
    if type(value) is not np.ndarray:
        return None
    if value.size == 0:
        return ""
    is_texts = value.dtype == object and all(np.asarray(cell).dtype.kind == "U" for cell in value.flat)
    if is_texts or value.dtype.kind == "U" or (value.size == 1 and value.dtype.kind in "iuf"):
        return plain_value(value)
    return None
