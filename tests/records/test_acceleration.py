"""Expected values are the rate and the samples that each made-up record was written with."""

import numpy as np
import pytest

from lifecalc.findings import InputError
from lifecalc.readers.log_spec import LogSpec
from lifecalc.records import acceleration
from lifecalc.records.acceleration import read_shock, read_vibration

SECONDS = np.arange(2048) / 2048
SINE = np.sin(2 * np.pi * 16 * SECONDS).round(6)


@pytest.fixture
def record(tmp_path):
    def read(seconds=SECONDS, g=SINE, header="Time (s),Accel (g)", read_as=read_vibration, **settings):
        path = tmp_path / "log.csv"
        path.write_text(header + "\n" + "".join(map("{},{}\n".format, seconds, g)))
        return read_as(LogSpec(str(path), **settings), "load")

    return read


def test_an_even_record(record):
    read = record()
    assert (read.sample_rate_hz, read.seconds, read.findings) == (2048, 1, ())
    assert read.samples.tolist() == SINE.tolist()


def test_stamps_coarser_than_the_step_still_give_the_rate(record):
    read = record(SECONDS.round(3))
    assert (read.sample_rate_hz, len(read.samples)) == (pytest.approx(2048, rel=1e-3), 2048)


def test_a_gap_is_closed_and_earns_no_time(record):
    read = record(SECONDS + 100 * (SECONDS > 0.5))
    assert (read.sample_rate_hz, read.seconds) == pytest.approx((2048, 1))
    assert [finding.code for finding in read.findings] == ["gap", "log-incomplete"]


def test_dropped_samples_do_not_shift_the_frequencies(record):
    read = record(g=np.where(np.arange(2048) % 20 == 3, np.nan, SINE))
    assert read.sample_rate_hz == pytest.approx(2048)
    assert read.samples == pytest.approx(SINE, abs=0.002)


def test_a_record_written_backwards_is_turned_round(record):
    assert record(SECONDS[::-1], SINE[::-1]).samples.tolist() == SINE.tolist()


def test_two_rates_are_refused_and_each_can_be_read(record):
    seconds = np.append(np.arange(1024) / 1000, 1.024 + np.arange(1024) / 500)
    with pytest.raises(InputError, match="step between samples changes"):
        record(seconds)
    assert record(seconds, start="1.024 s").sample_rate_hz == pytest.approx(500)


def test_whole_numbers_with_no_unit_are_not_taken_for_seconds(record):
    with pytest.raises(InputError, match="too slow"):
        record(range(2048), header="time,Accel (g)")


def test_a_spike_and_clipping_are_warned_of(record):
    assert [f.code for f in record(g=np.where(SECONDS == 0.5, 50, SINE)).findings] == ["spike"]
    clipped = record(g=np.clip(SINE * (1 + SECONDS), -0.8, 0.8), read_as=read_shock)
    assert {f.code for f in clipped.findings} == {"clipping"}


def test_rest_around_a_pulse_is_not_clipping(record):
    assert record(g=np.where(SECONDS < 1 / 32, SINE, 0), read_as=read_shock).findings == ()


def test_too_many_samples_are_refused(record, monkeypatch):
    monkeypatch.setattr(acceleration, "MAX_SAMPLES", 2000)
    with pytest.raises(InputError, match="over the limit"):
        record()
