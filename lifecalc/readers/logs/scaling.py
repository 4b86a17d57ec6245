"""The unit that a user gives for a log's readings or times, which may carry a scale."""

import re

from lifecalc.findings import Location, quoted, refusal
from lifecalc.readers.log_spec import how_to_give_unit
from lifecalc.units import DURATION, LARGEST, Dimension, UnitOfMeasure, find_unit, parse_number

_SCALE_AND_NAME = re.compile(r"^\s*([-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?)?(.*)", re.DOTALL)


def parse_scaled_unit(text: str, dimension: Dimension, where: Location) -> UnitOfMeasure:
    """Read a unit such as "F" or "1000 g". Raises `InputError` if it is not a unit of `dimension`.

    >>> from lifecalc.units import ACCELERATION
    >>> parse_scaled_unit("1000 g", ACCELERATION, Location())
    UnitOfMeasure(scale=1000.0, offset=0.0)
    """
    figures, name = split_scale(text)
    scale = parse_number(figures or "1")
    unit = find_unit(name, dimension)
    if dimension is DURATION and scale is not None and scale < 0:
        scale = None
    if unit is None or scale is None or not 1 / LARGEST < abs(scale) < LARGEST:
        message = f"{quoted(text)} is not a unit of {_measure(dimension)}; {how_to_give_unit(dimension)}"
        raise refusal("bad-unit", message, where)
    return UnitOfMeasure(scale * unit.scale, unit.offset)


def split_scale(text: str) -> tuple[str, str]:
    """Split a unit such as "25 ns" into its figures, which may be "", and its name."""
    figures, name = _SCALE_AND_NAME.findall(text)[0]
    return figures, name


def _measure(dimension: Dimension) -> str:
    return "time" if dimension is DURATION else dimension.name
