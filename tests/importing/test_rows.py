"""What one row becomes. Expected values are the cells themselves, converted by hand."""

import datetime

import pytest

from lifecalc.importing.tracker import Details, pedigrees_of
from lifecalc.pedigree.loader import load
from lifecalc.readers.cells import Row
from lifecalc.readers.rows import Sheet

THERMAL = "Test,Cycles,Low (C),High (C)"
VIBE = "Test,Grms,Vibe dur (s)"
CYCLES = {"cycles": 8, "low": -24, "high": 61}


def loads(event):
    return {key: event[key] for key in ("thermal", "vibration", "shock", "soak") if key in event}


def vibration(**keys):
    return {"vibration": {"duration": "1 min"} | keys}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{VIBE}\nATP,6.1,60", vibration(grms=6.1)),
        ("Event,Vibe (Grms),Duration (min/axis),Axis\nATP,6,1,X & Z", vibration(grms=6, axes=["x", "z"])),
        ("Event,Random vibe level,Vibe time\nATP,60 m/s2 rms,0:01:00", vibration(grms="60 m/s2 rms")),
        (
            "Event,PSD,Level (dB),Duration\nATP,GEVS acceptance,-3,1 min",
            vibration(psd="gevs_acceptance", level="-3 dB"),
        ),
        ("Event,PSD,Grms,Duration\nATP,gevs_qual,14.1,1 min", vibration(psd="gevs_qual")),  # GEVS: 14.1 Grms
        ("Event,Level,Units,Duration (s)\nATP vibe,+3,dB,60", vibration(level="3 dB")),
        ("Event,Level,Duration\nATP,7 Grms,60 s", vibration(grms=7)),
        (
            "Event,Level,Duration\nBurn-in,150 C,36:00:00",
            {"soak": {"temperature": "150 C", "duration": "36 h"}},
        ),
        ("Event,Level,Qty\nATP shock,900 g SRS,3", {"shock": {"srs": 900, "hits": 3}}),
        ("Event,SRS (g Q=50),Hits\nATP,900,2", {"shock": {"srs": 900, "q": 50, "hits": 2}}),
        (
            "Event,Shock (dB),# of shocks,Axes\nATP,-6,2,3",
            {"shock": {"level": "-6 dB", "hits": 2, "axes": [*"xyz"]}},
        ),
        (
            "Event,Soak temp (F),Soak time (d)\nStorage,77,2",
            {"soak": {"temperature": "77 F", "duration": "48 h"}},
        ),
        (f"{THERMAL},Duration (h)\nBurn-in,,61,61,100", {"soak": {"temperature": 61, "duration": "100 h"}}),
        (f"{THERMAL},Duration (h)\nATP,8,-24,61,48", {"thermal": CYCLES}),
        (f"{THERMAL},Grms,Duration (s)\nATP,8,-24,61,7,60", {"thermal": CYCLES} | vibration(grms=7)),
        (f"{THERMAL},Grms,Vibe dur (s),SRS\nATP,8,-24,61,0,0,0", {"thermal": CYCLES}),
        (f"{VIBE},Waiver\nATP,7,60,W-31", vibration(grms=7, waiver="W-31")),
        (f"{VIBE},Waiver,Work order,Room temp\nATP,7,60,none,88123,22", vibration(grms=7)),
        (f"{VIBE}\nTruck transport,1.04,60", vibration(grms=1.04)),
        (f"{VIBE},Result\nVisual inspection,,,OK", {}),
    ],
)
def test_loads_are_read(history, text, expected):
    (event,) = history(text)
    assert loads(event) == expected


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        (f"{THERMAL}\nATP,8,61,-24", "swap them. These cells were not imported: Cycles '8', Low (C) '61'"),
        (f"{THERMAL}\nATP,,-24,61", "need their number"),
        (f"{THERMAL}\nATP,-8,-24,61", "must be from 0"),
        (f"{THERMAL}\nATP,#REF!,-24,61", "#REF!"),
        (f"{THERMAL}\nATP,8,-24", "Low (C) '-24'"),
        (f"{THERMAL}\n,8,-24,61", "no name"),
        (f"{THERMAL},ΔT\nATP,8,-24,61,58", "this is 58 °C, but high less low is 85 °C"),
        (f"{THERMAL},Ramp,Dwell\nATP,8,-24,61,3,2", "'2' names no unit"),
        (f"{THERMAL},Ramp,Dwell (h)\nATP,8,-24,61,0,2", "must be above zero"),
        (f"{THERMAL},Kind\nATP,8,-24,61,acceptence", "did you mean 'acceptance'"),
        (f"{THERMAL},Grms,Duration (h)\nATP,8,-24,61,7,48", "Duration (h) '48'"),
        ("Test,Cycles,Low,High\nATP,8,-29,160 F", "may be in F"),
        ("Test,Cycles,Low,High,Units\nATP,8,-29,160\nATP,8,-29,160,F", "may be in F"),
        (f"{VIBE}\nATP,7", "Grms '7'"),
        (f"{VIBE}\nATP,7,1:30", "Vibe dur (s) '1:30'"),
        (f"{VIBE},Axes\nATP,7,60,lateral", "lateral"),
        (f"{VIBE},dB\nATP,7,60,3", "may or may not include"),
        (f"{VIBE},PSD\nATP,7,60,gevs_qual", "does not agree"),
        (f"{VIBE},PSD\nATP,7,60,lost.csv", "lost.csv"),
        (f"{VIBE},Waiver\nATP,7,60,pending-31", "nothing is waived"),
        (f"{VIBE},SRS,Waiver\nATP,7,60,900,W-31", "several exposures"),
        ("Test,Grms,Temp,Duration\nATP,7,61,1 min", "more than one"),
        ("Test,Level,Duration\nATP vibe,7,1 min", "Level '7'"),
        ("Test,Shock (g),Hits\nATP,900,1", "pulse's peak"),
        ("Test,SRS (g),Duration\nATP,40,11 ms", "as short as a pulse"),
        ("Test,SRS (g),Hits\nATP,900,", "number of hits"),
    ],
)
def test_what_is_not_settled_is_kept_and_holds_the_unit(run, imported, history, text, kept):
    event, *_ = history(text, status=2)
    assert kept in event["unresolved"]
    assert "<stdin>:2: warning:" in imported(text, status=2).err
    assert "unresolved" in run("validate", "unit.yaml", "--format", "json").out


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        (f"{THERMAL}\nRandom vibration,-,-,-", "gives no load"),
        (f"{THERMAL}\nFlight 3", "gives no load"),
        (f"{THERMAL}\nDropped on the floor", "Dropped on the floor"),
        (f"{THERMAL}\nTemps in C but it was dropped", "it was dropped"),
        (f"{THERMAL},Result\nTotal dose test,,,,Fail", "gives no load"),
        (f"{THERMAL},Sine (g pk)\nATP,8,-24,61,12", "Sine (g pk) '12'"),
        (f"{THERMAL},Other\nATP,8,-24,61,12 g", "Other '12 g'"),
        (f"{THERMAL},Verdict\nATP,8,-24,61,F", "Verdict 'F'"),
    ],
)
def test_a_row_whose_cells_were_all_read_may_be_in_doubt_and_is_no_bad_input(history, text, kept):
    event, *_ = history(text, status=0)
    assert kept in event["unresolved"]


