"""Expected values are the units' definitions."""

import pytest

from lifecalc import units


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("−40 °F", units.TEMPERATURE, -40),
        ("334.15K", units.TEMPERATURE, 61),
        ("61 deg C", units.TEMPERATURE, 61),
        ("153 F", units.TEMPERATURE_RANGE, 85),
        ("30 °C per hour", units.RAMP, 0.5),
        ("9 F/min", units.RAMP, 5),
        ("1 year", units.DURATION, 365.25 * 86400),
        ("12 months", units.DURATION, 365.25 * 86400),
        ("1.5 Hrs", units.DURATION, 5400),
        ("98.0665 m/s²", units.ACCELERATION, 10),
        ("96.17038 (m/s^2)^2/Hz", units.SPECTRAL_DENSITY, 1),
        ("2 kHz", units.FREQUENCY, 2000),
        ("+6dB", units.LEVEL, 6),
    ],
)
def test_a_quantity(text, dimension, value):
    assert units.parse_quantity(text, dimension) == pytest.approx(value)


@pytest.mark.parametrize(
    "text", ["", "nan s", "inf s", "1e400 s", "1e20 s", "1,5 h", "1 m", "1 h 30 min", "٣ s", 5]
)
def test_what_is_no_duration(text):
    with pytest.raises(units.UnitError):
        units.parse_quantity(text, units.DURATION)


@pytest.mark.parametrize("text", ["-24,61", "−24 to 61", "-24C/61C", "-24..61"])
def test_the_two_ends_of_a_range_are_told_to_be_its_span(text):
    with pytest.raises(units.UnitError, match="give the span, high minus low"):
        units.parse_quantity(text, units.TEMPERATURE_RANGE)
