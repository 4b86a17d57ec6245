"""Counted and calendar limits, on the box of `tests/ledger/box.py`, which has 11 flights of vibration."""

import datetime

import pytest
from pytest import approx

import lifecalc
from tests.ledger.box import ACCEPTANCE, METHOD, QUALIFICATION, box, flight, held_by, write_box
from tests.made_up import assessed, codes, event, message, run_the_plan
from tests.made_up_vehicle import flown, install, save, write_vehicle

LIFE_TEST = [*QUALIFICATION, event("qualification", counts={"mates": 40, "running": "100 h"})]


def limited(**limits):
    return METHOD | {"limits": limits}


def counting(**counts):
    return {"history": [ACCEPTANCE | {"counts": counts}], "planned": flight(counts=counts)}


def test_a_stated_limit_is_allowed_as_it_stands():
    result = box(**counting(mates=5), qualification=LIFE_TEST[:2], method=limited(mates=50))
    mates = result.mechanisms["mates"]
    assert (mates.allowed, mates.used, result.flights_left, result.limited_by) == (50, 5, 9, "mates")
    assert result.findings == ()
    assert box(**counting(mates=5), qualification=LIFE_TEST, method=limited(mates=50)).flights_left == 9


def test_with_no_limit_half_of_what_qualification_showed_is_allowed():
    result = box(**counting(mates=2, running="600 min"), qualification=LIFE_TEST)
    running = result.mechanisms["running"]
    assert (running.unit, running.demonstrated, running.allowed, running.flights_left) == (
        "hours",
        100,
        50,
        4,
    )
    assert result.mechanisms["mates"].flights_left == 9


def test_counts_that_earned_no_credit_allow_nothing():
    after_the_last_test = [*QUALIFICATION, event("handling", counts={"mates": 40})]
    assert "never-tested" in codes(box(**counting(mates=2), qualification=after_the_last_test))


def test_with_neither_the_count_is_only_shown():
    result = box(**counting(starts=3))
    assert (result.answer, list(result.mechanisms)) == ("pass", ["thermal", "vibration"])
    assert "'starts' comes to 3 so far" in message(result, "count-unlimited")


def test_a_flight_that_lacks_a_limited_count_gets_a_warning():
    result = box([ACCEPTANCE | {"counts": {"mates": 0}}], method=limited(mates=50))
    assert (result.answer, result.mechanisms["mates"].used) == ("pass", 0)
    assert "no count of mates, which the method limits" in message(result, "flight-lacks-mechanism")
    assert box(planned=flight(counts={"mates": 0}), method=limited(mates=50)).findings == ()


def test_past_a_limit(run):
    write_box(**counting(mates=30), method=limited(mates=20))
    assert "mates life is overspent: 30 counts used of 20 allowed" in run("remaining", "unit.yaml").text
    planned = run("plan", "unit.yaml", "--flights", 1, "--format", "json")
    assert (planned.status, planned.json["mechanisms"]["mates"]["extra_qualification"]) == (1, None)
    assert "the stated limit on mates is too low" in run("plan", "unit.yaml", "--flights", 1).text


def test_the_plan_asks_for_a_longer_life_test(run):
    """Eight flights and acceptance are 90 h, which takes 180 h."""
    write_box(**counting(mates=1, running="10 h"), qualification=LIFE_TEST)
    (test,), result = run_the_plan(run, 8)
    assert (test["counts"], result.flights_left) == ({"running": "80 h"}, 8)


def test_a_count_alone_is_no_retest():
    functional = event("acceptance", counts={"mates": 1})
    history = [ACCEPTANCE, functional | {"passed": False}, functional]
    assert held_by(box(history, method=limited(mates=50))) == ["failed-test"]


@pytest.mark.parametrize(
    ("keys", "mend"),
    [
        (counting(matse=1) | {"method": limited(mates=50)}, "is much like 'mates'"),
        (counting(Mates=1) | {"qualification": LIFE_TEST}, "is much like 'mates'"),
        ({"qualification": LIFE_TEST, "method": limited(mate=50)}, "is much like 'mate'"),
        (counting(running=6) | {"method": limited(running="90 h")}, "names its unit everywhere"),
        (counting(mates="6 h") | {"qualification": LIFE_TEST}, "names its unit everywhere"),
        (counting(mates=-1), "zero or more"),
        (counting(mates="many"), "not a duration"),
        (counting(shock=1), "another name"),
        (counting(calendar="1 d"), "another name"),
        ({"method": limited(calender="2 year")}, "did you mean 'calendar'"),
        ({"method": limited(flights=3)}, "add counts: {flights: 1} to 'Launch'"),
        ({"method": limited(mates=0)}, "above zero"),
        ({"method": limited(calendar=5)}, "as in 5 year"),
        ({"method": limited(calendar="5 year")}, "made: 2025-03-01"),
    ],
)
def test_slips(keys, mend):
    with pytest.raises(lifecalc.InputError) as raised:
        box(**keys)
    assert mend in str(raised.value)
    assert all(finding.where.line for finding in raised.value.findings)


def test_a_counter_that_only_resembles_another():
    assert box(**counting(mates=1, demates=1), method=limited(mates=50)).answer == "pass"
    assert "count-unlimited" in codes(box(**counting(demates=1), method=limited(mates=50, demates=None)))
    assert "count-unlimited" in codes(box(**counting(j2=1), method=limited(j1=50)))


def test_a_limit_that_nothing_counts_holds_a_unit_that_flies():
    result = box(**counting(running="1 h"), method=limited(mates=50))
    assert held_by(result) == ["limit-never-counted"]
    assert "counts 'running' with no limit" in message(result, "limit-never-counted")


