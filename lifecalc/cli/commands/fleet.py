from typing import Annotated

import typer

from lifecalc.analyses.fleet import survey
from lifecalc.analyses.members import Requirements
from lifecalc.cli.assessing import status_of_many
from lifecalc.cli.options import AsOfOption, FormatOption, MinFlightsOption, StrictOption, day
from lifecalc.cli.streams import Format, emit, progress_bar, tell
from lifecalc.output.views.fleet import fleet_document
from lifecalc.output.views.remaining import unit_json


def command(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Pedigrees, or folders of them.")],
    min_flights: MinFlightsOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Every flight unit, the nearest to its limit first.

    Example: lifecalc fleet units --min-flights 3
    """
    requirements = Requirements(min_flights, strict, day(as_of))
    with progress_bar("Assessing units") as progress:
        fleet = survey(paths, unit_json if form is Format.JSON else None, requirements, progress)
    document = fleet_document(fleet)
    if form is Format.TABLE:
        tell(fleet.findings)  # about the files: one to a line, as editors expect
        document = document._replace(findings=document.findings[len(fleet.findings) :])
    emit(document, form, status_of_many(fleet))
