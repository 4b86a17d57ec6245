"""Expected values are times added by hand, and the Arrhenius rate integrated finely by NumPy."""

import numpy as np
import pytest

from lifecalc.findings import InputError
from lifecalc.physics.aging import arrhenius_ratio
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.text import blocks
from lifecalc.records.soak import reduce_soak


@pytest.fixture
def soak(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK", 300)

    def reduce_hours(hours, celsius, purpose="load"):
        path = tmp_path / "log.csv"
        path.write_text("Time (h),Temp (C)\n" + "".join(map("{},{}\n".format, hours, celsius)))
        return reduce_soak(LogSpec(str(path)), purpose)

    return reduce_hours


def test_a_steady_soak_is_its_temperature_for_its_length(soak):
    record = soak(range(145), [85.1] * 145)
    assert (record.temperature_c.tolist(), record.seconds.tolist()) == ([85.1], [144 * 3600])


def test_damage_is_never_counted_short(soak):
    hours = np.arange(0, 100, 0.25)
    celsius = 40 + 45 * np.sin(hours / 3) + np.random.default_rng(1).normal(0, 0.2, len(hours))
    record = soak(hours, celsius)
    fine = np.linspace(0, hours[-1], 200_001)
    true = np.trapezoid(arrhenius_ratio(np.interp(fine, hours, celsius), 25, 1.0), fine * 3600)
    assert true <= record.seconds @ arrhenius_ratio(record.temperature_c, 25, 1.0) <= 1.01 * true
    assert record.temperature_c.max() == celsius.max()


def test_a_gap_is_bridged_for_damage_and_left_out_for_credit(soak):
    log = [*range(11), *range(110, 121)], [60] * 11 + [80] * 11
    record = soak(*log)
    assert (record.seconds / 3600).tolist() == [60, 60]
    assert (soak(*log, "credit").seconds / 3600).tolist() == [10, 10]
    assert "gap" in [finding.code for finding in record.findings]


def test_a_soak_needs_times(tmp_path):
    (path := tmp_path / "log.csv").write_text("Temp (C)\n20\n21\n")
    with pytest.raises(InputError, match="--sample-rate"):
        reduce_soak(LogSpec(str(path)), "load")
