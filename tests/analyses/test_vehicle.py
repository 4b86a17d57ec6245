"""`vehicle`, and vehicles in other commands. See `tests/made_up_vehicle.py` for the minutes."""

import json
import shutil
from pathlib import Path

import jsonschema_rs
import pytest
import yaml

from tests.made_up import event
from tests.made_up_vehicle import POSITIONS, flown, gevs, install, remove, write_unit, write_vehicle

FLOWN = [flown("long", "02-01", name="F1"), flown("long", "03-01", name="F2")]
MANIFEST = {"manifest": [{"use": "short"}, {"use": "long", "name": "Heavy", "repeat": 5}]}


@pytest.fixture
def booster():
    """Its aft unit has 7 minutes left, which pay for the short flight and three long ones."""
    write_vehicle(FLOWN, MANIFEST)
    write_unit("A1", install("A", "01-01"))
    write_unit("F1", install("F", "01-01"))


def vehicle(run, *flags):
    return run("vehicle", "b1.yaml", *flags, "--format", "json")


def test_the_answer_names_the_unit_that_limits_it(run, booster):
    found = vehicle(run)
    assert (found.status, found.json["flights_flown"], found.json["flights_left"]) == (0, 2, 4)
    assert found.json["limited_by"] == {"position": "A", "serial": "A1", "mechanism": "vibration"}
    alone = run("remaining", "units/A1.yaml", "--format", "json").json
    del alone["format_version"]
    assert found.json["positions"][0]["unit"] == {"file": "units/A1.yaml", **alone}
    assert run("vehicle", "b1.yaml").text.startswith(
        "PASS: Booster (serial B1) may fly. It has life for 4 more flights, limited by vibration in A "
        "(serial A1)."
    )
    assert run("vehicle", "b1.yaml", "--format", "csv").out.splitlines()[1].startswith("A,A1,2,4,vibration,")


def test_a_spare_must_be_on_the_shelf_of_that_part_sound_and_last_the_rest(run, booster):
    # The last two flights take 4 minutes.
    write_unit("FITS", event("other", **gevs(7)))
    write_unit("SPENT", event("other", **gevs(7.1)))
    write_unit("HELD", event("other", passed=False))
    write_unit("OTHER", part="VALVE")
    write_vehicle(path="b2.yaml", positions={"A": POSITIONS["A"]})
    write_unit("IN-USE", install("A", "01-01", "b2.yaml"))
    assert vehicle(run).json["changes"] == [
        {"before_flight": 5, "flight": "Heavy", "position": "A", "serial": "A1", "spares": ["FITS"]}
    ]


def test_min_flights_is_asked_only_of_the_units_on_it(run, booster):
    write_unit("SPARE")
    assert [vehicle(run, "--min-flights", n).status for n in (3, 5)] == [0, 1]
    assert "and needs 5" in run("vehicle", "b1.yaml", "--min-flights", 5).text


@pytest.mark.parametrize(
    ("extra", "answer"), [(event("other", passed=False), "hold"), (event("other", **gevs(20)), "fail")]
)
def test_one_unit_stops_the_vehicle(run, booster, extra, answer):
    write_unit("F1", extra, install("F", "01-01"))
    found = vehicle(run)
    assert (found.status, found.json["verdict"], found.json["answer"]) == (1, "fail", answer)
    assert "F (serial F1)" in run("vehicle", "b1.yaml").text.split("Position")[0]


def test_strict_makes_a_units_warning_hold_the_vehicle(run, booster):
    write_unit("F1", event("other", repeat=0), install("F", "01-01"))
    assert [vehicle(run, *flags).status for flags in ([], ["--strict"])] == [0, 1]


@pytest.mark.parametrize(
    ("history", "said"),
    [
        ([install("F", "01-01"), remove("04-01")], "'F' is empty"),
        ([install("F", "02-02")], "had no unit at 'F1' (2026-02-01)"),
    ],
)
def test_an_empty_position_holds_the_vehicle_and_the_fleet(run, booster, history, said):
    write_unit("F1", *history)
    (hold,) = vehicle(run).json["holds"]
    assert (hold["code"], hold["file"]) == ("position-empty", "b1.yaml") and said in hold["message"]
    fleet = run("fleet", ".", "--format", "json")
    assert (fleet.status, fleet.json["vehicles"][0]["answer"]) == (1, "hold")


