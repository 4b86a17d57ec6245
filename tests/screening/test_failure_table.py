"""The failure table's own columns and words. The general reader has its tests in tests/tables."""

import pytest

from lifecalc.findings import InputError
from lifecalc.readers.rows import parse_rows
from lifecalc.screening.failure_table import MAX_ROWS, failure_table


def read(text):
    return failure_table(parse_rows(text.encode(), "f.csv"))


@pytest.mark.parametrize(
    "text",
    [
        "cycle,delta_t\n3,85",
        "Cycle #,ΔT (°C)\n3,85",
        "FAILURE CYCLE,Temperature Range [°F]\n3,153",
        "cycle,delta_t_f\n3,153",
        "cycle,dT\n3,153 °F",
        "cycle,delta_t\n,°F\n3,153",
        "cycle,Tmin,Tmax\n3,−24,61",
        "cycle,Cold (deg F),Hot (deg F)\n3,-11.2,141.8",
        "cycle,t_min_K,t_max_K\n3,249.15,334.15",
        "cycle,delta_t,t_min,t_max\n3,,-24,61",
        "cycle,delta_t,Result,Qty,test_cycles\n3.0,85,FAIL,1,n/a",
        "cycle,delta_t\n3,85\nTotal,85\nSee the report",
    ],
)
def test_one_record_in_many_spellings(text):
    (record,) = read(text).records
    assert (record.status, record.cycle, record.range_k, record.count) == ("failed", 3, 85, 1)


def test_99_fahrenheit_is_not_under_the_floor():
    assert read("cycle,t_min (F),t_max (F)\n1,1,100").records[0].range_k == 55


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("cycle,temp\n1,85", "f.csv:1: no column is 'delta_t', or 't_min' with 't_max'"),
        ("when,delta_t\n1,85", "f.csv:1: no column is 'cycle'"),
        ("cycle (h),delta_t\n1,85", "f.csv:1:1: 'cycle (h)' holds times"),
        ("cycle,t_min,t_max (F)\n1,0,160", "only one of t_min and t_max names its unit"),
        ("cycle,delta_t\n0,85", "f.csv:2:1: cycle: 0 is not a number of cycles"),
        ("cycle,delta_t\n,85", "f.csv:2:1: cycle: give the cycle"),
        ("cycle,delta_t\n2-3,85", "f.csv:2:1: cycle: '2-3' is not a number"),
        ("cycle,delta_t\n1,", "f.csv:2:2: delta_t: the cell is empty"),
        ("cycle,delta_t\n1,-85", "f.csv:2:2: delta_t: a range of -85 °C"),
        ("cycle,t_min,t_max\n1,61,-24", "f.csv:2:3: t_max: -24 °C is not above t_min"),
        ("cycle,delta_t,t_min,t_max\n1,85,24,61", "f.csv:2:2: delta_t: 85 °C is not t_max less t_min, 37 °C"),
        ("cycle,delta_t,count\n1,85,1.5", "f.csv:2:3: count: 1.5 is not a whole number"),
        (
            "cycle,delta_t,status\n1,85,pased",
            "f.csv:2:3: status: 'pased' is not understood; did you mean 'passed'",
        ),
        ("cycle,delta_t,test\n1,85,vibration", "f.csv:2:3: test: 'vibration' is not understood"),
        ("cycle,delta_t,last_good_cycle\n2,85,3", "f.csv:2:3: last_good_cycle: 3 is later than the failure"),
        ("lot,cycle,delta_t\nA,1,85\nB,2,85\nLot C;9;85", "f.csv:4:2: cycle: give the cycle"),
    ],
)
def test_a_fault_names_its_place_and_cause(text, message):
    with pytest.raises(InputError) as refused:
        read(text)
    assert message in str(refused.value)


def test_every_fault_is_given_at_once_up_to_a_limit():
    with pytest.raises(InputError) as refused:
        read("cycle,delta_t\n" + "x,y\n" * 40)
    places = [finding.where[1:] for finding in refused.value.findings]
    assert (places[:3], len(places)) == ([(2, 1), (2, 2), (3, 1)], 51)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("cycle,delta_t,stauts\n8,85,failed", "column-not-read"),
        ("cycle,delta_t,count (thousands)\n8,85,4", "unit-not-read"),
        ("cycle,delta_t,status\n8,85,", "empty-cell"),
        ("cycle,delta_t\n1,85\nSN 12 failed in cycle 9", "row-skipped"),
    ],
)
def test_what_may_be_lost_data_is_warned_of(text, code):
    assert ("warning", code) in [finding[:2] for finding in read(text).findings]


def test_the_limit_on_rows(tvt):
    assert "<stdin>:100001: the table is over the limit of 100,000 rows" in tvt("1,85\n" * MAX_ROWS).err
