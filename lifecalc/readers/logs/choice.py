"""Which column of a log holds the readings, and in what unit. Only one sensible choice is ever made."""

import re
import statistics
from collections.abc import Sequence
from contextlib import suppress

from lifecalc.findings import Finding, Location, note, quoted, refusal, warning
from lifecalc.readers.cells import split_number
from lifecalc.readers.headers import split_unit, title_key
from lifecalc.readers.logs import titles
from lifecalc.readers.logs.layout import Column, Layout
from lifecalc.units import LARGEST, TEMPERATURE, Dimension, Unit, UnitError, find_unit, parse_number

_COLDEST_CHAMBER_K = 150  # a column marked K that reads less may be a type K thermocouple, in °C


def setting(key: str) -> str:
    """How a user settles a choice, on the command line and in a pedigree.

    >>> setting("date_order")
    '--date-order (`date_order` in a pedigree)'
    """
    return f"--{key.replace('_', '-')} (`{key}` in a pedigree)"


def listed(columns: Sequence[Column]) -> str:
    return ", ".join(map(str, columns[:40])) + (", ..." if len(columns) > 40 else "")


def named_column(layout: Layout, wanted: str | int, key: str) -> Column:
    """The column that the setting `key` names: by its number from 1, its title, or a part of its title."""
    text = str(wanted).strip()
    number = int(text) if re.fullmatch("[0-9]{1,9}", text) else 0
    if 1 <= number <= len(layout.columns):
        return layout.columns[number - 1]
    name = title_key(text)
    for found in (
        [c for c in layout.columns if c.title == text],
        [c for c in layout.columns if title_key(c.title) == name],
        [c for c in layout.columns if title_key(split_unit(c.title)[0]) == name],
        [c for c in layout.columns if re.search(rf"(?<![^\W_]){re.escape(text)}(?![^\W_])", c.title, re.I)],
    ):
        if len(found) == 1 and (name or found[0].title == text):
            return found[0]
        if found and name:
            message = f"{quoted(text)} fits the columns {listed(found)}; give {setting(key)} one's number"
            raise refusal("which-column", message, layout.where())
    message = f"there is no column {quoted(text)}; give {setting(key)} one of {listed(layout.columns)}"
    raise refusal("no-such-column", message, layout.where())


def choose_column(
    layout: Layout, wanted: str | int | None, dimension: Dimension, times: Sequence[Column]
) -> tuple[Column, list[Finding]]:
    """The column of readings. `times` are the columns that could be the time."""
    numeric = [c for c in layout.columns if c.kind == "number" and c not in times]
    findings = []
    if wanted is not None:
        column = named_column(layout, wanted, "column")
        if column.kind in ("date", "time", "stamp"):
            message = f"column {column} holds times; give {setting('column')} one of {listed(numeric)}"
            raise refusal("no-such-column", message, layout.where(column))
    else:
        likely = _likely_columns(layout, numeric, dimension)
        sensors = [c for c in likely if not titles.names_setting(c.title)] or likely
        if len(sensors) != 1:
            problem = "several columns could be" if sensors else "no column is marked as"
            choices = listed(sensors or numeric or layout.columns)
            message = f"{problem} {dimension.name}; give {setting('column')} one of {choices}"
            raise refusal("which-column", message, layout.where())
        column = sensors[0]
        if passed_over := [c for c in likely if c is not column]:
            message = f"read column {column}, and not {listed(passed_over)}, which is no sensor on the unit"
            findings.append(note("column-chosen", message, layout.where(column)))
    if titles.names_setting(column.title):
        message = f"column {column} looks like a setting, not a sensor; check {setting('column')}"
        findings.append(warning("setpoint-column", message, layout.where(column)))
    return column, findings


