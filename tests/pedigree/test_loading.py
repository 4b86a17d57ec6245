import json
import os
from pathlib import Path

import pytest
from pytest import approx

import lifecalc
from lifecalc.schema_files import schema_names, schema_text
from tests.made_up import codes

END = "duration: 1 min}\n"


def used(path="unit.yaml", **named):
    return lifecalc.assess(lifecalc.load(path, **named)).mechanisms["thermal"].used


@pytest.mark.parametrize("serial", ["0123", "no", "1:30", "1e3", "1.10", "2026-01-01", "null", "0x1F"])
def test_a_serial_stays_as_typed(edited, serial):
    assert lifecalc.load(edited("S-1", serial)).unit.serial == serial


@pytest.mark.parametrize(
    ("typed", "count"), [("08", 8), ("010", 10), ("1e-3", 0.001), ("+2.", 2), ('"8"', 8)]
)
def test_numbers_are_decimal(edited, typed, count):
    assert used(edited("cycles: 8", f"cycles: {typed}")) == approx(count)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(edited, encoding, ending):
    path = Path(edited("low: -40", "low: –40\u00a0°C", "name: U", "name: Boîte"))
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", ending).encode(encoding))
    assert (used(path), lifecalc.load(path).unit.name) == (approx(8), "Boîte")


def test_anchors_and_merges(edited):
    more = "  - {name: Again, kind: other, thermal: [*c, {<<: *c, cycles: 1}]}\n"
    assert used(edited("thermal: {", "thermal: &c {", END, END + more)) == approx(17)


def test_a_fault_in_a_merged_mapping_is_placed_where_it_is_typed(edited):
    with pytest.raises(lifecalc.InputError, match=r"unit.yaml:8:18: 'cycles' is not a key here"):
        lifecalc.load(edited("thermal: {", "thermal: &c {", END, END + "    soak: {<<: *c}"))


def test_standard_input_finds_its_qualification_from_the_current_folder(run, edited):
    ran = run("remaining", "-", "--format", "json", stdin=Path(edited()).read_bytes())
    assert ran.json["mechanisms"]["thermal"]["used"] == 8


def test_links_start_from_the_file_that_holds_them(edited):
    edited("qual.yaml", "..\\qual.yaml")
    os.renames("unit.yaml", "units/unit.yaml")
    assert used("units/unit.yaml") == 8


def test_compare_needs_no_qualification_key_and_says_when_it_sets_one_aside(run, edited):
    assert (
        run("compare", "qual.yaml", edited("qualification: qual.yaml\n", ""), "--format", "json").codes == []
    )
    assert run("compare", "qual.yaml", edited(), "--format", "json").codes == []
    assert run("compare", "qual.yaml", edited("qual.yaml", "old.yaml"), "--format", "json").codes == [
        "other-qualification"
    ]


def test_a_plan_is_inherited_or_replaced_whole(edited):
    def plan(count):
        flight = f"{{name: F, kind: flight, thermal: {{cycles: {count}, low: -40, high: 60}}}}"
        return f"plan: {{each_flight: [{flight}]}}\nhistory:"

    edited("history:", plan(2), file="qual.yaml")
    assert lifecalc.assess(lifecalc.load("unit.yaml")).flights_left == 46
    Path("unit.yaml").write_text(Path("unit.yaml").read_text().replace("history:", plan(4)))
    assert lifecalc.assess(lifecalc.load("unit.yaml")).flights_left == 23


@pytest.mark.parametrize(
    ("file", "old", "new", "code"),
    [
        ("unit.yaml", "P-1", "P-2", "part-number-differs"),
        ("unit.yaml", END, END + "  - {use: shared, date: 2026-01-04}", "date-order"),
        ("unit.yaml", END, END + "  - {name: Early, kind: other, date: 2025-12-31}", "date-order"),
        ("unit.yaml", "cycles: 8, low: -40", "cycles: 0, low: -99", "zero-count"),
        ("unit.yaml", "date: 2026-01-05", "repeat: 0", "zero-count"),
        ("unit.yaml", "1 h", "1 h, ramp: 1, dwell: 1 h", "period-differs"),
        ("unit.yaml", "1 h", "1 h, dwell: 31 min", "period-differs"),
        ("qual.yaml", "manson", "manson, life_factor: 0.5", "factor-adds-life"),
        ("qual.yaml", "manson", "manson, life_factor: 4, derating: 2", "factor-adds-life"),
        ("qual.yaml", "kind: qualification", "kind: qualification\n    repeat: 3", "axes-unstated"),
        ("qual.yaml", "P-1", "P-1, serial: S-1", "same-serial"),
        ("qual.yaml", "grms: 10", "grms: 10, level: +60 dB", "unusual-level"),
        ("unit.yaml", "low: -40", "low: -40 F", "mixed-units"),
        ("unit.yaml", END, END + "sequences: {forgotten: []}", "unused-sequence"),
        ("unit.yaml", "    vibration", "    notes: >\n      Fine.\n      vibration", "exposure-in-notes"),
        ("qual.yaml", "Cycling", "Random, X axis", "axes-unstated"),
        ("qual.yaml", "{grms: 10, duration: 3 min}", "[&v {grms: 10, duration: 3 min}, *v]", "axes-unstated"),
        (
            "qual.yaml",
            "{grms: 10, duration: 3 min}",
            "[{grms: 10, duration: 3 min}, {grms: 10, duration: 180 s}]",
            "axes-unstated",
        ),
    ],
)
def test_what_is_doubtful_gets_a_warning(edited, file, old, new, code):
    assert set(codes(lifecalc.assess(lifecalc.load(edited(old, new, file=file))), "warning")) == {code}


