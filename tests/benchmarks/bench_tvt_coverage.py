"""How often the 90 % bounds of `tvt-cycles` hold, on simulated records of tests that stopped."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from lifecalc.findings import Location
from lifecalc.screening.bounds import ConfidenceRegion
from lifecalc.screening.fit import fit_model
from lifecalc.screening.likelihood import Likelihood
from lifecalc.screening.measures import Precipitation, Reliability
from lifecalc.screening.normalized import NormalizedFailures
from lifecalc.screening.records import FailureTable, Question, Record
from lifecalc.screening.rules import apply_rules
from tests.benchmarks.harness import Row

RUNS, LEAST = 2000, 0.87
DEFECTIVE = 0.06
CUT = 4  # the cycles at which the bounds are held against the truth


class Factory(NamedTuple):
    """The truth behind the records. Each unit gets one of `tests`, as (cycles, range), at random."""

    name: str
    shape: float
    scale: float
    tests: list[tuple[int, float]]
    lists_passed: bool

    def surfaced(self, cycles):
        return 1 - math.exp(-((cycles / self.scale) ** self.shape))


FACTORIES = [
    Factory("8 cycles, failures only", 0.8, 2.0, [(8, 85.0)], False),
    Factory("mixed tests, passed units too", 1.0, 1.5, [(6, 105.0), (8, 85.0), (14, 70.0)], True),
]


def simulate(factory, failures, random):
    """Units are tested until `failures` have failed."""
    counts = Counter()
    while failures:
        length, range_k = factory.tests[random.integers(len(factory.tests))]
        life = factory.scale * random.weibull(factory.shape) / (range_k / 85) ** 2
        if random.random() < DEFECTIVE and life <= length:
            counts["failed", math.ceil(life), range_k, length] += 1
            failures -= 1
        elif factory.lists_passed:
            counts["passed", length, range_k, length] += 1
    records = [Record(Location(), *key[:3], count, key[3]) for key, count in counts.items()]
    return FailureTable("simulated", tuple(records))


def outcomes(factory, evidence):
    """Whether each bound is at or under the truth."""
    region = ConfidenceRegion(fit_model(Likelihood(evidence, 85, 2)), 0.9)
    surfaced = factory.surfaced(CUT)
    held = {"PE": Precipitation(region).lower(CUT) <= surfaced}
    if factory.lists_passed:
        held["R"] = Reliability(region).lower(CUT) <= 1 - DEFECTIVE * (1 - surfaced)
    return held


def run(folder):
    for factory in FACTORIES:
        for failures in (10, 30, 100):
            random = np.random.default_rng([9621, failures])
            held, runs = Counter(), 0
            while runs < RUNS:
                evidence = apply_rules(simulate(factory, failures, random), Question()).usable
                if not NormalizedFailures(evidence, 85, 2).all_at_once:  # which gets no bound
                    held.update(outcomes(factory, evidence))
                    runs += 1
            for measure, times in held.items():
                name = f"tvt-cycles, {factory.name}, {failures} failures: the bound on {measure} holds"
                yield Row(
                    name, f"{times / RUNS:.1%} of {RUNS} runs", f"at least {LEAST:.0%}", times >= LEAST * RUNS
                )
