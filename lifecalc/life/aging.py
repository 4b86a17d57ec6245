"""Aging: each hour of a soak in hours at the reference temperature."""

from lifecalc.life.gauge import Exposures, Gauge, Rate, Role
from lifecalc.pedigree.conditions import Soak
from lifecalc.pedigree.method import Method
from lifecalc.physics.aging import arrhenius_ratio
from lifecalc.units import HOUR


class AgingGauge(Gauge):
    name, key = "aging", "soak"
    unit, unit_size = "hours", HOUR
    reference: Soak

    def __init__(self, method: Method, credited: Exposures, loads: Exposures) -> None:
        assert method.aging is not None
        self._aging = self.margins = method.aging
        self.reference = Soak(method.aging.reference, method.aging.reference)
        self.constants = {
            "aging.activation_energy": method.aging.activation_energy,
            "aging.junction_rise": method.aging.junction_rise,
        }

    def rate(self, condition: Soak, role: Role = "load") -> Rate:
        aging = self._aging
        rise = aging.junction_rise if condition.junction_rise_k is None else condition.junction_rise_k
        if condition.log:
            record = condition.log.record
            ratios = arrhenius_ratio(record.temperature_c + rise, aging.reference, aging.activation_energy)
            seconds = record.recorded_seconds if role == "credit" else record.seconds  # a gap proves nothing
            return Rate(float((seconds * ratios).sum() / (record.seconds.sum() or 1)), {})
        junction_c = condition.high_c + rise
        return Rate(
            arrhenius_ratio(junction_c, aging.reference, aging.activation_energy), {"junction_c": junction_c}
        )
