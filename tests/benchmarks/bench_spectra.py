"""The SRS and the damage spectrum of a million samples at 120 frequencies, against pyyeti's."""

import numpy as np

from tests.benchmarks.harness import python, race, ratio_row

RATE = 20_000
OURS = (
    "from lifecalc.records import dynamics; from lifecalc.records.record import AccelerationRecord;"
    f"record = AccelerationRecord(samples, {RATE});"
)


def run(folder):
    path = folder / "noise.npy"
    np.save(path, np.random.default_rng(0).standard_normal(10**6))
    load = f"import numpy as np; samples = np.load({str(path)!r}); hz = np.geomspace(10, 2000, 120);"
    ours, theirs = race(
        python(f"{load}{OURS}dynamics.shock_spectrum(record, hz, 10)"),
        python(f"{load}from pyyeti.srs import srs; srs(samples, {RATE}, hz, 10)"),
        rounds=3,
    )
    yield ratio_row("SRS of 10^6 samples, against pyyeti's srs", ours, theirs, 1)
    ours, theirs = race(
        python(f"{load}{OURS}dynamics.vibration_response(record, hz, 10, 4)"),
        python(f"{load}from pyyeti.fdepsd import fdepsd; fdepsd(samples, {RATE}, hz, 10)"),
        rounds=2,
    )
    yield ratio_row("damage spectrum of 10^6 samples, against pyyeti's fdepsd", ours, theirs, 0.5)
