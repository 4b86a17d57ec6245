"""As-run spectra, against table 4.7-1 of SMC-S-016 and table 4-1 of ECSS-E-ST-10-03C."""

import numpy as np
import pytest

from tests.analyses.audit.programs import ECSS, SMC, random, shock

FLAT = "[[20, 0.08], [2000, 0.08]]"


def as_run(level, off_db, low=20, high=2000, per_decade=10):
    """Breakpoints as a controller saves them: `level`, with so many decibels added at each frequency."""
    hz = np.geomspace(low, high, 400)
    return [[round(float(f), 3), round(float(level * 10 ** (off_db(f) / per_decade)), 6)] for f in hz]


def dip(decibels, low, high):
    return lambda hz: -decibels * (low < hz < high)


@pytest.mark.parametrize(
    ("program", "off_db", "status"),
    [
        (SMC, lambda hz: 0.5 * np.sin(hz), "met"),
        (SMC, dip(1.4, 300, 500), "met"),
        (SMC, dip(1.7, 300, 500), "not met"),
        (SMC, dip(2.9, 1200, 1600), "met"),
        (SMC, dip(3.2, 1200, 1600), "not met"),
        (SMC, dip(0.9, 0, 9999), "met"),
        (SMC, dip(1.2, 0, 9999), "not met"),  # each band is within tolerance, and the Grms is not
        (ECSS, dip(0.9, 300, 500), "met"),
        (ECSS, dip(1.2, 300, 500), "not met"),
    ],
)
def test_an_as_run_psd(audit, program, off_db, status):
    nominal = 0.32 if program is SMC else 0.16
    program = program.but("acceptance", random=random(0, 60, FLAT)).but("flight", random=random(0, 15, FLAT))
    program = program.but("tests", random=random(0, 180, as_run(nominal, off_db)))
    assert program.audited(audit)["Qualification vibration"] == status


@pytest.mark.parametrize(
    ("accepted", "qualified", "status"), [(0, 6, "met"), (0.8, 4.4, "cannot tell"), (0, 4, "not met")]
)
def test_an_as_run_acceptance_test_lends_a_specification_no_tolerance(audit, accepted, qualified, status):
    run = as_run(0.08, lambda hz: 0.5 * np.sin(hz) - accepted)
    program = SMC.but("acceptance", random=random(0, 60, run)).but("flight", random=random(-6, 15, FLAT))
    program = program.but("tests", random=random(qualified, 180, FLAT))
    assert program.audited(audit)["Qualification vibration"] == status


def test_a_specification_gets_no_tolerance(audit):
    program = SMC.but("acceptance", random=random(0, 60, FLAT)).but("flight", random=random(0, 15, FLAT))
    program = program.but("tests", random=random(5.5, 180, FLAT))
    assert program.audited(audit)["Qualification vibration"] == "not met"


@pytest.mark.parametrize(
    ("program", "off_db", "status"),
    [
        (SMC, dip(5.8, 100, 700), "met"),
        (SMC, dip(6.3, 100, 700), "not met"),
        (SMC, dip(1, 100, 1500), "not met"),  # over half of the band is under its nominal level
        (ECSS, dip(2.8, 100, 700), "met"),
        (ECSS, dip(3.3, 100, 700), "not met"),
    ],
)
def test_an_as_run_srs(audit, program, off_db, status):
    nominal = 2000 if program is SMC else 1415
    program = program.but("flight", shock=shock(0, 1, "srs: [[100, 1000], [10000, 1000]]"))
    program = program.but("tests", shock=shock(0, 3, f"srs: {as_run(nominal, off_db, 100, 10000, 20)}"))
    assert program.audited(audit)["Qualification shock"] == status
