"""What holds a unit, and what does not. `box.py` works the numbers out by hand."""

import datetime
import json
from pathlib import Path

import pytest

import lifecalc
from lifecalc.approvals import is_reference
from tests.ledger.box import (
    ACCEPTANCE,
    LOADS,
    METHOD,
    QUALIFICATION,
    box,
    flight,
    held_by,
    severities,
    write_box,
)
from tests.made_up import cycles, event, message, shake, soak

NOTCH_AT_1000_HZ = [[20, 0.013], [50, 0.08], [700, 0.08], [900, 3], [1200, 3], [2000, 0.013]]


def test_an_honest_record_passes_with_nothing_to_say():
    found = box([ACCEPTANCE, flight(repeat=3)], strict=True)
    assert (found.answer, found.verdict, found.flights_left, found.findings) == ("pass", "pass", 8, ())


def test_a_held_unit_keeps_its_numbers_and_its_verdict_is_fail():
    found = box([ACCEPTANCE | {"passed": False}])
    assert (found.answer, found.verdict, found.flights_left) == ("hold", "fail", 11)
    assert found.holds == found.findings and found.holds[0].severity == "warning"
    assert "`dispositions: {failed-test: <reference>}` at unit.yaml:" in found.holds[0].message


def test_a_unit_that_fails_by_its_numbers_fails_and_keeps_its_holds():
    found = box([ACCEPTANCE | {"passed": False}, flight(repeat=12)])
    assert (found.answer, held_by(found)) == ("fail", ["failed-test"])


def test_a_failure_of_the_qualification_unit_holds_its_design():
    teardown = event("qualification", name="Teardown", passed=False)
    assert held_by(box(qualification=[*QUALIFICATION, teardown])) == ["failed-no-credit"]
    closed = teardown | {"dispositions": {"failed-no-credit": "MRB 14"}}
    assert box(qualification=[*QUALIFICATION, closed]).answer == "pass"


@pytest.mark.parametrize(
    "lacking",
    [flight(vibration=None), flight(thermal=None), flight(vibration=shake(1, level="0 dB", axes=["x", "y"]))],
)
def test_a_flight_that_lacks_a_load_holds_the_unit_flown_or_planned(lacking):
    assert held_by(box([ACCEPTANCE, lacking])) == ["flight-lacks-mechanism"]
    assert held_by(box(planned=lacking)) == ["flight-lacks-mechanism"]


def test_a_plan_with_no_vibration_hides_that_none_is_left():
    found = box([ACCEPTANCE, flight(repeat=11)], planned=flight(vibration=None))
    assert found.mechanisms["vibration"].remaining_fraction == pytest.approx(0, abs=1e-9)
    assert (found.answer, held_by(found)) == ("hold", ["flight-lacks-mechanism", "plan-milder"])


def test_a_flight_with_no_soak_gets_only_a_warning():
    life_test = event("qualification", soak={"temperature": 70, "duration": "1000 h"})
    found = box(qualification=[*QUALIFICATION, life_test], method=METHOD | {"aging": {}})
    assert (found.answer, severities(found, "flight-lacks-mechanism")) == ("pass", ["warning"])


def test_a_psd_that_stops_short_of_the_natural_frequency_holds_only_in_a_flight():
    short = shake(1, psd=[[20, 0.013], [50, 0.08], [200, 0.08]])
    in_flight = box([ACCEPTANCE, flight(vibration=short)])
    assert (held_by(in_flight), severities(in_flight, "psd-misses-frequency")) == (
        ["psd-misses-frequency"],
        ["warning"],
    )
    on_a_truck = box([ACCEPTANCE, event("transport", vibration=short)])
    assert (on_a_truck.answer, severities(on_a_truck, "psd-misses-frequency")) == ("pass", ["warning"])


@pytest.mark.parametrize(("density", "holds"), [(0.32 * 1.99, False), (0.32 * 2.01, True)])
def test_a_spectrum_holds_from_3_db_above_qualification_away_from_the_natural_frequency(density, holds):
    # Qualification is at 0.32 g²/Hz at 700 Hz, and 3 dB is twice that.
    peaked = shake(1, psd=[[20, 0.013], [50, 0.08], [650, 0.08], [700, density], [750, 0.08], [2000, 0.013]])
    found = box([ACCEPTANCE, event("firing", vibration=peaked)])
    assert (severities(found, "above-elsewhere"), bool(found.holds)) == (["warning"], holds)


def test_a_waiver_closes_a_spectrum_that_is_far_above_qualification():
    assert held_by(box([event("firing", vibration=shake(1, psd=NOTCH_AT_1000_HZ))])) == ["above-elsewhere"]
    assert box([event("firing", vibration=shake(1, psd=NOTCH_AT_1000_HZ, waiver="W-2"))]).answer == "pass"


