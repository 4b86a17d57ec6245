"""Whether a word could be a slip for another, and which word was likely meant."""

import re
from collections.abc import Iterable

_ALIKE = 0.75  # by difflib's ratio
_SHORT = 3  # letters
_LONG = 8  # letters, from which a word bears two slips


def likely_word(word: str, choices: Iterable[str]) -> str | None:
    """The one choice that `word` is a slip for, or the start of. None if there is none, or several.

    A choice with another number in it is never offered: it is another sensor, serial or standard.

    >>> [likely_word(word, ["duration", "qualification"]) for word in ("durration", "Qual", "direction")]
    ['duration', 'qualification', None]
    """
    typed = letters_of(word)
    if not typed:
        return None
    numbers = re.findall(r"\d+", typed)
    by_slips: dict[int, set[str]] = {}
    for choice in choices:
        letters = letters_of(choice)
        if numbers and numbers != re.findall(r"\d+", letters):
            continue
        slips = _likely_slips(typed, letters)
        if slips is not None:
            by_slips.setdefault(slips, set()).add(choice)
    if not by_slips:
        return None
    best, *as_good = by_slips[min(by_slips)]
    return None if as_good else best


def _likely_slips(typed: str, meant: str) -> int | None:
    """How many slips lie between two words, or None if they are more than a typist would make."""
    if typed == meant:
        return 0
    longer = max(len(typed), len(meant))
    allowed = 2 if longer >= _LONG else 1
    if _could_be_mistyped(typed, meant):
        for slips in range(1, allowed + 1):
            if _within(slips, typed, meant):
                return slips
    if len(typed) >= _SHORT and meant.startswith(typed):
        return allowed + 1  # so that any slip is likelier
    return None


def _could_be_mistyped(typed: str, meant: str) -> bool:
    """Another first letter makes another word, as 'date' and 'rate', and so does any in a short one."""
    if sorted(typed) == sorted(meant):
        return True
    if max(len(typed), len(meant)) <= _SHORT:
        return typed[:1] == meant[:1] and len(typed) != len(meant)
    return typed[:1] == meant[:1] or typed[1:] == meant or typed == meant[1:]


def _within(slips: int, one: str, other: str) -> bool:
    """Whether that many letters changed, added, dropped or swapped with the next make one word the other."""
    while one and one[:1] == other[:1]:
        one, other = one[1:], other[1:]
    if one == other or not slips:
        return one == other
    mended = [(one[1:], other[1:]), (one[1:], other), (one, other[1:]), (one[1::-1] + one[2:], other)]
    return any(_within(slips - 1, *pair) for pair in mended)


def resembles(one: str, other: str) -> bool:
    """Whether one name could be a slip for the other. Names that differ only in a number are two names.

    This is wide, since it decides whether to warn. `likely_word` is narrow, and decides what to offer.

    >>> [resembles("aft", name) for name in ("Aft", "atf", "afr", "aft skirt", "fwd")]
    [True, True, True, True, False]
    >>> resembles("interstage", "intrstage"), resembles("bay 1", "bay 2")
    (True, False)
    """
    import difflib

    one, other = letters_of(one), letters_of(other)
    if one != other and re.sub(r"\d+", "0", one) == re.sub(r"\d+", "0", other):
        return False
    one_letter_off = len(one) == len(other) > 1 and sum(map(str.__ne__, one, other)) == 1
    one_within = min(len(one), len(other)) > 2 and (one in other or other in one)
    transposed = sorted(one) == sorted(other)
    return (
        one_letter_off
        or one_within
        or transposed
        or difflib.SequenceMatcher(a=one, b=other).ratio() >= _ALIKE
    )


def letters_of(name: str) -> str:
    """A name without its case, blanks, punctuation and leading zeros."""
    return re.sub(r"[\W_]|(?<!\d)0+(?=\d)", "", name[:100].casefold())
