"""`lifecalc audit`."""

import os
from typing import Annotated

import typer

from lifecalc.analyses.audit.folder import audit_folder
from lifecalc.analyses.audit.judge import audit
from lifecalc.analyses.audit.rules import load_rules, standard_names
from lifecalc.cli.options import AsOfOption, FormatOption, day
from lifecalc.cli.streams import BAD_INPUT, FAILED, PASSED, Format, emit, progress_bar
from lifecalc.files import STANDARD_INPUT
from lifecalc.findings import refusal
from lifecalc.output.views.audit import audit_document, folder_audit_document
from lifecalc.pedigree.loader import Loader, of_a_unit

_CHOICES = f"{', '.join(standard_names())}, or a file of your own rules"
StandardOption = Annotated[
    str | None,
    typer.Option("--standard", metavar="NAME", help=f"Required: {_CHOICES}.", autocompletion=standard_names),
]


def command(
    unit: Annotated[
        str, typer.Argument(metavar="UNIT", help="A pedigree, a folder of them, or - for standard input.")
    ],
    standard: StandardOption = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Also exit with 1 where a rule cannot be told.")
    ] = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Do the tests meet this rule set?

    Each rule is met, not met, or cannot be told from the files. The status is 1 if one is not met. These
    are a standard's numeric rules only, not the whole of it.

    \b
    Example: lifecalc audit unit.yaml --standard smc-s-016
    """
    if standard is None:
        raise refusal("bad-option", f"name the rule set with --standard: {_CHOICES}")
    if unit == standard == STANDARD_INPUT:
        raise refusal("conflict", "standard input can hold the unit or the rules, not both; name a file")
    rules = load_rules(standard)
    failing = ("not met", "cannot tell") if strict else ("not met",)
    if os.path.isdir(unit):
        with progress_bar("Auditing") as progress:
            found = audit_folder(unit, rules, day(as_of), progress)
        status = FAILED if found.status in failing else PASSED
        emit(folder_audit_document(found), form, status if found.sound else BAD_INPUT)
    with progress_bar("Reading") as progress:
        result = audit(of_a_unit(Loader(progress=progress).read(unit), unit), rules, day(as_of))
    emit(audit_document(result), form, FAILED if result.status in failing else PASSED)
