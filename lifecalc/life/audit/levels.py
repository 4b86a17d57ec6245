"""The levels of vibration or shock tests, and those that their margins are counted from, on each channel."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, InputError, Location
from lifecalc.life.audit.evidence import Evidence, of_kinds
from lifecalc.life.motion import MotionGauge
from lifecalc.life.shock import ShockGauge
from lifecalc.life.vibration import VibrationGauge
from lifecalc.pedigree.conditions import Log, Motion
from lifecalc.pedigree.model import Entry, Pedigree, exposures_of
from lifecalc.physics.spectra import Floats


class Load(NamedTuple):
    """All exposures that are alike. `amount` is their minutes or hits."""

    motion: Motion
    amount: float
    places: list[Location]


class Base(NamedTuple):
    """What a margin is counted from. Where it is not `known`, the true level may be higher."""

    name: str
    level: Floats
    known: NDArray[np.bool_]
    loads: list[Load]
    rests_on_flights: bool


def open_gauge(kind: type[VibrationGauge | ShockGauge], pedigree: Pedigree) -> MotionGauge:
    """A standard's margin holds across the band, so sweep it wherever the files allow."""
    method = pedigree.qualification.method
    credited, loads = (exposures_of(e, kind.key) for e in (pedigree.qualification.credited, pedigree.loads))
    try:
        return kind(method._replace(natural_frequency=()), credited, loads)
    except InputError:
        return kind(method, credited, loads)


def loads_of(gauge: MotionGauge, entries: Sequence[Entry]) -> list[Load]:
    alike: dict[Motion, Load] = {}
    for entry, exposure in exposures_of(entries, gauge.key):
        load = alike.get(exposure.condition) or Load(exposure.condition, 0, [])
        load.places.append(exposure.where)
        alike[load.motion] = load._replace(
            amount=load.amount + entry.times * exposure.amount / gauge.unit_size
        )
    return list(alike.values())


def steady_level(gauge: MotionGauge, motion: Motion) -> Floats:
    rate = gauge.rate(motion)
    return rate.gain * rate.shape.steady


def is_measured(gauge: MotionGauge, load: Load) -> bool:
    return isinstance(gauge.level_of(load.motion).source, Log)


def remarks_on(gauge: MotionGauge, loads: Iterable[Load]) -> tuple[Finding, ...]:
    return tuple(r._replace(where=load.places[0]) for load in loads for r in gauge.rate(load.motion).remarks)


def base_of(gauge: MotionGauge, evidence: Evidence, tests: list[Load], margin_db: float) -> Base:
    """The flight level; for qualification vibration, the acceptance level too."""
    flights = loads_of(gauge, evidence.flights)
    flown = _highest(gauge, (load.motion for load in flights), steady=False)
    if evidence.of_acceptance and not flights and margin_db <= 0:
        own = _highest(gauge, (load.motion for load in tests))
        return Base("acceptance", own, _on_axes(gauge, own), [], rests_on_flights=False)
    if evidence.of_acceptance or isinstance(gauge, ShockGauge):
        name, accepted, level = "flight", [], flown
    else:
        accepted = loads_of(gauge, _acceptance_tests(evidence, gauge.key))
        name, level = "acceptance", _highest(gauge, (load.motion for load in accepted))
    # Where the files do not give that level, a test that is written as +6 dB states its own margin.
    zero_db = _highest(
        gauge, (t.motion._replace(level_db=None) for t in tests if (t.motion.level_db or 0) > 0)
    )
    level = np.where(_on_axes(gauge, level), level, zero_db)
    known = _on_axes(gauge, level) | (evidence.of_acceptance and margin_db <= 0)
    if name == "acceptance" and (flown > level).any():
        name = "acceptance and flight"
    rests_on_flights = bool(flights) and not accepted
    return Base(name, np.maximum(level, flown), known, accepted + flights, rests_on_flights)


def _acceptance_tests(evidence: Evidence, key: str) -> list[Entry]:
    """The flight unit's, passed or not; else the qualification unit's."""
    own = of_kinds(evidence.pedigree.history, ["acceptance"]) if evidence.has_flight_unit else []
    return (
        own if exposures_of(own, key) else of_kinds(evidence.pedigree.qualification.credited, ["acceptance"])
    )


def _highest(gauge: MotionGauge, motions: Iterable[Motion], *, steady: bool = True) -> Floats:
    highest = np.zeros(gauge.size)
    for motion in motions:
        rate = gauge.rate(motion)
        highest = np.maximum(highest, rate.gain * (rate.shape.steady if steady else rate.shape.level))
    return highest


def _on_axes(gauge: MotionGauge, level: Floats) -> NDArray[np.bool_]:
    """The channels of each axis on which there is some level."""
    rows = gauge.by_axis(level)
    return np.repeat(rows.any(axis=1), rows.shape[1])
