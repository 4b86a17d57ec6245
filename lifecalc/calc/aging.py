"""Time at one temperature as time at another."""

from lifecalc import units
from lifecalc.calc.terms import CELSIUS, HOURS, SPAN, Measure, Term, kelvin_text
from lifecalc.calc.worksheet import Calculation, Worksheet
from lifecalc.physics import defaults, formula_text, sources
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


def _rate_ratio(sheet: Worksheet) -> float:
    junction = sheet.step(_JUNCTION, "{temperature} + {junction_rise}", sheet[_TEMPERATURE] + sheet[_RISE])
    formula = formula_text.fill(
        formula_text.ARRHENIUS_FACTOR,
        activation=f"{_ENERGY.slot} / {BOLTZMANN_EV_PER_K}",
        temperature=kelvin_text(_JUNCTION),
        reference=kelvin_text(_REFERENCE),
    )
    return sheet.step(_RATIO, formula, arrhenius_ratio(junction, sheet[_REFERENCE], sheet[_ENERGY]))


def _equivalent_time(sheet: Worksheet) -> float:
    return sheet.step(_EQUIVALENT, "{duration} × {ratio}", _rate_ratio(sheet) * sheet[_DURATION])


def _arrhenius(sheet: Worksheet) -> None:
    if _DURATION not in sheet and _EQUIVALENT not in sheet:
        sheet.answer = _RATIO
        _rate_ratio(sheet)
    elif sheet.solve(_equivalent_time, _EQUIVALENT, _TEMPERATURE, _DURATION):
        sheet.beside.append(_RATIO)


ARRHENIUS = Calculation(
    "arrhenius",
    (_TEMPERATURE, _DURATION, _EQUIVALENT, _REFERENCE, _RISE, _ENERGY),
    _arrhenius,
    sources.JPL,
)
