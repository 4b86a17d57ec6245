"""The logs and spectrum files that a pedigree names. Each is read once, and its readers only when needed."""

import os
import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal

from lifecalc import units
from lifecalc.files import InputFile, linked_path
from lifecalc.findings import InputError, Location, note, quoted, refusal, suggest
from lifecalc.pedigree.conditions import Curve, Log
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node

if TYPE_CHECKING:
    from lifecalc.records.record import AccelerationRecord
    from lifecalc.records.soak import SoakRecord
    from lifecalc.records.thermal import ThermalRecord

MAX_LINKS = 5000
MAX_LINKED_BYTES = 16 << 30
MAX_SAMPLES = 50_000_000  # of acceleration, which stays in memory

_LOG_FIELDS = {"sample_rate": Field(units.FREQUENCY, SMALLEST), "gate": Field(units.TEMPERATURE_RANGE, 0)}


def names_a_file(text: str) -> bool:
    """Whether `text` is a path, and no quantity.

    >>> names_a_file("300g.csv"), names_a_file("300.5 g"), names_a_file("2900 m/s2")
    (True, False, False)
    """
    return bool(re.search(r"\.[A-Za-z][A-Za-z0-9]{0,4}$|^[A-Za-z_]|^\.{0,2}[/\\]", text))


def spectrum_file(reader: Reader, node: Node, key: Literal["psd", "srs"]) -> Curve | None:
    link = node[key]

    def read(path: str) -> Curve:
        from lifecalc.readers.spectra import read_psd, read_srs

        table = read_psd(path) if key == "psd" else read_srs(path)
        reader.findings += table.findings
        return Curve(table.points, link, table.q)

    if (
        key == "psd"
        and "." not in link
        and not os.path.isfile(os.path.join(reader.folder, link.strip("/\\")))
    ):
        message = f"{quoted(link)} is no standard spectrum and no file; {suggest(link, STANDARD_SPECTRA)}"
        reader.fault("unknown-spectrum", message, node, key)
        return None
    curve: Curve | None = _linked(reader, node, key, (key, link), read)
    return curve


def thermal_log(reader: Reader, node: Node) -> "Log[ThermalRecord] | None":
    from lifecalc.records.thermal import reduce_thermal

    return _log(reader, node, reduce_thermal)


def soak_log(reader: Reader, node: Node) -> "Log[SoakRecord] | None":
    from lifecalc.records.soak import reduce_soak

    return _log(reader, node, reduce_soak)


def acceleration_log(reader: Reader, node: Node) -> "Log[AccelerationRecord] | None":
    from lifecalc.records.acceleration import read_acceleration

    return _log(reader, node, read_acceleration)


def _log(reader: Reader, node: Node, reduce: Callable[..., Any]) -> Log[Any] | None:
    stated: Node = {key: node[key] for key in LogSpec._fields if key in node} | reader.quantities(
        node, _LOG_FIELDS
    )
    if not reader.sound(node):
        return None
    spec = LogSpec(node["log"], **stated)._replace(valid=tuple(node["valid"]) if "valid" in node else None)

    def read(path: str) -> Log[Any]:
        record = reduce(spec._replace(path=path), reader.progress)
        reader.linked_samples += len(getattr(record, "samples", ()))
        reader.findings += [*record.findings, note("log-read", record.reading.summary(), Location(path))]
        return Log(spec, record)

    log: Log[Any] | None = _linked(reader, node, "log", (reduce, spec), read)
    return log


def _linked(reader: Reader, node: Node, key: str, identity: object, read: Callable[[str], object]) -> Any:
    where = reader.tree.where(node, key)
    if identity not in reader.linked:
        reader.linked[identity] = None
        try:
            path = linked_path(node[key], reader.folder, where)
            reader.linked_bytes += os.path.getsize(path)
            if _within_limits(reader):
                reader.linked[identity] = read(path)
                reader.inputs.append(InputFile(path))
        except InputError as failure:
            named = f" (the file is named at {where})"
            reader.findings += (
                f if f.where == where else f._replace(message=f.message + named) for f in failure.findings
            )
    if not _within_limits(reader):
        message = (
            f"the linked files are over a limit ({MAX_LINKS:,} files, {MAX_LINKED_BYTES >> 30} GiB, "
            f"{MAX_SAMPLES:,} samples of acceleration); reduce some, and state what they hold"
        )
        raise refusal("too-large", message, where)
    if reader.linked[identity] is None:
        reader.faulty.add(id(node))
    return reader.linked[identity]


def _within_limits(reader: Reader) -> bool:
    return (
        len(reader.linked) <= MAX_LINKS
        and reader.linked_bytes <= MAX_LINKED_BYTES
        and reader.linked_samples <= MAX_SAMPLES
    )
