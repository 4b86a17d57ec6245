"""A made-up mechanism in one module: a hinge wears as the square of the angle through which it is flexed."""

from typing import NamedTuple

from lifecalc.events import exposures_of
from lifecalc.mechanisms.damage import Assumption, DamageModel, DamageRate, Formula, Setting
from lifecalc.mechanisms.exposures import new_exposure
from lifecalc.mechanisms.mechanism import Exceedance, FailureMechanism, LedgerColumn
from lifecalc.mechanisms.method import read_settings

REFERENCE_DEGREES = 10

EXPOSURE_SCHEMA = {
    "type": "object",
    "required": ["bends", "degrees"],
    "properties": {"bends": {"type": "number"}, "degrees": {"type": "number"}, "waiver": {"type": "string"}},
}
SETTINGS_SCHEMA = {"type": "object", "properties": {"exponent": {"type": "number"}}}


class FlexureSettings(NamedTuple):
    exponent: float = 2
    life_factor: float = 2
    derating: float = 1


class FlexureModel(DamageModel):
    reference = REFERENCE_DEGREES

    def __init__(self, comparison):
        self.exponent = comparison.method.settings["flexure"].exponent

    def rate(self, condition, role="load"):
        return DamageRate((condition / REFERENCE_DEGREES) ** self.exponent)

    def row_details(self, condition, rate, channel):
        return {"degrees": condition}

    def settings_in_force(self):
        yield Setting("flexure.exponent", self.exponent, "exponent {}")

    def assumptions(self):
        yield Assumption("flexure.exponent", "hinge exponent", self.exponent, (1, 3))

    def formulas(self):
        yield Formula("Flexure", "bends × (angle / angle_r)^k", "A made-up handbook of hinges")


class Flexure(FailureMechanism):
    name = "flexure"
    key = "flex"
    unit = "bends"
    columns = (LedgerColumn("Angle", "degrees"),)
    detail_keys = ("degrees",)

    def read_exposure(self, reader, node):
        if not reader.sound(node):
            return None
        return new_exposure(reader, node, self.name, node["degrees"], node["bends"])

    def read_settings(self, reader, node, *, stated):
        return read_settings(reader, node, FlexureSettings())

    def damage_model(self, comparison):
        return FlexureModel(comparison)

    def exceedances(self, comparison, model):
        tested = [exposure.condition for _, exposure in exposures_of(comparison.credited, self.name)]
        for entry, exposure in exposures_of(comparison.loads, self.name):
            degrees = exposure.condition
            if tested and degrees > max(tested):
                message = f"'{entry.event.name}' bends through {degrees}°"
                cure = f"bend through {degrees}°"
                yield Exceedance(self.name, entry.event, exposure, degrees, max(tested), message, cure)

    def harder(self, condition, ratio, method):
        return condition * ratio

    def describe(self, condition, *, brief=False):
        return f"{condition:g}°"

    def written_as(self, condition, amount):
        return {"bends": str(amount), "degrees": f"{condition:g}"}
