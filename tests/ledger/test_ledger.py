"""All by hand, in cycles of one range, so that each cycle does a damage of 1."""

import json
from pathlib import Path

import pytest
from pytest import approx

import lifecalc
from lifecalc.analyses.forecast import forecast
from tests.made_up import COFFIN_MANSON, assessed, codes, cycles, event, message, shake, write

TURNAROUND = [event("refurbishment", thermal=cycles(3)), event("transport", thermal=cycles(1))]


def spend(kind, count, **rest):
    return event(kind, thermal=cycles(count), **rest)


def unit(history=(), qualification=100, between=TURNAROUND, **keys):
    qualification = {"thermal": cycles(qualification)} if isinstance(qualification, int) else qualification
    return assessed(qualification, history, {"thermal": cycles(2)}, between, COFFIN_MANSON, **keys)


@pytest.mark.parametrize(
    ("history", "used", "owed"),
    [
        ([], 0, 0),
        ([spend("acceptance", 8)], 8, 0),
        ([spend("flight", 2)], 2, 4),
        ([spend("flight", 2), spend("refurbishment", 1)], 3, 3),
        ([spend("flight", 2), spend("refurbishment", 9)], 11, 1),  # the excess pays for no transport
        ([spend("flight", 2), spend("storage", 9)], 11, 4),
        ([spend("refurbishment", 3), spend("flight", 2)], 5, 4),
        ([spend("flight", 2), *TURNAROUND], 6, 0),
        ([spend("flight", 2), *TURNAROUND, spend("flight", 2)], 8, 4),
    ],
)
def test_flights_left_with_the_turnaround_still_owed(history, used, owed):
    assert unit(history).mechanisms["thermal"].flights_left == approx((100 - used - owed + 4) / (2 + 4))


def test_only_the_last_round_of_a_repeated_sequence_comes_after_the_last_flight():
    sequences = {
        "inner": [spend("flight", 2), spend("refurbishment", 1)],
        "outer": [{"use": "inner", "repeat": 2}],
    }
    history = [{"use": "outer", "repeat": 3}, {"use": "extra", "repeat": 2}]
    found = unit(history, sequences=sequences | {"extra": [spend("refurbishment", 0.25)]})
    assert (found.flights_flown, found.mechanisms["thermal"].used) == (6, 18.5)
    assert found.mechanisms["thermal"].flights_left == approx((100 - 18.5 - 2.5 + 4) / 6)


def test_repeats_are_multiplied():
    history = [{"use": "a", "repeat": 10**9}]
    found = unit(history, sequences={"a": [spend("flight", 1e-13, repeat=1000)]})
    assert (found.flights_flown, found.mechanisms["thermal"].used) == (10**12, approx(0.1))


def test_credit_is_for_passed_events_up_to_the_last_passed_test():
    qualification = [
        spend("storage", 1),
        spend("qualification", 10, passed=False),
        spend("qualification", 100),
        spend("storage", 1000),
        spend("qualification", 10_000, passed=False) | {"name": "Margin test"},
    ]
    found = unit(qualification=qualification)
    assert found.mechanisms["thermal"].demonstrated == 101
    assert (codes(found).count("failed-no-credit"), codes(found).count("untested-no-credit")) == (2, 1)


@pytest.mark.parametrize(
    ("kind", "credit"), [("protoflight", 7), ("acceptance", 7), ("screening", 7), ("firing", 1)]
)
def test_which_kinds_are_tests(kind, credit):
    qualification = [spend("qualification", 1), spend("storage", 6), event(kind)]
    assert unit(qualification=qualification).mechanisms["thermal"].demonstrated == credit


def test_shelf_time_in_the_last_round_earns_nothing():
    write([{"use": "round", "repeat": 3}], method=COFFIN_MANSON)
    sequences = {"round": [spend("qualification", 10), spend("storage", 10)]}
    Path("qual.yaml").write_text(
        json.dumps(json.loads(Path("qual.yaml").read_text()) | {"sequences": sequences})
    )
    assert lifecalc.assess(lifecalc.load("unit.yaml")).mechanisms["thermal"].demonstrated == 50


def test_a_flight_units_failed_test_still_spends_life():
    found = unit([spend("acceptance", 8, passed=False)])
    assert found.mechanisms["thermal"].used == 8
    assert "failed-test" in codes(found)
    retested = unit([spend("acceptance", 8, passed=False), spend("acceptance", 8)])
    assert (retested.verdict, codes(retested, "warning")) == ("pass", [])


def test_the_life_factor_and_derating():
    method = {"thermal": {"model": "coffin-manson", "life_factor": 4, "derating": 0.8}}
    found = assessed({"thermal": cycles(100)}, [spend("other", 5)], method=method).mechanisms["thermal"]
    assert (found.demonstrated, found.allowed, found.remaining_fraction, found.flights_left) == (
        100,
        20,
        0.75,
        None,
    )


def test_life_exactly_spent_passes_but_has_no_flight_left():
    history = [spend("other", 0.1)] * 30
    assert assessed({"thermal": cycles(3)}, history, method=COFFIN_MANSON).verdict == "pass"
    planned = unit(history, qualification=3, between=None)
    assert (planned.verdict, planned.flights_left, codes(planned, "error")) == ("fail", 0, [])


def test_overspent_life_has_no_flights_though_the_formula_would_give_some():
    found = assessed(
        {"thermal": cycles(3)},
        [spend("other", 3.01)],
        {"thermal": cycles(1e-4)},
        [spend("other", 99)],
        COFFIN_MANSON,
    )
    assert (found.verdict, found.flights_left, found.mechanisms["thermal"].flights_left) == ("fail", 0, 0)
    assert "3.01 cycles used of 3 allowed" in message(found, "overspent")


