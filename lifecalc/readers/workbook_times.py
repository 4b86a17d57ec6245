"""A workbook's times as text. A spreadsheet keeps 36 hours as a date, a day and a half after its day zero."""

import re
from datetime import date, datetime, time, timedelta

_OPEN_DURATION = re.compile(r"(-?)P(?:(\d{1,5})D)?T(?:(\d{1,6})H)?(?:(\d{1,9})M)?(?:(\d{1,9}(?:\.\d+)?)S)?")
_FIRST_REAL_YEAR = 1908
_DAY_ZERO = datetime(1899, 12, 30)
_DAY_ZERO_OF_A_MAC = datetime(1904, 1, 1)
_DAY_59_OR_60 = date(1900, 2, 28)  # Excel counts a 29 February 1900, which calamine gives as the 28th


def as_duration(value: object, open_document: bool) -> timedelta | None:
    """Give the duration that a cell's value stands for, or None if it is none or cannot be told.

    >>> print(as_duration(datetime(1900, 1, 1, 12), False), as_duration("PT36H00M00S", True), sep="; ")
    1 day, 12:00:00; 1 day, 12:00:00
    """
    if isinstance(value, timedelta):
        return value
    if isinstance(value, str) and open_document:
        return _open_duration(value)
    if not isinstance(value, date) or value.year >= _FIRST_REAL_YEAR:
        return None
    moment = value if isinstance(value, datetime) else datetime.combine(value, time())
    if moment >= _DAY_ZERO_OF_A_MAC:
        return moment - _DAY_ZERO_OF_A_MAC
    if open_document or moment.date() > _DAY_59_OR_60:
        return moment - _DAY_ZERO
    if moment.date() == _DAY_59_OR_60:
        return None
    return moment - _DAY_ZERO - timedelta(days=1)


def clock_text(duration: timedelta) -> str:
    """Write a duration in hours, minutes and seconds.

    >>> clock_text(timedelta(days=1.5)), clock_text(timedelta(seconds=-0.25))
    ('36:00:00', '-0:00:00.250000')
    """
    minutes, seconds = divmod(abs(duration).total_seconds(), 60)
    clock = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}".removesuffix(".000000")
    return "-" + clock if duration < timedelta() else clock


def mend_first_midnight(grid: list[list[object]]) -> None:
    """Put 24 hours where a sum of steps fell a hair short of them, and was rounded to 0:00."""
    midnight = time()
    for above, row, below in zip(grid, grid[1:], grid[2:], strict=False):
        if midnight not in row:
            continue
        for column, (before, value, after) in enumerate(zip(above, row, below, strict=False)):
            if value == midnight and isinstance(before, time) and as_duration(after, open_document=False):
                row[column] = timedelta(days=1)


def _open_duration(text: str) -> timedelta | None:
    match = _OPEN_DURATION.fullmatch(text)
    if match is None or text.endswith("T"):
        return None
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    duration = timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    return -duration if match[1] else duration
