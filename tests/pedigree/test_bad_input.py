"""Each fault, through the real command: its place, counted by hand, and its mend."""

from pathlib import Path

import pytest

END = "duration: 1 min}\n"
IN_THE_UNIT = [
    ("date: 2026-01-05", "result: pass", "7:5", "did you mean 'passed'? It takes true or false"),
    ("vibration:", "vibe:", "9:5", "did you mean 'vibration'?"),
    ("grms: 5", "psd: [[20, 1], [2,000, 1]]", "9:32", "write thousands with no separator"),
    ("grms: 5", "psd: [[20, 1], [1,000, 2,000]]", "9:32", "write thousands with no separator"),
    ("cycles: 8", "cycels: 8", "8:15", "did you mean 'cycles'?"),
    ("kind: acceptance", "kind: Acceptence", "6:11", "did you mean 'acceptance'?"),
    ("    kind: acceptance\n", "", "5:5", "lacks 'kind'; choose from qualification"),
    ("lifecalc: 1\n", "", "1:1", "add the line lifecalc: 1"),
    ("lifecalc: 1", "lifecalc: 2", "1:11", "upgrade lifecalc"),
    ("cycles: 8", "cycles: -8", "8:23", "must be at least 0"),
    ("cycles: 8", "cycles: .nan", "8:23", "must be a number"),
    ("cycles: 8", "cycles: 1e999", "8:23", "must be a number"),
    ("cycles: 8", "cycles: 1:30", "8:23", "must be a number, not '1:30'"),
    ("cycles: 8", "cycles: 0x10", "8:23", "must be a number"),
    ("cycles: 8", "cycles: true", "8:23", "must be a number, not 'true'"),
    ("cycles: 8", "cycles: 1,000", "8:25", "a comma ends a value"),
    ("cycles: 8", "cycles:8", "8:15", "space after the colon"),
    ("cycles: 8", "cycles: 8, cycles: 9", "8:26", "given twice, first on line 8"),
    ("cycles: 8, ", "", "8:14", "give 'cycles', or 'duration' with 'period'"),
    ("cycles: 8", "cycles: 8, duration: 1 d", "8:14", "not both"),
    ("low: -40", "low: .inf", "8:31", "is not a temperature"),
    ("low: -40", "low: 70", "8:31", "swap them"),
    ("low: -40", "low: 60", "8:31", "is a soak"),
    ("low: -40", "low: -300", "8:31", "absolute zero"),
    ("low: -40", "low: 3 h", "8:31", "is a duration, not a temperature"),
    ("low: -40", "low: ", "8:31", "has no value"),
    ("period: 1 h", "period: 1", "8:54", "must name its unit"),
    ("period: 1 h", "period: 0 h", "8:54", "must be above zero"),
    ("period: 1 h", "ramp: 3", "8:14", "'ramp' needs 'dwell'"),
    ("period: 1 h", "dwell: 1 h", "8:14", "'dwell' needs 'ramp' or 'period'"),
    ("period: 1 h", "period: 1 h, column: 2", "8:14", "'column' needs 'log'"),
    ("cycles: 8, low: -40, high: 60, period: 1 h", "log: gone.csv", "8:20", "no such file"),
    ("cycles: 8", "log: qual.yaml", "8:14", "a log gives its own cycles"),
    ("1 min", "-1 min", "9:36", "must be zero or more"),
    ("1 min", "1 m", "9:36", "not understood as a duration"),
    (", duration: 1 min", "", "9:16", "lacks 'duration'"),
    ("grms: 5", "grms: 5, psd: gevs_qual", "9:16", "only one of"),
    ("grms: 5, ", "", "9:16", "say how hard"),
    ("grms: 5", "log: qual.yaml", "9:16", "must name its axes"),
    ("grms: 5", "psd: gevs_qaul", "9:22", "did you mean 'gevs_qual'?"),
    ("grms: 5", "psd: [[50, 1], [20, 1]]", "9:32", "frequencies must rise"),
    ("grms: 5", "psd: [[20, 0,04], [50, 1]]", "9:23", "a frequency and a level"),
    ("grms: 5", "psd: [[20, 0], [50, 1]]", "9:28", "above zero"),
    ("grms: 5", "grms: 5, axes: [x, x]", "9:32", "twice"),
    ("grms: 5", "grms: 5, axes: []", "9:32", "at least 1"),
    ("grms: 5", "grms: 5, axes: xy", "9:32", "cannot be 'xy'"),
    ("grms: 5", "grms: 5, waiver: none", "9:34", "not the reference of an approved waiver"),
    ("grms: 5", "grms: 5, waiver: false", "9:34", "not the reference of an approved waiver"),
    ("grms: 5", "grms: 5, waiver: W-7 rejected", "9:34", "not the reference of an approved waiver"),
    (END, END + "between_flights: []", "10:1", "it belongs to the plan"),
    ("{grms: 5, duration: 1 min}", "5", "9:16", "must be a mapping"),
    ("2026-01-05", "05/01/2026", "7:11", "year-month-day"),
    ("2026-01-05", "2026-02-30", "7:11", "is not a date"),
    ("date: 2026-01-05", "passed: no", "7:13", "true or false, not 'no'"),
    ("date: 2026-01-05", "repeat: 1.5", "7:13", "a whole number"),
    (END, END + "history: []\n", "10:1", "given twice, first on line 4"),
    (END, END + "---\nhistory: []\n", "10:1", "second document"),
    (END, END + "  - use: sharde\n", "10:5", "did you mean 'shared'?"),
    (END, END + "sequences: {a: [{use: b}], b: [{use: a}]}", "10:32", "uses itself (a -> b -> a)"),
    (END, END + "sequences: {shared: []}", "10:13", "another name"),
    (END, END + "method: {q: 5}", "10:1", "may not hold a 'method'"),
    (END, END + "plan: {each_flight: []}", "10:21", "at least 1"),
    (END, END + "plan: {each_flight: [{use: shared, repeat: 0}]}", "10:7", "comes to no events"),
    ("qualification: qual.yaml", "qualification: qaul.yaml", "3:16", "did you mean 'qual.yaml'?"),
    ("qualification: qual.yaml", "qualification: unit.yaml", "3:16", "a flight unit's file"),
    ("qualification: qual.yaml", "qualification: .", "3:16", "not an ordinary file"),
    ("qualification: qual.yaml", "qualification: //server/q.yaml", "3:16", "on a network"),
    ("qualification: qual.yaml\n", "", "1:1", "must name its qualification file"),
    ("    kind", "\tkind", "6:1", "spaces, not tabs"),
    ("name: Test", "name: Test: hot", "5:15", "quotes round text"),
    ("name: Test", "name: T\x00", "5:12", "is not printable"),
    ("name: Test", "name: !!python/object/apply:os.getcwd []", "5:11", "is not allowed"),
    ("name: Test", "name: *gone", "5:11", "no finished anchor"),
    ("history:\n", "history: &h\n  - *h\n", "5:5", "no finished anchor"),
    ("  - name", "    name", "5:5", "start each entry with '- '"),
]
IN_THE_QUALIFICATION = [
    ("{model: coffin-manson}", "{}", "5:12", "choose from coffin-manson, omalley"),
    ("coffin-manson", "coffin-manson, exponent: 0", "5:45", "at least 0.1"),
    ("coffin-manson", "coffin-manson, junction_rise: 1", "5:35", "not a key here"),
    ("300", "{low: 400, high: 200}", "4:28", "swap them"),
    ("300", "[300, 3 min]", "4:28", "not a frequency"),
    ("300", "50", "13:12", "outside this SRS"),
    ("kind: qualification", "kind: acceptance", "1:1", "needs an event of kind qualification"),
]


