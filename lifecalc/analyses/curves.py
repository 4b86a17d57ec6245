"""The series behind the report's charts: life along the history, and life across frequency."""

import math
from itertools import groupby
from typing import NamedTuple

import numpy as np

from lifecalc.events import Entry
from lifecalc.findings import InputError
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.opening import open_ledger
from lifecalc.ledger.results import Assessment
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics import miner
from lifecalc.physics.spectra import Floats

_MOST_POINTS = 200


class Stage(NamedTuple):
    """The share of each mechanism's life that is used after `steps` steps of the history."""

    steps: int
    label: str
    used: dict[str, float]


class LifeByFrequency(NamedTuple):
    """The share of life used at each frequency: now on each axis, and on the worst after the flights left."""

    frequencies: Floats
    used: dict[str, Floats]
    later: Floats | None


def history_stages(assessment: Assessment) -> list[Stage]:
    """After each event or use in the history as it is written, or after every so many of a long one."""
    history = assessment.pedigree.history
    steps = [list(entries) for _, entries in groupby(history, lambda entry: id(entry.step))]
    ledgers = {
        name: ledger
        for name, ledger in assessment.ledgers.items()
        if not (ledger.untested.any() or ledger.model.unwritten)
    }
    damage = {name: np.zeros(ledger.model.size) for name, ledger in ledgers.items()}
    stride = math.ceil(len(steps) / _MOST_POINTS) or 1
    stages = [Stage(0, "New", dict.fromkeys(ledgers, 0.0))]
    for start in range(0, len(steps), stride):
        entries = [entry for step in steps[start : start + stride] for entry in step]
        used = {}
        for name, ledger in ledgers.items():
            damage[name] += ledger.total(ledger.charges(entries))
            used[name] = 1 - float(miner.remaining_fraction(ledger.allowed, damage[name]).min())
        stages.append(Stage(min(start + stride, len(steps)), _step_name(entries[-1]), used))
    return stages


def _step_name(entry: Entry) -> str:
    step = entry.step
    name = step.name or entry.inside[0].sequence
    return f"{name} × {step.repeat}" if step.repeat > 1 else name


def life_by_frequency(assessment: Assessment, name: str) -> LifeByFrequency:
    """Across the whole qualified band where the files allow, to show what the natural frequency decides."""
    ledger = _swept(assessment.pedigree, assessment.ledgers[name])
    model = ledger.model

    def share_by_axis(damage: Floats) -> Floats:
        share = 1 - miner.remaining_fraction(ledger.allowed, damage)
        return model.by_axis(np.where(ledger.allowed > 0, share, np.nan))

    used = {axis or "": row for axis, row in zip(model.axes, share_by_axis(ledger.used), strict=True)}
    later = None
    if assessment.flights_left:
        later = np.fmax.reduce(share_by_axis(ledger.used_after(assessment.flights_left)))
    return LifeByFrequency(np.array(model.frequencies), used, later)


def _swept(pedigree: Pedigree, ledger: Ledger) -> Ledger:
    """The ledger across the qualified band, or `ledger` itself where the files allow no sweep."""
    method = pedigree.design.method
    if not method.natural_frequency or not ledger.model.has_natural_frequencies:
        return ledger
    try:
        swept = open_ledger(ledger.mechanism, pedigree, method.swept())
    except InputError:
        return ledger
    return swept if swept and swept.model.frequencies else ledger
