"""The binary formats. The first byte picks the settings.

For speed, each format is read in the fuzzer's own process, where coverage guides it. Those whose libraries
are known to crash or stall there are read apart, as lifecalc reads them, and only for a few first bytes.
"""

import io
from contextlib import suppress

import numpy as np

from lifecalc.findings import InputError
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs import formats
from lifecalc.readers.logs.binary.apart import ApartChannel
from lifecalc.readers.signatures import log_format, refuse_binary_table
from lifecalc.readers.spectra import spectrum_in
from lifecalc.readers.uff import is_uff, uff_spectrum
from lifecalc.records.acceleration import vibration_record
from lifecalc.records.quality.checked import CheckedChannel
from lifecalc.units import ACCELERATION, SPECTRAL_DENSITY
from tests.readers.logs.binary import writers

SETTINGS = [
    {},
    {"unit": "128 g"},
    {"column": 1, "unit": "2 g", "sample_rate": 100.0},
    {"column": 2, "time_column": 1, "time_unit": "25 ns"},
    {"where": (("Sensor", "a"),)},
    {"column": "Z", "start": "0.01 s"},
    {"unit": "g", "time_unit": "ms"},
    {"sample_rate": 100.0},
]
IN_PROCESS = ("IDE", "Parquet")
VALUES = writers.record(12)
SPECTRUM = {"x": np.arange(1, 13), "double": False, "abscissa": (18, "Hz")}
SEEDS = [bytes([name == "wav"]) + write(VALUES, 512) for name, write in writers.WRITERS.items()]
SEEDS += [
    b"\x00" + writers.uff_units(1.0) + writers.uff(abs(VALUES), 1, function=9, ordinate=(12, ""), **SPECTRUM),
    b"\x00" + writers.uff(abs(VALUES), 1, function=24, notes="Q=10, 5% damping", **SPECTRUM),
    b"\x01" + writers.wav24(range(9), 100),
    b"\x04" + writers.parquet_of({"t": np.arange(12) // 2, "Sensor": [*"ab"] * 6, "a_g": VALUES}),
]


def check(data: bytes) -> None:
    if not data:
        return
    choice, content = data[0], data[1:]
    with suppress(InputError):
        refuse_binary_table(content, "table")
    if is_uff(content):
        for dimension in (SPECTRAL_DENSITY, ACCELERATION):
            with suppress(InputError):
                assert np.isfinite(
                    spectrum_in(uff_spectrum(content, "log", dimension, None), dimension).points
                ).all()
    elif not log_format(content):
        return
    reader = next(each for each in formats.FORMATS if each.recognizes(content))
    if issubclass(reader, ApartChannel) and reader.reader.kind in IN_PROCESS:
        reader = reader.reader
    elif issubclass(reader, ApartChannel) and sum(content) % 128:
        return
    spec = LogSpec("log", **SETTINGS[choice & 7])
    try:
        channel = reader(io.BytesIO(content), "log", spec, ACCELERATION)
        record = vibration_record(CheckedChannel(channel, spec, ACCELERATION), "load")
    except InputError:
        return
    assert record.reading.summary()
    assert np.isfinite(record.samples).all()
    assert 0 < record.sample_rate_hz < np.inf
