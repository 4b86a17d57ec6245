"""A temperature log as time spent at each temperature."""

from dataclasses import dataclass

import numpy as np

from lifecalc.findings import Finding, Progress
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.faults import COLDEST_C, HOTTEST_C
from lifecalc.readers.logs.reading import Reading
from lifecalc.readers.logs.stream import open_log
from lifecalc.units import TEMPERATURE

_BINS_PER_K = 100  # rounding up to the next overstates a rate at 1 eV and 25 °C by 0.13 % at most
_FIRST_BIN = round(COLDEST_C * _BINS_PER_K)
_BINS = round(HOTTEST_C * _BINS_PER_K) - _FIRST_BIN + 1


@dataclass(frozen=True, eq=False)
class SoakRecord:
    temperature_c: Floats  # rising
    seconds: Floats  # with each gap shared between the readings on either side of it
    recorded_seconds: Floats  # with the gaps left out, as a test's credit should be
    reading: Reading
    findings: tuple[Finding, ...]


def reduce_soak(spec: LogSpec, progress: Progress | None = None) -> SoakRecord:
    """The time at each temperature, which is rounded up to 0.01 °C. Raises `InputError`.

    Half of each step goes to the reading at either end. An Arrhenius rate curves upwards, so that never
    counts less than a straight line between the two would.
    """
    seconds, unrecorded = np.zeros(_BINS), np.zeros(_BINS)
    with open_log(spec, TEMPERATURE) as log:
        log.require_times("a soak")
        last_bin, last_second = None, 0.0
        for chunk in log.chunks(progress):
            bins = np.ceil(chunk.values * _BINS_PER_K - 1e-9).astype(np.intp) - _FIRST_BIN
            halves = np.diff(chunk.seconds, prepend=last_second) / 2
            for ends in (bins, np.append(bins[0] if last_bin is None else last_bin, bins[:-1])):
                np.add.at(seconds, ends, halves)
                np.add.at(unrecorded, ends[chunk.gaps], halves[chunk.gaps])
            last_bin, last_second = bins[-1], chunk.seconds[-1]
        reading, findings = log.finish()
    used = np.flatnonzero(seconds)
    temperature_c = np.minimum((used + _FIRST_BIN) / _BINS_PER_K, reading.maximum)
    recorded = np.maximum(seconds[used] - unrecorded[used], 0)
    return SoakRecord(temperature_c, seconds[used], recorded, reading, findings)