def test_the_limit_is_the_fewest_flights_and_with_no_plan_the_least_life():
    qualification = {"thermal": cycles(100), "vibration": shake(40, grms=1)}
    flight = {"thermal": cycles(1), "vibration": shake(1, grms=1)}
    found = assessed(qualification, [spend("other", 50)], flight, method=COFFIN_MANSON)
    assert (found.limited_by, found.flights_left, found.not_assessed) == ("vibration", 10, ("shock", "aging"))
    history = [event("other", thermal=cycles(50), vibration=shake(6, grms=1))]
    assert assessed(qualification, history, method=COFFIN_MANSON).limited_by == "vibration"


def test_a_plan_that_spends_nothing_sets_no_limit_and_says_so():
    found = assessed({"thermal": cycles(9)}, flight={}, method=COFFIN_MANSON)
    assert (found.flights_left, found.verdict) == (None, "fail")
    assert {"plan-spends-nothing", "flight-lacks-mechanism"} <= set(codes(found))


def test_a_unit_on_which_nothing_is_assessed_does_not_pass():
    found = assessed({}, [event("flight")])
    assert (found.verdict, found.limited_by, codes(found)) == ("fail", None, ["nothing-assessed"])


def test_min_flights():
    pedigree = unit().pedigree  # (100 + 4) / 6 is 17 flights
    assert [lifecalc.assess(pedigree, min_flights=n).verdict for n in (0, 17, 18)] == ["pass", "pass", "fail"]
    assert "too-few-flights" not in codes(lifecalc.assess(pedigree, min_flights=17))
    short = lifecalc.assess(pedigree, min_flights=18)
    assert (short.flights_left, "too-few-flights" in codes(short)) == (17, True)
    with pytest.raises(lifecalc.InputError, match="needs a plan"):
        lifecalc.assess(assessed({"vibration": shake(1, grms=1)}).pedigree, min_flights=0)


def test_the_forecast_runs_to_the_first_flight_that_does_not_fit():
    rows = forecast(unit([spend("flight", 2)], qualification=20))
    assert [(row.flights, row.fits) for row in rows] == [
        (0, True),
        (1, True),
        (2, True),
        (3, True),
        (4, False),
    ]
    assert [row.remaining["thermal"] for row in rows] == approx([0.9, 0.6, 0.3, 0, -0.3])
    long = forecast(unit(qualification=10**9, between=None))
    assert (len(long) < 1003, long[-2].flights, long[-1].fits) == (True, 5 * 10**8, False)


def test_damage_too_large_for_a_number_is_refused():
    method = {"shock": {"exponent": 30}}
    with pytest.raises(lifecalc.InputError, match="too large to compute"):
        assessed(
            {"shock": {"hits": 1, "srs": 1e-15}},
            [event("other", shock={"hits": 1, "srs": 1e15})],
            method=method,
        )


def test_an_unlike_test_clears_no_failure():
    history = [
        spend("acceptance", 1, passed=False),
        event("acceptance", soak={"temperature": 9, "duration": "1 h"}),
    ]
    assert "failed-test" in codes(unit(history))


def test_what_spent_the_most(run):
    """Of 10 minutes allowed on z, which governs: two rides of 1, and one of 16 / 16."""
    ride = event("transport", name="Ride", repeat=2, vibration=shake(1, grms=2, axes="z"))
    gentle = event("transport", name="Ride", vibration=shake(16, grms=1, axes="z"))
    history = [
        event("handling", vibration=shake(2, grms=2, axes="x")),
        ride,
        gentle,
        event("firing", vibration=shake(0.5, grms=2)),
    ]
    write({"vibration": shake(40, grms=2)}, history)
    found = run("remaining", "unit.yaml", "--format", "json").json["spent_most"]
    assert [(s["event"], s["times"], s["used_fraction"]) for s in found] == [
        ("Ride", 3, approx(0.3)),
        ("Firing", 1, approx(0.05)),
    ]


def test_the_most_overspent_mechanism_is_the_limit_and_is_named_with_its_axis():
    history = [event("other", thermal=cycles(2), vibration=shake(3, grms=1, axes="y"))]
    found = assessed({"thermal": cycles(1), "vibration": shake(4, grms=1)}, history, method=COFFIN_MANSON)
    assert (found.limited_by, message(found, "overspent")[:34]) == (
        "vibration",
        "vibration life is overspent on y: ",
    )


def test_channels_that_differ_only_by_rounding_give_the_first():
    history = [
        event("other", vibration=shake(minutes, grms=1, axes=axis))
        for minutes, axis in ((0.3, "x"), (0.1, "y"), (0.2, "y"))
    ]
    assert assessed({"vibration": shake(1.4, grms=1)}, history).mechanisms["vibration"].axis == "x"


def test_a_qualification_with_no_passed_test_shows_nothing():
    qualification = [spend("storage", 9), spend("storage", 9), spend("qualification", 9, passed=False)]
    assert "never-tested" in codes(unit(qualification=qualification))


def test_dates_come_from_the_event_or_else_from_its_use():
    history = [spend("other", 1, date="2026-01-02"), {"use": "a", "date": "2026-01-01"}]
    assert "is dated 2026-01-01, but follows an event of 2026-01-02" in message(
        unit(history, sequences={"a": [spend("other", 1)]}), "date-order"
    )
