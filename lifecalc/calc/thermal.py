"""Qualification cycles, and thermal cycles of one kind as cycles of another."""

from functools import partial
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
    kelvin_text,
    life_factor,
)
from lifecalc.calc.worksheet import Calculation, Worksheet
from lifecalc.findings import Location, error, refusal
from lifecalc.physics import formula_text, sources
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
_QUAL_EXPONENT = fatigue_exponent("m", 1.4)
_QUAL_LIFE_FACTOR = life_factor(4)


def _required_cycles(sheet: Worksheet) -> float:
    cycles = qualification_cycles(
        acceptance_cycles=sheet[_ACCEPTANCE_CYCLES],
        acceptance_range_k=sheet[_ACCEPTANCE_RANGE],
        qualification_range_k=sheet[_QUAL_RANGE],
        exponent=sheet[_QUAL_EXPONENT],
        life_factor=sheet[_QUAL_LIFE_FACTOR],
    )
    range_factor = formula_text.fill(
        formula_text.RANGE_FACTOR, range=_ACCEPTANCE_RANGE.slot, reference_range=_QUAL_RANGE.slot
    )
    return sheet.step(_QUAL_CYCLES, "{life_factor} × {acceptance_cycles} × " + range_factor, cycles)


def _qual_cycles(sheet: Worksheet) -> None:
    if not sheet.solve(_required_cycles, _QUAL_CYCLES, _ACCEPTANCE_CYCLES, _ACCEPTANCE_RANGE, _QUAL_RANGE):
        return
    qualification, acceptance = sheet[_QUAL_RANGE], sheet[_ACCEPTANCE_RANGE]
    if qualification < acceptance * (1 - SLACK):
        message = (
            f"the qualification range of {qualification:.6g} °C is narrower than the acceptance range of "
            f"{acceptance:.6g} °C; such a test qualifies nothing of the acceptance range, however many "
            "cycles it runs. Qualify over at least that range"
        )
        sheet.findings.append(error("outside-envelope", message))


QUAL_CYCLES = Calculation(
    "qual-cycles",
    (_ACCEPTANCE_CYCLES, _ACCEPTANCE_RANGE, _QUAL_RANGE, _QUAL_CYCLES, _QUAL_EXPONENT, _QUAL_LIFE_FACTOR),
    _qual_cycles,
    f"MIL-STD-1540C, table VI, as O'Malley gives it in {sources.OMALLEY_TITLE}",
)


class _CycleTerms(NamedTuple):
    """The terms that describe one thermal cycle. The reference cycle has a set of its own."""

    range: Term
    low: Term
    high: Term
    ramp: Term
    dwell: Term
    period: Term


def _cycle_terms(prefix: str, subscript: str) -> _CycleTerms:
    whose = prefix.replace("_", " ")
    return _CycleTerms(
        Term(f"{prefix}range", f"ΔT{subscript}", f"{whose}range", SPAN),
        Term(f"{prefix}low", f"T_low{subscript}", f"{whose}low temperature", CELSIUS),
        Term(f"{prefix}high", f"T_high{subscript}", f"{whose}high temperature", CELSIUS),
        Term(f"{prefix}ramp", f"ramp{subscript}", f"{whose}ramp", RAMP),
        Term(f"{prefix}dwell", f"dwell{subscript}", f"{whose}dwell at each end", HOURS._replace(least=0)),
        Term(f"{prefix}period", f"period{subscript}", f"{whose}period", HOURS),
    )


_OWN, _REFERENCE = _cycle_terms("", ""), _cycle_terms("reference_", "_r")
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
    range_only = not model.time_exponent and not model.activation_temperature
    has_reference = any(term in sheet for term in (*_REFERENCE, _EQUIVALENT, _DEMONSTRATED))
    if range_only and not has_reference:
        sheet.answer = _INDEX
        sheet.beside.append(_INDEX_F)
    else:
        solvable = [_CYCLES]
        if range_only:  # in the other models the range may also move the period
            solvable += [_OWN.range, _REFERENCE.range]
        if not sheet.solve(partial(_equivalent_cycles, model=model), _EQUIVALENT, *solvable):
            return
        if _DEMONSTRATED in sheet:
            _share_used(sheet)
    if range_only:
        _damage_index(sheet, model.exponent)


def _share_used(sheet: Worksheet) -> None:
    sheet.beside.append(_USED)
    used = sheet.step(_USED, "{equivalent} / {demonstrated}", sheet[_EQUIVALENT] / sheet[_DEMONSTRATED])
    if used > 1 + SLACK:
        sheet.findings.append(error("overspent", "these cycles do more damage than those demonstrated"))


