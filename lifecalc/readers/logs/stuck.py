"""A logger that has stopped measuring, and repeats its last temperature."""

from typing import NamedTuple

import numpy as np

from lifecalc.findings import Finding, Location, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.units import DAY, duration

_READINGS, _SECONDS, _SHARE = 50, DAY, 0.25  # a stuck run is over all three; the share is of the log's time


class _Run(NamedTuple):
    value: float
    readings: int
    first_line: int
    last_line: int
    start_s: float
    end_s: float

    @property
    def seconds(self) -> float:
        return self.end_s - self.start_s


class Runs:
    """Follows the readings, for long runs of identical ones."""

    def __init__(self) -> None:
        self._runs: list[_Run] = []  # the long ones, and then the last, which may yet grow

    def add(self, values: Floats, seconds: Floats, lines: Indices) -> None:
        def run(start: int, stop: int) -> _Run:
            ends = [start, stop - 1]
            return _Run(
                float(values[start]), int(stop - start), *lines[ends].tolist(), *seconds[ends].tolist()
            )

        changes = values[1:] != values[:-1]
        if not changes.any():
            found = [run(0, len(values))]
        else:
            head, tail = int(changes.argmax()) + 1, len(changes) - int(changes[::-1].argmax())
            found = [run(0, head)]
            if seconds[-1] - seconds[0] > max(_SECONDS, _SHARE * seconds[-1]):  # else no run within is long
                edges = np.flatnonzero(changes) + 1
                long = np.flatnonzero(np.diff(edges) > _READINGS)
                long = long[seconds[edges[long + 1] - 1] - seconds[edges[long]] > _SECONDS]
                found += [run(edges[i], edges[i + 1]) for i in long]
            found.append(run(tail, len(values)))
        if self._runs and self._runs[-1].value == found[0].value:
            begun = self._runs.pop()
            found[0] = found[0]._replace(
                readings=begun.readings + found[0].readings,
                first_line=begun.first_line,
                start_s=begun.start_s,
            )
        *ended, last = self._runs + found
        self._runs = [*(r for r in ended if _is_long(r, last.end_s)), last]

    def findings(self, file: str, lowest: float, highest: float) -> list[Finding]:
        """A run at the log's lowest or highest is taken for a chamber's dwell; clipping is judged apart."""
        return [
            warning(
                "stuck",
                f"{run.readings:,} readings in a row stay at exactly {run.value:g} °C for "
                f"{duration(run.seconds)} (lines {run.first_line}-{run.last_line}); if the logger was stuck, "
                "damage done then is not counted, so add it as an event",
                Location(file, run.first_line),
            )
            for run in self._runs
            if _is_long(run, self._runs[-1].end_s) and lowest < run.value < highest
        ]


def _is_long(run: _Run, elapsed_s: float) -> bool:
    return run.readings > _READINGS and run.seconds > max(_SECONDS, _SHARE * elapsed_s)
