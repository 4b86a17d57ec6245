"""Expected values are the period and dwell that each made-up record was drawn with."""

import numpy as np
import pytest

from lifecalc.physics.cycle_timing import cycle_timing
from tests.physics.counting import count_cycles


def timed(minutes, celsius, least=1):
    """Period and dwell, in minutes, of the cycles of at least `least` kelvin."""
    first, second, _ = count_cycles(celsius)
    period, dwell = cycle_timing(minutes * 60, celsius, first, second, 60 * (minutes[1] - minutes[0]))
    large = np.abs(celsius[first] - celsius[second]) >= least
    assert large.any()
    return period[large] / 60, dwell[large] / 60


def drawn(*legs, start=0.0, noise=0.0):
    """A record, sampled each minute, of (minutes taken, temperature reached) legs."""
    corners = np.cumsum([0, *(leg[0] for leg in legs)])
    minutes = np.arange(corners[-1] + 1.0)
    celsius = np.interp(minutes, corners, [start, *(leg[1] for leg in legs)])
    return minutes, celsius + np.random.default_rng(4).normal(0, noise, len(minutes))


CYCLE = [(30, 90), (120, 90), (30, 0), (120, 0)]


@pytest.mark.parametrize("noise", [0, 0.1, 0.5])
@pytest.mark.parametrize("legs", [CYCLE * 9, [(500, 0), *CYCLE * 4][:-1], CYCLE[:3]])
def test_a_trapezoid_has_its_own_period_and_dwell_wherever_the_log_starts(legs, noise):
    period, dwell = timed(*drawn(*legs, noise=noise), least=50)
    assert period == pytest.approx(300, rel=0.01)
    assert dwell == pytest.approx(120, rel=0.02)


def test_unequal_dwells_give_their_mean():
    period, dwell = timed(*drawn(*[(30, 90), (240, 90), (10, 0), (60, 0)] * 3))
    assert period == pytest.approx(340)
    assert dwell == pytest.approx(150)


def test_fast_and_slow_cycles_in_one_record_keep_their_own_times():
    period, _ = timed(*drawn(*CYCLE * 3, *[(5, 60), (10, 60), (5, 10), (10, 10)] * 4, (5, 90), (120, 90)))
    # The last slow cycle has a 5 min ramp in place of a 30 min one.
    assert sorted(period) == pytest.approx([30] * 4 + [275] + [300] * 3, rel=0.04)


def test_a_weekend_at_room_temperature_is_no_part_of_a_cycle():
    pause = [(15, 45), (4000, 45), (15, 90), *CYCLE[1:]]
    period, dwell = timed(*drawn(*CYCLE, *pause, *CYCLE, noise=0.05), least=50)
    assert period == pytest.approx(300, rel=0.01)
    assert dwell == pytest.approx(120, rel=0.01)


def test_days_ride_on_a_year_and_each_has_its_period():
    minutes = np.arange(0, 3 * 365 * 1440, 60.0)
    celsius = 20 * np.cos(2 * np.pi * minutes / (365 * 1440)) + 2 * np.sin(2 * np.pi * minutes / 1440)
    assert timed(minutes, celsius, least=30)[0] == pytest.approx(365 * 1440, rel=0.03)
    assert np.median(timed(minutes, celsius)[0]) == pytest.approx(1440, rel=0.03)


def test_a_triangle_dwells_for_one_sampling_step():
    period, dwell = timed(*drawn(*[(40, 80), (40, 0)] * 3))
    assert period == pytest.approx(80)
    assert dwell == pytest.approx(1)


def test_one_ramp_is_half_a_period():
    assert timed(*drawn((40, 80)))[0] == pytest.approx(80)


def test_samples_that_share_a_stamp_still_take_time():
    period, dwell = cycle_timing(np.zeros(3), np.array([0.0, 9, 0]), np.array([0, 1]), np.array([1, 2]), 60)
    assert (period.tolist(), dwell.tolist()) == ([120, 120], [60, 60])


def test_batches_change_nothing(monkeypatch):
    monkeypatch.setattr("lifecalc.physics.cycle_timing._BATCH", 4)
    period, dwell = timed(*drawn(*CYCLE * 6))
    assert (period, dwell) == (pytest.approx(300), pytest.approx(120))


def test_no_dwell_is_longer_than_half_its_period():
    period, dwell = cycle_timing(
        np.arange(3.0), np.array([0.0, 9, 0]), np.array([0, 1]), np.array([1, 2]), 60
    )
    assert (period, dwell) == (pytest.approx(2), pytest.approx(1))


@pytest.mark.parametrize("order", [1, -1])
def test_a_log_that_starts_or_stops_just_short_of_its_extreme(order):
    minutes, celsius = drawn((5, 0), *CYCLE * 2, start=0.5)
    period, _ = timed(minutes, celsius[::order].copy(), least=50)
    assert period == pytest.approx(300, rel=0.01)


def test_a_first_plateau_is_timed_by_the_next_though_that_lies_a_little_higher():
    period, _ = timed(*drawn((10, 0), *[(30, 90), (240, 90), (30, 0.5), (60, 0.5)] * 2, (30, 90)), least=50)
    assert period == pytest.approx(360, rel=0.01)
