"""The unit that a log's column carries itself: in its cells, in or under its title, or beside it."""

import statistics
from contextlib import suppress

from lifecalc.readers.cells import split_number
from lifecalc.readers.logs.text import titles
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.units import TEMPERATURE, Dimension, UnitError, UnitOfMeasure, find_unit

COLDEST_CHAMBER_K = 150  # a column marked K that reads less may be a type K thermocouple, in °C


def unit_column(layout: LogLayout, column: LogColumn, dimension: Dimension) -> LogColumn | None:
    """Find the column beside `column` that gives its unit in every row, if there is one."""
    for other in layout.right_of(column)[:1] + layout.left_of(column)[:1]:
        cells = [cell for cell in other.cells if cell]
        if other.kind == "text" and cells and all(find_unit(cell, dimension) for cell in cells):
            return other
    return None


def stated_unit(layout: LogLayout, column: LogColumn, dimension: Dimension) -> str:
    """Give the first unit that `column` is marked with, or "" if it has none."""
    return next(iter(units_in_column(layout, column, dimension)), "")


def units_in_column(layout: LogLayout, column: LogColumn, dimension: Dimension) -> list[str]:
    """Give each unit that `column` is marked with, from the nearest to its numbers to the farthest."""
    found = []
    for cell in reversed(column.cells[:5]):
        with suppress(UnitError):
            _, after_number = split_number(cell, column.decimal)
            found.append(titles.unit_in(after_number, dimension, alone=True))
    found = [unit for unit in found if unit][:1]  # a unit that changes is told of when the log is read
    found.append(titles.unit_in(column.title, dimension))
    found += [titles.unit_in(text, dimension, alone=True) for text in column.notes]
    beside = unit_column(layout, column, dimension)
    if beside:
        found.append(next(cell for cell in beside.cells if cell))
    return [unit for unit in found if unit]


def may_be_type_k(column: LogColumn, unit: UnitOfMeasure, dimension: Dimension) -> bool:
    """Say whether a column that is marked with `unit` reads too low for its K to be surely kelvin."""
    kelvin = dimension is TEMPERATURE and unit == find_unit("K", dimension)
    return kelvin and statistics.median(column.numbers() or [COLDEST_CHAMBER_K]) < COLDEST_CHAMBER_K
