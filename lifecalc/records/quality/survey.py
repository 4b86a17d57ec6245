"""One streaming look at a temperature log, which notes its sudden steps and its unchanging runs.

Whether those are false depends on the whole log, so `leaps.py` and `flat_runs.py` judge them afterwards.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.records.quality.checked import CheckedBlock

REACH = 5  # steps that are looked at on each side of one
FAR_FASTER = 5  # times the log's fastest steady ramp
COARSE = 3.5  # times the sensor's resolution; a smaller step may be only rounding
EASED = 0.4  # a step is part of a ramp if one beside it goes the same way by this share of it
SHORTEST_RUN = 5  # readings
_LEAST_JUMP_K = 1.0
_TIMES_THE_NOISE = 5  # the median change from one step to the next; about 8 standard deviations
_COARSEST_K = 1.0  # resolution that is believed
_LARGEST_NOISE_K = 2.0
_BATCH = 4096  # readings, at least, so that a short log is judged whole however it was read
_SAMPLED = 2048  # steps of each batch, at least, from which noise and ramps are measured
_MAX_RUNS = 4096  # the longest are kept
_MAX_JUMPS = 500_000

INDEX, PLACE, SECONDS, VALUE = range(4)
"""The first columns of the ends of a run. The steps around that end follow, NaN beyond the log."""


class Pieces(NamedTuple):
    """The parts into which sudden steps cut a log. Each array has an entry for each part."""

    start: Floats  # the count of readings before it
    first_place: Floats
    start_s: Floats
    first: Floats  # °C
    before: Floats  # the reading before it; NaN for the first
    eased: Floats  # 1 if the step into it is part of a ramp
    after_gap: Floats  # 1 or 0
    low: Floats
    high: Floats


class Survey(NamedTuple):
    """What was seen in a whole log."""

    readings: int
    last_place: int
    span_s: float
    resolution_k: float
    ramp_k: float  # the step of the fastest steady ramp
    noisy: bool  # whether the readings dither by more than the last digit
    repeat_share: float  # of the steps outside ramps and unchanging runs that are zero
    pieces: Pieces
    too_many_jumps: bool
    run_starts: Floats  # a row for each unchanging run
    run_ends: Floats


class Surveyor:
    """Takes a log block by block. Its memory follows the sudden steps, of which it keeps a limited number."""

    def __init__(self) -> None:
        padding = np.full(REACH + 1, np.nan)
        self._waiting = [(padding, padding, padding)]  # values, seconds and places
        self._waiting_count = 0
        self._gap_places: list[Indices] = [np.empty(0, dtype=np.intp)]
        self._judged = 0
        self._last = (0, 0.0)  # place and seconds
        self._resolution = _COARSEST_K
        self._ramp = 0.0
        self._free_steps = self._calm_steps = self._repeats = self._dithers = 0
        self._pieces: list[Floats] = []
        self._jumps = 0
        self._run_starts: Floats = np.empty((0, 2 * REACH + 5))
        self._run_ends: Floats = np.empty((0, 2 * REACH + 5))

    def add(self, block: CheckedBlock) -> None:
        """Take in the next readings."""
        if self._waiting_count >= _BATCH:
            self._look()
        self._waiting.append((block.values, block.seconds, block.places.astype(float)))
        self._waiting_count += len(block.values)
        self._gap_places.append(block.places[block.gaps])
        self._last = (int(block.places[-1]), float(block.seconds[-1]))

    def finish(self) -> Survey:
        """Look at the last readings, and give all that was seen. Call this once."""
        padding = np.full(REACH + 1, np.nan)
        self._waiting.append((padding, padding, padding))
        self._look()
        free_steps = max(self._free_steps, 1)
        return Survey(
            readings=self._judged - 1,
            last_place=self._last[0],
            span_s=self._last[1],
            resolution_k=self._resolution,
            ramp_k=self._ramp,
            noisy=self._dithers >= max(3, 0.05 * free_steps),
            repeat_share=self._repeats / max(self._calm_steps, 1),
            pieces=Pieces(*np.concatenate(self._pieces, axis=1)),
            too_many_jumps=self._jumps > _MAX_JUMPS,
            run_starts=self._run_starts,
            run_ends=self._run_ends,
        )

    def _look(self) -> None:
        """Judge the step into each reading that has enough neighbors, and keep the rest for next time."""
        values, seconds, places = (np.concatenate(parts) for parts in zip(*self._waiting, strict=True))
        carried = slice(-2 * REACH - 1, None)
        self._waiting = [(values[carried].copy(), seconds[carried].copy(), places[carried].copy())]
        self._waiting_count = 0
        steps = np.diff(values)
        around = sliding_window_view(steps, 2 * REACH + 1)
        into = slice(REACH + 1, REACH + 1 + len(around))
        least_jump = self._measure(around)
        self._cut(around, least_jump, values[REACH : into.stop], seconds[into], places[into])
        self._find_runs(steps, around, (places, seconds, values))
        self._judged += len(around)
        gap_places = np.concatenate(self._gap_places)
        self._gap_places = [gap_places[-2 * REACH :]]

    def _measure(self, around: Floats) -> float:
        """Learn the log's resolution, ramps and noise, and give the smallest step that can be a jump."""
        stride = max(1, len(around) // _SAMPLED) | 1
        steps = np.ascontiguousarray(around[::stride, REACH - 2 : REACH + 3].T)
        sizes = np.abs(steps)
        self._resolution = float(sizes.min(where=sizes > 1e-9, initial=self._resolution))
        steady = (np.abs(np.sign(steps).sum(axis=0)) == 5) & (sizes.max(axis=0) < 2 * sizes.min(axis=0))
        self._ramp = float(sizes[2].max(where=steady, initial=self._ramp))
        free = (sizes[:2].sum(axis=0) > 0) & (sizes[3:].sum(axis=0) > 0)
        larger = np.maximum(sizes[2], sizes[3])
        dithers = (steps[2] * steps[3] < 0) & (larger > 1.5 * self._resolution) & (larger < _LARGEST_NOISE_K)
        self._free_steps += stride * int(np.count_nonzero(free))
        calm = free & (np.abs(steps.sum(axis=0)) <= 2 * sizes.max(axis=0))
        self._calm_steps += stride * int(np.count_nonzero(calm))
        self._repeats += stride * int(np.count_nonzero(calm & (sizes[2] == 0)))
        self._dithers += stride * int(np.count_nonzero(dithers))
        bends = np.abs(steps[3] - steps[2])
        bends = bends[~np.isnan(bends)]
        noise = 0.0
        if len(bends):
            # A log that is largely error codes must not pass them off as its noise.
            lower_quartile, median = np.quantile(bends, [0.25, 0.5])
            noise = float(min(median, 3 * lower_quartile + 2 * self._resolution))
        return max(_LEAST_JUMP_K, COARSE * self._resolution, _TIMES_THE_NOISE * noise)

    def _cut(
        self, around: Floats, least_jump: float, with_last: Floats, seconds: Floats, places: Floats
    ) -> None:
        """Start a piece at each sudden step. `with_last` has the reading before these, and then these."""
        values = with_last[1:]
        at = np.flatnonzero(np.abs(around[:, REACH]) > least_jump)
        step = around[at, REACH]
        eased = np.fmax(around[at, REACH - 1] / step, around[at, REACH + 1] / step) >= EASED
        sudden = ~eased | (np.abs(step) > FAR_FASTER * self._ramp)
        at, eased = at[sudden], eased[sudden]
        self._jumps += len(at)
        if self._jumps > _MAX_JUMPS:
            at, eased = at[:0], eased[:0]
        if not self._pieces:
            at, eased = np.append(0, at), np.append(False, eased)
        else:
            rest = values[: at[0]] if len(at) else values
            open_piece = Pieces(*self._pieces[-1])
            open_piece.low[-1] = np.fmin.reduce(rest, initial=open_piece.low[-1])
            open_piece.high[-1] = np.fmax.reduce(rest, initial=open_piece.high[-1])
        if len(at):
            after_gap = np.isin(places[at], np.concatenate(self._gap_places))
            starts = [self._judged + at, places[at], seconds[at], values[at], with_last[at], eased, after_gap]
            extremes = [np.fmin.reduceat(values, at), np.fmax.reduceat(values, at)]
            self._pieces.append(np.array(starts + extremes, dtype=float))

    def _find_runs(self, steps: Floats, around: Floats, columns: tuple[Floats, Floats, Floats]) -> None:
        """Note where each run of equal readings starts and ends."""
        same = steps == 0
        pairs = same[:-1] & same[1:]
        fours = pairs[:-2] & pairs[2:]  # whether five readings from here on are equal
        if not fours.any():
            return
        count = len(around)
        changes = ~same[REACH : REACH + count]
        starts = np.flatnonzero(changes & fours[REACH + 1 : REACH + 1 + count])
        ends = np.flatnonzero(changes & fours[REACH - 4 : REACH - 4 + count])

        def rows(at: Indices, reading: Indices) -> Floats:
            index = self._judged + reading - REACH - 1
            return np.column_stack([index, *(column[reading] for column in columns), around[at]])

        self._run_starts = np.concatenate([self._run_starts, rows(starts, starts + REACH + 1)])
        self._run_ends = np.concatenate([self._run_ends, rows(ends, ends + REACH)])
        ended = len(self._run_ends)
        if ended > _MAX_RUNS:
            lengths = self._run_ends[:, INDEX] - self._run_starts[:ended, INDEX]
            longest = np.sort(np.argpartition(lengths, -_MAX_RUNS)[-_MAX_RUNS:])
            self._run_starts = np.concatenate([self._run_starts[longest], self._run_starts[ended:]])
            self._run_ends = self._run_ends[longest]
