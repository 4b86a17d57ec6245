"""Whether a table's frequencies are evenly spaced, as an analyzer's lines are, and how far apart."""

from collections.abc import Sequence

import numpy as np

from lifecalc.physics.spectra import Floats

FEWEST_LINES = 50
_SLACK = 0.02  # of a step, by which steps may differ and still be equal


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


def _rounding(hz: Floats) -> Floats:
    """Give half a unit of each number's last figure. None is coarser than both whole Hz and three figures."""
    coarsest = np.maximum(1, 10 ** (np.floor(np.log10(hz)) - 2))
    unit = np.zeros(len(hz))
    for finer in (1e-4, 1e-3, 1e-2, 1e-1, 1):
        count = hz / (finer * coarsest)
        unit = np.where(np.abs(count - np.round(count)) < 1e-6, finer * coarsest, unit)
    return unit / 2
