"""An acceleration log as evenly spaced samples, for load or for credit."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Location, Progress, note, refusal, tidy
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec, how_to_give_unit, setting
from lifecalc.records.purpose import Purpose
from lifecalc.records.quality.checked import CheckedChannel, open_checked
from lifecalc.records.quality.coverage import incomplete
from lifecalc.records.quality.doubts import not_credited, suspect_log
from lifecalc.records.quality.plausibility import acceleration_faults
from lifecalc.records.quality.shaking import judge_shaking
from lifecalc.records.reading import Reading
from lifecalc.records.record import AccelerationAccount, AccelerationRecord
from lifecalc.records.spacing import evenly_spaced
from lifecalc.records.vibration_credit import (
    is_quiet_only_at_its_ends,
    left_out_items,
    lost_signal,
    sustained_samples,
)
from lifecalc.units import ACCELERATION, DURATION

MAX_SAMPLES = 20_000_000
_SLOWEST_STEP_S = 0.5  # that is believed of times with no unit
_UNTIMED_RATE_HZ = 1e6  # credit is taken at this rate, or faster, where the record's own cannot be believed
_MANY_DROPPED = 0.02  # of the samples


@dataclass(frozen=True, eq=False, kw_only=True)
class AccelerationLog(AccelerationRecord):
    """An acceleration record that came from a file, with the account of its reading."""

    reading: Reading
    doubtful: bool  # whether the log's credit could differ from its load
    unmeasured_share: float  # of its span, in gaps, runs of dropped readings, or a stuck or dead stretch
    purpose: Purpose = "load"
    as_credit: Callable[[], "AccelerationLog"] | None = None  # of a doubtful load, with no second reading

    def account(self) -> AccelerationAccount:
        """Give all that is known of the log but its samples, and keep no hold on them."""
        return AccelerationAccount(*(getattr(self, name) for name in AccelerationAccount._fields))


def read_vibration(spec: LogSpec, purpose: Purpose, progress: Progress | None = None) -> AccelerationLog:
    """Read the vibration log that `spec` names, with its gaps closed up. Raises `InputError`."""
    with open_checked(spec, ACCELERATION) as channel:
        return vibration_record(channel, purpose, progress)


def read_shock(spec: LogSpec, purpose: Purpose, progress: Progress | None = None) -> AccelerationLog:
    """Read the shock log that `spec` names, with its gaps closed up. Raises `InputError`."""
    with open_checked(spec, ACCELERATION) as channel:
        return shock_record(channel, purpose, progress)


def shock_record(
    channel: CheckedChannel, purpose: Purpose, progress: Progress | None = None
) -> AccelerationLog:
    """Gather a shock. It is a leap and return by nature, so credit keeps every sample, as load does."""
    return _judged(_judge_shock, _Gathered(channel, progress, shock=True), purpose)


def vibration_record(
    channel: CheckedChannel, purpose: Purpose, progress: Progress | None = None
) -> AccelerationLog:
    """Gather a vibration. As credit, it has only the samples that were sustained."""
    return _judged(_judge_vibration, _Gathered(channel, progress, shock=False), purpose)


def _judged(
    judge: Callable[["_Gathered", Purpose], AccelerationLog], gathered: "_Gathered", purpose: Purpose
) -> AccelerationLog:
    """Give the record for one purpose, with its earliest sample first."""
    log = replace(judge(gathered, purpose), purpose=purpose)
    if gathered.covered_twice:
        log = replace(log, doubtful=True)
        if purpose == "credit":
            log = replace(log, findings=tidy([*log.findings, *gathered.covered_twice]))
    if gathered.newest_first:
        log = replace(log, samples=log.samples[::-1].copy())
    if purpose == "load" and log.doubtful:
        log = replace(log, as_credit=partial(_judged, judge, gathered, "credit"))
    return log


def _judge_shock(gathered: "_Gathered", purpose: Purpose) -> AccelerationLog:
    log = gathered.log
    if log.doubtful:
        return _untimed(log) if purpose == "credit" else log
    if log.reading.minimum == log.reading.maximum:
        log = replace(log, findings=tidy([*log.findings, *incomplete(1.0, log.where)]))
    if any(found.code == "clipping" for found in log.findings):
        log = replace(log, doubtful=True)
        if purpose == "credit":
            suspect = suspect_log("the record is clipped, which makes its SRS false", log.where)
            log = replace(log, findings=tidy([*log.findings, suspect]))
    return log


def _judge_vibration(gathered: "_Gathered", purpose: Purpose) -> AccelerationLog:
    log, description = gathered.log, gathered.log.reading.channel
    if log.doubtful:
        return _untimed(log) if purpose == "credit" else log
    shaking = judge_shaking(log.samples, log.sample_rate_hz)
    step_s = 1 / log.sample_rate_hz
    share = gathered.coverage.share(step_s, dead_s=np.count_nonzero(shaking.dead) * step_s)
    items = left_out_items(shaking, log.sample_rate_hz, gathered.places, description)
    shifted = _frequencies_shifted(log)
    log = replace(log, doubtful=bool(items) or shifted, unmeasured_share=share)
    if purpose == "load":
        lost = [*lost_signal(shaking, gathered.places, description), *incomplete(share, log.where)]
        return replace(log, findings=tidy([*log.findings, *lost]))
    if items:
        log = _with_only(
            sustained_samples(log.samples, shaking), log, items, is_quiet_only_at_its_ends(shaking)
        )
    if shifted:
        suspect = suspect_log("so many samples were dropped that the frequencies are in doubt", log.where)
        log = replace(log, findings=tidy([*log.findings, suspect]))
    return log


class _Gathered:
    """All of a channel's samples at one rate and in the file's order, with the way back to their places."""

    def __init__(self, channel: CheckedChannel, progress: Progress | None, *, shock: bool) -> None:
        channel.require_times("an acceleration record")
        self.newest_first = channel.newest_first
        self.coverage = channel.coverage
        self._indices: list[Indices] = []  # of each sample that does not follow the last in the file
        self._places: list[Indices] = []
        samples, steps, recorded_s = self._gather(channel, progress)
        reading, findings = channel.finish()
        self.covered_twice = channel.clock.covered_twice()
        _refuse_implausible_clock(reading, channel.where)
        spaced = evenly_spaced(samples, steps, recorded_s, channel.where, channel.clock)
        self._positions = spaced.positions
        faults = acceleration_faults(reading, spaced.rate_hz, float(samples[:100_000].mean()), shock=shock)
        self.log = AccelerationLog(
            spaced.samples,
            spaced.rate_hz,
            tidy([*faults, *findings, *spaced.findings]),
            channel.where,
            reading=reading,
            doubtful=bool(faults),
            unmeasured_share=channel.coverage.share(1 / spaced.rate_hz, dead_s=0.0),
        )

    def places(self, indices: Indices) -> Indices:
        """Give the place in the file of each of these samples."""
        if self._positions is not None:
            indices = np.searchsorted(self._positions, indices)
        known, places = np.concatenate(self._indices), np.concatenate(self._places)
        nearest = np.searchsorted(known, indices, side="right") - 1
        return places[nearest] + indices - known[nearest]

    def _gather(
        self, channel: CheckedChannel, progress: Progress | None
    ) -> tuple[Floats, NDArray[np.float32], float]:
        """Give all the samples, the steps between them with NaN at each gap, and the time outside gaps."""
        value_blocks, step_blocks = [], []
        count = 0
        last_s = 0.0
        lost_s = 0.0
        for block in channel.blocks(progress):
            skips = np.zeros(1, dtype=np.intp)
            if block.places[-1] - block.places[0] >= len(block.places):
                skips = np.append(0, np.flatnonzero(np.diff(block.places) != 1) + 1)
            self._indices.append(count + skips)
            self._places.append(block.places[skips])
            count += len(block.values)
            if count > MAX_SAMPLES:
                message = (
                    f"the record is over the limit of {MAX_SAMPLES:,} samples; "
                    f"take it in parts, with {setting('start')} and {setting('end')}"
                )
                raise refusal("too-large", message, channel.where)
            steps = np.diff(block.seconds, prepend=last_s)
            last_s = block.seconds[-1]
            lost_s += steps[block.gaps].sum()
            steps[block.gaps] = np.nan
            value_blocks.append(block.values)
            step_blocks.append(steps.astype(np.float32))
        if not value_blocks:
            return np.empty(0), np.empty(0, dtype=np.float32), 0.0
        samples = np.concatenate(value_blocks)
        value_blocks.clear()  # to make room for the steps
        return samples, np.concatenate(step_blocks)[1:], last_s - lost_s


def _with_only(samples: Floats, log: AccelerationLog, items: list[str], ordinary: bool) -> AccelerationLog:
    """Give the record of the sustained `samples`, which says that it leaves out `items`."""
    findings = [found for found in log.findings if found.code != "spike"]
    if ordinary:
        findings.append(note("not-credited", f"the test's time leaves out {items[0]}", log.where))
    else:
        findings += not_credited(items, log.where)
    if len(samples) < 2:
        findings.append(suspect_log("none of its vibration was sustained", log.where))
        return _untimed(replace(log, findings=tidy(findings)))
    reading = log.reading._replace(minimum=float(samples.min()), maximum=float(samples.max()))
    return replace(log, samples=samples, findings=tidy(findings), reading=reading)


def _untimed(log: AccelerationLog) -> AccelerationLog:
    """Give a record whose time proves nothing as next to no time, so that it earns next to nothing."""
    return replace(log, sample_rate_hz=max(log.sample_rate_hz, _UNTIMED_RATE_HZ))


def _frequencies_shifted(log: AccelerationLog) -> bool:
    """Say whether many samples were dropped, and the rest spread evenly over their time."""
    spread = any(found.code == "spacing-assumed" for found in log.findings)
    return spread and log.reading.rows_skipped > _MANY_DROPPED * log.reading.samples


def _refuse_implausible_clock(reading: Reading, where: Location) -> None:
    axis = reading.channel.time_axis
    if axis and axis.unit_assumed and (reading.step_s or 0) >= _SLOWEST_STEP_S:
        message = f"{axis.told} would be too slow for an acceleration record; {how_to_give_unit(DURATION)}"
        raise refusal("which-time-unit", message, where)