def test_an_unresolved_row_holds_a_unit_that_would_pass(run, history):
    history(f"{THERMAL}\nATP,8,-24,61\nATP again,8,-24,hot", status=2)
    assert run("remaining", "unit.yaml", "--format", "json").json["answer"] == "hold"


@pytest.mark.parametrize(
    ("result", "passed", "status"),
    [
        *((word, True, 0) for word in ("P", "Pass", "Nominal", "OK", "GO")),
        *((word, False, 0) for word in ("F", "FAIL", "No-go", "Anomaly", "Abort", "Off-nominal")),
        *((word, False, 2) for word in ("Pass*", "Pass w/ NCR", "waived", "X", "Complete", "TBD")),
        ("", False, 0),
    ],
)
def test_only_a_plain_pass_is_a_pass(history, result, passed, status):
    event, *_ = history(f"{VIBE},P/F\nATP,7,60,{result}\nATP,7,60,P\nStorage,,,", status)
    assert event.get("passed", True) is passed


@pytest.mark.parametrize(
    ("title", "cell", "passed", "status"),
    [
        ("Anomaly?", "yes", False, 0),
        ("Anomaly?", "none", True, 0),
        ("Notes", "aborted at 20 s", False, 0),
        ("Notes", "no failures", True, 0),
        ("NCR", "NCR-7", False, 0),
    ],
)
def test_failures_outside_the_column_of_results(history, title, cell, passed, status):
    assert history(f"{VIBE},{title}\nATP,7,60,{cell}", status)[0].get("passed", True) is passed


