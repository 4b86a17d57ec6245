"""A thermal cycle, stated or measured, and how it is read from an event and written back."""

import math
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lifecalc import units
from lifecalc.events import Exposure
from lifecalc.findings import refusal, warning
from lifecalc.mechanisms.exposures import DURATION, new_exposure, yaml_duration, yaml_number
from lifecalc.mechanisms.links import LinkedLog, linked_log, with_credit
from lifecalc.mechanisms.temperature import TEMPERATURE, AtTemperature, HotDwells, check_for_fahrenheit
from lifecalc.physics.thermal import cycle_period
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node

if TYPE_CHECKING:
    from lifecalc.records.thermal import ThermalRecord

THERMAL = "thermal"

_FIELDS = {
    "low": TEMPERATURE,
    "high": TEMPERATURE,
    "ramp": Field(units.RAMP, SMALLEST),
    "dwell": DURATION,
    "period": Field(units.DURATION, SMALLEST),
    "duration": DURATION,
}
_SAME_PERIOD = 0.1  # of it; the ramps and dwells may differ from a stated period by this
_NOT_CELSIUS = r"(?i)(?<![a-z])(deg)?(f|k|fahrenheit|kelvin)$|℉$"


@dataclass(frozen=True)
class Cycle(AtTemperature):
    """A thermal cycle. `period_s` is as stated, or else from the ramp and dwell.

    Of a log, the temperatures are its extremes and the cycles are in its record.
    """

    low_c: float
    high_c: float
    period_s: float | None = None
    dwell_s: float | None = None
    ramp_k_per_min: float | None = None
    vacuum: bool = False
    log: "LinkedLog[ThermalRecord] | None" = None

    @property
    def range_k(self) -> float:
        """The swing from the cold end to the hot end."""
        return self.high_c - self.low_c

    @property
    def earned_dwell_s(self) -> float:
        """The dwell, or nothing where two of them and the ramps cannot fit in the stated period."""
        if self.dwell_s is None or self.period_s is None:
            return self.dwell_s or 0.0
        traced_s = cycle_period(self.range_k, self.ramp_k_per_min or math.inf, self.dwell_s)
        fits = 2 * self.dwell_s <= self.period_s and traced_s <= (1 + _SAME_PERIOD) * self.period_s
        return self.dwell_s if fits else 0.0

    @property
    def temperature_log(self) -> "LinkedLog[ThermalRecord] | None":
        return self.log

    def cycles_spanning(self, amount: float, low_c: float, high_c: float) -> float:
        """How many of `amount`, the exposure's own cycles, reach both of two temperatures."""
        if self.log is None:
            return amount if self.low_c <= low_c and high_c <= self.high_c else 0.0
        record = self.log.record
        spanning = (record.high_c - record.range_k <= low_c) & (high_c <= record.high_c)
        return float(record.count[spanning].sum())

    def hot_dwells(self, amount: float) -> HotDwells | None:
        if self.log is None:
            return None if self.dwell_s is None else (amount * self.dwell_s, self.high_c)
        record = self.log.record
        if record.dwell_s is None:
            return None
        runs_of_the_log = amount / (record.count.sum() or 1)
        return runs_of_the_log * record.count * record.dwell_s, record.high_c


def read_cycles(reader: Reader, node: Node) -> Exposure[Cycle] | None:
    """A `thermal` exposure, whose amount is in cycles."""
    found = reader.quantities(node, _FIELDS)
    if "low" in found and "high" in found and found["low"] >= found["high"]:
        mend = "swap them" if found["low"] > found["high"] else "a steady temperature is a soak"
        reader.fault("swapped-limits", f"'low' must be below 'high'; {mend}", node, "low")
    if not reader.sound(node):
        return None
    if "log" in node:
        return _measured_cycles(reader, node)
    _check_units_agree(reader, node)
    period_s = _period(reader, node, found)
    vacuum = node.get("vacuum", False)
    cycle = Cycle(found["low"], found["high"], period_s, found.get("dwell"), found.get("ramp"), vacuum)
    count = found["duration"] / found["period"] if "duration" in found else node.get("cycles", 1)
    return check_for_fahrenheit(new_exposure(reader, node, THERMAL, cycle, count), node["high"])


