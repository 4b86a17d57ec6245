"""Whether files are right, with every fault at once. A right file may still be that of a unit which fails."""

from collections.abc import Iterable
from typing import NamedTuple

from lifecalc.files import shown_name
from lifecalc.findings import Finding, InputError, Progress, note, tidy
from lifecalc.ledger.assessment import assess
from lifecalc.pedigree.checks import missing_settings
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import Design, Pedigree


class Checked(NamedTuple):
    """One file, and all that was found in it."""

    file: str
    findings: tuple[Finding, ...]

    def number_of(self, severity: str) -> int:
        """How many of the findings have that severity."""
        return sum(finding.severity == severity for finding in self.findings)


def validate(paths: Iterable[str], progress: Progress | None = None) -> list[Checked]:
    """Read and assess each file, and gather its findings in place of raising them."""
    loader = Loader(progress=progress)
    return [Checked(shown_name(path), _findings(loader, path)) for path in paths]


def _findings(loader: Loader, path: str) -> tuple[Finding, ...]:
    try:
        found = loader.read(path)
        pedigree = _new_unit(found) if isinstance(found, Design) else found
        findings = assess(pedigree).findings
    except InputError as failure:
        return failure.findings
    return tidy(map(_as_fault_of_the_file, findings))


def _as_fault_of_the_file(finding: Finding) -> Finding:
    """What fails a unit is no fault of its file, and so becomes a note."""
    if finding.severity == "error":
        return note(finding.code, f"the unit fails: {finding.message}", finding.where)
    return finding


def _new_unit(design: Design) -> Pedigree:
    """A unit with no history, on which to try a qualification file's method and plan."""
    pedigree = Pedigree.of_design(design, history=())
    faults = list(missing_settings(design.method, pedigree.loads, design.where))
    if faults:
        raise InputError(*faults)
    return pedigree