@pytest.mark.parametrize(
    ("approval", "status"),
    [("MRB-1", 1), ({"id": "MRB-1", "date": "2026-02-15"}, 1), ({"id": "MRB-1", "date": "2026-03-01"}, 0)],
)
def test_only_a_disposition_dated_after_the_last_flight_closes_an_empty_position(run, approval, status):
    positions = POSITIONS | {"F": {"dispositions": {"position-empty": approval}}}
    write_vehicle(FLOWN, positions=positions)
    write_unit("A1", install("A", "01-01"))
    assert vehicle(run).status == status


def test_the_day_of_reckoning_says_who_is_in_a_position(run, booster):
    write_unit("A1", install("A", "01-01"), remove("04-01"))
    write_unit("A2", install("A", "04-01"))
    for day, serial in (("2026-03-31", "A1"), ("2026-04-01", "A2")):
        assert vehicle(run, "--as-of", day).json["positions"][0]["unit"]["unit"]["serial"] == serial


@pytest.mark.parametrize("command", [["vehicle", "b1.yaml"], ["fleet", "."], ["validate", "."]])
def test_two_units_in_one_position_are_bad_input(run, booster, command):
    write_unit("A1", install("A", "01-01"), remove("04-01"))
    write_unit("A2", install("A", "03-31"))
    found = run(*command, "--format", "json")
    assert found.status == 2 and "position-taken" in found.codes


def test_a_broken_or_missing_file_is_never_passed_over(run, booster):
    Path("units/spare.yaml").write_text("lifecalc: 1\nunit: {name: [")
    found = vehicle(run)
    assert (found.status, found.json["verdict"], found.json["broken_files"]) == (
        2,
        "fail",
        ["units/spare.yaml"],
    )
    write_vehicle(FLOWN, units=["units/A1.yaml", "units/F1.yaml", "lost"])
    assert vehicle(run).status == 2


def test_a_vehicles_disposition_is_unused_only_if_no_unit_needs_it(run, booster):
    write_vehicle([flown("long", "02-01", dispositions={"clipping": "NCR-5"})])
    assert "unused-disposition" not in run("remaining", "units/A1.yaml", "--format", "json").codes
    assert "unused-disposition" in vehicle(run).codes


def test_a_fleet_says_where_each_unit_is_and_judges_only_a_vehicle_that_it_sees_whole(run, booster):
    write_unit("SPARE")
    found = run("fleet", ".", "--format", "json").json
    places = {each["unit"]["serial"]: (each["vehicle"], each["position"]) for each in found["units"]}
    assert places == {"A1": ("B1", "A"), "F1": ("B1", "F"), "SPARE": (None, None)}
    assert [(each["flights_left"], each["answer"]) for each in found["vehicles"]] == [(4, "pass")]
    part = run("fleet", "units/A1.yaml", "--format", "json")
    assert (part.status, part.json["vehicles"][0]["answer"]) == (0, None)


def test_a_logged_flight_is_reduced_once_for_all_the_units_that_share_its_settings(run, samples, monkeypatch):
    from lifecalc.records import dynamics

    shutil.copy(samples / "avionics" / "logs" / "static_fire.csv", "log.csv")
    firing = event("firing", date="2026-02-01", vibration={"log": "log.csv", "axes": ["x"]})
    write_vehicle(
        [firing], positions={"A": POSITIONS["A"], "B": POSITIONS["A"] | {"axes": {"x": "y", "y": "x"}}}
    )
    write_unit("A1", install("A", "01-01"))
    write_unit("B1", install("B", "01-01"))
    calls, reduce = [], dynamics.damage_spectrum
    monkeypatch.setattr(dynamics, "damage_spectrum", lambda *given: calls.append(1) or reduce(*given))
    axes = [each["unit"]["mechanisms"]["vibration"]["axis"] for each in vehicle(run).json["positions"]]
    assert (axes, len(calls)) == (["x", "y"], 1)


@pytest.mark.parametrize("command", [["plan", "--flights", 20], ["sensitivity"], ["remaining", "--forecast"]])
def test_every_command_on_a_unit_counts_the_manifest(run, booster, command):
    found = run(command[0], "units/A1.yaml", *command[1:], "--format", "json").json
    if "base" in found:
        assert found["base"]["flights_left"] == pytest.approx(4)
    elif "forecast" in found:
        left = [12 * each["remaining_fraction"]["vibration"] for each in found["forecast"]]
        assert left == pytest.approx([7, 6, 4, 2, 0, -2])
    else:  # 39 minutes are needed, and each at +6 dB allows 4
        assert found["mechanisms"]["vibration"]["extra_qualification"] == (39 - 7) / 4


