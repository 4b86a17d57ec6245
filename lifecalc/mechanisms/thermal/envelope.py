"""The envelope of temperatures. Cycles and soaks alike set it, and are held to it."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from lifecalc.events import TEST_KINDS, Concern, Entry, Exposure, different, exposures_of, found_in, of_kinds
from lifecalc.findings import Finding, error, note, quoted, warning
from lifecalc.mechanisms.mechanism import ENVELOPE_TOLERANCE, NO_WAIVER_FOR_UNTESTED, Comparison, Exceedance
from lifecalc.mechanisms.temperature import AtTemperature, exposures_at_temperature
from lifecalc.mechanisms.thermal.cycles import THERMAL

_HALF_CYCLE = 0.5  # the least that goes from one end to the other


def temperature_exceedances(comparison: Comparison) -> list[Exceedance]:
    """Each exposure that is colder or hotter than anything that qualification passed."""
    return found_in(comparison.loads, partial(_exceedances, comparison))


def _exceedances(comparison: Comparison, entries: Sequence[Entry]) -> Iterator[Exceedance]:
    loads = exposures_at_temperature(entries)
    limits = {name: _limits(comparison, name) for name in {exposure.mechanism for _, exposure in loads}}
    for entry, exposure in sorted(loads, key=lambda load: load[1].mechanism != THERMAL):  # cycles first
        condition = exposure.condition
        coldest, hottest = limits[exposure.mechanism]
        if coldest - condition.low_c > ENVELOPE_TOLERANCE:
            yield _exceedance(entry, exposure, condition.low_c, "below", coldest)
        if condition.high_c - hottest > ENVELOPE_TOLERANCE:
            yield _exceedance(entry, exposure, condition.high_c, "above", hottest)


def _limits(comparison: Comparison, mechanism: str) -> tuple[float, float]:
    """The coldest and the hottest that one mechanism's exposures may be. With no test there is no limit.

    What spends the life of another article may be only as hot as that article was.
    """
    proven = [exposure.condition for _, exposure in exposures_at_temperature(comparison.credited)]
    own = [each.condition for _, each in exposures_at_temperature(comparison.governing.get(mechanism, ()))]
    coldest = min((condition.low_c for condition in proven + own), default=-math.inf)
    return coldest, max((condition.high_c for condition in own or proven), default=math.inf)


def kelvin_outside(comparison: Comparison) -> float:
    """How far the unit goes beyond one article's temperatures, but for what another ledger answers for."""
    of_other_ledgers = comparison.method.settings.keys() - {THERMAL}
    beyond_k = [
        abs(each.found - each.limit)
        for each in temperature_exceedances(comparison)
        if not each.exposure.waiver and each.exposure.mechanism not in of_other_ledgers
    ]
    only_soaked = any(each.finding.severity == "warning" for each in beyond_qualified_cycles(comparison))
    return max(beyond_k, default=ENVELOPE_TOLERANCE if only_soaked else 0.0)


def _exceedance(
    entry: Entry, exposure: Exposure[AtTemperature], found: float, side: str, limit: float
) -> Exceedance:
    event = entry.event
    message = f"{quoted(event.name)} reaches {found:.6g} °C, {side} the qualified {limit:.6g} °C"
    cure = f"reach {found:.6g} °C, as '{event.name}' does"
    return Exceedance(THERMAL, event, exposure, found, limit, message, cure)


def coldest_and_hottest(exceedances: Sequence[Exceedance]) -> Iterator[Exceedance]:
    """The furthest exceedance on each side: a test that reaches those two covers all the others."""
    too_cold = [exceedance for exceedance in exceedances if exceedance.found < exceedance.limit]
    too_hot = [exceedance for exceedance in exceedances if exceedance.found > exceedance.limit]
    if too_cold:
        yield min(too_cold, key=lambda exceedance: exceedance.found)
    if too_hot:
        yield max(too_hot, key=lambda exceedance: exceedance.found)


def temperatures_never_tested(comparison: Comparison) -> Iterator[Finding]:
    """An error where the unit sees temperatures, qualification shows none, and no ledger would say so."""
    loads = exposures_at_temperature(different(comparison.loads))
    if not loads or exposures_at_temperature(comparison.credited):
        return
    other_mechanisms = {exposure.mechanism for _, exposure in loads} - {THERMAL}
    if other_mechanisms & comparison.method.settings.keys():
        return
    entry, exposure = loads[0]
    message = f"qualification shows no temperature to compare with that of {quoted(entry.event.name)}"
    yield error("never-tested", f"{message}; {NO_WAIVER_FOR_UNTESTED}", exposure.where)


def beyond_qualified_cycles(comparison: Comparison) -> list[Concern]:
    """Each cycle that is inside the envelope only because a soak, storage or the like went so far."""
    return found_in(comparison.loads, partial(_only_soaked, comparison))


def _only_soaked(comparison: Comparison, entries: Sequence[Entry]) -> Iterator[Concern]:
    tests = exposures_of(of_kinds(comparison.credited, TEST_KINDS), THERMAL)
    cycled = [exposure.condition for entry, exposure in tests if entry.times * exposure.amount >= _HALF_CYCLE]
    reached = [exposure.condition for _, exposure in exposures_at_temperature(comparison.credited)]
    if not cycled or len(cycled) == len(reached):
        return
    cycled_low, cycled_high = min(each.low_c for each in cycled), max(each.high_c for each in cycled)
    coldest, hottest = min(each.low_c for each in reached), max(each.high_c for each in reached)
    for entry, exposure in exposures_of(entries, THERMAL):
        cycle = exposure.condition
        if coldest <= cycle.low_c + ENVELOPE_TOLERANCE < cycled_low:
            yield _beyond_cycles(entry, exposure, cycle.low_c, cycled_low)
        if cycled_high < cycle.high_c - ENVELOPE_TOLERANCE <= hottest:
            yield _beyond_cycles(entry, exposure, cycle.high_c, cycled_high)


def _beyond_cycles(entry: Entry, exposure: Exposure[AtTemperature], found: float, limit: float) -> Concern:
    message = (
        f"{quoted(entry.event.name)} cycles to {found:.6g} °C, where the tests cycled to {limit:.6g} °C and "
        "only a soak, or an event other than a test, went so far"
    )
    if exposure.waiver:
        message += f"; waived by {exposure.waiver}, and its damage still counts"
        return Concern(note("waived", message, exposure.where), entry)
    message += ". Qualify cycles to it, or record a waiver"
    return Concern(warning("beyond-qualified-cycles", message, exposure.where), entry)
