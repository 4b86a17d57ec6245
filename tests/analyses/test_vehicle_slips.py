"""Slips in keeping a vehicle's record, which must never leave a unit looking younger in silence.

The box has life for 11 minutes. A `short` mission takes one in the aft zone, and a `long` one two.
"""

import datetime
from pathlib import Path

import pytest

import lifecalc
from tests.ledger.box import held_by, severities
from tests.made_up import codes, cycles, event, message
from tests.made_up_vehicle import (
    MISSIONS,
    flown,
    gevs,
    install,
    minutes_used,
    remove,
    unit,
    write_unit,
    write_vehicle,
)

ONE_POSITION = {"A": {"zone": "aft"}}
NEXT_FLIGHT = {"each_flight": [event("flight", thermal=cycles(1, 0, 50, period="4 h"), **gevs(1))]}


def flights(count):
    return [flown("long", f"02-{day + 1:02}") for day in range(count)]


def removed_unit():
    return unit(install("A", "01-01"), remove("06-01"), plan=NEXT_FLIGHT)


@pytest.mark.parametrize(
    ("earlier", "keys", "holds"), [(1, {}, False), (5, {}, True), (1, {"passed": False}, True)]
)
def test_a_last_flight_with_the_wrong_year(earlier, keys, holds):
    write_vehicle([*flights(earlier), {"use": "long", "date": "2962-03-01", **keys}])
    result = removed_unit()
    assert "still to come" in message(result, "date-in-doubt")
    assert ("date-in-doubt" in held_by(result)) is holds


def test_a_date_out_of_order_is_in_doubt_only_for_the_units_that_were_there_then():
    write_vehicle([*flights(1), {"use": "long", "date": "2025-03-01"}, flown("long", "04-01")])
    assert "life for 5.00 flights" in message(removed_unit(), "date-in-doubt")
    assert "date-in-doubt" not in codes(unit(install("A", "05-01")))


@pytest.mark.parametrize("misdated", [2, 3])
def test_several_flights_in_a_row_with_the_year_before(misdated):
    """Two flights come before the unit's installation. It escapes the later ones, of 2 minutes each."""
    later = [{"use": "long", "date": f"2025-04-{day + 1:02}"} for day in range(misdated)]
    write_vehicle([*flights(2), *later])
    result = unit(install("A", "03-01"))
    told = [finding.message for finding in result.findings if finding.code == "date-in-doubt"]
    assert len(told) == misdated
    flights_left = 11 - 2 * misdated
    price = f"the {misdated} events whose dates are in doubt, the unit would have life for {flights_left}.00"
    assert all(price in each for each in told)


def test_several_flights_in_a_row_with_the_year_after():
    """The unit comes off before the two misdated flights seem to be flown, and after the last."""
    history = [{"use": "long", "date": date} for date in ("2026-02-01", "2026-02-02", "2025-03-01")]
    write_vehicle(history)
    stay = ({**install("A", "01-01"), "date": "2025-01-01"}, {**remove("06-01"), "date": "2025-06-01"})
    assert "life for 5.00 flights" in message(unit(*stay, plan=NEXT_FLIGHT), "date-in-doubt")


def test_one_slip_puts_no_long_run_of_right_dates_in_doubt():
    write_vehicle([*flights(3), flown("long", "01-20")])
    assert "date-in-doubt" not in codes(unit(install("A", "01-01"), remove("01-25")))


def test_a_history_that_is_written_newest_first_has_no_date_in_doubt():
    write_vehicle(flights(5)[::-1])
    assert "date-in-doubt" not in codes(unit(install("A", "02-03")))


def swapped_next_year(**keys):
    write_vehicle(flights(2), positions=ONE_POSITION)
    write_unit("U2", install("A", "01-01"), {**remove("01-20"), "date": "2962-01-20", **keys})
    return unit({**install("A", "01-20"), "date": "2962-01-20", **keys})


def test_a_swap_that_is_dated_next_year_holds_both_units_and_the_vehicle(run):
    assert held_by(swapped_next_year()) == ["future-swap"]
    (hold,) = run("vehicle", "b1.yaml", "--format", "json").json["holds"]
    assert "the removal from 'A' on B1 is dated 2962-01-20" in hold["message"]
    assert '"remove"' in Path("units/U2.yaml").read_text().splitlines()[hold["line"]]  # after its brace


