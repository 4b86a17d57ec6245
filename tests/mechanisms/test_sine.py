"""Sine in the vibration ledger.

Damage is counted in minutes of MIL-STD-1540B's spectrum. At 100 Hz one is 7.7645e7, with σ = 6.342 g.
The other absolute values are those of `tests/physics/test_sine.py`, and the rest are hand calculations.
"""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import signal

import lifecalc
from tests.ledger.box import held_by, severities
from tests.made_up import add_article, assessed, codes, event, message, refusal, run_the_plan, shake, write

MINUTE_OF_1540B = 7.7645e7
RANDOM = {"vibration": shake(1, psd="mil1540_minimum")}
DWELL = {"frequency": 100, "peak": 2, "duration": "60 s"}
SWEEP = {"profile": [[20, 1], [500, 1]], "rate": "2 oct/min"}


def method(natural_frequency=100, spectral_method="narrow-band", **rest):
    vibration = {"reference": {"psd": "mil1540_minimum"}, "spectral_method": spectral_method}
    stated = {"natural_frequency": natural_frequency} if natural_frequency else {}
    return {**stated, "vibration": vibration, **rest}


def ledger(qualification, loads, **named):
    return assessed(qualification, [event("firing", **loads)], method=method(**named)).mechanisms["vibration"]


def charged(loads, **named):
    return ledger(RANDOM, loads, **named).used


def credited(test, **named):
    return ledger(test, RANDOM, **named).demonstrated


@pytest.mark.parametrize(
    ("exposure", "damage"),
    [
        (DWELL, 9.6e8),
        (DWELL | {"frequency": 80}, 4.1522e6),
        (DWELL | {"level": "+6 dB"}, 16 * 9.6e8),
        (DWELL | {"peak": "19.6133 m/s2"}, 9.6e8),
        (DWELL | {"peak": "2 g pk"}, 9.6e8),
        (DWELL | {"peak": "0.049681 mm pk"}, 9.6e8),  # 2 g / (200 π)²
        (DWELL | {"peak": "0.099362 mm pk-pk"}, 9.6e8),
        (SWEEP, 3.4323e6),
        (SWEEP | {"sweeps": 2}, 2 * 3.4323e6),
        (SWEEP | {"rate": "4 Hz/s"}, 1.9704e6),
        (SWEEP | {"rate": "240 Hz/min"}, 1.9704e6),
        ({"frequency": 10, "peak": 10, "cycles": 5, "ramp_cycles": 10}, 72_857),
    ],
)
def test_each_kind_is_charged_and_credited(exposure, damage):
    assert charged({"sine": exposure}) * MINUTE_OF_1540B == approx(damage, rel=2e-4)
    assert credited({"sine": exposure}) * MINUTE_OF_1540B == approx(damage, rel=2e-4)


def test_a_profile_from_a_file():
    Path("sweep.csv").write_text("Frequency (Hz),Level (g pk)\n20,1\n500,1\n")
    assert charged({"sine": SWEEP | {"profile": "sweep.csv"}}) * MINUTE_OF_1540B == approx(3.4323e6, rel=2e-4)


def with_tones(*tones, **rest):
    return {"vibration": shake(1, psd="mil1540_minimum", tones=list(tones), **rest)}


def test_a_tone_on_random_is_more_than_the_two_apart():
    assert charged(with_tones([100, 1])) * MINUTE_OF_1540B == approx(3.307e8, rel=2e-4)
    assert credited(with_tones([100, 1])) * MINUTE_OF_1540B == approx(3.307e8, rel=2e-4)
    assert charged(with_tones([100, 1], level="+6 dB")) == approx(16 * charged(with_tones([100, 1])))
    on_the_reference = {"vibration": shake(1, level="0 dB", tones=[[100, 1]])}
    assert charged(on_the_reference) == approx(charged(with_tones([100, 1])))
    by_grms = {"vibration": shake(1, grms=6.15, tones=[[100, 1]])}
    assert charged(by_grms) == approx(charged(with_tones([100, 1])), rel=5e-3)


def rice(sine_peak, sine_hz, variance, cycle_hz=100):
    cycles = 60 * math.sqrt(
        (cycle_hz**2 * variance + sine_hz**2 * sine_peak**2 / 2) / (variance + sine_peak**2 / 2)
    )
    return cycles * (sine_peak**4 + 8 * sine_peak**2 * variance + 8 * variance**2) / MINUTE_OF_1540B


