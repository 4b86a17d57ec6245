"""A qualification level over a lower one, stated in dB or as two accelerations."""

from typing import cast, get_args

from lifecalc.calc.terms import DB, Term
from lifecalc.calc.worksheet import Worksheet
from lifecalc.findings import error
from lifecalc.physics import defaults, formula_text
from lifecalc.physics.miner import SLACK
from lifecalc.physics.vibration import Decibels, amplitude_ratio

LEVEL = Term("level", "dB", "qualification margin", DB)
DECIBELS = Term("decibels", "", "decibels", None, defaults.DECIBELS, choices=get_args(Decibels))
RATIO = Term("amplitude_ratio", "r", "amplitude ratio")

_RATIO_FORMULAS = {"nominal": "2^({level} / 6)", "exact": "10^({level} / 20)"}


def ratio_of_level(sheet: Worksheet, level: Term = LEVEL) -> float:
    """Work out the amplitude ratio of a level in dB, record the step, and return the ratio."""
    decibels = cast(Decibels, sheet.text(DECIBELS))
    return sheet.step(RATIO, _RATIO_FORMULAS[decibels], amplitude_ratio(sheet[level], decibels))


def power_law_text(ratio: str) -> str:
    """Return the text of the power law for `ratio`, which is a term's slot or a number."""
    return formula_text.fill(formula_text.POWER_LAW, ratio=ratio)


def check_envelope(sheet: Worksheet, what: str, over_qualification: float) -> None:
    """Record an error if `what` is harsher than qualification.

    `over_qualification` is its level divided by the qualification level.
    """
    if over_qualification > 1 + SLACK:
        message = (
            f"{what} is {over_qualification:.4g} times the qualification level; equivalence holds only up "
            "to that level, however long the test"
        )
        sheet.findings.append(error("outside-envelope", message))
