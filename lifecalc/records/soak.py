"""A temperature log as time spent at each temperature."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass

import numpy as np

from lifecalc.findings import Finding, Progress
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.records.purpose import Purpose
from lifecalc.records.quality.checked import CheckedBlock, CheckedChannel, open_checked
from lifecalc.records.quality.dropouts import COLDEST_C, HOTTEST_C
from lifecalc.records.quality.plausibility import CLOCK_ERROR
from lifecalc.records.reading import Reading
from lifecalc.records.sustained import FirstReading
from lifecalc.units import TEMPERATURE

_BINS_PER_K = 100  # rounding up to the next overstates a rate at 1 eV and 25 °C by 0.13 % at most
_FIRST_BIN = round(COLDEST_C * _BINS_PER_K)
_BINS = round(HOTTEST_C * _BINS_PER_K) - _FIRST_BIN + 1


@dataclass(frozen=True, eq=False)
class SoakRecord:
    """The time that a log spent at each of its temperatures."""

    temperature_c: Floats  # rising
    seconds: Floats  # a gap is shared between the readings on either side as load, and left out as credit
    reading: Reading
    findings: tuple[Finding, ...]
    doubtful: bool  # whether the log's credit could differ from its load
    unmeasured_share: float  # of its span, in gaps, runs of dropped readings, or a stuck or dead stretch


def reduce_soak(spec: LogSpec, purpose: Purpose, progress: Progress | None = None) -> SoakRecord:
    """Add up the time at each temperature in the log that `spec` names. Raises `InputError`."""
    with open_checked(spec, TEMPERATURE) as channel:
        return soak_record(channel, purpose, progress)


def soak_record(channel: CheckedChannel, purpose: Purpose, progress: Progress | None = None) -> SoakRecord:
    """Add up a channel's time at each temperature, which is rounded up to 0.01 °C.

    Half of each step goes to the reading at either end. An Arrhenius rate curves upwards, so that never
    counts less than a straight line between the two would.
    """
    channel.require_times("a soak")
    with closing(FirstReading(channel, purpose)) as first:
        seconds = _time_in_bins(first.blocks(progress), purpose)
        doubts = first.finish()
        if purpose == "credit" and doubts.left_out.exist:
            sustained = first.again(doubts)
            seconds = _time_in_bins(sustained.blocks(), purpose)
            doubts = sustained.finish()
    if purpose == "credit" and doubts.wrong_clock:
        seconds /= CLOCK_ERROR
    used = np.flatnonzero(seconds)
    return SoakRecord(
        temperature_c=np.minimum((used + _FIRST_BIN) / _BINS_PER_K, doubts.reading.maximum),
        seconds=seconds[used],
        reading=doubts.reading,
        findings=doubts.findings(purpose),
        doubtful=doubts.doubtful,
        unmeasured_share=doubts.unmeasured_share,
    )


def _time_in_bins(blocks: Iterable[CheckedBlock], purpose: Purpose) -> Floats:
    seconds = np.zeros(_BINS)
    last_bin = None
    last_second = 0.0
    for block in blocks:
        bins = np.ceil(block.values * _BINS_PER_K - 1e-9).astype(np.intp) - _FIRST_BIN
        if last_bin is None:
            last_bin = bins[0]
        bins_before = np.append(last_bin, bins[:-1])
        half_steps = np.diff(block.seconds, prepend=last_second) / 2
        if purpose == "credit":
            half_steps[block.gaps] = 0
        for ends in (bins, bins_before):
            np.add.at(seconds, ends, half_steps)
        last_bin = bins[-1]
        last_second = block.seconds[-1]
    return seconds
