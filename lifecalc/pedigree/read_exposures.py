"""The thermal, vibration, shock and soak entries of an event."""

import re
from functools import lru_cache
from typing import Any, TypeVar

from lifecalc import units
from lifecalc.findings import quoted, warning
from lifecalc.pedigree import links
from lifecalc.pedigree.conditions import AXES, Curve, Cycle, Exposure, Motion, Soak
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA
from lifecalc.physics.thermal import cycle_period
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader, text_at
from lifecalc.readers.yaml.tree import Node

Condition = TypeVar("Condition")

TEMPERATURE = Field(units.TEMPERATURE)
FREQUENCY = Field(units.FREQUENCY, 0.01, 1e6)
JUNCTION_RISE = Field(units.TEMPERATURE_RANGE, 0)
_TIME = Field(units.DURATION, 0)
_ACCELERATION = Field(units.ACCELERATION, SMALLEST)
_DENSITY = Field(units.SPECTRAL_DENSITY, SMALLEST)
_CYCLE = {
    "low": TEMPERATURE,
    "high": TEMPERATURE,
    "ramp": Field(units.RAMP, SMALLEST),
    "dwell": _TIME,
    "period": Field(units.DURATION, SMALLEST),
    "duration": _TIME,
}
_SOAK = {"temperature": TEMPERATURE, "duration": _TIME, "junction_rise": JUNCTION_RISE}
_MOTION = {"grms": _ACCELERATION, "level": Field(units.LEVEL, -120, 120), "duration": _TIME}
_NO_WAIVER = re.compile(
    r"^[\W_]*(|0|no|none|null|nil|false|true|yes|n/?a)[\W_]*$|\?\?"
    r"|\b(tb[dc]|pending|requested|rejected|denied|refused|withdrawn|unapproved|not approved|no waiver)\b",
    re.IGNORECASE,
)
_NOT_CELSIUS = re.compile(r"(?<![a-z])(deg)?(f|k|fahrenheit|kelvin)$|℉$", re.IGNORECASE)
_LOUDEST_DB = 24  # 16 times the amplitude, and 65,000 times the damage

_curve = lru_cache(maxsize=256)(Curve)  # so that a spectrum which is typed twice is worked out once


def read_thermal(reader: Reader, node: Node) -> Exposure[Cycle] | None:
    found = reader.quantities(node, _CYCLE)
    if "low" in found and "high" in found and found["low"] >= found["high"]:
        mend = "swap them" if found["low"] > found["high"] else "a steady temperature is a soak"
        reader.fault("swapped-limits", f"'low' must be below 'high'; {mend}", node, "low")
    if not reader.sound(node):
        return None
    vacuum = node.get("vacuum", False)
    if "log" in node:
        if not (log := links.thermal_log(reader, node)):
            return None
        cycle = Cycle(log.record.reading.minimum, log.record.reading.maximum, vacuum=vacuum, log=log)
        return _exposure(reader, node, cycle, float(log.record.count.sum()))
    ends = (node["low"], node["high"])
    if isinstance(ends[0], str) != isinstance(ends[1], str) and any(
        _NOT_CELSIUS.search(str(e)) for e in ends
    ):
        message = "one temperature names its unit and the other is bare, and so in °C; name the unit on both"
        reader.findings.append(warning("mixed-units", message, reader.tree.where(node)))
    period = found.get("period")
    if "ramp" in found:
        traced = cycle_period(found["high"] - found["low"], found["ramp"], found["dwell"])
        if period and abs(traced / period - 1) > 0.1:
            message = f"the ramps and dwells take {traced / period:.2g} times the period; the period is used"
            reader.findings.append(warning("period-differs", message, reader.tree.where(node, "period")))
        period = period or traced
    cycles = found["duration"] / found["period"] if "duration" in found else node.get("cycles", 1)
    cycle = Cycle(found["low"], found["high"], period, found.get("dwell"), found.get("ramp"), vacuum)
    return _exposure(reader, node, cycle, cycles)


