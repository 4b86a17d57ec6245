"""A unit takes its vehicle's events. The minutes are hand counts: see `tests/made_up_vehicle.py`."""

import datetime

import pytest
from pytest import approx

import lifecalc
from tests.ledger.box import held_by, severities
from tests.made_up import codes, cycles, event
from tests.made_up_vehicle import (
    MISSIONS,
    POSITIONS,
    flown,
    gevs,
    install,
    minutes_used,
    mission,
    remove,
    save,
    unit,
    write_unit,
    write_vehicle,
)

THREE = [flown("short", "02-01"), flown("long", "03-01"), flown("short", "04-01")]


def faults(*history, **keys):
    with pytest.raises(lifecalc.InputError) as refusal:
        unit(*history, **keys)
    found = [each for each in refusal.value.findings if each.severity == "error"]
    assert all(each.where.line for each in found)
    return [each.code for each in found]


@pytest.mark.parametrize(
    ("history", "flights", "minutes"),
    [
        ([install("A", "01-01")], 3, 1 + 4),
        ([install("F", "01-01")], 3, 1 + 4 / 16),
        ([install("A", "02-01"), remove("03-01")], 2, 1 + 3),  # both days are included
        ([install("A", "02-02"), remove("02-28")], 0, 1),
        ([install("A", "01-01"), remove("02-15"), install("F", "02-15")], 3, 1 + 1 + 3 / 16),
        ([install("A", "01-01"), remove("03-01"), install("A", "03-01")], 3, 1 + 4),
    ],
)
def test_a_unit_takes_the_flights_of_its_days_in_its_zone(history, flights, minutes):
    write_vehicle(THREE)
    found = unit(*history)
    assert (found.flights_flown, minutes_used(found)) == (flights, approx(minutes))


def test_own_events_are_merged_by_date_and_a_what_if_needs_none():
    write_vehicle(THREE)
    check = event("handling", name="Check", date="2026-03-15", **gevs(0.25))
    path = write_unit("U1", install("A", "01-01"), check)
    save("more.yaml", history=[event("other", name="What if", **gevs(0.25))])
    names = [entry.event.name for entry in lifecalc.load(path, add=["more.yaml"]).history]
    assert names == ["ATP", "Launch", "Launch", "Check", "Launch", "What if"]


def test_axes_are_turned_to_the_units():
    along_the_vehicle = {"short": [event("flight", **gevs(2, axes=["x"]))]}
    positions = {"A": {"axes": {"x": "y", "y": "-z", "z": "x"}}}
    write_vehicle([flown("short", "02-01")], missions=along_the_vehicle, positions=positions)
    vibration = unit(install("A", "01-01")).mechanisms["vibration"]
    assert (vibration.axis, vibration.used) == ("z", approx(3))


@pytest.mark.parametrize(("level", "minutes"), [("+3 dB", 4), ({"vibration": -3}, 0.25), ({"shock": 3}, 1)])
def test_a_use_takes_a_level(level, minutes):
    write_vehicle([flown("short", "02-01", level=level)])
    assert minutes_used(unit(install("A", "01-01"))) == approx(1 + minutes)


def test_a_long_ground_event_is_charged_on_both_sides_of_a_swap():
    storage = event("storage", date="2026-03-01", thermal=cycles(10, 0, 50, period="1 d"))
    write_vehicle([storage])
    for history, charged in (
        ([install("A", "01-01"), remove("02-19")], True),
        ([install("A", "01-01"), remove("02-18")], False),
        ([install("A", "03-11")], True),
        ([install("A", "03-12")], False),
        ([install("A", "01-01"), remove("02-25"), install("A", "03-05")], True),  # and only once
    ):
        found = unit(*history)
        assert found.mechanisms["thermal"].used == approx(8 * 1.6**2 + 10 * charged)
        assert severities(found, "across-swap") == ["warning"] * charged


def test_an_installed_unit_flies_the_vehicles_manifest_and_owes_its_turnaround():
    manifest = [{"use": "long"}, {"use": "short", "repeat": 2}]
    write_vehicle([flown("short", "02-01")], {"manifest": manifest, "between_flights": [{"use": "refit"}]})
    # 11 minutes, less the refit that is owed, pay for 2, 1.5 and 1.5, and then the costliest at 2.5 each.
    assert unit(install("A", "03-01")).mechanisms["vibration"].flights_left == approx(3 + 5.5 / 2.5)


def test_its_own_turnaround_is_added_and_the_rest_of_its_own_flight_is_a_doubt():
    write_vehicle()
    own = {
        "each_flight": [event("transport", **gevs(20)), event("flight", **gevs(9))],
        "between_flights": [event("acceptance", **gevs(1))],
    }
    found = unit(install("A", "01-01"), plan=own)
    assert (found.flights_left, held_by(found)) == (6, ["plan-leaves-out"])
    on_the_shelf = unit(install("A", "01-01"), remove("02-01"), plan=own)
    assert on_the_shelf.flights_left == 0


def test_the_plan_is_that_of_the_place_on_the_day_of_reckoning():
    write_vehicle(THREE)
    history = [install("A", "01-01"), remove("05-01")]
    assert unit(*history, as_of=datetime.date(2026, 4, 30)).flights_left == 7
    assert unit(*history, as_of=datetime.date(2026, 5, 1)).flights_left is None


