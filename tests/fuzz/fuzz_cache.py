"""The content of a cache entry, as if its checksum were right."""

from contextlib import suppress

import numpy as np

from lifecalc.findings import Location, warning
from lifecalc.physics.response_spectra import VibrationResponse
from lifecalc.readers.logs.channel import TimeAxis, TimeOrigin
from lifecalc.records.packing import PackingError, pack, unpack
from lifecalc.records.record import AccelerationRecord

SEEDS = [
    pack(VibrationResponse(*np.eye(3))),
    pack((TimeAxis(TimeOrigin.EPOCH, "column 1"), np.int64(3), np.empty((0, 2)), float("nan"))),
    pack(AccelerationRecord(np.ones(2), 10.0, (warning("gap", "a gap", Location("x.csv", 3)),)), "x.csv"),
]


def check(data):
    with suppress(PackingError):
        unpack(data, "y.csv")
