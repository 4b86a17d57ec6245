from lifecalc.analyses.sensitivity import sensitivity
from lifecalc.cli.assessing import assessed, status_of
from lifecalc.cli.options import AddOption, AsOfOption, FormatOption, SetOption, StrictOption, UnitArgument
from lifecalc.cli.streams import Format, emit, progress_bar
from lifecalc.output.views.sensitivity import sensitivity_document


def command(
    unit: UnitArgument,
    settings: SetOption = None,
    add: AddOption = None,
    strict: StrictOption = False,
    as_of: AsOfOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Which assumption moves the answer?

    Example: lifecalc sensitivity unit.yaml
    """
    assessment = assessed(unit, settings, add, strict=strict, as_of=as_of)
    with progress_bar("Trying assumptions") as progress:
        found = sensitivity(assessment, progress)
    emit(sensitivity_document(found), form, status_of(assessment))
