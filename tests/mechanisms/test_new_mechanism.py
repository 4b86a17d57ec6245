"""A mechanism that is registered from one module is found in every result.

By hand: 100 bends of 20° are 400 of 10°, and half of that is allowed. The unit has used 20 bends of 10°, and
a flight takes 10 of 20°, which are 40. So 90 % is left, and 180 / 40 = 4.5 flights.
"""

import csv
import json
from pathlib import Path

import pytest
from pytest import approx

from lifecalc.mechanisms.mechanism import FailureMechanism
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.readers.yaml import schema_check
from lifecalc.schema_files import schema_text
from tests.made_up import event, write
from tests.mechanisms import toy


@pytest.fixture
def unit(monkeypatch):
    """Gives the toy its line in the registry and its part of the schema, and writes a unit that uses it."""
    schema = json.loads(schema_text("pedigree"))
    schema["$defs"]["event"]["properties"]["flex"] = toy.EXPOSURE_SCHEMA
    schema["$defs"]["method"]["properties"]["flexure"] = toy.SETTINGS_SCHEMA
    monkeypatch.setattr(schema_check, "schema_text", lambda name: json.dumps(schema))
    schema_check._compiled.cache_clear()
    MECHANISMS.append(toy.Flexure())

    def written(**flight):
        history = [event("acceptance", flex={"bends": 20, "degrees": 10})]
        planned = {"flex": {"bends": 10, "degrees": 20} | flight}
        return write({"flex": {"bends": 100, "degrees": 20}}, history, planned)

    yield written
    MECHANISMS.pop()
    schema_check._compiled.cache_clear()


def test_remaining(run, unit):
    found = run("remaining", unit(), "--format", "json").json
    assert (found["flights_left"], found["limited_by"]) == (4, "flexure")
    assert found["mechanisms"]["flexure"]["remaining_fraction"] == approx(0.9)
    assert "flexure: 20.00 of 200.00 bends; exponent 2*" in run("remaining", unit()).text


def test_its_settings_can_be_set(run, unit):
    found = run("remaining", unit(), "--set", "method.flexure.exponent=1", "--format", "json").json
    assert found["mechanisms"]["flexure"]["flights_left"] == approx((100 * 2 / 2 - 20) / 20)


def test_compare(run, unit):
    assert run("compare", "qual.yaml", unit(), "--format", "json").json["rows"][0]["degrees"] == 20
    assert "Flexure, in bends at the reference: 10°" in run("compare", "qual.yaml", unit()).text
    rows = csv.DictReader(run("compare", "qual.yaml", unit(), "--format", "csv").out.splitlines())
    assert [(row["degrees"], float(row["equivalent"])) for row in rows] == [
        ("20", 400),
        ("10", 20),
        ("20", 40),
    ]


def test_the_envelope(run, unit):
    outside = run("remaining", unit(degrees=21), "--format", "json")
    assert (outside.status, outside.codes) == (1, ["outside-envelope"])
    assert "qualification must bend through 21°" in run("plan", "unit.yaml", "--flights", 1).text
    waived = run("remaining", unit(degrees=21, waiver="W-1"), "--format", "json")
    assert (waived.status, waived.codes) == (0, ["waived"])


def test_a_flight_that_lacks_it_is_held(run, unit):
    unit()
    Path("flown.yaml").write_text("{name: Launch, kind: flight}")
    found = run("remaining", "unit.yaml", "--add", "flown.yaml", "--format", "json").json
    assert [hold["code"] for hold in found["holds"]] == ["flight-lacks-mechanism"]


def test_plan(run, unit):
    # Ten flights need 420, so 220 more must be allowed, and each bend of 20° adds 2.
    found = run("plan", unit(), "--flights", 10, "--format", "json").json
    assert found["mechanisms"]["flexure"]["extra_qualification"] == 110
    assert "flex: {bends: 110, degrees: 20}" in run("plan", "unit.yaml", "--flights", 10, "--yaml").out


def test_sensitivity(run, unit):
    (assumption,) = run("sensitivity", unit(), "--format", "json").json["assumptions"]
    assert [trial["flights_left"] for trial in assumption["trials"]] == approx([4, 4.5, 380 / 80])


def test_fleet(run, unit):
    unit()
    (member,) = run("fleet", ".", "--format", "json").json["units"]
    assert (member["flights_left"], member["limited_by"]) == (4, "flexure")


def test_the_report(run, unit):
    assert run("report", unit(), "-o", "unit.html").status == 0
    page = Path("unit.html").read_text(encoding="utf-8")
    for text in (
        "Flexure, in ",
        "Angle",
        "bends × (angle / angle_r)^k",
        "handbook of hinges",
        "hinge exponent",
    ):
        assert text in page


def test_a_mechanism_that_forgets_its_envelope_cannot_be_made():
    parts = {
        name: part for name, part in vars(toy.Flexure).items() if name[0] != "_" and name != "exceedances"
    }
    with pytest.raises(TypeError, match="exceedances"):
        type("Forgetful", (FailureMechanism,), parts)()


@pytest.mark.parametrize("mechanism", MECHANISMS, ids=lambda mechanism: mechanism.name)
def test_each_mechanism_has_its_part_of_the_schema(mechanism):
    parts = json.loads(schema_text("pedigree"))["$defs"]
    assert mechanism.key in parts["event"]["properties"]
    assert mechanism.name in parts["method"]["properties"]


def test_each_exposure_in_the_schema_has_a_mechanism_to_read_it():
    event_keys = json.loads(schema_text("pedigree"))["$defs"]["event"]["properties"]
    exposure_keys = {key for key, rule in event_keys.items() if "else" in rule}  # one, or a list of them
    read_keys = {key for mechanism in MECHANISMS for key in (mechanism.key, *mechanism.other_keys)}
    assert exposure_keys | {"counts"} == read_keys
    assert json.loads(schema_text("pedigree"))["$defs"]["zone"]["properties"].keys() == read_keys
