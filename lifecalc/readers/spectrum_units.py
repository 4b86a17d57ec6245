"""The units of a spectrum's frequencies and levels, wherever its file states them."""

import re
from typing import NamedTuple

from lifecalc.findings import Finding, Location, quoted, refusal, warning
from lifecalc.readers.dialect import BLANKS
from lifecalc.readers.log_spec import setting
from lifecalc.readers.rows import Sheet
from lifecalc.readers.spectrum_layout import SpectrumColumn, SpectrumLayout
from lifecalc.readers.spectrum_quantity import OtherQuantity, other_in_heading, other_in_remarks
from lifecalc.readers.spectrum_remarks import NUMBER, Remark, as_number
from lifecalc.readers.unit_mentions import Mention, fits, own_unit, units_in
from lifecalc.readers.unit_statements import (
    has_scale,
    is_statement,
    run_levels_in,
    scales_in,
    units_in_remarks,
)
from lifecalc.units import ACCELERATION, FREQUENCY, Dimension

_REMARK = re.compile(
    r"[(\[]\s*(q\b[^)\]]*|[^)\]]*(%|axis|damp|zeta|ζ)[^)\]]*|[-+xyz]|(pos|neg|max|abs)\w*)[)\]]"
)
_LIKE_A_UNIT = re.compile(r"[(\[/]|(?<![a-z])(db|m?v|kg|ips|rpm|rad|psi|pa|per)(?![a-z])")
_UNITS_LINE = re.compile(r"\W*(?:(?:y|y.axis|level|amplitude|engineering) units?|units)[ :=]+([^0-9]+)", re.I)
_OF_FREQUENCY = re.compile(r"freq|\bx[ -](axis|scal|unit)|abscissa", re.IGNORECASE)


class ColumnUnit(NamedTuple):
    """The unit in which a column is read."""

    unit: Mention
    assumed: bool = False  # nothing in the file states it, or casts doubt on it
    line: int | None = None  # of the remark that states it, where the column's heading does not

    def __str__(self) -> str:
        if self.line is None:
            return self.unit.text
        return f"{self.unit.text}, as line {self.line} says"


