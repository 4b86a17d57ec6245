"""Arrhenius rates: time at temperature."""

import math
from typing import TypeVar

from lifecalc.physics.spectra import Floats
from lifecalc.units import ZERO_CELSIUS_K

BOLTZMANN_EV_PER_K = 8.617333e-5

Value = TypeVar("Value", float, Floats)


def arrhenius_factor(temperature_c: Value, reference_c: float, activation_temperature_k: float) -> Value:
    """The rate at `temperature_c` over that at `reference_c`: exp(−E (1/T − 1/T_r)).

    >>> round(arrhenius_factor(71, 61, 1414), 2)  # O'Malley, table 3
    1.13
    """
    coldness = 1 / (temperature_c + ZERO_CELSIUS_K) - 1 / (reference_c + ZERO_CELSIUS_K)
    factor: Value = math.e ** (-activation_temperature_k * coldness)
    return factor


def arrhenius_ratio(temperature_c: Value, reference_c: float, activation_energy_ev: float) -> Value:
    """The rate at `temperature_c` over that at `reference_c`: exp(−Ea/k (1/T − 1/T_r)).

    The activation energy is 0.3 to 1.0 eV for electronics. JPL, Thermal Test Levels & Durations.

    >>> round(arrhenius_ratio(110, 85, 0.7), 1)
    4.4
    """
    return arrhenius_factor(temperature_c, reference_c, activation_energy_ev / BOLTZMANN_EV_PER_K)
