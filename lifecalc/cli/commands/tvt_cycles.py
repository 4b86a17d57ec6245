"""`lifecalc tvt-cycles`."""

from typing import Annotated

import typer

from lifecalc.cli.options import FormatOption, PlotOption, quantity
from lifecalc.cli.streams import FAILED, PASSED, Format, emit
from lifecalc.files import write_atomically
from lifecalc.findings import Location, quoted, refusal
from lifecalc.output.figures import picture_kind
from lifecalc.units import TEMPERATURE_RANGE, parse_number


def command(
    failures: Annotated[
        str,
        typer.Argument(
            metavar="FAILURES", help="The failure table: CSV, TSV, a workbook, or - for standard input."
        ),
    ],
    planned_range: Annotated[
        str,
        typer.Option(
            "--range",
            metavar="DELTA_T",
            help="The planned test's high minus its low, in °C or as in '153 F'.",
        ),
    ] = "85",
    exponent: Annotated[
        str, typer.Option(metavar="B", help="The fatigue exponent that normalizes cycles, or 'fit'.")
    ] = "2",
    pe: Annotated[
        str,
        typer.Option(metavar="SHARE", help="The precipitation efficiency to show: latent defects caught."),
    ] = "0.95",
    reliability: Annotated[
        str | None,
        typer.Option(
            metavar="SHARE", help="The reliability to show, 0.99 unless given. Needs the passed units."
        ),
    ] = None,
    confidence: Annotated[str, typer.Option(metavar="SHARE", help="Of the one-sided lower bounds.")] = "0.9",
    test_cycles: Annotated[
        float | None,
        typer.Option(metavar="N", help="How many cycles the tests ran, for rows that do not say."),
    ] = None,
    units: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="All the units tested, failed or not, if the table lists none that passed."
        ),
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The workbook's sheet, by name or by number from 1.")
    ] = None,
    plot: PlotOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """How many thermal-vacuum cycles does the next unit need?

    The table needs the columns cycle and delta_t (or t_min and t_max). It may also have test_cycles, status
    (failed, passed, after, indistinct), count, last_good_cycle, lot and test (TVT, TCT).

    Write a SHARE as 0.9 or 90%.

    The data rules are ISO 9621's. Exit status 1 means that the data cannot show a target.

    Example: lifecalc tvt-cycles failures.csv --range 95 --plot cycles.png
    """
    from lifecalc.output.views.tvt_cycles import tvt_document
    from lifecalc.screening.decision import decide
    from lifecalc.screening.failure_table import read_failures
    from lifecalc.screening.records import Question

    kind = None if plot is None else picture_kind(plot)
    range_k = quantity(planned_range, TEMPERATURE_RANGE, "--range")
    question = Question(
        range_k=range_k,
        exponent=_exponent(exponent),
        pe=_share(pe, "--pe"),
        reliability=None if reliability is None else _share(reliability, "--reliability"),
        confidence=_share(confidence, "--confidence"),
        test_cycles=test_cycles,
        units=units,
    )
    decision = decide(read_failures(failures, sheet), question)
    if plot and kind:
        from lifecalc.output.tvt_plot import tvt_plot

        write_atomically(plot, tvt_plot(decision, kind), [failures])
    emit(tvt_document(decision), form, PASSED if decision.cycles else FAILED)


def _share(text: str, flag: str) -> float:
    from lifecalc.calc.terms import SHARE, read_number

    return read_number(text, SHARE, Location(flag))


def _exponent(text: str) -> float | None:
    """Return the exponent that was typed, or None if it is to be fitted."""
    value = parse_number(text.strip())
    if value is None and text.strip().lower() != "fit":
        raise refusal("bad-option", f"{quoted(text)} is neither a number nor 'fit'", Location("--exponent"))
    return value
