"""A record whose rate changes. The parts' sizes and rates are those that the test writes."""

import re
from datetime import datetime, timedelta

import numpy as np
import pytest

from lifecalc.findings import InputError
from lifecalc.readers.log_spec import LogSpec
from lifecalc.records.acceleration import read_shock
from lifecalc.records.quality.checked import open_checked
from lifecalc.records.quality.clock import ClockMonitor
from lifecalc.records.spacing import evenly_spaced
from lifecalc.units import ACCELERATION

PARTS = [(300, 100), (4000, 5000), (500, 250)]  # samples and Hz
LAUNCH = datetime(2026, 12, 31, 23, 59, 57)
CLOCKS = {
    "seconds": lambda s: f"{s - 3.2:.6f}",
    "launch": lambda s: f"T{s - 3.2:+.6f}",
    "date": lambda s: f"{LAUNCH + timedelta(seconds=s):%Y-%m-%d %H:%M:%S.%f}",
    "time of day": lambda s: f"{LAUNCH + timedelta(seconds=s):%H:%M:%S.%f}",
    "irig": lambda s: f"{LAUNCH + timedelta(seconds=s):%j:%H:%M:%S.%f}",
}


def written(tmp_path, steps, clock="seconds", order=1):
    values = np.random.default_rng(1).normal(size=len(steps)).round(4)
    rows = [f"{CLOCKS[clock](s)},{g}\n" for s, g in zip(np.cumsum(steps), values, strict=True)]
    path = tmp_path / "flight.csv"
    path.write_text("Time (s),Accel (g)\n" + "".join(rows[::order]))
    return LogSpec(str(path)), values


def steps_of(parts):
    return np.concatenate([np.full(count, 1 / hz) for count, hz in parts])


def complaint(spec):
    """Space the record with its clock at hand, and give what is said of its rate."""
    with open_checked(spec, ACCELERATION) as channel:
        [block] = channel.blocks()
    clock = ClockMonitor(channel.description)
    seconds, gaps = clock.advance(-block.stamps if channel.newest_first else block.stamps, block.places)
    steps = np.diff(seconds).astype(np.float32)
    steps[gaps - 1] = np.nan
    try:
        return evenly_spaced(block.values, steps, np.nansum(steps), channel.where, clock).findings[0]
    except InputError as failure:
        return failure.findings[0]


def parts_as_advised(spec):
    records = []
    for part in re.split(r"\(\d+\) ", complaint(spec).message)[1:]:
        window = dict(re.findall(r"(start|end) '([^']*)'", part))
        record = read_shock(spec._replace(**window), "load")
        assert f"{len(record.samples):,} samples at " in part
        assert not {found.code for found in record.findings} & {"spacing-assumed", "gap", "misread-file"}
        records.append(record)
    return records


@pytest.mark.parametrize("clock", CLOCKS)
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("pause_s", [0, 0.003, 2])
def test_following_the_advice_takes_each_sample_once(tmp_path, clock, order, pause_s):
    steps = steps_of(PARTS)
    steps[300] += pause_s
    spec, values = written(tmp_path, steps, clock, order)
    records = parts_as_advised(spec)
    assert [record.sample_rate_hz for record in records] == pytest.approx([100, 5000, 250], rel=1e-4)
    assert np.concatenate([record.samples for record in records]).tolist() == values.tolist()


def test_the_advice_holds_inside_a_window(tmp_path):
    spec, values = written(tmp_path, steps_of(PARTS))
    records = parts_as_advised(spec._replace(start="1 s"))
    assert np.concatenate([record.samples for record in records]).tolist() == values[100:].tolist()


def test_a_small_change_of_rate_is_told(tmp_path):
    spec, _ = written(tmp_path, steps_of([(3000, 1200), (600, 1000)]))
    assert complaint(spec).code == "misread-file"
    assert [record.sample_rate_hz for record in parts_as_advised(spec)] == pytest.approx(
        [1200, 1000], rel=1e-4
    )


def test_a_rate_that_wanders_has_no_parts(tmp_path):
    spec, _ = written(tmp_path, np.geomspace(1e-4, 1e-2, 5000))
    assert "resample" in complaint(spec).message
