"""A temperature log as time spent at each temperature."""

from dataclasses import dataclass

import numpy as np

from lifecalc.findings import Finding, Progress
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.records.quality.checked import CheckedChannel, open_checked
from lifecalc.records.quality.dropouts import COLDEST_C, HOTTEST_C
from lifecalc.records.reading import Reading
from lifecalc.units import TEMPERATURE

_BINS_PER_K = 100  # rounding up to the next overstates a rate at 1 eV and 25 °C by 0.13 % at most
_FIRST_BIN = round(COLDEST_C * _BINS_PER_K)
_BINS = round(HOTTEST_C * _BINS_PER_K) - _FIRST_BIN + 1


@dataclass(frozen=True, eq=False)
class SoakRecord:
    """The time that a log spent at each of its temperatures."""

    temperature_c: Floats  # rising
    seconds: Floats  # with each gap shared between the readings on either side of it
    recorded_seconds: Floats  # with the gaps left out, as a test's credit should be
    reading: Reading
    findings: tuple[Finding, ...]


def reduce_soak(spec: LogSpec, progress: Progress | None = None) -> SoakRecord:
    """Add up the time at each temperature in the log that `spec` names. Raises `InputError`."""
    with open_checked(spec, TEMPERATURE) as channel:
        return soak_record(channel, progress)


def soak_record(channel: CheckedChannel, progress: Progress | None = None) -> SoakRecord:
    """Add up a channel's time at each temperature, which is rounded up to 0.01 °C.

    Half of each step goes to the reading at either end. An Arrhenius rate curves upwards, so that never
    counts less than a straight line between the two would.
    """
    channel.require_times("a soak")
    seconds = np.zeros(_BINS)
    unrecorded = np.zeros(_BINS)
    last_bin = None
    last_second = 0.0
    for block in channel.blocks(progress):
        bins = np.ceil(block.values * _BINS_PER_K - 1e-9).astype(np.intp) - _FIRST_BIN
        if last_bin is None:
            last_bin = bins[0]
        bins_before = np.append(last_bin, bins[:-1])
        half_steps = np.diff(block.seconds, prepend=last_second) / 2
        for ends in (bins, bins_before):
            np.add.at(seconds, ends, half_steps)
            np.add.at(unrecorded, ends[block.gaps], half_steps[block.gaps])
        last_bin = bins[-1]
        last_second = block.seconds[-1]
    reading, findings = channel.finish()
    used = np.flatnonzero(seconds)
    temperature_c = np.minimum((used + _FIRST_BIN) / _BINS_PER_K, reading.maximum)
    recorded = np.maximum(seconds[used] - unrecorded[used], 0)
    return SoakRecord(temperature_c, seconds[used], recorded, reading, findings)
