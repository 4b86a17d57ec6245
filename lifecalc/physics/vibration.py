"""Fatigue under random vibration and shock: damage grows as a power of the level."""

import math
from typing import Literal, TypeVar

import numpy as np

from lifecalc.physics.spectra import Floats

Decibels = Literal["nominal", "exact"]
Level = TypeVar("Level", float, Floats)


def amplitude_ratio(level_db: float, decibels: Decibels) -> float:
    """The factor on Grms or on an SRS of a level in dB.

    The standards' tables take 6 dB as exactly twice the amplitude (`nominal`); `exact` is 10^(dB/20).

    >>> amplitude_ratio(6, "nominal"), round(amplitude_ratio(6, "exact"), 4)
    (2.0, 1.9953)
    """
    return math.pow(2, level_db / 6) if decibels == "nominal" else math.pow(10, level_db / 20)


def level_in_db(ratio: float, decibels: Decibels) -> float:
    """The level in dB of a factor on Grms or on an SRS, which is the inverse of `amplitude_ratio`.

    >>> round(level_in_db(4, "nominal"), 9)
    12.0
    """
    return math.log(ratio) / math.log(amplitude_ratio(1, decibels))


def power_law(level: Level, reference_level: Level, exponent: float) -> Level:
    """Minutes or hits at the reference level that do the damage of one at `level`.

    The exponent, 4 to 8, is on Grms or on the SRS; on a PSD it would be half. NASA SSP 41172,
    equation 8.4; Irvine, equation 1.

    >>> power_law(12.2, 6.1, exponent=4)
    16.0
    """
    ratio: Level = (level / reference_level) ** exponent
    return ratio


def compressed_level(use_level: float, use_time: float, test_time: float, exponent: float) -> float:
    """The level that does in `test_time` the damage of `use_level` in `use_time`. Zook, after MIL-STD-810F.

    >>> round(compressed_level(4.2, 44_000, 250, exponent=4), 2)
    15.3
    """
    return use_level * math.pow(use_time / test_time, 1 / exponent)


def narrow_band_damage(
    response_rms: Floats, natural_frequency_hz: Floats, seconds: float, exponent: float
) -> Floats:
    """The expected Σ cycles × amplitude^b of a Gaussian response: f_n t (√2 σ)^b Γ(1 + b/2).

    >>> narrow_band_damage(np.array([1.0]), np.array([100.0]), 1, exponent=4).round(6).tolist()
    [800.0]
    """
    cycles = natural_frequency_hz * seconds
    return cycles * (math.sqrt(2) * response_rms) ** exponent * math.gamma(1 + exponent / 2)


def crest_factor(natural_frequency_hz: Floats, seconds: float) -> Floats:
    """The highest peak of a random response, over its RMS: √(2 ln(f_n × seconds)). SMC-S-016, B.1.6.

    It is never under a sine's √2, which matters only for less than three cycles.

    >>> crest_factor(np.array([20.0, 2000.0]), 60).round(1).tolist()
    [3.8, 4.8]
    """
    cycles: Floats = np.maximum(natural_frequency_hz * seconds, math.e)
    factor: Floats = np.sqrt(2 * np.log(cycles))
    return factor


def narrow_band_rms(damage: Floats, natural_frequency_hz: Floats, seconds: float, exponent: float) -> Floats:
    """The σ for which `narrow_band_damage` gives this damage.

    >>> narrow_band_rms(np.array([800.0]), np.array([100.0]), 1, exponent=4).round(9).tolist()
    [1.0]
    """
    at_one_g = narrow_band_damage(np.ones(1), natural_frequency_hz, seconds, exponent)
    return (damage / at_one_g) ** (1 / exponent)
