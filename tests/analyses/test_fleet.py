import json
import os
from pathlib import Path

import pytest

from lifecalc.analyses.fleet import survey
from lifecalc.output.views.remaining import assessment_data
from lifecalc.readers.yaml.reader import Reader
from tests.made_up import COFFIN_MANSON, cycles, event, write


@pytest.fixture(autouse=True)
def units(empty_folder):
    """Of 10 cycles, with 1 to a flight: serial N has N flights left."""
    write(
        {"thermal": cycles(10, period="1 h")},
        flight={"thermal": cycles(1, period="1 h")},
        method=COFFIN_MANSON,
    )
    unit = json.loads(Path("unit.yaml").read_text())
    os.remove("unit.yaml")
    os.mkdir("bay")
    for path, left in (("a.yaml", 7), ("bay/b.YML", 2), ("c.yaml", 5)):
        unit["unit"] = {"name": "U", "part_number": "P", "serial": str(left)}
        unit["qualification"] = "../" * path.count("/") + "qual.yaml"
        unit["history"] = [event("flight", repeat=10 - left, thermal=cycles(1, period="1 h"))]
        Path(path).write_text(json.dumps(unit))


def serials(ran):
    return [unit["unit"]["serial"] for unit in ran.json["units"]]


def test_the_nearest_to_its_limit_comes_first_each_as_remaining_gives_it(run):
    ran = run("fleet", ".", "a.yaml", "--format", "json")
    assert (ran.status, serials(ran), ran.json["qualification_files"]) == (0, ["2", "5", "7"], ["qual.yaml"])
    alone = run("remaining", "c.yaml", "--format", "json").json
    assert ran.json["units"][1] | {"format_version": 1} == alone | {"file": "c.yaml"}
    assert "P 2 8 2 thermal 20.0 % pass 0" in run("fleet", ".").text


def test_a_grounded_unit_comes_before_all(run):
    Path("a.yaml").write_text(Path("a.yaml").read_text().replace('"high": 100', '"high": 101', 1))
    ran = run("fleet", ".", "--format", "json")
    assert (ran.status, serials(ran)) == (1, ["7", "2", "5"])
    assert "above the qualified" in run("fleet", ".").text


def test_min_flights_makes_it_a_gate(run):
    assert [run("fleet", ".", "--min-flights", n).status for n in (2, 3)] == [0, 1]


@pytest.mark.parametrize("text", ["history: [", "unit: {name: X}\nhistory: []", ""])
def test_a_broken_file_does_not_hide_the_others(run, text):
    Path("bad.yaml").write_text(text)
    ran = run("fleet", ".", "--format", "json")
    assert (ran.status, serials(ran), ran.json["broken_files"]) == (2, ["2", "5", "7"], ["bad.yaml"])
    assert run("fleet", ".").err.startswith("bad.yaml:")


def test_the_same_unit_in_two_files_is_an_error(run):
    Path("copy.yaml").write_text(Path("a.yaml").read_text().replace('"P"', '"p "'))
    ran = run("fleet", ".")
    assert (ran.status, ran.out.count("duplicate")) == (2, 2)
    assert "is also in a.yaml" in ran.err


def test_whatever_is_skipped_is_named(run):
    os.mkdir(".old")
    Path("settings.yaml").write_text("colour: red")
    Path("d.yaml.txt").write_text("lifecalc: 1")
    found = run("fleet", ".", "--format", "json")
    assert (found.status, {f["file"] for f in found.json["findings"]}) == (
        0,
        {".old", "settings.yaml", "d.yaml.txt"},
    )
    assert run("fleet", "a.yaml", "settings.yaml").status == 2


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
def test_a_pipe_in_the_folder_is_not_waited_on(run):
    os.mkfifo("pipe.yaml")
    assert "pipe.yaml: note: skipped" in run("fleet", ".").err


def test_no_unit_is_no_pass(run):
    assert run("fleet", "qual.yaml").status == 2


def test_the_qualification_file_is_opened_once(monkeypatch):
    opened, real = [], Reader.open
    monkeypatch.setattr(Reader, "open", lambda path, *rest: opened.append(path) or real(path, *rest))
    survey(["."], None)
    assert opened.count("qual.yaml") == 1


def test_several_processes_give_what_one_does():
    assert survey(["."], assessment_data, pool_from=1) == survey(["."], assessment_data)


def test_a_unit_with_no_plan_goes_before_those_with_more_life(run):
    unit = json.loads(Path("c.yaml").read_text())
    del unit["plan"]
    Path("c.yaml").write_text(json.dumps(unit))
    assert serials(run("fleet", ".", "--format", "json")) == ["2", "5", "7"]


def test_a_flown_unit_that_passes_for_a_qualification_file_is_warned_of(run):
    Path("proto.yaml").write_text(
        "lifecalc: 1\nunit: {name: P}\nhistory: [{name: T, kind: protoflight}, {name: F, kind: flight}]"
    )
    assert run("fleet", ".", "--format", "json").codes == ["flown-qualification"]


def test_a_unit_with_an_untested_mechanism_shows_no_life_left():
    unit = json.loads(Path("a.yaml").read_text())
    unit["history"].append(event("other", shock={"hits": 1, "srs": 9}))
    Path("a.yaml").write_text(json.dumps(unit))
    first = survey(["."], None).members[0]
    assert (first.file, first.remaining_fraction, first.limited_by) == ("a.yaml", None, "shock")
