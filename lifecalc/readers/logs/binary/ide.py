"""enDAQ's IDE recordings, with the recorder's calibration applied and the mean kept."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import Any, BinaryIO

from lifecalc.findings import Location, refusal
from lifecalc.readers.faults import DamageError, fail_on_logged_warnings
from lifecalc.readers.logs.binary.attributes import unit_label
from lifecalc.readers.logs.binary.base import BinaryChannel
from lifecalc.readers.logs.binary.series import BLOCK, Clock, Samples, Series

_SESSION = 0x18538067  # the tag that opens a recording; its negative closes one
_START_OF_A_BLOCK = b"\xb0\x81"  # the element that names its channel
_EVALUATED = ("TimeCodeScale", "SampleRate")  # idelib passes the text of these to eval
_FRACTION = re.compile(r"\s*[0-9.]{1,20}(e[-+]?[0-9]{1,2})?\s*(/\s*[0-9.]{1,20}\s*)?")
_TIMES, _VALUES = 0, 1


class IdeChannel(BinaryChannel):
    """One subchannel, such as an accelerometer's Z."""

    kind = "IDE"
    max_bytes = 512 << 20  # idelib holds the whole file

    def series_in(self, stream: BinaryIO, size: int) -> Iterator[Series]:
        """List the subchannels that were recorded."""
        from idelib import importer

        fail_on_logged_warnings(["idelib.dataset", "idelib.importer", "idelib.parsers"])
        stored = self._survey(stream, size)
        stream.seek(0)
        recording = importer.openFile(stream)
        importer.readData(recording)
        if recording.fileDamaged:
            raise DamageError("a block of it cannot be read")
        start_s = recording.lastSession.utcStartTime or 0
        for channel in recording.channels.values():
            length = len(channel.getSession())
            if length * channel.parser.size != stored[channel.id]:
                raise DamageError("a block of its samples cannot be read")
            for sensor in channel.subchannels if length else ():
                events = sensor.getSession()
                times = Series("", length, partial(_pieces, events, _TIMES))
                clock = Clock("the recorder's clock", 1e-6, times, start_s, dated=start_s > 0)
                name = f"{channel.name}: {sensor.name.removeprefix(f'{channel.name}:')}"
                read = partial(_pieces, events, _VALUES)
                yield Series(name, length, read, unit=unit_label(sensor.units[1]), clocks=(clock,))

    def _survey(self, stream: BinaryIO, size: int) -> Counter[int]:
        """Check the file before idelib acts on any of it, and count each channel's bytes of samples."""
        from ebmlite import loadSchema

        stored: Counter[int] = Counter()
        values: dict[str, list[Any]] = {}
        end = 0
        for element in loadSchema("mide_ide.xml").load(stream, headers=True):
            end = element.payloadOffset + element.size
            if end > size:
                break
            if element.name == "ChannelDataBlock":
                parts = {part.name: part for part in element}
                stored[parts["ChannelIDRef"].value] += parts["ChannelDataPayload"].size
            elif element.getRawValue().startswith(_START_OF_A_BLOCK):
                raise DamageError("a block of its samples has lost its mark")
            else:
                _gather(element, values)
        tags = values.get("ElementTag", [])
        is_closed = -_SESSION in tags or (
            _SESSION not in tags and "ExitCond" in values.get("AttributeName", [])
        )
        if end != size or not is_closed:
            raise DamageError("it lacks the mark with which the recorder ends a recording")
        if "ChannelID" not in values or "SimpleChannelDataBlock" in values:
            message = "this IDE file is of an early kind that is not read; export it as CSV from enDAQ Lab"
            raise refusal("binary-file", message, Location(self.file))
        if not all(_FRACTION.fullmatch(text) for name in _EVALUATED for text in values.get(name, [])):
            raise DamageError("the scale of its clock is not a plain number")
        needed = values.get("ChannelCalibrationIDRef", []) + values.get("SubChannelCalibrationIDRef", [])
        if not set(needed) <= set(values.get("CalID", [])) or not set(stored) <= set(values["ChannelID"]):
            raise DamageError("the description or the calibration of a channel is missing")
        return stored


def _gather(element: Any, values: dict[str, list[Any]]) -> None:
    """Add the values of an element and of all within it, by their names."""
    if isinstance(element.value, list):
        for part in element.value:
            _gather(part, values)
    else:
        values.setdefault(element.name, []).append(element.value)


def _pieces(events: Any, row: int) -> Iterator[Samples]:
    for start in range(0, len(events), BLOCK):
        yield events.arraySlice(start, min(start + BLOCK, len(events)))[row]
