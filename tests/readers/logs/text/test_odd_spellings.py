"""Times and units in rarer spellings. Expected values are worked by hand."""

import pytest

from lifecalc.units import ACCELERATION


def test_hours_and_minutes_with_a_point(read):
    assert read("Time (hh.mm),T (C)\n23.58,20\n23.59,25\n24.00,20\n25.10,25\n").seconds == [0, 60, 120, 4320]


def test_decimal_hours_are_not_taken_for_minutes(read):
    assert "time-unit-assumed" in read("Time (hh.mm),T (C)\n0.25,20\n0.50,25\n0.75,20\n").found


def test_days_before_a_point(read):
    assert read("Elapsed,T (C)\n0.23:00:00,20\n1.00:00:00,25\n1.01:00:00,20\n").seconds == [0, 3600, 7200]


def test_matlab_dates_are_asked_about(read):
    log = "Time,T (C)\n740057.25,20\n740057.50,25\n740057.75,20\n"
    assert "as s or d" in read(log).found["misread-file"].message
    answered = read(log, time_unit="d")
    assert answered.seconds == [0, 21600, 43200]
    assert not answered.found


def test_the_advice_for_rankine_gives_the_right_temperatures(read, refused):
    log = "Time (s),Temp (°R)\n0,491.67\n1,671.67\n"  # ice and steam
    assert "Rankine; give --unit (`unit` in a pedigree) as '0.5555556 K'" in refused(log, column=2).message
    answered = read(log, column=2, unit="0.5555556 K")
    assert answered.values == pytest.approx([0, 100], abs=1e-4)
    assert not answered.found


def test_feet_per_second_per_second(read):
    log = "Time (s),Accel (ft/s/s)\n0,32.174\n0.001,-32.174\n"
    assert read(log, ACCELERATION).values == pytest.approx([1, -1], rel=1e-5)


def test_a_stated_rate_is_quoted_as_it_is_written(read):
    log = "Sampling frequency: 4,096 Hz\nAccel (g)\n" + "1.5\n-1.5\n" * 9
    assert "'Sampling frequency: 4,096 Hz'" in read(log, ACCELERATION).reading.summary()


@pytest.mark.parametrize(
    ("rate", "row", "step_s"),
    [
        ("10,000", "1.5\t2.5", 1e-4),
        ("10.000", "1,5;2,5", 1e-4),
        ("10.000", "1.5\t2.5", 0.1),
        ("10,000", "1,5;2,5", 0.1),
        ("12.5", "1,5;2,5", 0.08),
    ],
)
def test_a_stated_rate_has_the_decimal_mark_of_the_data(read, rate, row, step_s):
    log = f"Sample rate: {rate} Hz\nA (g){row[3]}B (g)\n" + f"{row}\n" * 9
    assert read(log, ACCELERATION, column=1).seconds[1] == pytest.approx(step_s)
