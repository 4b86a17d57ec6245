"""Which runs of one unchanging temperature are a stuck sensor, and which are dwells or a coarse sensor."""

import math

import numpy as np
from numpy.typing import NDArray

from lifecalc.records.quality.coverage import INCOMPLETE
from lifecalc.records.quality.survey import (
    COARSE,
    EASED,
    INDEX,
    PLACE,
    REACH,
    SHORTEST_RUN,
    VALUE,
    Survey,
)

_CHANCE = 1e-4  # that an honest log has a run that is taken for stuck
_SAME_LEVEL_K = 2.0
_STEPS = VALUE + 1  # the column at which the steps start


def improbable_run(repeat_share: float, readings: int) -> int:
    """Give the count of equal readings in a row that noise would not give, even at thrice the usual rate.

    >>> improbable_run(0.05, 10_000)
    11
    """
    chance_of_repeat = min(max(3 * repeat_share, 0.02), (1 + repeat_share) / 2, 0.99)
    return 1 + math.ceil(math.log(_CHANCE / readings) / math.log(chance_of_repeat))


def stuck_runs(survey: Survey) -> NDArray[np.bool_]:
    """Mark those of the survey's unchanging runs in which the sensor had stopped measuring."""
    if len(survey.run_ends) == 0:
        return np.zeros(0, dtype=bool)
    lengths = survey.run_ends[:, INDEX] - survey.run_starts[:, INDEX] + 1
    stuck = _catches_up(survey)
    if survey.noisy:
        stuck |= _is_lively(survey) & (lengths >= improbable_run(survey.repeat_share, survey.readings))
    else:
        for run in np.flatnonzero(stuck):
            same_value = survey.run_starts[:, VALUE] == survey.run_starts[run, VALUE]
            alike = same_value & (np.abs(lengths - lengths[run]) <= 1 + 0.2 * lengths[run])
            stuck[run] = np.count_nonzero(alike) < 3  # else it is the test's own dwell
    longest = int(lengths.argmax())
    others = np.delete(lengths, longest).max(initial=SHORTEST_RUN / 3)
    if lengths[longest] > max(3 * others, INCOMPLETE * survey.readings):
        stuck[longest] |= _interrupts_the_log(survey, longest)
    return stuck


def is_dwell(survey: Survey, place: int) -> bool:
    """Say whether the unchanging run at `place` ends a straight ramp, in a log that shows no noise."""
    here = (survey.run_starts[:, PLACE] <= place) & (place <= survey.run_ends[:, PLACE])
    if survey.noisy or not here.any():
        return False
    run = int(here.argmax())
    before = survey.run_starts[run, _STEPS : _STEPS + REACH][::-1]
    after = survey.run_ends[run, _STEPS + REACH + 1 :]
    for steps in (before, after):
        bends = np.abs(np.diff(steps[:3]))
        is_short = not (np.abs(steps) > survey.resolution_k).all()  # the next plateau is within reach
        if not is_short and (bends > 2.01 * survey.resolution_k).any():
            return False
    return True


def _is_lively(survey: Survey) -> NDArray[np.bool_]:
    """Mark the runs beside which the readings move by more than a coarse sensor's last digit."""
    before = np.nansum(np.abs(survey.run_starts[:, _STEPS : _STEPS + REACH + 1]), axis=1)
    after = np.nansum(np.abs(survey.run_ends[:, _STEPS + REACH :]), axis=1)
    lively: NDArray[np.bool_] = np.maximum(before, after) > 0.99 * (REACH + 1) * survey.resolution_k
    return lively


def _catches_up(survey: Survey) -> NDArray[np.bool_]:
    """Mark the runs that begin smoothly and end with a jump, as a sensor does when it comes back."""
    step_in = np.abs(survey.run_starts[:, _STEPS + REACH])
    step_out = survey.run_ends[:, _STEPS + REACH]
    next_step = np.nan_to_num(survey.run_ends[:, _STEPS + REACH + 1])
    least = max(_SAME_LEVEL_K, COARSE * survey.resolution_k, 2 * survey.ramp_k)
    jumps = (np.abs(step_out) > least) & (next_step * step_out < EASED * step_out**2)
    # A log with no ramps at all is a square wave, whose plateaus all end with a jump.
    has_ramps = survey.ramp_k > 0
    smoothly: NDArray[np.bool_] = np.nan_to_num(step_in) < EASED * np.abs(step_out)
    return jumps & smoothly & has_ramps


def _interrupts_the_log(survey: Survey, run: int) -> bool:
    """Say whether a run that is far longer than any other stops a ramp, or outlasts repeated dwells."""
    value = survey.run_starts[run, VALUE]
    at_start = survey.run_starts[run, INDEX] == 0
    at_end = survey.run_ends[run, INDEX] == survey.readings - 1
    if survey.pieces.low.min() + _SAME_LEVEL_K < value < survey.pieces.high.max() - _SAME_LEVEL_K:
        is_at_rest = abs(value - survey.pieces.first[0]) <= _SAME_LEVEL_K and 15 <= value <= 30
        return bool(_is_lively(survey)[run]) and not is_at_rest
    near = np.abs(survey.run_starts[:, VALUE] - value) <= _SAME_LEVEL_K
    visits = np.count_nonzero(np.diff(near.astype(int), prepend=0) == 1)
    return bool((at_start or at_end) and visits >= 3)
