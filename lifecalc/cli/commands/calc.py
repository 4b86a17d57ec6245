"""`lifecalc calc`: a subcommand for each calculation, with a flag for each of its terms."""

import inspect
import textwrap
from collections.abc import Callable
from typing import Annotated, Any

import typer

from lifecalc.calc import CALCULATIONS
from lifecalc.calc.psd import SPECTRUM
from lifecalc.calc.terms import SHARE, Term
from lifecalc.calc.worksheet import Calculation
from lifecalc.cli.options import FormatOption, PlainUsage
from lifecalc.cli.streams import FAILED, PASSED, Format, emit
from lifecalc.output.views.calc import calc_document

# For each: what it answers, how to ask, and the flags of its examples.
_HELP = {
    "qual-cycles": (
        "Qualification cycles that cover all acceptance cycles.",
        "Give three of the two counts and the two ranges, and get the fourth.",
        "--acceptance-cycles 8 --acceptance-range 85 --range 105",
    ),
    "thermal-cycles": (
        "Equivalent thermal cycles, and the damage index.",
        "Give three of --cycles, --range, --equivalent and --reference-range, and get the fourth; or only "
        "the first two, for the damage index. --low with --high can stand for a range. The other models "
        "also need each cycle's --high, and its --period or --ramp and --dwell (pan: its --dwell).",
        "--cycles 750 --range 250F --reference-range 80F --exponent 2.5",
        "--model omalley --cycles 24 --low -34 --high 71 --ramp 3 --dwell 2h --reference-low -24 "
        "--reference-high 61 --reference-ramp 3 --reference-dwell 2h",
    ),
    "arrhenius": (
        "The Arrhenius ratio, and equivalent hours.",
        "Give --temperature alone for the ratio; or two of --temperature, --duration and --equivalent, and "
        "get the third.",
        "--temperature 75 --junction-rise 35 --duration 144h",
    ),
    "time-compression": (
        "A short vibration test in place of long use.",
        "Give three of the two levels and the two times, and get the fourth.",
        "--use-grms 4.2 --use-duration 44000h --test-duration 250h",
    ),
    "acceptance-tests": (
        "Acceptance vibration tests that qualification pays for.",
        "Give two of --level, --duration and --tests, and get the third; give all three, and get --flights. "
        "--grms with --acceptance-grms can stand for --level. A flight is charged at the qualification "
        "level, unless --flight-grms or --flight-level says otherwise.",
        "--level +6dB --duration 3min",
        "--grms 12.2 --duration 3min --acceptance-grms 6.1 --spent 2min --flights 10 --flight-grms 5 "
        "--flight-duration 30s",
    ),
    "shock-flights": (
        "Flights shown by qualification shock hits.",
        "Give --level over the one shock of a flight, or --srs with a --flight-srs for each shock, and get "
        "the table of flights by hits. Or give two of that level, --hits and --flights, and get the third.",
        "--level +6dB",
        "--srs 600 --flight-srs 300 --flight-srs 230 --flights 10",
    ),
    "assurance": (
        "Confidence from a life test with no failure.",
        "Give two of --units, --lifetimes and --confidence, and get the third.",
        "--units 2 --lifetimes 3",
    ),
    "screening": (
        "Screening strength, with no failure data.",
        "For thermal cycling give three of --range, --ramp, --cycles and --pe; for random vibration, two of "
        "--grms, --duration and --pe.",
        "--range 85 --ramp 5 --pe 0.95",
        "--grms 6 --duration 10min",
    ),
    "psd": (
        "The Grms of a PSD, and the response to it.",
        "Scale it with --level, or give --grms and get the level.",
        "mil1540_minimum --natural-frequency 100 --natural-frequency 300",
        "20:0.01,80:0.04,500:0.04,2000:0.01 --level +3dB",
    ),
}
_WIDTH = 74
_SPECTRUM_HELP = "A standard spectrum's name, a file, or breakpoints as Hz:g²/Hz,Hz:g²/Hz,..."


def _example(name: str, flags: str) -> str:
    """Return an example command, broken between flags so that it can be pasted into a shell."""
    lines = [f"lifecalc calc {name}"]
    for part in flags.replace(" --", "\n--").splitlines():
        if len(lines[-1]) + len(part) >= _WIDTH:
            lines[-1] += " \\"
            lines.append(" ")
        lines[-1] += f" {part}"
    return "\n".join(lines)


def _flag_help(term: Term) -> str:
    text = term.meaning[0].upper() + term.meaning[1:]
    if term.choices:
        text += f": {', '.join(term.choices)}"
    elif term.measure is SHARE:
        text += ", as in 0.9 or 90%"
    elif term.measure and term.measure.dimension:
        text += f" ({term.unit})" if term.measure.dimension.bare else ", with its unit"
    sentences = [text]
    if term.default is not None:
        sentences.append(f"Default: {term.default} {term.unit}".rstrip())
    if term.several:
        sentences.append("May be repeated")
    return ". ".join(sentences) + "."


def _parameter(term: Term) -> inspect.Parameter:
    keyword = inspect.Parameter.KEYWORD_ONLY
    if term is SPECTRUM:
        argument = typer.Argument(metavar="PSD", help=_SPECTRUM_HELP)
        return inspect.Parameter(term.key, keyword, annotation=Annotated[str, argument])
    # Every flag is gathered as a list, so that one given twice is refused and not silently replaced.
    option = typer.Option(
        term.flag,
        metavar="X" if term.measure else "NAME",
        help=_flag_help(term),
        autocompletion=(lambda: list(term.choices)) if term.choices else None,
    )
    return inspect.Parameter(term.key, keyword, default=None, annotation=Annotated[list[str] | None, option])


def _subcommand(calculation: Calculation) -> Callable[..., None]:
    """Return the function that runs a calculation, with the signature from which typer makes its flags."""

    def run(form: Format, **typed: Any) -> None:
        sheet = calculation(typed)
        emit(calc_document(calculation, sheet), form, FAILED if sheet.failed else PASSED)

    form = inspect.Parameter(
        "form", inspect.Parameter.KEYWORD_ONLY, default=Format.TABLE, annotation=FormatOption
    )
    parameters = [*map(_parameter, calculation.terms), form]
    run.__dict__["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _group() -> typer.Typer:
    group = typer.Typer(no_args_is_help=True, help="One formula, with no pedigree.")
    for calculation in CALCULATIONS:
        summary, usage, *examples = _HELP[calculation.name]
        shown = "\n".join(_example(calculation.name, flags) for flags in examples)
        usage = textwrap.fill(usage, _WIDTH, break_on_hyphens=False)  # else a flag is split at a hyphen
        help_text = f"{summary}\n\n\b\n{usage}\n\n\b\n{shown}"  # \b keeps a paragraph's line breaks
        group.command(calculation.name, cls=PlainUsage, help=help_text)(_subcommand(calculation))
    return group


command = _group()
