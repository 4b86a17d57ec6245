"""What a failure table says, and what is asked of it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from lifecalc.findings import Finding, Location

Status = Literal["failed", "passed", "after", "indistinct"]


@dataclass(frozen=True, slots=True)
class Record:
    """One row of a failure table: `count` units with the same history. None is an empty cell."""

    where: Location
    status: Status
    cycle: float | None  # in which it failed, or how many a passed unit ran
    range_k: float | None
    count: int = 1
    test_cycles: float | None = None
    last_good_cycle: float | None = None
    lot: str = ""
    vacuum: bool = True


class FailureTable(NamedTuple):
    """The rows of a failure table, and what was noticed in reading them."""

    file: str
    records: tuple[Record, ...]
    findings: tuple[Finding, ...] = ()


class Question(NamedTuple):
    """The planned test and its targets. `test_cycles` and `units` are for a table that lacks them."""

    range_k: float = 85.0
    exponent: float | None = 2.0  # None fits it
    pe: float = 0.95
    reliability: float | None = None  # None is 0.99, and only if there are passed units
    confidence: float = 0.9
    test_cycles: float | None = None
    units: int | None = None


@dataclass(frozen=True, slots=True)
class Failure:
    """`count` defects that surfaced after `last_good` and by `cycle`, or just then if the two are equal."""

    cycle: float
    last_good: float
    range_k: float
    count: int = 1
    test_cycles: float | None = None
    caught: bool = True  # False if it was found only after the test
    lot: str = ""


@dataclass(frozen=True, slots=True)
class Survivor:
    """`count` units that ran `cycles` and passed."""

    cycles: float
    range_k: float
    count: int = 1
    lot: str = ""


class UsableRecords(NamedTuple):
    """The failures and the passed units that the data rules let in."""

    failures: tuple[Failure, ...]
    survivors: tuple[Survivor, ...] = ()

    @property
    def failed(self) -> int:
        """The number of units that failed."""
        return sum(failure.count for failure in self.failures)

    @property
    def passed(self) -> int:
        """The number of units that passed."""
        return sum(survivor.count for survivor in self.survivors)

    @property
    def open_ended(self) -> bool:
        """Whether some test must be taken to have run until every defect had shown."""
        return not self.survivors and any(failure.test_cycles is None for failure in self.failures)

    def tests_run(self) -> set[tuple[float, float]]:
        """Return the cycles and the range of every test, as far as it is known to have run."""
        ran = {(failure.test_cycles or failure.cycle, failure.range_k) for failure in self.failures}
        return ran | {(survivor.cycles, survivor.range_k) for survivor in self.survivors}
