"""A qualification level over a lower one, stated in dB or as two accelerations."""

from typing import cast, get_args

from lifecalc.calc.terms import DB, Term
from lifecalc.calc.worksheet import Worksheet
from lifecalc.findings import error
from lifecalc.physics import defaults
from lifecalc.physics.miner import SLACK
from lifecalc.physics.vibration import Decibels, amplitude_ratio

LEVEL = Term("level", "dB", "qualification margin", DB)
DECIBELS = Term("decibels", "", "decibels", None, defaults.DECIBELS, choices=get_args(Decibels))
RATIO = Term("amplitude_ratio", "r", "amplitude ratio")


def ratio_of_level(sheet: Worksheet, level: Term = LEVEL) -> float:
    decibels = cast(Decibels, sheet.text(DECIBELS))
    formula = "2^({level} / 6)" if decibels == "nominal" else "10^({level} / 20)"
    return sheet.step(RATIO, formula, amplitude_ratio(sheet[level], decibels))


def check_envelope(sheet: Worksheet, what: str, over_qualification: float) -> None:
    """Fail where `what` is harsher than qualification, as a pedigree would."""
    if over_qualification > 1 + SLACK:
        message = (
            f"{what} is {over_qualification:.4g} times the qualification level; equivalence holds only up "
            "to that level, however long the test"
        )
        sheet.findings.append(error("outside-envelope", message))
