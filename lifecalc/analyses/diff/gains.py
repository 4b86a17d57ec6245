"""Whether a unit has more life than it had, or than its new events should have left it."""

from collections.abc import Iterator, Sequence

import numpy as np

from lifecalc.analyses.diff.causes import NOISE, from_to, rose
from lifecalc.analyses.diff.state import Channels, Life, UnitState
from lifecalc.analyses.record import RecordedEvent
from lifecalc.physics import miner
from lifecalc.rounding import flights, number, percent


def gains(before: UnitState, after: UnitState, new: Sequence[RecordedEvent], *, edited: bool) -> list[str]:
    """A sentence for each way in which life went up.

    Where the method or an old event was `edited`, the `new` events may hide a gain, so they are taken out.
    """
    found = []
    for name, was in before.mechanisms.items():
        gain = _life_gain(name, was, after.mechanisms.get(name))
        if gain is None and edited:
            gain = _hidden_gain(name, was, after, new)
        if gain:
            found.append(gain)
    if _more_whole_flights(before, after):
        found.insert(0, f"Flights left rose from {before.flights_left:,} to {after.flights_left:,}.")
    if not found:
        found += _flight_gains(before, after)
    if after.flights_flown < before.flights_flown:
        found.append(f"Flights flown fell from {before.flights_flown:,} to {after.flights_flown:,}.")
    return found


def has_more_flights(before: UnitState, after: UnitState) -> bool:
    """Whether the flights left rose, of the unit or on any one mechanism."""
    return _more_whole_flights(before, after) or any(_flight_gains(before, after))


def _more_whole_flights(before: UnitState, after: UnitState) -> bool:
    old, now = before.flights_left, after.flights_left
    return old is not None and now is not None and now > old


def _life_gain(name: str, was: Life, now: Life | None) -> str | None:
    if now is None:
        return f"Its {name} life is no longer assessed."
    if now.remaining_fraction is None:
        return None
    if was.remaining_fraction is None:
        return f"Its {name} life was never tested, and now {percent(now.remaining_fraction)} of it is left."
    if rose(was.remaining_fraction, now.remaining_fraction):
        return f"Its {name} life left rose {from_to(was.remaining_fraction, now.remaining_fraction)}."
    return None


def _hidden_gain(name: str, was: Life, after: UnitState, new: Sequence[RecordedEvent]) -> str | None:
    now = after.mechanisms[name]
    if after.channels and new and was.remaining_fraction is not None:
        without = _life_without(name, after.channels, new)
        if without is not None and rose(was.remaining_fraction, without):
            change = from_to(was.remaining_fraction, without)
            return f"Without the new events, its {name} life left would have risen {change}."
    same_test = abs(now.demonstrated - was.demonstrated) <= NOISE * was.demonstrated
    if (same_test or not was.used) and now.allowed > was.allowed * (1 + NOISE):
        return f"Its allowed {name} life rose from {number(was.allowed)} to {number(now.allowed)}."
    return None


def _life_without(name: str, channels: Channels, events: Sequence[RecordedEvent]) -> float | None:
    """The life left on the channel that would have the least if these events had not happened."""
    allowed, used = channels.allowed[name], channels.used[name]
    for event in events:
        used = used - event.times * channels.damage[event.loads].get(name, 0.0)
    tested = allowed > 0
    if not tested.any():
        return None
    return float(np.min(miner.remaining_fraction(allowed[tested], used[tested])))


def _flight_gains(before: UnitState, after: UnitState) -> Iterator[str]:
    """More flights on any one mechanism, though the unit's whole flights have not risen."""
    has_a_plan = after.record is not None and after.record.plan is not None
    for name, was in before.mechanisms.items():
        if was.flights_left is None or name not in after.mechanisms:
            continue
        old, now = was.flights_left, after.mechanisms[name].flights_left
        if now is not None and rose(old, now):
            yield f"The flights that its {name} life allows rose from {flights(old)} to {flights(now)}."
        elif now is None and (has_a_plan or before.record is None):
            yield f"Its {name} life allowed {flights(old)} flights, and now sets no limit."