@pytest.mark.parametrize(("soak_c", "cycle"), [(110, cycles(1, 0, 105)), (-60, cycles(1, -50, 50))])
def test_a_soak_in_qualification_does_not_qualify_cycles_to_its_temperature(soak_c, cycle):
    bakeout = [*QUALIFICATION, event("qualification", soak={"temperature": soak_c, "duration": "10 min"})]
    assert held_by(box([event("firing", thermal=cycle)], bakeout)) == ["beyond-qualified-cycles"]
    waived = box([event("firing", thermal=cycle | {"waiver": "W-3"})], bakeout)
    assert (waived.answer, severities(waived, "waived")) == ("pass", ["note"])
    assert (
        box([event("storage", soak={"temperature": soak_c, "duration": "5 min"})], bakeout).answer == "pass"
    )


def identified(**identity):
    """The box as it is assessed when its qualification unit is part B-1, serial Q1."""
    unit = write_box(identity.pop("history", [ACCEPTANCE]), unit={"name": "U", **identity})
    design = json.loads(Path("qual.yaml").read_text())
    Path("qual.yaml").write_text(
        json.dumps(design | {"unit": {"name": "Q", "part_number": "B-1", "serial": "Q1"}})
    )
    return lifecalc.assess(lifecalc.load(unit))


def test_another_part_or_the_qualification_units_own_serial_is_held():
    assert held_by(identified(part_number="B-1", serial="7")) == []
    assert held_by(identified(part_number="BAT-9")) == ["part-number-differs"]
    assert held_by(identified(part_number="B-1", serial="q1")) == ["same-serial"]


def test_the_qualification_unit_is_not_held_once_its_history_has_its_tests():
    found = identified(serial="Q1", history=QUALIFICATION)
    assert (found.answer, held_by(found)) == ("fail", [])


@pytest.mark.parametrize(
    "text",
    [
        "W-0031",
        "MRB 2026-014 rev B",
        "NCR88",
        "Waiver 12",
        "DEV/2026/7a",
        "ncr-88",
        "W-1, W-2",
        "20417",
        "QBS-14-A",
    ],
)
def test_a_reference_is_an_identifier(text):
    assert is_reference(text)


@pytest.mark.parametrize(
    "text",
    [
        *("submitted", "approved", "in work", "see Bob", "ask QA 2", "draft 3", "DRAFT-12", "W-0031-draft"),
        *(
            "W-0031 in review",
            "W-0000",
            "W-XXXX",
            "1",
            "2026-03-02",
            "3.14",
            "due 2027",
            "Entwurf",
            "W-1, later",
        ),
    ],
)
def test_other_text_is_no_reference(text):
    assert not is_reference(text)


def test_a_waiver_that_is_no_reference_or_is_not_yet_approved_holds_the_unit():
    def waived(waiver):
        return box([event("firing", vibration=shake(0.1, level="+8 dB", waiver=waiver))])

    assert held_by(waived("submitted")) == ["waiver-unapproved"]
    assert held_by(waived({"id": "W-31", "date": "2999-01-01"})) == ["waiver-unapproved"]
    assert waived({"id": "W-31", "date": "2025-01-01", "by": "MRB", "reason": "brief"}).answer == "pass"


