"""Miner's sum over a manifest. The expected values are added up by hand."""

import numpy as np
import pytest

from lifecalc.physics.miner import damage_after


@pytest.mark.parametrize(
    ("flights", "damage"), [(0, 1), (1, 1.5 + 2), (3, 1.5 + 2 + 2 + 5 + 2), (5, 1.5 + 2 + 2 + 5 + 3 + 3 + 4)]
)
def test_the_manifest_is_flown_first_and_in_order(flights, damage):
    """Two flights cost 2 each, the next 5, and each later one 3. A turnaround costs 1, and half is owed."""
    used, owed, flight, turnaround = np.array([[1.0], [0.5], [3.0], [1.0]])
    manifest = [(np.array([2.0]), 2), (np.array([5.0]), 1)]
    assert damage_after(flights, used, owed, flight, turnaround, manifest).tolist() == [damage]
