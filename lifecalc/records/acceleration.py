"""An acceleration log as evenly spaced samples."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location, Progress, counted, note, refusal, tidy, warning
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.choice import setting
from lifecalc.readers.logs.reading import Reading
from lifecalc.readers.logs.stream import Log, open_log
from lifecalc.records.record import AccelerationRecord
from lifecalc.units import ACCELERATION

MAX_SAMPLES = 20_000_000
_PARTS = 16  # of the record, whose rates are compared
_RATE_TOLERANCE = 0.1


@dataclass(frozen=True, eq=False, kw_only=True)
class AccelerationLog(AccelerationRecord):
    reading: Reading


def read_acceleration(spec: LogSpec, progress: Progress | None = None) -> AccelerationLog:
    """The record in an acceleration log, with its gaps closed up. Raises `InputError`."""
    with open_log(spec, ACCELERATION) as log:
        return sample_log(log, progress)


def sample_log(log: Log, progress: Progress | None = None) -> AccelerationLog:
    log.require_times("an acceleration record")
    values, times = [], []
    count, lost_s, last = 0, 0.0, 0.0
    for chunk in log.chunks(progress):
        if (count := count + len(chunk.values)) > MAX_SAMPLES:
            message = (
                f"the record is over the limit of {MAX_SAMPLES:,} samples; "
                f"take it in parts, with {setting('start')} and {setting('end')}"
            )
            raise refusal("too-large", message, log.where)
        steps = np.diff(chunk.seconds, prepend=last)
        last = chunk.seconds[-1]
        if len(chunk.gaps):
            lost_s += steps[chunk.gaps].sum()
            steps[chunk.gaps] = np.nan
        values.append(chunk.values)
        times.append(steps.astype(np.float32))
    reading, findings = log.finish()
    if log.timebase and log.timebase.assumed and (reading.step_s or 0) >= 0.5:
        message = (
            f"{log.timebase.told} would be too slow for an acceleration record; "
            f"title the column with its unit, as in 'Time (ms)', or give {setting('sample_rate')}"
        )
        raise refusal("which-time-unit", message, log.where)
    samples = np.concatenate(values)
    values.clear()
    samples, rate_hz, spaced = _evenly(samples, np.concatenate(times)[1:], last - lost_s, log.where)
    samples = samples[::-1].copy() if log.newest_first else samples
    return AccelerationLog(samples, rate_hz, tidy([*findings, *spaced]), log.where, reading=reading)


def _evenly(
    samples: Floats, steps: NDArray[np.float32], seconds: float, where: Location
) -> tuple[Floats, float, list[Finding]]:
    """The samples at one rate, and that rate. `steps` is NaN at each gap, and the others take `seconds`."""
    known = steps[~np.isnan(steps)]
    if seconds < 1e-12 or not known.any():
        raise refusal("no-times", f"no time passes between the gaps; give {setting('sample_rate')}", where)
    rate_hz = len(known) / float(seconds)
    if known.max() < 1.25 * known.min():
        return samples, rate_hz, []
    # Stamps that are coarser than the step repeat, and then only long stretches show the rate.
    parts = np.array_split(known, max(1, min(_PARTS, int(np.count_nonzero(known)) // 25)))
    usual = np.median(known)
    multiples = np.rint(known / usual) if known.min() > 0.75 * usual else known[:0]
    if (
        len(multiples)
        and np.abs(known / usual - multiples).max() < 0.1
        and multiples.sum() < 1.25 * len(known)
    ):
        places = np.concatenate([[0], np.cumsum(np.nan_to_num(np.rint(steps / usual), nan=1), dtype=float)])
        filled = np.interp(np.arange(places[-1] + 1), places, samples)
        message = f"filled {counted(len(filled) - len(samples), 'missing sample')} from those on either side"
        return filled, float(multiples.sum(dtype=float) / seconds), [note("samples-filled", message, where)]
    means = np.array([part.mean(dtype=float) for part in parts])
    if np.abs(means * rate_hz - 1).max() > _RATE_TOLERANCE:
        message = (
            f"the step between samples changes, from {means.min():.3g} to {means.max():.3g} s; take each "
            f"rate's part with {setting('start')} and {setting('end')}, or give {setting('sample_rate')}"
        )
        raise refusal("rate-changes", message, where)
    message = f"the time steps are uneven, and the samples were taken as evenly spaced, at {rate_hz:.6g} Hz"
    return samples, rate_hz, [warning("spacing-assumed", message, where)]
