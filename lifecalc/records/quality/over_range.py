"""An instrument's marks for a reading beyond its range, which are dropped and may hide the log's extreme."""

import numpy as np

from lifecalc.findings import Finding, Location, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.units import TEMPERATURE, Dimension

_NEAR = 0.2  # of the span of the readings that are kept


class OverRange:
    """Follows the highest and the lowest reading that stands beside such a mark."""

    def __init__(self, file: str, dimension: Dimension) -> None:
        self._file = file
        self._is_temperature = dimension is TEMPERATURE
        self._beside: list[tuple[float, int]] = []  # those two readings, each with the place of its mark
        self._last_reading = np.nan
        self._waiting: Indices = np.empty(0, dtype=np.intp)  # a mark that no reading has followed yet

    def add(self, readings: Floats, places: Indices, marks: Indices) -> None:
        """Take in the next readings that are kept, with their places, and the places of the next marks."""
        marks = np.append(self._waiting, marks)
        if len(marks):
            after = np.searchsorted(places, marks)
            padded = np.concatenate([[self._last_reading], readings, [np.nan]])
            self._waiting = marks[after == len(places)][:1]
            for side in (padded[after], padded[after + 1]):
                if not np.isnan(side).all():
                    ends = (np.nanargmin(side), np.nanargmax(side))
                    self._beside += [(float(side[end]), int(marks[end])) for end in ends]
            self._beside = sorted(self._beside)[:1] + sorted(self._beside)[-1:]
        if len(readings):
            self._last_reading = readings[-1]

    def findings(self, lowest: float, highest: float) -> list[Finding]:
        """Warn of a mark near either extreme. An acceleration can reach its limit from anywhere at once."""
        if not self._beside:
            return []
        reading, place = min(self._beside, key=lambda found: min(highest - found[0], found[0] - lowest))
        beside = ""
        if self._is_temperature:
            if min(highest - reading, reading - lowest) > _NEAR * (highest - lowest):
                return []
            beside = f", next to {reading:g} °C, which is at or near the log's extreme"
        message = (
            f"a dropped entry may mark a reading beyond the sensor's range{beside}, so the unit may have "
            "seen more than is counted. Write the worst that it may have seen in place of each such mark or, "
            "if the sensor gave no reading, empty the cell and any status beside it"
        )
        return [warning("clipping", message, Location(self._file, place))]
