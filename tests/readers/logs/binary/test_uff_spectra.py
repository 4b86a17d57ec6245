"""A PSD or an SRS in a universal file. The levels that are expected are those that were written."""

import numpy as np
import pytest

from lifecalc.findings import InputError
from lifecalc.readers.spectra import spectrum_in
from lifecalc.readers.uff import uff_spectrum
from lifecalc.units import ACCELERATION, SPECTRAL_DENSITY
from tests.readers.logs.binary.writers import uff, uff_units

HZ, LEVELS = [20, 100, 2000], np.array([0.25, 4, 0.5])


def function(code, unit, levels=LEVELS, quantity=12, **more):
    return uff(
        levels, 1, x=HZ, double=False, function=code, abscissa=(18, "Hz"), ordinate=(quantity, unit), **more
    )


def levels_in(content, dimension=SPECTRAL_DENSITY, column=None):
    points = spectrum_in(uff_spectrum(content, "file", dimension, column), dimension).points
    assert [hz for hz, _ in points] == HZ
    return pytest.approx([level for _, level in points])


@pytest.mark.parametrize(
    "content",
    [
        function(9, "g²/Hz"),
        function(9, "g^2", below=(18, "Hz"), binary="<"),
        function(2, "g^2/Hz", LEVELS + 0j),
        uff_units(1.0) + function(9, "NONE", LEVELS * 9.80665**2, binary=">"),
        uff([1, 2], 10) + function(9, "g2/Hz"),
    ],
)
def test_a_psd(content):
    assert list(LEVELS) == levels_in(content)


def test_several_are_listed():
    content = function(9, "g2/Hz", name="Demand") + function(9, "g2/Hz", 2 * LEVELS, name="Control")
    assert list(2 * LEVELS) == levels_in(content, column="control")
    with pytest.raises(InputError, match=r"1 'Demand' in g2/Hz, 2 'Control'"):
        levels_in(content)


@pytest.mark.parametrize(
    ("notes", "row"),
    [("Q=50", "Q = 50"), ("maximax, 1% damping", "Damping: 1 %"), ("Damping 2.5 %", "Damping: 2.5 %")],
)
def test_an_srs_and_its_damping(notes, row):
    content = function(24, "g", notes=notes)
    assert list(LEVELS) == levels_in(content, ACCELERATION)
    rows = uff_spectrum(content, "file", ACCELERATION, None).rows
    assert [each.cells for each in rows[:2]] == [[row], ["Frequency (Hz)", "SRS (g)"]]


def test_no_unit_is_made_up():
    assert uff_spectrum(function(9, "NONE"), "file", SPECTRAL_DENSITY, None).rows[0].cells[1] == "PSD"


@pytest.mark.parametrize(
    ("content", "dimension", "words"),
    [
        (function(4, "g/N"), SPECTRAL_DENSITY, "frequency response"),
        (function(3, "g2/Hz", LEVELS * 1j), SPECTRAL_DENSITY, "cross spectrum"),
        (function(9, "g2/Hz", LEVELS * 1j), SPECTRAL_DENSITY, "complex"),
        (function(2, "g2"), SPECTRAL_DENSITY, "not marked as a density"),
        (function(9, "NONE", quantity=13), SPECTRAL_DENSITY, "of a force"),
        (uff([1, 2], 10), SPECTRAL_DENSITY, "--as vibration"),
        (function(9, "g2/Hz"), ACCELERATION, "--as psd"),
        (uff_units(1.0) + function(24, "g"), ACCELERATION, "dataset of units"),
        (function(24, "g")[:-20], ACCELERATION, "cut off"),
    ],
)
def test_the_wrong_function_is_refused(content, dimension, words):
    with pytest.raises(InputError, match=words):
        uff_spectrum(content, "file", dimension, None)


@pytest.mark.parametrize(("code", "flag"), [(9, "--as psd"), (24, "--as srs")])
def test_a_spectrum_is_no_log(code, flag, refused):
    assert flag in refused(function(code, "g"), dimension=ACCELERATION, unit="g").message


@pytest.mark.parametrize(
    ("notes", "code"),
    [("Residual SRS", "srs-one-side"), ("Test level: -6 dB", "misread-file"), ("c/cc = 0.01", "srs-q")],
)
def test_what_the_description_says_of_an_srs_is_not_passed_over(notes, code):
    sheet = uff_spectrum(function(24, "g", notes=notes), "file", ACCELERATION, None)
    assert [finding.code for finding in spectrum_in(sheet, ACCELERATION).findings] == [code]
