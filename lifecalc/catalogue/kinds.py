"""What the catalogue says of one kind of finding."""

from enum import StrEnum
from typing import NamedTuple

from lifecalc.findings import Severity


class Holds(StrEnum):
    """When a warning holds a unit, in the manual's words. Under `--strict` every open warning does."""

    NEVER = "never"
    ALWAYS = "always"
    IN_A_FLIGHT = "in a flight"
    IN_A_FLIGHT_OR_QUALIFICATION = "in a flight or a qualification test"
    IF_PRICED = "if it could fail the unit"
    IN_A_FLIGHT_OR_IF_PRICED = "in a flight, or if it could fail the unit"
    SOMETIMES = "sometimes"  # the check that raises it says whether, and its meaning says when


class FindingKind(NamedTuple):
    """`severity` is the gravest that the code is given; a closed warning becomes a note.

    `by_unit` marks a finding that stands in a qualification file, and yet arises only for some of its units.
    """

    severity: Severity
    meaning: str
    holds: Holds = Holds.NEVER
    by_unit: bool = False


def errors(meanings: dict[str, str]) -> dict[str, FindingKind]:
    """Errors, by their codes."""
    return {code: FindingKind("error", meaning) for code, meaning in meanings.items()}


def warnings(meanings: dict[str, str], holds: Holds = Holds.NEVER) -> dict[str, FindingKind]:
    """Warnings that hold a unit in the same cases, by their codes."""
    return {code: FindingKind("warning", meaning, holds) for code, meaning in meanings.items()}


def notes(meanings: dict[str, str]) -> dict[str, FindingKind]:
    """Notes, by their codes."""
    return {code: FindingKind("note", meaning) for code, meaning in meanings.items()}
