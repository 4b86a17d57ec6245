"""The lines of a log on which one kind of thing happened."""

import numpy as np

from lifecalc.findings import Finding, Location, warning
from lifecalc.physics.rainflow import Indices

_SHOWN = 8  # runs of lines


class Tally:
    """Counts them all, and remembers the first few runs.

    >>> tally = Tally()
    >>> tally.add(np.array([3, 7, 8]))
    >>> tally.add(np.array([9]))
    >>> tally.count, str(tally)
    (4, 'lines 3, 7-9')
    """

    def __init__(self) -> None:
        self.count = 0
        self._runs: list[list[int]] = []

    def add(self, lines: Indices) -> None:
        self.count += len(lines)
        if len(lines) == 0 or len(self._runs) > _SHOWN:
            return
        ends = np.flatnonzero(np.diff(lines) != 1)[: _SHOWN + 1]
        firsts, lasts = lines[np.append(0, ends + 1)], lines[np.append(ends, -1)]
        for first, last in zip(firsts.tolist(), lasts.tolist(), strict=True):
            if self._runs and self._runs[-1][1] + 1 == first:
                self._runs[-1][1] = last
            else:
                self._runs.append([first, last])

    def __str__(self) -> str:
        runs = [str(first) if first == last else f"{first}-{last}" for first, last in self._runs[:_SHOWN]]
        more = " and more" if len(self._runs) > _SHOWN else ""
        return f"line{'s' if self.count > 1 else ''} {', '.join(runs)}{more}"

    def warnings(self, code: str, message: str, file: str) -> list[Finding]:
        """A warning at the first of the lines, if there are any."""
        return [warning(code, message, Location(file, self._runs[0][0]))] if self._runs else []
