"""Shock: each hit in hits at the reference level, read off its response spectrum."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from lifecalc.findings import Finding, InputError, error, warning
from lifecalc.life.gauge import Exposures, Rate, Role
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
from lifecalc.physics.spectra import Floats, level_at

_JUST = 1e-6  # how far outside a spectrum's end to look, as a fraction of its frequency


class ShockGauge(MotionGauge):
    name = key = "shock"
    unit = "hits"

    def __init__(self, method: Method, credited: Exposures, loads: Exposures) -> None:
        super().__init__(method, method.shock, credited, loads)
        self.q = self._stated_q((credited or loads)[0][1].condition) or method.shock.q
        stated = method.natural_frequency
        levels = [(e, self.level_of(e.condition).source) for e in (*self._exposures, self._reference)]
        spectral = any(source for _, source in levels)
        faults: list[Finding] = []
        if len(stated) == 1:
            self.frequencies = stated
        elif spectral:
            message = (
                "one number can stand beside a spectrum only at one natural frequency; "
                "state a single method.natural_frequency, or give this srs as breakpoints"
            )
            faults += (error("srs-needs-frequency", message, e.where) for e, source in levels if not source)
            if not faults:
                self._qualified = [
                    _band(s) for _, e in credited or loads if (s := self.level_of(e.condition).source)
                ]
                self._sweep(widest(self._qualified), self._breakpoints)
        for exposure, source in levels if stated else ():
            if isinstance(source, Curve) and not Band(*source.band).holds(stated):
                outside = stated[0] if stated[0] < source.band[0] else stated[-1]
                message = (
                    f"the natural frequency of {outside:g} Hz is outside this SRS, {Band(*source.band)}; "
                    "extend the SRS, or correct method.natural_frequency"
                )
                faults.append(error("frequency-outside-srs", message, exposure.where))
        if faults:
            raise InputError(*faults)

    def _breakpoints(self, band: Band) -> Iterator[float]:
        for curve in self._curves():
            yield from (hz for hz, _ in curve.points)
        for low, high in self._qualified:  # where one qualification spectrum ends, the credit drops
            yield from (low * (1 - _JUST), high * (1 + _JUST))

    def _stated_q(self, motion: Motion) -> float | None:
        return motion.q or (self._zero_db.q if motion.source is None and self._zero_db else None)

    def rate(self, condition: Motion, role: Role = "load") -> Rate:
        rate = super().rate(condition)
        measured = isinstance(condition.source, Log)
        own = self._stated_q(condition) or (self.q if measured else self._method.shock.q)
        if own == self.q:
            return rate
        message = (
            f"this log is reduced at the qualification's Q of {self.q:g}, and not at {own:g}"
            if measured
            else f"this SRS is at Q = {own:g} and the qualification's at Q = {self.q:g}; spectra at "
            "different Q are not comparable, and these are compared as they stand"
        )
        return rate._replace(remarks=(*rate.remarks, warning("q-differs", message)))

    def _reference_response(self, source: Source) -> Floats:
        if not isinstance(source, Curve):
            return self.response(source).level
        return _levels(source, self.frequencies, extended=True)

    def _respond(self, source: Source) -> Response:
        if source is None:
            return Response(np.ones(1), np.ones(1), np.ones(1))
        remarks = [] if self._method.natural_frequency else list(self._coverage(source))
        if isinstance(source, Curve):
            level = _levels(source, self.frequencies)
        else:
            from lifecalc.records.dynamics import shock_spectrum

            level = reduced(source, shock_spectrum, self.frequencies, self.q)
            if above_nyquist(source, self.frequencies):
                remarks.append(nyquist_warning(source, "its own peak is taken from there up"))
        return Response(level, level, level, tuple(remarks))

    def _coverage(self, source: Curve | Log[Any]) -> Iterator[Finding]:
        own, swept = Band(*_band(source)), Band(self.frequencies[0], self.frequencies[-1])
        if isinstance(source, Curve) and (own.low_hz > swept.low_hz or own.high_hz < swept.high_hz):
            message = (
                f"this SRS covers {own}, less than the qualified {swept}; it counts for nothing elsewhere"
            )
            yield warning("srs-covers-less", message)
        if own.low_hz < swept.low_hz or own.high_hz > swept.high_hz:
            message = f"this SRS covers {own}, more than the qualified {swept}; the rest is not assessed"
            yield warning("srs-covers-more", message)


@lru_cache(maxsize=256)
def _levels(srs: Curve, frequencies: tuple[float, ...], *, extended: bool = False) -> Floats:
    """Zero outside the spectrum, or if `extended` its level at the nearer end."""
    hz = np.array(frequencies, dtype=float)
    return level_at(srs.points, np.clip(hz, *srs.band) if extended else hz)


def _band(source: Curve | Log[Any]) -> tuple[float, float]:
    if isinstance(source, Curve):
        return source.band
    from lifecalc.records.dynamics import shock_band

    return shock_band(source.record)
