"""The data rules of ISO 9621, clause 4.2: which records count, and as what."""

from typing import NamedTuple

from lifecalc.findings import Finding, InputError, Location, counted, error, note, refusal, warning
from lifecalc.screening.records import Failure, FailureTable, Question, Record, Survivor, UsableRecords

LEAST_RANGE_K = 55.0
MAX_FAILURES = 1_000_000


class Exclusion(NamedTuple):
    """A row that the data rules leave out, and why."""

    record: Record
    code: str
    reason: str


class SortedRecords(NamedTuple):
    """The records that count, those that do not, and what was assumed in sorting them."""

    usable: UsableRecords
    excluded: tuple[Exclusion, ...]
    findings: tuple[Finding, ...]


def apply_rules(table: FailureTable, question: Question) -> SortedRecords:
    """Sort every record into a failure, a survivor or an exclusion.

    Raises `InputError` if the records contradict themselves or the question.
    """
    failures: list[Failure] = []
    survivors: list[Survivor] = []
    excluded: list[Exclusion] = []
    findings: list[Finding] = []
    faults: list[Finding] = []
    latest = max((max(record.cycle or 0, record.test_cycles or 0) for record in table.records), default=0)
    not_in_vacuum = 0
    for record in table.records:
        exclusion = _exclusion(record)
        if exclusion:
            excluded.append(exclusion)
            continue
        assert record.range_k is not None
        length = record.test_cycles or question.test_cycles
        cycle = record.cycle or length
        if not cycle and record.status == "after":
            cycle = latest
        if not cycle:
            faults.append(error("bad-cell", "give the cycles that this unit ran", record.where))
        elif record.status == "passed":
            if record.test_cycles and cycle > record.test_cycles:
                faults.append(_past_the_end(record, cycle, record.test_cycles))
            survivors.append(Survivor(cycle, record.range_k, record.count, record.lot))
        elif record.status == "after":
            cycle = max(cycle, length or latest)
            findings.append(_found_after(record, cycle, length))
            failures.append(
                Failure(
                    cycle=cycle,
                    last_good=max(cycle - 1, 0),
                    range_k=record.range_k,
                    count=record.count,
                    test_cycles=cycle if length else None,
                    caught=False,
                    lot=record.lot,
                )
            )
        else:
            if length and cycle > length:
                faults.append(_past_the_end(record, cycle, length))
            last_good = max(cycle - 1, 0) if record.last_good_cycle is None else record.last_good_cycle
            failures.append(Failure(cycle, last_good, record.range_k, record.count, length, lot=record.lot))
        if record.status != "passed" and not record.vacuum:
            not_in_vacuum += record.count
    if faults:
        raise InputError(*faults[:50])
    usable = UsableRecords(tuple(failures), tuple(survivors))
    if usable.failed > MAX_FAILURES:
        message = f"the table is over the limit of {MAX_FAILURES:,} failures; check its counts and statuses"
        raise refusal("too-large", message, Location(table.file))
    if not_in_vacuum:
        message = (
            f"{counted(not_in_vacuum, 'failure')} in thermal cycle tests (TCT) included, as ISO 9621 allows"
        )
        findings.append(note("tct-included", message))
    stated_lengths = {record.test_cycles for record in table.records}
    if question.test_cycles and stated_lengths - {None, question.test_cycles}:
        findings.append(
            note("flag-overruled", "rows that state their test_cycles keep it, despite --test-cycles")
        )
    if question.units is not None:
        usable = _with_units(usable, table, question.units, question.test_cycles, findings)
    return SortedRecords(usable, tuple(excluded), tuple(findings))


def _exclusion(record: Record) -> Exclusion | None:
    if record.status == "indistinct":
        return Exclusion(record, "indistinct", "another environment may have caused it")
    if record.range_k is not None and record.range_k < LEAST_RANGE_K:
        # Passed units go with the failures of such a test, or defects would look rarer than they are.
        reason = f"its range, {record.range_k:g} °C, is under {LEAST_RANGE_K:g} °C"
        return Exclusion(record, "narrow-range", reason)
    if not record.count:
        return Exclusion(record, "no-units", "its count is 0")
    return None


def _past_the_end(record: Record, cycle: float, length: float) -> Finding:
    source = "test_cycles" if record.test_cycles else "--test-cycles"
    mend = "" if record.status == "passed" else ", or give the status 'after' if it was found after the test"
    message = f"cycle {cycle:g} is later than the test's length of {length:g} ({source}); mend one{mend}"
    return error("past-test-end", message, record.where)


def _found_after(record: Record, cycle: float, length: float | None) -> Finding:
    taken = f"found after the test, so counted in cycle {cycle:g}"
    if length is None:
        message = f"{taken}, the latest in the table; give test_cycles if its test ran longer"
        return warning("found-after", message, record.where)
    return note("found-after", f"{taken}, and never as caught", record.where)


def _with_units(
    usable: UsableRecords, table: FailureTable, units: int, test_cycles: float | None, findings: list[Finding]
) -> UsableRecords:
    """Add the units that the table does not list, as survivors of its mildest test."""
    where = Location("--units")
    listed = sum(record.count for record in table.records)
    if units < listed or (units > listed and any(record.status == "passed" for record in table.records)):
        message = f"the table itself lists {counted(listed, 'unit')}, not {units:,}; mend it or drop the flag"
        raise refusal("units-conflict", message, where)
    if units == listed or not usable.failures:
        why = "the table already lists every unit" if units == listed else "there is no failure to fit"
        findings.append(note("flag-overruled", f"not used, since {why}", where))
        return usable
    if usable.open_ended:
        raise refusal("no-test-length", "give --test-cycles too: how long did the passed units run?", where)
    tests = usable.tests_run()
    cycles = min(length for length, _ in tests)
    if test_cycles:
        cycles = min(cycles, test_cycles)
    range_k = min(span for _, span in tests)
    message = f"{counted(units - listed, 'unit')} taken to have passed {cycles:g} cycles of {range_k:g} °C"
    if tests == {(cycles, range_k)}:
        findings.append(note("units-assumed", message, where))
    else:
        message += (
            ", the mildest of tests that differ; list the passed units in the table to say what each ran"
        )
        findings.append(warning("units-assumed", message, where))
    return usable._replace(survivors=(Survivor(cycles, range_k, units - listed),))
