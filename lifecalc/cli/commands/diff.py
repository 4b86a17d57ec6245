"""`lifecalc diff`."""

from typing import Annotated

import typer

from lifecalc.analyses.diff.comparison import compare
from lifecalc.analyses.diff.present import present_at
from lifecalc.analyses.diff.saved import read_saved
from lifecalc.analyses.members import Requirements
from lifecalc.cli.options import AsOfOption, FormatOption, MinFlightsOption, StrictOption, day
from lifecalc.cli.streams import BAD_INPUT, FAILED, PASSED, Format, emit, progress_bar, tell
from lifecalc.files import STANDARD_INPUT
from lifecalc.findings import refusal
from lifecalc.output.views.diff import diff_document


def command(
    before: Annotated[
        str,
        typer.Argument(
            metavar="BEFORE.json", help="What remaining, fleet or vehicle printed with --format json."
        ),
    ],
    path: Annotated[
        str, typer.Argument(metavar="PATH", help="A flight unit's or a vehicle's file, or a folder of them.")
    ],
    min_flights: MinFlightsOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """What has changed since a saved result?

    The exit status is 1 if a unit has gained life, was cleared by an edit, or is gone. It does not say
    whether the units may fly.

    Example: lifecalc diff last-review.json b1.yaml
    """
    if before == path == STANDARD_INPUT:
        raise refusal("usage", "only one of the two can be standard input; name a file for the other")
    requirements = Requirements(min_flights, strict, day(as_of))
    saved = read_saved(before)
    with progress_bar("Assessing units") as progress:
        comparison = compare(saved, present_at(path, requirements, progress))
    document = diff_document(comparison)
    if form is Format.TABLE:
        faults = [finding for finding in comparison.findings if finding.severity == "error"]
        tell(faults)  # in the files: one to a line, as editors expect
        document = document._replace(findings=comparison.findings[len(faults) :])
    status = FAILED if comparison.rewritten else PASSED
    emit(document, form, status if comparison.sound else BAD_INPUT)
