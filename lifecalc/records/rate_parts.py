"""The parts of a record whose sample rate changes, and the `start` and `end` that take each."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import counted
from lifecalc.readers.log_spec import setting
from lifecalc.records.quality.clock import ClockMonitor

Steps = NDArray[np.float32]
"""The seconds between samples."""

_STRETCHES = 16  # of a record, whose rates are compared
_STEPS_IN_A_STRETCH = 25  # at least
_RATE_TOLERANCE = 0.1
_MOST_PARTS = 12
_MOST_CORNERS = 100
_LEAST_BEND = 3  # of a stretch's longest step, by which its clock must leave a straight line to turn a corner


def rate_strays(steps: Steps) -> bool:
    """Compare long stretches, since stamps that are coarser than the step repeat and hide the rate."""
    count = max(1, min(_STRETCHES, int(np.count_nonzero(steps)) // _STEPS_IN_A_STRETCH))
    means = np.array([stretch.mean(dtype=float) for stretch in np.array_split(steps, count)])
    return bool(np.abs(means - steps.mean(dtype=float)).max() > _RATE_TOLERANCE * steps.mean(dtype=float))


def how_to_take_parts(steps: Steps, clock: ClockMonitor | None) -> str:
    """Say that the rate changes, and how to read each part. `steps` is NaN at each gap."""
    cuts = _cuts(steps)
    parts = [steps[first + 1 : last] for first, last in pairwise([-1, *cuts, len(steps)])]
    known = [part[~np.isnan(part)] for part in parts]
    if not 1 < len(parts) <= _MOST_PARTS or any(not part.any() or rate_strays(part) for part in known):
        return (
            "the step between samples changes, and does not keep to a few steady rates; resample the "
            "record at one rate or, if the samples were evenly spaced and only their times are wrong, "
            f"give {setting('sample_rate')}"
        )
    told = [
        f"{counted(len(part) + 1, 'sample')} at {1 / own.mean(dtype=float):.5g} Hz"
        for part, own in zip(parts, known, strict=True)
    ]
    take = f"take each part as a record of its own, with {setting('start')} and {setting('end')}"
    moments = [clock and clock.moment_after(cut, steps) for cut in cuts]
    if clock is None or None in moments:
        return f"the step between samples changes, with {', then '.join(told)}; {take}"
    if clock.newest_first:
        told.reverse()
        moments.reverse()
    for index, moment in enumerate(moments):
        told[index] += f", end '{moment}'"
        told[index + 1] += f", start '{moment}'"
    listed = "; ".join(f"({number}) {part}" for number, part in enumerate(told, 1))
    return (
        f"the step between samples changes; {take}: {listed}. "
        "If you gave a start or an end, keep it for the first or the last part"
    )


def _cuts(steps: Steps) -> list[int]:
    """Give the steps that lie between two parts, and belong to neither."""
    places = np.flatnonzero(~np.isnan(steps))
    known = steps[places]
    bounds = [0, *_corners(known), len(known)]
    cuts = []
    for first, corner, last in zip(bounds, bounds[1:], bounds[2:], strict=False):
        if places[corner] - places[corner - 1] > 1:
            cuts.append(int(places[corner]) - 1)  # the recorder paused to change its rate
            continue
        before = abs(known[corner - 1] / known[first:corner].mean(dtype=float) - 1)
        after = abs(known[corner] / known[corner:last].mean(dtype=float) - 1)
        cut = corner - 1 if before > after + 0.01 else corner
        cut += int(np.argmax(known[cut:last] > 0))  # no moment lies between two samples with one stamp
        cuts.append(int(places[cut]))
    return cuts


def _corners(steps: Steps) -> list[int]:
    """Give the first step at each new rate: split where the clock is furthest from a straight line."""
    corners: list[int] = []
    waiting = [(0, len(steps))]
    while waiting and len(corners) < _MOST_CORNERS:
        first, last = waiting.pop(0)
        stretch = steps[first:last]
        bend = np.abs(np.cumsum(stretch - stretch.mean(dtype=float), dtype=float))
        corner = first + int(bend.argmax()) + 1
        if corner < last and bend.max() > _LEAST_BEND * stretch.max():
            corners.append(corner)
            waiting += [(first, corner), (corner, last)]
    bounds = [0, *sorted(corners), len(steps)]
    kept = [0]
    for corner, last in pairwise(bounds[1:]):
        before, after = steps[kept[-1] : corner].mean(dtype=float), steps[corner:last].mean(dtype=float)
        if before and after and abs(after - before) > _RATE_TOLERANCE * min(before, after):
            kept.append(corner)
    return kept[1:]
