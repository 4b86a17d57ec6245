"""A pedigree once it is read: frozen events that know their file and line."""

import datetime
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from lifecalc.files import InputFile
from lifecalc.findings import Finding, Location
from lifecalc.pedigree.conditions import Cycle, Exposure, Motion, Soak
from lifecalc.pedigree.method import Method

QUALIFYING_KINDS = ("qualification", "protoflight")
TEST_KINDS = (*QUALIFYING_KINDS, "acceptance", "screening")
EXPOSURE_KEYS = ("thermal", "vibration", "shock", "soak")


class Unit(NamedTuple):
    name: str
    part_number: str | None = None
    serial: str | None = None


class Event(NamedTuple):
    name: str
    kind: str
    where: Location
    date: datetime.date | None = None
    repeat: int = 1
    passed: bool = True
    notes: str | None = None
    source: str | None = None
    thermal: tuple[Exposure[Cycle], ...] = ()
    vibration: tuple[Exposure[Motion], ...] = ()
    shock: tuple[Exposure[Motion], ...] = ()
    soak: tuple[Exposure[Soak], ...] = ()


@dataclass(frozen=True, eq=False)
class Use:
    """A sequence inserted by its name."""

    sequence: str
    where: Location
    name: str | None = None
    date: datetime.date | None = None
    repeat: int = 1
    notes: str | None = None
    source: str | None = None


Step = Event | Use


class Entry(NamedTuple):
    """An event in its place in a list, `times` over. `inside` holds the uses round it, outermost first."""

    event: Event
    times: int
    inside: tuple[Use, ...] = ()

    @property
    def date(self) -> datetime.date | None:
        return self.event.date or next((use.date for use in reversed(self.inside) if use.date), None)

    @property
    def name(self) -> str:
        return ": ".join([*(use.name for use in self.inside if use.name), self.event.name])


def split_after(entries: Sequence[Entry], index: int) -> tuple[list[Entry], list[Entry]]:
    """What happened up to the last time of `entries[index]`, and what happened after it.

    Of a repeated sequence that holds that entry, only the rest of the last round comes after.
    """
    before, after = list(entries[: index + 1]), []
    for entry in entries[index + 1 :]:
        rounds = math.prod(use.repeat for use in _shared(entry.inside, entries[index].inside))
        after.append(entry._replace(times=entry.times // rounds))
        if rounds > 1:
            before.append(entry._replace(times=entry.times - entry.times // rounds))
    return before, after


def _shared(first: tuple[Use, ...], second: tuple[Use, ...]) -> Iterator[Use]:
    for one, other in zip(first, second, strict=False):
        if one is not other:
            return
        yield one


def exposures_of(entries: Sequence[Entry], key: str) -> list[tuple[Entry, Exposure[Any]]]:
    """Each exposure under `key`, such as "thermal", with its entry."""
    return [(entry, exposure) for entry in entries for exposure in getattr(entry.event, key)]


class Plan(NamedTuple):
    each_flight: tuple[Entry, ...]
    between_flights: tuple[Entry, ...]
    where: Location


@dataclass(frozen=True, eq=False)
class Qualification:
    """The qualification unit, and what the whole design shares."""

    unit: Unit
    where: Location
    method: Method
    sequences: Mapping[str, tuple[Step, ...]]
    history: tuple[Entry, ...]
    plan: Plan | None
    findings: tuple[Finding, ...]
    inputs: tuple[InputFile, ...]

    @cached_property
    def last_passed_test(self) -> int:
        """Its index in the history, or -1."""
        passed = (i for i, e in enumerate(self.history) if e.event.passed and e.event.kind in TEST_KINDS)
        return max(passed, default=-1)

    @cached_property
    def credited(self) -> tuple[Entry, ...]:
        """The passed events up to the last passed test: those that demonstrate life."""
        if self.last_passed_test < 0:
            return ()
        return tuple(e for e in split_after(self.history, self.last_passed_test)[0] if e.event.passed)


@dataclass(frozen=True, eq=False)
class Pedigree:
    """A flight unit with its qualification. `plan` is its own, or else the qualification file's."""

    unit: Unit
    where: Location
    qualification: Qualification
    history: tuple[Entry, ...]
    plan: Plan | None
    findings: tuple[Finding, ...] = ()
    inputs: tuple[InputFile, ...] = ()
    what_if: tuple[str, ...] = ()  # each way in which this differs from the files

    @property
    def flights_flown(self) -> int:
        return sum(entry.times for entry in self.history if entry.event.kind == "flight")

    @cached_property
    def loads(self) -> tuple[Entry, ...]:
        """The history, and then the plan."""
        return self.history + (self.plan.each_flight + self.plan.between_flights if self.plan else ())

    @cached_property
    def since_last_flight(self) -> list[Entry] | None:
        """None for a unit that has never flown."""
        last = max((i for i, e in enumerate(self.history) if e.event.kind == "flight"), default=None)
        return None if last is None else split_after(self.history, last)[1]
