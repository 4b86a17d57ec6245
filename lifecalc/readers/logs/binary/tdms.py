"""National Instruments' TDMS, with each channel scaled as the file says."""

import math
import struct
from collections.abc import Iterator
from functools import partial
from typing import Any, BinaryIO

import numpy as np

from lifecalc.readers.faults import DamageError, fail_on_logged_warnings
from lifecalc.readers.logs.binary.attributes import described
from lifecalc.readers.logs.binary.base import BinaryChannel
from lifecalc.readers.logs.binary.series import Kind, Samples, Series, unreadable

_LEAD_IN = 28  # bytes
_BIG_ENDIAN = 1 << 6
_KINDS: dict[str, Kind] = {"i": "number", "u": "number", "f": "number", "M": "date", "O": "text"}
_LASTING = ("wf_increment", "unit_string", "NI_Scal")  # how the properties that must not change begin


class TdmsChannel(BinaryChannel):
    """One channel of one group."""

    kind = "TDMS"

    def series_in(self, stream: BinaryIO, size: int) -> Iterator[Series]:
        """List the channels that hold samples. The index file beside this one is never opened."""
        from nptdms import TdmsFile

        fail_on_logged_warnings(
            f"nptdms.{part}" for part in ("reader", "tdms_segment", "base_segment", "scaling")
        )
        _check_segments(stream, size)
        changed = _changed_properties(stream)
        stream.seek(0)
        self._tdms = tdms = TdmsFile.open(stream)
        for group in tdms.groups():
            for channel in group.channels():
                name = f"{group.name}/{channel.name}"
                if channel.path in changed:
                    fault = f"changes its {changed[channel.path]} partway; export each part by itself"
                    yield unreadable(name, fault)
                elif not _can_be_scaled(channel):
                    yield unreadable(name, "has a kind of scale that cannot be applied; export it scaled")
                elif len(channel) and channel.dtype.kind in _KINDS:
                    read = partial(_pieces, channel)
                    series = Series(name, len(channel), read, _KINDS[channel.dtype.kind], group=group.name)
                    yield described(
                        series, channel.properties, [group.properties, tdms.properties], _start(channel)
                    )


def _check_segments(stream: BinaryIO, size: int) -> None:
    """Check that the last segment ends with the file. npTDMS reads what there is of one that does not."""
    position = 0
    while position + _LEAD_IN <= size:
        stream.seek(position)
        lead_in = stream.read(_LEAD_IN)
        [length] = struct.unpack_from(">Q" if lead_in[4] & _BIG_ENDIAN else "<Q", lead_in, 12)
        position += _LEAD_IN + length
    if position != size:
        raise DamageError("its last segment is unfinished")


def _changed_properties(stream: BinaryIO) -> dict[str, str]:
    """Find each channel whose rate, unit or scale changes. npTDMS would apply the last to all its samples."""
    from nptdms.reader import TdmsReader

    first: dict[tuple[str, str], object] = {}
    changed = {}

    class Watcher(TdmsReader):  # type: ignore[misc]
        def _update_object_properties(self, by_path: Any, *_: object) -> None:
            for path, properties in (by_path or {}).items():
                for name, value in properties:
                    if name.startswith(_LASTING) and first.setdefault((path, name), value) != value:
                        changed[path] = name

    stream.seek(0)
    Watcher(stream).read_metadata()
    return changed


def _can_be_scaled(channel: Any) -> bool:
    """npTDMS logs a warning of a scale that it does not know, and would give the raw samples."""
    try:
        return channel.dtype is not None
    except DamageError:
        return False


def _start(channel: Any) -> float:
    start = channel.properties.get("wf_start_time")
    if not isinstance(start, np.datetime64):
        return math.nan
    seconds = (start - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    return float(seconds + channel.properties.get("wf_start_offset", 0))


def _pieces(channel: Any) -> Iterator[Samples]:
    for chunk in channel.data_chunks():
        yield np.asarray(chunk[:], dtype=object if channel.dtype == object else None)
