"""Logs whose header changes, or that hold less than they state. Lines are counted by hand."""

import pytest

from lifecalc.units import ACCELERATION

HEADER = "Time (min),Unit (C),Plate (C)\n"


def rows(first, count, readings=2):
    return "".join(f"{i}" + f",{20 + i % 7}.5" * readings + "\n" for i in range(first, first + count))


@pytest.mark.parametrize(
    "later",
    [
        "Time (min),Plate (C),Unit (C)",
        "Time (min),Shroud (C),Plate (C)",
        "Zeit (min),Platte (C),Gerät (C)",
        "Time (min),101,Unit (C)",
    ],
)
@pytest.mark.parametrize("settings", [{}, {"sample_rate": 1 / 60}])
def test_a_later_header_that_differs_is_named(read, later, settings):
    log = HEADER + rows(0, 30) + later + "\n" + rows(30, 30)
    found = read(log, column="Unit", **settings).found["misread-file"]
    assert found.where.line == 32
    assert "split the file" in found.message


def test_one_differing_header_is_found_among_many_repeats(read):
    parts = [HEADER + rows(3 * page, 3) for page in range(500)]
    parts[200] = "Time (min),Plate (C),Unit (C)\n" + rows(600, 3)
    assert read("".join(parts), column="Unit").found["misread-file"].where.line == 801


@pytest.mark.parametrize("before", [1, 3, 30, 95, 99])
def test_an_added_channel_holds_wherever_it_starts(read, before):
    log = "Time (min),Unit (C)\n" + rows(0, before, 1) + "Time (min),Plate (C),Unit (C)\n"
    found = read(log + rows(before, 100 - before), column="Unit").found["misread-file"]
    assert found.where.line == before + 2


@pytest.mark.parametrize("before", [200, 360])
def test_an_added_channel_that_is_refused_gives_the_mend(refused, before):
    log = "Time (min),Unit (C)\n" + rows(0, before, 1) + "Time (min),Plate (C),Unit (C)\n"
    fault = refused(log + rows(before, 480 - before), column="Unit")
    assert fault.where.line == before + 2
    assert "split the file" in fault.message


def test_data_above_the_only_header_holds(read):
    assert read(rows(0, 4) + HEADER + rows(4, 30), column="Unit").found["misread-file"].where.line == 5


def test_a_changed_header_is_found_with_one_column_or_with_chosen_rows(read):
    alone = "X (g)\n" + "1.5\n-1.5\n" * 9 + "Z (g)\n" + "3.5\n-3.5\n" * 9
    assert read(alone, ACCELERATION, sample_rate=100).found["misread-file"].where.line == 20
    part = "".join(f"{i},A,2{i}.5,30.5\n" for i in range(9))
    log = f"Time (s),Sensor,In (C),Out (C)\n{part}Time (s),Sensor,Out (C),In (C)\n{part}"
    assert read(log, column="In", where=(("Sensor", "A"),)).found["misread-file"].where.line == 11


def test_another_sensor_under_the_same_titles_holds(read):
    block = "Time (min),Temp (C)\n" + rows(0, 10, 1)
    assert read(f"Channel: Unit\n{block}Channel: Shroud\n{block}").found["misread-file"].where.line == 13


@pytest.mark.parametrize(
    "rest",
    [
        HEADER + rows(30, 9),
        HEADER.upper() + rows(30, 9),
        "Time sync lost, restarting\n" + rows(30, 9),
        "Summary,Unit (C),Plate (C)\n",
        "Summary,Unit (C),Plate (C)\nMax,26.5,26.5\nMin,20.5,20.5\n",
    ],
)
def test_repeats_remarks_and_footers_hold_nothing(read, rest):
    assert "misread-file" not in read(HEADER + rows(0, 30) + rest, column="Unit").found


@pytest.mark.parametrize(
    "line", ["Number of samples: 1200", "Points,1200", "# NPTS = 1,200", "Samples,99,99"]
)
def test_a_file_with_far_fewer_rows_than_it_states_holds(read, line):
    assert read(f"{line}\n{HEADER}{rows(0, 50)}", column="Unit").found["misread-file"].where.line == 1


@pytest.mark.parametrize("line", ["Samples: 50", "Samples: 10", "Samples: 100", "Samples per second: 1200"])
def test_a_count_of_a_segment_or_of_all_channels_holds_nothing(read, line):
    assert "misread-file" not in read(f"{line}\n{HEADER}{rows(0, 50)}", column="Unit").found
