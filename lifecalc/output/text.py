"""Keeping users' text as text, wherever it is shown."""

import re

# Control codes, marks that reverse the direction of text, and what is not a character at all.
_UNSEEN = "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
_MARKDOWN = r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])|^[#+=-]|(?<=:)/(?=/)|(?<=www)\."


def visible(text: str) -> str:
    r"""`text` on one line, with control codes spelled out, so that a terminal cannot act on them.

    >>> print(visible("A\x1b[2J\nB"))
    A\x1b[2J B
    """
    if text.isprintable():
        return text
    return re.sub(
        _UNSEEN, lambda m: " " if m[0] in "\t\n\r" else m[0].encode("unicode_escape").decode(), text
    )


def markdown_text(text: str) -> str:
    r"""
    >>> print(markdown_text("*a* | <b> part_number"))
    \*a\* \| &lt;b&gt; part_number
    """
    escaped = re.sub(_MARKDOWN, r"\\\g<0>", visible(text).strip())
    escaped = re.sub(r"^(\d+)([.)] )", r"\1\\\2", escaped)
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def spreadsheet_text(text: str) -> str:
    """`text` as a cell that a spreadsheet will not run as a formula.

    >>> spreadsheet_text("=1+1")
    "'=1+1"
    """
    text = visible(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
