"""No file runs code, pulls in another file or takes lifecalc down, and other binary files are named."""

import gzip
import io
import os
import pickle
import struct
import zipfile
import zlib

import h5py
import numpy as np
import pytest

from lifecalc.findings import InputError
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.binary import apart, wav
from lifecalc.readers.logs.formats import channel_in
from lifecalc.readers.signatures import refuse_binary_table
from lifecalc.units import ACCELERATION
from tests.readers.logs.binary import writers
from tests.readers.logs.binary.writers import hdf5_of, record


def refusal_of(content, **settings):
    with pytest.raises(InputError) as failure:
        list(channel_in(io.BytesIO(content), "log", LogSpec("log", **settings), ACCELERATION).blocks())
    return failure.value.findings[0]


@pytest.mark.parametrize("way", ["link", "storage", "virtual"])
def test_hdf5_opens_no_other_file(way, tmp_path, in_process):
    other = tmp_path / "other.h5"
    other.write_bytes(writers.hdf5(record(), 100))

    def fill(root):
        if way == "link":
            root["accel"] = h5py.ExternalLink(str(other), "flight/accel")
            root["alias"] = h5py.SoftLink("/accel")
        elif way == "storage":
            root.create_dataset("accel", (100,), "i2", external=[(str(other), 0, 200)])
        else:
            layout = h5py.VirtualLayout((2048,), "i2")
            layout[:] = h5py.VirtualSource(str(other), "flight/accel", (2048,))
            root.create_virtual_dataset("accel", layout)

    assert "kept in another file" in refusal_of(hdf5_of(fill), unit="g", sample_rate=100).message


def test_hdf5_loads_no_plugin(in_process):
    def fill(root):
        root.create_dataset("accel", (100,), "i2", compression=32001, allow_unknown_filter=True)
        root["loop"] = root

    assert "plugin" in refusal_of(hdf5_of(fill)).message


@pytest.mark.parametrize(("length", "code"), [(10**6, "damaged-file"), (10**12, "too-large")])
def test_hdf5_samples_that_were_declared_and_never_written(length, code, in_process):
    def fill(root):
        root.create_dataset("accel_g", (length,), "f8", chunks=(2048,))[:2048] = record()

    assert refusal_of(hdf5_of(fill), sample_rate=100).code == code


@pytest.mark.parametrize("kind", ["timetable", "function_handle"])
def test_a_matlab_object_is_listed_and_never_opened(kind, in_process):
    content = writers.mat73(record(), 100, other=kind)
    assert refusal_of(content).code == "which-column"
    assert "never opened" in refusal_of(content, column="other").message


def test_a_mat_file_that_unpacks_to_gigabytes(in_process):
    packed = zlib.compress(struct.pack("<II", 14, 3 << 30) + bytes(1000))
    assert refusal_of(writers.mat_of({}) + struct.pack("<II", 15, len(packed)) + packed).code == "too-large"


@pytest.mark.parametrize("fault", [{"scale": "2**-15"}, {"scale": "abs(1)"}, {"calibration": 9}])
def test_an_ide_file_has_no_expression_evaluated_and_no_calibration_left_out(fault, in_process):
    finding = refusal_of(writers.ide(record(), 512, **fault))
    assert finding.code == "damaged-file"
    assert "not a plain number" in finding.message or "calibration" in finding.message


def test_a_parquet_extension_type_is_only_its_numbers(read, in_process):
    import pyarrow as pa
    import pyarrow.parquet as pq

    marks = {"ARROW:extension:name": "arrow.py_extension_type", "ARROW:extension:metadata": "no pickle"}
    schema = pa.schema([pa.field("temp_c", pa.float64(), metadata=marks)])
    stream = io.BytesIO()
    pq.write_table(pa.table([[20.0, 30.0]], schema=schema), stream)
    assert read(stream.getvalue()).values == [20, 30]


class Crashing(wav.WavChannel):
    def series_in(self, stream, size):
        print("a library's chatter")
        os.abort()


class Stalling(wav.WavChannel):
    def series_in(self, stream, size):
        while True:
            pass


@pytest.mark.parametrize("reader", [Crashing, Stalling])
def test_a_reader_that_dies_gives_a_refusal(reader, monkeypatch, capfd):
    monkeypatch.setattr(apart, "_MAX_SECONDS", 0.2)
    with pytest.raises(InputError, match="crash, stall"):
        apart.apart(reader)(io.BytesIO(b"RIFF"), "log", LogSpec("log"), ACCELERATION)
    assert capfd.readouterr() == ("", "")


def saved(write):
    stream = io.BytesIO()
    write(stream)
    return stream.getvalue()


def zipped(stream):
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("run 1/flight.csv", "1,2\n")


OTHERS = {
    "MDF": b"MDF     4.10    " + bytes(48),
    "Dewesoft": b"MULTI_STREAM_FILE_VER02105" + bytes(48),
    "VibrationVIEW": b"\x01\x02\x03\0SimR" + bytes(48),
    "gzip": gzip.compress(b"1,2\n"),
    "zip": saved(zipped),
    "NumPy": saved(lambda stream: np.savez(stream, record())),
    "pickle": pickle.dumps([1.0]),
    "controller's own": np.random.default_rng(1).bytes(5000),
    "a binary file": (record() * 256).astype("<i2").tobytes(),
    "not read": record().tobytes(),
}


@pytest.mark.parametrize("words", OTHERS)
def test_other_binary_files_are_refused_as_such(words):
    finding = refusal_of(OTHERS[words])
    assert (finding.code, words in finding.message) == ("binary-file", True)
    with pytest.raises(InputError, match=words):
        refuse_binary_table(OTHERS[words], "table")


def test_a_binary_log_is_no_table():
    with pytest.raises(InputError, match="WAV file can be read only as a log"):
        refuse_binary_table(writers.wav(record(), 100), "table")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_text_is_still_text(encoding, read):
    assert read("Time (s),温度 (°C)\n0,20\n1,30\n".encode(encoding)).values == [20, 30]


def test_a_column_of_numbers_that_starts_as_a_universal_file_does(read):
    assert read("    -1\n    58\n    60\n    20\n", unit="C").values == [-1, 58, 60, 20]