def test_audit_takes_a_folder_and_report_a_vehicle(run, booster):
    found = run("audit", ".", "--standard", "mil-std-1540b", "--format", "json")
    assert (found.status, [each["file"] for each in found.json["units"]]) == (
        1,
        ["units/A1.yaml", "units/F1.yaml"],
    )
    assert run("report", "b1.yaml", "-o", "b1.html", "--format", "json").status == 0
    assert Path("b1.html").read_text(encoding="utf-8").count("<article ") == 3


def test_the_starter_runs_at_once_and_swaps_as_its_comments_say(run):
    assert run("init", "--vehicle", "--format", "json").status == 0
    assert run("vehicle", "vehicle.yaml", "--strict", "--format", "json").json["changes"][0]["spares"] == [
        "0003"
    ]
    for path in Path("units").iterdir():
        path.write_text(path.read_text().replace("# - {", "- {"))
    found = run("vehicle", "vehicle.yaml", "--strict", "--format", "json")
    assert (found.status, found.json["changes"]) == (0, [])


def test_the_sample_program_takes_one_line_for_a_flight_and_two_for_a_swap(run, samples):
    shutil.copytree(samples / "program", ".", dirs_exist_ok=True)

    def flown_by_serial():
        positions = vehicle(run, "--strict").json["positions"]
        return {each["unit"]["unit"]["serial"]: each["unit"]["flights_flown"] for each in positions}

    assert flown_by_serial() == {"FC-001": 4, "BAT-001": 4, "HR-001": 4, "VD-001": 4, "VD-003": 2}
    with open("units/vd-001.yaml", "a") as old, open("units/vd-005.yaml", "a") as new:
        old.write("  - {remove: ../b1.yaml, date: 2026-10-01}\n")
        new.write("  - {install: ../b1.yaml, position: VD-A, date: 2026-10-01}\n")
    text = Path("b1.yaml").read_text().replace("    - {use: return, name: F5}\n", "")
    Path("b1.yaml").write_text(text.replace("plan:", "  - {use: return, name: F5, date: 2026-11-02}\nplan:"))
    assert flown_by_serial() == {"FC-001": 5, "BAT-001": 5, "HR-001": 5, "VD-005": 1, "VD-003": 3}


@pytest.mark.parametrize(
    ("schema", "file"), [("vehicle-file", "b1"), ("missions-file", "missions"), ("pedigree", "units/vd-002")]
)
def test_an_editors_schema_covers_each_kind_of_file(run, samples, schema, file):
    validator = jsonschema_rs.validator_for(run("schema", schema).json)
    content = yaml.load(
        (samples / "program" / f"{file}.yaml").read_text().replace("date: ", "date: day "), yaml.SafeLoader
    )
    assert validator.is_valid(content) and not validator.is_valid(content | {"histroy": []})


def test_a_spare_with_no_plan_is_named_as_that_and_not_as_a_faulty_file(run, booster):
    write_unit("SPARE")
    found = run("fleet", ".", "--min-flights", 2)
    assert found.status == 2 and found.text.startswith(
        "FAIL: 1 unit has no plan, so --min-flights cannot be checked for it. Add `plan.each_flight` to its "
        "own file or qualification file, or leave out --min-flights. No unit fails or is held, of the "
        "2 other flight units assessed. Vehicle"
    )
    assert run("fleet", ".", "--min-flights", 2, "--format", "json").json["broken_files"] == [
        "units/SPARE.yaml"
    ]
    Path("units/broken.yaml").write_text("lifecalc: 1\nunit: {name: [")
    text = run("fleet", ".", "--min-flights", 2).text
    assert text.startswith("FAIL: The files have faults. 1 unit has no plan") and "2 files could not" in text


def test_a_vehicle_with_no_plan_says_that_it_needs_one_for_min_flights(run, booster):
    content = json.loads(Path("b1.yaml").read_text())
    del content["plan"]
    Path("b1.yaml").write_text(json.dumps(content))
    found = run("vehicle", "b1.yaml", "--min-flights", 2)
    assert found.status == 2 and found.text.startswith("FAIL: Booster (serial B1) has no plan, so")
