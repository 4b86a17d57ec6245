"""The check against the release can fail, and a correction is narrow. The data are made up."""

import json

import pytest

from tests.compat.case import Case
from tests.compat.comparison import compare
from tests.compat.corrections import Correction, read_corrections
from tests.compat.outcome import judge

WARNING = {"severity": "warning", "code": "gap", "message": "A gap.", "file": "a.csv", "line": 3, "column": 1}
HOLD = WARNING | {"code": "failed-test"}
RESULT = {"verdict": "pass", "mechanisms": {"thermal": {"used": 2.5}}, "findings": [WARNING]}
HELD = RESULT | {"verdict": "fail", "holds": [{"code": "failed-test"}], "findings": [HOLD, WARNING]}
HOLDING = Correction(
    "A failed test holds the unit.",
    when=("failed-test",),
    status="0 to 1",
    keys=("verdict", "units.*.verdict"),
    columns=("verdict",),
    findings=("failed-test",),
)
HELP = """Usage: lifecalc remaining [OPTIONS]

  Example: lifecalc remaining --forecast

Options:
  --forecast           Also show each flight.
  --format <json|csv>  How to print, even with
                       --forecast.
"""


def answer(output, status=0, **others):
    """Return a worker's answer whose standard output is this text, or this value as JSON."""
    stdout = output if isinstance(output, str) else json.dumps(output)
    return {"status": status, "stdout": stdout, "stderr": "", "files": {}, "crash": None} | others


def differences(released, working, form="json", command="remaining", wording=False):
    """Return the kind and subject of each difference between two answers."""
    found = compare(Case("case", (command,)), form, released, working, wording=wording)
    return [(difference.kind, difference.subject) for difference in found]


def outcome_of(released, working, corrections, command="remaining"):
    """Judge one case, whose answers are given by format."""
    case = Case("case", (command,), tuple(released))
    before = {case.request(form): released[form] for form in released}
    after = {case.request(form): working[form] for form in working}
    return judge([case], before, after, corrections)


def test_additions_rounding_and_new_wording_are_no_differences():
    working = {
        "findings": [HOLD | {"severity": "note"}, WARNING | {"message": "The log has a gap."}],
        "mechanisms": {"thermal": {"used": 2.5 + 1e-12, "new": 1}, "sine": {}},
        "verdict": "pass",
    }
    assert differences(answer(RESULT), answer(working)) == []
    assert differences(answer("a,b\n1,x\n"), answer("a,b,c\n1.0,x,3\n"), "csv") == []


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"mechanisms": {"thermal": {}}}, [("lost key", "mechanisms.thermal.used")]),
        ({"mechanisms": {"thermal": {"used": 2.5000001}}}, [("changed number", "mechanisms.thermal.used")]),
        ({"mechanisms": {"thermal": {"used": None}}}, [("changed value", "mechanisms.thermal.used")]),
        ({"verdict": "fail"}, [("changed value", "verdict")]),
        ({"findings": []}, [("lost finding", "gap")]),
        ({"findings": [WARNING, WARNING]}, [("new finding", "gap")]),
        ({"findings": [WARNING | {"severity": "note"}]}, [("lost finding", "gap")]),
        ({"findings": [WARNING | {"line": 4}]}, [("lost finding", "gap"), ("new finding", "gap")]),
    ],
)
def test_a_changed_result_is_a_difference(change, expected):
    assert differences(answer(RESULT), answer(RESULT | change)) == expected


def test_a_tiny_number_is_held_to_the_same_relative_tolerance():
    assert differences(answer({"used": 1e-20}), answer({"used": 2e-20})) == [("changed number", "used")]


def test_a_changed_status_is_a_difference():
    assert differences(answer(RESULT), answer(RESULT, status=1)) == [("changed status", "0 to 1")]


def test_an_exception_is_a_difference():
    crashed = answer("", crash="Traceback\nKeyError: 'x'")
    assert differences(answer(RESULT), crashed) == [("exception", "KeyError: 'x'")]


def test_a_refusal_must_name_the_same_place():
    released = answer("", 2, stderr="unit.yaml:3:5: no such key\n")
    assert differences(released, answer("", 2, stderr="unit.yaml:3:5: This key is unknown.\n")) == []
    assert differences(released, answer("", 2, stderr="unit.yaml:9:5: no such key\n")) != []


