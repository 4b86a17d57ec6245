"""Programs that look as if they meet SMC-S-016, and that its text rejects."""

from dataclasses import replace

import pytest

from tests.analyses.audit.programs import SMC, SMC_PROTO, VALVE, cycles, random, sweep

NOT_MET, UNTOLD = "not met", "cannot tell"
REUSE = "Qualification vibration for reuse"


def in_vacuum(low, high):
    return cycles(4, low, high, dwell="4 h", vacuum=True)


@pytest.mark.parametrize(
    ("program", "rule", "status"),
    [
        # 6.3.9.3 b: the cycles in vacuum reach the same temperatures.
        (
            SMC.but("tests", air=cycles(27, -34, 71), vacuum=in_vacuum(0, 105)),
            "Qualification temperature limits",
            NOT_MET,
        ),
        (
            SMC.but("acceptance", air=cycles(14, -24, 61), vacuum=in_vacuum(0, 85)),
            "Acceptance envelops flight",
            NOT_MET,
        ),
        (VALVE.but("tests", vacuum=cycles(6, -10, 50)), "Qualification vacuum dwells", UNTOLD),
        # 6.3.8.4: burn-in is cycles between the acceptance limits, or a soak at the hot one.
        (SMC.but("acceptance", soak=cycles(100, 20, 25, dwell="3 h")), "Acceptance burn-in", NOT_MET),
        (SMC.but("acceptance", air=cycles(10, -24, 85)), "Acceptance burn-in", UNTOLD),
        # Ten cycles have the ramps, and ten others the dwells.
        (
            SMC.but("acceptance", air=cycles(10, -24, 61, dwell="5 min"), slow=cycles(10, -24, 61, ramp=0.3)),
            "Acceptance dwells",
            NOT_MET,
        ),
        (replace(SMC, more=[f"kind: refurbishment, {random(4, 10)}"]), "Qualification vibration", NOT_MET),
        (
            replace(SMC, more=[f"kind: screening, {cycles(1, -34, 71)}"]),
            "Qualification thermal margin",
            NOT_MET,
        ),
        # 2 min at +3 dB are 8 min of acceptance, and the test has room for 7 more.
        (replace(SMC, more=[f"kind: protoflight, {random(3, 120)}"]), REUSE, NOT_MET),
    ],
)
def test_it_is_not_met(audit, program, rule, status):
    assert program.audited(audit)[rule] == status


def rewritten(run, tmp_path, changes):
    for file, old, new in changes:
        (tmp_path / file).write_text((tmp_path / file).read_text().replace(old, new))
    ran = run("audit", "unit.yaml", "--standard", "smc-s-016", "--format", "json")
    return ran.json["status"], {rule["rule"]: rule["status"] for rule in ran.json["rules"]}


@pytest.mark.parametrize(
    "planned",
    [
        f"manifest: [{{name: Next, kind: flight, {random(0, 15)}}}]\n  each_flight:\n"
        f"    - {{name: Later, kind: reentry, {random(8, 1)}}}",
        f"between_flights: [{{name: Retest, kind: acceptance, {random(4, 1)}}}]\n  each_flight:",
    ],
)
def test_every_part_of_the_plan_sets_the_level(audit, run, tmp_path, planned):
    SMC.audited(audit)
    _, rules = rewritten(run, tmp_path, [("unit.yaml", "each_flight:", planned)])
    assert rules["Qualification vibration"] == NOT_MET


def test_the_test_shows_no_life_for_the_unit_that_was_tested(audit, run, tmp_path):
    SMC_PROTO.audited(audit)
    changes = [
        ("unit.yaml", "name: Box", "name: Box, serial: P1"),
        ("qual.yaml", "name: Q", "name: Q, serial: P1"),
    ]
    assert rewritten(run, tmp_path, changes)[1]["Protoqualification vibration for reuse"] == UNTOLD


def test_an_open_failure_or_another_part_is_never_met(audit, run, tmp_path):
    failed = f"kind: acceptance, passed: false, {random(0, 10)}"
    assert replace(SMC, more=[failed]).audited(audit).ran.json["status"] == UNTOLD
    assert (
        replace(SMC, more=[failed, f"kind: acceptance, {random(0, 60)}"]).audited(audit).ran.json["status"]
        == "met"
    )
    parts = [
        ("unit.yaml", "name: Box", "name: Box, part_number: A"),
        ("qual.yaml", "name: Q", "name: Q, part_number: B"),
    ]
    assert rewritten(run, tmp_path, parts)[0] == UNTOLD


def test_acceptance_by_vibration_needs_no_acoustic_test(audit):
    assert SMC.but("acceptance", sound=None).audited(audit).ran.json["status"] == "met"


@pytest.mark.parametrize(
    ("poor_test", "rule"),
    [
        ({"sine": sweep(1.5)}, "Qualification sine"),
        ({"vacuum": cycles(4, -34, 71, dwell="0.5 h", vacuum=True)}, "Qualification vacuum dwells"),
    ],
)
def test_an_article_with_no_such_test_does_not_hide_a_poor_one(audit, run, tmp_path, poor_test, rule):
    assert SMC.but("tests", **poor_test).audited(audit)[rule] == NOT_MET
    article = f"{{serial: Q2, history: [{{name: Life, kind: qualification, {cycles(60, -34, 71)}}}]}}"
    _, rules = rewritten(run, tmp_path, [("qual.yaml", "history:", f"articles: [{article}]\nhistory:")])
    assert rules[rule] == NOT_MET
