"""Sine that a record leaves out, mistypes, or has away from the natural frequency. Values are by hand."""

import numpy as np
import pytest

from tests.ledger.box import held_by, severities
from tests.made_up import FLAT, assessed, codes, event, message, shake

METHOD = {"natural_frequency": 100, "vibration": {"spectral_method": "single-moment"}}
RANDOM = {"vibration": shake(1, psd=FLAT)}
QUIET = {"vibration": shake(1, psd=FLAT, level="-20 dB")}


def sweep(peak, high=500, rate="2 oct/min", **rest):
    return {"sine": {"profile": [[20, peak], [high, peak]], "rate": rate, **rest}}


def dwell(hz, peak, **rest):
    return {"sine": {"frequency": hz, "peak": peak, "duration": "60 s", **rest}}


def toned(hz, peak, random=QUIET):
    return {"vibration": random["vibration"] | {"tones": [[hz, peak]]}}


def judged(test, load, **method):
    return assessed(test, [event("firing", **load)], method=METHOD | method)


@pytest.mark.parametrize(("flown", "answer"), [(2, "pass"), (4, "hold")])
def test_flown_flights_that_lack_the_planned_sweep_are_priced(flown, answer):
    """A sweep at half the level is a sixteenth of the test's, so about 4 fit and the random does little."""
    history = [event("flight", repeat=flown, **QUIET)]
    result = assessed(RANDOM | sweep(20), history, QUIET | sweep(10), method=METHOD)
    assert (result.answer, severities(result, "flight-lacks-mechanism")) == (answer, ["warning"])
    assert "records no sine, which the planned flight has" in message(result, "flight-lacks-mechanism")


def test_so_are_those_that_lack_its_tones():
    planned = {"vibration": shake(1, psd=[[20, 1e-4], [2000, 1e-4]], tones=[[100, 10]])}
    result = assessed(toned(100, 20, RANDOM), [event("flight", repeat=5, **QUIET)], planned, method=METHOD)
    assert "flight-lacks-mechanism" in held_by(result)
    assert "records no tone" in message(result, "flight-lacks-mechanism")


@pytest.mark.parametrize("loads", [QUIET, QUIET | sweep(1)])
def test_flights_as_planned_lack_nothing(loads):
    result = assessed(RANDOM | sweep(20), [event("flight", **loads)], loads, method=METHOD)
    assert "flight-lacks-mechanism" not in codes(result)


@pytest.mark.parametrize(
    ("peak", "found", "holds"), [(7.5, False, False), (10, True, False), (12, True, True)]
)
def test_sine_is_held_against_the_peak_of_a_random_test(peak, found, holds):
    """At 500 Hz Miles gives σ = 17.7 g, and a minute's peak is 4.54 σ = 80 g: that of a sine of 8 g."""
    result = judged(
        {"vibration": shake(1, psd=FLAT)}, {"sine": dwell(500, peak)["sine"] | {"duration": "1 s"}}
    )
    assert ("above-elsewhere" in codes(result), result.answer) == (found, "hold" if holds else "pass")


def test_so_is_a_tone_unless_it_has_a_waiver():
    tone = {"vibration": shake(0.01, psd=[[20, 1e-4], [2000, 1e-4]], tones=[[1000, 25]])}
    assert held_by(judged(RANDOM, tone)) == ["above-elsewhere"]
    assert judged(RANDOM, {"vibration": tone["vibration"] | {"waiver": "W-1"}}).answer == "pass"


def test_a_sweep_that_goes_beyond_the_tested_one():
    """A resonance at 1,000 Hz had 4 / (1 − 0.5²) = 5.3 g from the test, and has 10 g from the load."""
    result = judged(sweep(4), sweep(1, high=1000))
    assert held_by(result) == ["above-elsewhere"]
    assert "against 5.322 g peak of response), which is outside every band" in result.holds[0].message


def test_a_low_sine_outside_every_band_is_only_a_warning():
    result = judged(sweep(4), dwell(21000, 0.1))
    assert (result.answer, codes(result)) == ("pass", ["above-elsewhere"])
    assert "21000 Hz, outside every band tested" in message(result, "above-elsewhere")
    assert codes(judged(dwell(400, 4), dwell(410, 1))) == []


def test_a_sweep_as_high_as_the_test_is_inside_however_fast_that_was():
    test = [event("qualification", repeat=90, **sweep(1, rate="8 oct/min"))]
    assert codes(judged(test, sweep(1, rate="8 oct/min"), q=50, natural_frequency=2000)) == []


def test_a_tone_above_the_nyquist_frequency_of_a_tests_record():
    samples = np.random.default_rng(1).normal(0, 5, 4000)
    rows = np.column_stack([np.arange(4000) / 2000, samples])
    np.savetxt("test.csv", rows, delimiter=",", header="Time (s),Accel (g)", comments="")
    test, load = {"vibration": {"log": "test.csv", "axes": "x"}}, toned(1500, 5)["vibration"] | {"axes": "x"}
    assert "1500 Hz, outside every band tested" in judged(test, {"vibration": load}).holds[0].message


@pytest.mark.parametrize(
    ("kind", "axes", "found"), [("flight", "x", True), ("flight", "y", False), ("acceptance", "x", False)]
)
def test_a_dwell_beside_random_in_a_flight(kind, axes, found):
    loads = {"vibration": QUIET["vibration"] | {"axes": "x"}} | dwell(100, 0.1, axes=axes)
    assert ("dwell-beside-random" in codes(assessed(RANDOM, [event(kind, **loads)], method=METHOD))) is found


@pytest.mark.parametrize(
    ("test", "load", "holds", "mend"),
    [
        (sweep(4), sweep(1, rate="4 oct/s"), True, "4 oct/min may be meant"),
        (sweep(4, rate="2 oct/h"), sweep(1), True, "2 oct/min may be meant"),
        (sweep(40, rate="2 oct/s"), sweep(1), False, "2 oct/min may be meant"),
        (dwell(100, "12.7 in pp"), dwell(100, 1), True, "millimeters"),
        (
            {"sine": sweep(4)["sine"] | {"profile": [[5, "2.5 in pk"], [500, 4]]}},
            sweep(1),
            True,
            "millimeters",
        ),
    ],
)
def test_likely_slips(test, load, holds, mend):
    result = judged(test, load)
    assert (held_by(result), mend in message(result, "likely-slip")) == (["likely-slip"] * holds, True)


def test_each_kind_of_sine_is_told_at_its_own_level():
    burst = {"frequency": 20, "peak": 18, "cycles": 5, "axes": "z"}
    sines = [sweep(8)["sine"], dwell(60, 5)["sine"], dwell(90, 2)["sine"], burst]
    showed = judged(toned(400, 4, RANDOM) | {"sine": sines}, QUIET).ledgers["vibration"].qualification_showed
    assert set(showed.partition("; sine ")[2].split(", ")) == {
        "sweep of 20 to 500 Hz up to 8 g",
        "dwell of 5 g at 60 Hz",
        "burst of 18 g at 20 Hz on z",
        "tone of 4 g at 400 Hz",
    }
