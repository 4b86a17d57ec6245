"""What all commands share, and the real process."""

import csv
import io
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lifecalc
from lifecalc.cli import app
from tests.made_up import COFFIN_MANSON, cycles, event, write

LIFECALC = [sys.executable, "-m", "lifecalc"]
NASTY = "=1+1 [bold]|<b>x</b>\x1b[2J $a$"
COMMANDS = [
    ["remaining", "unit.yaml"],
    ["remaining", "unit.yaml", "--forecast"],
    ["compare", "qual.yaml", "unit.yaml"],
    ["plan", "unit.yaml", "--flights", "99"],
    ["sensitivity", "unit.yaml"],
    ["fleet", "unit.yaml"],
    ["validate", "unit.yaml"],
    ["init", "new"],
]


def nasty_unit():
    """Held for its waiver, and with a failure that a disposition closes."""
    closed = {"passed": False, "dispositions": {"failed-test": {"id": "N-1", "by": NASTY, "reason": NASTY}}}
    history = [event("acceptance", name=NASTY, thermal=cycles(1, high=101, waiver=NASTY), **closed)]
    write(
        {"thermal": cycles(10)},
        history,
        {"thermal": cycles(1)},
        method=COFFIN_MANSON,
        unit={"name": NASTY, "serial": "@1"},
    )


@pytest.mark.parametrize("form", ["table", "json", "csv", "markdown"])
@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_each_format_keeps_text_as_text_and_inputs_as_they_are(run, command, form):
    nasty_unit()
    before = Path("unit.yaml").read_bytes()
    ran = run(*command, "--format", form)
    assert (ran.status, "\x1b" in ran.out + ran.err) == (command[0] not in ("validate", "init"), False)
    assert ran.out and Path("unit.yaml").read_bytes() == before
    if form == "csv":
        rows = list(csv.reader(io.StringIO(ran.out)))
        assert len(rows) > 1 and len({len(row) for row in rows}) == 1
        assert not [cell for row in rows for cell in row if re.match(r"[=@+]|-\D", cell)]
    if form == "markdown":
        assert "<b>" not in ran.out and "]|" not in ran.out
    if form == "table" and command[0] not in ("validate", "init"):
        assert "[bold]" in ran.out


def test_an_ordinary_unit_fits_one_screen_with_the_answer_first(run, samples):
    lines = run("remaining", samples / "avionics" / "sn-0041.yaml").out.splitlines()
    assert (len(lines) <= 24, max(map(len, lines)) <= 80) == (True, True)
    assert lines[0].startswith("PASS: Flight computer (serial 0041) has life for")


def test_a_narrow_terminal_cuts_no_number_short(run, samples, monkeypatch):
    monkeypatch.setenv("COLUMNS", "20")
    words = run("compare", samples / "qual.yaml", samples / "flight.yaml").out.split()
    assert {"40.81", "54.91", "10.35", "24.68"} <= set(words)  # O'Malley, tables 3 and 4


def test_the_terminal_counts_a_flood_of_findings_and_json_lists_it(run):
    write(
        {"thermal": cycles(99, period="1 h")},
        [event("other", name=f"Day {day}", thermal=cycles(1)) for day in range(60)],
        method={"thermal": {"model": "omalley"}},
    )
    assert "10 more of the kind 'no-timing'" in run("remaining", "unit.yaml").text
    assert run("remaining", "unit.yaml", "--format", "json").codes.count("no-timing") == 60


def test_init_gives_files_that_run_and_never_writes_over_one(run):
    assert run("init").status == 0
    ran = run("remaining", "unit.yaml", "--format", "json")
    assert (ran.status, ran.codes) == (0, [])
    os.remove("qual.yaml")
    assert (run("init").status, os.path.exists("qual.yaml")) == (2, False)


def test_every_sample_is_valid(run, samples):
    assert run("validate", *samples.rglob("*.yaml")).status == 0


def test_schema_and_version(run):
    assert json.loads(run("schema").out)["required"] == ["lifecalc", "unit", "history"]
    assert "thermal,cycles,How many cycles." in run("schema", "--format", "csv").out
    assert "did you mean 'remaining'?" in run("schema", "remainig").err
    assert run("--version").out == f"lifecalc {lifecalc.__version__}\n"


def test_the_public_api_is_what_it_names():
    assert all(hasattr(lifecalc, name) for name in lifecalc.__all__)
    assert not hasattr(lifecalc, "Ledger")


def test_the_main_job_imports_nothing_heavy(samples):
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "lifecalc",
        "remaining",
        samples / "avionics" / "sn-0042.yaml",
    ]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "numpy" in imported
    assert not re.search("scipy|pyarrow|matplotlib|jinja2|calamine", imported)


def test_a_closed_pipe_gives_no_traceback_and_keeps_the_verdict(samples):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(
        [*LIFECALC, "remaining", samples / "omalley_seven_launches.yaml"],
        stdout=writing,
        stderr=subprocess.PIPE,
    )
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_console_with_few_characters(samples, encoding):
    command = [*LIFECALC, "compare", samples / "qual.yaml", samples / "flight.yaml"]
    out = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": encoding}, capture_output=True, check=True
    ).stdout
    assert b"####......" in out and b"\\" not in out.replace(os.fsencode(samples), b"")


def test_a_fleet_runs_where_processes_are_spawned(samples):
    shutil.copytree(samples / "avionics", "units", ignore=shutil.ignore_patterns("*43*"))
    code = (
        "import multiprocessing; multiprocessing.set_start_method('spawn');"
        "from lifecalc.analyses.fleet import survey;"
        "print([member.unit.serial for member in survey(['units'], None, pool_from=1).members])"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip()
        == "['0042', '0041']"
    )


def test_shell_completion():
    asked = {
        "_LIFECALC_COMPLETE": "complete_bash",
        "COMP_WORDS": "lifecalc remaining --fore",
        "COMP_CWORD": "2",
    }
    assert subprocess.run(
        LIFECALC, env=os.environ | asked, capture_output=True, text=True
    ).stdout.split() == ["--forecast"]


@pytest.mark.parametrize("command", [*app.COMMANDS, "calc psd"])
def test_help_shows_no_braces_or_inequalities(run, command):
    page = run(*command.split(), "--help").out
    assert page.startswith("Usage: ") and "{" not in page.splitlines()[0]
    assert "x>=" not in page and "<=x" not in page


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("remaining unit.yaml --min-flights -1", "must be at least 0, not -1"),
        ("plan unit.yaml --flights 0", "must be at least 1, not 0"),
        ("plan unit.yaml --flights 1000000001", "must be at most 1,000,000,000"),
    ],
)
def test_a_count_of_flights_that_is_out_of_range_is_bad_usage(run, words, said):
    ran = run(*words.split())
    assert ran.status == 2 and said in ran.err
