import numpy as np
import pytest
import rainflow
from scipy import signal, stats

from lifecalc.physics import oscillator
from lifecalc.physics.response_spectra import damage_spectrum, shock_response_spectrum
from lifecalc.physics.sustained import chance_ratio, sustained_rms


def half_sine(rate):
    return 50 * np.sin(np.linspace(0, np.pi, round(0.011 * rate) + 1))


def exact_response(samples, rate, hz, q, absolute):
    """By SciPy's state-space solver, which knows nothing of our filter."""
    omega = 2 * np.pi * hz
    numerator = [omega / q, omega**2] if absolute else [omega**2]
    return signal.lsim((numerator, [1, omega / q, omega**2]), samples, np.arange(len(samples)) / rate)[1]


def tones(rate, seconds):
    """Three tones under a smooth window, which can be sampled at any rate."""
    t = np.arange(round(rate * seconds)) / rate
    waves = sum(np.sin(2 * np.pi * hz * t + hz) for hz in (130, 310, 395))
    return waves * np.sin(np.pi * t / seconds) ** 2


@pytest.mark.parametrize("rate", [10_000, 1_000_000])
@pytest.mark.parametrize("sign", [1, -1])
def test_half_sine_that_ends_with_the_record(rate, sign):
    levels = shock_response_spectrum(sign * half_sine(rate), rate, np.array([30.0, 80, 140]), 10)
    assert levels == pytest.approx([55.44, 82.41, 70.18], abs=0.015)  # Irvine's half-sine example


def test_far_below_the_pulse_the_srs_follows_its_change_of_velocity():
    # By hand: an impulse of 2 × 50 × 0.011 / π g s rings an all but undamped oscillator to ω times that.
    level = shock_response_spectrum(half_sine(1e6), 1e6, np.array([0.2]), 1e4)
    assert level == pytest.approx(2 * np.pi * 0.2 * 1.1 / np.pi, rel=1e-3)


@pytest.mark.parametrize(("hz", "q"), [(60, 10), (130, 2), (310, 50), (400, 10), (500, 10)])
def test_a_coarse_record_gives_the_srs_and_damage_of_the_true_motion(hz, q):
    fine = np.append(tones(40_000, 0.15), np.zeros(6000))
    coarse, frequencies = tones(1000, 0.15), np.array([float(hz)])
    peak = np.abs(exact_response(fine, 40_000, hz, q, absolute=True)).max()
    assert shock_response_spectrum(coarse, 1000, frequencies, q) == pytest.approx(peak, rel=0.01)
    cycles = rainflow.count_cycles(exact_response(fine, 40_000, hz, q, absolute=False))
    damage = sum(count * (size / 2) ** 4 for size, count in cycles)
    assert damage_spectrum(coarse, 1000, frequencies, q, 4).damage == pytest.approx(damage, rel=0.02)


@pytest.mark.parametrize("samples_a_cycle", [2.13, 4.3, 10, 16.1, 50])
def test_a_resonant_sine_loses_no_damage_to_coarse_sampling(samples_a_cycle):
    sine = np.sin(2 * np.pi * np.arange(round(5000 * samples_a_cycle)) / samples_a_cycle)
    response = damage_spectrum(sine, 100 * samples_a_cycle, np.array([100.0]), 10, 8)
    assert response.damage == pytest.approx(5000 * 10.0**8, rel=0.01)  # by hand: 5,000 cycles of Q g
    assert response.steady_rms == pytest.approx(10 / np.sqrt(2), rel=0.002)


def test_the_ring_down_does_the_damage_of_a_record_that_runs_on():
    frequencies = np.array([5.0, 20])
    cut = damage_spectrum(half_sine(10_000), 10_000, frequencies, 10, 4)
    whole = damage_spectrum(np.append(half_sine(10_000), np.zeros(60_000)), 10_000, frequencies, 10, 4)
    assert cut.damage == pytest.approx(whole.damage, rel=1e-4)


def test_the_size_of_the_blocks_changes_nothing(monkeypatch):
    noise = np.random.default_rng(1).standard_normal(8000) * np.repeat([1, 4, 1, 1], 2000)
    arguments = (noise, 1000, np.array([15.0, 100, 450]), 10)
    whole = [shock_response_spectrum(*arguments), *damage_spectrum(*arguments, 4)]
    monkeypatch.setattr(oscillator, "_BLOCK", 200)
    monkeypatch.setattr("lifecalc.physics.rainflow._TURNS_AT_ONCE", 30)
    pieces = [shock_response_spectrum(*arguments), *damage_spectrum(*arguments, 4)]
    assert np.array(pieces) == pytest.approx(np.array(whole), rel=1e-6)


def test_progress_rises_to_one():
    told = []
    shock_response_spectrum(np.ones(50_000), 1000, np.array([10.0, 400]), 10, told.append)
    assert told == sorted(told)
    assert told[0] < 0.5
    assert told[-1] == 1


def test_a_later_and_larger_negative_pulse_is_found():
    """A stiff oscillator follows a slow pulse, so its peak is the pulse's own."""
    pulse = np.sin(np.linspace(0, np.pi, 2000)) ** 2
    samples = np.concatenate([10 * pulse, np.zeros(150_000), -30 * pulse])
    assert shock_response_spectrum(samples, 10_000, np.array([1000.0]), q=10) == pytest.approx(30, rel=0.001)


def test_a_burst_of_one_window_is_found_across_a_whole_second():
    """A tone that resonates to 10 / √2 g RMS for one second, less the 1.3 dB allowed for chance at 300 Hz."""
    times = np.arange(4 * 3000) / 3000
    samples = np.sin(2 * np.pi * 300 * times) * (abs(times - 2) < 0.5)
    found = damage_spectrum(samples, 3000, np.array([300.0]), q=10, exponent=4)
    assert found.sustained_rms == pytest.approx(10 / 2**0.5 / 10 ** (1.3 / 20), rel=0.06)


def test_the_allowance_for_chance_is_the_three_sigma_point_of_chi_squared():
    degrees = 2 * 10 * 4  # 2 B T
    expected = (stats.chi2.ppf(stats.norm.cdf(3), degrees) / degrees) ** 0.5
    assert chance_ratio(10, seconds=4) == pytest.approx(expected, rel=0.001)


def test_the_shortest_window_and_its_allowance():
    """At a bandwidth of 2π Hz the window is 2 s: eight slices, of which four hold a mean square of 8."""
    mean_squares = np.array([0.0] * 6 + [8] * 4 + [0] * 6)
    assert sustained_rms(mean_squares, 0.25, 2 * np.pi) == pytest.approx(2 / chance_ratio(2 * np.pi, 2))
