"""Which column of a log holds the readings, and in what unit. `guess.py` tells of any doubt about it."""

import re
import statistics
from collections.abc import Sequence
from contextlib import suppress

from lifecalc.findings import Finding, Location, note, quoted, refusal, warning
from lifecalc.readers.cells import split_number
from lifecalc.readers.headers import split_unit, title_key
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.scaling import how_to_give_unit, parse_scaled_unit
from lifecalc.readers.logs.text import titles
from lifecalc.readers.logs.text.layout import TIME_KINDS, LogColumn, LogLayout
from lifecalc.units import TEMPERATURE, Dimension, UnitError, UnitOfMeasure, find_unit

_COLUMNS_LISTED = 40
_COLDEST_CHAMBER_K = 150  # a column marked K that reads less may be a type K thermocouple, in °C


def listed(columns: Sequence[LogColumn]) -> str:
    """List columns by their numbers and titles, for a message."""
    text = ", ".join(map(str, columns[:_COLUMNS_LISTED]))
    if len(columns) > _COLUMNS_LISTED:
        text += ", ..."
    return text


def named_column(layout: LogLayout, wanted: str | int, key: str) -> LogColumn:
    """Find the column that the setting `key` names: by its number from 1, its title, or a part of that."""
    text = str(wanted).strip()
    if re.fullmatch("[0-9]{1,9}", text) and 1 <= int(text) <= len(layout.columns):
        return layout.columns[int(text) - 1]
    name = title_key(text)
    as_a_word = re.compile(rf"(?<![^\W_]){re.escape(text)}(?![^\W_])", re.IGNORECASE)
    from_closest_to_loosest = (
        [column for column in layout.columns if column.title == text],
        [column for column in layout.columns if title_key(column.title) == name],
        [column for column in layout.columns if title_key(split_unit(column.title)[0]) == name],
        [column for column in layout.columns if as_a_word.search(column.title)],
    )
    for found in from_closest_to_loosest:
        if len(found) == 1 and (name or found[0].title == text):
            return found[0]
        if found and name:
            message = f"{quoted(text)} fits the columns {listed(found)}; give {setting(key)} one's number"
            raise refusal("which-column", message, layout.where())
    message = f"there is no column {quoted(text)}; give {setting(key)} one of {listed(layout.columns)}"
    raise refusal("no-such-column", message, layout.where())


def choose_column(
    layout: LogLayout, wanted: str | int | None, dimension: Dimension, times: Sequence[LogColumn]
) -> tuple[LogColumn, list[Finding]]:
    """Choose the column of readings, or refuse and list the choices. `times` could each be the time."""
    numeric = [column for column in layout.columns if column.kind == "number" and column not in times]
    findings: list[Finding] = []
    if wanted is None:
        column, findings = _only_sensor(layout, numeric, dimension)
    else:
        column = named_column(layout, wanted, "column")
        if column.kind in TIME_KINDS:
            message = f"column {column} holds times; give {setting('column')} one of {listed(numeric)}"
            raise refusal("no-such-column", message, layout.where(column))
    if titles.names_setting(column.title):
        message = f"column {column} looks like a setting, not a sensor; check {setting('column')}"
        findings.append(warning("setpoint-column", message, layout.where(column)))
    return column, findings


def _only_sensor(
    layout: LogLayout, numeric: list[LogColumn], dimension: Dimension
) -> tuple[LogColumn, list[Finding]]:
    likely = _likely_columns(layout, numeric, dimension)
    sensors = [column for column in likely if not titles.names_setting(column.title)] or likely
    if len(sensors) != 1:
        problem = "several columns could be" if sensors else "no column is marked as"
        choices = listed(sensors or numeric or layout.columns)
        message = f"{problem} {dimension.name}; give {setting('column')} one of {choices}"
        raise refusal("which-column", message, layout.where())
    [sensor] = sensors
    passed_over = [column for column in likely if column is not sensor]
    if not passed_over:
        return sensor, []
    message = f"read column {sensor}, and not {listed(passed_over)}, which is no sensor on the unit"
    return sensor, [note("column-chosen", message, layout.where(sensor))]


def _likely_columns(layout: LogLayout, numeric: list[LogColumn], dimension: Dimension) -> list[LogColumn]:
    """Give those that may measure `dimension`: all but counters and those marked with some other unit."""
    with_unit, named, unnamed = [], [], []
    for column in numeric:
        if stated_unit(layout, column, dimension):
            with_unit.append(column)
        elif titles.names_counter(column.title) or titles.has_brackets(column.title):
            continue
        elif titles.names_sensor(column.title, dimension):
            named.append(column)
        else:
            unnamed.append(column)
    likely = with_unit + named
    if all(titles.names_setting(column.title) for column in likely):
        likely += unnamed
    # A sensor that has given no reading yet may give them further down.
    likely += [
        column for column in layout.columns if not column.kind and titles.unit_in(column.title, dimension)
    ]
    return sorted(likely)


def unit_column(layout: LogLayout, column: LogColumn, dimension: Dimension) -> LogColumn | None:
    """Find the column beside `column` that gives its unit in every row, if there is one."""
    for other in layout.right_of(column)[:1] + layout.left_of(column)[:1]:
        cells = [cell for cell in other.cells if cell]
        if other.kind == "text" and cells and all(find_unit(cell, dimension) for cell in cells):
            return other
    return None


def stated_unit(layout: LogLayout, column: LogColumn, dimension: Dimension) -> str:
    """Give the unit that the file states for `column`: in its cells, in or under its title, or beside it."""
    found = []
    for cell in reversed(column.cells[:5]):
        with suppress(UnitError):
            _, after_number = split_number(cell, column.decimal)
            found.append(titles.unit_in(after_number, dimension, alone=True))
    found.append(titles.unit_in(column.title, dimension))
    found += [titles.unit_in(text, dimension, alone=True) for text in column.notes]
    beside = unit_column(layout, column, dimension)
    if beside:
        found += beside.cells
    return next((unit for unit in found if unit), "")


def choose_unit(
    layout: LogLayout, column: LogColumn, wanted: str | None, dimension: Dimension
) -> tuple[str, UnitOfMeasure, list[Finding]]:
    """Give the unit of `column` as it is written and as it converts. The user's `wanted` comes first."""
    stated = stated_unit(layout, column, dimension)
    own = find_unit(stated, dimension)
    where = layout.where(column)
    if wanted is not None:
        unit = parse_scaled_unit(wanted, dimension, Location(layout.file))
        if own is None or own == unit:
            return wanted, unit, []
        message = f"column {column} is marked {quoted(stated)}, and was read in {quoted(wanted)} as asked"
        return wanted, unit, [warning("unit-overridden", message, where)]
    if own is None:
        message = f"column {column} names no unit of {dimension.name}; {how_to_give_unit(dimension)}"
        raise refusal("which-unit", message, where)
    if may_be_type_k(column, own, dimension):
        doubt = f"the K of column {column} may be kelvin or the type of a thermocouple"
        message = f"{doubt}; {how_to_give_unit(dimension)}"
        raise refusal("which-unit", message, where)
    return stated, own, []


def may_be_type_k(column: LogColumn, unit: UnitOfMeasure, dimension: Dimension) -> bool:
    """Say whether a column that is marked with `unit` reads too low for its K to be surely kelvin."""
    kelvin = dimension is TEMPERATURE and unit == find_unit("K", dimension)
    return kelvin and statistics.median(column.numbers() or [_COLDEST_CHAMBER_K]) < _COLDEST_CHAMBER_K
