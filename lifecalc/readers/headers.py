"""Finding a table's header under its title rows, and which column is which."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from lifecalc.findings import Finding, InputError, error, quoted, refusal
from lifecalc.readers.cells import Row, is_number, narrow
from lifecalc.readers.dialect import BLANKS
from lifecalc.readers.rows import Sheet
from lifecalc.units import Dimension, find_unit

MAX_TITLE_ROWS = 200
_LONGEST_TITLE = 200  # characters
_BRACKETED = re.compile(r"(.*?)\s*[(\[](.*)[)\]]", re.DOTALL)
_BEFORE_UNIT = re.compile(r"[\s_,/]+(?:in\s+)?|(?=[°º℃℉])|(?<=[a-z])(?=[A-Z])")


class Field(NamedTuple):
    """A column to look for: its other titles, split by commas, and what it measures, if it has a unit."""

    spellings: str = ""
    dimension: Dimension | None = None


class Heading(NamedTuple):
    """A column that was found. `unit` is as written, "" if there is none."""

    position: int  # from 0
    title: str
    unit: str = ""


class Header(NamedTuple):
    row: Row
    columns: dict[str, Heading]  # by the name of the field
    unused: list[Heading]
    body: list[Row]  # the rows beneath, less a row of units, rows of dashes and repeats of the header


def title_key(title: str) -> str:
    """What is left of a title without its letter case, accents, blanks and punctuation.

    >>> title_key("Delta-T"), title_key("ΔT"), title_key("Cycle #"), title_key("T_max")
    ('deltat', 'deltat', 'cycleno', 'tmax')
    """
    text = unicodedata.normalize("NFKD", title.lstrip("# ") or title).casefold()
    return "".join(filter(str.isalnum, text.replace("δ", "delta").replace("∆", "delta").replace("#", "no")))


def split_unit(title: str, dimension: Dimension | None = None) -> tuple[str, str]:
    """A title's name and unit. The unit is what brackets hold, else a last word that `dimension` knows.

    >>> from lifecalc.units import TEMPERATURE
    >>> split_unit("Low [°F]"), split_unit("t_max_deg_f", TEMPERATURE), split_unit("Hot end", TEMPERATURE)
    (('Low', '°F'), ('t_max', 'deg_f'), ('Hot end', ''))
    """
    if len(title) > _LONGEST_TITLE:
        return title, ""
    if bracketed := _BRACKETED.fullmatch(narrow(title)):
        return bracketed[1], bracketed[2].strip()
    if dimension is not None:
        for gap in _BEFORE_UNIT.finditer(title, 1):
            if find_unit(title[gap.end() :], dimension):
                return title[: gap.start()], title[gap.end() :]
    return title, ""


def match_titles(row: Row, fields: Mapping[str, Field]) -> dict[str, list[Heading]]:
    """For each field that `row` names, every column that does."""
    names = {
        title_key(spelling): name
        for name, field in fields.items()
        for spelling in (name, *field.spellings.split(","))
        if spelling
    }
    dimensions = {field.dimension.name: field.dimension for field in fields.values() if field.dimension}
    found: dict[str, list[Heading]] = {}
    for position, title in enumerate(row.cells[:1000]):
        if not isinstance(title, str) or len(title) > _LONGEST_TITLE or not any(map(str.isalpha, title)):
            continue
        readings: list[tuple[str, str, Dimension | None]] = [(title, "", None), (*split_unit(title), None)]
        readings += [(*split_unit(title, dimension), dimension) for dimension in dimensions.values()]
        for text, unit, dimension in readings:
            name = names.get(title_key(text))
            if name and (dimension is None or dimension is fields[name].dimension):
                found.setdefault(name, []).append(Heading(position, title, unit))
                break
    return found


def header_index(sheet: Sheet, fields: Mapping[str, Field]) -> int | None:
    """Which of the sheet's rows names the most fields, the first if several do. None if none names any."""
    counts = [len(match_titles(row, fields)) for row in sheet.rows[: MAX_TITLE_ROWS + 1]]
    return counts.index(max(counts)) if any(counts) else None


