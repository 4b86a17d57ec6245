"""The `method` of a qualification file. Each mechanism reads its own part."""

from typing import Any

from lifecalc.findings import warning
from lifecalc.mechanisms.exposures import FREQUENCY
from lifecalc.mechanisms.method import Band, Method
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.readers.yaml.reader import Reader, mapping_at
from lifecalc.readers.yaml.tree import Node


def read_method(reader: Reader, node: Node) -> Method:
    """The method at `node`, with the defaults for whatever it does not state."""
    natural_frequency = _natural_frequency(reader, node)
    stated = {key: reader.tree.where(node, key) for key in node}
    settings = {}
    for mechanism in MECHANISMS:
        name = mechanism.name
        part = mapping_at(node, name)
        stated |= {f"{name}.{key}": reader.tree.where(part, key) for key in part}
        own: Any = mechanism.read_settings(reader, part, stated=name in node)
        if own is None:
            continue
        settings[name] = own
        if own.derating > 1 or own.life_factor < 1:
            message = (
                f"a derating above 1 or a life factor below 1 adds {name} life; a derating of 0.5 halves it"
            )
            reader.findings.append(warning("factor-adds-life", message, stated[name]))
    shared = {key: node[key] for key in ("q", "decibels") if key in node}
    return Method(natural_frequency=natural_frequency, settings=settings, stated=stated, **shared)


def _natural_frequency(reader: Reader, node: Node) -> Band | tuple[float, ...]:
    value = node.get("natural_frequency", [])
    if isinstance(value, dict):
        ends = reader.quantities(value, {"low": FREQUENCY, "high": FREQUENCY})
        if len(ends) < 2:
            return ()
        if ends["low"] >= ends["high"]:
            reader.fault("swapped-limits", "'low' must be below 'high'; swap them", value, "low")
        return Band(ends["low"], ends["high"])
    if isinstance(value, list):
        found = [reader.quantity(value, index, FREQUENCY) for index in range(len(value))]
    else:
        found = [reader.quantity(node, "natural_frequency", FREQUENCY)]
    return tuple(sorted({hz for hz in found if hz}))
