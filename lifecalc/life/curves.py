"""The series behind the report's charts: life along the history, the spectra, and life across frequency."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple, cast

import numpy as np

from lifecalc.findings import InputError
from lifecalc.life.ledger import Charge, Ledger
from lifecalc.life.mechanisms import open_ledger
from lifecalc.life.motion import Level, MotionGauge, reduced
from lifecalc.life.results import Assessment
from lifecalc.life.shock import ShockGauge
from lifecalc.life.vibration import VibrationGauge, as_curve
from lifecalc.pedigree.conditions import Log
from lifecalc.pedigree.model import Entry
from lifecalc.physics import miner
from lifecalc.physics.spectra import Floats, Spectrum, grms, octave_steps

_MOST_POINTS = 200


class Stage(NamedTuple):
    """The share of each mechanism's life that is used after `steps` steps of the history."""

    steps: int
    label: str
    used: dict[str, float]


class Drawn(NamedTuple):
    label: str
    points: Spectrum


class Profile(NamedTuple):
    """The share of life used at each frequency: now on each axis, and on the worst after the flights left."""

    frequencies: Floats
    used: dict[str, Floats]
    later: Floats | None


def history_stages(assessment: Assessment) -> list[Stage]:
    """After each event or use in the history as it is written, or after every so many of a long one."""
    history = assessment.pedigree.history
    steps = [list(group) for _, group in groupby(history, lambda e: id(e.inside[0] if e.inside else e))]
    ledgers = {name: ledger for name, ledger in assessment.ledgers.items() if not ledger.untested.any()}
    damage = {name: np.zeros(ledger.gauge.size) for name, ledger in ledgers.items()}
    stages, stride = [Stage(0, "New", dict.fromkeys(ledgers, 0.0))], math.ceil(len(steps) / _MOST_POINTS) or 1
    for start in range(0, len(steps), stride):
        entries, used = [entry for step in steps[start : start + stride] for entry in step], {}
        for name, ledger in ledgers.items():
            damage[name] += ledger.total(ledger.charges(entries))
            used[name] = 1 - float(miner.remaining_fraction(ledger.allowed, damage[name]).min())
        stages.append(Stage(min(start + stride, len(steps)), _step_name(entries[-1]), used))
    return stages


def _step_name(entry: Entry) -> str:
    step = entry.inside[0] if entry.inside else entry.event
    name = step.name or entry.inside[0].sequence
    return f"{name} × {step.repeat}" if step.repeat > 1 else name


def spectra(ledger: Ledger, charges: Sequence[Charge]) -> list[Drawn]:
    """Each different spectrum in `charges`, the most severe first. One number is a single point."""
    gauge = ledger.gauge
    assert isinstance(gauge, MotionGauge)
    different: dict[tuple[Level, tuple[str, ...]], Charge] = {}
    for charge in sorted(charges, key=lambda c: -c.rate.gain * float(c.rate.shape.steady.max())):
        different.setdefault(
            (gauge.level_of(charge.exposure.condition), charge.exposure.condition.axes), charge
        )
    drawn = []
    for ((source, gain), axes), charge in different.items():
        if isinstance(gauge, VibrationGauge):
            points = (as_curve(source) if source else gauge.default_shape).points
            gain = (gain if source else gain / grms(points)) ** 2
        elif isinstance(source, Log):
            from lifecalc.records.dynamics import shock_band, shock_spectrum

            hz = tuple(octave_steps(*shock_band(source.record), per_octave=6).tolist())
            points = tuple(
                zip(hz, reduced(source, shock_spectrum, hz, cast(ShockGauge, gauge).q).tolist(), strict=True)
            )
        else:
            points = source.points if source else ((gauge.frequencies[0], 1.0),)
        label = charge.entry.event.name + ("" if len(axes) == len(gauge.axes) else f" ({', '.join(axes)})")
        drawn.append(Drawn(label, tuple((hz, gain * level) for hz, level in points if level > 0)))
    return drawn


def profile(assessment: Assessment, name: str) -> Profile:
    """Across the whole qualified band where the files allow, to show what the natural frequency decides."""
    pedigree, ledger = assessment.pedigree, assessment.ledgers[name]
    method = pedigree.qualification.method
    if method.natural_frequency:
        try:
            swept = open_ledger(name, pedigree, method._replace(natural_frequency=()))
        except InputError:
            swept = None
        ledger = swept if swept and swept.gauge.frequencies else ledger
    gauge = ledger.gauge

    def share(damage: Floats) -> Floats:
        return gauge.by_axis(
            np.where(ledger.allowed > 0, 1 - miner.remaining_fraction(ledger.allowed, damage), np.nan)
        )

    used = {str(axis): row for axis, row in zip(gauge.axes, share(ledger.used), strict=True)}
    later = (
        np.fmax.reduce(share(ledger.used_after(assessment.flights_left))) if assessment.flights_left else None
    )
    return Profile(np.array(gauge.frequencies), used, later)
