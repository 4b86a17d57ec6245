"""Columns, units, dates and windows. Expected values are worked by hand from each small log."""

import pytest

from lifecalc.readers.logs.channel import TimeOrigin
from lifecalc.units import ACCELERATION

TWO = "Time (s),Top (C),Base plate (F),Setpoint (C)\n0,20,50,25\n60,30,68,25\n120,25,59,25\n"


def dated(*stamps):
    return "Time,Temp (C)\n" + "".join(f"{stamp},{20 + i}\n" for i, stamp in enumerate(stamps))


def test_two_sensors_are_listed_with_the_flag_and_the_key(refused):
    fault = refused(TWO)
    assert fault.code == "which-column"
    assert "--column (`column` in a pedigree) one of these: 2 'Top (C)', 3 'Base plate (F)'" in fault.message


@pytest.mark.parametrize("column", [3, "3", "Base plate (F)", "BASE_PLATE", "plate"])
def test_a_column_by_number_or_name(read, column):
    assert read(TWO, column=column).values == [10, 20, 15]


def test_a_setpoint_is_read_only_with_a_warning(read):
    assert "setpoint-column" in read(TWO, column="Setpoint").found


def test_a_sensor_that_starts_late_is_still_a_choice(refused):
    assert refused("t (s),A (C),B (C)\n0,20,\n1,21,\n").code == "which-column"


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ({"column": 9}, "no-such-column"),
        ({"column": "C"}, "which-column"),
        ({"column": 2, "time_column": 2}, "no-such-column"),
        ({"column": 2, "unit": "g"}, "bad-unit"),
        ({"column": 2, "unit": "0 C"}, "bad-unit"),
        ({"column": 2, "sample_rate": 0}, "bad-quantity"),
        ({"column": 2, "valid": (50, 10)}, "bad-quantity"),
        ({"column": 2, "valid": (50, "9 g")}, "bad-quantity"),
        ({"column": 2, "start": "soon"}, "bad-window"),
        ({"column": 2, "start": "2024-01-01"}, "bad-window"),
        ({"column": 2, "start": "1 h"}, "empty-log"),
    ],
)
def test_settings_that_do_not_fit(refused, settings, code):
    assert refused(TWO, **settings).code == code


@pytest.mark.parametrize("title", ["temp", "Channel F", "TC (K)", "Thermocouple type K"])
def test_a_unit_is_never_guessed(refused, title):
    fault = refused(f"Time (s),{title}\n0,20\n1,21\n")
    assert fault.code == "which-unit"
    assert "--unit (`unit` in a pedigree) as C, F or K" in fault.message


def test_a_stated_unit_or_rate_overrides_the_file_with_a_warning(read):
    log = read(TWO, column=3, unit="0.1 C", sample_rate=1)
    assert log.values == pytest.approx([5, 6.8, 5.9])
    assert log.seconds == [0, 1, 2]
    assert {"unit-overridden", "rate-overridden"} <= set(log.found)


def test_two_clocks_that_disagree(read, refused):
    text = "Time-Accel,Accel (g),Time (s),Height (m)\n0,1,0,0\n0.01,2,0.05,1\n0.02,1,0.1,3\n"
    assert "--time-column" in refused(text, dimension=ACCELERATION).message
    assert read(text, ACCELERATION, time_column=1).seconds == [0, 0.01, 0.02]


def test_numbers_that_may_be_a_spreadsheets_dates(read, refused):
    text = dated(45365.5, 45365.75)
    assert refused(text).code == "which-time-unit"
    assert read(text, sample_rate=4).seconds == [0, 0.25]


def test_dates_that_read_two_ways_are_listed(read, refused):
    text = dated("03/04/2024 23:00", "03/05/2024 00:00")
    assert "dmy runs from 2024-04-03 to 2024-05-03; mdy runs from 2024-03-04" in refused(text).message
    assert read(text, date_order="mdy").seconds == [0, 3600]


def test_a_late_row_settles_the_order(read):
    log = read(dated(*(f"{day}/1/24 {hour}:00" for day in range(1, 14) for hour in range(24))))
    assert (log.reading.channel.time_axis.date_order, log.reading.duration_s) == ("dmy", (13 * 24 - 1) * 3600)


def test_a_two_digit_year_may_come_first(read):
    assert read(dated("24/03/14 23:00", "24/03/15 00:00")).reading.channel.time_axis.date_order == "ymd"


def test_within_one_day_the_order_does_not_matter(read):
    log = read(dated("03/04/2024 10:00", "03/04/2024 11:00", "03/04/2024 12:00"), start="11:00")
    axis = log.reading.channel.time_axis
    assert (log.values, axis.date_order, axis.origin) == ([21, 22], None, TimeOrigin.UNKNOWN_DATE)


def test_an_order_that_a_row_contradicts(refused):
    fault = refused(dated("12/04/2024 23:00", "13/04/2024 00:00"), date_order="mdy")
    assert (fault.where.line, fault.message[-6:]) == (3, "as dmy")
    assert refused(dated("13/04/2024 23:00", "04/14/2024 00:00")).code == "bad-date-order"


@pytest.mark.parametrize(
    ("stamps", "seconds"),
    [
        (["2024-10-27T02:30:00+02:00", "2024-10-27T02:00:00+01:00"], 1800),
        (["2024-02-28 12:00:00.25", "2024-03-01 12:00:00.5"], 2 * 86400 + 0.25),
        (["12/31/1999 12:00 PM", "1/1/2000 12:00 AM"], 43200),
        (["20240314_235959", "20240315_000001"], 2),
        (["1 March 2024", "2 March 2024 6:00"], 30 * 3600),
        (["23:00:00", "125:00:00"], 102 * 3600),
        (["59:58.5", "59:59.0"], 0.5),
        (["0 days 23:00:00", "1 days 01:00:00"], 7200),
    ],
)
def test_spellings_of_time(read, stamps, seconds):
    assert read(dated(*stamps)).reading.duration_s == pytest.approx(seconds)


def test_two_fields_are_hours_and_minutes_unless_the_title_says_otherwise(read):
    assert "time-unit-assumed" in read(dated("00:10", "00:20")).found
    assert read(dated("00:10", "00:20").replace("Time", "Time (mm:ss)")).seconds == pytest.approx([0, 10])


@pytest.mark.parametrize(
    ("settings", "values"),
    [
        ({"start": "12 h", "end": "1 d"}, [21, 22]),
        ({"start": "2024-03-02"}, [22, 23, 24]),
        ({"end": "2024-03-02"}, [20, 21, 22, 23]),
        ({"start": "2024-03-01 12:00", "end": "2 Mar 2024 0:00"}, [21, 22]),
    ],
)
def test_start_and_end_are_both_included(read, settings, values):
    stamps = [f"2024-03-0{1 + i // 2} {12 * (i % 2):02}:00" for i in range(5)]
    log = read(dated(*stamps), **settings)
    assert (log.values, log.seconds[0], log.reading.rows_outside) == (values, 0, 5 - len(values))
