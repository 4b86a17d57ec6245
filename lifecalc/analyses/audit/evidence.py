"""What the files say was tested and flown, and what one rule makes of it."""

import datetime
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

from lifecalc.analyses.audit.tolerances import Tolerances
from lifecalc.events import FLYING_KINDS, QUALIFYING_KINDS, Entry, of_kinds
from lifecalc.findings import Finding, Location
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics.miner import SLACK

Status = Literal["met", "not met", "cannot tell"]

_BEST_FIRST: tuple[Status, ...] = ("met", "cannot tell", "not met")

ACCEPTING_KINDS = ("acceptance", *QUALIFYING_KINDS)
RETEST_KINDS = ("acceptance", "screening", "refurbishment")


class Judgement(NamedTuple):
    """What one rule requires, what the files show, and the places of the exposures that show it.

    `mend` says what to add where it cannot be told. It is `absent` if the files have nothing of its kind,
    and `untested` if it cannot be told because there was no such test.
    """

    required: str
    found: str
    status: Status
    places: Iterable[Location] = ()
    findings: tuple[Finding, ...] = ()
    mend: str = ""
    absent: bool = False
    untested: bool = False
    flights_allowed: int | None = None


class Evidence(NamedTuple):
    """What one rule may look at. `tests` are the passed tests that it judges."""

    pedigree: Pedigree
    tests: Sequence[Entry]
    of_acceptance: bool
    has_flight_unit: bool  # False if only a qualification file was given
    tolerances: Tolerances
    day: datetime.date

    @property
    def flights(self) -> list[Entry]:
        """What has flown, the flights of the manifest, and one `each_flight`."""
        plan = self.pedigree.plan
        coming = list(plan.each_flight) if plan else []
        for item in plan.manifest if plan else ():
            coming += (entry._replace(times=entry.times * item.flights) for entry in item.entries)
        return of_kinds([*self.pedigree.history, *coming], FLYING_KINDS)

    def changed(self, change: Callable[[Entry], Entry]) -> "Evidence":
        """The same evidence with every event changed."""
        return self._replace(
            pedigree=self.pedigree.with_each_entry(change), tests=list(map(change, self.tests))
        )

    def unknown(self, required: str, *mechanisms: str) -> Judgement | None:
        """The judgement where the files cannot show whether there was a test of these mechanisms."""
        if not any(entry.event.has(*mechanisms) for entry in self.pedigree.loads + self.pedigree.tested):
            found = f"no {mechanisms[0]} is in either file"
            return Judgement(required, found, "cannot tell", mend="add the tests that were run", absent=True)
        if self.of_acceptance and not self.has_flight_unit:
            return without_a_unit(required)
        return None

    def allowing_for_flights(self, judgement: Judgement, *mechanisms: str) -> Judgement:
        """What is met against the flights is in doubt if one of them states none of these mechanisms."""
        events = (entry.event for entry in of_kinds(self.flights, ["flight"]))
        silent = [event.where for event in events if not event.has(*mechanisms)]
        if judgement.status != "met" or not silent:
            return judgement
        found = f"{judgement.found}; but a flight states no {mechanisms[0]}"
        return judgement._replace(
            found=found, status="cannot tell", places=[*silent, *judgement.places], mend="add it"
        )


def without_a_unit(required: str) -> Judgement:
    """The judgement of a rule about a flight unit, where only a qualification file was given."""
    return Judgement(required, "no flight unit is named", "cannot tell", mend="audit a unit's file")


def best_of(judgements: Iterable[Judgement]) -> Judgement:
    """The first of those that come nearest to being met. Having no test never beats having a poor one."""
    return min(judgements, key=lambda each: (each.absent or each.untested, _BEST_FIRST.index(each.status)))


def worst_of(statuses: Iterable[Status]) -> Status:
    """The status of several rules, or of several units, together."""
    return max(statuses, key=_BEST_FIRST.index, default="met")


def credited(tests: Iterable[Entry]) -> list[Entry]:
    """The tests that passed, without what is doubtful in their logs."""
    return [entry.for_credit() for entry in tests if entry.passed]


def reaches(found: float, required: float) -> bool:
    """Whether `found` is at least `required`, but for rounding."""
    return found >= required - SLACK * max(abs(required), 1)


def judged(surely: bool, possibly: bool) -> Status:
    """The status of a rule that is surely met, possibly met, or neither."""
    if surely:
        return "met"
    return "cannot tell" if possibly else "not met"


def shown(value: float) -> str:
    """To two decimals at most, but never as a whole number that it is not.

    >>> shown(24.0), shown(23.8052), shown(26.9991), shown(-0.0)
    ('24', '23.81', '26.9991', '0')
    """
    for digits in (2, 4, 6):
        near = round(value, digits) + 0.0
        if not near.is_integer() or abs(near - value) <= SLACK * max(abs(value), 1):
            break
    return f"{near:,.12g}"
