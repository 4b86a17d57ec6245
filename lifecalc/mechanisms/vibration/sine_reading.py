"""Reads an event's `sine`, and the `tones` of a random vibration."""

import math
import re
from collections.abc import Iterator
from typing import Any

from lifecalc import units
from lifecalc.events import Exposure
from lifecalc.findings import Finding, Location, note, quoted, warning
from lifecalc.mechanisms.exposures import DECIBELS, DURATION, FREQUENCY
from lifecalc.mechanisms.links import linked_file, refuse_file_keys, stated_spec
from lifecalc.mechanisms.motion.inputs import Motion
from lifecalc.mechanisms.motion.reading import ACCELERATION, motion_exposure, read_breakpoints
from lifecalc.mechanisms.vibration.damage import VIBRATION
from lifecalc.mechanisms.vibration.inputs import VibrationInput
from lifecalc.mechanisms.vibration.sine import Dwell, SineBurst, Sweep
from lifecalc.physics.sine import Burst, SweepRate, acceleration_of_displacement
from lifecalc.physics.spectra import Spectrum
from lifecalc.readers.yaml.reader import SMALLEST, Reader
from lifecalc.readers.yaml.tree import Node
from lifecalc.units import UnitError, parse_quantity

_MEASURE = re.compile(
    r"(?P<quantity>.*?[^\s(])[\s(_-]*(?:"
    r"(?P<rms>rms)"
    r"|(?P<double>p(?:ea)?k?[\s_/-]*(?:to)?[\s_-]*p(?:ea)?k?|d\.?a\.?|double amplitude)"
    r"|(?P<single>(?:(?:0|zero)[\s_-]*(?:to)?[\s_-]*)?(?:peak|pk|(?<=-)p)|s\.?a\.?|single amplitude)"
    r")\)?",
    re.IGNORECASE,
)
_SLOWEST, _FASTEST = 1e-6, 1e6  # of a sweep, in either unit
_LONGEST_STROKE_M = 4 * 0.0254  # peak to peak; an electrodynamic shaker has 2 or 3 in


def read_sine(reader: Reader, node: Node) -> Exposure[Motion[VibrationInput]] | None:
    """A dwell, a sweep or a burst, as its keys tell. Its amount is its seconds."""
    found = reader.quantities(node, {"frequency": FREQUENCY, "duration": DURATION, "level": DECIBELS})
    if not reader.sound(node):
        return None
    load: VibrationInput
    if "profile" in node:
        profile, rate = _read_profile(reader, node), _read_rate(reader, node)
        if profile is None or rate is None:
            return None
        load = sweep = Sweep(profile, rate)
        credit: VibrationInput = Sweep(profile, rate, as_credit=True)
        seconds = node.get("sweeps", 1) * sweep.seconds
    else:
        hz = found["frequency"]
        peak = read_amplitude(reader, node, "peak", hz)
        if peak is None:
            return None
        if "cycles" in node:
            load = credit = burst = SineBurst(Burst(hz, peak, node["cycles"], node.get("ramp_cycles", 0)))
            seconds = burst.seconds
        else:
            seconds = found["duration"]
            load, credit = Dwell(hz, peak), Dwell(hz, peak, seconds)
    motion: Motion[VibrationInput] = Motion(load, found.get("level"))
    exposure = motion_exposure(reader, node, VIBRATION, motion, seconds)
    if exposure is None:
        return None
    exposure = exposure._replace(if_credited=tuple(_long_strokes(node, exposure.where))[:1])
    return exposure._replace(credit=exposure._replace(condition=exposure.condition._replace(input=credit)))


def _long_strokes(node: Node, where: Location) -> Iterator[Finding]:
    """A warning for each of a sound sine's displacements that is beyond a shaker."""
    rows = node["profile"] if isinstance(node.get("profile"), list) else []
    for level in (node.get("peak"), *(row[1] for row in rows)):
        measure = _MEASURE.fullmatch(level.strip()) if isinstance(level, str) else None
        if measure and units.find_unit(units.unit_text(measure["quantity"]), units.DISPLACEMENT):
            metres = parse_quantity(measure["quantity"], units.DISPLACEMENT)
            if (metres if measure["double"] else 2 * metres) > _LONGEST_STROKE_M:
                message = (
                    f"{quoted(level)} is a longer stroke than most shakers have. Check its unit, as "
                    "millimeters may be meant"
                )
                yield warning("likely-slip", message, where)


