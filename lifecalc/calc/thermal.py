"""Qualification cycles, and thermal cycles of one kind as cycles of another."""

from typing import Any, NamedTuple

from lifecalc import units
from lifecalc.calc.terms import (
    CELSIUS,
    HOURS,
    POWER,
    RAMP,
    SHARE,
    SPAN,
    Measure,
    Term,
    fatigue_exponent,
    life_factor,
)
from lifecalc.calc.worksheet import Calculation, Worksheet
from lifecalc.findings import Location, error, refusal
from lifecalc.physics.aging import arrhenius_factor
from lifecalc.physics.miner import SLACK
from lifecalc.physics.thermal import (
    THERMAL_MODELS,
    ThermalModel,
    coffin_manson,
    cycle_period,
    qualification_cycles,
    time_factor,
)

_ACCEPTANCE_CYCLES = Term("acceptance_cycles", "N_A", "acceptance cycles with retests", whole="down")
_ACCEPTANCE_RANGE = Term("acceptance_range", "ΔT_A", "acceptance range", SPAN)
_QUAL_CYCLES = Term("cycles", "N_Q", "qualification cycles", whole="up")
_QUAL_RANGE = Term("range", "ΔT_Q", "qualification range", SPAN)
_QUAL_INPUTS = (
    _ACCEPTANCE_CYCLES,
    _ACCEPTANCE_RANGE,
    _QUAL_RANGE,
    fatigue_exponent("m", 1.4),
    life_factor(4),
)


def _qual_cycles(sheet: Worksheet) -> None:
    def work(s: Worksheet) -> float:
        formula = "{life_factor} × {acceptance_cycles} × ({acceptance_range} / {range})^{exponent}"
        return s.step(_QUAL_CYCLES, formula, qualification_cycles(*(s[term] for term in _QUAL_INPUTS)))

    sheet.solve(work, _QUAL_CYCLES, _ACCEPTANCE_CYCLES, _ACCEPTANCE_RANGE, _QUAL_RANGE)


QUAL_CYCLES = Calculation(
    "qual-cycles",
    (*_QUAL_INPUTS[:3], _QUAL_CYCLES, *_QUAL_INPUTS[3:]),
    _qual_cycles,
    "MIL-STD-1540C, table VI, as O'Malley gives it in Qualification of Reusable Components for Launch "
    "Vehicles",
)


class _Cycle(NamedTuple):
    range: Term
    low: Term
    high: Term
    ramp: Term
    dwell: Term
    period: Term


def _cycle(prefix: str, mark: str) -> _Cycle:
    whose = prefix.replace("_", " ")
    return _Cycle(
        Term(f"{prefix}range", f"ΔT{mark}", f"{whose}range", SPAN),
        Term(f"{prefix}low", f"T_low{mark}", f"{whose}low temperature", CELSIUS),
        Term(f"{prefix}high", f"T_high{mark}", f"{whose}high temperature", CELSIUS),
        Term(f"{prefix}ramp", f"ramp{mark}", f"{whose}ramp", RAMP),
        Term(f"{prefix}dwell", f"dwell{mark}", f"{whose}dwell at each end", HOURS._replace(least=0)),
        Term(f"{prefix}period", f"period{mark}", f"{whose}period", HOURS),
    )


_OWN, _REFERENCE = _cycle("", ""), _cycle("reference_", "_r")
_CYCLES = Term("cycles", "N", "cycles")
_EQUIVALENT = Term("equivalent", "N_r", "equivalent reference cycles")
_DEMONSTRATED = Term("demonstrated", "N_d", "reference cycles demonstrated")
_USED = Term("used_fraction", "used", "share of those demonstrated", SHARE)
_MODEL = Term("model", "", "model", None, default="coffin-manson", choices=tuple(THERMAL_MODELS))
_EXPONENT = fatigue_exponent("m", default=None)
_TIME_EXPONENT = Term("time_exponent", "n", "time exponent", POWER._replace(least=0))
_ACTIVATION = Term(
    "activation_temperature", "E", "activation temperature", Measure("K", 0, 3e4, units.KELVIN)
)
_RANGE_FACTOR = Term("range_factor", "A_range", "range factor")
_TIME_FACTOR = Term("time_factor", "A_time", "time factor")
_TEMPERATURE_FACTOR = Term("temperature_factor", "A_high", "temperature factor")
_INDEX = Term("damage_index", "D", "damage index in °C")
_INDEX_F = Term("damage_index_fahrenheit", "D_F", "damage index in °F")


def _thermal_cycles(sheet: Worksheet) -> None:
    model = _model(sheet)
    for cycle in (_OWN, _REFERENCE):
        _range_from_limits(sheet, cycle)
    if any(term in sheet for term in (*_REFERENCE, _EQUIVALENT, _DEMONSTRATED)) or _beyond_range(model):
        ranges = () if _beyond_range(model) else (_OWN.range, _REFERENCE.range)
        if not sheet.solve(lambda s: _equivalent(s, model), _EQUIVALENT, _CYCLES, *ranges):
            return
        if _DEMONSTRATED in sheet:
            _share_used(sheet)
    else:
        sheet.answer, sheet.beside = _INDEX, [_INDEX_F]
    if not _beyond_range(model):
        _damage_index(sheet, model.exponent)


