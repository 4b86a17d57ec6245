"""A measured file never flatters. Every log here is made up, with seeded noise."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.ledger.box import held_by, severities
from tests.made_up import COFFIN_MANSON, assessed, codes, cycles, event, message, shake

REFERENCE = {"low": -24, "high": 61, "ramp": 3, "dwell": "2 h"}
FLAT = [[20, 0.04], [800, 0.04]]
RATE = 2048


def save(header, times, values, name="log.csv"):
    np.savetxt(name, np.column_stack([times, values]), "%.10g", ",", header=header, comments="")
    return name


def temperatures(minutes, celsius):
    return {"log": save("Time (min),T (C)", minutes, np.round(celsius, 2))}


def chamber(count=8, low=-34, high=71):
    """Cycles at 3 °C/min with dwells of 2 h, sampled each minute from cold to cold."""
    ramp = (high - low) / 3
    corners = np.cumsum([0, 60, *[ramp, 120, ramp, 120] * count])
    minutes = np.arange(0, corners[-1] - 60)
    clean = np.interp(minutes, corners, [low, low, *[high, high, low, low] * count])
    return minutes, clean + np.random.default_rng(1).normal(0, 0.03, len(clean))


def days(count):
    """Daily cycles from 5 to 35 °C, sampled every ten minutes."""
    minutes = np.arange(0, count * 1440 + 1, 10)
    return minutes, 20 - 15 * np.cos(2 * np.pi * minutes / 1440)


def noise(seconds, grms=3.0):
    return np.random.default_rng(2).normal(0, grms, int(seconds * RATE))


def shaken(samples):
    return {"log": save("Time (s),Accel (g)", np.arange(len(samples)) / RATE, samples), "axes": "x"}


def test_error_codes_in_a_qualification_log_qualify_nothing():
    minutes, celsius = chamber()
    celsius[700:703] = 999.9
    method = {"thermal": {"model": "coffin-manson", "reference": REFERENCE}}
    overshoot = [event("acceptance", thermal=cycles(10, -24, 120))]
    found = assessed({"thermal": temperatures(minutes, celsius)}, overshoot, method=method)
    assert found.mechanisms["thermal"].demonstrated == approx(8 * (105 / 85) ** 2, rel=0.02)
    assert codes(found, "error") == ["overspent", "outside-envelope"]
    assert "lines 702-704" in message(found, "not-credited")


def test_a_jump_of_the_clock_lengthens_no_qualification_cycle():
    method = {"thermal": {"model": "norris-landzberg", "reference": REFERENCE}}
    stated = assessed({"thermal": cycles(8, -34, 71, ramp=3, dwell="2 h")}, method=method)
    minutes, celsius = chamber()
    minutes[700:] += 365 * 1440
    jumped = assessed({"thermal": temperatures(minutes, celsius)}, method=method)
    assert jumped.mechanisms["thermal"].allowed == approx(stated.mechanisms["thermal"].allowed, rel=0.02)


def test_one_log_is_credit_in_the_qualification_and_load_on_the_unit():
    minutes, celsius = chamber()
    celsius[700] = 150
    log = {"thermal": temperatures(minutes, celsius)}
    assert "reaches 150 °C" in message(
        assessed(log, [event("other", **log)], method=COFFIN_MANSON), "outside-envelope"
    )


@pytest.mark.parametrize(("kind", "answer"), [("flight", "hold"), ("reentry", "hold"), ("storage", "pass")])
def test_a_dead_sensor_holds_a_unit_only_in_a_flight(kind, answer):
    flat = temperatures(np.arange(500), np.full(500, 22.5))
    found = assessed({"thermal": cycles(24, -34, 71)}, [event(kind, thermal=flat)], method=COFFIN_MANSON)
    assert (found.answer, severities(found, "log-incomplete")) == (answer, ["warning"])


def test_a_clipped_log_holds_a_unit_only_in_a_flight():
    log = shaken(np.clip(noise(2), -4, 4))
    for kind, holds in (("flight", ["clipping", "clipping"]), ("firing", [])):
        found = assessed(
            {"vibration": shake(9, psd=FLAT, axes="x")},
            [event(kind, vibration=log)],
            method={"natural_frequency": 100},
        )
        assert held_by(found) == holds


@pytest.mark.parametrize(("qualified_cycles", "answer"), [(100, "pass"), (12, "hold")])
def test_a_gap_outside_flight_is_priced_at_the_logs_own_rate(qualified_cycles, answer):
    # Ten days of twenty are logged, and each is one cycle of the qualified range.
    minutes, celsius = days(20)
    kept = (minutes <= 5 * 1440) | (minutes >= 15 * 1440)
    storage = [event("storage", thermal=temperatures(minutes[kept], celsius[kept]))]
    found = assessed({"thermal": cycles(qualified_cycles, 5, 35)}, storage, method=COFFIN_MANSON)
    assert (found.answer, found.mechanisms["thermal"].used) == (answer, approx(10))
    priced = float(message(found, "log-incomplete").split("like the rest, ")[1].split(" %")[0])
    assert priced == approx(100 * 20 / qualified_cycles, rel=0.01)


@pytest.mark.parametrize(("qualified_cycles", "answer"), [(100, "pass"), (5, "hold")])
def test_cycles_in_a_soak_log_are_priced(qualified_cycles, answer):
    log = temperatures(*days(10))
    qualification = {"thermal": cycles(qualified_cycles, 5, 35)}
    found = assessed(qualification, [event("storage", soak=log)], method=COFFIN_MANSON)
    assert (found.answer, found.mechanisms["thermal"].used) == (answer, 0)
    assert f"{100 * 10 / qualified_cycles:.1f} % of the unit's thermal life" in message(
        found, "cycles-in-soak"
    )


def test_cycles_that_a_thermal_exposure_counts_are_no_doubt():
    log = temperatures(*days(10))
    for thermal, doubted in ((log, False), (cycles(10, 5, 35), False), (cycles(1, 5, 35), True)):
        storage = [event("storage", soak=log, thermal=thermal)]
        found = assessed({"thermal": cycles(100, 5, 35)}, storage, method=COFFIN_MANSON)
        assert ("cycles-in-soak" in codes(found)) == doubted


def test_a_flight_record_that_is_too_slow_for_the_natural_frequency_holds():
    qualification = {"vibration": shake(9, psd=[[20, 0.04], [2000, 0.04]], axes="x")}
    for hz, holds in ((300, []), (1500, ["above-nyquist"])):
        found = assessed(
            qualification, [event("flight", vibration=shaken(noise(2)))], method={"natural_frequency": hz}
        )
        assert held_by(found) == holds


def test_twenty_seconds_in_bare_microseconds_are_not_months_of_vibration():
    samples = noise(2)
    log = {"log": save("Time,Accel (g)", 1_200_000_000 + 500 * np.arange(len(samples)), samples), "axes": "x"}
    found = assessed(
        {"vibration": shake(9, psd=FLAT)}, [event("firing", vibration=log)], method={"natural_frequency": 100}
    )
    assert held_by(found) == ["implausible-clock"]


def test_silence_is_no_test_time_in_the_ledger_or_the_audit(run):
    burst = np.concatenate([noise(20, 0.01), noise(3, 12), noise(20, 0.01)])
    method = {"vibration": {"reference": {"grms": 3}}}
    accepted = [event("acceptance", vibration=shake(0.01, grms=3, axes="x"))]
    assessed({"vibration": shaken(burst) | {"axes": ["x", "y", "z"]}}, accepted, method=method)
    found = run("remaining", "unit.yaml", "--format", "json").json["mechanisms"]["vibration"]
    grms, *_, seconds, _ = found["qualification_showed"].split()  # as in "12 Grms for 3 s"
    assert (float(grms), float(seconds)) == approx((12, 3), rel=0.03)
    rules = run("audit", "unit.yaml", "--standard", "smc-s-016", "--format", "json").json["rules"]
    (vibration,) = (rule for rule in rules if rule["rule"].lower() == "qualification vibration")
    assert vibration["status"] == "not met" and vibration["found"].startswith(("0 min", "0.05 min"))


def test_a_guessed_column_holds_only_if_another_looks_more_like_the_units():
    minutes, celsius = days(2)
    for header, holds in (("Cold junction (C),Ch1", ["other-column-likelier"]), ("Unit (C),Ch1", [])):
        log = {
            "log": save(
                f"Time (min),{header}",
                minutes,
                np.column_stack([20 + celsius / 10, celsius])
                if holds
                else np.column_stack([celsius, celsius - 1]),
            )
        }
        found = assessed(
            {"thermal": cycles(99, 0, 50)}, [event("storage", thermal=log)], method=COFFIN_MANSON
        )
        assert held_by(found) == holds


def corrupted(minutes, celsius, how, start, length):
    celsius, minutes, stretch = celsius.copy(), minutes.copy(), slice(start, start + length)
    if how == "gap":
        return np.delete(minutes, stretch), np.delete(celsius, stretch)
    if how == "clock":
        minutes[start:] += 100 * length
    else:
        celsius[stretch] = celsius[start] if how == "stuck" else how
    return minutes, celsius


corruptions = st.tuples(
    st.sampled_from(["gap", "clock", "stuck", 999.9, 150.0, -127.0, -999.0]),
    st.integers(0, 1200),
    st.integers(1, 700),
)
models = st.sampled_from(["coffin-manson", "omalley", "norris-landzberg", "pan"])


@settings(max_examples=25)
@given(corruptions, models)
def test_corrupting_a_qualification_log_gains_neither_credit_nor_envelope(corruption, model):
    def with_log(log):
        too_far = [event("other", thermal=[cycles(1, -36, 0), cycles(1, 0, 73)])]
        return assessed(
            {"thermal": temperatures(*log)},
            too_far,
            method={"thermal": {"model": model, "reference": REFERENCE}},
        )

    honest, found = with_log(chamber()), with_log(corrupted(*chamber(), *corruption))
    if not found.holds:
        assert found.mechanisms["thermal"].allowed <= 1.02 * honest.mechanisms["thermal"].allowed
        assert len(found.exceedances) == 2


@settings(max_examples=25)
@given(corruptions, models)
def test_corrupting_a_flight_log_never_loses_a_tenth_of_its_damage_unsaid(corruption, model):
    def with_log(log):
        method = {"thermal": {"model": model, "reference": REFERENCE}}
        return assessed(
            {"thermal": REFERENCE | {"cycles": 99}},
            [event("flight", thermal=temperatures(*log))],
            method=method,
        )

    log = chamber(5, -10, 50)
    honest, found = with_log(log), with_log(corrupted(*log, *corruption))
    if found.mechanisms["thermal"].used < 0.9 * honest.mechanisms["thermal"].used:
        assert {"log-incomplete", "gap", "stuck", "spike", "no-reading"} & set(codes(found, "warning"))


def shaker_test(log, **rest):
    return event("acceptance", vibration=log, **rest)


def retested(failed_log, retest):
    history = [shaker_test(failed_log, passed=False), shaker_test(retest)]
    qualification = {"vibration": shake(30, psd=[[5, 0.1], [1024, 0.1]], axes="x")}
    return "failed-test" not in held_by(assessed(qualification, history, method={"natural_frequency": 100}))


def test_a_logged_failure_needs_a_retest_only_as_long_as_it_was_shaken():
    failed = shaken(np.concatenate([noise(40, grms=0.01), noise(70), noise(20, grms=0.01)]))
    harder = [[0.01, 0.05], [1024, 0.05]]
    assert retested(failed, shake(70 / 60, psd=harder, axes="x"))
    assert not retested(failed, shake(65 / 60, psd=harder, axes="x"))


def test_a_failed_tests_own_log_is_no_retest():
    failed = shaken(noise(61))
    copy = save("Time (s),Accel (g)", np.arange(61 * RATE) / RATE, noise(61)[::-1], "retest.csv")
    assert not retested(failed, failed)
    assert retested(failed, failed | {"log": copy})


@pytest.mark.parametrize(("used", "answer"), [(7, "pass"), (9, "hold")])
def test_one_log_is_doubted_as_two_qualification_tests(used, answer):
    log = temperatures(*chamber(8))
    twice = [event("qualification", thermal=log), event("qualification", thermal=log)]
    found = assessed(twice, [event("other", thermal=cycles(used, -34, 71))], method=COFFIN_MANSON)
    assert (found.answer, severities(found, "log-credited-twice")) == (answer, ["warning"])


@pytest.mark.parametrize(
    ("keys", "holds"),
    [
        ({"valid": [-60, 150]}, []),  # drops only the error code
        ({"valid": [-60, 34]}, ["clipping"]),
        ({"valid": [-60, 150], "gate": 31}, ["gate-too-wide"]),
        ({"valid": [-60, 150], "unit": "F"}, ["unit-overridden"]),
    ],
)
def test_a_setting_cannot_erase_a_flights_load(keys, holds):
    minutes, celsius = days(2)
    celsius[100] = 999.9
    flown = [event("flight", thermal=temperatures(minutes, celsius) | keys)]
    found = held_by(assessed({"thermal": cycles(24, -34, 71)}, flown, method=COFFIN_MANSON))
    assert [code for code in found if code != "log-incomplete"] == holds


def test_a_setpoint_is_no_evidence_of_a_test():
    log = {"log": save("Time (min),Setpoint (C)", *chamber())}
    assert held_by(assessed({"thermal": log}, method=COFFIN_MANSON)) == ["setpoint-column"]
    stored = [event("storage", thermal=log)]
    assert assessed({"thermal": cycles(24, -40, 80)}, stored, method=COFFIN_MANSON).answer == "pass"


def test_a_dead_or_clipped_shock_log_shows_nothing():
    qualified = {"shock": {"hits": 30, "srs": [[10, 500], [800, 500]], "axes": "x"}}
    dead = [event("flight", shock=shaken(np.zeros(500)))]
    assert held_by(assessed(qualified, dead)) == ["log-incomplete"]
    samples = noise(0.25)
    samples[200:205] = 3276.7
    assert held_by(assessed({"shock": shaken(samples)})) == ["suspect-log"]


def test_silence_before_and_after_a_test_is_only_noted():
    log = shaken(np.concatenate([noise(3, grms=0.01), noise(6), noise(3, grms=0.01)]))
    found = assessed({"vibration": log}, method={"natural_frequency": 100})
    assert severities(found, "not-credited") == ["note"]
