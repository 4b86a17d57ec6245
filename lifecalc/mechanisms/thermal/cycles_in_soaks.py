"""A log that is given only as a soak may hold temperature cycles, which then spend no thermal life."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from lifecalc.events import Concern, Entry, Exposure, exposures_of
from lifecalc.findings import InputError, counted, quoted, warning
from lifecalc.mechanisms.links import LinkedLog
from lifecalc.mechanisms.mechanism import Amendment, Doubt
from lifecalc.mechanisms.temperature import exposures_at_temperature
from lifecalc.mechanisms.thermal.cycles import THERMAL, Cycle, logged_cycles
from lifecalc.mechanisms.thermal.damage import ThermalDamageModel

if TYPE_CHECKING:
    from lifecalc.records.thermal import ThermalRecord

_COUNTED_SHARE = 0.9  # of a log's damage; cycles that are stated beside it and do as much count for it


def cycles_in_soaks(loads: Sequence[Entry], model: ThermalDamageModel) -> Iterator[Doubt]:
    """A doubt for each of the unit's soak logs whose cycles no thermal exposure counts."""
    cycles: list[Cycle] = [exposure.condition for _, exposure in exposures_of(loads, THERMAL)]
    counted_logs = {_readings(cycle.log) for cycle in cycles if cycle.log}
    for entry, soak in exposures_at_temperature(loads):
        log = soak.condition.temperature_log
        if soak.mechanism == THERMAL or log is None or _readings(log) in counted_logs:
            continue
        cycle, count = logged_cycles(log.reduced(_as_cycles, log))
        hidden = Exposure(THERMAL, cycle, count, soak.where, soak.waiver)
        if _damage_stated(entry, model) >= _COUNTED_SHARE * count * model.rate(cycle).factor:
            continue
        message = (
            f"the soak log of {quoted(entry.event.name)} holds {counted(count, 'cycle')} that no thermal "
            f"exposure counts. Add thermal: {{log: {log.name}}} beside it"
        )
        concern = Concern(warning("cycles-in-soak", message, soak.where), entry)
        yield Doubt(concern, "With those cycles counted", (Amendment(entry, soak, added=hidden),))


def _readings(log: LinkedLog[Any]) -> tuple[str, str]:
    """What tells one stretch of one column of a file from any other."""
    return log.path, log.record.reading.summary()


def _damage_stated(entry: Entry, model: ThermalDamageModel) -> float:
    exposures = (exposure for _, exposure in exposures_of([entry], THERMAL))
    return sum(exposure.amount * model.rate(exposure.condition).factor for exposure in exposures)


def _as_cycles(_: object, log: LinkedLog[Any]) -> "LinkedLog[ThermalRecord]":
    """The soak's log, read again and counted. Of too many cycles to keep, only the wide ones count."""
    from lifecalc.records.source import LogSource
    from lifecalc.records.thermal import reduce_thermal

    spec = log.spec._replace(path=log.path)
    try:
        record, _ = LogSource(reduce_thermal, spec).records()
    except InputError:
        swing_k = log.record.reading.maximum - log.record.reading.minimum
        record, _ = LogSource(reduce_thermal, spec._replace(gate=swing_k / 2)).records()
    return LinkedLog(log.spec, log.path, record)
