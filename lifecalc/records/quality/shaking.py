"""Which samples of a vibration record are dead, silent or false, and so are not part of a test."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats
from lifecalc.records.quality.flat_runs import improbable_run
from lifecalc.records.quality.stretches import runs_of
from lifecalc.records.quality.survey import COARSE

_WINDOW_S = 0.25
_LEAST_WINDOW = 32  # samples
_LEAST_WINDOWS = 8
_SUSTAINED_S = 1.0  # for which the record's level must be held
_SILENT = 0.1  # of that level, or -20 dB
_SPIKE = 6.0  # times that level
_SHORTEST_RUN = 4  # equal samples
_MAD_TO_SIGMA = 1.4826
_SAMPLED = 256  # of each window, at least, for its median

Marks = NDArray[np.bool_]


class Shaking(NamedTuple):
    """Marks on the samples of a record, of which each has one at most."""

    dead: Marks  # one unchanging reading
    false: Marks  # a spike or an error code
    silent: Marks
    interrupted: Marks  # the silence that cuts suddenly into the vibration, as a loose cable does


def judge_shaking(samples: Floats, rate_hz: float) -> Shaking:
    """Mark the samples that are not sustained vibration."""
    window = max(_LEAST_WINDOW, int(min(_WINDOW_S * rate_hz, len(samples) / _LEAST_WINDOWS)))
    dead = _dead(samples, window)
    false, silent, interrupted = (np.zeros(len(samples), dtype=bool) for _ in range(3))
    any_dead = dead.any()
    live = samples[~dead] if any_dead else samples
    count = len(live) // window
    if count < 2:
        return Shaking(dead, false, silent, interrupted)
    sustained = max(1, min(round(_SUSTAINED_S * rate_hz / window), count // 4))
    windows = live[: count * window].reshape(count, window)
    if not any_dead and _is_steady(live, windows):
        return Shaking(dead, false, silent, interrupted)
    center, spreads = _robust_levels(windows)
    level = float(np.sort(spreads)[-sustained])
    if level > 0:
        alive = ~dead
        far = (live > center + _SPIKE * level) | (live < center - _SPIKE * level)
        quiet, sudden = _silences(live, spreads, window, level)
        false[alive] = far
        silent[alive] = quiet & ~far
        interrupted[alive] = sudden
    return Shaking(dead, false, silent, interrupted)


def _dead(samples: Floats, window: int) -> Marks:
    """Mark the runs of equal samples that neither chance nor a coarse sensor at rest would give."""
    dead = np.zeros(len(samples), dtype=bool)
    same = samples[1:] == samples[:-1]
    if same.all():
        return ~dead
    if not (same[:-2] & same[1:-1] & same[2:]).any():
        return dead
    starts, lasts = runs_of(same)
    lengths = lasts - starts + 1
    steps = np.abs(np.diff(samples))
    resolution = steps.min(where=~same, initial=np.inf)
    beside = np.maximum(steps[np.maximum(starts - 1, 0)], steps[np.minimum(lasts, len(steps) - 1)])
    abrupt = beside > COARSE * resolution
    repeats = np.minimum(lengths[abrupt] - 1, 2).sum()
    repeat_share = repeats / (repeats + np.count_nonzero(steps > COARSE * resolution) + 1)
    chosen = abrupt & (lengths >= max(_SHORTEST_RUN, improbable_run(repeat_share, len(samples))))
    # A sensor at rest flickers now and then. One run that dwarfs all others has stopped doing so.
    others = np.sort(lengths)[:-1].max(initial=0)
    chosen |= lengths >= max(window, 10 * others)
    for start, last in zip(starts[chosen].tolist(), lasts[chosen].tolist(), strict=True):
        dead[start : last + 1] = True
    return dead


def _is_steady(samples: Floats, windows: Floats) -> bool:
    """Say, at little cost, whether a record plainly has no silence and no spike."""
    means = windows.mean(axis=1)
    variances = np.einsum("ij,ij->i", windows, windows) / windows.shape[1] - means**2
    least, usual, most = np.sqrt(np.maximum(np.quantile(variances, [0, 0.5, 1]), 0))
    center = np.median(means)
    peak = max(samples.max() - center, center - samples.min())
    return bool(most < 2 * least and peak < _SPIKE * usual)


def _robust_levels(windows: Floats) -> tuple[float, Floats]:
    """Give the record's middle, and each window's standard deviation as its median deviation tells it."""
    width = windows.shape[1]
    if width > 2 * _SAMPLED:
        # Steps of the golden ratio keep in time with no tone.
        windows = windows[:, np.sort(np.arange(_SAMPLED) * 0.6180339887 % 1 * width).astype(int)]
    middles = np.median(windows, axis=1)
    spreads = _MAD_TO_SIGMA * np.median(np.abs(windows - middles[:, np.newaxis]), axis=1)
    loud = spreads >= _SILENT * np.quantile(spreads, 0.99)
    return float(np.median(middles[loud])), spreads


def _silences(samples: Floats, spreads: Floats, window: int, level: float) -> tuple[Marks, Marks]:
    """Mark all silence, to the sample, and then the silence that starts and ends at once."""
    quiet, sudden = (np.zeros(len(samples), dtype=bool) for _ in range(2))
    for first, stop in zip(*runs_of(spreads < _SILENT * level), strict=True):
        if stop - first == 1 and spreads[first] > _SILENT**2 * level and 0 < first < len(spreads) - 1:
            continue  # only a lull
        start, end = first * window, stop * window
        # A window that is just over half silent is marked whole, so each edge is looked for on both sides.
        earliest, latest = max(start - window, 0), min(end + window, len(samples))
        rest = np.median(samples[start : end : max(1, (end - start) // _SAMPLED)])
        head = np.flatnonzero(np.abs(samples[earliest : start + window // 2] - rest) > level / 2)
        tail = np.flatnonzero(np.abs(samples[end - window // 2 : latest] - rest) > level / 2)
        if first > 0 and len(head):
            start = earliest + head[-1] + 1
        if stop < len(spreads) and len(tail):
            end = end - window // 2 + tail[0]
        if stop == len(spreads):
            end = len(samples)
        quiet[start:end] = True
        if first > 0 and stop < len(spreads):
            before, after = spreads[max(first - 2, 0) : first].max(), spreads[stop : stop + 2].max()
            sudden[start:end] = min(before, after) > 5 * np.median(spreads[first:stop]) + _SILENT * level
    return quiet, sudden
