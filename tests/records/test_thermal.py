"""Expected values are those of the same cycles stated by hand, or counts by the `rainflow` package."""

import numpy as np
import pytest
import rainflow

from lifecalc.findings import InputError
from lifecalc.physics.aging import arrhenius_factor
from lifecalc.physics.thermal import THERMAL_MODELS, coffin_manson, cycle_period, time_factor
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.text import blocks
from lifecalc.records import cycle_counter, thermal
from lifecalc.records.thermal import reduce_thermal
from lifecalc.records.trace import ThinnedTrace


@pytest.fixture
def reduced(tmp_path):
    def reduce_values(celsius, step=60, **settings):
        path = tmp_path / "log.csv"
        path.write_text("Time (s),Temp (C)\n" + "".join(f"{step * i},{c}\n" for i, c in enumerate(celsius)))
        return reduce_thermal(LogSpec(str(path), **settings), "load")

    return reduce_values


def chamber(cycles, ramp, dwell_s, step, noise):
    """Cycles of -24 to 61 °C, from the start of a ramp to the end of a cold dwell."""
    period = cycle_period(85, ramp, dwell_s)
    corners = np.cumsum([0, 85 / ramp * 60, dwell_s, 85 / ramp * 60])
    seconds = np.arange(0, cycles * period, step)
    celsius = np.interp(seconds % period, corners, [-24, 61, 61, -24])
    return (celsius + np.random.default_rng(2).normal(0, noise, len(seconds))).round(3)


def reference_cycles(record, model, ramp, dwell_s):
    if model.timing == "dwell":
        timing = time_factor(record.dwell_s, dwell_s, model)
    else:
        timing = time_factor(record.period_s, cycle_period(85, ramp, dwell_s), model)
    heat = arrhenius_factor(record.high_c, 61, model.activation_temperature)
    return record.count @ (coffin_manson(record.range_k, 85, model.exponent) * timing * heat)


@pytest.mark.parametrize(
    ("cycles", "ramp", "dwell_s", "step", "noise"),
    [(8, 3, 7200, 60, 0.08), (1, 3, 7200, 60, 0.05), (24, 10, 600, 10, 0.05), (8, 1, 3600, 300, 0.1)],
)
def test_a_noisy_trapezoid_does_the_damage_of_its_cycles(reduced, cycles, ramp, dwell_s, step, noise):
    record = reduced(chamber(cycles, ramp, dwell_s, step, noise), step)
    for model in THERMAL_MODELS.values():
        assert reference_cycles(record, model, ramp, dwell_s) == pytest.approx(cycles, rel=0.02)


def test_a_long_log_is_timed_on_its_thinned_trace(reduced, monkeypatch):
    monkeypatch.setattr(thermal, "ThinnedTrace", lambda: ThinnedTrace(limit=2000))
    monkeypatch.setattr(blocks, "BLOCK", 10_000)
    record = reduced(chamber(8, 3, 7200, 10, 0.05), 10)
    assert len(record.trace[0]) < 2100
    assert record.period_s == pytest.approx(17_800, rel=0.005)
    assert record.dwell_s == pytest.approx(7200, rel=0.005)


@pytest.mark.parametrize("block", [37, 500, 1 << 20])
@pytest.mark.parametrize("gate", [0, 2])
def test_counts_agree_with_the_rainflow_package_wherever_the_blocks_end(reduced, monkeypatch, block, gate):
    monkeypatch.setattr(blocks, "BLOCK", block)
    walk = np.cumsum(np.random.default_rng(3).integers(-2, 3, 600)).tolist()
    record = reduced(walk, gate=gate)
    counts = [(r, record.count[record.range_k == r].sum()) for r in np.unique(record.range_k)]
    assert counts == [(r, count) for r, count in rainflow.count_cycles(walk) if r >= gate]
    assert [walk[line - 2] for line in record.high_line] == record.high_c.tolist()
    assert record.high_stamp.tolist() == [60 * (line - 2) for line in record.high_line]
    assert (record.dwell_s > 0).all()


def test_a_range_equal_to_the_gate_counts(reduced):
    assert reduced([15.4, 16.4, 15.4]).count.sum() == 1


def test_what_the_gate_leaves_out_is_told(reduced):
    [small] = reduced([0, 25, 50, 49.5, 50, 25, 0]).findings
    assert (small.severity, small.code) == ("note", "below-gate")
    assert "1 cycle under the gate of 1 °C, with 0.01 %" in small.message
    record = reduced([20, 20.5] * 50)
    assert (len(record.count), record.findings[0].severity) == (0, "warning")


def test_a_steady_temperature_has_no_cycles(reduced):
    record = reduced([20] * 9, gate=0)
    assert (len(record.range_k), len(record.period_s)) == (0, 0)
    assert [finding.code for finding in record.findings] == ["log-incomplete"]


def test_a_log_with_no_times_has_no_timing(tmp_path):
    (path := tmp_path / "log.csv").write_text("Temp (C)\n0\n9\n0\n")
    record = reduce_thermal(LogSpec(str(path)), "load")
    assert (record.range_k.tolist(), record.period_s, record.dwell_s) == ([9, 9], None, None)


def test_too_many_cycles_are_refused(reduced, monkeypatch):
    monkeypatch.setattr(cycle_counter, "MAX_CYCLES", 10)
    with pytest.raises(InputError, match="raise --gate"):
        reduced([0, 5] * 20)


def test_a_log_with_no_reading_in_its_valid_range_is_refused(reduced):
    with pytest.raises(InputError, match="0 readings"):
        reduced([20, 30, 20], valid=(50, 60))
