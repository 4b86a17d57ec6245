"""Reads and assesses many files, in several processes where that pays, and keeps a little of each."""

import datetime
import math
import os
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import Generic, NamedTuple, TypeVar

from lifecalc.files import STANDARD_INPUT, InputFile, shown_name
from lifecalc.findings import Finding, InputError, Location
from lifecalc.ledger.assessment import assess, day_of_reckoning
from lifecalc.ledger.results import Answer, Assessment
from lifecalc.ledger.review import Hold
from lifecalc.pedigree.identity import Unit
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import Design, Pedigree
from lifecalc.pedigree.vehicle import Stay, Vehicle, VehicleOutline

Summary = TypeVar("Summary")
Summarize = Callable[[Assessment], Summary] | None

WORTH_A_POOL = 100  # files
_MOST_PROCESSES = 8

_workers_loader = cache(Loader)  # one for each worker process


class Requirements(NamedTuple):
    """What every unit is held to: the arguments of `assess`.

    Where `only_on` gives a vehicle's path, `min_flights` is asked only of the units that are on it.
    """

    min_flights: int | None = None
    strict: bool = False
    as_of: datetime.date | None = None
    only_on: str | None = None


class Member(NamedTuple, Generic[Summary]):
    """A flight unit. Its whole assessment is too large to keep for thousands, so `summary` stands for it."""

    file: str
    unit: Unit
    where: Location
    verdict: str
    answer: Answer
    holds: tuple[Hold, ...]
    as_of: datetime.date | None
    flights_flown: int
    flights_left: int | None
    limited_by: str | None
    remaining_fraction: float | None  # the least of any mechanism
    exact_flights: float  # infinite where they are not counted
    part: str  # its part number, else its qualification unit's, else its name
    findings: tuple[Finding, ...]
    summary: Summary | None
    stays: tuple[Stay, ...]
    installed: Stay | None
    dispositions_used: frozenset[Location]


class FileResult(NamedTuple, Generic[Summary]):
    """A flight unit, a vehicle, or the faults of a broken file. With none, it is a file that others share."""

    member: Member[Summary] | None = None
    vehicle: VehicleOutline | None = None
    faults: tuple[Finding, ...] = ()
    inputs: tuple[InputFile, ...] = ()
    is_design: bool = False
    article_has_flown: bool = False


def read_all(
    files: Sequence[str],
    summarize: Summarize[Summary],
    requirements: Requirements,
    pool_from: int,
    loader: Loader,
) -> Iterable[FileResult[Summary]]:
    """What each file holds, in their order. From `pool_from` files up, several processes share the work."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if len(files) < pool_from or cores == 1 or STANDARD_INPUT in files:
        yield from map(partial(_read, loader, summarize, requirements), files)
        return
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(min(cores, _MOST_PROCESSES)) as pool:
        chunk = min(len(files) // (8 * cores) + 1, 50)
        yield from pool.map(partial(_read, None, summarize, requirements), files, chunksize=chunk)


def _read(
    loader: Loader | None, summarize: Summarize[Summary], requirements: Requirements, path: str
) -> FileResult[Summary]:
    try:
        found = (loader or _workers_loader()).read(path)
        if isinstance(found, Pedigree):
            assessment = _assessed(found, requirements)
            member = _member(shown_name(path), assessment, summarize(assessment) if summarize else None)
            return FileResult(member, inputs=found.inputs)
    except InputError as failure:
        return FileResult(faults=tuple(each for each in failure.findings if each.severity == "error"))
    if isinstance(found, Design):
        has_flown = any(entry.event.kind == "flight" for entry in found.articles[0].history)
        return FileResult(inputs=found.inputs, is_design=True, article_has_flown=has_flown)
    return FileResult(vehicle=found.outline if isinstance(found, Vehicle) else None, inputs=found.inputs)


def _assessed(pedigree: Pedigree, requirements: Requirements) -> Assessment:
    min_flights, strict, as_of, only_on = requirements
    if only_on:
        installed = pedigree.on(day_of_reckoning(as_of)).installed
        if installed is None or installed.stay.vehicle.path != only_on:
            min_flights = None
    return assess(pedigree, min_flights=min_flights, strict=strict, as_of=as_of)


def _member(file: str, assessment: Assessment, summary: Summary | None) -> Member[Summary]:
    urgencies = [result.urgency for result in assessment.mechanisms.values()]
    fewest_flights = min((flights for flights, _ in urgencies), default=-math.inf)
    least_life = min((life for _, life in urgencies), default=-math.inf)
    unit, pedigree = assessment.unit, assessment.pedigree
    return Member(
        file=file,
        unit=unit,
        where=pedigree.where,
        verdict=assessment.verdict,
        answer=assessment.answer,
        holds=assessment.review.holds,
        as_of=assessment.as_of,
        flights_flown=assessment.flights_flown,
        flights_left=assessment.flights_left,
        limited_by=assessment.limited_by,
        remaining_fraction=least_life if least_life > -math.inf else None,
        exact_flights=fewest_flights,
        part=pedigree.part_number or unit.name,
        findings=assessment.findings,
        summary=summary,
        stays=tuple(each.stay for each in pedigree.installations),
        installed=pedigree.installed.stay if pedigree.installed else None,
        dispositions_used=assessment.review.dispositions_used,
    )
