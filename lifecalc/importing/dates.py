"""The dates of a table's events, where they can be read in only one way."""

import math

from lifecalc.readers.headers import Header
from lifecalc.readers.logs.stamps import DATE_ORDERS, read_texts, stamp_text


def read_dates(header: Header) -> dict[str, str]:
    """Map each text in the date column to its date as year-month-day, leaving out the ambiguous ones.

    The column is read in every order of day, month and year, and the orders that read the most cells are
    kept. A text has a date only if all of those agree on it.
    """
    if "date" not in header.columns:
        return {}
    position = header.columns["date"].position
    texts = list({" ".join(row.text(position).split()) for row in header.body})
    readings = [read_texts(texts, order, "stamp").seconds.tolist() for order in DATE_ORDERS]
    counts = [sum(map(math.isfinite, reading)) for reading in readings]
    best = [reading for reading, count in zip(readings, counts, strict=True) if count == max(counts)]
    dates = {}
    for text, *seconds in zip(texts, *best, strict=True):
        if all(each == seconds[0] for each in seconds):  # an unread text is NaN, which equals nothing
            dates[text] = stamp_text(math.floor(seconds[0]))[:10]
    return dates
