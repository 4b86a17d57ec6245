from typing import Annotated

import typer

from lifecalc.analyses.forecast import forecast
from lifecalc.cli.assessing import assessed, status_of
from lifecalc.cli.options import (
    AddOption,
    AsOfOption,
    FormatOption,
    MinFlightsOption,
    SetOption,
    StrictOption,
    UnitArgument,
)
from lifecalc.cli.streams import Format, emit
from lifecalc.output.views.remaining import remaining_document


def command(
    unit: UnitArgument,
    ahead: Annotated[
        bool, typer.Option("--forecast", help="Also show life after each coming flight.")
    ] = False,
    min_flights: MinFlightsOption = None,
    settings: SetOption = None,
    add: AddOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Life and flights left, and what limits them.

    Example: lifecalc remaining unit.yaml --forecast
    """
    assessment = assessed(unit, settings, add, min_flights, strict=strict, as_of=as_of)
    outlook = forecast(assessment) if ahead else None
    document = remaining_document(assessment, outlook, with_record=form is Format.JSON)
    emit(document, form, status_of(assessment))
