import shutil
from pathlib import Path

import pytest
import yaml
from pytest import approx

from tests.made_up import COFFIN_MANSON, cycles, event, shake, write


def plan(run, flights, path="unit.yaml"):
    return run("plan", path, "--flights", flights, "--format", "json")


@pytest.mark.parametrize(("flights", "extra", "status"), [(6, 0, 0), (7, 1, 1), (10, 14, 1), (20, 56, 1)])
def test_omalleys_reusable_unit(run, samples, flights, extra, status):
    """By hand: a flight and its turnaround cost 7.23 cycles, and a qualification cycle shows 1.70."""
    ran = plan(run, flights, samples / "unit.yaml")
    assert (ran.json["mechanisms"]["thermal"]["extra_qualification"], ran.status) == (extra, status)


def test_the_events_can_be_appended_to_the_qualification_file_as_they_are(run, samples):
    for name in ("qual.yaml", "unit.yaml"):
        shutil.copy(samples / name, name)
    events = run("plan", "unit.yaml", "--flights", 20, "--yaml").out
    Path("qual.yaml").write_text(Path("qual.yaml").read_text() + events)
    assert run("remaining", "unit.yaml", "--format", "json").json["flights_left"] == 20


def test_step_3_of_ssp_41172(run):
    history = [event("acceptance", repeat=2, vibration=shake(1, grms=6.1))]
    method = {"vibration": {"reference": {"grms": 6.1}}}
    write({"vibration": shake(3, grms=12.2)}, history, {"vibration": shake(0.5, grms=5)}, method=method)
    found = plan(run, 10).json["mechanisms"]["vibration"]
    assert (found["spare"], found["retests_left"], found["extra_qualification"]) == (
        approx(7.743, abs=5e-4),
        7,
        0,
    )


@pytest.mark.parametrize(("level", "minutes", "tests"), [(6, 3, 8), (3, 2, 1)])
def test_acceptance_tests_by_tr_2004(run, level, minutes, tests):
    qualification = [
        event("acceptance", vibration=shake(1, level=0)),
        event("qualification", vibration=shake(minutes, level=level)),
    ]
    write(
        qualification,
        flight={"vibration": shake(0.25, level=0)},
        method={"vibration": {"flight_level": "qualification"}},
    )
    found = plan(run, 1).json["mechanisms"]["vibration"]
    assert (found["spare"], found["retests_left"]) == (
        approx(tests + 0.25),
        tests,
    )  # its own acceptance shows 1/4


def test_each_axis_is_tested_at_its_own_harshest_exposure(run):
    qualification = {"vibration": [shake(4, grms=1), shake(1, grms=2, axes="x"), shake(36, grms=1, axes="z")]}
    write(qualification, flight={"vibration": shake(1, grms=1)})
    found = plan(run, 10).json["mechanisms"]["vibration"]
    assert found["spare_by_axis"] == approx({"x": -5, "y": -9, "z": 0})
    assert [(test["axes"], test["amount"]) for test in found["tests"]] == [(["x"], 2), (["y"], 36)]
    assert (found["spare"], found["extra_qualification"], found["retests_left"]) == (approx(-9), 36, None)


def test_a_retest_is_the_costliest_acceptance_event(run):
    history = [event("acceptance", thermal=cycles(n), name=f"Of {n}") for n in (1, 8, 2)]
    write({"thermal": cycles(36)}, history, {"thermal": cycles(1)}, method=COFFIN_MANSON)
    found = plan(run, 1).json["mechanisms"]["thermal"]
    assert (found["retests_left"], found["retest_event"]) == (3, "Of 8")


def test_the_trade_between_level_and_duration(run):
    write({"shock": {"hits": 8, "srs": 100}}, flight={"shock": {"hits": 1, "srs": 100}})
    ran = plan(run, 101)  # 800 more hits, over the ratio to the fourth power
    trade = {row["level_ratio"]: row["amount"] for row in ran.json["mechanisms"]["shock"]["trade"]}
    assert trade == {1: 800, 1.1: 547, 1.25: 328, 1.5: 159, 2: 50, 3: 10, 4: 4}
    assert "past-twice-the-level" in ran.codes
    assert "past-twice-the-level" not in plan(run, 17).codes  # 128 more hits are 8 at twice the level


