"""A column that is picked from several. Each log is made up, so its right column is known."""

import math

import pytest

from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.formats import open_channel
from lifecalc.readers.logs.text import blocks
from lifecalc.units import ACCELERATION, TEMPERATURE

LIKELIER, GUESSED = "other-column-likelier", "column-guessed"
ROWS = 48
CYCLING = [-24.0, 18.5, 61.0, 18.5] * 12
WIDER = [-30.5, 18.5, 66.5, 18.5] * 12
STILL = [23.0, 23.1, 23.3, 23.2] * 12
SHAKING = [-3.1, 0.4, 2.9, -0.2] * 12
QUIET = [-0.01, 0.0, 0.01, 0.0] * 12


@pytest.fixture
def opened(tmp_path):
    """Opens a log of some columns beside a time, and gives its column, its warnings and its numbers."""

    def open_log(columns, dimension=TEMPERATURE, units=None, **settings):
        lines = [",".join(["Time (s)", *columns])]
        if units:
            lines.append(units)
        lines += [",".join(map(str, [i, *row])) for i, row in enumerate(zip(*columns.values(), strict=True))]
        path = tmp_path / "log.csv"
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        with open_channel(LogSpec(str(path), **settings), dimension) as channel:
            description = channel.describe()
            values = [value for block in channel.blocks() for value in block.values.tolist()]
        guesses = [finding for finding in description.findings if finding.code in (LIKELIER, GUESSED)]
        return description.number, guesses, values

    return open_log


def codes(result):
    return [finding.code for finding in result[1]]


def test_a_cold_junction_is_still_read_and_the_advice_gives_the_unit(opened):
    log = {"CJC Temp (C)": STILL, "Ch1": CYCLING}
    number, [guess], values = opened(log)
    assert (number, values, guess.severity, guess.code) == (2, STILL, "warning", LIKELIER)
    assert "column 3 'Ch1' looks more like the unit's" in guess.message
    assert "--column (`column` in a pedigree) as 3" in guess.message
    assert "--unit (`unit` in a pedigree) as C, F or K" in guess.message
    assert opened(log, column=3, unit="C") == (3, [], CYCLING)
    assert opened(log, column=2) == (2, [], STILL)


@pytest.mark.parametrize(
    "chosen",
    ["Cold junction (C)", "Internal Temp (C)", "Logger (C)", "Ambient (°C)", "Chamber air (C)", "RefTemp_C"],
)
@pytest.mark.parametrize("other", ["Ch1", "101", "Bracket", "TC2 (top)", "Probe (A)", "Battery temp (aft)"])
def test_a_sensor_off_the_unit_yields_even_if_it_swings_more(opened, chosen, other):
    assert codes(opened({chosen: WIDER, other: CYCLING})) == [LIKELIER]


@pytest.mark.parametrize(
    ("log", "code"),
    [
        ({"Temp (C)": WIDER, "UUT": CYCLING}, LIKELIER),
        ({"Temp (C)": STILL, "Ch1": CYCLING}, LIKELIER),
        ({"Temp (C)": STILL, "Bracket": [-999, *CYCLING[1:]]}, LIKELIER),
        ({"CJC (C)": STILL, "Ch1": [85.0] * ROWS}, LIKELIER),
        ({"CJC (C)": STILL, "Ch1": list(range(20, 20 + ROWS))}, LIKELIER),
        ({"CJC (C)": STILL, "Ch1": ["OPEN"] * 28 + CYCLING[:20]}, LIKELIER),
        ({"Setpoint (C)": WIDER, "Ch1 (top)": CYCLING}, LIKELIER),
        ({"Temp (C)": CYCLING, "Ch2": WIDER}, GUESSED),
        ({"Temp (C)": STILL, "Ch2": [9.9e37, *STILL[1:]]}, GUESSED),
        ({"Temp (C)": STILL, "Ambient": CYCLING}, GUESSED),
        ({"Unit (C)": STILL, "Ch2": CYCLING}, GUESSED),
        ({"DUT internal (C)": CYCLING, "Ch2": WIDER}, GUESSED),
        ({"Air (C)": STILL, "Site": [12] * ROWS}, GUESSED),
    ],
)
def test_which_warning(opened, log, code):
    assert codes(opened(log)) == [code]


@pytest.mark.parametrize(
    "title",
    [
        *("Setpoint", "RH", "Humidity", "Ch2 (%RH)", "BattV", "Ch2 (V)", "Ch2 [mV]", "Ch2_mA", "Ch2 (g)"),
        *("Ch2 (kPa)", "Ch2 (hPa)", "Pressure", "Status", "Event", "Scan", "Minutes", "Accel X", "CJC"),
    ],
)
def test_a_title_that_cannot_be_the_reading_makes_no_guess(opened, title):
    assert codes(opened({"Ambient (C)": STILL, title: CYCLING})) == []


@pytest.mark.parametrize(
    "numbers",
    [[0, 1] * 24, [1, 2, 3] * 16, list(range(5, 5 + ROWS)), [9.9e37] * ROWS, [""] * ROWS, [101325.5] * ROWS],
)
def test_numbers_that_cannot_be_the_reading_make_no_guess(opened, numbers):
    assert codes(opened({"Ambient (C)": STILL, "Aux": numbers})) == []


def test_a_label_in_the_first_row_makes_no_guess(opened):
    assert codes(opened({"Ambient (C)": STILL, "Aux": [564] + [""] * (ROWS - 1)})) == []


def test_a_unit_under_the_title_counts(opened):
    assert codes(opened({"Ambient": STILL, "Ch2": CYCLING}, units="s,C,mV")) == []


@pytest.mark.parametrize("before", [23.0, ""])
def test_a_swing_that_starts_far_down_the_log_is_seen(opened, monkeypatch, before):
    monkeypatch.setattr(blocks, "BLOCK", 5000)
    late = [before] * 8000 + [round(20 + 40 * math.sin(i / 50), 1) for i in range(4000)]
    assert codes(opened({"Temp (C)": STILL * 250, "Ch1": late})) == [LIKELIER]


def test_every_candidate_is_listed_in_one_warning(opened):
    _, [guess], _ = opened({"CJC (C)": STILL, "Ch1": STILL, "Ch2": CYCLING, "RH": WIDER})
    assert "column 4 'Ch2' looks more" in guess.message
    assert "column 3 'Ch1' could also" in guess.message
    assert "RH" not in guess.message


@pytest.mark.parametrize(
    ("log", "expected"),
    [
        ({"Accel (g)": QUIET, "Ch2": SHAKING}, [LIKELIER]),
        ({"Accel (g)": SHAKING, "Y": SHAKING, "Z": SHAKING}, [GUESSED]),
        ({"Control (g)": SHAKING, "UUT": CYCLING}, [GUESSED]),
        ({"Accel (g)": QUIET, "Temp": CYCLING, "Altitude (ft)": WIDER, "Gyro X": SHAKING}, []),
    ],
)
def test_accelerations(opened, log, expected):
    assert codes(opened(log, ACCELERATION)) == expected