def _share_used(sheet: Worksheet) -> None:
    sheet.beside.append(_USED)
    if (
        sheet.step(_USED, "{equivalent} / {demonstrated}", sheet[_EQUIVALENT] / sheet[_DEMONSTRATED])
        > 1 + SLACK
    ):
        sheet.findings.append(error("overspent", "these cycles do more damage than those demonstrated"))


def _model(sheet: Worksheet) -> ThermalModel:
    timing = [
        t for cycle in (_OWN, _REFERENCE) for t in (cycle.ramp, cycle.dwell, cycle.period) if t in sheet
    ]
    if timing and _MODEL not in sheet:
        message = f"the models differ on timing, so name one with --model: {', '.join(THERMAL_MODELS)}"
        raise refusal("missing-quantity", message, Location(timing[0].flag))
    model = THERMAL_MODELS[sheet.text(_MODEL)]
    constants: dict[str, Any] = {}
    for term in (_EXPONENT, _TIME_EXPONENT, _ACTIVATION):
        if getattr(model, term.key):
            sheet.assume(term, getattr(model, term.key))
        if term in sheet:
            constants[term.key] = sheet[term]
    return model._replace(**constants)


def _beyond_range(model: ThermalModel) -> bool:
    """Whether the model asks more of a cycle than its range."""
    return bool(model.time_exponent or model.activation_temperature)


def _range_from_limits(sheet: Worksheet, cycle: _Cycle) -> None:
    if cycle.low in sheet:
        sheet.refuse_both(cycle.range, cycle.low)
        low, high = sheet[cycle.low], sheet[cycle.high]
        if high <= low:
            message = f"{high:g} °C is not above {cycle.low.flag}, {low:g} °C; are they swapped?"
            raise refusal("swapped-limits", message, Location(cycle.high.flag))
        sheet.step(cycle.range, f"{{{cycle.high.key}}} − {{{cycle.low.key}}}", high - low)


def _equivalent(s: Worksheet, model: ThermalModel) -> float:
    factor = coffin_manson(s[_OWN.range], s[_REFERENCE.range], model.exponent)
    factor = s.step(_RANGE_FACTOR, "({range} / {reference_range})^{exponent}", factor)
    formula = "{cycles} × {range_factor}"
    if model.time_exponent:
        factor *= _time_factor(s, model)
        formula += " × {time_factor}"
    if model.activation_temperature:
        factor *= s.step(
            _TEMPERATURE_FACTOR,
            "exp(−{activation_temperature} × (1/({high} + 273.15) − 1/({reference_high} + 273.15)))",
            arrhenius_factor(s[_OWN.high], s[_REFERENCE.high], model.activation_temperature),
        )
        formula += " × {temperature_factor}"
    return s.step(_EQUIVALENT, formula, s[_CYCLES] * factor)


def _time_factor(s: Worksheet, model: ThermalModel) -> float:
    own, reference = (_dwell(s, c) if model.timing == "dwell" else _period(s, c) for c in (_OWN, _REFERENCE))
    above, below = (reference, own) if model.timing == "frequency" else (own, reference)
    formula = f"({{{above.key}}} / {{{below.key}}})^{{time_exponent}}"
    return s.step(_TIME_FACTOR, formula, time_factor(s[own], s[reference], model))


def _dwell(s: Worksheet, cycle: _Cycle) -> Term:
    if s[cycle.dwell] == 0:
        raise refusal("out-of-range", "this model needs a dwell above 0", Location(cycle.dwell.flag))
    return cycle.dwell


def _period(s: Worksheet, cycle: _Cycle) -> Term:
    s.refuse_both(cycle.period, cycle.ramp)
    if cycle.period not in s:
        if cycle.ramp not in s or cycle.dwell not in s:
            message = f"this model needs {cycle.ramp.flag} with {cycle.dwell.flag}, or {cycle.period.flag}"
            raise refusal("missing-quantity", message)
        seconds = cycle_period(s[cycle.range], s[cycle.ramp], s[cycle.dwell] * units.HOUR)
        formula = f"2 × {{{cycle.range.key}}} / (60 × {{{cycle.ramp.key}}}) + 2 × {{{cycle.dwell.key}}}"
        s.step(cycle.period, formula, seconds / units.HOUR)
    return cycle.period


def _damage_index(s: Worksheet, exponent: float) -> None:
    """Zook's index: the equivalent cycles of one degree."""
    for term, degree, formula in (
        (_INDEX, "1 C", "{cycles} × {range}^{exponent}"),
        (_INDEX_F, "1 F", "{cycles} × (1.8 × {range})^{exponent}"),
    ):
        one_degree = units.parse_quantity(degree, units.TEMPERATURE_RANGE)
        s.step(term, formula, s[_CYCLES] * coffin_manson(s[_OWN.range], one_degree, exponent))


THERMAL_CYCLES = Calculation(
    "thermal-cycles",
    (_CYCLES, *_OWN, _EQUIVALENT, *_REFERENCE, _DEMONSTRATED, _MODEL, _EXPONENT, _TIME_EXPONENT, _ACTIVATION),
    _thermal_cycles,
    "O'Malley, Qualification of Reusable Components for Launch Vehicles; the damage index from Zook, "
    "Durability Assessment using Accelerated Life Testing",
)
