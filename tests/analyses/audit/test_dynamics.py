"""SMC-S-016's vibration and shock rules. 6 dB is twice the amplitude, and four times a PSD."""

import numpy as np
import pytest

VIBRATION, SHOCK, ACCEPT = "Qualification vibration", "Qualification shock", "Acceptance vibration"
FLAT = "psd: [[20, 0.04], [2000, 0.04]]"
NOTCHED = "psd: [[20, 0.16], [250, 0.16], [280, 0.04], [320, 0.04], [350, 0.16], [2000, 0.16]]"


def shake(kind, level, seconds):
    return f"kind: {kind}, vibration: {{{level}, duration: {seconds} s}}"


def qual(level, seconds=180):
    return shake("qualification", level, seconds)


def accept(level, seconds=60):
    return shake("acceptance", level, seconds)


def hit(kind, level, hits=1):
    return f"kind: {kind}, shock: {{{level}, hits: {hits}}}"


@pytest.mark.parametrize(
    ("history", "unit", "status", "found"),
    [
        ([qual("level: 6")], [accept("level: 0")], "met", "3 min at that level on each axis"),
        ([qual("level: 6")], [], "met", "reaches +6 dB"),
        ([qual("level: 6", 179)], [], "not met", "2.98 min"),
        ([qual("level: 6", 60) + ", repeat: 2", qual("level: 7", 60)], [], "met", "3 min"),
        ([qual("level: 9", 50), qual("level: 3", 900)], [accept("level: 0")], "not met", "0.83 min"),
        ([qual("level: 9", 120), qual("level: 3", 900)], [accept("level: 0")], "cannot tell", "no flight is"),
        ([qual("level: 5.9", 900)], [], "not met", "reaches +5.9 dB"),
        ([qual("level: 6")], [accept("level: 2")], "not met", "reaches +4 dB"),
        ([qual("level: 6")], [accept("level: 0"), shake("flight", "level: 1", 9)], "not met", "+5 dB"),
        ([qual("level: 0")], [accept("level: -6")], "met", "+6 dB"),
        ([qual("level: 6, axes: [x, z]", 900)], [accept("level: 0")], "not met", "0 min at that level on y"),
        ([qual(f"level: 6, axes: [{axis}]") for axis in "xyz"], [], "met", "3 min"),
        ([qual("level: 6") + ", passed: false"], [accept("level: 0")], "not met", "no passed vibration"),
        ([qual("grms: 12.2")], [accept("grms: 6.1")], "met", "+6 dB"),
        ([accept("grms: 6.1"), qual("grms: 12")], [], "not met", "+5.9 dB"),
        ([qual("grms: 12.2")], [], "cannot tell", "the acceptance level is not stated"),
        ([qual("grms: 12.2")], [accept("grms: 6.1, axes: [x]")], "cannot tell", "is not stated"),
        ([qual("grms: 12.2")], [shake("flight", "grms: 5", 30)], "cannot tell", "is not stated"),
        ([qual("grms: 12.2")], [shake("flight", "grms: 7", 30)], "not met", "+4.8 dB"),
        ([qual(f"{FLAT}, level: 6")], [], "met", "+6 dB"),
        ([qual("psd: [[20, 0.16], [2000, 0.16]]")], [accept(FLAT)], "met", "+6 dB"),
        ([qual(NOTCHED)], [accept(FLAT)], "not met", " Hz"),
        ([qual("psd: [[20, 9], [500, 9]]")], [accept(FLAT)], "cannot tell", "beyond the qualified band"),
    ],
)
def test_qualification_vibration(audit, history, unit, status, found):
    result = audit("smc-s-016", history, unit)
    assert result[VIBRATION] == status
    assert found in result.found(VIBRATION)


def test_a_notch_counts_whatever_the_natural_frequency(audit):
    result = audit("smc-s-016", [qual(NOTCHED)], [accept(FLAT)], method="{natural_frequency: 1500}")
    assert result[VIBRATION] == "not met"


