"""Whether files are right, with every fault at once. A right file may still be that of a unit which fails."""

from collections.abc import Iterable
from typing import NamedTuple

from lifecalc.files import shown_name
from lifecalc.findings import Finding, InputError, Progress, note, tidy
from lifecalc.life.assessment import assess
from lifecalc.pedigree.checks import model_is_named
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import Pedigree, Qualification


class Checked(NamedTuple):
    file: str
    findings: tuple[Finding, ...]

    def number_of(self, severity: str) -> int:
        return sum(finding.severity == severity for finding in self.findings)


def validate(paths: Iterable[str], progress: Progress | None = None) -> list[Checked]:
    loader = Loader(progress=progress)
    return [Checked(shown_name(path), _findings(loader, path)) for path in paths]


def _findings(loader: Loader, path: str) -> tuple[Finding, ...]:
    try:
        found = loader.read(path)
        pedigree = _new_unit(found) if isinstance(found, Qualification) else found
        findings = assess(pedigree).findings
    except InputError as failure:
        return failure.findings
    # What fails a unit is no fault of its file.
    return tidy(
        note(f.code, f"the unit fails: {f.message}", f.where) if f.severity == "error" else f
        for f in findings
    )


def _new_unit(qualification: Qualification) -> Pedigree:
    """A unit with no history, on which to try a qualification file's method and plan."""
    unit, where = qualification.unit, qualification.where
    pedigree = Pedigree(unit, where, qualification, (), qualification.plan, qualification.findings)
    if faults := list(model_is_named(qualification.method, pedigree.loads, where)):
        raise InputError(*faults)
    return pedigree
