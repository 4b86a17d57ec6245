"""Each calculation against its source's printed values, or a hand calculation that the case shows."""

import math

import pytest
from scipy import integrate, stats

OMALLEY_REFERENCE = "--reference-low -24 --reference-high 61 --reference-ramp 3 --reference-dwell 2h"
QUALIFICATION_CYCLE = "--low -34 --high 71 --ramp 3 --dwell 2h"
SSP_41172 = (
    "acceptance-tests --grms 12.2 --duration 3min --acceptance-grms 6.1 --spent 2min --flights 10 "
    "--flight-grms 5 --flight-duration 30s"
)
METHOD_II = "shock-flights --srs 600 --flight-srs 300 --flight-srs 230"


def printed(text):
    """Equal to a number as it is printed, to half of its last digit."""
    digits, _, power = text.partition("e")
    return pytest.approx(float(text), abs=0.5 * 10 ** (int(power or 0) - len(digits.partition(".")[2])))


@pytest.mark.parametrize(
    ("command", "key", "value"),
    [
        # O'Malley, equation 1 and tables 1, 3 and 4
        ("qual-cycles --acceptance-cycles 8 --acceptance-range 85 --range 105", "cycles", "23.8"),
        (
            f"thermal-cycles --model omalley --cycles 24 {QUALIFICATION_CYCLE} {OMALLEY_REFERENCE}",
            "equivalent",
            "40.81",
        ),
        (
            f"thermal-cycles --model omalley --cycles 8 --low -24 --high 61 --ramp 10 --dwell 1h "
            f"{OMALLEY_REFERENCE}",
            "equivalent",
            "10.35",
        ),
        # JPL
        ("thermal-cycles --cycles 1 --range 95 --reference-range 50 --exponent 2.6", "equivalent", "5.3"),
        (
            "thermal-cycles --cycles 1 --range 95 --reference-range 155 --exponent 2.6 --demonstrated 200",
            "used_fraction",
            "0.0014",
        ),
        # Zook, but for 12,948, 15.30 and 0.0429, which are his formulas without his slips
        ("thermal-cycles --cycles 750 --range 250F --exponent 2.5", "damage_index_fahrenheit", "7.41e8"),
        (
            "thermal-cycles --cycles 750 --range 250F --reference-range 80F --exponent 2.5",
            "equivalent",
            "12948",
        ),
        ("time-compression --use-grms 4.2 --use-duration 44000h --test-duration 250h", "test_grms", "15.30"),
        ("time-compression --use-grms 0.5 --use-duration 2000h --test-grms 3", "test_duration", "1.54"),
        (
            "time-compression --use-grms 0.5 --use-duration 2000h --test-grms 3 --exponent 6",
            "test_duration",
            "0.0429",
        ),
        ("assurance --units 2", "confidence", "0.865"),
        ("assurance --units 2 --lifetimes 3", "confidence", "0.998"),
        ("assurance --units 1", "confidence", "0.632"),
        ("assurance --units 1 --lifetimes 3", "confidence", "0.950"),
        # Irvine, appendix A
        ("acceptance-tests --level +6dB --duration 3min", "tests", "8.000"),
        ("acceptance-tests --level +3dB --duration 2min", "tests", "1.000"),
        ("acceptance-tests --level 3 --duration 1min --flights 0", "tests", "1.0"),
        ("acceptance-tests --level 4 --duration 1min --flights 0", "tests", "1.6"),
        ("acceptance-tests --level 5 --duration 1min --flights 0", "tests", "2.5"),
        ("acceptance-tests --level 6 --duration 1min --flights 0", "tests", "4.0"),
        # By hand: 10^1.2 = 15.849, which is halved, and taken three quarters of
        ("acceptance-tests --level 6 --duration 3min --decibels exact", "tests", "7.92"),
        ("shock-flights --level 6 --hits 3 --decibels exact", "equivalent_flights", "11.89"),
        # By hand, from Irvine's appendix B: 3/4 × 2^4; 0.5 × (5/6.1)^4; 12 − 2.257 − 2
        (SSP_41172, "allowed", "12.000"),
        (SSP_41172, "each_flight", "0.2257"),
        (SSP_41172, "spare", "7.743"),
        # By hand: 12 − 0.25; 12 − 0.25 × 2^4, as qualification is above the flight's own level
        ("acceptance-tests --level 6 --duration 3min --flight-level predicted", "tests", "11.75"),
        (
            "acceptance-tests --level 6 --duration 3min --acceptance-grms 6 --flight-grms 5 "
            "--flight-level qualification",
            "tests",
            "8.000",
        ),
        ("acceptance-tests --level 6 --duration 3min --acceptance-duration 2min", "tests", "4.000"),
        # By hand: 3 × 2^6 / 2 − 0.25 × 2^6
        ("acceptance-tests --level 6 --duration 3min --exponent 6 --life-factor 2", "tests", "80.000"),
        (METHOD_II, "flights_per_hit", "2.97"),  # Irvine, equation 3
        # By hand: 3 × 2^6 / 2 × 0.25
        (
            "shock-flights --level 6 --hits 3 --exponent 6 --life-factor 2 --derating 0.25",
            "flights",
            "24.000",
        ),
        # By hand: ln 20 / (0.0017 × 85.6^0.6 × ln(7.718)^3); 1 − exp(−0.046 × 6^1.71)
        ("screening --range 85 --ramp 5 --pe 0.95", "cycles", "14.3"),
        ("screening --grms 6 --duration 10min", "pe", "0.627"),
    ],
)
def test_value(calc, command, key, value):
    assert calc(command).json["values"][key] == printed(value)


