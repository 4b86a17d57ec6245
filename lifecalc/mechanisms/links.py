"""The logs and spectrum files that exposures name. Each is read once, however often it is named."""

import json
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

from lifecalc import units
from lifecalc.events import Exposure
from lifecalc.files import InputFile, linked_path
from lifecalc.findings import InputError, Location, note, refusal
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node
from lifecalc.records.fingerprints import changed_while_read, sha256_of

if TYPE_CHECKING:
    from lifecalc.records.source import LogSource, ReadRecord

MAX_LINKS = 5000
MAX_LINKED_BYTES = 16 << 30

Condition = TypeVar("Condition")
Record = TypeVar("Record")
Result = TypeVar("Result")

_FILE_KEYS = ("column", "unit", "sheet", "where")
_LOG_FIELDS = {"sample_rate": Field(units.FREQUENCY, SMALLEST), "gate": Field(units.TEMPERATURE_RANGE, 0)}


class LinkedLog(Generic[Record]):
    """A measured record, and the keys by which the pedigree names it. `path` is where it was read.

    `credit` is the same log reduced for credit, where something in it is doubtful and so earns nothing.
    Of an acceleration log, `record` is only the account, and `source` has the samples.
    """

    def __init__(self, spec: LogSpec, path: str, record: Record, source: "LogSource | None" = None) -> None:
        self.spec = spec
        self.path = os.path.abspath(path)
        self.record = record
        self.credit: LinkedLog[Record] | None = None
        self._source = source
        self._reductions: dict[object, Any] = {}

    @property
    def name(self) -> str:
        """Its path, as the pedigree writes it."""
        return self.spec.path

    def reduced(self, reduce: Callable[..., Result], *arguments: object) -> Result:
        """`reduce(record, *arguments)`, worked out once however often the unit is assessed."""
        if (reduce, arguments) not in self._reductions:
            if self._source:
                self._reductions[reduce, arguments] = self._source.reduced(self.record, reduce, arguments)
            else:
                self._reductions[reduce, arguments] = reduce(self.record, *arguments)
        result: Result = self._reductions[reduce, arguments]
        return result


def stated_spec(reader: Reader, node: Node, key: str) -> LogSpec | None:
    """The file that `key` names, with the settings beside it. None where `node` has a fault."""
    stated: Node = {setting: node[setting] for setting in LogSpec._fields if setting in node}
    stated |= reader.quantities(node, _LOG_FIELDS)
    if not reader.sound(node):
        return None
    if "valid" in stated:
        stated["valid"] = tuple(stated["valid"])
    if "where" in stated:
        stated["where"] = tuple((str(column), str(text)) for column, text in stated["where"].items())
    return LogSpec(node[key], **stated)


def spec_fields(spec: LogSpec, key: str) -> dict[str, str]:
    """The keys and YAML values that name a file under `key`, with its settings."""
    stated = spec._asdict() | {"where": dict(spec.where) if spec.where else None}
    del stated["path"]
    stated = {key: spec.path.replace("\\", "/"), **stated}
    return {name: json.dumps(value) for name, value in stated.items() if value is not None}


def linked_log(reader: Reader, node: Node, read_record: "ReadRecord") -> LinkedLog[Any] | None:
    """The log that `node` names, or None where it has a fault, which the reader is told."""
    spec = stated_spec(reader, node, "log")
    if spec is None:
        return None

    def read(path: str) -> LinkedLog[Any]:
        from lifecalc.records.source import LogSource

        columns = _files_of(reader).columns.get(spec.path, ())
        source = LogSource(read_record, spec._replace(path=path), columns)
        load, credit = source.records(reader.progress)
        reader.findings += load.findings
        reader.findings.append(note("log-read", load.reading.summary(), Location(path)))
        log = LinkedLog(spec, path, load, source)
        if credit is not None:
            log.credit = LinkedLog(spec, path, credit, source)
        return log

    return linked_file(reader, node, "log", (read_record, spec), read)


