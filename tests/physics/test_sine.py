"""Sine and pulses at Q = 10 and b = 4.

No worked value of sine damage is in print. The tabled ones were worked out apart from lifecalc, and
are also held against scipy's own simulation of the oscillator, counted by the `rainflow` package.
"""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, signal

from lifecalc.physics import sine
from lifecalc.physics.pulses import HALF_SINE_CYCLES, pulse_samples, pulse_srs
from lifecalc.physics.sine import Burst, SweepRate
from lifecalc.physics.spectra import level_at, response_rms
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA
from lifecalc.physics.vibration import crest_factor, narrow_band_damage, narrow_band_rms
from tests.physics.counting import counted_damage

MIL_1540B = STANDARD_SPECTRA["mil1540_minimum"]
FLAT = ((20, 1), (500, 1))
TWO_OCTAVES = SweepRate(2, logarithmic=True)


def hz(*values):
    return np.array(values, dtype=float)


def simulated(samples, rate_hz, natural_hz, q=10):
    """The response by scipy's first-order hold, with two seconds at rest after it."""
    omega = 2 * math.pi * natural_hz
    system = ([omega**2], [1, omega / q, omega**2])
    numerator, denominator, _ = signal.cont2discrete(system, 1 / rate_hz, "foh")
    return signal.lfilter(numerator.ravel(), denominator, np.append(samples, np.zeros(int(2 * rate_hz))))


def swept(low_hz, high_hz, rate, rate_hz):
    seconds = rate.seconds(low_hz, high_hz)
    method = "logarithmic" if rate.logarithmic else "linear"
    return signal.chirp(np.arange(0, seconds, 1 / rate_hz), low_hz, seconds, high_hz, method, phi=-90)


@pytest.mark.parametrize(("frequency", "expected"), [(100, 9.600e8), (80, 4.1522e6), (200, 2349.4)])
def test_a_dwell(frequency, expected):
    peak = 2 * sine.amplification(frequency, hz(100), 10)
    assert sine.dwell_damage(peak, frequency, 60, 4) == approx([expected], rel=1e-4)


@pytest.mark.parametrize(("rate", "expected"), [(TWO_OCTAVES, 3.4323e6), (SweepRate(4, False), 1.9704e6)])
def test_a_flat_sweep(rate, expected):
    assert sine.sweep_damage(FLAT, rate, hz(100), 10, 4) == approx([expected], rel=1e-4)
    assert counted_damage(simulated(swept(20, 500, rate, 4000), 4000, 100), 4) == approx(expected, rel=0.02)


def test_a_sweep_at_constant_displacement_and_then_acceleration():
    profile = ((5, sine.acceleration_of_displacement(0.25 * 0.0254, 5)), (19.78, 10), (100, 10))
    found = sine.sweep_damage(profile, TWO_OCTAVES, hz(12, 60, 300), 10, 4)
    assert found == approx([7.7015e7, 2.0591e10, 4.3266e7], rel=5e-4)


@pytest.mark.parametrize(("q", "exponent"), [(2, 3), (50, 8)])
def test_a_sweep_against_adaptive_quadrature(q, exponent):
    def integrand(f):
        return (f / 20) ** exponent * ((1 - (f / 90) ** 2) ** 2 + (f / 90 / q) ** 2) ** (-exponent / 2)

    expected = 60 / (2 * math.log(2)) * integrate.quad(integrand, 20, 200, points=[90], limit=200)[0]
    assert sine.sweep_damage(((20, 1), (200, 10)), TWO_OCTAVES, hz(90), q, exponent) == approx(
        [expected], rel=1e-6
    )


@given(st.floats(0.1, 100), st.floats(0.1, 100), st.floats(5, 1000), st.sampled_from([1, 3, 10, 50]))
def test_a_sweeps_peak_is_the_highest_on_a_fine_grid(first, second, natural_hz, q):
    profile = ((20, first), (60, second), (300, 1))
    grid = np.unique([*np.geomspace(20, 300, 40_000).clip(20, 300), 60])
    expected = (level_at(profile, grid) * sine.amplification(grid, natural_hz, q)).max()
    assert sine.sweep_peak(profile, hz(natural_hz), q) == approx([expected], rel=1e-4)


@pytest.mark.parametrize("rate", [SweepRate(4, True), SweepRate(4 * math.log(2) * 20 / 60, False)])
def test_a_fast_sweep_does_not_ring_up(rate):
    """The linear sweep passes 20 Hz as fast as the logarithmic one."""
    reached = sine.ring_up(rate, hz(20), 50)
    assert reached == approx([0.730], abs=5e-4)
    assert np.abs(simulated(swept(10, 40, rate, 2000), 2000, 20, q=50)).max() / 50 == approx(0.731, abs=0.005)
    assert sine.ring_up_damage(reached, 4) == approx(reached**2)
    assert sine.ring_up_damage(reached, 1.5) == [1]


