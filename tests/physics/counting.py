import numpy as np

from lifecalc.physics.rainflow import close_cycles


def count_cycles(values):
    """For each cycle and half cycle of a whole record: where its two reversals are, and its count."""
    first, second, residue = close_cycles(values)
    counts = np.concatenate([np.ones(len(first)), np.full(len(residue[1:]), 0.5)])
    return np.concatenate([first, residue[:-1]]), np.concatenate([second, residue[1:]]), counts
