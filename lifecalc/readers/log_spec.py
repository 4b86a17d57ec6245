"""What a user says about how a log is to be read."""

from typing import NamedTuple

from lifecalc.units import DURATION, TEMPERATURE, Dimension


class LogSpec(NamedTuple):
    """A log's path and settings.

    None leaves a choice to the reader, which makes it only where there is one sensible choice.
    """

    path: str
    column: str | int | None = None  # a name, or a number from 1
    time_column: str | int | None = None
    unit: str | None = None  # may carry a scale, as in "1000 g"
    date_order: str | None = None  # dmy, mdy or ymd
    sample_rate: float | None = None  # Hz
    gate: float | None = None  # kelvin
    valid: tuple[str | float, str | float] | None = None  # readings outside these are dropped
    start: str | None = None  # a date and time, or a duration from the first sample
    end: str | None = None
    sheet: str | None = None
    where: tuple[tuple[str, str], ...] | None = None  # a column and its text, in the rows of one sensor
    time_unit: str | None = None  # of a clock that names none; it may carry a scale, as in "25 ns"


def setting(key: str) -> str:
    """Name a field of `LogSpec` for a message, as it is written on the command line and in a pedigree.

    >>> setting("date_order")
    '--date-order (`date_order` in a pedigree)'
    """
    return f"--{key.replace('_', '-')} (`{key}` in a pedigree)"


def how_to_give_unit(dimension: Dimension) -> str:
    """Give the end of a message that asks for the unit."""
    if dimension is DURATION:
        return f"give {setting('time_unit')} as s, ms, us or min, or as the length of a tick, such as '25 ns'"
    if dimension is TEMPERATURE:
        return f"give {setting('unit')} as C, F or K"
    return f"give {setting('unit')} as g, m/s2, or a multiple such as '1000 g'"
