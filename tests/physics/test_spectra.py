import numpy as np
import pytest
from scipy.integrate import quad

from lifecalc.physics.spectra import SpectralLines, level_at, mean_square, octave_steps, response_rms


def test_a_segment_that_ends_at_zero_is_a_triangle():
    psd = ((10, 0), (20, 4), (30, 4), (60, 0))
    assert mean_square(psd) == pytest.approx(10 * 4 / 2 + 10 * 4 + 30 * 4 / 2)
    assert level_at(psd, np.array([15.0, 45])) == pytest.approx([2, 2])


@pytest.mark.parametrize("q", [1, 10, 200])
def test_the_response_against_scipys_quadrature(q):
    def integrand(hz):
        return 0.01 * (hz / 20) ** 0.5 / ((1 - (hz / 300) ** 2) ** 2 + (hz / 300 / q) ** 2)

    expected = quad(integrand, 20, 2000, points=[300], limit=200)[0] ** 0.5
    assert response_rms(((20, 0.01), (2000, 0.1)), np.array([300.0]), q) == pytest.approx(expected, rel=1e-5)


def test_whole_octaves_end_once():
    assert octave_steps(100, 400, per_octave=2) == pytest.approx([100, 141.421, 200, 282.843, 400], abs=1e-3)


def test_lines_are_joined_on_linear_axes_and_distant_rows_are_not():
    """By hand: two triangles on a floor of 1, and then a slope of -1, whose area is 30 ln 10."""
    lines = SpectralLines(((10, 1), (20, 9), (30, 1), (300, 0.1)), width_hz=10)
    assert level_at(lines, np.array([5.0, 15, 20, 60, 301])) == pytest.approx([0, 5, 9, 0.5, 0])
    assert mean_square(lines) == pytest.approx(100 + 30 * np.log(10))
    assert mean_square(lines, 15, 20) == pytest.approx(35)


@pytest.mark.parametrize("q", [10, 200])
def test_the_response_to_lines_against_scipys_quadrature(q):
    hz = np.arange(4.0, 404, 4)
    level = np.where(hz == 300, 4, 0.001)

    def integrand(f):
        return np.interp(f, hz, level) / ((1 - (f / 300) ** 2) ** 2 + (f / 300 / q) ** 2)

    variance, _ = quad(integrand, 4, 400, points=hz[1:-1], limit=500)
    lines = SpectralLines(zip(hz, level, strict=True), width_hz=4)
    assert response_rms(lines, np.array([300.0]), q) ** 2 == pytest.approx([variance], rel=1e-5)


def test_a_tone_on_one_of_many_close_lines_resonates_in_full():
    # By hand: 25 g² at the natural frequency is 5 g RMS, and Q times that is 50 g.
    rows = [(hz, 25 / 4 if hz == 300 else 0) for hz in range(4, 2000, 4)]
    lines = SpectralLines(rows, width_hz=4, even=True)
    assert response_rms(lines, np.array([300.0]), q=10) == pytest.approx([50])
