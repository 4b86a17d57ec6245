from typing import Annotated

import typer

from lifecalc.analyses.validation import validate
from lifecalc.cli.options import FormatOption
from lifecalc.cli.streams import BAD_INPUT, PASSED, Format, emit, progress_bar, tell
from lifecalc.output.views.files import validate_document


def command(
    files: Annotated[
        list[str],
        typer.Argument(
            metavar="PATH...", help="Units' and vehicles' files, folders of them, or - for standard input."
        ),
    ],
    form: FormatOption = Format.TABLE,
) -> None:
    """Check files, and list every fault in them at once.

    Example: lifecalc validate qual.yaml unit.yaml
    """
    with progress_bar("Reading logs") as progress:
        document = validate_document(validate(files, progress))
    if form is Format.TABLE:
        tell(document.findings)  # one to a line, as editors expect
        document = document._replace(findings=())
    emit(document, form, PASSED if document.data["valid"] else BAD_INPUT)
