"""Pressure cycles. The expected values are hand calculations."""

import pytest
from pytest import approx

from tests.ledger.box import held_by
from tests.made_up import assessed, codes, event, message, refusal, run_the_plan, shake, write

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
