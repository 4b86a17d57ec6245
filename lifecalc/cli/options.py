"""Flags that several commands share, so that each is spelled and explained once."""

import datetime
from collections.abc import Callable
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from lifecalc.cli.streams import Format
from lifecalc.findings import Location, quoted, refusal
from lifecalc.units import Dimension, UnitError, parse_quantity


class PlainUsage(TyperCommand):
    """A command whose usage line shows an argument as FILE, since typer's {FILE} looks like text to type."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """The words of the usage line after the command's name."""
        return [piece.strip("{}") for piece in super().collect_usage_pieces(ctx)]


def count_within(least: int, most: int | None = None) -> Callable[[int | None], int | None]:
    """The check of a flag that takes a count. typer's own would show its range as [x>=0] in the help."""

    def checked(count: int | None) -> int | None:
        if count is not None and count < least:
            raise typer.BadParameter(f"it must be at least {least:,}, not {count:,}")
        if count is not None and most is not None and count > most:
            raise typer.BadParameter(f"it must be at most {most:,}, not {count:,}")
        return count

    return checked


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
        callback=count_within(0),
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
        message = f"{quoted(text)} is not a date; write year-month-day, as 2026-02-01"
        raise refusal("bad-date", message, Location("--as-of")) from None


def quantity(text: str, dimension: Dimension, flag: str) -> float:
    """The value of `flag`, which takes units as a pedigree does."""
    try:
        return parse_quantity(text, dimension)
    except UnitError as failure:
        raise refusal("bad-quantity", str(failure), Location(flag)) from None
