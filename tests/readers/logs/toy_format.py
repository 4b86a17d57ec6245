"""A binary format for the tests, which shows all that a new format must supply.

The file is the signature, the unit's name in eight bytes, and then pairs of doubles: seconds and a value.
"""

import numpy as np

from lifecalc.findings import Location
from lifecalc.readers.logs.channel import (
    BY_SAMPLE,
    ChannelDescription,
    SampleBlock,
    SensorChannel,
    TimeAxis,
    TimeOrigin,
    Unread,
)
from lifecalc.readers.logs.scaling import parse_scaled_unit

SIGNATURE = b"\x89TOY"
_BLOCK = 1000  # samples


def toy_file(seconds, values, unit):
    return SIGNATURE + unit.encode().ljust(8) + np.column_stack([seconds, values]).astype("<f8").tobytes()


class ToyChannel(SensorChannel):
    @staticmethod
    def recognizes(head):
        return head.startswith(SIGNATURE)

    def __init__(self, stream, file, spec, dimension):
        super().__init__(stream, file, spec, dimension)
        stated = stream.read(len(SIGNATURE) + 8).removeprefix(SIGNATURE).decode().strip()
        self._unit_name = spec.unit or stated
        self._unit = parse_scaled_unit(self._unit_name, dimension, Location(file))
        self._pairs = np.frombuffer(stream.read(), "<f8").reshape(-1, 2)

    def describe(self):
        return ChannelDescription(
            file=self.file,
            name="the only channel",
            number=1,
            unit_name=self._unit_name,
            unit=self._unit,
            time_axis=TimeAxis(TimeOrigin.ARBITRARY, "its own clock"),
            numbering=BY_SAMPLE,
            heading=Location(self.file),
        )

    def blocks(self):
        for start in range(0, len(self._pairs), _BLOCK):
            seconds, values = self._pairs[start : start + _BLOCK].T
            stop = start + len(values)
            yield SampleBlock(values, seconds, np.arange(start, stop) + 1, stop / len(self._pairs))

    def unread(self, samples_kept):
        return Unread()
