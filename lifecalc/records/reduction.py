"""What one measured file holds, apart from any pedigree."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lifecalc.files import shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, refusal, tidy, warning
from lifecalc.physics.spectra import Floats, Spectrum, grms, level_at, octave_steps, response_rms
from lifecalc.physics.thermal import THERMAL_MODELS, coffin_manson
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.spectra import SpectrumFile, read_psd, read_srs
from lifecalc.records import dynamics
from lifecalc.records.acceleration import AccelerationLog, read_shock, read_vibration
from lifecalc.records.purpose import Purpose
from lifecalc.records.thermal import ThermalRecord, reduce_thermal

REFERENCE_RANGE_K = 85.0  # of the usual acceptance cycle, -24 to 61 °C
THERMAL_EXPONENT = THERMAL_MODELS["coffin-manson"].exponent
VIBRATION_EXPONENT = 4.0
DEFAULT_Q = 10.0
_READING_SHARE = 0.3  # of the work, for the progress bar
_MISREAD = ("column-guessed", "other-column-likelier", "implausible-clock", "not-a-waveform", "misread-file")


class ThermalReduction(NamedTuple):
    """A temperature log's cycles, with the damage of each."""

    record: ThermalRecord
    equivalents: Floats  # for each of its cycles, count × (range / 85 °C)²


class OscillatorResponses(NamedTuple):
    """How an oscillator responds at each natural frequency that was asked for."""

    frequency_hz: Floats
    q: float
    rms_g: Floats
    damage: Floats | None  # Σ cycles × amplitude⁴; a PSD has no duration, and so none


class VibrationReduction(NamedTuple):
    """A vibration's PSD and Grms, from a record or a spectrum file."""

    source: AccelerationLog | SpectrumFile
    psd: Spectrum
    grms: float
    responses: OscillatorResponses | None
    findings: tuple[Finding, ...]


class ShockReduction(NamedTuple):
    """A shock's SRS, from a record or a spectrum file."""

    source: AccelerationLog | SpectrumFile
    srs: Spectrum
    q: float | None  # None for a table that does not state it
    findings: tuple[Finding, ...]


Reduction = ThermalReduction | VibrationReduction | ShockReduction


def thermal_reduction(spec: LogSpec, purpose: Purpose, progress: Progress | None = None) -> ThermalReduction:
    """Count a temperature log's cycles, and weigh each against the usual acceptance cycle."""
    record = reduce_thermal(spec, purpose, progress)
    refuse_misread(record.findings)
    each = coffin_manson(record.range_k, REFERENCE_RANGE_K, THERMAL_EXPONENT)
    return ThermalReduction(record, record.count * each)


def vibration_reduction(
    spec: LogSpec, purpose: Purpose, frequencies: Sequence[float], q: float, progress: Progress | None = None
) -> VibrationReduction:
    """Give an acceleration log's PSD and Grms, and its response at each of `frequencies`."""
    reading_share = _READING_SHARE if frequencies else 1
    record = read_vibration(spec, purpose, _progress_between(progress, 0, reading_share))
    refuse_misread(record.findings)
    responses = None
    if frequencies:
        hz = np.array(frequencies)
        rest = _progress_between(progress, _READING_SHARE, 1)
        response = dynamics.vibration_response(record, hz, q, VIBRATION_EXPONENT, rest)
        responses = OscillatorResponses(hz, q, response.steady_rms, response.damage)
    findings = _findings_with_nyquist(record, frequencies, "shown as no response")
    return VibrationReduction(record, dynamics.measured_psd(record), record.grms, responses, findings)


def shock_reduction(
    spec: LogSpec, purpose: Purpose, frequencies: Sequence[float], q: float, progress: Progress | None = None
) -> ShockReduction:
    """Give a log's SRS at `frequencies`, or else in twelfth-octaves across the band that it covers."""
    record = read_shock(spec, purpose, _progress_between(progress, 0, _READING_SHARE))
    refuse_misread(record.findings)
    hz = np.array(frequencies) if frequencies else octave_steps(*dynamics.shock_band(record))
    levels = dynamics.shock_spectrum(record, hz, q, _progress_between(progress, _READING_SHARE, 1))
    srs = tuple(zip(hz.tolist(), levels.tolist(), strict=True))
    return ShockReduction(
        record, srs, q, _findings_with_nyquist(record, frequencies, "shown as the record's own peak")
    )


def psd_reduction(spec: LogSpec, frequencies: Sequence[float], q: float) -> VibrationReduction:
    """Give a PSD file's points and Grms, and its RMS response at each of `frequencies`."""
    table = read_psd(spec.path, spec.column, spec.unit, spec.sheet, spec.where)
    refuse_misread(table.findings)
    hz = np.array(frequencies)
    responses = OscillatorResponses(hz, q, response_rms(table.points, hz, q), None) if frequencies else None
    return VibrationReduction(table, table.points, grms(table.points), responses, tidy(table.findings))


def srs_reduction(spec: LogSpec, frequencies: Sequence[float]) -> ShockReduction:
    """Give an SRS file's breakpoints, or its level at each of `frequencies`."""
    table = read_srs(spec.path, spec.column, spec.unit, spec.sheet, spec.where)
    refuse_misread(table.findings)
    srs = table.points
    if frequencies:
        low, high = srs[0][0], srs[-1][0]
        if min(frequencies) < low or max(frequencies) > high:
            message = f"the SRS runs from {low:g} to {high:g} Hz; ask for frequencies within that"
            raise refusal("outside-spectrum", message, Location(shown_name(spec.path)))
        srs = tuple(zip(frequencies, level_at(srs, np.array(frequencies)).tolist(), strict=True))
    return ShockReduction(table, srs, table.q, tidy(table.findings))


def refuse_misread(findings: Sequence[Finding]) -> None:
    """Refuse a file that was probably read as something that it is not. A pedigree only warns of it."""
    errors = [found._replace(severity="error") for found in findings if found.code in _MISREAD]
    if errors:
        raise InputError(*errors)


def _findings_with_nyquist(
    record: AccelerationLog, frequencies: Sequence[float], shown: str
) -> tuple[Finding, ...]:
    nyquist_hz = record.sample_rate_hz / 2
    if max(frequencies, default=0) <= nyquist_hz * (1 + 1e-9):
        return record.findings
    message = (
        f"a record of {record.sample_rate_hz:.6g} samples a second says nothing above {nyquist_hz:.6g} Hz, "
        f"its Nyquist frequency; higher frequencies are {shown}, and the unit may have seen more"
    )
    return tidy([*record.findings, warning("above-nyquist", message, record.where)])


def _progress_between(progress: Progress | None, start: float, end: float) -> Progress | None:
    """Report one part of a job, which fills the bar from `start` to `end`."""
    if progress is None:
        return None
    return lambda fraction: progress(start + (end - start) * fraction)
