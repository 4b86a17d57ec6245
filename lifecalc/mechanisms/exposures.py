"""What the exposures of every mechanism have in common, as they are read and as they are written."""

import re
from collections.abc import Iterable

from lifecalc import units
from lifecalc.events import Exposure
from lifecalc.findings import quoted, warning
from lifecalc.mechanisms.damage import Condition
from lifecalc.readers.yaml.approvals import read_approval
from lifecalc.readers.yaml.reader import Field, Reader
from lifecalc.readers.yaml.tree import Node

DURATION = Field(units.DURATION, 0)
FREQUENCY = Field(units.FREQUENCY, 0.01, 1e6)
DECIBELS = Field(units.LEVEL, -120, 120)

_LOUDEST_DB = 24  # 16 times the amplitude, and 65,000 times the damage

# Text that says outright that there is no waiver is refused.
# Any other text that is not a valid reference holds the unit.
_NO_WAIVER = re.compile(
    r"^[\W_]*(|0|no|none|null|nil|false|true|yes|n/?a)[\W_]*$|\?\?"
    r"|\b(tb[dc]|pending|requested|rejected|denied|refused|withdrawn|unapproved|not approved|no waiver)\b",
    re.IGNORECASE,
)


def new_exposure(
    reader: Reader, node: Node, mechanism: str, condition: Condition, amount: float
) -> Exposure[Condition] | None:
    """The exposure at `node`, with its waiver. None, with a warning, where its stated amount is zero."""
    waiver = read_approval(reader, node, "waiver") if "waiver" in node else None
    where = reader.tree.where(node)
    if waiver is not None and _NO_WAIVER.search(waiver.reference[:200]):
        message = f"{quoted(waiver)} is not the reference of an approved waiver; give that, or remove the key"
        reader.fault("bad-waiver", message, node, "waiver")
    amount_is_measured = "log" in node and "hits" not in node and "duration" not in node
    if amount == 0 and not amount_is_measured:
        message = "this exposure has an amount of zero, and is left out"
        reader.findings.append(warning("zero-count", message, where))
        return None
    return Exposure(mechanism, condition, amount, where, waiver)


def read_decibels(reader: Reader, node: Node, key: str) -> float | None:
    """The decibels at `key`, or None where they have a fault."""
    level = reader.quantity(node, key, DECIBELS)
    check_decibels(reader, node, level)
    return level


def check_decibels(reader: Reader, node: Node, level: float | None) -> None:
    """Warn of a level that is likely a slip."""
    if level and abs(level) > _LOUDEST_DB:
        message = f"{level:+g} dB is far from any usual margin; check it"
        reader.findings.append(warning("unusual-level", message, reader.tree.where(node)))


def unit_unstated(exposure: Exposure[Condition], level: str, likely: str, mend: str) -> Exposure[Condition]:
    """The exposure, marked because its `level` has no unit and is more `likely` one in another unit."""
    message = f"{level} has no unit, and is so high that it may be in {likely}. Name the unit, as in {mend}"
    return exposure._replace(if_credited=(warning("unit-unstated", message, exposure.where),))


def is_bare(value: object) -> bool:
    """Whether a quantity was typed as a number alone."""
    return not isinstance(value, str) or units.parse_number(value.strip()) is not None


def yaml_number(value: float) -> str:
    """A number with every digit, in a form that every YAML reader takes for one.

    >>> yaml_number(71.0), yaml_number(0.1 + 0.2), yaml_number(1e-05)
    ('71', '0.30000000000000004', '1.0e-05')
    """
    text = repr(float(value)).removesuffix(".0")
    return text if "." in text else text.replace("e", ".0e")


def yaml_duration(seconds: float) -> str:
    """A duration with every digit, in the largest unit that keeps it whole.

    >>> yaml_duration(7200), yaml_duration(90)
    ('2 h', '90 s')
    """
    for unit, size in (("h", units.HOUR), ("min", units.MINUTE)):
        if seconds % size == 0:
            return f"{yaml_number(seconds / size)} {unit}"
    return f"{yaml_number(seconds)} s"


def yaml_level(decibels: float) -> str:
    """A level with every digit.

    >>> yaml_level(6.0), yaml_level(-1.5)
    ('+6 dB', '-1.5 dB')
    """
    return f"{'+' if decibels > 0 else ''}{yaml_number(decibels)} dB"


def yaml_breakpoints(points: Iterable[tuple[float, float]]) -> str:
    """Frequencies and their levels, with every digit."""
    pairs = ", ".join(f"[{yaml_number(hz)}, {yaml_number(level)}]" for hz, level in points)
    return f"[{pairs}]"
