"""`lifecalc report`."""

import os
from typing import Annotated

import typer

from lifecalc.analyses.audit.rules import load_rules, standard_names
from lifecalc.analyses.diff.saved import read_saved
from lifecalc.analyses.members import Requirements
from lifecalc.cli.assessing import assessed
from lifecalc.cli.options import (
    AddOption,
    AsOfOption,
    FormatOption,
    MinFlightsOption,
    SetOption,
    StrictOption,
    day,
)
from lifecalc.cli.streams import Format, emit, write
from lifecalc.cli.working_folder import from_here, named_from_here, seen_from, working_in
from lifecalc.files import STANDARD_INPUT, write_atomically
from lifecalc.findings import Location, refusal
from lifecalc.output.views.files import report_document
from lifecalc.pedigree.loader import is_a_vehicles


def command(
    unit: Annotated[
        str, typer.Argument(metavar="UNIT", help="A flight unit's or a vehicle's file, or a folder of them.")
    ],
    output: Annotated[
        str,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The HTML file to write, or - for standard output."
        ),
    ],
    since: Annotated[
        str | None,
        typer.Option("--since", metavar="BEFORE.json", help="Show what has changed since this saved result."),
    ] = None,
    standard: Annotated[
        str | None,
        typer.Option(
            "--standard",
            metavar="NAME",
            help="Audit each unit against this rule set, or this file of rules.",
            autocompletion=standard_names,
        ),
    ] = None,
    summary: Annotated[bool, typer.Option("--summary", help="Give each unit only its first page.")] = False,
    min_flights: MinFlightsOption = None,
    settings: SetOption = None,
    add: AddOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Write the pages to take to a flight review, as one HTML file.

    Example: lifecalc report b1.yaml -o b1.html --since last-review.json
    """
    from lifecalc.cli.reviews import Reviewer
    from lifecalc.output.report.unit_pages import Contents

    if output.lower().endswith(".pdf"):
        raise refusal(
            "usage", "the report is HTML; name an .html file, and print that to PDF", Location(output)
        )
    if [unit, since, standard, *(add or ())].count(STANDARD_INPUT) > 1:
        raise refusal(
            "conflict", "standard input can hold only one of the inputs; name a file for the others"
        )
    of_folder = os.path.isdir(unit)
    of_vehicle = not of_folder and is_a_vehicles(unit)
    if (of_folder or of_vehicle) and (settings or add):
        raise refusal("usage", "--set and --add are for one unit; name its file", Location(unit))
    folder, name = (unit, os.curdir) if of_folder else os.path.split(unit)
    added = [seen_from(folder, path) for path in add or ()]
    saved = read_saved(since) if since else None
    reviewer = Reviewer(
        Contents(summary, load_rules(standard) if standard else None, day(as_of)),
        Requirements(min_flights, strict, day(as_of)),
        saved._replace(file=os.path.basename(saved.file)) if saved else None,
    )
    with working_in(folder):
        if of_folder:
            review = reviewer.of_folder(name)
        elif of_vehicle:
            review = reviewer.of_vehicle(name)
        else:
            review = reviewer.of_unit(
                assessed(name, settings, added, min_flights, strict=strict, as_of=as_of)
            )
    if output == STANDARD_INPUT:
        write(review.html)
        raise typer.Exit(review.status)
    sources = [*(from_here(file.path, folder) for file in review.inputs), *filter(None, [since, standard])]
    write_atomically(output, review.html.encode(), sources, replaces=(".html", ".htm"))
    emit(
        report_document(named_from_here(review.answer, folder), output, review.html.encode()),
        form,
        review.status,
    )
