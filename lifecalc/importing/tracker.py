"""A whole table as pedigrees: which are qualification files, and which file each flight unit names."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from lifecalc.events import QUALIFYING_KINDS
from lifecalc.files import local_path
from lifecalc.findings import Finding, Location, note, quoted, refusal, suggest, tidy, warning
from lifecalc.importing.columns import holds_events
from lifecalc.importing.exposure_check import ExposureCheck, path_from
from lifecalc.importing.file_names import file_names
from lifecalc.importing.history import listed, read_history
from lifecalc.importing.pedigree_text import ImportedPedigree, pedigree_text
from lifecalc.importing.serials import ImportedUnit
from lifecalc.physics.thermal import THERMAL_MODELS
from lifecalc.readers.rows import Sheet, read_rows


class Details(NamedTuple):
    """What the user gives by flags: what a table may not say, and where the pedigrees go."""

    qualification: str | None = None  # the file that a flight unit names
    name: str | None = None
    part_number: str | None = None
    serial: str | None = None
    model: str | None = None  # for a qualification unit
    output: str | None = None
    into: str | None = None

    @property
    def folder(self) -> str:
        """The pedigrees' folder. For standard output it is taken to be the working folder."""
        return self.into or os.path.dirname(self.output or "")


class Imported(NamedTuple):
    """The pedigrees of a table, the YAML text of each, and what was assumed or left unresolved."""

    pedigrees: list[ImportedPedigree]
    texts: list[str]
    findings: tuple[Finding, ...]


def import_table(path: str, details: Details, sheet: str | None = None) -> Imported:
    """Read the table in `path`, or "-" for standard input, as pedigrees. Raises `InputError`."""
    if details.model is not None and details.model not in THERMAL_MODELS:
        message = f"{quoted(details.model)} is not a thermal model; {suggest(details.model, THERMAL_MODELS)}"
        raise refusal("bad-model", message, Location("--model"))
    if details.output is not None and details.into is not None:
        raise refusal("conflict", "give -o for one pedigree or --into for a folder of them, and not both")
    if "" in (details.output, details.into):
        raise refusal("bad-option", "-o needs the name of a file, and --into that of a folder")
    return pedigrees_of(read_rows(path, sheet, holds_events), details)


def pedigrees_of(sheet: Sheet, details: Details) -> Imported:
    """Give a pedigree for each unit of a table that has been read. Raises `InputError`."""
    units, title, findings = read_history(sheet, ExposureCheck(os.path.dirname(sheet.file), details.folder))
    where = Location(sheet.file)
    _apply_numbers(units, details, sheet.file)
    name = details.name or title or os.path.splitext(os.path.basename(sheet.file))[0]
    by_part = not details.name and len({unit.part_number for unit in units} - {""}) > 1
    if by_part:
        findings.append(
            note("name-inferred", "named each unit by its part number; --name gives one name", where)
        )
    elif not details.name:
        findings.append(note("name-inferred", f"named the unit {quoted(name)}; --name gives another", where))
    paths = [details.output]
    if details.into:
        paths = [os.path.join(details.into, file) for file in file_names(units, name)]
    names = [unit.part_number or name if by_part else name for unit in units]
    pedigrees = [ImportedPedigree(*each) for each in zip(units, names, paths, strict=True)]
    _choose_qualification_files(pedigrees, details)
    findings += _link_flight_units(pedigrees, details, where)
    findings += _give_model(pedigrees, details, where)
    for unit in units:
        for event in unit.events:
            if event.doubts:
                message = f"{quoted(event.name)} is unresolved. {event.unresolved}"
                findings.append(warning("unresolved", message, Location(sheet.file, event.line)))
    return Imported(pedigrees, [pedigree_text(pedigree, sheet) for pedigree in pedigrees], tidy(findings))


def _apply_numbers(units: list[ImportedUnit], details: Details, file: str) -> None:
    """Give the units the serial and part number of the flags, unless that would make two units one."""
    if len(units) > 1 and not details.into:
        first, second = (quoted(f"{unit.part_number} {unit.serial}".strip()) for unit in units[:2])
        message = (
            f"the table holds {len(units):,} units, such as {first} and {second}, and a pedigree is one "
            "unit; give --into FOLDER to write one for each"
        )
        raise refusal("several-units", message, Location(file))
    if len(units) > 1 and details.serial:
        raise refusal("conflict", "the table gives its units several serials; leave --serial out")
    if details.part_number and len({unit.part_number for unit in units}) > 1:
        raise refusal("conflict", "the table gives its units several part numbers; leave --part-number out")
    for unit in units:
        unit.serial = details.serial or " ".join(unit.serial.split())
        unit.part_number = details.part_number or unit.part_number


