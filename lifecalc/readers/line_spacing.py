"""Whether a table's frequencies are evenly spaced, as an analyzer's lines are, and how far apart."""

from collections.abc import Sequence

import numpy as np

from lifecalc.physics.spectra import Floats

FEWEST_LINES = 50
_SLACK = 0.02  # of a step, by which steps may differ and still be equal
_THREE_FIGURES = 0.005  # the most that rounding to three figures moves a number, as a share of it


def even_width(frequencies: Sequence[float]) -> float | None:
    """Give the step in Hz if all the frequencies rise evenly but for their rounding in print, else None.

    >>> even_width([10, 11, 13, 14, 15]), even_width([10, 20, 40, 80])
    (1.25, None)
    """
    hz = np.array(frequencies, dtype=float)
    width_hz = float(hz[-1] - hz[0]) / (len(hz) - 1)
    rounding = _rounding(hz)
    from_the_ends = np.linspace(rounding[0], rounding[-1], len(hz))
    strays = np.abs(hz - np.linspace(hz[0], hz[-1], len(hz)))
    if width_hz > 0 and np.all(strays <= rounding + from_the_ends + _SLACK * width_hz):
        return width_hz
    return None


def repeated_width(frequencies: Sequence[float]) -> float | None:
    """Give the widest step in Hz that parts `FEWEST_LINES` of the rising frequencies, else None.

    This finds the lines of a table that has lost some rows, or whose resolution changes part way.

    >>> repeated_width([*range(1, 100), *range(100, 400, 4), 2000])
    4.0
    """
    steps = np.sort(np.diff(frequencies))
    steps = steps[steps > 0]
    alike = np.arange(1, len(steps) + 1) - np.searchsorted(steps, (1 - _SLACK) * steps)
    repeated = steps[alike >= FEWEST_LINES - 1]
    return float(repeated[-1]) if len(repeated) else None


def without_rounding(frequencies: Sequence[float]) -> list[float] | None:
    """Give frequencies that rise, if only their rounding in print puts them out of order, else None.

    >>> without_rounding([2619.0, 2619.2, 2620, 2619.8, 2620.1]), without_rounding([100, 300, 200, 400])
    ([2619.0, 2619.2, 2619.5, 2619.8, 2620.1], None)
    """
    hz = np.array(frequencies, dtype=float)
    rounding = np.minimum(_rounding(hz), _THREE_FIGURES * hz)
    clash = np.diff(hz) <= 0
    rounded = np.zeros(len(hz), dtype=bool)
    rounded[:-1] |= clash & (rounding[:-1] >= rounding[1:])
    rounded[1:] |= clash & (rounding[1:] >= rounding[:-1])
    rows = np.arange(len(hz))
    known = {-1: hz[0] - rounding[0], len(hz): hz[-1] + rounding[-1]}
    known |= dict(zip(rows[~rounded].tolist(), hz[~rounded].tolist(), strict=True))
    between = np.interp(rows, *np.transpose(sorted(known.items())))
    mended = np.clip(between, hz - rounding, hz + rounding)
    if np.any(np.diff(mended) < 0):
        return None
    return list(map(float, mended))


def _rounding(hz: Floats) -> Floats:
    """Give half a unit of each number's last figure. None is coarser than both whole Hz and three figures."""
    coarsest = np.maximum(1, 10 ** (np.floor(np.log10(hz)) - 2))
    unit = np.zeros(len(hz))
    for finer in (1e-4, 1e-3, 1e-2, 1e-1, 1):
        count = hz / (finer * coarsest)
        unit = np.where(np.abs(count - np.round(count)) < 1e-6, finer * coarsest, unit)
    return unit / 2
