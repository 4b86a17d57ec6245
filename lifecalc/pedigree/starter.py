"""The commented pair of files with which a new user starts."""

import os

from lifecalc.files import write_atomically
from lifecalc.findings import InputError, Location, error, refusal

_TEMPLATES = os.path.join(os.path.dirname(__file__), "templates")


def write_starter(folder: str) -> list[str]:
    """Write qual.yaml and unit.yaml in `folder`, and never over a file. Gives their paths."""
    paths = {name: os.path.normpath(os.path.join(folder, name)) for name in ("qual.yaml", "unit.yaml")}
    taken = [path for path in paths.values() if os.path.lexists(path)]
    if taken:
        message = "this file exists, and nothing was written; name a new folder, as in: lifecalc init box"
        raise InputError(*(error("exists", message, Location(path)) for path in taken))
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as failure:
        raise refusal("unwritable", f"cannot make the folder: {failure.strerror}", Location(folder)) from None
    for name, path in paths.items():
        with open(os.path.join(_TEMPLATES, name), "rb") as template:
            write_atomically(path, template.read())
    return list(paths.values())
