"""From the flags that the commands on one unit share to its assessment."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import lifecalc
from lifecalc.cli.streams import BAD_INPUT, FAILED, PASSED, progress_bar
from lifecalc.findings import Location, quoted, refusal
from lifecalc.ledger.results import Assessment

if TYPE_CHECKING:
    from lifecalc.analyses.fleet import Fleet


def assessed(
    unit: str,
    settings: Sequence[str] | None = None,
    add: Sequence[str] | None = None,
    min_flights: int | None = None,
    qualification: str | None = None,
) -> Assessment:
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
    return lifecalc.assess(pedigree, min_flights=min_flights)


def status_of(assessment: Assessment) -> int:
    return PASSED if assessment.verdict == "pass" else FAILED


def status_of_fleet(fleet: "Fleet[Any]") -> int:
    return PASSED if fleet.passes else FAILED if fleet.sound else BAD_INPUT
