"""A measured acceleration, evenly sampled and ready to reduce, and the account that outlasts its samples."""

from dataclasses import dataclass
from typing import NamedTuple

from lifecalc.findings import NOWHERE, Finding, Location
from lifecalc.physics.spectra import Floats
from lifecalc.records.purpose import Purpose
from lifecalc.records.reading import Reading


@dataclass(frozen=True, eq=False)
class AccelerationRecord:
    """Samples of acceleration at one steady rate, with what was found amiss in them."""

    samples: Floats  # g
    sample_rate_hz: float
    findings: tuple[Finding, ...] = ()
    where: Location = NOWHERE

    @property
    def seconds(self) -> float:
        """The record's length, in which each sample stands for one time step."""
        return len(self.samples) / self.sample_rate_hz

    @property
    def grms(self) -> float:
        """The RMS about the mean: gravity and a sensor's offset are not vibration."""
        return float(self.samples.std())


class AccelerationAccount(NamedTuple):
    """All that is known of an acceleration log without its samples. The fields are those of the log."""

    purpose: Purpose
    seconds: float
    sample_rate_hz: float
    grms: float
    reading: Reading
    findings: tuple[Finding, ...]
    where: Location
    doubtful: bool
    unmeasured_share: float
