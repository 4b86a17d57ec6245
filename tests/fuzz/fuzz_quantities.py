"""Quantities, in every dimension."""

import contextlib
import math

from lifecalc import units

SEEDS = [
    text.encode()
    for text in ("−75 °F", "334 K", "30 C/h", "2 kHz", "98 m/s²", "1e-3 g^2/Hz", "+6 dB", "2.5 weeks")
]
DIMENSIONS = [value for value in vars(units).values() if isinstance(value, units.Dimension)]


def check(data):
    text = data.decode("utf-8", "replace")
    assert math.isfinite(units.parse_number(text) or 0)
    for dimension in DIMENSIONS:
        with contextlib.suppress(units.UnitError):
            assert abs(units.parse_quantity(text, dimension)) <= units.LARGEST
