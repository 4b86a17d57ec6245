"""Equivalence holds only inside what qualification showed. This finds what lies outside."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from lifecalc.findings import Finding, error, note, quoted
from lifecalc.life.gauge import Channel, Shape
from lifecalc.life.ledger import Ledger, lowest
from lifecalc.life.motion import MotionGauge
from lifecalc.pedigree.conditions import Exposure
from lifecalc.pedigree.model import Entry, Event, Pedigree, exposures_of
from lifecalc.physics.vibration import level_in_db

TOLERANCE = 1e-6  # of a level, or in kelvin: only what a change of units can round


class Exceedance(NamedTuple):
    """`found` against the qualification's `limit`: in °C for thermal, else in g or as ratios to 0 dB."""

    mechanism: str
    event: Event
    exposure: Exposure[Any]
    found: float
    limit: float
    message: str
    channel: Channel = Channel()
    gap: str = ""  # how far a level is above the limit, in words

    @property
    def finding(self) -> Finding:
        if self.exposure.waiver:
            message = f"{self.message}; waived by {self.exposure.waiver}, and its damage still counts"
            return note("waived", message, self.exposure.where)
        return error(
            "outside-envelope", f"{self.message}; qualify to it, or record a waiver", self.exposure.where
        )


def exceedances(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Exceedance]:
    yield from _temperatures(pedigree)
    for ledger in ledgers.values():
        yield from level_exceedances(pedigree, ledger)


def never_tested(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[tuple[str, Finding]]:
    """Each mechanism that loads the unit where qualification did not, with its finding."""
    mend = "no waiver can stand in for a test never run"
    for name, ledger in ledgers.items():
        if ledger.untested.any():
            gauge, channel = ledger.gauge, int(ledger.untested.argmax())
            charge = next(c for c in ledger.loads if c.damage_at(channel) > 0)
            tested, what = gauge.axes_with(ledger.demonstrated), name
            if gauge.channel(channel).axis in tested:
                what += f" on {gauge.channel(channel)}"
            elif tested:
                what += " on " + ", ".join(map(str, gauge.axes_with(ledger.untested)))
            message = (
                f"qualification never tested {what}, which {quoted(charge.entry.event.name)} loads; {mend}"
            )
            yield name, error("never-tested", message, charge.exposure.where)
    if not _heat(pedigree.qualification.credited) and not ledgers.keys() & {"thermal", "aging"}:
        for entry, exposure in _heat(pedigree.loads)[:1]:
            message = f"qualification shows no temperature to hold {quoted(entry.event.name)} against; {mend}"
            yield "thermal", error("never-tested", message, exposure.where)


def _heat(entries: tuple[Entry, ...]) -> list[tuple[Entry, Exposure[Any]]]:
    return exposures_of(entries, "thermal") + exposures_of(entries, "soak")


def _temperatures(pedigree: Pedigree) -> Iterator[Exceedance]:
    proven = [exposure.condition for _, exposure in _heat(pedigree.qualification.credited)]
    if not proven:
        return
    coldest, hottest = min(c.low_c for c in proven), max(c.high_c for c in proven)
    for entry, exposure in _heat(pedigree.loads):
        for found, limit, sign in (
            (exposure.condition.low_c, coldest, -1),
            (exposure.condition.high_c, hottest, 1),
        ):
            if sign * (found - limit) > TOLERANCE:
                side = "above" if sign > 0 else "below"
                message = (
                    f"{quoted(entry.event.name)} reaches {found:.6g} °C, {side} the qualified {limit:.6g} °C"
                )
                yield Exceedance("thermal", entry.event, exposure, found, limit, message)


def level_exceedances(pedigree: Pedigree, ledger: Ledger) -> Iterator[Exceedance]:
    if not isinstance(gauge := ledger.gauge, MotionGauge):
        return
    proven = gauge.proven
    worst: dict[Shape, tuple[int, float]] = {}
    for entry, exposure, _, rate in ledger.loads:
        if rate.shape not in worst:
            ratios = np.divide(rate.shape.level, proven, out=np.zeros(gauge.size), where=proven > 0)
            worst[rate.shape] = (index := lowest(-ratios)), float(ratios[index])
        index, ratio = worst[rate.shape]
        if rate.gain * ratio > 1 + TOLERANCE:
            limit, channel = float(proven[index]), gauge.channel(index)
            found = rate.gain * ratio * limit
            over = level_in_db(found / limit, pedigree.qualification.method.decibels)
            gap = f"{over:.3g} dB on {channel}"
            if not gauge.relative:
                gap += f" ({found:.4g} against {limit:.4g} {gauge.level_unit})"
            message = f"the {gauge.name} of {quoted(entry.event.name)} is above qualification by {gap}"
            yield Exceedance(gauge.name, entry.event, exposure, found, limit, message, channel, gap)