def test_a_lost_flag_is_a_difference_though_the_help_still_mentions_it():
    working = HELP.replace("  --forecast           Also show each flight.\n", "").replace("csv", "tsv")
    expected = [("lost flag", "--forecast"), ("lost flag", "--format csv")]
    assert differences(answer(HELP), answer(working), "help") == expected


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        ("serial\n0042\n", [("lost column", "used")]),
        ("serial,new,used\n0042,0,2.5\n", [("moved column", "used")]),
        ("serial,used\n0042,2.6\n", [("changed number", "used")]),
        ("serial,used\n42,2.5\n", [("changed value", "serial")]),
        ("serial,used\n", [("changed length", "rows")]),
    ],
)
def test_a_changed_sheet_is_a_difference(sheet, expected):
    assert differences(answer("serial,used\n0042,2.5\n"), answer(sheet), "csv") == expected


def test_a_schema_may_be_rearranged_but_may_not_lose_a_choice():
    released = answer({"properties": {"axis": {"enum": ["x", "y"], "description": "Old."}}})
    rearranged = {"properties": {"axis": {"$ref": "#/$defs/axis"}}, "$defs": {"axis": {"enum": list("xyz")}}}
    narrowed = {"properties": {"axis": {"enum": ["x"]}}}
    assert differences(released, answer(rearranged), command="schema") == []
    assert differences(released, answer(narrowed), command="schema") == [
        ("lost from a schema", "schema.axis")
    ]


def test_wording_differs_only_when_it_is_asked_for():
    released = answer("PASS\n", files={"page.html": "<p>Old</p>"})
    working = answer("Pass\n", files={"page.html": "<p>New</p>"})
    expected = [("changed wording", "table output"), ("changed wording", "page.html")]
    assert differences(released, working, "table") == []
    assert differences(released, working, "table", wording=True) == expected


def test_a_correction_must_be_listed_and_then_covers_each_format():
    released = {"json": answer(RESULT), "csv": answer("verdict\npass\n")}
    working = {"json": answer(HELD, 1), "csv": answer("verdict\nfail\n", 1)}
    assert not outcome_of(released, working, []).passed
    assert outcome_of(released, working, [HOLDING]).passed


@pytest.mark.parametrize(
    "working",
    [
        answer(HELD | {"findings": [WARNING]}, 1),
        answer(HELD | {"findings": [HOLD]}, 1),
        answer(HELD | {"mechanisms": {"thermal": {"used": 3}}}, 1),
        answer(HELD, 2),
    ],
    ids=["without its code", "another finding", "another key", "another status"],
)
def test_a_correction_allows_only_what_it_names(working):
    assert outcome_of({"json": answer(RESULT)}, {"json": working}, [HOLDING]).unexplained


def test_a_pattern_of_keys_allows_new_numbers_but_no_lost_key():
    correction = Correction("A gap earns less.", when=("gap",), keys=("mechanisms.**",))
    changed = answer(RESULT | {"mechanisms": {"thermal": {"used": 3}}})
    lost = answer(RESULT | {"mechanisms": {"thermal": {}}})
    assert outcome_of({"json": answer(RESULT)}, {"json": changed}, [correction]).passed
    assert outcome_of({"json": answer(RESULT)}, {"json": lost}, [correction]).unexplained


def test_one_held_unit_of_a_fleet_excuses_no_other():
    released = {"units": [RESULT | {"file": "a"}, RESULT | {"file": "b"}]}
    working = {"units": [HELD | {"file": "a"}, RESULT | {"file": "b", "verdict": "fail"}]}
    outcome = outcome_of({"json": answer(released)}, {"json": answer(working)}, [HOLDING], "fleet")
    assert [difference.unit_file for _, difference in outcome.unexplained] == ["b"]


def test_a_correction_that_matches_nothing_fails():
    outcome = outcome_of({"json": answer(RESULT)}, {"json": answer(RESULT)}, [HOLDING])
    assert outcome.idle == [HOLDING]
    assert not outcome.passed


def test_the_corrections_file_is_read(tmp_path):
    read_corrections()
    path = tmp_path / "corrections.yaml"
    path.write_text("corrections: [{reason: Why., when_any: [a, b], status: {from: 0, to: 1}}]")
    assert read_corrections(path) == [Correction("Why.", (code,), status="0 to 1") for code in "ab"]


@pytest.mark.parametrize(
    "entry",
    [
        "{when: [a], keys: [verdict]}",
        "{reason: Why., keys: [verdict]}",
        "{reason: Why., when: [], keys: [verdict]}",
        "{reason: Why., when: [a]}",
        "{reason: Why., when: [a], status: true}",
        "{reason: Why., when: [a], key: [verdict]}",
    ],
)
def test_a_loose_correction_is_refused(tmp_path, entry):
    path = tmp_path / "corrections.yaml"
    path.write_text(f"corrections: [{entry}]")
    with pytest.raises(SystemExit, match="correction 1"):
        read_corrections(path)
