"""A made-up mechanism in one module: a hinge wears as the square of the angle through which it is flexed.

Its condition is that angle in degrees. A real mechanism keeps its formula in `physics/`.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lifecalc.events import Exposure, Occurrence, exposures_of
from lifecalc.mechanisms.damage import Assumption, DamageModel, DamageRate, Formula, RowDetails, Setting
from lifecalc.mechanisms.exposures import new_exposure
from lifecalc.mechanisms.mechanism import Comparison, Exceedance, FailureMechanism, LedgerColumn
from lifecalc.mechanisms.method import Method, read_settings
from lifecalc.readers.yaml.reader import Reader
from lifecalc.readers.yaml.tree import Node
from lifecalc.rounding import number

REFERENCE_DEGREES = 10.0

# Its part of the schema, which alone refuses a number that is out of bounds and a key that is misspelt.
_ABOVE_ZERO = {"type": "number", "exclusiveMinimum": 0}
_ONE_EXPOSURE = {
    "type": "object",
    "required": ["bends", "degrees"],
    "additionalProperties": False,
    "properties": {"bends": _ABOVE_ZERO, "degrees": _ABOVE_ZERO, "waiver": {"$ref": "#/$defs/approval"}},
}
EXPOSURE_SCHEMA = {"if": {"type": "array"}, "then": {"items": _ONE_EXPOSURE}, "else": _ONE_EXPOSURE}
SETTINGS_SCHEMA = {
    "type": "object",
    "additionalProperties": False,
    "properties": {"exponent": _ABOVE_ZERO, "life_factor": _ABOVE_ZERO, "derating": _ABOVE_ZERO},
}


class FlexureSettings(NamedTuple):
    exponent: float = 2
    life_factor: float = 2
    derating: float = 1


class FlexureModel(DamageModel[float]):
    reference = REFERENCE_DEGREES

    def __init__(self, comparison: Comparison) -> None:
        self.exponent: float = comparison.method.settings["flexure"].exponent
        self.tested = [exposure.condition for _, exposure in exposures_of(comparison.credited, "flexure")]

    def rate(self, condition: float) -> DamageRate:
        return DamageRate((condition / REFERENCE_DEGREES) ** self.exponent)

    def row_details(self, condition: float, rate: DamageRate, channel: int) -> RowDetails:
        return {"degrees": condition}

    def settings_in_force(self) -> Iterator[Setting]:
        yield Setting("flexure.exponent", self.exponent, "exponent {}")

    def assumptions(self) -> Iterator[Assumption]:
        yield Assumption("flexure.exponent", "hinge exponent", self.exponent, (1, 3))

    def formulas(self) -> Iterator[Formula]:
        yield Formula("Flexure", "bends × (angle / angle_r)^k", "A made-up handbook of hinges")

    def qualification_showed(self) -> str:
        return f"bends of {max(self.tested):g}°"


class Flexure(FailureMechanism[float, FlexureModel]):
    name = "flexure"
    key = "flex"
    unit = "bends"
    columns = (LedgerColumn("Angle", "degrees"), LedgerColumn("Angle factor", "factor", number))
    detail_keys = ("degrees",)

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[float] | None:
        if not reader.sound(node):
            return None
        return new_exposure(reader, node, self.name, node["degrees"], node["bends"])

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> FlexureSettings:
        return read_settings(reader, node, FlexureSettings())

    def seconds(self, exposure: Exposure[float]) -> float:
        return 0.0

    def damage_model(self, comparison: Comparison) -> FlexureModel:
        return FlexureModel(comparison)

    def exceedances(self, comparison: Comparison, model: FlexureModel | None) -> Iterator[Exceedance]:
        if model is None or not model.tested:
            return  # the ledger itself reports a mechanism that was never tested
        limit = max(model.tested)
        for entry, exposure in exposures_of(comparison.loads, self.name):
            degrees = exposure.condition
            if degrees > limit:
                message = f"'{entry.event.name}' bends through {degrees:g}°, beyond the qualified {limit:g}°"
                cure = f"bend through {degrees:g}°"
                yield Exceedance(self.name, entry.event, exposure, degrees, limit, message, cure)

    def amounts_as_hard(
        self, failed: Exposure[float], occurrences: Sequence[Occurrence], comparison: Comparison
    ) -> list[float]:
        as_far = [(entry, each) for entry, each in occurrences if each.condition >= failed.condition]
        return [sum(entry.times * each.amount for entry, each in as_far)]

    def harder(self, condition: float, ratio: float, method: Method) -> float:
        return condition * ratio

    def describe(self, condition: float, *, brief: bool = False) -> str:
        return f"{condition:g}°"

    def written_as(self, condition: float, amount: int) -> Mapping[str, str]:
        return {"bends": str(amount), "degrees": f"{condition:g}"}
