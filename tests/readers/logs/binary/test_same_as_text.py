"""One record gives the same in every format as in CSV, and is refused in every format if it is cut off."""

import io

import numpy as np
import pytest

import lifecalc
from lifecalc.findings import InputError
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.formats import channel_in
from lifecalc.units import ACCELERATION
from tests.readers.logs.binary import writers
from tests.readers.logs.binary.writers import SETTINGS, WRITERS, record

RATE = 512
QUALIFICATION = """
lifecalc: 1
unit: {name: Box, serial: Q}
method: {natural_frequency: 50}
history:
  - {name: Test, kind: qualification, vibration: {psd: [[5, 0.4], [250, 0.4]], duration: 3 min}}
"""
UNIT = """
lifecalc: 1
unit: {name: Box, serial: "1"}
qualification: qual.yaml
history:
  - {name: Launch, kind: flight, vibration: {log: record.dat, axes: [z], %s}}
"""


def ledger_of(folder, content, settings):
    folder.mkdir()
    (folder / "record.dat").write_bytes(content)
    (folder / "qual.yaml").write_text(QUALIFICATION)
    (folder / "unit.yaml").write_text(UNIT % ", ".join(f"{key}: {text}" for key, text in settings.items()))
    assessment = lifecalc.assess(lifecalc.load(folder / "unit.yaml"))
    vibration = assessment.mechanisms["vibration"]
    return vibration.used, sorted(finding.code for finding in assessment.findings)


@pytest.mark.parametrize("name", WRITERS)
def test_the_same_ledger(name, tmp_path, capfd):
    used, codes = ledger_of(tmp_path / "text", writers.csv(record(), RATE), {})
    binary = ledger_of(tmp_path / name, WRITERS[name](record(), RATE), SETTINGS.get(name, {}))
    assert used > 0
    assert binary == (pytest.approx(used, rel=1e-5), codes)  # idelib rounds times to a microsecond
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("name", WRITERS)
def test_the_same_samples_and_clipping(name, read, in_process):
    values = np.clip(record(), -4, 4)
    log = read(WRITERS[name](values, RATE), ACCELERATION, **SETTINGS.get(name, {}))
    assert log.values == values.tolist()
    assert log.seconds == pytest.approx(np.arange(len(values)) / RATE, abs=2e-6)
    assert set(log.found) == {"clipping"}


@pytest.mark.parametrize("name", ["uff58b", "tdms", "mat", "mat73", "hdf5", "parquet"])
def test_dropouts(name, read, in_process):
    values = record()
    values[[100, 101]] = np.nan
    log = read(WRITERS[name](values, RATE), ACCELERATION)
    assert len(log.values) == len(values) - 2
    assert "samples 101-102" in log.found["no-reading"].message


@pytest.mark.parametrize(
    "write",
    [
        writers.ide,
        writers.parquet,
        lambda values, rate, seconds: writers.uff(values, rate, x=seconds),
        lambda values, rate, seconds: writers.mat_of(
            {"t": seconds, "t_unit": "s", "fs": rate, "a_g": values}
        ),
    ],
)
def test_a_gap(write, read, in_process):
    index = np.arange(2048)
    log = read(write(record(), RATE, index / RATE + 3 * (index >= 640)), ACCELERATION)
    assert "3.002 s went unrecorded" in log.found["gap"].message
    assert log.found["gap"].where.line == 641


@pytest.mark.parametrize("name", WRITERS)
def test_no_cut_reads_as_a_shorter_record(name, in_process):
    whole = WRITERS[name](record(256), RATE).removesuffix(b"\n")
    spec = LogSpec("log", **SETTINGS.get(name, {}))
    lengths = {*range(140, len(whole), len(whole) // 60), *range(len(whole) - 30, len(whole))}
    for length in sorted(lengths):
        with pytest.raises(InputError) as failure:
            list(channel_in(io.BytesIO(whole[:length]), "log", spec, ACCELERATION).blocks())
        assert failure.value.findings[0].code == "damaged-file", length


def test_a_tdms_file_that_ends_in_a_lead_in(refused, in_process):
    first = writers.tdms(record(), RATE)
    assert refused(first + first[:20], dimension=ACCELERATION).code == "damaged-file"


def test_a_wav_file_whose_header_was_not_brought_up_to_date(refused):
    stale = writers.wav(record(), RATE) + bytes(4000)
    assert refused(stale, dimension=ACCELERATION, unit="128 g").code == "damaged-file"


def test_a_uff_function_that_lost_a_line(refused):
    lines = writers.uff(record(), RATE).splitlines(keepends=True)
    finding = refused(b"".join(lines[:50] + lines[51:]), dimension=ACCELERATION)
    assert "only 2,044 of its 2,048 samples" in finding.message


def test_an_ide_file_whose_last_block_is_no_longer_marked_as_one(refused, in_process):
    content = bytearray(writers.ide(record(256), RATE))
    content[content.rindex(b"\xa1\x40")] = 0x84
    assert "lost its mark" in refused(bytes(content), dimension=ACCELERATION).message
