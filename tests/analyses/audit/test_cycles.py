"""Thermal cycles against the rule sets. Each expected count is worked by hand beside it."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

QUAL, QUAL_VACUUM = "Qualification thermal cycles", "Qualification vacuum cycles"
ACCEPT, ACCEPT_VACUUM = "Acceptance thermal cycles", "Acceptance vacuum cycles"
COVERS = "Qualification cycles cover acceptance"


def cycles(kind, count, low, high, more="", vacuum=False):
    return f"kind: {kind}, thermal: {{cycles: {count}, low: {low}, high: {high}, vacuum: {vacuum}}}, {more}"


def qual(count, low=-34, high=71, **more):
    return cycles("qualification", count, low, high, **more)


def accept(count, low=-24, high=61, **more):
    return cycles("acceptance", count, low, high, **more)


def test_omalleys_tests_meet_1540b(audit):
    result = audit("mil-std-1540b", [qual(24), qual(3, vacuum=True)], [accept(8), accept(1, vacuum=True)])
    assert (result.ran.status, result.ran.json["status"]) == (0, "met")
    assert result.found(QUAL) == "27 cycles over -34/71 °C, which count as 24"
    assert result.rules[ACCEPT_VACUUM]["evidence"] == [{"file": "unit.yaml", "line": 6}]


@pytest.mark.parametrize(
    ("unit", "in_air", "in_vacuum"),
    [
        ([accept(8)], "met", "not met"),
        ([accept(7), accept(1, vacuum=True)], "not met", "met"),
        ([accept(9, vacuum=True)], "met", "met"),
        ([accept(8, -30, 65), accept(1, "-11.2 F", "141.8 F", vacuum=True)], "met", "met"),
        ([accept(80, -23.9, 70), accept(9, -40, 60.9, vacuum=True)], "not met", "not met"),
        ([accept(8, more="passed: false"), accept(1, vacuum=True)], "not met", "met"),
        ([cycles("screening", 8, -24, 61), cycles("orbit", 1, -24, 61, vacuum=True)], "not met", "not met"),
        ([cycles("protoflight", 9, -29, 66, vacuum=True)], "met", "met"),
        ([], "not met", "not met"),
    ],
)
def test_1540b_acceptance(audit, unit, in_air, in_vacuum):
    result = audit("mil-std-1540b", [qual(27, vacuum=True), accept(9, vacuum=True)], unit)
    assert (result[ACCEPT], result[ACCEPT_VACUUM]) == (in_air, in_vacuum)
    assert result.ran.status == ("not met" in (in_air, in_vacuum))


def test_only_passed_qualification_tests_count(audit):
    history = [qual(23), qual(3, vacuum=True), qual(5, more="passed: false"), accept(8, -34, 71)]
    assert audit("mil-std-1540b", history)[QUAL] == "not met"


@settings(max_examples=15)
@given(st.lists(st.tuples(st.integers(1, 6), st.integers(1, 3)), min_size=1, max_size=5))
def test_splitting_cycles_into_events_and_repeats_changes_nothing(audit, parts):
    total = sum(count * repeat for count, repeat in parts)
    for standard in ("mil-std-1540b", "mil-std-1540c", "smc-s-016"):
        results = []
        for pieces in (parts, [(total, 1)]):
            events = [(count, f"repeat: {repeat}") for count, repeat in pieces]
            result = audit(
                standard,
                [qual(n, more=m) for n, m in events],
                [accept(n, -20, 55, more=m) for n, m in events],
            )
            results.append([(r["required"], r["found"], r["status"]) for r in result.rules.values()])
        assert results[0] == results[1]


@pytest.mark.parametrize(
    ("history", "unit", "required", "status"),
    [
        ([qual(24)], [accept(8)], "23.81 cycles", "met"),  # O'Malley, equation 1
        ([qual(23)], [accept(8)], "23.81 cycles", "not met"),
        ([qual(24)], [accept(8), accept(1, more="passed: false")], "26.78 cycles", "not met"),  # 9/8 of it
        ([qual(32)], [accept(8, -34, 71)], "32 cycles", "met"),
        ([qual(33)], [accept(8), accept(4, -20, 55)], "33.79 cycles", "not met"),  # and 16 × (75/105)^1.4
        ([qual(20), qual(6, -24, 61)], [accept(8)], "23.81 cycles", "met"),  # 20 + 6 × 0.744
        ([qual(20), qual(5, -24, 61)], [accept(8)], "23.81 cycles", "not met"),
        ([qual(24), qual(9, more="passed: false")], [accept(9)], "26.78 cycles", "not met"),
        (
            [qual(24)],
            [accept(8), cycles("refurbishment", 3, -24, 61)],
            "32.73 if the refurbishment",
            "cannot tell",
        ),
        ([qual(33)], [accept(8), cycles("refurbishment", 3, -24, 61)], "23.81 cycles", "met"),
        ([qual(24)], [accept(8), cycles("storage", 90, 13, 30)], "23.81 cycles", "met"),
        ([qual(24)], [], "4 N_A", "cannot tell"),
        ([qual(24, more="passed: false")], [accept(8)], "4 N_A", "not met"),
    ],
)
def test_1540c(audit, history, unit, required, status):
    result = audit("mil-std-1540c", history, unit)
    assert result[COVERS] == status
    assert required in result.required(COVERS)


def test_1540c_warns_of_retests_that_are_only_planned(audit):
    result = audit("mil-std-1540c", [qual(24)], [accept(8)], plan=[accept(3), "kind: flight"])
    assert (result[COVERS], result.ran.codes) == ("met", ["retests-planned"])


@pytest.mark.parametrize(
    ("history", "total", "in_vacuum"),
    [
        ([qual(23), qual(4, vacuum=True)], "met", "met"),
        ([qual(24), qual(3, vacuum=True)], "met", "not met"),
        ([qual(22, -55, 125), qual(4, vacuum=True)], "not met", "met"),  # never lowered
        ([qual(33, -24, 61), qual(4, -24, 61, vacuum=True)], "met", "met"),  # 27 × (105/85)^1.4 = 36.3
        ([qual(32, -24, 61), qual(4, -24, 61, vacuum=True)], "not met", "met"),
        ([qual(27), qual(4, 0, 20, vacuum=True)], "met", "not met"),
        ([qual(27), qual(4, -29, 66, vacuum=True)], "met", "cannot tell"),
    ],
)
def test_smc_cycles(audit, history, total, in_vacuum):
    result = audit("smc-s-016", history)
    assert (result[QUAL], result[QUAL_VACUUM]) == (total, in_vacuum)


@pytest.mark.parametrize(("proto", "accepted", "status"), [(20, 14, "met"), (19, 13, "not met")])
def test_smc_holds_protoflight_tests_against_protoqualification(audit, proto, accepted, status):
    result = audit("smc-s-016", [cycles("protoflight", proto, -29, 66)], [accept(accepted)])
    assert result["Protoqualification thermal cycles"] == result[ACCEPT] == status
    assert QUAL not in result.rules
    assert "rules-left-out" in result.ran.codes


def test_a_mechanism_in_neither_file_cannot_be_told(audit):
    result = audit("smc-s-016", [qual(27, vacuum=True)], [accept(14, vacuum=True)])
    for name in ("Qualification vibration", "Qualification shock", "Acceptance vibration"):
        assert result[name] == "cannot tell"
        assert result.found(name).endswith("in either file. Add the tests that were run")
    assert (result.ran.status, result.ran.json["status"]) == (0, "cannot tell")
    shaken = audit("mil-std-1540b", ["kind: qualification, vibration: {level: 6, duration: 3 min}"])
    assert {rule["status"] for rule in shaken.rules.values()} == {"cannot tell"}


def test_a_qualification_file_alone_says_nothing_of_acceptance(audit):
    history = [accept(9, vacuum=True), qual(27, vacuum=True)]
    result = audit("mil-std-1540b", history, file="qual.yaml")
    assert (result[QUAL], result[ACCEPT]) == ("met", "cannot tell")
    assert audit("mil-std-1540c", history, file="qual.yaml")[COVERS] == "cannot tell"


def chamber(path, corners, noise=0.0):
    """A log that ramps for 30 min between `corners`, and holds each for an hour."""
    minutes = np.arange(90 * len(corners) - 30)
    times = np.ravel([(90 * i, 90 * i + 60) for i in range(len(corners))])
    celsius = np.interp(minutes, times, np.repeat(corners, 2))
    celsius += np.random.default_rng(1).uniform(-noise, noise, len(minutes))
    rows = (f"{minute},{value:.2f}\n" for minute, value in zip(minutes, celsius, strict=True))
    path.write_text("Time (min),Temperature (C)\n" + "".join(rows))


@pytest.mark.parametrize(
    ("corners", "status"),
    [
        ([22, *[61, -24] * 8, 22], "met"),
        ([22, *[61, -24] * 7, 61, 22], "not met"),
        ([-24, *[61, -24] * 8], "met"),
        ([61, -24] * 8, "cannot tell"),  # it may be cut from a longer log
        ([22, *[59, -22] * 8, 22], "cannot tell"),
        ([22, *[56, -24] * 8, 22], "not met"),
        ([22, *[61, -24] * 2, *[40, 0] * 20, 22], "not met"),
    ],
)
def test_a_logs_cycles_count_as_an_engineer_would_count_them(audit, tmp_path, corners, status):
    chamber(tmp_path / "log.csv", corners, noise=0.6)
    assert audit("mil-std-1540b", [qual(24)], ["kind: acceptance, thermal: {log: log.csv}"])[ACCEPT] == status


def test_a_logs_small_cycles_earn_nothing_but_are_spent(audit, tmp_path):
    chamber(tmp_path / "log.csv", [-24, *[61, -24] * 8, *[20, -24] * 40])
    unit = ["kind: acceptance, thermal: {log: log.csv}"]
    assert audit("smc-s-016", [qual(27)], unit)[ACCEPT] == "not met"
    assert "71.15 cycles" in audit("mil-std-1540c", [qual(27)], unit).required(
        COVERS
    )  # 160 × (44/105)^1.4 more


def test_a_programs_tolerance_lets_a_measured_cycle_count_and_no_stated_one(audit, tmp_path):
    chamber(tmp_path / "log.csv", [22, *[59, -22] * 8, 22])
    (tmp_path / "ours.yaml").write_text(
        "{lifecalc: 1, name: Ours, tolerance: 2, rules: "
        "[{name: Cycles, tests: acceptance, cycles: {count: 8, low: -24, high: 61}}]}"
    )
    assert audit("ours.yaml", [qual(24)], ["kind: acceptance, thermal: {log: log.csv}"])["Cycles"] == "met"
    assert audit("ours.yaml", [qual(24)], [accept(8, -22, 59)])["Cycles"] == "not met"