@pytest.mark.parametrize(
    ("hot", "cool", "ratios"),
    [
        (110, 25, (13.3, 420.2, 5595.1)),
        (85, 25, (7.1, 95.8, 676.5)),
        (60, 25, (3.4, 17.5, 59.6)),
        (110, 85, (1.9, 4.4, 8.3)),
        (110, 60, (3.9, 24.0, 93.9)),
    ],
)
def test_jpl_rate_ratios(calc, hot, cool, ratios):
    for energy, ratio in zip((0.3, 0.7, 1.0), ratios, strict=True):
        result = calc(f"arrhenius --temperature {hot} --reference {cool} --activation-energy {energy}")
        assert result.json["result"] == pytest.approx(ratio, rel=0.01, abs=0.05)


def test_equivalent_hours_are_those_of_the_junction(calc):
    result = calc("arrhenius --temperature 75 --junction-rise 35 --duration 6d").json
    assert result["result"] == pytest.approx(144 * 420.2, rel=0.01)  # JPL's 110 over 25 °C
    assert result["units"]["equivalent"] == "h"


def test_irvine_table_1(calc):
    rows = calc("shock-flights --level +6dB").json["rows"]
    assert [row["hits"] for row in rows] == [3, 4, 5, 6, 7, 8, 9, 10]
    assert [row["equivalent_flights"] for row in rows] == [12, 16, 20, 24, 28, 32, 36, 40]
    assert [row["flights"] for row in rows] == [6, 8, 10, 12, 14, 16, 18, 20]


def test_irvine_table_2(calc):
    rows = calc(METHOD_II).json["rows"][:6]
    assert [round(row["equivalent_flights"], 1) for row in rows] == [8.9, 11.9, 14.9, 17.8, 20.8, 23.8]
    assert [round(row["flights"], 1) for row in rows] == [4.5, 5.9, 7.4, 8.9, 10.4, 11.9]


@pytest.mark.parametrize(
    ("flags", "by_hand"),
    [
        (
            "--model norris-landzberg --period 8h --reference-period 1h",
            2**1.9 * 2 * math.exp(1414 * (1 / 300 - 1 / 400)),
        ),
        (
            "--model omalley --period 8h --reference-period 1h",
            2**2 / 2 * math.exp(1414 * (1 / 300 - 1 / 400)),
        ),
        (
            "--model pan --dwell 8h --reference-dwell 1h",
            2**2.65 * 8**0.136 * math.exp(2185 * (1 / 300 - 1 / 400)),
        ),
        ("--model omalley --time-exponent 0 --activation-temperature 600 --exponent 3", 8 * math.exp(0.5)),
    ],
)
def test_thermal_models(calc, flags, by_hand):
    cycles = "--cycles 1 --range 100 --high 400K --reference-range 50 --reference-high 300K"
    assert calc(f"thermal-cycles {cycles} {flags}").json["result"] == pytest.approx(by_hand)


def test_assurance_is_the_chance_that_a_unit_of_one_lifetime_would_have_failed(calc):
    survives = stats.weibull_min.sf(1.5, 2.5)
    result = calc("assurance --units 2 --lifetimes 1.5 --shape 2.5").json["result"]
    assert result == pytest.approx(1 - survives**2)


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("gevs_qual", "14.1"),
        ("gevs_acceptance", "10.0"),
        ("nasa7001_workmanship", "6.8"),
        ("navmat_p9492", "6.06"),
        ("mil1540_minimum", "6.1"),
        ("smc_s_016_minimum", "6.94"),  # printed as 6.90
        ("810h_truck_vertical", "1.08"),
        ("810h_truck_transverse", "0.21"),
        ("810h_truck_longitudinal", "0.76"),
        ("810h_truck_envelope", "1.17"),
        ("810h_min_integrity", "7.7"),
    ],
)
def test_grms_of_the_standard_spectra(calc, name, published):
    assert calc(f"psd {name}").json["result"] == printed(published)


def test_response_is_the_integral_by_scipy(calc):
    def power(hz):
        return 0.04 / ((1 - (hz / 300) ** 2) ** 2 + (hz / 300 / 25) ** 2)

    rows = calc("psd 20:0.04,2kHz:0.04 --natural-frequency 300 --q 25 --level +6dB").json["rows"]
    variance = integrate.quad(power, 20, 2000, points=[300])[0]
    assert rows == [{"natural_frequency": 300, "response": pytest.approx(2 * math.sqrt(variance))}]


def test_response_to_the_mil_std_1540b_spectrum(calc):
    flags = " ".join(f"--natural-frequency {hz}" for hz in (100, 200, 300))
    rows = calc(f"psd mil1540_minimum {flags}").json["rows"]
    # by adaptive quadrature of the same integral
    assert [round(row["response"], 3) for row in rows] == [6.342, 11.031, 13.597]
