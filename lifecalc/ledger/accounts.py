"""A ledger laid out for a reviewer: row by row, by what spent the most, and the settings in force."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from lifecalc.events import Event
from lifecalc.findings import Location
from lifecalc.ledger.ledger import Charge, Ledger, events_in
from lifecalc.ledger.results import Assessment
from lifecalc.mechanisms.damage import RowDetails, Setting

Side = Literal["qualification", "unit", "manifest", "each_flight", "between_flights"]


class LedgerRow(NamedTuple):
    """One exposure on the channel with the least life left: `amount` times `factor` is `equivalent`.

    `part` is the index of its article, or of its item in the manifest. `where` is the exposure's own place,
    `stated_at`, but for a vehicle's `use`, which is told by its line in the vehicle's file.
    """

    side: Side
    part: int
    mechanism: str
    event: str
    kind: str
    where: Location
    stated_at: Location
    amount: float
    factor: float
    equivalent: float
    details: RowDetails
    times: int  # how often the event is repeated; `amount` is that of them all


class Spender(NamedTuple):
    """Events of one name or kind, and the `share` of a mechanism's allowed life that they spent."""

    mechanism: str
    label: str
    where: Location
    times: int
    equivalent: float
    share: float


def rows(ledger: Ledger, side: Side) -> Iterator[LedgerRow]:
    """One side of a ledger, with a row for each exposure."""
    parts = {
        "qualification": ledger.credits_by_article,
        "unit": [ledger.history],
        "manifest": ledger.manifest_flights,
        "each_flight": [ledger.each_flight],
        "between_flights": [ledger.between_flights],
    }
    for part, charges in enumerate(parts[side]):
        for charge in charges:
            entry, waiver = charge.entry, charge.exposure.waiver
            details = ledger.model.row_details(charge.exposure.condition, charge.rate, ledger.worst)
            yield LedgerRow(
                side=side,
                part=part,
                mechanism=ledger.mechanism.name,
                event=entry.name,
                kind=entry.event.kind,
                where=entry.step.where if entry.aboard and entry.inside else charge.exposure.where,
                stated_at=charge.exposure.where,
                amount=charge.amount,
                factor=charge.factor_at(ledger.worst),
                equivalent=charge.damage_at(ledger.worst),
                details={**details, "waiver": waiver.reference if waiver else None},
                times=entry.times,
            )


def spenders(ledger: Ledger, label_of: Callable[[Event], str], count: int | None = None) -> list[Spender]:
    """The history grouped by `label_of`, the largest first, on the channel with the least life left.

    With a `count`, only so many are given.
    """
    worst = ledger.worst
    allowed = float(ledger.allowed[worst])
    if not allowed:
        return []
    groups: dict[str, list[Charge]] = defaultdict(list)
    damages: dict[str, list[float]] = defaultdict(list)
    for charge in ledger.tally:
        label = label_of(charge.entry.event)
        groups[label].append(charge)
        damages[label] += [charge.damage_at(worst)] * len(charge.entries)
    spent = {label: math.fsum(parts) for label, parts in damages.items() if any(parts)}
    found = []
    for label in sorted(spent, key=lambda label: -spent[label] / allowed)[:count]:
        where, times = groups[label][0].entry.event.where, events_in(groups[label])
        found.append(
            Spender(ledger.mechanism.name, label, where, times, spent[label], spent[label] / allowed)
        )
    return found


def spent_most(assessment: Assessment, count: int) -> list[Spender]:
    """The `count` events, by name, that spent the largest share of any mechanism's life."""
    every = []
    for ledger in assessment.ledgers.values():
        every += spenders(ledger, lambda event: event.name, count)
    return sorted(every, key=lambda spender: -spender.share)[:count]


def settings(assessment: Assessment) -> dict[str, Setting]:
    """Each setting that bears on the answer, by its key under `method`."""
    method = assessment.pedigree.design.method
    in_force: list[Setting] = []
    for name, ledger in assessment.ledgers.items():
        in_force += ledger.model.settings_in_force()
        if name in method.settings:
            in_force.append(Setting(f"{name}.life_factor", ledger.life_factor, "life factor {}"))
            in_force.append(
                Setting(f"{name}.derating", ledger.derating, "derating {}", minor=ledger.derating == 1)
            )
        if ledger.model.has_natural_frequencies:
            in_force.append(
                Setting("natural_frequency", method.natural_frequency or "swept", "natural frequency {}")
            )
    return {setting.key: setting for setting in in_force}
