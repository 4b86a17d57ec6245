"""What a life test with no failure shows, and what share of defects a screen brings out."""

from lifecalc.calc.terms import MINUTES, POWER, RAMP, SHARE, SPAN, G, Term
from lifecalc.calc.worksheet import Calculation, Worksheet
from lifecalc.findings import note
from lifecalc.physics import sources
from lifecalc.physics.assurance import zero_failure_confidence
from lifecalc.physics.screening_strength import cycling_rate, screening_strength, vibration_rate

_UNITS = Term("units", "n", "units tested", whole="up")
_LIFETIMES = Term("lifetimes", "L", "lifetimes that each survives", default=1)
_CONFIDENCE = Term("confidence", "C", "confidence", SHARE)
_SHAPE = Term("shape", "β", "Weibull shape", POWER, default=1)


def _confidence(sheet: Worksheet) -> float:
    confidence = zero_failure_confidence(sheet[_UNITS], sheet[_LIFETIMES], sheet[_SHAPE])
    return sheet.step(_CONFIDENCE, "1 − exp(−{units} × {lifetimes}^{shape})", confidence)


def _assurance(sheet: Worksheet) -> None:
    sheet.solve(_confidence, _CONFIDENCE, _UNITS, _LIFETIMES)
    message = (
        "this is the confidence that the characteristic life, by which 63 % of units have failed, exceeds "
        "one lifetime; it is not the share of units that survive"
    )
    sheet.findings.append(note("not-reliability", message))


ASSURANCE = Calculation(
    "assurance",
    (_UNITS, _LIFETIMES, _CONFIDENCE, _SHAPE),
    _assurance,
    sources.ZOOK,
)

_RANGE = Term("range", "ΔT", "range", SPAN)
_RAMP = Term("ramp", "ramp", "ramp", RAMP)
_CYCLES = Term("cycles", "N", "cycles", whole="up")
_GRMS = Term("grms", "G", "Grms of a vibration screen", G)
_DURATION = Term("duration", "t", "time of a vibration screen", MINUTES)
_PE = Term("pe", "PE", "precipitation efficiency", SHARE, default=0.95)
_RATE = Term("rate", "k", "precipitation rate")


def _cycling_strength(sheet: Worksheet) -> float:
    formula = "0.0017 × ({range} + 0.6)^0.6 × ln(e + {ramp})^3"
    rate = sheet.step(_RATE, formula, cycling_rate(sheet[_RANGE], sheet[_RAMP]))
    return _strength(sheet, rate, _CYCLES)


def _vibration_strength(sheet: Worksheet) -> float:
    rate = sheet.step(_RATE, "0.0046 × {grms}^1.71", vibration_rate(sheet[_GRMS]))
    return _strength(sheet, rate, _DURATION)


def _strength(sheet: Worksheet, rate: float, length: Term) -> float:
    return sheet.step(_PE, f"1 − exp(−{_RATE.slot} × {length.slot})", screening_strength(rate, sheet[length]))


def _screening(sheet: Worksheet) -> None:
    for term in (_GRMS, _DURATION):
        sheet.refuse_both(term, _RANGE, _RAMP, _CYCLES)
    if _GRMS in sheet or _DURATION in sheet:
        sheet.solve(_vibration_strength, _PE, _GRMS, _DURATION)
    else:
        sheet.solve(_cycling_strength, _PE, _RANGE, _RAMP, _CYCLES)
    message = "these constants are generic; with failure records of your own, use lifecalc tvt-cycles"
    sheet.findings.append(note("generic-constants", message))


SCREENING = Calculation(
    "screening",
    (_RANGE, _RAMP, _CYCLES, _GRMS, _DURATION, _PE),
    _screening,
    "attributed to MIL-HDBK-344A, and not checked against the handbook itself",
)