@pytest.mark.parametrize(("seconds", "hits", "status"), [(120, 2, "met"), (119, 1, "not met")])
def test_protoqualification_allows_for_the_rounding_of_published_levels(audit, seconds, hits, status):
    history = [shake("protoflight", "grms: 14.1", seconds), hit("protoflight", "level: 3", hits)]
    result = audit("smc-s-016", history, [accept("grms: 10")])  # GEVS: 2.97 dB
    assert result["Protoqualification vibration"] == result["Protoqualification shock"] == status


@pytest.mark.parametrize(
    ("unit", "status"),
    [
        ([accept("level: 0")], "met"),
        ([accept("level: 0", 30), accept("level: 0", 30)], "met"),
        ([accept("level: 0", 59)], "not met"),
        ([accept("level: -12"), accept("level: 0", 30)], "not met"),
        ([accept("level: 0, axes: [x, y]")], "not met"),
        ([accept("level: 0") + ", passed: false"], "not met"),
        ([accept("level: -3"), shake("flight", "level: -2", 30)], "not met"),
        ([accept("level: 0"), shake("flight", "level: -2", 30)], "met"),
        ([], "not met"),
    ],
)
def test_acceptance_vibration(audit, unit, status):
    assert audit("smc-s-016", [accept("level: 0"), qual("level: 6")], unit)[ACCEPT] == status


@pytest.mark.parametrize(
    ("test", "hits", "flown", "status"),
    [
        ("srs: 600", 3, ["srs: 300", "srs: 230"], "met"),  # Irvine's method II
        ("srs: 600", 2, ["srs: 300"], "not met"),
        ("srs: 600", 9, ["srs: 300", "srs: 310, axes: [z]"], "not met"),
        ("srs: 600", 3, [], "cannot tell"),
        ("srs: 600", 2, [], "not met"),
        ("level: 6", 3, [], "met"),
        ("srs: 600, q: 50", 3, ["srs: 300"], "cannot tell"),
        ("srs: [[100, 200], [1000, 2000]]", 3, ["srs: 300"], "met"),  # 600 g at 300 Hz
        ("srs: [[100, 200], [1000, 2000]]", 3, ["srs: [[100, 100], [1000, 1000]]"], "met"),
        ("srs: [[100, 200], [1000, 2000]]", 3, ["srs: [[100, 50], [1000, 1100]]"], "not met"),
        ("srs: [[100, 200], [1000, 2000]]", 3, ["srs: [[100, 50], [10000, 5000]]"], "cannot tell"),
    ],
)
def test_shock(audit, test, hits, flown, status):
    plan = (
        [f"kind: flight, shock: [{', '.join(f'{{hits: 1, {level}}}' for level in flown)}]"] if flown else None
    )
    result = audit(
        "smc-s-016", [hit("qualification", test, hits)], plan=plan, method="{natural_frequency: 300}"
    )
    assert result[SHOCK] == status


def test_a_flight_with_no_shock_leaves_the_margin_in_doubt(audit):
    result = audit(
        "smc-s-016", [hit("qualification", "srs: 600", 3)], [hit("flight", "srs: 300"), "kind: flight"]
    )
    assert result[SHOCK] == "cannot tell"


# SMC-S-016 allows an as-run level 1 dB under its nominal one: 6 Grms may be 5.35.
@pytest.mark.parametrize(("grms", "status"), [(8, "met"), (5.5, "met"), (5.2, "not met"), (3, "not met")])
def test_a_measured_acceptance_test(audit, tmp_path, grms, status):
    samples = np.random.default_rng(2).normal(0, grms, 60 * 500 + 1)
    (tmp_path / "log.csv").write_text("Acceleration (g)\n" + "\n".join(f"{g:.3f}" for g in samples))
    unit = [
        "kind: acceptance, vibration: {log: log.csv, sample_rate: 500, axes: [x, y, z]}",
        shake("flight", "grms: 6", 30),
    ]
    assert audit("smc-s-016", [qual("grms: 20")], unit)[ACCEPT] == status
