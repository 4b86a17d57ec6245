"""Made-up logs in a pedigree give the life of the same environments stated by hand."""

from pathlib import Path

import numpy as np
import pytest
import yaml
from pytest import approx

from lifecalc import InputError
from tests.made_up import (
    ACCEPTANCE_CYCLE,
    COFFIN_MANSON,
    FLAT,
    assessed,
    codes,
    cycles,
    event,
    message,
    shake,
)

RATE = 4096
BAND = [[20, 0.04], [800, 0.04]]


def save(name, header, times, values):
    np.savetxt(name, np.column_stack([times, values]), "%.8g", ",", header=header, comments="")
    return name


def chamber(count=8):
    """Acceptance cycles sampled each minute, from cold to cold, with noisy plateaus."""
    ramp, dwell = 85 / 3, 120
    corners = np.cumsum([0, dwell / 2, *[ramp, dwell, ramp, dwell] * count])
    minutes = np.arange(0, corners[-1] - dwell / 2)
    clean = np.interp(minutes, corners, [-24, -24, *[61, 61, -24, -24] * count])
    return save(
        "chamber.csv",
        "Time (min),T (C)",
        minutes,
        clean + np.random.default_rng(1).normal(0, 0.03, len(clean)),
    )


def shaker(name="shaker.csv", seconds=30, gain=1.0, rate=RATE):
    """Gaussian, with the PSD of BAND."""
    hz = np.fft.rfftfreq(seconds * rate, 1 / rate)
    lines = np.sqrt(0.04 * rate * rate * seconds / 2) * ((hz >= 20) & (hz <= 800))
    motion = np.fft.irfft(lines * np.exp(2j * np.pi * np.random.default_rng(2).random(len(hz))))
    return save(name, "Time (s),A (g)", np.arange(len(motion)) / rate, gain * motion)


def half_sine():
    times = np.arange(0, 0.0111, 1e-4)
    return save("drop.csv", "Time (s),A (g)", times, 50 * np.sin(np.pi * times / 0.011))


@pytest.mark.parametrize("model", ["coffin-manson", "omalley", "norris-landzberg", "pan"])
def test_a_chamber_run_on_either_unit(model):
    stated, log, method = (
        {"cycles": 8, **ACCEPTANCE_CYCLE},
        {"log": chamber(), "waiver": "W-1"},
        {"thermal": {"model": model}},
    )
    for proven, spent in ((stated, log), (log, stated)):
        thermal = assessed({"thermal": proven}, [event("other", thermal=spent)], method=method).mechanisms[
            "thermal"
        ]
        assert thermal.used / thermal.allowed == approx(1, abs=0.02)


@pytest.mark.parametrize("model", ["omalley", "norris-landzberg", "pan"])
def test_a_chamber_run_against_an_unlike_reference(model):
    method = {"thermal": {"model": model, "reference": {"low": 0, "high": 20, "ramp": 9, "dwell": "5 min"}}}
    logged, stated = ({"thermal": e} for e in ({"log": chamber()}, {"cycles": 8, **ACCEPTANCE_CYCLE}))
    found = [assessed(e, method=method).mechanisms["thermal"].demonstrated for e in (logged, stated)]
    assert found[0] == approx(found[1], rel=0.02)


def test_a_logs_extremes_are_held_against_the_envelope_even_with_no_cycle():
    log = {"log": save("flat.csv", "Time (h),T (C)", range(9), [110] * 9)}
    found = assessed({"thermal": cycles(9)}, [event("storage", thermal=log)], method=COFFIN_MANSON)
    assert "reaches 110 °C" in message(found, "outside-envelope")


def test_a_soak_log_is_arrhenius_over_time():
    """JPL's ratios: 95.8 at 85 °C and 17.5 at 60 °C."""
    log = save("soak.csv", "Time (min),T (C)", range(1201), [75] * 120 + [50] * 1081)
    found = assessed({"soak": {"log": log}}, method={"aging": {"junction_rise": 10}})
    assert found.mechanisms["aging"].demonstrated == approx(2 * 95.8 + 18 * 17.5, rel=0.01)


def test_a_gap_in_a_soak_log_is_charged_to_a_flight_unit_and_earns_a_test_nothing():
    log = {"log": save("soak.csv", "Time (h),T (C)", [*range(11), *range(100, 111)], [25] * 22)}
    aging = assessed({"soak": log}, [event("storage", soak=log)], method={"aging": {}}).mechanisms["aging"]
    assert (aging.demonstrated, aging.used) == approx((20, 110))


@pytest.mark.parametrize("frequency", [100, 300])
def test_a_shaker_record_on_either_unit(frequency):
    stated, log = shake(0.5, psd=BAND, axes="x"), {"log": shaker(), "axes": "x"}
    for proven, spent in ((stated, log), (log, stated)):
        found = assessed(
            {"vibration": proven}, [event("other", vibration=spent)], method={"natural_frequency": frequency}
        )
        assert found.mechanisms["vibration"].used / found.mechanisms["vibration"].demonstrated == approx(
            1, abs=0.1
        )


