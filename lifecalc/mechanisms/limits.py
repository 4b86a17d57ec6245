"""Counted and calendar limits: connector mates, operating hours, shelf life, and whatever else is counted.

Each counter is a mechanism of its own, under its own name.
"""

import datetime
import json
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from lifecalc import units
from lifecalc.events import Concern, Entry, Event, Exposure, Occurrence, exposures_of, of_kinds
from lifecalc.findings import Finding, Location, error, note, quoted, refusal, warning
from lifecalc.mechanisms.damage import Assumption, DamageModel, DamageRate, Formula, RowDetails, Setting
from lifecalc.mechanisms.mechanism import Comparison, Exceedance, FailureMechanism
from lifecalc.mechanisms.method import Method
from lifecalc.names import resembles
from lifecalc.physics import defaults, sources
from lifecalc.physics.spectra import Floats
from lifecalc.readers.yaml.reader import Field, Reader
from lifecalc.readers.yaml.tree import Node

LIMITS, CALENDAR = "limits", "calendar"

_TIME = Field(units.DURATION, 0)


class Counter(NamedTuple):
    """What is counted. The amounts of one that is `timed` are seconds."""

    name: str
    timed: bool

    def text(self, amount: float) -> str:
        """An amount of it, for people."""
        return f"{amount / units.HOUR:,.6g} h" if self.timed else f"{amount:,.10g}"


class StatedLimit(NamedTuple):
    """One entry of `method.limits`, and its `text` as it was typed."""

    counter: Counter
    amount: float
    text: str


class LimitSettings(NamedTuple):
    """`method.limits`. A counter that is listed with no value has None."""

    limits: Mapping[str, StatedLimit | None] = MappingProxyType({})
    life_factor: float = 1
    derating: float = 1


class CountModel(DamageModel[Counter]):
    """One count is as good as another."""

    def __init__(self, limit: "Count", comparison: Comparison) -> None:
        self._counter, self._stated = limit.counter, limit.stated
        self._credited = exposures_of(comparison.credited, limit.name)
        self.basis = "half of what qualification showed"
        if self._stated:
            self.stated_limit = self._stated.amount / limit.unit_size
            self.basis = f"the stated limit of {self._stated.text}"

    @property
    def reference(self) -> Counter:
        return self._counter

    def rate(self, condition: Counter) -> DamageRate:
        return DamageRate(1.0)

    def row_details(self, condition: Counter, rate: DamageRate, channel: int) -> RowDetails:
        return {}

    def settings_in_force(self) -> Iterator[Setting]:
        if self._stated:
            yield Setting(f"{LIMITS}.{self._counter.name}", self._stated.text, "limit {}")

    def assumptions(self) -> tuple[Assumption, ...]:
        return ()

    def formulas(self) -> Iterator[Formula]:
        source = "The method" if self._stated else f"{sources.SMC}, 6.3.14.3"
        yield Formula(self._counter.name, f"the sum of the counts, against {self.basis}", source)

    def qualification_showed(self) -> str:
        total = sum(entry.times * exposure.amount for entry, exposure in self._credited)
        return f"{self._counter.name} {self._counter.text(total)}"


class CalendarModel(CountModel):
    """The days from the unit's making to the day of reckoning, or to its next flight if that is later."""

    def __init__(self, limit: "Count", comparison: Comparison) -> None:
        super().__init__(limit, comparison)
        made, self._where, day = comparison.age
        if made is None:
            message = (
                "the method has a calendar limit, which runs from the day on which the unit was made; "
                "add that to 'unit', as in made: 2025-03-01"
            )
            raise refusal("needs-date", message, self._where)
        self._made, self._day = made, day or datetime.date.today()
        self._history = comparison.history
        self._flights = of_kinds(comparison.loads[len(comparison.history) :], ["flight"])
        next_flight = self._flights[0].date if self._flights else None
        self._until = max(self._day, next_flight or self._day)
        seconds = max((self._until - made).days, 0) * units.DAY
        name = f"Age {'on' if self._until == self._day else 'at the next flight, on'} {self._until}"
        age = Exposure(CALENDAR, limit.counter, seconds, self._where)
        self.unwritten = (Entry(Event(name, "other", self._where, (age,)), 1),)

        days = min(math.floor(self.stated_limit or 0), (datetime.date.max - made).days)
        self._last_day = made + datetime.timedelta(days)
        self.basis += f", from {made} to {self._last_day}"

    def formulas(self) -> Iterator[Formula]:
        yield Formula("Calendar", f"the days since the unit was made, against {self.basis}", "The method")

    def concerns(self, allowed: Floats) -> Iterator[Concern]:
        """A date of making that is too late to be true, and later flights that are planned past the limit."""
        first = min(filter(None, (entry.date for entry in self._history)), default=self._day)
        if self._made > min(first, self._day):
            what = (
                f"its first event, on {first}" if first < self._day else f"the day of reckoning, {self._day}"
            )
            message = f"the unit was made on {self._made}, which is after {what}. Correct the date"
            yield Concern(warning("made-too-late", message, self._where))
        late = [entry for entry in self._flights if entry.date and entry.date > self._last_day]
        if late and self._until <= self._last_day:
            message = (
                f"the flight {quoted(late[0].name)} is planned for {late[0].date}, and the unit's calendar "
                f"life ends on {self._last_day}. The flights left do not allow for that"
            )
            yield Concern(warning("planned-past-calendar", message, late[0].step.where))