def test_a_test_that_is_still_to_come_earns_nothing_until_its_day():
    delta = event("qualification", date="2031-01-01", vibration=shake(30, level="+6 dB"))
    history, qualification = [ACCEPTANCE, flight(repeat=14)], [*QUALIFICATION, delta]
    before = box(history, qualification, as_of=datetime.date(2030, 12, 31))
    assert (before.answer, held_by(before)) == ("fail", ["future-test"])
    assert before.mechanisms["vibration"].allowed == pytest.approx(12)
    on_the_day = box(history, qualification, as_of=datetime.date(2031, 1, 1))
    assert (on_the_day.answer, on_the_day.flights_left) == ("pass", 33 * 16 // 4 - 15)


def test_an_undated_test_after_one_that_is_to_come_is_to_come_too():
    later = [
        event("qualification", date="2999-01-01"),
        event("qualification", vibration=shake(3, level="+6 dB")),
    ]
    found = box(qualification=[*QUALIFICATION, *later])
    assert (found.flights_left, held_by(found)) == (11, ["future-test", "future-test"])


def test_a_flight_units_damage_counts_whatever_its_date():
    found = box([ACCEPTANCE, flight(date="2999-01-01")])
    assert (found.answer, found.flights_left, found.as_of) == ("pass", 10, None)


@pytest.mark.parametrize(
    ("exposure", "holds"),
    [
        ({"thermal": cycles(1, -29, 160)}, True),
        ({"thermal": cycles(1, "-29 C", "160 C")}, False),
        ({"thermal": cycles(1, -29, 125)}, False),
        ({"soak": {"temperature": 160, "duration": "1 h"}}, True),
        ({"vibration": shake(1, grms=60)}, True),
        ({"vibration": shake(1, grms="60 g")}, False),
        ({"vibration": shake(1, grms=50)}, False),
        ({"vibration": shake(1, psd=[[20, 3.8], [2000, 3.8]])}, True),
        ({"vibration": shake(1, psd=[[20, "3.8 g2/Hz"], [2000, "3.8 g2/Hz"]])}, False),
    ],
)
def test_a_bare_qualification_level_that_looks_like_another_unit_holds(exposure, holds):
    found = box(qualification=[*QUALIFICATION, event("qualification", **exposure)])
    assert held_by(found) == (["unit-unstated"] if holds else [])


def test_a_bare_reference_that_looks_like_si_units_holds():
    assert held_by(box(method=METHOD | {"vibration": {"reference": {"grms": 60}}})) == ["unit-unstated"]


def test_strict_makes_every_open_warning_a_hold():
    out_of_order = [ACCEPTANCE, event("firing", date="2025-01-01", **LOADS)]
    assert box(out_of_order).answer == "pass"
    found = box(out_of_order, strict=True)
    assert (found.answer, held_by(found)) == ("hold", ["date-order"])
    assert "`dispositions: {date-order: <reference>}`" in found.holds[0].message


def test_a_warning_is_told_once_for_its_event_and_by_name():
    truck = event("transport", name="Road transport", vibration=shake(1, psd="810h_truck_vertical"))
    found = box([truck, truck, {"use": "ride"}, {"use": "ride"}], sequences={"ride": [truck]})
    assert severities(found, "outside-band") == ["warning"]
    assert message(found, "outside-band").startswith("in 'Road transport', ")
    assert "(also at unit.yaml:" in message(found, "outside-band")


def test_one_reentry_does_not_carry_the_loads_of_many_flights():
    reentry = event("reentry", **LOADS)
    bare = flight(thermal=None, vibration=None)
    assert held_by(box([bare, reentry])) == []
    assert held_by(box([bare | {"repeat": 200}, reentry])) == ["flight-lacks-mechanism"]


@pytest.mark.parametrize(
    "wider",
    [event("storage", thermal=cycles(1, -30, 90)), event("screening", thermal=cycles(0.001, -30, 90))],
)
def test_only_a_tests_cycles_qualify_a_cycle(wider):
    hot = [event("other", thermal=cycles(1, 0, 85))]
    assert held_by(box(hot, [wider, *QUALIFICATION])) == ["beyond-qualified-cycles"]


@pytest.mark.parametrize(("flown", "answer"), [(10, "pass"), (12, "hold")])
def test_flights_with_a_token_load_are_priced_as_planned(flown, answer):
    # Twelve minutes are allowed, and a planned flight takes one.
    token = flight(vibration=shake(1, level="-40 dB"), repeat=flown)
    found = box([token])
    assert (found.answer, severities(found, "token-load")) == (answer, ["warning"])


def test_an_unresolved_event_holds_the_unit():
    found = box([ACCEPTANCE | {"unresolved": "the result is 'see log'"}])
    assert held_by(found) == ["unresolved"] and "see log" in found.holds[0].message


@pytest.mark.parametrize(
    "text", ["pending-1", "DENIED-4", "VOID W-31", "NO W-31", "N/A-1", "2nd", "3dB", "74C"]
)
def test_text_that_only_looks_like_an_identifier_is_no_reference(text):
    assert not is_reference(text)


@pytest.mark.parametrize(("low", "high"), [(-40, 50), (0, 80)])
def test_a_cycle_beyond_the_widest_tested_is_held_where_only_a_soak_went(low, high):
    """Cycles were tested from -30 to 70 °C and from 0 to 50 °C, and soaks at -50 and 90 °C."""
    soaks = [soak(-50), soak(90)]
    tests = [*QUALIFICATION, event("qualification", thermal=cycles(1, 0, 50, period="4 h"), soak=soaks)]
    for limits, holds in (((-30, 70), []), ((low, high), ["beyond-qualified-cycles"])):
        assert held_by(box([event("other", thermal=cycles(1, *limits, period="4 h"))], tests)) == holds


def test_a_planned_flight_whose_spectrum_misses_the_natural_frequency():
    planned = flight(vibration=shake(1, psd=[[20, 0.01], [200, 0.01]]))
    assert "psd-misses-frequency" in held_by(box(planned=planned))
