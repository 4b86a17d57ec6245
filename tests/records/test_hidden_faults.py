"""Over-range marks, time covered twice and histories of a sine's level, in made-up logs."""

import numpy as np
import pytest

from lifecalc.records.acceleration import read_shock, read_vibration
from lifecalc.records.soak import reduce_soak
from lifecalc.records.thermal import reduce_thermal
from lifecalc.units import ACCELERATION
from tests.readers.logs.fixtures import read
from tests.records.made_up_logs import chamber, codes, written

__all__ = ["read"]

MARKS = ["+9.9E+37", "-9.9E+37", "Inf", "-inf", "Too High", "O.R.", "UUUU", "Err.H", "3276.7", ",OVER RANGE"]


def peak(mark, minutes):
    """A triangle from 0 °C to 60 °C and back, with `mark` in place of the readings at `minutes`."""
    cells = [mark if minute in minutes else f"{60 - 2 * abs(minute - 30)}.5,OK" for minute in range(61)]
    return "Time (min),Unit (C),Status\n" + "".join(f"{i},{cell}\n" for i, cell in enumerate(cells))


@pytest.mark.parametrize("mark", MARKS)
def test_a_mark_is_clipping_beside_an_extreme_and_not_part_way_up(read, mark):
    assert read(peak(mark, range(22, 39))).found["clipping"].where.line == 24
    assert "clipping" in read(peak(mark, range(3))).found
    assert "clipping" not in read(peak(mark, range(14, 17))).found


@pytest.mark.parametrize("mark", ["", "NaN", "OPEN", "N/A", "#N/A", "-999", "No data", ",In range"])
def test_a_lost_signal_is_no_clipping(read, mark):
    assert "clipping" not in read(peak(mark, range(29, 32))).found


def test_an_overload_anywhere_in_an_acceleration_is_clipping_and_a_footer_is_not(read):
    samples = "0.5\n-9.5\n9.5\n0.5\n"
    for text, clipped in (("9.9e37", True), ("End of the record", False), ("Z (g)", False)):
        found = read(f"Z (g)\n{samples}{text}\n{samples}", ACCELERATION, sample_rate=1000).found
        assert ("clipping" in found) == clipped


@pytest.mark.parametrize("reduce", [reduce_thermal, reduce_soak])
def test_temperatures_over_the_same_time_twice_hold_only_as_credit(tmp_path, reduce):
    seconds, celsius = chamber(cycles=2)
    spec = written(tmp_path, np.tile(seconds, 2), np.tile(celsius, 2))
    load = reduce(spec, "load")
    assert load.doubtful
    assert "suspect-log" not in codes(load)
    assert "suspect-log" in codes(reduce(spec, "credit"))


def test_a_clock_that_is_set_back_by_a_little_holds_nothing(tmp_path):
    seconds, celsius = chamber(cycles=2)
    seconds[300:] -= 90
    assert codes(reduce_thermal(written(tmp_path, seconds, celsius), "credit")) == {"clock-backwards"}


@pytest.mark.parametrize("reduce", [read_vibration, read_shock])
def test_accelerations_over_the_same_time_twice_hold_as_credit(tmp_path, reduce):
    noise = np.random.default_rng(0).normal(0, 5, 4000)
    spec = written(tmp_path, np.tile(np.arange(2000) / 1000, 2), noise, "Time (s),Z (g)")
    assert "suspect-log" in codes(reduce(spec, "load").as_credit())


@pytest.mark.parametrize(
    ("title", "mean", "is_level"),
    [("Control (g pk)", 20, True), ("Level (g)", 1, True), ("Z (g)", 20, True), ("Z (g)", 1, False),
     ("Control (g pk)", 0, False)],
)  # fmt: skip
def test_a_history_of_a_sines_level_is_no_waveform(tmp_path, title, mean, is_level):
    values = np.random.default_rng(0).normal(mean, 0.1, 2000)
    record = read_vibration(written(tmp_path, np.arange(2000) / 1000, values, f"Time (s),{title}"), "load")
    assert ("not-a-waveform" in codes(record)) == is_level
