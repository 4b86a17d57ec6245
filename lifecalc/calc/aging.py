"""Time at one temperature as time at another."""

from lifecalc import units
from lifecalc.calc.terms import CELSIUS, HOURS, SPAN, Measure, Term
from lifecalc.calc.worksheet import Calculation, Worksheet
from lifecalc.physics import defaults
from lifecalc.physics.aging import BOLTZMANN_EV_PER_K, arrhenius_ratio

_TEMPERATURE = Term("temperature", "T", "mounting temperature", CELSIUS)
_REFERENCE = Term("reference", "T_r", "reference temperature", CELSIUS, defaults.AGING_REFERENCE_C)
_RISE = Term("junction_rise", "rise", "junction rise", SPAN._replace(least=0), defaults.JUNCTION_RISE_K)
_ENERGY = Term(
    "activation_energy",
    "Ea",
    "activation energy",
    Measure("eV", 0.01, 5, units.ENERGY),
    defaults.ACTIVATION_ENERGY_EV,
)
_DURATION = Term("duration", "t", "time at that temperature", HOURS)
_EQUIVALENT = Term("equivalent", "t_r", "time at the reference", HOURS)
_JUNCTION = Term("junction_temperature", "T_j", "junction temperature", CELSIUS)
_RATIO = Term("ratio", "ratio", "rate ratio")


def _ratio(s: Worksheet) -> float:
    junction = s.step(_JUNCTION, "{temperature} + {junction_rise}", s[_TEMPERATURE] + s[_RISE])
    coldness = "1/({junction_temperature} + 273.15) − 1/({reference} + 273.15)"
    formula = f"exp(−{{activation_energy}} / {BOLTZMANN_EV_PER_K} × ({coldness}))"
    return s.step(_RATIO, formula, arrhenius_ratio(junction, s[_REFERENCE], s[_ENERGY]))


def _equivalent(s: Worksheet) -> float:
    return s.step(_EQUIVALENT, "{duration} × {ratio}", _ratio(s) * s[_DURATION])


def _arrhenius(sheet: Worksheet) -> None:
    if _DURATION not in sheet and _EQUIVALENT not in sheet:
        sheet.answer = _RATIO
        _ratio(sheet)
    elif sheet.solve(_equivalent, _EQUIVALENT, _TEMPERATURE, _DURATION):
        sheet.beside.append(_RATIO)


ARRHENIUS = Calculation(
    "arrhenius",
    (_TEMPERATURE, _DURATION, _EQUIVALENT, _REFERENCE, _RISE, _ENERGY),
    _arrhenius,
    "JPL, Thermal Test Levels & Durations",
)
