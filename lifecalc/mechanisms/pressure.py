"""Pressure: each cycle, counted in cycles from zero to the maximum expected operating pressure (MEOP)."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lifecalc import units
from lifecalc.events import (
    FLYING_KINDS,
    TEST_KINDS,
    Concern,
    Entry,
    Exposure,
    Occurrence,
    exposures_of,
    found_in,
)
from lifecalc.findings import Finding, Location, counted, error, quoted, warning
from lifecalc.mechanisms.damage import Assumption, DamageModel, DamageRate, Formula, RowDetails, Setting
from lifecalc.mechanisms.exposures import new_exposure, yaml_number
from lifecalc.mechanisms.mechanism import (
    ENVELOPE_TOLERANCE,
    Amendment,
    Comparison,
    Doubt,
    Exceedance,
    FailureMechanism,
    LedgerColumn,
)
from lifecalc.mechanisms.method import Method, read_settings
from lifecalc.physics import defaults, formula_text, sources
from lifecalc.physics.pressure import CREDIT_EXPONENT, credited_exponent, pressure_cycle_damage
from lifecalc.physics.spectra import Floats
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node
from lifecalc.rounding import number, percent, short

_ABOVE_ZERO, _ZERO_OR_MORE = Field(units.PRESSURE, SMALLEST), Field(units.PRESSURE, 0)
_ABSOLUTE = r"(?i)(psi|bar|pa) ?\(?a(bs\w*)?\)?$"
_MOST_OVER_MEOP = 5  # burst tests stop at 4 times the MEOP, so more is likely a slip of units
_HIGHEST_USUAL_PROOF = 1.5  # times the MEOP; only some lines and fittings are proved at more
_ROUNDING = 1.005  # 207 bar is 3000 psi
_SMALL_CYCLE = 0.5  # of a range; at m = 4 it takes 16 such cycles to stand for one


class PressureCycle(NamedTuple):
    """From `low_pa` to `high_pa` and back, in pascals across the wall. It is shown in `unit`, as typed."""

    low_pa: float
    high_pa: float
    unit: str
    as_credit: bool = False

    @property
    def range_pa(self) -> float:
        """ΔP."""
        return self.high_pa - self.low_pa

    def in_own_unit(self, pascals: float) -> float:
        """Any pressure, in the unit in which this cycle was typed."""
        return pascals / units.parse_quantity(f"1 {self.unit}", units.PRESSURE)

    def text(self, pascals: float) -> str:
        """The same, with that unit."""
        return f"{self.in_own_unit(pascals):,.5g} {self.unit}"

    def __str__(self) -> str:
        return f"{self.in_own_unit(self.low_pa):,.5g} to {self.text(self.high_pa)}"


class PressureSettings(NamedTuple):
    """`method.pressure`. `meop` is the cycle from zero to it. Neither it nor the exponent has a default."""

    meop: PressureCycle | None = None
    exponent: float | None = None
    life_factor: float = defaults.PRESSURE_LIFE_FACTOR
    derating: float = 1


class PressureModel(DamageModel[PressureCycle]):
    """A power law on the range, which above the MEOP earns a test less than it costs a flight unit."""

    def __init__(self, comparison: Comparison) -> None:
        settings: PressureSettings = comparison.method.settings[Pressure.name]
        assert settings.meop is not None and settings.exponent is not None
        self._meop, self._exponent = settings.meop, settings.exponent
        self._meop_at = comparison.method.stated["pressure.meop"]
        self._loads = comparison.loads
        self.credited = exposures_of(comparison.credited, Pressure.name)

    @property
    def reference(self) -> PressureCycle:
        return self._meop

    def rate(self, condition: PressureCycle) -> DamageRate:
        ratio = condition.range_pa / self._meop.high_pa
        exponent = credited_exponent(ratio, self._exponent) if condition.as_credit else self._exponent
        terms = {"range_over_meop": ratio, "exponent": exponent}
        return DamageRate(pressure_cycle_damage(ratio, exponent), terms)

    def row_details(self, condition: PressureCycle, rate: DamageRate, channel: int) -> RowDetails:
        return {"pressure": str(condition), **rate.terms}

    def settings_in_force(self) -> Iterator[Setting]:
        yield Setting("pressure.meop", self._meop.text(self._meop.high_pa), "MEOP {}")
        yield Setting("pressure.exponent", self._exponent, "exponent {}")

    def assumptions(self) -> Iterator[Assumption]:
        """From the exponent that SMC-S-016 implies to that of its other fatigue."""
        yield Assumption(
            "pressure.exponent", "pressure exponent", self._exponent, (round(CREDIT_EXPONENT, 2), 4)
        )

    def formulas(self) -> Iterator[Formula]:
        factor = formula_text.POWER_LAW.format(ratio="(ΔP / MEOP)", exponent="m")
        text = f"cycles × {factor}; above the MEOP a test earns credit at m = {CREDIT_EXPONENT:.2f} at most"
        yield Formula(
            "Pressure", text, f"The formula is {sources.OUR_OWN}; the cap follows from {sources.SMC}"
        )

    def qualification_showed(self) -> str:
        cycles = sum(entry.times * exposure.amount for entry, exposure in self.credited)
        highs = [exposure.condition.high_pa for _, exposure in self.credited]
        reach = "to" if min(highs) == max(highs) else "up to"
        return f"{counted(cycles, 'pressure cycle')} {reach} {self._meop.text(max(highs))}"

    def damage_of(self, occurrence: Occurrence) -> float:
        """That of an exposure with its repeats, in cycles to the MEOP."""
        entry, exposure = occurrence
        return entry.times * exposure.amount * self.rate(exposure.condition).factor

    def concerns(self, allowed: Floats) -> Iterator[Concern]:
        """A MEOP that the tests never reached, and loads that go above it."""
        meop = self._meop
        highest_pa = max((exposure.condition.high_pa for _, exposure in self.credited), default=meop.high_pa)
        if highest_pa * _ROUNDING < meop.high_pa:
            message = (
                f"the tests that earn the pressure credit reach only {meop.text(highest_pa)}, under the MEOP "
                f"of {meop.text(meop.high_pa)}. Check the MEOP and its unit, or qualify to it"
            )
            yield Concern(warning("meop-not-reached", message, self._meop_at))
        yield from found_in(self._loads, self._above_meop)

    def _above_meop(self, loads: Sequence[Entry]) -> Iterator[Concern]:
        """A qualification proof or burst sets the envelope, but a flight unit may not be run there."""
        for entry, exposure in exposures_of(loads, Pressure.name):
            cycle, is_test = exposure.condition, entry.event.kind in TEST_KINDS
            times = cycle.high_pa / self._meop.high_pa
            if exposure.waiver or times <= _ROUNDING * (_HIGHEST_USUAL_PROOF if is_test else 1):
                continue
            message = (
                f"{quoted(entry.event.name)} reaches {cycle.text(cycle.high_pa)}, which is {times:.3g} times "
                f"the MEOP of {cycle.text(self._meop.high_pa)}"
            )
            if is_test:
                message += (
                    f". A proof is seldom over {_HIGHEST_USUAL_PROOF} times, and more may yield the part"
                )
            else:
                message += (
                    ", and is not a test. Record a waiver, or if it is a proof, give it the kind acceptance"
                )
            yield Concern(warning("above-meop", message, exposure.where), entry, holds=not is_test)

    def worth_repeating(self, credited: Sequence[Occurrence]) -> list[Occurrence]:
        """The life test, which is the cycle that earned the most, and not the proof or the burst."""
        earned: dict[PressureCycle, float] = defaultdict(float)
        for occurrence in credited:
            earned[occurrence[1].condition] += self.damage_of(occurrence)
        return sorted(credited, key=lambda each: -earned[each[1].condition])[:1]

    def as_test(self, exposure: Exposure[PressureCycle]) -> PressureCycle:
        """Cycles to the MEOP take the place of a single one above it, and of small ones."""
        cycle = exposure.condition
        is_single_proof = exposure.amount == 1 and cycle.high_pa > self._meop.high_pa
        if is_single_proof or cycle.range_pa < _SMALL_CYCLE * self._meop.high_pa:
            return self._meop
        return cycle


class Pressure(FailureMechanism[PressureCycle, PressureModel]):
    """Fatigue under pressure cycles. It says nothing of crack growth or of stress rupture."""

    name = "pressure"
    key = "pressure"
    unit = "cycles"
    listed_if_absent = False
    columns = (
        LedgerColumn("Pressure", "pressure"),
        LedgerColumn("ΔP / MEOP", "range_over_meop", short),
        LedgerColumn("m", "exponent", "{:.3g}".format),
        LedgerColumn("Factor", "factor", number),
    )
    detail_keys = ("pressure", "range_over_meop", "exponent")

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[PressureCycle] | None:
        high_pa = _read_pressure(reader, node, "high", _ABOVE_ZERO)
        low_pa = _read_pressure(reader, node, "low", _ZERO_OR_MORE) if node.get("low", 0) != 0 else 0.0
        if high_pa is None or low_pa is None or not reader.sound(node):
            return None
        if low_pa >= high_pa:
            reader.fault("swapped-limits", "'low' must be below 'high'; swap them", node, "low")
            return None
        cycle = PressureCycle(low_pa, high_pa, units.unit_text(node["high"]))
        exposure = new_exposure(reader, node, self.name, cycle, node["cycles"])
        if exposure is None:
            return None
        return exposure._replace(credit=exposure._replace(condition=cycle._replace(as_credit=True)))

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> PressureSettings:
        meop_pa = _read_pressure(reader, node, "meop", _ABOVE_ZERO)
        meop = PressureCycle(0.0, meop_pa, units.unit_text(node["meop"])) if meop_pa else None
        return read_settings(reader, node, PressureSettings())._replace(meop=meop)

    def missing_settings(
        self, method: Method, entries: Sequence[Entry], where: Location
    ) -> Iterator[Finding]:
        """Also a pressure so far above the MEOP that one of the two units must be wrong."""
        cycles = exposures_of(entries, self.name)
        meop = method.settings[self.name].meop
        if cycles and self.name not in method.stated:
            message = (
                "there are pressure cycles, and the method does not say how to count them; add, say, "
                "method.pressure: {meop: 3000 psi, exponent: 4}"
            )
            yield error("no-model", message, where)
        for _, exposure in cycles:
            if meop and exposure.condition.high_pa > _MOST_OVER_MEOP * meop.high_pa:
                message = (
                    f"{exposure.condition} reaches {exposure.condition.high_pa / meop.high_pa:.3g} times the "
                    f"MEOP of {meop.text(meop.high_pa)}; check both units"
                )
                yield error("out-of-range", message, exposure.where)

    def seconds(self, exposure: Exposure[PressureCycle]) -> float:
        return 0.0

    def damage_model(self, comparison: Comparison) -> PressureModel:
        return PressureModel(comparison)

    def exceedances(self, comparison: Comparison, model: PressureModel | None) -> Iterator[Exceedance]:
        """Each cycle that goes above the highest pressure that qualification passed."""
        if model is None or not model.credited:
            return
        limit_pa = max(exposure.condition.high_pa for _, exposure in model.credited)
        for entry, exposure in exposures_of(comparison.loads, self.name):
            cycle, event = exposure.condition, entry.event
            if cycle.high_pa > limit_pa * (1 + ENVELOPE_TOLERANCE):
                high = cycle.text(cycle.high_pa)
                message = f"{quoted(event.name)} reaches {high}, above the qualified {cycle.text(limit_pa)}"
                found, limit = cycle.in_own_unit(cycle.high_pa), cycle.in_own_unit(limit_pa)
                yield Exceedance(self.name, event, exposure, found, limit, message, f"reach {high}")

    def doubts(self, comparison: Comparison, model: PressureModel) -> Iterator[Doubt]:
        """Small cycles may lie under the endurance limit, and so show nothing of large ones."""
        loads, tests = exposures_of(comparison.loads, self.name), exposures_of(comparison.credited, self.name)
        in_flight = [exposure.condition for entry, exposure in loads if entry.event.kind in FLYING_KINDS]
        if not in_flight:
            return
        flown = max(in_flight, key=lambda cycle: cycle.range_pa)
        small = [test for test in tests if test[1].condition.range_pa < _SMALL_CYCLE * flown.range_pa]
        of_small, whole = sum(map(model.damage_of, small)), sum(map(model.damage_of, tests))
        if of_small <= whole / 2:
            return
        entry, exposure = max(small, key=model.damage_of)
        message = (
            f"{percent(of_small / whole)} of the pressure credit comes from cycles of under half a flight's "
            f"{flown}, most of all {quoted(entry.event.name)}. Such small cycles may do no damage at all"
        )
        concern = Concern(warning("credit-from-small-cycles", message, exposure.where), entry)
        removals = tuple(Amendment(*test, lambda each: each._replace(amount=0)) for test in small)
        yield Doubt(concern, "Without that credit", removals)

    def levels_to_reach(self, exceedances: Sequence[Exceedance]) -> list[Exceedance]:
        """The highest alone."""
        return sorted(exceedances, key=lambda each: -each.exposure.condition.high_pa)[:1]

    def amounts_as_hard(
        self, failed: Exposure[PressureCycle], occurrences: Sequence[Occurrence], comparison: Comparison
    ) -> list[float]:
        """The cycles that go as high and as low."""
        slack_pa = ENVELOPE_TOLERANCE * failed.condition.high_pa
        low_pa, high_pa = failed.condition.low_pa + slack_pa, failed.condition.high_pa - slack_pa
        cycles = 0.0
        for entry, exposure in occurrences:
            if exposure.condition.low_pa <= low_pa and exposure.condition.high_pa >= high_pa:
                cycles += entry.times * exposure.amount
        return [cycles]

    def harder(self, condition: PressureCycle, ratio: float, method: Method) -> None:
        """None, since only a stress analysis can say what higher pressure is safe."""
        return

    def describe(self, condition: PressureCycle, *, brief: bool = False) -> str:
        return str(condition)

    def written_as(self, condition: PressureCycle, amount: int) -> Mapping[str, str]:
        ends = {"low": condition.low_pa, "high": condition.high_pa}
        typed = {
            key: f"{yaml_number(round(condition.in_own_unit(pa), 9))} {condition.unit}"
            for key, pa in ends.items()
        }
        return {"cycles": str(amount), **typed}


def _read_pressure(reader: Reader, node: Node, key: str, field: Field) -> float | None:
    """The pascals at `key`, or None where there are none or they have a fault."""
    if key not in node:
        return None
    if re.search(_ABSOLUTE, str(node[key]).strip()):
        message = (
            f"{quoted(node[key])} is absolute; take off the pressure outside, and give what is across the "
            "wall"
        )
        reader.fault("bad-quantity", f"{key}: {message}", node, key)
        return None
    return reader.quantity(node, key, field)
