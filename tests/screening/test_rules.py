"""ISO 9621's data rules, and the flags that stand in for columns."""

import pytest
from pytest import approx
from scipy import stats


def test_cycles_are_normalized_by_the_standards_formula(tvt):
    rows = "4,60\n1,85\n2,105"
    assert tvt(rows, header="cycle,delta_t").json["normalized_cycles"] == approx(
        [1, 3.05190, 1.99308], abs=1e-5
    )
    result = tvt(rows, "--range", "189 F", "--exponent", 1, header="cycle,delta_t").json
    assert result["normalized_cycles"] == approx([85 / 105, 2, 240 / 105])


def test_every_row_left_out_is_listed_and_changes_nothing(tvt, failed, worked):
    kept = failed(worked) + "3,55,failed,1,\n"
    rows = kept + "1,54.9,failed,4,\n,,indistinct,2,\n8,40,passed,90,\n9,85,failed,0,"
    result = tvt(rows).json
    assert [(row["line"], row["count"], row["code"]) for row in result["excluded"]] == [
        (10, 4, "narrow-range"),
        (11, 2, "indistinct"),
        (12, 90, "narrow-range"),
        (13, 0, "no-units"),
    ]
    assert (result["failures_used"], result["curve"]) == (25, tvt(kept).json["curve"])
    assert "10 4 failed its range, 54.9 °C, is under 55 °C" in tvt(rows, form="table").text


@pytest.mark.parametrize("cycle", ["", 2, 8])
def test_a_failure_found_after_the_test_is_in_the_last_cycle_and_never_caught(tvt, failed, worked, cycle):
    rows = failed(worked, length=8)
    after, in_last = tvt(rows + f"{cycle},85,after,1,8").json, tvt(rows + "8,85,failed,1,8").json
    assert after["fit"] == in_last["fit"]
    assert (after["curve"][7]["caught_share"], in_last["curve"][7]["caught_share"]) == (24 / 25, 1)


def test_with_no_test_length_it_takes_the_latest_cycle_and_warns(tvt, failed, worked):
    result = tvt("2,85,after,1,\n" + failed(worked)).json
    assert result["normalized_cycles"][-2:] == [8, 8]
    assert ("warning", "found-after", 2) in [
        (f["severity"], f["code"], f["line"]) for f in result["findings"]
    ]


def test_the_share_caught_has_scipys_clopper_pearson_bound(tvt, failed, worked):
    for point, caught in zip(
        tvt(failed(worked)).json["curve"], [11, 16, 19, 21, 22, 23, 23, 24, 24], strict=True
    ):
        bound = stats.binomtest(caught, 24, alternative="greater").proportion_ci(0.9).low
        assert (point["caught"], point["caught_share_lower"]) == (caught, approx(bound))


def test_thermal_cycle_tests_are_included_and_said_to_be(tvt):
    ran = tvt("1,85,TVAC\n2,85,tct", header="cycle,delta_t,test")
    assert ran.json["failures_used"] == 2
    assert "tct-included" in ran.codes


def test_units_that_were_left_out_do_not_count_as_passed(tvt, failed, worked):
    ran = tvt(failed(worked, length=8) + "1,85,indistinct,6,8", "--units", 400)
    assert ran.json["passed_used"] == 370


def test_unlisted_units_get_the_mildest_test_and_a_warning(tvt, failed, worked):
    ran = tvt(failed(worked, 85, 8) + failed(worked, 70, 14), "--units", 400, form="table")
    assert "warning: --units: 352 units taken to have passed 8 cycles of 70 °C" in ran.text


def test_a_rows_own_length_comes_before_the_flag(tvt, failed, worked):
    ran = tvt(failed(worked, length=8), "--test-cycles", 50)
    assert ran.json["precipitation"]["cycles"] is None
    assert "flag-overruled" in ran.codes


@pytest.mark.parametrize(
    ("rows", "flags", "message"),
    [
        ("9,85,failed,1,8", [], "<stdin>:2: cycle 9 is later than the test's length of 8 (test_cycles)"),
        ("9,85,failed,1,", ["--test-cycles", 8], "length of 8 (--test-cycles)"),
        ("9,85,passed,1,8", [], "<stdin>:2: cycle 9 is later"),
        (",85,passed,1,", [], "<stdin>:2: give the cycles that this unit ran"),
        ("1,85,failed,5,8", ["--units", 4], "--units: the table itself lists 5 units"),
        ("1,85,failed,5,8\n8,85,passed,5,8", ["--units", 40], "--units: the table itself lists 10 units"),
        ("1,85,failed,5,", ["--units", 40], "--units: give --test-cycles too"),
        ("1,85,failed,1000001,", [], "limit of 1,000,000 failures"),
        ("1,85,failed,5,\n4,85,failed,2,", ["--exponent", "fit"], "--exponent: a fit needs failures at two"),
        ("", ["--range", 54], "--range: give a value from 55"),
        ("", ["--pe", 95], "--pe: '95' is out of range"),
        ("", ["--pe", "0.5%"], "--pe: give a value from 0.01 to 0.999999, as in 0.95"),
        ("", ["--confidence", "nan"], "--confidence: 'nan' is not a number"),
        ("", ["--reliability", 0], "--reliability: '0' is out of range"),
        ("", ["--exponent", "best"], "--exponent: 'best' is neither a number nor 'fit'"),
    ],
)
def test_contradictions_are_refused(tvt, rows, flags, message):
    ran = tvt(rows, *flags)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err
