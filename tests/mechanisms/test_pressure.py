"""Pressure cycles. The expected values are hand calculations."""

import pytest
from pytest import approx

import lifecalc
from tests.ledger.box import held_by
from tests.made_up import add_article, assessed, codes, event, message, refusal, run_the_plan, shake, write

METHOD = {"pressure": {"meop": "1000 psi", "exponent": 4}}


def cycled(cycles, high="1000 psi", **rest):
    return {"pressure": {"cycles": cycles, "high": high, **rest}}


def account(test, load, **settings):
    method = {"pressure": METHOD["pressure"] | settings}
    return assessed(test, [event("acceptance", **load)], method=method).mechanisms["pressure"]


def test_a_proof_costs_the_stated_exponent_and_earns_the_standards():
    """SMC-S-016 takes 4 lives at the MEOP and 2 at 1.5 times it as equal."""
    found = account(cycled(2, "1500 psi"), cycled(1, "1250 psi"))
    assert (found.demonstrated, found.allowed, found.used) == approx((4, 1, 2.441), abs=5e-4)


def test_the_cap_never_raises_the_credit():
    assert account(cycled(1, "1500 psi"), cycled(1), exponent=1).demonstrated == approx(1.5)
    assert account(cycled(16, "1500 psi", low="1000 psi"), cycled(1)).demonstrated == approx(1)


@pytest.mark.parametrize("high", ["6894.757 kPa", "68.94757 bar", "6.894757 MPa", "1 ksi", "1000 psig"])
def test_units(high):
    assert account(cycled(9), cycled(3, high, low=0)).used == approx(3, rel=1e-6)


def test_the_highest_qualified_pressure_is_the_envelope(run):
    result = assessed(
        cycled(100), [event("firing", **cycled(1, "70 bar", low="60 bar"))], cycled(1), method=METHOD
    )
    assert "reaches 70 bar, above the qualified 68.948 bar" in message(result, "outside-envelope")
    assert "qualification must reach 70 bar" in run("plan", "unit.yaml", "--flights", 1).text
    assert (
        assessed(cycled(100), [event("firing", **cycled(1, "70 bar", waiver="W-1"))], method=METHOD).answer
        == "pass"
    )


def test_untested_and_missing_pressure():
    shaken = {"vibration": shake(1, grms=9)}
    assert "never-tested" in codes(assessed(shaken, [event("firing", **cycled(1))], method=METHOD))
    flight = {"vibration": shake(1, grms=1)}
    assert held_by(assessed(shaken | cycled(9), [], flight, method=METHOD)) == ["flight-lacks-mechanism"]


@pytest.mark.parametrize(
    ("retest", "closes"),
    [(cycled(2), True), (cycled(1), False), (cycled(9, "990 psi"), False), (cycled(9, low="10 psi"), False)],
)
def test_a_retest(retest, closes):
    history = [event("acceptance", passed=False, **cycled(2)), event("acceptance", **retest)]
    assert (assessed(cycled(100), history, method=METHOD).answer == "pass") is closes


def test_the_plan_counts_a_further_test_as_credit(run):
    """10 cycles at 1.5 MEOP allow 5, and each further one half of a cycle."""
    write(cycled(10, "1500 psi"), [], cycled(1), method=METHOD)
    (test,), result = run_the_plan(run, 8)
    assert (test["pressure"], result.flights_left) == ({"cycles": 6, "low": "0 psi", "high": "1500 psi"}, 8)


@pytest.mark.parametrize(
    ("test", "method", "mend"),
    [
        (cycled(1, 1000), METHOD, "must name its unit"),
        (cycled(1, low=100), METHOD, "must name its unit"),
        (cycled(1, "1000 psia"), METHOD, "across the wall"),
        (cycled(1, "1000 bar"), METHOD, "14.5 times the MEOP"),
        (cycled(1, low="2000 psi"), METHOD, "swap them"),
        (cycled(1), {"pressure": {"meop": "1000 psi"}}, "lacks 'exponent'"),
        (cycled(1), {"pressure": {"meop": 1000, "exponent": 4}}, "must name its unit"),
        (cycled(1), {}, "method.pressure: {meop"),
    ],
)
def test_slips(test, method, mend):
    assert mend in refusal(test, method=method)


