"""Which column of a log holds the readings. `guess.py` tells of any doubt about it."""

import re
from collections.abc import Sequence

from lifecalc.findings import Finding, note, quoted, refusal, warning
from lifecalc.readers.headers import closest_titles, title_key
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.text import subjects, titles
from lifecalc.readers.logs.text.column_unit import may_be_type_k, stated_unit, unit_column
from lifecalc.readers.logs.text.layout import TIME_KINDS, LogColumn, LogLayout
from lifecalc.readers.logs.text.unit_choice import choose_unit
from lifecalc.units import Dimension

__all__ = [
    "choose_column", "choose_unit", "listed", "may_be_type_k", "named_column", "stated_unit", "unit_column",
]  # fmt: skip

_COLUMNS_LISTED = 40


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
    written = [column.title for column in layout.columns]
    found = [layout.columns[index] for index in closest_titles(text, written, written)]
    if len(found) == 1:
        return found[0]
    if found and title_key(text):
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
    return column, findings + _signs_apart(layout, column)


def _signs_apart(layout: LogLayout, column: LogColumn) -> list[Finding]:
    """Warn of numbers whose signs stand in a column of their own, as "- 24.0" does between blanks."""
    for signs in layout.left_of(column)[:1]:
        marks = set(signs.cells) - {""}
        if marks == {"+", "-"} or (marks == {"-"} and layout.header_line is None):
            message = f"the signs of column {column} stand apart, in column {signs}; join each to its number"
            return [warning("misread-file", message, layout.where(signs))]
    return []


def _only_sensor(
    layout: LogLayout, numeric: list[LogColumn], dimension: Dimension
) -> tuple[LogColumn, list[Finding]]:
    likely = _likely_columns(layout, numeric, dimension)
    sensors = [column for column in likely if not titles.names_setting(column.title)] or likely
    if len(sensors) != 1:
        problem = "several columns could be" if sensors else "no column is marked as"
        choices = listed(sensors or numeric or layout.columns)
        message = f"{problem} {dimension.name}; give {setting('column')} one of these: {choices}"
        if not sensors:
            message += ". If the file holds something else, change --as, or the key that links it"
        raise refusal("which-column", message, layout.where())
    [sensor] = sensors
    doubts = _unread_sensors(layout, sensor, dimension)
    if doubts:
        return sensor, doubts
    passed_over = [column for column in likely if column is not sensor]
    if not passed_over:
        return sensor, []
    message = f"read column {sensor}, and not {listed(passed_over)}, which is not a sensor on the unit"
    return sensor, [note("column-chosen", message, layout.where(sensor))]


def _unread_sensors(layout: LogLayout, chosen: LogColumn, dimension: Dimension) -> list[Finding]:
    """Warn if a column with no unit was chosen only because the numbers of one with a unit are unreadable."""
    if stated_unit(layout, chosen, dimension):
        return []
    for column in layout.columns:
        figures = [cell for cell in column.cells if re.search("[0-9]", cell)]
        if column.kind != "text" or 2 * len(figures) <= len(column.cells):
            continue
        if stated_unit(layout, column, dimension) and not subjects.names_state(column.title):
            message = (
                f"column {column} is marked as {dimension.name}, but {quoted(figures[0])} is not a plain "
                f"number; write its readings as numbers, or name another column with {setting('column')}"
            )
            return [warning("misread-file", message, layout.where(column))]
    return []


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
