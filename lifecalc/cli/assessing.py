"""From the flags that the commands on one unit share to its assessment."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import lifecalc
from lifecalc.cli.options import day
from lifecalc.cli.streams import BAD_INPUT, FAILED, PASSED, progress_bar
from lifecalc.findings import Location, quoted, refusal
from lifecalc.ledger.results import Assessment

if TYPE_CHECKING:
    from lifecalc.analyses.fleet import Fleet
    from lifecalc.analyses.vehicle import VehicleAnswer


def assessed(
    unit: str,
    settings: Sequence[str] | None = None,
    add: Sequence[str] | None = None,
    min_flights: int | None = None,
    qualification: str | None = None,
    *,
    strict: bool,
    as_of: str | None,
) -> Assessment:
    """Load the unit with its what-if changes, and assess it."""
    day_asked = day(as_of)
    overrides: dict[str, str] = {}
    for setting in settings or ():
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals or not value or key in overrides:
            problem = (
                "is set twice" if key in overrides else "needs a value, as in method.thermal.exponent=2.6"
            )
            raise refusal("bad-setting", f"{quoted(key)} {problem}", Location("--set"))
        overrides[key] = value
    with progress_bar("Reading logs") as progress:
        pedigree = lifecalc.load(
            unit, qualification=qualification, settings=overrides, add=add or (), progress=progress
        )
    return lifecalc.assess(pedigree, min_flights=min_flights, strict=strict, as_of=day_asked)


def status_of(assessment: Assessment) -> int:
    """0 for a pass, and 1 for a unit that fails or is held."""
    return PASSED if assessment.verdict == "pass" else FAILED


def status_of_many(found: "Fleet[Any] | VehicleAnswer[Any]") -> int:
    """The same for a fleet or a vehicle, or 2 where one of its files is at fault."""
    if not found.sound:
        return BAD_INPUT
    return PASSED if found.answer == "pass" else FAILED
