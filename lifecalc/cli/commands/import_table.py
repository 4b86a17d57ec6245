"""`lifecalc import`."""

from typing import Annotated

import typer

from lifecalc.cli.streams import tell, write


def command(
    table: Annotated[
        str, typer.Argument(metavar="TABLE", help="A CSV file or a workbook, or - for standard input.")
    ],
    qualification: Annotated[
        str | None,
        typer.Option(
            metavar="FILE", help="For a flight unit: its qualification file, from the pedigree's folder."
        ),
    ] = None,
    name: Annotated[
        str | None, typer.Option(metavar="TEXT", help="The unit's name, if not the table's title.")
    ] = None,
    serial: Annotated[str | None, typer.Option(metavar="TEXT", help="The unit's serial number.")] = None,
    part_number: Annotated[str | None, typer.Option(metavar="TEXT", help="The unit's part number.")] = None,
    model: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="For a qualification unit: coffin-manson, omalley, norris-landzberg or pan."
        ),
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="A workbook's sheet, by name or by number from 1.")
    ] = None,
) -> None:
    """Print a spreadsheet of thermal cycles as a pedigree.

    Each row is an event, with its name, its cycles and their low and high temperatures. Columns that were
    not used and kinds that were inferred are named on standard error.

    Example: lifecalc import unit.xlsx --qualification qual.yaml > unit.yaml
    """
    from lifecalc.importing.pedigree_text import Details, import_table

    imported = import_table(table, Details(qualification, name, part_number, serial, model), sheet)
    write(imported.text)
    tell(imported.findings)