def test_a_swap_is_booked_ahead_by_a_disposition_on_each_line(run):
    assert severities(swapped_next_year(dispositions={"future-swap": "WO-12"}), "future-swap") == ["note"]
    ran = run("vehicle", "b1.yaml", "--format", "json")
    assert ran.status == 0 and "unused-disposition" not in ran.codes


@pytest.mark.parametrize(("decided", "status"), [(None, 1), ("2026-02-28", 1), ("2026-03-01", 0)])
def test_a_removed_unit_that_is_overspent_casts_doubt_on_the_dates(run, decided, status):
    """Six long flights take 12 of the first unit's 11 minutes."""
    closure = {"dispositions": {"removed-overspent": {"id": "MRB-1", "date": decided}}} if decided else {}
    swapped([])
    write_vehicle(flights(6), positions={"A": {"zone": "aft", **closure}})
    ran = run("vehicle", "b1.yaml", "--strict", "--format", "json")
    assert ran.status == status and "removed-overspent" in ran.codes


def test_a_removed_unit_that_is_only_near_its_limit_casts_no_doubt(run):
    swapped(flights(5))
    assert run("vehicle", "b1.yaml", "--strict").status == 0


@pytest.mark.parametrize(("earlier", "holds"), [(3, []), (4, ["flight-overdue"])])
def test_a_flight_on_the_manifest_whose_date_has_passed(earlier, holds):
    """Long flights leave 5 or 3 of the 11 minutes, and the overdue one 3 or 1, where the next takes 2."""
    plan = {"manifest": [flown("long", "03-01", name="F9")], "each_flight": [{"use": "long"}]}
    write_vehicle(flights(earlier), plan)
    result = unit(install("A", "01-01"))
    assert f"life for {(9 - 2 * earlier) / 2:.2f} flights" in message(result, "flight-overdue")
    assert (held_by(result), result.as_of) == (holds, datetime.date.today())
    on_the_day = unit(install("A", "01-01"), as_of=datetime.date(2026, 3, 1))
    assert "flight-overdue" not in codes(on_the_day)


@pytest.mark.parametrize("code", ["flight-overdue", "future-event"])
def test_a_warning_about_one_flight_is_closed_on_its_line_and_not_in_the_shared_mission(code):
    history = [*flights(1), {"use": "short", "date": "2962-03-01"}]
    write_vehicle(history, {"manifest": [flown("long", "03-01")], "each_flight": [{"use": "long"}]})
    result = lifecalc.assess(lifecalc.load(write_unit("U1", install("A", "01-01"))), strict=True)
    (hold,) = (each for each in result.holds if each.code == code)
    assert hold.message.endswith(f"at b1.yaml:{hold.where.line}.")


def test_only_the_first_of_an_overdue_series_is_taken_as_flown_with_its_turnaround():
    """A long flight, a refit of half a minute and the overdue flight leave 6.5 minutes, at 2.5 a flight."""
    plan = {"manifest": [flown("long", "03-01", repeat=5)], "between_flights": [{"use": "refit"}]}
    write_vehicle(flights(1), plan)
    assert "life for 2.60 flights" in message(unit(install("A", "01-01")), "flight-overdue")


def test_a_flight_dated_next_year_makes_no_planned_one_look_flown():
    plan = {"manifest": [{"use": "short", "date": "2961-03-01"}]}
    write_vehicle([{"use": "short", "date": "2962-03-01"}], plan)
    assert "already-flown" not in codes(unit(install("A", "01-01")))


@pytest.mark.parametrize("command", [("vehicle", "b1.yaml"), ("fleet", ".")])
def test_a_unit_that_cannot_be_read_does_not_make_its_position_empty(run, command):
    write_vehicle(flights(2))
    write_unit("U1", install("A", "01-01"))
    write_unit("U2", install("F", "01-01"), event("firing", result="fail"))
    ran = run(*command, "--format", "json")
    (hold,) = ran.json["holds"]
    assert (ran.status, hold["code"]) == (2, "position-empty")
    assert "'F' is not accounted for" in hold["message"] and "dispositions" not in hold["message"]
    assert "F,,,,,,unknown," in run("vehicle", "b1.yaml", "--format", "csv").out


