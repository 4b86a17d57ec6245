"""One way in which the working tree's answer departs from the release's."""

from dataclasses import dataclass
from typing import Any, Literal

Part = Literal["status", "keys", "columns", "findings", "other"]


@dataclass(frozen=True)
class Difference:
    """A difference of some `kind`, such as `lost key`, in one `part` of an answer.

    `subject` is the key, column, finding code or flag, or the two statuses as in `0 to 1`. A key is written
    with dots, and with `*` for any item of a list. `unit_file` is set within one unit of a fleet.
    """

    kind: str
    part: Part
    subject: str
    detail: str
    form: str = ""
    unit_file: str | None = None


def before_and_after(released: Any, working: Any) -> str:
    """Say what a value was and what it is now, briefly enough for one line."""
    return f"was {released!r:.150}, is now {working!r:.150}"