def _of_same_part(pedigree: ImportedPedigree, others: list[ImportedPedigree]) -> list[ImportedPedigree]:
    part = pedigree.unit.part_number
    same = [other for other in others if other.unit.part_number == part]
    return same or [other for other in others if not (part and other.unit.part_number)]


def _choose_qualification_files(pedigrees: list[ImportedPedigree], details: Details) -> None:
    """A unit with only a protoflight test, or that has flown, is one only if its part has no other."""
    tested = [pedigree for pedigree in pedigrees if pedigree.unit.kinds.intersection(QUALIFYING_KINDS)]
    dedicated = [
        each for each in tested if each.unit.kinds & {"qualification", "flight"} == {"qualification"}
    ]
    for pedigree in tested:
        if not details.qualification:
            pedigree.is_qualification = not _of_same_part(pedigree, dedicated)
    if len(pedigrees) > 1 or not details.qualification:
        for pedigree in dedicated:
            pedigree.is_qualification = True


def _link_flight_units(
    pedigrees: list[ImportedPedigree], details: Details, where: Location
) -> Iterator[Finding]:
    qualified = [pedigree for pedigree in pedigrees if pedigree.is_qualification]
    if qualified:
        message = "wrote a qualification file, since the table holds a qualification or protoflight test"
        if len(pedigrees) > 1:
            serials = listed(f"{each.unit.part_number} {each.unit.serial}".strip() for each in qualified)
            message = (
                f"wrote a qualification file for {serials}, which had a qualification or protoflight test"
            )
        yield note("qualification-file", message, where)
    for pedigree in pedigrees:
        if pedigree.is_qualification:
            continue
        candidates = _of_same_part(pedigree, qualified)
        if details.qualification:
            pedigree.qualification = _given_qualification(
                details.qualification, pedigree.path, details.folder
            )
        elif candidates:
            files = [os.path.basename(each.path or "") for each in candidates]
            pedigree.qualification = files[0]
            if len(files) > 1:
                message = (
                    f"the table holds several qualification units ({', '.join(files[:5])}), and this file "
                    "names the first; name the right one, and see that none of the others failed"
                )
                pedigree.unit.doubt("Which qualification?", message)
        else:
            message = "wrote a flight unit with no qualification file; give --qualification, or use compare"
            yield note("no-qualification", message, where)
    if details.qualification and pedigrees[0].path is None and not os.path.isfile(details.qualification):
        message = f"{quoted(details.qualification)} is not here; it must be found from the pedigree's folder"
        yield warning("missing-file", message, Location("--qualification"))


def _given_qualification(typed: str, path: str | None, folder: str) -> str:
    link = typed.replace("\\", "/")
    if path is None:
        return link
    if not os.path.isabs(typed):
        link = path_from(folder, typed)
    local_path(link, folder, Location("--qualification"))  # refuses a share that the pedigree may not name
    if not os.path.isfile(typed):
        message = f"there is no file {quoted(typed)}, so nothing was written; name it from the working folder"
        raise refusal("missing-file", message, Location("--qualification"))
    return link


def _give_model(pedigrees: list[ImportedPedigree], details: Details, where: Location) -> Iterator[Finding]:
    qualified = [pedigree for pedigree in pedigrees if pedigree.is_qualification]
    has_cycles = any("thermal" in event.exposures for each in pedigrees for event in each.unit.events)
    for pedigree in qualified:
        pedigree.model = details.model
        pedigree.lacks_model = has_cycles and not details.model
    if details.model and not qualified:
        message = "did not use --model: this is a flight unit, which takes its qualification file's model"
        yield warning("model-unused", message, where)
    if qualified and qualified[0].lacks_model:
        models = ", ".join(THERMAL_MODELS)
        message = f"the file needs a thermal model, which has no default; give --model, one of {models}"
        yield warning("no-model", message, where)
