"""Expected values: ASTM E1049's example, the GEVS spectrum's published Grms, and closed forms."""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from lifecalc.findings import warning
from lifecalc.output import reduce_plot
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.text import blocks
from lifecalc.readers.logs.text.reader import TextChannel
from lifecalc.records.reduction import shock_reduction

ASTM = "Time,Temp (C)\n" + "".join(
    f"2024-03-14 0{hour}:00,{c}\n" for hour, c in enumerate([-2, 1, -3, 5, -1, 3, -4, 4, -2])
)
GEVS = "Hz,g2/Hz\n20,0.026\n50,0.16\n800,0.16\n2000,0.026\n"
SRS = "Hz,g\n100,200\n1000,2000\n10000,2000\n"


def accelerations(g, rate):
    return "Time (s),Accel (g)\n" + "".join(f"{i / rate},{value}\n" for i, value in enumerate(g))


HALF_SINE = accelerations(50 * np.sin(np.linspace(0, np.pi, 221)), 20_000)  # 50 g for 11 ms
SINE = accelerations(1 + 2 * np.sin(2 * np.pi * np.arange(4000) / 20), 2000)  # 2 g at 100 Hz, and gravity
FILES = {"thermal": ASTM, "vibration": SINE, "shock": HALF_SINE, "psd": GEVS, "srs": SRS}


@pytest.fixture
def reduce(run):
    def reduce_as(kind, *flags):
        Path("in.csv").write_text(FILES[kind])
        return run("reduce", "in.csv", "--as", kind, *flags)

    return reduce_as


def test_thermal(reduce):
    result = reduce("thermal", "--format", "json").json
    counts = Counter()
    for cycle in result["cycles"]:
        counts[cycle["range"]] += cycle["count"]
    assert counts == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}
    assert [result[key] for key in ("samples", "duration_s", "min", "max")] == [9, 8 * 3600, -4, 5]
    assert result["equivalent_cycles"] == pytest.approx(151 / 85**2)
    assert (result["read"]["column"], result["read"]["time_columns"]) == (2, [1])


def test_people_see_how_it_was_read_and_when_the_widest_cycle_was(reduce):
    ran = reduce("thermal")
    assert "from column 2 'Temp (C)', in C, timed by column 1 'Time' (year first)" in ran.text
    assert "2024-03-14 03:00" in next(line for line in ran.out.splitlines() if " 9.00 " in line)


def test_the_flags_reach_the_reader(reduce):
    flags = ["--gate", "9 F", "--valid", "-3.5,10", "--start", "1 h", "--end", "2024-03-14 07:00"]
    result = reduce("thermal", *flags, "--format", "json").json
    assert (result["samples"], result["gate"]) == (6, 5)
    assert sorted(cycle["range"] for cycle in result["cycles"]) == [5, 6, 8]


def test_shock(reduce):
    srs = reduce("shock", "--frequencies", "30,80,0.14 kHz", "--format", "json").json["srs"]
    assert srs == {"frequency_hz": [30, 80, 140], "g": pytest.approx([55.44, 82.41, 70.18], rel=1e-3)}


def test_vibration(reduce):
    ran = reduce("vibration", "--frequencies", "100,1500", "--q", "5", "--format", "json")
    assert ran.json["grms"] == pytest.approx(2**0.5)
    assert ran.json["response"]["rms_g"][0] == pytest.approx(5 * 2**0.5, rel=0.02)
    assert ran.json["response"]["damage"][0] == pytest.approx(200 * 10**4, rel=0.05)
    assert ran.codes == ["above-nyquist"]


def test_tables(reduce):
    assert reduce("psd", "--format", "json").json["grms"] == pytest.approx(14.1, abs=0.05)
    assert reduce("srs", "--frequencies", "300", "--format", "json").json["srs"]["g"] == pytest.approx([600])


@pytest.mark.parametrize("kind", FILES)
def test_every_kind_in_every_format_and_as_a_plot(reduce, kind):
    ran = reduce(kind, "--plot", "out.svg")
    assert ran.status == 0
    assert max(map(len, ran.out.splitlines())) <= 80
    assert "in.csv: " in Path("out.svg").read_text(encoding="utf-8")
    assert reduce(kind, "--format", "json").json["kind"] == kind
    assert reduce(kind, "--format", "csv").out.startswith(("range,high,count,", "frequency_hz,"))
    assert "| ---: |" in reduce(kind, "--format", "markdown").out


