"""What identifies a piece of hardware."""

import re
from typing import NamedTuple


class Unit(NamedTuple):
    """A unit's or a vehicle's name and numbers."""

    name: str
    part_number: str | None = None
    serial: str | None = None


def serial_key(serial: str) -> str:
    """What is left of a serial number without the ways in which people type it.

    >>> serial_key("Q-001") == serial_key("q 001") == serial_key("Q001") != serial_key("Q-0.01")
    True
    """
    return re.sub(r"(?<!\d)[\s_-]+|[\s_-]+(?!\d)", "", serial.casefold())
