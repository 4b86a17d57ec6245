import tempfile
from pathlib import Path

import lifecalc

_FOLDER = tempfile.TemporaryDirectory()


def loaded(data):
    """The flight unit whose file holds the bytes `data`."""
    path = Path(_FOLDER.name, "unit.yaml")
    path.write_bytes(data)
    return lifecalc.load(path)
