"""The levels of vibration or shock tests, and those that their margins are counted from, on each channel."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.analyses.audit.evidence import Evidence
from lifecalc.events import Entry, exposures_of, of_kinds
from lifecalc.findings import Finding, Location
from lifecalc.mechanisms.motion.damage import MotionModel
from lifecalc.mechanisms.motion.inputs import Motion
from lifecalc.physics.spectra import Floats

Model = MotionModel[Any]


class Load(NamedTuple):
    """All exposures that are alike. `amount` is their seconds or hits."""

    motion: Motion[Any]
    amount: float
    places: list[Location]


class Base(NamedTuple):
    """What a margin is counted from. Where it is not `known`, the true level may be higher."""

    name: str
    level: Floats
    known: NDArray[np.bool_]
    loads: list[Load]
    rests_on_flights: bool


def loads_of(model: Model, entries: Sequence[Entry]) -> list[Load]:
    """The model's exposures in `entries`, with those that are alike added up."""
    alike: dict[Motion[Any], Load] = {}
    for entry, exposure in exposures_of(entries, model.name):
        load = alike.get(exposure.condition) or Load(exposure.condition, 0, [])
        load.places.append(exposure.where)
        alike[load.motion] = load._replace(amount=load.amount + entry.times * exposure.amount)
    return list(alike.values())


def is_measured(model: Model, load: Load) -> bool:
    """Whether the load's level comes from a record."""
    return bool(model.scaled(load.motion).input.measured)


def findings_on(model: Model, loads: Iterable[Load]) -> tuple[Finding, ...]:
    """What the model has to say of each load, at the first place where that is written."""
    return tuple(
        finding._replace(where=load.places[0])
        for load in loads
        for finding in model.rate(load.motion).findings
    )


def base_of(model: Model, evidence: Evidence, tests: list[Load], margin_db: float) -> Base:
    """The flight level; for qualification vibration, the acceptance level too."""
    flights = loads_of(model, evidence.flights)
    flown = _highest(model, (load.motion for load in flights), steady=False)
    if evidence.of_acceptance and not flights and margin_db <= 0:
        own = _highest(model, (load.motion for load in tests))
        return Base("acceptance", own, _on_axes(model, own), [], rests_on_flights=False)
    if evidence.of_acceptance or model.name == "shock":
        name, accepted, level = "flight", [], flown
    else:
        accepted = loads_of(model, _acceptance_tests(evidence, model.name))
        name, level = "acceptance", _highest(model, (load.motion for load in accepted))
    # Where the files do not give that level, a test that is written as +6 dB states its own margin.
    zero_db = _highest(
        model, (t.motion._replace(level_db=None) for t in tests if (t.motion.level_db or 0) > 0)
    )
    level = np.where(_on_axes(model, level), level, zero_db)
    known = _on_axes(model, level) | (evidence.of_acceptance and margin_db <= 0)
    if name == "acceptance" and (flown > level).any():
        name = "acceptance and flight"
    rests_on_flights = bool(flights) and not accepted
    return Base(name, np.maximum(level, flown), known, accepted + flights, rests_on_flights)


def _acceptance_tests(evidence: Evidence, mechanism: str) -> list[Entry]:
    """The flight unit's, passed or not; else the qualification article's."""
    own = of_kinds(evidence.pedigree.history, ["acceptance"])
    if evidence.has_flight_unit and exposures_of(own, mechanism):
        return own
    return of_kinds(evidence.pedigree.credited, ["acceptance"])


def _highest(model: Model, motions: Iterable[Motion[Any]], *, steady: bool = True) -> Floats:
    highest = np.zeros(model.size)
    for motion in motions:
        rate = model.rate(motion)
        highest = np.maximum(
            highest, rate.gain * (rate.spectrum.steady_level if steady else rate.spectrum.level)
        )
    return highest


def _on_axes(model: Model, level: Floats) -> NDArray[np.bool_]:
    """The channels of each axis on which there is some level."""
    rows = model.by_axis(level)
    return np.repeat(rows.any(axis=1), rows.shape[1])
