"""How a log was read, and what it held."""

from typing import NamedTuple

from lifecalc.findings import counted, quoted
from lifecalc.units import duration

_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class Reading(NamedTuple):
    file: str
    sheet: str | None
    column: int  # from 1
    title: str  # of that column; "" if it has none
    time_columns: tuple[int, ...]  # from 1
    unit: str  # as the file or the user wrote it
    time: str | None  # where the time came from, in words; None if the log has none
    date_order: str | None  # None if there are no dates, or only one whose order is unknown
    dated: bool  # whether the stamps are seconds from 1970
    first_line: int  # of the data
    rows_skipped: int  # from there on, for want of a reading or a time
    rows_outside: int  # before `start` or after `end`
    samples: int
    duration_s: float | None  # from the first reading to the last
    step_s: float | None  # the usual one
    minimum: float  # °C or g
    maximum: float

    def summary(self) -> str:
        """One sentence."""
        title = f" {quoted(self.title, 40)}" if self.title else ""
        sheet = f" of sheet {quoted(self.sheet, 40)}" if self.sheet else ""
        span = f" over {duration(self.duration_s)}" if self.duration_s else ""
        order = f" ({_ORDERS[self.date_order]})" if self.date_order else ""
        time = f"timed by {self.time}{order}" if self.time else "with no times"
        left = [
            f"{counted(count, 'row')} {why}"
            for count, why in (
                (self.first_line - 1, "above the data"),
                (self.rows_skipped, "with no reading"),
                (self.rows_outside, "outside start and end"),
            )
            if count
        ]
        return (
            f"Read {counted(self.samples, 'sample')}{span} from column {self.column}{title}{sheet}, "
            f"in {self.unit}, {time}{'; skipped ' if left else ''}{', '.join(left)}."
        )
