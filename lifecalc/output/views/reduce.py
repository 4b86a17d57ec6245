"""What a measured file holds, and how it was read."""

from collections.abc import Sequence

import numpy as np

from lifecalc.findings import Location, counted, refusal
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Spectrum
from lifecalc.readers.logs.channel import TimeOrigin
from lifecalc.readers.logs.stamps import stamp_text
from lifecalc.readers.spectra import SpectrumFile
from lifecalc.records.acceleration import AccelerationLog
from lifecalc.records.quality.window import moment_text
from lifecalc.records.reading import Reading
from lifecalc.records.reduction import (
    REFERENCE_RANGE_K,
    THERMAL_EXPONENT,
    VIBRATION_EXPONENT,
    OscillatorResponses,
    Reduction,
    ShockReduction,
    ThermalReduction,
    VibrationReduction,
)
from lifecalc.records.thermal import ThermalRecord
from lifecalc.rounding import duration, number, percent, plain

MAX_LISTED_CYCLES = 500_000
_WORST = 10  # cycles that people are shown
_SPECTRUM_ROWS = 24
_FREQUENCY = Column("Frequency (Hz)", "frequency_hz", lambda hz: f"{hz:,.5g}" if hz < 1e5 else f"{hz:,.0f}")
_CYCLE_KEYS = ("range", "high", "count", "period_s", "dwell_s", "line")


def reduce_document(reduction: Reduction, *, every_cycle: bool) -> Document:
    """Lay out a reduction. Only the formats for programs need `every_cycle`, of which there may be many."""
    if isinstance(reduction, ThermalReduction):
        return _thermal(reduction, every_cycle)
    if isinstance(reduction, VibrationReduction):
        return _vibration(reduction)
    return _shock(reduction)


def headline(reduction: Reduction) -> str:
    """Say in one sentence what the file holds."""
    if isinstance(reduction, ThermalReduction):
        return _thermal_headline(reduction)
    if isinstance(reduction, VibrationReduction):
        level = f"{number(reduction.grms)} Grms"
        if isinstance(reduction.source, AccelerationLog):
            level += f" for {duration(reduction.source.seconds)}"
        return f"{level}; the PSD reaches {_peak(reduction.psd, 'g²/Hz')}."
    peak = _peak(reduction.srs, "g")
    if reduction.q:
        peak += f" (Q = {plain(reduction.q)})"
    return f"The SRS reaches {peak}."


def _thermal_headline(reduction: ThermalReduction) -> str:
    record = reduction.record
    span = f"between {number(record.reading.minimum)} and {number(record.reading.maximum)} °C"
    if len(record.count) == 0:
        return f"No cycle reaches the gate of {plain(record.gate_k)} °C; the log stays {span}."
    return (
        f"{counted(round(record.count.sum(), 2), 'cycle')} {span}, with the damage of "
        f"{number(float(reduction.equivalents.sum()))} cycles of {plain(REFERENCE_RANGE_K)} °C "
        f"(Coffin-Manson, m = {plain(THERMAL_EXPONENT)})."
    )


def _peak(spectrum: Spectrum, unit: str) -> str:
    hz, level = max(spectrum, key=lambda point: point[1])
    return f"{number(level)} {unit} at {_FREQUENCY.style(hz)} Hz"


def _thermal(reduction: ThermalReduction, every_cycle: bool) -> Document:
    record, reading = reduction.record, reduction.record.reading
    listed = _every_cycle(record) if every_cycle else []
    blocks: list[Block] = [Paragraph(headline(reduction), "strong"), Paragraph(reading.summary())]
    total = float(reduction.equivalents.sum())
    if total:
        blocks.append(_widest_cycles(reduction, total))
    data = {
        "kind": "thermal",
        **_log_data(reading),
        "gate": record.gate_k,
        "equivalent_cycles": total,
        "cycles": [dict(zip(_CYCLE_KEYS, row, strict=True)) for row in listed],
    }
    return Document(data, blocks, Table([Column(key, key) for key in _CYCLE_KEYS], listed), record.findings)


def _every_cycle(record: ThermalRecord) -> list[list[Cell]]:
    if len(record.count) > MAX_LISTED_CYCLES:
        message = (
            f"the log has {len(record.count):,} cycles, and JSON and CSV list {MAX_LISTED_CYCLES:,} at most; "
            "raise --gate above its noise, or use --format table"
        )
        raise refusal("too-large", message, Location(record.reading.channel.file))
    return _cycle_rows(record, np.arange(len(record.count)))


def _cycle_rows(record: ThermalRecord, chosen: Indices) -> list[list[Cell]]:
    """Give a row for each chosen cycle, with the cells that `_CYCLE_KEYS` names."""
    arrays = (record.range_k, record.high_c, record.count, record.period_s, record.dwell_s, record.high_line)
    columns = [[None] * len(chosen) if array is None else array[chosen].tolist() for array in arrays]
    return [list(row) for row in zip(*columns, strict=True)]


