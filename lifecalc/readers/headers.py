"""Finding a table's header under its title rows, and which column is which."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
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


class TableField(NamedTuple):
    """A column to look for: its other titles, split by commas, and what it measures, if it has a unit."""

    spellings: str = ""
    dimension: Dimension | None = None


class Heading(NamedTuple):
    """A column that was found. `unit` is as written, "" if there is none."""

    position: int  # from 0
    title: str
    unit: str = ""


class Header(NamedTuple):
    """A table's row of titles, the columns that were found in it, and the rows of data."""

    row: Row
    columns: dict[str, Heading]  # by the name of the field
    unused: list[Heading]
    body: list[Row]  # the rows beneath, less a row of units, rows of dashes and repeats of the header


def title_key(title: str) -> str:
    """Strip a title of its letter case, accents, blanks and punctuation, so that spellings compare.

    >>> title_key("Delta-T"), title_key("ΔT"), title_key("Cycle #"), title_key("T_max")
    ('deltat', 'deltat', 'cycleno', 'tmax')
    """
    text = unicodedata.normalize("NFKD", title.lstrip("# ") or title).casefold()
    return "".join(filter(str.isalnum, text.replace("δ", "delta").replace("∆", "delta").replace("#", "no")))


def split_unit(title: str, dimension: Dimension | None = None) -> tuple[str, str]:
    """Split a title into its name and unit: what brackets hold, else a last word that `dimension` knows.

    >>> from lifecalc.units import TEMPERATURE
    >>> split_unit("Low [°F]"), split_unit("t_max_deg_f", TEMPERATURE), split_unit("Hot end", TEMPERATURE)
    (('Low', '°F'), ('t_max', 'deg_f'), ('Hot end', ''))
    """
    if len(title) > _LONGEST_TITLE:
        return title, ""
    bracketed = _BRACKETED.fullmatch(narrow(title))
    if bracketed:
        return bracketed[1], bracketed[2].strip()
    if dimension is not None:
        for gap in _BEFORE_UNIT.finditer(title, 1):
            if find_unit(title[gap.end() :], dimension):
                return title[: gap.start()], title[gap.end() :]
    return title, ""


def closest_titles(wanted: str, titles: Sequence[str], short_titles: Sequence[str]) -> list[int]:
    """Give the indices of the titles that fit `wanted` most closely, if any do.

    A title fits exactly, or in another spelling, or in its short form less its unit, or by one of its words.

    >>> titles = ["Base X (g)", "Base Y (g)", "Base"]
    >>> [closest_titles(wanted, titles, titles) for wanted in ("base", "base_x", "y", "g", "top")]
    [[2], [0], [1], [0, 1], []]
    """
    key = title_key(wanted)
    exact = [index for index, title in enumerate(titles) if title == wanted]
    if exact or not key:
        return exact
    as_a_word = re.compile(rf"(?<![^\W_]){re.escape(wanted)}(?![^\W_])", re.IGNORECASE)
    return (
        [index for index, title in enumerate(titles) if title_key(title) == key]
        or [index for index, title in enumerate(short_titles) if title_key(split_unit(title)[0]) == key]
        or [index for index, title in enumerate(titles) if as_a_word.search(title)]
    )


def match_titles(row: Row, fields: Mapping[str, TableField]) -> dict[str, list[Heading]]:
    """Give, for each field that `row` names, every column that does."""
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


def header_index(sheet: Sheet, fields: Mapping[str, TableField]) -> int | None:
    """Give the index of the first row that names the most fields, or None if no row names any."""
    counts = [len(match_titles(row, fields)) for row in sheet.rows[: MAX_TITLE_ROWS + 1]]
    return counts.index(max(counts)) if any(counts) else None


def find_header(sheet: Sheet, fields: Mapping[str, TableField]) -> Header:
    """Find the header, and the rows under it. The caller checks that the columns that it needs are there.

    Refuses two columns for one field, a unit that does not suit its field, data above the header, and a
    row of text whose cells cannot be laid under the titles.
    """
    index = header_index(sheet, fields)
    if index is None:
        message = (
            f"no row names the columns; put a header above the data, with titles from {', '.join(fields)}"
        )
        raise refusal("no-header", message, sheet.where(sheet.rows[0]))
    row = sheet.rows[index]
    body = [below for below in sheet.rows[index + 1 :] if not _is_rule(below)]
    columns, faults = _one_column_each(sheet, row, fields)
    repeats = [row.cells]
    if body and _is_units_row(body[0], columns, fields):
        units = body.pop(0)
        repeats.append(units.cells)
        for name, heading in columns.items():
            columns[name] = heading._replace(unit=heading.unit or units.text(heading.position).strip("()[]-"))
    body = [below for below in body if below.cells not in repeats]
    faults += _unsuitable_units(sheet, row, columns, fields)
    faults += _misaligned(sheet, row, body)
    faults += _numbers_above(sheet, index, columns)
    if faults:
        raise InputError(*faults)
    used = {heading.position for heading in columns.values()}
    unused = [Heading(i, row.text(i)) for i, cell in enumerate(row.cells) if cell != "" and i not in used]
    return Header(row, columns, unused, body)


def _one_column_each(
    sheet: Sheet, row: Row, fields: Mapping[str, TableField]
) -> tuple[dict[str, Heading], list[Finding]]:
    """Choose each field's column. A title that is the field's own name wins over its other spellings."""
    columns, faults = {}, []
    for name, headings in match_titles(row, fields).items():
        dimension = fields[name].dimension
        exact = [h for h in headings if title_key(split_unit(h.title, dimension)[0]) == title_key(name)]
        first, *others = exact or headings
        columns[name] = first
        if others:
            message = f"{quoted(first.title)} and {quoted(others[0].title)} both read as {name}; rename one"
            faults.append(error("repeated-column", message, sheet.where(row, others[0].position)))
    return columns, faults


def _unsuitable_units(
    sheet: Sheet, row: Row, columns: dict[str, Heading], fields: Mapping[str, TableField]
) -> list[Finding]:
    faults = []
    for name, heading in columns.items():
        dimension = fields[name].dimension
        if dimension and heading.unit and not find_unit(heading.unit, dimension):
            message = f"{quoted(heading.unit)} is not a unit of {dimension.name}, such as {dimension.example}"
            faults.append(error("bad-unit", message, sheet.where(row, heading.position)))
    return faults


def _numbers_above(sheet: Sheet, index: int, columns: dict[str, Heading]) -> list[Finding]:
    """Find the rows that look like data above the header, which is at `index`."""
    if sheet.separator == BLANKS:
        return []
    message = (
        f"this row of numbers stands above the header on line {sheet.rows[index].line}; move or remove it"
    )
    faults = []
    for above in sheet.rows[:index]:
        numbers = sum(is_number(above.cell(heading.position)) for heading in columns.values())
        if numbers >= max(2, len(columns) // 2):
            faults.append(error("above-header", message, sheet.where(above)))
    return faults


def _is_rule(row: Row) -> bool:
    """Whether a row holds only dashes and the like."""
    return all(isinstance(cell, str) and not cell.strip("-–—=_:+ ") for cell in row.cells)


def _is_units_row(row: Row, columns: dict[str, Heading], fields: Mapping[str, TableField]) -> bool:
    cells = {name: row.text(heading.position) for name, heading in columns.items()}
    if any(map(is_number, cells.values())):
        return False
    for name, cell in cells.items():
        dimension = fields[name].dimension
        if dimension and find_unit(cell.strip("()[]"), dimension):
            return True
    return False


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
