"""Which of the units and factors in the words around a spectrum are said of its columns."""

import re

from lifecalc.readers.cells import DecimalMark
from lifecalc.readers.spectrum_remarks import NUMBER, Remark, as_number
from lifecalc.readers.unit_mentions import Mention, units_in
from lifecalc.units import plain_signs

_LABELLED = re.compile(r"(units?|\beu|\bin|ordinate|\by[ -]axis|einheit)\W{0,4}$|\bunits\b", re.IGNORECASE)
_OF_SOMETHING_ELSE = re.compile(
    r"sampl|resolution|bandwidth|filter|cut-?off|range|span|sensitiv|full.scale|slope|toler|alarm|abort|limit"
    r"|drive|veloc\w* unit|displ\w* unit",
    re.IGNORECASE,
)
_POWER_OF_TEN = (
    r"(?:1(?:\.0*)?e[-+]?0?[1-9]|10 ?(?:\^|\*\*) ?\(?[-+−]?[1-9]|10[-−][1-9]|10⁻?[¹²³⁴⁶⁹]|0[.,]0*1|10+)"
)
_TIMES_A_POWER = re.compile(
    rf"(?:(?<![a-z0-9])(?<![0-9] )[x×*÷]|times) ?{_POWER_OF_TEN}(?![0-9.])|thousand", re.I
)
_POWER_BEFORE = re.compile(rf"(?:(?<![\w.=])(?!10 ){_POWER_OF_TEN}|[(\[]10|milli|micro|kilo)[ -]?\(?$", re.I)
_FACTOR = re.compile(
    rf"(?:(?<!full.)scal(?:e|ed|ing)|multipl(?:ier|y|ied)|divided?)[a-z ]{{0,24}}[ :=x×]{{1,4}}{NUMBER}"
    r"(?![.,]?[0-9]| ?(?:m?v|pc)\b)",
    re.IGNORECASE,
)
_DECIBELS = rf"(?<![±/])([-+]?) ?{NUMBER}"
TEST_LEVEL = re.compile(
    rf"\blevel(?: is| was| of)?[ :=(]{{1,4}}{_DECIBELS} ?db\b|\blevel ?[(\[]?db[)\]]?[ :=]{{1,4}}{_DECIBELS}",
    re.IGNORECASE,
)
"""The words with which a remark gives the level of a run, in decibels from the full one."""
_OTHER_LEVEL = re.compile(r"start|initial|pre-?test|check|noise|sound|pressure|trigger|warn", re.IGNORECASE)
_MOST_DECIBELS = 40  # more is a level of sound


def units_in_remarks(remarks: list[Remark]) -> list[tuple[Mention, Remark]]:
    """Give each unit in `remarks`, but for those of a sample rate, a sensitivity, a limit or the like."""
    return [
        (unit, remark)
        for remark in remarks
        for unit in units_in(remark.text)
        if not _is_of_something_else(unit)
    ]


def _is_of_something_else(unit: Mention) -> bool:
    if unit.kind in ("density", "root"):
        return False
    clause = re.split(r"(?i);|(?:,|[0-9]|hz\b) *(?=units?\b)", unit.before[-40:])[-1]
    return bool(_OF_SOMETHING_ELSE.search(clause))


def is_labelled(unit: Mention) -> bool:
    """Say whether words such as "Units:" or "in" lead up to `unit`."""
    return bool(_LABELLED.search(unit.before))


def is_statement(unit: Mention) -> bool:
    """Say whether a remark's unit is a column's, and not one value's or a mere letter, as in "Rev G"."""
    if unit.follows_a_number:
        return False
    if re.search(r"(?i)\bunits?\b", unit.before):
        return True
    if re.match(r"[)\]]?[ :=,]*[-+±]?[0-9]", unit.after):
        return False
    is_a_word = unit.text.lower() in ("g", "gs", "gn", "g2", "v", "pa", "mm", "mil")
    alone = not (unit.before + unit.after).strip("#()[] ")
    return not is_a_word or alone or is_labelled(unit) or unit.before.endswith(("(", "["))


def has_scale(heading: str, units: list[Mention]) -> bool:
    """Say whether a column's heading, which names `units`, puts a power of ten on its numbers."""
    return bool(_TIMES_A_POWER.search(heading)) or any(_POWER_BEFORE.search(unit.before) for unit in units)


def run_levels_in(remarks: list[Remark]) -> list[tuple[float, Remark]]:
    """Give each level of a run, other than 0 dB, that `remarks` state. The numbers may or may not have it."""
    found = []
    for remark in remarks:
        text = plain_signs(remark.text).replace("_", " ")
        for match in TEST_LEVEL.finditer(text):
            label = re.split(r"[;,0-9]", text[: match.start()])[-1]
            decibels = as_number("".join(match.groups("")))
            is_another = _OTHER_LEVEL.search(label) or _OF_SOMETHING_ELSE.search(label)
            if 0 < abs(decibels) <= _MOST_DECIBELS and not is_another:
                found.append((decibels, remark))
    return found


def scales_in(
    remarks: list[Remark], units: list[tuple[Mention, Remark]], decimal: DecimalMark
) -> list[Remark]:
    """Give the remarks that put a factor on the numbers, which may be meant to multiply or to divide."""
    found = []
    for remark in remarks:
        factor = _FACTOR.search(remark.text)
        if (factor and not _is_one(factor, decimal)) or _TIMES_A_POWER.search(remark.text):
            found.append(remark)
    for unit, remark in units:
        power = _POWER_BEFORE.search(unit.before)
        if power and unit.kind != "decibels" and _LABELLED.search(unit.before[: power.start()]):
            found.append(remark)
    return found


def _is_one(factor: re.Match[str], decimal: DecimalMark) -> bool:
    """Say whether a factor is surely 1. Only the table's decimal mark tells 1,000 from a thousand."""
    thousands = re.match(r"1([., '])000(?![0-9])", factor.string[factor.start(1) :])
    return as_number(factor[1]) == 1 and (thousands is None or thousands[1] == decimal)
