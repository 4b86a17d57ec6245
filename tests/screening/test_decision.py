"""What is advised, what is withheld, and what is warned of."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

LOTS = "cycle,delta_t,status,count,test_cycles,lot"


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ("", "no-failures"),
        ("8,85,passed,400,8", "no-failures"),
        ("1,40,failed,30,", "no-failures"),
        ("3,85,failed,1,", "too-few-failures"),
        ("1,85,failed,1,\n4,85,failed,1,", "too-few-failures"),
        ("1,85,failed,60,", "no-spread"),
        ("1,85,failed,30,8\n1,105,failed,30,8\n8,85,passed,900,8", "no-spread"),
        ("5,85,failed,2,\n6,85,failed,9,\n7,85,failed,12,\n8,85,failed,4,", "wear-out"),
        ("5,85,failed,9,\n6,85,failed,9,", "wear-out"),
        ("1,85,failed,9,3\n2,85,failed,11,3\n3,85,failed,14,3", "tests-too-short"),
        ("1,85,failed,9,3\n2,85,failed,11,3\n3,85,failed,14,3\n3,85,passed,900,3", "tests-too-short"),
    ],
)
def test_thin_data_gives_no_number_and_says_what_would_help(tvt, rows, code):
    ran = tvt(rows, "--plot", "plot.svg") if code == "no-failures" else tvt(rows)
    assert (ran.status, ran.json["cycles"], ran.json["precipitation"]["cycles"]) == (1, None, None)
    assert code in ran.codes
    text = tvt(rows, form="table").text
    assert "data cannot show a precipitation efficiency of 0.95" in text[:80]
    assert "What would help" in text


@pytest.mark.parametrize(
    ("counts", "code", "doubt"),
    [
        ({1: 5, 2: 2, 3: 1, 4: 1}, "few-failures", "very few failures"),
        ({1: 20, 2: 2}, "shape-unsettled", "settle no shape"),
        ({1: 60, 2: 3, 3: 1, 7: 15, 8: 15}, "poor-fit", "fits poorly"),
        ({1: 30, 2: 28, 3: 18, 4: 9, 5: 4, 6: 1}, "possible-wear-out", "may be wear-out"),
    ],
)
def test_a_doubt_is_in_the_headline(tvt, failed, counts, code, doubt):
    assert code in tvt(failed(counts)).codes
    assert doubt in tvt(failed(counts), form="table").text.split("The best estimate")[0]


def test_failures_that_have_not_begun_to_end_show_no_target_however_low(tvt, failed):
    rows = failed({1: 1, 2: 5, 3: 1, 4: 1, 5: 10, 6: 1, 7: 12, 8: 6}) + "8,85,passed,500,"
    assert tvt(rows, "--pe", 0.8).json["precipitation"]["cycles"] is None


def test_failures_alone_are_provisional_beside_the_answer_for_stopped_tests(tvt, failed, worked):
    assert tvt(failed(worked)).json["if_stopped"] == {
        "test_cycles": 8,
        "target": 0.95,
        "cycles_estimate": 9,
        "cycles": None,
    }
    ran = tvt(failed(worked), form="table")
    assert ran.text.startswith("Provisional: run 9 cycles of 85 °C")
    assert "in cycle 8, the target cannot be shown (best estimate 9)" in ran.text
    assert "warning: 9 cycles is past the last failure" in ran.text


def test_one_test_of_unstated_length_is_enough_to_be_provisional(tvt, failed, worked):
    assert tvt(failed(worked, length=20) + "1,85,failed,1,").json["provisional"]


def test_the_further_records_that_are_asked_for_do_show_the_target(tvt, failed, worked):
    words = tvt(failed(worked, length=8), form="table").text.split(" times as many such records, ")
    times, cycles = int(words[0].split()[-1]), int(words[1].split()[5])
    more = {cycle: times * count for cycle, count in worked.items()}
    assert tvt(failed(more, length=8)).json["cycles"] == cycles


def test_the_cycles_to_run_meet_both_targets(tvt, failed, worked):
    rows = failed(worked) + "20,85,passed,376,"
    for flags, governing in (([], "precipitation"), (["--reliability", 0.9999], "reliability")):
        result = tvt(rows, *flags).json
        assert (
            result["cycles"]
            == result[governing]["cycles"]
            > min(result[k]["cycles"] for k in ("precipitation", "reliability"))
        )


def test_a_reliability_that_is_asked_for_needs_the_passed_units(tvt, failed, worked):
    ran = tvt(failed(worked, length=20), "--reliability", 0.99)
    assert (ran.status, ran.json["cycles"]) == (1, None)
    assert ran.json["precipitation"]["cycles"]
    assert "no-passed-units" in ran.codes


def test_what_the_records_do_not_cover_is_warned_of(tvt, failed, worked):
    rows = failed(worked, 84) + failed(worked, 86) + "20,84,passed,300,"
    expected = {"exponent-unsettled", "range-untested", "passed-units-missing"}
    assert expected <= set(tvt(rows, "--exponent", "fit", "--range", 120).codes)
    assert not expected & set(tvt(rows + "\n20,86,passed,300,").codes)


def test_the_fit_check_is_pearsons(tvt, failed):
    counts = {1: 40, 2: 30, 3: 10, 4: 14, 5: 6}
    fit = tvt(failed(counts, length=5)).json["fit"]
    shares = np.diff(stats.weibull_min.cdf(range(6), fit["shape"], scale=fit["scale"]))
    assert fit["p_value"] == approx(
        stats.chisquare(list(counts.values()), 100 * shares / shares.sum(), ddof=2).pvalue
    )


def test_lots_that_fail_at_different_cycles_are_not_pooled_in_silence(tvt, failed, worked):
    late = {3: 2, 4: 4, 5: 4, 7: 3, 9: 3, 12: 2}
    ran = tvt(failed(worked, more=",A") + failed(late, more=",B"), header=LOTS)
    assert ran.json["lots"]["differ"]
    assert ran.json["lots"]["rows"][0] == {
        "name": "A",
        "failed": 24,
        "passed": 0,
        "mean_cycle": approx(57 / 24),
    }
    assert "lots-differ" in ran.codes


@pytest.mark.parametrize("passed", [376, 150])
def test_the_lots_failure_rates_are_compared_as_in_a_contingency_table(tvt, failed, worked, passed):
    rows = (
        failed(worked, more=",A") + failed(worked, more=",b") + f"8,85,passed,376,,A\n8,85,passed,{passed},,B"
    )
    ran = tvt(rows, header=LOTS)
    p_value = stats.chi2_contingency([[24, 376], [24, passed]], correction=False).pvalue
    assert ran.json["lots"]["p_value"] == approx(min(1, 2 * p_value))
    assert ("lots-differ" in ran.codes) == (passed == 150)


def test_a_lot_whose_test_was_shorter_does_not_differ_for_that(tvt, failed):
    counts = {1: 100, 2: 61, 3: 37, 4: 22, 5: 14, 6: 8, 7: 5, 8: 3}
    rows = failed(counts, length=8, more=",A") + failed({1: 100, 2: 61}, length=2, more=",B")
    assert tvt(rows, header=LOTS).json["lots"]["p_value"] > 0.9


def test_lots_that_cannot_be_compared_are_warned_of(tvt):
    assert "lots-untested" in tvt("1,85,failed,1,,A\n2,85,failed,1,,B", header=LOTS).codes
