"""The `method` of a qualification file."""

from typing import Any

from lifecalc import units
from lifecalc.findings import warning
from lifecalc.pedigree import read_exposures as exposures
from lifecalc.pedigree.method import AgingMethod, Band, Method, ShockMethod, ThermalMethod, VibrationMethod
from lifecalc.readers.yaml.reader import Field, Reader, mapping_at
from lifecalc.readers.yaml.tree import Node

_QUANTITIES = {
    "activation_temperature": Field(units.KELVIN, 0, 50_000),
    "activation_energy": Field(units.ENERGY, 0, 5),
    "junction_rise": exposures.JUNCTION_RISE,
}
_REFERENCES = {
    "thermal": exposures.read_thermal,
    "vibration": exposures.read_vibration,
    "shock": exposures.read_shock,
}


def read_method(reader: Reader, node: Node) -> Method:
    stated = {key: reader.tree.where(node, key) for key in node if key in Method._fields}

    def part(name: str, kind: Any) -> Any:
        settings = mapping_at(node, name)
        values: Node = {key: settings[key] for key in kind._fields if key in settings}
        stated.update({f"{name}.{key}": reader.tree.where(settings, key) for key in values})
        values |= reader.quantities(settings, _QUANTITIES)
        if "reference" in values:
            values["reference"] = _reference(reader, name, settings)
        method = kind(**values) if reader.sound(settings) else kind()
        if method.derating > 1 or method.life_factor < 1:
            message = (
                f"a derating above 1 or a life factor below 1 adds {name} life; a derating of 0.5 halves it"
            )
            reader.findings.append(warning("factor-adds-life", message, stated[name]))
        return method

    shared = {key: node[key] for key in ("q", "decibels") if key in node}
    return Method(
        natural_frequency=_natural_frequency(reader, node),
        thermal=part("thermal", ThermalMethod),
        vibration=part("vibration", VibrationMethod),
        shock=part("shock", ShockMethod)._replace(q=node.get("q", Method().q)),
        aging=part("aging", AgingMethod) if "aging" in node else None,
        stated=stated,
        **shared,
    )


def _reference(reader: Reader, name: str, settings: Node) -> object:
    node = settings["reference"]
    if not isinstance(node, dict):
        return reader.quantity(settings, "reference", exposures.TEMPERATURE) if name == "aging" else None
    if name == "aging":
        return reader.quantities(node, {"temperature": exposures.TEMPERATURE}).get("temperature")
    return _REFERENCES[name](reader, node)


def _natural_frequency(reader: Reader, node: Node) -> Band | tuple[float, ...]:
    value = node.get("natural_frequency", [])
    if isinstance(value, dict):
        ends = reader.quantities(value, {"low": exposures.FREQUENCY, "high": exposures.FREQUENCY})
        if len(ends) == 2 and ends["low"] >= ends["high"]:
            reader.fault("swapped-limits", "'low' must be below 'high'; swap them", value, "low")
        return Band(ends["low"], ends["high"]) if len(ends) == 2 else ()
    if isinstance(value, list):
        found = [reader.quantity(value, index, exposures.FREQUENCY) for index in range(len(value))]
    else:
        found = [reader.quantity(node, "natural_frequency", exposures.FREQUENCY)]
    return tuple(sorted({hz for hz in found if hz}))
