"""Names for the pedigrees that every system accepts, and writing them over nothing."""

import os
import re
import unicodedata
from collections import Counter
from contextlib import suppress

from lifecalc.files import write_atomically
from lifecalc.findings import InputError, Location, error, refusal
from lifecalc.importing.serials import ImportedUnit

_RESERVED = re.compile(r"con|prn|aux|nul|(com|lpt)[0-9]", re.IGNORECASE)  # devices, on Windows
_LONGEST = 50  # characters, each of up to four bytes


def file_names(units: list[ImportedUnit], default: str) -> list[str]:
    """Name a file for each unit by its serial. No two names differ only in letter case.

    >>> file_names([ImportedUnit(serial, "") for serial in ("../A/1", "a:1", "NUL", "")], "Box")
    ['A-1.yaml', 'a-1_2.yaml', 'NUL_.yaml', 'Box.yaml']
    """
    serials = Counter(unit.serial for unit in units)
    names, taken = [], Counter[str]()
    for unit in units:
        label = unit.serial if serials[unit.serial] == 1 else f"{unit.part_number} {unit.serial}"
        words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", label or default))
        stem = "-".join(words)[:_LONGEST] or "unit"
        folded = stem.upper().casefold()
        taken[folded] += 1
        if taken[folded] > 1:
            stem += f"_{taken[folded]}"
        elif _RESERVED.fullmatch(stem):
            stem += "_"
        names.append(f"{stem}.yaml")
    return names


def save(texts: dict[str, str], folder: str | None) -> None:
    """Write each text at its path, after making `folder`. If one exists or cannot be written, none is."""
    message = "this file exists, so nothing was written; name a new file or folder, or move this one away"
    faults = [error("exists", message, Location(path)) for path in texts if _is_taken(path)]
    if faults:
        raise InputError(*faults)
    if folder:
        try:
            os.makedirs(folder, exist_ok=True)
        except OSError as failure:
            raise refusal(
                "unwritable", f"cannot make the folder: {failure.strerror}", Location(folder)
            ) from None
    written = []
    try:
        for path, text in texts.items():
            write_atomically(path, text.encode())
            written.append(path)
    except (InputError, KeyboardInterrupt):
        for path in written:
            with suppress(OSError):
                os.remove(path)
        raise


def _is_taken(path: str) -> bool:
    """Return whether a file has this name in any letter case, since the folder may go to Windows."""
    folder, name = os.path.split(path)
    with suppress(OSError):
        if name.casefold() in map(str.casefold, os.listdir(folder or os.curdir)):
            return True
    return os.path.lexists(path)
