"""Thermal fatigue: each cycle in reference cycles."""

from typing import TypeVar

from lifecalc.findings import Finding, refusal, warning
from lifecalc.life.gauge import Exposures, Gauge, Rate, Role, unit_of_account
from lifecalc.pedigree.conditions import Cycle, Exposure
from lifecalc.pedigree.method import Method
from lifecalc.physics.aging import arrhenius_factor
from lifecalc.physics.spectra import Floats
from lifecalc.physics.thermal import THERMAL_MODELS, coffin_manson, time_factor

Value = TypeVar("Value", float, Floats)


class ThermalGauge(Gauge):
    name = key = "thermal"
    unit = "cycles"
    reference: Cycle

    def __init__(self, method: Method, credited: Exposures, loads: Exposures) -> None:
        thermal = self.margins = method.thermal
        assert thermal.model is not None
        constants = ("exponent", "time_exponent", "activation_temperature")
        stated = {key: value for key in constants if (value := getattr(thermal, key)) is not None}
        self.model = THERMAL_MODELS[thermal.model]._replace(**stated)
        self.constants = {"thermal.model": thermal.model}
        self.constants |= {f"thermal.{key}": getattr(self.model, key) for key in constants}
        self._timing = "dwell" if self.model.timing == "dwell" else "period"

        reference = thermal.reference or unit_of_account(credited, loads)
        self.reference = one_cycle(reference)
        self._reference_time = self._time(self.reference)
        self._untimed: tuple[Finding, ...] = ()
        if self.model.time_exponent:
            self._refuse_zero_dwell([reference, *(exposure for _, exposure in (*credited, *loads))])
            self._settle_timing(thermal.model, reference, credited)

    def _time(self, cycle: Cycle) -> float | None:
        return cycle.dwell_s if self._timing == "dwell" else cycle.period_s

    def _refuse_zero_dwell(self, exposures: list[Exposure[Cycle]]) -> None:
        for exposure in exposures if self._timing == "dwell" else ():
            if exposure.condition.dwell_s == 0:
                message = "under the pan model a dwell of 0 does no damage; give the time spent near each end"
                raise refusal("zero-dwell", message, exposure.where)

    def _settle_timing(self, model: str, reference: Exposure[Cycle], credited: Exposures) -> None:
        lack = (
            f"the {model} model needs a {self._timing}, and this exposure gives none; the reference's is used"
        )
        self._untimed = (warning("no-timing", lack),)
        if self._reference_time is not None:
            return
        timed = next((e for _, e in credited if not e.condition.log and self._time(e.condition)), None)
        if timed:
            self._reference_time = self._time(timed.condition)
            instead = f"that on line {timed.where.line} is used"
        else:
            self._untimed, instead = (), "the time term is 1 for every exposure, however slow"
        message = f"the {model} model needs a {self._timing}, and the reference cycle has none; {instead}"
        self.findings = (warning("no-timing", message, reference.where),)

    def _terms(
        self, range_k: Value, high_c: Value, time_s: Value | None
    ) -> tuple[Value, Value | float, Value]:
        reference, model = self.reference, self.model
        timing: Value | float = 1.0
        if time_s is not None and self._reference_time and model.time_exponent:
            timing = time_factor(time_s, self._reference_time, model)
        return (
            coffin_manson(range_k, reference.high_c - reference.low_c, model.exponent),
            timing,
            arrhenius_factor(high_c, reference.high_c, model.activation_temperature),
        )

    def rate(self, condition: Cycle, role: Role = "load") -> Rate:
        if condition.log:
            record = condition.log.record
            times = record.dwell_s if self._timing == "dwell" else record.period_s
            ranges, timing, heat = self._terms(record.range_k, record.high_c, times)
            mean = float((record.count * ranges * timing * heat).sum() / (record.count.sum() or 1))
            return Rate(mean, {}, self._untimed if times is None else ())
        time_s = self._time(condition)
        by_range, by_time, by_heat = self._terms(condition.high_c - condition.low_c, condition.high_c, time_s)
        terms = {"range_factor": by_range, "time_factor": by_time, "temperature_factor": by_heat}
        return Rate(by_range * by_time * by_heat, terms, self._untimed if time_s is None else ())


def one_cycle(exposure: Exposure[Cycle]) -> Cycle:
    """The exposure's cycle, or the widest in its log."""
    if not (log := exposure.condition.log):
        return exposure.condition
    record = log.record
    if not record.count.any():
        message = "this log holds no cycle to count life in; state method.thermal.reference"
        raise refusal("no-reference", message, exposure.where)
    widest = record.range_k.argmax()
    high = float(record.high_c[widest])
    period, dwell = (
        None if times is None else float(times[widest]) for times in (record.period_s, record.dwell_s)
    )
    return Cycle(high - float(record.range_k[widest]), high, period, dwell)
