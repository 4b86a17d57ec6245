"""Units and scales that a log states outside its column. 68 °F is 20 °C, and 9.80665 m/s² is 1 g."""

import re

import pytest

from lifecalc.units import ACCELERATION

FAHRENHEIT = "Time (s),Battery side,Ch2\n0,1,68\n60,1,86\n120,1,50\n"
MARKED = "Time (s),Temp (C)\n0,200\n60,300\n120,100\n"


def shaken(title, above=""):
    return f"{above}Time (s),{title}\n0,9.80665\n0.001,-9.80665\n0.002,0\n"


def timed(title, above=""):
    return f"{above}{title},Temp (C)\n0,20\n40,21\n80,22\n"


def doubts(log):
    return [code for code, finding in log.found.items() if finding.severity != "note"]


def advised(finding):
    """The values in quotes that a message offers for a setting."""
    return re.findall(r"'([^']*)'", finding.message.partition("; give")[2])


@pytest.mark.parametrize(
    "line",
    [
        "Units: deg F",
        "Logged in degs F",
        "# units = °F",
        "Unit,F",
        "Y unit: degrees Fahrenheit",
        "All temperatures in °F",
        "Temperature scale: Fahrenheit",
        "Y axis,Temperature (F)",
        "Logger: 12; Units: F; High alarm: 85 C",
        "Channel 1 units: C\nChannel 2 units: F",
        "Units,s,C,F",
        "Units,C,F",
        "s,degC,degF",
        "Units: s, degF",
    ],
)
def test_a_unit_above_the_header_is_used(read, line):
    log = read(f"Run 7\n{line}\n{FAHRENHEIT}", column="Ch2")
    assert (log.values, doubts(log)) == ([20, 30, 10], [])


@pytest.mark.parametrize("line", ["Y unit: m/s²", "EU=m/s^2", "Acceleration [m/s2]"])
def test_a_unit_of_acceleration_above_the_header(read, line):
    assert read(shaken("Z", f"{line}\n"), ACCELERATION).values == pytest.approx([1, -1, 0])


@pytest.mark.parametrize(
    "line",
    [
        "High alarm: 185 °F",
        "Test unit: F",
        "Units: Rankine",
        "Units: SI",
        "Display units: degF",
        "Units: degF\nUnits: degC",
    ],
)
def test_a_unit_that_may_be_about_something_else_is_quoted(refused, line):
    fault = refused(f"{line}\n{FAHRENHEIT}", column="Ch2")
    assert fault.code == "which-unit"
    assert f"line 1 says '{line.splitlines()[0]}'" in fault.message


def test_a_unit_above_is_not_given_to_a_column_of_something_else(refused):
    for title in ("Humidity", "Ch1 (mV)"):
        assert refused(f"Units: degF\nTime (s),{title}\n0,40\n1,41\n", column=2).code == "which-unit"


@pytest.mark.parametrize(
    "text",
    [f"Units: deg F\n{MARKED}", f"{MARKED}Units: deg F\n", MARKED.replace("(C)\n", "(C)\ns,degF\n")],
    ids=["above", "below", "beneath the title"],
)
def test_units_that_contradict_each_other(read, text):
    assert len(advised(read(text).found["misread-file"])) == 2
    settled = read(text, unit="F")
    assert "unit-overridden" in settled.found
    assert "misread-file" not in settled.found


@pytest.mark.parametrize(
    "line",
    [
        "Ambient temperature: 72 F",
        "Low alarm,40,°F",
        "Full scale: 200",
        "Scale: 1.000",
        "Resolution: 0.1 C",
        "Model X100",
        "Crest factor: 3",
        "Plot scale: 5",
        "Units: metric",
        "Unit: F-22 actuator",
        "Units: C",
        "Humidity scale: 0.1",
    ],
)
def test_other_lines_above_the_header_raise_no_doubt(read, line):
    assert doubts(read(f"{line}\n{MARKED}")) == []


@pytest.mark.parametrize(
    "text",
    [
        f"Scale: 0.1\n{MARKED}",
        f"Scale factor,0.1\n{MARKED}",
        f"Units: 0.1 °C\n{MARKED}",
        f"Values in tenths\n{MARKED}",
        f"x10\n{MARKED}",
        f"Units: C x10\n{MARKED}",
        f"Probe 1 scale: 0.1\n{MARKED}",
        f"Divide by 10\n{MARKED}",
        f"{MARKED}Scale: 0.1\n",
        MARKED.replace("(C)\n", "(C)\nScale,0.1\n"),
        MARKED.replace("Temp (C)", "Temp x10 (C)"),
        MARKED.replace("Temp (C)", "Temp 0.1 C"),
    ],
)
def test_a_scale_is_doubted_and_its_advice_works(read, text):
    offered = advised(read(text).found["misread-file"])
    assert {unit.replace("°", "") for unit in offered} == {"0.1 C", "10 C", "1 C"}
    log = read(text, unit="0.1 C")
    assert log.values == pytest.approx([20, 30, 10])
    assert "misread-file" not in log.found