def test_a_tone_over_an_octave_away_is_credited_apart_and_charged_jointly():
    peak = 10 / math.hypot(1 - 0.16, 0.04)
    assert credited(with_tones([40, 10])) == approx(1 + 40 * 60 * peak**4 / MINUTE_OF_1540B, rel=1e-4)
    assert charged(with_tones([40, 10])) == approx(rice(peak, 40, 6.342**2), rel=1e-3)
    at_an_octave = 10 / math.hypot(0.75, 0.05)
    assert credited(with_tones([50, 10])) == approx(rice(at_an_octave, 50, 6.342**2), rel=1e-3)


def test_further_tones_are_credited_apart_and_charged_as_random():
    tones, weaker = ([80, 2], [100, 1]), 2 / math.hypot(0.36, 0.08)
    apart = 80 * 60 * weaker**4 / MINUTE_OF_1540B
    assert credited(with_tones(*tones)) == approx(rice(10, 100, 6.342**2) + apart, rel=1e-3)
    variance = 6.342**2 + weaker**2 / 2
    cycle_hz = math.sqrt((100**2 * 6.342**2 + 80**2 * weaker**2 / 2) / variance)
    assert charged(with_tones(*tones)) == approx(rice(10, 100, variance, cycle_hz), rel=1e-3)


def test_a_fast_sweep_is_credited_with_less_and_charged_in_full():
    """G = 0.730 at 20 Hz. A resonance outside the band is not passed, and has nothing to ring up."""
    fast = {"sine": {"profile": [[10, 1], [40, 1]], "rate": "4 oct/min"}}
    found = ledger(fast, fast, natural_frequency=20, q=50)
    assert found.demonstrated / found.used == approx(0.730**2, rel=2e-3)
    for outside_hz in (9, 41):
        outside = ledger(fast, fast, natural_frequency=outside_hz, q=50)
        assert outside.demonstrated == approx(outside.used)
    result = assessed(fast, [event("acceptance", **fast)], method=method(20, q=50))
    assert "(50 against 36.5" in message(result, "outside-envelope")


def test_a_slow_sweep_holds_one_just_like_it():
    """G = 0.9994, which is less than levels are rounded by."""
    slow = {"sine": {"profile": [[10, 1], [40, 1]], "rate": "2 oct/min"}}
    assert "outside-envelope" not in codes(assessed(slow, [event("acceptance", **slow)], method=method(20)))


def test_a_short_dwell_is_credited_only_as_far_as_it_rang_up():
    """After three cycles at resonance the response is 1 − exp(−3 π / Q) = 0.61 of the steady one."""
    short = {"sine": DWELL | {"duration": "0.03 s"}}
    result = assessed(short, [event("firing", **short)], method=method())
    assert "(20 against 12.2" in message(result, "outside-envelope")
    assert result.mechanisms["vibration"].demonstrated < 0.15 * result.mechanisms["vibration"].used


@given(
    st.floats(20.01, 499.9),
    st.sampled_from([15, 30, 100, 480, 900]),
    st.sampled_from(["4 oct/min", "30 Hz/s"]),
    st.sampled_from([10, 50]),
)
@settings(max_examples=25)
def test_splitting_a_sweep_changes_nothing(split_hz, natural_hz, rate, q):
    middle = [split_hz, math.sqrt(split_hz / 20)]  # on the line from 1 g at 20 Hz to 5 g at 500 Hz
    whole = {"sine": {"profile": [[20, 1], [500, 5]], "rate": rate}}
    parts = {"sine": [{"profile": ends, "rate": rate} for ends in ([[20, 1], middle], [middle, [500, 5]])]}
    results = []
    for sweep in (whole, parts):
        over = {"sine": DWELL | {"frequency": natural_hz, "peak": 9}}
        result = assessed(
            sweep, [event("firing", **sweep), event("firing", **over)], method=method(natural_hz, q=q)
        )
        vibration = result.mechanisms["vibration"]
        results.append((vibration.demonstrated, vibration.used, result.exceedances[-1].limit))
    assert results[0] == approx(results[1], rel=1e-6)


