"""Aging: each hour of a soak, counted in hours at the reference temperature."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lifecalc import units
from lifecalc.events import Exposure, exposures_of
from lifecalc.findings import Finding, note, warning
from lifecalc.mechanisms.damage import Assumption, DamageModel, DamageRate, Formula, Role, RowDetails, Setting
from lifecalc.mechanisms.exposures import DURATION, new_exposure, yaml_number
from lifecalc.mechanisms.links import LinkedLog, linked_log
from lifecalc.mechanisms.mechanism import Comparison, Exceedance, FailureMechanism, LedgerColumn
from lifecalc.mechanisms.method import Method, read_settings
from lifecalc.mechanisms.temperature import (
    HIGH_COLUMN,
    TEMPERATURE,
    AtTemperature,
    HotDwells,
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
        self._loads = comparison.loads

    @property
    def reference(self) -> Soak:
        return Soak(self._settings.reference, self._settings.reference)

    def rate(self, condition: Soak, role: Role = "load") -> DamageRate:
        settings = self._settings
        rise_k = settings.junction_rise if condition.junction_rise_k is None else condition.junction_rise_k
        if condition.log is None:
            junction_c = condition.high_c + rise_k
            ratio = arrhenius_ratio(junction_c, settings.reference, settings.activation_energy)
            return DamageRate(ratio, {"junction_c": junction_c})
        record = condition.log.record
        ratios = arrhenius_ratio(
            record.temperature_c + rise_k, settings.reference, settings.activation_energy
        )
        seconds = record.recorded_seconds if role == "credit" else record.seconds  # a gap proves nothing
        return DamageRate(float((seconds * ratios).sum() / (record.seconds.sum() or 1)))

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

    def blind_spots(self, allowed: Floats) -> Iterator[Finding]:
        """Only soaks age a unit. This weighs the hot dwells in events with no soak, with no junction rise."""
        settings = self._settings
        hours_spent = []
        without_soaks = (entry for entry in self._loads if not entry.event.has(Aging.name))
        for entry, exposure in exposures_at_temperature(without_soaks):
            dwells = exposure.condition.hot_dwells(entry.times * exposure.amount)
            if dwells is not None:
                seconds, celsius = dwells
                ratio = arrhenius_ratio(celsius, settings.reference, settings.activation_energy)
                hours_spent.append((float(np.asarray(seconds * ratio).sum()) / units.HOUR, exposure.where))
        if not allowed[0]:
            return
        share = sum(hours for hours, _ in hours_spent) / allowed[0]
        if share > _NOTABLE_SHARE:
            _, where = max(hours_spent, key=lambda spent: spent[0])
            message = (
                "only soaks spend aging life, but the hot dwells of thermal cycles, most of all this one's, "
                f"would spend {100 * share:,.0f} % of it; record them as soaks too"
            )
            yield warning("dwell-not-aged", message, where)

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
            return new_exposure(reader, node, self.name, soak, found["duration"])
        from lifecalc.records.soak import reduce_soak

        log = linked_log(reader, node, reduce_soak)
        if log is None:
            return None
        soak = Soak(log.record.reading.minimum, log.record.reading.maximum, rise_k, log)
        return new_exposure(reader, node, self.name, soak, float(log.record.seconds.sum()))

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> AgingSettings | None:
        if not stated:
            return None
        return read_settings(reader, node, AgingSettings(), _SETTING_FIELDS, _reference_temperature)

    def damage_model(self, comparison: Comparison) -> AgingModel:
        return AgingModel(comparison)

    def exceedances(self, comparison: Comparison, model: AgingModel | None) -> tuple[Exceedance, ...]:
        """None of its own: a soak is `AtTemperature`, and so is held to the envelope of temperatures."""
        return ()

    def without_ledger(self, comparison: Comparison) -> Iterator[Finding]:
        soaks = exposures_of([*comparison.loads, *comparison.credited], self.name)
        if soaks and self.name not in comparison.method.settings:
            _, first = soaks[0]
            message = "soaks serve only the envelope and the audit; add method.aging to have them spend life"
            yield note("aging-off", message, first.where)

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
