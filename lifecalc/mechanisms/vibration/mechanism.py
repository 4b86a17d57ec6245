"""Random vibration, as the registry knows it, and how it is read from an event."""

import os
from collections.abc import Mapping
from functools import lru_cache

from lifecalc import units
from lifecalc.events import Exposure
from lifecalc.findings import quoted, suggest, warning
from lifecalc.mechanisms.links import linked_file
from lifecalc.mechanisms.mechanism import Comparison
from lifecalc.mechanisms.method import read_settings
from lifecalc.mechanisms.motion.inputs import Motion
from lifecalc.mechanisms.motion.mechanism import MotionMechanism, motion_fields
from lifecalc.mechanisms.motion.reading import (
    MOTION_FIELDS,
    acceleration_log,
    motion_exposure,
    read_breakpoints,
)
from lifecalc.mechanisms.vibration.damage import VIBRATION, VibrationModel, VibrationSettings
from lifecalc.mechanisms.vibration.inputs import MeasuredVibration, OverallGrms, StatedPsd, VibrationInput
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node

_DENSITY = Field(units.SPECTRAL_DENSITY, SMALLEST)

_shared_psd = lru_cache(maxsize=256)(StatedPsd)  # so that a spectrum which is typed twice is worked out once


class Vibration(MotionMechanism[VibrationInput]):
    """Fatigue under random vibration. An exposure's amount is its seconds on each axis."""

    name = VIBRATION
    key = VIBRATION
    unit = "minutes"
    unit_size = units.MINUTE

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Motion[VibrationInput]] | None:
        found = reader.quantities(node, MOTION_FIELDS)
        base_input: VibrationInput | None = _read_psd(reader, node)
        if not reader.sound(node):
            return None
        seconds = found.get("duration", units.MINUTE)  # only the reference has no duration
        if "grms" in found and base_input is None:
            base_input = OverallGrms(found["grms"])
        if "log" in node:
            log = acceleration_log(reader, node)
            if log is None:
                return None
            base_input = MeasuredVibration(log)
            seconds = found.get("duration", log.record.seconds)
            if abs(seconds / log.record.seconds - 1) > 0.01:
                message = (
                    f"the record of {log.record.seconds:.4g} s is taken to stand for {seconds:.4g} s like it"
                )
                reader.findings.append(warning("record-scaled", message, reader.tree.where(node, "duration")))
        return motion_exposure(reader, node, self.name, Motion(base_input, found.get("level")), seconds)

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> VibrationSettings:
        return read_settings(reader, node, VibrationSettings(), read_reference=self.read_exposure)

    def damage_model(self, comparison: Comparison) -> VibrationModel:
        return VibrationModel(comparison)

    def written_as(self, condition: Motion[VibrationInput], amount: int) -> Mapping[str, str]:
        return {"duration": f"{amount} min", **motion_fields(condition)}


def _read_psd(reader: Reader, node: Node) -> StatedPsd | None:
    """The exposure's `psd`: breakpoints, a standard spectrum's name or a file's path."""
    psd = node.get("psd")
    if isinstance(psd, list):
        points = read_breakpoints(reader, node, psd, _DENSITY)
        return _shared_psd(points) if points else None
    if not isinstance(psd, str):
        return None
    name = psd.lower().replace("-", "_")
    if name in STANDARD_SPECTRA:
        return _shared_psd(STANDARD_SPECTRA[name], name)
    if "." not in psd and not os.path.isfile(os.path.join(reader.folder, psd.strip("/\\"))):
        message = f"{quoted(psd)} is no standard spectrum and no file; {suggest(psd, STANDARD_SPECTRA)}"
        reader.fault("unknown-spectrum", message, node, "psd")
        return None

    def read_file(path: str) -> StatedPsd:
        from lifecalc.readers.spectra import read_psd

        table = read_psd(path)
        reader.findings += table.findings
        return StatedPsd(table.points, psd)

    return linked_file(reader, node, "psd", ("psd", psd), read_file)
