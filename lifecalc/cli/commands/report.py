import contextlib
import os
from collections.abc import Iterable, Iterator
from typing import Annotated

import typer

from lifecalc.analyses.fleet import Requirements, survey
from lifecalc.cli.assessing import assessed, status_of, status_of_fleet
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
from lifecalc.output.views import wording
from lifecalc.output.views.files import report_document
from lifecalc.output.views.fleet import fleet_answer


def command(
    unit: Annotated[
        str, typer.Argument(metavar="UNIT", help="A flight unit's pedigree, or a folder of them.")
    ],
    output: Annotated[
        str,
        typer.Option("--output", "-o", metavar="FILE", help="The page to write, or - for standard output."),
    ],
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
    if whole_fleet and (settings or add):
        raise refusal("usage", "--set and --add are for one unit; name its file", Location(unit))
    added = [
        path if path == STANDARD_INPUT else os.path.relpath(path, folder or os.curdir) for path in add or ()
    ]
    with _working_in(folder):
        if whole_fleet:
            requirements = Requirements(min_flights, strict, day(as_of))
            with progress_bar("Writing sections") as progress:
                fleet = survey([name], page.unit_article, requirements, progress, pool_from=4)
            if not fleet.members:
                raise InputError(*fleet.findings)
            html, answer, status = page.fleet_page(fleet), fleet_answer(fleet), status_of_fleet(fleet)
            inputs, findings, holds = fleet.inputs, fleet.findings, fleet.holds
        else:
            assessment = assessed(name, settings, added, min_flights, strict=strict, as_of=as_of)
            html, answer, status = (
                page.unit_page(assessment),
                wording.verdict(assessment),
                status_of(assessment),
            )
            inputs, findings, holds = assessment.pedigree.inputs, assessment.findings, assessment.holds
    if output == STANDARD_INPUT:
        write(html)
        raise typer.Exit(status)
    sources = [
        file.path if file.path == STANDARD_INPUT else os.path.join(folder, file.path) for file in inputs
    ]
    write_atomically(output, html.encode(), sources, replaces=(".html", ".htm"))
    told = (_seen_from_here(findings, folder), _seen_from_here(holds, folder))
    emit(report_document(answer, output, html.encode(), *told), form, status)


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
        f._replace(where=f.where._replace(file=os.path.join(folder, f.where.file)))
        if f.where.file and not f.where.file.startswith(("--", "<"))
        else f
        for f in findings
    ]
