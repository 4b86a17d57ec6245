"""Stated spectra that rise above qualification's away from the stated natural frequencies."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lifecalc.events import Concern, Occurrence
from lifecalc.findings import quoted, warning
from lifecalc.mechanisms.method import Band, Method
from lifecalc.mechanisms.motion.inputs import BaseInput
from lifecalc.physics.spectra import level_at, sorted_set
from lifecalc.physics.vibration import level_in_db

NOTABLE_DB = 0.5
_HOLDING_DB = 3.0
_MOST_SPECTRA = 20  # of the qualification's, the most severe, that each of the unit's is held against


class ScaledSpectrum(NamedTuple):
    """`scale` times the levels of a stated spectrum, on some axes."""

    stated: BaseInput
    scale: float
    axes: tuple[str, ...]


def above_elsewhere(
    mechanism: str,
    method: Method,
    power: int,
    credited: Iterable[tuple[Occurrence, ScaledSpectrum]],
    loads: Iterable[tuple[Occurrence, ScaledSpectrum]],
) -> Iterator[Concern]:
    """A warning for each load that is above the credited spectra where the envelope check does not look.

    `credited` has the most severe first. A spectrum's level goes as the amplitude to `power`.
    """
    proven = tuple(dict.fromkeys(spectrum for _, spectrum in credited))[:_MOST_SPECTRA]
    if not proven:
        return
    for (entry, exposure), spectrum in loads:
        ratio, hz = _highest_ratio(spectrum.stated, spectrum.axes, proven)
        ratio *= spectrum.scale
        if ratio <= 1 or exposure.waiver or is_natural_frequency(hz, method):
            continue
        over_db = level_in_db(ratio ** (1 / power), method.decibels)
        if over_db > NOTABLE_DB:
            yield concern_above(mechanism, (entry, exposure), over_db, hz)


def concern_above(what: str, load: Occurrence, over_db: float, hz: float, detail: str = "") -> Concern:
    """The warning for a load that is so far above qualification, which from 3 dB holds the unit."""
    entry, exposure = load
    message = (
        f"away from the stated natural frequencies, the {what} of {quoted(entry.event.name)} is "
        f"{over_db:.3g} dB above qualification at {hz:.5g} Hz{detail}. Qualify to it, or record a waiver"
    )
    holds = over_db > _HOLDING_DB + 1e-9
    return Concern(warning("above-elsewhere", message, exposure.where), entry, holds)


def is_natural_frequency(hz: float, method: Method) -> bool:
    """Whether the method states this frequency, or a range that holds it."""
    stated = method.natural_frequency
    return stated.holds([hz]) if isinstance(stated, Band) else hz in stated


@lru_cache(maxsize=1024)
def _highest_ratio(
    stated: BaseInput, axes: tuple[str, ...], proven: tuple[ScaledSpectrum, ...]
) -> tuple[float, float]:
    """The highest ratio of a spectrum to qualification's envelope at any breakpoint, and its frequency."""
    spectra = [stated, *(each.stated for each in proven)]
    hz = sorted_set(frequency for spectrum in spectra for frequency, _ in spectrum.breakpoints)
    own_levels = level_at(stated.breakpoints, hz)
    proven_levels = [(each.scale * level_at(each.stated.breakpoints, hz), each.axes) for each in proven]
    ratios = np.zeros(len(hz))
    for axis in axes:
        limit = np.zeros(len(hz))
        for levels, tested_axes in proven_levels:
            if axis in tested_axes:
                limit = np.maximum(limit, levels)
        ratios = np.maximum(ratios, np.divide(own_levels, limit, out=np.zeros(len(hz)), where=limit > 0))
    return float(ratios.max()), float(hz[ratios.argmax()])
