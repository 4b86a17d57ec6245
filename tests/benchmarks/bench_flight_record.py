"""A made-up 8-minute, three-axis flight record at 10 kHz, against reading it and filtering each channel."""

import os
from unittest import mock

import numpy as np
import pyarrow as pa
from pyarrow import csv
from scipy import signal

from tests.benchmarks.harness import LIFECALC, Row, cost, memory_row, python, ratio_row

RATE = 10_000
SECONDS = 480
FLIGHTS = 4
STATUSES = (0, 1)

# 20 to 2000 Hz in twelfths of an octave are 81 natural frequencies.
QUALIFICATION = """\
lifecalc: 1
unit: {name: Made-up box, part_number: B-1, serial: Q1}
history:
  - name: Qualification vibration
    kind: qualification
    vibration: {duration: 3 min, psd: [[20, 0.08], [2000, 0.08]]}
"""

BASELINE = """
import pyarrow; from pyarrow import csv; from scipy.signal import lfilter
pyarrow.set_cpu_count(1)
table = csv.read_csv({path!r}, csv.ReadOptions(use_threads=False))
for axis in table.columns[1:]:
    samples = axis.to_numpy()
    for _ in range(81):
        lfilter([0.01, 0.02, 0.01], [1, -1.9, 0.94], samples)
"""


def write_record(path, seed):
    """Noise up to 2 kHz over a sensor's own, loudest at lift-off and at the highest dynamic pressure."""
    random = np.random.default_rng(seed)
    t = np.arange((SECONDS + seed) * RATE) / RATE  # no two flights are of one length
    level = 1 + 3 * np.exp(-t / 10) + 2 * np.exp(-(((t - 70) / 20) ** 2))
    band = signal.butter(4, [20, 2000], "bandpass", fs=RATE, output="sos")
    columns = {"Time (s)": t}
    for axis in "xyz":
        motion = level * signal.sosfilt(band, random.standard_normal(len(t)))
        columns[f"{axis} (g)"] = np.round(motion + 0.02 * random.standard_normal(len(t)), 3)
    csv.write_csv(pa.table(columns), path)


def write_unit(folder, flights):
    lines = ["lifecalc: 1", "unit: {name: Made-up box, part_number: B-1, serial: S1}"]
    lines += ["qualification: qual.yaml", "history:"]
    for flight in range(flights):
        lines += [f"  - name: Flight {flight + 1}", "    kind: flight", "    vibration:"]
        for column, axis in enumerate("xyz", start=2):
            lines.append(f"      - {{log: flight-{flight}.csv, column: {column}, axes: [{axis}]}}")
    path = folder / f"after-{flights}.yaml"
    path.write_text("\n".join(lines) + "\n")
    return path


def assess(unit, cache):
    cache.mkdir(exist_ok=True)
    with mock.patch.dict(os.environ, LIFECALC_CACHE=str(cache)):
        return cost([LIFECALC, "remaining", unit], STATUSES)


def run(folder):
    (folder / "qual.yaml").write_text(QUALIFICATION)
    for flight in range(FLIGHTS):
        write_record(folder / f"flight-{flight}.csv", flight)
    unit = write_unit(folder, 1)

    baseline = cost(python(BASELINE.format(path=str(folder / "flight-0.csv"))))
    first = assess(unit, folder / "cache")
    yield ratio_row("first assessment of a flight record, against read and lfilter", first, baseline, 1.5)
    later = assess(unit, folder / "cache")
    yield ratio_row("later assessment of a flight record, against the same", later, baseline, 0.15)
    yield memory_row("memory for a flight record", first, 600)

    several = assess(write_unit(folder, FLIGHTS), folder / "another-cache")
    growth = several.megabytes / first.megabytes
    measured = f"{growth:.2f} ({several.megabytes:.0f} MB / {first.megabytes:.0f} MB)"
    yield Row(f"memory for {FLIGHTS} flights' records, against one", measured, "at most 1.25", growth <= 1.25)
