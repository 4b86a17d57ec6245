"""Whether one of a user's own names, as of a zone or a counter, could be a slip for another."""

import re

_ALIKE = 0.75  # by difflib's ratio


def resembles(one: str, other: str) -> bool:
    """Whether one name could be a slip for the other. Names that differ only in a number are two names.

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