@pytest.mark.parametrize(
    ("kind", "flags", "message"),
    [
        ("shock", ["--gate", "1"], "--gate: this has no meaning with --as shock"),
        ("psd", ["--start", "1 s"], "--start: this has no meaning"),
        ("thermal", ["--gate", "-1"], "cannot be negative"),
        ("thermal", ["--valid", "5"], "write it like -60,150"),
        ("thermal", ["--plot", "out.jpg"], ".png, .svg or .pdf"),
        ("thermal", ["--sheet", "2"], "this is a text file"),
        ("shock", ["--frequencies", "0"], "above 0 Hz"),
        ("shock", ["--q", "nan"], "Q must be"),
        ("srs", ["--frequencies", "50"], "runs from 100 to 10000 Hz"),
    ],
)
def test_bad_flags(reduce, kind, flags, message):
    ran = reduce(kind, *flags)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


@pytest.mark.parametrize("each_hour", [2, 200])
def test_the_plot_breaks_its_line_at_a_gap(run, monkeypatch, each_hour):
    hours = np.arange(20 * each_hour + 1) / each_hour
    rows = "".join(f"{h},{20 + 9 * np.sin(h):.3f}\n" for h in [*hours, *(hours + 87)])
    Path("log.csv").write_text("Time (h),Temp (C)\n" + rows)
    drawn = []

    def keep_line(figure, kind):
        drawn.extend(24 * figure.axes[0].lines[0].get_xdata())
        return b""

    monkeypatch.setattr(reduce_plot, "figure_bytes", keep_line)
    assert run("reduce", "log.csv", "--as", "thermal", "--plot", "out.png").status == 0
    (hole,) = np.flatnonzero(np.isnan(drawn))
    assert (drawn[hole - 1], drawn[hole + 1]) == pytest.approx((20, 87))


def test_a_plot_never_replaces_the_log(run):
    Path("log.svg").write_text(ASTM)
    assert run("reduce", "log.svg", "--as", "thermal", "--plot", "log.svg").status == 2
    assert Path("log.svg").read_text() == ASTM


def test_a_pipe_can_be_read_twice_to_settle_its_dates():
    command = [sys.executable, "-m", "lifecalc", "reduce", "-", "--as", "thermal", "--format", "csv"]
    done = subprocess.run(
        command, input=ASTM.replace("2024-03-14", "14/03/2024").encode(), capture_output=True
    )
    assert (done.returncode, len(done.stdout.splitlines())) == (0, 8)


def test_progress_only_goes_forward(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK", 1000)
    (path := tmp_path / "in.csv").write_text(HALF_SINE)
    told = []
    shock_reduction(LogSpec(str(path)), "load", [100], 10, told.append)
    assert len(told) > 3
    assert told == sorted(told)
    assert 0 < told[0] < told[-1] <= 1


def test_credit_leaves_out_an_error_code_even_from_a_pipe():
    celsius = [*range(0, 60, 3), 60, 60.1, 999.9, 60.1, 60, *range(57, -1, -3)]
    log = "Time (min),Temp (C)\n" + "".join(f"{minute},{c}\n" for minute, c in enumerate(celsius))
    command = [sys.executable, "-m", "lifecalc", "reduce", "-", "--as", "thermal", "--format", "json"]
    for flags, highest in (([], 999.9), (["--credit"], 60.1)):
        done = subprocess.run(command + flags, input=log, capture_output=True, text=True, check=True)
        assert json.loads(done.stdout)["max"] == highest


def test_a_history_of_grms_is_refused(run):
    Path("in.csv").write_text("Time (s),Control (Grms)\n0,11.9\n1,12.1\n2,12\n3,12.1\n")
    result = run("reduce", "in.csv", "--as", "vibration")
    assert result.status == 2
    assert "history of Grms" in " ".join(result.err.split())


@pytest.mark.parametrize("code", ["column-guessed", "other-column-likelier"])
def test_a_guessed_column_is_refused(reduce, monkeypatch, code):
    describe = TextChannel.describe
    guess = (warning(code, "name the column"),)
    monkeypatch.setattr(TextChannel, "describe", lambda self: describe(self)._replace(findings=guess))
    for kind in ("thermal", "vibration", "shock"):
        result = reduce(kind)
        assert (result.status, "name the column" in result.err) == (2, True)
