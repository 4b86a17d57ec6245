"""Tests written as pedigree events, with every digit that the ledger used."""

import json

from lifecalc.life.gauge import Gauge
from lifecalc.life.requalification import ExtraTest
from lifecalc.pedigree.conditions import Curve, Cycle, Log, Motion, Soak
from lifecalc.physics.thermal import cycle_period
from lifecalc.units import HOUR, MINUTE


def event_lines(gauge: Gauge, test: ExtraTest) -> list[str]:
    condition, amount = test.condition, test.amount
    if isinstance(condition, Cycle):
        fields = {"cycles": str(amount), **_cycle(condition)}
    elif isinstance(condition, Soak):
        fields = {"temperature": _number(condition.high_c), "duration": f"{amount} h"}
        if condition.junction_rise_k is not None:
            fields["junction_rise"] = _number(condition.junction_rise_k)
    elif gauge.name == "shock":
        fields = {"hits": str(amount), **_motion(condition, "srs", "srs")}
    else:
        fields = {"duration": f"{amount} min", **_motion(condition, "grms", "psd")}
    return [
        f"- name: Extra {gauge.name} qualification",
        "  kind: qualification",
        f"  {gauge.key}: {{{', '.join(f'{key}: {value}' for key, value in fields.items())}}}",
    ]


def _number(value: float) -> str:
    """
    >>> _number(71.0), _number(0.1 + 0.2), _number(1e-05)
    ('71', '0.30000000000000004', '1.0e-05')
    """
    text = repr(float(value)).removesuffix(".0")
    return text.replace("e", ".0e") if "." not in text else text  # as every YAML reader takes it


def _duration(seconds: float) -> str:
    unit, size = next(((u, s) for u, s in (("h", HOUR), ("min", MINUTE)) if seconds % s == 0), ("s", 1))
    return f"{_number(seconds / size)} {unit}"


def _cycle(cycle: Cycle) -> dict[str, str]:
    fields, traced = {"low": _number(cycle.low_c), "high": _number(cycle.high_c)}, None
    if cycle.ramp_k_per_min:
        fields["ramp"] = _number(cycle.ramp_k_per_min)
        traced = cycle_period(cycle.high_c - cycle.low_c, cycle.ramp_k_per_min, cycle.dwell_s or 0)
    if cycle.dwell_s is not None:
        fields["dwell"] = _duration(cycle.dwell_s)
    if cycle.period_s and cycle.period_s != traced:
        fields["period"] = _duration(cycle.period_s)
    return fields | ({"vacuum": "true"} if cycle.vacuum else {})


def _motion(motion: Motion, one_number: str, spectrum: str) -> dict[str, str]:
    source, fields = motion.source, {}
    if isinstance(source, Log):
        stated = {"log" if key == "path" else key: value for key, value in source.spec._asdict().items()}
        fields = {key: json.dumps(value) for key, value in stated.items() if value is not None}
    elif isinstance(source, Curve):
        points = ", ".join(f"[{_number(hz)}, {_number(level)}]" for hz, level in source.points)
        fields[spectrum] = json.dumps(source.name) if source.name else f"[{points}]"
    elif source is not None:
        fields[one_number] = _number(source)
    if motion.level_db is not None:
        fields["level"] = f"{'+' if motion.level_db > 0 else ''}{_number(motion.level_db)} dB"
    if motion.q:
        fields["q"] = _number(motion.q)
    return fields | {"axes": f"[{', '.join(motion.axes)}]"}
