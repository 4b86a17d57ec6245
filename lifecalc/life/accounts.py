"""A ledger laid out for a reviewer: row by row, by what spent the most, and the settings in force."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from lifecalc.findings import Location
from lifecalc.life.ledger import Charge, Ledger
from lifecalc.life.motion import MotionGauge
from lifecalc.life.results import Assessment
from lifecalc.pedigree.conditions import Cycle, Log, Soak
from lifecalc.pedigree.method import Band
from lifecalc.pedigree.model import Event

Side = Literal["qualification", "unit", "each_flight", "between_flights"]


class Row(NamedTuple):
    """One exposure on the channel with the least life left: `amount` times `factor` is `equivalent`."""

    side: Side
    mechanism: str
    event: str
    kind: str
    where: Location
    amount: float
    factor: float
    equivalent: float
    details: dict[str, float | str | None]


class Spender(NamedTuple):
    """Events of one name or kind, and the `share` of a mechanism's allowed life that they spent."""

    mechanism: str
    label: str
    where: Location
    times: int
    equivalent: float
    share: float


class Setting(NamedTuple):
    """`where` is None for a default."""

    value: float | str | tuple[float, ...] | Band
    where: Location | None


def rows(ledger: Ledger, side: Side) -> Iterator[Row]:
    charges = {"qualification": ledger.credits, "unit": ledger.history}.get(side)
    for charge in getattr(ledger, side) if charges is None else charges:
        factor = charge.rate.factor * float(charge.rate.shape.damage[ledger.worst])
        yield Row(
            side,
            ledger.gauge.name,
            charge.entry.name,
            charge.entry.event.kind,
            charge.exposure.where,
            charge.amount,
            factor,
            charge.amount * factor,
            _details(ledger, charge),
        )


def _details(ledger: Ledger, charge: Charge) -> dict[str, float | str | None]:
    condition, gauge = charge.exposure.condition, ledger.gauge
    details: dict[str, float | str | None] = {}
    if isinstance(condition, Cycle | Soak):
        details = {
            "low": condition.low_c,
            "high": condition.high_c,
            "log": condition.log.name if condition.log else None,
        }
    if isinstance(condition, Cycle):
        details |= {
            "ramp": condition.ramp_k_per_min,
            "dwell_s": condition.dwell_s,
            "period_s": condition.period_s,
        }
    if isinstance(gauge, MotionGauge):
        details = {
            "axes": "".join(condition.axes),
            "level": charge.rate.gain * float(charge.rate.shape.steady[ledger.worst]),
            "reference_level": reference_level(ledger, gauge),
            "log": condition.source.name if isinstance(condition.source, Log) else None,
        }
    return {**details, **charge.rate.terms, "waiver": charge.exposure.waiver}


def reference_level(ledger: Ledger, gauge: MotionGauge) -> float:
    """On the channel with the least life left."""
    return float(gauge.reference_level[ledger.worst % len(gauge.reference_level)])


def spenders(ledger: Ledger, label: Callable[[Event], str]) -> list[Spender]:
    """The history grouped by `label`, the largest first, on the channel with the least life left."""
    groups: dict[str, list[Charge]] = defaultdict(list)
    for charge in ledger.history:
        groups[label(charge.entry.event)].append(charge)
    allowed, found = float(ledger.allowed[ledger.worst]), []
    for name, charges in groups.items() if allowed else ():
        if spent := sum(charge.damage_at(ledger.worst) for charge in charges):
            times = sum({id(charge.entry): charge.entry.times for charge in charges}.values())
            found.append(
                Spender(ledger.gauge.name, name, charges[0].entry.event.where, times, spent, spent / allowed)
            )
    return sorted(found, key=lambda spender: -spender.share)


def spent_most(assessment: Assessment, count: int) -> list[Spender]:
    every = (s for ledger in assessment.ledgers.values() for s in spenders(ledger, lambda event: event.name))
    return sorted(every, key=lambda spender: -spender.share)[:count]


def settings(assessment: Assessment) -> dict[str, Setting]:
    """Each setting that bears on the answer, by its key under `method`."""
    method = assessment.pedigree.qualification.method
    values: dict[str, float | str | tuple[float, ...] | Band] = {}
    for name, ledger in assessment.ledgers.items():
        margins = ledger.gauge.margins
        values |= {**ledger.gauge.constants, f"{name}.life_factor": margins.life_factor}
        values[f"{name}.derating"] = margins.derating
        if ledger.gauge.frequencies:
            values["natural_frequency"] = method.natural_frequency or "swept"
    return {key: Setting(value, method.stated.get(key)) for key, value in values.items()}
