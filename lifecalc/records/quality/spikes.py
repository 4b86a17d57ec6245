"""Lone readings that leap away from the signal and come straight back."""

import numpy as np

from lifecalc.findings import Finding, counted
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.channel import ChannelDescription
from lifecalc.readers.logs.tally import Tally
from lifecalc.records.quality.overlap import OVERLAP, SignalStretch
from lifecalc.units import TEMPERATURE, Dimension

_TIMES_THE_STEPS_BESIDE = 5
_LEAST_HEIGHT_K = 5.0
_LEAST_HEIGHT_SIGMAS = 8.0  # of acceleration
_NEIGHBORS = 2  # readings that are needed on each side to judge one


class SpikeDetector:
    """Finds each leap there and back that is far larger than the steps before and after it."""

    def __init__(self, channel: ChannelDescription, dimension: Dimension) -> None:
        self._is_temperature = dimension is TEMPERATURE
        self._least_height = _LEAST_HEIGHT_K
        self._spikes = Tally(channel.file, channel.numbering)
        self._tallest = (0.0, 0.0)  # its height, and its reading
        self._last_values: Floats = np.empty(0)  # of which the last two are not yet judged
        self._last_places: Indices = np.empty(0, dtype=np.intp)

    def add(self, stretch: SignalStretch) -> None:
        """Judge the next readings, but for the last two, whose neighbors are still to come."""
        fresh = stretch.values[stretch.repeated :]
        if not self._is_temperature and len(fresh) > 1:
            self._least_height = _LEAST_HEIGHT_SIGMAS * float(fresh.std())
        self._last_values = stretch.values[-OVERLAP:].copy()
        self._last_places = stretch.places[-OVERLAP:].copy()
        if len(stretch.values) >= OVERLAP and stretch.steps.max() > self._least_height:
            already_judged = _NEIGHBORS if stretch.repeated == OVERLAP else 0
            self._judge(stretch.values, stretch.places, slice(already_judged, -_NEIGHBORS))

    def finish(self) -> list[Finding]:
        """Judge the log's last readings, and warn of all the spikes. Call this once."""
        if len(self._last_values) == OVERLAP:
            self._judge(self._last_values, self._last_places, slice(_NEIGHBORS, None))
        unit = "°C" if self._is_temperature else "g"
        _, reading = self._tallest
        message = (
            f"kept {counted(self._spikes.count, 'lone spike')}, reaching {reading:g} {unit} "
            f"({self._spikes}); to drop a false reading, give {setting('valid')} the range of true ones"
        )
        return self._spikes.warnings("spike", message)

    def _judge(self, values: Floats, places: Indices, judged: slice) -> None:
        steps = np.diff(values)
        there = np.append(-steps[0], steps)
        back = np.append(steps, -steps[-1])
        height = np.where(there * back < 0, np.minimum(np.abs(there), np.abs(back)), 0.0)
        padded = np.pad(np.abs(steps), _NEIGHBORS)
        beside = np.maximum(padded[:-3], padded[3:])
        is_spike = (height > self._least_height) & (height > _TIMES_THE_STEPS_BESIDE * beside)
        spikes = np.flatnonzero(is_spike[judged]) + judged.start
        if len(spikes):
            self._spikes.add(places[spikes])
            tallest = spikes[np.argsort(height[spikes])[-1]]
            self._tallest = max(self._tallest, (height[tallest], values[tallest]))