def logged(samples, rate_hz):
    rows = "\n".join(f"{index / rate_hz:.6f},{value:.6f}" for index, value in enumerate(samples))
    Path("shaker.csv").write_text(f"time (s),z (g)\n{rows}\n")
    return {"vibration": {"log": "shaker.csv", "axes": ["x", "y", "z"]}}


@given(st.floats(60, 190), st.floats(0.5, 10), st.sampled_from([70, 100, 140]), st.booleans())
@settings(max_examples=12)
def test_a_stated_sine_agrees_with_its_sampled_waveform(frequency, peak, natural_hz, is_a_sweep):
    """The waveform starts and ends gently, as a shaker does, so that only the sine itself is counted."""
    rate_hz, seconds = 1500, 20
    time = np.arange(rate_hz * seconds) / rate_hz
    if is_a_sweep:
        stated = {"profile": [[50, peak], [200, peak]], "rate": "6 oct/min"}
        waveform = signal.chirp(time, 50, seconds, 200, "logarithmic", phi=-90)
    else:
        stated = {"frequency": frequency, "peak": peak, "duration": f"{seconds} s"}
        waveform = np.sin(2 * np.pi * frequency * time)
    samples = peak * waveform * signal.windows.tukey(len(time), 0.01)
    by_count = charged(logged(samples, rate_hz), natural_frequency=natural_hz)
    assert charged({"sine": stated}, natural_frequency=natural_hz) == approx(by_count, rel=0.05)


def test_a_sweep_stops_at_each_tone_and_breakpoint():
    """Between twelfth-octaves, a tone would show 63 % of its damage."""
    between = 20 * 2 ** (28.5 / 12)
    loads = {
        "sine": [DWELL | {"frequency": between}, {"profile": [[7, 0.01], [33, 0.01]], "rate": "2 oct/min"}]
    }
    result = assessed(RANDOM, [event("firing", **loads)], method=method(None))
    assert {7, 33, between, 2000} <= set(result.ledgers["vibration"].model.frequencies)
    assert result.mechanisms["vibration"].frequency_hz == between


def test_sine_alone():
    """16 times the damage of a flight, over a life factor of 4, less an acceptance test like a flight."""
    gentle = {"sine": SWEEP}
    result = assessed({"sine": SWEEP | {"level": "+6 dB"}}, [event("acceptance", **gentle)], gentle)
    assert result.answer == "pass"
    assert result.mechanisms["vibration"].flights_left == approx(3, abs=0.01)
    assert set(codes(result)) <= {"natural-frequency-unstated"}


def test_a_dwell_at_another_frequency_is_judged_there():
    result = assessed({"sine": DWELL}, [event("firing", sine=DWELL | {"frequency": 400})])
    assert "on x at 400 Hz" in message(result, "outside-envelope")


def test_sine_that_qualification_never_ran_anything_against():
    untested = assessed({"shock": {"hits": 1, "srs": 100}}, [event("firing", sine=DWELL)])
    assert "never-tested" in codes(untested)


@pytest.mark.parametrize(("peak", "is_inside"), [(2.64, True), (2.65, False)])
def test_a_sine_against_the_peak_of_a_random_test(peak, is_inside):
    """6.342 × √(2 ln 6000) = 26.45 g."""
    load = event("firing", sine={"frequency": 100, "peak": peak, "duration": "0.1 s"})
    assert ("outside-envelope" not in codes(assessed(RANDOM, [load], method=method()))) is is_inside


@pytest.mark.parametrize(("peak", "is_inside"), [(2.65, True), (2.64, False)])
def test_a_random_load_against_the_peak_of_a_sine_test(peak, is_inside):
    test = {"sine": DWELL | {"peak": peak}}
    result = assessed(test, [event("firing", **RANDOM)], method=method())
    assert ("outside-envelope" not in codes(result)) is is_inside


def test_random_is_held_against_random_by_its_rms_whatever_sine_showed():
    harder = {"vibration": shake(0.01, level="+1 dB")}
    result = assessed(RANDOM | {"sine": DWELL | {"peak": 20}}, [event("firing", **harder)], method=method())
    assert "g RMS of response" in message(result, "outside-envelope")


