"""What the method's settings keep out of the answer, where that may matter."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

import numpy as np

from lifecalc.findings import Finding, note, quoted, warning
from lifecalc.life.ledger import Charge, Ledger
from lifecalc.life.motion import MotionGauge
from lifecalc.pedigree.conditions import Curve
from lifecalc.pedigree.method import Band
from lifecalc.pedigree.model import Pedigree, exposures_of
from lifecalc.physics.aging import arrhenius_ratio
from lifecalc.physics.spectra import level_at, sorted_set
from lifecalc.physics.vibration import level_in_db
from lifecalc.units import HOUR

_NOTABLE_DB = 0.5
_NOTABLE_SHARE = 0.1  # of the allowed aging
_MOST_SPECTRA = 20  # of the qualification's, the most severe, that each of the unit's is held against

Proven = tuple[tuple[Curve, float, tuple[str, ...]], ...]


def blind_spots(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Finding]:
    qualification = pedigree.qualification
    for name, ledger in ledgers.items():
        if qualification.method.natural_frequency:
            yield from _above_elsewhere(pedigree, ledger)
        elif hz := _low_end(ledger):
            message = (
                f"{name} is worst at {hz:.5g} Hz, the low end of the sweep, and the unit's natural "
                "frequency is unstated; give method.natural_frequency, as few boxes resonate so low"
            )
            yield warning("natural-frequency-unstated", message, qualification.where)
    if qualification.method.aging is None:
        for _, soak in exposures_of(pedigree.loads + qualification.credited, "soak")[:1]:
            message = "soaks serve only the envelope and the audit; add method.aging to have them spend life"
            yield note("aging-off", message, soak.where)
    elif "aging" in ledgers and "thermal" in ledgers:
        yield from _hot_dwells(pedigree, ledgers["thermal"], float(ledgers["aging"].allowed[0]))


def _low_end(ledger: Ledger) -> float | None:
    """The frequency that governs, if it is in the sweep's first octave and some other one is better."""
    gauge = ledger.gauge
    for index, values in ((ledger.worst, ledger.remaining), (ledger.shortest, ledger.flights)):
        hz = gauge.channel(index).frequency_hz
        if hz and hz < 2 * gauge.frequencies[0] and not ledger.same_at_all_frequencies(values, index):
            return hz
    return None


def _above_elsewhere(pedigree: Pedigree, ledger: Ledger) -> Iterator[Finding]:
    """Stated spectra that rise above the qualification's away from the stated natural frequencies."""
    if not isinstance(gauge := ledger.gauge, MotionGauge) or not gauge.frequencies:
        return
    power = 2 if gauge.name == "vibration" else 1  # a PSD goes as the square of the amplitude
    decibels = pedigree.qualification.method.decibels

    def spectra(charges: list[Charge]) -> Iterator[tuple[Charge, Curve]]:
        sources = ((charge, gauge.level_of(charge.exposure.condition).source) for charge in charges)
        return ((charge, source) for charge, source in sources if isinstance(source, Curve))

    strongest = sorted(
        spectra(ledger.credits), key=lambda pair: -pair[0].rate.gain * pair[0].rate.shape.steady.max()
    )
    proven = tuple(dict.fromkeys((s, c.rate.gain**power, c.exposure.condition.axes) for c, s in strongest))
    for charge, curve in spectra(ledger.loads) if proven else ():
        ratio, hz = _highest_ratio(curve, charge.exposure.condition.axes, proven[:_MOST_SPECTRA])
        over = level_in_db(charge.rate.gain * ratio ** (1 / power) or 1, decibels)
        assessed = isinstance(
            stated := pedigree.qualification.method.natural_frequency, Band
        ) and stated.holds([hz])
        if over > _NOTABLE_DB and not (charge.exposure.waiver or assessed or hz in gauge.frequencies):
            message = (
                f"the {gauge.name} of {quoted(charge.entry.event.name)} is {over:.3g} dB above "
                f"qualification at {hz:.5g} Hz, where the method states no natural frequency to judge it by"
            )
            yield warning("above-elsewhere", message, charge.exposure.where)


@lru_cache(maxsize=1024)
def _highest_ratio(curve: Curve, axes: tuple[str, ...], proven: Proven) -> tuple[float, float]:
    """Of `curve` to the qualification's envelope, at any breakpoint, and its frequency."""
    hz = sorted_set(
        point[0] for source in (curve, *(entry[0] for entry in proven)) for point in source.points
    )
    own, levels = level_at(curve.points, hz), [(gain * level_at(s.points, hz), on) for s, gain, on in proven]
    ratios = np.zeros(len(hz))
    for axis in axes:
        limit = np.max([0 * hz, *(level for level, on in levels if axis in on)], axis=0)
        ratios = np.maximum(ratios, np.divide(own, limit, out=np.zeros(len(hz)), where=limit > 0))
    return float(ratios.max()), float(hz[ratios.argmax()])


def _hot_dwells(pedigree: Pedigree, thermal: Ledger, allowed: float) -> Iterator[Finding]:
    """Only soaks age a unit. This weighs the hot dwells in events with no soak, with no junction rise."""
    aging = pedigree.qualification.method.aging
    assert aging is not None
    hours: list[tuple[float, Charge]] = []
    for charge in (charge for charge in thermal.loads if not charge.entry.event.soak):
        cycle = charge.exposure.condition
        counts, dwell_s, high_c = charge.amount, cycle.dwell_s, cycle.high_c
        if cycle.log:
            record = cycle.log.record
            counts, dwell_s, high_c = charge.entry.times * record.count, record.dwell_s, record.high_c
        if dwell_s is not None:
            spent = (
                counts * dwell_s / HOUR * arrhenius_ratio(high_c, aging.reference, aging.activation_energy)
            )
            hours.append((float(spent.sum()) if cycle.log else spent, charge))
    if allowed and (share := sum(spent for spent, _ in hours) / allowed) > _NOTABLE_SHARE:
        most = max(hours, key=lambda pair: pair[0])[1]
        message = (
            "only soaks spend aging life, but the hot dwells of thermal cycles, most of all this one's, "
            f"would spend {100 * share:,.0f} % of it; record them as soaks too"
        )
        yield warning("dwell-not-aged", message, most.exposure.where)