def test_a_steady_record_3_db_under_passes_and_a_sustained_burst_fails():
    def outside(gain, qualification):
        history = [event("other", vibration={"log": shaker(gain=gain), "axes": "x"})]
        return "outside-envelope" in codes(assessed({"vibration": qualification}, history))

    burst = np.where(np.arange(30 * RATE) // (3 * RATE) == 4, 1.5, 0.3)
    for qualification in (
        shake(99, psd=BAND),
        shake(99, grms=(0.04 * 780) ** 0.5),
        {"log": shaker("q.csv"), "axes": "x"},
    ):
        assert (outside(2**-0.5, qualification), outside(burst, qualification)) == (False, True)


def test_a_record_by_grms_with_a_level_and_a_duration():
    log = {"log": shaker(seconds=4), "axes": "x", "level": -6, "duration": "16 min"}
    found = assessed({"vibration": shake(99, grms=(0.04 * 780) ** 0.5)}, [event("other", vibration=log)])
    assert found.mechanisms["vibration"].used == approx(1, abs=0.1)
    assert {"record-scaled", "reduced-to-grms", "log-read"} <= set(codes(found))


def test_a_record_says_nothing_above_nyquist():
    history = [event("other", vibration={"log": shaker(seconds=2, rate=2048), "axes": "x"})]
    assert "Nyquist frequency of 1024 Hz" in message(
        assessed({"vibration": shake(99, psd=FLAT)}, history), "above-nyquist"
    )
    below = assessed({"vibration": shake(99, psd=FLAT)}, history, method={"natural_frequency": 300})
    assert not {"above-nyquist", "record-counts-low"} & set(codes(below))


def test_where_a_count_is_kinder_than_the_formula_for_a_psd_it_is_said():
    history = [event("other", vibration={"log": shaker(seconds=4), "axes": "x"})]
    assert "record-counts-low" in codes(
        assessed({"vibration": shake(99, psd=FLAT)}, history, method={"natural_frequency": 1500}), "warning"
    )


def test_a_shock_record_is_its_srs():
    """A 50 g, 11 ms half-sine gives 82.41 g at 80 Hz."""
    history = [event("handling", shock={"log": half_sine(), "axes": "z"})]
    found = assessed({"shock": {"hits": 8, "srs": 2 * 82.41}}, history, method={"natural_frequency": 80})
    assert (found.mechanisms["shock"].used, found.mechanisms["shock"].axis) == (approx(1 / 16, rel=0.01), "z")
    assert "outside-envelope" in codes(
        assessed({"shock": {"hits": 99, "srs": [[30, 75], [140, 75]]}}, history)
    )


def test_spectra_from_files():
    Path("psd.csv").write_text("Hz,g^2/Hz\n20,0.01\n2000,0.01\n")
    Path("300g.csv").write_text("SRS, Q = 50\nHz,g\n100,300\n2000,300\n")
    qualification = {"vibration": shake(99, psd=FLAT), "shock": {"hits": 9, "srs": [[100, 600], [2000, 600]]}}
    found = assessed(
        qualification,
        [event("other", vibration=shake(16, psd="psd.csv"), shock={"hits": 16, "srs": "300g.csv"})],
    )
    assert (found.mechanisms["vibration"].used, found.mechanisms["shock"].used) == approx((1, 1))
    assert "q-differs" in codes(found)


def test_a_fault_in_a_log_names_the_log_and_the_pedigree():
    Path("two.csv").write_text("Time (s),A (C),B (C)\n0,1,2\n1,5,9\n2,1,2\n")
    with pytest.raises(InputError, match=r"two\.csv.*named at qual\.yaml"):
        assessed({"thermal": {"log": "two.csv"}}, method=COFFIN_MANSON)
    assert (
        assessed({"thermal": {"log": "two.csv", "column": 3}}, method=COFFIN_MANSON)
        .ledgers["thermal"]
        .model.reference.high_c
        == 9
    )


def test_further_tests_are_planned_from_qualification_logs(run):
    qualification = [
        event("qualification", thermal={"log": chamber(2)}, shock={"log": half_sine(), "axes": "z"})
    ]
    unit = {"flight": {"thermal": cycles(1, 0, 50), "shock": {"hits": 1, "srs": 40, "axes": "z"}}}
    unit["method"] = COFFIN_MANSON | {"natural_frequency": 80}
    assessed(qualification, **unit)
    tests = yaml.safe_load(run("plan", "unit.yaml", "--flights", 30, "--yaml").out)
    assert (len(tests), assessed(qualification + tests, **unit).flights_left >= 30) == (2, True)


def test_a_log_as_the_reference_is_its_widest_cycle():
    log = save("two.csv", "Time (h),T (C)", range(5), [0, 80, 40, 60, 0])
    found = assessed({"thermal": {"log": log}}, method=COFFIN_MANSON)
    assert found.mechanisms["thermal"].demonstrated == approx(1 + (20 / 80) ** 2)


def test_a_sweep_notes_where_a_count_is_kinder_unless_qualification_was_counted_too():
    log = {"log": shaker(seconds=4), "axes": "x"}
    history = [event("other", vibration=log | {"log": shaker("other.csv", seconds=4)})]
    assert "record-counts-low" in codes(assessed({"vibration": [log, shake(9, psd=FLAT)]}, history), "note")
    assert codes(assessed({"vibration": [log, shake(9, psd=FLAT)]}), "note") == ["log-read"]
    assert "record-counts-low" not in codes(assessed({"vibration": log}, history))
