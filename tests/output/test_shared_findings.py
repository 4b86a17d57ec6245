"""One slip in a vehicle's file is told once, however many units it touches.

A box has life for 11 minutes. In the aft zone a `short` mission takes one, and a `long` one two.
"""

from pathlib import Path

from tests.made_up import event
from tests.made_up_vehicle import flown, gevs, install, write_unit, write_vehicle

LEFT_ON = {"manifest": [{"use": "short", "name": "No. 1"}, {"use": "long"}]}


def booster(minutes_spent, history=None, plan=LEFT_ON):
    """A unit aft for each number of minutes that it spent before it was installed."""
    positions = {f"P{number}": {"zone": "aft"} for number in range(len(minutes_spent))}
    write_vehicle(history or [flown("short", "02-01", name="No. 1")], plan, positions=positions)
    for number, minutes in enumerate(minutes_spent):
        write_unit(f"U{number}", event("other", **gevs(minutes)), install(f"P{number}", "01-10"))


def told(run, code, key="findings"):
    findings = run("vehicle", "b1.yaml", "--format", "json").json[key]
    return [each["message"] for each in findings if each["code"] == code]


def test_a_flight_left_on_the_manifest_is_told_once_with_the_nearest_units_prices(run):
    """After the flight and 1 to 5 minutes, 9 to 5 are left, which pay for half as many long flights."""
    booster([1, 2, 3, 4, 5])
    (message,) = told(run, "already-flown")
    assert message.count("the manifest's 'No. 1'") == 1 and "and 2 more: the manifest's" in message
    prices = [
        f"For P{number} (serial U{number}): Without it, the unit would have life for {flights} flights"
        for number, flights in ((4, "2.50"), (3, "3.00"), (2, "3.50"))
    ]
    assert sorted(prices, key=message.index) == prices
    assert "For 2 more, run `lifecalc remaining`" in message
    assert run("vehicle", "b1.yaml").text.count("Take a flight off the manifest") == 1


def test_the_report_tells_it_once_before_the_units_own_pages(run):
    booster([1, 2])
    assert run("report", "b1.yaml", "-o", "b1.html", "--summary").text.count("Take a flight off") == 1
    overview = Path("b1.html").read_text(encoding="utf-8").split("<article ")[1]
    assert overview.count("Take a flight off") == 1


def test_every_unit_that_the_slip_holds_is_named_apart_from_those_that_it_does_not(run):
    """Four units have 1.2 to 1.8 minutes left, which pay for the short flight and not for the long one."""
    booster([1, 8.2, 8.4, 8.6, 8.8])
    (hold,) = told(run, "already-flown", "holds")
    assert all(f"For P{number} (serial U{number}): Without it" in hold for number in range(1, 5))
    (warning,) = set(told(run, "already-flown")) - {hold}
    assert warning.startswith("for P0 (serial U0): ") and "P0" not in hold


def test_each_misdated_line_is_told_once(run):
    late = [{"use": "short", "name": name, "date": "2025-03-01"} for name in ("F2", "F4")]
    history = [flown("short", "02-01"), late[0], flown("short", "04-01"), late[1]]
    booster([1, 2], history, {"each_flight": [{"use": "short"}]})
    first, second = told(run, "date-in-doubt")
    assert "'F2'" in first and "'F4'" in second
