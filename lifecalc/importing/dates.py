"""The dates of a table's events, where they can be read in only one way."""

import math

from lifecalc.readers.headers import Header
from lifecalc.readers.logs.stamps import DATE_ORDERS, read_texts, stamp_text


def read_dates(header: Header) -> dict[str, str]:
    """Year-month-day for each text in the date column on which every order that suits the column agrees."""
    if "date" not in header.columns:
        return {}
    texts = list({" ".join(row.text(header.columns["date"].position).split()) for row in header.body})
    readings = [read_texts(texts, order, "stamp").seconds.tolist() for order in DATE_ORDERS]
    read = [sum(map(math.isfinite, reading)) for reading in readings]
    suited = [reading for reading, count in zip(readings, read, strict=True) if count == max(read)]
    return {
        text: stamp_text(math.floor(seconds[0]))[:10]
        for text, *seconds in zip(texts, *suited, strict=True)
        if all(each == seconds[0] for each in seconds)
    }
