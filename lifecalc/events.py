"""What happened to a unit: frozen events that know their file and line, and the exposures in them."""

import datetime
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from lifecalc.approvals import Approval
from lifecalc.cached import cached_property
from lifecalc.findings import Finding, Location

QUALIFYING_KINDS = ("qualification", "protoflight")
TEST_KINDS = (*QUALIFYING_KINDS, "acceptance", "screening")
FLYING_KINDS = ("flight", "orbit", "reentry")

Condition_co = TypeVar("Condition_co", covariant=True)
Found = TypeVar("Found")

_MOST_KEPT = 64  # results, for one list of entries


class Exposure(NamedTuple, Generic[Condition_co]):
    """So much of one condition. The named mechanism alone knows what the condition holds.

    `amount` is a count, such as cycles or hits, or else a time in seconds. `findings` are from reading it.

    What is doubtful in a measured exposure earns no credit, so `credit` is what is left of it as a test.
    `unmeasured_share` of its log's time was not measured, and its amount holds nothing for that time.
    """

    mechanism: str
    condition: Condition_co
    amount: float
    where: Location
    waiver: Approval | None = None
    findings: tuple[Finding, ...] = ()
    credit: "Exposure[Any] | None" = None
    unmeasured_share: float = 0.0
    if_credited: tuple[Finding, ...] = ()  # what is said of it only where it earns a design credit
    log: Hashable | None = None  # the same for all exposures that are one reading of one measured file


class Disposition(NamedTuple):
    """An approved decision that closes the findings of one code."""

    code: str
    approval: Approval
    where: Location


class Zone(NamedTuple):
    """What one zone of a vehicle sees in an event, besides what every zone does."""

    name: str
    where: Location
    exposures: tuple[Exposure[Any], ...]


class Event(NamedTuple):
    """A test, a ride, a flight or anything else that happened, as it is written in a file."""

    name: str
    kind: str
    where: Location
    exposures: tuple[Exposure[Any], ...] = ()
    date: datetime.date | None = None
    repeat: int = 1
    passed: bool = True
    notes: str | None = None
    source: str | None = None
    dispositions: tuple[Disposition, ...] = ()
    findings: tuple[Finding, ...] = ()  # from reading it, but for those of its exposures
    zones: tuple[Zone, ...] = ()

    def has(self, *mechanisms: str) -> bool:
        """Whether the event holds an exposure of any of these mechanisms."""
        return any(exposure.mechanism in mechanisms for exposure in self.exposures)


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
    passed: bool = True
    dispositions: tuple[Disposition, ...] = ()
    levels: tuple[tuple[str, float], ...] = ()  # decibels on the exposures under the keys named


Step = Event | Use


class Entry(NamedTuple):
    """An event in its place in a list, `times` over. `inside` holds the uses round it, outermost first.

    It is `aboard` if it is a vehicle's event, which the unit takes by being installed there.
    """

    event: Event
    times: int
    inside: tuple[Use, ...] = ()
    aboard: bool = False

    @property
    def date(self) -> datetime.date | None:
        """The event's own date, or else that of the nearest use that has one."""
        if self.event.date:
            return self.event.date
        for use in reversed(self.inside):
            if use.date:
                return use.date
        return None

    @property
    def latest_date(self) -> datetime.date | None:
        """The latest of its own date and its uses'. It has not surely happened before that."""
        if not self.inside:
            return self.event.date
        return max((step.date for step in self.steps if step.date), default=None)

    @property
    def name(self) -> str:
        """The event's name after those of its uses, as in "Flight 2: Launch"."""
        names = [use.name for use in self.inside if use.name]
        return ": ".join([*names, self.event.name])

    @property
    def step(self) -> Step:
        """The item of the list that brought this event in: its outermost use, or the event itself."""
        return self.inside[0] if self.inside else self.event

    @property
    def steps(self) -> tuple[Step, ...]:
        """Its uses from the outermost in, and then the event. All but the first stand in `sequences`."""
        return (*self.inside, self.event)

    @property
    def passed(self) -> bool:
        """Whether neither the event nor any use round it failed."""
        for use in self.inside:
            if not use.passed:
                return False
        return self.event.passed

    def for_credit(self) -> "Entry":
        """The entry with only what its exposures surely showed, as a test's must be counted."""
        exposures = self.event.exposures
        if not any(exposure.credit for exposure in exposures):
            return self
        credited = tuple(exposure.credit or exposure for exposure in exposures)
        return self._replace(event=self.event._replace(exposures=credited))


class Concern(NamedTuple):
    """A finding, with the entry that causes it if one does, so that a disposition there can close it.

    `holds` is for a code that holds a unit only sometimes. `written_at` is the step that the message
    names. Only a disposition on that step can close a failure, and none that is dated before `since`.
    """

    finding: Finding
    entry: Entry | None = None
    holds: bool = False
    written_at: Step | None = None
    since: datetime.date | None = None


Occurrence = tuple[Entry, Exposure[Any]]
"""An exposure, with the entry in which it happens."""


