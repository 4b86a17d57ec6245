"""Sound in bands. The expected values are hand calculations."""

import numpy as np
import pytest
from pytest import approx

from lifecalc.physics.acoustics import BandLevels, lone_bands, pressure_ratio


def test_twenty_decibels_are_ten_times_the_pressure():
    assert pressure_ratio(np.array([100.0, 140.0]), 120) == approx([0.1, 10])


@pytest.mark.parametrize(
    ("levels", "lone"),
    [
        ((100, 125, 102), {21: 23}),
        ((100, 121, 102), {}),
        ((125, 100, 122), {21: -22}),
        ((130, 101, 100, 99, 102, 130), {20: 29, 25: 28}),
        ((119, 100, 119), {}),
        ((70, 100, 125, 124, 90), {}),
        ((100, 130), {}),
    ],
)
def test_lone_bands(levels, lone):
    assert lone_bands(BandLevels(20, levels), step_db=20) == lone