def read_soak(reader: Reader, node: Node) -> Exposure[Soak] | None:
    found = reader.quantities(node, _SOAK)
    if not reader.sound(node):
        return None
    if "log" not in node:
        soak = Soak(found["temperature"], found["temperature"], found.get("junction_rise"))
        return _exposure(reader, node, soak, found["duration"])
    if not (log := links.soak_log(reader, node)):
        return None
    soak = Soak(log.record.reading.minimum, log.record.reading.maximum, found.get("junction_rise"), log)
    return _exposure(reader, node, soak, float(log.record.seconds.sum()))


def read_vibration(reader: Reader, node: Node) -> Exposure[Motion] | None:
    found = reader.quantities(node, _MOTION)
    psd = node.get("psd")
    if isinstance(psd, str):
        name = psd.lower().replace("-", "_")
        known = STANDARD_SPECTRA.get(name)
        psd = _curve(known, name) if known else links.spectrum_file(reader, node, "psd")
    elif isinstance(psd, list):
        psd = _breakpoints(reader, node, psd, _DENSITY)
    if not reader.sound(node):
        return None
    if "log" not in node:
        motion = Motion(psd or found.get("grms"), found.get("level"), _axes(node))
        return _exposure(reader, node, motion, found.get("duration", units.MINUTE))
    if not (log := links.acceleration_log(reader, node)):
        return None
    seconds = found.get("duration", log.record.seconds)
    if abs(seconds / log.record.seconds - 1) > 0.01:
        message = f"the record of {log.record.seconds:.4g} s is taken to stand for {seconds:.4g} s like it"
        reader.findings.append(warning("record-scaled", message, reader.tree.where(node, "duration")))
    return _exposure(reader, node, Motion(log, found.get("level"), _axes(node)), seconds)


def read_shock(reader: Reader, node: Node) -> Exposure[Motion] | None:
    found = reader.quantities(node, _MOTION)
    srs = node.get("srs")
    if isinstance(srs, list):
        srs = _breakpoints(reader, node, srs, _ACCELERATION)
    elif isinstance(srs, str) and links.names_a_file(srs):
        srs = links.spectrum_file(reader, node, "srs")
    elif srs is not None:
        srs = reader.quantity(node, "srs", _ACCELERATION)
    if "log" in node and reader.sound(node):
        srs = links.acceleration_log(reader, node)
    if not reader.sound(node):
        return None
    motion = Motion(srs, found.get("level"), _axes(node), node.get("q", getattr(srs, "q", None)))
    return _exposure(reader, node, motion, node.get("hits", 1))


def _exposure(reader: Reader, node: Node, condition: Condition, amount: float) -> Exposure[Condition] | None:
    waiver, where = text_at(node, "waiver"), reader.tree.where(node)
    if waiver is not None and _NO_WAIVER.search(waiver[:200]):
        message = f"{quoted(waiver)} is no approved waiver's reference; give that, or remove the key"
        reader.fault("bad-waiver", message, node, "waiver")
    if isinstance(condition, Motion) and abs(condition.level_db or 0) > _LOUDEST_DB:
        message = f"{condition.level_db:+g} dB is far from any usual margin; check it"
        reader.findings.append(warning("unusual-level", message, where))
    if amount == 0 and ("log" not in node or "hits" in node or "duration" in node):
        reader.findings.append(
            warning("zero-count", "this exposure lasts for nothing and is left out", where)
        )
        return None
    return Exposure(condition, amount, where, waiver)


def _axes(node: Node) -> tuple[str, ...] | None:
    return tuple(axis for axis in AXES if axis in node["axes"]) if "axes" in node else None


def _breakpoints(reader: Reader, node: Node, rows: list[Any], level: Field) -> Curve | None:
    points: list[tuple[float, float]] = []
    for row in rows:
        if isinstance(row, list) and len(row) == 2:
            hz, value = reader.quantity(row, 0, FREQUENCY), reader.quantity(row, 1, level)
            if hz and points and hz <= points[-1][0]:
                message = (
                    f"frequencies must rise, and {hz:g} Hz follows {points[-1][0]:g} Hz; give [Hz, level]"
                )
                reader.fault("unordered-spectrum", message, row)
            elif hz and value:
                points.append((hz, value))
    if len(points) < len(rows):
        reader.faulty.add(id(node))
    return _curve(tuple(points)) if reader.sound(node) else None
