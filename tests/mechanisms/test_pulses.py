"""Classical pulses as shocks. A 50 g, 11 ms half-sine has an SRS of 82.41 g at 80 Hz, as pyyeti agrees."""

import pytest
from pytest import approx

from tests.ledger.box import held_by
from tests.made_up import assessed, codes, event, message, refusal, run_the_plan, write

AT_80_HZ = {"natural_frequency": 80}
PYROSHOCK = {"hits": 3, "srs": [[100, 200], [1000, 2000], [10000, 2000]]}


def pulse(hits=1, shape="half-sine", peak=50, duration="11 ms", **rest):
    return {"shock": {"hits": hits, "pulse": {"shape": shape, "peak": peak, "duration": duration}, **rest}}


@pytest.mark.parametrize(
    ("shape", "ratio"), [("half-sine", 1.6483), ("sawtooth", 1.0948), ("trapezoid", 1.8479)]
)
def test_a_pulse_is_charged_by_its_srs(shape, ratio):
    result = assessed(
        {"shock": {"hits": 8, "srs": 100}}, [event("handling", **pulse(2, shape))], method=AT_80_HZ
    )
    assert result.mechanisms["shock"].used == approx(2 * (ratio / 2) ** 4, rel=1e-3)


def test_pulses_alone_are_swept_where_their_srs_has_its_shape():
    """6 hits at +6 dB are 96, of which an eighth is allowed."""
    result = assessed(pulse(6, level="+6 dB"), [], pulse())
    assert (result.flights_left, result.answer) == (12, "pass")
    frequencies = result.ledgers["shock"].model.frequencies
    assert (frequencies[0], frequencies[-1]) == approx((0.1 / 0.011, 10 / 0.011))


def test_a_pulse_does_not_hold_a_pyroshock():
    result = assessed(pulse(3), [event("firing", shock=PYROSHOCK)])
    assert "(2000 against 50" in message(result, "outside-envelope")


def test_a_handling_pulse_is_judged_below_the_band_of_an_srs_only_if_one_was_tested():
    drop = [event("handling", **pulse(peak=60))]
    assert "near 72.7 Hz" in message(assessed({"shock": PYROSHOCK}, drop), "srs-covers-more")
    both = {"shock": [PYROSHOCK, pulse()["shock"]]}
    assert "outside-envelope" in codes(assessed(both, drop))
    assert "srs-covers-less" not in codes(assessed(both, [event("firing", shock=PYROSHOCK)]))


def test_a_pulse_is_worked_out_at_the_q_of_the_spectra():
    test = {"shock": [pulse()["shock"], {"hits": 1, "srs": 100, "q": 50}]}
    result = assessed(test, [event("handling", **pulse(peak=5))], method=AT_80_HZ)
    assert "q-differs" not in codes(result)
    assert result.ledgers["shock"].model.q == 50


def test_pulse_credit_that_is_spent_on_an_srs_is_priced():
    """80 pulses allow 10 hits of their own SRS, and 10 × 0.57 / 6.5 = 0.88 of a shock that rings."""
    ringing = {"shock": {"hits": 1, "srs": 82.41}}
    result = assessed(pulse(80), [], ringing, method=AT_80_HZ)
    assert (result.flights_left, held_by(result)) == (10, ["pulse-credit-on-srs"])
    assert "life for 0.88 flights" in message(result, "pulse-credit-on-srs")
    assert codes(assessed(pulse(80), [], pulse(), method=AT_80_HZ)) == []


def test_the_plan_asks_for_more_pulses(run):
    write(pulse(8), [], pulse(), method=AT_80_HZ)
    (test,), result = run_the_plan(run, 3)
    assert (test["shock"]["hits"], result.flights_left) == (16, 3)


@pytest.mark.parametrize(
    ("shock", "mend"),
    [
        (pulse(duration=11), "must name its unit"),
        (pulse(duration="11 s"), "as in 11 ms"),
        (pulse(shape="halfsine"), "did you mean 'half-sine'"),
        (pulse(peak="30 grms"), "its height"),
        (pulse(srs=100), "gives its own SRS"),
    ],
)
def test_slips(shock, mend):
    assert mend in refusal(shock)


def test_a_pulse_is_held_away_from_the_natural_frequency_as_its_srs_would_be():
    """At 80 Hz a 100 g pulse has 164.8 g, which is 6 dB over 82.41 g."""
    test = {"shock": {"hits": 9, "srs": [[10, 2000], [80, 82.41], [81, 2000], [2000, 2000]]}}
    result = assessed(test, [event("handling", **pulse(peak=100))], method={"natural_frequency": 900})
    assert held_by(result) == ["above-elsewhere"]
    assert "6 dB above qualification at 80 Hz" in message(result, "above-elsewhere")


@pytest.mark.parametrize(("top", "holds"), [(100, ["above-elsewhere"]), (50, [])])
def test_a_tests_pulse_shows_its_own_height_at_high_frequencies(top, holds):
    load = [event("firing", shock={"hits": 1, "srs": [[20, 5], [80, 5], [10000, top]]})]
    assert held_by(assessed(pulse(9), load, method=AT_80_HZ)) == holds


def test_a_pulse_a_thousand_times_too_short():
    result = assessed(pulse(9), [], pulse(peak=20, duration="0.011 ms"), method=AT_80_HZ)
    assert held_by(result) == ["likely-slip"]
    assert "11 ms may be meant" in message(result, "likely-slip")
