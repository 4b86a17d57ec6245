"""Time compression, and the acceptance tests that a qualification test pays for."""

from functools import partial

from lifecalc.calc.levels import DECIBELS, LEVEL, RATIO, check_envelope, power_law_text, ratio_of_level
from lifecalc.calc.terms import (
    COUNT_OR_NONE,
    HOURS,
    MINUTES,
    G,
    Term,
    fatigue_exponent,
    life_factor,
)
from lifecalc.calc.worksheet import Calculation, Worksheet
from lifecalc.findings import error, warning
from lifecalc.physics import defaults, sources
from lifecalc.physics.miner import SLACK, allowed_damage
from lifecalc.physics.vibration import compressed_level, power_law

_EXPONENT = fatigue_exponent("b", defaults.VIBRATION_EXPONENT)
_LIFE_FACTOR = life_factor(defaults.VIBRATION_LIFE_FACTOR)

_USE_GRMS = Term("use_grms", "W_use", "Grms in use", G)
_USE_DURATION = Term("use_duration", "t_use", "time in use", HOURS)
_TEST_GRMS = Term("test_grms", "W_test", "Grms in the test", G)
_TEST_DURATION = Term("test_duration", "t_test", "time in the test", HOURS)


def _test_grms(sheet: Worksheet) -> float:
    grms = compressed_level(sheet[_USE_GRMS], sheet[_USE_DURATION], sheet[_TEST_DURATION], sheet[_EXPONENT])
    return sheet.step(_TEST_GRMS, "{use_grms} × ({use_duration} / {test_duration})^(1 / {exponent})", grms)


def _time_compression(sheet: Worksheet) -> None:
    if not sheet.solve(_test_grms, _TEST_GRMS, _USE_GRMS, _USE_DURATION, _TEST_DURATION):
        return
    ratio = sheet[_TEST_GRMS] / sheet[_USE_GRMS]
    if ratio > 2 + SLACK:
        message = (
            f"the test is at {ratio:.3g} times the level in use; past twice the level it may bring out "
            "failures that use never would, and the answer leans hard on the exponent"
        )
        sheet.findings.append(warning("high-level", message))
    check_envelope(sheet, "the level in use", 1 / ratio)


TIME_COMPRESSION = Calculation(
    "time-compression",
    (_USE_GRMS, _USE_DURATION, _TEST_GRMS, _TEST_DURATION, _EXPONENT),
    _time_compression,
    f"{sources.ZOOK}, after MIL-STD-810F",
)

_DURATION = Term("duration", "t_q", "qualification time per axis", MINUTES)
_TESTS = Term("tests", "tests", "acceptance tests", COUNT_OR_NONE, whole="down")
_GRMS = Term("grms", "G_q", "qualification Grms", G)
_ACCEPTANCE_GRMS = Term("acceptance_grms", "G_a", "acceptance Grms", G)
_ACCEPTANCE_DURATION = Term("acceptance_duration", "t_1", "time of one acceptance test", MINUTES, default=1)
_SPENT = Term("spent", "t_au", "acceptance time already spent", MINUTES._replace(least=0), default=0)
_FLIGHTS = Term("flights", "flights", "flights", COUNT_OR_NONE, default=1, whole="down")
_FLIGHT_DURATION = Term("flight_duration", "t_f", "time of one flight", MINUTES, default=0.25)
_FLIGHT_GRMS = Term("flight_grms", "G_f", "flight Grms", G)
_FLIGHT_LEVEL = Term(
    "flight_level", "", "level charged for a flight", None, choices=("qualification", "predicted")
)
_FLIGHT_RATIO = Term("flight_ratio", "r_f", "flight over acceptance level")
_ALLOWED = Term("allowed", "t_a", "qualified acceptance time", MINUTES)
_EACH_FLIGHT = Term("each_flight", "t_ae", "one flight as acceptance time", MINUTES)
_SPARE = Term("spare", "t_ar", "acceptance time to spare", MINUTES)


