"""The damage of a thermal cycle: a range factor, a time factor and a temperature factor."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from lifecalc.events import Exposure, Occurrence, different, exposures_of
from lifecalc.findings import Finding, counted, note, refusal, warning
from lifecalc.mechanisms.damage import (
    Assumption,
    CrossCheck,
    DamageModel,
    DamageRate,
    Formula,
    LifeLeft,
    LifeUnder,
    RowDetails,
    Setting,
    default_reference,
)
from lifecalc.mechanisms.mechanism import ENVELOPE_TOLERANCE, Comparison
from lifecalc.mechanisms.temperature import MEASURED_TOLERANCE_K
from lifecalc.mechanisms.thermal.cross_check import OtherModels
from lifecalc.mechanisms.thermal.cycles import THERMAL, Cycle, one_cycle
from lifecalc.mechanisms.thermal.settings import ThermalSettings
from lifecalc.physics import formula_text, sources
from lifecalc.physics.aging import arrhenius_factor
from lifecalc.physics.spectra import Floats
from lifecalc.physics.thermal import THERMAL_MODELS, coffin_manson, time_factor

Value = TypeVar("Value", float, Floats)

_SOURCES = {
    "coffin-manson": f"{sources.OMALLEY}, equation 7, where n and E are 0",
    "omalley": f"{sources.OMALLEY}, equation 9",
    "norris-landzberg": "Norris and Landzberg, as equation 10 of doi:10.1155/2014/807693",
    "pan": "Pan and others, as equation 11 of doi:10.1155/2014/807693",
}
# What stands above and below the line in the time factor, by the model's timing.
_TIME_RATIOS = {
    "period": ("period", "period_r"),
    "frequency": ("period_r", "period"),
    "dwell": ("dwell", "dwell_r"),
}


class ThermalDamageModel(DamageModel[Cycle]):
    """One channel, counted in reference cycles."""

    def __init__(self, comparison: Comparison) -> None:
        self._other_models = OtherModels(comparison.method)
        self._settings: ThermalSettings = comparison.method.settings[THERMAL]
        self._constants = self._settings.constants
        self._timing = "dwell" if self._constants.timing == "dwell" else "period"
        credited = exposures_of(comparison.credited, THERMAL)
        loads = exposures_of(different(comparison.loads), THERMAL)
        self._credited = credited
        self._exposures = [exposure for _, exposure in (*credited, *loads)]

        reference = self._settings.reference or default_reference(credited, loads)
        self._reference = one_cycle(reference)
        self._reference_range_k = self._reference.range_k
        self._reference_time = self._time(self._reference)
        self._if_untimed: tuple[Finding, ...] = ()
        if self._constants.time_exponent:
            self._refuse_zero_dwell([reference, *self._exposures])
            self._settle_timing(reference, credited)

    @property
    def reference(self) -> Cycle:
        return self._reference

    @property
    def set_up(self) -> Hashable:
        return self._constants, self._reference, self._reference_time, self._if_untimed

    def rate(self, condition: Cycle) -> DamageRate:
        if condition.log:
            record = condition.log.record
            times = record.dwell_s if self._timing == "dwell" else record.period_s
            ranges, timing, heat = self._factors(record.range_k, record.high_c, times)
            mean = float((record.count * ranges * timing * heat).sum() / (record.count.sum() or 1))
            return DamageRate(mean, findings=self._if_untimed if times is None else ())
        time_s = self._time(condition)
        by_range, by_time, by_heat = self._factors(condition.range_k, condition.high_c, time_s)
        terms = {"range_factor": by_range, "time_factor": by_time, "temperature_factor": by_heat}
        return DamageRate(by_range * by_time * by_heat, terms, self._if_untimed if time_s is None else ())

    def _factors(
        self, range_k: Value, high_c: Value, time_s: Value | None
    ) -> tuple[Value, Value | float, Value]:
        """The range, time and temperature factors, of one cycle or of each cycle in a log."""
        reference, constants = self._reference, self._constants
        by_time: Value | float = 1.0
        if time_s is not None and self._reference_time and constants.time_exponent:
            by_time = time_factor(time_s, self._reference_time, constants)
        return (
            coffin_manson(range_k, self._reference_range_k, constants.exponent),
            by_time,
            arrhenius_factor(high_c, reference.high_c, constants.activation_temperature),
        )

    def _time(self, cycle: Cycle) -> float | None:
        return cycle.dwell_s if self._timing == "dwell" else cycle.period_s

    def _refuse_zero_dwell(self, exposures: Sequence[Exposure[Cycle]]) -> None:
        if self._timing != "dwell":
            return
        for exposure in exposures:
            if exposure.condition.dwell_s == 0:
                message = "under the pan model a dwell of 0 does no damage; give the time spent near each end"
                raise refusal("zero-dwell", message, exposure.where)

    def _settle_timing(self, reference: Exposure[Cycle], credited: Sequence[Occurrence]) -> None:
        """Choose the time that stands in where an exposure, or the reference itself, states none."""
        need = f"the {self._settings.model} model needs a {self._timing}"
        message = f"{need}, and this exposure gives none; the reference's is used"
        self._if_untimed = (warning("no-timing", message),)
        if self._reference_time is not None:
            return
        timed = [each for _, each in credited if not each.condition.log and self._time(each.condition)]
        if timed:
            self._reference_time = self._time(timed[0].condition)
            instead = f"that on line {timed[0].where.line} is used"
        else:
            self._if_untimed = ()
            instead = "the time term is 1 for every exposure, however slow"
        message = f"{need}, and the reference cycle has none; {instead}"
        self.findings = (warning("no-timing", message, reference.where),)

    def row_details(self, condition: Cycle, rate: DamageRate, channel: int) -> RowDetails:
        return {
            "low": condition.low_c,
            "high": condition.high_c,
            "log": condition.log.name if condition.log else None,
            "ramp": condition.ramp_k_per_min,
            "dwell_s": condition.dwell_s,
            "period_s": condition.period_s,
            **rate.terms,
        }

    def settings_in_force(self) -> Iterator[Setting]:
        constants = self._constants
        yield Setting("thermal.model", self._settings.model, "{}")
        yield Setting("thermal.exponent", constants.exponent, "exponent {}")
        yield Setting("thermal.time_exponent", constants.time_exponent, "time exponent {}", minor=True)
        yield Setting(
            "thermal.activation_temperature", constants.activation_temperature, "E {} K", minor=True
        )

    def assumptions(self) -> Iterator[Assumption]:
        model = self._settings.model
        if self._settings.adjusted:
            model = f"{model}, adjusted"  # so that the published one is tried too
        yield Assumption("thermal.model", "thermal model", model, tuple(THERMAL_MODELS))
        yield Assumption("thermal.exponent", "solder exponent", self._constants.exponent, (1.4, 2.65))

    def formulas(self) -> Iterator[Formula]:
        above, below = _TIME_RATIOS[self._constants.timing]
        factors = (
            formula_text.RANGE_FACTOR.format(range="ΔT", reference_range="ΔT_r", exponent="m"),
            formula_text.TIME_FACTOR.format(above=above, below=below, time_exponent="n"),
            formula_text.ARRHENIUS_FACTOR.format(activation="E", temperature="T_high", reference="T_high,r"),
        )
        yield Formula("Thermal", " × ".join(("cycles", *factors)), _SOURCES[str(self._settings.model)])
        if any(exposure.condition.log for exposure in self._exposures):
            yield Formula("Thermal logs", "rainflow cycles, with the residue as half cycles", "ASTM E1049")

    def qualification_showed(self) -> str:
        """The widest cycles. Those of a log count if they are within a test's tolerance of its widest."""
        cycles = [one_cycle(exposure) for _, exposure in self._credited if exposure.amount]
        widest = max(cycles, key=lambda cycle: cycle.range_k)
        count = 0.0
        for entry, exposure in self._credited:
            near_k = MEASURED_TOLERANCE_K if exposure.condition.log else ENVELOPE_TOLERANCE
            limits = (widest.low_c + near_k, widest.high_c - near_k)
            count += entry.times * exposure.condition.cycles_spanning(exposure.amount, *limits)
        return f"{counted(round(count, 1), 'cycle')} of {widest.low_c:.4g} to {widest.high_c:.4g} °C"

    def cross_check(self, life: LifeLeft, life_under: LifeUnder) -> CrossCheck:
        return self._other_models.compared(life, life_under)

    def cross_check_findings(self, life: LifeLeft, life_under: LifeUnder) -> Iterator[Finding]:
        return self._other_models.findings(life, life_under)

    def notes_on_trial(self, changes: Mapping[str, Any], findings: Sequence[Finding]) -> Iterator[Finding]:
        model = changes.get("thermal.model")
        if model and any(finding.code == "no-timing" for finding in findings):
            message = (
                f"the thermal model {model} needs a period or a dwell that some cycles do not give, so it "
                "was tried with that of the reference cycle"
            )
            yield note("no-timing-to-compare", message)

    def as_test(self, exposure: Exposure[Cycle]) -> Cycle:
        return one_cycle(exposure)
