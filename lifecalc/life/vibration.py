"""Random vibration: each minute in minutes at the reference level, by Grms or as a damage spectrum."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from lifecalc.findings import NOWHERE, Finding, note, warning
from lifecalc.life.gauge import Exposures, Rate, Role, Shape
from lifecalc.life.motion import (
    MotionGauge,
    Response,
    Source,
    above_nyquist,
    nyquist_warning,
    reduced,
    widest,
)
from lifecalc.pedigree.conditions import Curve, Log, Motion
from lifecalc.pedigree.method import Band, Method
from lifecalc.pedigree.model import QUALIFYING_KINDS, TEST_KINDS
from lifecalc.physics.spectra import Floats, grms, mean_square, response_rms
from lifecalc.physics.vibration import narrow_band_damage, power_law
from lifecalc.units import MINUTE

_MANY_BREAKPOINTS = 200  # beyond these, one in each 48th of an octave is swept


class VibrationGauge(MotionGauge):
    name = key = "vibration"
    unit, unit_size = "minutes", MINUTE
    level_unit = "Grms"

    def __init__(self, method: Method, credited: Exposures, loads: Exposures) -> None:
        super().__init__(method, method.vibration, credited, loads)
        self._at_qualification = method.vibration.flight_level == "qualification"
        self._flights: dict[tuple[Shape, float], Shape] = {}
        self.constants = {**self.constants, "vibration.flight_level": method.vibration.flight_level}
        tests = [
            (e.event.kind, self.level_of(x.condition).source)
            for e, x in credited
            if e.event.kind in TEST_KINDS
        ]
        spectra = [
            source for kind, source in sorted(tests, key=lambda t: t[0] not in QUALIFYING_KINDS) if source
        ]
        if spectra:
            own = self.level_of(self.reference).source
            self._shape_name = "the reference's" if own else "the qualification's"
            self.default_shape = as_curve(own or spectra[0])
            self.band = widest([_band(source or own or spectra[0]) for _, source in tests])
            self.level_unit = "g RMS of response"
            self._sweep(self.band, self._breakpoints)
            self.constants = {**self.constants, "q": method.q}
            if not self.band.holds(self.frequencies):
                message = f"a natural frequency lies outside the qualified {self.band} of vibration"
                self.findings = (
                    warning(
                        "frequency-outside-band", message, method.stated.get("natural_frequency", NOWHERE)
                    ),
                )

    def _breakpoints(self, band: Band) -> Iterable[float]:
        points = sorted({hz for curve in self._curves() for hz, _ in curve.points})
        return (
            points
            if len(points) <= _MANY_BREAKPOINTS
            else {round(48 * math.log2(hz)): hz for hz in points}.values()
        )

    def rate(self, condition: Motion, role: Role = "load") -> Rate:
        rate = super().rate(condition)
        if not (role == "flight" and self._at_qualification):
            return rate
        if (rate.shape, rate.factor) not in self._flights:
            reference = np.tile(self.reference_level, len(self.axes))
            loaded = self._on(condition.axes, np.ones(len(self.reference_level)))
            floor = loaded * power_law(self.proven, reference, self.exponent)
            damage = np.maximum(rate.factor * rate.shape.damage, floor)
            self._flights[rate.shape, rate.factor] = Shape(damage, rate.shape.level, rate.shape.steady)
        return rate._replace(factor=1.0, shape=self._flights[rate.shape, rate.factor])

    def _reference_response(self, source: Source) -> Floats:
        return self.response(source and as_curve(source)).level

    def _respond(self, source: Source) -> Response:
        if isinstance(source, Log):
            return self._measured(source) if self.frequencies else self._measured_by_grms(source)
        remarks: tuple[Finding, ...] = ()
        if not self.frequencies:
            level, remarks = np.array([_grms(source) if source else 1.0]), (_BY_GRMS,) if source else ()
        elif source is None:
            level = _response(self.default_shape, self.frequencies, self._method.q) / _grms(
                self.default_shape
            )
            remarks = (
                note(
                    "shape-assumed", f"only a Grms is given, so {self._shape_name} spectrum is scaled to it"
                ),
            )
        else:
            level = _response(source, self.frequencies, self._method.q)
            remarks = self._outside(_share_outside(source, self.band), least=0.001)
            own = Band(*source.band)
            if self._method.natural_frequency and own != self.band and not own.holds(self.frequencies):
                message = f"this PSD covers {own} and so misses a natural frequency; check that it is whole"
                remarks += (warning("psd-misses-frequency", message),)
        return Response(level, level, level, remarks)

    def _outside(self, share: float, least: float) -> tuple[Finding, ...]:
        message = (
            f"{100 * share:.3g} % of this spectrum's energy lies outside the qualified {self.band}; "
            "a resonance there is not assessed"
        )
        return (warning("outside-band", message),) if share > least else ()

    def _measured(self, log: Log[Any]) -> Response:
        from lifecalc.records import dynamics

        hz = np.array(self.frequencies)
        found = reduced(log, dynamics.vibration_response, self.frequencies, self._method.q, self.exponent)
        at_one_g = narrow_band_damage(np.ones(len(hz)), hz, log.record.seconds, self.exponent)
        remarks = self._outside(reduced(log, dynamics.share_outside, *self.band), least=0.01)
        if above_nyquist(log, self.frequencies):
            remarks += (nyquist_warning(log, f"no damage is counted from there to {hz[-1]:g} Hz"),)
        equivalent = (found.damage / at_one_g) ** (1 / self.exponent)
        remarks += self._counts_low(log, equivalent, found.steady_rms)
        return Response(equivalent, found.sustained_rms, found.steady_rms, remarks)

    def _counts_low(self, log: Log[Any], equivalent: Floats, steady: Floats) -> tuple[Finding, ...]:
        """The narrow-band formula charges a PSD more than a count does, where no resonance governs."""
        shares = np.divide(equivalent, steady, out=np.ones_like(steady), where=steady > 0) ** self.exponent
        proven_by_psd = any(not isinstance(e.condition.source, Log) for _, e in self._credited)
        if (
            shares.min() > 0.8
            or not proven_by_psd
            or any(e.condition.source is log for _, e in self._credited)
        ):
            return ()
        message = (
            f"at {self.frequencies[shares.argmin()]:.5g} Hz the cycles counted in {log.name} do "
            f"{100 * shares.min():.0f} % of the damage that its PSD would be charged, as qualification's is"
        )
        return ((warning if self._method.natural_frequency else note)("record-counts-low", message),)

    def _measured_by_grms(self, log: Log[Any]) -> Response:
        from lifecalc.records import dynamics

        found = reduced(log, dynamics.broadband_response, self.exponent)
        equivalent = (found.damage / log.record.seconds) ** (1 / self.exponent)
        remarks = (_BY_GRMS, nyquist_warning(log, "its Grms may be short of the truth"))
        return Response(
            np.array([equivalent]), np.array([found.sustained_rms]), np.array([found.steady_rms]), remarks
        )


_BY_GRMS = warning(
    "reduced-to-grms",
    "qualification gives no spectrum, so this one is reduced to its Grms, which hides resonances",
)


@lru_cache(maxsize=256)
def _response(psd: Curve, frequencies: tuple[float, ...], q: float) -> Floats:
    return response_rms(psd.points, np.array(frequencies, dtype=float), q)


@lru_cache(maxsize=256)
def _grms(psd: Curve) -> float:
    return grms(psd.points)


@lru_cache(maxsize=256)
def _share_outside(psd: Curve, band: Band) -> float:
    if band.low_hz <= psd.band[0] and psd.band[1] <= band.high_hz:
        return 0.0
    return 1 - mean_square(psd.points, *band) / _grms(psd) ** 2


def as_curve(source: Curve | Log[Any]) -> Curve:
    return source if isinstance(source, Curve) else reduced(source, _measured_curve)


def _measured_curve(record: Any) -> Curve:
    from lifecalc.records.dynamics import measured_psd

    return Curve(measured_psd(record))


def _band(source: Curve | Log[Any]) -> tuple[float, float]:
    if isinstance(source, Curve):
        return source.band
    from lifecalc.records.dynamics import qualified_band

    return reduced(source, qualified_band)