def test_an_earlier_day_of_reckoning_doubts_no_later_flight():
    write_vehicle([*flights(1), flown("long", "07-01")])
    history = (install("A", "01-01"), remove("06-01"))
    later = unit(*history, plan=NEXT_FLIGHT, as_of=datetime.date(2026, 12, 1))
    assert "date-in-doubt" not in codes(later)


@pytest.mark.parametrize("left_over", [{"name": "F5"}, {"date": "2026-03-01"}])
def test_a_flown_flight_that_is_left_on_the_manifest(left_over):
    """Ten minutes are used, so the short flight fits and the long one does not."""
    history = [*flights(4), flown("short", "02-20"), flown("short", "03-01", name="F5")]
    write_vehicle(history, {"manifest": [{"use": "short", **left_over}, {"use": "long"}]})
    assert "already-flown" in held_by(unit(install("A", "01-01")))


@pytest.mark.parametrize(("minutes", "holds"), [(0.75, []), (1.25, ["plan-milder", "already-flown"])])
def test_a_flight_left_on_a_manifest_that_is_also_milder_than_those_flown(minutes, holds):
    """Four long flights and a static fire leave 2.25 or 1.75 minutes.

    The next flight takes 1 as planned, 1.5 with the manifest raised to the mean, and 2 with F4 taken off too.
    """
    firing = event("firing", date="2026-04-01", **gevs(minutes))
    history = [*flights(3), flown("long", "03-01", name="F4"), firing]
    write_vehicle(history, {"manifest": [{"use": "short"}, {"use": "long", "name": "F4"}]})
    assert held_by(unit(install("A", "01-01"))) == holds


def test_a_misdated_flight_counts_in_the_mean_of_those_flown():
    """Charged for all three long flights, the unit has 5 minutes left, or 2.5 flights of their mean of 2.

    If their 6 minutes were shared among only the two that are rightly dated, it would have 1.67.
    """
    write_vehicle([*flights(1), {"use": "long", "date": "2025-03-01"}, flown("long", "04-01")])
    pedigree = lifecalc.load(write_unit("U1", install("A", "01-01")))
    assert lifecalc.assess(pedigree, min_flights=2).answer == "pass"
    assert "life for 2.50 flights" in message(lifecalc.assess(pedigree, min_flights=3), "plan-milder")


def test_a_name_with_no_number_is_no_sign_that_a_flight_was_flown():
    write_vehicle(
        [flown("short", "03-01", name="Launch")], {"manifest": [{"use": "short", "name": "Launch"}]}
    )
    assert "already-flown" not in codes(unit(install("A", "01-01")))


def test_a_zone_under_another_name(run):
    landing = event("reentry", zones={"rear": gevs(3)})
    write_vehicle(
        [flown("short", "02-01")], missions={"short": [*MISSIONS["short"], landing]}, positions=ONE_POSITION
    )
    assert severities(unit(install("A", "01-01")), "unknown-zone") == ["warning"]
    assert "no position is in the zone 'rear'" in run("vehicle", "b1.yaml").text

    launch = MISSIONS["short"][0] | {"zones": {"rear": gevs(3)}}
    write_vehicle(
        missions={"short": [launch, event("reentry", zones={"aft": gevs(1)})]}, positions=ONE_POSITION
    )
    assert held_by(unit(install("A", "01-01"))) == ["zone-misspelt"]


def swapped(history):
    write_vehicle(history, positions=ONE_POSITION)
    write_unit("U1", install("A", "01-01"), remove("03-01"))
    write_unit("U2", install("A", "03-10"))


def test_a_failure_stays_in_sight_once_its_units_are_changed(run):
    swapped([flown("short", "02-01", passed=False)])
    assert run("vehicle", "b1.yaml", "--format", "json").codes == ["failure-left-behind"]
    assert run("vehicle", "b1.yaml", "--strict").status == 1
    swapped([flown("refit", "03-05", passed=False, dispositions={"failed-test": "MRB-1"})])
    assert run("vehicle", "b1.yaml", "--strict").status == 0


