"""`lifecalc import`."""

from typing import Annotated

import typer

from lifecalc.cli.options import OutputOption
from lifecalc.cli.streams import BAD_INPUT, tell, write
from lifecalc.files import write_new_files


def command(
    table: Annotated[
        str, typer.Argument(metavar="TABLE", help="A CSV file or a workbook, or - for standard input.")
    ],
    qualification: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="For a flight unit: its qualification file. Without -o or --into, give its path from "
            "where the pedigree will be saved.",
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
    output: OutputOption = None,
    into: Annotated[
        str | None, typer.Option(metavar="FOLDER", help="Write a new file for each serial in this folder.")
    ] = None,
) -> None:
    """Turn a spreadsheet of tests and flights into pedigrees.

    Each row is an event, with any of thermal cycles, vibration, shock and a soak, and its result. A row that
    cannot be settled is written as unresolved, which holds the unit, and is named on standard error. The
    status is 2 if one of its cells could not be read. No file is overwritten.

    Example: lifecalc import tracker.xlsx --into fleet --model omalley
    """
    from lifecalc.importing.summary import summary
    from lifecalc.importing.tracker import Details, import_table

    if output == "-":
        output = None
    details = Details(qualification, name, part_number, serial, model, output, into)
    pedigrees, texts, findings = import_table(table, details, sheet)
    files = {pedigree.path: text for pedigree, text in zip(pedigrees, texts, strict=True) if pedigree.path}
    if files:
        write_new_files(files, into)
    else:
        write(texts[0])
    tell([*findings, *summary(pedigrees, into)])
    if any(event.has_fault for pedigree in pedigrees for event in pedigree.unit.events):
        raise typer.Exit(BAD_INPUT)
