import math

import pytest
from pytest import approx

import lifecalc
from tests.made_up import ACCEPTANCE_CYCLE, COFFIN_MANSON, assessed, codes, cycles, event, message, write


def thermal(run, path, model):
    settings = ["--set", f"method.thermal.model={model}", "--set", "method.thermal.exponent=2"]
    return run("remaining", path, *settings, "--format", "json").json["mechanisms"]["thermal"]


@pytest.mark.parametrize(
    ("model", "demonstrated", "retested", "left", "seven_launches", "flights"),
    [
        ("coffin-manson", 50.20, 21.56, 0.57, 84.86, 3.933),  # O'Malley, tables 1 and 2
        ("omalley", 54.91, 24.68, 0.55, 55.12, 6.901),  # O'Malley, tables 3 to 5
        ("norris-landzberg", 56.28, 18.93, 0.66, 91.30, 4.135),  # his tables by hand, in the usual form
    ],
)
def test_omalleys_tables(run, samples, model, demonstrated, retested, left, seven_launches, flights):
    found = thermal(run, samples / "flight.yaml", model)
    assert (found["demonstrated"], found["used"]) == approx((demonstrated, retested), abs=0.005)
    assert found["remaining_fraction"] == approx(left, abs=0.005)
    table_5 = thermal(run, samples / "omalley_seven_launches.yaml", model)
    assert table_5["used"] == approx(seven_launches, abs=0.005)
    assert thermal(run, samples / "unit.yaml", model)["flights_left"] == approx(flights, abs=0.0005)


def test_compare_gives_the_factors_of_omalleys_tables_3_and_4(run, samples):
    rows = run("compare", samples / "qual.yaml", samples / "flight.yaml", "--format", "json").json["rows"]
    keys = ("range_factor", "time_factor", "temperature_factor", "equivalent")
    printed = {
        "Qualification thermal cycles": ("qualification", 1.53, 0.99, 1.13, 40.81),
        "Acceptance, short of range": ("unit", 0.78, 1.01, 0.93, 1.45),
        "Second acceptance": ("unit", 1.00, 1.29, 1.00, 10.35),
    }
    found = {row["event"]: (row["side"], *(round(row[key], 2) for key in keys)) for row in rows}
    assert {name: found[name] for name in printed} == printed
    assert sum(row["amount"] for row in rows if row["side"] == "unit") == 22


def test_the_cross_check_warns_only_when_the_usual_form_gives_less(run, samples):
    ran = run("remaining", samples / "unit.yaml", "--format", "json")
    models = {name: m["flights_left"] for name, m in ran.json["mechanisms"]["thermal"]["models"].items()}
    assert models == approx({"coffin-manson": 3.933, "omalley": 6.901, "norris-landzberg": 4.135}, abs=5e-4)
    assert (ran.codes, ran.json["flights_left"]) == (["model-cross-check"], 6)
    stricter = ["--set", "method.thermal.model=coffin-manson", "--format", "json"]
    assert run("remaining", samples / "unit.yaml", *stricter).codes == ["what-if"]
    # With no plan it goes by life left: 66 % against 55 %, and then 91.30 cycles against 55.12.
    assert run("remaining", samples / "flight.yaml", "--format", "json").codes == []
    assert (
        "model-cross-check"
        in run("remaining", samples / "omalley_seven_launches.yaml", "--format", "json").codes
    )


def test_the_cross_check_keeps_the_exponent_in_force(run):
    method = {"thermal": {"model": "pan"}}
    unit = write({"thermal": cycles(1)}, [event("other", thermal=cycles(1, high=50))], method=method)
    models = run("remaining", unit, "--format", "json").json["mechanisms"]["thermal"]["models"]
    assert 1 - models["coffin-manson"]["remaining_fraction"] == approx(0.5**2.65)


def test_jpl(run, samples):
    found = run("remaining", samples / "jpl_protoflight.yaml", "--format", "json").json
    assert 1 - found["mechanisms"]["thermal"]["remaining_fraction"] == approx(0.0014, abs=0.00005)
    method = {"thermal": {"model": "coffin-manson", "exponent": 2.6, "reference": {"low": 0, "high": 50}}}
    assert assessed({"thermal": cycles(1, -20, 75)}, method=method).mechanisms[
        "thermal"
    ].demonstrated == approx(5.3, abs=0.05)


def test_zook():
    method = {
        "thermal": {"model": "coffin-manson", "exponent": 2.5, "reference": {"low": "0 F", "high": "80 F"}}
    }
    found = assessed({"thermal": cycles(750, "-75 F", "175 F")}, method=method)
    assert found.mechanisms["thermal"].demonstrated == approx(12_948, abs=1)