def _model(sheet: Worksheet) -> ThermalModel:
    """Return the named model, with any constants that were given in place of its own."""
    timing_terms = (_OWN.ramp, _OWN.dwell, _OWN.period, _REFERENCE.ramp, _REFERENCE.dwell, _REFERENCE.period)
    timing = [term for term in timing_terms if term in sheet]
    if timing and _MODEL not in sheet:
        message = f"the models differ on timing, so name one with --model: {', '.join(THERMAL_MODELS)}"
        raise refusal("missing-quantity", message, Location(timing[0].flag))
    model = THERMAL_MODELS[sheet.text(_MODEL)]
    constants: dict[str, Any] = {}
    for term in (_EXPONENT, _TIME_EXPONENT, _ACTIVATION):
        published = getattr(model, term.key)
        if published:
            sheet.assume(term, published)
        if term in sheet:
            constants[term.key] = sheet[term]
    return model._replace(**constants)


def _range_from_limits(sheet: Worksheet, cycle: _CycleTerms) -> None:
    if cycle.low in sheet:
        sheet.refuse_both(cycle.range, cycle.low)
        low, high = sheet[cycle.low], sheet[cycle.high]
        if high <= low:
            message = f"{high:g} °C is not above {cycle.low.flag}, {low:g} °C; are they swapped?"
            raise refusal("swapped-limits", message, Location(cycle.high.flag))
        sheet.step(cycle.range, f"{cycle.high.slot} − {cycle.low.slot}", high - low)


def _equivalent_cycles(sheet: Worksheet, model: ThermalModel) -> float:
    factor = coffin_manson(sheet[_OWN.range], sheet[_REFERENCE.range], model.exponent)
    sheet.step(_RANGE_FACTOR, formula_text.RANGE_FACTOR, factor)
    formula = "{cycles} × {range_factor}"
    if model.time_exponent:
        factor *= _time_factor(sheet, model)
        formula += " × {time_factor}"
    if model.activation_temperature:
        factor *= _temperature_factor(sheet, model)
        formula += " × {temperature_factor}"
    return sheet.step(_EQUIVALENT, formula, sheet[_CYCLES] * factor)


def _temperature_factor(sheet: Worksheet, model: ThermalModel) -> float:
    formula = formula_text.fill(
        formula_text.ARRHENIUS_FACTOR,
        activation=_ACTIVATION.slot,
        temperature=kelvin_text(_OWN.high),
        reference=kelvin_text(_REFERENCE.high),
    )
    factor = arrhenius_factor(sheet[_OWN.high], sheet[_REFERENCE.high], model.activation_temperature)
    return sheet.step(_TEMPERATURE_FACTOR, formula, factor)


def _time_factor(sheet: Worksheet, model: ThermalModel) -> float:
    if model.timing == "dwell":
        own, reference = _dwell_term(sheet, _OWN), _dwell_term(sheet, _REFERENCE)
    else:
        own, reference = _period_term(sheet, _OWN), _period_term(sheet, _REFERENCE)
    if model.timing == "frequency":
        formula = formula_text.fill(formula_text.TIME_FACTOR, above=reference.slot, below=own.slot)
    else:
        formula = formula_text.fill(formula_text.TIME_FACTOR, above=own.slot, below=reference.slot)
    return sheet.step(_TIME_FACTOR, formula, time_factor(sheet[own], sheet[reference], model))


def _dwell_term(sheet: Worksheet, cycle: _CycleTerms) -> Term:
    if sheet[cycle.dwell] == 0:
        raise refusal("out-of-range", "this model needs a dwell above 0", Location(cycle.dwell.flag))
    return cycle.dwell


def _period_term(sheet: Worksheet, cycle: _CycleTerms) -> Term:
    """Return the term of the cycle's period, after working it out from ramp and dwell if need be."""
    sheet.refuse_both(cycle.period, cycle.ramp)
    if cycle.period not in sheet:
        if cycle.ramp not in sheet or cycle.dwell not in sheet:
            message = f"this model needs {cycle.ramp.flag} with {cycle.dwell.flag}, or {cycle.period.flag}"
            raise refusal("missing-quantity", message)
        seconds = cycle_period(sheet[cycle.range], sheet[cycle.ramp], sheet[cycle.dwell] * units.HOUR)
        formula = f"2 × {cycle.range.slot} / (60 × {cycle.ramp.slot}) + 2 × {cycle.dwell.slot}"
        sheet.step(cycle.period, formula, seconds / units.HOUR)
    return cycle.period


def _damage_index(sheet: Worksheet, exponent: float) -> None:
    """Work out Zook's damage index, which is the equivalent number of cycles of one degree."""
    for term, degree, formula in (
        (_INDEX, "1 C", "{cycles} × {range}^{exponent}"),
        (_INDEX_F, "1 F", "{cycles} × (1.8 × {range})^{exponent}"),
    ):
        one_degree = units.parse_quantity(degree, units.TEMPERATURE_RANGE)
        sheet.step(term, formula, sheet[_CYCLES] * coffin_manson(sheet[_OWN.range], one_degree, exponent))


THERMAL_CYCLES = Calculation(
    "thermal-cycles",
    (_CYCLES, *_OWN, _EQUIVALENT, *_REFERENCE, _DEMONSTRATED, _MODEL, _EXPONENT, _TIME_EXPONENT, _ACTIVATION),
    _thermal_cycles,
    f"{sources.OMALLEY}; the damage index from {sources.ZOOK}",
)
