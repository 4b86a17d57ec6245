import json
from typing import Annotated

import typer

from lifecalc.cli.options import FormatOption
from lifecalc.cli.streams import Format, emit, write
from lifecalc.findings import quoted, refusal, suggest
from lifecalc.output.views.files import schema_document
from lifecalc.schema_files import schema_names, schema_text


def command(
    name: Annotated[
        str,
        typer.Argument(
            metavar="NAME",
            help="pedigree, vehicle-file, missions-file, rules, or a command.",
        ),
    ] = "pedigree",
    form: FormatOption = Format.JSON,
) -> None:
    """Print the JSON Schema of an input file or of a result.

    With --format table, it lists the keys and what each means.

    Example: lifecalc schema --format table
    """
    if name not in schema_names():
        raise refusal("unknown-schema", f"no schema is named {quoted(name)}; {suggest(name, schema_names())}")
    if form is Format.JSON:
        write(schema_text(name))
    else:
        emit(schema_document(json.loads(schema_text(name))), form)
