"""Flags that several commands share, so that each is spelled and explained once."""

import datetime
from typing import Annotated

import typer

from lifecalc.cli.streams import Format
from lifecalc.findings import Location, quoted, refusal
from lifecalc.units import Dimension, UnitError, parse_quantity

FormatOption = Annotated[
    Format, typer.Option("--format", case_sensitive=False, help="How to print the result.")
]
PlotOption = Annotated[
    str | None, typer.Option("--plot", metavar="FILE", help="Also draw it, to a .png, .svg or .pdf file.")
]
OutputOption = Annotated[
    str | None, typer.Option("--output", "-o", metavar="FILE", help="Write the YAML to this new file.")
]
UnitArgument = Annotated[
    str, typer.Argument(metavar="UNIT", help="The flight unit's pedigree, or - for standard input.")
]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="What if: override a setting, as in method.thermal.exponent=2.6."
    ),
]
AddOption = Annotated[
    list[str] | None,
    typer.Option("--add", metavar="FILE", help="What if: append this file's events to the unit's history."),
]
MinFlightsOption = Annotated[
    int | None,
    typer.Option(
        "--min-flights",
        min=0,
        metavar="N",
        help="Fail a unit with fewer than N flights left. Without this, a unit with a plan needs one.",
    ),
]
StrictOption = Annotated[
    bool, typer.Option("--strict", help="Hold a unit for any warning that no disposition closes.")
]
AsOfOption = Annotated[
    str | None,
    typer.Option(
        "--as-of",
        metavar="DATE",
        help="Judge the record as of this day, such as 2026-02-01, in place of today.",
    ),
]


def day(text: str | None) -> datetime.date | None:
    """The value of --as-of."""
    if text is None:
        return None
    try:
        return datetime.date.fromisoformat(text.strip())
    except ValueError:
        message = f"{quoted(text)} is no date; write year-month-day, as 2026-02-01"
        raise refusal("bad-date", message, Location("--as-of")) from None


def quantity(text: str, dimension: Dimension, flag: str) -> float:
    """The value of `flag`, which takes units as a pedigree does."""
    try:
        return parse_quantity(text, dimension)
    except UnitError as failure:
        raise refusal("bad-quantity", str(failure), Location(flag)) from None