class Count(FailureMechanism[Counter, CountModel]):
    """One counter. With no `stated` limit, half of what qualification showed is allowed."""

    key = "counts"
    columns = ()
    detail_keys = ()
    spent_on_the_ground = True
    is_a_load = False
    listed_if_absent = False

    def __init__(self, counter: Counter, stated: StatedLimit | None = None, *, tested: bool = False) -> None:
        self.counter, self.stated, self._tested = counter, stated, tested
        self.unit_size = units.HOUR if counter.timed else 1
        if counter.name == CALENDAR:
            self.unit_size = units.DAY

    @property
    def name(self) -> str:
        return self.counter.name

    @property
    def unit(self) -> str:
        return {1: "counts", units.HOUR: "hours", units.DAY: "days"}[self.unit_size]

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Counter] | None:
        """This counter's entry in an event's `counts`."""
        amount = _read_amount(reader, node, self.name)
        where = reader.tree.where(node, self.name, of_key=True)
        return None if amount is None else Exposure(self.name, self.counter, amount, where)

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> LimitSettings:
        limits: dict[str, StatedLimit | None] = {}
        for name, value in node.items():
            amount = _read_amount(reader, node, name)
            counter = Counter(name, _is_timed(value))
            if amount == 0:
                reader.fault("bad-quantity", f"{name}: a limit must be above zero", node, name)
            elif amount and name == CALENDAR and not counter.timed:
                reader.fault("bad-quantity", f"{name}: this must name its unit, as in 5 year", node, name)
            limits[name] = StatedLimit(counter, amount, str(value)) if amount else None
        return LimitSettings(limits)

    def settings(self, method: Method) -> LimitSettings:
        return LimitSettings(life_factor=1 if self.stated else defaults.COUNT_LIFE_FACTOR)

    def seconds(self, exposure: Exposure[Counter]) -> float:
        return 0.0

    def has_ledger(self, comparison: Comparison) -> bool:
        return self.stated is not None or self._tested

    def damage_model(self, comparison: Comparison) -> CountModel:
        return (CalendarModel if self.name == CALENDAR else CountModel)(self, comparison)

    def exceedances(self, comparison: Comparison, model: CountModel | None) -> tuple[Exceedance, ...]:
        return ()

    def without_ledger(self, comparison: Comparison) -> Iterator[Finding]:
        counts = exposures_of(comparison.loads, self.name)
        if counts and not self.has_ledger(comparison):
            total = sum(
                entry.times * each.amount for entry, each in exposures_of(comparison.history, self.name)
            )
            message = (
                f"{quoted(self.name)} comes to {self.counter.text(total)} so far. It is only shown, as "
                "qualification did not count it and method.limits gives it no limit"
            )
            yield note("count-unlimited", message, counts[0][1].where)

    def lacking(
        self, exposures: Sequence[Exposure[Counter]], model: CountModel, axes: Sequence[str | None]
    ) -> str | None:
        return None if exposures or self.name == CALENDAR else f"count of {self.name}"

    def amounts_as_hard(
        self, failed: Exposure[Counter], occurrences: Sequence[Occurrence], comparison: Comparison
    ) -> list[float]:
        return [sum(entry.times * exposure.amount for entry, exposure in occurrences)]

    def harder(self, condition: Counter, ratio: float, method: Method) -> None:
        return None

    def describe(self, condition: Counter, *, brief: bool = False) -> str:
        """Nothing, as a count has no level."""
        return ""

    def written_as(self, condition: Counter, amount: int) -> Mapping[str, str]:
        name = condition.name if condition.name.isidentifier() else json.dumps(condition.name)
        return {name: f"{amount} h" if condition.timed else str(amount)}


