"""The cells of a table, and numbers as people spell them in one."""

import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from lifecalc.findings import quoted
from lifecalc.units import LARGEST, Dimension, UnitError, parse_number, parse_quantity, plain_signs

Cell = str | float
"""Text with no blanks around it, "" if empty. A workbook's numbers are floats, and its dates ISO text."""

DecimalMark = Literal[".", ","] | None
"""None where a table does not show which it uses."""

_GAPS = " \u00a0\u202f\u2009'’"
_FIGURES = re.compile(
    rf"(?:([-+]) *)?((?:[0-9]|[.,][0-9])(?:[0-9.,]|[{_GAPS}](?=[0-9]{{3}}))*)([eE][-+]?[0-9]+)?\s*(.*)",
    re.DOTALL,
)
_SPELLINGS = {
    mark: re.compile(rf"([0-9]*|[1-9][0-9]{{0,2}}(?:[{other}{_GAPS}][0-9]{{3}})+)(?:[{mark}]([0-9]*))?")
    for mark, other in (".,", ",.")
}
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_LONGEST = 80  # characters in a number with its unit
_FIXED_DECIMALS = 8  # cells of a column, all like 21.091, that show the mark not to be a thousands separator


class Row(NamedTuple):
    """One row of a table, less its empty cells at the end. `line` counts from 1, in a workbook too."""

    line: int
    cells: Sequence[Cell]

    def cell(self, index: int) -> Cell:
        """Give the cell at `index` from 0, or "" past the end of the row."""
        return self.cells[index] if index < len(self.cells) else ""

    def text(self, index: int) -> str:
        """Give the cell at `index` as text."""
        return cell_text(self.cell(index))


def cell_text(cell: Cell) -> str:
    """Write a cell as text, with no decimals on a whole number.

    >>> cell_text(12.0), cell_text(0.25), cell_text("A")
    ('12', '0.25', 'A')
    """
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def row_text(row: Row) -> str:
    """Give the cells of `row` as one line."""
    return " ".join(cell_text(cell) for cell in row.cells if cell != "")


def narrow(text: str) -> str:
    """Replace the full-width forms of East Asian keyboards with ordinary ones.

    >>> narrow("８５．５（℃）")
    '85.5(℃)'
    """
    return text if text.isascii() else text.translate(_FULL_WIDTH)


def _readings(text: str) -> tuple[dict[str, float], str]:
    """Read the number that starts `text` under each decimal mark that can, and give what follows it."""
    match = _FIGURES.fullmatch(plain_signs(narrow(text))) if len(text) <= _LONGEST else None
    if match is None:
        return {}, text
    sign, figures, power, rest = match.groups("")
    readings = {}
    for mark, spelling in _SPELLINGS.items():
        parts = spelling.fullmatch(figures)
        if parts is None:
            continue
        whole = "".join(filter(str.isdigit, parts[1]))
        if power and whole != parts[1]:  # no one writes both an exponent and a thousands separator
            continue
        number = parse_number(f"{sign}{whole}.{parts[2] or 0}{power}")
        if number is not None:
            readings[mark] = number
    return readings, rest


def is_number(cell: Cell) -> bool:
    """Say whether `cell` is a bare number under either decimal mark.

    >>> is_number("1.234,5"), is_number("1.2.2024"), is_number("85 C"), is_number("nan")
    (True, False, False, False)
    """
    if not isinstance(cell, str):
        return True
    readings, rest = _readings(cell)
    return bool(readings) and not rest


def decimal_mark(rows: Iterable[Row]) -> DecimalMark:
    """Give the decimal mark of most of the numbers that can be read only one way.

    >>> decimal_mark([Row(1, ["1.200", "85,5"])]), decimal_mark([Row(1, ["1.200", "85"])])
    (',', None)
    """
    votes = {".": 0, ",": 0}
    undecided: dict[int, list[str]] = {}
    whole = set()
    for row in rows:
        for index, cell in enumerate(row.cells):
            if not isinstance(cell, str) or cell.isdigit():
                whole.add(index)
            elif "." in cell or "," in cell:
                readings, rest = _readings(cell)
                if len(rest) > 8 or any(map(str.isdigit, rest)):
                    continue
                if len(readings) == 1:
                    votes[next(iter(readings))] += 1
                elif readings:
                    undecided.setdefault(index, []).append(cell)
    if not any(votes.values()):
        for index, cells in undecided.items():
            if index not in whole and len(cells) >= _FIXED_DECIMALS and any(c[-1] != "0" for c in cells):
                votes["." if "." in cells[0] else ","] += 1
    if votes["."] > votes[","]:
        return "."
    if votes[","] > votes["."]:
        return ","
    return None


def split_number(cell: Cell, decimal: DecimalMark) -> tuple[float, str]:
    """Give the number that starts `cell`, and the text after it. Raises `UnitError`, with the mend.

    >>> split_number("1 200,5 °F", ","), split_number("−4,128", "."), split_number("0,5", None)
    ((1200.5, '°F'), (-4128.0, ''), (0.5, ''))
    """
    if not isinstance(cell, str):
        return cell, ""
    if cell.isascii() and cell.isdigit() and len(cell) <= _LONGEST:
        return float(cell), ""
    readings, rest = _readings(cell)
    if not readings:
        raise UnitError(f"{quoted(cell)} is not a number" if cell else "the cell is empty; fill it in")
    if decimal in readings:
        return readings[decimal], rest
    if decimal is not None:
        mark = "point" if decimal == "." else "comma"
        raise UnitError(f"{quoted(cell)} lacks the decimal {mark} of the table's other numbers; use one mark")
    small, large = min(readings.values(), key=abs), max(readings.values(), key=abs)
    if small != large:
        raise UnitError(
            f"{quoted(cell)} may be {small:g} or {large:g}, and the table does not show its decimal mark; "
            "write it with no thousands separator, or with a fourth decimal"
        )
    return small, rest


def number(cell: Cell, decimal: DecimalMark) -> float:
    """Give the bare number in `cell`. Raises `UnitError`, which gives the mend."""
    value, rest = split_number(cell, decimal)
    if rest:
        raise UnitError(f"{quoted(cell)} is not a number")
    if not abs(value) <= LARGEST:
        raise UnitError(f"{quoted(cell)} is too large")
    return value


def quantity(cell: Cell, decimal: DecimalMark, dimension: Dimension, unit: str = "") -> float:
    """Convert `cell` from its own unit, or else its column's `unit`, to lifecalc's. Raises `UnitError`.

    >>> from lifecalc.units import TEMPERATURE_RANGE
    >>> quantity("153", ".", TEMPERATURE_RANGE, "°F"), quantity("85,5 K", ",", TEMPERATURE_RANGE, "°F")
    (85.0, 85.5)
    """
    value, own = split_number(cell, decimal)
    return parse_quantity(f"{cell_text(value)} {own or unit}".rstrip(), dimension)
