"""Censoring and units as other programs lay them out. Each table is 3 failures and 40 survivors at 85 °C."""

import pytest

from lifecalc.findings import InputError
from lifecalc.readers.rows import parse_rows
from lifecalc.screening.failure_table import failure_table

RIGHT = [("failed", 2, 3, 85), ("passed", 8, 40, 85)]


def read(text):
    records = failure_table(parse_rows(text.encode(), "f.csv")).records
    return [(record.status, record.cycle, record.count, record.range_k) for record in records]


def table(title, failed, survived):
    return f"cycle,delta_t,count,{title}\n2,85,3,{failed}\n8,85,40,{survived}\nTotal,,43\n"


@pytest.mark.parametrize(
    "column",
    [
        ("censored", 0, 1),
        ("Right censored?", "FALSE", "TRUE"),
        ("is_censored", "0.0", "1.0"),
        ("event", 1, 0),
        ("Failed (Y/N)", "Y", "N"),
        ("failed", "T", "F"),
        ("Run-out", "", "x"),
        ("Suspended", "no", "yes"),
        ("F/S", "F", "S"),
        ("State", "Failure", "Suspension"),
        ("Censor", "F", "C"),
        ("status", "F", "S"),
        ("status", "F", "C"),
        ("Result", "failed", "run-out"),
        ("Status (1=failed)", 1, 0),
        ("censored (0 = censored)", 1, 0),
    ],
)
def test_the_usual_columns(column):
    assert read(table(*column)) == RIGHT


@pytest.mark.parametrize(
    "text",
    [
        "Number in State,State F or S,State End Time,delta_t\n3,F,2,85\n40,S,8,85\n",
        "Cycles,Censor,Freq,delta_t\n2,F,3,85\n8,C,40,85\n",
        "Start,End,Frequency,delta_t\n*,2,3,85\n8,*,40,85\n",
    ],
)
def test_the_layouts_of_weibull_and_minitab(text):
    assert read(text) == RIGHT


@pytest.mark.parametrize("title", ["Censor", "status", "cens", "flag", "C4", ""])
def test_where_0_and_1_could_go_either_way_the_advice_works(title):
    with pytest.raises(InputError, match=r"Title it 'failed' if 1 means that the unit failed, or 'censored'"):
        read(table(f"{title},lot", "1,A", "0,A"))
    assert read(table("failed", 1, 0)) == read(table("censored", 0, 1)) == RIGHT


@pytest.mark.parametrize(
    "column",
    [
        ("Mark", "F", "S"),
        ("Removed", "no", "yes"),
        ("Mark", "", "+"),
        ("Censor", 2, 1),
        ("Censor", "C", "S"),
        ("Suspensions", 0, 12),
        ("failed", 3, 0),
        ("Failure mode", "solder", "none"),
        ("Notes", "cracked", "No failure at the end"),
    ],
)
def test_a_column_that_could_mean_censoring_stops_the_command(column):
    with pytest.raises(InputError, match=r"f\.csv:1:4: .* may tell failed units from those that survived"):
        read(table(*column))


@pytest.mark.parametrize(
    "column", [("Chamber", 1, 2), ("Event", "ATP 1", "ATP 2"), ("Failure", "open", "short")]
)
def test_other_columns_do_not(column):
    assert [record[0] for record in read(table(*column))] == ["failed", "failed"]


def test_a_status_settles_other_flags_but_must_agree_with_censoring():
    assert read(table("status,Reworked", "failed,yes", "passed,no")) == RIGHT
    assert read(table("status,censored", "failed,0", "passed,1")) == RIGHT
    with pytest.raises(InputError, match=r"f\.csv:3:5: 'status' and 'censored' disagree"):
        read(table("status,censored", "failed,0", "failed,1"))


def test_an_empty_cell_is_no_failure():
    with pytest.raises(InputError, match=r"f\.csv:3:4: 'failed' is empty"):
        read(table("failed", 1, ""))


@pytest.mark.parametrize(
    "text",
    [
        "Temperatures in °F\ncycle,delta_t\n2,153\n",
        "Units:,F\ncycle,t_min,t_max\n2,-11.2,141.8\n",
        ",deg F\ncycle,delta_t\n2,153\n",
        "cycle,delta_t\n2,153\nAll ranges are in Fahrenheit\n",
        "cycle,delta_t,unit\n2,153,F\n",
        "Lot F, room at 22 °C\ncycle,delta_t\n2,85\n",
    ],
)
def test_a_unit_of_temperature_outside_the_titles(text):
    assert read(text) == [("failed", 2, 1, 85)]  # 153 °F of range is 85 °C


@pytest.mark.parametrize(
    "text",
    [
        "Temperatures in °F\ncycle,delta_t (C)\n2,153\n",
        "Chamber from -11 to 142 °F\ncycle,delta_t\n2,153\n",
        "cycle,delta_t,unit\n2,153,F\n3,85,C\n",
    ],
)
def test_a_unit_that_is_in_doubt(text):
    with pytest.raises(InputError, match="°F"):
        read(text)


def test_unlisted_units_take_the_shortest_test_despite_the_flag(tvt, failed, worked):
    ran = tvt(failed(worked, length=8) + failed({1: 1}), "--units", 300, "--test-cycles", 20, form="table")
    assert "275 units taken to have passed 8 cycles" in ran.text


def test_an_interval_is_open_where_the_search_stopped(tvt, failed, worked):
    rows = failed(worked, 85, 14) + failed(worked, 86, 14)  # ranges so alike say nothing of the exponent
    assert tvt(rows, "--exponent", "fit").json["fit"]["exponent_interval_open"] == [True, True]
    assert "interval open at both ends" in tvt(rows, "--exponent", "fit", form="table").text
