"""Random vibration, as the registry knows it, and how it is read from an event."""

import os
from collections.abc import Iterator, Mapping
from functools import lru_cache, partial
from typing import Any

from lifecalc import units
from lifecalc.events import Exposure, found_in
from lifecalc.findings import quoted, suggest, warning
from lifecalc.mechanisms.exposures import is_bare, unit_unstated
from lifecalc.mechanisms.links import LinkedLog, linked_file, linked_log, stated_spec, with_credit
from lifecalc.mechanisms.mechanism import Comparison, Doubt
from lifecalc.mechanisms.method import read_settings
from lifecalc.mechanisms.motion.damage import MotionModel
from lifecalc.mechanisms.motion.inputs import Motion
from lifecalc.mechanisms.motion.mechanism import MotionMechanism, motion_fields
from lifecalc.mechanisms.motion.reading import (
    MOTION_FIELDS,
    motion_exposure,
    read_breakpoints,
)
from lifecalc.mechanisms.motion.spectrum_files import refuse_file_keys
from lifecalc.mechanisms.vibration.damage import VIBRATION, VibrationModel, VibrationSettings
from lifecalc.mechanisms.vibration.inputs import MeasuredVibration, OverallGrms, StatedPsd, VibrationInput
from lifecalc.mechanisms.vibration.records_against_psds import records_that_count_low
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node

_DENSITY = Field(units.SPECTRAL_DENSITY, SMALLEST)
_HIGHEST_BARE_GRMS = 50  # few tests are harder, and 60 m/s² is an ordinary one

_shared_psd = lru_cache(maxsize=256)(StatedPsd)  # so that a spectrum which is typed twice is worked out once


class Vibration(MotionMechanism[VibrationInput]):
    """Fatigue under random vibration. An exposure's amount is its seconds on each axis."""

    name = VIBRATION
    key = VIBRATION
    unit = "minutes"
    unit_size = units.MINUTE
    shortest_retest = units.MINUTE

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Motion[VibrationInput]] | None:
        found = reader.quantities(node, MOTION_FIELDS)
        base_input: VibrationInput | None = _read_psd(reader, node)
        if not reader.sound(node):
            return None
        if "log" in node:
            return _measured_vibration(reader, node, found)
        if "grms" in found and base_input is None:
            base_input = OverallGrms(found["grms"])
        seconds = found.get("duration", units.MINUTE)  # only the reference has no duration
        exposure = motion_exposure(reader, node, self.name, Motion(base_input, found.get("level")), seconds)
        if exposure and base_input and base_input.overall_grms() > _HIGHEST_BARE_GRMS and _has_no_unit(node):
            level = f"the level of {base_input.overall_grms():.3g} Grms"
            return unit_unstated(exposure, level, "SI units", "60 m/s2, 3.8 (m/s2)2/Hz, 60 g or 2 g2/Hz")
        return exposure

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> VibrationSettings:
        return read_settings(reader, node, VibrationSettings(), read_reference=self.read_exposure)

    def seconds(self, exposure: Exposure[Motion[VibrationInput]]) -> float:
        return exposure.amount

    def damage_model(self, comparison: Comparison) -> VibrationModel:
        return VibrationModel(comparison)

    def doubts(self, comparison: Comparison, model: MotionModel[VibrationInput]) -> Iterator[Doubt]:
        yield from super().doubts(comparison, model)
        yield from found_in(model.load_entries, partial(records_that_count_low, model))

    def written_as(self, condition: Motion[VibrationInput], amount: int) -> Mapping[str, str]:
        return {"duration": f"{amount} min", **motion_fields(condition)}


def _measured_vibration(
    reader: Reader, node: Node, found: Mapping[str, float]
) -> Exposure[Motion[VibrationInput]] | None:
    """A record lasts its own length, unless a `duration` says how long it stands for."""
    from lifecalc.records.acceleration import read_vibration

    log = linked_log(reader, node, read_vibration)
    if log is None:
        return None
    seconds = found.get("duration", log.record.seconds)
    stands_for = seconds / log.record.seconds
    if abs(stands_for - 1) > 0.01:
        message = f"the record of {log.record.seconds:.4g} s is taken to stand for {seconds:.4g} s like it"
        reader.findings.append(warning("record-scaled", message, reader.tree.where(node, "duration")))
    motion: Motion[VibrationInput] = Motion(MeasuredVibration(log), found.get("level"))
    exposure = motion_exposure(reader, node, VIBRATION, motion, seconds)
    if exposure is None:
        return None

    def measure(part: LinkedLog[Any]) -> tuple[Motion[VibrationInput], float]:
        return exposure.condition._replace(input=MeasuredVibration(part)), stands_for * part.record.seconds

    measured = with_credit(exposure, log, measure)
    return measured and measured._replace(unmeasured_share=log.record.unmeasured_share)


def _has_no_unit(node: Node) -> bool:
    """Whether the exposure's levels were typed, and all as bare numbers."""
    if isinstance(node.get("psd"), list):
        return all(is_bare(level) for _, level in node["psd"])
    return "grms" in node and is_bare(node["grms"])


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
        refuse_file_keys(reader, node, "psd")
        return _shared_psd(STANDARD_SPECTRA[name], name)
    if "." not in psd and not os.path.isfile(os.path.join(reader.folder, psd.strip("/\\"))):
        message = f"{quoted(psd)} is no standard spectrum and no file; {suggest(psd, STANDARD_SPECTRA)}"
        reader.fault("unknown-spectrum", message, node, "psd")
        return None
    spec = stated_spec(reader, node, "psd")
    if spec is None:
        return None

    def read_file(path: str) -> StatedPsd:
        from lifecalc.readers.spectra import read_psd

        table = read_psd(path, spec.column, spec.unit, spec.sheet, spec.where)
        reader.findings += table.findings
        return StatedPsd(table.points, psd, spec)

    return linked_file(reader, node, "psd", ("psd", spec), read_file)
