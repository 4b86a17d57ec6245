"""The reference of a waiver or a disposition: the identifier of an approved document."""

import datetime
import re
from typing import NamedTuple

# The patterns are compiled on first use, since most pedigrees hold no approval.
_ISSUER = r"(?:[A-Z]{1,4}|(?i:waiver|deviation)) #?"  # as in "MRB 2026-014"
_NUMBER = r"[A-Za-z0-9]+(?:[-_./#][A-Za-z0-9]+)*"
_REVISION = r" (?i:rev|revision|issue)\.? ?[A-Za-z0-9]{1,3}"
_IDENTIFIER = rf"(?P<issuer>{_ISSUER})?(?P<number>{_NUMBER})(?:{_REVISION})?"

_WORD_AFTER_A_DIGIT = r"\d.*(?:[a-z]{3}|[A-Z]{5})"  # as in "W-31-draft"
_DATE = r"\d{1,4}([-./])\d{1,2}\1\d{1,4}"
_QUANTITY = r"\d{1,3}(?:\.\d+)?[A-Za-z]+"  # as in "3dB" or "2nd"
# These have the form of an identifier, and yet say that the document is not approved.
_PLACEHOLDER = (
    r"(?<![a-z])(?:tb[dc]|todo|draft|x{3,}|pending|denied|rejected|void|open|none|not|n/a)(?![a-z])"
    r"|^no [a-z]"
)
_LONGEST = 200


class Approval(NamedTuple):
    """A decision on record, by its reference. The rest is given only by the longer form."""

    reference: str
    date: datetime.date | None = None
    by: str | None = None
    reason: str | None = None

    def __str__(self) -> str:
        return self.reference


def is_reference(text: str) -> bool:
    """Whether `text` has the form of a document's identifier, or of several with commas between.

    An identifier is one word with a number in it. An issuer's initials may stand before it, and a revision
    after it.

    >>> is_reference("W-0031"), is_reference("MRB 2026-014 rev B"), is_reference("NCR-7, NCR-9")
    (True, True, True)
    >>> is_reference("submitted"), is_reference("W-0031 in review"), is_reference("2026-03-02")
    (False, False, False)
    """
    if len(text) > _LONGEST or re.search(_PLACEHOLDER, text, re.IGNORECASE):
        return False
    return all(_is_identifier(" ".join(part.split())) for part in text.split(","))


def _is_identifier(text: str) -> bool:
    match = re.fullmatch(_IDENTIFIER, text)
    if match is None:
        return False
    number = match["number"]
    if not re.search("[1-9]", number) or re.search(_WORD_AFTER_A_DIGIT, number):
        return False
    if match["issuer"]:
        return True
    if re.search("[A-Za-z]", number):
        return not re.fullmatch(_QUANTITY, number)
    return len(number) >= 3 and not re.fullmatch(_DATE, number) and "." not in number
