"""Thermal fatigue, as the registry knows it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from lifecalc import units
from lifecalc.events import Concern, Entry, Exposure, Occurrence, found_in
from lifecalc.findings import Finding, Location, error
from lifecalc.mechanisms.mechanism import (
    ENVELOPE_TOLERANCE,
    Comparison,
    Doubt,
    Exceedance,
    FailureMechanism,
    LedgerColumn,
)
from lifecalc.mechanisms.method import Method, read_settings
from lifecalc.mechanisms.temperature import HIGH_COLUMN, MEASURED_TOLERANCE_K
from lifecalc.mechanisms.thermal import envelope
from lifecalc.mechanisms.thermal.cycles import THERMAL, Cycle, cycle_fields, read_cycles
from lifecalc.mechanisms.thermal.cycles_in_soaks import cycles_in_soaks
from lifecalc.mechanisms.thermal.damage import ThermalDamageModel
from lifecalc.mechanisms.thermal.settings import ThermalSettings
from lifecalc.physics.spectra import Floats
from lifecalc.physics.thermal import THERMAL_MODELS, cycle_period
from lifecalc.readers.yaml.reader import Field, Reader
from lifecalc.readers.yaml.tree import Node
from lifecalc.rounding import duration, number, short

_SETTING_FIELDS = {"activation_temperature": Field(units.KELVIN, 0, 50_000)}
_RETEST_CYCLES = 3  # or as many as failed, if those are fewer


def _as_factor(value: float) -> str:
    return f"{value:.2f}" if 0.0095 < value < 1000 else number(value)


def _in_hours(seconds: float) -> str:
    return f"{seconds / units.HOUR:.3g}"


class ThermalFatigue(FailureMechanism[Cycle, ThermalDamageModel]):
    """The fatigue of solder joints under temperature cycles."""

    name = THERMAL
    key = THERMAL
    unit = "cycles"
    columns = (
        LedgerColumn("Low °C", "low", short),
        HIGH_COLUMN,
        LedgerColumn("Period h", "period_s", _in_hours),
        LedgerColumn("Range factor", "range_factor", _as_factor),
        LedgerColumn("Time factor", "time_factor", _as_factor),
        LedgerColumn("Temp. factor", "temperature_factor", _as_factor),
    )
    detail_keys = (
        *("low", "high", "ramp", "dwell_s", "period_s"),
        *("range_factor", "time_factor", "temperature_factor"),
    )

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Cycle] | None:
        return read_cycles(reader, node)

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> ThermalSettings:
        return read_settings(reader, node, ThermalSettings(), _SETTING_FIELDS, read_cycles)

    def missing_settings(
        self, method: Method, entries: Sequence[Entry], where: Location
    ) -> Iterator[Finding]:
        if "thermal.model" not in method.stated and any(entry.event.has(THERMAL) for entry in entries):
            message = (
                "thermal cycles need method.thermal.model, which has no default because it moves the answer; "
                f"choose from {', '.join(THERMAL_MODELS)}"
            )
            yield error("no-model", message, method.stated.get(THERMAL, where))

    def seconds(self, exposure: Exposure[Cycle]) -> float:
        cycle = exposure.condition
        if cycle.log:
            return cycle.log.record.reading.duration_s or 0.0
        return exposure.amount * (cycle.period_s or 0.0)

    def damage_model(self, comparison: Comparison) -> ThermalDamageModel:
        return ThermalDamageModel(comparison)

    def exceedances(self, comparison: Comparison, model: ThermalDamageModel | None) -> list[Exceedance]:
        return envelope.temperature_exceedances(comparison)

    def how_far_outside(self, comparison: Comparison, model: ThermalDamageModel) -> Floats:
        return np.array([envelope.kelvin_outside(comparison)])

    def without_ledger(self, comparison: Comparison) -> Iterator[Finding]:
        return envelope.temperatures_never_tested(comparison)

    def concerns(self, comparison: Comparison) -> list[Concern]:
        return envelope.beyond_qualified_cycles(comparison)

    def doubts(self, comparison: Comparison, model: ThermalDamageModel) -> list[Doubt]:
        return found_in(comparison.loads, lambda loads: cycles_in_soaks(loads, model))

    def amounts_as_hard(
        self, failed: Exposure[Cycle], occurrences: Sequence[Occurrence], comparison: Comparison
    ) -> list[float]:
        """The cycles that are as cold and as hot, and in vacuum if those that failed were."""
        cycle = failed.condition
        count = 0.0
        for entry, exposure in occurrences:
            other = exposure.condition
            if other.vacuum or not cycle.vacuum:
                near_k = MEASURED_TOLERANCE_K if cycle.log or other.log else ENVELOPE_TOLERANCE
                spanning = other.cycles_spanning(exposure.amount, cycle.low_c + near_k, cycle.high_c - near_k)
                # From room temperature and back, three cycles are two and a half by rainflow.
                count += entry.times * (math.ceil(spanning) if other.log else spanning)
        return [count]

    def retest_amount(self, failed: Cycle, failed_amount: float) -> float:
        return min(failed_amount, _RETEST_CYCLES)

    def vary(self, method: Method, changes: Mapping[str, Any]) -> Method:
        """Another model is tried as it is published, at the exponent in force."""
        if "thermal.model" in changes:
            published = method.settings[THERMAL].as_published(changes["thermal.model"])
            method = method.with_settings(THERMAL, published)
        return super().vary(method, changes)

    def levels_to_reach(self, exceedances: Sequence[Exceedance]) -> Iterator[Exceedance]:
        return envelope.coldest_and_hottest(exceedances)

    def harder(self, condition: Cycle, ratio: float, method: Method) -> Cycle | None:
        """A cycle's level is its range about its middle. The ramps keep their rate, and so take longer."""
        wider_k = (ratio - 1) * condition.range_k / 2
        low_c, high_c = condition.low_c - wider_k, condition.high_c + wider_k
        if low_c <= -units.ZERO_CELSIUS_K:
            return None
        period_s = condition.period_s
        if period_s and condition.ramp_k_per_min:
            period_s += cycle_period(2 * wider_k, condition.ramp_k_per_min, 0)
        return replace(condition, low_c=low_c, high_c=high_c, period_s=period_s)

    def describe(self, condition: Cycle, *, brief: bool = False) -> str:
        parts = [f"{condition.low_c:.4g} to {condition.high_c:.4g} °C"]
        if brief:
            return parts[0]
        if condition.ramp_k_per_min:
            parts.append(f"{condition.ramp_k_per_min:.4g} °C/min")
        if condition.dwell_s is not None:
            parts.append(f"dwell {duration(condition.dwell_s)}")
        if condition.period_s:
            parts.append(f"period {duration(condition.period_s)}")
        return ", ".join(parts)

    def written_as(self, condition: Cycle, amount: int) -> Mapping[str, str]:
        return {"cycles": str(amount), **cycle_fields(condition)}