def test_below_the_random_band_a_sweep_holds_a_truck_ride():
    test = RANDOM | {"sine": {"profile": [[5, 3], [100, 3]], "rate": "2 oct/min"}}
    truck = event("transport", vibration=shake(1, psd="810h_truck_vertical", level="-9 dB"))
    result = assessed(test, [truck], method=method(None))
    assert result.ledgers["vibration"].model.frequencies[0] == 5
    assert "outside-envelope" not in codes(result)


@pytest.mark.parametrize(
    ("test", "load", "is_inside"),
    [
        (with_tones([100, 1]), with_tones([100, 1]), True),
        (with_tones([100, 1]), with_tones([100, 1.1]), False),
        (RANDOM, with_tones([100, 2.6], level="-6 dB"), True),  # 13 g and half of 26.45 g
        (RANDOM, with_tones([100, 2.7], level="-6 dB"), False),
        (with_tones([100, 2]), {"sine": DWELL | {"peak": 3.3}}, True),  # √(20² + 26.45²) = 33.16 g
        (with_tones([100, 2]), {"sine": DWELL | {"peak": 3.33}}, False),
    ],
)
def test_the_envelope_of_tones_on_random(test, load, is_inside):
    result = assessed(test, [event("firing", **load)], method=method())
    assert ("outside-envelope" not in codes(result)) is is_inside


def test_a_waiver_on_a_sine():
    over = DWELL | {"peak": 3, "duration": "0.1 s", "waiver": "W-7"}
    result = assessed(RANDOM, [event("firing", sine=over)], method=method())
    assert "the sine of 'Firing' is above" in message(result, "waived")


def test_the_article_whose_peak_holds_the_unit_governs(run):
    long_and_low = [event("qualification", sine=DWELL | {"duration": "10 h"})]
    write(long_and_low, [event("firing", sine=DWELL | {"peak": 3, "duration": "1 s"})], method=method())
    add_article(sine=DWELL | {"peak": 4})
    found = run("remaining", "unit.yaml", "--format", "json").json
    assert (found["answer"], found["mechanisms"]["vibration"]["article"]) == ("pass", "Q2")


def test_sine_above_qualifications_away_from_the_natural_frequency():
    load = event("firing", sine={"profile": [[20, 2], [30, 0.1]], "rate": "2 oct/min"})
    result = assessed({"sine": SWEEP}, [load], method=method())
    assert "6 dB above qualification at 20 Hz" in message(result, "above-elsewhere")


def test_sine_never_stands_in_for_random_in_a_flight():
    test, gentle = RANDOM | {"sine": SWEEP}, {"sine": SWEEP | {"level": "-6 dB"}}
    result = assessed(test, [], gentle, method=method())
    assert "records no random vibration" in message(result, "flight-lacks-mechanism")
    assert held_by(result) == ["flight-lacks-mechanism"]
    random = {"vibration": shake(1, level="-12 dB")}
    assert "flight-lacks-mechanism" not in codes(assessed(test, [], random, method=method()))


@pytest.mark.parametrize(
    ("failed", "retest", "closes"),
    [
        ({"sine": SWEEP | {"rate": "8 oct/min"}}, {"sine": SWEEP | {"rate": "8 oct/min"}}, True),
        ({"sine": SWEEP}, {"sine": SWEEP | {"level": "-1 dB"}}, False),
        ({"sine": SWEEP}, {"vibration": shake(10, level="0 dB")}, False),
        (RANDOM, {"sine": SWEEP | {"level": "+20 dB"}}, False),
        (with_tones([100, 1]), RANDOM, False),
        (with_tones([100, 1]), with_tones([100, 1]), True),
    ],
)
def test_a_retest_repeats_each_kind(failed, retest, closes):
    test = {"vibration": shake(30, level="+12 dB"), "sine": SWEEP | {"level": "+20 dB"}}
    history = [event("acceptance", passed=False, **failed), event("acceptance", **retest)]
    assert ("failed-test" not in held_by(assessed(test, history, method=method()))) is closes


