"""Aging: each hour of a soak, counted in hours at the reference temperature."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lifecalc import units
from lifecalc.events import Concern, Exposure, IndexedEntries, Occurrence, different, exposures_of
from lifecalc.findings import Finding, note, warning
from lifecalc.mechanisms.damage import Assumption, DamageModel, DamageRate, Formula, RowDetails, Setting
from lifecalc.mechanisms.exposures import DURATION, new_exposure, yaml_number
from lifecalc.mechanisms.links import LinkedLog, linked_log, with_credit
from lifecalc.mechanisms.mechanism import (
    ENVELOPE_TOLERANCE,
    Comparison,
    Exceedance,
    FailureMechanism,
    LedgerColumn,
)
from lifecalc.mechanisms.method import Method, read_settings
from lifecalc.mechanisms.temperature import (
    HIGH_COLUMN,
    MEASURED_TOLERANCE_K,
    TEMPERATURE,
    AtTemperature,
    HotDwells,
    check_for_fahrenheit,
    exposures_at_temperature,
)
from lifecalc.physics import defaults, formula_text, sources
from lifecalc.physics.aging import BOLTZMANN_EV_PER_K, arrhenius_ratio
from lifecalc.physics.spectra import Floats
from lifecalc.readers.yaml.reader import Field, Reader
from lifecalc.readers.yaml.tree import Node
from lifecalc.rounding import number, short

if TYPE_CHECKING:
    from lifecalc.records.soak import SoakRecord

_JUNCTION_RISE = Field(units.TEMPERATURE_RANGE, 0)
_SOAK_FIELDS = {"temperature": TEMPERATURE, "duration": DURATION, "junction_rise": _JUNCTION_RISE}
_SETTING_FIELDS = {
    "activation_energy": Field(units.ENERGY, 0, 5),
    "junction_rise": _JUNCTION_RISE,
    "reference": TEMPERATURE,
}
_NOTABLE_SHARE = 0.1  # of the allowed aging


@dataclass(frozen=True)
class Soak(AtTemperature):
    """Time at temperature. A stated soak has one temperature, and a log has these extremes."""

    low_c: float
    high_c: float
    junction_rise_k: float | None = None
    log: "LinkedLog[SoakRecord] | None" = None

    def hot_dwells(self, amount: float) -> HotDwells | None:
        """None: a soak's time is in the aging ledger already."""
        return None

    @property
    def temperature_log(self) -> "LinkedLog[SoakRecord] | None":
        return self.log

    def rise_k(self, settings: "AgingSettings") -> float:
        """How much hotter the junctions are than the mounting: as the soak states, or else the method."""
        return settings.junction_rise if self.junction_rise_k is None else self.junction_rise_k

    def seconds_between(self, amount: float, low_c: float, high_c: float) -> float:
        """How much of `amount`, the soak's own time, is spent between two temperatures."""
        if self.log is None:
            return amount if low_c <= self.high_c <= high_c else 0.0
        record = self.log.record
        return float(record.seconds[(low_c <= record.temperature_c) & (record.temperature_c <= high_c)].sum())


class AgingSettings(NamedTuple):
    """`method.aging`."""

    activation_energy: float = defaults.ACTIVATION_ENERGY_EV
    junction_rise: float = defaults.JUNCTION_RISE_K
    life_factor: float = 1
    derating: float = 1
    reference: float = defaults.AGING_REFERENCE_C


