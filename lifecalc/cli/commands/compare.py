from typing import Annotated

import typer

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
from lifecalc.output.views.compare import compare_document


def command(
    qualification: Annotated[str, typer.Argument(metavar="QUAL", help="The qualification unit's pedigree.")],
    unit: UnitArgument,
    min_flights: MinFlightsOption = None,
    settings: SetOption = None,
    add: AddOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """A unit against a qualification file, event by event.

    Example: lifecalc compare qual.yaml unit.yaml
    """
    assessment = assessed(unit, settings, add, min_flights, qualification, strict=strict, as_of=as_of)
    emit(compare_document(assessment), form, status_of(assessment))
