"""Which parts of a temperature log are a leap and return, and not something that the unit went through."""

import heapq
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lifecalc.records.quality.survey import FAR_FASTER, Pieces, Survey

_FASTER = 3  # times the fastest steady ramp, for a step that stands alone
_RAMP_SPAN_K = 10.0  # a part that spans this has ramps of its own
_LEAST_LEAP_K = 5.0  # for a part whose own readings move by more than its jumps
_NO_RAMP_K = 150.0  # in one step
_POSSIBLE_C = (-200.0, 500.0)  # for a level that is reached by a jump
_ROOM_C = (10.0, 35.0)
_SUSTAINED = 0.1  # of the log's readings
_STAGE = 0.05  # of the readings of a log that has no noise and no ramps
_STAGE_STEP_K = 30.0
_SAME_LEVEL = 0.1  # of the jump


@dataclass(eq=False)
class Part:
    """The readings between two jumps, linked to the parts that remain on either side."""

    first_place: int
    last_place: int
    seconds: float
    readings: int
    first: float
    last: float
    low: float
    high: float
    after_gap: bool
    usual_readings: float  # of the parts at its level, if they are the test's repeated cycle; else infinite
    before: "Part | None" = None
    after: "Part | None" = None
    gone: bool = False

    @property
    def flat(self) -> bool:
        """Whether all its readings are the same."""
        return self.low == self.high


def false_parts(survey: Survey) -> list[Part]:
    """Give the parts that leap away from the log, taking the flat and then the shortest ones first."""
    pieces = _between_jumps(survey)
    if len(pieces.start) < 2:
        return []
    readings = np.diff(pieces.start, append=survey.readings)
    ramped = bool(readings[pieces.high - pieces.low >= _RAMP_SPAN_K].sum() > _SUSTAINED * survey.readings)
    parts = _linked(pieces, survey, _usual_readings(pieces, survey, ramped))
    queue = [(not part.flat, part.readings, number) for number, part in enumerate(parts)]
    heapq.heapify(queue)
    numbers = {part: number for number, part in enumerate(parts)}
    found = []
    while queue:
        _, length, number = heapq.heappop(queue)
        part = parts[number]
        if part.gone or length != part.readings or not _leaps(part) or _is_honest(part, survey, ramped):
            continue
        found.append(part)
        for changed in _take_out(part, survey):
            heapq.heappush(queue, (not changed.flat, changed.readings, numbers[changed]))
    return found


def _between_jumps(survey: Survey) -> Pieces:
    """Join the pieces whose sudden step is not so sudden beside the whole log's ramps."""
    pieces = survey.pieces
    size = np.abs(pieces.first - pieces.before)
    flat = pieces.low == pieces.high
    beside_flat = flat | np.append(False, flat[:-1])
    alone = (pieces.eased == 0) & ((size > _FASTER * survey.ramp_k) | beside_flat)
    # Noise alone makes short steady ramps, and beside those every true ramp would be far faster.
    has_ramps = survey.ramp_k >= 0.5
    steep = (size > FAR_FASTER * survey.ramp_k) & (has_ramps | (size > _NO_RAMP_K))
    at = np.flatnonzero(alone | steep | np.isnan(size))
    kept = Pieces(*(column[at] for column in pieces))
    return kept._replace(low=np.minimum.reduceat(pieces.low, at), high=np.maximum.reduceat(pieces.high, at))


def _usual_readings(pieces: Pieces, survey: Survey, ramped: bool) -> NDArray[np.float64]:
    """Give the mean length of the parts at each one's level, where they are the test's repeated cycle."""
    readings = np.diff(pieces.start, append=survey.readings)
    jump_in = pieces.first - pieces.before
    jump_out = np.append(jump_in[1:], np.nan)
    is_high = np.where(np.isnan(jump_in), jump_out < 0, jump_in > 0)
    level = np.where(is_high, pieces.high, pieces.low)
    tolerance = _SAME_LEVEL * np.fmax(np.abs(jump_in), np.abs(jump_out))
    order = np.argsort(level)
    lowest = np.searchsorted(level[order], level - tolerance, side="left")
    highest = np.searchsorted(level[order], level + tolerance, side="right")

    def among_peers(values: NDArray[np.float64]) -> NDArray[np.float64]:
        sums = np.append(0, np.cumsum(values[order]))
        totals: NDArray[np.float64] = sums[highest] - sums[lowest]
        return totals

    peers = highest - lowest
    share = among_peers(readings) / survey.readings
    mean = among_peers(readings) / peers
    regular = (among_peers(readings**2) / peers < 1.05 * mean**2) & (mean >= 3) & (not ramped)
    repeated = (peers >= 3) & ((share >= _SUSTAINED) | regular)
    repeated |= (peers == 2) & (share >= 0.25) & (not ramped)
    if survey.noisy or ramped:
        # An error code is the same to the last digit each time, while the rest of this log moves.
        flat = pieces.low == pieces.high
        codes = np.sort(level[flat])
        copies = np.searchsorted(codes, level, side="right") - np.searchsorted(codes, level, side="left")
        repeated &= ~flat | (copies < 0.5 * peers)
    return np.where(repeated, mean, np.inf)