def with_credit(
    exposure: Exposure[Condition] | None,
    log: LinkedLog[Record],
    measure: Callable[[LinkedLog[Record]], tuple[Condition, float]],
) -> Exposure[Condition] | None:
    """A measured exposure, with what is left of it as credit. `measure` gives a condition and amount."""
    if exposure is None:
        return None
    exposure = exposure._replace(log=log.spec._replace(path=log.path))
    if log.credit is None:
        return exposure
    condition, amount = measure(log.credit)
    credit_record: Any = log.credit.record
    credit = exposure._replace(condition=condition, amount=amount, findings=credit_record.findings)
    return exposure._replace(credit=credit)


def linked_file(
    reader: Reader, node: Node, key: str, identity: object, read: Callable[[str], Result]
) -> Result | None:
    """What `read` makes of the file named at `key`, or None where it has a fault, which the reader is told.

    Links of one `identity` share the result.
    """
    where = reader.tree.where(node, key)
    if identity not in reader.linked:
        reader.linked[identity] = (None, ())
        known_findings = len(reader.findings)
        try:
            path = linked_path(node[key], reader.folder, where)
            _count_bytes(reader, path)
            if _within_limits(reader):
                file = InputFile(path, sha256_of(path))
                made = read(path)
                _refuse_change(file, reader.inputs)
                reader.linked[identity] = (made, tuple(reader.findings[known_findings:]))
                reader.inputs.append(file)
        except InputError as failure:
            for finding in failure.findings:
                named_at = "" if finding.where == where else f" (the file is named at {where})"
                reader.findings.append(finding._replace(message=finding.message + named_at))
    else:
        reader.findings += reader.linked[identity][1]  # they bear on this exposure too
    if not _within_limits(reader):
        message = (
            f"the linked files are over a limit ({MAX_LINKS:,} files and {MAX_LINKED_BYTES >> 30} GiB); "
            "reduce some, and state what they hold"
        )
        raise refusal("too-large", message, where)
    result: Result | None = reader.linked[identity][0]
    if result is None:
        reader.faulty.add(id(node))
    return result


class _Files(NamedTuple):
    """The files that one pedigree's file links."""

    columns: dict[str, list[str | int]]  # that it names in each log, by the path as it is written
    counted: set[str]  # toward the limit of bytes, by their real paths


_FILES: WeakKeyDictionary[Reader, _Files] = WeakKeyDictionary()


def _files_of(reader: Reader) -> _Files:
    if reader not in _FILES:
        _FILES[reader] = _Files(_columns_named(reader.tree.root), set())
    return _FILES[reader]


def _columns_named(root: object) -> dict[str, list[str | int]]:
    """Find each `column` that stands beside a `log`, anywhere in a file."""
    found: dict[str, dict[str | int, None]] = {}
    waiting = [root]
    seen = set()  # since an alias repeats a part of the file
    while waiting:
        value = waiting.pop()
        if id(value) in seen:
            continue
        seen.add(id(value))
        if isinstance(value, list):
            waiting += value
        elif isinstance(value, dict):
            waiting += value.values()
            log, column = value.get("log"), value.get("column")
            if isinstance(log, str) and isinstance(column, str | int):
                found.setdefault(log, {})[column] = None
    return {log: list(columns) for log, columns in found.items()}


def _count_bytes(reader: Reader, path: str) -> None:
    """Count a file toward the limit once, however many links name it."""
    counted, real_path = _files_of(reader).counted, os.path.realpath(path)
    if real_path not in counted:
        counted.add(real_path)
        reader.linked_bytes += os.path.getsize(path)


def _refuse_change(file: InputFile, earlier: list[InputFile]) -> None:
    """Refuse a file that is no longer as it was before this reading, or at an earlier link to it."""
    hashes = {file.sha256, *(other.sha256 for other in earlier if other.path == file.path)}
    if hashes != {sha256_of(file.path)}:
        raise changed_while_read(file.path)


def _within_limits(reader: Reader) -> bool:
    return len(reader.linked) <= MAX_LINKS and reader.linked_bytes <= MAX_LINKED_BYTES


def refuse_file_keys(reader: Reader, node: Node, key: str) -> None:
    """Tell the reader of each setting for a file that stands beside a `key` which names none."""
    if not reader.sound(node):
        return
    for setting in _FILE_KEYS:
        if setting in node:
            message = f"'{setting}' says how to read a file, and this '{key}' names none; remove it"
            reader.fault("schema", message, node, setting)