BURST_AND_LIFE = [event("qualification", **cycled(1, "2500 psi")), event("qualification", **cycled(400))]


@pytest.mark.parametrize(
    ("kind", "load", "answer", "found"),
    [
        ("firing", cycled(1, "1010 psi"), "hold", ["above-meop"]),
        ("firing", cycled(1, "69 bar"), "pass", []),
        ("firing", cycled(1, "1010 psi", waiver="W-1"), "pass", []),
        ("acceptance", cycled(1, "1500 psi"), "pass", []),
        ("acceptance", cycled(1, "1600 psi"), "pass", ["above-meop"]),
    ],
)
def test_a_burst_test_is_no_license_to_go_above_the_meop(kind, load, answer, found):
    result = assessed(BURST_AND_LIFE, [event(kind, **load)], method=METHOD)
    assert (result.answer, codes(result)) == (answer, found)


def test_nor_to_plan_to():
    assert held_by(assessed(BURST_AND_LIFE, [], cycled(1, "1100 psi"), method=METHOD)) == ["above-meop"]


@pytest.mark.parametrize(("high", "holds"), [("990 psi", ["meop-not-reached"]), ("68.9 bar", [])])
def test_qualification_must_reach_the_meop(high, holds):
    assert held_by(assessed(cycled(100, high), [], cycled(1, "500 psi"), method=METHOD)) == holds


@pytest.mark.parametrize(
    ("small", "full", "answer", "found"),
    [(2560, 2, "hold", True), (2560, 8, "pass", True), (2560, 12, "pass", False)],
)
def test_credit_from_small_cycles_is_priced(small, full, answer, found):
    """2,560 cycles to a quarter of the MEOP earn as much as 10 to all of it, and a flight takes 4."""
    tests = [event("qualification", **cycled(small, "250 psi")), event("qualification", **cycled(full))]
    result = assessed(tests, [], cycled(1), method=METHOD)
    assert (result.answer, "credit-from-small-cycles" in codes(result)) == (answer, found)


@pytest.mark.parametrize("life_test", [[event("qualification", **cycled(40))], []])
def test_the_plan_repeats_the_life_test_and_not_the_proof(run, life_test):
    write([event("qualification", **cycled(1, "1500 psi")), *life_test], [], cycled(1), method=METHOD)
    (test,), result = run_the_plan(run, 20)
    assert (test["pressure"]["high"], result.flights_left) == ("1000 psi", 20)
    assert test["pressure"]["cycles"] == (38 if life_test else 78)  # 80 in all, of which the proof is 2


@pytest.mark.parametrize(("proof", "code"), [("1500 psi", "overspent"), ("1100 psi", "too-few-flights")])
def test_a_failure_says_why_a_better_article_was_set_aside(proof, code):
    write(cycled(200), [event("acceptance", **cycled(1, proof))], cycled(1), method=METHOD)
    add_article(**cycled(4, "1500 psi"))
    told = message(lifecalc.assess(lifecalc.load("unit.yaml")), code)
    assert "The credit is that of Q2. More was shown by the first article, which is set aside" in told


def test_small_cycles_are_judged_against_the_flights_widest():
    flight = {"pressure": [{"cycles": 1, "high": "100 psi"}, {"cycles": 1, "high": "1000 psi"}]}
    tests = {"pressure": [{"cycles": 1, "high": "1000 psi"}, {"cycles": 10_000, "high": "400 psi"}]}
    assert held_by(assessed(tests, [], flight, method=METHOD)) == ["credit-from-small-cycles"]