class AgingModel(DamageModel[Soak]):
    """The Arrhenius rate at the junction, over that at the reference temperature."""

    def __init__(self, comparison: Comparison) -> None:
        self._settings: AgingSettings = comparison.method.settings[Aging.name]
        self._credited = exposures_of(comparison.credited, Aging.name)
        self._loads = IndexedEntries.of(comparison.loads)

    @property
    def reference(self) -> Soak:
        return Soak(self._settings.reference, self._settings.reference)

    @property
    def set_up(self) -> AgingSettings:
        return self._settings

    def rate(self, condition: Soak) -> DamageRate:
        settings = self._settings
        rise_k = condition.rise_k(settings)
        if condition.log is None:
            junction_c = condition.high_c + rise_k
            ratio = arrhenius_ratio(junction_c, settings.reference, settings.activation_energy)
            return DamageRate(ratio, {"junction_c": junction_c})
        record = condition.log.record
        ratios = arrhenius_ratio(
            record.temperature_c + rise_k, settings.reference, settings.activation_energy
        )
        return DamageRate(float((record.seconds * ratios).sum() / (record.seconds.sum() or 1)))

    def row_details(self, condition: Soak, rate: DamageRate, channel: int) -> RowDetails:
        log = condition.log.name if condition.log else None
        return {"low": condition.low_c, "high": condition.high_c, "log": log, **rate.terms}

    def settings_in_force(self) -> Iterator[Setting]:
        yield Setting("aging.activation_energy", self._settings.activation_energy, "{} eV")
        yield Setting("aging.junction_rise", self._settings.junction_rise, "rise {} °C", minor=True)

    def assumptions(self) -> Iterator[Assumption]:
        energy = self._settings.activation_energy
        yield Assumption("aging.activation_energy", "activation energy", energy, (0.3, 1.0))

    def formulas(self) -> Iterator[Formula]:
        factor = formula_text.ARRHENIUS_FACTOR.format(activation="Ea / k", temperature="T", reference="T_r")
        text = f"hours × {factor}, with k = {BOLTZMANN_EV_PER_K} eV/K and T at the junction"
        yield Formula("Aging", text, sources.JPL)

    def qualification_showed(self) -> str:
        hottest_c = max(exposure.condition.high_c for _, exposure in self._credited)
        seconds = 0.0
        for entry, exposure in self._credited:
            near_c = MEASURED_TOLERANCE_K if exposure.condition.log else 0
            seconds += entry.times * exposure.condition.seconds_between(
                exposure.amount, hottest_c - near_c, math.inf
            )
        return f"{short(seconds / units.HOUR)} h at {hottest_c:.4g} °C"

    def concerns(self, allowed: Floats) -> Iterator[Concern]:
        """Only soaks age a unit. This weighs the hot dwells in events with no soak, with no junction rise."""
        settings = self._settings
        hours_spent = []
        loads = self._loads.different
        with_soaks = {id(entry) for entry, _ in exposures_of(loads, Aging.name)}
        for entry, exposure in exposures_at_temperature(loads):
            if id(entry) in with_soaks:
                continue
            dwells = exposure.condition.hot_dwells(entry.times * exposure.amount)
            if dwells is not None:
                seconds, celsius = dwells
                ratio = arrhenius_ratio(celsius, settings.reference, settings.activation_energy)
                aged_s = seconds * ratio
                if exposure.condition.temperature_log:
                    aged_s = float(np.sum(aged_s))
                hours_spent += [(aged_s / units.HOUR, (entry, exposure))] * len(self._loads.alike[id(entry)])
        if not allowed[0]:
            return
        share = sum(hours for hours, _ in hours_spent) / allowed[0]
        if share > _NOTABLE_SHARE:
            _, (entry, exposure) = max(hours_spent, key=lambda spent: spent[0])
            message = (
                "only soaks spend aging life, but the hot dwells of thermal cycles, most of all this one's, "
                f"would spend {100 * share:,.0f} % of it; record them as soaks too"
            )
            yield Concern(warning("dwell-not-aged", message, exposure.where), entry)

    def as_test(self, exposure: Exposure[Soak]) -> Soak:
        """A steady soak at the exposure's hottest."""
        soak = exposure.condition
        return Soak(soak.high_c, soak.high_c, soak.junction_rise_k)