def test_a_plain_unit_does_not_pass_over_a_scale_in_silence(read):
    assert (
        "Scale: 0.1" in read(f"Scale: 0.1\n{FAHRENHEIT}", column=3, unit="C").found["unit-overridden"].message
    )


def test_a_sensitivity_is_no_unit(read):
    text = shaken("Accel 10 mV/g")
    assert advised(read(text, ACCELERATION).found["misread-file"]) == ["100 g", "0.1 g", "1 g"]
    log = read(text, ACCELERATION, unit="100 g")
    assert (log.values[0], doubts(log)) == (pytest.approx(980.665), [])


@pytest.mark.parametrize(
    ("title", "above", "first"),
    [
        ("Ch1 (V)", "Sensitivity 10 mV/g\n", "100 g"),
        ("Ch1", "Sensitivity (mV/g),50\n", "20 g"),
        ("Accel (2 pC/g)", "", "0.5 g"),
        ("Ch1", "Scale: 4 mg/LSB\n", "4 mg"),
    ],
)
def test_raw_output_is_refused_with_its_scale(refused, title, above, first):
    fault = refused(shaken(title, above), dimension=ACCELERATION, column=2)
    assert (fault.code, advised(fault)[0]) == ("which-unit", first)


def test_a_column_in_g_has_been_through_its_sensitivity(read):
    log = read(shaken("Accel (g)", "Sensitivity: 10 mV/g\n"), ACCELERATION)
    assert (doubts(log), log.found["calibration-included"].severity) == ([], "note")
    assert "misread-file" in read(shaken("Accel (g)", "Units: V\n"), ACCELERATION).found


@pytest.mark.parametrize(
    ("above", "title", "step"),
    [("Time unit: ms\n", "Time", 0.04), ("X units,min\n", "t", 2400), ("1 tick = 25 ms\n", "Ticks", 1)],
)
def test_a_unit_of_time_above_the_header_is_used(read, above, title, step):
    log = read(timed(title, above))
    assert (log.reading.step_s, doubts(log)) == (pytest.approx(step), [])


@pytest.mark.parametrize(
    "text",
    [
        timed("Time (s)", "Time unit: ms\n"),
        timed("Time (s)", "Time scale: 0.025\n"),
        timed("Time (25 ms)"),
        timed("Time (ticks)"),
        timed("Time", "Interval: 1 s\n"),
        timed("Time") + "Time unit: ms\n",
    ],
)
def test_a_clock_in_doubt_takes_a_time_unit(read, text):
    assert "--time-unit" in read(text).found["misread-file"].message
    log = read(text, time_unit="25 ms")
    assert log.seconds == pytest.approx([0, 1, 2])
    assert "misread-file" not in log.found


def test_a_time_unit_against_the_files_own_is_told(read):
    assert doubts(read(timed("Time (s)"), time_unit="ms")) == ["unit-overridden"]
    assert doubts(read(timed("Time (s)"), time_unit="seconds")) == []


def test_ticks_alone(read, refused):
    text = "Ticks,Accel (g)\n800000000,1\n800004000,-1\n800008000,0\n"
    assert refused(text, dimension=ACCELERATION).code == "which-time-unit"
    assert read(text, ACCELERATION, time_unit="25 ns").seconds == pytest.approx([0, 1e-4, 2e-4])
    assert "--time-unit" in read(timed("Ticks")).found["unread-times"].message


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        (timed("Time"), {"time_unit": "g"}),
        (timed("Time"), {"time_unit": "-1 s"}),
        (timed("Time"), {"time_unit": "ms", "sample_rate": 1}),
        ("Time,Temp (C)\n08:00:00,1\n08:00:01,2\n", {"time_unit": "ms"}),
        ("Temp (C)\n1\n2\n", {"time_unit": "ms"}),
    ],
)
def test_a_time_unit_that_does_not_fit_is_refused(refused, text, settings):
    assert "--time-unit" in refused(text, **settings).message


def test_the_advice_for_other_clocks_with_no_unit(read):
    assert read("Time,T (C)\n00:10,1\n00:20,2\n", time_unit="mm:ss").seconds == pytest.approx([0, 10])
    assert doubts(read("Time,T (C)\n00:10,1\n00:20,2\n", time_unit="hh:mm")) == []
    assert read("Time,T (C)\n45365.5,1\n45365.75,2\n", time_unit="d").seconds == [0, 6 * 3600]
