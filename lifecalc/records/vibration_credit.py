"""What a vibration record's dead, silent and false samples mean for load and for credit."""

from collections.abc import Callable

import numpy as np

from lifecalc.findings import Finding, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.logs.channel import ChannelDescription
from lifecalc.records.quality.shaking import Marks, Shaking
from lifecalc.records.quality.stretches import Stretches, joined, runs_of
from lifecalc.units import duration

_BRIDGED = 2  # false samples in a row, at most, whose place in time is kept

PlaceOf = Callable[[Indices], Indices]
"""Gives the places in the file of samples, from their indices."""


def sustained_samples(samples: Floats, shaking: Shaking) -> Floats:
    """Give the samples that earn credit, closed up. A lone spike is bridged, so that no frequency shifts."""
    left_out = shaking.dead | shaking.silent | shaking.false
    starts, stops = runs_of(left_out)
    lone = (stops - starts <= _BRIDGED) & (starts > 0) & (stops < len(samples))
    starts, stops = starts[lone], stops[lone]
    mended = samples.copy()
    for ends in (starts, stops - 1):
        mended[ends] = (samples[starts - 1] + samples[stops]) / 2
        left_out[ends] = False
    return mended[~left_out]


def left_out_items(
    shaking: Shaking, rate_hz: float, place_of: PlaceOf, channel: ChannelDescription
) -> list[str]:
    """Name each kind of sample that earns no credit, with its time and its places."""
    kinds = {
        "silence": shaking.silent,
        "one unchanging reading": shaking.dead,
        "spikes or error codes": shaking.false,
    }
    items = []
    for kind, marks in kinds.items():
        if marks.any():
            seconds = duration(np.count_nonzero(marks) / rate_hz)
            items.append(f"{seconds} of {kind} ({_stretches(marks, place_of).told(channel)})")
    return items


def is_quiet_only_at_its_ends(shaking: Shaking) -> bool:
    """Say whether all that earns no credit is the silence before and after a test, which any log may have."""
    starts, stops = runs_of(shaking.silent)
    at_an_end = (starts == 0) | (stops == len(shaking.silent))
    return bool(at_an_end.all() and not shaking.dead.any() and not shaking.false.any())


def lost_signal(shaking: Shaking, place_of: PlaceOf, channel: ChannelDescription) -> list[Finding]:
    """Warn of the stretches in which a load record may have missed the vibration."""
    if not shaking.dead.any() and not shaking.interrupted.any():
        return []
    lost = _stretches(shaking.dead | shaking.interrupted, place_of)
    message = (
        f"the signal stops changing or falls suddenly silent in {lost.told(channel)}; if the sensor had "
        "failed, shaking then is not counted, so add it as an event"
    )
    return [warning("stuck", message, lost.start(channel))]


def _stretches(marks: Marks, place_of: PlaceOf) -> Stretches:
    starts, stops = runs_of(marks)
    return joined(place_of(starts), place_of(stops - 1))
