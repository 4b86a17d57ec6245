"""Rows whose words say more than their figures, and Grms by axis. Expected values are the cells."""

import pytest


def table(name, title="Notes", cell=""):
    header = f"Event,Cycles,Low (C),High (C),Grms,Vibe dur (s),Result,{title}"
    return f'{header}\n"{name}",1,-10,50,7,60,Pass,"{cell}"\n'


@pytest.mark.parametrize(
    "row",
    [
        *[(name,) for name in ("Flight (x12)", "Flight x30", "ATP ×2", "ATP vibe x 30", "3x ATP", "Flights")],
        *[(name,) for name in ("Flight (30 times)", "ATP (x3 runs)", "Flights 1-5", "Flight 1, 2 & 3")],
        ("12 flights",),
        ("Flight 1", "Notes", "flown 4 times"),
        ("Flight 1", "Notes", "stands for four flights"),
        ("ATP", "Operator", "run twice"),
        *[
            ("Flight 1", title, 30)
            for title in ("No. of flights", "Runs", "Missions flown", "Flight count", "Qty")
        ],
        ("Flight x12", "Repeat", 2),
    ],
)
def test_a_row_of_several_events_is_marked(history, row):
    assert "give their number as 'repeat'" in history(table(*row))[0]["unresolved"]


def test_a_series_of_flights_is_written_as_flights(history):
    (event,) = history("Event,Cycles,Low,High,Repeat\nFlights 1-5,2,-10,50,5")
    assert (event["kind"], event["repeat"]) == ("flight", 5)
    assert "'repeat'" not in event["unresolved"]


@pytest.mark.parametrize(
    ("row", "passed"),
    [
        (("ATP", "Notes", "unit failed functional; reworked"), False),
        (("ATP", "Notes", "no output, failed"), False),
        (("ATP vibe FAILED",), False),
        (("ATP retest after failure",), True),
        (("ATP", "Notes", "overshot to 95 C"), True),
        (("ATP", "Notes", "chamber reached 160 F"), True),
        (("ATP", "Notes", "control measured 9.5 Grms"), True),
        (("ATP", "Notes", "ran +6 dB"), True),
        (("ATP vibe +3 dB",), True),
        (("Qual vibe -3 dB",), True),
        (("ATP", "Disposition", "Scrapped - do not fly"), True),
    ],
)
def test_a_pass_does_not_override_the_rest_of_its_row(history, row, passed):
    (event,) = history(table(*row))
    assert event.get("passed", True) == passed
    assert "unresolved" in event
    assert row[-1] in str(event)


@pytest.mark.parametrize(
    "row",
    [
        *[(name,) for name in ("ATP vibe X", "ATP vibe X 60 s", "ATP X1, Y2", "Flight 12", "Qual 4x life")],
        *[(name,) for name in ("Qual vibe +6 dB", "ATP 2025-03-01", "ATP run 2", "ATP 60 s x 3 axes")],
        ("ATP vibe X2", "Axes", "X"),
        ("Flight x12", "Repeat", 12),
        ("Flight 3", "Flights flown", 3),
        ("Flight 3", "Flights left", 7),
        ("ATP", "Run #", 4),
        ("ATP", "Runs", 1),
        *[
            ("ATP", "Notes", text)
            for text in (
                "no failures or anomalies",
                "did not fail; 0 anomalies",
                "Anomalies: none",
                "met pass/fail criteria",
                "no overshoot, reached 51 C",
                "control within +/-3 dB, slope +6 dB/oct",
                "good for 10 flights",
                "same as flights 1-5",
                "leak check good, inspected at 10x magnification",
            )
        ],
    ],
)
def test_an_honest_row_is_not_marked(history, row):
    assert "unresolved" not in history(table(*row))[0]


def test_a_number_that_the_load_gives_is_no_repeat(history):
    shock, runs = history("Event,SRS,Hits,Runs\nATP shock x3,900,3,\nATP shock,900,3,3")
    assert "unresolved" not in shock
    assert "'repeat'" in runs["unresolved"]


def test_a_retest_may_speak_of_the_failure_above_it(history):
    events = history("Event,Grms,Vibe dur (s),Result\nATP,7,60,Fail\nATP retest after failure,7,60,Pass")
    assert [event.keys() & {"passed", "unresolved"} for event in events] == [{"passed"}, set()]


@pytest.mark.parametrize("titles", ["Grms X,Grms Y,Grms Z", "X (Grms),Y (Grms),Z (Grms)"])
def test_each_axis_gets_its_own_grms(history, titles):
    flight, test, partial = history(
        f"Event,{titles},Vibe dur (s)\nFlight 1,3,3,9,60\nATP,,7,,60\nFlight 2,3,,9,60"
    )
    assert flight["vibration"] == [
        {"grms": 3, "duration": "1 min", "axes": ["x", "y"]},
        {"grms": 9, "duration": "1 min", "axes": ["z"]},
    ]
    assert test["vibration"] == {"grms": 7, "duration": "1 min", "axes": ["y"]}
    assert ["unresolved" in event for event in (flight, test, partial)] == [False, False, True]


def test_a_stated_unit_holds_for_each_axis(history):
    (event,) = history("Vibration levels in m/s2\nEvent,Grms X,Grms Y,Grms Z,Vibe dur (s)\nATP,40,40,40,60")
    assert event["vibration"]["grms"] == "40 m/s2"


@pytest.mark.parametrize("cell", ["1:00", "60x3"])
def test_a_cell_is_quoted_as_typed(history, cell):
    (event,) = history(f"Event,Grms,Vibe dur (s)\nATP,7,{cell}", status=2)
    assert f"Vibe dur (s): '{cell}'" in event["unresolved"]


def test_the_qualification_unit_among_many_is_named(imported):
    ran = imported("S/N,Event,Grms,Vibe dur (s)\nQ1,Qual,14,180\n7,ATP,7,60", "--into", "fleet")
    assert "qualification file for 'Q1'" in " ".join(ran.err.split())
