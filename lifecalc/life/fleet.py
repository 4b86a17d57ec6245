"""Every flight unit under some paths, the nearest to its limit first."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from typing import Generic, NamedTuple, TypeVar

from lifecalc.files import STANDARD_INPUT, InputFile, shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, error, note, quoted, tidy, warning
from lifecalc.life.assessment import assess
from lifecalc.life.results import Assessment
from lifecalc.pedigree.folders import find_pedigrees
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import Qualification, Unit

Summary = TypeVar("Summary")
Summarize = Callable[[Assessment], Summary] | None

_WORTH_A_POOL = 100  # files
_MOST_PROCESSES = 8

_workers_loader = cache(Loader)  # one for each worker process


class Member(NamedTuple, Generic[Summary]):
    """A flight unit. Its whole assessment is too large to keep for thousands, so `summary` stands for it."""

    file: str
    unit: Unit
    where: Location
    verdict: str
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

    @property
    def sound(self) -> bool:
        return not any(finding.severity == "error" for finding in self.findings)

    @property
    def passes(self) -> bool:
        return self.sound and all(member.verdict == "pass" for member in self.members)


class _Read(NamedTuple, Generic[Summary]):
    member: Member[Summary] | None
    inputs: tuple[InputFile, ...] = ()
    faults: tuple[Finding, ...] = ()
    flown: bool = False  # of a qualification file


def survey(
    paths: Sequence[str],
    summarize: Summarize[Summary],
    min_flights: int | None = None,
    progress: Progress | None = None,
    *,
    pool_from: int = _WORTH_A_POOL,
) -> Fleet[Summary]:
    """`summarize` must be a module's own function, so that another process can be given it."""
    files, others, findings = find_pedigrees(paths)
    members, designs, broken = [], [], []
    inputs: dict[InputFile, None] = {}
    flown: list[str] = []
    relied_on: set[str] = set()
    for done, (path, read) in enumerate(
        zip(files, _read_all(files, summarize, min_flights, pool_from), strict=True)
    ):
        inputs |= dict.fromkeys(read.inputs or [InputFile(path)])
        if read.member:
            members.append(read.member)
            relied_on.update(os.path.abspath(file.path) for file in read.inputs)
        elif not read.faults:
            designs.append(shown_name(path))
            flown += [path] * read.flown
        elif (
            read.faults[0].code == "not-a-pedigree"
            and read.faults[0].where.file == path
            and path not in paths
        ):
            findings.append(warning("skipped", "skipped: this YAML file is no pedigree", Location(path)))
        else:
            broken.append(shown_name(path))
            findings += read.faults
        if progress:
            progress((done + 1) / len(files))
    linked = {os.path.abspath(file.path) for file in inputs}
    findings += (
        note("skipped", f"skipped: {why}", Location(p))
        for p, why in others
        if os.path.abspath(p) not in linked
    )
    twins = list(_twins(members))
    findings += (finding for finding, _ in twins)
    if not members and not broken:
        findings.append(
            error("no-units", "there is no flight unit here; name their files or folder", Location(paths[0]))
        )
    for path in (path for path in flown if os.path.abspath(path) not in relied_on):
        message = "this has flown and no unit here relies on it; if it is a flight unit, add 'qualification'"
        findings.append(warning("flown-qualification", message, Location(path)))
    members = _nearest_first(members)
    return Fleet(
        members, designs, broken, {f for _, pair in twins for f in pair}, tidy(findings), tuple(inputs)
    )


def _read_all(
    files: Sequence[str], summarize: Summarize[Summary], min_flights: int | None, pool_from: int
) -> Iterable[_Read[Summary]]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if len(files) < pool_from or cores == 1 or STANDARD_INPUT in files:
        yield from map(partial(_read, Loader(), summarize, min_flights), files)
        return
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(min(cores, _MOST_PROCESSES)) as pool:
        chunk = min(len(files) // (8 * cores) + 1, 50)
        yield from pool.map(partial(_read, None, summarize, min_flights), files, chunksize=chunk)


def _read(
    loader: Loader | None, summarize: Summarize[Summary], min_flights: int | None, path: str
) -> _Read[Summary]:
    try:
        pedigree = (loader or _workers_loader()).read(path)
        if isinstance(pedigree, Qualification):
            return _Read(None, pedigree.inputs, flown=any(e.event.kind == "flight" for e in pedigree.history))
        found = assess(pedigree, min_flights=min_flights)
        summary = summarize(found) if summarize else None
    except InputError as failure:
        return _Read(None, faults=tuple(f for f in failure.findings if f.severity == "error"))
    flights, life = (
        min((m.urgency[i] for m in found.mechanisms.values()), default=-math.inf) for i in (0, 1)
    )
    member = Member(
        shown_name(path),
        found.unit,
        pedigree.where,
        found.verdict,
        found.flights_flown,
        found.flights_left,
        found.limited_by,
        life if life > -math.inf else None,
        flights,
        found.unit.part_number or pedigree.qualification.unit.part_number or found.unit.name,
        found.findings,
        summary,
    )
    return _Read(member, pedigree.inputs)


def _nearest_first(members: Sequence[Member[Summary]]) -> list[Member[Summary]]:
    """Those that fail, then by flights left. One with no count goes before all that have more life left."""

    def life(member: Member[Summary]) -> float:
        return -math.inf if member.remaining_fraction is None else member.remaining_fraction

    keys, fewest = {}, math.inf
    for member in sorted(members, key=life, reverse=True):
        passes, grounded = member.verdict == "pass", any(f.severity == "error" for f in member.findings)
        fewest = min(fewest, member.exact_flights) if passes else fewest
        flights = member.exact_flights if member.exact_flights < math.inf else fewest
        keys[member.file] = (passes, not grounded, 0 if grounded else flights, life(member), member.file)
    return sorted(members, key=lambda member: keys[member.file])


def _twins(members: Sequence[Member[Summary]]) -> Iterator[tuple[Finding, tuple[str, str]]]:
    seen: dict[tuple[str, str], Member[Summary]] = {}
    for member in members:
        part, serial = member.part, member.unit.serial
        if (
            serial
            and (first := seen.setdefault((part.strip().casefold(), serial.strip().casefold()), member))
            is not member
        ):
            message = (
                f"{quoted(part)} serial {quoted(serial)} is also in {first.file}, and each file may hold "
                "only part of its history; merge them, or correct the serial"
            )
            yield error("same-unit-twice", message, member.where), (first.file, member.file)
