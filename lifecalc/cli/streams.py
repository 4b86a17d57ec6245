"""Standard output for results, standard error for messages and progress, and the exit status."""

import codecs
import errno
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from enum import StrEnum
from typing import TextIO

import typer

from lifecalc.findings import Finding, Progress, refusal
from lifecalc.output import formats
from lifecalc.output.document import Document
from lifecalc.output.text import visible

PASSED, FAILED, BAD_INPUT = 0, 1, 2

_ASCII = {"█": "#", "░": ".", "°": "", "²": "2", "×": "x", "−": "-", "≥": ">=", "≤": "<=", "Δ": "d"}
_ASCII |= {"β": "beta", "η": "eta", "σ": "sigma", "±": "+/-", "Σ": "sum", "√": "sqrt", "π": "pi", "∫": "int"}


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "markdown"


def _spell_out(failure: UnicodeError) -> tuple[str, int]:
    assert isinstance(failure, UnicodeEncodeError)
    missing = failure.object[failure.start : failure.end]
    return "".join(
        _ASCII.get(c, c.encode("ascii", "backslashreplace").decode()) for c in missing
    ), failure.end


def prepare_streams() -> None:
    """Let a console that lacks a character spell it out instead of stopping."""
    codecs.register_error("lifecalc", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="lifecalc")


def _send(stream: TextIO, text: str) -> None:
    try:
        stream.write(text)
        stream.flush()
    except OSError as failure:
        # Nothing more can go out, not even at exit. A reader that has seen enough, like `head`, is not
        # a fault, and the exit status still gives the verdict. Windows calls a closed pipe EINVAL.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if not isinstance(failure, BrokenPipeError) and failure.errno != errno.EINVAL:
            raise refusal("unwritable", f"cannot write the output: {failure.strerror}") from None


def write(text: str) -> None:
    """Text that is meant for a file or a program, and so has the same bytes on every system."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8", errors="lifecalc", newline="\n")
    _send(sys.stdout, text)


def tell(messages: Iterable[Finding | str]) -> None:
    """Messages on standard error, one to a line."""
    _send(sys.stderr, "".join(visible(str(message)) + "\n" for message in messages))


def emit(document: Document, form: Format, status: int = PASSED) -> None:
    """Print `document` and end the command with `status`."""
    if form is Format.TABLE:
        from lifecalc.output.terminal import as_terminal_text

        _send(sys.stdout, as_terminal_text(document))
    elif form is Format.CSV:
        write(formats.as_csv(document))
        tell(document.findings)
    else:
        write(formats.as_json(document) if form is Format.JSON else formats.as_markdown(document))
    raise typer.Exit(status)


@contextmanager
def progress_bar(description: str) -> Iterator[Progress | None]:
    """A bar on standard error, if that is a terminal, from the first time that progress is told."""
    if not sys.stderr.isatty():
        yield None
        return
    with ExitStack() as stack:
        advance: Progress | None = None

        def told(fraction: float) -> None:
            nonlocal advance
            advance = advance or _start_bar(stack, description)
            advance(fraction)

        yield told


def _start_bar(stack: ExitStack, description: str) -> Progress:
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
    )
    bar = stack.enter_context(progress.Progress(*columns, console=Console(stderr=True), transient=True))
    task = bar.add_task(visible(description), total=1)
    return lambda fraction: bar.update(task, completed=fraction)
