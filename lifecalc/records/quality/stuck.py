"""A logger that has stopped measuring, and repeats its last temperature."""

from typing import NamedTuple

import numpy as np

from lifecalc.findings import Finding, Location, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.logs.channel import ChannelDescription
from lifecalc.units import DAY, duration

# A stuck run is over all three of these.
_READINGS = 50
_SECONDS = DAY
_SHARE = 0.25  # of the log's time


class _SteadyRun(NamedTuple):
    value: float
    readings: int
    first_place: int
    last_place: int
    start_s: float
    end_s: float

    @property
    def seconds(self) -> float:
        return self.end_s - self.start_s

    def is_long(self, elapsed_s: float) -> bool:
        return self.readings > _READINGS and self.seconds > max(_SECONDS, _SHARE * elapsed_s)


class StuckDetector:
    """Finds long runs of identical temperatures."""

    def __init__(self, channel: ChannelDescription) -> None:
        self._channel = channel
        self._runs: list[_SteadyRun] = []  # the long ones, and then the last, which may yet grow

    def add(self, values: Floats, seconds: Floats, places: Indices) -> None:
        """Take in the next readings."""
        runs = [
            _SteadyRun(
                value=float(values[start]),
                readings=stop - start,
                first_place=int(places[start]),
                last_place=int(places[stop - 1]),
                start_s=float(seconds[start]),
                end_s=float(seconds[stop - 1]),
            )
            for start, stop in _candidate_runs(values, seconds)
        ]
        if self._runs and self._runs[-1].value == runs[0].value:
            begun = self._runs.pop()
            runs[0] = begun._replace(
                readings=begun.readings + runs[0].readings, last_place=runs[0].last_place, end_s=runs[0].end_s
            )
        *ended, last = self._runs + runs
        self._runs = [run for run in ended if run.is_long(last.end_s)]
        self._runs.append(last)

    def findings(self, lowest: float, highest: float) -> list[Finding]:
        """Warn of each long run, but for one at the log's `lowest` or `highest`, which is a dwell."""
        found = []
        for run in self._runs:
            if run.is_long(self._runs[-1].end_s) and lowest < run.value < highest:
                places = f"{self._channel.numbering.place}s {run.first_place}-{run.last_place}"
                message = (
                    f"{run.readings:,} readings in a row stay at exactly {run.value:g} °C for "
                    f"{duration(run.seconds)} ({places}); if the logger was stuck, "
                    "damage done then is not counted, so add it as an event"
                )
                found.append(warning("stuck", message, Location(self._channel.file, run.first_place)))
        return found


def _candidate_runs(values: Floats, seconds: Floats) -> list[tuple[int, int]]:
    """Give the start and stop of a block's first run, of its long ones, and of its last."""
    changes = values[1:] != values[:-1]
    if not changes.any():
        return [(0, len(values))]
    first_stop = int(changes.argmax()) + 1
    last_start = len(changes) - int(changes[::-1].argmax())
    runs = [(0, first_stop)]
    if seconds[-1] - seconds[0] > max(_SECONDS, _SHARE * seconds[-1]):  # else no run within is long
        edges = np.flatnonzero(changes) + 1
        long = np.flatnonzero(np.diff(edges) > _READINGS)
        long = long[seconds[edges[long + 1] - 1] - seconds[edges[long]] > _SECONDS]
        runs += zip(edges[long].tolist(), edges[long + 1].tolist(), strict=True)
    runs.append((last_start, len(values)))
    return runs
