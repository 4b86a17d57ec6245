"""The series behind the report's charts: life along the history and across frequency, and the spectra."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from lifecalc.events import Entry, exposures_of
from lifecalc.findings import InputError
from lifecalc.ledger.ledger import Charge, Ledger
from lifecalc.ledger.opening import open_ledger
from lifecalc.ledger.results import Assessment
from lifecalc.mechanisms.damage import NamedSpectrum, SpectrumAxis
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics import miner
from lifecalc.physics.spectra import Floats, Spectrum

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


def tested_spectra(ledger: Ledger, axis: SpectrumAxis) -> list[NamedSpectrum]:
    """Qualification's spectra: first that which earned the most, and then the most severe."""
    credits = ledger.charges(ledger.envelope.credited, of_article=True)
    return _most_telling_first(ledger, axis, ledger.envelope.credited, [(credits, ledger.worst)])


def loaded_spectra(ledger: Ledger, axis: SpectrumAxis, loads: Sequence[Entry]) -> list[NamedSpectrum]:
    """The unit's spectra: first what spends the most in its history and its plan, then the most severe."""
    planned = [*chain.from_iterable(ledger.manifest_flights), *ledger.each_flight, *ledger.between_flights]
    accounts = [(ledger.tally, ledger.worst), (planned, ledger.shortest if planned else ledger.worst)]
    return _most_telling_first(ledger, axis, loads, accounts)


def _most_telling_first(
    ledger: Ledger, axis: SpectrumAxis, entries: Sequence[Entry], accounts: list[tuple[list[Charge], int]]
) -> list[NamedSpectrum]:
    """Each of `accounts` is some charges, and the channel that governs them. No curve is given twice."""
    by_severity = ledger.model.spectra(exposures_of(entries, ledger.mechanism.name), axis)
    by_damage = [_by_damage(ledger, axis, charges, channel) for charges, channel in accounts]
    first = [spectrum for spectra in (*by_damage, by_severity) for spectrum in spectra[:1]]
    labels: dict[Spectrum, str] = {}
    for label, points in chain(*by_damage, by_severity):
        labels.setdefault(points, label)
    in_order = dict.fromkeys([*(spectrum.points for spectrum in first), *labels])
    return [NamedSpectrum(labels[points], points) for points in in_order]


def _by_damage(
    ledger: Ledger, axis: SpectrumAxis, charges: Sequence[Charge], channel: int
) -> list[NamedSpectrum]:
    """The spectra of these charges, the costliest first. Each is named for its costliest condition."""
    alike: dict[object, list[Charge]] = defaultdict(list)
    for charge in charges:
        alike[charge.exposure.condition].append(charge)

    def damage_of(group: list[Charge]) -> float:
        return sum(len(charge.entries) * charge.damage_at(channel) for charge in group)

    damage: dict[Spectrum, float] = defaultdict(float)
    labels: dict[Spectrum, str] = {}
    for group in sorted(alike.values(), key=damage_of, reverse=True):
        entry = group[0].entry
        names = {each.name for charge in group for each in charge.entries}
        if len(names) == 1:  # such as the one flight that ran harder
            entry = entry._replace(event=entry.event._replace(name=entry.name))
        for label, points in ledger.model.spectra([(entry, group[0].exposure)], axis):
            damage[points] += damage_of(group)
            labels.setdefault(points, label)
    return [
        NamedSpectrum(labels[points], points) for points in sorted(damage, key=lambda each: -damage[each])
    ]
