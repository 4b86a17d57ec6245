"""The answer to "how many cycles?", as data."""

from typing import Literal, NamedTuple

from lifecalc.findings import Finding
from lifecalc.screening.checks import FitCheck, LotCheck
from lifecalc.screening.likelihood import EXPONENT_LIMITS
from lifecalc.screening.normalized import Caught
from lifecalc.screening.records import Question
from lifecalc.screening.rules import Exclusion

Obstacle = Literal["no-failures", "too-few-failures", "no-spread", "wear-out"]
"""Why no number of cycles can be recommended, whatever the target."""


class DefectModel(NamedTuple):
    """The fitted Weibull law by which defects surface. None is what the records do not settle."""

    exponent: float
    exponent_interval: tuple[float, float] | None = None  # two-sided, where it was fitted
    shape: float | None = None
    shape_lower: float | None = None
    scale: float | None = None
    defective_fraction: float | None = None
    endless: bool = False  # the failures had not begun to die away when the tests stopped

    @property
    def exponent_open(self) -> tuple[bool, bool] | None:
        """Whether the exponent's interval is open below and above: there the search ended, not the data."""
        if self.exponent_interval is None:
            return None
        (low, high), (least, most) = self.exponent_interval, EXPONENT_LIMITS
        return low < least + 1e-3, high > most - 1e-3


class MoreData(NamedTuple):
    """`times` the records, falling as these do, would show the target at `cycles`."""

    times: int
    cycles: int


class CyclesNeeded(NamedTuple):
    """The fewest whole cycles that meet `target`, by the best estimate and by the lower bound.

    `cycles` is by the bound, and is None if the records cannot show the target.
    """

    target: float
    cycles_estimate: int | None = None
    cycles: int | None = None
    more_data: MoreData | None = None


class IfStopped(NamedTuple):
    """The answer if every test of unstated length ran `test_cycles`."""

    test_cycles: float
    precipitation: CyclesNeeded


class CurvePoint(NamedTuple):
    """What a test of `cycles` achieves. `pe` is its precipitation efficiency, and `_lower` a bound."""

    cycles: int
    caught: Caught
    pe: float | None = None
    pe_lower: float | None = None
    reliability: float | None = None
    reliability_lower: float | None = None


class Decision(NamedTuple):
    """How many cycles the next unit needs, with the records, the model and the checks behind it."""

    file: str
    question: Question
    failed: int
    passed: int
    provisional: bool
    excluded: tuple[Exclusion, ...]
    normalized_cycles: list[float]
    longest_test: float  # in cycles of the planned range
    obstacle: Obstacle | None
    model: DefectModel
    precipitation: CyclesNeeded
    reliability: CyclesNeeded | None  # None if no unit passed and no target was asked for
    if_stopped: IfStopped | None
    curve: tuple[CurvePoint, ...]
    fit_check: FitCheck | None
    lots: LotCheck | None
    findings: tuple[Finding, ...] = ()

    @property
    def needs(self) -> list[CyclesNeeded]:
        """The cycles needed for the precipitation efficiency, and then for any reliability target."""
        return [self.precipitation, self.reliability] if self.reliability else [self.precipitation]

    @property
    def cycles(self) -> int | None:
        """The cycles to run, which meet every target. None if one cannot be shown."""
        shown = [need.cycles for need in self.needs if need.cycles is not None]
        return max(shown) if len(shown) == len(self.needs) else None
