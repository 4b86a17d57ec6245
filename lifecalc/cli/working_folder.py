"""A report names files from its subject's own folder, so that its bytes do not depend on where that is."""

import contextlib
import os
from collections.abc import Iterable, Iterator
from typing import Any, cast

from lifecalc.files import STANDARD_INPUT
from lifecalc.findings import Finding, InputError, Location, refusal
from lifecalc.output.document import Document


@contextlib.contextmanager
def working_in(folder: str) -> Iterator[None]:
    """Work in `folder`, and name any fault from the user's own folder again."""
    try:
        with contextlib.chdir(folder or os.curdir):
            yield
    except InputError as failure:
        raise InputError(*_seen_from_here(failure.findings, folder)) from None
    except (FileNotFoundError, NotADirectoryError, PermissionError) as failure:
        raise refusal("unreadable", f"cannot open the folder: {failure.strerror}", Location(folder)) from None


def seen_from(folder: str, path: str) -> str:
    """One of the user's paths as it is named from `folder`. One on another drive is named whole."""
    if path == STANDARD_INPUT:
        return path
    try:
        return os.path.relpath(path, folder or os.curdir)
    except ValueError:
        return os.path.abspath(path)


def named_from_here(answer: Document, folder: str) -> Document:
    """The answer with its files named from the user's folder again, and not from `folder`."""
    data = dict(answer.data)
    for key in data.keys() & {"holds", "dispositions"}:
        items = cast(list[dict[str, Any]], data[key])
        data[key] = [{**item, "file": item["file"] and from_here(item["file"], folder)} for item in items]
    findings, holds = _seen_from_here(answer.findings, folder), _seen_from_here(answer.holds, folder)
    return answer._replace(data=data, findings=findings, holds=holds)


def from_here(file: str, folder: str) -> str:
    """A file that is named from `folder`, as the user would name it. A flag or standard input stays."""
    if file == STANDARD_INPUT or file.startswith(("--", "<")):
        return file
    return os.path.join(folder, file)


def _seen_from_here(findings: Iterable[Finding], folder: str) -> list[Finding]:
    return [
        each._replace(where=each.where._replace(file=each.where.file and from_here(each.where.file, folder)))
        for each in findings
    ]
