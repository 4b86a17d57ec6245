"""The functions in a universal file (datasets 58 and 58b), and the units that its dataset 164 states.

pyuff reads a named file whole, and passes over a dataset that is cut off. So the datasets are found here,
and its parsers are given each one's header, and then its points a piece at a time.
"""

import math
import re
from collections.abc import Iterator
from functools import partial
from typing import Any, BinaryIO, NamedTuple

from lifecalc.files import decode, detect_encoding
from lifecalc.readers.faults import DamageError
from lifecalc.readers.logs.binary.attributes import unit_label
from lifecalc.readers.logs.binary.series import Samples

_START = re.compile(r"\s*-1 *[\r\n]+ *[0-9]{2,4}(b .*| *)[\r\n]+(?!([-+ ]*[0-9.]+ *([\r\n]+|$)){2})")
_HEADER_LINES = 11
_LONGEST_LINE = 4096  # bytes
_PIECE = 1 << 20  # bytes
_NUMBERS = {
    2: (4, 1),
    4: (8, 1),
    5: (4, 2),
    6: (8, 2),
}  # by type: the bytes in one, and how many make a level
_IEEE = 2
_LENGTHS = {"m": 1, "cm": 100, "mm": 1000, "in": 1 / 0.0254, "ft": 1 / 0.3048}  # in a metre
_DEGREES = {(1.0, 273.15): "°C", (1.8, 459.67): "°F"}  # by their factor and offset
_DIRECTIONS = {1: "+X", 2: "+Y", 3: "+Z", -1: "-X", -2: "-Y", -3: "-Z"}
_QUANTITIES = {
    2: "a stress",
    3: "a strain",
    5: "a temperature",
    6: "a heat flux",
    8: "a displacement",
    9: "a force",
    11: "a velocity",
    12: "an acceleration",
    13: "a force",
    15: "a pressure",
    19: "a speed of rotation",
}


def is_uff(head: bytes) -> bool:
    """Say whether a file starts with a dataset, and not as a column of numbers with -1 at its top."""
    head = head[:128]  # which ends before the points of a binary dataset
    text = head.decode(detect_encoding(head, whole=False), "replace")
    return bool(_START.match(text.lstrip("\ufeff")))


