"""What an instrument writes that the unit did not see: "no reading" values, lone spikes and clipping."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location, counted, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.logs.choice import setting
from lifecalc.readers.logs.tally import Tally
from lifecalc.units import TEMPERATURE, Dimension

COLDEST_C, HOTTEST_C = -269.9, 3000.0  # just inside a thermocouple's -270 °C, and above any reading
_LARGEST_G = 1e9
_CODES = (-999.0, -999.9, -999.99, -9999.0, -99999.0, 9999.0, 99999.0)
_SPIKE = 5  # times the steps on either side of it
_LEAST_SPIKE_K, _LEAST_SPIKE_SIGMAS = 5.0, 8.0


def no_reading(written: Floats, values: Floats, dimension: Dimension) -> NDArray[np.bool_]:
    """Which are an instrument's way of saying that it has none. `values` are `written`, in °C or g."""
    if dimension is TEMPERATURE:
        missing: NDArray[np.bool_] = ~((values > COLDEST_C) & (values < HOTTEST_C)) | (written == -270)
        return missing
    missing = ~(np.abs(values) < _LARGEST_G)
    # A shock can pass through -999 g, so that is a code only where the record comes nowhere near it.
    coded = np.isin(written, _CODES)
    if coded.any():
        missing |= coded & (np.abs(written) > 2 * np.abs(written[~coded & ~missing]).max(initial=0))
    return missing


class _Extreme(NamedTuple):
    value: float = -np.inf  # turned over, for the lowest
    run: int = 0  # the most readings in a row that stay on it
    line: int = 0
    approach: float = 0.0  # the gentler of the steps into and out of that run


class Watch:
    """Follows the readings, for their extremes, lone spikes and clipping."""

    def __init__(self, dimension: Dimension) -> None:
        self._thermal = dimension is TEMPERATURE
        self._extremes = {1: _Extreme(), -1: _Extreme()}
        self._resolution = np.inf
        self._spikes, self._worst_spike = Tally(), (0.0, 0.0)  # its height, and its reading
        self._values: Floats = np.empty(0)  # the last few, of which two are not yet judged
        self._lines: Indices = np.empty(0, dtype=np.intp)
        self._least_spike = _LEAST_SPIKE_K

    @property
    def minimum(self) -> float:
        return -self._extremes[-1].value

    @property
    def maximum(self) -> float:
        return self._extremes[1].value

    def add(self, values: Floats, lines: Indices) -> None:
        if not self._thermal and len(values) > 1:
            self._least_spike = _LEAST_SPIKE_SIGMAS * float(values.std())
        starts = len(self._values) < 4
        values, lines = np.concatenate([self._values, values]), np.concatenate([self._lines, lines])
        self._values, self._lines = values[-4:].copy(), lines[-4:].copy()
        steps = np.abs(np.diff(values))
        self._resolution = steps.min(where=steps > 0, initial=self._resolution)
        for sign, best in ((1, values.max()), (-1, -values.min())):
            if best >= self._extremes[sign].value:
                self._extremes[sign] = max(
                    self._extremes[sign], _longest_run(values, lines, steps, sign, best)
                )
        if len(values) >= 4 and steps.max() > self._least_spike:
            self._find_spikes(values, lines, slice(0 if starts else 2, -2))

    def _find_spikes(self, values: Floats, lines: Indices, judged: slice) -> None:
        """A spike is a leap there and back, far larger than the steps before and after it."""
        steps = np.diff(values)
        there, back = np.append(-steps[0], steps), np.append(steps, -steps[-1])
        beside = np.pad(np.abs(steps), 2)
        height = np.minimum(np.abs(there), np.abs(back)) * (there * back < 0)
        lone = (height > self._least_spike) & (height > _SPIKE * np.maximum(beside[:-3], beside[3:]))
        self._spikes.add(lines[judged][lone[judged]])
        for place in np.flatnonzero(lone[judged])[np.argsort(height[judged][lone[judged]])[-1:]]:
            self._worst_spike = max(self._worst_spike, (height[judged][place], values[judged][place]))

    def findings(self, file: str, unit: str) -> list[Finding]:
        """Call it once, after the last reading."""
        if len(self._values) == 4:
            self._find_spikes(self._values, self._lines, slice(2, None))
        found = self._spikes.warnings(
            "spike",
            f"kept {counted(self._spikes.count, 'lone spike')}, reaching {self._worst_spike[1]:g} {unit} "
            f"({self._spikes}); to drop a false reading, give {setting('valid')} the range of true ones",
            file,
        )
        peak = max(self.maximum, -self.minimum)
        for sign, extreme in self._extremes.items():
            # A true reading rounds off as it turns. An accelerometer at rest between pulses is not clipped.
            abrupt = extreme.approach > 3.5 * self._resolution
            if abrupt and (
                extreme.run >= 5 if self._thermal else extreme.run >= 3 and 2 * extreme.value > peak
            ):
                message = (
                    f"{extreme.run:,} readings in a row stay at exactly {sign * extreme.value:g} {unit}, the "
                    f"log's {'highest' if sign > 0 else 'lowest'}; if the sensor was clipped at its limit, "
                    "the unit saw more"
                )
                found.append(warning("clipping", message, Location(file, extreme.line)))
        return found


def _longest_run(values: Floats, lines: Indices, steps: Floats, sign: int, best: float) -> _Extreme:
    edges = np.flatnonzero(np.diff(values == sign * best, prepend=False, append=False))
    starts, stops = edges[::2], edges[1::2]
    longest = np.argmax(stops - starts)
    start, stop = int(starts[longest]), int(stops[longest])
    sides = (steps[max(start - 2, 0) : start], steps[stop - 1 : stop + 1])
    approach = min((side.max() for side in sides if len(side)), default=0)
    return _Extreme(float(best), stop - start, int(lines[start]), float(approach))
