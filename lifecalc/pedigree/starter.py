"""The commented files with which a new user starts."""

import os

from lifecalc.files import write_atomically
from lifecalc.findings import InputError, Location, error, refusal

_TEMPLATES = os.path.join(os.path.dirname(__file__), "templates")

_OF_A_UNIT = ("qual.yaml", "unit.yaml")
_OF_A_VEHICLE = ("qual.yaml", "units/0001.yaml", "units/0002.yaml", "units/0003.yaml", "vehicle.yaml")


def write_starter(folder: str, *, vehicle: bool) -> list[str]:
    """Write the files in `folder`, and never over one. Gives their paths, with the one to assess last."""
    names = _OF_A_VEHICLE if vehicle else _OF_A_UNIT
    paths = {name: os.path.normpath(os.path.join(folder, name)) for name in names}
    taken = [path for path in paths.values() if os.path.lexists(path)]
    if taken:
        message = "this file exists, and nothing was written; name a new folder, as in: lifecalc init box"
        raise InputError(*(error("exists", message, Location(path)) for path in taken))
    try:
        for path in paths.values():
            os.makedirs(os.path.dirname(path) or os.curdir, exist_ok=True)
    except OSError as failure:
        raise refusal("unwritable", f"cannot make the folder: {failure.strerror}", Location(folder)) from None
    for name, path in paths.items():
        with open(os.path.join(_TEMPLATES, name), encoding="utf-8") as template:
            write_atomically(path, template.read().encode())  # with line feeds, however git checked it out
    return list(paths.values())
