"""The mechanisms, in the order in which results show them. A new one needs a line here."""

from typing import Any

from lifecalc.mechanisms.aging import Aging
from lifecalc.mechanisms.mechanism import FailureMechanism
from lifecalc.mechanisms.shock.mechanism import Shock
from lifecalc.mechanisms.thermal.mechanism import ThermalFatigue
from lifecalc.mechanisms.vibration.mechanism import Vibration

MECHANISMS: list[FailureMechanism[Any, Any]] = [
    ThermalFatigue(),
    Vibration(),
    Shock(),
    Aging(),
]
