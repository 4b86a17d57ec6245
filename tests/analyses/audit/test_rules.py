"""Rule files, and the command's output."""

import csv
import json
import re
from pathlib import Path

import pytest

from lifecalc.analyses.audit.judge import CHECKS
from lifecalc.analyses.audit.rules import ABOUT_A_RULE
from lifecalc.schema_files import schema_text

QUAL = ["kind: qualification, thermal: {cycles: 12, low: -40, high: 85}"]
OURS = """lifecalc: 1
name: Ours, at 100 °C
rules:
  - name: Cycles
    tests: qualification
    cycles: {count: 12, low: -40 °F, high: 185 F}
"""


def test_each_check_of_the_schema_is_judged():
    keys = json.loads(schema_text("rules"))["properties"]["rules"]["items"]["properties"]
    assert set(keys) - set(ABOUT_A_RULE) == set(CHECKS)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_programs_own_rules(audit, tmp_path, encoding):
    (tmp_path / "ours.yaml").write_bytes(OURS.replace("\n", "\r\n").encode(encoding))
    result = audit("ours.yaml", QUAL)
    assert (result["Cycles"], result.ran.json["standard"]) == ("met", "Ours, at 100 °C")
    assert result.required("Cycles") == "12 cycles over -40/85 °C"


def test_the_rule_file_in_the_docs_is_right(audit, tmp_path):
    page = (Path(__file__).parents[3] / "docs" / "audit.md").read_text(encoding="utf-8")
    (tmp_path / "ours.yaml").write_text(re.search("```yaml\n(.*?)```", page, re.DOTALL)[1], encoding="utf-8")
    assert audit("ours.yaml", QUAL)["Qualification cycles"] == "met"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("cycles:", "cycels:", "ours.yaml:6:5: 'cycels' is not a key here; did you mean 'cycles'?"),
        ("count: 12", "count: 0", "ours.yaml:6:21: 'count' must be above 0"),
        ("count: 12, ", "", "lacks 'count'"),
        ("count: 12", "count: 12, count: 3", "given twice"),
        ("185 F", "-50", "'low' must be below 'high'"),
        ("185 F", "2 h", "is a duration, not a temperature"),
        ("tests: qualification", "tests: qual", "'tests' cannot be 'qual'"),
        (
            "    cycles: {count: 12, low: -40 °F, high: 185 F}\n",
            "",
            "ours.yaml:4:5: this rule has no requirement",
        ),
        ("    cycles", "    ramp: {under: 3}\n    cycles", "a rule may hold only one check"),
        ("    cycles", "    only_for: protoflight\n    cycles", "every rule is for another kind"),
        ("lifecalc: 1", "lifecalc: 2", "'lifecalc' must be 1"),
        (OURS, "", "this is not a rule set"),
        (OURS, "lifecalc: 1\nname: None\nrules: []", "needs at least 1"),
        pytest.param(OURS, "#" * 1_100_000, "over the limit of 1 MiB", id="large"),
    ],
)
def test_a_bad_rule_file_is_refused(run, write, tmp_path, old, new, message):
    write(QUAL)
    (tmp_path / "ours.yaml").write_text(OURS.replace(old, new), encoding="utf-8")
    ran = run("audit", "unit.yaml", "--standard", "ours.yaml")
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


@pytest.mark.parametrize(
    ("standard", "message"),
    [
        ("smc-016", "did you mean 'smc-s-016'?"),
        ("gone.yaml", "no such file"),
        ("qual.yaml", "not a rule set"),
    ],
)
def test_an_unknown_standard_is_refused(run, write, standard, message):
    write(QUAL)
    ran = run("audit", "unit.yaml", "--standard", standard)
    assert ran.status == 2
    assert message in ran.err


def test_the_rules_or_the_unit_may_come_on_standard_input(run, write):
    write(QUAL)
    assert run("audit", "unit.yaml", "--standard", "-", stdin=OURS.encode()).status == 0
    assert "not both" in run("audit", "-", "--standard", "-", stdin=OURS.encode()).err


def test_the_table_and_the_sheet(run, write):
    write(QUAL)
    ran = run("audit", "unit.yaml", "--standard", "MIL-STD-1540B")
    assert ran.text.startswith("Box does not meet MIL-STD-1540B. Of 4 rules: 4 not met.")
    assert "qual.yaml:5" in ran.out
    assert max(map(len, ran.out.splitlines())) <= 80
    sheet = run("audit", "unit.yaml", "--standard", "jpl", "--format", "csv").out
    assert next(csv.DictReader(sheet.splitlines())) == {
        "rule": "Test range",
        "required": "at least -20/75 °C",
        "found": "reaches -40/85 °C",
        "status": "met",
        "evidence": "qual.yaml:5",
        "clause": "Practice",
        "tailored_by": "",
        "flights_allowed": "",
    }


def test_the_headline_never_passes_what_cannot_be_told(run, write):
    write(QUAL)
    ran = run("audit", "unit.yaml", "--standard", "mil-std-1540c")
    assert ran.text.startswith("The files do not show whether Box meets MIL-STD-1540C.")


def test_with_no_standard_the_choices_are_listed(run):
    ran = run("audit", "unit.yaml")
    assert ran.status == 2
    assert all(word in ran.err for word in ("--standard", "jpl", "mil-std-1540b", "smc-s-016"))


def test_the_shell_completes_a_standard(run, monkeypatch):
    monkeypatch.setenv("_LIFECALC_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", "lifecalc audit unit.yaml --standard mil")
    monkeypatch.setenv("COMP_CWORD", "4")
    assert run().out.split() == ["mil-std-1540b", "mil-std-1540c"]


def test_the_sheet_has_every_line_of_evidence(run, write):
    write(QUAL[:1] * 6)
    sheet = run("audit", "unit.yaml", "--standard", "mil-std-1540b", "--format", "csv").out
    evidence = next(csv.DictReader(sheet.splitlines()))["evidence"]
    assert evidence == "; ".join(f"qual.yaml:{line}" for line in range(5, 11))
