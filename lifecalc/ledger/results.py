"""What an assessment holds."""

import datetime
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from lifecalc.cached import cached_property
from lifecalc.findings import Finding
from lifecalc.ledger.cross_checks import cross_check
from lifecalc.ledger.dispositions import NEVER_CLOSED
from lifecalc.ledger.ledger import Ledger, finite
from lifecalc.ledger.review import Review
from lifecalc.mechanisms.damage import Channel, CrossCheck
from lifecalc.mechanisms.mechanism import Exceedance
from lifecalc.pedigree.identity import Unit
from lifecalc.pedigree.model import Pedigree

Answer = Literal["pass", "hold", "fail"]


@dataclass(frozen=True)
class Mechanism:
    """One mechanism's account, in `unit` at its reference, on the channel with the least life left.

    `remaining_fraction` is None where qualification never tested that channel. `flights_left` is the fewest
    on any channel, which is `flights_limited_at`; it is None with no plan, or none that spends this life.
    `equivalent_flights` is the same with the derating left out.
    """

    unit: str
    demonstrated: float
    allowed: float
    used: float
    remaining_fraction: float | None
    axis: str | None
    frequency_hz: float | None
    flights_left: float | None
    flights_limited_at: Channel
    equivalent_flights: float | None

    @classmethod
    def of(cls, ledger: Ledger) -> "Mechanism":
        """The account that `ledger` comes to."""
        model, worst = ledger.model, ledger.worst
        flights = ledger.fewest_flights
        axis, frequency_hz = model.channel(worst)
        return cls(
            unit=ledger.mechanism.unit,
            demonstrated=float(ledger.demonstrated[worst]),
            allowed=float(ledger.allowed[worst]),
            used=float(ledger.used[worst]),
            remaining_fraction=finite(ledger.remaining[worst]),
            axis=axis,
            frequency_hz=frequency_hz,
            flights_left=flights,
            flights_limited_at=Channel() if flights is None else model.channel(ledger.shortest),
            equivalent_flights=ledger.equivalent_flights,
        )

    @property
    def urgency(self) -> tuple[float, float]:
        """The flights and the life left, as a key that sorts the one nearest to its limit first."""
        flights = math.inf if self.flights_left is None else self.flights_left
        life = -math.inf if self.remaining_fraction is None else self.remaining_fraction
        return flights, life


@dataclass(frozen=True)
class Assessment:
    """The answer for one flight unit.

    `flights_left` is whole: None with no plan, or none that spends life, and otherwise 0 under an error
    finding. `mechanisms` holds only those that were assessed.

    `holds` are the open holds, which are also among the `findings`, as warnings. A held unit's `verdict` is
    "fail", and its `answer` tells the two apart. `as_of` is the day of reckoning, where it was given or the
    answer depends on it.
    """

    unit: Unit
    verdict: Literal["pass", "fail"]
    flights_flown: int
    flights_left: int | None
    limited_by: str | None
    mechanisms: Mapping[str, Mechanism]
    not_assessed: tuple[str, ...]
    findings: tuple[Finding, ...]
    holds: tuple[Finding, ...]
    as_of: datetime.date | None

    # The working, for lifecalc's own views. It is not part of the public API.
    fails_outright: bool = field(repr=False)  # by its numbers, whatever the holds
    review: Review = field(repr=False, compare=False)
    failing: tuple[str, ...] = field(repr=False)  # the mechanisms with an error finding
    min_flights: int | None = field(repr=False)
    pedigree: Pedigree = field(repr=False, compare=False)
    ledgers: Mapping[str, Ledger] = field(repr=False, compare=False)
    exceedances: tuple[Exceedance, ...] = field(repr=False, compare=False)

    @cached_property
    def cross_checks(self) -> dict[str, CrossCheck]:
        """Each mechanism's answer by other ways to count. Only the views that show them work them out."""
        return {name: cross_check(self.pedigree, ledger) for name, ledger in self.ledgers.items()}

    @property
    def open_warnings(self) -> list[Finding]:
        """The warnings that neither hold the unit nor say why it fails."""
        holds = set(self.holds)
        warnings = (finding for finding in self.findings if finding.severity == "warning")
        return [finding for finding in warnings if finding not in holds and finding.code != NEVER_CLOSED]

    @property
    def answer(self) -> Answer:
        """PASS, HOLD or FAIL, in lower case. A unit that fails by its numbers fails, held or not."""
        if self.fails_outright:
            return "fail"
        return "hold" if self.holds else "pass"
