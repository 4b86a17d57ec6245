"""How a run ends when it reaches no verdict. No library is imported here, as a library may be the fault."""

import sys
from contextlib import suppress

from lifecalc.version import __version__

CRASHED = 3
INTERRUPTED = 130  # as shells give for Ctrl-C

_IF_IT_RECURS = "If it happens again, send the lines above to whoever maintains lifecalc."


def is_deliberate(ending: SystemExit) -> bool:
    """Whether the status can be trusted. Status 1 is a verdict only where a command gave it.

    typer also ends with 1 after an unexpected end of file or a broken pipe, and so may any library.
    """
    if ending.code is None or (isinstance(ending.code, int) and ending.code != 1):
        return True
    typer = sys.modules.get("typer")
    return typer is not None and isinstance(ending.__context__, typer.Exit)


def report_crash(failure: BaseException) -> None:
    """Print the details for a bug report, and below them what the user is to make of it."""
    with suppress(Exception):  # memory may be too short for the details
        import platform
        import traceback

        system = f"Python {platform.python_version()} on {platform.system()} {platform.release()}"
        print(f"lifecalc {__version__}, {system}\nArguments: {sys.argv[1:]!a}", file=sys.stderr)
        from lifecalc.output.text import visible

        details = "".join(traceback.format_exception(failure))
        print(*map(visible, details.splitlines()), "", sep="\n", file=sys.stderr)
    with suppress(Exception):  # standard error may be closed, and the status must still be given
        print(
            "lifecalc stopped on a fault of its own. This is not a verdict on any unit.",
            _advice(failure),
            sep="\n",
            file=sys.stderr,
        )


def _advice(failure: BaseException) -> str:
    if isinstance(failure, ImportError):
        return "A library could not be loaded. Install lifecalc again.\n" + _IF_IT_RECURS
    if isinstance(failure, MemoryError):
        return "Memory ran out. Close other programs and try again.\n" + _IF_IT_RECURS
    return _IF_IT_RECURS
