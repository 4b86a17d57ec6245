"""The mechanisms, in the order in which results show them. A new one needs a line here."""

from typing import Any

from lifecalc.mechanisms.acoustic import Acoustic
from lifecalc.mechanisms.aging import Aging
from lifecalc.mechanisms.limits.mechanism import Limits
from lifecalc.mechanisms.mechanism import FailureMechanism
from lifecalc.mechanisms.pressure import Pressure
from lifecalc.mechanisms.shock.mechanism import Shock
from lifecalc.mechanisms.thermal.mechanism import ThermalFatigue
from lifecalc.mechanisms.vibration.mechanism import Vibration

MECHANISMS: list[FailureMechanism[Any, Any]] = [
    ThermalFatigue(),
    Vibration(),
    Shock(),
    Aging(),
    Acoustic(),
    Pressure(),
]
MECHANISMS.append(Limits(taken=[mechanism.name for mechanism in MECHANISMS]))