@pytest.mark.parametrize("title", ["NCR #", "Waiver", "Waiver/NCR"])
def test_a_report_number_is_only_a_note(history, title):
    (event,) = history(f"{VIBE},Result,{title}\nATP,7,60,Fail,NCR-88")
    assert event == {
        "name": "ATP",
        "kind": "acceptance",
        "passed": False,
        "notes": f"{title}: NCR-88.",
    } | vibration(grms=7)


@pytest.mark.parametrize(
    "name", ["Transporter-9", "B1 F2 ASDS", "CRS-21", "Shipping", "Orbital flight 2", "Qualification flight"]
)
def test_what_may_be_a_flight_is_counted_and_marked(history, name):
    (event,) = history(f"{VIBE}\n{name},10,60")
    assert event["kind"] == "flight"


@pytest.mark.parametrize(
    "name",
    ["Flight 1 (RTLS)", "Static fire", "Flight 2 re-entry", "Flight acceptance", "Random vibe", "Repair"],
)
def test_an_ordinary_row_is_not_marked(history, name):
    assert "unresolved" not in history(f"{VIBE}\n{name},10,60")[0]


@pytest.mark.parametrize(
    "text",
    [
        "Temperatures in deg F\n{}",
        "{}\n* All temps are in °F",
        "{}\nNote 1: temperatures in Fahrenheit, dwell in hours",
        ",,(F),(F)\n{}",
        "Units:,F\n{}",
        "Thermal data in F\n{}",
        "Reflown unit. Temperature scale: F\n{}",
    ],
)
def test_a_unit_stated_anywhere_is_used(history, text):
    history(text.format("Test,Cycles,Low,High\nATP,24,-29,160"))
    (entry,) = load("unit.yaml").history
    cycle = entry.event.exposures[0].condition
    assert (cycle.low_c, cycle.high_c) == pytest.approx((-61 / 1.8, 128 / 1.8))


def test_each_time_takes_the_unit_that_is_stated_for_it(history):
    table = "Test,Grms,Vibe duration,Soak temp,Soak duration\nATP,7,2,61,3"
    (event,) = history(f"Rev F. Vibe times in minutes; soaks in days\n{table}")
    assert loads(event) == vibration(grms=7, duration="2 min") | {
        "soak": {"temperature": 61, "duration": "72 h"}
    }


@pytest.mark.parametrize(
    "text",
    [
        f"Temperatures in °F\n{THERMAL}\nATP,8,-24,61",
        "Temps in C\nTest,Cycles,Low,High\nATP,8,-24,61\nTemps in F",
        "Chamber readings (F)\nTest,Cycles,Low,High\nATP,8,-24,61",
        "Rated to 160 °F\nTest,Cycles,Low,High\nATP,8,-24,61",
        "Test,Cycles,Low,High,Notes\nATP,8,-24,61\nATP,8,-24,61,all temps in F",
    ],
)
def test_two_units_for_a_column_are_refused(imported, text):
    ran = imported(text, status=2)
    assert "put the true unit in brackets" in ran.err
    assert not ran.out


def test_durations_summed_over_the_axes_are_refused(imported):
    assert "on each axis" in imported(f"Times are the total of 3 axes\n{VIBE}\nQual,6,540", status=2).err


@pytest.mark.parametrize("cell", ["36:00:00", datetime.timedelta(hours=36)])
def test_a_workbooks_time_may_pass_a_day(cell):
    rows = [Row(1, [*THERMAL.split(","), "Ramp", "Dwell"]), Row(2, ["Storage", 1.0, 13.0, 30.0, 1.0, cell])]
    assert "dwell: 36 h" in pedigrees_of(Sheet("book.ods", rows, None), Details()).texts[0]


@pytest.mark.parametrize(
    ("rows", "answer"),
    [
        (("2025-03-09,P", "2025-03-02,F"), "pass"),  # newest first, and a true retest
        (("2025-03-09,F", "2025-03-02,P"), "hold"),
        (("2025-03-09,F", "2025-03-09,P", "2025-03-01,P"), "hold"),
        (("2025-03-01,P", "2025-03-09,F", ",P", "2025-03-02,P"), "hold"),
        (("03/09/2025,F", "03/02/2025,P"), "hold"),  # earlier, whichever is the month
        (("2025-03-09,F", "2025-03-09,P"), "pass"),
    ],
)
def test_no_test_looks_later_than_it_was(run, history, rows, answer):
    history(f"{VIBE},Date,P/F" + "".join(f"\nATP,7,60,{row}" for row in rows))
    assert run("remaining", "unit.yaml", "--format", "json").json["answer"] == answer