class Limits(Count):
    """What the registry lists. It reads `counts` and `method.limits`, and gives a `Count` for each name."""

    def __init__(self, taken: Collection[str]) -> None:
        """No counter may have a name that is `taken`, since results list both by their names."""
        super().__init__(Counter(LIMITS, timed=False))
        self._taken = {*taken, LIMITS}

    def read_exposures(self, reader: Reader, node: Node, key: str) -> list[Exposure[Counter]]:
        """A count of zero is kept, since it says that there were none."""
        self._check_names(reader, node, {*self._taken, CALENDAR})
        counts = (Count(Counter(name, _is_timed(value))) for name, value in node.items())
        return [each for each in (count.read_exposure(reader, node) for count in counts) if each]

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> LimitSettings:
        self._check_names(reader, node, self._taken)
        return super().read_settings(reader, node, stated=stated)

    def _check_names(self, reader: Reader, node: Node, taken: Collection[str]) -> None:
        for name in node:
            if name in taken or "." in name or not name.strip():
                message = (
                    f"{quoted(name)} is lifecalc's own word, or has a full stop; give the counter another "
                    "name"
                )
                reader.fault("bad-counter", message, node, name)

    def owns(self, exposure: Exposure[object]) -> bool:
        return isinstance(exposure.condition, Counter)

    def members(self, method: Method, tested: Sequence[Entry], loads: Sequence[Entry]) -> list[Count]:
        limits = method.settings[LIMITS].limits
        of_tests = {exposure.mechanism: exposure.condition for exposure in self._counts_in(tested)}
        counters = {name: limit.counter for name, limit in limits.items() if limit}
        for exposure in (*self._counts_in(tested), *self._counts_in(loads)):
            counters.setdefault(exposure.mechanism, exposure.condition)
        return [Count(each, limits.get(name), tested=name in of_tests) for name, each in counters.items()]

    def faults(self, method: Method, tested: Sequence[Entry], loads: Sequence[Entry]) -> Iterator[Finding]:
        """A misspelt counter would be counted against no limit, and a time with no unit as seconds."""
        limits = method.settings[LIMITS].limits
        first = {
            name: (each.counter, method.stated[f"{LIMITS}.{name}"]) for name, each in limits.items() if each
        }
        known = set(limits)
        for entries in (tested, loads):
            for entry in entries:
                counts = self._counts_in([entry])
                limited = first.keys() & known - {exposure.mechanism for exposure in counts}
                for exposure in counts:
                    counter, where = first.setdefault(
                        exposure.mechanism, (exposure.condition, exposure.where)
                    )
                    if counter != exposure.condition:
                        yield _other_kind(exposure, where)
                    elif counter.name not in known:
                        yield from _misspelt(exposure, limited)
            known |= first.keys()

    def _counts_in(self, entries: Sequence[Entry]) -> list[Exposure[Counter]]:
        return [exposure for entry in entries for exposure in entry.event.exposures if self.owns(exposure)]


def _other_kind(exposure: Exposure[Counter], first_at: Location) -> Finding:
    here, there = ("a time", "a plain number") if exposure.condition.timed else ("a plain number", "a time")
    message = (
        f"{quoted(exposure.mechanism)} is {here} here, and {there} at {first_at}; "
        "a time names its unit everywhere, as in 6 h"
    )
    return error("bad-counter", message, exposure.where)


def _misspelt(exposure: Exposure[Counter], limited: Collection[str]) -> Iterator[Finding]:
    name = exposure.mechanism
    for other in sorted(other for other in limited if resembles(name, other))[:1]:
        message = (
            f"{quoted(name)} has no limit; did you mean {quoted(other)}? If it is another counter, list it "
            "in method.limits, with its limit or with no value"
        )
        yield error("bad-counter", message, exposure.where)


def _is_timed(value: object) -> bool:
    return isinstance(value, str) and units.parse_number(value.strip()) is None


def _read_amount(reader: Reader, node: Node, name: str) -> float | None:
    """A number, or a time in seconds. None where there is neither, of which the reader knows."""
    value = node[name]
    if isinstance(value, str) and not _is_timed(value):
        value = float(units.plain_signs(value))
    if isinstance(value, str):
        return reader.quantity(node, name, _TIME)
    if type(value) in (int, float) and not 0 <= value <= units.LARGEST:
        reader.fault("bad-quantity", f"{name}: {quoted(value)} must be zero or more", node, name)
    return float(value) if type(value) in (int, float) else None
