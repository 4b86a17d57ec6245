"""The least further testing of the qualification unit that gives a flight unit so many more flights."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from lifecalc.life.ledger import Charge, Ledger
from lifecalc.life.mechanisms import open_ledger
from lifecalc.life.motion import MotionGauge
from lifecalc.life.thermal import one_cycle
from lifecalc.pedigree.conditions import Cycle, Exposure, Motion, Soak
from lifecalc.pedigree.method import AgingMethod
from lifecalc.pedigree.model import TEST_KINDS, Entry, Event, Pedigree
from lifecalc.physics import miner
from lifecalc.physics.spectra import Floats
from lifecalc.physics.thermal import cycle_period
from lifecalc.physics.vibration import Decibels, level_in_db
from lifecalc.units import ZERO_CELSIUS_K

MOST_ACCELERATION = 2  # past twice the level, a test may fail the unit in ways that service would not
_RATIOS = (1.1, 1.25, 1.5, 2, 3, 4)

Condition = Cycle | Motion | Soak


class ExtraTest(NamedTuple):
    """`amount` whole cycles, minutes, hits or hours of `condition`, which is that of the exposure `like`."""

    condition: Condition
    amount: int
    like: Exposure[Any]


class Trade(NamedTuple):
    """The same life from `amount` at `ratio` times the level."""

    ratio: float
    condition: Condition
    amount: int


def extra_tests(pedigree: Pedigree, ledger: Ledger, flights: int) -> list[ExtraTest]:
    """At the qualification unit's harshest exposure, which may be another on each axis."""
    # A further test also earns credit for whatever followed the last one, so count with it in place.
    ledger = _with_tests(pedigree, ledger, [])
    # Shelf time or a ride is no test to repeat, so it serves only where no test reaches.
    of_tests, others = (
        {_stated(ledger, c.exposure): c.exposure for c in reversed(ledger.credits) if c.amount and wanted(c)}
        for wanted in (_is_test, lambda charge: not _is_test(charge))
    )
    tests = _cover(ledger, flights, of_tests, others)
    if not tests:  # that credit suffices, but takes a test to earn
        condition, like = max((of_tests or others).items(), key=lambda item: _gain(ledger, item[0]).max())
        tests = [ExtraTest(condition, 1, like)]
    return tests


def _is_test(charge: Charge) -> bool:
    return charge.entry.event.kind in TEST_KINDS


def trades(pedigree: Pedigree, ledger: Ledger, flights: int, tests: Sequence[ExtraTest]) -> Iterator[Trade]:
    """Shorter tests at higher levels: up to twice, and beyond only while longer than the original test."""
    longest = max(tests, key=lambda test: test.amount)
    decibels, amount = pedigree.qualification.method.decibels, longest.amount
    yield Trade(1, longest.condition, amount)
    for ratio in _RATIOS:
        original = longest.like.amount / ledger.gauge.unit_size
        if amount <= (1 if ratio <= MOST_ACCELERATION else max(original, 1)):
            return
        raised = {_raised(test.condition, ratio, decibels): test.like for test in tests}
        if any(isinstance(c, Cycle) and c.low_c <= -ZERO_CELSIUS_K for c in raised):
            return
        # Counted with the test in place, as flights may be charged at the highest level passed.
        shorter = max(
            (t.amount for t in _cover(_with_tests(pedigree, ledger, list(raised)), flights, raised)),
            default=1,
        )
        if shorter < amount:
            amount = shorter
            yield Trade(ratio, _raised(longest.condition, ratio, decibels), amount)


def _with_tests(pedigree: Pedigree, ledger: Ledger, conditions: Sequence[Condition]) -> Ledger:
    """The ledger once a test of no length at each of `conditions` has passed."""
    design = pedigree.qualification
    exposures: dict[str, Any] = {ledger.gauge.key: tuple(Exposure(c, 0, design.where) for c in conditions)}
    test = Entry(Event("", "qualification", design.where, **exposures), 1)
    tested = replace(pedigree, qualification=replace(design, history=(*design.history, test)))
    return open_ledger(ledger.gauge.name, tested, design.method) or ledger


def _gain(ledger: Ledger, condition: Condition) -> Floats:
    """What one more cycle, minute, hit or hour adds to the allowed damage on each channel."""
    rate, margins = ledger.gauge.rate(condition), ledger.gauge.margins
    return miner.allowed_damage(rate.factor * rate.shape.damage, margins.life_factor, margins.derating)


def _cover(ledger: Ledger, flights: int, *choices: dict[Condition, Exposure[Any]]) -> list[ExtraTest]:
    """Tests that make up what each channel lacks, from the first of `choices` that reaches it."""
    gauge, needed = ledger.gauge, ledger.used_after(flights)
    short = (ledger.flights + miner.SLACK < flights) & (ledger.allowed > 0)
    lacking = gauge.by_axis(np.where(short, needed - ledger.allowed, 0))
    chosen: dict[ExtraTest, list[str]] = {}
    for (row, axis), conditions in product(enumerate(gauge.axes), choices):
        lack = lacking[row]
        gains = {c: gauge.by_axis(_gain(ledger, c))[row] for c in conditions}
        while options := [(c, gain) for c, gain in gains.items() if gain[lack > 0].any()]:
            # One exposure nearly always reaches every channel; shock spectra of separate bands do not.
            condition, gain = min(
                options, key=lambda o: (-np.count_nonzero(o[1][lack > 0]), _amount(lack, o[1]))
            )
            whole = max(math.ceil(_amount(lack, gain) * (1 - 1e-12)), 1)
            chosen.setdefault(ExtraTest(condition, whole, conditions[condition]), []).append(str(axis))
            lack[gain > 0] = 0
    return [
        test._replace(condition=test.condition._replace(stated_axes=tuple(axes)))
        if isinstance(test.condition, Motion)
        else test
        for test, axes in chosen.items()
    ]


def _amount(lack: Floats, gain: Floats) -> float:
    return float((lack[gain > 0] / gain[gain > 0]).max())


def _stated(ledger: Ledger, exposure: Exposure[Any]) -> Condition:
    """A condition that a chamber can be set to: of a temperature log, its widest cycle or its hottest."""
    condition: Condition = exposure.condition
    if isinstance(condition, Soak):
        return Soak(condition.high_c, condition.high_c, condition.junction_rise_k)
    if isinstance(condition, Cycle):
        return one_cycle(exposure)
    if isinstance(gauge := ledger.gauge, MotionGauge) and not gauge.frequencies:
        source, gain = gauge.level_of(condition)
        if source:  # as a test, a spectrum would turn a ledger kept by Grms into another kind
            return Motion(gain * float(gauge.response(source).steady[0]), None, condition.stated_axes)
    return condition


def _raised(condition: Condition, ratio: float, decibels: Decibels) -> Condition:
    """The level is a motion's amplitude, a cycle's range about its middle, or a soak's rise above 25 °C."""
    if isinstance(condition, Motion):
        return condition._replace(level_db=(condition.level_db or 0) + level_in_db(ratio, decibels))
    if isinstance(condition, Soak):
        hot = condition.high_c + (ratio - 1) * abs(condition.high_c - AgingMethod().reference)
        return condition._replace(low_c=hot, high_c=hot)
    span = condition.high_c - condition.low_c
    wider, period = (ratio - 1) * span / 2, condition.period_s
    if period and condition.ramp_k_per_min:
        period += cycle_period(2 * wider, condition.ramp_k_per_min, 0)
    return condition._replace(low_c=condition.low_c - wider, high_c=condition.high_c + wider, period_s=period)