def _measured_cycles(reader: Reader, node: Node) -> Exposure[Cycle] | None:
    from lifecalc.records.thermal import reduce_thermal

    def measure(log: "LinkedLog[ThermalRecord]") -> tuple[Cycle, float]:
        return logged_cycles(log, vacuum=node.get("vacuum", False))

    log = linked_log(reader, node, reduce_thermal)
    if log is None:
        return None
    exposure = with_credit(new_exposure(reader, node, THERMAL, *measure(log)), log, measure)
    return exposure and exposure._replace(unmeasured_share=log.record.unmeasured_share)


def logged_cycles(log: "LinkedLog[ThermalRecord]", *, vacuum: bool = False) -> tuple[Cycle, float]:
    """A log as a condition, and its number of cycles."""
    reading = log.record.reading
    return Cycle(reading.minimum, reading.maximum, vacuum=vacuum, log=log), float(log.record.count.sum())


def _check_units_agree(reader: Reader, node: Node) -> None:
    low, high = node["low"], node["high"]
    if isinstance(low, str) == isinstance(high, str):
        return
    if re.search(_NOT_CELSIUS, low if isinstance(low, str) else high):
        message = "one temperature names its unit and the other is bare, and so in °C; name the unit on both"
        reader.findings.append(warning("mixed-units", message, reader.tree.where(node)))


def _period(reader: Reader, node: Node, found: dict[str, float]) -> float | None:
    """The stated period, or else that of the ramps and dwells."""
    stated = found.get("period")
    if "ramp" not in found:
        if stated and 2 * found.get("dwell", 0) > stated:
            message = "a cycle has two dwells, and these cannot fit in its period; correct one of the two"
            reader.findings.append(warning("period-differs", message, reader.tree.where(node, "period")))
        return stated
    traced = cycle_period(found["high"] - found["low"], found["ramp"], found["dwell"])
    if stated and abs(traced / stated - 1) > _SAME_PERIOD:
        message = f"the ramps and dwells take {traced / stated:.2g} times the period; the period is used"
        reader.findings.append(warning("period-differs", message, reader.tree.where(node, "period")))
    return stated or traced


def one_cycle(exposure: Exposure[Cycle]) -> Cycle:
    """The exposure's cycle, or the widest in its log."""
    if exposure.condition.log is None:
        return exposure.condition
    record = exposure.condition.log.record
    if not record.count.any():
        message = "this log holds no cycle to count life in; state method.thermal.reference"
        raise refusal("no-reference", message, exposure.where)
    widest = record.range_k.argmax()
    high_c = float(record.high_c[widest])
    period_s = None if record.period_s is None else float(record.period_s[widest])
    dwell_s = None if record.dwell_s is None else float(record.dwell_s[widest])
    return Cycle(high_c - float(record.range_k[widest]), high_c, period_s, dwell_s)


def cycle_fields(cycle: Cycle) -> dict[str, str]:
    """The keys and YAML values that state `cycle`."""
    fields = {"low": yaml_number(cycle.low_c), "high": yaml_number(cycle.high_c)}
    traced = None
    if cycle.ramp_k_per_min:
        fields["ramp"] = yaml_number(cycle.ramp_k_per_min)
        traced = cycle_period(cycle.range_k, cycle.ramp_k_per_min, cycle.dwell_s or 0)
    if cycle.dwell_s is not None:
        fields["dwell"] = yaml_duration(cycle.dwell_s)
    if cycle.period_s and cycle.period_s != traced:
        fields["period"] = yaml_duration(cycle.period_s)
    if cycle.vacuum:
        fields["vacuum"] = "true"
    return fields
