"""A rule file that extends a built-in set."""

import re

import pytest

from tests.analyses.audit.programs import SMC, cycles

SLOW = SMC.but("tests", air=cycles(23, -34, 71, ramp=0.5)).but("acceptance", soak=None)
OURS = """lifecalc: 1
name: Ours
extend: smc-s-016
rules:
  - name: Acceptance burn-in
    drop: true
    reference: TLR-7
  - name: Qualification ramps
    least_ramp: {rate: 0.5, count: 27}
    reference: {id: TLR-9, by: the review board}
  - name: Cold start
    tests: qualification
    range: {low: -34, high: 71}
"""


def test_rules_are_dropped_changed_and_added(audit, run, tmp_path):
    (tmp_path / "ours.yaml").write_text(OURS)
    plain, ours = SLOW.audited(audit), SLOW.audited(audit, "ours.yaml")
    assert (plain["Acceptance burn-in"], plain["Qualification ramps"]) == ("not met", "not met")
    assert ours.ran.json["status"] == "met"
    assert set(plain.rules) ^ set(ours.rules) == {"Acceptance burn-in", "Cold start"}
    assert ours.rules["Qualification ramps"]["tailored_by"] == "TLR-9"
    assert ours.ran.json["dropped"] == [
        {"rule": "Acceptance burn-in", "clause": "6.3.8.4", "tailored_by": "TLR-7"}
    ]
    text = run("audit", "unit.yaml", "--standard", "ours.yaml").text
    assert "Dropped by TLR-7: Acceptance burn-in (6.3.8.4)." in text
    sheet = run("audit", "unit.yaml", "--standard", "ours.yaml", "--format", "csv").out
    assert sheet.splitlines()[-1] == "Acceptance burn-in,,,dropped,,6.3.8.4,TLR-7,"
    assert "Changed by TLR-9: Qualification ramps (6.3.8.3 b)." in text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("    reference: TLR-7\n", "", "ours.yaml:5:5: to change or drop a rule, give the identifier"),
        ("TLR-7", "we always do", "give the identifier of its approval"),
        ("Acceptance burn-in", "Acceptance burnin", "did you mean 'Acceptance burn-in'?"),
        ("extend: smc-s-016", "extend: smc-s-16", "ours.yaml:3:9: 'smc-s-16' is not a built-in rule set"),
        ("extend: smc-s-016\n", "", "the file extends no set"),
        ("drop: true", "drop: true\n    ramp: {under: 3}", "dropped or changed, but not both"),
        ("Qualification ramps", "Acceptance burn-in", "is tailored twice"),
        ("rules:", "tolerance: 9\nrules:", "has its own tolerances"),
    ],
)
def test_bad_tailoring_is_refused(run, write, tmp_path, old, new, message):
    write(["kind: qualification, " + cycles(27, -34, 71)])
    (tmp_path / "ours.yaml").write_text(OURS.replace(old, new))
    ran = run("audit", "unit.yaml", "--standard", "ours.yaml")
    assert (ran.status, ran.out) == (2, "")
    assert message in " ".join(ran.err.split())


def test_the_tailoring_in_the_manual_is_right(audit, tmp_path, pytestconfig):
    page = (pytestconfig.rootpath / "docs" / "audit.md").read_text(encoding="utf-8")
    (tmp_path / "ours.yaml").write_text(
        re.findall("```yaml\n(.*?)```", page, re.DOTALL)[-1], encoding="utf-8"
    )
    assert SLOW.audited(audit, "ours.yaml").ran.json["status"] == "met"
