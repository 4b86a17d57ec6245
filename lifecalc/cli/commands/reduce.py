"""`lifecalc reduce`."""

import os
from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated

import typer

from lifecalc.cli.options import FormatOption, PlotOption, quantity
from lifecalc.cli.streams import Format, emit, progress_bar
from lifecalc.files import refuse_overwriting, shown_name, write_atomically
from lifecalc.findings import InputError, Location, error, quoted, refusal
from lifecalc.output.figures import picture_kind
from lifecalc.readers.log_spec import LogSpec
from lifecalc.records.purpose import Purpose
from lifecalc.units import FREQUENCY, TEMPERATURE_RANGE

MAX_FREQUENCIES = 2000


class RecordKind(StrEnum):
    """What `--as` says that the file is."""

    THERMAL = "thermal"
    VIBRATION = "vibration"
    SHOCK = "shock"
    PSD = "psd"
    SRS = "srs"


_LOG_FLAGS = (
    *("--time-column", "--time-unit", "--date-order", "--sample-rate"),
    *("--valid", "--start", "--end", "--credit"),
)
_FLAGS = {
    RecordKind.THERMAL: (*_LOG_FLAGS, "--gate"),
    RecordKind.VIBRATION: (*_LOG_FLAGS, "--frequencies", "--q"),
    RecordKind.SHOCK: (*_LOG_FLAGS, "--frequencies", "--q"),
    RecordKind.PSD: ("--frequencies", "--q"),
    RecordKind.SRS: ("--frequencies",),
}

Text = str | None


