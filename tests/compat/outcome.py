"""Sorts the differences of a whole run into those that a correction explains and those that none does."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cache

from tests.compat.case import Case
from tests.compat.comparison import compare
from tests.compat.corrections import Correction, finding_codes
from tests.compat.difference import Difference
from tests.compat.sides import Answers


@dataclass
class Outcome:
    """The differences that are left, how many each correction explained, and the idle corrections."""

    unexplained: list[tuple[Case, Difference]] = field(default_factory=list)
    explained: Counter[Correction] = field(default_factory=Counter)
    idle: list[Correction] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        """Whether every difference has its correction, and every correction its difference."""
        return not self.unexplained and not self.idle


def judge(
    cases: list[Case],
    released: Answers,
    working: Answers,
    corrections: list[Correction],
    *,
    wording: bool = False,
    every_case: bool = True,
) -> Outcome:
    """Compare the answers to each case. Only a run of every case can show that a correction is idle.

    A case's first format is the one that gives finding codes, and they speak for its other formats too.
    """
    outcome = Outcome()
    codes_in = cache(finding_codes)
    for case in cases:
        result = working[case.request(case.formats[0])]["stdout"]
        for form in case.formats:
            request = case.request(form)
            for difference in compare(case, form, released[request], working[request], wording=wording):
                codes = codes_in(result, difference.unit_file)
                reasons = [entry for entry in corrections if entry.explains(difference, case.command, codes)]
                outcome.explained.update(reasons)
                if not reasons:
                    outcome.unexplained.append((case, difference))
    if every_case:
        outcome.idle = [entry for entry in corrections if entry not in outcome.explained]
    return outcome
