"""Reads an exposure as a pedigree would, so that no file or waiver is written that would stop it opening."""

import os
from typing import Any

from lifecalc.events import Exposure
from lifecalc.files import local_path
from lifecalc.findings import NOWHERE, InputError
from lifecalc.importing.row_cells import Keys
from lifecalc.importing.yaml_text import flow
from lifecalc.mechanisms.registry import MECHANISMS
from lifecalc.readers.yaml.reader import TEXT_KEYS, Reader
from lifecalc.readers.yaml.tree import parse_yaml


def path_from(folder: str, path: str) -> str:
    """Give the link by which a pedigree in `folder` finds `path`, as named from the working folder."""
    parent, name = os.path.split(path)
    target = os.path.join(os.path.realpath(parent), name)
    try:
        link = os.path.relpath(target, os.path.realpath(folder))
    except ValueError:  # on another drive, which keeps its letter: the real path of a mapped one is a share
        link = os.path.abspath(path)
    return link.replace(os.sep, "/")


class ExposureCheck:
    """A table names files from its own folder, and a pedigree from `pedigree_folder`."""

    def __init__(self, table_folder: str, pedigree_folder: str) -> None:
        self._table_folder, self._pedigree_folder = table_folder, pedigree_folder
        self._known: dict[tuple[str, str], Exposure[Any] | str] = {}

    def error_in(self, key: str, keys: Keys) -> str | None:
        """Give what a pedigree would refuse in the exposure `key`, if anything."""
        result = self._read(key, keys)
        return result if isinstance(result, str) else None

    def exposure(self, key: str, keys: Keys) -> Exposure[Any]:
        """Give an exposure that has no fault."""
        result = self._read(key, keys)
        assert not isinstance(result, str)
        return result

    def link(self, text: str) -> str:
        """Give the pedigree's link to a file that the table names."""
        text = text.replace("\\", "/")
        if os.path.isabs(text):
            return text
        link = path_from(self._pedigree_folder, os.path.join(self._table_folder, text))
        return link if link[:1].isalpha() or link.startswith(("../", "/")) else f"./{link}"

    def error_in_link(self, text: str) -> str | None:
        """Give why the pedigree may not name a file that the table may: it is on the table's share."""
        try:
            local_path(self.link(text), self._pedigree_folder, NOWHERE)
        except InputError as failure:
            return failure.findings[0].message
        return None

    def _read(self, key: str, keys: Keys) -> Exposure[Any] | str:
        text = flow(keys)
        if (key, text) not in self._known:
            mechanism = next(mechanism for mechanism in MECHANISMS if mechanism.key == key)
            try:
                reader = Reader(parse_yaml(text, "", TEXT_KEYS), self._table_folder)
                exposure, findings = mechanism.read_exposure(reader, reader.tree.root), reader.findings
            except InputError as failure:
                exposure, findings = None, list(failure.findings)
            faults = [
                each.message.partition(" (the file is named")[0]
                for each in findings
                if each.severity == "error"
            ]
            if faults or exposure is None:
                self._known[key, text] = "; ".join(faults[:3]) or "this cannot be read"
            else:
                self._known[key, text] = exposure
        return self._known[key, text]
