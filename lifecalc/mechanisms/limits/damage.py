"""The ledger of one counter, and that of the calendar."""

import datetime
import math
from collections.abc import Iterator

from lifecalc import units
from lifecalc.events import Concern, Entry, Event, Exposure, exposures_of, of_kinds
from lifecalc.findings import refusal, warning
from lifecalc.mechanisms.damage import Assumption, DamageModel, DamageRate, Formula, RowDetails, Setting
from lifecalc.mechanisms.limits.counters import (
    CALENDAR,
    LIMITS,
    Counter,
    StatedLimit,
)
from lifecalc.mechanisms.mechanism import Comparison
from lifecalc.physics import sources
from lifecalc.physics.spectra import Floats


class CountModel(DamageModel[Counter]):
    """One count is as good as another."""

    def __init__(self, counter: Counter, stated: StatedLimit | None, comparison: Comparison) -> None:
        self._counter, self._stated = counter, stated
        self._credited = exposures_of(comparison.credited, counter.name)
        self.basis = "half of what qualification showed"
        if self._stated:
            self.stated_limit = self._stated.amount / counter.unit_size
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

    def __init__(self, counter: Counter, stated: StatedLimit | None, comparison: Comparison) -> None:
        super().__init__(counter, stated, comparison)
        made, self._where, day = comparison.age
        if made is None:
            message = (
                "the method has a calendar limit, which runs from the day on which the unit was made; "
                "add that to 'unit', as in made: 2025-03-01"
            )
            raise refusal("needs-date", message, self._where)
        self._made, self._day = made, day or datetime.date.today()
        self._history = comparison.history
        flights = of_kinds(comparison.loads[len(comparison.history) :], ["flight"])
        next_flight = flights[0].date if flights else None
        until = max(self._day, next_flight or self._day)
        seconds = max((until - made).days, 0) * units.DAY
        name = f"Age {'on' if until == self._day else 'at the next flight, on'} {until}"
        age = Exposure(CALENDAR, counter, seconds, self._where)
        self.unwritten = (Entry(Event(name, "other", self._where, (age,)), 1),)

        days = min(math.floor(self.stated_limit or 0), (datetime.date.max - made).days)
        self.last_day = made + datetime.timedelta(days)
        self.basis += f", from {made} to {self.last_day}"

    def formulas(self) -> Iterator[Formula]:
        yield Formula("Calendar", f"the days since the unit was made, against {self.basis}", "The method")

    def concerns(self, allowed: Floats) -> Iterator[Concern]:
        """A date of making that is too late to be true."""
        first = min(filter(None, (entry.date for entry in self._history)), default=self._day)
        if self._made > min(first, self._day):
            what = (
                f"its first event, on {first}" if first < self._day else f"the day of reckoning, {self._day}"
            )
            message = f"the unit was made on {self._made}, which is after {what}. Correct the date"
            yield Concern(warning("made-too-late", message, self._where))
