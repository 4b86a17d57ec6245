"""Which saved unit is which unit of today: by part number and serial, wherever its file has gone."""

import posixpath
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from lifecalc.analyses.diff.state import UnitState
from lifecalc.pedigree.identity import serial_key


class Matches(NamedTuple):
    """The units of both times in pairs, and those of one time alone."""

    pairs: list[tuple[UnitState, UnitState]]
    only_before: list[UnitState]
    only_after: list[UnitState]


def file_name(path: str | None) -> str | None:
    """A file's name without its folder, as any system wrote it."""
    return posixpath.basename(path.replace("\\", "/")) if path else None


def _serial(state: UnitState) -> str:
    return serial_key(state.unit.serial or "")


def _identity(state: UnitState) -> Hashable:
    return (state.unit.part_number or state.unit.name).strip().casefold(), _serial(state)


def _events(state: UnitState) -> Hashable:
    return state.record and state.record.events


# Files and events only tell apart units of one identity: twins, and those with no serial.
_WAYS: tuple[Callable[[UnitState], Hashable], ...] = (
    lambda state: (_identity(state), state.file),
    lambda state: (_identity(state), file_name(state.file)),
    lambda state: (_identity(state), _events(state)),
    _identity,
    # A part number may have been added since, or a unit with none renamed.
    lambda state: (_serial(state), state.unit.name),
    lambda state: (_serial(state), file_name(state.file)),
)


def match(before: Sequence[UnitState], after: Sequence[UnitState]) -> Matches:
    """Pair the units. Two that state different part numbers, or different serials, are never one."""
    pairs = []
    old, new = list(before), dict(enumerate(after))
    for key in _WAYS:
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for index, state in new.items():
            waiting[key(state)].append(index)
        unpaired = []
        for state in old:
            candidates = waiting[key(state)]
            if candidates and _may_be_one(state, new[candidates[0]]):
                pairs.append((state, new.pop(candidates.popleft())))
            else:
                unpaired.append(state)
        old = unpaired
    return Matches(pairs, old, list(new.values()))


def _may_be_one(before: UnitState, after: UnitState) -> bool:
    if _identity(before) == _identity(after):
        return True
    return bool(_serial(before)) and not (before.unit.part_number and after.unit.part_number)
