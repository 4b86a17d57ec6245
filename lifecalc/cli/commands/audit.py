"""`lifecalc audit`."""

from typing import Annotated

import typer

from lifecalc.analyses.audit.judge import audit
from lifecalc.analyses.audit.rules import load_rules, standard_names
from lifecalc.cli.options import AsOfOption, FormatOption, UnitArgument, day
from lifecalc.cli.streams import FAILED, PASSED, Format, emit, progress_bar
from lifecalc.files import STANDARD_INPUT
from lifecalc.findings import refusal
from lifecalc.output.views.audit import audit_document
from lifecalc.pedigree.loader import Loader

_CHOICES = f"{', '.join(standard_names())}, or a file of your own rules"
StandardOption = Annotated[
    str | None,
    typer.Option("--standard", metavar="NAME", help=f"Required: {_CHOICES}.", autocompletion=standard_names),
]


def command(
    unit: UnitArgument,
    standard: StandardOption = None,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Do the tests meet this rule set?

    Each rule is met, not met, or cannot be told from the files. The status is 1 if one is not met. These
    are a standard's numeric rules only, not the whole of it.

    \b
    lifecalc audit unit.yaml --standard smc-s-016
    """
    if standard is None:
        raise refusal("bad-option", f"name the rule set with --standard: {_CHOICES}")
    if unit == standard == STANDARD_INPUT:
        raise refusal("conflict", "standard input can hold the unit or the rules, not both; name a file")
    rules = load_rules(standard)
    with progress_bar("Reading") as progress:
        result = audit(Loader(progress=progress).read(unit), rules, day(as_of))
    emit(audit_document(result), form, FAILED if result.status == "not met" else PASSED)
