"""Random and sine vibration, as the registry knows it, and how it is read from an event."""

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np

from lifecalc import units
from lifecalc.events import Exposure, different, exposures_of, found_in
from lifecalc.findings import quoted, suggest, warning
from lifecalc.mechanisms.exposures import is_bare, unit_unstated
from lifecalc.mechanisms.links import (
    LinkedLog,
    linked_file,
    linked_log,
    refuse_file_keys,
    stated_spec,
    with_credit,
)
from lifecalc.mechanisms.mechanism import Comparison, Doubt, Exceedance, LedgerColumn, share_outside
from lifecalc.mechanisms.method import read_settings
from lifecalc.mechanisms.motion.inputs import Motion
from lifecalc.mechanisms.motion.mechanism import MotionMechanism, motion_fields
from lifecalc.mechanisms.motion.reading import (
    MOTION_FIELDS,
    motion_exposure,
    read_breakpoints,
)
from lifecalc.mechanisms.vibration.damage import VIBRATION, VibrationModel, VibrationSettings
from lifecalc.mechanisms.vibration.inputs import (
    MeasuredVibration,
    OverallGrms,
    StatedPsd,
    VibrationInput,
    has_sine,
    is_random,
    without_sine,
)
from lifecalc.mechanisms.vibration.records_against_psds import records_that_count_low
from lifecalc.physics.spectra import Floats
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node
from lifecalc.rounding import short

_SINE = "sine"
_DENSITY = Field(units.SPECTRAL_DENSITY, SMALLEST)
_HIGHEST_BARE_GRMS = 50  # few tests are harder, and 60 m/s² is an ordinary one

_shared_psd = lru_cache(maxsize=256)(StatedPsd)  # so that a spectrum which is typed twice is worked out once


class Vibration(MotionMechanism[VibrationInput, VibrationModel]):
    """Fatigue under random and sine vibration. An exposure's amount is its seconds on each axis."""

    name = VIBRATION
    key = VIBRATION
    unit = "minutes"
    unit_size = units.MINUTE
    other_keys = (_SINE,)
    shortest_retest = units.MINUTE
    columns = (
        *MotionMechanism.columns[:-1],
        LedgerColumn("Sine peak", "sine_peak", short, optional=True),
        MotionMechanism.columns[-1],
    )
    detail_keys = (*MotionMechanism.detail_keys, "sine_peak")

    def read_exposures(
        self, reader: Reader, node: Node, key: str
    ) -> Sequence[Exposure[Motion[VibrationInput]]]:
        if key != _SINE and "tones" not in node:
            return super().read_exposures(reader, node, key)
        from lifecalc.mechanisms.vibration.sine_reading import read_sine, with_tones

        exposure = read_sine(reader, node) if key == _SINE else self.read_exposure(reader, node)
        if exposure and key != _SINE:
            exposure = with_tones(reader, node, exposure)
        return () if exposure is None else (exposure,)

    def key_of(self, condition: Motion[VibrationInput]) -> str:
        return self.key if is_random(condition) else _SINE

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
        every = exposures_of(comparison.credited, self.name) + exposures_of(
            different(comparison.loads), self.name
        )
        if not any(has_sine(exposure.condition) for _, exposure in every):
            return VibrationModel(comparison)
        from lifecalc.mechanisms.vibration.with_sine import ModelWithSine

        return ModelWithSine(comparison)

    def exceedances(self, comparison: Comparison, model: VibrationModel | None) -> list[Exceedance]:
        """Random is held against random by its RMS. Where there is sine, peaks are compared too."""
        found = super().exceedances(comparison, model)
        for load, index, ratio, limit in model.peak_exceedances() if model else ():
            assert model is not None
            found.append(self.exceedance(model, load, index, ratio, limit, "g peak of response"))
        return found

    def how_far_outside(self, comparison: Comparison, model: VibrationModel) -> Floats:
        by_peaks = share_outside(model.peak_ratios(comparison.credited))
        return np.maximum(super().how_far_outside(comparison, model), by_peaks)

    def lacking(
        self,
        exposures: Sequence[Exposure[Motion[VibrationInput]]],
        model: VibrationModel,
        axes: Sequence[str | None],
    ) -> str | None:
        """Sine never stands in for random."""
        gap = super().lacking(exposures, model, axes)
        random = [exposure for exposure in exposures if is_random(exposure.condition)]
        if gap or len(random) == len(exposures):
            return gap
        tested = {
            axis for _, each in model.credited if is_random(each.condition) for axis in each.condition.axes
        }
        gap = super().lacking(random, model, sorted(tested)) if tested else None
        return gap and f"random {gap}"

    def parts_of(self, condition: Motion[VibrationInput]) -> Mapping[str, Motion[VibrationInput] | None]:
        if not has_sine(condition):
            return {}
        return {"tone" if condition.tones else _SINE: without_sine(condition)}

    def retest_amount(self, failed: Motion[VibrationInput], failed_amount: float) -> float:
        """A sine is repeated for as long as it ran, since a burst or a sweep may take under a minute."""
        return super().retest_amount(failed, failed_amount) if is_random(failed) else failed_amount

    def doubts(self, comparison: Comparison, model: VibrationModel) -> Iterator[Doubt]:
        yield from super().doubts(comparison, model)
        yield from model.doubts(comparison)
        if model.spectral_method == "narrow-band":
            yield from found_in(model.load_entries, partial(records_that_count_low, model))

    def written_as(self, condition: Motion[VibrationInput], amount: int) -> Mapping[str, str]:
        length = condition.input.amount_fields(amount) if condition.input else {"duration": f"{amount} min"}
        return {**length, **motion_fields(condition)}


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
        message = f"{quoted(psd)} is neither a standard spectrum nor a file; {suggest(psd, STANDARD_SPECTRA)}"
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
