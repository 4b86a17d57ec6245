"""Dates and times of day, as seconds.

A column has millions of stamps but few shapes: with every digit turned to 0, `7/4/24 1:05 PM` is
`0/0/00 0:00 PM`. Each shape is parsed once, and its fields are then read from all of its rows together.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats
from lifecalc.readers.logs.stamp_shapes import DATE_ORDERS, MONTHS, ZEROS, StampShape, shape_of, zeroed_shape
from lifecalc.units import DAY

__all__ = [
    "DATE_ORDERS", "StampShape", "Stamps", "Strings", "as_numpy", "as_strings",
    "read_stamps", "read_texts", "shape_of", "stamp_text", "year_days",
]  # fmt: skip

Strings = Any
"""A pyarrow array of text."""

_Letters = NDArray[np.uint8]
"""The bytes of stamps of one shape, with a row for each stamp."""

# Days from 1970 to the first of each month of the years that a stamp may be in.
_FIRST_YEAR, _LAST_YEAR = 1899, 2200
_MONTH_STARTS = (
    np.arange(f"{_FIRST_YEAR}-01", f"{_LAST_YEAR + 1}-02", dtype="datetime64[M]")
    .astype("datetime64[D]")
    .astype(np.int32)
)


class Stamps(NamedTuple):
    """The times that were read from a column of text."""

    seconds: Floats  # from 1970, or from midnight where there is no date; NaN where unreadable
    east: Floats  # of UTC, in seconds; NaN where no offset is given


def read_texts(texts: Sequence[str], order: str, kind: str) -> Stamps:
    """Do as `read_stamps` does, for a few texts.

    >>> read_texts(["2.1.1970 1:00 AM", "31.2.1970 1:00", "12:00"], "dmy", "stamp").seconds.tolist()
    [90000.0, nan, nan]
    """
    return read_stamps(as_strings(texts), order, kind)


def as_strings(texts: Sequence[str]) -> Strings:
    """Make a pyarrow array of text. `pyarrow.array` would import pandas, where that is installed."""
    import pyarrow as pa

    encoded = [text.encode(errors="replace") for text in texts]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    return pa.StringArray.from_buffers(len(encoded), pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded)))


def as_numpy(array: Any, dtype: type) -> NDArray[Any]:
    """View the numbers in a pyarrow array with no nulls. `to_numpy` would import pandas too."""
    return np.frombuffer(array.buffers()[1] or b"", dtype)[array.offset : array.offset + len(array)]


def read_stamps(strings: Strings, order: str, kind: str) -> Stamps:
    """Read dates and times, or bare times if `kind` is "time". `order` serves dates that show none."""
    count = len(strings)
    stamps = Stamps(np.full(count, np.nan), np.full(count, np.nan))
    if count == 0:
        return stamps
    _, offset_buffer, text_buffer = strings.buffers()
    offsets = np.frombuffer(offset_buffer, np.int32)[strings.offset : strings.offset + count + 1]
    text = text_buffer.to_pybytes()[: offsets[-1]] if text_buffer else b""
    letters = np.frombuffer(text, np.uint8)
    for zeroed, rows in _rows_by_shape(text.translate(ZEROS), offsets):
        shape = zeroed_shape(zeroed)
        if shape is None or (shape.kind == "time") != (kind == "time"):
            continue
        if isinstance(rows, slice):
            grid = letters.reshape(count, -1)
        else:
            grid = np.lib.stride_tricks.sliding_window_view(letters, len(zeroed))[offsets[rows]]
        stamps.seconds[rows] = _seconds(grid, shape, order)
        stamps.east[rows] = _east(grid, shape)
    return stamps


def _rows_by_shape(zeroed: bytes, offsets: NDArray[np.int32]) -> list[tuple[bytes, slice | NDArray[np.intp]]]:
    """Give each different text among zeroed stamps, which start at `offsets`, with the rows that have it."""
    import pyarrow as pa

    count = len(offsets) - 1
    first = zeroed[: offsets[1]]
    if (np.diff(offsets) == len(first)).all() and zeroed == first * count:
        return [(first, slice(None))]
    shapes = pa.StringArray.from_buffers(count, pa.py_buffer(offsets), pa.py_buffer(zeroed))
    shapes = shapes.dictionary_encode()
    which = as_numpy(shapes.indices, np.int32)
    groups = np.split(np.argsort(which, kind="stable"), np.cumsum(np.bincount(which))[:-1])
    return [(text.encode(), rows) for text, rows in zip(shapes.dictionary.to_pylist(), groups, strict=True)]


def _field(grid: _Letters, shape: StampShape, name: str) -> NDArray[np.int32]:
    """Read one field's number from every row, or 0 if the shape lacks it."""
    number = np.zeros(len(grid), dtype=np.int32)
    for place in shape.spans.get(name, ()):
        number *= 10
        number += grid[:, place] & 15  # the low four bits of an ASCII digit are its value
    return number