class SpectrumUnits:
    """Settles the unit of each column. It gathers warnings of what may have been misread."""

    def __init__(self, sheet: Sheet, layout: SpectrumLayout, remarks: list[Remark]) -> None:
        self._sheet, self._remarks = sheet, remarks
        self._columns, self._top = layout.others, sheet.where(layout.top)
        self.findings: list[Finding] = []
        self._mentions = units_in_remarks(remarks)
        self._scaled = scales_in(remarks, self._mentions, sheet.decimal)
        self._run_levels = run_levels_in(remarks)

    def take_findings(self) -> list[Finding]:
        """Give what was doubted since the last call."""
        findings, self.findings = self.findings, []
        return findings

    def of_frequencies(self, column: SpectrumColumn) -> ColumnUnit:
        """Give the unit of a column of frequencies. Raises `InputError` if its heading has an unknown one."""
        mend = "write the frequencies in Hz or kHz, and name only that unit"
        titled = self._in_heading(column, FREQUENCY, mend)
        for remark in self._scaled:
            if _OF_FREQUENCY.search(remark.text):
                self._doubt(f"{remark} puts a scale on the frequencies; {mend}", remark.where)
        stated = [(unit, remark) for unit, remark in self._mentions if is_statement(unit)]
        for unit, remark in stated:
            if unit.kind == "angular" and not titled:
                self._doubt(f"{remark} gives the frequencies in {unit.text}; {mend}", remark.where)
        stated = [(unit, remark) for unit, remark in stated if unit.kind == "frequency"]
        return self._settled(titled, stated, FREQUENCY, mend)

    def of_levels(self, column: SpectrumColumn, dimension: Dimension, given: str | None) -> ColumnUnit:
        """Give the unit of a column of levels, which is `given` if the user states one."""
        self._refuse_decibels(column, dimension)
        stated = [(u, remark) for u, remark in self._mentions if fits(u, dimension) and is_statement(u)]
        if given is not None:
            in_file = [unit for unit in column.units if fits(unit, dimension)] or [u for u, _ in stated]
            return ColumnUnit(self._given(given, column, dimension, in_file))
        mend = f"give the unit of the levels with {setting('unit')}"
        known = len(self.findings)
        titled = self._in_heading(column, dimension, mend)
        for remark in self._scaled:
            if not _OF_FREQUENCY.search(remark.text):
                self._doubt(_scale_message(str(remark), dimension), remark.where)
        if not titled and not stated:
            self._look_for_hints(column, dimension, mend)
        settled = self._settled(titled, stated, dimension, mend)
        for decibels, remark in self._run_levels[:1]:
            self._doubt(_run_level_message(remark, decibels, settled.unit), remark.where)
        return settled._replace(assumed=settled.assumed and len(self.findings) == known)

    def _doubt(self, message: str, where: Location) -> None:
        self.findings.append(warning("misread-file", message, where))

    def _reject(self, message: str, where: Location) -> None:
        """Refuse a heading, or only doubt it where blanks leave it unsure which words head which column."""
        if self._sheet.separator != BLANKS:
            raise refusal("bad-unit", message, where)
        self._doubt(message, where)

    def _place(self, column: SpectrumColumn) -> Location:
        return self._top._replace(column=column.position + 1)

    def _settled(
        self, titled: Mention | None, stated: list[tuple[Mention, Remark]], dimension: Dimension, mend: str
    ) -> ColumnUnit:
        """Take the heading's unit, or else the one that the remarks state. They must not disagree."""
        if titled:
            if stated and not any(titled.same_as(unit) for unit, _ in stated):
                unit, remark = stated[0]
                message = f"this line names {unit.text}, and the column's title {titled.text}; {mend}"
                self._doubt(message, remark.where)
            return ColumnUnit(titled)
        if not stated:
            return ColumnUnit(own_unit(dimension), assumed=True)
        first, source = stated[0]
        for unit, remark in stated:
            if not unit.same_as(first):
                self._doubt(f"the file names both {first.text} and {unit.text}; {mend}", remark.where)
                return ColumnUnit(own_unit(dimension))
        return ColumnUnit(first, line=source.where.line)

    def _in_heading(self, column: SpectrumColumn, dimension: Dimension, mend: str) -> Mention | None:
        """Give the heading's unit, if it has one. One that is not understood is never passed over."""
        heading, where = quoted(column.heading), self._place(column)
        fitting = [unit for unit in column.units if fits(unit, dimension)]
        fitting = [unit for unit in fitting if not unit.follows_a_number] or fitting
        if has_scale(column.heading, fitting):
            if dimension is FREQUENCY:
                self._doubt(f"{heading} puts a scale on the frequencies; {mend}", where)
            else:
                self._doubt(_scale_message(heading, dimension), where)
        if any(not unit.same_as(fitting[0]) and unit.text.lower() != "g" for unit in fitting):
            self._doubt(f"{heading} names two units; {mend}", where)
        if fitting:
            return fitting[0]
        other = other_in_heading(Remark(column.heading, where), column.units)
        message = f"{heading} does not give the unit of {dimension.name}; "
        if dimension is FREQUENCY:
            message += mend
        elif other:
            message = other.message(dimension)
        else:
            message += f"title the column with one, as in ({own_unit(dimension).text}), or {mend}"
        others = [unit for unit in column.units if not unit.follows_a_number]
        holds_an_acceleration = any(unit.kind == "acceleration" or unit.text[0] == "(" for unit in others)
        if looks_like_a_unit(column) and not (dimension is ACCELERATION and holds_an_acceleration):
            self._reject(message, where)
        elif other:
            self._doubt(message, where)
        return None

    def _refuse_decibels(self, column: SpectrumColumn, dimension: Dimension) -> None:
        """Refuse levels in dB. No unit that the user gives can make them right."""
        mend = f"export them in {own_unit(dimension).text}"
        for unit in column.units:
            if unit.kind == "decibels" and not re.search(r"([-+±] ?[0-9.]+|\b0) ?$", unit.before):
                message = f"{quoted(column.heading)} is in decibels, not a unit of {dimension.name}; {mend}"
                self._reject(message, self._place(column))
        for unit, remark in self._mentions:
            has_reference = re.match(r"(?i)\W*re(f|l|lative)?\b", unit.after)
            stated = is_statement(unit) or (has_reference and not unit.follows_a_number)
            if unit.kind == "decibels" and stated:
                self._doubt(f"{remark} gives the levels in decibels; {mend}", remark.where)

    def _look_for_hints(self, column: SpectrumColumn, dimension: Dimension, mend: str) -> None:
        """Doubt the usual unit where the file, without stating the levels' own, points to another."""
        named = self._other_quantity(column, dimension)
        if named:
            self._doubt(named.message(dimension), named.source.where)
            return
        titles = [Remark(other.heading, self._place(other)) for other in self._columns if other != column]
        for unit, remark in self._mentions + [(u, title) for title in titles for u in units_in(title.text)]:
            is_level = unit.kind in ("density", "root", "acceleration")
            if is_level and (unit.scale != 1 or unit.kind == "root"):
                self._doubt(f"{column} names no unit, and {remark} has {unit.text}; {mend}", remark.where)
                return
        for remark in self._remarks:
            if _UNITS_LINE.fullmatch(remark.text) and not units_in(remark.text):
                self._doubt(f"{remark} names no unit that is understood; {mend}", remark.where)

    def _other_quantity(self, column: SpectrumColumn, dimension: Dimension) -> OtherQuantity | None:
        titled = other_in_heading(Remark(column.heading, self._place(column)), column.units)
        return titled or other_in_remarks(column.heading, self._remarks, self._mentions, dimension)

    def _given(
        self, text: str, column: SpectrumColumn, dimension: Dimension, in_file: list[Mention]
    ) -> Mention:
        """Read a unit that the user gives, such as "1000 g", and hold it against the file's."""
        unit, unscaled = _typed_unit(text, dimension, Location(self._top.file))
        meant = [unit]
        if self._scaled or self._run_levels or has_scale(column.heading, column.units):
            meant.append(unscaled)
        if not in_file:
            named = self._other_quantity(column, dimension)
            if named and not (named.density_unit and any(map(named.density_unit.same_as, meant))):
                message = f"{named.source} names another unit or quantity, and the levels were read in {text}"
                self.findings.append(warning("unit-overridden", message, named.source.where))
        elif not any(each.same_as(other) for each in meant for other in in_file):
            message = f"the file gives the levels in {in_file[0].text}, and they were read in {text}"
            if all(other.kind != unit.kind for other in in_file):
                raise refusal("bad-unit", f"{message}; leave the unit out, or give that one", self._top)
            self.findings.append(warning("unit-overridden", message, self._top))
        return unit


