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
_FAILURE = re.compile(r"\b(fail(?! ?safe|over)|abort|anomal|no ?go\b|reject(?!ion)|(not|didn t) pass(ed)?\b)")
_MISHAP = r"(fail|abort|anomal|reject)\w*"
_NO_FAILURE = re.compile(
    r"\b(no|not|never|without|zero|(?<![\w.-] )(?<![.-])0|free of)[- ]"
    r"((any|test|functional|electrical|visible|other|further|new) )?"
    rf"{_MISHAP}((,| or| and|/) ?(?=failures|anomalies|aborts){_MISHAP})*"
    rf"|\b{_MISHAP}([- ]free|: ?(none|no|0)$)"
    r"|\bpass( ?/ ?| or |[- ])fail\b|\bgo ?/ ?no.?go|\babort (system|motor|limits?)"
)
_EARLIER_FAILURE = re.compile(r"\b(after|following|post)[- ](\w+ ){0,3}(failure|anomaly|abort)\b")
_RETEST = re.compile(r"\bre-?(test|run|peat|work|pair)")
_VIBRATION = re.compile(r"\b(vib\w*|random|rv)\b")
_SHOCK = re.compile(r"shock|\b(pyro|srs)\b")
_SOAK = re.compile(r"\b(soak|bake\w*|burn in|stor(age|ed)|shelf|life test|aging|ageing)\b")
_GROUND_TEST = re.compile(r"test|\b(thermal|cycl\w*|t ?vac|sine|acoustic|drop|workmanship)\b")
_NO_LOAD = re.compile(
    r"inspect|function|check|review|clean|visual|receiv|deliver|calibrat|weigh|x ray|firmware|software"
)
# Names that a flight may go by, whatever other kind their words suggest.
_FLIGHT_NAME = re.compile(
    r"^(transporter|ship) [0-9]+$|^(flight|launch) test( [0-9]+)?$"
    r"|^(qual\w*|acceptance|orbital|test|demo\w*|maiden) (flight|launch|mission)( [0-9]+)?$"
    r"|^(flight|launch|mission)( [0-9]+)? (and|after|with|following|post)\b"
)
# Words that suggest a flight in a name that suggests nothing else.
_FLIGHT_WORDS = re.compile(
    r"\b(asds|rtls|reflight|(f|flt) ?[0-9]+)\b|^(\w+ ){0,2}(flights|launches|missions)\b"
    r"|\b(flight|launch|mission) ?[0-9]+\b(?! (scrub|pad|hold|rehearsal))"
)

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
    """Return whether a name or a note speaks of a failure or an abort, and does not deny one."""
    rest = _NO_FAILURE.sub(" ", name.casefold().replace("_", " "))
    return bool(_FAILURE.search(" ".join(re.findall(r"[^\W_]+", rest))))


def only_follows_failure(name: str) -> bool:
    """Return whether the only failure that a name or a note speaks of is an earlier one.

    >>> only_follows_failure("Retest after relay failure"), only_follows_failure("Failed after retest")
    (True, False)
    """
    rest, found = _EARLIER_FAILURE.subn(" ", name.casefold())
    return bool(found and _RETEST.search(rest)) and not names_failure(rest)


def names_vibration(name: str) -> bool:
    """Return whether a name speaks of vibration."""
    return bool(_VIBRATION.search(_words(name)))


def names_shock(name: str) -> bool:
    """Return whether a name speaks of shock."""
    return bool(_SHOCK.search(_words(name)))


def names_soak(name: str) -> bool:
    """Return whether a name speaks of time at one temperature."""
    return bool(_SOAK.search(_words(name)))


def names_ground_test(name: str) -> bool:
    """Return whether a name is that of some test, as "Random vibe" is, whether or not it says which kind."""
    return (
        names_vibration(name)
        or names_shock(name)
        or names_soak(name)
        or bool(_GROUND_TEST.search(_words(name)))
    )


def names_no_load(name: str) -> bool:
    """Return whether a name is that of work which loads nothing, such as an inspection."""
    is_loaded = names_vibration(name) or names_shock(name) or names_vacuum(name) or "therm" in _words(name)
    return not is_loaded and bool(_NO_LOAD.search(_words(name)))


def may_name_flight(name: str) -> bool:
    """Return whether a name that `kind_of` takes for no flight may be one all the same.

    >>> [may_name_flight(name) for name in ("Transporter-9", "Flight 4 after refurb", "Flight 2 re-entry")]
    [True, True, False]
    """
    words = _words(name)
    if kind_of(name) is None:
        return bool(_FLIGHT_NAME.search(words) or _FLIGHT_WORDS.search(words))
    return bool(_FLIGHT_NAME.search(words))


def _words(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", name[:_LONGEST].casefold()))
