"""A guess is offered only where it is likely. The pairs are made up."""

from pathlib import Path

import pytest

from lifecalc.findings import suggest

KEYS = ["duration", "derating", "cycles", "low", "high", "rate", "ramp", "dwell", "level", "life_factor"]
KINDS = ["qualification", "acceptance", "protoflight", "flight", "transport", "storage", "refurbishment"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("durration", "duration"),
        ("duartoin", "duration"),
        ("uration", "duration"),
        ("cycle", "cycles"),
        ("ycclse", None),
        ("lwo", "low"),
        ("hi", None),
        ("HIGH", "high"),
        ("dwel", "dwell"),
        ("Life factor", "life_factor"),
        ("qual", "qualification"),
        ("acceptence", "acceptance"),
        *((word, None) for word in ("direction", "vibration", "location", "rating", "date", "log", "label")),
        *((word, None) for word in ("weight", "light_test", "preflight", "calibration", "stage", "transfer")),
        ("rame", None),  # as near to 'rate' as to 'ramp'
        ("", None),
    ],
)
def test_a_slip_gets_a_guess_and_another_word_gets_the_list(typed, meant):
    choices = KEYS + KINDS
    listed = f"choose from {', '.join(choices)}"
    assert suggest(typed, choices) == (f"did you mean '{meant}'?" if meant else listed)


def test_another_number_is_another_thing():
    assert suggest("Sensor 2", ["Sensor 3"]) == "choose from Sensor 3"
    assert suggest("Sensr 2", ["Sensor 3", "Sensor 02"]) == "did you mean 'Sensor 02'?"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("qaul.yaml", "qual.yaml"), ("qual.yml", "qual.yaml"), ("quit.yaml", None), ("sn-0043.yaml", None)],
)
def test_a_missing_file(run, typed, meant):
    for name in ("qual.yaml", "sn-0042.yaml"):
        Path(name).touch()
    mend = f"did you mean '{meant}'?" if meant else "check the name and the folder"
    assert mend in run("remaining", typed).err


def test_a_column_that_is_not_read_is_warned_of_even_with_no_guess(run):
    Path("f.csv").write_text("cycle,delta_t,discount\n1,85,2\n2,85,1\n4,85,1\n")
    findings = run("tvt-cycles", "f.csv", "--format", "json").json["findings"]
    [message] = [each["message"] for each in findings if each["code"] == "column-not-read"]
    assert "give it one of the titles" in message
