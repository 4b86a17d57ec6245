"""What drives a unit's base: one number, a stated spectrum or a measured record, at a level, on some axes."""

import json
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, NamedTuple, Self, TypeVar

from lifecalc.findings import Finding, warning
from lifecalc.mechanisms.exposures import yaml_breakpoints
from lifecalc.mechanisms.links import LinkedLog, spec_fields
from lifecalc.mechanisms.mechanism import Slip
from lifecalc.mechanisms.method import Band
from lifecalc.physics.spectra import Floats, Spectrum
from lifecalc.readers.log_spec import LogSpec

if TYPE_CHECKING:
    from lifecalc.records.record import AccelerationAccount

AXES = ("x", "y", "z")


class BaseInput(ABC):
    """The motion at a unit's mounting. Vibration and shock each have their own kinds of it."""

    has_spectrum = True
    measured = False

    @property
    def breakpoints(self) -> Spectrum:
        """The points of a stated spectrum. The other kinds have none."""
        return ()

    @property
    def log_name(self) -> str | None:
        """The path of a measured record."""
        return None

    def unscaled(self) -> tuple[Self, float]:
        """This input as a gain on another, so that inputs which differ only in level are worked out once."""
        return self, 1.0

    def silence_at(self, natural_frequency: Sequence[float]) -> Finding | None:
        """A warning if the input says nothing at some of the stated natural frequencies, which rise."""
        return None

    def slips(self) -> Iterable[Slip]:
        """What in it was probably mistyped."""
        return ()

    @abstractmethod
    def describe(self) -> str:
        """The input in a few words."""

    @abstractmethod
    def fields(self) -> dict[str, str]:
        """The keys and YAML values that state it."""


Input = TypeVar("Input", bound=BaseInput)


class Motion(NamedTuple, Generic[Input]):
    """The condition of a vibration or a shock. With no `input`, its decibels are on the reference's."""

    input: Input | None
    level_db: float | None = None
    stated_axes: tuple[str, ...] | None = None
    q: float | None = None  # that of an SRS, where it is stated
    tones: Spectrum = ()  # the Hz and g of sines at the same time as a random vibration
    tones_as_credit: bool = False

    @property
    def axes(self) -> tuple[str, ...]:
        """The axes that were loaded: all three unless some are named."""
        return self.stated_axes or AXES


class OscillatorResponse(NamedTuple):
    """What an unscaled input does to the oscillator at each natural frequency. The levels are in g.

    `level` is the highest that is sustained, and `steady_level` that of the whole. They differ only for a
    measured vibration. Where there is sine, both are of the random alone, and `sine_peak` is the sine's.
    """

    damage: Floats
    level: Floats
    steady_level: Floats
    findings: tuple[Finding, ...] = ()
    sine_peak: Floats | None = None


@dataclass(frozen=True)
class OverallLevel(BaseInput):
    """One number in g, with no spectrum."""

    g: float
    has_spectrum = False

    def unscaled(self) -> tuple[Self, float]:
        return type(self)(1.0), self.g


class StatedSpectrum(BaseInput):
    """A spectrum that is straight on log-log axes. `name` is that of its standard or its file, if any.

    `spec` says how its file was read. Two compare by identity, so that what is worked out from one is
    quick to look up.
    """

    key: str  # "psd" or "srs"

    def __init__(self, points: Spectrum, name: str | None = None, spec: LogSpec | None = None) -> None:
        self.points = points
        self.name = name
        self.spec = spec

    @property
    def breakpoints(self) -> Spectrum:
        return self.points

    @property
    def band(self) -> Band:
        """From the first breakpoint to the last."""
        return Band(self.points[0][0], self.points[-1][0])

    def describe(self) -> str:
        if self.spec:
            chosen = [f"{name} {text}" for name, text in self.spec.where or ()]
            for name, value in (("sheet", self.spec.sheet), ("column", self.spec.column)):
                if value is not None:
                    chosen.append(f"{name} {value}")
            if chosen:
                return f"{self.name} ({', '.join(chosen)})"
        return self.name or f"the stated {self.key.upper()}"

    def fields(self) -> dict[str, str]:
        if self.spec:
            return spec_fields(self.spec, self.key)
        if self.name:
            return {self.key: json.dumps(self.name)}
        return {self.key: yaml_breakpoints(self.points)}


@dataclass(frozen=True)
class MeasuredMotion(BaseInput):
    """An acceleration record."""

    log: "LinkedLog[AccelerationAccount]"
    measured = True

    @property
    def log_name(self) -> str:
        return self.log.name

    def describe(self) -> str:
        return self.log.name

    def fields(self) -> dict[str, str]:
        return spec_fields(self.log.spec, "log")

    def misses(self, rising_hz: Sequence[float]) -> bool:
        """Whether some of these frequencies are above the record's Nyquist frequency."""
        return bool(rising_hz) and rising_hz[-1] > self.log.record.sample_rate_hz / 2 * (1 + 1e-9)

    def silence_at(self, natural_frequency: Sequence[float]) -> Finding | None:
        if not self.misses(natural_frequency):
            return None
        consequence = (
            f"it does not show what the unit took at {natural_frequency[-1]:g} Hz. Give a faster record"
        )
        return self.nyquist_warning(consequence)

    def nyquist_warning(self, consequence: str) -> Finding:
        """The warning that the record says nothing of high frequencies, and what follows from that."""
        top = f"its Nyquist frequency of {self.log.record.sample_rate_hz / 2:g} Hz"
        return warning("above-nyquist", f"{self.log.name} says nothing above {top}, so {consequence}")