def test_a_qualification_file_with_no_plan_is_not_blamed_for_an_uncounted_limit(run):
    write_box(**counting(running="1 h"), method=limited(mates=50))
    assert "limit-never-counted" not in run("validate", "qual.yaml", "--format", "json").codes
    assert "limit-never-counted" in run("validate", "unit.yaml", "--format", "json").codes


def test_on_the_shelf_it_holds_only_if_it_may_be_an_age():
    result = assessed(QUALIFICATION, [ACCEPTANCE], method=limited(running="90 h"))
    assert (result.answer, codes(result)) == ("pass", ["limit-never-counted"])
    result = assessed(QUALIFICATION, [ACCEPTANCE], method=limited(shelf_life="2 year"))
    assert (result.answer, "name it 'calendar'" in result.holds[0].message) == ("hold", True)


@pytest.mark.parametrize(
    ("counts", "limits", "answer", "warnings"),
    [
        ({"hours": "200 h"}, {}, "hold", ["counter-unlisted"]),
        ({"hours": "20 h"}, {}, "pass", ["counter-unlisted"]),
        ({"hours": "200 h"}, {"hours": None}, "pass", []),
        ({"hours": "200 h", "running": "1 h"}, {}, "pass", []),
        ({"starts": 200}, {}, "pass", []),
    ],
)
def test_a_count_that_may_be_a_limited_one_is_priced(counts, limits, answer, warnings):
    history, planned = [ACCEPTANCE | {"counts": counts}], flight(counts={"running": "1 h"})
    result = box(history, planned=planned, method=limited(running="100 h", **limits))
    assert (result.answer, codes(result, "warning")) == (answer, warnings)


def test_flights_are_limited_by_counting_them():
    counted = flight(counts={"flights": 1})
    assert box([ACCEPTANCE, counted], planned=counted, method=limited(flights=3)).flights_left == 2


def aged(day, made="2025-01-01", **keys):
    unit = {"name": "U", "made": made}
    return box(method=limited(calendar="730 d"), as_of=datetime.date.fromisoformat(day), unit=unit, **keys)


def test_a_calendar_limit_sets_no_number_of_flights(run):
    result = aged("2026-01-01")
    calendar = result.mechanisms["calendar"]
    assert (calendar.remaining_fraction, calendar.flights_left) == (approx(0.5), None)
    assert (result.flights_left, result.findings) == (11, ())
    found = run("compare", "qual.yaml", "unit.yaml", "--format", "json").json
    (row,) = (row for row in found["rows"] if row["mechanism"] == "calendar")
    assert (row["event"], row["file"]) == (f"Age on {found['as_of']}", "unit.yaml")


def test_it_fails_the_unit_once_the_day_is_past_it():
    assert [aged(day).answer for day in ("2027-01-01", "2027-01-02")] == ["pass", "fail"]


def test_the_next_flight_must_be_within_it():
    def with_flights(*dates):
        return aged("2026-06-01", plan={"manifest": [flight(date=date) for date in dates]})

    def answer(result):
        return result.answer, codes(result)

    assert answer(with_flights("2027-01-01")) == ("pass", [])
    assert answer(with_flights("2027-01-02")) == ("fail", ["overspent"])
    assert answer(with_flights("2026-12-01", "2027-01-02")) == ("pass", ["planned-past-calendar"])


def test_no_gate_passes_a_flight_that_is_dated_past_it(run):
    plan = {"manifest": [flight(date="2026-11-01"), flight(date="2026-12-01"), flight(date="2027-01-02")]}
    accepted = {"planned-past-calendar": {"id": "MRB-1", "date": "2026-05-01"}}
    assert aged("2026-06-01", plan=plan, min_flights=2, dispositions=accepted, strict=True).answer == "pass"
    for dispositions in ({"dispositions": accepted}, {}):
        result = aged("2026-06-01", plan=plan, min_flights=3, **dispositions)
        assert (held_by(result), result.flights_left) == (["planned-past-calendar"], 11)
    planned = run("plan", "unit.yaml", "--flights", 3, "--as-of", "2026-06-01")
    assert (planned.status, "only if all are within its calendar life" in planned.text) == (1, True)


def test_a_vehicle_changes_the_unit_before_that_flight(run):
    manifest = [flown("short", "03-01"), flown("short", "09-01")]
    design = {"method": limited(calendar="500 d")}
    write_vehicle(plan={"manifest": manifest}, design=design, positions={"A": {"zone": "aft"}})
    for serial, made, history in (("U1", "01", [install("A", "01-01")]), ("U2", "01", []), ("U3", "06", [])):
        unit = {"name": "Box", "part_number": "BOX", "serial": serial, "made": f"2025-{made}-01"}
        save(f"units/{serial}.yaml", unit=unit, qualification="../qual.yaml", history=[ACCEPTANCE, *history])
    command = ("vehicle", "b1.yaml", "--as-of", "2026-02-01", "--format", "json")
    found = run(*command).json
    (change,) = found["changes"]
    assert (found["answer"], change["before_flight"], change["spares"]) == ("pass", 2, ["U3"])
    assert run(*command, "--min-flights", 2).json["answer"] == "hold"


def test_a_unit_cannot_be_made_after_its_first_test():
    assert held_by(aged("2026-01-01", made="2025-06-02")) == ["made-too-late"]
    assert held_by(aged("2026-01-01", made="2062-01-01", history=[])) == ["made-too-late"]
