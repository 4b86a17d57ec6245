import numpy as np
import rainflow

from lifecalc.physics.rainflow import close_cycles


def count_cycles(values):
    """For each cycle and half cycle of a whole record: where its two reversals are, and its count."""
    first, second, residue = close_cycles(values)
    counts = np.concatenate([np.ones(len(first)), np.full(len(residue[1:]), 0.5)])
    return np.concatenate([first, residue[:-1]]), np.concatenate([second, residue[1:]]), counts


def counted_damage(response, exponent):
    """Σ cycles × amplitude^b of a motion from rest, by the independent `rainflow` package."""
    response = np.append(0, response)
    slopes = np.sign(np.diff(response))
    turns = response[np.r_[True, slopes[1:] != slopes[:-1], True]]
    return sum(count * (size / 2) ** exponent for size, count in rainflow.count_cycles(turns.tolist()))
