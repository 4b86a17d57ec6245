"""A failed test is closed by retests that are as hard and as long, and stays in sight."""

import datetime

import pytest

from tests.ledger.box import ACCEPTANCE, QUALIFICATION, box, flight, held_by, severities
from tests.made_up import assessed, cycles, event, message, shake, soak

SRS = [[100, 100], [2000, 1000]]
WITH_SHOCK = [*QUALIFICATION, event("qualification", shock={"hits": 300, "srs": SRS, "level": "+6 dB"})]


def is_closed(failed, *later):
    history = [event("acceptance", passed=False, **failed), *(event("acceptance", **each) for each in later)]
    found = box(history, WITH_SHOCK, flight(shock={"hits": 1, "srs": SRS}))
    closed = "failed-test" not in held_by(found)
    assert severities(found, "failed-test") == ["note" if closed else "warning"]
    return closed


def shaken(minutes, level="0 dB", **rest):
    return {"vibration": shake(minutes, level=level, **rest)}


def soaked(celsius, hours, **rest):
    return {"soak": soak(celsius, hours, **rest)}


@pytest.mark.parametrize(
    ("failed", "later", "closed"),
    [
        (shaken(1), [shaken(1)], True),
        (shaken(1, axes=["z"]), [shaken(1, axes=["x"])], False),
        (shaken(1), [shaken(1, axes=["x"]), shaken(1, axes=["y", "z"])], True),
        (shaken(1), [shaken(1, "-0.1 dB")], False),
        (shaken(1), [shaken(1, "+1 dB")], True),
        (shaken(2), [shaken(1.9)], False),
        (shaken(2), [shaken(1), shaken(1)], True),
        (shaken(2), [shaken(1) | {"repeat": 2}], True),
        (shaken(0.3), [shaken(0.9)], False),  # a retest is at least a minute
        (shaken(0.3), [shaken(1)], True),
        # As high at the natural frequency of 300 Hz, but silent below 100 Hz.
        (shaken(1), [{"vibration": shake(1, psd=[[100, 0.09], [2000, 0.09]])}], False),
        ({"thermal": cycles(8, -20, 60)}, [{"thermal": cycles(3, -20, 60)}], True),
        ({"thermal": cycles(8, -20, 60)}, [{"thermal": cycles(2, -20, 60)}], False),
        ({"thermal": cycles(2, -20, 60)}, [{"thermal": cycles(2, -20, 60)}], True),
        ({"thermal": cycles(8, -20, 60)}, [{"thermal": cycles(8, -19, 60)}], False),
        ({"thermal": cycles(8, -20, 60)}, [{"thermal": cycles(8, -30, 59)}], False),
        ({"thermal": cycles(1, -20, 60, vacuum=True)}, [{"thermal": cycles(8, -20, 60)}], False),
        ({"shock": {"hits": 2, "srs": SRS}}, [{"shock": {"hits": 2, "srs": SRS}}], True),
        ({"shock": {"hits": 2, "srs": SRS}}, [{"shock": {"hits": 1, "srs": SRS}}], False),
        ({"shock": {"hits": 1, "srs": SRS}}, [{"shock": {"hits": 9, "srs": SRS, "level": "-1 dB"}}], False),
        (soaked(60, 100), [soaked(61, 100)], True),
        (soaked(60, 100), [soaked(60, 99)], False),
        (soaked(60, 100), [soaked(59, 1000)], False),
        (soaked(-20, 24), [soaked(-25, 24)], True),
        (soaked(-20, 24), [soaked(60, 24)], False),
        (shaken(1) | {"thermal": cycles(8, -20, 60)}, [shaken(1)], False),
        (shaken(1), [shaken(1) | {"date": "2999-01-01"}], False),
        (shaken(1) | {"date": "2025-06-02"}, [shaken(1) | {"date": "2025-06-01"}], False),
        ({}, [shaken(1)], False),
        # What failed adds up, whether it is listed or repeated.
        ({"vibration": [shake(1, level="0 dB")] * 3}, [shaken(2)], False),
        ({"vibration": [shake(1, level="0 dB")] * 3}, [shaken(3)], True),
        ({"vibration": [shake(1, level="0 dB", axes=axis) for axis in "xyz"]}, [shaken(1)], True),
        ({"vibration": [shake(1, level="-6 dB"), shake(1, level="0 dB")]}, [shaken(1)], False),
        (shaken(1) | {"repeat": 5}, [shaken(4)], False),
        ({"thermal": cycles(1, -20, 60), "repeat": 8}, [{"thermal": cycles(2, -20, 60)}], False),
        (soaked(60, 100, junction_rise=20), [soaked(60, 100, junction_rise=0)], False),
        (soaked(50, 100, junction_rise=10), [soaked(60, 100, junction_rise=0)], True),
    ],
)
def test_what_repeats_a_failed_test(failed, later, closed):
    assert is_closed(failed, *later) == closed


