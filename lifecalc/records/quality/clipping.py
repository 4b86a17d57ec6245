"""A log's lowest and highest readings, and whether the sensor was at its limit there."""

from typing import NamedTuple

import numpy as np

from lifecalc.findings import Finding, Location, warning
from lifecalc.readers.logs.channel import ChannelDescription
from lifecalc.records.quality.overlap import SignalStretch
from lifecalc.units import TEMPERATURE, Dimension

_ABRUPT = 3.5  # times the smallest step in the log
_LEAST_TEMPERATURES = 5  # readings in a row
_LEAST_ACCELERATIONS = 3


class _Extreme(NamedTuple):
    """The longest run of readings at one end of the range. The further and then the longer is the greater."""

    reach: float = -np.inf  # the reading, with its sign turned for the lowest
    readings: int = 0
    place: int = 0
    approach: float = 0.0  # the gentler of the steps into and out of the run


class ClippingDetector:
    """Follows the extremes, and finds one that is reached abruptly and then held exactly."""

    def __init__(self, channel: ChannelDescription, dimension: Dimension) -> None:
        self._file = channel.file
        self._is_temperature = dimension is TEMPERATURE
        self._highest = _Extreme()
        self._lowest = _Extreme()
        self._resolution = np.inf

    @property
    def minimum(self) -> float:
        """The lowest reading so far."""
        return -self._lowest.reach

    @property
    def maximum(self) -> float:
        """The highest reading so far."""
        return self._highest.reach

    def add(self, stretch: SignalStretch) -> None:
        """Take in the next readings."""
        self._resolution = stretch.steps.min(where=stretch.steps > 0, initial=self._resolution)
        high, low = float(stretch.values.max()), float(stretch.values.min())
        if high >= self.maximum:
            self._highest = max(self._highest, _longest_run(stretch, high, reach=high))
        if low <= self.minimum:
            self._lowest = max(self._lowest, _longest_run(stretch, low, reach=-low))

    def findings(self) -> list[Finding]:
        """Warn of each end of the range that looks clipped."""
        unit = "°C" if self._is_temperature else "g"
        ends = (("highest", self._highest, self.maximum), ("lowest", self._lowest, self.minimum))
        found = []
        for end, extreme, value in ends:
            if self._is_clipped(extreme):
                message = (
                    f"{extreme.readings:,} readings in a row stay at exactly {value:g} {unit}, the "
                    f"log's {end}; if the sensor was clipped at its limit, the unit saw more"
                )
                found.append(warning("clipping", message, Location(self._file, extreme.place)))
        return found

    def _is_clipped(self, extreme: _Extreme) -> bool:
        if extreme.approach <= _ABRUPT * self._resolution:  # a true reading rounds off as it turns
            return False
        if self._is_temperature:
            return extreme.readings >= _LEAST_TEMPERATURES
        # An accelerometer at rest between pulses is not clipped.
        peak = max(self.maximum, -self.minimum)
        return extreme.readings >= _LEAST_ACCELERATIONS and 2 * extreme.reach > peak


def _longest_run(stretch: SignalStretch, value: float, reach: float) -> _Extreme:
    edges = np.flatnonzero(np.diff(stretch.values == value, prepend=False, append=False))
    starts, stops = edges[::2], edges[1::2]
    longest = np.argmax(stops - starts)
    start, stop = int(starts[longest]), int(stops[longest])
    steps_in = stretch.steps[max(start - 2, 0) : start]
    steps_out = stretch.steps[stop - 1 : stop + 1]
    approach = min((steps.max() for steps in (steps_in, steps_out) if len(steps)), default=0)
    return _Extreme(reach, stop - start, int(stretch.places[start]), float(approach))
