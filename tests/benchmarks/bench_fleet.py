"""5,000 pedigrees of 40 events, against only loading them with PyYAML's C loader in one process."""

import statistics

from tests.benchmarks.harness import LIFECALC, Cost, cost, memory_row, python, race, ratio_row
from tests.benchmarks.pedigrees import write_units

LOAD = (
    "import pathlib, yaml\nfor p in pathlib.Path({!r}).iterdir(): yaml.load(p.read_bytes(), yaml.CSafeLoader)"
)


def run(folder):
    large, small = write_units(folder / "large", 5000, 40), write_units(folder / "small", 500, 40)
    loading = python(LOAD.format(str(large)))
    ours, theirs = race([LIFECALC, "fleet", large], loading, rounds=2, statuses=(0, 1))
    yield ratio_row("fleet of 5,000 / loading its YAML", ours, theirs, 0.7)
    command = [LIFECALC, "fleet", "--format", "json"]
    ours, theirs = race([*command, large], loading, rounds=2, statuses=(0, 1))
    yield ratio_row("fleet of 5,000 as JSON / loading its YAML", ours, theirs, 0.7)
    yield memory_row("fleet of 5,000, the largest process", ours, 500)
    # One short run may fall in a quiet moment, which a long run cannot.
    seconds = statistics.mean(cost([*command, small], (0, 1)).seconds for _ in range(10))
    yield ratio_row("fleet of 5,000 / of 500", ours, Cost(seconds, 0), 10)