def _seconds(grid: _Letters, shape: StampShape, order: str) -> Floats:
    seconds, sound = _time_of_day(grid, shape)
    if shape.kind != "time" or "yearday" in shape.spans:
        days, on_the_calendar = _days(grid, shape, order)
        sound &= on_the_calendar & (seconds <= DAY)
        seconds += days * DAY
    if shape.words.get("polarity", b"+") != b"+":
        seconds = -seconds
    seconds[~sound] = np.nan
    return seconds


def _time_of_day(grid: _Letters, shape: StampShape) -> tuple[Floats, NDArray[np.bool_]]:
    """Give each row's seconds from midnight, and whether a clock could show that time."""
    hour, minute, second = (_field(grid, shape, name) for name in ("hour", "minute", "second"))
    sound = (minute < 60) & (second <= 60)
    if "noon" in shape.words:
        sound &= hour <= 12
        hour %= 12
        if shape.words["noon"] == b"p":
            hour += 12
    seconds = hour * 3600.0 + (minute * 60 + second)
    decimals = len(shape.spans.get("part", ()))
    for name, size in (("days", DAY), ("minutes", 60.0), ("count", 1.0), ("part", 0.1**decimals)):
        if name in shape.spans:
            seconds += _field(grid, shape, name) * size
    return seconds, sound


def year_days(year: NDArray[Any] | None, day: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.bool_]]:
    """Give days of the year as days from 1970, or as they are if there is no year, and which can be right."""
    if year is None:
        return day, (day >= 0) & (day <= 366)  # a generator that has not been set starts at day 0
    year = np.where(year < 100, _in_full(year), year)
    sound = (year >= _FIRST_YEAR) & (year <= _LAST_YEAR) & (day >= 1)
    months = np.where(sound, (year - _FIRST_YEAR) * 12, 0).astype(np.intp)
    days = _MONTH_STARTS[months] + day - 1
    return days, sound & (days < _MONTH_STARTS[months + 12])


def _in_full(year: NDArray[Any]) -> NDArray[Any]:
    """Give a year of two digits its century."""
    in_full: NDArray[Any] = year + np.where(year < 69, 2000, 1900)
    return in_full


def _days(grid: _Letters, shape: StampShape, order: str) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """Give each row's date as a count of days, and whether there is such a date."""
    if "yearday" in shape.spans:
        years = _field(grid, shape, "year") if "year" in shape.spans else None
        return year_days(years, _field(grid, shape, "yearday"))
    if len(shape.orders) == 1:
        order = shape.orders[0]
    if "name" in shape.words:
        middle = np.full(len(grid), MONTHS.index(shape.words["name"][:3]) + 1)
    else:
        middle = _field(grid, shape, "b")
    numbers = dict(zip(order, (_field(grid, shape, "a"), middle, _field(grid, shape, "c")), strict=True))
    year, month, day = numbers["y"], numbers["m"], numbers["d"]
    year_field = "a" if order == "ymd" else "c"
    if len(shape.spans[year_field]) <= 2:
        year = _in_full(year)
    sound = (year >= _FIRST_YEAR) & (year <= _LAST_YEAR) & (month >= 1) & (month <= 12) & (day >= 1)
    months = ((year - _FIRST_YEAR) * 12 + month - 1).astype(np.intp)
    months[~sound] = 0
    days = _MONTH_STARTS[months] + day - 1
    return days, sound & (days < _MONTH_STARTS[1:][months])


def _east(grid: _Letters, shape: StampShape) -> Floats | float:
    if "sign" not in shape.words:
        return np.nan
    sign = -1 if shape.words["sign"] == b"-" else 1
    return sign * (_field(grid, shape, "east") * 3600.0 + _field(grid, shape, "east_minute") * 60)


def stamp_text(seconds: float) -> str:
    """Write seconds from 1970 as a date and time.

    >>> stamp_text(86400 + 3661.4)
    '1970-01-02 01:01:01'
    """
    return str(np.datetime64(round(seconds), "s")).replace("T", " ")