def _linked(pieces: Pieces, survey: Survey, usual_readings: NDArray[np.float64]) -> list[Part]:
    columns = (
        pieces.first_place.astype(int),
        np.append(pieces.first_place[1:] - 1, survey.last_place).astype(int),
        np.diff(pieces.start_s, append=survey.span_s),
        np.diff(pieces.start, append=survey.readings).astype(int),
        pieces.first,
        np.append(pieces.before[1:], np.nan),
        pieces.low,
        pieces.high,
        pieces.after_gap > 0,
        usual_readings,
    )
    parts = [Part(*row) for row in zip(*(column.tolist() for column in columns), strict=True)]
    for number in range(1, len(parts)):
        parts[number - 1].after = parts[number]
        parts[number].before = parts[number - 1]
    return parts


def _leaps(part: Part) -> bool:
    """Say whether a part goes beyond the readings on both sides of it, or on its only side."""
    sides = []  # each neighbor, its nearest reading, the jump to it, and whether a gap explains that
    if part.before:
        sides.append((part.before, part.before.last, abs(part.first - part.before.last), part.after_gap))
    if part.after:
        sides.append((part.after, part.after.first, abs(part.last - part.after.first), part.after.after_gap))
    if not sides:
        return False
    neighbors, levels, jumps, gaps = zip(*sides, strict=True)
    if not _is_possible(part) and all(_is_possible(neighbor) for neighbor in neighbors):
        return True
    if part.flat:
        return bool(len(sides) == 1 or part.high > max(levels) or part.low < min(levels))
    if all(gaps) or max(jumps) < min(_LEAST_LEAP_K, part.high - part.low):
        return False
    margin = min(jumps) / 2
    if part.high - part.low > min(jumps):  # it has cycles of its own, which are compared with the others
        levels = tuple(end for neighbor in neighbors for end in (neighbor.low, neighbor.high))
    return bool(part.high > max(levels) + margin or part.low < min(levels) - margin)


def _is_possible(part: Part) -> bool:
    return _POSSIBLE_C[0] < part.low and part.high < _POSSIBLE_C[1]


def _is_honest(part: Part, survey: Survey, ramped: bool) -> bool:
    """Say whether a part that leaps is the repeated cycle, the body of the log, or its start or end."""
    share = part.readings / survey.readings
    at_an_end = part.before is None or part.after is None
    if not _is_possible(part):
        return share > 0.5 and not part.flat
    if part.readings >= part.usual_readings / 2 or (at_an_end and np.isfinite(part.usual_readings)):
        return True
    in_the_room = at_an_end and _ROOM_C[0] <= part.low and part.high <= _ROOM_C[1]
    if in_the_room and not (part.flat and ramped):
        return True
    if part.flat:
        between_gaps = (part.before is None or part.after_gap) and (
            part.after is None or part.after.after_gap
        )
        is_body = share > 0.5 or (between_gaps and share >= _SUSTAINED)
        return (is_body or _is_a_stage(part, share)) and not survey.noisy and not ramped
    return share > 0.5 or (share >= _SUSTAINED and not ramped)


def _is_a_stage(part: Part, share: float) -> bool:
    """Say whether a part is the first or last stage of a stepped soak, which has a step and no return."""
    neighbors = [neighbor for neighbor in (part.before, part.after) if neighbor]
    return len(neighbors) == 1 and share >= _STAGE and abs(part.high - neighbors[0].high) <= _STAGE_STEP_K


def _take_out(part: Part, survey: Survey) -> list[Part]:
    """Unlink a part, join its neighbors if a ramp could lead from one to the other, and give those left."""
    part.gone = True
    before, after = part.before, part.after
    if before:
        before.after = after
    if after:
        after.before = before
    if before is None or after is None:
        return [neighbor for neighbor in (before, after) if neighbor]
    leap = min(abs(part.first - before.last), abs(part.last - after.first))
    reach = max(survey.ramp_k * (part.readings + 1), _SAME_LEVEL * leap)
    is_ramp = not before.flat and not after.flat and abs(after.first - before.last) <= reach
    if not is_ramp and abs(after.first - before.last) > survey.resolution_k:
        return [before, after]
    after.gone = True
    before.last_place, before.last = after.last_place, after.last
    before.low, before.high = min(before.low, after.low), max(before.high, after.high)
    before.readings += after.readings
    before.seconds += after.seconds
    before.usual_readings = min(before.usual_readings, after.usual_readings)
    before.after = after.after
    if after.after:
        after.after.before = before
    return [before]
