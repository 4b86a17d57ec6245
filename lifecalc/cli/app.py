"""The `lifecalc` command: finds the subcommand, and turns bad input into messages and status 2."""

import importlib
import os
import sys
from collections.abc import Iterable
from typing import Annotated

import typer

from lifecalc.cli.options import PlainUsage
from lifecalc.cli.streams import BAD_INPUT, prepare_streams, tell, write
from lifecalc.findings import InputError, quoted, refusal, suggest
from lifecalc.version import __version__

# Each is the module of that name in `commands`, under its heading in the help.
COMMANDS = {
    "remaining": "Life and flights left",
    "compare": "Life and flights left",
    "vehicle": "Life and flights left",
    "fleet": "Life and flights left",
    "diff": "Life and flights left",
    "report": "Life and flights left",
    "plan": "Decisions",
    "sensitivity": "Decisions",
    "audit": "Decisions",
    "tvt-cycles": "Decisions",
    "calc": "Decisions",
    "init": "Files",
    "validate": "Files",
    "import": "Files",
    "reduce": "Files",
    "schema": "Files",
}


def _print_version(asked: bool) -> None:
    if asked:
        write(f"lifecalc {__version__}\n")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """May this unit fly again, and how many more times? Start with: lifecalc init

    Exit status: 0 pass; 1 the unit fails or is held, or a rule or a target is not met; 2 bad input or usage;
    3 a fault of lifecalc itself, which is not a verdict.
    """


def build_app(names: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode="rich" if sys.stdout.isatty() and not os.environ.get("NO_COLOR") else None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    for name in names:
        module = "lifecalc.cli.commands." + ("import_table" if name == "import" else name.replace("-", "_"))
        command = importlib.import_module(module).command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name, rich_help_panel=COMMANDS[name])
        else:
            app.command(name, cls=PlainUsage, rich_help_panel=COMMANDS[name])(command)
    return app


def _refuse_unknown_command(words: list[str]) -> None:
    """typer would offer a command that merely shares some letters."""
    for word in words:
        if not word.startswith("-"):
            raise refusal("usage", f"{quoted(word)} is not a command; {suggest(word, COMMANDS)}")


def main() -> None:
    prepare_streams()
    # Only the command that was asked for is imported, which keeps the start quick.
    asked = [name for name in sys.argv[1:2] if name in COMMANDS]
    try:
        if not asked:
            _refuse_unknown_command(sys.argv[1:2])
        build_app(asked or COMMANDS)(prog_name="lifecalc")
    except InputError as failure:
        tell(failure.findings)
        sys.exit(BAD_INPUT)
