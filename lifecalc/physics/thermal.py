"""Thermal fatigue of solder joints: one cycle against a reference cycle."""

from typing import Literal, NamedTuple, TypeVar

from lifecalc.physics.spectra import Floats
from lifecalc.units import MINUTE

Value = TypeVar("Value", float, Floats)


class ThermalModel(NamedTuple):
    """The constants of damage = (ΔT/ΔT_r)^m × time term × exp(−E (1/T_high − 1/T_high,r))."""

    exponent: float
    time_exponent: float
    activation_temperature: float  # E, in kelvin
    timing: Literal["period", "frequency", "dwell"]  # what the time term is a ratio of


THERMAL_MODELS = {
    "coffin-manson": ThermalModel(2.0, 0.0, 0.0, "period"),
    "omalley": ThermalModel(2.0, 1 / 3, 1414.0, "frequency"),
    "norris-landzberg": ThermalModel(1.9, 1 / 3, 1414.0, "period"),
    "pan": ThermalModel(2.65, 0.136, 2185.0, "dwell"),
}


def coffin_manson(range_k: Value, reference_range_k: float, exponent: float) -> Value:
    """Reference cycles that do the damage of one cycle of `range_k`.

    Low-cycle fatigue; for solder the exponent is 1.4 to 2.65. O'Malley, equation 5.

    >>> round(coffin_manson(105, 85, exponent=2), 2)
    1.53
    """
    cycles: Value = (range_k / reference_range_k) ** exponent
    return cycles


def cycle_period(range_k: float, ramp_k_per_min: float, dwell_s: float) -> float:
    """Seconds that a cycle takes: two ramps and two dwells.

    >>> round(3600 / cycle_period(85, 3, 7200), 2)  # cycles an hour; O'Malley, table 3
    0.2
    """
    return 2 * range_k / ramp_k_per_min * MINUTE + 2 * dwell_s


def time_factor(time_s: Value, reference_time_s: float, model: ThermalModel) -> Value:
    """The model's time term, of the cycle's period or, for Pan's model, its dwell.

    A slow cycle does more damage in the usual Norris-Landzberg form, and less in O'Malley's equation 9.

    >>> time_factor(8, 1, THERMAL_MODELS["norris-landzberg"]), time_factor(8, 1, THERMAL_MODELS["omalley"])
    (2.0, 0.5)
    """
    power = -model.time_exponent if model.timing == "frequency" else model.time_exponent
    factor: Value = (time_s / reference_time_s) ** power
    return factor


def qualification_cycles(
    acceptance_cycles: float,
    acceptance_range_k: float,
    qualification_range_k: float,
    exponent: float,
    life_factor: float,
) -> float:
    """Qualification cycles that show `life_factor` times the fatigue of all acceptance cycles.

    MIL-STD-1540C, table VI, with 1.4 and 4; O'Malley, equation 1.

    >>> round(qualification_cycles(8, 85, 105, exponent=1.4, life_factor=4), 1)
    23.8
    """
    return (
        life_factor * acceptance_cycles * coffin_manson(acceptance_range_k, qualification_range_k, exponent)
    )
