"""A made-up log of 10⁷ time-stamped rows, against a bare pyarrow read with pyLife's counter."""

import numpy as np
import pyarrow as pa
from pyarrow import csv

from tests.benchmarks.harness import LIFECALC, Row, cost, memory_row, python, race, ratio_row

PEER = """
import pyarrow.csv
from pylife.stress import rainflow

with open({path!r}, "rb") as stream:
    values = pyarrow.csv.read_csv(stream).column(1).to_numpy()
rainflow.FourPointDetector(recorder=rainflow.FullRecorder()).process(values)
"""


def write_log(path, millions):
    """A chamber that cycles from -24 to 61 °C, read each second by a noisy sensor."""
    noise = np.random.default_rng(1)
    with open(path, "wb") as stream:
        stream.write(b"Time,Temperature (C)\n")
        for million in range(millions):
            seconds = np.arange(million * 10**6, (million + 1) * 10**6)
            celsius = np.interp(seconds % 17800, [0, 1700, 8900, 10600], [-24, 61, 61, -24])
            celsius = (celsius + noise.normal(0, 0.1, len(seconds))).round(2)
            table = pa.table({"time": np.datetime64("2025-01-01", "s") + seconds, "celsius": celsius})
            csv.write_csv(table, stream, csv.WriteOptions(include_header=False))


def run(folder):
    short, long = folder / "short.csv", folder / "long.csv"
    write_log(short, 2)
    write_log(long, 10)
    flags = ["--as", "thermal", "--format", "json"]
    ours, theirs = race([LIFECALC, "reduce", long, *flags], python(PEER.format(path=str(long))), rounds=3)
    yield ratio_row("reduce, 10⁷ rows, over pyarrow with pyLife", ours, theirs, 1.5)
    yield memory_row("reduce, 10⁷ rows", ours, 500)
    growth = ours.megabytes / cost([LIFECALC, "reduce", short, *flags]).megabytes
    yield Row("reduce, memory for five times the rows", f"{growth:.2f} times", "at most 1.25", growth <= 1.25)
