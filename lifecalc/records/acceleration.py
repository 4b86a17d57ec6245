"""An acceleration log as evenly spaced samples."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location, Progress, counted, note, refusal, tidy, warning
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.records.quality.checked import CheckedChannel, open_checked
from lifecalc.records.reading import Reading
from lifecalc.records.record import AccelerationRecord
from lifecalc.units import ACCELERATION

MAX_SAMPLES = 20_000_000
_SLOWEST_STEP_S = 0.5  # that is believed of times with no unit
_EVEN_ENOUGH = 1.25  # the longest step over the shortest
_PARTS = 16  # of the record, whose rates are compared
_STEPS_IN_A_PART = 25  # at least
_RATE_TOLERANCE = 0.1


@dataclass(frozen=True, eq=False, kw_only=True)
class AccelerationLog(AccelerationRecord):
    """An acceleration record that came from a file, with the account of its reading."""

    reading: Reading


def read_acceleration(spec: LogSpec, progress: Progress | None = None) -> AccelerationLog:
    """Read the acceleration log that `spec` names, with its gaps closed up. Raises `InputError`."""
    with open_checked(spec, ACCELERATION) as channel:
        return acceleration_record(channel, progress)


def acceleration_record(channel: CheckedChannel, progress: Progress | None = None) -> AccelerationLog:
    """Gather a channel of acceleration into samples at one rate, earliest first, with its gaps closed up."""
    channel.require_times("an acceleration record")
    samples, steps, recorded_s = _gather(channel, progress)
    reading, findings = channel.finish()
    _refuse_implausible_clock(reading, channel.where)
    samples, rate_hz, about_spacing = _evenly_spaced(samples, steps, recorded_s, channel.where)
    if channel.newest_first:
        samples = samples[::-1].copy()
    return AccelerationLog(
        samples, rate_hz, tidy([*findings, *about_spacing]), channel.where, reading=reading
    )


def _gather(channel: CheckedChannel, progress: Progress | None) -> tuple[Floats, NDArray[np.float32], float]:
    """Give all the samples, the steps between them with NaN at each gap, and the time outside the gaps."""
    value_blocks, step_blocks = [], []
    count = 0
    last_s = 0.0
    lost_s = 0.0
    for block in channel.blocks(progress):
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


def _refuse_implausible_clock(reading: Reading, where: Location) -> None:
    axis = reading.channel.time_axis
    if axis and axis.unit_assumed and (reading.step_s or 0) >= _SLOWEST_STEP_S:
        message = (
            f"{axis.told} would be too slow for an acceleration record; "
            f"title the column with its unit, as in 'Time (ms)', or give {setting('sample_rate')}"
        )
        raise refusal("which-time-unit", message, where)


def _evenly_spaced(
    samples: Floats, steps: NDArray[np.float32], seconds: float, where: Location
) -> tuple[Floats, float, list[Finding]]:
    """Give the samples at one rate, and that rate. `steps` is NaN at each gap; the rest take `seconds`."""
    known = steps[~np.isnan(steps)]
    if seconds < 1e-12 or not known.any():
        raise refusal("no-times", f"no time passes between the gaps; give {setting('sample_rate')}", where)
    rate_hz = len(known) / float(seconds)
    if known.max() < _EVEN_ENOUGH * known.min():
        return samples, rate_hz, []
    usual = np.median(known)
    if _only_misses_samples(known, usual):
        multiples = np.nan_to_num(np.rint(steps / usual), nan=1)
        positions = np.concatenate([[0], np.cumsum(multiples, dtype=float)])
        filled = np.interp(np.arange(positions[-1] + 1), positions, samples)
        rate_hz = float(np.rint(known / usual).sum(dtype=float) / seconds)
        message = f"filled {counted(len(filled) - len(samples), 'missing sample')} from those on either side"
        return filled, rate_hz, [note("samples-filled", message, where)]
    _refuse_changing_rate(known, rate_hz, where)
    message = f"the time steps are uneven, and the samples were taken as evenly spaced, at {rate_hz:.6g} Hz"
    return samples, rate_hz, [warning("spacing-assumed", message, where)]


def _only_misses_samples(steps: NDArray[np.float32], usual: np.floating) -> bool:
    """Say whether every step is a whole number of the `usual` one, and few are more than one."""
    if steps.min() <= 0.75 * usual:
        return False
    multiples = np.rint(steps / usual)
    return bool(np.abs(steps / usual - multiples).max() < 0.1 and multiples.sum() < 1.25 * len(steps))


def _refuse_changing_rate(steps: NDArray[np.float32], rate_hz: float, where: Location) -> None:
    """Compare long stretches, since stamps that are coarser than the step repeat and hide the rate."""
    part_count = max(1, min(_PARTS, int(np.count_nonzero(steps)) // _STEPS_IN_A_PART))
    means = np.array([part.mean(dtype=float) for part in np.array_split(steps, part_count)])
    if np.abs(means * rate_hz - 1).max() > _RATE_TOLERANCE:
        message = (
            f"the step between samples changes, from {means.min():.3g} to {means.max():.3g} s; take each "
            f"rate's part with {setting('start')} and {setting('end')}, or give {setting('sample_rate')}"
        )
        raise refusal("rate-changes", message, where)