def test_a_burst_far_below_resonance():
    damage, peak = sine.burst_response(Burst(20, 10, 5, 10), hz(200, 60), 10, 4)
    at_a_third = 10 / math.hypot(8 / 9, 1 / 30)
    assert damage == approx([72_857, 7 * at_a_third**4], rel=1e-5)
    assert peak[1] == approx(at_a_third)


@pytest.mark.parametrize("natural_hz", [8, 20, 25, 59])
@pytest.mark.parametrize(("cycles", "ramp_cycles"), [(5, 10), (3, 0), (0, 7)])
def test_a_burst_near_resonance_is_counted(natural_hz, cycles, ramp_cycles):
    turn = np.arange(0, cycles + ramp_cycles, 1 / 400)
    half = ramp_cycles / 2
    envelope = np.interp(turn, [0, half, half + cycles, cycles + ramp_cycles], [0, 1, 1, 0]) if half else 1
    response = simulated(10 * envelope * np.sin(2 * np.pi * turn), 8000, natural_hz)
    damage, peak = sine.burst_response(Burst(20, 10, cycles, ramp_cycles), hz(natural_hz), 10, 4)
    assert damage == approx([counted_damage(response, 4)], rel=0.005)
    assert peak == approx([np.abs(response).max()], rel=0.002)


def test_a_tone_on_random():
    sigma = response_rms(MIL_1540B, hz(100), 10)
    assert narrow_band_damage(sigma, hz(100), 60, 4) == approx([7.7645e7], rel=1e-4)
    assert sine.sine_on_random_damage(hz(10), hz(100), sigma, hz(100), 60, 4) == approx([3.307e8], rel=1e-4)


def test_a_tone_off_resonance_by_hand():
    """Rice's mean of the fourth power of the peaks is S⁴ + 8 S² σ² + 8 σ⁴."""
    expected = math.sqrt((100**2 * 4 + 50**2 * 4.5) / 8.5) * 2 * (81 + 8 * 9 * 4 + 8 * 16)
    assert sine.sine_on_random_damage(hz(3), hz(50), hz(2), hz(100), 2, 4) == approx([expected])


def test_the_rms_of_a_damage_undoes_the_formula():
    assert narrow_band_rms(narrow_band_damage(hz(3), hz(70), 5, 6), hz(70), 5, 6) == approx([3])


def test_the_crest_factor_is_never_under_a_sines():
    assert crest_factor(hz(1, math.e**8), 1) == approx([math.sqrt(2), 4])


@pytest.mark.parametrize(
    ("name", "natural_hz", "narrow_band", "single_moment"),
    [("mil1540_minimum", 2000, 0.65, 1.04), ("810h_truck_vertical", 450, 0.47, 1.07)],
)
def test_the_single_moment_method_agrees_with_a_count(name, natural_hz, narrow_band, single_moment):
    """The count of a made-up Gaussian record, over what each method gives for its PSD."""
    psd, rate_hz, seconds = STANDARD_SPECTRA[name], 24 * natural_hz, 20_000 / natural_hz
    lines = np.fft.rfftfreq(int(rate_hz * seconds), 1 / rate_hz)[1:]
    phases = np.exp(2j * np.pi * np.random.default_rng(1).random(len(lines)))
    spectrum = np.sqrt(2 * level_at(psd, lines) / seconds) * phases * len(lines)
    counted = counted_damage(simulated(np.fft.irfft(np.append(0, spectrum)), rate_hz, natural_hz), 4)
    for moment, expected in ((0, narrow_band), (0.5, single_moment)):
        sigma = response_rms(psd, hz(natural_hz), 10, moment)
        assert counted / narrow_band_damage(sigma, hz(natural_hz), seconds, 4) == approx([expected], rel=0.05)


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ("half-sine", [0.4052, 1.1088, 1.6483, 1.4035, 1.0470]),
        ("sawtooth", [0.3178, 0.8571, 1.0948, 1.0175, 0.9998]),
        ("trapezoid", [0.5699, 1.4940, 1.8479, 1.8256, 1.4914]),
    ],
)
def test_a_pulses_srs(shape, expected):
    """The values agree with pyyeti's."""
    assert pulse_srs(shape, 0.011, hz(10, 30, 80, 140, 500), 10) == approx(expected, abs=5e-4)


def test_a_pulse_is_an_impulse_to_a_slow_oscillator_and_a_steady_load_to_a_fast_one():
    """The peak after an impulse goes as the frequency."""
    slowest, slow, *fast = pulse_srs("half-sine", 0.011, hz(0.01, 1, 2e4, 1e6), 10)
    assert slowest == approx(slow / 100, rel=1e-3)
    assert fast == approx([1, 1], abs=1e-3)


def test_a_half_sine_is_about_half_a_cycle():
    response = simulated(pulse_samples("half-sine", 440), 40_000, 80)
    assert counted_damage(response, 4) / 1.6483**4 == approx(HALF_SINE_CYCLES, abs=0.01)
