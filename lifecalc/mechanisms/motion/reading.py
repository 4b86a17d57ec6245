"""Reading the keys that a vibration and a shock have in common."""

from collections.abc import Callable
from typing import Any

from lifecalc import units
from lifecalc.events import Exposure
from lifecalc.mechanisms.exposures import DECIBELS, DURATION, FREQUENCY, check_decibels, new_exposure
from lifecalc.mechanisms.motion.inputs import AXES, Input, Motion
from lifecalc.physics.spectra import Spectrum
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node

ACCELERATION = Field(units.ACCELERATION, SMALLEST)
MOTION_FIELDS = {"grms": ACCELERATION, "level": DECIBELS, "duration": DURATION}


def motion_exposure(
    reader: Reader, node: Node, mechanism: str, motion: Motion[Input], amount: float
) -> Exposure[Motion[Input]] | None:
    """The exposure to `motion` on the axes that `node` names."""
    check_decibels(reader, node, motion.level_db)
    if "axes" in node:
        motion = motion._replace(stated_axes=tuple(axis for axis in AXES if axis in node["axes"]))
    return new_exposure(reader, node, mechanism, motion, amount)


def read_breakpoints(
    reader: Reader,
    node: Node,
    rows: list[Any],
    level_field: Field | Callable[[list[Any], float], float | None],
) -> Spectrum | None:
    """The spectrum in `rows` of [Hz, level], or None where it, or the exposure at `node`, has a fault.

    In place of a field, a function may read a row's level at its frequency.
    """
    points: list[tuple[float, float]] = []
    for row in rows:
        if not (isinstance(row, list) and len(row) == 2):
            continue
        hz = reader.quantity(row, 0, FREQUENCY)
        level = (
            reader.quantity(row, 1, level_field)
            if isinstance(level_field, Field)
            else level_field(row, hz or 1)
        )
        if hz and points and hz <= points[-1][0]:
            message = f"frequencies must rise, and {hz:g} Hz follows {points[-1][0]:g} Hz; give [Hz, level]"
            reader.fault("unordered-spectrum", message, row)
        elif hz and level:
            points.append((hz, level))
    if len(points) < len(rows):
        reader.faulty.add(id(node))
    return tuple(points) if reader.sound(node) else None
