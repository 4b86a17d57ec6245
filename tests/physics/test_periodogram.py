import numpy as np
import pytest

from lifecalc.physics.periodogram import squared_transform


@pytest.mark.parametrize("count", [1000, 2**18, 2 * 3**11, 2 * 5**8, 270_000])
def test_the_two_steps_give_numpys_transform(count):
    samples = np.random.default_rng(0).standard_normal(count)
    np.testing.assert_allclose(squared_transform(samples), np.abs(np.fft.rfft(samples)) ** 2, rtol=1e-8)
