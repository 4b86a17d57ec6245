"""The kind of an event, from the words that people name it by."""

import re

_LONGEST = 200  # characters of a name that are looked at

# The first that matches wins. So "storage before qualification" earns no test's standing, and neither
# "flight acceptance" nor "launch pad hold" is a flight.
_WORDS = {
    "storage": r"stor(age|ed?|ing)|shelf|warehouse",
    "transport": r"transport\w*|ship(ping|ment|ped)?|truck\w*|transit|roll ?out",
    "handling": r"handling|integration|install\w*",
    "protoflight": r"proto ?(flight|qual\w*)|pft",
    "qualification": r"(?<!pre )(?<!post )(?<!non )((re)?qual(ification)?|qtp)",
    "refurbishment": r"refurb\w*|repair\w*|rework\w*|overhaul|turnaround",
    "acceptance": r"(re)?acceptance|atp",
    "screening": r"screen\w*|halt|hass|ess|burn in",
    "firing": r"firing|(hot|static|test) ?fire|(booster|engine|stage) test",
    "reentry": r"(re ?)?entry|descent|landing",
    "orbit": r"(?<!to )orbit\w*",
    "flight": r"^(\w+(st|nd|rd|th) )?(launch|flight|mission|ascent|lift ?off)"
    r"(?=$| (no )?[a-z]{0,3} ?[0-9]+( ascent| launch)?$| to orbit| ascent$)",
}
_PATTERNS = {kind: re.compile(rf"\b({words})\b") for kind, words in _WORDS.items()}
_VACUUM = re.compile(r"(?<!non )(?<!no )(?<!without )\b(vac(uum)?|t ?vac|tvt)\b")
_FAILURE = re.compile(r"\b(fail\w*|abort\w*)")

KINDS = (*_WORDS, "other")


def kind_of(name: str) -> str | None:
    """Return the kind of event that a name suggests, or None if it suggests none.

    >>> kind_of("Pre-Launch Vehicle Test Fire"), kind_of("Launch #2"), kind_of("Launch pad hold")
    ('firing', 'flight', None)
    """
    words = _words(name)
    if words in KINDS:
        return words
    # What stands in brackets, as in "Launch 3 (after repair)", counts only where the rest names no kind.
    before_brackets = _words(name.partition("(")[0])
    for text in (before_brackets, words):
        for kind, pattern in _PATTERNS.items():
            if pattern.search(text):
                return kind
    return None


def names_vacuum(name: str) -> bool:
    """Return whether a name says that the event was in vacuum, as "Qual TVAC" does."""
    return bool(_VACUUM.search(_words(name)))


def names_failure(name: str) -> bool:
    """Return whether a name or a note speaks of a failure or an abort."""
    return bool(_FAILURE.search(_words(name)))


def _words(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", name[:_LONGEST].casefold()))
