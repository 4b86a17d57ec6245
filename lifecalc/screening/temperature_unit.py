"""The unit of a failure table's temperatures, where it is stated outside their titles."""

import re

from lifecalc.findings import Finding, note, quoted, refusal
from lifecalc.readers.cells import Row, is_number, narrow, row_text
from lifecalc.readers.headers import Header, title_key
from lifecalc.readers.rows import Sheet
from lifecalc.readers.unit_words import DEGREE_MARK, DEGREE_NAME
from lifecalc.units import TEMPERATURE, find_unit

_COLUMNS = ("delta_t", "t_min", "t_max")
_UNIT_TITLES = (
    "unit",
    "units",
    "tempunit",
    "tempunits",
    "temperatureunit",
    "temperatureunits",
    "uom",
    "scale",
)
_UNIT = re.compile(
    rf"(?!(?<=[a-z])deg){DEGREE_MARK}(?P<sign>[CFK])(?![a-z]| ?/| per )"
    rf"|(?P<word>{DEGREE_NAME})(?! ?/| per )"
    r"|(?:\b(?:in|units?|temp(?:erature)?s?|ranges?)[ :=]+|[(\[]|^\W*(?=[CFK]\W*$))"
    r"(?P<letter>[CFK])(?![\w/=-]| ?=)"
    r"|(?<=[0-9]) (?P<bare>(?-i:[FK]))(?![\w/=-])",
    re.IGNORECASE,
)


def with_temperature_unit(
    sheet: Sheet, header: Header, remarks: list[Row], findings: list[Finding]
) -> Header:
    """Give the columns of temperatures the unit that `remarks`, or a column of units, state.

    Raises `InputError` where two units are stated, or where one is only hinted at.
    """
    headings = {name: header.columns[name] for name in _COLUMNS if name in header.columns}
    stated, hinted = _units_in(remarks)
    for heading in header.unused:
        cells = {row.text(heading.position): row for row in reversed(header.body)}
        if (
            title_key(heading.title) in _UNIT_TITLES
            and cells
            and all(find_unit(c, TEMPERATURE) for c in cells)
        ):
            stated |= {_symbol(cell): row for cell, row in cells.items()}
            header = header._replace(unused=[other for other in header.unused if other != heading])
    titled = {_symbol(heading.unit) for heading in headings.values() if heading.unit}
    bare = [
        name
        for name, heading in headings.items()
        if not heading.unit and any(is_number(row.cell(heading.position)) for row in header.body)
    ]
    if not bare and (not titled or titled & set(stated)):
        return header
    if stated and len(titled | set(stated)) > 1:
        message = (
            f"the table names {' and '.join(sorted(titled | set(stated)))} for its temperatures; "
            "write the unit in each of their titles, or after each number, and nowhere else"
        )
        raise refusal("bad-unit", message, sheet.where(list(stated.values())[-1]))
    if not bare:
        return header
    if not stated:
        for unit, row in hinted.items():
            if unit != "°C" and not titled:
                title = headings[bare[0]].title
                message = (
                    f"this line has a temperature in {unit}, and {quoted(title)} names no unit; "
                    f"put the unit in each title, as in '{title} ({unit})' or '{title} (°C)'"
                )
                raise refusal("bad-unit", message, sheet.where(row))
        return header
    ((unit, row),) = stated.items()
    findings.append(
        note("unit-stated", f"read the temperatures in {unit}, as this line says", sheet.where(row))
    )
    return header._replace(
        columns=header.columns | {name: headings[name]._replace(unit=unit) for name in bare}
    )


def _units_in(rows: list[Row]) -> tuple[dict[str, Row], dict[str, Row]]:
    """Give the units that the rows state, and those that they only use for a value, each with its row."""
    stated: dict[str, Row] = {}
    hinted: dict[str, Row] = {}
    for row in rows:
        text = narrow(row_text(row))
        for match in _UNIT.finditer(text):
            before, after = text[max(0, match.start() - 20) : match.start()], text[match.end() :][:20]
            unit = _symbol(match["sign"] or match["word"] or match["letter"] or match["bare"])
            if match["letter"] and re.search(r"(?i)(fail\w*|censor\w*|rev\w*|lot) ?$", before):
                continue
            of_a_value = re.search(r"[0-9] ?$", before) or re.match(r"[)\]]?[ :=]+[-+−]?[0-9]", after)
            if of_a_value or re.fullmatch(r"(?i)unit [CFK]", match[0]):  # which may be a unit's name
                hinted.setdefault(unit, row)
            else:
                stated.setdefault(unit, row)
    return stated, hinted


def _symbol(spelling: str) -> str:
    """Give one spelling for each unit of temperature."""
    for symbol in ("°F", "K"):
        if find_unit(spelling, TEMPERATURE) == find_unit(symbol, TEMPERATURE):
            return symbol
    return "°C"