def find_header(sheet: Sheet, fields: Mapping[str, Field]) -> Header:
    """The header, and the rows under it. The caller checks that the columns that it needs are there.

    Refuses two columns for one field, a unit that does not suit its field, data above the header, and a
    row of text whose cells cannot be laid under the titles.
    """
    index = header_index(sheet, fields)
    if index is None:
        message = (
            f"no row names the columns; put a header above the data, with titles from {', '.join(fields)}"
        )
        raise refusal("no-header", message, sheet.where(sheet.rows[0]))
    row, body = sheet.rows[index], [below for below in sheet.rows[index + 1 :] if not _is_rule(below)]
    faults: list[Finding] = []
    columns = {}
    for name, headings in match_titles(row, fields).items():
        exact = [
            h
            for h in headings
            if title_key(split_unit(h.title, fields[name].dimension)[0]) == title_key(name)
        ]
        first, *others = exact or headings
        columns[name] = first
        for other in others[:1]:
            message = f"{quoted(first.title)} and {quoted(other.title)} both read as {name}; rename one"
            faults.append(error("repeated-column", message, sheet.where(row, other.position)))
    repeats = [row.cells]
    if body and _is_units_row(body[0], columns, fields):
        for name, heading in columns.items():
            columns[name] = heading._replace(
                unit=heading.unit or body[0].text(heading.position).strip("()[]-")
            )
        repeats.append(body.pop(0).cells)
    for name, heading in columns.items():
        dimension = fields[name].dimension
        if dimension and heading.unit and not find_unit(heading.unit, dimension):
            message = f"{quoted(heading.unit)} is no unit of {dimension.name}, such as {dimension.example}"
            faults.append(error("bad-unit", message, sheet.where(row, heading.position)))
    body = [below for below in body if below.cells not in repeats]
    faults += _misaligned(sheet, row, body)
    for above in sheet.rows[:index]:
        under_titles = [above.cell(heading.position) for heading in columns.values()]
        if sum(map(is_number, under_titles)) >= max(2, len(columns) // 2) and sheet.separator != BLANKS:
            message = f"this row of numbers stands above the header on line {row.line}; move or remove it"
            faults.append(error("above-header", message, sheet.where(above)))
    if faults:
        raise InputError(*faults)
    used = {heading.position for heading in columns.values()}
    unused = [Heading(i, row.text(i)) for i, cell in enumerate(row.cells) if cell != "" and i not in used]
    return Header(row, columns, unused, body)


def _is_rule(row: Row) -> bool:
    """Whether a row holds only dashes and the like."""
    return all(isinstance(cell, str) and not cell.strip("-–—=_:+ ") for cell in row.cells)


def _is_units_row(row: Row, columns: dict[str, Heading], fields: Mapping[str, Field]) -> bool:
    cells = {name: row.text(heading.position) for name, heading in columns.items()}
    return not any(map(is_number, cells.values())) and any(
        find_unit(cell.strip("()[]"), dimension)
        for name, cell in cells.items()
        if (dimension := fields[name].dimension)
    )


def _misaligned(sheet: Sheet, header: Row, body: list[Row]) -> list[Finding]:
    """Rows whose cells may have slipped into the wrong columns, which those of a workbook cannot."""
    width = len(header.cells)
    if sheet.separator == BLANKS:
        rows = [row for row in body if len(row.cells) != width]
        mend = "blanks cannot mark an empty cell or stand inside one, so save the table as CSV"
    else:
        rows = [row for row in body if len(row.cells) > width and sheet.separator]
        mend = f"give each column a title, and put quotes around a cell that holds a {sheet.separator!r}"
    return [
        error(
            "ragged-row",
            f"this row has {len(row.cells)} cells under {width} titles; {mend}",
            sheet.where(row),
        )
        for row in rows[:20]
    ]