def test_a_failed_flight_holds_every_unit_until_the_vehicles_file_closes_it():
    write_vehicle([flown("short", "02-01", passed=False)])
    assert held_by(unit(install("A", "01-01"))) == ["failed-test"]
    write_vehicle([flown("short", "02-01", passed=False, dispositions={"failed-test": "NCR-1"})])
    assert codes(unit(install("A", "01-01")), "warning") == []


def test_a_wrong_part_holds_the_unit():
    write_vehicle(positions={"A": {"zone": "aft", "part_number": "VALVE"}})
    assert held_by(unit(install("A", "01-01"))) == ["wrong-part"]
    assert held_by(unit(install("A", "01-01", dispositions={"wrong-part": "DEV-3"}))) == []


@pytest.mark.parametrize(
    ("zone", "held"), [("Aft", True), ("atf", True), ("aft_", True), ("nose", False), ("forward", False)]
)
def test_a_zone_that_resembles_the_units_holds_it(zone, held):
    firing = event("firing", zones={zone: gevs(5)})
    write_vehicle([flown("fire", "02-01")], missions=MISSIONS | {"fire": [firing]})
    assert held_by(unit(install("A", "01-01"))) == ["zone-misspelt"] * held


def test_a_slip_in_a_positions_zone_is_caught_though_others_spell_it_rightly():
    write_vehicle(THREE, positions=POSITIONS | {"B": {"zone": "atf"}, "N": {"zone": "nose"}})
    assert "zone-misspelt" in held_by(unit(install("B", "01-01")))
    assert "unknown-zone" in codes(unit(install("N", "01-01")), "warning")
    assert unit(install("A", "01-01")).answer == "pass"


@pytest.mark.parametrize(
    ("history", "code"),
    [
        ([install("Z", "01-01")], "unknown-position"),
        ([install("A", "01-01"), install("F", "02-01")], "bad-installation"),
        ([install("A", "01-01"), remove("03-01"), install("F", "02-01")], "bad-installation"),
        ([install("A", "02-01"), remove("01-01")], "bad-installation"),
        ([remove("01-01")], "bad-installation"),
        ([install("A", "01-01"), remove("02-01", "b2.yaml")], "bad-installation"),
        ([install("A", "01-01", "b3.yaml")], "missing-file"),
        ([install("A", "01-01", "qual.yaml")], "not-a-vehicle"),
        ([install("A", "01-01"), event("handling")], "needs-date"),
        ([{"install": "../b1.yaml", "position": "A"}], "schema"),
        ([event("other", zones={"aft": gevs(1)})], "misplaced"),
    ],
)
def test_a_history_that_cannot_be_is_bad_input(history, code):
    write_vehicle()
    write_vehicle(path="b2.yaml")
    assert faults(*history)[0] == code


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"history": [{"use": "short"}]}, "needs-date"),
        ({"history": [flown("short", "02-01", repeat=2)]}, "flight-repeated"),
        ({"history": [flown("shrot", "02-01")]}, "unknown-sequence"),
        ({"history": [flown("short", "02-01", level={"thermal": 2})]}, "unknown-key"),
        ({"history": [install("A", "01-01")]}, "misplaced"),
        (
            {"missions": {"short": [event("flight", vibration={"level": 0, "duration": "1 s"})]}},
            "relative-level",
        ),
        ({"plan": {"manifest": [{"use": "refit"}]}}, "manifest-item"),
        ({"positions": {"A": {"axes": {"x": "z"}}}}, "bad-axes"),
        ({"sequences": "lost.yaml"}, "missing-file"),
    ],
)
def test_no_unit_is_assessed_without_its_vehicles_flights(keys, code):
    write_vehicle(**keys)
    assert sorted(faults(install("A", "01-01"), remove("01-02"))) == sorted([code, "vehicle-unread"])


def test_rows_point_at_the_vehicles_line(run):
    write_vehicle(missions={"short": mission(1)})
    with open("b1.yaml", "w") as vehicle:
        vehicle.write(
            "lifecalc: 1\nvehicle: {name: B}\nsequences: missions.yaml\npositions: {A: {zone: aft}}\n"
            "history:\n  - {use: short, name: F1, date: 2026-02-01}\n"
        )
    rows = run("compare", "qual.yaml", write_unit("U1", install("A", "01-01")), "--format", "json").json[
        "rows"
    ]
    flight = [(row["file"], row["line"], row["stated_in"]) for row in rows if row["event"] == "F1: Launch"]
    assert flight == [("b1.yaml", 6, "missions.yaml")] * 2


@pytest.mark.parametrize(("date", "code"), [("9/3/2026", "bad-date"), ("", "schema")])
def test_a_date_that_is_written_wrongly_is_one_fault_in_either_file(date, code):
    write_vehicle()
    assert faults(install("A", "01-01"), event("handling") | {"date": date}) == [code]
    write_vehicle([{"use": "short", "date": date}])
    assert sorted(faults(install("A", "01-01"))) == [code, "vehicle-unread"]


@pytest.mark.parametrize("link", ["b1.yaml", "../../b1.yaml", "../vehicles/b1.yaml"])
def test_a_vehicle_that_is_named_in_the_wrong_folder_is_offered_by_its_path(link):
    write_vehicle()
    with pytest.raises(lifecalc.InputError, match=r"did you mean '\.\./b1\.yaml'\?"):
        unit(install("A", "01-01") | {"install": link})
