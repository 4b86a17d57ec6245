import pytest
from pytest import approx

import lifecalc
from tests.made_up import FLAT, assessed, codes, event, message, shake

SIX_DB = {"vibration": shake(3, level="+6 dB")}
FLIGHT = {"vibration": {"duration": "15 s", "level": "0 dB"}}
ACCEPTED = [event("acceptance", vibration=shake(1, level=0))]
NOTCHED = [
    [20, 0.026],
    [50, 0.16],
    [250, 0.16],
    [280, 0.06],
    [320, 0.06],
    [350, 0.16],
    [800, 0.16],
    [2000, 0.026],
]


def vibration(*arguments, **named):
    return assessed(*arguments, **named).mechanisms["vibration"]


def method(**settings):
    return {"vibration": {"reference": {"grms": 6.1}, **settings}}


def test_ssp_41172():
    history = [event("acceptance", vibration=shake(2, grms=6.1))]
    found = vibration(
        {"vibration": shake(3, grms=12.2)}, history, {"vibration": shake(0.5, grms=5)}, method=method()
    )
    assert (found.demonstrated, found.allowed, found.used) == approx((48, 12, 2))
    assert found.flights_left == approx(10 / 0.2257, rel=1e-4)
    assert (found.unit, found.axis, found.frequency_hz) == ("minutes", "x", None)


@pytest.mark.parametrize(("decibels", "minutes"), [(3, 1.0), (4, 1.6), (5, 2.5), (6, 4.0)])
def test_a_minute_of_margin_by_tr_2004(decibels, minutes):
    assert vibration({"vibration": shake(1, level=decibels)}, method=method()).allowed == approx(
        minutes, abs=0.05
    )


@pytest.mark.parametrize(
    ("level", "minutes", "decibels", "tests"),
    [(6, 3, "nominal", 8), (3, 2, "nominal", 1), (6, 3, "exact", 7.92)],
)
def test_acceptance_tests_left_by_tr_2004(level, minutes, decibels, tests):
    settings = method(flight_level="qualification") | {"decibels": decibels}
    found = vibration(
        {"vibration": shake(minutes, level=level)}, [event("flight", **FLIGHT)], method=settings
    )
    assert found.allowed - found.used == approx(tests, abs=0.005)


def test_only_a_flight_is_charged_at_the_qualification_level_and_only_on_its_axes():
    qualification = {"vibration": [shake(3, level=6, axes=["x"]), shake(99, level=12, axes=["y"])]}
    history = [event(kind, vibration=shake(0.25, level=-6, axes=["x"])) for kind in ("flight", "reentry")]
    found = assessed(qualification, history, method=method(flight_level="qualification"))
    assert found.ledgers["vibration"].used.tolist() == approx([0.25 * 16 + 0.25 / 16, 0, 0])


def test_a_flight_above_qualification_is_charged_at_its_own_level():
    history = [event("flight", vibration=shake(0.01, level=12, waiver="W-1"))]
    assert vibration(SIX_DB, history, method=method(flight_level="qualification")).used == approx(2.56)


def test_levels_all_in_decibels_need_no_reference():
    assert vibration(SIX_DB, ACCEPTED, FLIGHT).flights_left == approx((12 - 1) / 0.25)


def test_decibels_beside_an_absolute_level_need_a_reference():
    with pytest.raises(lifecalc.InputError, match=r"method\.vibration\.reference"):
        assessed(SIX_DB, [event("other", vibration=shake(1, grms=3))])


def test_a_level_scales_the_exposures_own_and_the_exponent_is_on_grms():
    history = [event("other", vibration=shake(1, grms=6.1, level=-6))]
    assert vibration(SIX_DB, history, method=method(exponent=7.5)).used == approx(0.5**7.5)
    shifted = {"vibration": {"reference": {"grms": 6.1, "level": 6}}}
    assert vibration(SIX_DB, history, method=shifted).used == approx(0.25**4)


def test_each_axis_has_its_own_account():
    qualification = {"vibration": [shake(8, grms=1, axes=["x"]), shake(40, grms=1, axes=["y", "z"])]}
    history = [event("other", vibration=shake(6, grms=1, axes="z"))]
    found = vibration(qualification, history, {"vibration": shake(1, grms=1)})
    assert (found.axis, found.remaining_fraction) == ("z", approx(0.4))
    assert (found.flights_limited_at.axis, found.flights_left) == ("x", approx(2))


@pytest.mark.parametrize(("frequency", "flights"), [(100, 43.95), (300, 9.38), ([100, "0.3 kHz"], 9.38)])
def test_a_notch_matters_at_its_frequency(frequency, flights):
    """From a separate numerical integration of the response."""
    quarter = {"psd": "gevs_qual", "level": -6}
    history, flight = (
        [event("acceptance", vibration=shake(1, **quarter))],
        {"vibration": shake(0.25, **quarter)},
    )
    found = vibration(
        {"vibration": shake(3, psd=NOTCHED)}, history, flight, method={"natural_frequency": frequency}
    )
    assert found.flights_left == approx(flights, abs=0.005)


def test_a_sweep_finds_the_notch_and_a_stated_range_can_miss_it():
    arguments = (
        {"vibration": shake(3, psd=NOTCHED)},
        [event("acceptance", vibration=shake(1, psd="GEVS-qual", level=-6))],
    )
    swept = assessed(*arguments)
    assert 280 < swept.mechanisms["vibration"].frequency_hz < 320
    assert codes(swept) == []
    frequencies = swept.ledgers["vibration"].model.frequencies
    assert {20, 40, 50, 280, 320, 2000} <= set(frequencies)
    assert vibration(*arguments, method={"natural_frequency": {"low": 60, "high": 120}}).frequency_hz == 120