def looks_like_a_unit(column: SpectrumColumn) -> bool:
    """Say whether a heading has brackets, a stroke or a word such as a unit would have."""
    return bool(_LIKE_A_UNIT.search(_REMARK.sub("", column.heading.lower())))


def _typed_unit(text: str, dimension: Dimension, where: Location) -> tuple[Mention, Mention]:
    """Give the unit in `text`, with its factor and without."""
    for unit in units_in(text):
        factor = re.fullmatch(rf"\s*(?:{NUMBER})?\s*", unit.before, re.IGNORECASE)
        if factor and "," not in text and fits(unit, dimension) and not unit.after.strip():
            size = as_number(factor[1] or "1") ** (2 if unit.kind == "root" else 1)
            if size > 0:
                return Mention(text, unit.kind, unit.scale * size), unit
    message = f"{quoted(text)} is not a unit of {dimension.name}, such as {own_unit(dimension).text}"
    raise refusal("bad-unit", message, where)


def _scale_message(text: str, dimension: Dimension) -> str:
    return (
        f"{text} puts a scale on the levels; give what a level of 1 stands for with {setting('unit')}, "
        f"as in '1000 {own_unit(dimension).text}'"
    )


def _run_level_message(remark: Remark, decibels: float, unit: Mention) -> str:
    factor = 10 ** (decibels / (10 if unit.kind == "density" else 20))
    return (
        f"{remark} may or may not be in the levels; give {setting('unit')} as '{unit.text}' if they are "
        f"those of the run, or as '{factor:.4g} {unit.text}' if {decibels:+g} dB is still to be applied"
    )
