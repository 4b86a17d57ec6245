from typing import Annotated

import typer

from lifecalc.analyses.planning import plan_flights
from lifecalc.cli.assessing import assessed, status_of
from lifecalc.cli.options import (
    AddOption,
    AsOfOption,
    FormatOption,
    OutputOption,
    SetOption,
    StrictOption,
    UnitArgument,
    count_within,
)
from lifecalc.cli.streams import Format, emit, tell, write
from lifecalc.files import write_new_files
from lifecalc.findings import refusal
from lifecalc.output.views.plan import plan_document
from lifecalc.output.views.plan_yaml import plan_yaml


def command(
    unit: UnitArgument,
    flights: Annotated[
        int,
        typer.Option(
            "--flights", callback=count_within(1, 10**9), metavar="N", help="How many more flights."
        ),
    ],
    as_events: Annotated[
        bool, typer.Option("--yaml", help="Print the extra tests as pedigree events.")
    ] = False,
    output: OutputOption = None,
    settings: SetOption = None,
    add: AddOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """For N more flights: what is to spare, or must be qualified?

    Example: lifecalc plan unit.yaml --flights 20
    """
    if as_events and form is not Format.TABLE:
        raise refusal("usage", "--yaml is a format of its own; leave out --format")
    if output is not None and not as_events:
        raise refusal("usage", "-o writes the extra tests as pedigree events; add --yaml")
    plan = plan_flights(assessed(unit, settings, add, flights, strict=strict, as_of=as_of))
    if as_events:
        if output is None or output == "-":
            write(plan_yaml(plan))
            tell(plan.findings)
        else:
            write_new_files({output: plan_yaml(plan)})
            tell([*plan.findings, f"Wrote {output}."])
        raise typer.Exit(status_of(plan.assessment))
    emit(plan_document(plan), form, status_of(plan.assessment))