def with_tones(
    reader: Reader, node: Node, exposure: Exposure[Motion[VibrationInput]]
) -> Exposure[Motion[VibrationInput]] | None:
    """The random vibration at `node` with its `tones`, or None where they have a fault."""
    peaks: dict[float, float] = {}
    for row in node["tones"]:
        hz = reader.quantity(row, 0, FREQUENCY)
        peak = read_amplitude(reader, row, 1, hz) if hz else None
        if hz is None or peak is None:
            return None
        if hz in peaks:
            reader.fault("unordered-spectrum", f"the tone at {hz:g} Hz is given twice; give it once", row)
        peaks[hz] = peak
    motion = exposure.condition._replace(tones=tuple(sorted(peaks.items())))
    if motion.level_db:
        message = f"the level of {motion.level_db:+g} dB scales the tones as well as the random"
        reader.findings.append(note("tones-scaled", message, exposure.where))
    credit = exposure._replace(condition=motion._replace(tones_as_credit=True))
    return exposure._replace(condition=motion, credit=credit)


def read_amplitude(reader: Reader, node: Any, key: str | int, hz: float) -> float | None:
    """The sine's level at `key` in g, zero to peak, or None where it has a fault."""
    value = node[key]
    if not isinstance(value, str):
        return reader.quantity(node, key, ACCELERATION)
    try:
        peak = amplitude_in_g(value, hz)
        if not SMALLEST <= peak <= units.LARGEST:
            raise UnitError(f"{quoted(value)} must be above zero")
    except UnitError as failure:
        reader.fault("bad-quantity", f"{key}: {failure}" if isinstance(key, str) else str(failure), node, key)
        return None
    return peak


def amplitude_in_g(text: str, hz: float) -> float:
    """An acceleration, or a displacement that says how it is measured. Raises `UnitError`.

    >>> amplitude_in_g("10 g pk", 20), round(amplitude_in_g("0.5 in pp", 19.78), 2)
    (10.0, 10.0)
    """
    measure = _MEASURE.fullmatch(text.strip()) if len(text) < 100 else None
    quantity = measure["quantity"] if measure else text
    is_rms, is_double = bool(measure and measure["rms"]), bool(measure and measure["double"])
    if units.find_unit(units.unit_text(quantity), units.DISPLACEMENT):
        if measure is None or is_rms:
            raise UnitError(
                f"{quoted(text)} does not say whether it is peak to peak or zero to peak, which differ "
                f"twofold; write {quantity} pp or {quantity} pk"
            )
        metres = parse_quantity(quantity, units.DISPLACEMENT)
        return acceleration_of_displacement(metres / 2 if is_double else metres, hz)
    level = parse_quantity(quantity, units.ACCELERATION)
    if is_rms or is_double:
        what, peak = ("an RMS level", level * math.sqrt(2)) if is_rms else ("peak to peak", level / 2)
        raise UnitError(f"{quoted(text)} is {what}, and a sine's level is zero to peak; write {peak:.4g} g")
    return level


def _read_rate(reader: Reader, node: Node) -> SweepRate | None:
    text = str(node["rate"])
    logarithmic = units.find_unit(units.unit_text(text), units.LINEAR_SWEEP_RATE) is None
    try:
        value = parse_quantity(text, units.SWEEP_RATE if logarithmic else units.LINEAR_SWEEP_RATE)
        if not _SLOWEST <= value <= _FASTEST:
            raise UnitError(f"{quoted(text)} is not a possible sweep rate")
    except UnitError as failure:
        reader.fault("bad-quantity", f"rate: {failure}", node, "rate")
        return None
    return SweepRate(value, logarithmic)


def _read_profile(reader: Reader, node: Node) -> Spectrum | None:
    """The sweep's `profile`: breakpoints or a file's path."""
    if isinstance(node["profile"], list):
        refuse_file_keys(reader, node, "profile")
        return read_breakpoints(
            reader, node, node["profile"], lambda row, hz: read_amplitude(reader, row, 1, hz)
        )
    spec = stated_spec(reader, node, "profile")
    if spec is None:
        return None

    def read_file(path: str) -> Spectrum:
        from lifecalc.readers.sine_profiles import read_sine_profile

        table = read_sine_profile(spec._replace(path=path))
        reader.findings += table.findings
        return table.points

    return linked_file(reader, node, "profile", ("profile", spec), read_file)
