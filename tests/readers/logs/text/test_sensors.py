"""Several sensors in one column, and marks in place of a reading. The values are those that were written."""

import pytest

UNIT = [-24, -10, 5, 20, 35, 50, 61, 50, 35, 20, 5, -10] * 3
ROOM = [22] * len(UNIT)


def mixed(title, names=("unit", "room"), lag=0):
    """The two sensors take turns, and the second is read `lag` seconds after the first."""
    rows = [f"{60 * i},{names[0]},{c}\n{60 * i + lag},{names[1]},22\n" for i, c in enumerate(UNIT)]
    return f"Time (s),{title},Temp (C)\n" + "".join(rows)


def labelled(title, labels, values=UNIT):
    rows = [f"{60 * i},{label},{c}\n" for i, (label, c) in enumerate(zip(labels, values, strict=True))]
    return f"Time (s),{title},Temp (C)\n" + "".join(rows)


@pytest.mark.parametrize(
    ("title", "names", "lag"),
    [
        ("Sensor", ("unit", "room"), 20),
        ("Sensor", ("T-1", "T-2"), 0),
        ("Channel", ("1", "2"), 20),
        ("ID", ("101", "102"), 20),
        ("Sensor ID", ("hot", "cold"), 20),
        ("Wo", ("Platine", "Raum"), 20),
        ("K", ("3", "4"), 0),
    ],
)
def test_mixed_sensors_are_listed_and_chosen(read, title, names, lag):
    text = mixed(title, names, lag)
    assert f"('{names[0]}', '{names[1]}')" in read(text, column=3).found["misread-file"].message
    log = read(text, where=((title, names[0].upper()),))
    assert (log.values, log.seconds[:2], log.found, log.reading.rows_skipped) == (UNIT, [0, 60], {}, 0)
    assert f"of the rows where column 2 '{title}' is " in log.reading.summary()
    assert read(text, where=(("2", names[1]),)).values == ROOM


def test_a_second_sensor_far_down_the_file(read):
    rows = [f"{i},{name},{i % 50}\n" for name in ("A", "B") for i in range(400)]
    text = "Time (s),Location,Temp (C)\n" + "".join(rows)
    assert "('A', 'B')" in read(text).found["misread-file"].message
    assert read(text, where=(("Location", "B"),)).reading.samples == 400


@pytest.mark.parametrize(
    ("title", "labels"),
    [
        ("State", ["ramp", "dwell"] * 18),
        ("What", ["Ramp up", "hot dwell", "Ramp down"] * 12),
        ("Step", [1, 2, 3] * 12),
        ("Step ID", [1, 1, 2] * 12),
        ("ID", range(36)),
        ("Location", ["dock"] * 12 + ["truck"] * 12 + ["pad"] * 12),
        ("Sensor", ["TC1"] * 36),
        ("Sensor status", ["ok", "noisy"] * 18),
    ],
)
def test_a_column_of_states_is_no_list_of_sensors(read, title, labels):
    assert "misread-file" not in read(labelled(title, labels), column=3).found


def test_a_where_that_matches_nothing_gives_the_choices(refused):
    assert "holds 'unit', 'room'" in refused(mixed("Sensor"), where=(("Sensor", "oven"),)).message
    assert "2 'Sensor'" in refused(mixed("Sensor"), where=(("Probe", "unit"),)).message


def test_sensors_with_their_own_units(read, refused):
    text = "Time (s),Sensor,Value,Unit\n" + "".join(f"{i},A,{i},%\n{i},B,68,F\n" for i in range(9))
    assert refused(text).code == "which-sensor"
    assert read(text, where=(("Sensor", "B"),)).values == [20] * 9


def test_one_condition_may_leave_several_sensors(read):
    rows = [f"{i},{node},{axis},{i}\n" for i in range(9) for node in "AB" for axis in ("top", "base")]
    text = "Time (s),Node,Probe,Temp (C)\n" + "".join(rows)
    assert "'top', 'base'" in read(text, where=(("Node", "A"),)).found["misread-file"].message
    assert read(text, where=(("Node", "A"), ("Probe", "top"))).values == list(range(9))


def test_a_row_that_names_no_sensor_is_told_of(read):
    log = read(mixed("Sensor").replace("120,unit", "120,"), where=(("Sensor", "unit"),))
    assert log.found["unreadable-row"].where.line == 6


@pytest.mark.parametrize("slip", ["unti", "unit."])
def test_a_misspelt_name_is_not_passed_over_in_silence(read, slip):
    log = read(mixed("Sensor").replace("120,unit", f"120,{slip}"), where=(("Sensor", "unit"),))
    assert f"1 row marked '{slip}'" in log.found["unreadable-row"].message


def test_other_sensors_are_no_missed_readings_in_a_log_with_no_times(read):
    text = "Sensor,Temp (C)\n" + "".join(f"unit,{c}\nroom,22\n" for c in UNIT)
    log = read(text, where=(("Sensor", "unit"),))
    assert (log.values, log.found) == (UNIT, {})


def test_sensors_with_no_names_are_told_from_coarse_stamps(read):
    turns = "".join(f"{i},{c}\n{i},22\n" for i, c in enumerate(UNIT))
    assert "misread-file" in read(f"Time (s),Temp (C)\n{turns}").found
    coarse = "".join(f"{i // 2},{c}\n" for i, c in enumerate(UNIT))
    assert "misread-file" not in read(f"Time (s),Temp (C)\n{coarse}").found


@pytest.mark.parametrize("mark", ["+++++++", "-------", "*****", "#####"])
def test_a_mark_for_a_reading_beyond_the_range(read, mark):
    log = read(f"Time (s),Temp (C)\n0,20\n1,{mark}\n2,{mark}\n3,21\n")
    assert log.values == [20, 21]
    assert (
        f"'{mark}' marks a reading beyond the sensor's range (lines 3-4)" in log.found["misread-file"].message
    )


def test_a_dash_is_only_a_missing_reading(read):
    assert list(read("Time (s),Temp (C)\n0,20\n1,--\n2,21\n-----,-----\n").found) == [
        "no-reading",
        "not-data",
    ]


def test_a_sign_apart_from_its_number(read):
    assert read("Time (s),ms,CH1\n,ms,degC\n0,0,- 24.0\n1,0,+  9.5\n").values == [-24, 9.5]
    assert "misread-file" in read("0 - 24.0\n1 + 9.5\n2 + 3.0\n", unit="C", column=3).found


def test_unreadable_numbers_never_lead_to_another_column(read, refused):
    text = "Time (s),Aux,CH1 (C)\n0,3,24.0*\n1,4,25.0*\n"
    assert "'24.0*' is not a plain number" in refused(text).message
    assert "misread-file" in read(text, unit="C").found
