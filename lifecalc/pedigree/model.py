"""A pedigree once it is read: a design, the articles that qualified it, and a flight unit."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from lifecalc.approvals import Approval
from lifecalc.cached import cached_property
from lifecalc.events import (
    TEST_KINDS,
    Disposition,
    Entry,
    IndexedEntries,
    Step,
    happened_by,
    since_last_flight,
    split_after,
)
from lifecalc.files import InputFile
from lifecalc.findings import Finding, Location
from lifecalc.mechanisms.mechanism import Age, Comparison, FailureMechanism
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.pedigree.identity import Unit
from lifecalc.pedigree.plan import Entries, Plan, Turnaround
from lifecalc.pedigree.vehicle import Installation


@dataclass(frozen=True, eq=False)
class Article:
    """One unit that was tested to qualify a design, and what it went through.

    `day` is the day of reckoning, and is given only where some of the history is still to come on it.
    """

    unit: Unit
    where: Location
    history: tuple[Entry, ...]
    day: datetime.date | None = None

    @property
    def title(self) -> str:
        """What messages call it among several."""
        return self.unit.serial or "the first article"

    def on(self, day: datetime.date) -> "Article":
        """The article as it stands on one day."""
        if self._latest_date > day:
            return replace(self, day=day)
        return self

    @cached_property
    def _latest_date(self) -> datetime.date:
        return max(filter(None, (entry.latest_date for entry in self.history)), default=datetime.date.min)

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
    def credited(self) -> IndexedEntries:
        """What demonstrates life: the passed events up to the last passed test, less what is doubtful."""
        if self.last_passed_test is None:
            return IndexedEntries()
        tested, _ = split_after(self.so_far, self.last_passed_test)
        return IndexedEntries(entry.for_credit() for entry in tested if entry.passed)


class Similarity(NamedTuple):
    """The approval by which another part number is qualified with the design."""

    part_number: str
    approval: Approval
    where: Location


@dataclass(frozen=True, eq=False)
class Design:
    """A qualification file: what every unit of the design shares, and the articles that were tested."""

    unit: Unit  # its first article, whose name and part number are the design's
    where: Location
    method: Method
    sequences: Mapping[str, tuple[Step, ...]]
    plan: Plan | None
    articles: tuple[Article, ...]
    similar: tuple[Similarity, ...]
    findings: tuple[Finding, ...]
    inputs: tuple[InputFile, ...]
    dispositions: tuple[Disposition, ...]  # at the top of its file

    @cached_property
    def tested(self) -> IndexedEntries:
        """The whole history of every article, credited or not."""
        return IndexedEntries(entry for article in self.articles for entry in article.history)


class Ceiling(NamedTuple):
    """What one of the articles had been through by the end of the events in which it `failed`."""

    article: int
    through: Entries
    failed: Entries


@dataclass(frozen=True, eq=False)
class Pedigree:
    """A flight unit with its design, and the `articles` that it is compared with.

    `history` has the events of the vehicles that it was on, among its own. `plan` is what it will fly: that
    of the vehicle on which it is `installed`, if that has one, and else `own_plan`, its own or its design's.
    """

    unit: Unit
    where: Location
    design: Design
    articles: tuple[Article, ...]
    history: Entries
    plan: Plan | None
    findings: tuple[Finding, ...] = ()
    inputs: tuple[InputFile, ...] = ()
    what_if: tuple[str, ...] = ()  # each way in which this differs from the files
    dispositions: tuple[Disposition, ...] = ()  # at the top of the unit's file
    own_plan: Plan | None = None
    installations: tuple[Installation, ...] = ()
    installed: Installation | None = None
    ceilings: tuple[Ceiling, ...] = ()  # on the other articles' credit, while that doubt is priced
    age: Age = field(default_factory=Age)

    @classmethod
    def of_design(cls, design: Design, history: Entries) -> "Pedigree":
        """A stand-in for a flight unit with this history, where only a qualification file is given."""
        return cls(design.unit, design.where, design, design.articles, history, design.plan, design.findings)

    def on(self, day: datetime.date) -> "Pedigree":
        """The pedigree with its articles and its place as on `day`. Its damage counts whatever its date."""
        articles = tuple(article.on(day) for article in self.articles)
        pedigree = self if articles == self.articles else replace(self, articles=articles)
        if self.age.made:
            pedigree = replace(pedigree, age=self.age._replace(day=day))
        installed = next((each for each in self.installations if each.stay.lasts_past(day)), None)
        return pedigree if installed is self.installed else pedigree.installed_as(installed)

    def with_each_entry(self, change: Callable[[Entry], Entry]) -> "Pedigree":
        """The same pedigree with every event changed: the articles', the unit's and the plan's."""
        articles = tuple(replace(each, history=tuple(map(change, each.history))) for each in self.articles)
        plan = self.plan.with_each_entry(change) if self.plan else None
        return replace(self, articles=articles, history=tuple(map(change, self.history)), plan=plan)

    def installed_as(self, installation: Installation | None) -> "Pedigree":
        """The pedigree with the plan of one place on a vehicle, or for None with that of the shelf."""
        plan = self.own_plan
        if installation and installation.plan:
            own_turnaround = self.own_plan.between_flights if self.own_plan else ()
            turnaround = installation.plan.between_flights + own_turnaround
            plan = installation.plan._replace(between_flights=turnaround)
        return replace(self, installed=installation, plan=plan)

    @property
    def part_number(self) -> str | None:
        """The unit's own, or else its design's."""
        return self.unit.part_number or self.design.unit.part_number

    @cached_property
    def flights_flown(self) -> int:
        """The number of flight events in the history, with their repeats."""
        return sum(entry.times for entry in self.history if entry.event.kind == "flight")

    @cached_property
    def indexed_history(self) -> IndexedEntries:
        """The history, sorted out for the ledgers."""
        return IndexedEntries(self.history)

    @cached_property
    def loads(self) -> IndexedEntries:
        """The history, and then the plan."""
        return IndexedEntries(self.history + self.plan.entries) if self.plan else self.indexed_history

    @cached_property
    def tested(self) -> Entries:
        """The whole history of every article, credited or not."""
        return tuple(entry for article in self.articles for entry in article.history)

    @cached_property
    def credited(self) -> IndexedEntries:
        """The credited events of all the articles. They set a ledger up, and are never added together."""
        if len(self.articles) == 1 and not self.ceilings:
            return self.articles[0].credited
        credited = [entry for article in self.articles for entry in article.credited]
        return IndexedEntries(credited + [entry for ceiling in self.ceilings for entry in ceiling.through])

    @cached_property
    def mechanisms(self) -> list[FailureMechanism[Any, Any]]:
        """Those that results list even if no file has them, and any others that these files have."""
        method, tested, loads = self.design.method, self.design.tested, self.loads.different
        in_a_file = self.credited.by_mechanism.keys() | tested.by_mechanism.keys() | loads.by_mechanism.keys()
        every = (member for mechanism in MECHANISMS for member in mechanism.members(method, tested, loads))
        return [
            each
            for each in every
            if each.listed_if_absent or each.name in in_a_file or each.has_ledger(self.comparison())
        ]

    @cached_property
    def turnarounds_due(self) -> list[Turnaround]:
        """The plan's, if the unit has flown, and its vehicle's, if that has. It owes the costlier."""
        due = []
        done = since_last_flight(self.history)
        if self.plan and done is not None:
            due.append(Turnaround(self.plan.between_flights, done))
        if self.installed and self.installed.turnaround_due:
            due.append(self.installed.turnaround_due)
        return due

    def comparison(self, method: Method | None = None, article: Article | None = None) -> Comparison:
        """What a mechanism is given of this pedigree: of all its articles or of one, under any method."""
        credited = article.credited if article else self.credited
        return Comparison(
            method or self.design.method, credited, self.loads, history=self.history, age=self.age
        )