@pytest.mark.parametrize("name", ["Shake x, y and z", "Shock 3 x", "Extra cycling"])
def test_a_name_that_is_not_of_one_axis(edited, name):
    assert lifecalc.load(edited("Cycling", name, file="qual.yaml")).findings == ()


def test_a_plan_that_is_not_one_flight_or_muddles_its_kinds(edited):
    plan = "plan: {each_flight: [{name: F, kind: flight, repeat: 2}, {use: shared}], "
    plan += "between_flights: [{use: shared}]}"
    assert codes(lifecalc.load(edited(END, END + plan))) == ["plan-flights", "plan-kinds"]


def test_a_plan_that_drops_the_designs_turnaround(edited):
    flight = "plan: {each_flight: [{name: F, kind: flight}]"
    edited("history:", flight + ", between_flights: [{use: shared}]}\nhistory:", file="qual.yaml")
    Path("unit.yaml").write_text(Path("unit.yaml").read_text() + flight + "}")
    assert codes(lifecalc.load("unit.yaml")) == ["turnaround-dropped"]


def test_an_event_with_no_exposure_is_noted(edited):
    assert "no-exposure" in codes(lifecalc.assess(lifecalc.load(edited(END, END + "  - use: shared"))))


def test_a_stray_byte_in_utf_8(edited):
    path = Path(edited("low: -40", "low: −40 °C"))
    path.write_bytes(path.read_bytes() + "# Boîte".encode("cp1252"))
    assert used() == approx(8)


def test_set_overrides_the_method_and_says_so(run, edited):
    edited("cycles: 8, low: -40", "cycles: 8, low: 10")
    ran = run("remaining", "unit.yaml", "--set", "method.thermal.exponent=3", "--format", "json")
    assert ran.json["mechanisms"]["thermal"]["used"] == approx(1)
    assert (ran.json["what_if"], "thermal.exponent" in ran.json["defaults"]) == (
        ["method.thermal.exponent is set to 3"],
        False,
    )
    assert "What if" in run("remaining", "unit.yaml", "--set", "method.natural_frequency=[200, 400]").out


def test_set_leaves_an_alias_of_the_setting_alone(edited):
    shared = "  shock: {reference: {srs: &s [[100, 200], [1000, 2000]]}}\n  thermal"
    edited("[[100, 200], [1000, 2000]]", "*s", "  thermal", shared, file="qual.yaml")
    pedigree = lifecalc.load("unit.yaml", settings={"method.shock.reference.srs": 300})
    assert lifecalc.assess(pedigree).mechanisms["shock"].demonstrated == approx(48)


@pytest.mark.parametrize(
    ("setting", "mend"),
    [
        ("method.thermal.exponnent=2", "did you mean 'exponent'?"),
        ("method.thermal.exponent=-1", "at least 0.1"),
        ("method.thermal.reference.low=3 h", "not a temperature"),
        ("method.q=[", "not valid YAML"),
        ("method.q=null", "to remove"),
        ("thermal.exponent=2", "not a setting of the method"),
        ("method.q", "needs a value"),
    ],
)
def test_a_bad_setting(run, edited, setting, mend):
    ran = run("remaining", edited(), "--set", setting)
    assert (ran.status, ran.err[:7], mend in ran.err) == (2, "--set: ", True)


@pytest.mark.parametrize("form", ["[{}]", "{}", "history: [{}, {{use: shared}}]"])
def test_add_appends_events(run, edited, form):
    Path("more.yaml").write_text(
        form.format("{name: More, kind: other, thermal: {cycles: 5, low: -40, high: 60}}")
    )
    ran = run("remaining", edited(), "--add", "more.yaml", "--format", "json")
    assert (ran.json["mechanisms"]["thermal"]["used"], "added from more.yaml" in ran.json["what_if"][0]) == (
        13,
        True,
    )


def test_a_fault_in_an_added_file_names_it(run, edited):
    Path("more.yaml").write_text("- {name: More, kind: flihgt}")
    assert run("remaining", edited(), "--add", "more.yaml").err.startswith("more.yaml:1:22: ")


@pytest.mark.parametrize("name", schema_names())
def test_every_field_of_a_schema_is_described(name):
    def undescribed(part):
        if isinstance(part, dict):
            fields = part.get("properties", {})
            yield from (key for key, field in fields.items() if not {"description", "$ref"} & set(field))
        for inner in part.values() if isinstance(part, dict) else part if isinstance(part, list) else ():
            yield from undescribed(inner)

    assert list(undescribed(json.loads(schema_text(name)))) == []


def test_a_stored_pedigree_of_format_1_still_opens():
    """By hand: a cycle of 100 °C and one of 50 °C; two flights at the reference; 10 h at the reference."""
    found = lifecalc.assess(lifecalc.load(Path(__file__).parent / "format_1" / "unit.yaml"))
    accounts = {name: (m.allowed, m.used) for name, m in found.mechanisms.items()}
    expected = {"thermal": (100, 1.25), "vibration": (20, 2), "shock": (10, 2), "aging": (100, 10)}
    assert accounts == {name: approx(pair) for name, pair in expected.items()}
    assert (found.unit.serial, found.flights_flown, found.flights_left) == ("007", 2, 8)
