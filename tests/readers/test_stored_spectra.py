"""A pedigree still opens where its spectrum file is in doubt, and the unit is held.

Release 1.0 read each of the doubted files, and refused each of the others.
"""

from pathlib import Path

import pytest

from lifecalc.readers.spectra import read_psd, read_srs
from tests.made_up import event, shake, write

ONE = "100,0.001\n200,0.001\n"
TWO = "100,0.001,0.002\n200,0.001,0.002\n"
DOUBTED = [
    ("psd", "Frequency,G peak\n" + ONE),
    ("psd", "Units: dB\nFrequency,Level\n" + ONE),
    ("psd", "Frequency,Level in decibels\n" + ONE),
    ("psd", "Frequency,G peak,Control\n,,g\n" + TWO),
    ("psd", "Frequency,PSD (g2/Hz)\nHz,[V]\n" + ONE + "Overall,3 Grms\n"),
    ("psd", "Frequency,Sine (g),Damping\n" + TWO),
    ("srs", "Frequency,Level in decibels\n" + ONE),
    ("srs", "Damping 10\nFrequency,SRS (g)\n" + ONE),
    ("srs", "Scale: x1000\nFrequency,SRS (g)\n" + ONE),
    ("srs", "Frequency,Q\n" + ONE),
]


def linking(key, text):
    Path("spectrum.csv").write_text(text)
    if key == "srs":
        qualified = {"shock": {"srs": [[100, 900], [200, 900]], "hits": 3}}
        return write(qualified, [event("flight", shock={"srs": "spectrum.csv", "hits": 1})])
    qualified = {"vibration": shake(60, psd=[[100, 0.04], [200, 0.04]])}
    return write(qualified, [event("flight", vibration=shake(1, psd="spectrum.csv"))])


@pytest.mark.parametrize("key", ["psd", "srs"])
def test_the_same_levels_pass_where_nothing_is_in_doubt(run, key):
    assert run("remaining", linking(key, "Frequency,Level\n" + ONE)).status == 0


@pytest.mark.parametrize(("key", "text"), DOUBTED)
def test_a_doubted_file_holds_the_unit(run, key, text):
    ran = run("remaining", linking(key, text), "--format", "json")
    assert (ran.status, "misread-file" in ran.codes) == (1, True)
    reduced = run("reduce", "spectrum.csv", "--as", key)
    assert (reduced.status, reduced.err.startswith("spectrum.csv:")) == (2, True)


@pytest.mark.parametrize(
    "text", ["Frequency,X,Y\n" + TWO, "Frequency,Level (dB)\n" + ONE, "Frequency,Level (V)\n" + ONE]
)
def test_a_file_that_never_opened_is_still_refused(run, text):
    assert run("remaining", linking("psd", text)).status == 2


def test_a_doubted_file_keeps_the_units_in_its_titles():
    linking("psd", "Frequency (kHz),Decibels (g2/Hz)\n0.1,1\n0.2,3\n")
    assert read_psd("spectrum.csv").points == ((100, 1), (200, 3))


def test_a_doubted_srs_keeps_its_q():
    linking("srs", "Q = 50\nFrequency,Level in decibels\n" + ONE)
    assert read_srs("spectrum.csv").q == 50
