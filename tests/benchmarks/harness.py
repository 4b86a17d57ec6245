"""Times whole processes against each other."""

import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

LIFECALC = str(Path(sys.executable).with_name("lifecalc"))
SAMPLES = Path(__file__).parents[2] / "sample_pedigrees"


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the largest single process


class Row(NamedTuple):
    """One line of the results. A benchmark module offers `run(folder)`, which yields these."""

    name: str
    measured: str
    target: str
    met: bool


def python(code):
    return [sys.executable, "-c", code]


def cost(command, statuses=(0,)):
    # A child's peak memory starts from its parent's, so a small go-between starts the command.
    go_between = (
        "import os, subprocess, sys, time; start = time.perf_counter();"
        "child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL);"
        "_, status, usage = os.wait4(child.pid, 0);"
        "print(time.perf_counter() - start, usage.ru_maxrss, os.waitstatus_to_exitcode(status))"
    )
    done = subprocess.run(
        [*python(go_between), *map(str, command)], capture_output=True, text=True, check=True
    )
    seconds, peak, status = done.stdout.split()
    if int(status) not in statuses:
        raise RuntimeError(f"{command} ended with status {status}: {done.stderr}")
    return Cost(float(seconds), int(peak) * (1 if sys.platform == "darwin" else 1024) / 1e6)


def race(ours, theirs, rounds, statuses=(0,)):
    """The best cost of each command, run turn about."""
    pairs = [(cost(ours, statuses), cost(theirs, statuses)) for _ in range(rounds)]
    return min(pair[0] for pair in pairs), min(pair[1] for pair in pairs)


def typical_race(ours, theirs, rounds):
    """The costs of the round with the median ratio. For short runs, the best of each is a matter of luck."""
    pairs = [(cost(ours), cost(theirs)) for _ in range(rounds)]
    return sorted(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)[rounds // 2]


def ratio_row(name, ours, theirs, limit):
    ratio = ours.seconds / theirs.seconds
    measured = f"{ratio:.2f} ({ours.seconds:.2f} s / {theirs.seconds:.2f} s)"
    return Row(name, measured, f"at most {limit}", ratio <= limit)


def memory_row(name, ours, limit):
    return Row(name, f"{ours.megabytes:.0f} MB", f"under {limit} MB", ours.megabytes < limit)
