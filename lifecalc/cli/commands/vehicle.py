"""`lifecalc vehicle`."""

from typing import Annotated

import typer

from lifecalc.analyses.members import Requirements
from lifecalc.analyses.vehicle import assess_vehicle
from lifecalc.cli.assessing import status_of_many
from lifecalc.cli.options import AsOfOption, FormatOption, MinFlightsOption, StrictOption, day
from lifecalc.cli.streams import Format, emit, progress_bar, tell
from lifecalc.output.views.remaining import unit_json
from lifecalc.output.views.vehicle import vehicle_document


def command(
    file: Annotated[str, typer.Argument(metavar="FILE", help="The vehicle's file.")],
    min_flights: MinFlightsOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """May this vehicle fly, how often, and which unit limits it?

    Example: lifecalc vehicle b1.yaml --min-flights 3
    """
    requirements = Requirements(min_flights, strict, day(as_of))
    with progress_bar("Assessing units") as progress:
        found = assess_vehicle(file, unit_json if form is Format.JSON else None, requirements, progress)
    document = vehicle_document(found)
    if form is Format.TABLE:
        faults = [finding for finding in found.findings if finding.severity == "error"]
        tell(faults)  # in the files: one to a line, as editors expect
        document = document._replace(findings=[each for each in document.findings if each not in faults])
    emit(document, form, status_of_many(found))
