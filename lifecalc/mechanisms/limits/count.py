"""One counter, as a mechanism of its own under its own name."""

import json
from collections.abc import Iterator, Mapping, Sequence

from lifecalc import units
from lifecalc.events import Concern, Exposure, Occurrence, exposures_of
from lifecalc.findings import Finding, note, quoted
from lifecalc.mechanisms.limits.counters import (
    CALENDAR,
    Counter,
    LimitSettings,
    StatedLimit,
    is_timed,
    read_amount,
)
from lifecalc.mechanisms.limits.damage import CalendarModel, CountModel
from lifecalc.mechanisms.limits.uncounted import counted_by_another_name, never_counted
from lifecalc.mechanisms.mechanism import Comparison, Doubt, Exceedance, FailureMechanism
from lifecalc.mechanisms.method import Method
from lifecalc.physics import defaults
from lifecalc.readers.yaml.reader import Reader
from lifecalc.readers.yaml.tree import Node


class Count(FailureMechanism[Counter, CountModel]):
    """One counter. With no `stated` limit, half of what qualification showed is allowed."""

    key = "counts"
    columns = ()
    detail_keys = ()
    spent_on_the_ground = True
    is_a_load = False
    listed_if_absent = False

    def __init__(
        self,
        counter: Counter,
        stated: StatedLimit | None = None,
        *,
        tested: bool = False,
        unlisted: Sequence[Counter] = (),
    ) -> None:
        """`unlisted` are the unit's counters that neither the method nor qualification knows."""
        self.counter, self.stated, self._tested, self._unlisted = counter, stated, tested, unlisted
        self.unit_size = counter.unit_size

    @property
    def name(self) -> str:
        return self.counter.name

    @property
    def unit(self) -> str:
        return {1: "counts", units.HOUR: "hours", units.DAY: "days"}[self.unit_size]

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Counter] | None:
        """This counter's entry in an event's `counts`."""
        amount = read_amount(reader, node, self.name)
        where = reader.tree.where(node, self.name, of_key=True)
        return None if amount is None else Exposure(self.name, self.counter, amount, where)

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> LimitSettings:
        limits: dict[str, StatedLimit | None] = {}
        for name, value in node.items():
            amount = read_amount(reader, node, name)
            counter = Counter(name, is_timed(value))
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
        return (CalendarModel if self.name == CALENDAR else CountModel)(self.counter, self.stated, comparison)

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

    def concerns(self, comparison: Comparison) -> Iterator[Concern]:
        if self.stated and self.name != CALENDAR:
            yield from never_counted(self.stated, self._unlisted, comparison)

    def doubts(self, comparison: Comparison, model: CountModel) -> Iterator[Doubt]:
        if self.name != CALENDAR:
            yield from counted_by_another_name(self.counter, self._unlisted, comparison)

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