def test_only_a_later_passed_test_is_a_retest():
    failed = ACCEPTANCE | {"passed": False}
    assert held_by(box([ACCEPTANCE, failed])) == ["failed-test"]
    assert held_by(box([failed, ACCEPTANCE | {"kind": "firing"}])) == ["failed-test"]
    assert box([failed, failed, ACCEPTANCE]).answer == "pass"


def test_a_retest_counts_from_its_day_and_the_day_is_then_told():
    history = [ACCEPTANCE | {"passed": False}, ACCEPTANCE | {"date": "2999-01-01"}]
    assert (box(history).answer, box(history).as_of) == ("hold", datetime.date.today())
    assert box(history, as_of=datetime.date(2999, 1, 1)).answer == "pass"


def test_no_retest_closes_a_failure_in_flight():
    found = box([flight(passed=False), ACCEPTANCE])
    assert "no retest can clear it" in found.holds[0].message


def test_a_failed_use_is_one_failure_of_all_its_events():
    sequences = {"atp": [event("acceptance", **shaken(1)), event("acceptance", thermal=cycles(8, -20, 60))]}
    failed = {"use": "atp", "name": "First try", "passed": False}
    found = box([failed, event("acceptance", **shaken(1))], sequences=sequences)
    assert held_by(found) == ["failed-test"] and found.holds[0].message.startswith("'First try' failed")
    retested = box([failed, {"use": "atp"}], sequences=sequences)
    assert (retested.answer, retested.flights_left) == ("pass", 10)
    assert "'First try' failed, and the retest in 'Acceptance' passed later" in message(
        retested, "failed-test"
    )


def test_the_hold_says_how_much_of_the_retest_is_missing():
    found = box([event("acceptance", passed=False, **shaken(2)), event("acceptance", **shaken(1.5))])
    assert "for 2 minutes; the later tests come to 1.5." in found.holds[0].message


def test_an_undated_failure_is_no_earlier_than_the_event_before_it():
    failed = event("acceptance", passed=False, **shaken(1))
    earlier_retest = event("acceptance", date="2025-01-01", **shaken(1))
    assert "failed-test" in held_by(box([ACCEPTANCE, failed, earlier_retest]))
    for date, holds in (("2025-05-31", ["failed-test"]), ("2025-06-01", [])):
        decided = failed | {"dispositions": {"failed-test": {"id": "NCR-1", "date": date}}}
        assert held_by(box([ACCEPTANCE, decided])) == holds


def test_a_use_that_is_still_to_come_is_no_retest_whatever_its_events_dates():
    history = [ACCEPTANCE | {"passed": False}, {"use": "atp", "date": "2999-01-01"}]
    assert held_by(box(history, sequences={"atp": [ACCEPTANCE]})) == ["failed-test"]


def test_a_failure_is_not_left_out_by_repeating_it_no_times():
    assert held_by(box([ACCEPTANCE | {"passed": False, "repeat": 0}])) == ["unresolved"]


@pytest.mark.parametrize(("repeat", "holds"), [(2, ["failed-test"]), (3, [])])
@pytest.mark.parametrize(
    "exposure",
    [
        lambda amount: {"acoustic": shake(amount, spl="smc_s_016_minimum")},
        lambda amount: {"pressure": {"cycles": amount, "high": "1000 psi"}},
        lambda amount: {"counts": {"mates": amount}, **soaked(40, 1)},
    ],
)
def test_the_repeats_of_a_retest_add_up(exposure, repeat, holds):
    """Three retests of 2 repeat a failed test of 6, and two do not."""
    history = [
        event("acceptance", passed=False, **exposure(6)),
        event("acceptance", repeat=repeat, **exposure(2)),
    ]
    method = {"pressure": {"meop": "1000 psi", "exponent": 4}}
    assert held_by(assessed(exposure(600), history, method=method)) == holds
