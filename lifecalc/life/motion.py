"""What vibration and shock share: axes, decibels on a reference, and a sweep of natural frequencies."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from lifecalc.findings import Finding, InputError, error, refusal, warning
from lifecalc.life.gauge import Exposures, Gauge, Rate, Role, Shape, unit_of_account
from lifecalc.pedigree.conditions import AXES, Curve, Exposure, Log, Motion
from lifecalc.pedigree.method import Band, Method, ShockMethod, VibrationMethod
from lifecalc.physics.spectra import Floats, octave_steps
from lifecalc.physics.vibration import amplitude_ratio, power_law

MAX_SPECTRUM_POINTS = 2_000_000  # distinct spectra times natural frequencies

Result = TypeVar("Result")
Source = Curve | Log[Any] | None  # None is one number, which the gain then holds


class Level(NamedTuple):
    """An exposure's level with its decibels and its reference worked in: `gain` times `source`."""

    source: Source
    gain: float


class Response(NamedTuple):
    """To a source at a gain of 1, at each frequency. `equivalent` is the steady level of the same damage."""

    equivalent: Floats
    level: Floats
    steady: Floats
    remarks: tuple[Finding, ...] = ()


class MotionGauge(Gauge):
    """Damage goes as the level, over the reference's, to a power."""

    axes = AXES
    reference: Motion
    level_unit = "g"

    def __init__(
        self, method: Method, own: VibrationMethod | ShockMethod, credited: Exposures, loads: Exposures
    ) -> None:
        self.margins, self.exponent, self._method, self._credited = own, own.exponent, method, credited
        self._zero_db = own.reference.condition if own.reference else None
        self._reference = own.reference or unit_of_account(credited, loads)
        self.reference = self._reference.condition
        self._exposures: list[Exposure[Motion]] = [exposure for _, exposure in (*credited, *loads)]
        self._responses: dict[Source, Response] = {}
        self._shapes: dict[tuple[Source, tuple[str, ...]], Shape] = {}
        self.constants = {f"{self.name}.exponent": own.exponent}
        bare = [e for e in self._exposures if e.condition.source is None]
        self.relative = bool(bare) and not own.reference  # levels are then ratios to 0 dB, and not in g
        if self.relative and len(bare) < len(self._exposures):
            message = (
                f"this level is in dB and other {self.name} levels are absolute; "
                f"say what 0 dB is in method.{self.name}.reference"
            )
            raise InputError(*(error("no-reference", message, exposure.where) for exposure in bare))
        if any(e.condition.level_db for e in (*self._exposures, self._reference)):
            self.constants = {**self.constants, "decibels": method.decibels}

    @abstractmethod
    def _respond(self, source: Source) -> Response: ...

    @abstractmethod
    def _reference_response(self, source: Source) -> Floats:
        """Like a response's level, but above zero at every frequency."""

    def level_of(self, motion: Motion) -> Level:
        gain = amplitude_ratio(motion.level_db, self._method.decibels) if motion.level_db else 1.0
        if motion.source is None:
            zero = self.level_of(self._zero_db) if self._zero_db else Level(None, 1.0)
            return Level(zero.source, gain * zero.gain)
        return (
            Level(None, gain * motion.source)
            if isinstance(motion.source, float)
            else Level(motion.source, gain)
        )

    def response(self, source: Source) -> Response:
        if source not in self._responses:
            self._responses[source] = self._respond(source)
        return self._responses[source]

    @cached_property
    def reference_level(self) -> Floats:
        """At each frequency."""
        source, gain = self.level_of(self.reference)
        return gain * self._reference_response(source)

    @cached_property
    def proven(self) -> Floats:
        """The highest level that qualification passed on each channel."""
        gains: dict[Shape, float] = {}
        for _, exposure in self._credited:
            rate = self.rate(exposure.condition)
            gains[rate.shape] = max(gains.get(rate.shape, 0.0), rate.gain)
        levels = np.zeros(self.size)
        for shape, gain in gains.items():
            levels = np.maximum(levels, gain * shape.steady)
        return levels

    def rate(self, condition: Motion, role: Role = "load") -> Rate:
        source, gain = self.level_of(condition)
        response, axes = self.response(source), condition.axes
        if (shape := self._shapes.get((source, axes))) is None:
            damage = power_law(response.equivalent, self.reference_level, self.exponent)
            rows = np.array([damage, response.level, response.steady])
            shape = self._shapes[source, axes] = Shape(*self._on(axes, rows))
        return Rate(gain**self.exponent, {}, response.remarks, shape, gain)

    def _on(self, axes: tuple[str, ...], values: Floats) -> Floats:
        """Values by frequency as values by channel, with zero on the other axes."""
        return np.concatenate([values if axis in axes else 0 * values for axis in AXES], axis=-1)

    def _sweep(self, band: Band, breakpoints: Callable[[Band], Iterable[float]]) -> None:
        """Take the stated natural frequencies, or else sweep their stated range, or else `band`."""
        stated = self._method.natural_frequency
        if stated and not isinstance(stated, Band):
            self.frequencies = stated
        else:
            low, high = band = stated if isinstance(stated, Band) else band
            inside = {hz for hz in breakpoints(band) if low < hz < high}
            self.frequencies = tuple(sorted(inside.union(_twelfth_octaves(low, high))))
        sources = {exposure.condition.source for exposure in self._exposures}
        if sum(not isinstance(s, float) for s in sources) * len(self.frequencies) > MAX_SPECTRUM_POINTS:
            message = (
                f"the different {self.name} spectra times the natural frequencies are over the limit of "
                f"{MAX_SPECTRUM_POINTS:,}; state method.natural_frequency, or share spectra and give a level"
            )
            raise refusal("too-large", message, self._exposures[-1].where)

    def _curves(self) -> set[Curve]:
        sources = (self.level_of(exposure.condition).source for exposure in self._exposures)
        return {source for source in sources if isinstance(source, Curve)}


@lru_cache(maxsize=16)
def _twelfth_octaves(low_hz: float, high_hz: float) -> list[float]:
    steps: list[float] = octave_steps(low_hz, high_hz).tolist()
    return steps


def widest(bands: Sequence[tuple[float, float]]) -> Band:
    return Band(min(band[0] for band in bands), max(band[1] for band in bands))


def reduced(log: Log[Any], reduce: Callable[..., Result], *arguments: object) -> Result:
    """`reduce(record, *arguments)`, worked out once however often the unit is assessed."""
    if (reduce, arguments) not in log.reductions:
        log.reductions[reduce, arguments] = reduce(log.record, *arguments)
    result: Result = log.reductions[reduce, arguments]
    return result


def above_nyquist(log: Log[Any], frequencies: Sequence[float]) -> bool:
    return bool(frequencies) and frequencies[-1] > log.record.sample_rate_hz / 2 * (1 + 1e-9)


def nyquist_warning(log: Log[Any], consequence: str) -> Finding:
    top = f"its Nyquist frequency of {log.record.sample_rate_hz / 2:g} Hz"
    return warning("above-nyquist", f"{log.name} says nothing above {top}, so {consequence}")
