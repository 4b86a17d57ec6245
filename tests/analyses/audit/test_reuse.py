"""SMC-S-016's equation B.5a and its two-phase test. The expected values are worked by hand."""

from dataclasses import replace

import pytest

from tests.analyses.audit.programs import SMC, random

REUSE, LEVEL = "Qualification vibration for reuse", "Qualification vibration"


@pytest.mark.parametrize(("seconds", "status"), [(615, "met"), (614, "not met")])
def test_a_flight_of_150_s_needs_ten_and_a_quarter_minutes(audit, seconds, status):
    # 4 (150 s + 60 s / 16) = 615 s
    result = SMC.but("flight", random=random(0, 150)).but("tests", random=random(6, seconds)).audited(audit)
    assert result[REUSE] == status
    assert result.required(REUSE).startswith("10.25 min at +6 dB")


@pytest.mark.parametrize(("flown", "status", "allowed"), [(0, "met", 2), (1, "met", 1), (2, "not met", 0)])
def test_the_flights_that_it_allows(audit, flown, status, allowed):
    # (180 s / 4 - 60 s / 16) / 15 s = 2.75 flights in all
    result = replace(SMC, flown=flown).audited(audit)
    assert (result[REUSE], result.rules[REUSE]["flights_allowed"]) == (status, allowed)


@pytest.mark.parametrize("kind", ["acceptance", "refurbishment", "acceptance, passed: false"])
@pytest.mark.parametrize(("seconds", "status"), [(420, "met"), (421, "not met")])
def test_every_retest_counts(audit, kind, seconds, status):
    # 180 s / 4 - 15 s leaves 30 s at +6 dB, which is 480 s at the acceptance level.
    assert replace(SMC, more=[f"kind: {kind}, {random(0, seconds)}"]).audited(audit)[REUSE] == status


@pytest.mark.parametrize(("flights", "status"), [(2, "met"), (3, "not met")])
def test_the_whole_manifest_counts(audit, run, tmp_path, flights, status):
    SMC.audited(audit)
    unit = tmp_path / "unit.yaml"
    planned = f"manifest:\n    - {{repeat: {flights}, "
    unit.write_text(unit.read_text().replace("each_flight:\n    - {", planned))
    rules = run("audit", "unit.yaml", "--standard", "smc-s-016", "--format", "json").json["rules"]
    assert next(rule["status"] for rule in rules if rule["rule"] == REUSE) == status


def test_exact_decibels_give_a_factor_of_15_85(audit):
    qual, unit = [f"kind: qualification, {random(6, 180)}"], [f"kind: acceptance, {random(0, 60)}"]
    result = audit(
        "smc-s-016", qual, unit, plan=[f"kind: flight, {random(0, 15)}"], method="{decibels: exact}"
    )
    assert result.required(REUSE).endswith("1 min of acceptance / 15.85)")


@pytest.mark.parametrize(
    ("flight", "first", "second", "status"),
    [
        (10, 240, 60, "met"),
        (10, 239, 60, "not met"),
        (10, 241, 59, "not met"),  # the second phase is a minute at least
        (30, 240, 120, "met"),
        (30, 241, 119, "not met"),
    ],
)
def test_two_phases_stand_in_for_the_three_minutes(audit, flight, first, second, status):
    program = SMC.but("tests", life=random(0, first), random=random(6, second))
    assert program.but("flight", random=random(0, flight)).audited(audit)[LEVEL] == status


def test_two_phases_stand_in_for_the_equation(audit):
    # One phase would need 4 (30 s + 60 s / 16) = 135 s at +6 dB.
    program = SMC.but("tests", life=random(0, 240), random=random(6, 120)).but("flight", random=random(0, 30))
    assert program.audited(audit)[REUSE] == "met"
    assert program.but("tests", life=None).audited(audit)[REUSE] == "not met"


@pytest.mark.parametrize(("decibels", "seconds"), [(-6, 26.25), (-12, 26.25 * 256)])
def test_flight_time_within_6_db_counts_whole_and_less_by_its_fatigue(audit, decibels, seconds):
    def judged(duration):
        return replace(SMC, more=[f"kind: reentry, {random(decibels, duration)}"]).audited(audit)[REUSE]

    assert (judged(seconds), judged(1.01 * seconds)) == ("met", "not met")


def test_sine_earns_no_minutes_of_random(audit):
    dwell = "sine: {frequency: 100, peak: 100, duration: 1 h}"
    assert SMC.but("tests", random=random(6, 60), dwell=dwell).audited(audit)[REUSE] == "not met"
