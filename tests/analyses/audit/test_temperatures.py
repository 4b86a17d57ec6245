"""JPL's rules, each at its limit and just short of it."""

import pytest

RANGE, MARGIN, COLD, HOT = "Test range", "Margin on the flight range", "Cold dwell", "Hot dwell"
RAMPS, COVERS = "Ramps", "Test cycles cover flight cycles"


def cycle(low=-20, high=75, timing="ramp: 25 C/h, dwell: 1 h", count=1, kind="protoflight"):
    return f"kind: {kind}, thermal: {{cycles: {count}, low: {low}, high: {high}, {timing}}}"


def soak(celsius, hours, kind="protoflight"):
    return f"kind: {kind}, soak: {{temperature: {celsius}, duration: {hours} h}}"


def flight(low, high, count=1, kind="flight"):
    return cycle(low, high, "", count, kind)


def test_jpls_own_test_meets_its_rules(audit):
    result = audit("jpl", [cycle(), soak(-20, 24), soak(75, 144)], plan=[flight(20, 30)])
    assert {rule["status"] for rule in result.rules.values()} == {"met"}
    assert "below-advised" in result.ran.codes
    assert "below-advised" not in audit("jpl", [cycle(), soak(75, 288)]).ran.codes


def test_a_unit_with_its_own_protoflight_test_is_judged_by_that(audit):
    qualified = [cycle(-55, 100, kind="qualification"), soak(100, 200, "qualification")]
    result = audit("jpl", qualified, [cycle(-10, 75), soak(75, 100)])
    assert (result[RANGE], result[HOT]) == ("not met", "not met")
    assert audit("jpl", qualified, [cycle() + ", passed: false"])[RANGE] == "not met"
    assert audit("jpl", qualified, [cycle(0, 50, kind="acceptance")])[RANGE] == "met"


@pytest.mark.parametrize(
    ("history", "rule", "status"),
    [
        ([cycle(-19, 90)], RANGE, "not met"),
        ([cycle(-40, 74)], RANGE, "not met"),
        ([soak(-20, 1), soak(75, 1)], RANGE, "met"),
        ([cycle(0, 50), cycle() + ", passed: false"], RANGE, "not met"),
        ([cycle() + ", passed: false"], RANGE, "not met"),
        ([cycle(), soak(75, 143)], HOT, "not met"),
        ([cycle(), soak(74, 900)], HOT, "not met"),
        ([cycle(), soak(80, 48) + ", repeat: 2", soak(75, 48)], HOT, "met"),
        ([soak(75, 900, "storage"), cycle()], HOT, "not met"),
        ([cycle(), soak(75, 144) + ", passed: false"], HOT, "not met"),
        ([cycle(timing="ramp: 0.4, dwell: 72 h", count=2)], HOT, "met"),
        ([cycle(timing="ramp: 0.4, dwell: 72 h"), soak(75, 72)], HOT, "not met"),  # one test, told twice
        ([cycle(timing="")], HOT, "cannot tell"),
        ([cycle(timing=""), soak(75, 100)], HOT, "not met"),
        ([cycle(), soak(-20, 23), soak(-19, 99), soak(75, 144)], COLD, "not met"),
        ([cycle(), soak(-30, 24)], COLD, "met"),
        ([cycle(timing="ramp: 29.9 C/h, dwell: 1 h")], RAMPS, "met"),
        ([cycle(), cycle(timing="ramp: 30 C/h, dwell: 1 h")], RAMPS, "not met"),
        ([cycle(timing="period: 6 h")], RAMPS, "not met"),  # 190 °C in 6 h
        ([cycle(), cycle(timing="period: 7 h")], RAMPS, "cannot tell"),
        ([soak(75, 144)], RAMPS, "cannot tell"),
        ([cycle()], MARGIN, "cannot tell"),
        ([cycle()], COVERS, "cannot tell"),
    ],
)
def test_the_test_alone(audit, history, rule, status):
    assert audit("jpl", history)[rule] == status


@pytest.mark.parametrize(
    ("count", "flown", "plan", "margin", "covers"),
    [
        (3, [flight(5, 50)], None, "met", "met"),
        (2, [flight(4, 50)], None, "not met", "not met"),
        (1, [], [flight(31, 51)], "not met", "met"),
        (5, [flight(5, 50)], [flight(5, 50)], "met", "not met"),
        (
            33,
            [flight(5, 50), flight(10, 31, 10, "orbit"), flight(-40, 70, 9, "transport")],
            None,
            "met",
            "met",
        ),
        (32, [flight(5, 50), flight(10, 31, 10, "orbit")], None, "met", "not met"),
        (99, [flight(-30, 80)], None, "not met", "not met"),
        (9, [flight(5, 50), "kind: flight"], None, "cannot tell", "cannot tell"),
        (9, [soak(60, 1, "flight")], None, "not met", "cannot tell"),
    ],
)
def test_against_the_flights(audit, count, flown, plan, margin, covers):
    result = audit("jpl", [cycle(count=count)], flown, plan=plan)
    assert (result[MARGIN], result[COVERS]) == (margin, covers)


@pytest.mark.parametrize(
    ("celsius", "hours", "hot"),
    [
        (75.5, range(146), "met"),
        (75.5, range(140), "not met"),
        (74.5, range(146), "cannot tell"),
        (71, range(146), "not met"),
        (75.5, [*range(50), *range(120, 170)], "not met"),  # a gap in the log earns nothing
    ],
)
def test_a_measured_dwell(audit, tmp_path, celsius, hours, hot):
    rows = "".join(f"{hour},{celsius + 0.1 * (hour % 2):.1f}\n" for hour in hours)
    (tmp_path / "log.csv").write_text("Time (h),Temperature (C)\n" + rows)
    result = audit("jpl", [soak(-20, 24), "kind: protoflight, soak: {log: log.csv}"])
    assert result[HOT] == hot
    assert result[RANGE] == {75.5: "met", 74.5: "cannot tell", 71: "not met"}[celsius]


@pytest.mark.parametrize(("step_min", "status"), [(1, "not met"), (30, "cannot tell")])
def test_a_log_never_shows_that_ramps_were_slow_enough(audit, tmp_path, step_min, status):
    triangle = [*range(-20, 75, 5), *range(75, -20, -5)] * 2
    rows = "".join(f"{step_min * i},{celsius}\n" for i, celsius in enumerate(triangle))
    (tmp_path / "log.csv").write_text("Time (min),Temperature (C)\n" + rows)
    assert audit("jpl", ["kind: protoflight, thermal: {log: log.csv}"])[RAMPS] == status
