"""A pedigree once it is read: a design, the article that qualified it, and a flight unit."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from lifecalc.events import TEST_KINDS, Disposition, Entry, Step, happened_by, split_after
from lifecalc.files import InputFile
from lifecalc.findings import Finding, Location
from lifecalc.mechanisms.mechanism import Comparison
from lifecalc.mechanisms.method import Method


class Unit(NamedTuple):
    """What identifies one piece of hardware."""

    name: str
    part_number: str | None = None
    serial: str | None = None


def serial_key(serial: str) -> str:
    """What is left of a serial number without the ways in which people type it.

    >>> serial_key("Q-001") == serial_key("q 001") == serial_key("Q001") != serial_key("Q-0.01")
    True
    """
    return re.sub(r"(?<!\d)[\s_-]+|[\s_-]+(?!\d)", "", serial.casefold())


class Plan(NamedTuple):
    """What each coming flight will do, and the turnaround between one and the next."""

    each_flight: tuple[Entry, ...]
    between_flights: tuple[Entry, ...]
    where: Location

    @property
    def entries(self) -> tuple[Entry, ...]:
        """One flight, and then one turnaround."""
        return self.each_flight + self.between_flights


@dataclass(frozen=True, eq=False)
class Article:
    """One unit that was tested to qualify a design, and what it went through.

    `day` is the day of reckoning, and is given only where some of the history is still to come on it.
    """

    unit: Unit
    where: Location
    history: tuple[Entry, ...]
    day: datetime.date | None = None

    def on(self, day: datetime.date) -> "Article":
        """The article as it stands on one day."""
        if any(entry.latest_date and entry.latest_date > day for entry in self.history):
            return replace(self, day=day)
        return self

    @cached_property
    def so_far(self) -> tuple[Entry, ...]:
        """The history without what is still to come."""
        if self.day is None:
            return self.history
        return tuple(happened_by(self.history, self.day))

    @cached_property
    def last_passed_test(self) -> int | None:
        """Its index in `so_far`."""
        for index in reversed(range(len(self.so_far))):
            entry = self.so_far[index]
            if entry.passed and entry.event.kind in TEST_KINDS:
                return index
        return None

    @cached_property
    def credited(self) -> tuple[Entry, ...]:
        """What demonstrates life: the passed events up to the last passed test, less what is doubtful."""
        if self.last_passed_test is None:
            return ()
        tested, _ = split_after(self.so_far, self.last_passed_test)
        return tuple(entry.for_credit() for entry in tested if entry.passed)


@dataclass(frozen=True, eq=False)
class Design:
    """A qualification file: what every unit of the design shares, and the article that was tested."""

    where: Location
    method: Method
    sequences: Mapping[str, tuple[Step, ...]]
    plan: Plan | None
    article: Article
    findings: tuple[Finding, ...]
    inputs: tuple[InputFile, ...]
    dispositions: tuple[Disposition, ...]  # at the top of its file


@dataclass(frozen=True, eq=False)
class Pedigree:
    """A flight unit with its design, and the `article` that it is compared with.

    `plan` is the unit's own, or else the design's.
    """

    unit: Unit
    where: Location
    design: Design
    article: Article
    history: tuple[Entry, ...]
    plan: Plan | None
    findings: tuple[Finding, ...] = ()
    inputs: tuple[InputFile, ...] = ()
    what_if: tuple[str, ...] = ()  # each way in which this differs from the files
    dispositions: tuple[Disposition, ...] = ()  # at the top of the unit's file

    @classmethod
    def of_design(cls, design: Design, history: tuple[Entry, ...]) -> "Pedigree":
        """A stand-in for a flight unit with this history, where only a qualification file is given."""
        article = design.article
        return cls(article.unit, design.where, design, article, history, design.plan, design.findings)

    def on(self, day: datetime.date) -> "Pedigree":
        """The pedigree with its article as it stands on `day`. A unit's damage counts whatever its date."""
        article = self.article.on(day)
        return self if article is self.article else replace(self, article=article)

    @property
    def flights_flown(self) -> int:
        """The number of flight events in the history, with their repeats."""
        return sum(entry.times for entry in self.history if entry.event.kind == "flight")

    @cached_property
    def loads(self) -> tuple[Entry, ...]:
        """The history, and then the plan."""
        return self.history + self.plan.entries if self.plan else self.history

    @cached_property
    def since_last_flight(self) -> list[Entry] | None:
        """What followed the last flight, or None for a unit that has never flown."""
        flights = [index for index, entry in enumerate(self.history) if entry.event.kind == "flight"]
        if not flights:
            return None
        _, after = split_after(self.history, flights[-1])
        return after

    def comparison(self, method: Method | None = None) -> Comparison:
        """What a mechanism is given of this pedigree, under the design's method or another."""
        return Comparison(method or self.design.method, self.article.credited, self.loads)