def test_sine_credit_that_is_spent_on_random_is_priced():
    """Random alone allows 4 minutes, and the dwell adds 9.6e8 / 7.7645e7 / 4 = 3.09."""
    test, counting = (
        {"vibration": shake(1, level="+6 dB"), "sine": DWELL},
        method(spectral_method="single-moment"),
    )
    flight = {"vibration": shake(1, level="0 dB")}
    result = assessed(test, [], flight, method=counting)
    assert (result.answer, result.flights_left) == ("pass", 7)
    assert "life for 4.00 flights" in message(result, "sine-credit-on-random")
    assert held_by(assessed(test, [event("flight", repeat=4, **flight)], flight, method=counting)) == [
        "sine-credit-on-random"
    ]
    a_little = assessed(test | {"sine": DWELL | {"peak": 1}}, [], flight, method=counting)
    assert severities(a_little, "sine-credit-on-random") == ["note"]
    assert "sine-credit-on-random" not in codes(
        assessed(test, [event("firing", sine=DWELL)], method=counting)
    )


def test_the_narrow_band_formula_beside_a_sine_is_priced():
    """At 2000 Hz a count of the PSD is 0.65 of the formula's damage, and 1.04 of the single-moment method's.

    There σ is 10.5 g, so a quarter of the formula's minute is 2.9e9. The dwell does 2.4e9.
    """
    firing = [event("firing", sine={"frequency": 2000, "peak": 1, "duration": "120 s"})]
    by_formula = assessed(RANDOM, firing, method=method(2000))
    by_moment = assessed(RANDOM, firing, method=method(2000, "single-moment"))
    ratio = by_formula.mechanisms["vibration"].used / by_moment.mechanisms["vibration"].used
    assert ratio == approx(0.65 / 1.04, rel=0.03)
    assert (by_formula.answer, by_moment.answer) == ("hold", "fail")
    assert held_by(by_formula) == ["narrow-band-beside-sine"]


def test_a_flight_at_the_qualification_level_leaves_its_sine_as_it_is():
    at_qualification = method(spectral_method="single-moment")
    at_qualification["vibration"]["flight_level"] = "qualification"
    test, flight = {"vibration": shake(9, level="+6 dB")}, event("flight", vibration=shake(1, level="-6 dB"))
    with_sine = flight | {"sine": DWELL}
    used = [
        assessed(test, [each], method=at_qualification).mechanisms["vibration"].used
        for each in (flight, with_sine)
    ]
    assert used == approx([16, 16 + charged({"sine": DWELL}, spectral_method="single-moment")])


@pytest.mark.parametrize(
    ("level", "times"),
    [("+6 dB", 16), ({"vibration": "+6 dB"}, 16), ({"sine": 6}, 16), ({"vibration": 6, "sine": 0}, 1)],
)
def test_the_level_of_a_use(level, times):
    sequences = {"shake": [event("firing", sine=DWELL)]}
    result = assessed(RANDOM, [{"use": "shake", "level": level}], method=method(), sequences=sequences)
    assert result.mechanisms["vibration"].used == approx(times * charged({"sine": DWELL}))


@pytest.mark.parametrize(
    "test",
    [
        {"sine": DWELL},
        {"sine": SWEEP | {"level": "+12 dB"}},
        {"sine": {"frequency": 20, "peak": 30, "cycles": 500}},
        with_tones([100, 1]),
    ],
)
def test_the_plan_asks_for_more_of_the_same_kind(run, test):
    write(test, [], {key: each | {"level": "-3 dB"} for key, each in test.items()}, method=method())
    tests, result = run_the_plan(run, 600)
    assert [list(each)[2:] for each in tests] == [list(test)]
    assert not result.fails_outright


def test_an_audit_never_counts_sine_as_random(run):
    qualification = {"vibration": shake(1, level="+6 dB"), "sine": DWELL | {"peak": 50, "duration": "1 h"}}
    write(qualification, [event("acceptance", sine=DWELL)], method=method())
    rules = run("audit", "unit.yaml", "--standard", "smc-s-016", "--format", "json").json["rules"]
    found = {rule["rule"]: rule["status"] for rule in rules}
    assert (found["Qualification vibration"], found["Acceptance vibration"]) == ("not met", "not met")