def test_with_no_qualification_spectrum_all_reduce_to_grms():
    """The notched spectrum has 13.87 Grms, and a quarter of the whole one 7.07: 40.5 flights."""
    quarter = {"psd": "gevs_qual", "level": -6}
    history, flight = (
        [event("acceptance", vibration=shake(1, **quarter))],
        {"vibration": shake(0.25, **quarter)},
    )
    found = assessed({"vibration": shake(3, grms=13.872)}, history, flight)
    assert found.mechanisms["vibration"].flights_left == approx(40.5, abs=0.05)
    assert set(codes(found)) == {"reduced-to-grms"}


@pytest.mark.parametrize(("frequency", "response"), [(100, 6.342), (200, 11.031), (300, 13.597)])
def test_the_response_to_mil_std_1540b(frequency, response):
    found = assessed({"vibration": shake(1, psd="mil1540_minimum")}, method={"natural_frequency": frequency})
    assert found.ledgers["vibration"].model.qualified_level.tolist() == approx([response] * 3, abs=0.0005)


def test_q_sets_the_response():
    """Miles's equation for a flat spectrum: σ² = π/2 f_n Q PSD."""
    found = assessed(
        {"vibration": shake(1, psd=[[1, 0.04], [9000, 0.04]])}, method={"natural_frequency": 200, "q": 25}
    )
    assert found.ledgers["vibration"].model.qualified_level[0] ** 2 == approx(
        1.5708 * 200 * 25 * 0.04, rel=0.001
    )


def test_a_grms_takes_the_shape_of_the_reference():
    half = event("other", vibration=shake(16, grms=(0.04 * 1980) ** 0.5 / 2))
    settings = {"natural_frequency": 300, "vibration": {"reference": {"psd": FLAT}}}
    found = assessed({"vibration": shake(99, psd=NOTCHED)}, [half], method=settings)
    assert (found.mechanisms["vibration"].used, codes(found)) == (approx(1), ["shape-assumed"])


def test_a_truck_is_harmless_at_300_hz_and_ruinous_at_20():
    arguments = (
        {"vibration": shake(3, psd="mil1540_minimum", level=6)},
        [event("transport", vibration=shake(60, psd="810h_truck_vertical"))],
    )
    swept = assessed(*arguments)
    assert swept.mechanisms["vibration"].remaining_fraction < -10
    assert {"overspent", "outside-band", "natural-frequency-unstated"} <= set(codes(swept))
    assert "20 Hz" in message(swept, "natural-frequency-unstated")
    stated = assessed(*arguments, method={"natural_frequency": 300})
    assert stated.mechanisms["vibration"].remaining_fraction > 0.99
    assert codes(stated) == ["outside-band"]


@pytest.mark.parametrize("wide", [[[10, 0.03], [110, 0.03]], [[1910, 0.03], [2010, 0.03]]])
def test_the_share_outside_the_band(wide):
    found = assessed(
        {"vibration": shake(99, psd=FLAT)},
        [event("other", vibration=shake(1, psd=wide))],
        method={"natural_frequency": 300},
    )
    assert message(found, "outside-band").startswith("in 'Other', 10 %")


def test_one_shape_at_two_levels_asks_for_no_frequency():
    assert (
        codes(
            assessed(
                {"vibration": shake(3, psd=FLAT, level=6)}, [event("other", vibration=shake(1, psd=FLAT))]
            )
        )
        == []
    )


def test_the_qualification_units_truck_ride_does_not_widen_the_band():
    qualification = [
        event("transport", vibration=shake(1, psd="810h_truck_vertical")),
        event("qualification", vibration=shake(3, psd=FLAT)),
    ]
    assert assessed(qualification).ledgers["vibration"].model.frequencies[0] == 20


@pytest.mark.parametrize("frequency", [10, 3000])
def test_a_natural_frequency_outside_the_band_is_warned_of(frequency):
    assert codes(assessed({"vibration": shake(3, psd=FLAT)}, method={"natural_frequency": frequency})) == [
        "frequency-outside-band"
    ]


def test_a_dense_spectrum_is_swept_in_48ths_of_an_octave():
    dense = [[hz, 0.04] for hz in range(1000, 2001)]
    assert (
        48 <= len(assessed({"vibration": shake(3, psd=dense)}).ledgers["vibration"].model.frequencies) <= 62
    )


def test_the_band_is_that_of_all_the_tests_and_not_the_references():
    tests = {"vibration": [shake(3, psd=[[50, 1], [500, 1]]), shake(3, psd=[[100, 1], [900, 1]])]}
    frequencies = (
        assessed(tests, method={"vibration": {"reference": {"psd": FLAT}}})
        .ledgers["vibration"]
        .model.frequencies
    )
    assert (frequencies[0], frequencies[-1]) == (50, 900)


@pytest.mark.parametrize(("grms", "errors"), [(14, []), (14.3, ["outside-envelope"])])
def test_a_grms_alone_is_held_to_the_envelope_in_the_shape_of_the_test(grms, errors):
    """GEVS gives 14.1 Grms for its qualification spectrum."""
    history = [event("firing", vibration=shake(1, grms=grms))]
    result = assessed({"vibration": shake(8, psd="gevs_qual")}, history, method={"natural_frequency": 300})
    assert codes(result, "error") == errors
