"""Every flight unit under some paths, the nearest to its limit first."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from typing import Generic, NamedTuple, TypeVar

from lifecalc.files import STANDARD_INPUT, shown_name
from lifecalc.findings import Finding, InputError, Location, Progress, error, note, quoted, tidy, warning
from lifecalc.life.assessment import assess
from lifecalc.life.results import Assessment
from lifecalc.pedigree.loader import Loader
from lifecalc.pedigree.model import InputFile, Qualification, Unit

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
    urgency: tuple[float, ...]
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


def survey(
    paths: Sequence[str],
    summarize: Summarize[Summary],
    min_flights: int | None = None,
    progress: Progress | None = None,
    *,
    pool_from: int = _WORTH_A_POOL,
) -> Fleet[Summary]:
    """`summarize` must be a module's own function, so that another process can be given it."""
    files, others, findings = _find(paths)
    members, designs, broken = [], [], []
    inputs: dict[InputFile, None] = {}
    for done, (path, read) in enumerate(
        zip(files, _read_all(files, summarize, min_flights, pool_from), strict=True)
    ):
        inputs |= dict.fromkeys(read.inputs or [InputFile(path)])
        if read.member:
            members.append(read.member)
        elif not read.faults:
            designs.append(shown_name(path))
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
    members.sort(key=lambda member: (member.urgency, member.file))
    return Fleet(
        members, designs, broken, {f for _, pair in twins for f in pair}, tidy(findings), tuple(inputs)
    )


def _find(paths: Sequence[str]) -> tuple[list[str], list[tuple[str, str]], list[Finding]]:
    """The YAML files, each once; everything else, with why it is not read; and the folders that are shut."""
    files: dict[str, str] = {}
    others: list[tuple[str, str]] = []
    faults: list[Finding] = []

    def shut(failure: OSError) -> None:
        faults.append(
            error("unreadable", f"cannot read the folder: {failure.strerror}", Location(failure.filename))
        )

    for given in paths:
        if given == STANDARD_INPUT or not os.path.isdir(given):
            files.setdefault(os.path.realpath(given), given)
            continue
        for folder, folders, names in os.walk(given, onerror=shut):
            closed = [
                name for name in folders if name[0] == "." or os.path.islink(os.path.join(folder, name))
            ]
            folders[:] = sorted(set(folders) - set(closed))
            for name in sorted([*names, *closed]):
                path = os.path.join(folder, name).removeprefix(os.curdir + os.sep)
                if name in closed or name.startswith("._"):
                    others.append((path, "it is hidden or a linked folder; name it to have it read"))
                elif not name.lower().endswith((".yaml", ".yml")):
                    others.append((path, "its name does not end in .yaml or .yml"))
                elif os.path.exists(path) and not os.path.isfile(path):
                    others.append((path, "it is no ordinary file"))
                else:
                    files.setdefault(os.path.realpath(path), path)
    return list(files.values()), others, faults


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
            return _Read(None, pedigree.inputs)
        found = assess(pedigree, min_flights=min_flights)
        summary = summarize(found) if summarize else None
    except InputError as failure:
        return _Read(None, faults=tuple(f for f in failure.findings if f.severity == "error"))
    flights, life = (
        min((m.urgency[i] for m in found.mechanisms.values()), default=-math.inf) for i in (0, 1)
    )
    grounded = any(finding.severity == "error" for finding in found.findings)
    member = Member(
        shown_name(path),
        found.unit,
        pedigree.where,
        found.verdict,
        found.flights_flown,
        found.flights_left,
        found.limited_by,
        life if life > -math.inf else None,
        (found.verdict == "pass", not grounded, flights, life),
        found.findings,
        summary,
    )
    return _Read(member, pedigree.inputs)


def _twins(members: Sequence[Member[Summary]]) -> Iterator[tuple[Finding, tuple[str, str]]]:
    seen: dict[tuple[str, str], Member[Summary]] = {}
    for member in members:
        part, serial = member.unit.part_number or member.unit.name, member.unit.serial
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
