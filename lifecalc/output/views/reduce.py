"""What a measured file holds, and how it was read."""

from collections.abc import Sequence

import numpy as np

from lifecalc.findings import Location, counted, refusal
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Spectrum
from lifecalc.readers.logs.reading import Reading
from lifecalc.readers.logs.stamps import stamp_text
from lifecalc.readers.spectra import SpectrumFile
from lifecalc.records.acceleration import AccelerationLog
from lifecalc.records.reduction import (
    REFERENCE_RANGE_K,
    THERMAL_EXPONENT,
    VIBRATION_EXPONENT,
    Reduction,
    Responses,
    ShockReduction,
    ThermalReduction,
    VibrationReduction,
)
from lifecalc.rounding import duration, number, percent, plain

MAX_LISTED_CYCLES = 500_000
_WORST = 10  # cycles that people are shown
_SPECTRUM_ROWS = 24
_FREQUENCY = Column("Frequency (Hz)", "frequency_hz", lambda hz: f"{hz:,.5g}" if hz < 1e5 else f"{hz:,.0f}")
_CYCLE_KEYS = ("range", "high", "count", "period_s", "dwell_s", "line")


def reduce_document(reduction: Reduction, *, every_cycle: bool) -> Document:
    """Only the formats for programs need `every_cycle`, of which a long log has very many."""
    if isinstance(reduction, ThermalReduction):
        return _thermal(reduction, every_cycle)
    return _vibration(reduction) if isinstance(reduction, VibrationReduction) else _shock(reduction)


def headline(reduction: Reduction) -> str:
    if isinstance(reduction, ThermalReduction):
        record = reduction.record
        span = f"between {number(record.reading.minimum)} and {number(record.reading.maximum)} °C"
        if len(record.count) == 0:
            return f"No cycle reaches the gate of {plain(record.gate_k)} °C; the log stays {span}."
        return (
            f"{counted(record.count.sum(), 'cycle')} {span}, with the damage of "
            f"{number(float(reduction.equivalents.sum()))} cycles of {plain(REFERENCE_RANGE_K)} °C "
            f"(Coffin-Manson, m = {plain(THERMAL_EXPONENT)})."
        )
    vibration = isinstance(reduction, VibrationReduction)
    spectrum = reduction.psd if isinstance(reduction, VibrationReduction) else reduction.srs
    hz, level = max(spectrum, key=lambda point: point[1])
    peak = f"{number(level)} {'g²/Hz' if vibration else 'g'} at {_FREQUENCY.style(hz)} Hz"
    if isinstance(reduction, VibrationReduction):
        source = reduction.source
        length = f" for {duration(source.seconds)}" if isinstance(source, AccelerationLog) else ""
        return f"{number(reduction.grms)} Grms{length}; the PSD reaches {peak}."
    return f"The SRS reaches {peak}{f' (Q = {plain(reduction.q)})' if reduction.q else ''}."


def _thermal(reduction: ThermalReduction, every_cycle: bool) -> Document:
    record, reading = reduction.record, reduction.record.reading
    if every_cycle and len(record.count) > MAX_LISTED_CYCLES:
        message = (
            f"the log has {len(record.count):,} cycles, and JSON and CSV list {MAX_LISTED_CYCLES:,} at most; "
            "raise --gate above its noise, or use --format table"
        )
        raise refusal("too-large", message, Location(reading.file))

    def rows(chosen: Indices) -> list[list[Cell]]:
        arrays = (
            record.range_k,
            record.high_c,
            record.count,
            record.period_s,
            record.dwell_s,
            record.high_line,
        )
        columns = [[None] * len(chosen) if array is None else array[chosen].tolist() for array in arrays]
        return list(map(list, zip(*columns, strict=True)))

    blocks: list[Block] = [Paragraph(headline(reduction), "strong"), Paragraph(reading.summary())]
    total = float(reduction.equivalents.sum())
    if total:
        worst = np.argsort(-record.range_k, kind="stable")[:_WORST]
        columns = [
            Column("Range (°C)"),
            Column("High (°C)"),
            Column("Count", style=plain),
            Column("Period", style=duration),
            Column("Dwell", style=duration),
            Column("Line", style=lambda line: f"{line:.0f}"),
            Column("Time of the high"),
            Column("Share", style=percent),
        ]
        shown = [
            [*row, _moment(reading, record.high_stamp[i]), float(reduction.equivalents[i]) / total]
            for i, row in zip(worst, rows(worst), strict=True)
        ]
        title = "The cycles" if len(worst) == len(record.count) else f"The {_WORST} widest cycles"
        blocks.append(Table(columns, shown, title))
    listed = rows(np.arange(len(record.count) if every_cycle else 0))
    data = {
        "kind": "thermal",
        **_log_data(reading),
        "gate": record.gate_k,
        "equivalent_cycles": total,
        "cycles": [dict(zip(_CYCLE_KEYS, row, strict=True)) for row in listed],
    }
    return Document(data, blocks, Table([Column(key, key) for key in _CYCLE_KEYS], listed), record.findings)


def _moment(reading: Reading, stamp: float) -> str | None:
    """A time as the log tells it: a date, or a time on a clock that has none."""
    if reading.time is None:
        return None
    if reading.dated and abs(stamp) < 1e10:
        return stamp_text(stamp)[: 19 if (reading.step_s or 0) < 60 else 16]
    minutes, seconds = divmod(round(abs(stamp)), 60)
    return f"{'-' if stamp < 0 else ''}{minutes // 60}:{minutes % 60:02}:{seconds:02}"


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
        blocks[-1] = sheet = _responses(responses)
        data |= {"q": responses.q, "response": _arrays(sheet)}
    return Document(data, blocks, sheet, reduction.findings)


def _responses(responses: Responses) -> Table:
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
    return f"Read {counted(len(table.points), 'breakpoint')}, {band}, from {table.columns}."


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
        **dict.fromkeys(("duration_s", "min", "max")),
        "read": {"summary": _table_summary(source)},
    }


def _log_data(reading: Reading) -> dict[str, object]:
    return {
        "samples": reading.samples,
        "duration_s": reading.duration_s,
        "min": reading.minimum,
        "max": reading.maximum,
        "read": {
            "summary": reading.summary(),
            "column": reading.column,
            "time_columns": reading.time_columns,
            "unit": reading.unit,
            "date_order": reading.date_order,
            "first_line": reading.first_line,
            "rows_skipped": reading.rows_skipped + reading.rows_outside,
        },
    }
