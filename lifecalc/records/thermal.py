"""A temperature log as rainflow cycles, each with its own range, high, period and dwell."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass

import numpy as np

from lifecalc.findings import Finding, Progress, refusal, tidy
from lifecalc.physics.cycle_timing import cycle_timing
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.records.broken_cycles import TIME_EXPONENT, mend_broken_cycles
from lifecalc.records.cycle_counter import PLACE, SECONDS, STAMP, VALUE, CycleCounter
from lifecalc.records.purpose import Purpose
from lifecalc.records.quality.checked import CheckedBlock, CheckedChannel, open_checked
from lifecalc.records.quality.doubts import LogJudgement
from lifecalc.records.quality.plausibility import CLOCK_ERROR
from lifecalc.records.reading import Reading
from lifecalc.records.sustained import FirstReading, SustainedReading
from lifecalc.records.trace import ThinnedTrace
from lifecalc.units import TEMPERATURE

DEFAULT_GATE_K = 1.0


@dataclass(frozen=True, eq=False)
class ThermalRecord:
    """The arrays of cycles have an entry for each cycle or half cycle, in the order in which they start."""

    range_k: Floats
    high_c: Floats
    count: Floats  # 1 or 0.5; as credit, less for a cycle whose period is in doubt
    period_s: Floats | None  # None if the log has no times
    dwell_s: Floats | None
    high_line: Indices  # the place of the high in the file
    high_stamp: Floats  # the log's own time at the high, in seconds
    gate_k: float
    trace: tuple[Floats, Floats]  # seconds (or the count of readings) and °C, thinned but with every cycle
    gap_ends_s: Floats  # the seconds of each reading that comes after a gap
    reading: Reading
    findings: tuple[Finding, ...]
    doubtful: bool  # whether the log's credit could differ from its load
    unmeasured_share: float  # of its span, in gaps, runs of dropped readings, or a stuck or dead stretch


def reduce_thermal(spec: LogSpec, purpose: Purpose, progress: Progress | None = None) -> ThermalRecord:
    """Count the cycles in the temperature log that `spec` names. Raises `InputError`."""
    gate_k = DEFAULT_GATE_K if spec.gate is None else spec.gate
    with open_checked(spec, TEMPERATURE) as channel:
        return thermal_record(channel, gate_k, purpose, progress)


def thermal_record(
    channel: CheckedChannel, gate_k: float, purpose: Purpose, progress: Progress | None = None
) -> ThermalRecord:
    """Count and time the cycles in a channel of temperature whose range is at least `gate_k`."""
    if not gate_k >= 0:
        raise refusal("bad-quantity", f"{setting('gate')} cannot be negative", channel.where)
    with closing(FirstReading(channel, purpose)) as first:
        counted = _Counted(first.blocks(progress), gate_k, channel)
        doubts = first.finish()
        if purpose == "load" or not doubts.doubtful:
            return _record(counted, doubts, purpose, holes=None)
        sustained = first.again(doubts)
        counted = _Counted(sustained.blocks(), gate_k, channel)
    return _record(counted, sustained.finish(), purpose, holes=sustained)


class _Counted:
    """One pass through a log: its cycles, a thinned trace, and where its gaps end."""

    def __init__(self, blocks: Iterable[CheckedBlock], gate_k: float, channel: CheckedChannel) -> None:
        self.gate_k = gate_k
        self.counter = CycleCounter(gate_k, channel.where)
        self.trace = ThinnedTrace()
        self.trace.add(*np.empty((3, 0)))
        self.gap_ends = [np.empty(0)]
        self.last_point = np.zeros((3, 1))
        for block in blocks:
            self.counter.add(block)
            self.trace.add(block.places.astype(float), block.seconds, block.values)
            self.gap_ends.append(block.seconds[block.gaps])
            self.last_point = np.array([[block.places[-1]], [block.seconds[-1]], [block.values[-1]]])


def _record(
    counted: _Counted, doubts: LogJudgement, purpose: Purpose, holes: SustainedReading | None
) -> ThermalRecord:
    """Time the cycles. `holes` is the reading that closed up the log's clock, if one did."""
    counter, reading = counted.counter, doubts.reading
    starts, ends, count = counter.finish()
    range_k = np.abs(starts[VALUE] - ends[VALUE])
    starts_high = starts[VALUE] > ends[VALUE]
    high_c = np.where(starts_high, starts[VALUE], ends[VALUE])
    high_line = np.where(starts_high, starts[PLACE], ends[PLACE]).astype(np.intp)
    high_stamp = np.where(starts_high, starts[STAMP], ends[STAMP])

    seconds, celsius, (start_index, end_index) = _trace_with_cycles(
        counted.trace.points(), counted.last_point, starts, ends
    )
    del starts, ends  # a long log's are large, and the timing needs room
    period_s = dwell_s = None
    if reading.step_s:
        period_s, dwell_s = cycle_timing(seconds, celsius, start_index, end_index, reading.step_s)
        if holes:
            opened = holes.with_holes(seconds)
            open_period_s, _ = cycle_timing(opened, celsius, start_index, end_index, reading.step_s)
            count, period_s, dwell_s = mend_broken_cycles(range_k, count, period_s, dwell_s, open_period_s)
    below_gate = counter.findings(float(count @ range_k**2))
    if purpose == "credit" and doubts.wrong_clock:
        count = count / CLOCK_ERROR**TIME_EXPONENT
    return ThermalRecord(
        range_k=range_k,
        high_c=high_c,
        count=count,
        period_s=period_s,
        dwell_s=dwell_s,
        high_line=high_line,
        high_stamp=high_stamp,
        gate_k=counted.gate_k,
        trace=(seconds, celsius),
        gap_ends_s=np.concatenate(counted.gap_ends),
        reading=reading,
        findings=tidy([*doubts.findings(purpose), *below_gate]),
        doubtful=doubts.doubtful,
        unmeasured_share=doubts.unmeasured_share,
    )


def _trace_with_cycles(
    trace: Floats, last_point: Floats, starts: Floats, ends: Floats
) -> tuple[Floats, Floats, Indices]:
    """Merge the cycles' ends into the thinned trace. Give its seconds and °C, and where those ends are."""
    parts = (starts, ends, trace, last_point)
    _, unique, indices = np.unique(
        np.concatenate([part[PLACE] for part in parts]), return_index=True, return_inverse=True
    )
    seconds = np.concatenate([part[SECONDS] for part in parts])[unique]
    celsius = np.concatenate([part[VALUE] for part in parts])[unique]
    cycles = starts.shape[1]
    return seconds, celsius, indices[: 2 * cycles].reshape(2, -1)
