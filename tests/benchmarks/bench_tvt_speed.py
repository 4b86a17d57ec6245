"""The whole of `tvt-cycles` on 1,000 rows, against only importing SciPy's optimizers."""

import math

import numpy as np

from tests.benchmarks.harness import LIFECALC, python, race, ratio_row


def write_table(path, ranges, failing):
    """1,000 made-up units in four lots, each tested at one of `ranges`."""
    random = np.random.default_rng(9621)
    lines = ["lot,status,cycle,test_cycles,delta_t"]
    for unit in range(1000):
        length, range_k = random.choice([8, 14]), random.choice(ranges)
        cycle = math.ceil(1.8 * random.weibull(0.9) / (range_k / 85) ** 2)
        failed = cycle <= length and random.random() < failing
        story = f"failed,{cycle}" if failed else f"passed,{length}"
        lines.append(f"{unit % 4},{story},{length},{range_k:.2f}")
    path.write_text("\n".join(lines))
    return path


def run(folder):
    cases = [
        ("three ranges", [70, 85, 105], 0.5, []),
        ("few failed, each with its own range", np.linspace(60, 110, 5000), 0.06, []),
        ("each with its own range", np.linspace(60, 110, 5000), 0.9, []),
        ("each with its own range, exponent fitted", np.linspace(60, 110, 5000), 0.9, ["--exponent", "fit"]),
    ]
    for name, ranges, failing, flags in cases:
        command = [LIFECALC, "tvt-cycles", write_table(folder / "failures.csv", ranges, failing), *flags]
        ours, theirs = race(command, python("import scipy.optimize"), rounds=5, statuses=(0, 1))
        yield ratio_row(f"tvt-cycles on 1,000 rows, {name}", ours, theirs, 2.5)
