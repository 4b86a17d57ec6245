"""Every flight unit under some paths, the nearest to its limit first."""

import datetime
import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from typing import Generic, NamedTuple, TypeVar

from lifecalc.files import STANDARD_INPUT, InputFile, shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, error, note, quoted, tidy, warning
from lifecalc.ledger.assessment import assess
from lifecalc.ledger.results import Answer, Assessment
from lifecalc.ledger.review import Hold
from lifecalc.pedigree.folders import find_pedigrees
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import Design, Unit

Summary = TypeVar("Summary")
Summarize = Callable[[Assessment], Summary] | None

_WORTH_A_POOL = 100  # files
_MOST_PROCESSES = 8

_workers_loader = cache(Loader)  # one for each worker process


class Requirements(NamedTuple):
    """What every unit is held to: the arguments of `assess`."""

    min_flights: int | None = None
    strict: bool = False
    as_of: datetime.date | None = None


_USUAL = Requirements()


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


class Fleet(NamedTuple, Generic[Summary]):
    """`findings` are about the files; each unit has its own. `twins` are files that claim one unit."""

    members: list[Member[Summary]]
    qualification_files: list[str]
    broken_files: list[str]
    twins: set[str]
    findings: tuple[Finding, ...]
    inputs: tuple[InputFile, ...]
    holds: tuple[Finding, ...]  # the warnings about the files, where every warning is a hold

    @property
    def sound(self) -> bool:
        """Whether every file could be read, and no unit is in two."""
        return not any(finding.severity == "error" for finding in self.findings)

    @property
    def answer(self) -> Answer:
        """The worst of the units' answers. Files that are not sound fail the fleet."""
        answers = {member.answer for member in self.members}
        if "fail" in answers or not self.sound:
            return "fail"
        return "hold" if "hold" in answers or self.holds else "pass"

    @property
    def as_of(self) -> datetime.date | None:
        """The day of reckoning, where it was given or some unit's answer depends on it."""
        return next((member.as_of for member in self.members if member.as_of), None)

    @property
    def passes(self) -> bool:
        """Whether the files are sound and every unit passes."""
        return self.answer == "pass"


class _FileResult(NamedTuple, Generic[Summary]):
    """A flight unit, or the faults of a broken file, or with neither a qualification file."""

    member: Member[Summary] | None
    inputs: tuple[InputFile, ...] = ()
    faults: tuple[Finding, ...] = ()
    article_has_flown: bool = False


def survey(
    paths: Sequence[str],
    summarize: Summarize[Summary],
    requirements: Requirements = _USUAL,
    progress: Progress | None = None,
    *,
    pool_from: int = _WORTH_A_POOL,
) -> Fleet[Summary]:
    """Assess every flight unit in these files and folders, in several processes from `pool_from` files up.

    `summarize` must be a module's own function, so that another process can be given it.
    """
    files, others, findings = find_pedigrees(paths)
    members, designs, broken = [], [], []
    inputs: dict[InputFile, None] = {}
    flown_designs: list[str] = []
    relied_on: set[str] = set()
    results = _read_all(files, summarize, requirements, pool_from)
    for done, (path, result) in enumerate(zip(files, results, strict=True), start=1):
        inputs |= dict.fromkeys(result.inputs or [InputFile(path)])
        if result.member:
            members.append(result.member)
            relied_on.update(os.path.abspath(file.path) for file in result.inputs)
        elif not result.faults:
            designs.append(shown_name(path))
            if result.article_has_flown:
                flown_designs.append(path)
        elif path not in paths and _is_other_yaml(path, result.faults[0]):
            findings.append(warning("skipped", "skipped: this YAML file is no pedigree", Location(path)))
        else:
            broken.append(shown_name(path))
            findings += result.faults
        if progress:
            progress(done / len(files))

    linked = {os.path.abspath(file.path) for file in inputs}
    for path, why in others:
        if os.path.abspath(path) not in linked:
            findings.append(note("skipped", f"skipped: {why}", Location(path)))
    twins: set[str] = set()
    for finding, pair in _twins(members):
        findings.append(finding)
        twins.update(pair)
    if not members and not broken:
        message = "there is no flight unit here; name their files or folder"
        findings.append(error("no-units", message, Location(paths[0])))
    for path in flown_designs:
        if os.path.abspath(path) not in relied_on:
            message = (
                "this has flown and no unit here relies on it; if it is a flight unit, add 'qualification'"
            )
            findings.append(warning("flown-qualification", message, Location(path)))
    holds = tuple(finding for finding in findings if requirements.strict and finding.severity == "warning")
    return Fleet(_nearest_first(members), designs, broken, twins, tidy(findings), tuple(inputs), holds)


