"""Expected values come from SciPy's filter at 24 times the record's rate, and the `rainflow` package."""

import numpy as np
import pytest
import rainflow
from scipy import signal

from lifecalc.physics import long_records, response_spectra
from lifecalc.physics.long_records import LONG_RECORD, BlockOscillator, blocking_for
from lifecalc.physics.response_spectra import damage_spectrum

RATE = 2000
FINER = 24


def made_up(kind, count):
    """Records that a lower rate would wrong. Each is filtered against aliasing."""
    t = np.arange(count) / RATE
    noise = np.random.default_rng(3).standard_normal(count)
    eased = np.minimum(np.minimum(t, t[-1] - t), 1) ** 2

    def shock(hz, seconds):
        since = np.maximum(t - 0.6 * t[-1], 0) / seconds
        return np.sin(2 * np.pi * hz * t) * since**2 * np.exp(-since)

    high_pass = signal.butter(8, 400, "highpass", fs=RATE, output="sos")
    kinds = {
        "noise": noise,
        "a tone far above": noise + 3000 * eased * np.sin(2 * np.pi * 617 * t),
        "a pyroshock far above": noise + 5000 * shock(700, 0.01),
        "a brief shock just above": np.sin(2 * np.pi * 60 * t) + 200 * shock(170, 0.004),
        "all energy far above": signal.sosfilt(high_pass, noise) * eased,
        "a burst at the start": noise * (0.01 + (t < 0.05)),
        "a burst at the end": noise * (0.01 + (t > t[-1] - 0.05)),
        "rising thrust": noise + 10 * t / t[-1],
        "a sweep": signal.chirp(t, 5, t[-1], 800, "logarithmic"),
    }
    return np.convolve(kinds[kind], signal.firwin(61, 0.42 * RATE, fs=RATE))


def plain_solution(samples, hz, q, exponent):
    """The damage and the steady RMS."""
    padded = np.concatenate([np.zeros(200), samples, np.zeros(round(3 * q / hz * RATE) + 200)])
    fine = signal.resample(padded, FINER * len(padded))
    omega = 2 * np.pi * hz / (FINER * RATE)
    # Impulse invariance is exact for a band-limited input, but for the gain's far tail.
    numerator, denominator, _ = signal.cont2discrete(([omega**2], [1, omega / q, omega**2]), 1, "impulse")
    response = signal.lfilter(numerator[0], denominator, fine)
    turns = response[1:-1][np.diff(np.sign(np.diff(response))) != 0]
    damage = sum(count * (size / 2) ** exponent for size, count in rainflow.count_cycles([0, *turns, 0]))
    during = response[: FINER * (200 + len(samples) + 128)]
    return damage, np.sqrt(np.sum(during**2) / (FINER * len(samples)))


@pytest.fixture
def every_record_is_long(monkeypatch):
    monkeypatch.setattr(long_records, "LONG_RECORD", 0)
    monkeypatch.setattr(long_records, "_BLOCKS_AT_ONCE", 1)


@pytest.mark.usefixtures("every_record_is_long")
@pytest.mark.parametrize(("hz", "q", "exponent"), [(8, 10, 4), (60, 5, 8), (60, 50, 8), (300, 10, 4)])
@pytest.mark.parametrize(
    "kind",
    [
        "noise",
        "a tone far above",
        "a pyroshock far above",
        "a brief shock just above",
        "all energy far above",
        "a burst at the start",
        "a burst at the end",
        "rising thrust",
        "a sweep",
    ],
)
def test_a_lower_rate_loses_nothing(kind, hz, q, exponent):
    samples = made_up(kind, 20_000)
    damage, rms = plain_solution(samples, hz, q, exponent)
    found = damage_spectrum(samples, RATE, np.array([hz]), q, exponent)
    assert found.damage == pytest.approx(damage, rel=0.01)
    assert found.steady_rms == pytest.approx(rms, rel=0.01)


@pytest.mark.parametrize("samples_a_cycle", [2.5, 4, 10, 16, 50])
def test_a_resonant_sine_loses_no_cycle_between_blocks(samples_a_cycle):
    sine = np.sin(2 * np.pi * np.arange(LONG_RECORD) / samples_a_cycle)
    found = damage_spectrum(sine, 100 * samples_a_cycle, np.array([100.0]), 10, 8)
    cycles = LONG_RECORD / samples_a_cycle
    assert found.damage == pytest.approx(cycles * 10.0**8, rel=0.01)  # by hand: each cycle is of Q g


@pytest.mark.usefixtures("every_record_is_long")
def test_a_peak_where_two_stretches_meet_is_counted():
    """A stiff oscillator follows a slow pulse of 2 g: by hand, one cycle with an amplitude of 1 g."""
    seam = blocking_for(1, 500, RATE, 1).stride - 128
    for shift in np.arange(-8, 8, 0.5):
        pulse = 2 * np.exp(-(((np.arange(seam + 500) - seam - shift) / 60) ** 2))
        assert damage_spectrum(pulse, RATE, np.array([500.0]), 1, 4).damage == pytest.approx(1, rel=0.002)


def test_a_long_record_sustains_the_levels_that_the_filter_finds(monkeypatch):
    samples = made_up("noise", LONG_RECORD)
    samples[100_000:103_000] *= 5
    arguments = (samples, RATE, np.array([0.5, 5, 40, 700]), 10, 4)
    by_blocks = np.array(damage_spectrum(*arguments))
    monkeypatch.setattr(long_records, "LONG_RECORD", 10**9)
    assert by_blocks == pytest.approx(np.array(damage_spectrum(*arguments)), rel=0.01)


def test_an_oscillator_runs_slowly_until_the_record_needs_more():
    samples = made_up("noise", LONG_RECORD)
    samples[-5000:-4900] += 5000 * np.hanning(100) * np.sin(2 * np.arange(100))
    blocking = blocking_for(len(samples), 40, RATE, 10)
    oscillator = BlockOscillator(40, RATE, 10, 4, blocking)
    steps = [oscillator.respond(stretch).step for stretch in blocking.pieces(samples)]
    assert steps[0] >= 2
    assert steps[-1] < 1


def test_short_records_and_extreme_frequencies_are_left_to_the_filter():
    assert blocking_for(LONG_RECORD - 1, 100, RATE, 10) is None
    assert blocking_for(LONG_RECORD, RATE / 2, RATE, 10) is None
    assert blocking_for(LONG_RECORD, 0.01, RATE, 10) is None


@pytest.mark.parametrize("size", [0, 1e-60, 1e60])
def test_damage_goes_as_the_size_to_the_b_however_large(size):
    samples, hz = made_up("noise", LONG_RECORD), np.array([50.0])
    expected = size**4 * damage_spectrum(samples, RATE, hz, 10, 4).damage
    assert damage_spectrum(size * samples, RATE, hz, 10, 4).damage == pytest.approx(expected, rel=1e-5, abs=0)


def test_neither_threads_nor_other_frequencies_change_a_result(monkeypatch):
    samples, hz, told = made_up("noise", LONG_RECORD), np.array([3.0, 50, 60, 400]), []
    together = np.array(damage_spectrum(samples, RATE, hz, 10, 4, told.append))
    monkeypatch.setattr(response_spectra, "_MAX_THREADS", 1)
    alone = np.hstack([damage_spectrum(samples, RATE, each, 10, 4) for each in hz.reshape(-1, 1)])
    assert together.tolist() == alone.tolist()
    assert told == sorted(told)
    assert told[-1] == 1
