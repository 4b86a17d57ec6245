from typing import Annotated

import typer

from lifecalc.cli.options import FormatOption
from lifecalc.cli.streams import Format, emit
from lifecalc.output.views.files import init_document
from lifecalc.pedigree.starter import write_starter


def command(
    folder: Annotated[str, typer.Argument(metavar="FOLDER", help="Where to write them.")] = ".",
    vehicle: Annotated[
        bool, typer.Option("--vehicle", help="Write a vehicle with two units and a spare instead.")
    ] = False,
    form: FormatOption = Format.TABLE,
) -> None:
    """Write a commented qual.yaml and unit.yaml to start from.

    Example: lifecalc init box
    """
    emit(init_document(write_starter(folder, vehicle=vehicle), "vehicle" if vehicle else "remaining"), form)
