"""The words around a spectrum's numbers, and the damping and the overall level that they state."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lifecalc.findings import Finding, Location, quoted, warning
from lifecalc.readers.cells import narrow, row_text
from lifecalc.readers.rows import Sheet
from lifecalc.readers.spectrum_layout import SpectrumColumn, SpectrumLayout
from lifecalc.readers.unit_mentions import units_in
from lifecalc.units import STANDARD_GRAVITY

NUMBER = r"(?<![0-9.])((?:[0-9]{1,9}(?:[.,][0-9]{1,9})?|\.[0-9]{1,9})(?:e[-+]?[0-9]{1,2})?)(?![0-9])"
_Q = r"(?<![^\W_])(?:Q(?:[ _-]?(?:factor|value))?|(?:quality|amplification) factor)"
_ZETA = r"(?:damp(?:ing|ed)?\.?|d(?:ä|ae)mpfung|zeta|ζ|ξ|\bc ?/ ?c_?(?:c|r|cr|crit)(?![a-z]))"
_ZETA_WORDS = (
    r"(?:[ _(\[,]{1,3}(?:ratio|factor|coefficient|value|fraction|zeta|ζ|%|percent|of|critical|is)[)\]]?)"
)
DAMPING_TITLE = re.compile(rf"{_Q}|{_ZETA}{_ZETA_WORDS}{{0,4}}", re.IGNORECASE)
_STATED_Q = re.compile(
    rf"{_Q}(?: ?\([a-z -]*\)|\))?(?: of| is| was)?[=:, ]{{1,4}}{NUMBER}|(?<![^\W_])Q(10|20|25|50)\b", re.I
)
_STATED_ZETA = (
    re.compile(rf"{_ZETA}{_ZETA_WORDS}{{0,4}}[=:, (_]{{0,4}}{NUMBER}(?: ?(?:%|percent|pct))?", re.IGNORECASE),
    re.compile(rf"{NUMBER} ?(?:%|percent|pct) ?(?:of )?(?:critical(?:ly)? )?{_ZETA}", re.IGNORECASE),
    re.compile(
        rf"{_ZETA} [a-z ]{{0,30}}\b(?:is|was|of|at|to)[ :=]{{1,3}}{NUMBER} ?(?:%|percent)", re.IGNORECASE
    ),
)
_PERCENT_IN_TITLE = re.compile(rf"(?:[(\[,] ?|srs ){NUMBER} ?%", re.IGNORECASE)
_OVERALL = re.compile(r"rms(?![a-z])|overall", re.IGNORECASE)
_NOT_THE_LEVEL = re.compile(
    r"limit|abort|alarm|tol|drive|volt|noise|\bm?v\b|vrms|db|max|min\b|veloc|displ", re.I
)
_FILLER = r"(?:\W|level|value|accel[a-z]*|overall|control|demand|is|g|rms){0,12}?"
_LONGEST = 2000  # characters of a line that are searched
_SAME_Q = 0.03  # 3 % of damping is a Q of 16.67, which is printed as 17
_SAME_GRMS = 0.1  # the usual tolerance of a test's overall level


class Remark(NamedTuple):
    """The text of a row that is not data, or that beside the numbers of a row."""

    text: str
    where: Location

    def __str__(self) -> str:
        return quoted(self.text)


def remarks_in(sheet: Sheet, layout: SpectrumLayout) -> list[Remark]:
    """Gather all the words of a table, but for the headings of its columns of numbers."""
    numeric = {column.position for column in layout.frequencies + layout.others}
    header = [row.cells for row in layout.header]
    texts: dict[str, Location] = {}
    for row, beneath in zip(layout.above, layout.above[1:], strict=False):
        for position, cell in enumerate(row.cells):
            if DAMPING_TITLE.fullmatch(str(cell)) and not any(map(str.isdigit, row.text(position + 1))):
                texts.setdefault(f"{cell} {beneath.text(position)}", sheet.where(beneath))
    for row in layout.above:
        texts.setdefault(row_text(row), sheet.where(row))
    beside = [column for column in layout.columns if column.position not in numeric]
    texts.setdefault(" ".join(column.heading for column in beside).strip(), sheet.where(layout.top))
    damping = [column for column in layout.columns if DAMPING_TITLE.fullmatch(column.heading)]
    for row in layout.body:
        if not layout.has_frequency(row):
            if row.cells not in header:
                texts.setdefault(row_text(row), sheet.where(row))
            continue
        beside_the_numbers = [
            cell
            for position, cell in enumerate(row.cells)
            if position not in numeric or (position and _labels_a_number(row.text(position - 1)))
        ]
        texts.setdefault(row_text(row._replace(cells=beside_the_numbers)), sheet.where(row))
        for column in damping:
            texts.setdefault(f"{column.heading} {row.text(column.position)}", sheet.where(row))
    return [Remark(narrow(text[:_LONGEST]), where) for text, where in texts.items() if text]


def _labels_a_number(text: str) -> bool:
    return text[:1].isalpha() and bool(
        text[-1] in ":=" or DAMPING_TITLE.fullmatch(text) or _OVERALL.search(text)
    )


def states_damping(text: str) -> bool:
    """Say whether `text` gives a Q or a damping."""
    return any(True for _ in _dampings(text[:_LONGEST]))


def stated_q(
    remarks: list[Remark], levels: list[SpectrumColumn], top: Location, findings: list[Finding]
) -> float | None:
    """Give the Q of an SRS, as the titles of its columns or else the remarks state it."""
    stated = []
    for level in levels:
        title = Remark(level.heading, top)
        stated += [(q, title) for q in _dampings(title.text)]
    if not stated:
        stated = [(q, remark) for remark in remarks for q in _dampings(remark.text)]
    if not stated:
        for level in levels:
            percents = [as_number(text) for text in _PERCENT_IN_TITLE.findall(level.heading)]
            stated += [
                (50 / percent, Remark(level.heading, top)) for percent in percents if 0 < percent <= 10
            ]
    for q, remark in stated:
        if q is None or not 0.5 < q <= 1000:
            message = f"{remark} gives no clear damping; write it as in 'Q = 10' or 'Damping: 5 %'"
            findings.append(warning("misread-file", message, remark.where))
            return None
    known = [(q, remark) for q, remark in stated if q]
    if not known:
        return None
    first, source = known[0]
    for q, remark in known:
        if not same_q(q, first):
            message = (
                f"the file gives Q = {first:.4g} on line {source.where.line} and Q = {q:.4g} here; "
                "keep the one at which this SRS was computed, or put it in the column's title"
            )
            findings.append(warning("misread-file", message, remark.where))
            break
    return round(first, 9)


def same_q(one: float, other: float) -> bool:
    """Say whether two values of Q differ by no more than their rounding."""
    return abs(one - other) <= _SAME_Q * other


def as_number(text: str) -> float:
    """Give the value of a match of `NUMBER`."""
    return float(text.replace(",", "."))


def _dampings(text: str) -> Iterator[float | None]:
    """Yield the Q of each statement of damping, which is 1 / (2ζ), or None for one that could be two things.

    >>> [list(_dampings(text)) for text in ("Q: 25", "Damping (%) 1", "zeta = 0.05", "Damping 10")]
    [[25.0], [50.0], [10.0], [None]]
    """
    for match in _STATED_Q.finditer(text):
        if re.match(r" ?%", text[match.end() :]):
            yield None
        else:
            yield as_number(match[1] or match[2])
    for pattern in _STATED_ZETA:
        for match in pattern.finditer(text):
            value, words = as_number(match[1]), match[0].lower()
            sign = re.search(r"([0-9] ?)?(%|percent) ?(of )?(critical )?$", text[: match.start()][-30:])
            is_percent = re.search(r"%|percent|pct", words)
            if sign and not is_percent:
                if sign[1]:
                    continue  # the number is the next thing's, as in "5 % damping, 12 points an octave"
                is_percent = sign
            if value > 0 and (is_percent or 1 <= value <= 5):
                yield 50 / value
            elif 0 < value <= 0.2:
                yield 0.5 / value
            else:
                yield None


def check_overall(remarks: list[Remark], grms: float, g_per_unit: float, *, alone: bool) -> list[Finding]:
    """Hold the Grms that was read against those that the file states. One that agrees is enough.

    `g_per_unit` is for a level with no unit of its own, and `alone` says that the file holds one spectrum.
    """
    stated = [(level, remark) for remark in remarks for level in _overall_levels(remark.text, g_per_unit)]
    if not stated or any(abs(level - grms) <= _SAME_GRMS * level for level, _ in stated):
        return []
    level, remark = stated[0]
    message = f"the levels come to {grms:.4g} Grms, but the file states {remark}; "
    off_by_g = any(abs(ratio / STANDARD_GRAVITY - 1) <= _SAME_GRMS for ratio in (grms / level, level / grms))
    if alone or off_by_g:
        message += "check their unit and that no rows are missing, or remove this line if it is not theirs"
        return [warning("misread-file", message, remark.where)]
    return [warning("grms-differs", message + "check that this is of another of its spectra", remark.where)]


def _overall_levels(text: str, g_per_unit: float) -> list[float]:
    """Give in g the levels that a line states as overall ones.

    >>> [_overall_levels(text, 1) for text in ("Run 3, 6.1 Grms", "Overall (Grms) 6.1 7", "RMS abort 9 g")]
    [[6.1], [6.1, 7.0], []]
    """
    if not _OVERALL.search(text) or _NOT_THE_LEVEL.search(text):
        return []
    levels = []
    units = [unit for unit in units_in(text) if unit.kind == "acceleration"]
    for unit in units:
        value = re.search(rf"{NUMBER} ?$", unit.before, re.IGNORECASE)
        if value:
            levels.append(as_number(value[1]) * unit.scale)
    listed = re.search(rf"(?:rms|overall){_FILLER}((?:[ ,;]*{NUMBER})+)(?! ?[a-z%:/.-])", text, re.I)
    if listed and ("rms" in text.lower() or units or re.match(r"(?i)\W*overall( level)?[ :=]+[0-9]", text)):
        scales = {unit.scale for unit in units} or {1.0, g_per_unit}
        values = re.findall(NUMBER, listed[1], re.IGNORECASE)
        levels += [as_number(value) * scale for value in values for scale in sorted(scales)]
    return [level for level in dict.fromkeys(levels) if level > 0]
