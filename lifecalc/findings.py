"""What lifecalc has to say about an input, and where in it."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

from lifecalc.names import likely_word

Severity = Literal["error", "warning", "note"]

_OPENING_QUOTES = r"(?<!\S)'+(?![\s.,;:'])"  # at the start of a word
_CLOSING_QUOTE = r"'(?!\w)"  # and not the apostrophe in "crew's"

Progress = Callable[[float], None]
"""Told the fraction of a long job that is done, from 0 to 1."""


class Location(NamedTuple):
    """A place in a file. Lines and columns count from 1."""

    file: str | None = None
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part is not None)


NOWHERE = Location()


class Finding(NamedTuple):
    """One message. Programs match on `code`; the wording of `message` may change."""

    severity: Severity
    code: str
    message: str
    where: Location = NOWHERE

    def __str__(self) -> str:
        place = f"{self.where}: " if self.where.file else ""
        label = "" if self.severity == "error" and place else f"{self.severity}: "
        return f"{place}{label}{self.message}"


def error(code: str, message: str, where: Location = NOWHERE) -> Finding:
    """A fault in the input, or what fails a unit."""
    return Finding("error", code, message, where)


def warning(code: str, message: str, where: Location = NOWHERE) -> Finding:
    """What may make the answer wrong. The catalogue says whether it holds a unit."""
    return Finding("warning", code, message, where)


def note(code: str, message: str, where: Location = NOWHERE) -> Finding:
    """What a reviewer should know, and need not act on."""
    return Finding("note", code, message, where)


def tidy(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Each finding once, the gravest first, and otherwise in the order given."""
    return tuple(
        sorted(dict.fromkeys(findings), key=lambda f: ("error", "warning", "note").index(f.severity))
    )


class InputError(Exception):
    """Input that gives no answer. `findings` holds every fault that was found."""

    findings: tuple[Finding, ...]

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = tuple(dict.fromkeys(findings))

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def refusal(code: str, message: str, where: Location = NOWHERE) -> InputError:
    """An `InputError` of one fault, to raise."""
    return InputError(error(code, message, where))


def quoted(value: object, longest: int = 60) -> str:
    """A user's text, in quotes and short enough for a message.

    >>> quoted("thermal cycling", longest=10)
    "'thermal...'"
    """
    text = str(value)
    return f"'{text}'" if len(text) <= longest else f"'{text[: longest - 3]}...'"


def first_clause(message: str) -> str:
    """What a message says happened, without what to do. A user's text in quotes ends no clause.

    >>> first_clause("the flight 'No. 2; late' records no shock. Add it")
    "the flight 'No. 2; late' records no shock"
    >>> first_clause("it is marked 'The crew's log; lost'. Find it")
    "it is marked 'The crew's log; lost'"
    >>> first_clause("it is marked 'SRS: '9OO' is not a number; mend it'. Find it")
    "it is marked 'SRS: '9OO' is not a number; mend it'"
    """
    open_quotes = 0
    for match in re.finditer(f"(?P<opens>{_OPENING_QUOTES})|(?P<closes>{_CLOSING_QUOTE})|[.;] ", message):
        if match["opens"]:
            open_quotes += len(match["opens"])
        elif match["closes"]:
            open_quotes = max(open_quotes - 1, 0)
        elif not open_quotes:
            return message[: match.start()]
    return message


def as_sentence(message: str) -> str:
    """The first clause of a message, as a sentence of its own."""
    clause = first_clause(message)
    return f"{clause[0].upper()}{clause[1:]}."


def counted(count: float, noun: str) -> str:
    """
    >>> counted(1, "flight"), counted(1200, "cycle")
    ('1 flight', '1,200 cycles')
    """
    return f"{count:,.10g} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[str]) -> str:
    """One or more items, as a sentence lists them.

    >>> listed(["x"]), listed(["x", "y", "z"])
    ('x', 'x, y and z')
    """
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} and {items[-1]}"


def suggest(word: str, choices: Iterable[str]) -> str:
    """The mend for a word that is none of `choices`.

    >>> suggest("Cycels", ["cycles", "low"])
    "did you mean 'cycles'?"
    >>> suggest("speed", ["cycles", "low"])
    'choose from cycles, low'
    """
    allowed = list(dict.fromkeys(choices))
    meant = likely_word(word, allowed)
    if meant:
        return f"did you mean {quoted(meant)}?"
    return f"choose from {', '.join(allowed[:25])}{', ...' if len(allowed) > 25 else ''}"
