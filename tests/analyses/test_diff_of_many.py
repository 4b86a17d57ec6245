"""`diff` of folders and vehicles, and of a saved result of one kind against a path of another."""

import json
import shutil
from pathlib import Path

import pytest

from tests.made_up_vehicle import flown, install, remove, write_unit, write_vehicle

HISTORY = [flown("short", "02-01", name="F1")]
TARGETS = {"remaining": "units/A1.yaml", "fleet": ".", "vehicle": "b1.yaml"}


@pytest.fixture(autouse=True)
def saved(run, empty_folder):
    """A1 and F1 are on the vehicle, and S1 on the shelf. Each command's result is saved under its name."""
    write_vehicle(HISTORY)
    write_unit("A1", install("A", "01-10"))
    write_unit("F1", install("F", "01-10"))
    write_unit("S1")
    for command, path in TARGETS.items():
        Path(f"{command}.json").write_text(run(command, path, "--format", "json").out)


@pytest.fixture
def diff(run):
    def changes(command, path):
        ran = run("diff", f"{command}.json", path, "--format", "json")
        return ran.status, sorted((unit["unit"]["serial"], unit["change"]) for unit in ran.json["units"])

    return changes


@pytest.mark.parametrize("path", TARGETS.values())
@pytest.mark.parametrize("command", TARGETS)
def test_every_kind_against_every_kind_compares_what_both_cover(diff, command, path):
    covered = {"remaining": {"A1"}, "vehicle": {"A1", "F1"}, "fleet": {"A1", "F1", "S1"}}
    by_path = next(covered[each] for each in TARGETS if TARGETS[each] == path)
    assert diff(command, path) == (0, [(serial, "same") for serial in sorted(covered[command] & by_path)])


def test_units_that_are_left_out_are_named(run):
    assert "leaves out 2 units (F1 and S1)" in run("diff", "fleet.json", "units/A1.yaml").text
    assert "leaves out 1 unit (S1)" in run("diff", "vehicle.json", ".").text


def test_a_flight_is_told_once_and_unchanged_units_are_not_listed(run):
    write_vehicle([*HISTORY, flown("long", "03-01", name="F2")])
    ran = run("diff", "fleet.json", ".")
    assert ran.status == 0 and ran.text.startswith("Since fleet.json, no unit has gained life")
    assert ran.text.count("'F2' (2026-03-01)") == 1 and "S1" not in ran.out
    assert "Vehicle B1 Flights flown went from 1 to 2. Flights left went from 10 to 8." in ran.text


def test_files_may_be_renamed_and_swapped(diff):
    Path("units/A1.yaml").rename("units/other.yaml")
    Path("units/S1.yaml").rename("units/A1.yaml")
    assert diff("fleet", ".") == (0, [("A1", "same"), ("F1", "same"), ("S1", "same")])


def test_a_unit_that_came_off_is_not_gone(run, diff):
    write_unit("A1", install("A", "01-10"), remove("02-10"))
    text = run("diff", "vehicle.json", "b1.yaml").text
    assert "It came off A on B1" in text and "from PASS to HOLD" in text and "'A' is empty" in text
    write_unit("S1", install("A", "02-10"))
    assert diff("vehicle", "b1.yaml") == (0, [("A1", "changed"), ("F1", "same"), ("S1", "new")])
    assert diff("fleet", "b1.yaml") == (0, [("A1", "changed"), ("F1", "same"), ("S1", "changed")])


def test_a_later_installation_sheds_a_flight(run):
    write_unit("A1", install("A", "02-10"))
    ran = run("diff", "vehicle.json", "b1.yaml")
    assert ran.status == 1 and "Removed from its history: 'F1' (2026-02-01)" in ran.text


@pytest.mark.parametrize("path", [".", "b1.yaml"])
@pytest.mark.parametrize("command", TARGETS)
def test_a_unit_whose_file_is_deleted_is_gone(diff, command, path):
    Path("units/A1.yaml").unlink()
    status, changes = diff(command, path)
    assert status == 1 and ("A1", "gone") in changes


def test_all_units_gone(diff):
    shutil.rmtree("units")
    assert diff("fleet", ".") == (1, [("A1", "gone"), ("F1", "gone"), ("S1", "gone")])


@pytest.mark.parametrize("command", TARGETS)
def test_a_changed_serial_is_another_unit(diff, command):
    Path("units/A1.yaml").write_text(Path("units/A1.yaml").read_text().replace("A1", "A9"))
    assert diff(command, "units/A1.yaml") == (1, [("A1", "gone"), ("A9", "new")])


def test_one_serial_of_two_parts(run, diff):
    Path("units/S1.yaml").rename("units/box.yaml")
    write_unit("S1", part="LID")
    assert diff("fleet", ".") == (0, [("A1", "same"), ("F1", "same"), ("S1", "new"), ("S1", "same")])
    assert "LID S1" in run("diff", "fleet.json", ".").text


def test_a_file_that_cannot_be_read(run):
    Path("units/A1.yaml").write_text("lifecalc: 1\nunit: [")
    ran = run("diff", "fleet.json", ".")
    assert (ran.status, ran.text[:10], ran.err[:14]) == (2, "INCOMPLETE", "units/A1.yaml:")
    assert "can no longer be assessed" in ran.text
    assert run("diff", "fleet.json", "units/A1.yaml").status == 2


def test_twins(run, diff):
    shutil.copy("units/S1.yaml", "units/copy.yaml")
    assert diff("fleet", ".") == (2, [("A1", "same"), ("F1", "same"), ("S1", "new"), ("S1", "same")])
    Path("fleet.json").write_text(run("fleet", ".", "--format", "json").out)
    Path("units/copy.yaml").unlink()
    assert diff("fleet", ".") == (1, [("A1", "same"), ("F1", "same"), ("S1", "gone"), ("S1", "same")])


def test_another_vehicles_result_gets_a_warning(run):
    write_vehicle(path="b2.yaml")
    assert "other-vehicle" in run("diff", "vehicle.json", "b2.yaml", "--format", "json").codes


@pytest.mark.parametrize("command", ["fleet", "vehicle"])
def test_a_position_that_is_taken_out(run, command):
    write_unit("F1")
    Path("before.json").write_text(run(command, TARGETS[command], "--format", "json").out)
    vehicle = json.loads(Path("b1.yaml").read_text())
    del vehicle["positions"]["F"]
    Path("b1.yaml").write_text(json.dumps(vehicle))
    ran = run("diff", "before.json", "b1.yaml")
    assert ran.status == 1 and "B1 has lost a position" in ran.text
    assert "Positions taken out of its file: F. Its answer went from HOLD to PASS." in ran.text


def test_the_headline_says_once_that_units_are_gone(run):
    def headline():
        return " ".join(run("diff", "fleet.json", ".").out.split("\n\n")[0].split())

    Path("units/A1.yaml").unlink()
    Path("units/F1.yaml").unlink()
    assert headline() == "CHECK: Since fleet.json, 2 units are gone. The other 1 is the same."
    write_unit("S2")
    assert headline().endswith("gone. Of the other 2, 1 is the same and 1 is new, with no record to compare.")
    shutil.rmtree("units")
    assert headline().count("gone") == 1