class IndexedEntries(tuple[Entry, ...]):
    """Entries that are gone through many times, and so are sorted out once.

    Entries are alike if they are one event, so many times over, as when each flight uses one sequence.
    """

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "IndexedEntries":
        """These entries, with their index if they have one already."""
        return entries if isinstance(entries, cls) else cls(entries)

    @cached_property
    def by_mechanism(self) -> dict[str, list[Occurrence]]:
        """Each exposure with its entry, by its mechanism's name."""
        occurrences = defaultdict(list)
        for entry in self:
            for exposure in entry.event.exposures:
                occurrences[exposure.mechanism].append((entry, exposure))
        return dict(occurrences)

    @cached_property
    def alike(self) -> dict[int, list[Entry]]:
        """Each group of entries that are alike, by the id of its first."""
        groups = defaultdict(list)
        for entry in self:
            groups[id(entry.event), entry.times].append(entry)
        return {id(group[0]): group for group in groups.values()}

    @property
    def different(self) -> "IndexedEntries":
        """The first of each group of entries that are alike."""
        return self if len(self.alike) == len(self) else self._first_of_each

    @cached_property
    def _first_of_each(self) -> "IndexedEntries":
        return IndexedEntries([group[0] for group in self.alike.values()])

    @cached_property
    def kept(self) -> dict[Hashable, Any]:
        """What `once_for` has worked out from them."""
        return {}


def once_for(entries: Sequence[Entry], key: Hashable | None, work_out: Callable[[], Found]) -> Found:
    """`work_out()`, kept with these entries, as an article's are for all the units of its design.

    `key` must hold all that the result depends on besides the entries. With None, nothing is kept.
    """
    if key is None or not isinstance(entries, IndexedEntries):
        return work_out()
    result: Found | None = entries.kept.get(key)
    if result is None:
        if len(entries.kept) >= _MOST_KEPT:
            entries.kept.clear()
        result = entries.kept[key] = work_out()
    return result


def exposures_of(entries: Iterable[Entry], mechanism: str) -> list[Occurrence]:
    """Each exposure of the named mechanism, with its entry."""
    if isinstance(entries, IndexedEntries):
        return list(entries.by_mechanism.get(mechanism, ()))
    return [
        (entry, exposure)
        for entry in entries
        for exposure in entry.event.exposures
        if exposure.mechanism == mechanism
    ]


def different(entries: Iterable[Entry]) -> IndexedEntries:
    """The first of each group of entries that are alike. They show what happens, but not how often."""
    return IndexedEntries.of(entries).different


def found_in(entries: Sequence[Entry], check: Callable[[Sequence[Entry]], Iterable[Found]]) -> list[Found]:
    """What `check` finds in these entries. It must judge each by its event alone, and not by uses or dates.

    It goes through a long history only if it has found something among the different entries.
    """
    one_of_each = different(entries)
    found = list(check(one_of_each))
    if found and len(one_of_each) < len(entries):
        return list(check(entries))
    return found


def of_kinds(entries: Iterable[Entry], kinds: Sequence[str]) -> list[Entry]:
    """The entries whose events are of one of these kinds."""
    return [entry for entry in entries if entry.event.kind in kinds]


def happened_by(entries: Iterable[Entry], day: datetime.date) -> list[Entry]:
    """The entries that are not still to come on `day`. One with no date goes with the one before it."""
    happened = []
    to_come = False
    for entry in entries:
        if entry.latest_date:
            to_come = entry.latest_date > day
        if not to_come:
            happened.append(entry)
    return happened


def split_after(entries: Sequence[Entry], index: int) -> tuple[list[Entry], list[Entry]]:
    """What happened up to the last time of `entries[index]`, and what happened after it.

    Of a repeated sequence that holds that entry, only the rest of the last round comes after.
    """
    before = list(entries[: index + 1])
    after = []
    for entry in entries[index + 1 :]:
        rounds = _shared_rounds(entry, entries[index])
        last_round = entry.times // rounds
        after.append(entry._replace(times=last_round))
        if rounds > 1:
            before.append(entry._replace(times=entry.times - last_round))
    return before, after


def since_last_flight(entries: Sequence[Entry]) -> tuple[Entry, ...] | None:
    """What followed the last flight among these entries, or None if there is none."""
    for index in reversed(range(len(entries))):
        if entries[index].event.kind == "flight":
            return tuple(split_after(entries, index)[1])
    return None


def before_first(entries: Sequence[Entry], index: int) -> list[Entry]:
    """What happened before the first time of `entries[index]`."""
    return [
        entry._replace(times=entry.times // _shared_rounds(entry, entries[index]))
        for entry in entries[:index]
    ]


def _shared_rounds(first: Entry, second: Entry) -> int:
    """How often the uses that hold both entries go round."""
    repeats = []
    for one, other in zip(first.inside, second.inside, strict=False):
        if one is not other:
            break
        repeats.append(one.repeat)
    return math.prod(repeats)
