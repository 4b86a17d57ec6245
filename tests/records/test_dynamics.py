import numpy as np
import pytest

from lifecalc.findings import InputError
from lifecalc.physics.spectra import grms, level_at, response_rms
from lifecalc.physics.vibration import narrow_band_damage
from lifecalc.records import dynamics
from lifecalc.records.record import AccelerationRecord

RATE = 5120
MIL_STD_1540B = ((20, 0.0053), (150, 0.04), (600, 0.04), (2000, 0.0036))
CHANNELS = np.array([20.0, 50, 100, 300, 2000])


def shaker(seconds, seed=0):
    """A made-up Gaussian record of the MIL-STD-1540B spectrum."""
    count = seconds * RATE
    gain = np.sqrt(level_at(MIL_STD_1540B, np.fft.rfftfreq(count, 1 / RATE) + 1e-9) * RATE / 2)
    return np.fft.irfft(gain * np.fft.rfft(np.random.default_rng(seed).standard_normal(count)))


def record(samples):
    return AccelerationRecord(np.asarray(samples, dtype=float), RATE)


def sine(hz, seconds):
    return np.sin(2 * np.pi * hz * np.arange(seconds * RATE) / RATE)


def test_a_gaussian_record_does_the_damage_of_its_psd():
    hz = np.array([100.0, 200, 300])
    published_rms = np.array([6.342, 11.031, 13.597])
    response = dynamics.vibration_response(record(shaker(180)), hz, 10, 4)
    assert response.steady_rms == pytest.approx(published_rms, rel=0.02)
    assert response.damage == pytest.approx(narrow_band_damage(published_rms, hz, 180, 4), rel=0.1)


@pytest.mark.parametrize("seed", range(3))
def test_a_steady_record_3_db_under_stays_inside_the_envelope(seed):
    response = dynamics.vibration_response(record(shaker(60, seed) / np.sqrt(2)), CHANNELS, 10, 4)
    assert (response.sustained_rms < 0.85 * response_rms(MIL_STD_1540B, CHANNELS, 10)).all()
    assert (response.sustained_rms >= response.steady_rms).all()


@pytest.mark.parametrize(("seconds", "ratio", "lowest_hz"), [(5, 2, 20), (2, 1.41, 100), (10, 1.12, 300)])
def test_a_sustained_burst_leaves_the_envelope(seconds, ratio, lowest_hz):
    gain = np.full(60 * RATE, 0.3)
    gain[-seconds * RATE :] = ratio
    hz, burst = CHANNELS[lowest_hz <= CHANNELS], record(shaker(60) * gain)
    response, qualified = dynamics.vibration_response(burst, hz, 10, 4), response_rms(MIL_STD_1540B, hz, 10)
    assert (response.steady_rms < qualified).all()
    assert (response.sustained_rms > qualified).all()
    broadband = dynamics.broadband_response(burst, 4)
    assert broadband.steady_rms < grms(MIL_STD_1540B) < broadband.sustained_rms


def test_broadband_damage_of_a_steady_record_is_seconds_times_grms_to_the_b():
    response = dynamics.broadband_response(record(shaker(60)), 4)
    assert response.damage == pytest.approx(60 * 6.144**4, rel=0.03)
    assert response.sustained_rms == pytest.approx(6.144, rel=0.02)


def test_broadband_damage_keeps_a_short_burst():
    gain = np.full(30 * RATE, 0.01)
    gain[RATE : RATE + RATE // 2] = 1
    damage = dynamics.broadband_response(record(shaker(30) * gain), 4).damage
    assert damage == pytest.approx(0.5 * 6.144**4, rel=0.2)  # the overall Grms would give a 60th of it


def test_gravity_is_not_vibration():
    level, tilted = record(sine(100, 2)), record(sine(100, 2) + 50)
    assert dynamics.broadband_response(tilted, 4).damage == pytest.approx(2 * 0.25, rel=1e-3)
    damages = [dynamics.vibration_response(each, [100], 10, 4).damage for each in (level, tilted)]
    assert damages[1] == pytest.approx(damages[0])


def test_above_nyquist_vibration_is_zero_and_shock_is_the_peak():
    tone = record(-3 * np.abs(sine(80, 1)))
    assert np.array(dynamics.vibration_response(tone, [3000], 10, 4)).tolist() == [[0], [0], [0]]
    assert dynamics.vibration_response(tone, [3000, 2560], 10, 4).damage[1] > 0
    assert dynamics.shock_spectrum(tone, [3000], 10) == pytest.approx([3])


@pytest.mark.parametrize(
    ("count", "rate", "band"),
    [(5000, 1e6, (10, 4e5)), (2000, 1e4, (5, 4000)), (9000, 400, (1, 160)), (100, 10, (0.4, 4))],
)
def test_shock_band(count, rate, band):
    assert dynamics.shock_band(AccelerationRecord(np.zeros(count), rate)) == pytest.approx(band)


def test_the_measured_psd_is_the_one_that_made_the_record():
    psd = dynamics.measured_psd(record(shaker(60)))
    assert grms(psd) == pytest.approx(6.144, rel=0.01)
    assert level_at(psd, np.array([200.0, 500, 1000])) == pytest.approx([0.04, 0.04, 0.0144], rel=0.15)


def test_the_qualified_band_leaves_out_the_noise_floor():
    samples = shaker(30)[: 20 * RATE + 7]
    noisy = samples + 0.1 * np.random.default_rng(5).standard_normal(len(samples))
    assert dynamics.qualified_band(record(noisy)) == pytest.approx((20, 2000), rel=0.05)


def test_share_outside():
    two_tones = record(sine(10, 4) + 2 * sine(300, 4))  # by hand: mean squares of 0.5 and 2
    assert dynamics.share_outside(two_tones, 20, 2000) == pytest.approx(0.2)
    assert dynamics.share_outside(two_tones, 5, 200) == pytest.approx(0.8)


@pytest.mark.parametrize("count", [2, 33, 1000])
def test_a_flat_record_does_no_damage_and_qualifies_nothing(count):
    flat = record(np.full(count, 0.1))
    assert dynamics.broadband_response(flat, 4) == (0, 0, 0)
    assert not np.any(dynamics.vibration_response(flat, [20, 2000], 10, 4))
    assert dynamics.share_outside(flat, 20, 2000) == 0
    assert grms(dynamics.measured_psd(flat)) == 0
    with pytest.raises(InputError, match="holds no vibration"):
        dynamics.qualified_band(flat)


def test_two_samples_are_enough():
    assert dynamics.broadband_response(record([1, -1]), 4) == pytest.approx((2 / RATE, 1, 1))


@pytest.mark.parametrize(("hz", "q", "message"), [(100, 0.5, "Q above 0.5"), (1e-6, 10, "too low")])
def test_what_cannot_be_computed_is_refused(hz, q, message):
    with pytest.raises(InputError, match=message):
        dynamics.shock_spectrum(record([0, 1, 0]), [hz], q)


def test_damage_that_would_overflow_is_refused():
    with pytest.raises(InputError, match="too much to raise"):
        dynamics.vibration_response(record([0, 1e12, 0]), [100], 10, 30)
    with pytest.raises(InputError, match="too much to raise"):
        dynamics.broadband_response(record([0, 1e12, 0]), 30)
