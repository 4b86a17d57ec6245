"""The places in a log at which one kind of thing happened."""

import numpy as np

from lifecalc.findings import Finding, Location, counted, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.readers.logs.channel import Numbering

_RUNS_SHOWN = 8


class Tally:
    """Counts places, and remembers the first few runs of them for a message.

    >>> from lifecalc.readers.logs.channel import BY_LINE
    >>> tally = Tally("log.csv", BY_LINE)
    >>> tally.add(np.array([3, 7, 8]))
    >>> tally.add(np.array([9]))
    >>> tally.counted(), str(tally)
    ('4 rows', 'lines 3, 7-9')
    """

    def __init__(self, file: str, numbering: Numbering) -> None:
        self.count = 0
        self._file = file
        self._numbering = numbering
        self._runs: list[list[int]] = []  # the first and last place of each

    def add(self, places: Indices) -> None:
        """Count `places`, which rise and come after all that were added before."""
        self.count += len(places)
        if len(places) == 0 or len(self._runs) > _RUNS_SHOWN:
            return
        ends = np.flatnonzero(np.diff(places) != 1)[: _RUNS_SHOWN + 1]
        firsts = places[np.append(0, ends + 1)]
        lasts = places[np.append(ends, -1)]
        for first, last in zip(firsts.tolist(), lasts.tolist(), strict=True):
            if self._runs and self._runs[-1][1] + 1 == first:
                self._runs[-1][1] = last
            else:
                self._runs.append([first, last])

    def __str__(self) -> str:
        noun = self._numbering.place
        if self.count > 1:
            noun += "s"
        runs = [str(first) if first == last else f"{first}-{last}" for first, last in self._runs]
        text = f"{noun} {', '.join(runs[:_RUNS_SHOWN])}"
        if len(runs) > _RUNS_SHOWN:
            text += " and more"
        return text

    def counted(self) -> str:
        """Give the count in words, as in "4 rows"."""
        return counted(self.count, self._numbering.item)

    def first(self) -> Location:
        """Give the first place, of which there must be one."""
        return Location(self._file, self._runs[0][0])

    def warnings(self, code: str, message: str) -> list[Finding]:
        """Give one warning at the first place, or none if nothing was counted."""
        if not self.count:
            return []
        return [warning(code, message, self.first())]
