"""The line that says back what qualification showed. Each expected line is read off its tests by hand."""

import pytest

from tests.made_up import COFFIN_MANSON, assessed, cycles, event, shake, soak

METHOD = COFFIN_MANSON | {"aging": {}, "pressure": {"meop": "1000 psi", "exponent": 4}}


def sound(minutes, band_db):
    """Four equal bands are 6.0 dB above one."""
    return shake(minutes, spl=[[hz, band_db] for hz in (100, 125, 160, 200)])


def hits(count, peak):
    return {"hits": count, "srs": [[100, 50], [1000, peak]]}


@pytest.mark.parametrize(
    ("key", "name", "milder", "harshest", "line"),
    [
        ("thermal", "thermal", cycles(9, 0, 60), cycles(5, -30, 70), "15 cycles of -30 to 70 °C"),
        ("vibration", "vibration", shake(9, grms=7), shake(2, grms=14), "14 Grms for 6 min"),
        ("shock", "shock", hits(9, 500), hits(2, 1500), "6 hits at 1,500 g peak SRS"),
        ("soak", "aging", soak(50, 900), soak(70, 20), "60 h at 70 °C"),
        ("acoustic", "acoustic", sound(9, 120), sound(2, 130), "136.0 dB overall for 6 min"),
        (
            "pressure",
            "pressure",
            {"cycles": 9, "high": "1000 psi"},
            {"cycles": 2, "high": "1500 psi"},
            "15 pressure cycles up to 1,500 psi",
        ),
        ("counts", "mates", {"mates": 9}, {"mates": 2}, "mates 15"),
    ],
)
def test_a_milder_test_and_three_runs_of_the_harshest(key, name, milder, harshest, line):
    tests = [event("qualification", **{key: milder}), event("qualification", repeat=3, **{key: harshest})]
    result = assessed(tests, [event("acceptance", **{key: milder})], method=METHOD)
    assert result.ledgers[name].qualification_showed == line


def test_axes_that_differ_show_the_range_of_levels_and_the_least_time():
    tests = {"vibration": [shake(2, grms=10, axes=["x"]), shake(5, grms=14, axes=["z"])]}
    result = assessed(tests, [event("acceptance", vibration=shake(1, grms=5, axes=["x"]))])
    assert result.ledgers["vibration"].qualification_showed == "10 to 14 Grms for 2 min on x, z"
