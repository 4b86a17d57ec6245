"""Rainflow counting of a temperature log, block by block."""

import numpy as np

from lifecalc.findings import Finding, Location, counted, note, refusal, warning
from lifecalc.physics.rainflow import Indices, close_cycles
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import setting
from lifecalc.records.quality.checked import CheckedBlock

MAX_CYCLES = 4_000_000
_MAX_OPEN = 1_000_000  # reversals; only a swing that grows or shrinks without end leaves many
_NOTABLE_SHARE = 0.05  # of Σ count × range², for what the gate leaves out
_NO_NOISE_K = 10.0

PLACE, SECONDS, VALUE, STAMP = range(4)
"""The rows of an array of points, which has a column for each reading."""


class CycleCounter:
    """Keeps the two ends of each cycle that passes the gate, and only a sum of the smaller ones."""

    def __init__(self, gate_k: float, where: Location) -> None:
        self._gate_k = gate_k
        self._where = where
        self._starts: list[Floats] = []
        self._ends: list[Floats] = []
        self._counts: list[Floats] = []
        self._open: Floats = np.empty((4, 0))  # the reversals that have closed no cycle yet
        self._kept = 0
        self._gated_count = 0.0
        self._gated_squares = 0.0  # Σ count × range²
        self._widest_gated_k = 0.0

    def add(self, block: CheckedBlock) -> None:
        """Count the cycles that the next readings close."""
        values = np.concatenate([self._open[VALUE], block.values])
        starts, ends, residue = close_cycles(values)
        passed = self._pass_gate(np.abs(values[starts] - values[ends]), count=1.0)
        self._starts.append(self._points(block, starts[passed]))
        self._ends.append(self._points(block, ends[passed]))
        self._open = self._points(block, residue)
        if self._kept > MAX_CYCLES or len(residue) > _MAX_OPEN:
            message = (
                f"the log is over the limit of {MAX_CYCLES:,} cycles, or {_MAX_OPEN:,} half cycles; "
                f"raise {setting('gate')} above its noise, or split it"
            )
            raise refusal("too-large", message, self._where)

    def finish(self) -> tuple[Floats, Floats, Floats]:
        """Count the residue as half cycles, and give each cycle's starting point, other end and count.

        The cycles are in the order in which they start. Call this once.
        """
        passed = self._pass_gate(np.abs(np.diff(self._open[VALUE])), count=0.5)
        self._starts.append(self._open[:, passed])
        self._ends.append(self._open[:, passed + 1])
        starts, ends = _drain(self._starts), _drain(self._ends)
        order = np.argsort(starts[PLACE], kind="stable")
        return starts[:, order], ends[:, order], np.concatenate(self._counts)[order]

    def findings(self, kept_squares: float) -> list[Finding]:
        """Tell of what the gate left out, beside the Σ count × range² of the cycles that passed it."""
        if not self._gated_squares:
            return []
        share = self._gated_squares / (self._gated_squares + kept_squares)
        message = (
            f"left out {counted(self._gated_count, 'cycle')} under the gate of {self._gate_k:g} °C, with "
            f"{100 * share:.3g} % of the log's Σ count × range²"
        )
        if self._widest_gated_k >= _NO_NOISE_K:
            message += (
                f". The widest is {self._widest_gated_k:.3g} °C, which is too wide to be noise; "
                f"lower {setting('gate')}"
            )
            return [warning("gate-too-wide", message, self._where)]
        if share < _NOTABLE_SHARE:
            return [note("below-gate", message, self._where)]
        message += f"; if they are not noise, lower {setting('gate')}"
        return [warning("below-gate", message, self._where)]

    def _points(self, block: CheckedBlock, indices: Indices) -> Floats:
        """Look up readings by their index among the open reversals followed by the block."""
        open_count = self._open.shape[1]
        in_block = np.maximum(indices - open_count, 0)
        rows = (block.places, block.seconds, block.values, block.stamps)
        points = np.array([row[in_block] for row in rows])
        was_open = indices < open_count
        points[:, was_open] = self._open[:, indices[was_open]]
        return points

    def _pass_gate(self, ranges: Floats, count: float) -> Indices:
        small = ranges < self._gate_k - 1e-9  # 16.4 - 15.4 falls short of 1 by a rounding error
        self._gated_count += count * np.count_nonzero(small)
        self._gated_squares += count * float(np.square(ranges[small]).sum())
        self._widest_gated_k = ranges.max(where=small, initial=self._widest_gated_k)
        passed = np.flatnonzero(~small)
        self._counts.append(np.full(len(passed), count))
        self._kept += len(passed)
        return passed


def _drain(pieces: list[Floats]) -> Floats:
    """Join the pieces into one array, which takes their place in memory."""
    whole = np.concatenate(pieces, axis=1)
    pieces.clear()
    return whole
