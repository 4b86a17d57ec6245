"""How a log was read, and what it held."""

from typing import NamedTuple

from lifecalc.findings import counted
from lifecalc.readers.logs.channel import ChannelDescription
from lifecalc.units import duration

_DATE_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class Reading(NamedTuple):
    """The reader's account of a channel, with what was left of it after the checks."""

    channel: ChannelDescription
    samples: int  # that were kept
    rows_skipped: int  # among the data, for want of a reading or a time
    rows_outside: int  # before `start` or after `end`
    duration_s: float | None  # from the first reading to the last; None if the log has no times
    step_s: float | None  # the usual one
    minimum: float  # °C or g
    maximum: float

    def summary(self) -> str:
        """Say in one sentence what was read, from where, and what was skipped."""
        channel = self.channel
        text = f"Read {counted(self.samples, 'sample')}"
        if self.duration_s:
            text += f" over {duration(self.duration_s)}"
        text += f" from {channel.name}"
        if channel.part:
            text += f" of {channel.part}"
        text += f", in {channel.unit_name}, {self._timing()}"
        skipped = self._skipped()
        if skipped:
            text += f"; skipped {', '.join(skipped)}"
        return text + "."

    def _timing(self) -> str:
        axis = self.channel.time_axis
        if axis is None:
            return "with no times"
        if axis.date_order:
            return f"timed by {axis.told} ({_DATE_ORDERS[axis.date_order]})"
        return f"timed by {axis.told}"

    def _skipped(self) -> list[str]:
        counts = {
            "above the data": self.channel.first_place - 1,
            "with no reading": self.rows_skipped,
            "outside start and end": self.rows_outside,
        }
        item = self.channel.numbering.item
        return [f"{counted(count, item)} {why}" for why, count in counts.items() if count]