def command(
    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE",
            help="A log or a spectrum, as text, a workbook, UFF, TDMS, IDE, MAT, HDF5, Parquet or WAV. "
            "Give - for standard input.",
        ),
    ],
    kind: Annotated[
        RecordKind,
        typer.Option(
            "--as",
            case_sensitive=False,
            help="What it is: a log (thermal, vibration, shock) or a table (psd, srs).",
        ),
    ],
    column: Annotated[
        Text, typer.Option(metavar="NAME", help="The column to read, by name or by number from 1.")
    ] = None,
    where: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN=TEXT", help="Read only the rows of one sensor, as in Sensor=TC2."),
    ] = None,
    time_column: Annotated[
        Text, typer.Option(metavar="NAME", help="The column of times, by name or by number from 1.")
    ] = None,
    time_unit: Annotated[
        Text, typer.Option(metavar="UNIT", help="The unit of a clock that names none: ms, us, '25 ns'.")
    ] = None,
    unit: Annotated[
        Text, typer.Option("--unit", metavar="UNIT", help="The column's unit: C, F, K, g, m/s2, '1000 g'.")
    ] = None,
    date_order: Annotated[
        Text, typer.Option(metavar="ORDER", help="The log's dates: dmy, mdy or ymd.")
    ] = None,
    sample_rate: Annotated[
        Text, typer.Option(metavar="HZ", help="Samples a second, in place of the log's own times.")
    ] = None,
    gate: Annotated[
        Text, typer.Option(metavar="DELTA_T", help="Smaller cycles are noise. 1 °C unless given.")
    ] = None,
    valid: Annotated[
        Text, typer.Option(metavar="LOW,HIGH", help="Drop readings outside this range, in °C or g.")
    ] = None,
    start: Annotated[
        Text, typer.Option(metavar="WHEN", help="A date and time, or a duration from the first sample.")
    ] = None,
    end: Annotated[Text, typer.Option(metavar="WHEN", help="Where to stop, likewise.")] = None,
    sheet: Annotated[
        Text, typer.Option(metavar="NAME", help="The workbook's sheet, by name or by number from 1.")
    ] = None,
    frequencies: Annotated[
        Text, typer.Option(metavar="HZ,...", help="Natural frequencies to give the response at: 30,80,140.")
    ] = None,
    q: Annotated[
        float | None,
        typer.Option("--q", metavar="Q", help="The amplification at resonance. 10 unless given."),
    ] = None,
    credit: Annotated[
        bool, typer.Option("--credit", help="Show what a qualification test would be credited with.")
    ] = False,
    plot: PlotOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """What is in this measured record?

    Shows how the file was read, and then a temperature log's rainflow cycles, a vibration's PSD and Grms,
    or a shock's SRS. A pedigree reads a log in the same way, with these flags as keys beside `log`.

    Example: lifecalc reduce chamber.csv --as thermal --column 3 --plot chamber.png
    """
    from lifecalc.output.views.reduce import reduce_document
    from lifecalc.records import reduction as reduce

    given = {
        "--time-column": time_column,
        "--time-unit": time_unit,
        "--date-order": date_order,
        "--sample-rate": sample_rate,
        "--valid": valid,
        "--start": start,
        "--end": end,
        "--gate": gate,
        "--frequencies": frequencies,
        "--q": q,
        "--credit": credit or None,
    }
    _refuse_unused(kind, given)
    picture = None if plot is None else picture_kind(plot)
    if plot:
        refuse_overwriting(plot, [file])
    spec = LogSpec(
        path=file,
        column=column,
        time_column=time_column,
        unit=unit,
        date_order=date_order,
        sample_rate=None if sample_rate is None else quantity(sample_rate, FREQUENCY, "--sample-rate"),
        gate=None if gate is None else quantity(gate, TEMPERATURE_RANGE, "--gate"),
        valid=None if valid is None else _pair(valid),
        start=start,
        end=end,
        sheet=sheet,
        where=tuple(map(_condition, where)) if where else None,
        time_unit=time_unit,
    )
    hz = [] if frequencies is None else _frequencies(frequencies)
    if q is None:
        q = reduce.DEFAULT_Q
    if not 0.5 < q <= 1000:
        raise refusal("bad-option", "Q must be above 0.5 and at most 1000; 10 is usual", Location("--q"))
    purpose: Purpose = "credit" if credit else "load"
    name = os.path.basename(shown_name(file))
    with progress_bar(f"Reducing {name}") as progress:
        reduction: reduce.Reduction
        match kind:
            case RecordKind.THERMAL:
                reduction = reduce.thermal_reduction(spec, purpose, progress)
            case RecordKind.VIBRATION:
                reduction = reduce.vibration_reduction(spec, purpose, hz, q, progress)
            case RecordKind.SHOCK:
                reduction = reduce.shock_reduction(spec, purpose, hz, q, progress)
            case RecordKind.PSD:
                reduction = reduce.psd_reduction(spec, hz, q)
            case RecordKind.SRS:
                reduction = reduce.srs_reduction(spec, hz)
    document = reduce_document(reduction, every_cycle=form in (Format.JSON, Format.CSV))
    if plot and picture:
        from lifecalc.output.reduce_plot import reduce_plot

        write_atomically(plot, reduce_plot(reduction, name, picture), [file])
    emit(document, form)


def _refuse_unused(kind: RecordKind, given: Mapping[str, object]) -> None:
    unused = [flag for flag, value in given.items() if value is not None and flag not in _FLAGS[kind]]
    if unused:
        message = f"this has no meaning with --as {kind}; leave it out"
        raise InputError(*(error("bad-option", message, Location(flag)) for flag in unused))


def _pair(text: str) -> tuple[str, str]:
    low, _, high = text.partition(",")
    if not low.strip() or not high.strip() or "," in high:
        message = f"{quoted(text)} is not two readings; write it like -60,150"
        raise refusal("bad-option", message, Location("--valid"))
    return low, high


def _condition(text: str) -> tuple[str, str]:
    column, equals, wanted = text.partition("=")
    if not equals or not column.strip():
        message = f"{quoted(text)} is not a column and its text; write it like Sensor=TC2"
        raise refusal("bad-option", message, Location("--where"))
    return column.strip(), wanted.strip()


def _frequencies(text: str) -> list[float]:
    hz = [quantity(part, FREQUENCY, "--frequencies") for part in text.split(",")]
    if len(hz) > MAX_FREQUENCIES or min(hz) < 1e-6:
        message = f"give up to {MAX_FREQUENCIES:,} frequencies above 0 Hz, as in 30,80,140"
        raise refusal("bad-option", message, Location("--frequencies"))
    return hz
