"""Samples of acceleration, put at one steady rate."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location, counted, note, refusal, warning
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import setting
from lifecalc.records.quality.clock import ClockMonitor
from lifecalc.records.rate_parts import how_to_take_parts, rate_strays

_EVEN_ENOUGH = 1.25  # the longest step over the shortest
_SURELY_EVEN = 1.1


class Spaced(NamedTuple):
    """Evenly spaced samples, and what was done to make them so."""

    samples: Floats
    rate_hz: float
    findings: list[Finding]
    positions: Floats | None = None  # where the file's own samples now are, if some were filled in


def evenly_spaced(
    samples: Floats,
    steps: NDArray[np.float32],
    seconds: float,
    where: Location,
    clock: ClockMonitor,
) -> Spaced:
    """Give the samples at one rate, and that rate. `steps` is NaN at each gap; the rest take `seconds`.

    Where the rate changes, the record's `clock` gives the `start` and `end` of each part.
    """
    known = steps[~np.isnan(steps)]
    if seconds < 1e-12 or not known.any():
        raise refusal("no-times", f"no time passes between the gaps; give {setting('sample_rate')}", where)
    rate_hz = len(known) / float(seconds)
    if known.max() < _EVEN_ENOUGH * known.min():
        if known.max() > _SURELY_EVEN * known.min() and rate_strays(known):
            return Spaced(samples, rate_hz, [warning("misread-file", how_to_take_parts(steps, clock), where)])
        return Spaced(samples, rate_hz, [])
    usual = np.median(known)
    if _only_misses_samples(known, usual):
        multiples = np.nan_to_num(np.rint(steps / usual), nan=1)
        positions = np.concatenate([[0], np.cumsum(multiples, dtype=float)])
        filled = np.interp(np.arange(positions[-1] + 1), positions, samples)
        rate_hz = float(np.rint(known / usual).sum(dtype=float) / seconds)
        message = f"filled {counted(len(filled) - len(samples), 'missing sample')} from those on either side"
        return Spaced(filled, rate_hz, [note("samples-filled", message, where)], positions)
    if rate_strays(known):
        raise refusal("rate-changes", how_to_take_parts(steps, clock), where)
    message = f"the time steps are uneven, and the samples were taken as evenly spaced, at {rate_hz:.6g} Hz"
    return Spaced(samples, rate_hz, [warning("spacing-assumed", message, where)])


def _only_misses_samples(steps: NDArray[np.float32], usual: np.floating) -> bool:
    """Say whether every step is a whole number of the `usual` one, and few are more than one."""
    if steps.min() <= 0.75 * usual:
        return False
    multiples = np.rint(steps / usual)
    return bool(np.abs(steps / usual - multiples).max() < 0.1 and multiples.sum() < 1.25 * len(steps))