def _likely_columns(layout: Layout, numeric: list[Column], dimension: Dimension) -> list[Column]:
    """Those that may measure `dimension`: all but counters and those marked with some other unit."""
    marked = [c for c in numeric if stated_unit(layout, c, dimension)]
    plain = [
        c
        for c in layout.columns
        if (c in numeric or (c.kind in ("", "text") and titles.names_sensor(c.title, dimension)))
        and c not in marked
        and not titles.names_counter(c.title)
        and not titles.has_brackets(c.title)
    ]
    named = [c for c in plain if c in numeric and titles.names_sensor(c.title, dimension)]
    # A sensor that has given no reading yet may give them further down.
    silent = [c for c in layout.columns if not c.kind and titles.unit_in(c.title, dimension)]
    sensors = [c for c in marked + named if not titles.names_setting(c.title)]
    others = [] if sensors else [c for c in plain if c in numeric and c not in named]
    return sorted(marked + named + silent + others)


def unit_column(layout: Layout, column: Column, dimension: Dimension) -> Column | None:
    """The column beside `column` that gives its unit in every row, if there is one."""
    for other in layout.columns[column.position + 1 :][:1] + layout.columns[: column.position][-1:]:
        cells = [cell for cell in other.cells if cell]
        if other.kind == "text" and cells and all(find_unit(cell, dimension) for cell in cells):
            return other
    return None


def stated_unit(layout: Layout, column: Column, dimension: Dimension) -> str:
    """The unit that the file gives `column`: in its cells, its title, under its title, or beside it."""
    found = [titles.unit_in(column.title, dimension)]
    found += [titles.unit_in(text, dimension, alone=True) for text in column.notes]
    for cell in column.cells[:5]:
        with suppress(UnitError):
            found.insert(0, titles.unit_in(split_number(cell, column.decimal)[1], dimension, alone=True))
    if beside := unit_column(layout, column, dimension):
        found += [cell for cell in beside.cells if cell][:1]
    return next(filter(None, found), "")


def choose_unit(
    layout: Layout, column: Column, wanted: str | None, dimension: Dimension
) -> tuple[str, Unit, list[Finding]]:
    """The unit of `column`, as it is written and as it converts."""
    stated = stated_unit(layout, column, dimension)
    own = find_unit(stated, dimension)
    where = layout.where(column)
    if wanted is not None:
        unit = _scaled_unit(wanted, dimension, Location(layout.file))
        message = f"column {column} is marked {quoted(stated)}, and was read in {quoted(wanted)} as asked"
        return wanted, unit, [warning("unit-overridden", message, where)] if own and own != unit else []
    if own is None:
        message = f"column {column} names no unit of {dimension.name}; {_give_unit(dimension)}"
        raise refusal("which-unit", message, where)
    kelvin = dimension is TEMPERATURE and own == find_unit("K", dimension)
    if kelvin and statistics.median(column.numbers() or [_COLDEST_CHAMBER_K]) < _COLDEST_CHAMBER_K:
        message = (
            f"the K of column {column} may be kelvin or the type of a thermocouple; {_give_unit(dimension)}"
        )
        raise refusal("which-unit", message, where)
    return stated, own, []


def _give_unit(dimension: Dimension) -> str:
    choices = "C, F or K" if dimension is TEMPERATURE else "g, m/s2, or a multiple such as '1000 g'"
    return f"give {setting('unit')} as {choices}"


def _scaled_unit(text: str, dimension: Dimension, where: Location) -> Unit:
    """
    >>> from lifecalc.units import ACCELERATION
    >>> _scaled_unit("1000 g", ACCELERATION, Location())
    Unit(scale=1000.0, offset=0.0)
    """
    figures, name = re.findall(r"(?s)^\s*([-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?)?(.*)", text)[0]
    scale, unit = parse_number(figures or "1"), find_unit(name, dimension)
    if unit is None or scale is None or not 1 / LARGEST < abs(scale) < LARGEST:
        message = f"{quoted(text)} is no unit of {dimension.name}; {_give_unit(dimension)}"
        raise refusal("bad-unit", message, where)
    return Unit(scale * unit.scale, unit.offset)