class UffFunction(NamedTuple):
    """One dataset 58: its header's fields by pyuff's names for them, and where its points are."""

    fields: dict[str, Any]
    header: bytes  # in UTF-8
    body: range
    system: dict[str, Any]  # the fields of the dataset 164 above it, if there is one

    @property
    def name(self) -> str:
        """Its first line of description, and the place and direction of the response."""
        fields = self.fields
        words = [unit_label(fields["id1"]), unit_label(fields["rsp_ent_name"])]
        if fields["rsp_node"] or fields["rsp_dir"]:
            words.append(f"{fields['rsp_node']}{_DIRECTIONS.get(fields['rsp_dir'], '')}")
        return ", ".join(dict.fromkeys(filter(None, words)))

    @property
    def quantity(self) -> str:
        """What its type code says that it measures, or ""."""
        return _QUANTITIES.get(self.fields["ordinate_spec_data_type"], "")

    @property
    def system_unit(self) -> str:
        """The unit of its quantity in the file's system of units, or ""."""
        if self.system and self.quantity == "an acceleration":
            for name, per_metre in _LENGTHS.items():
                if math.isclose(self.system["length"], per_metre, rel_tol=1e-4):
                    return f"{name}/s²"
        if self.system and self.quantity == "a temperature":
            return _DEGREES.get(
                (round(self.system["temp"], 3), round(abs(self.system["temp_offset"]), 2)), ""
            )
        return ""

    def label(self, axis: str) -> str:
        """Give the unit that is written for "abscissa", "ordinate" or "orddenom", or ""."""
        return unit_label(self.fields[f"{axis}_axis_units_lab"])

    def pieces(self, stream: BinaryIO, part: str) -> Iterator[Samples]:
        """Yield its levels if `part` is "data", or its uneven times or frequencies if it is "x"."""
        from pyuff.datasets.dataset_58 import _extract58

        left = self.fields["num_pts"]
        position = self.body.start
        while position < self.body.stop:
            stream.seek(position)
            if self.fields["binary"]:
                size = _point_size(self.fields)
                data = stream.read(min(_PIECE // size * size, self.body.stop - position))
            else:
                data = stream.read(min(_PIECE, self.body.stop - position))
                data = data[: data.rindex(b"\n") + 1]
            position += len(data)
            if not self.fields["binary"]:
                lines = data.upper().replace(b"D", b"E").splitlines()
                data = b"".join(line.rstrip() + b"\n" for line in lines if line.strip())
            points = _extract58(self.header + data)
            if len(points["data"][left:]) > 5 or points["data"][left:].any():  # zeros may fill the last line
                raise DamageError("a function has more points than its header states")
            yield points[part][:left]
            left -= len(points[part][:left])


def functions_in(stream: BinaryIO) -> Iterator[UffFunction]:
    """Yield each function in the file. Raises `DamageError`, or whatever pyuff does, for a damaged one."""
    from pyuff.datasets.dataset_164 import _extract164

    system: dict[str, Any] = {}
    for line in _lines(stream):
        if not line.strip(b" \t\r\n\x1a"):
            continue
        if not _is_delimiter(line.removeprefix(b"\xef\xbb\xbf")):
            raise DamageError("it has something other than a dataset where one should start")
        title = stream.readline(_LONGEST_LINE)
        number = title.split()[0].lower()
        if number in (b"58", b"58b"):
            yield _function(stream, title, system)
        elif number == b"164":
            lines = b"".join(_to_the_delimiter(stream))
            system = _extract164("    -1\n   164\n" + decode(lines, ""))
        else:
            for _ in _to_the_delimiter(stream):
                pass


def _function(stream: BinaryIO, title: bytes, system: dict[str, Any]) -> UffFunction:
    from pyuff.datasets.dataset_58 import _extract58

    lines = [b"    -1\n    ", title.lstrip(), *(stream.readline(_LONGEST_LINE) for _ in range(_HEADER_LINES))]
    header = decode(b"".join(lines), "").encode()
    fields = _extract58(header, header_only=True)
    if (
        fields["num_pts"] < 0
        or fields["ord_data_type"] not in _NUMBERS
        or fields["abscissa_spacing"] not in (0, 1)
    ):
        raise DamageError("a function's header cannot be read")
    start = stream.tell()
    if not fields["binary"]:
        length = sum(map(len, _to_the_delimiter(stream)))
        return UffFunction(fields, header, range(start, start + length), system)
    if fields["fp_format"] != _IEEE or fields["byte_ordering"] not in (1, 2):
        raise DamageError("its numbers are not marked as IEEE 754 ones")
    stop = stream.seek(start + fields["num_pts"] * _point_size(fields))
    if any(line.strip() for line in _to_the_delimiter(stream)):
        raise DamageError("a function is not of the length that its header states")
    return UffFunction(fields, header, range(start, stop), system)


def _point_size(fields: dict[str, Any]) -> int:
    size, count = _NUMBERS[fields["ord_data_type"]]
    is_uneven: bool = fields["abscissa_spacing"] == 0
    return size * (count + is_uneven)


def _lines(stream: BinaryIO) -> Iterator[bytes]:
    return iter(partial(stream.readline, _LONGEST_LINE), b"")


def _is_delimiter(line: bytes) -> bool:
    return line.strip() == b"-1" and len(line.rstrip()) <= 6


def _to_the_delimiter(stream: BinaryIO) -> Iterator[bytes]:
    for line in _lines(stream):
        if _is_delimiter(line):
            return
        yield line
    raise DamageError("it ends partway through a dataset")
