"""HDF5, and with it netCDF-4. Only what is stored in the file itself is read."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any, BinaryIO

import numpy as np

from lifecalc.readers.faults import DamageError, too_large
from lifecalc.readers.logs.binary.arrays import Index, series_of_array
from lifecalc.readers.logs.binary.attributes import Attributes, plain_value
from lifecalc.readers.logs.binary.base import BinaryChannel
from lifecalc.readers.logs.binary.series import BLOCK, MAX_SERIES, Samples, Series, unreadable

_BUILT_IN_FILTERS = {1, 2, 3, 4, 5, 6, 32000}  # gzip, shuffle, checksum, szip, n-bit, scale-offset and LZF
_MAX_CHUNK = 256 << 20  # bytes, unpacked
_LONGEST_VALUE = 4096  # bytes, of a dataset that is taken for a setting
_PACKING = ("scale_factor", "add_offset")
_ELSEWHERE = "is kept in another file, which is never opened; save a copy that holds the samples themselves"


class Hdf5Channel(BinaryChannel):
    """One dataset, or one column or field of a dataset."""

    kind = "HDF5"

    def series_in(self, stream: BinaryIO, size: int) -> Iterator[Series]:
        """List the datasets of numbers in every group."""
        import h5py

        self._root = h5py.File(stream, "r")
        self._seen = {self._root.id}
        return self._series_under(self._root, "", [])

    def setting_in(self, dataset: Any) -> object:
        """Give the value of a dataset that is one number or some text, or None if it holds samples."""
        if dataset.size == 1 and dataset.dtype.kind in "iuf":
            return plain_value(dataset[()])
        if dataset.dtype.kind in "SO" and dataset.nbytes <= _LONGEST_VALUE:
            return plain_value(dataset[()])
        return None

    def fault_of(self, name: str, item: Any) -> str | None:
        """Say why a group or a dataset is not read. "" passes over it in silence, and None reads it."""
        return _storage_fault(item)

    def _series_under(self, group: Any, path: str, around: list[Attributes]) -> Iterator[Series]:
        import h5py

        settings = _attributes(group)
        members = {}
        for name in group:
            link = group.get(name, getlink=True)
            if isinstance(link, h5py.ExternalLink):
                yield unreadable(path + name, _ELSEWHERE)
            if not isinstance(link, h5py.HardLink):  # what a soft link names is listed under its own name
                continue
            item = group[name]
            if item.id in self._seen or isinstance(item, h5py.Datatype):
                continue
            self._seen.add(item.id)
            if len(self._seen) > 10 * MAX_SERIES:
                raise too_large(self.kind, self.file, f"has over {10 * MAX_SERIES:,} groups and datasets")
            fault = self.fault_of(name, item)
            if fault:
                yield unreadable(path + name, fault)
            elif fault is None and isinstance(item, h5py.Group):
                members[name] = item
            elif fault is None and item.size:
                settings[name] = self.setting_in(item)
                if settings[name] is None:
                    members[name] = item
                elif "units" in item.attrs or "unit" in item.attrs:  # as of a rate that is a dataset
                    stated = _attributes(item)
                    settings.setdefault(f"{name}_units", stated.get("units", stated.get("unit")))
        around = [settings, *around]
        for name, item in members.items():
            if isinstance(item, h5py.Group):
                yield from self._series_under(item, f"{path}{name}/", around)
            else:
                yield from _series_of_dataset(item, path + name, around)


def _attributes(item: Any) -> dict[str, object]:
    found = {}
    for name in item.attrs:
        with suppress(TypeError):  # of a type that NumPy lacks, and so no unit or number
            found[name] = plain_value(item.attrs[name])
    return found


def _storage_fault(item: Any) -> str | None:
    """Look at how a dataset is stored before anything else, since even its shape may open another file."""
    import h5py

    if not isinstance(item, h5py.Dataset):
        return None
    storage = item.id.get_create_plist()
    if storage.get_layout() == h5py.h5d.VIRTUAL or storage.get_external_count():
        return _ELSEWHERE
    if any(storage.get_filter(i)[0] not in _BUILT_IN_FILTERS for i in range(storage.get_nfilters())):
        return "is compressed by a plugin, which is never loaded; save it with gzip or with no compression"
    if math.prod(item.chunks or ()) * item.dtype.itemsize > _MAX_CHUNK:
        return f"is stored in chunks of over {_MAX_CHUNK >> 20} MiB; save it in smaller ones"
    return None


def _series_of_dataset(dataset: Any, path: str, around: list[Attributes]) -> Iterator[Series]:
    attributes = _attributes(dataset)
    own = {name: value for name, value in attributes.items() if name not in _PACKING}
    fields = dataset.dtype.names or (None,)
    if dataset.size == 1 or "not a netCDF variable" in str(attributes.get("NAME")):
        return
    for field in fields:
        name = f"{path}/{field}" if field else path
        dtype = dataset.dtype[field] if field else dataset.dtype
        if dtype.kind == "c" or fields in (("real", "imag"), ("r", "i")):
            yield unreadable(name, "holds complex numbers; save a record against time")
        elif dtype.kind in "iuf" and field:  # a table's attributes cannot be told to be of one field
            read = partial(_samples, dataset, field, {})
            yield from series_of_array(name, dataset.shape, read, {}, [attributes, *around])
        elif dtype.kind in "iuf":
            read = partial(_samples, dataset, None, attributes)
            yield from series_of_array(name, dataset.shape, read, own, around)
        elif dtype.kind in "SO" and dataset.ndim == 1:
            read_text = partial(_texts, dataset, field)
            yield Series(name, dataset.size, read_text, "text", group=name.rpartition("/")[0])
        elif dtype.kind == "V":
            yield unreadable(name, "holds nested records; save the one channel as a vector")


def _pieces(dataset: Any, field: str | None, index: Index) -> Iterator[Samples]:
    """Read whole chunks at a time, so that none is unpacked twice."""
    along = index.index(slice(None))
    step = BLOCK
    if dataset.chunks:
        step = math.ceil(BLOCK / dataset.chunks[along]) * dataset.chunks[along]
        chunks = math.prod(
            -(-size // chunk) for size, chunk in zip(dataset.shape, dataset.chunks, strict=True)
        )
        is_written = dataset.id.get_num_chunks() >= chunks
    else:
        is_written = dataset.id.get_storage_size() >= dataset.nbytes
    if not is_written:  # the library would give zeros for the rest
        raise DamageError("a part of the channel was never written")
    source = dataset.fields(field) if field else dataset
    for start in range(0, dataset.shape[along], step):
        yield source[(*index[:along], slice(start, start + step), *index[along + 1 :])]


def _samples(dataset: Any, field: str | None, attributes: Attributes, index: Index) -> Iterator[Samples]:
    """Unpack the numbers as the CF conventions say: fill values are missing, and the rest are scaled."""
    fills = [attributes[name] for name in ("_FillValue", "missing_value") if name in attributes]
    if field is None and dataset.fillvalue:
        fills.append(dataset.fillvalue)
    scale = float(str(attributes.get("scale_factor", 1)))
    offset = float(str(attributes.get("add_offset", 0)))
    for piece in _pieces(dataset, field, index):
        stored = piece
        if str(attributes.get("_Unsigned")).lower() == "true" and piece.dtype.kind == "i":
            stored = piece.view(piece.dtype.str.replace("i", "u"))
        values = stored.astype(float) * scale + offset
        for fill in fills:
            codes = np.asarray(fill, dtype=piece.dtype if piece.dtype.kind == "f" else float)
            values[np.isin(piece, codes)] = np.nan
        yield values


def _texts(dataset: Any, field: str | None) -> Iterator[Samples]:
    for piece in _pieces(dataset, field, (slice(None),)):
        yield np.array([str(plain_value(item)) for item in piece], dtype=object)
