"""Sine, pulses, sound, pressure and limits reach every command, on the sample program."""

import csv
import shutil
from pathlib import Path

import pytest

DAY = ("--as-of", "2026-11-01")
NEW_ROWS = {
    "fc-001": ["acoustic", "mates", "operating_time"],
    "bat-001": ["calendar"],
    "hr-001": ["pressure"],
}


@pytest.fixture(autouse=True)
def program(samples, empty_folder):
    shutil.copytree(samples / "program", ".", dirs_exist_ok=True)


@pytest.mark.parametrize("serial", NEW_ROWS)
def test_each_command_has_them(run, serial):
    unit, names = f"units/{serial}.yaml", set(NEW_ROWS[serial])
    found = run("remaining", unit, "--forecast", "--strict", *DAY, "--format", "json")
    assert found.status == 0
    assert names <= found.json["mechanisms"].keys() & found.json["forecast"][0]["remaining_fraction"].keys()
    assert names <= run("plan", unit, "--flights", 200, *DAY, "--format", "json").json["mechanisms"].keys()
    design = Path(unit).read_text().split("qualification: ../")[1].split()[0]
    rows = csv.DictReader(run("compare", design, unit, *DAY, "--format", "csv").out.splitlines())
    assert names <= {row["mechanism"] for row in rows}
    assert run("compare", design, unit, *DAY, "--format", "json").status == 0


@pytest.mark.parametrize(
    ("serial", "setting"), [("fc-001", "acoustic.exponent"), ("hr-001", "pressure.exponent")]
)
def test_sensitivity_moves_their_exponents(run, serial, setting):
    assert setting in run("sensitivity", f"units/{serial}.yaml", *DAY, "--format", "json").out


def test_the_report_draws_sine_and_sound(run):
    assert run("report", "units/fc-001.yaml", "-o", "page.html", *DAY).status == 0
    page = Path("page.html").read_text(encoding="utf-8")
    for text in (
        "Sine against qualification",
        "Sound pressure level against qualification",
        "Mates, in counts",
        "Sine sweep",
        "Pulses",
    ):
        assert text in page
    assert page.count("Unit: F3: Launch") == 2  # its random and its sine were harder than the others'


def test_a_unit_with_none_of_them_has_no_new_rows(run):
    found = run("remaining", "units/vd-001.yaml", "--format", "json").json
    assert [*found["mechanisms"], *found["not_assessed"]] == ["thermal", "vibration", "shock", "aging"]
    assert "Sine" not in run("compare", "designs/valve-driver.yaml", "units/vd-001.yaml").text
