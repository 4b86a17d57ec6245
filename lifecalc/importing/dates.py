"""The dates of a table's events, where they can be read in only one way."""

import math
from typing import NamedTuple

from lifecalc.importing.row_cells import cell_words
from lifecalc.readers.headers import Header
from lifecalc.readers.logs.stamps import DATE_ORDERS, read_texts, stamp_text


class TableDate(NamedTuple):
    """`day` is year-month-day, and None if in doubt. `readings` are seconds, or NaN, in each likely order."""

    day: str | None
    readings: tuple[float, ...]


def read_dates(header: Header) -> dict[str, TableDate]:
    """Map each text in the date column to its date.

    The column is read in every order of day, month and year, and the orders that read the most cells are
    kept. A text has a day only if all of those agree on it.
    """
    if "date" not in header.columns:
        return {}
    position = header.columns["date"].position
    texts = list({cell_words(row, position) for row in header.body})
    readings = [read_texts(texts, order, "stamp").seconds.tolist() for order in DATE_ORDERS]
    counts = [sum(map(math.isfinite, reading)) for reading in readings]
    best = [reading for reading, count in zip(readings, counts, strict=True) if count == max(counts)]
    dates = {}
    for text, *seconds in zip(texts, *best, strict=True):
        day = None
        if all(each == seconds[0] for each in seconds):  # an unread text is NaN, which equals nothing
            day = stamp_text(math.floor(seconds[0]))[:10]
        dates[text] = TableDate(day, tuple(seconds))
    return dates
