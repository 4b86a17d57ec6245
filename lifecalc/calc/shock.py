"""The flights that a number of qualification hits shows."""

from lifecalc.calc.levels import DECIBELS, LEVEL, RATIO, check_envelope, ratio_of_level
from lifecalc.calc.terms import G, Measure, Term, fatigue_exponent, life_factor
from lifecalc.calc.worksheet import Calculation, Step, Worksheet
from lifecalc.physics import defaults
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
_EQUIVALENT_STEP = Step(_EQUIVALENT, "{hits} × {flights_per_hit}")
_FLIGHTS_STEP = Step(_FLIGHTS, "{derating} × {equivalent_flights}")


def _shock_flights(sheet: Worksheet) -> None:
    sheet.refuse_both(LEVEL, _SRS, _FLIGHT_SRS)
    level = _SRS if _SRS in sheet or _FLIGHT_SRS in sheet else LEVEL
    if _HITS in sheet or _FLIGHTS in sheet:
        if not sheet.solve(lambda s: _flights(s, level), _FLIGHTS, level, _HITS):
            return
        if sheet.answer == _FLIGHTS:
            sheet.beside.append(_EQUIVALENT)
    else:
        sheet.answer = _PER_HIT
        per_hit = _per_hit(sheet, level)
        rows = [
            {_HITS: hits, _EQUIVALENT: hits * per_hit, _FLIGHTS: _recommended(sheet, hits * per_hit)}
            for hits in _TABLE_HITS
        ]
        sheet.tabulate(rows, _EQUIVALENT_STEP, _FLIGHTS_STEP)
    if level == _SRS:
        check_envelope(sheet, "a flight shock", max(sheet.several(_FLIGHT_SRS)) / sheet[_SRS])
    else:
        check_envelope(sheet, "the flight shock", 1 / sheet[RATIO])


def _per_hit(s: Worksheet, level: Term) -> float:
    exponent = s[_EXPONENT]
    if level == LEVEL:
        flights = power_law(ratio_of_level(s), 1.0, exponent)
        formula = "{amplitude_ratio}^{exponent} / {life_factor}"
    else:
        shocks = s.several(_FLIGHT_SRS)
        flights = 1 / sum(power_law(shock, s[_SRS], exponent) for shock in shocks)
        powers = " + ".join(f"{{flight_srs[{i}]}}^{{exponent}}" for i in range(len(shocks)))
        formula = f"{{srs}}^{{exponent}} / ({{life_factor}} × ({powers}))"
    return s.step(_PER_HIT, formula, allowed_damage(flights, s[_LIFE_FACTOR], derating=1))


def _recommended(s: Worksheet, equivalent_flights: float) -> float:
    return allowed_damage(equivalent_flights, life_factor=1, derating=s[_DERATING])


def _flights(s: Worksheet, level: Term) -> float:
    equivalent = s.step(*_EQUIVALENT_STEP, s[_HITS] * _per_hit(s, level))
    return s.step(*_FLIGHTS_STEP, _recommended(s, equivalent))


SHOCK_FLIGHTS = Calculation(
    "shock-flights",
    (LEVEL, _SRS, _FLIGHT_SRS, _HITS, _FLIGHTS, _EXPONENT, _LIFE_FACTOR, _DERATING, DECIBELS),
    _shock_flights,
    "Irvine, Qualification Shock Testing for Reusable Avionics Components",
)
