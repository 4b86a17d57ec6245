"""The credit for cycles that have a hole in them, whose true period is unknown.

A longer period earns more under most models, and a shorter one under O'Malley's. So such a cycle gets the
shortest period that it can have had, and its count is cut by what the longest would cost under O'Malley's.
"""

import numpy as np

from lifecalc.physics.spectra import Floats
from lifecalc.physics.thermal import THERMAL_MODELS

TIME_EXPONENT = THERMAL_MODELS["omalley"].time_exponent
_LIKE_RANGE = 0.05
_SAME_PERIOD = 0.01


def mend_broken_cycles(
    range_k: Floats, count: Floats, period_s: Floats, dwell_s: Floats, open_period_s: Floats
) -> tuple[Floats, Floats, Floats]:
    """Give the count, period and dwell to credit. `open_period_s` is timed with the holes left open.

    A cycle is never credited as longer than the whole ones of its range. If it is just as long as they
    are once its hole is closed, then the clock jumped or whole cycles were lost, and it counts in full.
    """
    is_broken = np.abs(open_period_s - period_s) > 1e-6 * period_s
    whole = np.flatnonzero(~is_broken)
    whole = whole[np.argsort(range_k[whole])]
    whole_ranges = range_k[whole]
    count, period_s, dwell_s = count.copy(), period_s.copy(), dwell_s.copy()
    for cycle in np.flatnonzero(is_broken):
        longest_s = max(open_period_s[cycle], period_s[cycle])
        limits = range_k[cycle] * np.array([1 - _LIKE_RANGE, 1 + _LIKE_RANGE])
        first, stop = np.searchsorted(whole_ranges, limits)
        alike = whole[first : stop : 1 + (stop - first) // 100]
        if len(alike):
            usual_s = np.median(period_s[alike])
            if abs(period_s[cycle] - usual_s) <= _SAME_PERIOD * usual_s:
                continue
            period_s[cycle] = min(period_s[cycle], usual_s)
            dwell_s[cycle] = min(dwell_s[cycle], np.median(dwell_s[alike]), period_s[cycle] / 2)
        count[cycle] *= (period_s[cycle] / longest_s) ** TIME_EXPONENT
    return count, period_s, dwell_s
