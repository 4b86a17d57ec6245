"""The kinds of shock: a stated SRS, its one value at the natural frequency, and a record."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from lifecalc.findings import Finding, warning
from lifecalc.mechanisms.exposures import yaml_number
from lifecalc.mechanisms.method import Band
from lifecalc.mechanisms.motion.inputs import BaseInput, MeasuredMotion, Motion, OverallLevel, StatedSpectrum
from lifecalc.physics.spectra import Floats, Spectrum, level_at, octave_steps
from lifecalc.readers.log_spec import LogSpec


class ShockInput(BaseInput):
    """One kind of shock."""

    is_pulse = False

    @abstractmethod
    def srs(self, frequencies: tuple[float, ...], q: float) -> Floats:
        """The SRS in g at each natural frequency, which is zero where the input does not define it."""

    def reference_srs(self, frequencies: tuple[float, ...], q: float) -> Floats:
        """The same for the reference, which must be above zero at every natural frequency."""
        return self.srs(frequencies, q)

    @abstractmethod
    def covered_band(self) -> Band | None:
        """The band that the input speaks for, if it has a spectrum."""

    @abstractmethod
    def drawn(self, frequencies: tuple[float, ...], q: float) -> Spectrum:
        """The points to draw."""

    @abstractmethod
    def coverage(
        self, frequencies: Sequence[float], stated_band: Band | None, *, swept: bool
    ) -> Iterator[Finding]:
        """Warnings where the input covers less than qualification did, or more than a sweep does.

        `stated_band` is that of qualification's spectra and records. A pulse speaks for every frequency.
        """


def is_pulse(motion: Motion[ShockInput]) -> bool:
    """Whether a shock is a classical pulse."""
    return motion.input is not None and motion.input.is_pulse


class StatedSrs(StatedSpectrum, ShockInput):
    """An SRS in g. `q` is the Q that its file states, if any."""

    key = "srs"

    def __init__(
        self, points: Spectrum, name: str | None = None, q: float | None = None, spec: LogSpec | None = None
    ) -> None:
        super().__init__(points, name, spec)
        self.q = q

    def srs(self, frequencies: tuple[float, ...], q: float) -> Floats:
        return _levels(self, frequencies, extended=False)

    def reference_srs(self, frequencies: tuple[float, ...], q: float) -> Floats:
        return _levels(self, frequencies, extended=True)

    def covered_band(self) -> Band:
        return self.band

    def drawn(self, frequencies: tuple[float, ...], q: float) -> Spectrum:
        return self.points

    def coverage(
        self, frequencies: Sequence[float], stated_band: Band | None, *, swept: bool
    ) -> Iterator[Finding]:
        if not swept:
            return
        if stated_band and not self.band.holds(stated_band):
            message = (
                f"this SRS covers {self.band}, less than the qualified {stated_band}; "
                "it counts for nothing elsewhere"
            )
            yield warning("srs-covers-less", message)
        yield from _beyond_the_sweep(self.band, frequencies)


@lru_cache(maxsize=256)
def _levels(srs: StatedSrs, frequencies: tuple[float, ...], *, extended: bool) -> Floats:
    """Zero outside the spectrum, or if `extended` its level at the nearer end."""
    hz = np.array(frequencies, dtype=float)
    return level_at(srs.points, np.clip(hz, *srs.band) if extended else hz)


class SrsValue(OverallLevel, ShockInput):
    """The SRS at the unit's one natural frequency."""

    def srs(self, frequencies: tuple[float, ...], q: float) -> Floats:
        return np.array([self.g])

    def covered_band(self) -> None:
        return None

    def drawn(self, frequencies: tuple[float, ...], q: float) -> Spectrum:
        return ((frequencies[0], self.g),)

    def coverage(
        self, frequencies: Sequence[float], stated_band: Band | None, *, swept: bool
    ) -> Iterator[Finding]:
        return iter(())

    def describe(self) -> str:
        return f"{self.g:.4g} g"

    def fields(self) -> dict[str, str]:
        return {"srs": yaml_number(self.g)}


class MeasuredShock(MeasuredMotion, ShockInput):
    """A record, which is reduced to its SRS."""

    def srs(self, frequencies: tuple[float, ...], q: float) -> Floats:
        from lifecalc.records.dynamics import shock_spectrum

        return self.log.reduced(shock_spectrum, frequencies, q)

    def covered_band(self) -> Band:
        from lifecalc.records.dynamics import shock_band

        return Band(*self.log.reduced(shock_band))

    def drawn(self, frequencies: tuple[float, ...], q: float) -> Spectrum:
        sixth_octaves = tuple(octave_steps(*self.covered_band(), per_octave=6).tolist())
        return tuple(zip(sixth_octaves, self.srs(sixth_octaves, q).tolist(), strict=True))

    def coverage(
        self, frequencies: Sequence[float], stated_band: Band | None, *, swept: bool
    ) -> Iterator[Finding]:
        if swept:
            yield from _beyond_the_sweep(self.covered_band(), frequencies)
        if self.misses(frequencies):
            yield self.nyquist_warning("its own peak is taken from there up")


def _beyond_the_sweep(band: Band, frequencies: Sequence[float]) -> Iterator[Finding]:
    qualified = Band(frequencies[0], frequencies[-1])
    if not qualified.holds(band):
        message = f"this SRS covers {band}, more than the qualified {qualified}; the rest is not assessed"
        yield warning("srs-covers-more", message)
