"""Thermal exposures as runs of like cycles, whether they were stated or measured."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lifecalc.analyses.audit.evidence import shown
from lifecalc.events import Entry, exposures_of
from lifecalc.findings import Location
from lifecalc.mechanisms.thermal.cycles import Cycle

if TYPE_CHECKING:
    from lifecalc.records.thermal import ThermalRecord

MAJOR_SHARE = 0.75  # of the widest range; what is narrower is ripple, or a leg to or from room temperature
_LEG_SHARE = 0.1


class Run(NamedTuple):
    """So many cycles that are alike."""

    cycles: float
    cycle: Cycle
    where: Location
    doubtful: bool = False  # the log leaves open whether these were run

    @property
    def range_k(self) -> float:
        """The swing of each of them."""
        return self.cycle.range_k

    def widened(self, by_k: float) -> "Run":
        """With its limits that much further out, if they were measured."""
        if self.cycle.log is None:
            return self
        cycle = replace(self.cycle, low_c=self.cycle.low_c - by_k, high_c=self.cycle.high_c + by_k)
        return self._replace(cycle=cycle)


def all_runs(entries: Sequence[Entry]) -> list[Run]:
    """Every cycle, down to a log's smallest: what a unit has been through."""
    return list(_runs(entries, credit=False))


def credited_runs(entries: Sequence[Entry]) -> list[Run]:
    """The cycles that a test engineer would count: of a log, only the major ones."""
    return list(_runs(entries, credit=True))


def _runs(entries: Sequence[Entry], credit: bool) -> Iterator[Run]:
    of_log: dict[Cycle, list[Run]] = {}
    for entry, exposure in exposures_of(entries, "thermal"):
        cycle: Cycle = exposure.condition
        if cycle.log is None:
            yield Run(entry.times * exposure.amount, cycle, exposure.where)
            continue
        if cycle not in of_log:
            of_log[cycle] = _measured(cycle, cycle.log.record, exposure.where, credit)
        yield from (r._replace(cycles=entry.times * r.cycles, where=exposure.where) for r in of_log[cycle])


def _measured(cycle: Cycle, record: "ThermalRecord", where: Location, credit: bool) -> list[Run]:
    if not len(record.count):
        return []
    share = record.range_k / record.range_k.max()
    kept = share >= (MAJOR_SHARE if credit else 0)
    lows, highs = (np.round(c[kept], 1).tolist() for c in (record.high_c - record.range_k, record.high_c))
    counts: Counter[tuple[float, float]] = Counter()
    for low, high, count in zip(lows, highs, record.count[kept].tolist(), strict=True):
        counts[low, high] += count
    if credit and record.period_s is not None and record.dwell_s is not None:
        # The first and the last cycle of a log are timed poorly, so each is given the usual timing.
        period_s, dwell_s = (float(np.median(times[kept])) for times in (record.period_s, record.dwell_s))
        cycle = replace(cycle, period_s=period_s, dwell_s=dwell_s)
    runs = [Run(n, replace(cycle, low_c=low, high_c=high), where) for (low, high), n in counts.items()]
    if credit and record.count[kept].sum() % 1:
        # Eight cycles from room temperature and back are 7.5 by rainflow, and two legs that make the rest.
        legs = np.count_nonzero(~kept & (record.count < 1) & (share > _LEG_SHARE))
        runs.append(min(runs, key=lambda run: run.range_k)._replace(cycles=0.5, doubtful=bool(legs < 2)))
    return runs


def limits_text(low_c: float, high_c: float) -> str:
    """Such as "-24/61 °C"."""
    return f"{shown(round(low_c, 2))}/{shown(round(high_c, 2))} °C"


def over_limits(runs: Sequence[Run]) -> str:
    """Such as " over -24/61 °C", of the narrowest where they differ."""
    if not runs:
        return ""
    limits = {(run.cycle.low_c, run.cycle.high_c) for run in runs}
    narrowest = min(runs, key=lambda run: run.range_k).cycle
    return f" over {limits_text(narrowest.low_c, narrowest.high_c)}{' or more' if len(limits) > 1 else ''}"


def cycles_text(count: float) -> str:
    """Such as "8 cycles"."""
    return f"{shown(count)} cycle{'' if shown(count) == '1' else 's'}"
