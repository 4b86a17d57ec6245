import contextlib
import os
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Annotated, Any, cast

import typer

from lifecalc.analyses.audit.rules import load_rules
from lifecalc.analyses.fleet import survey
from lifecalc.analyses.members import Requirements
from lifecalc.analyses.vehicle import assess_vehicle
from lifecalc.cli.assessing import assessed, status_of, status_of_many
from lifecalc.cli.options import (
    AddOption,
    AsOfOption,
    FormatOption,
    MinFlightsOption,
    SetOption,
    StrictOption,
    day,
)
from lifecalc.cli.streams import Format, emit, progress_bar, write
from lifecalc.files import STANDARD_INPUT, write_atomically
from lifecalc.findings import Finding, InputError, Location, refusal
from lifecalc.output.document import Document, Table
from lifecalc.output.views import wording
from lifecalc.output.views.files import report_document
from lifecalc.output.views.fleet import fleet_answer, fleet_answer_data
from lifecalc.output.views.vehicle import told, vehicle_answer_data, vehicle_headline
from lifecalc.pedigree.loader import is_a_vehicles

_NO_SHEET = Table([], [])


def command(
    unit: Annotated[
        str, typer.Argument(metavar="UNIT", help="A flight unit's or a vehicle's file, or a folder of them.")
    ],
    output: Annotated[
        str,
        typer.Option("--output", "-o", metavar="FILE", help="The page to write, or - for standard output."),
    ],
    summary: Annotated[bool, typer.Option("--summary", help="Give each unit only its first page.")] = False,
    standard: Annotated[
        str | None,
        typer.Option(
            "--standard", metavar="NAME", help="Audit each unit against this rule set or rule file."
        ),
    ] = None,
    min_flights: MinFlightsOption = None,
    settings: SetOption = None,
    add: AddOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Write the page to take to a flight review, as one HTML file.

    Example: lifecalc report unit.yaml -o unit.html
    """
    from lifecalc.output.report import page

    if output.lower().endswith(".pdf"):
        raise refusal(
            "usage", "the report is HTML; name an .html file, and print that to PDF", Location(output)
        )
    whole_fleet = os.path.isdir(unit)
    folder, name = (unit, os.curdir) if whole_fleet else os.path.split(unit)
    of_vehicle = not whole_fleet and is_a_vehicles(unit)
    if (whole_fleet or of_vehicle) and (settings or add):
        raise refusal("usage", "--set and --add are for one unit; name its file", Location(unit))
    added = [
        path if path == STANDARD_INPUT else os.path.relpath(path, folder or os.curdir) for path in add or ()
    ]
    requirements = Requirements(min_flights, strict, day(as_of))
    contents = page.Contents(summary, load_rules(standard) if standard else None, day(as_of))
    summarize = partial(page.unit_pages, contents)
    with _working_in(folder):
        if of_vehicle:
            with progress_bar("Writing sections") as progress:
                vehicle = assess_vehicle(name, summarize, requirements, progress, pool_from=4)
            html, inputs, status = (
                page.vehicle_page(vehicle, contents),
                vehicle.inputs,
                status_of_many(vehicle),
            )
            answer = Document(
                vehicle_answer_data(vehicle), [vehicle_headline(vehicle)], _NO_SHEET, *told(vehicle)
            )
        elif whole_fleet:
            with progress_bar("Writing sections") as progress:
                fleet = survey([name], summarize, requirements, progress, pool_from=4)
            if not fleet.members:
                raise InputError(*fleet.findings)
            html, inputs, status = page.fleet_page(fleet, contents), fleet.inputs, status_of_many(fleet)
            answer = Document(
                fleet_answer_data(fleet), [fleet_answer(fleet)], _NO_SHEET, fleet.findings, fleet.holds
            )
        else:
            found = assessed(name, settings, added, min_flights, strict=strict, as_of=as_of)
            html, inputs, status = page.unit_page(summarize(found)), found.pedigree.inputs, status_of(found)
            answer = Document(
                wording.answer_data(found), [wording.verdict(found)], _NO_SHEET, found.findings, found.holds
            )
    if output == STANDARD_INPUT:
        write(html)
        raise typer.Exit(status)
    sources = [
        file.path if file.path == STANDARD_INPUT else os.path.join(folder, file.path) for file in inputs
    ]
    write_atomically(output, html.encode(), sources, replaces=(".html", ".htm"))
    emit(report_document(_named_from_here(answer, folder), output, html.encode()), form, status)


def _named_from_here(answer: Document, folder: str) -> Document:
    """The answer with its files named from the working folder again, and not from the unit's."""
    data = dict(answer.data)
    for key in data.keys() & {"holds", "dispositions"}:
        items = cast(list[dict[str, Any]], data[key])
        data[key] = [{**item, "file": _from_here(item["file"], folder)} for item in items]
    findings, holds = _seen_from_here(answer.findings, folder), _seen_from_here(answer.holds, folder)
    return answer._replace(data=data, findings=findings, holds=holds)


@contextlib.contextmanager
def _working_in(folder: str) -> Iterator[None]:
    """The page names files from the unit's own folder, so that its bytes do not depend on where that is."""
    try:
        with contextlib.chdir(folder or os.curdir):
            yield
    except InputError as failure:
        raise InputError(*_seen_from_here(failure.findings, folder)) from None
    except (FileNotFoundError, NotADirectoryError, PermissionError) as failure:
        raise refusal("unreadable", f"cannot open the folder: {failure.strerror}", Location(folder)) from None


def _seen_from_here(findings: Iterable[Finding], folder: str) -> list[Finding]:
    return [
        finding._replace(where=finding.where._replace(file=_from_here(finding.where.file, folder)))
        for finding in findings
    ]


def _from_here(file: str | None, folder: str) -> str | None:
    if not file or file.startswith(("--", "<")):  # a flag, or standard input
        return file
    return os.path.join(folder, file)