def test_a_reentry_with_the_position_empty(run):
    swapped([flown("short", "02-01"), event("reentry", date="2026-03-05", **gevs(1))])
    assert "had no unit at 'Reentry'" in run("vehicle", "b1.yaml").text


def test_a_unit_that_is_booked_for_another_vehicle_is_no_spare(run):
    write_vehicle(path="b2.yaml")
    write_vehicle(flights(5), {"manifest": [{"use": "long", "repeat": 2}]}, positions=ONE_POSITION)
    write_unit("U1", install("A", "01-01"))
    write_unit("U2", install("A", "12-01", "b2.yaml"))
    write_unit("U3")
    (change,) = run("vehicle", "b1.yaml", "--as-of", "2026-06-01", "--format", "json").json["changes"]
    assert change["spares"] == ["U3"]


def test_validate_sees_a_copied_vehicle_and_a_missing_folder(run):
    write_vehicle(units=["spares"])
    write_vehicle(path="copy.yaml", vehicle={"name": "Booster", "serial": "B1"})
    found = run("validate", ".")
    assert found.status == 2
    assert "the vehicle 'B1' is also in b1.yaml" in " ".join((found.out + found.err).split())
    assert "b1.yaml:" in run("vehicle", "b1.yaml").err


def test_a_date_that_is_written_wrongly_is_not_also_called_missing(run):
    write_vehicle([{"use": "short", "date": "9/3/2026"}])
    assert run("validate", "b1.yaml", "--format", "json").codes == ["bad-date"]


def test_a_flight_that_is_still_to_come_is_charged_and_told_once_at_its_line(run):
    write_vehicle([*flights(1), {"use": "long", "name": "F2", "date": "2962-03-01"}])
    write_unit("U2", install("F", "01-01"))
    result = unit(install("A", "01-01"))
    assert minutes_used(result) == pytest.approx(1 + 2 + 2)  # with the acceptance test
    assert (codes(result).count("future-event"), result.answer) == (1, "pass")
    for command in ("vehicle", "validate"):
        findings = run(command, "b1.yaml", "--format", "json").json["findings"]
        (told,) = (each for each in findings if each["code"] == "future-event")
        assert told["file"] == "b1.yaml" and "'F2' is dated 2962-03-01" in told["message"]
    assert run("vehicle", "b1.yaml", "--strict").status == 1
    assert "future-event" not in codes(unit(install("A", "01-01"), as_of=datetime.date(2962, 3, 1)))


def test_a_disposition_on_a_line_that_is_still_to_come_does_not_excuse_a_unit_that_escapes_it():
    late = {"use": "long", "date": "2962-03-01", "dispositions": {"future-event": "MRB-1"}}
    write_vehicle([*flights(5), late])
    assert severities(unit(install("A", "04-01")), "future-event") == ["note"]
    assert "date-in-doubt" in held_by(removed_unit())
    assert "future-event" not in codes(removed_unit())


def test_a_unit_that_came_off_before_the_line_above_is_warned_too():
    """A flight that was forgotten may have been added at the end of the list."""
    write_vehicle([flown("long", "07-01"), {"use": "long", "date": "2962-03-01"}])
    assert severities(removed_unit(), "future-event") == ["warning"]


def test_each_of_several_flights_with_the_wrong_year_is_priced():
    """Of 11 minutes, the three long flights leave 5."""
    write_vehicle([*flights(1), *({"use": "long", "date": f"2962-03-0{day}"} for day in (1, 2))])
    doubts = [each.message for each in removed_unit().findings if each.code == "date-in-doubt"]
    assert len(doubts) == 2 and all("life for 5.00 flights" in each for each in doubts)


def test_a_wrong_year_that_moves_a_flight_to_the_units_milder_position():
    """Five long flights aft leave one minute, and the sixth would take two there."""
    write_vehicle([*flights(5), {"use": "long", "date": "2962-03-01"}])
    assert "date-in-doubt" in held_by(unit(install("A", "01-01"), remove("06-01"), install("F", "06-01")))
    assert "date-in-doubt" not in codes(unit(install("F", "01-01"), remove("06-01"), install("F", "07-01")))
