"""Names for the pedigrees that every system accepts."""

import re
import unicodedata
from collections import Counter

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
