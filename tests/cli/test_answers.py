"""PASS, HOLD and FAIL are the same in every command that assesses a unit."""

import csv
import shutil
from pathlib import Path

import pytest

from tests.ledger.box import ACCEPTANCE, METHOD, QUALIFICATION, flight, write_box
from tests.made_up import event, shake

FAILED = ACCEPTANCE | {"passed": False}
HISTORIES = {"pass": [ACCEPTANCE], "hold": [FAILED], "fail": [FAILED, flight(repeat=12)]}
COMMANDS = [
    ["remaining", "unit.yaml"],
    ["compare", "qual.yaml", "unit.yaml"],
    ["plan", "unit.yaml", "--flights", "1"],
    ["sensitivity", "unit.yaml"],
    ["fleet", "."],
    ["report", "unit.yaml", "-o", "unit.html"],
]
each_command = pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])


@each_command
@pytest.mark.parametrize("answer", HISTORIES)
def test_the_three_answers(run, command, answer):
    write_box(HISTORIES[answer])
    ran = run(*command, "--format", "json")
    expected = (0, "pass") if answer == "pass" else (1, "fail")
    assert (ran.status, ran.json["verdict"], ran.json["answer"]) == (*expected, answer)
    if command[0] == "report":
        tone = {"pass": "good", "hold": "held", "fail": "bad"}[answer]
        assert f'<p class="{tone}">{answer.upper()}: ' in Path("unit.html").read_text(encoding="utf-8")
    else:
        assert run(*command).out.startswith(f"{answer.upper()}: ")


@each_command
def test_strict_and_the_day_of_reckoning(run, command):
    write_box([ACCEPTANCE, event("storage", date="2020-01-01")])
    assert run(*command, "--strict", "--format", "json").json["answer"] == "hold"
    write_box()
    # On that day the qualification unit had not yet been shaken.
    ran = run(*command, "--as-of", "2025-01-31")
    assert ran.status == 1 and "This is as of 2025-01-31." in ran.text


def test_a_held_units_headline_gives_the_reason_first(run):
    ran = run("remaining", write_box([FAILED]))
    assert ran.text.startswith(
        "HOLD: 'ATP' failed, and no later test repeats it. As its record stands, U has life"
    )
    assert "\nhold: unit.yaml:" in ran.out


def test_the_day_is_told_only_where_it_is_given_or_matters(run):
    assert "as_of" not in run("remaining", write_box(), "--format", "json").json
    assert (
        run("remaining", "unit.yaml", "--as-of", "2026-02-01", "--format", "json").json["as_of"]
        == "2026-02-01"
    )
    write_box(qualification=[*QUALIFICATION, event("qualification", date="2999-01-01")])
    assert "as_of" in run("remaining", "unit.yaml", "--format", "json").json
    bad = run("remaining", "unit.yaml", "--as-of", "1 Feb")
    assert (bad.status, bad.err.partition(":")[0]) == (2, "--as-of")


def test_a_fleet_lists_failing_then_held_units_and_says_why(run):
    for answer, history in HISTORIES.items():
        shutil.move(write_box(history), f"{answer}.yaml")
    ran = run("fleet", ".")
    assert ran.text.startswith("FAIL: 1 of 3 flight units may not fly as required, and 1 more is held.")
    assert "hold.yaml 'ATP' failed, and no later test repeats it." in ran.text
    rows = csv.DictReader(run("fleet", ".", "--format", "csv").out.splitlines())
    assert [(row["verdict"], row["answer"]) for row in rows] == [
        ("fail", "fail"),
        ("fail", "hold"),
        ("pass", "pass"),
    ]


def test_under_strict_a_file_that_is_skipped_holds_the_fleet(run):
    write_box()
    Path("other.yaml").write_text("lifecalk: 1")
    assert (run("fleet", ".").status, run("fleet", ".", "--strict").status) == (0, 1)


def test_closed_failures_stay_on_the_reports_first_page(run):
    write_box([FAILED | {"dispositions": {"failed-test": "NCR-88"}}])
    assert run("report", "unit.yaml", "-o", "unit.html").status == 0
    first_page = Path("unit.html").read_text(encoding="utf-8").partition("<h2>Life used")[0]
    assert "closed by NCR-88: &#39;ATP&#39; failed" in first_page


def test_what_qualification_showed_is_said_back_in_absolute_terms(run):
    # GEVS gives 14.1 Grms for its qualification spectrum, and +6 dB on that by mistake is twice as much.
    unit = write_box(method=METHOD | {"vibration": {"reference": {"psd": "gevs_qual"}}})
    assert (
        "qualification showed: 100 cycles of -30 to 70 °C; 28.3 Grms for 3 min" in run("remaining", unit).text
    )


def test_the_flights_left_if_each_is_charged_at_the_qualification_level(run):
    # 11 minutes are left. A flight of 15 s takes a quarter of one, or 16 times that at +6 dB.
    unit = write_box(planned=flight(vibration=shake(0.25, level="0 dB")))
    vibration = run("remaining", unit, "--format", "json").json["mechanisms"]["vibration"]
    assert (vibration["flights_left"], vibration["flights_at_qualification_level"]) == pytest.approx(
        (44, 2.75)
    )
    assert "each flight at the qualification level: 2.75 flights" in run("remaining", unit).text


@pytest.mark.parametrize("unit", ["avionics/sn-0041.yaml", "new/unit.yaml"])
def test_an_ordinary_unit_fits_one_screen_and_has_no_open_warning(run, samples, unit):
    shutil.copytree(samples / "avionics", "avionics")
    run("init", "new")
    ran = run("remaining", unit, "--strict")
    assert ran.status == 0 and len(ran.out.splitlines()) <= 24
