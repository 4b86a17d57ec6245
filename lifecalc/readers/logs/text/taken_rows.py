"""The rows of one sensor, which `where` picks from a log that has several in one column."""

from collections import Counter
from contextlib import suppress

from lifecalc.findings import Finding, InputError, counted, quoted, refusal, warning
from lifecalc.readers.cells import Row
from lifecalc.readers.dialect import split_rows
from lifecalc.readers.headers import title_key
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.text.blocks import LogText
from lifecalc.readers.logs.text.choice import named_column
from lifecalc.readers.logs.text.layout import SAMPLE_ROWS, LogLayout, RowChoice, label_key
from lifecalc.readers.logs.text.sensors import MOST_SENSORS, listed_labels
from lifecalc.readers.logs.text.splitting import split_cells

_STRAY_ROWS = 5


def with_rows_taken(text: LogText, layout: LogLayout, where: tuple[tuple[str, str], ...]) -> LogLayout:
    """Give the layout of the log as if it had only the rows that `where` names. Raises `InputError`."""
    choices = [RowChoice(named_column(layout, name, "where").position, label) for name, label in where]
    taken = layout._replace(only=tuple(choices))
    rows = _first_rows(text, taken)
    if not rows:
        raise _no_rows(text, layout, taken)
    columns = [
        column._replace(cells=[row.text(column.position) for row in rows]) for column in layout.columns
    ]
    return taken._replace(columns=columns)


def rows_told(layout: LogLayout) -> str | None:
    """Say which rows were taken, or give None if all were."""
    return f"the rows where {_conditions(layout)}" if layout.only else None


def stray_labels(layout: LogLayout, passed_over: Counter[str], samples: int) -> list[Finding]:
    """Warn of rows that were passed over under a name so rare that it may be the chosen one, misspelt."""
    strays = []
    for label, rows in passed_over.items():
        is_alike = any(title_key(choice.label) == title_key(label) for choice in layout.only)
        if is_alike or rows <= min(_STRAY_ROWS, samples / 10):
            strays.append(label)
    if not strays:
        return []
    message = (
        f"passed over {counted(sum(passed_over[label] for label in strays), 'row')} marked "
        f"{listed_labels(strays)}; if that is the chosen sensor, spell its name alike in every row"
    )
    return [warning("unreadable-row", message, layout.where(layout.columns[layout.only[0].position]))]


def _conditions(layout: LogLayout) -> str:
    return " and ".join(f"column {layout.columns[place]} is {quoted(label)}" for place, label in layout.only)


def _first_rows(text: LogText, layout: LogLayout) -> list[Row]:
    rows: list[Row] = []
    for block in text.blocks(layout.first_line):
        taken = split_cells(block, layout, []).lines[: SAMPLE_ROWS - len(rows)]
        lines = block.text.split(b"\n") if len(taken) else []
        for line in taken:
            with suppress(InputError):  # a row that cannot be split is told of when the log is read
                rows += split_rows(lines[line - block.line].decode(), layout.separator, layout.file)
        if len(rows) >= SAMPLE_ROWS:
            break
    return rows


def _no_rows(text: LogText, whole: LogLayout, taken: LogLayout) -> InputError:
    columns = [whole.columns[choice.position] for choice in taken.only]
    labels: dict[int, dict[str, str]] = {column.position: {} for column in columns}
    for block in text.blocks(whole.first_line):
        for position, strings in split_cells(block, whole, columns).columns.items():
            if len(labels[position]) <= MOST_SENSORS:
                labels[position] |= {
                    label_key(label): label for label in strings.unique().to_pylist() if label
                }
    held = "; ".join(
        f"column {column} holds {listed_labels(list(labels[column.position].values())) or 'nothing'}"
        for column in columns
    )
    message = f"there is no row where {_conditions(taken)}; {held}; give {setting('where')} one of those"
    return refusal("no-such-rows", message, whole.where(columns[0]))