def test_a_harder_test_gains_nothing_where_flights_are_charged_at_its_level(run):
    write(
        {"vibration": shake(4, grms=1)},
        flight={"vibration": shake(1, grms=1)},
        method={"vibration": {"flight_level": "qualification"}},
    )
    assert plan(run, 3).json["mechanisms"]["vibration"]["trade"] == [{"level_ratio": 1, "amount": 8}]


def test_the_trade_for_cycles_widens_the_range_and_for_aging_raises_the_temperature(run):
    soak = {"temperature": 55, "duration": "1 h"}
    write(
        {"thermal": cycles(1), "soak": soak},
        flight={"thermal": cycles(1), "soak": soak},
        method=COFFIN_MANSON | {"aging": {}},
    )
    found = {
        name: {t["level_ratio"]: t["amount"] for t in m["trade"]}
        for name, m in plan(run, 101).json["mechanisms"].items()
    }
    assert (found["thermal"][2], found["aging"][2]) == (25, 13)  # 85 over 55 °C at 0.7 eV is 7.95 times


def test_no_duration_cures_the_envelope(run):
    history = [
        event("other", thermal=cycles(1, high=high), shock={"hits": 1, "srs": 200}) for high in (105, 110)
    ]
    write(
        {"thermal": cycles(99), "shock": {"hits": 9999, "srs": 100}},
        history,
        {"thermal": cycles(1)},
        method=COFFIN_MANSON,
    )
    ran = plan(run, 1)
    levels = [
        (level["mechanism"], level["required"], level["qualified"]) for level in ran.json["levels_to_reach"]
    ]
    assert (ran.status, levels) == (1, [("thermal", 110, 100), ("shock", approx(200), approx(100))])
    assert "must reach 110 °C" in run("plan", "unit.yaml", "--flights", 1).text
    assert "must rise by 6 dB on x" in run("plan", "unit.yaml", "--flights", 1, "--yaml").out


def test_what_was_never_tested_has_no_extra_duration(run):
    write({"shock": {"hits": 9, "srs": 100}}, flight={"vibration": shake(1, grms=1)})
    found = plan(run, 1).json["mechanisms"]["vibration"]
    assert (found["spare"], found["extra_qualification"]) == (None, None)
    assert "A new test is needed" in run("plan", "unit.yaml", "--flights", 1).text


def test_a_test_that_may_be_split_over_events_is_warned_of(run):
    write(
        {"thermal": cycles(49)},
        [event("acceptance", thermal=cycles(4))] * 2,
        {"thermal": cycles(1)},
        method=COFFIN_MANSON,
    )
    ran = plan(run, 1)
    assert ran.json["mechanisms"]["thermal"]["retests_left"] == 10
    assert "only 5 would fit" in ran.json["findings"][0]["message"]


def test_only_a_test_is_repeated_and_it_keeps_the_ledgers_kind(run):
    ride = event(
        "firing", thermal=cycles(1, high=200), vibration=shake(4, psd=[[100, 1], [200, 1]], axes="z")
    )
    tested = event("qualification", thermal=cycles(4), vibration=shake(4, grms=10, axes="x"))
    write(
        [ride, tested],
        flight={"thermal": cycles(1), "vibration": shake(1, grms=10, axes=["x", "z"])},
        method=COFFIN_MANSON,
    )
    tests = yaml.safe_load(run("plan", "unit.yaml", "--flights", 10, "--yaml").out)
    assert tests[0]["thermal"] == {"cycles": 2, "low": 0, "high": 100}
    assert [(t["vibration"]["duration"], t["vibration"]["grms"]) for t in tests[1:]] == [
        ("36 min", approx(10))
    ] * 2


def test_an_untested_axis_does_not_hide_what_the_others_lack(run):
    write({"vibration": shake(4, grms=1, axes=["x", "y"])}, flight={"vibration": shake(1, grms=1)})
    assert [(t["axes"], t["amount"]) for t in plan(run, 2).json["mechanisms"]["vibration"]["tests"]] == [
        (["x", "y"], 4)
    ]
