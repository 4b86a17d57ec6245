import numpy as np
import pytest
from scipy.integrate import quad

from lifecalc.physics.spectra import level_at, mean_square, octave_steps, response_rms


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
