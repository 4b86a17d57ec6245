"""Shock, as the registry knows it, and how it is read from an event."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from lifecalc.events import Exposure, exposures_of
from lifecalc.findings import note, warning
from lifecalc.mechanisms.links import (
    LinkedLog,
    linked_file,
    linked_log,
    refuse_file_keys,
    stated_spec,
    with_credit,
)
from lifecalc.mechanisms.mechanism import Comparison, Doubt
from lifecalc.mechanisms.method import read_settings
from lifecalc.mechanisms.motion.inputs import Motion
from lifecalc.mechanisms.motion.mechanism import MotionMechanism, motion_fields
from lifecalc.mechanisms.motion.reading import (
    ACCELERATION,
    MOTION_FIELDS,
    motion_exposure,
    read_breakpoints,
)
from lifecalc.mechanisms.shock.damage import SHOCK, ShockModel, ShockSettings
from lifecalc.mechanisms.shock.inputs import MeasuredShock, ShockInput, SrsValue, StatedSrs, is_pulse
from lifecalc.readers.yaml.reader import Reader
from lifecalc.readers.yaml.tree import Node

_shared_srs = lru_cache(maxsize=256)(StatedSrs)  # so that a spectrum which is typed twice is worked out once


class Shock(MotionMechanism[ShockInput, ShockModel]):
    """Fatigue under repeated shocks. An exposure's amount is its hits on each axis."""

    name = SHOCK
    key = SHOCK
    unit = "hits"
    if_not_swept = note(
        "shock-not-swept",
        "a single-number srs holds only at the stated natural frequency, so shock is kept there",
    )

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Motion[ShockInput]] | None:
        found = reader.quantities(node, MOTION_FIELDS)
        base_input, q_of_file = _read_srs(reader, node)
        if "pulse" in node and reader.sound(node):
            from lifecalc.mechanisms.shock.pulses import read_pulse

            base_input = read_pulse(reader, node)
        log = None
        if "log" in node and reader.sound(node):
            from lifecalc.records.acceleration import read_shock

            log = linked_log(reader, node, read_shock)
            base_input = MeasuredShock(log) if log else None
        if not reader.sound(node):
            return None
        motion = Motion(base_input, found.get("level"), q=node.get("q", q_of_file))
        exposure = motion_exposure(reader, node, self.name, motion, node.get("hits", 1))
        if exposure is None or log is None:
            return exposure

        def measure(part: LinkedLog[Any]) -> tuple[Motion[ShockInput], float]:
            return exposure.condition._replace(input=MeasuredShock(part)), exposure.amount

        return with_credit(exposure, log, measure)

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> ShockSettings:
        return read_settings(reader, node, ShockSettings(), read_reference=self.read_exposure)

    def seconds(self, exposure: Exposure[Motion[ShockInput]]) -> float:
        return 0.0

    def damage_model(self, comparison: Comparison) -> ShockModel:
        return ShockModel(comparison)

    def doubts(self, comparison: Comparison, model: ShockModel) -> Iterator[Doubt]:
        yield from super().doubts(comparison, model)
        if any(is_pulse(exposure.condition) for _, exposure in exposures_of(comparison.credited, self.name)):
            from lifecalc.mechanisms.shock.pulses import pulse_credit_on_srs

            yield from pulse_credit_on_srs(comparison, model)

    def written_as(self, condition: Motion[ShockInput], amount: int) -> Mapping[str, str]:
        return {"hits": str(amount), **motion_fields(condition)}


def names_a_file(text: str) -> bool:
    """Whether `text` is a path, and no quantity.

    >>> names_a_file("300g.csv"), names_a_file("300.5 g"), names_a_file("2900 m/s2")
    (True, False, False)
    """
    return bool(re.search(r"\.[A-Za-z][A-Za-z0-9]{0,4}$|^[A-Za-z_]|^\.{0,2}[/\\]", text))


def _read_srs(reader: Reader, node: Node) -> tuple[ShockInput | None, float | None]:
    """The exposure's `srs` (breakpoints, a file's path or one number), and the Q that a file states."""
    srs = node.get("srs")
    if srs is None:
        return None, None
    if isinstance(srs, list):
        points = read_breakpoints(reader, node, srs, ACCELERATION)
        return _shared_srs(points) if points else None, None
    if isinstance(srs, str) and names_a_file(srs):
        from_file = _linked_srs(reader, node)
        return from_file, from_file.q if from_file else None
    refuse_file_keys(reader, node, "srs")
    level = reader.quantity(node, "srs", ACCELERATION)
    return SrsValue(level) if level else None, None


def _linked_srs(reader: Reader, node: Node) -> StatedSrs | None:
    """The SRS in the file that the exposure names. A `q` beside it must be the file's own."""
    from lifecalc.readers.spectra import read_srs
    from lifecalc.readers.spectrum_remarks import same_q

    spec = stated_spec(reader, node, "srs")
    if spec is None:
        return None

    def read_file(path: str) -> StatedSrs:
        table = read_srs(path, spec.column, spec.unit, spec.sheet, spec.where)
        reader.findings += table.findings
        return StatedSrs(table.points, spec.path, table.q, spec)

    srs = linked_file(reader, node, "srs", ("srs", spec), read_file)
    if srs and srs.q and not same_q(node.get("q", srs.q), srs.q):
        message = (
            f"{spec.path} states Q = {srs.q:.4g}, and `q` here is {node['q']:g}; "
            "remove `q`, or correct the file if it is wrong"
        )
        reader.findings.append(warning("misread-file", message, reader.tree.where(node, "q")))
    return srs