class Aging(FailureMechanism[Soak, AgingModel]):
    """Soaks spend life only where the method has an `aging` entry: JPL uses the dwell as a screen."""

    name = "aging"
    key = "soak"
    unit = "hours"
    unit_size = units.HOUR
    spent_on_the_ground = True
    columns = (
        HIGH_COLUMN,
        LedgerColumn("Junction °C", "junction_c", short),
        LedgerColumn("Rate factor", "factor", number),
    )
    detail_keys = ("low", "high", "junction_c")

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Soak] | None:
        found = reader.quantities(node, _SOAK_FIELDS)
        if not reader.sound(node):
            return None
        rise_k = found.get("junction_rise")
        if "log" not in node:
            soak = Soak(found["temperature"], found["temperature"], rise_k)
            exposure = new_exposure(reader, node, self.name, soak, found["duration"])
            return check_for_fahrenheit(exposure, node["temperature"])
        from lifecalc.records.soak import reduce_soak

        def measure(log: "LinkedLog[SoakRecord]") -> tuple[Soak, float]:
            reading = log.record.reading
            return Soak(reading.minimum, reading.maximum, rise_k, log), float(log.record.seconds.sum())

        log = linked_log(reader, node, reduce_soak)
        if log is None:
            return None
        return with_credit(new_exposure(reader, node, self.name, *measure(log)), log, measure)

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> AgingSettings | None:
        if not stated:
            return None
        return read_settings(reader, node, AgingSettings(), _SETTING_FIELDS, _reference_temperature)

    def seconds(self, exposure: Exposure[Soak]) -> float:
        return exposure.amount

    def damage_model(self, comparison: Comparison) -> AgingModel:
        return AgingModel(comparison)

    def exceedances(self, comparison: Comparison, model: AgingModel | None) -> tuple[Exceedance, ...]:
        """None of its own: a soak is `AtTemperature`, and so is held to the envelope of temperatures."""
        return ()

    def how_far_outside(self, comparison: Comparison, model: AgingModel) -> Floats:
        """The kelvin by which the unit's hottest soak is above all that the article saw."""
        hottest_c = max(each.condition.high_c for _, each in exposures_at_temperature(comparison.credited))
        soaks = (each for _, each in exposures_of(different(comparison.loads), self.name) if not each.waiver)
        above_k = max((soak.condition.high_c - hottest_c for soak in soaks), default=0.0)
        return np.array([above_k if above_k > ENVELOPE_TOLERANCE else 0.0])

    def without_ledger(self, comparison: Comparison) -> Iterator[Finding]:
        soaks = exposures_of([*different(comparison.loads), *comparison.credited], self.name)
        if soaks and self.name not in comparison.method.settings:
            _, first = soaks[0]
            message = "soaks serve only the envelope and the audit; add method.aging to have them spend life"
            yield note("aging-off", message, first.where)

    def amounts_as_hard(
        self, failed: Exposure[Soak], occurrences: Sequence[Occurrence], comparison: Comparison
    ) -> list[float]:
        """The time at its temperature or beyond: as hot, at the junction too, and as cold if it was cold."""
        soak = failed.condition
        settings = comparison.method.settings.get(self.name, AgingSettings())
        hot_s = cold_s = 0.0
        for entry, exposure in occurrences:
            other = exposure.condition
            near_k = MEASURED_TOLERANCE_K if soak.log or other.log else ENVELOPE_TOLERANCE
            less_rise_k = max(soak.rise_k(settings) - other.rise_k(settings), 0)
            as_hot_c = soak.high_c + less_rise_k - near_k
            hot_s += entry.times * other.seconds_between(exposure.amount, as_hot_c, math.inf)
            cold_s += entry.times * other.seconds_between(exposure.amount, -math.inf, soak.low_c + near_k)
        if soak.high_c < defaults.AGING_REFERENCE_C:
            return [cold_s]
        if soak.low_c < defaults.AGING_REFERENCE_C - MEASURED_TOLERANCE_K:
            return [hot_s, cold_s]
        return [hot_s]

    def harder(self, condition: Soak, ratio: float, method: Method) -> Soak:
        """A soak's level is its rise above room temperature."""
        hotter_c = condition.high_c + (ratio - 1) * abs(condition.high_c - defaults.AGING_REFERENCE_C)
        return replace(condition, low_c=hotter_c, high_c=hotter_c)

    def describe(self, condition: Soak, *, brief: bool = False) -> str:
        return f"{condition.high_c:.4g} °C"

    def describe_reference(self, condition: Soak) -> str:
        return f"{condition.high_c:.6g} °C at the junction"

    def written_as(self, condition: Soak, amount: int) -> Mapping[str, str]:
        fields = {"temperature": yaml_number(condition.high_c), "duration": f"{amount} h"}
        if condition.junction_rise_k is not None:
            fields["junction_rise"] = yaml_number(condition.junction_rise_k)
        return fields


def _reference_temperature(reader: Reader, node: Node) -> float | None:
    return reader.quantities(node, {"temperature": TEMPERATURE}).get("temperature")
