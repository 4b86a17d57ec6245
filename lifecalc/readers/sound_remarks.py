"""What the words around a table of sound levels say of them. Whatever would make it misread is refused."""

import math
import re
from collections.abc import Sequence

from lifecalc.findings import refusal
from lifecalc.physics.acoustics import BandLevels
from lifecalc.readers.sound_levels import check_overall, refuse_weighting, same_overall
from lifecalc.readers.spectrum_remarks import NUMBER, Remark, as_number
from lifecalc.readers.unit_statements import run_levels_in
from lifecalc.units import plain_signs

_NO_BAND_LEVEL = re.compile(
    r"(/|per) ?hz|spectral|densit|sound power|(?<![a-z])(pwl|swl)(?![a-z])|[(\[](k?pa|psi)\b", re.IGNORECASE
)
_THIRDS = re.compile(r"1/3|third|⅓", re.IGNORECASE)

_REFERENCE = re.compile(
    r"(?<![a-z])(?:re|rel|ref|reference|relative|p_?ref|p_?0)(?![a-z])(?:\W|to|pressure|level|value){0,8}?"
    rf"(?:{NUMBER} ?(?:[x×*] ?10 ?\^? ?\(?(-[0-9]{{1,2}})\)? ?)?)?"
    r"(micro ?|[uµμmkp]?)(pa(?:scals?)?|n/m|bar|psi|dyn(?:es?)?|w|v)(?![a-z])",
    re.IGNORECASE,
)
_PREFIXES = {"k": 1e3, "m": 1e-3, "u": 1e-6, "μ": 1e-6, "micro": 1e-6, "p": 1e-12}
_PASCALS = {"pa": 1, "n/": 1, "ba": 1e5, "ps": 6895, "dy": 0.1}  # by a unit's first two letters
_USUAL_REFERENCE_PA = 20e-6

_OVERALL = re.compile(r"oa ?spl|overall|\btotal(?= ?(?:spl|level|sound|[(\[]?db))", re.IGNORECASE)
_OF_SOMETHING_ELSE = re.compile(r"limit|abort|alarm|toler|noise|ambient|background|time|durat", re.IGNORECASE)
_LEVEL = re.compile(rf"(?<![-+±/]){NUMBER}(?! ?(?:k?hz|[uµμ]pa|s\b|sec|min|%|[-/:][0-9]))", re.IGNORECASE)
_OVERALL_DB = (60, 200)  # any other number beside those words is not an overall level


def check_remarks(remarks: Sequence[Remark], bands: BandLevels) -> None:
    """Raise `InputError` unless `bands` are what the remarks say."""
    for remark in remarks:
        refuse_weighting(remark.text, remark.where)
        if _NO_BAND_LEVEL.search(_REFERENCE.sub("", remark.text)) or _has_another_reference(remark.text):
            message = f"{remark} is not a band's sound pressure level over 20 µPa; export those, in dB"
            raise refusal("bad-bands", message, remark.where)
        if bands.in_octaves and _THIRDS.search(remark.text):
            message = f"{remark} speaks of third-octaves, and the rows are an octave apart; give every band"
            raise refusal("bad-bands", message, remark.where)
    for decibels, remark in run_levels_in(list(remarks)):
        message = (
            f"{remark} may or may not be in the bands; remove those words, and give the exposure "
            f"level: {decibels:+g} dB if that is still to be applied"
        )
        raise refusal("bad-bands", message, remark.where)
    stated = [(level, remark) for remark in remarks for level in _overall_levels(remark.text)]
    if stated and not any(same_overall(level, bands.overall_db) for level, _ in stated):
        level, remark = stated[0]
        check_overall(level, [bands.overall_db], remark.where)


def _has_another_reference(text: str) -> bool:
    """Say whether `text` puts decibels over anything but 20 µPa.

    >>> [_has_another_reference(f"dB re {each}") for each in ("1 Pa", "1 pW", "2x10^-5 Pa", "2.9e-9 psi")]
    [True, True, False, False]
    """
    for value, power, prefix, unit in _REFERENCE.findall(plain_signs(text).casefold()):
        size = as_number(value or "1") * 10 ** int(power or 0) * _PREFIXES.get(prefix.strip(), 1)
        if not math.isclose(size * _PASCALS.get(unit[:2], 0), _USUAL_REFERENCE_PA, rel_tol=0.05):
            return True
    return False


def _overall_levels(text: str) -> list[float]:
    """Give the levels that a line states as overall ones.

    >>> [_overall_levels(text) for text in ("Run 101, OASPL: 143.2 dB", "141 dB overall", "OASPL abort 150")]
    [[143.2], [141.0], []]
    """
    words = _OVERALL.search(text)
    if not words or _OF_SOMETHING_ELSE.search(text[: words.end() + 12]):
        return []
    before = re.findall(rf"{NUMBER} ?db[ (]{{0,2}}$", text[: words.start()], re.IGNORECASE)
    levels = map(as_number, before or _LEVEL.findall(text[words.end() :]))
    return [level for level in levels if _OVERALL_DB[0] <= level <= _OVERALL_DB[1]]
