"""Expected values are worked by hand from how each log was made, or are those of the log left unspoiled."""

import numpy as np
import pytest

from lifecalc.readers.logs.text import blocks
from lifecalc.records.acceleration import read_shock, read_vibration
from lifecalc.records.quality import survey
from lifecalc.records.soak import reduce_soak
from lifecalc.records.thermal import reduce_thermal
from tests.records.made_up_logs import chamber, codes, reference_cycles, written

G = "Time (s),Accel (g)"


def noise(count, sigma):
    return np.random.default_rng(count).normal(0, sigma, count).round(3)


def message(record, code):
    return next(finding.message for finding in record.findings if finding.code == code)


@pytest.mark.parametrize("batch", [4096, 50])
@pytest.mark.parametrize("code", [999.9, 85.0, 0.0, -127.0])
def test_error_codes_on_a_dwell_leave_the_honest_cycles(tmp_path, monkeypatch, code, batch):
    monkeypatch.setattr(blocks, "BLOCK", 200)
    monkeypatch.setattr(survey, "_BATCH", batch)
    seconds, celsius = chamber()
    honest = reduce_thermal(written(tmp_path, seconds, celsius), "load")
    celsius[700:703] = code
    record = reduce_thermal(written(tmp_path, seconds, celsius), "credit")
    assert reference_cycles(record) == pytest.approx(reference_cycles(honest), rel=1e-3)
    assert (record.reading.minimum, record.reading.maximum) == pytest.approx((-34, 71), abs=0.25)
    assert codes(record) == {"not-credited"}
    assert "lines 702-704" in message(record, "not-credited")


@pytest.mark.parametrize("false", [[500, 999.9, 999.9, 500], 150 + noise(40, 0.1), 900 + noise(40, 200)])
def test_a_leap_need_not_be_one_number(tmp_path, false):
    seconds, celsius = chamber()
    celsius[680 : 680 + len(false)] = false
    assert reduce_thermal(written(tmp_path, seconds, celsius), "credit").reading.maximum < 71.25


def test_a_code_that_comes_back_in_every_cycle_is_not_the_cycle(tmp_path):
    seconds, celsius = chamber()
    celsius[(seconds // 60 % 310 > 50) & (seconds // 60 % 310 < 120)] = 150
    assert reduce_thermal(written(tmp_path, seconds, celsius), "credit").reading.maximum < 71.25


def test_a_jump_of_the_clock_changes_no_credit(tmp_path):
    seconds, celsius = chamber()
    honest = reduce_thermal(written(tmp_path, seconds, celsius), "load")
    seconds[690:] += 30 * 86400
    record = reduce_thermal(written(tmp_path, seconds, celsius), "credit")
    assert reference_cycles(record) == pytest.approx(reference_cycles(honest))
    assert record.unmeasured_share == pytest.approx(43200 / (43200 + 2479))  # minutes


@pytest.mark.parametrize("ramp", [2.9, 40, 105])
@pytest.mark.parametrize(("sigma", "digits"), [(0, 2), (0.05, 2), (0.05, 1), (0.1, 0)])
def test_honest_dwells_are_not_doubted(tmp_path, ramp, sigma, digits):
    record = reduce_thermal(written(tmp_path, *chamber(5, ramp, 30, sigma, digits)), "load")
    assert (record.doubtful, record.unmeasured_share, codes(record) - {"spike"}) == (False, 0, set())


def test_a_noisy_log_that_is_cut_off_is_clipped(tmp_path):
    seconds, celsius = chamber()
    assert "clipping" in codes(reduce_thermal(written(tmp_path, seconds, np.minimum(celsius, 60)), "load"))


@pytest.mark.parametrize("count", [3, 12, 500])
def test_one_unchanging_reading_is_incomplete_however_short(tmp_path, count):
    record = reduce_thermal(written(tmp_path, 600 * np.arange(count), [0.0] * count), "load")
    assert (record.unmeasured_share, codes(record)) == (1, {"log-incomplete"})


def test_a_dead_sensor_is_suspect_as_credit(tmp_path):
    assert codes(reduce_soak(written(tmp_path, 600 * np.arange(50), [85] * 50), "credit")) == {"suspect-log"}


def test_runs_of_dropped_readings_are_unmeasured_and_lone_ones_are_not(tmp_path):
    seconds, celsius = chamber()
    celsius[50::100] = np.nan
    assert reduce_thermal(written(tmp_path, seconds, celsius), "load").unmeasured_share == 0
    celsius[-620:] = np.nan  # of 2,480
    record = reduce_thermal(written(tmp_path, seconds, celsius), "load")
    assert record.unmeasured_share == pytest.approx(0.25, abs=0.001)
    assert "log-incomplete" in codes(record)


def test_a_stuck_stretch_is_no_soak(tmp_path):
    celsius = 85 + noise(601, 0.1)
    celsius[200:400] = celsius[200]
    spec = written(tmp_path, 60 * np.arange(601), celsius)
    assert reduce_soak(spec, "load").seconds.sum() == 600 * 60
    assert reduce_soak(spec, "credit").seconds.sum() == (199 + 200) * 60


def test_silence_is_no_test_time_and_no_fault_in_a_flight(tmp_path):
    g = noise(92_500, 0.02)
    g[40_050:47_550] = noise(7500, 10)
    spec = written(tmp_path, np.arange(len(g)) / 500, g, G)
    credit, load = read_vibration(spec, "credit"), read_vibration(spec, "load")
    assert (credit.seconds, credit.grms) == pytest.approx((15, g[40_050:47_550].std()), rel=0.002)
    assert not codes(credit) and "not-credited" in [found.code for found in credit.findings]
    assert (load.seconds, load.doubtful, load.unmeasured_share) == (pytest.approx(185), True, 0)
    assert "log-incomplete" not in codes(load)


def test_a_shock_keeps_its_leap(tmp_path):
    g = noise(2000, 0.1)
    g[500:503] = 900
    assert read_shock(written(tmp_path, np.arange(2000) / 1e4, g, G), "credit").samples.tolist() == g.tolist()


@pytest.mark.parametrize(
    ("header", "seconds", "g", "code"),
    [
        ("Time,Accel (g)", 1_200_000_000 + 1000 * np.arange(2000), noise(2000, 5), "implausible-clock"),
        ("Time (s),Control (Grms)", np.arange(240), 12 + noise(240, 0.05), "not-a-waveform"),
        (G, np.arange(240) / 10, np.repeat([3, 6, 12], 80) + noise(240, 0.05), "not-a-waveform"),
    ],
)
def test_a_record_that_cannot_be_a_vibration_opens_and_earns_next_to_nothing(
    tmp_path, header, seconds, g, code
):
    spec = written(tmp_path, seconds, g, header)
    load, credit = read_vibration(spec, "load"), read_vibration(spec, "credit")
    assert code in codes(load) & codes(credit)
    assert load.doubtful
    assert credit.seconds < 0.01


def test_a_soak_of_centuries_has_a_wrong_clock(tmp_path):
    spec = written(tmp_path, 6e7 * np.arange(101), 85 + noise(101, 0.1))  # minutes, in microseconds
    record = reduce_soak(spec, "credit")
    assert (codes(record), record.seconds.sum()) == ({"implausible-clock"}, pytest.approx(6000))
