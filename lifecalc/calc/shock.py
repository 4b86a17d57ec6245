"""The flights that a number of qualification hits shows."""

from functools import partial

from lifecalc.calc.levels import DECIBELS, LEVEL, RATIO, check_envelope, power_law_text, ratio_of_level
from lifecalc.calc.terms import G, Measure, Term, fatigue_exponent, life_factor
from lifecalc.calc.worksheet import Calculation, Equation, Worksheet
from lifecalc.physics import defaults, sources
from lifecalc.physics.miner import allowed_damage
from lifecalc.physics.vibration import power_law

_TABLE_HITS = range(3, 11)  # those of Irvine's table 1

_SRS = Term("srs", "G_q", "qualification SRS at the natural frequency", G)
_FLIGHT_SRS = Term("flight_srs", "G", "SRS there of a shock in each flight", G, several=True)
_HITS = Term("hits", "hits", "hits per axis", whole="up")
_FLIGHTS = Term("flights", "flights", "recommended flights", whole="down")
_EXPONENT = fatigue_exponent("b", defaults.SHOCK_EXPONENT)
_LIFE_FACTOR = life_factor(defaults.SHOCK_LIFE_FACTOR)
_DERATING = Term("derating", "d", "derating", Measure("", 0.001, 1), defaults.SHOCK_DERATING)
_PER_HIT = Term("flights_per_hit", "n", "equivalent flights for each hit")
_EQUIVALENT = Term("equivalent_flights", "equivalent", "equivalent flights")

_EQUIVALENT_FORMULA = "{hits} × {flights_per_hit}"
_FLIGHTS_FORMULA = "{derating} × {equivalent_flights}"


def _shock_flights(sheet: Worksheet) -> None:
    sheet.refuse_both(LEVEL, _SRS, _FLIGHT_SRS)
    level = _SRS if _SRS in sheet or _FLIGHT_SRS in sheet else LEVEL
    if _HITS in sheet or _FLIGHTS in sheet:
        if not sheet.solve(partial(_flights, level=level), _FLIGHTS, level, _HITS):
            return
        if sheet.answer == _FLIGHTS:
            sheet.beside.append(_EQUIVALENT)
    else:
        _tabulate_by_hits(sheet, level)
    if level == _SRS:
        check_envelope(sheet, "a flight shock", max(sheet.several(_FLIGHT_SRS)) / sheet[_SRS])
    else:
        check_envelope(sheet, "the flight shock", 1 / sheet[RATIO])


def _tabulate_by_hits(sheet: Worksheet, level: Term) -> None:
    sheet.answer = _PER_HIT
    per_hit = _flights_per_hit(sheet, level)
    rows = []
    for hits in _TABLE_HITS:
        equivalent = hits * per_hit
        rows.append({_HITS: hits, _EQUIVALENT: equivalent, _FLIGHTS: _recommended(sheet, equivalent)})
    sheet.tabulate(rows, Equation(_EQUIVALENT, _EQUIVALENT_FORMULA), Equation(_FLIGHTS, _FLIGHTS_FORMULA))


def _flights_per_hit(sheet: Worksheet, level: Term) -> float:
    """Work out the equivalent flights of one hit, from a margin in dB or from each shock's SRS."""
    exponent = sheet[_EXPONENT]
    if level == LEVEL:
        flights = power_law(ratio_of_level(sheet), 1.0, exponent)
        formula = power_law_text(RATIO.slot) + " / {life_factor}"
    else:
        shocks = sheet.several(_FLIGHT_SRS)
        flights = 1 / sum(power_law(shock, sheet[_SRS], exponent) for shock in shocks)
        powers = " + ".join(power_law_text(f"{{flight_srs[{index}]}}") for index in range(len(shocks)))
        formula = f"{power_law_text(_SRS.slot)} / ({_LIFE_FACTOR.slot} × ({powers}))"
    return sheet.step(_PER_HIT, formula, allowed_damage(flights, sheet[_LIFE_FACTOR], derating=1))


def _recommended(sheet: Worksheet, equivalent_flights: float) -> float:
    return allowed_damage(equivalent_flights, life_factor=1, derating=sheet[_DERATING])


def _flights(sheet: Worksheet, level: Term) -> float:
    equivalent = sheet.step(_EQUIVALENT, _EQUIVALENT_FORMULA, sheet[_HITS] * _flights_per_hit(sheet, level))
    return sheet.step(_FLIGHTS, _FLIGHTS_FORMULA, _recommended(sheet, equivalent))


SHOCK_FLIGHTS = Calculation(
    "shock-flights",
    (LEVEL, _SRS, _FLIGHT_SRS, _HITS, _FLIGHTS, _EXPONENT, _LIFE_FACTOR, _DERATING, DECIBELS),
    _shock_flights,
    sources.IRVINE,
)
