"""A doubt is priced, and holds a unit only if it could fail it. `box.py` works the numbers out by hand."""

import pytest

from tests.ledger.box import ACCEPTANCE, QUALIFICATION, box, flight, held_by, severities
from tests.made_up import cycles, event, message, shake

RETEST = event("acceptance", name="Retest", vibration=shake(1, level="0 dB"))
CYCLING, SHAKING = QUALIFICATION


def test_missing_turnarounds_are_priced():
    # Three flights and their two retests leave 12 − 6 = 6 minutes, and each further flight takes two.
    found = box([ACCEPTANCE, flight(repeat=3)], between=[RETEST])
    assert (found.answer, found.flights_left) == ("pass", 4)
    assert "would have life for 3.00 flights" in message(found, "turnarounds-missing")


def test_missing_turnarounds_hold_a_unit_that_they_would_fail():
    found = box([ACCEPTANCE, *[flight()] * 8], between=[RETEST])
    assert (found.answer, found.flights_left, held_by(found)) == ("hold", 1, ["turnarounds-missing"])
    assert "133.3 % of the unit's vibration life would be used" in found.holds[0].message  # (1 + 8 + 7) / 12


def test_a_doubt_is_weighed_against_the_flights_that_are_required():
    assert box([ACCEPTANCE, flight(repeat=3)], between=[RETEST], min_flights=3).answer == "pass"
    assert box([ACCEPTANCE, flight(repeat=3)], between=[RETEST], min_flights=4).answer == "hold"
    too_many = box([ACCEPTANCE, flight(repeat=3)], between=[RETEST], min_flights=5)
    assert (too_many.answer, too_many.holds) == ("fail", ())


@pytest.mark.parametrize(
    "flown",
    [
        [flight(), RETEST, flight(), RETEST, flight()],
        [flight(), RETEST | {"vibration": shake(0.5, level="0 dB")}, flight()],  # milder, and not missing
        [flight(), RETEST | {"vibration": shake(2, level="0 dB")}, flight(repeat=2)],  # two in one event
        [{"use": "round", "repeat": 3}],
        [{"use": "round_ending_in_flight", "repeat": 3}],
    ],
)
def test_turnarounds_that_are_recorded_are_no_doubt(flown):
    sequences = {"round": [flight(), RETEST], "round_ending_in_flight": [RETEST, flight()]}
    assert severities(box(flown, between=[RETEST], sequences=sequences), "turnarounds-missing") == []


def test_tests_before_the_first_flight_or_after_the_last_are_no_turnarounds():
    found = box([RETEST, flight(repeat=2), RETEST], between=[RETEST])
    assert "would have life for 4.00 flights" in message(found, "turnarounds-missing")  # (12 − 5 + 1) / 2


def test_a_doubt_that_changes_nothing_is_only_a_note():
    bake = event("refurbishment", thermal=cycles(1, 0, 50))  # vibration governs
    assert severities(box([flight(repeat=2)], between=[bake]), "turnarounds-missing") == ["note"]


def test_a_plan_that_is_milder_than_the_flights_flown_is_priced():
    # A flight of 2.5 minutes, where 1 is planned.
    long_flight = flight(vibration=shake(2.5, level="0 dB"))
    once = box([ACCEPTANCE, long_flight])
    assert (once.answer, once.flights_left) == ("pass", 8)
    assert "would have life for 3.40 flights" in message(once, "plan-milder")  # 8.5 / 2.5
    four_times = box([ACCEPTANCE, long_flight | {"repeat": 4}])
    assert (four_times.flights_left, held_by(four_times)) == (1, ["plan-milder"])


def test_only_flight_orbit_and_reentry_are_compared_with_the_plan():
    assert severities(box([flight(), RETEST | {"kind": "firing"}]), "plan-milder") == []
    assert severities(box([flight(), RETEST | {"kind": "reentry"}]), "plan-milder") == ["warning"]


def test_three_like_tests_with_no_axes_are_priced_as_one_axis_each():
    three = [CYCLING, SHAKING, SHAKING, SHAKING]
    found = box([ACCEPTANCE, flight(repeat=5)], three)
    assert (found.answer, found.flights_left) == ("pass", 30)
    assert "would have life for 6.00 flights" in message(found, "axes-unstated")
    assert box([ACCEPTANCE, flight(repeat=11)], three).answer == "hold"


@pytest.mark.parametrize("name", ["Vibration, X", "Run 1 X axis", "z-axis", "Axis 2"])
def test_one_test_that_is_named_for_an_axis_may_have_left_the_others_untested(name):
    found = box(qualification=[CYCLING, SHAKING | {"name": name}])
    assert held_by(found) == ["axes-unstated"] and "never tested" in found.holds[0].message


def test_three_tests_that_are_named_for_their_axes_cover_all_three():
    found = box(qualification=[CYCLING, *(SHAKING | {"name": f"Vibration {axis}"} for axis in "XYZ")])
    assert found.answer == "pass" and "would have life for 11.00 flights" in message(found, "axes-unstated")


@pytest.mark.parametrize(("stored_cycles", "warned"), [(44, False), (45, True)])
def test_credit_from_storage_is_a_doubt_over_a_tenth_of_the_whole(stored_cycles, warned):
    qualification = [event("storage", thermal=cycles(stored_cycles, 0, 50)), *QUALIFICATION]  # beside 400
    found = box(qualification=qualification)
    assert (found.answer, bool(severities(found, "credit-without-test"))) == ("pass", warned)


def test_an_empty_test_does_not_launder_years_of_storage():
    stored = [*QUALIFICATION, event("storage", thermal=cycles(2000, 0, 50)), event("qualification")]
    found = box([event("storage", thermal=cycles(1000, 0, 50))], stored)
    assert held_by(found) == ["credit-without-test"]
    assert "250.0 % of the unit's thermal life would be used" in found.holds[0].message


def test_credit_from_a_ride_is_taken_out_of_the_envelope_too():
    ridden = [event("transport", vibration=shake(1, level="+9 dB")), *QUALIFICATION]
    found = box([event("firing", vibration=shake(0.01, level="+8 dB"))], ridden)
    assert "would be outside what qualification showed" in found.holds[0].message


def test_doubts_that_fail_a_unit_only_together_hold_it():
    # Three flights of 2.5 minutes leave 3.5, and a retest is owed. As planned, that is 3.5 / 1.4 flights.
    # Two missing retests leave 2.7 / 1.4, longer flights 3.5 / 2.9, and both 2.7 / 2.9.
    short_retest = RETEST | {"vibration": shake(0.4, level="0 dB")}
    history = [ACCEPTANCE, flight(repeat=3, vibration=shake(2.5, level="0 dB"))]
    found = box(history, between=[short_retest])
    assert held_by(found) == ["turnarounds-missing", "plan-milder"]
    assert "With the other doubts against it too, the unit would have life for 0.93" in found.holds[0].message
    settled = {"plan-milder": {"id": "MRB 2", "date": "2026-01-01"}}
    assert box(history, between=[short_retest], dispositions=settled).answer == "pass"
