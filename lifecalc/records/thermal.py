"""A temperature log as rainflow cycles, each with its own range, high, period and dwell."""

from dataclasses import dataclass

import numpy as np

from lifecalc.findings import Finding, Location, Progress, counted, note, refusal, tidy, warning
from lifecalc.physics.cycle_timing import cycle_timing
from lifecalc.physics.rainflow import Indices, close_cycles
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.choice import setting
from lifecalc.readers.logs.reading import Reading
from lifecalc.readers.logs.stream import Chunk, Log, open_log
from lifecalc.records.trace import Trace
from lifecalc.units import TEMPERATURE

DEFAULT_GATE_K = 1.0
MAX_CYCLES = 4_000_000
_MAX_OPEN = 1_000_000  # reversals; only a swing that grows or shrinks without end leaves many
_NOTABLE_SHARE = 0.05  # of Σ count × range², for what the gate leaves out

_LINE, _SECONDS, _VALUE, _STAMP = range(4)  # the rows of an array of points


@dataclass(frozen=True, eq=False)
class ThermalRecord:
    """The arrays of cycles have an entry for each cycle or half cycle, in the order in which they start."""

    range_k: Floats
    high_c: Floats
    count: Floats  # 1 or 0.5
    period_s: Floats | None  # None if the log has no times
    dwell_s: Floats | None
    high_line: Indices
    high_stamp: Floats  # the log's own time at the high, in seconds
    gate_k: float
    trace: tuple[Floats, Floats]  # seconds (or the count of readings) and °C, thinned but with every cycle
    gap_ends_s: Floats  # the seconds of each reading that comes after a gap
    reading: Reading
    findings: tuple[Finding, ...]


class _Counter:
    """Rainflow over a stream. Keeps the two ends of each cycle that passes the gate, and sums the rest."""

    def __init__(self, gate_k: float, where: Location) -> None:
        self.gate_k, self._where = gate_k, where
        self.gated = self.gated_squares = 0.0
        self.firsts: list[Floats] = []
        self.seconds: list[Floats] = []
        self.counts: list[Floats] = []
        self._open: Floats = np.empty((4, 0))
        self._kept = 0

    def add(self, chunk: Chunk) -> None:
        earlier = self._open.shape[1]
        values = np.concatenate([self._open[_VALUE], chunk.values])

        def points(places: Indices) -> Floats:
            fresh = np.maximum(places - earlier, 0)
            found = np.array([row[fresh] for row in (chunk.lines, chunk.seconds, chunk.values, chunk.stamps)])
            found[:, places < earlier] = self._open[:, places[places < earlier]]
            return found

        first, second, residue = close_cycles(values)
        passed = self._pass_gate(np.abs(values[first] - values[second]), 1.0)
        self.firsts.append(points(first[passed]))
        self.seconds.append(points(second[passed]))
        self._open = points(residue)
        if self._kept > MAX_CYCLES or len(residue) > _MAX_OPEN:
            message = (
                f"the log is over the limit of {MAX_CYCLES:,} cycles, or {_MAX_OPEN:,} half cycles; "
                f"raise {setting('gate')} above its noise, or split it"
            )
            raise refusal("too-large", message, self._where)

    def finish(self) -> None:
        passed = self._pass_gate(np.abs(np.diff(self._open[_VALUE])), 0.5)
        self.firsts.append(self._open[:, passed])
        self.seconds.append(self._open[:, passed + 1])

    def _pass_gate(self, ranges: Floats, count: float) -> Indices:
        small = ranges < self.gate_k - 1e-9  # 16.4 - 15.4 falls short of 1 by a rounding error
        self.gated += count * np.count_nonzero(small)
        self.gated_squares += count * float(np.square(ranges[small]).sum())
        passed = np.flatnonzero(~small)
        self.counts.append(np.full(len(passed), count))
        self._kept += len(passed)
        return passed


def reduce_thermal(spec: LogSpec, progress: Progress | None = None) -> ThermalRecord:
    """The cycles in a temperature log. Raises `InputError`."""
    with open_log(spec, TEMPERATURE) as log:
        return count_log(log, DEFAULT_GATE_K if spec.gate is None else spec.gate, progress)


def count_log(log: Log, gate_k: float, progress: Progress | None = None) -> ThermalRecord:
    if not gate_k >= 0:
        raise refusal("bad-quantity", f"{setting('gate')} cannot be negative", log.where)
    counter, trace = _Counter(gate_k, log.where), Trace()
    gap_ends = []
    for chunk in log.chunks(progress):
        counter.add(chunk)
        trace.add(chunk.lines.astype(float), chunk.seconds, chunk.values)
        gap_ends.append(chunk.seconds[chunk.gaps])
        last = np.array([[chunk.lines[-1]], [chunk.seconds[-1]], [chunk.values[-1]]])
    reading, findings = log.finish()
    counter.finish()
    first, second = _joined(counter.firsts), _joined(counter.seconds)
    order = np.argsort(first[_LINE], kind="stable")
    first, second, count = first[:, order], second[:, order], np.concatenate(counter.counts)[order]
    range_k = np.abs(first[_VALUE] - second[_VALUE])
    high_line, high_c, high_stamp = (
        np.where(first[_VALUE] > second[_VALUE], first[row], second[row]) for row in (_LINE, _VALUE, _STAMP)
    )
    seconds, celsius, ends = _with_ends(trace.points(), last, first, second)
    del first, second
    period_s = dwell_s = None
    if reading.step_s:
        period_s, dwell_s = cycle_timing(seconds, celsius, ends[0], ends[1], reading.step_s)
    gated = _gate_findings(counter, float(count @ range_k**2), log.where)
    return ThermalRecord(
        range_k=range_k,
        high_c=high_c,
        count=count,
        period_s=period_s,
        dwell_s=dwell_s,
        high_line=high_line.astype(np.intp),
        high_stamp=high_stamp,
        gate_k=gate_k,
        trace=(seconds, celsius),
        gap_ends_s=np.concatenate(gap_ends),
        reading=reading,
        findings=tidy([*findings, *gated]),
    )


def _joined(pieces: list[Floats]) -> Floats:
    """The pieces as one array, which takes their place in memory."""
    whole = np.concatenate(pieces, axis=1)
    pieces.clear()
    return whole


def _with_ends(trace: Floats, last: Floats, first: Floats, second: Floats) -> tuple[Floats, Floats, Indices]:
    """The trace's seconds and °C with the ends of the cycles among them, and where those ends are."""
    parts = (first, second, trace, last)
    _, unique, places = np.unique(
        np.concatenate([part[_LINE] for part in parts]), return_index=True, return_inverse=True
    )
    seconds, celsius = (np.concatenate([part[row] for part in parts])[unique] for row in (_SECONDS, _VALUE))
    return seconds, celsius, places[: 2 * first.shape[1]].reshape(2, -1)


def _gate_findings(counter: _Counter, kept_squares: float, where: Location) -> list[Finding]:
    if not counter.gated_squares:
        return []
    share = counter.gated_squares / (counter.gated_squares + kept_squares)
    message = (
        f"left out {counted(counter.gated, 'cycle')} under the gate of {counter.gate_k:g} °C, with "
        f"{100 * share:.3g} % of the log's Σ count × range²"
    )
    if share < _NOTABLE_SHARE:
        return [note("below-gate", message, where)]
    return [warning("below-gate", f"{message}; if they are not noise, lower {setting('gate')}", where)]