@pytest.mark.parametrize(
    ("file", "old", "new", "place", "mend"),
    [("unit.yaml", *row) for row in IN_THE_UNIT] + [("qual.yaml", *row) for row in IN_THE_QUALIFICATION],
)
def test_a_fault_is_given_with_its_place_and_mend(run, edited, file, old, new, place, mend):
    ran = run("remaining", edited(old, new, file=file))
    assert (ran.status, ran.out) == (2, "")
    assert any(line.startswith(f"{file}:{place}: ") and mend in line for line in ran.err.splitlines()), (
        ran.err
    )


def test_every_fault_of_both_files_comes_at_once(run, edited):
    edited("low: -40", "low: cold", "grms: 5", "gmrs: 5", "2026-01-05", "soon", "high: 60", "high: 1 g")
    Path("qual.yaml").write_text(Path("qual.yaml").read_text().replace("hits: 3", "hits: -3"))
    ran = run("validate", "unit.yaml", "--format", "json")
    places = [(f["file"][0], f["line"], f["column"]) for f in ran.json["findings"]]
    assert places == [("q", 13, 19), ("u", 7, 11), ("u", 8, 31), ("u", 8, 43), ("u", 9, 16), ("u", 9, 17)]
    assert (ran.status, ran.json["files"][0]["errors"]) == (2, 6)


@pytest.mark.parametrize("text", ["", "# nothing\n", "just words", "- 1", "{[a]: 1}", "lifecalc: 1"])
def test_what_is_no_pedigree(run, text):
    ran = run("remaining", "-", stdin=text.encode())
    assert (ran.status, ran.err[:10]) == (2, "<stdin>:1:")


def test_a_qualification_file_is_valid_but_is_no_flight_unit(run, edited):
    edited()
    assert run("validate", "qual.yaml", "unit.yaml").status == 0
    assert "this is a qualification file" in run("remaining", "qual.yaml").err


def test_the_file_of_a_unit_that_fails_is_still_valid(run, edited):
    ran = run("validate", edited("cycles: 8", "cycles: 800"))
    assert (ran.status, "the unit fails" in ran.err) == (0, True)


def test_validate_tries_a_qualification_files_own_plan(run, edited):
    plan = "plan: {each_flight: [{name: F, kind: flight, vibration: {level: 0, duration: 1 s}}]}\nhistory:"
    edited("history:", plan, file="qual.yaml")
    assert "say what 0 dB is" in run("validate", "qual.yaml").err


def test_the_wrong_file_is_told_where_to_go(run, edited):
    assert "compare takes it first" in run("compare", edited(), "qual.yaml").err
    assert "may not hold" not in run("compare", "unit.yaml", "qual.yaml").err
    assert "lifecalc import" in run("remaining", "sheet.CSV").err
    assert "lifecalc fleet" in run("remaining", ".").err
