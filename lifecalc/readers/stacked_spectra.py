"""Several spectra in one column: noticing them, and keeping the rows of one."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from lifecalc.findings import Finding, InputError, quoted, refusal, suggest, warning
from lifecalc.readers.cells import Row, is_number, number
from lifecalc.readers.rows import Sheet
from lifecalc.readers.spectrum_columns import named_columns
from lifecalc.readers.spectrum_layout import (
    SpectrumColumn,
    SpectrumLayout,
    find_layout,
    quick_quantity,
    titles_frequencies,
)
from lifecalc.units import FREQUENCY, UnitError

Where = Sequence[tuple[str, str]]
"""Columns, each with the text that it has in the rows to read."""

_BY_NUMBER = "spectrum"  # stands in for a column, where spectra follow each other with no label
_LABEL = re.compile(
    r"(axis|axes|dir(ection)?|ch(an(nel)?)?|sensor|location|run|test|side)( ?(id|name|no))?\W*"
)
_MOST_LABELS = 200
_RESTART = 0.1  # of a frequency; a step back that is larger is not rounding


def one_spectrum(
    sheet: Sheet, layout: SpectrumLayout, where: Where, findings: list[Finding]
) -> SpectrumLayout:
    """Keep the rows that `where` picks. Refuses or doubts a table that still holds several spectra."""
    for name, text in where:
        if name.casefold() == _BY_NUMBER and not named_columns(layout.columns, name):
            layout = _nth_spectrum(sheet, layout, text)
        else:
            layout = _rows_with(sheet, layout, name, text)
    hz = _frequencies(sheet, layout)
    starts = _restarts(hz)
    if not _is_monotonic(list(hz.values())) or any(_LABEL.fullmatch(c.title.lower()) for c in layout.columns):
        for column in layout.columns:
            labels = _labels(layout, column, hz)
            if labels:
                doubt = _ask_for_label(sheet, layout, column, labels)
                if starts:
                    raise InputError(doubt._replace(severity="error"))
                findings.append(doubt)
                return layout
    if starts:
        values = list(hz.values())
        at = list(hz).index(starts[0])
        message = (
            f"the frequency falls from {values[at - 1]:g} to {values[at]:g} Hz; put the rows in order, or, "
            f"if these are {len(starts) + 1} spectra one under another, {_choose(_BY_NUMBER, '1')}"
        )
        if values[at] > values[at - 1]:
            message = message.replace("falls", "rises again")
        raise refusal("frequency-order", message, sheet.where(layout.body[starts[0]]))
    return layout


def _choose(name: str, text: str) -> str:
    flag = f"{name}={text}"
    if not re.fullmatch(r"[\w=.+-]+", flag):
        flag = f'"{flag}"'
    return f"choose one, as in --where {flag} (`where: {{{name}: {text}}}` in a pedigree)"


def _ask_for_label(
    sheet: Sheet, layout: SpectrumLayout, column: SpectrumColumn, labels: list[str]
) -> Finding:
    name = str(column.position + 1)
    if re.fullmatch(r"[A-Za-z][\w ]*", column.title) and named_columns(layout.columns, column.title) == [
        column
    ]:
        name = column.title
    listed = ", ".join(quoted(label, 20) for label in labels[:10])
    message = f"{column} shows {len(labels)} spectra in one column ({listed}); {_choose(name, labels[0])}"
    return warning("misread-file", message, sheet.where(layout.top, column.position))


def _frequencies(sheet: Sheet, layout: SpectrumLayout) -> dict[int, float]:
    """Give the first column of frequencies, by the index in the body of each row that has one."""
    found = {}
    for index, row in enumerate(layout.body):
        with suppress(UnitError):
            found[index] = quick_quantity(sheet, row.cell(layout.frequencies[0].position), FREQUENCY)[0]
    return found


def _is_monotonic(values: list[float]) -> bool:
    return all(a < b for a, b in pairwise(values)) or all(a > b for a, b in pairwise(values))


def _restarts(hz: dict[int, float]) -> list[int]:
    """Give the rows at which the frequencies start again, if they fall into runs that each span a band."""
    values = list(hz.values())
    steps = list(pairwise(values))
    rising = sum(a < b for a, b in steps) >= sum(a > b for a, b in steps)
    sign = 1 if rising else -1
    starts = [at for at, (a, b) in enumerate(steps, 1) if sign * (a - b) > _RESTART * max(a, b)]
    if any(end - start < 2 for start, end in pairwise([0, *starts, len(values)])):
        return []
    indices = list(hz)
    return [indices[at] for at in starts]


def _labels(layout: SpectrumLayout, column: SpectrumColumn, hz: dict[int, float]) -> list[str]:
    """Give the names of the spectra that `column` tells apart, or none if it does not."""
    titled = _LABEL.fullmatch(column.title.lower())
    if column in layout.frequencies or layout.others == [column]:
        return []
    if column in layout.others and (not titled or _is_monotonic(list(hz.values()))):
        return []
    groups: dict[str, list[float]] = {}
    for index, value in hz.items():
        groups.setdefault(layout.body[index].text(column.position), []).append(value)
        if len(groups) > _MOST_LABELS:
            return []
    if len(groups) < 2 or "" in groups or any(len(set(group)) < 2 for group in groups.values()):
        return []
    bands = sorted((min(group), max(group)) for group in groups.values())
    overlap = any(high > next_low for (_, high), (next_low, _) in pairwise(bands))
    repeats = len(hz) - len(set(hz.values()))
    if overlap and (titled or 4 * repeats >= len(hz) or _restarts(hz)):
        return list(groups)
    return []


def _rows_with(sheet: Sheet, layout: SpectrumLayout, name: str, text: str) -> SpectrumLayout:
    found = named_columns(layout.columns, name)
    if len(found) != 1:
        titles = [column.title or str(column.position + 1) for column in layout.columns]
        message = f"{quoted(name)} names no one column to choose rows by; {suggest(name, titles)}"
        raise refusal("no-such-column", message, sheet.where(layout.top))
    column = found[0]
    data = list(filter(layout.has_frequency, layout.body))
    for row in data:
        if not row.text(column.position):
            message = f"{column} is empty here, so the row may belong to any spectrum; fill it in every row"
            raise refusal("bad-cell", message, sheet.where(row, column.position))
    dropped = {row.line for row in data if not _holds(sheet, row, column, text)}
    if len(dropped) == len(data):
        held = dict.fromkeys(row.text(column.position) for row in data)
        message = f"no row has {quoted(text)} in {column}; {suggest(text, list(held)[:_MOST_LABELS])}"
        raise refusal("no-spectrum", message, sheet.where(layout.top, column.position))
    return layout._replace(
        body=[row for row in layout.body if row.line not in dropped],
        others=[other for other in layout.others if other != column],
    )


def _holds(sheet: Sheet, row: Row, column: SpectrumColumn, text: str) -> bool:
    cell = row.cell(column.position)
    if is_number(cell) and is_number(text):
        with suppress(UnitError):
            return number(cell, sheet.decimal) == number(text, ".")
    return row.text(column.position).casefold() == text.strip().casefold()


def _nth_spectrum(sheet: Sheet, layout: SpectrumLayout, text: str) -> SpectrumLayout:
    """Keep one run of frequencies, with the words just above it and just beneath."""
    hz = _frequencies(sheet, layout)
    starts = [0, *_restarts(hz), len(layout.body)]
    if text not in map(str, range(1, len(starts))):
        message = f"there is no spectrum {quoted(text)}; give a number from 1 to {len(starts) - 1}"
        raise refusal("no-spectrum", message, sheet.where(layout.top))
    start, end = starts[int(text) - 1], starts[int(text)]
    last_before = max((index for index in hz if index < start), default=-1)
    words, body = layout.body[last_before + 1 : start], layout.body[start:end]
    if end < len(layout.body):  # the header of the next, and what follows it, is not about this one
        last = max(index for index in hz if index < end)
        ends = [index for index in range(last + 1, end) if titles_frequencies(layout.body[index])]
        body = layout.body[start : min(ends, default=end)]
    header = [row.cells for row in layout.header]
    words = [row for row in words if row.cells not in header]
    if any(map(titles_frequencies, words)):
        return find_layout(sheet._replace(rows=layout.above + layout.body[last_before + 1 : start] + body))
    return layout._replace(above=layout.above + words, body=body)
