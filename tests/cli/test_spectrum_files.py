"""Spectrum files through the commands. A flat 1 g²/Hz from 100 to 200 Hz is 10 Grms, by hand."""

from pathlib import Path

import pytest
import yaml
from pytest import approx

TABLE = "Hz,Axis,Low (g2/Hz),High (g2/Hz)\n100,Z,0.25,1\n200,Z,0.25,1\n100,X,9,9\n200,X,9,9\n"
HIGH = "psd: run.csv, column: High, where: {Axis: Z}"
LOW = "psd: run.csv, column: 3, where: {Axis: Z}"


@pytest.fixture
def pedigrees():
    def write(tested, flown, method="{}", key="vibration", amount="duration: 1 min"):
        Path("run.csv").write_text(TABLE)
        Path("qual.yaml").write_text(
            f"lifecalc: 1\nunit: {{name: Box, serial: Q}}\nmethod: {method}\n"
            f"history:\n  - {{name: Test, kind: qualification, {key}: {{{tested}, {amount}}}}}\n"
        )
        Path("unit.yaml").write_text(
            "lifecalc: 1\nunit: {name: Box, serial: A}\nqualification: qual.yaml\nhistory: []\n"
            f"plan:\n  each_flight:\n    - {{name: Flight, kind: flight, {key}: {{{flown}, {amount}}}}}\n"
        )

    return write


def flights(run):
    return run("remaining", "unit.yaml", "--format", "json").json["flights_left"]


def test_two_columns_of_one_file_are_two_spectra(run, pedigrees):
    pedigrees("psd: [[100, 1], [200, 1]]", "psd: [[100, 0.25], [200, 0.25]]")
    typed = flights(run)
    pedigrees(HIGH, LOW)
    assert flights(run) == typed > 0
    pedigrees("level: 0 dB", LOW, f"{{vibration: {{reference: {{{HIGH}}}}}}}")
    assert flights(run) == typed


def test_a_plan_writes_the_settings_back(run, pedigrees):
    pedigrees(HIGH, LOW)
    (event,) = yaml.safe_load(run("plan", "unit.yaml", "--flights", 50, "--yaml").out)
    written = event["vibration"]
    assert (written["psd"], written["column"], written["where"]) == ("run.csv", "High", {"Axis": "Z"})


@pytest.mark.parametrize(
    ("key", "stated"),
    [
        ("vibration", "psd: [[100, 1], [200, 1]], unit: m2/s3"),
        ("vibration", "psd: gevs_qual, column: 2"),
        ("vibration", "psd: GEVS-qual, column: 2"),
        ("vibration", "grms: 5, sheet: A"),
        ("shock", "srs: [[100, 1], [200, 1]], where: {Axis: Z}"),
        ("shock", "srs: 300, unit: m/s2"),
        ("shock", "srs: 300 g, unit: m/s2"),
    ],
)
def test_the_settings_of_a_file_go_only_beside_one(run, pedigrees, key, stated):
    amount = {"vibration": "duration: 1 min", "shock": "hits: 3"}[key]
    pedigrees(stated, "level: -6 dB", key=key, amount=amount)
    assert "how to read a file" in " ".join(run("remaining", "unit.yaml").err.split())
    pedigrees("level: 0 dB", "level: -6 dB", f"{{{key}: {{reference: {{{stated}}}}}}}", key, amount)
    assert "how to read a file" in " ".join(run("remaining", "unit.yaml").err.split())


def test_a_doubted_file_is_refused_alone_and_still_opens_in_a_pedigree(run, pedigrees):
    Path("sine.csv").write_text("Hz,Control G peak\n100,1\n200,1\n")
    assert run("reduce", "sine.csv", "--as", "psd").status == run("calc", "psd", "sine.csv").status == 2
    pedigrees("psd: sine.csv", LOW)
    assert "misread-file" in run("remaining", "unit.yaml", "--format", "json").codes


def test_a_q_that_contradicts_the_file(run, pedigrees):
    Path("srs.csv").write_text("Damping: 1 %\nHz,g\n100,10\n200,10\n")
    pedigrees("srs: srs.csv, q: 10", "level: -6 dB", key="shock", amount="hits: 3")
    assert "misread-file" in run("validate", "qual.yaml", "--format", "json").codes


@pytest.mark.parametrize("command", [("reduce", "run.csv", "--as", "psd"), ("calc", "psd", "run.csv")])
def test_where_as_a_flag(run, command):
    Path("run.csv").write_text(TABLE)
    result = run(*command, "--column", "High", "--where", "Axis=Z", "--format", "json").json
    assert result.get("grms", result.get("result")) == approx(10)


def test_measured_lines_are_not_called_breakpoints(run):
    Path("lines.csv").write_text("Hz,g2/Hz\n" + "".join(f"{hz},1\n" for hz in range(100, 201)))
    assert "Read 101 measured lines" in run("reduce", "lines.csv", "--as", "psd").text
    text = run("calc", "psd", "lines.csv").text
    assert ("log-log" in text, "each measured line" in text) == (False, True)
