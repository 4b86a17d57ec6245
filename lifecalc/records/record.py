"""A measured acceleration, evenly sampled and ready to reduce."""

from dataclasses import dataclass

from lifecalc.findings import NOWHERE, Finding, Location
from lifecalc.physics.spectra import Floats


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
