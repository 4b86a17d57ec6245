"""How often the 90 % bounds of `tvt-cycles` hold, on simulated records of tests that stopped."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from lifecalc.findings import Location
from lifecalc.screening.decision import decide
from lifecalc.screening.records import FailureTable, Question, Record
from tests.benchmarks.harness import Row

RUNS, LEAST = 1000, 0.87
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


def outcomes(factory, decision):
    """Whether each claim is true. Where none is made, none is false."""
    point = next(point for point in decision.curve if point.cycles == CUT)
    cycles = decision.precipitation.cycles
    held = {
        "PE bound holds": (point.pe_lower or 0) <= factory.surfaced(CUT),
        "no test too short is advised": cycles is None or factory.surfaced(cycles) >= 0.95,
    }
    if factory.lists_passed:
        held["R bound holds"] = (point.reliability_lower or 0) <= 1 - DEFECTIVE * (1 - factory.surfaced(CUT))
    return held


def run(folder):
    for factory in FACTORIES:
        for failures in (10, 30, 100):
            random = np.random.default_rng([9621, failures])
            held, answered = Counter(), 0
            for _ in range(RUNS):
                decision = decide(simulate(factory, failures, random), Question())
                held.update(outcomes(factory, decision))
                answered += decision.precipitation.cycles is not None
            for claim, times in held.items():
                measured = f"{times / RUNS:.1%} of {RUNS} runs"
                measured += f", with cycles advised in {answered / RUNS:.1%}" if "advised" in claim else ""
                name = f"tvt-cycles, {factory.name}, {failures} failures: {claim}"
                yield Row(name, measured, f"at least {LEAST:.0%}", times >= LEAST * RUNS)