def _acceptance_tests(sheet: Worksheet) -> None:
    sheet.refuse_both(LEVEL, _GRMS)
    level = LEVEL
    if _GRMS in sheet or (_ACCEPTANCE_GRMS in sheet and LEVEL not in sheet):
        level = _GRMS
    sheet.assume(_FLIGHT_LEVEL, "predicted" if _FLIGHT_GRMS in sheet else "qualification")
    solvable = [level, _DURATION]
    if level in sheet and _DURATION in sheet and _TESTS in sheet:
        solvable.append(_FLIGHTS)
    if not sheet.solve(partial(_tests, level=level), _TESTS, *solvable):
        return
    check_envelope(sheet, "the acceptance level", 1 / sheet[RATIO])
    if _FLIGHT_RATIO in sheet:
        check_envelope(sheet, "the flight level", sheet[_FLIGHT_RATIO] / sheet[RATIO])
    if sheet.answer == _TESTS:
        sheet.beside.append(_SPARE)
    if sheet[_SPARE] < -SLACK * sheet[_ALLOWED]:
        message = "the flights and the time already spent take more than qualification showed"
        sheet.findings.append(error("overspent", message))


def _tests(sheet: Worksheet, level: Term) -> float:
    """Work out how many acceptance tests fit in the time that the flights and earlier tests leave."""
    if level == LEVEL:
        ratio = ratio_of_level(sheet)
    else:
        ratio = sheet.step(RATIO, "{grms} / {acceptance_grms}", sheet[_GRMS] / sheet[_ACCEPTANCE_GRMS])
    demonstrated = sheet[_DURATION] * power_law(ratio, 1.0, sheet[_EXPONENT])
    allowed = allowed_damage(demonstrated, sheet[_LIFE_FACTOR], derating=1)
    sheet.step(_ALLOWED, f"{_DURATION.slot} × {power_law_text(RATIO.slot)} / {_LIFE_FACTOR.slot}", allowed)
    spare = allowed - sheet[_FLIGHTS] * _each_flight(sheet) - sheet[_SPENT]
    sheet.step(_SPARE, "{allowed} − {flights} × {each_flight} − {spent}", spare)
    return sheet.step(_TESTS, "{spare} / {acceptance_duration}", spare / sheet[_ACCEPTANCE_DURATION])


def _each_flight(sheet: Worksheet) -> float:
    """Work out the minutes at the acceptance level that one flight costs.

    A flight's own level is the acceptance level unless it is stated. Where flights are charged at the
    qualification level, the higher of the two counts.
    """
    ratio, ratio_text = 1.0, "1"
    if _FLIGHT_GRMS in sheet:
        ratio, ratio_text = sheet[_FLIGHT_GRMS] / sheet[_ACCEPTANCE_GRMS], _FLIGHT_RATIO.slot
        sheet.step(_FLIGHT_RATIO, "{flight_grms} / {acceptance_grms}", ratio)
    if sheet.text(_FLIGHT_LEVEL) == "qualification" and sheet[RATIO] >= ratio:
        ratio, ratio_text = sheet[RATIO], RATIO.slot
    minutes = sheet[_FLIGHT_DURATION] * power_law(ratio, 1.0, sheet[_EXPONENT])
    return sheet.step(_EACH_FLIGHT, f"{_FLIGHT_DURATION.slot} × {power_law_text(ratio_text)}", minutes)


ACCEPTANCE_TESTS = Calculation(
    "acceptance-tests",
    (
        LEVEL,
        _DURATION,
        _TESTS,
        _GRMS,
        _ACCEPTANCE_GRMS,
        _ACCEPTANCE_DURATION,
        _SPENT,
        _FLIGHTS,
        _FLIGHT_DURATION,
        _FLIGHT_GRMS,
        _FLIGHT_LEVEL,
        _EXPONENT,
        _LIFE_FACTOR,
        DECIBELS,
    ),
    _acceptance_tests,
    f"Aerospace TR-2004(8583)-1 and NASA SSP 41172, as Irvine gives them in {sources.IRVINE_TITLE}",
)