HEAT = 1 / 323.15 - 1 / 373.15


@pytest.mark.parametrize(
    (
        "settings",
        "expected",
    ),  # by hand: half the range, 8 times the period, 5 times the dwell, 50 against 100 °C
    [
        ({"model": "coffin-manson"}, 0.25),
        ({"model": "omalley"}, 0.25 / 2 * math.exp(-1414 * HEAT)),
        ({"model": "norris-landzberg"}, 0.5**1.9 * 2 * math.exp(-1414 * HEAT)),
        ({"model": "pan"}, 0.5**2.65 * 5**0.136 * math.exp(-2185 * HEAT)),
        ({"model": "omalley", "exponent": 3, "time_exponent": 1, "activation_temperature": "0 K"}, 1 / 64),
    ],
)
def test_each_model(settings, expected):
    slow = event("storage", thermal=cycles(1, high=50, period="24 h", dwell="5 h"))
    found = assessed({"thermal": cycles(9, period="3 h", dwell="1 h")}, [slow], method={"thermal": settings})
    assert found.mechanisms["thermal"].used == approx(expected)
    assert "no-timing" not in codes(found)


def test_a_duration_with_a_period_is_so_many_cycles():
    storage = event("storage", thermal={"duration": "2 weeks", "period": "12 h", "low": 0, "high": 100})
    assert assessed({"thermal": cycles(99)}, [storage], method=COFFIN_MANSON).mechanisms[
        "thermal"
    ].used == approx(28)


def test_missing_timing_takes_the_references_with_a_warning():
    history = [event("other", thermal=cycles(3, -24, 61))]
    found = assessed(
        {"thermal": {"cycles": 9, **ACCEPTANCE_CYCLE}}, history, method={"thermal": {"model": "omalley"}}
    )
    assert (found.mechanisms["thermal"].used, codes(found)) == (approx(3), ["no-timing"])
    assert found.findings[0].where.file == "unit.yaml"


def test_a_reference_with_no_timing_still_lets_a_slow_cycle_cost_more():
    method = {"thermal": {"model": "norris-landzberg", "reference": {"low": 0, "high": 100}}}
    found = assessed(
        {"thermal": cycles(4, period="1 h")}, [event("other", thermal=cycles(1, period="8 h"))], method=method
    )
    assert (found.mechanisms["thermal"].used, found.mechanisms["thermal"].allowed) == approx((2, 4))
    assert "reference cycle has none" in message(found, "no-timing")


def test_a_qualification_with_no_timing_is_warned_of():
    history = [event("other", thermal=cycles(1, period="8 h"))]
    found = assessed({"thermal": cycles(4)}, history, method={"thermal": {"model": "norris-landzberg"}})
    assert "time term is 1" in message(found, "no-timing")
    assert "no-timing-to-compare" in codes(assessed({"thermal": cycles(4)}, history, method=COFFIN_MANSON))


def test_the_unit_of_account_is_the_first_acceptance_exposure_else_the_first():
    qualification = [
        event("qualification", thermal=cycles(10)),
        event("acceptance", thermal=cycles(4, high=50)),
    ]
    assert assessed(qualification, method=COFFIN_MANSON).mechanisms["thermal"].demonstrated == approx(44)
    qualification[1]["kind"] = "screening"
    assert assessed(qualification, method=COFFIN_MANSON).mechanisms["thermal"].demonstrated == approx(11)


def test_pan_refuses_a_dwell_that_would_do_no_damage():
    history = [event("other", thermal=cycles(1, ramp=1, dwell="0 s"))]
    path = write({"thermal": cycles(1, ramp=1, dwell="1 h")}, history, method={"thermal": {"model": "pan"}})
    with pytest.raises(lifecalc.InputError, match="dwell of 0"):
        lifecalc.assess(lifecalc.load(path))


def test_an_adjusted_model_is_held_against_the_published_one(run):
    method = {"thermal": {"model": "norris-landzberg", "time_exponent": 0}}
    found = assessed(
        {"thermal": cycles(8, period="1 h")}, flight={"thermal": cycles(1, period="8 h")}, method=method
    )
    assert "gives 4.00 flights where the adjusted model gives 8.00" in message(found, "model-cross-check")
    assert run("sensitivity", "unit.yaml", "--format", "json").json["worst_combination"][
        "flights_left"
    ] == approx(4)


def test_a_dwell_of_zero_is_a_triangle_to_the_other_models():
    triangle = {"thermal": cycles(4, ramp=1, dwell="0 s")}
    found = assessed(triangle, method={"thermal": {"model": "norris-landzberg"}})
    assert found.mechanisms["thermal"].demonstrated == approx(4)
