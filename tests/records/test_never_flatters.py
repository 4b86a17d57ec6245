"""Seeded properties. The expected values are those of the same log before it was spoiled."""

import numpy as np
import pytest

from lifecalc.physics.aging import arrhenius_ratio
from lifecalc.records.acceleration import read_vibration
from lifecalc.records.dynamics import broadband_response, vibration_response
from lifecalc.records.soak import reduce_soak
from lifecalc.records.thermal import reduce_thermal
from tests.records.made_up_logs import (
    ALWAYS_HOLD,
    CORRUPTIONS,
    chamber,
    codes,
    corrupted,
    reference_cycles,
    written,
)

SEEDS = range(6)
TEMPERATURE_CODES = [999.9, 850.0, 150.0, 85.0, 0.0, -99.9, -127.0]
ACCELERATION_CODES = [999.9, -500.0, 80.0, 0.0]
SAYS_WHAT_IS_LOST = {"log-incomplete", "gap", "no-reading", "stuck", "spike", "clipping"}


def cycling(rng):
    ramp, dwell = rng.choice([1, 3, 10, 105]), rng.choice([30, 120])
    return chamber(rng.integers(3, 9), ramp, dwell, rng.choice([0.03, 0.1]), seed=rng.integers(99))


def baking(rng):
    minutes = np.arange(900)
    celsius = np.interp(minutes, [0, 30, 60, 500, 530, 899], [22, 22, 100, 100, 60, 60])
    return 60 * minutes, (celsius + rng.normal(0, 0.1, len(minutes))).round(2)


def shaking(rng):
    return np.arange(6000) / 1000, rng.normal(1, 5, 6000).round(3)


def thermal(folder, log, purpose):
    record = reduce_thermal(written(folder, *log), purpose)
    return record, np.array(list(reference_cycles(record).values()))


def soak(folder, log, purpose):
    record = reduce_soak(written(folder, *log), purpose)
    return record, np.array([record.seconds @ arrhenius_ratio(record.temperature_c, 25, 0.7)])


def vibration(folder, log, purpose):
    record = read_vibration(written(folder, *log, "Time (s),Accel (g)"), purpose)
    at_resonance = vibration_response(record, [200.0], 10, 4).damage[0]
    return record, np.array([broadband_response(record, 4).damage, at_resonance])


CASES = [(cycling, thermal, kind) for kind in CORRUPTIONS]
CASES += [(made, soak, kind) for made in (cycling, baking) for kind in CORRUPTIONS]
CASES += [(shaking, vibration, kind) for kind in [*CORRUPTIONS, "silence"]]


@pytest.mark.parametrize(("made", "reduced", "kind"), CASES)
def test_a_spoiled_log_earns_no_more_and_hides_no_load(tmp_path, made, reduced, kind):
    is_shaken = reduced is vibration
    for seed in SEEDS:
        rng = np.random.default_rng(seed)
        log = made(rng)
        honest, damage = reduced(tmp_path, log, "credit")
        assert (honest.doubtful, honest.unmeasured_share) == (False, 0), seed
        spoiled = corrupted(kind, *log, rng, ACCELERATION_CODES if is_shaken else TEMPERATURE_CODES)

        credit, earned = reduced(tmp_path, spoiled, "credit")
        assert not codes(credit) & ALWAYS_HOLD, seed
        assert (earned <= damage * (1.05 if is_shaken else 1.01)).all(), seed
        if is_shaken:
            assert credit.grms <= 1.03 * honest.grms, seed
            assert credit.seconds <= 1.001 * honest.seconds, seed
        else:
            assert credit.reading.maximum <= honest.reading.maximum, seed
            assert credit.reading.minimum >= honest.reading.minimum, seed

        load, spent = reduced(tmp_path, spoiled, "load")
        if not load.doubtful:
            assert spent.tolist() == earned.tolist(), seed
        was_cut_short = kind == "gap" and np.ptp(spoiled[0]) < np.ptp(log[0])  # which no log can show
        if (spent < 0.9 * damage).any() and not was_cut_short:
            assert codes(load) & SAYS_WHAT_IS_LOST, seed
