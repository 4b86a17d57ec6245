"""The pedigrees under some files and folders."""

import os
from collections.abc import Sequence

from lifecalc.files import STANDARD_INPUT
from lifecalc.findings import Finding, Location, error, warning

NO_PEDIGREE = warning("skipped", "skipped: this YAML file is not a pedigree")


def find_pedigrees(paths: Sequence[str]) -> tuple[list[str], list[tuple[str, str]], list[Finding]]:
    """The YAML files, each once; everything else, with why it is not read; and the folders that are shut."""
    files: dict[str, str] = {}
    others: list[tuple[str, str]] = []
    faults: list[Finding] = []

    def shut(failure: OSError) -> None:
        faults.append(
            error("unreadable", f"cannot read the folder: {failure.strerror}", Location(failure.filename))
        )

    for given in paths:
        if given == STANDARD_INPUT or not os.path.isdir(given):
            files.setdefault(os.path.realpath(given), given)
            continue
        for folder, folders, names in os.walk(given, onerror=shut):
            closed = [
                name for name in folders if name[0] == "." or os.path.islink(os.path.join(folder, name))
            ]
            folders[:] = sorted(set(folders) - set(closed))
            real_folder = os.path.realpath(folder)
            for name in sorted([*names, *closed]):
                path = os.path.join(folder, name).removeprefix(os.curdir + os.sep)
                if name in closed or name.startswith("._"):
                    others.append((path, "it is hidden or a linked folder; name it to have it read"))
                elif not name.lower().endswith((".yaml", ".yml")):
                    others.append((path, "its name does not end in .yaml or .yml"))
                elif not os.path.isfile(path) and os.path.exists(path):
                    others.append((path, "it is not an ordinary file"))
                elif os.path.islink(path):
                    files.setdefault(os.path.realpath(path), path)
                else:
                    files.setdefault(os.path.join(real_folder, name), path)
    return list(files.values()), others, faults


def is_other_yaml(path: str, faults: Sequence[Finding]) -> bool:
    """Whether the only thing wrong with a file is that it is none of lifecalc's."""
    return bool(faults) and faults[0].code == "not-a-pedigree" and faults[0].where.file == path


def lies_within(path: str, paths: Sequence[str]) -> bool:
    """Whether a file or a folder is one of `paths`, or is under one of them."""
    real = os.path.join(os.path.realpath(path), "")
    return any(real.startswith(os.path.join(os.path.realpath(other), "")) for other in paths)
