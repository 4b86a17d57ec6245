"""Every flight unit in a folder, against one rule set."""

import datetime
import os
from typing import NamedTuple

from lifecalc.analyses.audit.evidence import Status, worst_of
from lifecalc.analyses.audit.judge import Audit, audit
from lifecalc.analyses.audit.rules import RuleSet
from lifecalc.findings import Finding, InputError, Location, Progress, error, tidy
from lifecalc.pedigree.folders import NO_PEDIGREE, find_pedigrees, is_other_yaml
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import Design, Pedigree


class FolderAudit(NamedTuple):
    """The audits by their files. `findings` are about the files; each audit has its own."""

    standard: RuleSet
    audits: dict[str, Audit]
    broken_files: list[str]
    findings: tuple[Finding, ...]

    @property
    def sound(self) -> bool:
        """Whether every file could be audited."""
        return not any(finding.severity == "error" for finding in self.findings)

    @property
    def status(self) -> Status:
        """The worst of the units'. What a broken file would show cannot be told."""
        return worst_of(
            [*(each.status for each in self.audits.values()), "met" if self.sound else "cannot tell"]
        )


def audit_folder(
    folder: str, standard: RuleSet, as_of: datetime.date | None, progress: Progress | None = None
) -> FolderAudit:
    """Audit each flight unit, and each qualification file that no unit there relies on."""
    files, _, findings = find_pedigrees([folder])
    loader = Loader()
    audits: dict[str, Audit] = {}
    broken: list[str] = []
    relied_on: set[str] = set()
    for done, path in enumerate(files, start=1):
        try:
            found = loader.read(path)
            if isinstance(found, Pedigree):
                relied_on.update(os.path.realpath(file.path) for file in found.inputs[1:])
            if isinstance(found, Pedigree | Design):
                audits[path] = audit(found, standard, as_of)
        except InputError as failure:
            if is_other_yaml(path, failure.findings):
                findings.append(NO_PEDIGREE._replace(where=Location(path)))
            else:
                broken.append(path)
                findings += (finding for finding in failure.findings if finding.severity == "error")
        if progress:
            progress(done / len(files))
    audits = {path: each for path, each in audits.items() if os.path.realpath(path) not in relied_on}
    if not audits and not broken:
        findings.append(error("no-units", "there is no pedigree in this folder", Location(folder)))
    return FolderAudit(standard, audits, broken, tidy(findings))
