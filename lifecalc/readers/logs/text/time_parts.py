"""A time that is spread over several columns, such as a year, a day of the year and HHMM."""

import re

import numpy as np

from lifecalc.physics.spectra import Floats
from lifecalc.readers.logs.stamps import year_days
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.units import DAY, HOUR, MINUTE

_TITLES = {
    "year": "year|yr|yyyy",
    "month": "month|mon|mo",
    "day": "(day)?doy|dayof(the)?year(doy)?|yearday|yday|jday|julian(day)?",
    "bare day": "day",
    "hhmmss": "(time)?hhmmss",
    "hhmm": "(time)?hhmm|hourminute|hrmi?n",
    "hour": "hours?|hr|hh",
    "minute": "minutes?|min",
    "second": "seconds?|secs?|ss",
    "second of day": "sod|sec(ond)?s?of(the)?day",
}
_PARTS_OF_A_DAY = ("hhmmss", "hhmm", "hh.mm", "hour", "second of day")
_DOTTED = re.compile("h[.,]m", re.IGNORECASE)


def find_parts(layout: LogLayout, time_of_day: LogColumn | None) -> dict[str, LogColumn]:
    """Give the columns that make up one time, by their parts in it, or none if the log has no such time."""
    titled: dict[str, LogColumn] = {}
    for column in layout.columns:
        name = re.sub(r"[^a-z]|rtm$|utc|gmt", "", column.title[:100].lower())
        for part, pattern in _TITLES.items():
            if column.kind == "number" and re.fullmatch(pattern, name):
                titled.setdefault(part, column)
    if "hhmm" in titled and _DOTTED.search(titled["hhmm"].title):
        dotted = titled.pop("hhmm")
        if all(round(number % 1 * 100) < 60 for number in np.clip(dotted.numbers(), 0, 1e6)):
            titled["hh.mm"] = dotted
    if "bare day" in titled and "year" in titled and "month" not in titled:
        titled.setdefault("day", titled["bare day"])
    if "hour" in titled and "day" in titled and max(titled["hour"].numbers(), default=0) > 24:
        titled.setdefault("hhmm", titled.pop("hour"))
    clock = [part for part in _PARTS_OF_A_DAY if part in titled][:1]
    if clock == ["hour"] and "minute" in titled:
        clock.append("minute")
    if clock[-1:] in (["hhmm"], ["minute"]) and "second" in titled:
        clock.append("second")
    if "day" not in titled:
        stands_alone = clock[:1] in (["hhmm"], ["hh.mm"], ["hhmmss"])
        return {part: titled[part] for part in clock if stands_alone}
    parts = {part: titled[part] for part in ("year", "day") if part in titled}
    if time_of_day:
        return parts | {"time of day": time_of_day}
    if not clock and all(day.is_integer() for day in titled["day"].numbers()):
        return {}
    return parts | {part: titled[part] for part in clock}


def seconds_from_parts(numbers: dict[str, Floats]) -> Floats:
    """Give seconds from 1970, from day 0 if there is no year, or from midnight. NaN stands for none.

    >>> seconds_from_parts({"day": np.array([1.0, 1.0]), "hhmm": np.array([130.0, 175.0])}).tolist()
    [91800.0, nan]
    """
    numbers = {part: np.where((row >= 0) & (row < 1e6), row, np.nan) for part, row in numbers.items()}
    hour, minute, second = (numbers.get(part, 0.0) for part in ("hour", "minute", "second"))
    if "hhmmss" in numbers:
        numbers["hhmm"], second = np.divmod(numbers["hhmmss"], 100)
    if "hh.mm" in numbers:
        numbers["hhmm"] = np.round(numbers["hh.mm"] * 100, 6)
    if "hhmm" in numbers:
        hour, minute = np.divmod(numbers["hhmm"], 100)
    seconds = hour * HOUR + minute * MINUTE + second
    seconds = seconds + numbers.get("second of day", 0.0) + numbers.get("time of day", 0.0)
    sound = np.less(minute, 60) & np.less(second, 61)
    if set(numbers) != {"hh.mm", "hhmm"}:  # alone, that may be an elapsed time
        sound = sound & np.less(seconds, DAY + 1)
    if "day" in numbers:
        whole, fraction = np.divmod(numbers["day"], 1)
        days, on_the_calendar = year_days(numbers.get("year"), whole)
        sound = sound & on_the_calendar
        seconds = seconds + days * DAY
        if set(numbers) <= {"year", "day"}:
            seconds = seconds + fraction * DAY
    return np.where(sound, seconds, np.nan)
