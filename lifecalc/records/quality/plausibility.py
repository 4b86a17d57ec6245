"""Whether a log's clock, and its kind of reading, can be right for what it is said to measure."""

import re

from lifecalc.findings import Finding, Location, warning
from lifecalc.readers.log_spec import setting
from lifecalc.records.reading import Reading
from lifecalc.units import DAY, duration

CLOCK_ERROR = 1e6
"""How wrong a clock that cannot be right is taken to be, for credit: microseconds read as seconds."""

_SLOWEST_HZ = 5.0  # of an acceleration record
_SLOWEST_ASSUMED_HZ = 20.0  # where the file does not name the unit of its times
_FASTEST_HZ = 2e7
_FASTEST_LEVELS_HZ = 100.0  # of a history of Grms
_SLOWEST_LEVELS_HZ = 1 / 90
_GRAVITY_G = (0.8, 1.2)
_LONGEST_S = 50 * 365.25 * DAY  # of a temperature log
_SHORTEST_S = 0.1  # in which a unit's temperature changes by `_SWING_K`
_SWING_K = 10.0
_RMS = re.compile(r"rms(?![a-z])", re.IGNORECASE)
_LEVEL = re.compile(r"pk(?![a-z])|peak|level|amplitude|envelope|control|demand", re.IGNORECASE)
_MEND_CLOCK = f"give {setting('time_unit')} as the unit of its times, such as us or '25 ns'"


def temperature_clock(reading: Reading, gap_s: float) -> list[Finding]:
    """Warn of a temperature log that lasts, outside its gaps, for a lifetime or for an instant."""
    if reading.duration_s is None:
        return []
    too_fast = reading.duration_s < _SHORTEST_S and reading.maximum - reading.minimum > _SWING_K
    if not too_fast and reading.duration_s - gap_s <= _LONGEST_S:
        return []
    message = (
        f"by its clock this log lasts {duration(reading.duration_s)}, which cannot be right for a unit's "
        f"temperatures; {_MEND_CLOCK}"
    )
    return [warning("implausible-clock", message, Location(reading.channel.file))]


def acceleration_faults(reading: Reading, rate_hz: float, mean_g: float, *, shock: bool) -> list[Finding]:
    """Warn of a record that is a history of levels, or else of one whose clock cannot be right."""
    channel = reading.channel
    if _is_history_of_levels(reading, rate_hz, mean_g, shock):
        message = (
            f"{channel.name} never goes below zero, and looks like a history of Grms or of a sine's level "
            "against time, which is not a waveform; state each level as `grms` with its `duration`, or as "
            "`sine`, or link the accelerometer's samples, less any steady acceleration"
        )
        return [warning("not-a-waveform", message, channel.heading)]
    assumed = channel.time_axis is not None and channel.time_axis.unit_assumed
    slowest_hz = _SLOWEST_ASSUMED_HZ if assumed else _SLOWEST_HZ
    if slowest_hz <= rate_hz * (1 + 1e-6) and rate_hz <= _FASTEST_HZ:
        return []
    message = (
        f"by its clock this record has a sample every {duration(1 / rate_hz)} and lasts "
        f"{duration(reading.duration_s or 0)}, which cannot be right for a vibration or shock; {_MEND_CLOCK}"
    )
    return [warning("implausible-clock", message, Location(channel.file))]


def _is_history_of_levels(reading: Reading, rate_hz: float, mean_g: float, shock: bool) -> bool:
    if reading.minimum < 0:
        return False
    if _RMS.search(f"{reading.channel.name} {reading.channel.unit_name}"):
        return True
    if shock or reading.maximum == 0 or rate_hz < _SLOWEST_LEVELS_HZ:
        return False
    if _LEVEL.search(f"{reading.channel.name} {reading.channel.unit_name}"):
        return True
    if rate_hz > _FASTEST_LEVELS_HZ * (1 + 1e-6):
        return mean_g >= _GRAVITY_G[1]
    rides_on_gravity = _GRAVITY_G[0] < mean_g < _GRAVITY_G[1]
    return rate_hz < _SLOWEST_HZ or not rides_on_gravity