def _is_other_yaml(path: str, first_fault: Finding) -> bool:
    return first_fault.code == "not-a-pedigree" and first_fault.where.file == path


def _read_all(
    files: Sequence[str], summarize: Summarize[Summary], requirements: Requirements, pool_from: int
) -> Iterable[_FileResult[Summary]]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if len(files) < pool_from or cores == 1 or STANDARD_INPUT in files:
        yield from map(partial(_read, Loader(), summarize, requirements), files)
        return
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(min(cores, _MOST_PROCESSES)) as pool:
        chunk = min(len(files) // (8 * cores) + 1, 50)
        yield from pool.map(partial(_read, None, summarize, requirements), files, chunksize=chunk)


def _read(
    loader: Loader | None, summarize: Summarize[Summary], requirements: Requirements, path: str
) -> _FileResult[Summary]:
    try:
        pedigree = (loader or _workers_loader()).read(path)
        if isinstance(pedigree, Design):
            has_flown = any(entry.event.kind == "flight" for entry in pedigree.article.history)
            return _FileResult(None, pedigree.inputs, article_has_flown=has_flown)
        assessment = assess(pedigree, **requirements._asdict())
        summary = summarize(assessment) if summarize else None
    except InputError as failure:
        errors = tuple(finding for finding in failure.findings if finding.severity == "error")
        return _FileResult(None, faults=errors)
    urgencies = [result.urgency for result in assessment.mechanisms.values()]
    fewest_flights = min((flights for flights, _ in urgencies), default=-math.inf)
    least_life = min((life for _, life in urgencies), default=-math.inf)
    unit = assessment.unit
    member = Member(
        file=shown_name(path),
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
        part=unit.part_number or pedigree.article.unit.part_number or unit.name,
        findings=assessment.findings,
        summary=summary,
    )
    return _FileResult(member, pedigree.inputs)


def _nearest_first(members: Sequence[Member[Summary]]) -> list[Member[Summary]]:
    """Those that fail, those that are held, and the rest, each by flights left.

    One with no count of flights goes before all that have more life left.
    """

    def life(member: Member[Summary]) -> float:
        return -math.inf if member.remaining_fraction is None else member.remaining_fraction

    keys = {}
    fewest = math.inf  # the fewest flights of the passing units that have more life left
    for member in sorted(members, key=life, reverse=True):
        rank = ("fail", "hold", "pass").index(member.answer)
        grounded = any(finding.severity == "error" for finding in member.findings)
        if member.answer == "pass":
            fewest = min(fewest, member.exact_flights)
        flights = member.exact_flights if member.exact_flights < math.inf else fewest
        keys[member.file] = (rank, not grounded, 0 if grounded else flights, life(member), member.file)
    return sorted(members, key=lambda member: keys[member.file])


def _twins(members: Sequence[Member[Summary]]) -> Iterator[tuple[Finding, tuple[str, str]]]:
    """An error for each file that claims the part and serial of an earlier one, with the two files."""
    seen: dict[tuple[str, str], Member[Summary]] = {}
    for member in members:
        part, serial = member.part, member.unit.serial
        if not serial:
            continue
        first = seen.setdefault((part.strip().casefold(), serial.strip().casefold()), member)
        if first is not member:
            message = (
                f"{quoted(part)} serial {quoted(serial)} is also in {first.file}, and each file may hold "
                "only part of its history; merge them, or correct the serial"
            )
            yield error("same-unit-twice", message, member.where), (first.file, member.file)