def _widest_cycles(reduction: ThermalReduction, total: float) -> Table:
    record = reduction.record
    widest = np.argsort(-record.range_k, kind="stable")[:_WORST]
    columns = [
        Column("Range (°C)"),
        Column("High (°C)"),
        Column("Count", style=plain),
        Column("Period", style=duration),
        Column("Dwell", style=duration),
        Column(record.reading.channel.numbering.place.capitalize(), style=lambda place: f"{place:.0f}"),
        Column("Time of the high"),
        Column("Share", style=percent),
    ]
    rows = _cycle_rows(record, widest)
    for index, row in zip(widest, rows, strict=True):
        row.append(_moment(record.reading, record.high_stamp[index]))
        row.append(float(reduction.equivalents[index]) / total)
    title = "The cycles" if len(widest) == len(record.count) else f"The {_WORST} widest cycles"
    return Table(columns, rows, title)


def _moment(reading: Reading, stamp: float) -> str | None:
    """Write a time as the log tells it: a date, or a time on a clock that has none."""
    axis = reading.channel.time_axis
    if axis is None:
        return None
    if axis.origin is TimeOrigin.EPOCH and abs(stamp) < 1e10:
        text = stamp_text(stamp)
        if (reading.step_s or 0) < 60:
            return text
        return text[: len("2026-03-01 14:00")]
    if axis.origin is TimeOrigin.DAY_ZERO:
        return moment_text(stamp, axis)
    sign = "-" if stamp < 0 else ""
    minutes, seconds = divmod(round(abs(stamp)), 60)
    return f"{sign}{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def _vibration(reduction: VibrationReduction) -> Document:
    source, responses = reduction.source, reduction.responses
    sheet = Table([_FREQUENCY, Column("PSD (g²/Hz)", "g2_per_hz")], reduction.psd)
    blocks = [*_opening(reduction), _shortened(sheet, reduction.psd)]
    data = {
        "kind": "vibration" if isinstance(source, AccelerationLog) else "psd",
        **_source_data(source),
        "grms": reduction.grms,
        "psd": _arrays(sheet),
    }
    if responses:
        sheet = _responses(responses)
        blocks[-1] = sheet
        data |= {"q": responses.q, "response": _arrays(sheet)}
    return Document(data, blocks, sheet, reduction.findings)


def _responses(responses: OscillatorResponses) -> Table:
    columns, arrays = [_FREQUENCY, Column("RMS (g)", "rms_g")], [responses.frequency_hz, responses.rms_g]
    if responses.damage is not None:
        columns.append(Column(f"Damage, Σ cycles × g^{plain(VIBRATION_EXPONENT)}", "damage"))
        arrays.append(responses.damage)
    return Table(columns, np.transpose(arrays).tolist(), f"The response at Q = {plain(responses.q)}")


def _shock(reduction: ShockReduction) -> Document:
    source = reduction.source
    sheet = Table([_FREQUENCY, Column("SRS (g)", "g")], reduction.srs)
    data = {
        "kind": "shock" if isinstance(source, AccelerationLog) else "srs",
        **_source_data(source),
        "q": reduction.q,
        "srs": _arrays(sheet),
    }
    return Document(data, [*_opening(reduction), _shortened(sheet, reduction.srs)], sheet, reduction.findings)


def _opening(reduction: VibrationReduction | ShockReduction) -> list[Block]:
    source = reduction.source
    if isinstance(source, SpectrumFile):
        read = _table_summary(source)
    else:
        read = (
            f"{source.reading.summary()} The record runs from {number(source.reading.minimum)} to "
            f"{number(source.reading.maximum)} g, at {source.sample_rate_hz:,.7g} samples a second."
        )
    return [Paragraph(headline(reduction), "strong"), Paragraph(read)]


def _table_summary(table: SpectrumFile) -> str:
    band = f"{_FREQUENCY.style(table.points[0][0])} to {_FREQUENCY.style(table.points[-1][0])} Hz"
    noun = "measured line" if table.is_measured else "breakpoint"
    return f"Read {counted(len(table.points), noun)}, {band}, from {table.columns}."


def _shortened(table: Table, spectrum: Spectrum) -> Table:
    """A long spectrum as the highest point of each of its parts, so that no peak is hidden."""
    if len(spectrum) <= _SPECTRUM_ROWS:
        return table
    parts = np.array_split(np.arange(len(spectrum)), _SPECTRUM_ROWS // 2)
    rows = [max(spectrum[part[0] : part[-1] + 1], key=lambda point: point[1]) for part in parts]
    title = f"The highest in each of {len(parts)} bands; --format csv lists all {len(spectrum):,}"
    return Table(table.columns, rows, title)


def _arrays(table: Table) -> dict[str, Sequence[Cell]]:
    return {column.key: [row[i] for row in table.rows] for i, column in enumerate(table.columns)}


def _source_data(source: AccelerationLog | SpectrumFile) -> dict[str, object]:
    if isinstance(source, AccelerationLog):
        return {**_log_data(source.reading), "sample_rate_hz": source.sample_rate_hz}
    return {
        "samples": len(source.points),
        "duration_s": None,
        "min": None,
        "max": None,
        "read": {"summary": _table_summary(source)},
    }


def _log_data(reading: Reading) -> dict[str, object]:
    channel, axis = reading.channel, reading.channel.time_axis
    return {
        "samples": reading.samples,
        "duration_s": reading.duration_s,
        "min": reading.minimum,
        "max": reading.maximum,
        "read": {
            "summary": reading.summary(),
            "column": channel.number,
            "time_columns": axis.columns if axis else (),
            "unit": channel.unit_name,
            "date_order": axis.date_order if axis else None,
            "first_line": channel.first_place,
            "rows_skipped": reading.rows_skipped + reading.rows_outside,
        },
    }