@pytest.mark.parametrize(
    ("loads", "mend"),
    [
        ({"sine": DWELL | {"peak": "0.5 in"}}, "write 0.5 in pp or 0.5 in pk"),
        ({"sine": DWELL | {"peak": "1 mm rms"}}, "write 1 mm pp or 1 mm pk"),
        ({"sine": DWELL | {"peak": "7 grms"}}, "write 9.899 g"),
        ({"sine": DWELL | {"peak": "7 g (RMS)"}}, "write 9.899 g"),
        ({"sine": DWELL | {"peak": "20 g p-p"}}, "write 10 g"),
        ({"sine": DWELL | {"peak": "20 g peak to peak"}}, "write 10 g"),
        ({"sine": DWELL | {"peak": "-2 g"}}, "above zero"),
        ({"sine": DWELL | {"cycles": 5}}, "one of the two"),
        ({"sine": DWELL | {"duration": 60}}, "must name its unit"),
        ({"sine": SWEEP | {"rate": 2}}, "2 oct/min or 4 Hz/s"),
        ({"sine": SWEEP | {"rate": "0 Hz/s"}}, "not a possible sweep rate"),
        ({"sine": SWEEP | {"duration": "1 min"}}, "a sweep has"),
        ({"sine": SWEEP | {"profile": [[5, "0.5 in"], [20, 1]]}}, "twofold"),
        ({"sine": SWEEP | {"profile": [[50, 1], [20, 1]]}}, "must rise"),
        ({"sine": SWEEP | {"profile": "double.csv"}}, "zero to peak"),
        (with_tones([100, "1 grms"]), "write 1.414 g"),
        (with_tones([100, 1], [100, 2]), "given twice"),
    ],
)
def test_slips_get_their_line_and_their_mend(loads, mend):
    Path("double.csv").write_text("Frequency (Hz),Level (g pk-pk)\n20,1\n500,1\n")
    assert mend in refusal(RANDOM, [event("firing", **loads)])


@pytest.mark.parametrize("level", [{"grms": 6}, {"level": "+6 dB"}])
def test_sine_cannot_be_counted_against_an_overall_level(level):
    firing = event("firing", vibration=shake(1, tones=[[100, 1]], **level))
    assert "as a 'psd'" in refusal({"vibration": shake(1, **level)}, [firing])


def test_missing_turnarounds_are_priced_together_with_the_sine_credit():
    """Random alone allows 16 minutes. Three flights and their two turnarounds leave 11, for 5.5 more.

    With the sine's credit, or with only the turnaround that is recorded, the unit has 6 flights or more.
    """
    test = {"vibration": shake(4, level="+6 dB"), "sine": DWELL | {"duration": "30 min"}}
    minute = {"vibration": shake(1, level="0 dB")}
    flight, turnaround = event("flight", **minute), event("refurbishment", **minute, sine=DWELL)
    history = [flight, turnaround, flight, flight]
    unit = write(test, history, minute, [turnaround], method(spectral_method="single-moment"))
    result = lifecalc.assess(lifecalc.load(unit), min_flights=6)
    assert "life for 5.50 flights" in message(result, "turnarounds-missing")


def test_a_short_dwell_earns_only_what_rang_up():
    """The response grows as 1 - exp(-x), with x = π cycles / Q, and then dies away as exp(-x).

    Over 20 cycles x reaches 6.283. The fourth power integrates to 4.207, and its decay adds 0.248.
    """
    steady = 9.6e8 * 0.2 / 60 / MINUTE_OF_1540B
    short = credited({"sine": DWELL | {"duration": "0.2 s"}})
    assert short == approx(steady * (4.207 + 0.248) / 6.283, rel=0.02)


def test_plan_asks_for_no_more_sweeps_than_are_needed(run):
    """Ten flights of one sweep need 40.5 at a life factor of 4.05, and 8 were run."""
    sweep = {"profile": [[50, 1], [200, 1]], "rate": "1 oct/min"}
    settings = method()
    settings["vibration"]["life_factor"] = 4.05
    write({"sine": sweep | {"sweeps": 8}}, [], {"sine": sweep}, method=settings)
    tests, _ = run_the_plan(run, 10)
    assert [test["sine"]["sweeps"] for test in tests] == [33]


def test_by_the_single_moment_method_a_flight_at_the_qualification_level_costs_as_the_test_did():
    settings = method(natural_frequency=1000, spectral_method="single-moment")
    settings["vibration"]["flight_level"] = "qualification"
    flight = event("flight", vibration=shake(1, psd="gevs_acceptance"))
    found = assessed({"vibration": shake(8, psd="gevs_qual")}, [flight], method=settings)
    assert found.mechanisms["vibration"].remaining_fraction == approx(1 - 1 / (8 / 4))
